; What the functions share.
;
; A series is a count, then that many coefficients and one more, from the highest
; power down. They were fitted by least squares to what a CPC 6128 returns for
; some thousands of arguments, and then nudged until the last bits agreed too.

; Replaces x with x times the series at DE in x squared, which is left in real_square.
real_odd_series
        push de
        ex de,hl
        ld hl,real_argument
        call real_move
        ld hl,real_square
        call real_move
        push de
        call real_multiply
        pop hl
        pop de
        call real_series
        ld de,real_argument
        jp real_multiply

; Puts at HL the sum of the series at DE in real_square.
real_series
        proc
        local term
        ld a,(de)
        inc de
        call real_move
term    push af
        ex de,hl
        ld bc,REAL_SIZE
        add hl,bc
        ex de,hl
        push de
        ld de,real_square
        call real_multiply
        pop de
        push de
        call real_add
        pop de
        pop af
        dec a
        jr nz,term
        ret
        endp

; Takes the nearest integer away from the real, and returns its low byte in C and
; its sign in bit 7 of B. Carry is clear if that integer needs more than 16 bits.
real_split
        push hl
        call real_to_integer
        ld b,a
        ld c,l
        ex de,hl
        pop hl
        ret nc
        push bc
        push hl
        ex de,hl
        cpl
        ld de,real_argument
        call real_from_integer
        ex de,hl
        pop hl
        call real_add
        pop bc
        ret

; Negates the real if bit 7 of A is set, and sets carry.
real_apply_sign
        rla
        call c,real_negate
        scf
        ret

; The argument is not one that the function takes.
real_improper
        xor a
        inc a
        ret
