! The four displays (manual 4.3). ALPHA and GRAPH share the CRT's memory, and keep
! their contents. ALPHALL and GRAPHALL each take all of it, so it is cleared for them.

NORMAL_ALPHA_SIZE EQU 10340
ALL_SIZE    EQU 37700
NORMAL_GRAPH_SIZE EQU 12000D
NORMAL_WIDTH EQU 400D
ALL_WIDTH   EQU 544D

! R42-47 = PGSIZE and the two variables after it: the number of cells on a page,
! and the offsets of its last row and of the row above that.
PAGE_SHAPE  MACRO rows
            LDM R42,=(\rows * ROW_LENGTH):2,((\rows - 1) * ROW_LENGTH):2,((\rows - 2) * ROW_LENGTH):2
            ENDM
            ASSERT LLN-1 == PGSIZE + 2
            ASSERT LLN-2 == PGSIZE + 4

            RAM
picture_ready BSZ 1                 ! graphics memory is cleared only when it is first wanted
            ENDRAM

            FLOAT
start_crt   LDB R30,=CRT_BLANK
            STBD R30,=CRTSTS
            CLM R30
            STMD R30,=GLINE
            PAGE_SHAPE 16D
            STMD R42,=PGSIZE
            CLB R30
            GTO divide_memory

            FLOAT
! Shows text and hides the cursor; leaves ALPHALL as it is.
force_alpha LDBD R30,=CRTSTS
            JPS .hide
            JSB =alpha_statement
.hide       GTO hide_cursor

            FLOAT
! Shows text, unless in GRAPHALL.
enter_alpha LDBD R31,=CRTSTS
            ANM R31,=CRT_ALL
            GZR alpha_statement
            RTN

            FLOAT
! Shows the picture, unless in ALPHALL.
enter_graphics
            LDBD R31,=CRTSTS
            JNG .done
            ANM R31,=CRT_ALL
            GZR graph_statement
.done       RTN

            FLOAT
toggle_graphics
            LDBD R31,=CRTSTS
            GNG enter_alpha
            GTO enter_graphics

            FLOAT
alpha_statement
            CLB R30
            JMP set_display
graph_statement
            LDB R30,=CRT_GRAPHICS
            JMP set_display
alphall_statement
            LDB R30,=CRT_ALL
            JMP set_display
graphall_statement
            LDB R30,=CRT_GRAPHICS | CRT_ALL

! In: R30 = the bits CRT_GRAPHICS and CRT_ALL. Changes only R30-37.
set_display BIN
            LDBD R33,=CRTSTS
            ANM R33,=CRT_GRAPHICS | CRT_ALL
            CMB R33,R30
            JZR .done
            ORB R33,R30
            ANM R33,=CRT_ALL
            JZR .switch
            PUMD R20,+R6
            JSB =save_registers
            JSB =divide_memory
            JSB =restore_registers
            POMD R20,-R6
.switch     LDB R31,=377 ^ (CRT_GRAPHICS | CRT_ALL)
            JSB =change_crt_status
            TSB R30
            GNG prepare_picture
.done       RTN

            FLOAT
! Shares out the memory afresh for display R30, and empties the alpha part.
divide_memory
            PUBD R30,+R6
            JSB =blank_crt
            POBD R30,-R6
            LDM R42,=NORMAL_WIDTH:2,NORMAL_GRAPH_SIZE:2,NORMAL_ALPHA_SIZE:2
            CMB R30,=CRT_ALL
            JNZ .wide
            LDM R46,=[ALL_SIZE]
.wide       CMB R30,=CRT_GRAPHICS | CRT_ALL
            JNZ .set
            LDM R42,=ALL_WIDTH:2,ALL_SIZE:2,NORMAL_ALPHA_SIZE:2
.set        LDMD R20,=GLINE
            STMD R42,=GLINE         ! and GSIZE and ASIZE
            LDB R31,=377 ^ (CRT_GRAPHICS | CRT_ALL)
            JSB =change_crt_status
            JSB =empty_alpha_memory
            CLB R30
            STBD R30,=picture_ready
            JSB =power_crt_up
            CMMD R20,=GLINE
            GNZ reset_graphics
            RTN

            FLOAT
empty_alpha_memory
            CLM R34
            STBD R34,=CURSON
            JSB =show_page
            LDMD R36,=ASIZE
            LDB R32,=EMPTY_CELL
            JSB =fill_crt
            GTO place_cursor

            FLOAT
prepare_picture
            BIN
            LDBD R30,=picture_ready
            JNZ .done
            ICB R30
            STBD R30,=picture_ready
            JSB =blank_crt
            LDM R34,=[NORMAL_ALPHA_SIZE]
            LDMD R36,=GSIZE
            CLB R32
            JSB =fill_crt
            JSB =unblank_crt
            LDMD R34,=CRTBYT
            GTO place_cursor
.done       RTN

            FLOAT
pagesize_statement
            JSB =pop_binary
            CMM R46,=[24D]
            JZR page_of_24
            CMM R46,=[16D]
            REQUIRE JZR,ERR_PARAMETER
page_of_16  PUMD R42,+R6
            PAGE_SHAPE 16D
            CLB R30
            JMP page_of_24.set
page_of_24  PUMD R42,+R6
            PAGE_SHAPE 24D
            LDB R30,=CRT_24_ROWS
.set        STMD R42,=PGSIZE
            POMD R42,-R6
            BIN
            LDB R31,=377 ^ CRT_24_ROWS
            JSB =change_crt_status
.follow     JSB =page_offset
            CMMD R34,=PGSIZE
            JNC .done
            JSB =scroll_up
            JMP .follow
.done       RTN
