! Power-on and RESET: what the machine does before it takes the first key.
!
! Names in capitals that this source does not define, such as STACK, are HP's names
! for fixed addresses. A label that begins with a dot belongs to the label above it.
! FLOAT begins a block that the assembler may put anywhere in the ROM. GTO is a jump
! that reaches any address, and GZR, GNZ and the like are its conditional forms.

RTN_OPCODE  EQU 236
MEMORY_STEP EQU 100000                  ! 32K: RAM comes in multiples of this
MEMORY_LIMIT EQU 4000000                ! one megabyte

! Why binary programs are notified (ROMFL, manual 3.7).
RESETTING   EQU 1
SCRATCHING  EQU 2
LOADING_BINARY EQU 3

! The addresses of the interrupt routines. A device that interrupts gives the CPU a
! number, which chooses one of them (manual 3.6). At power-on the CPU takes the first.
! SPAR0, SPAR1 and IRQ20 are hooks: places in RAM where a binary program may put code.
            AT 0
            DEF power_on,SPAR0,keyboard_interrupt,SPAR0
            DEF clock_interrupt,timer_1_interrupt,timer_2_interrupt,timer_3_interrupt
            DEF IRQ20,SPAR1,SPAR1

            FLOAT
! The very first code that runs. Nothing in the registers or in RAM can be trusted yet.
power_on    BIN                         ! addresses are counted in binary
            STBD R0,=GINTDS             ! any write here turns interrupts off
            CLM R16                     ! R16 and R17: idle, and nothing wants attention
            STBD R16,=RSELEC            ! of the ROMs that share addresses, choose ROM 0
            CLM R40                     ! eight zeros, to clear eight bytes at a time
            LDM R20,=FWUSER             ! the system's first variable
.clear      PUMD R40,+R20               ! every variable starts as 0
            CMM R20,=first_free_byte    ! past the last one?
            JNC .clear                  ! not yet
            LDM R6,=STACK               ! from here on JSB has a stack to use
            JSB =measure_memory         ! how much RAM is fitted?
            JSB =index_keywords         ! so that the scanner finds keywords quickly
            JSB =free_hooks             ! a hook must hold code before it is called
            JSB =scratch_memory         ! begin with an empty program
            JSB =start_clock            ! for TIME, DATE and the timers
            JSB =reset_machine          ! the screen and the keyboard
            LDM R26,=banner             ! where the greeting is
            LDM R36,=[banner.end - banner]  ! and its length; [ ] fills both R36 and R37
            JSB =write_line             ! the first line on the screen
            GTO executive               ! the main loop, which never ends

            FLOAT
banner      ASC "Capricorn BASIC. This firmware is not HP's."
.end

            FLOAT
! The RESET key keeps the program and the binary programs.
! The keyboard's interrupt routine jumps here, whatever the machine was doing.
reset_key   BIN                         ! it may have been in decimal mode
            STBD R0,=GINTDS             ! no interrupts until all is in order again
            CLM R16                     ! stop any program, and forget any error
            STBD R16,=RSELEC            ! a binary program may have chosen another ROM
            LDM R6,=STACK               ! forget all calls that were under way
            JSB =free_hooks             ! a faulty hook may be why RESET was pressed
            JSB =clear_variables        ! the program's lines stay
            JSB =reset_machine          ! the screen and the keyboard
            LDB R36,=RESETTING          ! tell the binary programs what has happened,
            JSB =notify_programs        ! so that they can set their hooks again
            GTO executive

            FLOAT
! What power-on and RESET have in common. It ends by allowing interrupts.
reset_machine
            CLM R45                     ! three zeros, for the stores below
            STMD R45,=PCR               ! no line is running
            STMD R46,=display_buffer    ! no unfinished DISP waits for the end of its line
            STMD R46,=printer_buffer    ! and no unfinished PRINT
            STBD R45,=SVCWRD            ! no key or timer waits
            STBD R45,=defaults_off      ! a fault such as 1/0 is only a warning
            STBD R45,=EDMOD2            ! typing replaces characters, and does not insert
            LDM R20,=OUTPUT_WIDTH:1,OUTPUT_WIDTH:1  ! :1 makes each value one byte
            STMD R20,=DISPLN            ! the line lengths of DISP and of PRINT
            LDM R45,=34,34,2            ! delays for a key that is held down
            STMD R45,=KEYCNT            ! also sets KRPET1 and KRPET2, for binary programs
            JSB =select_display         ! output goes where DISP sends it
            JSB =reset_math             ! angles in radians, and RND starts afresh
            JSB =start_crt              ! an empty page of 16 rows
            BIN
            LDB R20,=1                  ! the same bit serves both writes
            STBD R20,=KEYSTS            ! the keyboard may interrupt
            STBD R20,=KEYCOD            ! and it starts to look for keys
            STBD R20,=GINTEN            ! any write here turns interrupts on
            RTN

            FLOAT
! Makes every hook return at once (manual 3.7). The firmware calls a hook at certain
! moments, such as for each key, so that a binary program can take part.
free_hooks  LDM R20,=IOTRFC             ! the first hook
            LDB R22,=RTN_OPCODE
.hook       PUBD R22,+R20               ! fill all their bytes with RTN
            CMM R20,=CURLOC             ! the first variable after the hooks
            JNC .hook                   ! not there yet
            LDMD R43,=interrupt_exit    ! five bytes of code, which must run in RAM
            STMD R43,=RAID+2            ! leave_interrupt says why
            RTN

            FLOAT
! Finds the end of RAM, which is the first multiple of 32K that does not keep a byte.
! Above 64K only the memory controller's pointers reach it (manual 3.8).
measure_memory
            LDM R45,=[200000]           ! 64K: every machine has that much
.bank       SET_DATA R45                ! point PTR2 at the place to test
            CLB R20
            STBI R20,=PTR2              ! write a zero there
            LDBI R20,=PTR2              ! and read it back
            JNZ .end                    ! something else came back, so there is no RAM
            ADM R45,=[MEMORY_STEP]      ! try 32K higher
            CMM R45,=[MEMORY_LIMIT]     ! unless no machine can have more
            JNC .bank
.end        STMD R45,=FWUSER            ! the top of the user's memory
            STMD R45,=FWPRGM            ! the BASIC program starts there and grows downwards
            STMD R45,=FWCURR            ! it is also the program that is in use
            RTN
