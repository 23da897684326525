; From characters and pixels to addresses, and from one address to its neighbours.

; SCR CHAR LIMITS: the last column in B and the last row in C. Corrupts AF.
scr_char_limits
        ld bc,256*(20-1)+SCR_ROWS-1
        call scr_get_mode
        ret c
        ld b,40-1
        ret z
        ld b,80-1
        ret

; Returns in B one less than the pixels in a byte, and in C the mask of the leftmost. Rotating a
; mask to the right gives the next pixel's, with carry when that is in the next byte. Corrupts AF.
scr_byte_shape
        ld bc,256*3+%10001000
        ld a,(SCR_MODE)
        cp 1
        ret z
        ld bc,256*1+%10101010
        ret c
        ld bc,256*7+%10000000
        ret

; SCR DOT POSITION: the pixel at base coordinates DE, HL is mask C of address HL. B is one less
; than the pixels in a byte. Corrupts AF and DE.
;
; A point just off the screen gets the address from which steps lead rightly on to it.
scr_dot_position
        call scr_byte_shape
        ld a,e
        and b
        jr z,scr_dot_byte
scr_dot_mask
        rrc c
        dec a
        jr nz,scr_dot_mask
scr_dot_byte
        ld a,b
scr_dot_divide
        sra d
        rr e
        srl a
        jr nz,scr_dot_divide
        ld a,SCR_LINES-1
        sub l
        ld l,a
        sbc a,a
        ld h,a
        jr scr_address

; SCR CHAR POSITION: the cell at column H, row L starts at address HL, and is B bytes wide.
; Corrupts AF.
scr_char_position
        push de
        ld e,h
        ld h,0
        ld d,h
        add hl,hl
        add hl,hl
        add hl,hl
        ex de,hl
        ld b,1
        ld a,(SCR_MODE)
scr_char_widen
        cp 2
        jr nc,scr_char_found
        add hl,hl
        sla b
        inc a
        jr scr_char_widen
scr_char_found
        ex de,hl
        call scr_address
        pop de
        ret

; Returns in HL the address of byte DE of line HL, counted from the top left. Corrupts AF and DE.
scr_address
        ld a,l
        push af
        and -SCR_ROW_LINES
        ld l,a
        add hl,hl                       ; ten bytes for each line of the rows above
        ex de,hl
        add hl,de
        ex de,hl
        add hl,hl
        add hl,hl
        add hl,de
        ld de,(SCR_OFFSET)
        add hl,de
        pop af
        rlca
        rlca
        rlca
        xor h
        and SCR_LINE_BITS
        xor h
        and 255-SCR_BASE_BITS
        ld h,a
        ld a,(SCR_BASE)
        or h
        ld h,a
        ret

; SCR NEXT LINE: moves address HL down. Corrupts AF.
scr_next_line
        ld a,SCR_LINE_STEP
        add a,h
        ld h,a
        and SCR_LINE_BITS
        ret nz
        ld a,-SCR_ROW_LINES*SCR_LINE_STEP
        add a,h
        ld h,a
        ld a,SCR_ROW_BYTES
        add a,l
        ld l,a
        ret nc
        jr scr_next_page

; SCR NEXT BYTE: moves address HL right. Corrupts AF.
scr_next_byte
        inc l
        ret nz
scr_next_page
        ld a,h
        inc a
        jr scr_set_page

; SCR PREV LINE: moves address HL up. Corrupts AF.
scr_prev_line
        ld a,h
        and SCR_LINE_BITS
        ld a,h
        jr z,scr_prev_row
        sub SCR_LINE_STEP
        ld h,a
        ret
scr_prev_row
        or SCR_LINE_BITS
        ld h,a
        ld a,l
        sub SCR_ROW_BYTES
        jr scr_step_back

; SCR PREV BYTE: moves address HL left. Corrupts AF.
scr_prev_byte
        ld a,l
        sub 1
scr_step_back
        ld l,a
        ret nc
        ld a,h
        dec a

; Gives address HL the page bits of A, so that it stays within its block.
scr_set_page
        xor h
        and SCR_PAGE_BITS
        xor h
        ld h,a
        ret
