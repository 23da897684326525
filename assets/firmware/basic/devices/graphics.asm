; Graphics.

WRITE_MODES             equ 4

; MOVE|PLOT|DRAW x,y[,[ink][,mode]], and their relative forms
do_move ld c,low GRA_MOVE_ABSOLUTE
        db SKIP_2_USING_HL
do_mover
        ld c,low GRA_MOVE_RELATIVE
        db SKIP_2_USING_HL
do_plot ld c,low GRA_PLOT_ABSOLUTE
        db SKIP_2_USING_HL
do_plotr
        ld c,low GRA_PLOT_RELATIVE
        db SKIP_2_USING_HL
do_draw ld c,low GRA_LINE_ABSOLUTE
        db SKIP_2_USING_HL
do_drawr
        ld c,low GRA_LINE_RELATIVE
        ld b,high GRA_MOVE_ABSOLUTE
        push bc
        call get_point
        call accept_comma
        ret nz
        push de
        push hl
        cp ","
        jr z,point_mode
        call get_nibble
        call GRA_SET_PEN
point_mode
        call accept_comma
        jr nz,point_ready
        ld a,WRITE_MODES
        call get_below
        call SCR_ACCESS
point_ready
        pop hl
        pop de
        ret

; Reads two integers into DE and HL. Keeps BC.
get_point
        call get_integer
        ex de,hl
        call comma_integer
        ex de,hl
        ret

; TEST(x,y) and TESTR(x,y)
fn_test ld bc,GRA_TEST_ABSOLUTE
        jr test_point
fn_testr
        ld bc,GRA_TEST_RELATIVE
test_point
        call get_point
        call expect_close
        call jump_bc
        jp set_byte

fn_xpos call GRA_ASK_CURSOR
        ex de,hl
        jp set_integer

fn_ypos call GRA_ASK_CURSOR
        jp set_integer

; ORIGIN x,y[,left,right,top,bottom]
do_origin
        call get_point
        push de
        push hl
        call accept_comma
        jr nz,origin_set
        call get_point
        push de
        push hl
        call expect_comma
        call get_point
        call GRA_WIN_HEIGHT
        pop hl
        pop de
        call GRA_WIN_WIDTH
origin_set
        pop hl
        pop de
        jp GRA_SET_ORIGIN

; CLG [ink]
do_clg  call nc,graphics_paper
        jp GRA_CLEAR_WINDOW

; GRAPHICS PAPER ink and GRAPHICS PEN [ink][,transparent]
do_graphics
        ld a,T_PAPER
        call accept
        jr z,graphics_paper
        call expect
        db T_PEN
        ld hl,GRA_SET_PEN
        call nibble_then_flag
        jp GRA_SET_BACK
graphics_paper
        call get_nibble
        jp GRA_SET_PAPER

; MASK [pattern][,first point]
do_mask cp ","
        jr z,mask_first
        call get_byte
        call GRA_SET_LINE_MASK
mask_first
        call then_flag
        jp GRA_SET_FIRST

; FILL ink. Its work is kept in the free space.
do_fill call get_nibble
        push af
        call collect_garbage
        call free_bytes
        ex de,hl
        pop af
        jp GRA_FILL
