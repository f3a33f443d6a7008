! String variables. A string on the R12 stack is its length (2) and the address
! above its first character (3). A reference is as in manual 3.11:
!
!     name (3), header (1), capacity (2), start (3), room (2), where to store (3)

PART_ONLY   EQU 4                   ! in a reference's header: it names a part of the string
OPEN_PART   EQU 10                  ! and, on the HP-75, one with no last position

            FLOAT
! Reads a slot from the code. Out: R22-23 = the variable, R65-67 = the top of its string.
locate_string
            SLOT R22
.variable   LDMD R65,X22,ARRAY_TOP
            CMB R67,=UNSET
            JNZ .done
            JSB =default_element_size
            LDM R26,=[1]
            CLM R30
            JSB =make_array
            JMP .variable
.done       RTN

            FLOAT
fetch_string_element
            JSB =locate_element
            JMP push_stored_string

fetch_string
            JSB =locate_string

! Pushes the string whose top is R65-67.
push_stored_string
            SET_DATA R65
            READ_BYTES R36
            CMB R37,=UNSET
            JNZ .push
            JSB =ERROR
            BYT ERR_NULL_DATA
            CLM R36
.push       PUMD R36,+R12
            SBM R65,=[LENGTH_SIZE]
            PUMD R65,+R12
            RTN

            FLOAT
refer_to_string_element
            JSB =locate_element
            JMP refer_to_string.located

refer_to_string
            JSB =locate_string
.located    JSB =push_name
            SBM R65,=[LENGTH_SIZE]
            LDMD R36,X22,ELEMENT_SIZE
            SBM R36,=[LENGTH_SIZE]
            STM R36,R63
            PUMD R63,+R12
            PUMD R63,+R12
            RTN

! Pops one position or two, as the next byte of the code says. Out: R24 = how many;
! R46-47 = the first; R30-31 = the second, or unchanged if there is none.
POP_FIRST_AND_LAST MACRO
            CODE_BYTE R24
            CMB R24,=2
            JNZ .first
            JSB =pop_binary
            STM R46,R30
.first      JSB =pop_binary
            ENDM

            FLOAT
! Pops the positions, and then a string or the end of a reference.
! Out: R24 = how many positions; R26-27 = characters before the part;
! R30-31 = its last position; R36-37 = length or room; R65-67 = the part's start.
pop_positions
            POP_FIRST_AND_LAST
            STM R46,R26
            POMD R65,-R12
            POMD R36,-R12
            CMB R24,=2
            JZR .check
            LDM R30,R36
.check      DCM R26
            JNG .wrong
            CMM R30,R26
            JNG .wrong
            LDM R55,R26
            CLB R57
            SBM R65,R55
            RTN
.wrong      FAIL ERR_STRING_OVERFLOW

            FLOAT
take_substring
            IFDEF HP75
            GTO take_clipped_substring
            ENDIF
            JSB =pop_positions
            CMB R24,=2
            JZR .checked
            CMM R26,R36
            REQUIRE JNC,ERR_STRING_OVERFLOW
.checked    CMM R36,R30
            REQUIRE JCY,ERR_STRING_OVERFLOW
            SBM R30,R26
            PUMD R30,+R12
            PUMD R65,+R12
            RTN

! With one position the part runs to the variable's full capacity, as on HP's HP-87.
refer_to_substring
            JSB =pop_positions
            LDB R21,=PART_ONLY
            IFDEF HP75
            JSB =mark_open_part
            ENDIF
            LDBD R20,X12,-6
            ORB R20,R21
            STBD R20,X12,-6
            JMP take_substring.checked

            FLOAT
! Pops a string and a reference, and stores the one in the other (STOST).
store_string
            POMD R45,-R12
            POMD R36,-R12
            POMD R65,-R12
            POMD R30,-R12
            POMD R75,-R12
            POMD R52,-R12
            LDB R21,R55
            ANM R21,=PART_ONLY | OPEN_PART
            GNZ store_part
            CMM R30,R36
            REQUIRE JCY,ERR_STRING_OVERFLOW
            SET_DATA R75
            WRITE_UP R36

! Copies the R36-37 characters at R45-47 to R65-67. Changes R55-57, R70-77.
copy_string LDM R55,R36
            CLB R57
            GTO copy_down

            FLOAT
! store_string's other half. In: R45-47, R36-37 = the string; R65-67, R30-31 = the
! part and its room; R75-77 = the variable's start. The string is cut or padded to
! fit, and blanks fill any gap before the part.
store_part  SET_DATA R75
            READ_UP R22             ! the old length
            CMB R23,=UNSET
            JNZ .measure
            CLM R22
.measure    LDM R55,R75
            SBM R55,R65
            LDM R24,R55             ! characters before the part
            IFDEF HP75
            JSB =fit_open_part
            ENDIF
            CMM R30,R36
            JCY .fits
            LDM R36,R30
.fits       LDM R32,R24
            ADM R32,R30
            CMM R32,R22
            JCY .length
            LDM R32,R22
.length     SET_DATA R75
            WRITE_UP R32
            SBM R24,R22
            JNC .copy
            LDM R55,R22
            CLB R57
            SBM R75,R55
            SET_DATA R75
            JSB =write_blanks
.copy       JSB =copy_string
            LDM R24,R30
            SBM R24,R36
            GTO write_blanks

            FLOAT
! Writes R24-25 blanks at the data pointer.
write_blanks
            LDB R20,=' '
.next       DCM R24
            JNC .done
            WRITE_BYTE R20
            JMP .next
.done       RTN

            FLOAT
! As store_string, but leaves the string for the next variable.
store_string_and_keep
            LDMD R43,X12,-5
            PUMD R43,+R6
            JSB =store_string
            POMD R43,-R6
            PUMD R43,+R12
            RTN

            FLOAT
! Pushes a temporary string of R36-37 characters, yet to be written.
! Out: R65-67 and the data pointer = its start. Changes R55-57.
push_new_string
            LDM R55,R36
            CLB R57
            JSB =reserve_temporary
            PUMD R36,+R12
            PUMD R65,+R12
            SET_DATA R65
            RTN

            FLOAT
! Pushes a copy of the R36-37 characters that rise from R22-23.
push_text   JSB =push_new_string
            JMP write_characters
.character  POBD R20,+R22
            WRITE_BYTE R20

! Writes those characters at the data pointer. Changes R20.
write_characters
            DCM R36
            JCY push_text.character
            RTN

            FLOAT
! Pops a string. Out: R36-37 = its length, with its flags; R45-47 and the data
! pointer = its start.
pop_string  POMD R45,-R12
            SET_DATA R45
            POMD R36,-R12
            RTN
