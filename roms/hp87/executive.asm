! The main loop, which HP calls the executive (manual 3.5). Each turn does the most
! urgent job and starts again: first an error, then a key or a timer, then the program.
!
! R16 says what BASIC is doing, and R17 what wants attention. An interrupt routine
! only sets SERVICE_WANTED in R17, and a bit in SVCWRD that says which device it was.

KEY_WAITING EQU 1                       ! in SVCWRD

            FLOAT
executive   LDM R6,=STACK               ! each turn starts with an empty return stack
            JSB =RMIDLE                 ! a hook: a binary program may do something here
            BIN                         ! the hook may have changed the mode
            LDB R21,R17                 ! test a copy, so that R17 keeps its bits
            ANM R21,=ERROR_PENDING      ! has something failed?
            JZR .requests               ! no
            JSB =report_error           ! show the message, or obey ON ERROR
            JMP executive
.requests   ANM R17,=SERVICE_WANTED     ! also clears BREAK, which has done its work
            JZR .state                  ! no key or timer waits
            JSB =serve_request          ! deal with one of them
            JMP executive
.state      TSB R16                     ! what is BASIC doing?
            JZR .idle                   ! nothing
            CMB R16,=AWAITING_INPUT     ! has INPUT asked a question?
            JZR .waiting                ! then the user must type first
            JSB =show_run_light         ! otherwise there is code to run
            JSB =interpret              ! returns when it ends or something wants attention
            JMP executive
.idle       JSB =show_run_light         ! the light stops blinking
            JSB =part_from_output       ! keep the next typed line apart from the output
            JSB =poll_host              ! does the emulator want to load or save a file?
.waiting    JSB =show_cursor            ! show the user where to type
            JSB =repeat_key             ! a key that is held down counts again
            JMP executive

            FLOAT
! The interpreter comes here between statements if a key or a timer waits.
! The main loop does that work, so it is enough to make the interpreter return.
service_request
            GTO request_break

            FLOAT
! The power light blinks while a program runs.
show_run_light
            LDB R20,R16
            LRB R20                     ! RUNNING (2) becomes 1; IDLE and CALCULATING 0
            STBD R20,=RULITE            ! 1 makes it blink, and 0 makes it steady
            RTN

            FLOAT
! Deals with a key or a timer. If the key was END LINE, it also takes the typed line.
serve_request
            STMD R6,=bail_stack         ! an error returns to our caller through this
            LDBD R20,=SVCWRD            ! who asked?
            GEV serve_timers            ! bit 0 is the keyboard; without it, a timer did
            JSB =edit_key               ! a CHIDLE hook may return straight to here
            BIN                         ! so the mode is not known
            JEZ .done                   ! E=0: the user has not finished a line
            LDM R10,=INPBUF             ! the editor has copied the line to here
            STMD R10,=INPTR             ! binary programs look for it through this
            CMB R16,=AWAITING_INPUT     ! is it the answer to an INPUT?
            GZR accept_input            ! then the program goes on with it
            CLB R20
            STBD R20,=in_bare_expression  ! the parser sets this for a line such as 2+3
            JSB =enter_line             ! otherwise it is BASIC: compile it
            LDB R21,R17                 ! was anything wrong with it?
            ANM R21,=ERROR_PENDING
            GNZ reject_line             ! say so, and put the cursor on the fault
            GTO offer_line_number       ! after AUTO, type the next line's number
.done       RTN

            FLOAT
! Marks a request as done. In: R21 = the bits of SVCWRD to keep.
finish_request
            STBD R21,=GINTDS            ! or we could lose a bit that an interrupt sets now
            ANMD R21,=SVCWRD            ! the requests that remain
            STBD R21,=SVCWRD
            JNZ .more                   ! some do, so the main loop must come back
            ANM R17,=377 ^ SERVICE_WANTED  ! none do: clear just this bit
.more       STBD R21,=GINTEN            ! interrupts are safe again
            RTN

            FLOAT
! The first half of INPUT: shows a question mark after whatever DISP has left unfinished.
ask_for_input
            BIN
            LDBD R20,=CRTSTS            ! its top bit says that the picture is on show
            PUBD R20,+R6                ! keep that, as writing will switch to the text
            JSB =select_display         ! the question goes where DISP writes
            LDB R20,='?'
            JSB =put_character          ! add it to the unfinished line
            JSB =end_output_line        ! and put that line on the screen
            POBD R20,-R6                ! what was on show before?
            JPS .wait                   ! the text, so nothing has changed
            JSB =enter_graphics         ! a picture stays until a key is pressed
.wait       GTO await_input             ! the main loop gathers the answer

            FLOAT
! JZR is taken if the character in R20 opens a string. The core asks each machine,
! because the HP-75 has a second kind of quote mark.
is_quote    CMB R20,='"'
            RTN
