; Number to text, in BASIC's own forms.

NUMBER_BRIEF_DIGITS     equ 6           ; that PRINT shows before an E

; The text of the value at HL, whose type is in A, as PRINT and STR$ give it. It
; begins with a space or a minus.
number_text
        ld c,NUMBER_BRIEF_DIGITS
number_text_to_c_digits
        push bc
        call number_to_digits
        pop bc
number_text_of_digits
        proc
        local signed, scientific, plain, whole, point, fraction
        ld hl,number_buffer
        ld (hl)," "
        ld a,(number_sign)
        rla
        jr nc,signed
        ld (hl),"-"
signed  inc hl
        ; It is written out if that takes at most nine places on each side of the point.
        ld a,NUMBER_DIGITS
        cp e
        jp m,scientific
        add a,e
        sub d
        jp m,scientific
        call plain
        jp number_end_text

scientific
        ld a,c
        call number_keep_digits
        ld a,e
        dec a
        push af
        ld e,1
        call plain
        pop af
        call number_put_power
        jp number_end_text

plain   xor a
        ld b,e
        cp b
        jp m,whole
        call number_put_figure
        jr point

whole   call number_put_digit
        djnz whole
point   ld a,d
        or a
        ret z
        ld (hl),"."
        inc hl
fraction
        call number_put_digit
        inc d
        dec d
        jr nz,fraction
        ret
        endp

; The same as LIST and WRITE give it: with every digit, and with no space.
number_list_text
        ld c,NUMBER_DIGITS
        call number_text_to_c_digits
number_drop_space
        ld a,(hl)
        cp " "
        ret nz
        inc hl
        dec b
        ret

; The text of HL, from 0 to 65535, with no space.
number_unsigned_text
        ld b,0
        call number_word_to_digits
        call number_text_of_digits
        jr number_drop_space

; HEX$ and BIN$: the text of HL, with C bits to a digit, and at least B digits.
number_radix_text
        proc
        local digit, bits, right, figure
        ld de,number_buffer+NUMBER_BUFFER_SIZE-1
        xor a
        ld (de),a
digit   push bc
        xor a
        ld b,c
bits    srl h
        rr l
        rra
        djnz bits
        ld b,c
right   rlca
        djnz right
        pop bc
        cp 10
        jr c,figure
        add a,"A"-"0"-10
figure  add a,"0"
        dec de
        ld (de),a
        dec b
        ld a,h
        or l
        jr nz,digit
        cp b
        jp m,digit
        ld a,low (number_buffer+NUMBER_BUFFER_SIZE-1)
        sub e
        ld b,a
        ex de,hl
        ret
        endp
