; Logarithms, exponentials and powers.

REAL_EXP_LEAST          equ REAL_BIAS-30        ; below this exponent, EXP gives 1
REAL_EXP_MOST           equ REAL_BIAS+7         ; above this, it is out of range
REAL_MOST_BY_MULTIPLYING equ 38                 ; greater powers go by logarithms

; REAL LOG10
real_log10
        ld de,real_log10_2
        jr real_logarithm

; REAL LOG
real_log
        ld de,real_ln_2

; The logarithm to base 2, times the real at DE. It is the exponent, plus a series
; in (m-1)/(m+1) for a mantissa m that has been brought as near to 1 as may be.
real_logarithm
        proc
        local near, positive
        call real_sign
        dec a
        or a
        ret nz
        push de
        ld b,(ix+REAL_EXPONENT)
        ld (ix+REAL_EXPONENT),REAL_BIAS
        ld de,real_root_half
        call real_compare
        jr nc,near
        inc (ix+REAL_EXPONENT)
        dec b
near    push bc
        push hl
        call real_to_spare
        ld de,real_one
        call real_add
        pop hl
        ld de,real_one
        call real_reverse_subtract
        ld de,real_spare_value
        call real_divide
        ld de,real_log_series
        call real_odd_series
        pop af
        push hl
        sub REAL_BIAS
        ld l,a
        jr nc,positive
        neg
        ld l,a
positive
        sbc a,a
        ld h,0
        ld de,real_argument
        call real_from_integer
        ex de,hl
        pop hl
        call real_reverse_subtract
        pop de
        jp real_multiply
        endp

; REAL EXP is 2^n times 2^f, where f is at most a half either way. For an odd
; series p and an even one q, 2^f is (q+p)/(q-p), or twice 1/2+p/(q-p).
real_exp
        proc
        local negative, beyond, scaled
        call real_sign
        ld a,(ix+REAL_EXPONENT)
        cp REAL_EXP_LEAST
        jp c,real_set_one
        cp REAL_EXP_MOST+1
        ld b,(ix+REAL_TOP)
        jr nc,beyond
        ld de,real_log2_e
        call real_multiply
        call real_split
        push bc
        ld de,real_exp_odd_series
        call real_odd_series
        push hl
        ld hl,real_spare_value
        ld de,real_exp_even_series
        call real_series
        pop de
        push de
        call real_add
        ex de,hl
        pop hl
        call real_divide
        ld de,real_half
        call real_reverse_subtract
        pop bc
        ld a,(ix+REAL_EXPONENT)
        inc a
        bit 7,b
        jr nz,negative
        add a,c
        jr c,beyond
scaled  ld (ix+REAL_EXPONENT),a
        scf
        ret

negative
        sub c
        jr nc,scaled
beyond  bit 7,b
        jp z,real_overflow
        jp real_zero
        endp

; REAL SQR
real_sqr
        ld de,real_half

; REAL POWER. A negative number has only whole powers.
real_power
        proc
        local nonzero, large, fractional, by_logarithm
        ex de,hl
        call real_sign
        ex de,hl
        jp z,real_set_one
        ld b,a
        call real_sign
        jr nz,nonzero
        inc b
        scf
        ret nz
        ld (ix+REAL_TOP),a
        jp real_division_by_zero

nonzero push hl
        push af
        ; The power is whole if it comes back from being fixed as it was.
        ld hl,real_spare_value
        call real_move
        call real_fix
        jr nc,fractional
        ld c,(hl)
        ld a,b
        call real_from_binary
        call real_compare
        jr nz,fractional
        ld a,(ix+REAL_EXPONENT)
        cp REAL_BIAS+8
        jr nc,large
        ld a,c
        cp REAL_MOST_BY_MULTIPLYING+1
        jr nc,large
        pop af
        pop hl
        jr real_small_power

fractional
        pop af
        pop hl
        jp c,real_improper
        xor a
        jr by_logarithm

large   pop af
        pop hl
        rrc c
        and c                           ; bit 7: an odd power of a negative number
by_logarithm
        push af
        push de
        call real_sign
        call real_apply_sign
        call real_log
        pop de
        call real_multiply
        call c,real_exp
        pop bc
        ret nc
        ld a,b
        jp real_apply_sign
        endp

; Raises to the power of C, which is not 0, with the sign in bit 7 of B. It squares
; once for each bit of C after the first, and multiplies for each that is set.
real_small_power
        proc
        local first, next, start, large
        call real_to_spare
        ex de,hl
        push bc
        ld a,c
        scf
first   adc a,a
        jr nc,first
        jr start

next    push af
        ld d,h
        ld e,l
        call real_multiply
        pop bc
        push bc
        bit 0,c                         ; the carry that was pushed
        ld de,real_spare_value
        call nz,real_multiply
        pop bc
        ld a,b
        jr nc,large
start   add a,a
        jr nz,next
        pop af
        rla
        ccf
        ret c
        jp real_invert

large   pop af
        rla
        jp c,real_zero
        or #FF
        ret
        endp

real_root_half
        REAL #80,#3504,#F334
real_ln_2
        REAL #80,#3172,#17F8
real_log10_2
        REAL #7F,#1A20,#9A85
real_log2_e
        REAL #81,#38AA,#3B29

real_log_series
        db 3
        REAL #7F,#5E57,#4948
        REAL #80,#139B,#080F
        REAL #80,#7638,#9323
        REAL #82,#38AA,#3B20

real_exp_odd_series
        db 1
        REAL #78,#01DE,#6009
        REAL #7E,#3172,#17F8

; This is -q.
real_exp_even_series
        db 2
        REAL #73,#8FEB,#3270
        REAL #7B,#D2D5,#B808
        REAL #80,#8000,#0000
