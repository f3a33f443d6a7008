! The cursor, and the page of alpha memory that is shown.
!
!     CRTBYT  the cursor's address      ASIZE   the size of alpha memory, a ring
!     CRTRAM  the page's first address  PGSIZE  the size of the page
!
! The moves want the cursor hidden, and give its new address in R34-35.

ROW_LENGTH  EQU 80D
CURSOR_BIT  EQU 200

            FLOAT
show_cursor LDBD R32,=CURSON
            JNZ toggle_cursor.done
            LDBD R33,=CRTSTS
            NCB R33
            ANM R33,=CRT_GRAPHICS | CRT_ALL
            JZR toggle_cursor.done  ! GRAPHALL has no alpha memory
            LDB R32,=1
            JMP toggle_cursor

hide_cursor LDBD R32,=CURSON
            JZR toggle_cursor.done
            CLB R32

! Changes R32-35.
toggle_cursor
            BIN
            STBD R32,=CURSON
            LDMD R34,=CRTBYT
            JSB =place_cursor
            JSB =read_glyph
            ADB R32,=CURSOR_BIT
            STMD R34,=CRTBAD
            STBD R32,=CRTDAT
            GTO place_cursor
.done       RTN

! Begins a move that may go anywhere in alpha memory.
FROM_CURSOR MACRO
            BIN
            LDMD R34,=CRTBYT
            ENDM

            FLOAT
cell_up     FROM_CURSOR
            SBM R34,=[ROW_LENGTH]
            JMP move_cursor.wrap

cell_down   FROM_CURSOR
            ADM R34,=[ROW_LENGTH]
            JMP move_cursor.wrap

cell_left   FROM_CURSOR
            DCM R34
            JMP move_cursor.wrap

! Every character that is written comes here, and few of them lie at the end of the ring.
cell_right  FROM_CURSOR
            ICM R34
            CMMD R34,=ASIZE
            JNC place_cursor
            JMP move_cursor.wrap

! Moves it by R24-25 cells.
move_cursor FROM_CURSOR
            ADM R34,R24
.wrap       JSB =wrap_address
            JMP place_cursor

cursor_home LDMD R34,=CRTRAM

! Puts it at R34-35.
place_cursor
            JSB =await_crt
            STMD R34,=CRTBYT
            STMD R34,=CRTBAD
            RTN

            FLOAT
! Brings R34-35 into alpha memory.
wrap_address
            TSM R34
            JPS .above
            ADMD R34,=ASIZE
            JMP wrap_address
.above      SBMD R34,=ASIZE
            JCY .above
            ADMD R34,=ASIZE
            RTN

            FLOAT
! These four come back in at the other side of the page.
cursor_up   JSB =page_offset
            SBM R34,=[ROW_LENGTH]
            JMP place_on_page

cursor_down JSB =page_offset
            ADM R34,=[ROW_LENGTH]
            JMP place_on_page

cursor_left JSB =page_offset
            DCM R34
            JMP place_on_page

cursor_right
            JSB =page_offset
            ICM R34

! Puts it R34-35 cells from the start of the page, modulo the size of the page.
place_on_page
            ADMD R34,=PGSIZE
.wrap       SBMD R34,=PGSIZE
            JCY .wrap
            ADMD R34,=PGSIZE
            ADMD R34,=CRTRAM
            JSB =wrap_address
            GTO place_cursor

            FLOAT
! Out: R34-35 = how many cells the cursor is from the start of the page.
page_offset BIN
            LDMD R34,=CRTBYT
            SBMD R34,=CRTRAM
            GTO wrap_address

            FLOAT
! Out: R66-67 = the cursor's column, from 0, with its flags.
cursor_column
            BIN
            LDMD R66,=CRTBYT
.eight_rows SBM R66,=[8D * ROW_LENGTH]
            JCY .eight_rows
.row        ADM R66,=[ROW_LENGTH]
            JNC .row
            RTN

            FLOAT
scroll_down LDM R34,=[-ROW_LENGTH]
            JMP scroll_up.move
scroll_up   LDM R34,=[ROW_LENGTH]
.move       BIN
            ADMD R34,=CRTRAM
            JSB =wrap_address

! Shows the page that begins at R34-35.
show_page   STMD R34,=CRTRAM
            STMD R34,=CRTSAD
            RTN

            FLOAT
! The ROLL keys leave the cursor where it is on the glass.
roll_up_key JSB =scroll_up
            GTO cell_down
roll_down_key
            JSB =scroll_down
            GTO cell_up
