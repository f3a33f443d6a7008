! GOTO, GOSUB, RETURN, ON and IF.
!
! A statement has two halves. Its parse routine runs once, when the line is typed,
! and writes code. Its runtime routine is called by that code each time the line runs.
! A target is the part of the code that names a line to go to (see targets.asm).

PLACE_SIZE  EQU 6                       ! a code address and a line address, three bytes each

            RAM
return_pointer BSZ 2                    ! the first free byte of return_stack
return_stack BSZ GOSUB_LIMIT * PLACE_SIZE  ! a place for each GOSUB that is open
return_stack_end
            ENDRAM

            FLOAT
! The scanner looks words up here. The last two names in a line are the parse routine
! and the runtime routine; 0 means that the parse routine chooses what to call.
! A WORD has neither, since it only stands inside another statement.
jump_keywords
            KEYWORD "GOTO",T_GOTO,CLASS_PROGRAM_ONLY,0,parse_jump,goto_statement
            KEYWORD "GOSUB",T_GOSUB,CLASS_PROGRAM_ONLY,0,parse_jump,gosub_statement
            PROGRAM_STATEMENT "RETURN",parse_nothing,return_statement
            PROGRAM_STATEMENT "ON",parse_on,0
            STATEMENT "IF",parse_if,0
            WORD "THEN",T_THEN
            WORD "ELSE",T_ELSE
            END_KEYWORDS

            FLOAT
! Parses GOTO or GOSUB. A parse routine finds its keyword's runtime routine in R46-47.
parse_jump  JSB =emit_call              ! write a call of that routine
            GTO next_target             ! and after it, where to go

            FLOAT
! Runs GOSUB.
gosub_statement
            JSB =read_target            ! first, so that RETURN comes back to after the target
.line       JSB =push_return            ! remember where we are
            GTO go_to_line              ! R65-67 is still the target's line

            FLOAT
! Runs GOTO.
goto_statement
            JSB =read_target            ! R65-67 = the line that the code names
            GTO go_to_line

            FLOAT
! Keeps the current place for RETURN. BASIC has a stack of its own for this, because
! the R6 stack does not last from one statement to the next. Changes R20-21, R42-47.
push_return LDMD R20,=return_pointer    ! R20-21 serves as the stack pointer
            CMM R20,=return_stack_end   ! is there room for another place?
            REQUIRE JNC,ERR_GOSUB_NESTING  ! if not, too many GOSUBs are open
            JSB =current_place          ! R42-47 = the code and the line
            PUMD R42,+R20
            STMD R20,=return_pointer    ! keep the pointer for the next time
            RTN

            FLOAT
! Out: R42-47 = the place of the last GOSUB, which is forgotten.
pop_return  LDMD R20,=return_pointer
            CMM R20,=return_stack       ! is the stack empty?
            REQUIRE JNZ,ERR_RETURN      ! then this RETURN had no GOSUB
            POMD R42,-R20               ! the place that was pushed last
            STMD R20,=return_pointer    ! its room is free again
            RTN

            FLOAT
! Runs RETURN.
return_statement
            JSB =pop_return
            GTO go_to_place             ! that may be in the middle of a line

            FLOAT
! Parses a statement such as ON N GOTO 10,20,30. The code is the expression, a call,
! the size of the list of targets, and that list.
parse_on    JSB =next_numeric_expression  ! when run, this leaves N on the R12 stack
            LDM R46,=on_goto            ! the routine to call if the next word is GOTO
            CMB R14,=T_GOTO
            JZR .list
            LDM R46,=on_gosub           ! otherwise the word must be GOSUB
            CMB R14,=T_GOSUB
            REQUIRE JZR,ERR_SYNTAX
.list       JSB =emit_call              ! write a call of the one that we chose
            JSB =leave_gap              ! the size of the list is not known yet
            PUMD R45,+R6                ! remember where it belongs
.target     JSB =next_target            ! compile one line number or label
            CMB R14,=T_COMMA            ! a comma means that there is another
            JZR .target
            POMD R45,-R6
            GTO close_gap               ! now the size is known

            FLOAT
! Leaves room for the size of the code that follows. Out: R45-47 for close_gap.
leave_gap   WRITE_BYTES R46             ! any two bytes will do for now
            GET_DATA R45                ! the address of the gap
            RTN

            FLOAT
! Fills the gap at R45-47 with the size of the code that was written since.
close_gap   GET_DATA R65                ! where the code ends now
            LDM R55,R45
            SBM R55,R65                 ! code grows downwards, so this is the size
            LDM R20,R55                 ! two bytes are enough for it
            SET_DATA R45                ! go back to the gap
            WRITE_UP R20                ! upwards, because we are just below it
            SET_DATA R65                ! the next code goes at the end again
            RTN

            FLOAT
! Reads such a size from the code. Out: R65-67 = the code after that much, R20-21 = the size.
read_gap    CODE_BYTES R20              ! what close_gap wrote
            LDM R55,R20                 ! widen it to the three bytes of an address
            CLB R57
            GET_CODE R65
            SBM R65,R55                 ! the code pointer itself stays where it is
            RTN

            FLOAT
! Runs ON ... GOTO.
on_goto     JSB =choose_target
            GTO go_to_line

            FLOAT
! Runs ON ... GOSUB.
on_gosub    JSB =choose_target          ! RETURN will come back to after the whole list
            GTO gosub_statement.line    ! the rest is an ordinary GOSUB

            FLOAT
! Pops a number N and finds the Nth target of the list. It leaves the code pointer
! after the list. Out: R65-67 = the target's line.
choose_target
            JSB =pop_binary             ! R46-47 = N, as a binary number
            JSB =read_gap               ! R20-21 = how many bytes of the list are left
            PUMD R65,+R6                ! remember where the list ends
.skip       TSM R20                     ! is any target left?
            JZR .wrong                  ! no: N was too large, or less than 1
            DCM R46                     ! count down to the one that is wanted
            JZR .chosen
            CODE_BYTES R50              ! read a target only to get past it
            SBM R20,=[TARGET_SIZE]
            JMP .skip
.wrong      FAIL ERR_OUT_OF_RANGE
.chosen     JSB =read_target            ! R65-67 = its line
            POMD R45,-R6                ! the end of the list
            SET_CODE R45                ! skip the other targets
            RTN

            FLOAT
! Parses IF. The code is the condition, skip_if_false with a size, the THEN branch,
! and any ELSE branch. Both branches run to the end of the line, so the first one
! ends as a line does, and needs no jump over the second.
parse_if    JSB =next_numeric_expression  ! when run, this leaves 0 for false
            EXPECT T_THEN,ERR_SYNTAX    ! check for THEN, and go past it
            EMIT skip_if_false
            JSB =leave_gap              ! how far to skip is not known yet
            PUMD R45,+R6                ! on the stack, as the branch may hold another IF
            JSB =parse_branch           ! what follows THEN
            EMIT end_of_line            ! after that branch, go on to the next line
            POMD R45,-R6
            JSB =close_gap              ! a false condition skips to here
            CMB R14,=T_ELSE
            JNZ .done                   ! without ELSE the line just ends here
            JSB =scan                   ! go past ELSE
            GTO parse_branch            ! and compile what follows it
.done       RTN

            FLOAT
! Compiles what follows THEN or ELSE: statements, or just a line number or a label.
parse_branch
            CMM R6,=RETURN_STACK_LIMIT  ! each IF inside an IF uses more of the R6 stack
            REQUIRE JNC,ERR_TOO_BIG     ! give up before it overflows
            CMB R14,=T_INTEGER          ! as in THEN 100
            JZR .target
            CMB R14,=T_NUMERIC_NAME     ! a name may be a label or a variable
            JNZ .statements             ! anything else begins a statement
            JSB =skip_blanks            ! the character after the name decides
            CMB R20,='='                ! as in THEN A=1
            JZR .statements
            CMB R20,='('                ! as in THEN A(2)=1
            JZR .statements
            CMB R20,=','                ! as in THEN A,B=1
            JZR .statements
.target     LDMD R45,=new_line_number   ! like GOTO, this is allowed only in a program line
            REQUIRE JNZ,ERR_STATEMENT
            EMIT goto_statement         ! THEN 100 means THEN GOTO 100
            GTO parse_target
.statements GTO parse_statements

            FLOAT
! Runs IF. The size of the THEN branch follows in the code.
skip_if_false
            JSB =pop_truth              ! take the condition from the R12 stack
            BIN                         ! that left decimal mode on; the flags stay
            JZR .false                  ! 0 is false, and any other number is true
            CODE_BYTES R20              ! true: read the size only to get past it
            RTN                         ! so the THEN branch runs next
.false      JSB =read_gap               ! R65-67 = the code after that branch
            SET_CODE R65                ! which is the ELSE branch, or the end of the line
            RTN
