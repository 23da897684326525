; Addition and subtraction.

; Shifts DEHL right by A places, and returns the eight bits below it in C.
real_shift_right
        proc
        local bytes, bits, next
        ld c,0
        sub 8
        jr c,bits
bytes   ld c,l
        ld l,h
        ld h,e
        ld e,d
        ld d,0
        sub 8
        jr nc,bytes
bits    and 7
next    dec a
        ret m
        srl d
        rr e
        rr h
        rr l
        rr c
        jr next
        endp

; Negates DEHL.
real_negate_mantissa
        xor a
        sub l
        ld l,a
        ld a,0
        sbc a,h
        ld h,a
        ld a,0
        sbc a,e
        ld e,a
        sbc a,a
        sub d
        ld d,a
        ret

; The sum is just the greater operand, whose exponent is at DE.
real_add_nothing
        ld hl,-REAL_EXPONENT
        add hl,de
        ex de,hl
        push ix
        pop hl
        jp real_move

; REAL REVERSE SUBTRACT takes the real at HL from the one at DE.
real_reverse_subtract
        call real_negate

; REAL ADD lines the lesser operand up with the greater, keeping eight more bits.
real_add
        proc
        local ordered, difference
        push hl
        pop ix
        ld bc,REAL_EXPONENT
        add hl,bc
        ex de,hl
        add hl,bc
        ld a,(de)
        sub (hl)
        jr nc,ordered
        ex de,hl
        neg
ordered cp REAL_BITS+1
        jr nc,real_add_nothing
        ld c,(hl)
        inc c
        dec c
        jr z,real_add_nothing
        push de
        pop iy                          ; the greater's exponent, after its mantissa
        dec hl
        ld d,(hl)
        dec hl
        ld e,(hl)
        dec hl
        ld c,(hl)
        dec hl
        ld l,(hl)
        ld h,c
        ld b,d
        set 7,d
        call real_shift_right
        ld a,b
        ld b,(iy-1)
        xor b
        jp m,difference
        ld a,(iy-4)
        add a,l
        ld l,a
        ld a,(iy-3)
        adc a,h
        ld h,a
        ld a,(iy-2)
        adc a,e
        ld e,a
        ld a,b
        set 7,a
        adc a,d
        ld d,a
        ld a,(iy+0)
        jr nc,real_round
        rr d
        rr e
        rr h
        rr l
        rr c
        inc a
        jr nz,real_round
        jp real_overflow

difference
        xor a
        sub c
        ld c,a
        ld a,(iy-4)
        sbc a,l
        ld l,a
        ld a,(iy-3)
        sbc a,h
        ld h,a
        ld a,(iy-2)
        sbc a,e
        ld e,a
        ld a,b
        set 7,a
        sbc a,d
        ld d,a
        ld a,(iy+0)
        jr nc,real_normalise
        ; The exponents were equal, so C is 0, and the other was the greater.
        call real_negate_mantissa
        ld a,b
        cpl
        ld b,a
        ld a,(iy+0)
        endp                            ; and on into real_normalise
