; How operations end. Each has a mantissa in DEHL, the eight bits below that in
; C, a sign in bit 7 of B and an exponent in A. The real goes to IX, which is
; returned in HL.

; Takes any mantissa.
real_normalise
        proc
        local bytes, bits, next
        inc d
        dec d
        jr nz,bits
        push bc
        ld b,a
        ld a,e
        or h
        or l
        or c
        ld a,b
        pop bc
        jr z,real_zero
bytes   sub 8
        jr c,real_zero
        jr z,real_zero
        ld d,e
        ld e,h
        ld h,l
        ld l,c
        ld c,0
        inc d
        dec d
        jr z,bytes
bits    jp m,real_round
next    dec a
        jr z,real_zero
        sla c
        adc hl,hl
        rl e
        rl d
        jp p,next
        endp

; Takes a mantissa whose top bit is set.
real_round
        proc
        local store
        rl c
        jr nc,store
        inc l
        jr nz,store
        inc h
        jr nz,store
        inc e
        jr nz,store
        inc d
        jr nz,store
        inc a
        jr z,real_overflow
store   ld (ix+REAL_EXPONENT),a
        ld a,d
        xor b
        and low ~REAL_SIGN_BIT
        xor b
        ld d,a
        endp

; Stores DEHL as it is, and sets carry.
real_store
        ld c,l
        ld a,h
        push ix
        pop hl
        ld (hl),c
        ld (ix+1),a
        ld (ix+2),e
        ld (ix+REAL_TOP),d
        scf
        ret

; The result is zero, as is whatever is too small to hold.
real_zero
        xor a
        ld (ix+REAL_EXPONENT),a
        ld d,a
        ld e,a
        ld h,a
        ld l,a
        jr real_store

; The result is too large, and becomes the largest real of the sign in B.
real_overflow
        ld hl,#FFFF
        ld (ix+REAL_EXPONENT),l
        ld a,b
        or low ~REAL_SIGN_BIT
        ld d,a
        ld e,l
        call real_store
        or #FF
        ret

; Ends a product or a quotient. On the stack is IX, and under that a word with the
; sign in bit 15 and the exponent plus REAL_BIAS, which is 1 too many if carry is set.
real_conclude
        proc
        local right, large
        pop ix
        ex (sp),hl
        jr nc,right
        dec hl
right   ld b,h
        ld a,l
        pop hl
        add a,REAL_BIAS
        bit 0,b
        jr nz,large
        jr nc,real_zero
        or a
        jr nz,real_round
        jr real_zero

large   jr nc,real_round
        jr real_overflow
        endp
