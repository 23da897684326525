; Filling and rolling boxes. A box of cells has columns H to D and rows L to E. A box of bytes
; starts at address HL, and is D bytes wide and E lines high.

; Turns a box of cells into a box of bytes. Corrupts AF and B.
scr_box_bytes
        ex de,hl
        or a
        sbc hl,de                       ; columns and rows at once, each less one
        inc h
        inc l
        ld a,l
        add a,a
        add a,a
        add a,a
        ld l,a
        ex de,hl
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

; Stores C in B bytes of one page, from HL, or in 256 if B is zero. Clears B.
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

; Copies C bytes of the screen from HL to DE, stopping wherever either leaves a page, in case it
; must wrap round. Corrupts AF.
scr_copy_line
        push hl
        push de
        push bc
scr_copy_more
        ld a,l
        cp e
        jr nc,scr_copy_room
        ld a,e
scr_copy_room
        ld b,0
        add a,c
        jr nc,scr_copy_rest
        push af                         ; how many lie beyond the page
        neg
        add a,c
        ld c,a
        ldir
        dec de
        dec hl
        call scr_next_byte
        ex de,hl
        call scr_next_byte
        ex de,hl
        pop af
        ld c,a
        jr nz,scr_copy_more
        jr scr_copied
scr_copy_rest
        ldir
scr_copied
        pop bc
        pop de
        pop hl
        ret
