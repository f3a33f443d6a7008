! Compiling. Code is postfix, and runs downwards from the data pointer. An
! operation is CALL_TOKEN and a routine's address, then any operand that the
! routine reads for itself. A binary program's keyword begins with FOREIGN_TOKEN.

CALL_TOKEN  EQU 0
CALL_SIZE   EQU 3

            RAM
code_buffer BSZ CODE_BUFFER_SIZE
code_buffer_top
            ENDRAM

            FLOAT
! The EMIT macro. Changes R2-3, R55-57.
emit_inline POMD R2,-R6
            LDMD R55,R2
            ADM R2,=[2]
            PUMD R2,+R6
            JMP emit_call.write

! Compiles the keyword whose record is in R40-47.
emit_keyword
            CMB R41,=FOREIGN_TOKEN
            GZR emit_foreign

! Compiles a call of R46-47. Changes R55-57.
emit_call   LDM R55,R46
.write      LDB R57,=CALL_TOKEN
            WRITE_BYTES R55
            RTN

            FLOAT
! Compiles the number in R40-47.
emit_number CMB R44,=INTEGER_TAG
            JZR .integer
            EMIT push_real_constant
            WRITE_BYTES R40
            RTN
.integer    EMIT push_integer_constant
            WRITE_BYTES R45
            RTN

            FLOAT
! Compiles the text at R44-45, of length R46-47, as a string constant.
emit_string EMIT push_string_constant

! Writes that text into the code, after its length.
emit_text   LDM R36,R46
            JSB =require_code_room
            LDM R22,R44
            WRITE_BYTE R36
            GTO write_characters

            FLOAT
! Fails unless R36-37 more bytes of code will fit. Changes R30-31, R55-57.
require_code_room
            GET_DATA R55
            LDM R30,R55
            SBM R30,R36
            CMM R30,=code_buffer + CODE_MARGIN
            REQUIRE JCY,ERR_TOO_BIG
            RTN

            FLOAT
! Out: R55-57 = the size of the line in code_buffer.
compiled_size
            LDMD R55,=code_buffer_top - LINE_HEADER
            RTN
