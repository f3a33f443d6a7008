! A typed line: a program line to store, or a calculation to do now.
!
! Both are compiled into code_buffer. A token is one word, number or sign of the text.
! `scan` reads the next token from R10 on, leaves its kind in R14, and adds it to the
! listing, which is the text that LIST will show. The routines here look at that
! token, and write code at the data pointer, which moves downwards.
!
! These macros are in core/definitions.asm and in the machine's pointers.asm:
!
!     EMIT routine         writes code that will call the routine when the line runs
!     REQUIRE jump,error   gives up with the error unless that jump would be taken
!     GET_DATA, SET_DATA   read and set the data pointer
!     WRITE_BYTE(S)        write at the data pointer

            RAM
new_line_number BSZ 3                   ! 0 for a calculation
first_operation BSZ 3                   ! where the line's code begins, after any label
code_end    BSZ 3
            ENDRAM

            FLOAT
! Takes the line at R10, which ends with END_OF_TEXT. For a calculation it
! leaves R16 = CALCULATING, and the caller goes on with `interpret`.
enter_line  STMD R6,=bail_stack         ! an error, however deep, returns to our caller
            BIN
            CLM R45
            STMD R45,=PCR               ! no line is running, so an error names none
            STMD R45,=input_restart     ! and no INPUT is under way
            STBD R45,=renumbering       ! line numbers in the text stay as they are
! REN comes in here, to compile a stored line again with new numbers.
compile_line
            JSB =begin_line             ! now R14 is the first token after any number
            LDMD R75,=new_line_number   ! was there a line number?
            JZR .calculation            ! no
            STM R75,R72                 ! first and last line to delete: just this one
            CMB R14,=T_END              ! a number and nothing else?
            GZR delete_lines            ! that is how the user deletes a line
            JSB =parse_line_label       ! such as Again: before the first statement
            JSB =parse_line             ! compile the statements
            JSB =append_listing         ! add the text for LIST
            GTO store_line              ! copy it all into the program
.calculation
            CMB R14,=T_END              ! an empty line?
            JZR .done                   ! then there is nothing to do
            JSB =parse_line             ! compile the statements
            GET_DATA R45                ! where their code ends
            STMD R45,=code_end
            LDM R45,=[code_buffer_top - LINE_HEADER]  ! and where it begins
            SET_CODE R45                ! the interpreter will start there
            LDB R16,=CALCULATING        ! this makes the main loop call it
.done       RTN

            FLOAT
! Reads any line number into new_line_number, and scans the first token after it.
begin_line  JSB =begin_listing          ! the listing starts empty
            LDM R45,=[code_buffer_top - LINE_HEADER]  ! leave room for the line's number and size
            SET_DATA R45                ! the code goes below that
            JSB =skip_blanks
            PUMD R10,+R6                ! keep this place: the digits may begin a calculation
            JSB =read_line_number
            STMD R75,=new_line_number   ! 0 means that there is none
            JZR .calculation
            JSB =list_indentation       ! the blanks after the number are kept
            JSB =scan                   ! the token after the digits tells the two apart:
            JSB =continues_number       ! 10 DISP A is a program line, but 10+A is not
            JZR .calculation
            LDBD R20,=new_line_number + 2  ! the top two of the six digits
            JLZ .numbered               ! five digits at most, so it is a line number
            CMB R14,=T_END              ! six or more are right only if they stand alone
            REQUIRE JZR,ERR_LINE_NUMBER
            JMP .calculation            ! the user just wants to see that number
.numbered   POMD R20,-R6                ! drop the place that we kept
            RTN
.calculation
            POMD R10,-R6                ! go back to before the digits
            CLM R75                     ! the line has no number after all
            STMD R75,=new_line_number
            JSB =begin_listing          ! throw away what has been listed
            GTO scan                    ! and read the first token again

            FLOAT
! Reads digits at R10 into R75-77, as BCD. If there are more than five, the top digit
! is not 0. The result is 0 if they are the start of a number such as 1E5.
read_line_number
            CLM R75
.digit      LDBD R20,R10                ! look at the next character
            JSB =is_digit               ! sets the carry if it is a digit
            JNC .ended
            ICM R10                     ! it is a digit, so take it
            TSM R75                     ! is the top digit in use already?
            JLN .digit                  ! then the number is too long: skip the rest
            BCD                         ! in decimal mode a shift moves a whole digit
            LLM R75                     ! which makes room for the new one
            BIN
            SBB R20,='0'                ! from the character to its value
            ORB R75,R20                 ! it becomes the lowest digit
            JMP .digit
.ended      JSB =upper_case             ! e counts as E
            CMB R20,='E'                ! might an exponent follow?
            JNZ .done
            LDBD R20,X10,1              ! the character after the E decides
            CMB R20,='+'                ! as in 1E+5
            JZR .exponent
            CMB R20,='-'                ! as in 1E-5
            JZR .exponent
            JSB =is_digit               ! as in 1E5
            JNC .done                   ! no: the E begins a word, as in 10END
.exponent   CLM R75                     ! so this was no line number
.done       RTN

            FLOAT
! JZR is taken if the current token shows that the digits before it began an expression.
continues_number
            CMB R14,=T_REAL             ! as in 12.5, where the token is .5
            JZR .done
            CMB R14,=T_COMMA            ! as in 1,2
            JZR .done
            CMB R14,=T_SEMICOLON        ! as in 1;2
            JZR .done
            LDBI R20,=token_start       ! the token's first character
            CMB R20,='.'                ! as in 12. with no digit after the point
            JZR .done
            LDBD R20,=token_class
            CMB R20,=CLASS_OPERATOR     ! as in 1+2; the caller tests these flags
.done       RTN

            FLOAT
! Keeps the blanks after the line number, except for the one that LIST adds itself.
list_indentation
            LDM R22,R10                 ! where the blanks begin
            JSB =skip_blanks            ! R10 = where they end
            ICM R22                     ! leave one out
            GTO list_source             ! and list the others

            FLOAT
! Compiles a label, if the line begins with one.
parse_line_label
            CMB R14,=T_NUMERIC_NAME     ! a label looks like the name of a variable
            JNZ .done
            JSB =skip_blanks            ! R20 = the next character, which is not yet scanned
            CMB R20,=':'                ! only the colon shows that it is a label
            JNZ .done
            JSB =take_name              ! the current token is now the colon
            LDB R47,=KIND_LABEL         ! a variable may have the same name
            JSB =find_symbol            ! R22-23 = its place in the table of names
            EMIT line_label             ! does nothing when run, but GOTO searches for it
            WRITE_BYTES R22             ! which label this is
            JSB =list_blank             ! LIST shows a blank after the colon
            GTO scan                    ! on to the first statement
.done       RTN

            FLOAT
! Compiles everything from the current token to the end of the text.
parse_line  GET_DATA R45                ! no statement has been compiled yet
            STMD R45,=first_operation   ! require_first_in_line compares with this
            CMB R14,=T_END              ! a line may hold only a label
            JZR .end
            JSB =parse_statements
            CMB R14,=T_END              ! the statements must have used up the text
            REQUIRE JZR,ERR_EXCESS      ! anything more is an error
.end        EMIT end_of_line            ! when run, this goes on to the next line
            RTN

            FLOAT
! Fails unless the statement comes first in its line. Some statements must, because
! a search for them looks only at the start of each line.
require_first_in_line
            GET_DATA R55                ! where the next code would go
            CMMD R55,=first_operation   ! the same place, if nothing came before
            REQUIRE JZR,ERR_STATEMENT
            RTN

            FLOAT
! Statements with @ between them, and perhaps a comment.
parse_statements
            CMB R14,=T_BANG             ! an exclamation mark begins a comment
            JZR parse_remark
            JSB =parse_statement
            CMB R14,=T_BANG             ! a comment may also follow a statement
            JZR parse_remark
            CMB R14,=T_AT               ! does another statement follow?
            JNZ .done                   ! no; the caller judges what does
            EMIT end_of_statement       ! when run, this tidies up between the two
            JSB =scan                   ! go past the @
            JMP parse_statements
.done       RTN

! A comment makes no code. The rest of the line goes only into the listing.
parse_remark
            JSB =trim_listing           ! the comment brings its own blanks
.rest       LDM R22,R10                 ! where its text begins
.character  POBD R20,+R10               ! search for the end of the line
            CMB R20,=END_OF_TEXT
            JNZ .character
            DCM R10                     ! step back, so that scan finds the end too
            JSB =list_source            ! list the text just as it was typed
            GTO scan                    ! the token is now T_END

            FLOAT
! Compiles one statement. Each keyword has a parse routine of its own for that.
parse_statement
            LDBD R20,=token_class       ! what kind of keyword is it? 0 if it is none
            CMB R20,=100                ! the classes from 100 up begin a statement
            GNC parse_implied           ! no such keyword: as in A=1, or 2+3
            LDB R21,=CLASS_COMMAND      ! R21 = the class that is not allowed here:
            LDMD R45,=new_line_number   ! in a program line, a command such as RUN
            JNZ .check
            LDB R21,=CLASS_PROGRAM_ONLY  ! without a line number, one such as GOTO
.check      CMB R20,R21
            REQUIRE JNZ,ERR_STATEMENT
            LDMD R40,=token_info        ! the keyword's record: R44-45 is its parse routine
            CMB R14,=FOREIGN_TOKEN      ! is it a keyword of a binary program?
            GZR parse_foreign_statement  ! those have tables of another form
            JSB X44,0                   ! call the address in R44-45
            RTN

            FLOAT
! Completes the line in code_buffer with its text and its header.
! core/program.asm shows the form of a stored line.
append_listing
            JSB =trim_listing           ! blanks at the end are not kept
            LDM R22,=listing            ! where the text begins
            LDMD R36,=listing_end
            SBM R36,R22                 ! R36-37 = its length
            JSB =require_code_room      ! fail if it does not fit
            LDB R21,R36                 ! a counter; the length is at most 255
.character  POBD R20,+R22               ! copy the text to below the code
            WRITE_BYTE R20
            DCB R21
            JNZ .character
            WRITE_BYTE R36              ! the length comes last: LIST finds the text by it
            GET_DATA R55                ! the bottom of the line
            LDM R45,=[code_buffer_top]  ! its top
            SBM R45,R55                 ! the difference is its size
            STM R45,R42                 ! R42-44 = the size
            LDMD R45,=new_line_number   ! R45-47 = the number
            STMD R42,=code_buffer_top - LINE_HEADER  ! both fill the room that begin_line left
            RTN
