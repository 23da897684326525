; Between reals and whole numbers, which are held as a magnitude and a sign: an
; integer has 16 bits, and a binary has 32, in the place of a real's mantissa.

; REAL FROM INTEGER makes a real at DE of HL, with the sign in bit 7 of A. It
; returns the real in HL, and corrupts only AF and DE.
real_from_integer
        proc
        local bits, next, store
        push bc
        ld b,a
        ld c,REAL_BIAS+16
        ld a,h
        or a
        jr nz,bits
        ld c,REAL_BIAS+8
        ld h,l
        ld l,a
        or h
        jr nz,bits
        ld b,a
        ld c,a
        jr store

next    dec c
        add hl,hl
        xor a
        or h
bits    jp p,next
store   ex de,hl
        push hl
        xor a
        ld (hl),a
        inc hl
        ld (hl),a
        inc hl
        ld (hl),e
        inc hl
        ld a,d
        xor b
        and low ~REAL_SIGN_BIT
        xor b
        ld (hl),a
        inc hl
        ld (hl),c
        pop hl
        pop bc
        ret
        endp

; REAL FROM BINARY takes the sign in bit 7 of A, and corrupts only AF and IX.
real_from_binary
        push bc
        ld b,a
        ld c,0
        ld a,REAL_BIAS+REAL_BITS
real_from_bytes
        push de
        push af
        call real_load
        pop af
        call real_normalise
        pop de
        pop bc
        ret

; REAL FROM LONG is the same for 40 bits, of which C has the lowest eight.
real_from_long
        push bc
        ld b,a
        ld a,REAL_BIAS+REAL_BITS+8
        jr real_from_bytes

; Points IX at the four bytes at HL, and loads them into DEHL.
real_load
        push hl
        pop ix
        ld l,(hl)
        ld h,(ix+1)
        ld e,(ix+2)
        ld d,(ix+REAL_TOP)
        ret

; REAL TO INTEGER rounds to HL, with the sign in bit 7 of A and in the sign flag.
; Carry is clear if it does not fit. It leaves IX on the real, and keeps the rest.
real_to_integer
        proc
        local bits, next, count, rounded, nought, large
        push hl
        pop ix
        ld a,REAL_BIAS+16
        sub (ix+REAL_EXPONENT)
        jr c,large
        cp 16+1
        jr nc,nought
        push bc
        ld h,(ix+REAL_TOP)
        set 7,h
        ld l,(ix+2)
        ld c,(ix+1)
        cp 8
        jr c,bits
        sub 8
        ld c,l
        ld l,h
        ld h,0
bits    ld b,a
        ld a,c
        inc b
        jr count

next    srl h
        rr l
        rra
count   djnz next
        pop bc
        rla
        jr nc,rounded
        inc hl
        ld a,h
        or l
        jr z,large
rounded ld a,(ix+REAL_TOP)
        or a
        scf
        ret

nought  xor a
        ld h,a
        ld l,a
        scf
        ret

large   or #FF
        ret
        endp

; How a real is made whole: what is added to the magnitude once its fraction has gone.
REAL_NEAREST            equ 1           ; the first bit of the fraction
REAL_FLOOR              equ 2           ; 1, if it is negative and has any fraction

; REAL TO BINARY rounds, REAL FIX drops the fraction, and REAL INT goes towards
; minus infinity. They return the sign in bit 7 of B, and in C how many bytes
; are needed, from 1 to 4. If the binary would not fit, carry is clear and the
; real is left alone. They corrupt only AF and IX besides.
real_to_binary
        ld a,REAL_NEAREST
        jr real_make_whole

real_int
        ld a,REAL_FLOOR
        jr real_make_whole

real_fix
        xor a
real_make_whole
        proc
        local nonzero, fits, negative, shift, near, store, counted, done
        push de
        push bc
        ld b,a
        call real_load
        ld a,(ix+REAL_EXPONENT)
        or a
        jr nz,nonzero
        ld (ix+REAL_TOP),a
        ld d,a
nonzero cp REAL_BIAS+REAL_BITS+1
        jr c,fits
        push ix
        pop hl
        pop bc
        or #FF
        jr done

fits    bit 7,d
        set 7,d
        jr nz,negative
        res 1,b
        ; To round up is to take the least possible away, round down and add 1.
negative
        bit 1,b
        jr z,shift
        ld c,a
        ld a,h
        or l
        dec hl
        ld a,c
        jr nz,shift
        dec de
shift   cpl
        add a,REAL_BIAS+REAL_BITS+1
        cp REAL_BITS+2
        jr c,near
        ld a,REAL_BITS+8
near    call real_shift_right
        ld a,c
        rlca
        and b
        srl b
        or b
        jr z,store
        inc hl
        ld a,h
        or l
        jr nz,store
        inc de
store   pop bc
        ld a,(ix+REAL_TOP)
        and REAL_SIGN_BIT
        ld b,a
        ld c,4
        ld a,d
        or a
        jr nz,counted
        dec c
        or e
        jr nz,counted
        dec c
        or h
        jr nz,counted
        dec c
counted push bc
        call real_store
        pop bc
done    pop de
        ret
        endp
