; Powers of ten.

REAL_EXACT_TENS         equ 13          ; 10^13 is the last that a real holds exactly
REAL_DIGITS             equ 9
REAL_LOG10_2            equ 77          ; in 256ths

; REAL SCALE multiplies by ten to the power of A, which is signed.
real_scale
        proc
        local next, last, divide, done
        ld b,a
        dec b                           ; so that 128 counts as positive
        or a
        scf
        ret z
        jp p,next
        neg
next    ld c,0
        cp REAL_EXACT_TENS
        jr c,last
        sub REAL_EXACT_TENS
        ld c,a
        ld a,REAL_EXACT_TENS
last    push bc
        ld e,a
        add a,a
        add a,a
        add a,e
        ex de,hl
        add a,low (real_tens-REAL_SIZE)
        ld l,a
        adc a,high (real_tens-REAL_SIZE)
        sub l
        ld h,a
        ex de,hl
        bit 7,b
        jr nz,divide
        call real_multiply
        jr done

divide  call real_divide
done    pop bc
        ret nc
        ld a,c
        or a
        jr nz,next
        scf
        ret
        endp

; REAL TO DECIMAL makes the real a binary of nine digits, and returns the power of
; ten that it stands for in E. B is the sign as 1, 0 or -1, C the number of bytes,
; and HL points to the highest of them. Zero has one byte, and a power of 0.
real_to_decimal
        proc
        local nonzero, next, fits
        call real_sign
        ld b,a
        jr nz,nonzero
        ld (hl),a
        ld e,a
        ld c,1
        ret

nonzero push bc
        res 7,(ix+REAL_TOP)
        ; The exponent gives a power that leaves nine or ten digits.
        ld a,(ix+REAL_EXPONENT)
        push hl
        ld e,a
        ld d,0
        ld bc,REAL_LOG10_2
        call real_times_word
        ld de,-(REAL_BIAS*REAL_LOG10_2+REAL_DIGITS*256)
        add hl,de
        ld b,h
        pop hl
        xor a
        sub b
next    push bc
        call real_scale
        ld de,real_ten_digits
        call real_compare
        pop bc
        jr c,fits
        inc b
        ld a,-1
        jr next

fits    ld e,b
        call real_to_binary
        inc hl
        inc hl
        inc hl
        pop af
        ld b,a
        ld d,a
        ret
        endp

; 999999999.5, the least that rounds to ten digits.
real_ten_digits
        REAL #9E,#6E6B,#27FE

real_tens
        REAL #84,#2000,#0000
        REAL #87,#4800,#0000
        REAL #8A,#7A00,#0000
        REAL #8E,#1C40,#0000
        REAL #91,#4350,#0000
        REAL #94,#7424,#0000
        REAL #98,#1896,#8000
        REAL #9B,#3EBC,#2000
        REAL #9E,#6E6B,#2800
        REAL #A2,#1502,#F900
        REAL #A5,#3A43,#B740
        REAL #A8,#68D4,#A510
        REAL #AC,#1184,#E72A
