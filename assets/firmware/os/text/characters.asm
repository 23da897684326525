; Characters: their matrices, and writing them to the screen and reading them back.

TXT_FULL_BLOCK          equ #8F

; TXT GET MATRIX: points HL at the matrix of character A, with carry if it is the user's.
; Corrupts A.
txt_get_matrix
        push de
        ld hl,(TXT_FIRST_MATRIX)
        ld de,font
        cp l
        ccf
        jr nc,txt_index_matrices
        rl h                            ; TXT_HAS_MATRICES
        jr nc,txt_index_matrices
        sub l
        ld de,(TXT_MATRICES)
        scf
txt_index_matrices
        ld l,a
        sbc a,a
        ld h,0
        add hl,hl
        add hl,hl
        add hl,hl
        add hl,de
        pop de
        rra
        ret

; TXT SET MATRIX: copies the matrix at HL to character A, with carry, if that is the user's.
; Corrupts A, BC, DE and HL.
txt_set_matrix
        ex de,hl
        call txt_get_matrix
        ret nc
        ex de,hl
txt_copy_matrix
        ld bc,MATRIX_SIZE
        ldir
        ret

; TXT SET M TABLE: the user's matrices are at HL, from character DE, or there are none if that is
; over 255. They start as they look now. Returns as TXT GET M TABLE did before.
; Corrupts DE.
txt_set_m_table
        push bc
        push hl
        push de
        xor a
        cp d
        jr nz,txt_switch_table
        ld a,e
        ex de,hl
txt_keep_matrix
        push af
        call txt_get_matrix
        call txt_copy_matrix
        pop af
        inc a
        jr nz,txt_keep_matrix
        dec a
txt_switch_table
        pop de
        ld d,a
        pop bc
        call txt_get_m_table
        ld (TXT_FIRST_MATRIX),de
        ld (TXT_MATRICES),bc
        pop bc
        ret

; TXT GET M TABLE: carry if the user has a table, with its first character in A and address in HL.
txt_get_m_table
        ld hl,(TXT_FIRST_MATRIX)
        ld a,l
        rl h                            ; TXT_HAS_MATRICES
        ld hl,(TXT_MATRICES)
        ret

; TXT WR CHAR: prints character A, even a control code's. Corrupts AF, BC, DE and HL.
txt_wr_char
        ld hl,TXT_STATE
        bit 7,(hl)                      ; TXT_VDU_DISABLED
        ret nz
        push af
        call txt_take_cursor
        ld a,h
        inc a
        ld (TXT_CURSOR+1),a
        pop af
        call IND_TXT_WRITE_CHAR
        jp IND_TXT_DRAW_CURSOR

; The TXT WRITE CHAR indirection: draws character A at physical HL. Corrupts AF, BC, DE and HL.
ind_txt_write_char
        push hl
        call txt_get_matrix
        ld de,TXT_CELL
        call scr_unpack
        pop hl
        call scr_char_position
        ld de,TXT_CELL
txt_write_line
        push hl
        push bc
txt_write_byte
        ld c,(hl)                       ; what is to show behind the pen
        ld a,(TXT_BACK)
        cp low TXT_OPAQUE
        jr nz,txt_write_pen
        ld a,(TXT_PAPER)
        ld c,a
txt_write_pen
        ld a,(TXT_PEN)
        xor c
        ex de,hl
        and (hl)
        ex de,hl
        xor c
        ld (hl),a
        inc de
        inc l
        call z,scr_next_page
        djnz txt_write_byte
        pop bc
        pop hl
        call scr_cell_line
        jr nz,txt_write_line
        ret

; TXT RD CHAR: the character at the cursor in A, with carry, or else zero.
txt_rd_char
        push bc
        push de
        push hl
        call txt_take_cursor
        call IND_TXT_UNWRITE
        push af
        call IND_TXT_DRAW_CURSOR
        pop af
        pop hl
        pop de
        pop bc
        ret

; The TXT UNWRITE indirection: the character at physical HL in A, with carry, or else zero. It is
; sought in what is not paper, and then in what is pen. Corrupts BC, DE and HL.
ind_txt_unwrite
        push hl
        ld a,(TXT_PAPER)
        ld c,#FF
        call txt_recognise
        pop hl
        jr nc,txt_unwrite_pen
        cp TXT_FULL_BLOCK               ; which any cell on another paper would seem to be
        scf
        ret nz
txt_unwrite_pen
        ld a,(TXT_PEN)
        ld c,0

; Seeks the first matrix that matches the pixels in encoded ink A of the cell at HL, once they are
; XORed with C. Returns as the indirection does.
txt_recognise
        push bc
        ld de,TXT_CELL
        call scr_repack
        pop bc
        xor a
txt_try_matrix
        push af
        call txt_get_matrix
        ld de,TXT_CELL
        ld b,MATRIX_SIZE
txt_try_row
        ld a,(de)
        xor c
        cp (hl)
        jr nz,txt_try_next
        inc de
        inc hl
        djnz txt_try_row
        pop af
        scf
        ret
txt_try_next
        pop af
        inc a
        jr nz,txt_try_matrix
        or a
        ret
