; Random numbers. Programs that seed the generator expect a CPC's own sequence:
;
;       seed = low*REAL_RND_LOW + (high*REAL_RND_SUM)<<16 + the two as one number
;
; where high and low are the halves of the last seed. The result is seed/2^32.

REAL_RND_LOW            equ #8965
REAL_RND_HIGH           equ #6C07
REAL_RND_SUM            equ REAL_RND_LOW+REAL_RND_HIGH

; REAL RANDOMIZE makes a seed from the real's mantissa, which it leaves alone.
real_randomize
        proc
        local next
        call real_sign
        ex de,hl
        call real_reset_rnd
        ret z
        ld hl,real_seed
        ld b,4
next    ld a,(de)
        xor (hl)
        ld (hl),a
        inc de
        inc hl
        djnz next
        ret
        endp

; REAL RESET RND starts the sequence again, and corrupts only HL.
real_reset_rnd
        ld hl,REAL_RND_HIGH
        ld (real_seed),hl
        ld hl,REAL_RND_LOW
        ld (real_seed+2),hl
        ret

; REAL RND puts the next number at HL, and keeps IY too.
real_rnd
        push hl
        ld de,(real_seed+2)
        ld bc,REAL_RND_SUM
        call real_times_word
        push hl
        ld de,(real_seed)
        ld bc,REAL_RND_LOW
        call real_times_word
        add hl,bc
        ld (real_seed),hl
        ld hl,REAL_RND_HIGH
        adc hl,de
        pop de
        add hl,de
        ld (real_seed+2),hl
        pop hl

; REAL LAST RND puts the last number at HL again, and keeps BC and IY too.
real_last_rnd
        ld de,real_seed
        call real_move
        push bc
        ld bc,0
        ld a,REAL_BIAS
        jp real_from_bytes

; Multiplies DE by BC, into DEHL. Corrupts A.
real_times_word
        proc
        local next, done
        ld hl,0
        ld a,16
next    add hl,hl
        rl e
        rl d
        jr nc,done
        add hl,bc
        jr nc,done
        inc de
done    dec a
        jr nz,next
        ret
        endp
