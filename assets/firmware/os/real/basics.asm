; Moving, negating and comparing reals.

; REAL PI puts pi at HL, and corrupts only AF and DE.
real_pi ld de,real_pi_value
        jr real_move

; Puts 1 at HL.
real_set_one
        ld de,real_one

; REAL MOVE copies the real at DE to HL. It sets carry and keeps every register.
real_move
        push bc
        push de
        push hl
        ex de,hl
        ld bc,REAL_SIZE
        ldir
        pop hl
        pop de
        pop bc
        scf
        ret

; Copies the real at HL to the spare value, and returns that in HL and the
; original in DE.
real_to_spare
        ex de,hl
        ld hl,real_spare_value
        jr real_move

; REAL NEGATE returns the new sign in bit 7 of A, and corrupts only F and IX.
real_negate
        push hl
        pop ix
        ld a,REAL_SIGN_BIT
        xor (ix+REAL_TOP)
        ld (ix+REAL_TOP),a
        ret

; REAL SIGN returns 1 in A, or 0 with zero set, or -1 with carry set. It leaves
; IX equal to HL, and keeps the rest.
real_sign
        push hl
        pop ix
        xor a
        cp (ix+REAL_EXPONENT)
        ret z
        ld a,(ix+REAL_TOP)
        add a,a
        sbc a,a
        ret c
        inc a
        ret

; REAL COMPARE returns the sign of the first real less the second, as REAL SIGN
; does, and corrupts nothing else.
real_compare
        proc
        local byte, exponents, mantissas, decided, done
        push bc
        push de
        push hl
        ld bc,REAL_EXPONENT
        add hl,bc
        ex de,hl
        add hl,bc
        ld a,(de)
        or (hl)
        jr z,done
        ld a,(de)
        sub (hl)
        dec de
        dec hl
        ld a,(de)
        jr nz,exponents
        ld b,a
        xor (hl)
        ld a,b
        jp m,decided
byte    ld a,(de)
        sub (hl)
        jr nz,mantissas
        dec de
        dec hl
        dec c
        jr nz,byte
        jr done

mantissas
        sbc a,a
        xor b
        jr decided

        ; The sign of the one with the greater exponent settles it.
exponents
        jr nc,decided
        ld a,(hl)
        cpl
decided add a,a
        sbc a,a
        jr c,done
        inc a
done    pop hl
        pop de
        pop bc
        ret
        endp

real_pi_value
        REAL #82,#490F,#DAA2
real_one
        REAL #81,#0000,#0000
real_half
        REAL #80,#0000,#0000
