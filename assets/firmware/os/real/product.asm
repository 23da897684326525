; Multiplication and division.

; Points IX and IY at the operands. Returns the sign of their product in H, the
; first's exponent in L, and the second's in A, with zero set if that is 0.
real_operands
        push hl
        pop ix
        push de
        pop iy
        ld a,(ix+REAL_TOP)
        xor (iy+REAL_TOP)
        and REAL_SIGN_BIT
        ld h,a
        ld l,(ix+REAL_EXPONENT)
        ld a,(iy+REAL_EXPONENT)
        or a
        ret

; Adds the multiplicand, IX over DE, to the product, A over C over HL.
REAL_ACCUMULATE macro
        add hl,de
        ld iyl,a
        ld a,c
        adc a,ixl
        ld c,a
        ld a,iyl
        adc a,ixh
        endm

; Halves the product, with carry as its top bit.
REAL_HALVE macro
        rra
        rr c
        rr h
        rr l
        endm

; REAL MULTIPLY takes the multiplier's bits from the lowest up, so that what falls
; off the end of the product cannot affect the rest.
real_multiply
        proc
        local summed, chosen, upper, seventh, small
        call real_operands
        jr z,real_zero
        inc l
        dec l
        jr z,real_zero
        add a,l
        ld l,a
        jr nc,summed
        inc h
summed  push hl
        push ix
        ; Bytes of zero in the multiplier cost little, and whole numbers have them.
        ld a,(ix+1)
        or a
        jr nz,chosen
        ld a,(iy+2)
        or a
        jr z,chosen
        pop iy
        push iy
        push de
        pop ix
chosen  ld e,(ix+0)
        ld d,(ix+1)
        ld c,(ix+2)
        ld a,(ix+REAL_TOP)
        or REAL_SIGN_BIT
        ld ixh,a
        ld ixl,c
        ld hl,0
        ld c,l
        ld b,(iy+0)
        ld a,(iy+1)
        or b
        jr z,upper
        push iy
        ld a,(iy+1)
        ld iyh,a
        xor a
        call real_multiply_byte
        ld b,iyh
        call real_multiply_byte
        pop iy
upper   ld b,(iy+REAL_TOP)
        push bc
        ld b,(iy+2)
        call real_multiply_byte
        pop iy
        ; The last two bits are done apart, to keep in B the bits that they shift out.
        ld b,iyh
        res 7,b
        set 6,b
        srl b
        call real_multiply_bits
        ld b,iyh
        or a
        bit 6,b
        jr z,seventh
        REAL_ACCUMULATE
seventh REAL_HALVE
        rr b
        REAL_ACCUMULATE
        jr nc,small
        REAL_HALVE
        rr b
        scf
small   ccf
        ld d,a
        ld e,c
        ld c,b
        jp real_conclude
        endp

; Multiplies by the eight bits of B.
real_multiply_byte
        proc
        local one, nought, empty
        inc b
        dec b
        jr z,empty
        scf
        rr b
        ; Carry has the first bit, and B the rest below a 1 that marks their end.
real_multiply_bits
        jr nc,nought
one     REAL_ACCUMULATE
nought  REAL_HALVE
        srl b
        jr nc,nought
        jr nz,one
        ret

empty   ld l,h
        ld h,c
        ld c,a
        xor a
        ret
        endp

; The result is the largest real of the sign of the one at IX.
real_division_by_zero
        ld b,(ix+REAL_TOP)
        call real_overflow
        xor a
        ret

; Replaces the real at HL with its reciprocal.
real_invert
        call real_to_spare
        ex de,hl
        push de
        call real_set_one
        pop de

; REAL DIVIDE is long division, a byte of the quotient at a time.
real_divide
        proc
        local summed, normal
        call real_operands
        jr z,real_division_by_zero
        inc l
        dec l
        jp z,real_zero
        neg
        scf
        adc a,l
        ld l,a
        jr nc,summed
        inc h
summed  push hl
        push ix
        xor a
        ld h,a
        sub (iy+0)
        ld e,a
        ld a,h
        sbc a,(iy+1)
        ld d,a
        ld a,h
        sbc a,(iy+2)
        ld c,a
        ld b,(iy+REAL_TOP)
        set 7,b
        sbc a,a
        sub b
        ld b,a
        inc bc
        ld l,(ix+0)
        ld h,(ix+1)
        push hl
        ld l,(ix+2)
        ld h,(ix+REAL_TOP)
        set 7,h
        pop ix
        ld a,1
        call real_divide_try
        or a
        jp m,normal
        ; The first bit was 0, and makes way for one more.
        or #80
        call real_divide_bits
normal  push af                         ; with carry set if it did
        call real_divide_byte
        ld iyh,a
        call real_divide_byte
        ld iyl,a
        call real_divide_byte
        push af
        ld a,#80
        call real_divide_bits
        rrca
        ld c,a
        pop af
        ld l,a
        ld a,iyl
        ld h,a
        ld e,iyh
        pop af
        ld d,a
        jp real_conclude
        endp

; Returns the next eight bits of the quotient in A. The remainder is HL over IX.
; The divisor, negated, is BC over DE, with 1 added to BC in the hope of a carry.
real_divide_byte
        proc
        local great, one, nought
        ld a,h
        or l
        or ixh
        or ixl
        ret z
        ld a,1
        ; Shifts bits into A until a 1 falls out, which leaves carry set.
real_divide_bits
        add ix,ix
        adc hl,hl
        jr c,great
real_divide_try
        add hl,bc
        jr nc,nought
        add ix,de
        jr c,one
        dec hl
        bit 7,h
        scf
        jr z,one
        ; It was only that hope which made the divisor seem to go.
        push ix
        ex (sp),hl
        or a
        sbc hl,de
        ex (sp),hl
        pop ix
        inc hl
        or a
nought  sbc hl,bc
        add a,a
        jr nc,real_divide_bits
        ret

great   add hl,bc
        add ix,de
        jr c,one
        dec hl
        scf
one     rla
        jr nc,real_divide_bits
        ret
        endp
