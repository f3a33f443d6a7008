! The interpreter: it calls one routine after another, as the code names them.
!
! The code is a row of operations, read downwards from the code pointer. Each is a
! zero byte and the address of a routine. Values pass between the routines on the
! R12 stack: for 1+2, two routines push a number each, and a third adds them.
!
!     PCR   the address of the line being run, or 0 for a calculation
!     TOS   R12 as it is between statements
!
! These macros are in the machine's pointers.asm:
!
!     CODE_BYTE(S)         read at the code pointer, and move it on
!     GET_CODE, SET_CODE   read and set the code pointer; to set it is to jump
!     SET_DATA, READ_BYTES set the data pointer, and read at it

! Why binary programs are notified (ROMFL, manual 3.7).
STARTING    EQU 4
STOPPING    EQU 6
STOPPED_BY_ERROR EQU 13

            RAM
resume_code BSZ 3                       ! where CONT goes on; 0 if it cannot
resume_line BSZ 3                       ! and the line that this code is in
operand_stack BSZ OPERAND_STACK_SIZE    ! the R12 stack
operand_stack_end
            ENDRAM

            FLOAT
! Runs from the code pointer until something sets BREAK in R17.
interpret   STMD R6,=bail_stack         ! an error, however deep, returns to our caller
            LDB R20,=1
            STBD R20,=variables_used    ! the next edit must clear the variables
.next       BIN                         ! every routine may count on binary mode
            CODE_BYTE R20               ! the first byte of an operation
            JNZ .foreign                ! not 0: a keyword of a binary program
            CODE_BYTES R20              ! R20-21 = the address of the routine
            JSB X20,0                   ! call that address: all of BASIC runs from here
.called     TSB R17                     ! BREAK sets the top bit, which reads as negative
            JPS .next                   ! it is clear, so do the next operation
            RTN                         ! back to the main loop
.foreign    CMB R20,=FOREIGN_TOKEN      ! the only other first byte that we know
            REQUIRE JZR,ERR_NEEDS_ROMS  ! else a binary program compiled one of HP's tokens
            JSB =run_foreign_token      ! finds its routine in that program's table
            JMP .called

            FLOAT
! The last operation of every line. It finds the next line, which lies just below.
end_of_line LDMD R65,=PCR               ! the line that has just run
            JZR finish_calculation      ! a calculation has no next line
            SET_DATA R65                ! read the line's header:
            READ_BYTES R45              ! its number, which we do not need
            READ_BYTES R55              ! and its size
            SBM R65,R55                 ! that far down begins the next line

! Goes to the line at R65-67.
go_to_line  STMD R65,=PCR               ! it is now the line being run
            SBM R65,=[LINE_HEADER]      ! its code begins below its number and size
            SET_CODE R65                ! the interpreter goes on there

! Tidies up after a statement. The @ between two statements compiles to a call of this.
end_of_statement
            LDMD R12,=TOS               ! drop whatever is left on the R12 stack
            LDMD R65,=temporary_floor   ! free the memory of temporary results,
            STMD R65,=LAVAIL            ! such as the string that A$&B$ made
            LDB R21,R17                 ! test a copy, so that R17 keeps its bits
            ANM R21,=SERVICE_WANTED     ! does a key or a timer wait?
            GNZ service_request         ! between statements it is safe to serve it
            RTN

! Tidies up in the same way, and then stops.
finish_calculation
            LDMD R12,=TOS
            LDMD R65,=temporary_floor
            STMD R65,=LAVAIL
halt        CLB R16                     ! 0 is IDLE: the main loop waits for keys again

! Makes the interpreter return after this operation. Changes R20.
request_break
            LDB R20,=BREAK              ! `interpret` looks for this after each operation
            ORB R17,R20                 ! the other bits stay
            RTN

            FLOAT
! Out: the place that the interpreter has reached. R42-44 = the code, R45-47 = the line.
! That is all that RETURN or CONT needs in order to come back.
current_place
            GET_CODE R45
            STM R45,R42                 ! make room for the line
            LDMD R45,=PCR
            RTN

            FLOAT
! Goes to such a place, given in R42-47.
go_to_place STMD R45,=PCR               ! the line
            LDM R55,R42                 ! the macro needs a group of exactly three registers
            SET_CODE R55                ! the code
            RTN

            FLOAT
! Stops between statements, so that CONT can go on from there.
pause_program
            LDMD R45,=PCR               ! is a program running?
            JZR .stop                   ! a calculation cannot be continued
            JSB =current_place
            LDMD R55,=input_restart     ! is an INPUT under way?
            JZR .keep
            STM R55,R42                 ! then CONT must ask its question again
.keep       STMD R42,=resume_code       ! six bytes, so resume_line is set as well
.notify     LDB R36,=STOPPING           ! tell the binary programs
            JSB =notify_programs        ! that the BASIC program has stopped
.stop       CLM R45
            STMD R45,=input_restart     ! no INPUT waits for an answer any more
            GTO halt

! END and STOP. After this CONT starts at the first line, with the variables as they are.
end_program LDMD R45,=FWPRGM            ! the first line
            STMD R45,=resume_line
            SBM R45,=[LINE_HEADER]      ! and its code
            STMD R45,=resume_code
            JMP pause_program.notify    ! the rest is the same as for a pause

            FLOAT
! Every program ends with a hidden line, the sentinel, whose code calls this.
! So end_of_line never has to ask whether there is a next line.
past_last_line
            IFDEF HP75                  ! whose programs need no END
            GTO end_program
            ELSE
            FAIL ERR_END                ! on the HP-87 a program must reach END
            ENDIF

            FLOAT
! A whole number in the text, such as 12. It follows the operation in the code.
push_integer_constant
            CODE_BYTES R45              ! three bytes of BCD are enough for it
            LDB R44,=INTEGER_TAG        ! this byte marks a number as an integer
            PUMD R40,+R12               ! on the stack every number has eight bytes
            RTN

            FLOAT
! Any other number, such as 1.5.
push_real_constant
            CODE_BYTES R40              ! all eight bytes are in the code
            PUMD R40,+R12
            RTN

            FLOAT
! A text in quotes. On the stack a string is only a length and an address, so the
! characters can stay where they are, in the code.
push_string_constant
            CLM R55                     ! three bytes, to subtract from an address below
            CODE_BYTE R55               ! the length comes first in the code
            LDM R36,R55                 ! on the stack it has two bytes
            PUMD R36,+R12
            GET_CODE R45                ! the characters begin here
            PUMD R45,+R12               ! that is the string's address
            SBM R45,R55                 ! they are not operations,
            SET_CODE R45                ! so the interpreter must jump over them
            RTN
