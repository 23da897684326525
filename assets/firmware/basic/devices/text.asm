; The screen's mode and colours, its windows of text, and the user's symbols.

MODES                   equ 3
COLOURS                 equ 32

; MODE mode
do_mode ld a,MODES
        call get_below
        jp SCR_SET_MODE

; INK ink,colour[,colour]
do_ink  call get_nibble
        push af
        call expect_comma
        call get_colours
        pop af
        jp SCR_SET_INK

; BORDER colour[,colour]
do_border
        call get_colours
        jp SCR_SET_BORDER

; Reads one colour or two into B and C.
get_colours
        call get_colour
        ld b,a
        call accept_comma
        ret nz
get_colour
        ld a,COLOURS
        call get_below
        ld c,a
        ret

; CLS [#stream]
do_cls  call screen_stream
        jp TXT_CLEAR_WINDOW

; PEN [#stream,][ink][,transparent]
do_pen  call screen_stream
        ld hl,TXT_SET_PEN
        call nibble_then_flag
        jp TXT_SET_BACK

; PAPER [#stream,]ink
do_paper
        call screen_stream
        call get_nibble
        jp TXT_SET_PAPER

; LOCATE [#stream,]column,row
do_locate
        call screen_stream
        call get_counts
        jp TXT_SET_CURSOR

; Reads two numbers from 1 to 255 into H and L. Keeps DE.
get_counts
        call get_count
        ld h,a
        call comma_count
        ld l,a
        ret

; WINDOW [#stream,]left,right,top,bottom and WINDOW SWAP stream,stream
do_window
        cp T_SWAP
        jr z,window_swap
        call screen_stream
        call get_counts
        ex de,hl
        call expect_comma
        call get_counts
        ld a,h
        ld h,d
        ld d,e
        ld e,l
        ld l,a
        dec h
        dec l
        dec d
        dec e
        jp TXT_WIN_ENABLE
window_swap
        call advance
        call get_window
        ld b,c
        ld c,0
        call accept_comma
        call z,get_window
        jp TXT_SWAP_STREAMS
get_window
        ld a,PRINTER
        call get_below
        ld c,a
        ret

; CURSOR [#stream,][system][,user]
do_cursor
        call screen_stream
        call current
        cp ","
        jr z,cursor_user
        call get_flag
        push af
        call z,TXT_CUR_OFF
        pop af
        call nz,TXT_CUR_ON
cursor_user
        call then_flag
        jp z,TXT_CUR_DISABLE
        jp TXT_CUR_ENABLE

; TAG [#stream] and TAGOFF [#stream]
do_tag  ld c,#FF
        db SKIP_2_USING_HL
do_tagoff
        ld c,0
        call screen_stream
        ld a,c
        jp TXT_SET_GRAPHIC

; COPYCHR$(#stream)
fn_copychr
        ld b,PRINTER
        call stream_argument
        call TXT_RD_CHAR
        jp character_string

; SYMBOL code,row,... and SYMBOL AFTER
do_symbol
        ld a,T_AFTER
        call accept
        jp z,symbol_after
        call get_byte
        ld c,a
        ld hl,scratch
        push hl
        call comma_byte
        ld b,SYMBOL_SIZE
        jr symbol_row
symbol_next
        call accept_comma
        ld a,0
        call z,get_byte
symbol_row
        ld (hl),a
        inc hl
        djnz symbol_next
        pop hl
        ld a,c
        call TXT_SET_MATRIX
        ret c
        jp improper_argument
