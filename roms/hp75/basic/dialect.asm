! Where the HP-75's expressions differ from the HP-87's.

            FLOAT
! JZR if R20 begins a quoted text.
is_quote    CMB R20,=QUOTE
            JZR .done
            CMB R20,=PRIME
.done       RTN

            FLOAT
! Passes the name at R10 and makes it capitals: perhaps FN, a letter, perhaps a digit.
! In: R44-45 = its start. Out: R46-47 = its length, R20 = the character after it.
take_short_name
            LDMD R22,R10
            ANM R22,=337,337        ! capitals
            CMM R22,="FN"
            JNZ .letter
            LDBD R20,X10,2
            JSB =is_letter
            JNC .letter
            PUMD R22,+R10
.letter     LDBD R20,R10
            JSB =upper_case
            PUBD R20,+R10
            LDBD R20,R10
            JSB =is_digit
            JNC .ended
            ICM R10
.ended      LDM R46,R10
            SBM R46,R44
            LDBD R20,R10
            RTN

            FLOAT
! ANGLE(x,y) is the core's ATN2(y,x).
fn_angle    POMD R50,-R12
            POMD R40,-R12
            PUMD R50,+R12
            PUMD R40,+R12
            GTO fn_atn2

            FLOAT
fn_mem      JSB =free_memory
            GTO push_binary_24

            FLOAT
fn_res      LDMD R40,=RESULT
            PUMD R40,+R12
            RTN

            FLOAT
! A$[first] and A$[first,last]. Positions outside the string are no error: the part
! is what lies within it. The next byte of the code says how many there are.
take_clipped_substring
            LDM R30,=[32767D]
            POP_FIRST_AND_LAST
            DCM R46
            JPS .last
            CLM R46
.last       POMD R65,-R12
            POMD R36,-R12
            TSM R30
            JNG .empty
            CMM R30,R36
            JNC .length
            LDM R30,R36
.length     SBM R30,R46
            JCY .push
.empty      CLM R30
            CLM R46
.push       LDM R20,R46
            CLM R55
            STM R20,R55
            SBM R65,R55
            PUMD R30,+R12
            PUMD R65,+R12
            RTN

            FLOAT
! A function's string parameter may give a length, as in S$[80]. The core sizes it
! by the argument instead. Keeps R44-47.
pass_parameter_length
            CMB R14,=T_OPEN_BRACKET
            JNZ .done
            PUMD R44,+R6
            JSB =scan
            EXPECT T_INTEGER,ERR_DIM
            EXPECT T_CLOSE_BRACKET,ERR_DIM
            POMD R44,-R6
.done       RTN

            FLOAT
! A$[first]= replaces the rest of the string, which then ends where the new text does.
! In: R24 = how many positions the part has, R21 = its marks.
mark_open_part
            CMB R24,=1
            JNZ .done
            ADB R21,=OPEN_PART
.done       RTN

            FLOAT
! In: R21 = the marks, and store_part's R22-23 (old length), R24-25, R30-31 and R36-37.
fit_open_part
            ANM R21,=OPEN_PART
            JZR .done
            CMM R30,R36
            REQUIRE JCY,ERR_STRING_OVERFLOW
            LDM R30,R36
            CMM R22,R24
            JNC .done
            LDM R22,R24
.done       RTN
