; Characters at the graphics cursor.

TAG_COLUMNS             equ GRA_WORK    ; a bit for each of the character's columns in the window

; GRA WR CHAR: draws character A with its top left at the cursor, which moves on by its width.
; Corrupts AF, BC, DE and HL.
gra_wr_char
        push ix
        push iy
        call txt_get_matrix
        push hl
        pop ix
        call gra_base_cursor
        push de
        call tag_find_columns
        ld (TAG_COLUMNS),a
        pop de
        push hl
        call scr_dot_position
        pop de
        ld iy,(GRA_PEN)                 ; and the paper
        ld b,MATRIX_SIZE
tag_rows
        ex de,hl
        call gra_outside_y
        ex de,hl
        call nc,tag_row
        call scr_next_line
        dec de
        inc ix
        djnz tag_rows
        pop iy
        pop ix
        call gra_x_fraction
        inc a
        add a,a
        add a,a
        add a,a
        ld hl,0
        ld d,h
        ld e,a
        jp gra_move_relative

; Returns in A a bit for each of the eight columns from X DE that is in the window.
; Corrupts F, C and DE.
tag_find_columns
        push de
        ld a,e
        add a,8-1
        ld e,a
        jr nc,tag_last_column
        inc d
tag_last_column
        call gra_outside_x
        pop de
        call nc,gra_outside_x
        ld a,#FF
        ret nc
        ld c,1                          ; a marker, which leaves C after the eighth column
tag_column
        call gra_outside_x
        inc de
        ccf
        rl c
        jr nc,tag_column
        ld a,c
        ret

; Draws the row of the matrix at IX, from pixel C of address HL. Corrupts AF.
tag_row
        push hl
        push de
        push bc
        ld e,(ix+0)
        ld a,(GRA_BACK)
        or a
        ld a,(TAG_COLUMNS)
        jr z,tag_pixels
        and e
tag_pixels
        ld d,a                          ; the pixels that are still to be written
tag_pixel
        ld b,iyh
        rl e
        jr nc,tag_write
        ld b,iyl
tag_write
        sla d
        call c,IND_SCR_WRITE
        rrc c
        call c,scr_next_byte
        inc d
        dec d
        jr nz,tag_pixel
        pop bc
        pop de
        pop hl
        ret
