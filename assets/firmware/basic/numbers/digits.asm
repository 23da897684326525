; A number as decimal digits. IX points to the first, D says how many there are,
; and E how many places come before the point, which is signed. Zero has no digits.

; Makes the digits of the value at HL, whose type is in A, and sets number_sign.
number_to_digits
        proc
        local real, convert, next, divide, byte, bits, less, keep
        cp NUMBER_REAL
        jr z,real
        ld e,(hl)
        inc hl
        ld b,(hl)
        ld h,b
        ld l,e
        call magnitude
        ; The same for the magnitude in HL, with the sign in B.
number_word_to_digits
        ld (number_value),hl
        ld hl,number_value+1
        ld c,2
        ld e,0
        jr convert

real    ex de,hl
        ld hl,number_value
        call REAL_MOVE
        call REAL_TO_DECIMAL
        ; Each division of the C bytes up to HL by ten gives a digit, from the last.
convert ld a,b
        ld (number_sign),a
        ld ix,number_digits_end
        ld d,0
next    ld a,(hl)
        or a
        jr nz,divide
        dec hl
        dec c
        jr nz,next
        ret

divide  push hl
        push bc
        xor a
byte    ld b,8
bits    sla (hl)
        rla
        cp 10
        jr c,less
        sub 10
        inc (hl)
less    djnz bits
        dec hl
        dec c
        jr nz,byte
        pop bc
        pop hl
        inc e
        or a
        jr nz,keep
        cp d
        jr z,next                       ; zeros at the end are not kept
keep    dec ix
        ld (ix+0),a
        inc d
        jr next
        endp

; Rounds to A digits, which is signed. Keeps C and HL.
number_keep_digits
        proc
        local some, carry, first, done
        or a
        jp p,some
        ld d,0
        ret

some    cp d
        ret nc
        ld d,a
        ld b,a
        push hl
        push ix
        pop hl
        add a,l
        ld l,a
        adc a,h
        sub l
        ld h,a
        ld a,(hl)
        cp 5
        jr c,done
        inc b
carry   ld (hl),0
        dec b
        jr z,first
        dec hl
        inc (hl)
        ld a,(hl)
        cp 10
        jr z,carry
        jr done

first   inc (hl)
        inc e
        ld a,d
        cp 1
        adc a,b
        ld d,a
done    pop hl
        ret
        endp

; Puts the next digit at HL. There are zeros between the point and the first digit
; of a small number, and after the last of any.
number_put_digit
        proc
        local reached
        xor a
        bit 7,e
        jr z,reached
        inc e
        jr number_put_figure

reached cp d
        jr z,number_put_figure
        dec d
        ld a,(ix+0)
        inc ix
        endp
number_put_figure
        add a,"0"
; Puts A at HL, and moves on.
number_put
        ld (hl),a
        inc hl
        ret

; Puts an E and the power of ten in A, with its sign and two digits.
number_put_power
        proc
        local signed, tens
        ld (hl),"E"
        inc hl
        ld (hl),"+"
        or a
        jp p,signed
        ld (hl),"-"
        neg
signed  inc hl
        ld (hl),"0"-1
tens    inc (hl)
        sub 10
        jr nc,tens
        inc hl
        add a,10
        jr number_put_figure
        endp

; Ends the text at HL, and returns it.
number_end_text
        ld (hl),0
        ld a,l
        ld hl,number_buffer
        sub l
        ld b,a
        ret

; ROUND rounds the real at HL to A decimal places, which is signed.
number_round
        proc
        local done
        push hl
        ex de,hl
        ld hl,number_value
        call REAL_MOVE
        push af
        call REAL_SCALE
        call c,REAL_TO_BINARY
        pop de
        jr nc,done                      ; it has no digits so far down
        ld a,b
        call REAL_FROM_BINARY
        xor a
        sub d
        call REAL_SCALE
        ex de,hl
        pop hl
        jp REAL_MOVE

done    pop hl
        ret
        endp
