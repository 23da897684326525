; Finding a numeric field in the format of PRINT USING or DEC$.

NUMBER_WIDEST           equ 20          ; places, counting the point
NUMBER_POUND            equ #A3

; The bits of a field's style.
NUMBER_PLUS             equ 0           ; a plus is shown as well as a minus
NUMBER_SIGN_AFTER       equ 1
NUMBER_STARS            equ 2
NUMBER_COMMAS           equ 3
NUMBER_POINT            equ 4
NUMBER_POWER            equ 5
NUMBER_MISFIT           equ 6           ; not the field's: this number needs a %

; If a field begins at HL, in a format that has B characters left, sets carry,
; passes the field and remembers it. Zero is then set if it is too wide. Keeps DE.
number_field
        proc
        local no_plus, currency, priced, bare, places, comma, point, decimals
        local measured, no_power, sign, signed, after, none
        push de
        push hl
        push bc
        ld c,b
        ld de,0                         ; the style, and the currency
        ld a,"+"
        call number_accept
        jr nz,no_plus
        set NUMBER_PLUS,d
no_plus ld a,"*"
        call number_accept_two
        jr nz,currency
        set NUMBER_STARS,d
        ld a,"$"
        call number_accept
        ld a,NUMBER_POUND
        call nz,number_accept
        jr nz,places
        jr priced

currency
        ld a,"$"
        call number_accept_two
        ld a,NUMBER_POUND
        call nz,number_accept_two
        jr nz,bare
priced  dec hl
        ld e,(hl)
        inc hl
        jr places

bare    call number_accept_place
        jr z,places
        ld a,"."
        call number_accept
        call z,number_accept_place
        jr nz,none
        dec hl
        dec hl
        inc b
        inc b
        jr point

none    pop bc
        pop hl
        pop de
        or a
        ret

comma   set NUMBER_COMMAS,d
places  call number_accept_place
        jr z,places
        ld a,","
        call number_accept
        jr z,comma
point   ld a,e
        ld (number_currency),a
        ld a,c
        sub b
        ld (number_width),a
        ld e,0
        ld a,"."
        call number_accept
        jr nz,measured
        set NUMBER_POINT,d
        dec e
decimals
        inc e
        call number_accept_place
        jr z,decimals
measured
        ld a,e
        ld (number_decimals),a
        ld a,c
        sub b
        ld e,a
        ld a,"^"
        call number_accept_two
        jr nz,sign
        call number_accept_two
        jr nz,no_power
        set NUMBER_POWER,d
        jr sign

no_power
        dec hl
        dec hl
        inc b
        inc b
sign    bit NUMBER_PLUS,d
        jr nz,signed
        ld a,"-"
        call number_accept
        jr z,after
        ld a,"+"
        call number_accept
        jr nz,signed
        set NUMBER_PLUS,d
after   set NUMBER_SIGN_AFTER,d
signed  ld a,d
        ld (number_style),a
        ld a,e
        pop de
        ld c,e
        pop de
        pop de
        cp NUMBER_WIDEST+1
        sbc a,a
        scf
        ret
        endp

; These set zero and pass the next character of the format, if it is a #, or is A.
number_accept_place
        ld a,"#"
number_accept
        proc
        local ended
        inc b
        dec b
        jr z,ended
        cp (hl)
        ret nz
        inc hl
        dec b
        cp a
        ret

ended   or a
        ret
        endp

; The same for A twice.
number_accept_two
        call number_accept
        ret nz
        call number_accept
        ret z
        dec hl
        inc b
        ret
