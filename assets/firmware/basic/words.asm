; Small things that are done to 16-bit words everywhere.

; Sets the flags as HL-DE would. Corrupts only A.
compare_words
        ld a,h
        cp d
        ret nz
        ld a,l
        cp e
        ret

; Adds A to HL. Corrupts only A.
add_byte
        add a,l
        ld l,a
        ret nc
        inc h
        ret

; Gives in HL the word at HL+2*A. Corrupts only A.
table_word
        add a,a
        call add_byte
; Gives in HL the word at HL, and Z if it is zero. Corrupts only A.
follow  ld a,(hl)
        inc hl
        ld h,(hl)
        ld l,a
        or h
        ret

; Reads DE from HL, and steps past it. Keeps the flags.
read_word
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ret

; Writes DE at HL, and steps past it. Keeps the flags.
write_word
        ld (hl),e
        inc hl
        ld (hl),d
        inc hl
        ret

; Gives in BC the distance from HL up to DE. Corrupts only A.
distance
        ld a,e
        sub l
        ld c,a
        ld a,d
        sbc a,h
        ld b,a
        ret

; Makes HL positive, or negates it. Only the first corrupts anything: the flags.
magnitude
        bit 7,h
        ret z
negate  push af
        xor a
        sub l
        ld l,a
        sbc a,a
        sub h
        ld h,a
        pop af
        ret

; Multiplies HL by DE, unsigned, with carry if that overflows. Keeps BC and IX.
multiply
        ld a,h
        or a
        jr z,multiply_by_l
        ex de,hl
        ld a,h
        add a,#FF
        ret c
multiply_by_l
        ld a,l
        ld l,h
multiply_bit
        srl a
        jr nc,multiply_next
        add hl,de
        ret c
multiply_next
        or a
        ret z
        sla e
        rl d
        jr nc,multiply_bit
        ret

; Copies C bytes, or none, from HL to DE, and steps past them. Keeps A.
copy_bytes
        ld b,0
        inc c
        dec c
        ret z
        ldir
        ret

; Copies a real from HL to DE. Keeps A.
copy_real
        rept REAL
        ldi
        endm
        ret

; Copies BC bytes, or none, from HL to DE. They may overlap.
move_block
        ld a,b
        or c
        ret z
        call compare_words
        ret z
        jr c,move_up
        ldir
        ret
move_up add hl,bc
        dec hl
        ex de,hl
        add hl,bc
        dec hl
        ex de,hl
        lddr
        ret

; Fills B bytes from HL with zeros, or with A, and steps past them.
fill_zeros
        xor a
fill_bytes
        ld (hl),a
        inc hl
        djnz fill_bytes
        ret

jump_hl jp (hl)
jump_ix jp (ix)
jump_bc push bc
        ret
