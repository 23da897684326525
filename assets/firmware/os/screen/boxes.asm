; Filling and rolling boxes. A box of cells has columns H to D and rows L to E. A box of bytes
; starts at address HL, and is D bytes wide and E lines high.

; Turns a box of cells into a box of bytes. Corrupts AF and B.
scr_box_bytes
        ld a,e
        sub l
        inc a
        add a,a
        add a,a
        add a,a
        ld e,a
        ld a,d
        sub h
        inc a
        ld d,a
        call scr_char_position
        xor a
scr_box_widen
        add a,d
        djnz scr_box_widen
        ld d,a
        ret

; SCR HW ROLL: rolls the whole screen up, or down if B is zero, and clears the new row to encoded
; ink A. Corrupts AF, BC, DE and HL.
scr_hw_roll
        ld c,a
        ld hl,(SCR_OFFSET)
        ld de,-SCR_ROW_BYTES
        ld a,b
        or a
        jr z,scr_roll_offset
        ld de,SCR_ROW_BYTES
        ld b,SCR_ROWS-1
scr_roll_offset
        add hl,de
        call mc_wait_flyback            ; the new row is cleared before the beam comes to it
        call scr_set_offset
        ld l,b
        ld h,0
        call scr_char_position
        ld d,SCR_ROW_BYTES
scr_flood_row
        ld e,SCR_ROW_LINES
        jr scr_flood_box

; SCR FILL BOX: fills a box of cells with encoded ink A. Corrupts AF, BC, DE and HL.
scr_fill_box
        ld c,a
        call scr_box_bytes

; SCR FLOOD BOX: fills a box of bytes with encoded ink C. Corrupts AF, B, E and HL.
scr_flood_box
        push hl
        ld b,d
        ld a,d
        dec a
        add a,l
        jr nc,scr_flood_rest
        push af                         ; the line runs on into another page
        xor a
        sub l
        ld b,a
        call scr_flood_run
        call scr_next_page
        pop af
        ld b,a
        inc b
scr_flood_rest
        call scr_flood_run
        pop hl
        call scr_next_line
        dec e
        jr nz,scr_flood_box
        ret

; Stores C in B bytes of one page, from HL.
scr_flood_run
        dec b
        srl b
        inc b
        jr nc,scr_flood_odd
scr_flood_pair
        ld (hl),c
        inc l
scr_flood_odd
        ld (hl),c
        inc l
        djnz scr_flood_pair
        ret

; SCR SW ROLL: rolls a box of cells up, or down if B is zero, and clears the new row to encoded
; ink A. Corrupts AF, BC, DE and HL.
scr_sw_roll
        ld c,a
        ld a,e
        sub l
        inc b
        dec b
        push bc
        jr nz,scr_roll_start
        ld l,e                          ; rolling down starts from the bottom row
scr_roll_start
        push af
        call scr_box_bytes
        pop af
        pop bc
        ld e,a
        inc e
        call mc_wait_flyback
scr_roll_row
        dec e
        jr z,scr_flood_row
        push de
        push bc
        ld c,d
        ex de,hl
        ld hl,SCR_ROW_BYTES
        ld a,b
        or a
        jr nz,scr_roll_source
        ld hl,-SCR_ROW_BYTES
scr_roll_source
        add hl,de
        ld a,h
        ld h,d
        call scr_set_page
        push hl
scr_roll_line
        call scr_copy_line
        call scr_cell_line
        ex de,hl
        call scr_cell_line
        ex de,hl
        jr nz,scr_roll_line
        pop hl
        pop bc
        pop de
        jr scr_roll_row

; Copies C bytes of the screen from HL to DE. Corrupts AF and B.
scr_copy_line
        push hl
        push de
        ld a,l
        add a,c
        ld a,h
        call c,scr_last_page
        jr c,scr_copy_wrapped
        ld a,e
        add a,c
        ld a,d
        call c,scr_last_page
        jr c,scr_copy_wrapped
        ld a,c
        ld b,0
        ldir
        ld c,a
        pop de
        pop hl
        ret
scr_copy_wrapped
        ld b,c
scr_copy_byte
        ld a,(hl)
        ld (de),a
        inc l
        call z,scr_next_page
        ex de,hl
        inc l
        call z,scr_next_page
        ex de,hl
        djnz scr_copy_byte
        pop de
        pop hl
        ret

; Returns carry if A is the high byte of the last page of a block. Corrupts A.
scr_last_page
        or 255-SCR_PAGE_BITS
        add a,1
        ret
