; Laying a number out in a field of PRINT USING or DEC$. C holds the style throughout.

; The text of the value at HL, whose type is in A, in the field that was found last.
number_using
        proc
        local nonzero, scientific, room, ungrouped, some
        call number_to_digits
        ld hl,number_style
        ld c,(hl)
        bit NUMBER_POWER,c
        jr nz,scientific
        ld a,(number_decimals)
        add a,e
        call number_keep_digits
        ld a,d
        or a
        jr nz,nonzero
        ld e,a
        ld (number_sign),a
nonzero ld a,NUMBER_WIDEST
        cp e
        jp p,number_lay_out
        set NUMBER_POWER,c
        set NUMBER_MISFIT,c

        ; With a power of ten, the digits fill all the places before the point.
scientific
        call number_places
        jr nc,room
        set NUMBER_MISFIT,c
        xor a
room    ld l,a
        bit NUMBER_COMMAS,c
        jr z,ungrouped
        srl a
        srl a
        neg
        add a,l
        ld l,a
ungrouped
        ld a,(number_decimals)
        add a,l
        jr nz,some
        set NUMBER_MISFIT,c
        inc a
        bit NUMBER_POINT,c
        jr nz,some
        inc l
some    call number_keep_digits
        ld a,d
        or a
        jr z,number_lay_out
        ld a,e
        ld e,l
        sub l
        endp

; Makes the text, where A is the power of ten if there is one.
number_lay_out
        proc
        local fits, marked, pad, padded, decimal, more, power, done
        push af
        ; The part before the point is first made only to measure it.
        push ix
        push de
        ld hl,number_buffer
        call number_put_whole
        call number_end_text
        pop de
        pop ix
        ld a,(number_width)
        sub b
        jr nc,fits
        set NUMBER_MISFIT,c
        xor a
fits    ld b,a
        ld a,"%"
        bit NUMBER_MISFIT,c
        call nz,number_put
        ld a," "
        bit NUMBER_STARS,c
        jr z,marked
        ld a,"*"
marked  inc b
        jr padded

pad     call number_put
padded  djnz pad
        call number_put_whole
        bit NUMBER_POINT,c
        jr z,power
        ld (hl),"."
        inc hl
        ld a,(number_decimals)
        ld b,a
        ld a,NUMBER_WIDEST
        sub e
        cp b
        jr nc,more
        ld b,a
        jr more

        ; A field with no places at all still shows one digit.
decimal call number_put_digit
more    dec b
        jp p,decimal
        inc d
        dec d
        jr nz,decimal
power   pop af
        bit NUMBER_POWER,c
        call nz,number_put_power
        bit NUMBER_SIGN_AFTER,c
        jr z,done
        call number_sign_character
        call number_put
done    jp number_end_text
        endp

; Returns in A how many places before the point are left for digits, or sets carry
; if the sign and the currency do not fit. Corrupts B.
number_places
        proc
        local sign, counted
        ld a,(number_currency)
        add a,#FF
        ld b,0
        rl b
        bit NUMBER_SIGN_AFTER,c
        jr nz,counted
        bit NUMBER_POWER,c
        jr nz,sign
        ld a,(number_sign)
        rla
        jr nc,counted
sign    inc b
counted ld a,(number_width)
        sub b
        ret
        endp

; Returns a minus, a plus or a space in A, with zero set for the space.
number_sign_character
        ld a,(number_sign)
        and #80
        ld a,"-"
        ret nz
        bit NUMBER_PLUS,c
        ld a,"+"
        ret nz
        ld a," "
        ret

; Puts all that comes before the point, but for the padding.
number_put_whole
        proc
        local signed, digits, next, thirds
        bit NUMBER_SIGN_AFTER,c
        jr nz,signed
        call number_sign_character
        call nz,number_put
signed  ld a,(number_currency)
        or a
        call nz,number_put
        xor a
        cp e
        jp m,digits
        call number_places
        ret c
        ret z
        xor a
        jp number_put_figure

digits  ld b,e
next    call number_put_digit
        dec b
        ret z
        bit NUMBER_COMMAS,c
        jr z,next
        ld a,b
thirds  sub 3
        jr c,next
        jr nz,thirds
        ld a,","
        call number_put
        jr next
        endp
