; Pixels within bytes. An encoded ink is a byte whose pixels are all in that ink.

; For each mode, the bits of a byte that hold bit 3 of its pixels' inks, then bits 2, 1 and 0.
SCR_PLANES              equ 4
scr_planes
        db %00000011, %00110000, %00001100, %11000000
        db 0, 0, %00001111, %11110000
        db 0, 0, 0, %11111111

; Points HL at the planes of this mode, and counts them in B. Moves A to C, and clears A.
scr_find_planes
        ld c,a
        ld a,(SCR_MODE)
        add a,a
        add a,a
        ld hl,scr_planes
        call scr_index
        ld b,SCR_PLANES
        xor a
        ret

; SCR INK ENCODE: ink A, in A. Corrupts F.
scr_ink_encode
        push hl
        push bc
        call scr_find_planes
scr_encode_plane
        bit SCR_PLANES-1,c
        jr z,scr_encode_next
        or (hl)
scr_encode_next
        inc hl
        rl c
        djnz scr_encode_plane
        pop bc
        pop hl
        ret

; SCR INK DECODE: the ink of A's leftmost pixel, in A. Corrupts F.
scr_ink_decode
        push bc
        push af
        call scr_byte_shape
        pop af
        jr scr_decode_pixel

; The SCR READ indirection: the ink of pixel C at address HL, in A. Corrupts F.
ind_scr_read
        push bc
        ld a,(hl)
scr_decode_pixel
        and c
        push hl
        push de
        call scr_find_planes
        ld e,a
scr_decode_plane
        ld a,(hl)
        inc hl
        and c
        add a,#FF                       ; carry if any bit is left
        rl e
        djnz scr_decode_plane
        ld a,e
        pop de
        pop hl
        pop bc
        ret

; Decode and encode the pen and paper at HL, either side of a change of mode. Corrupt AF and HL.
scr_decode_pair
        call scr_decode_one
scr_decode_one
        ld a,(hl)
        call scr_ink_decode
        jr scr_store_one
scr_encode_pair
        call scr_encode_one
scr_encode_one
        ld a,(hl)
        call scr_ink_encode
scr_store_one
        ld (hl),a
        inc hl
        ret

; SCR ACCESS: sets write mode A, which is 0 to force, 1 for XOR, 2 for AND or 3 for OR.
; Corrupts AF and HL.
SCR_WRITER_SIZE         equ 5
scr_access
        and 3
        ld l,a
        add a,a
        add a,a
        add a,l
        ld hl,scr_pixels
        jr z,scr_set_writer
        ld hl,scr_write_xor-SCR_WRITER_SIZE
        call scr_index
scr_set_writer
        ld (SCR_WRITER+1),hl
        ld a,OP_JP
        ld (SCR_WRITER),a
        ret

; The SCR WRITE indirection reaches one of these, which write encoded ink B to the pixels C of
; address HL. They corrupt AF. The first three take SCR_WRITER_SIZE bytes each.
scr_write_xor
        ld a,b
        and c
        xor (hl)
        ld (hl),a
        ret
scr_write_and
        ld a,b
        and (hl)
        jp scr_write_pixels
scr_write_or
        ld a,b
        and c
        or (hl)
        ld (hl),a
        ret

; SCR PIXELS: the same, whatever the write mode.
scr_pixels
        ld a,b
scr_write_pixels
        xor (hl)
        and c
        xor (hl)
        ld (hl),a
        ret

; SCR UNPACK: turns the matrix at HL into masks at DE, a byte for each byte of a cell.
; Corrupts AF, BC, DE and HL.
scr_unpack
        call scr_byte_shape
        ld b,MATRIX_SIZE
        jr z,scr_unpack_row
        jr c,scr_unpack_row
        ld c,b                          ; in mode 2 a matrix is its own mask
        ld b,0
        ldir
        ret
scr_unpack_row
        push hl
        ld l,(hl)
        scf                             ; a marker, which leaves L empty after the eighth pixel
        rl l
scr_unpack_byte
        ld a,0
scr_unpack_pixel
        jr nc,scr_unpack_next
        or c
scr_unpack_next
        rrc c
        jr c,scr_unpack_store
        sla l
        jr scr_unpack_pixel
scr_unpack_store
        ld (de),a
        inc de
        sla l
        jr nz,scr_unpack_byte
        pop hl
        inc hl
        djnz scr_unpack_row
        ret

; SCR REPACK: makes a matrix at DE of the pixels in encoded ink A of the cell at column H, row L.
; Corrupts AF, BC, DE and HL.
scr_repack
        push af
        call scr_char_position
        call scr_byte_shape
        pop af
        ld b,a
scr_repack_row
        push hl
        push de
        ld e,1                          ; a marker, which leaves E after the eighth pixel
scr_repack_pixel
        ld a,(hl)
        xor b
        and c
        cp 1
        rl e
        jr c,scr_repack_store
        rrc c
        jr nc,scr_repack_pixel
        inc l
        call z,scr_next_page
        jr scr_repack_pixel
scr_repack_store
        rrc c
        ld a,e
        pop de
        ld (de),a
        inc de
        pop hl
        call scr_cell_line
        jr nz,scr_repack_row
        ret

; Moves HL down a line of its cell, or returns zero after the last. Corrupts A.
scr_cell_line
        ld a,h
        add a,SCR_LINE_STEP
        ld h,a
        and SCR_LINE_BITS
        ret

; SCR CHAR INVERT: exchanges encoded inks B and C in the cell at column H, row L.
; Corrupts AF, BC, DE and HL.
scr_char_invert
        ld a,b
        xor c
        ld c,a
        call scr_char_position
scr_invert_column
        push hl
scr_invert_byte
        ld a,(hl)
        xor c
        ld (hl),a
        call scr_cell_line
        jr nz,scr_invert_byte
        pop hl
        call scr_next_byte
        djnz scr_invert_column
        ret
