; Text to number.

; Why there is no number. The first two are also BASIC's errors.
NUMBER_TOO_LARGE        equ 6
NUMBER_MALFORMED        equ 13
NUMBER_ABSENT           equ 0

NUMBER_DIGITS_READ      equ 12          ; what 40 bits hold; any more count as zeros
NUMBER_HUGE_POWER       equ 100
NUMBER_LOWER_CASE       equ #20
NUMBER_TAB              equ 9

; Reads the number at HL into the five bytes at DE: decimal with an optional sign,
; or & or &H with hex digits, or &X with binary ones. It sets carry and returns the
; type in A, the radix in C, and HL after the last character of the number.
; Otherwise A says why not, and the value is the integer 0 unless it was too large.
number_parse
        call number_skip_blanks
        call number_take_sign
        jr nz,number_parse_unsigned
        call number_parse_decimal
        ret c
        or a
        ret nz
number_malformed
        ld a,NUMBER_MALFORMED
        or a
        ret

; The same, with no sign.
number_parse_unsigned
        call number_skip_blanks
        ld b,0
        cp "&"
        jr nz,number_parse_decimal
        proc
        local prefixed, next, shift, large, past
        push de
        pop ix
        call number_next_character
        or NUMBER_LOWER_CASE
        ld c,2
        cp "x"
        jr z,prefixed
        ld c,16
        cp "h"
prefixed
        call z,number_next_character
        ld de,0
        call number_digit
        jr c,next
        call number_store_integer
        jr number_malformed

next    ex de,hl
        ld b,c
        dec b
shift   add hl,hl
        jr c,large
        srl b
        jr nz,shift
        or l
        ld l,a
        ex de,hl
        inc hl
        call number_digit
        jr c,next
        jr number_store_integer

large   ex de,hl
past    inc hl
        call number_digit
        jr c,past
        ld a,NUMBER_TOO_LARGE
        ret
        endp

; Stores DE at IX, and returns as for an integer.
number_store_integer
        ld (ix+0),e
        ld (ix+1),d
        ld a,NUMBER_INTEGER
        scf
        ret

; The bits of B while a decimal is read.
NUMBER_NEGATIVE         equ 7
NUMBER_PAST_POINT       equ 1
NUMBER_NOT_INTEGER      equ 0

; Reads a decimal whose sign is in B. Blanks within it are ignored.
number_parse_decimal
        proc
        local begun, next, digit, taken, ended, real
        push de
        pop ix
        ld de,0                         ; significant digits, and the power of ten
        call number_store_integer
        ld (number_value),de
        ld (number_value+2),de
        ld (number_value+3),de
        ld c,10
        call number_skip_blanks
        cp "."
        push hl
        push af
        call z,number_next_character
        call number_digit
        jr c,begun
        pop af
        pop hl
        jp z,number_malformed
        xor a
        ret

begun   pop af
        pop hl
next    push hl
        call number_skip_blanks
        call number_digit
        jr c,digit
        ld a,(hl)
        cp "."
        jr nz,ended
        bit NUMBER_PAST_POINT,b
        jr nz,ended
        set NUMBER_PAST_POINT,b
        set NUMBER_NOT_INTEGER,b
        jr taken

digit   call number_append_digit
taken   pop af
        inc hl
        jr next

ended   pop hl
        call number_parse_power
        push hl
        bit NUMBER_NOT_INTEGER,b
        jr nz,real
        ld a,d
        cp 5+1
        jr nc,real
        ld hl,(number_value)
        ld a,(number_value+2)
        or a
        jr nz,real
        or h
        jp m,real
        bit NUMBER_NEGATIVE,b
        call nz,negate
        ex de,hl
        pop hl
        jp number_store_integer

real    push de
        push ix
        pop hl
        ld de,number_value+1
        call REAL_MOVE
        ld a,(number_value)
        ld c,a
        ld a,b
        call REAL_FROM_LONG
        pop de
        ld a,e
        call REAL_SCALE
        pop hl
        ld c,10
        ld a,NUMBER_REAL
        ret c
        ld a,NUMBER_TOO_LARGE
        ret
        endp

; Takes the digit in A into the 40 bits of number_value. D counts the significant
; ones, and E is the power of ten that they are to be multiplied by.
number_append_digit
        proc
        local significant, room, byte, placed
        inc d
        dec d
        jr nz,significant
        or a
        jr z,placed
significant
        push bc
        ld c,a
        ld a,d
        cp NUMBER_DIGITS_READ
        jr c,room
        pop bc
        bit NUMBER_PAST_POINT,b
        ret nz
        inc e
        ret po
        dec e
        ret

room    inc d
        push de
        push hl
        ld de,number_value
        ld b,5
byte    push bc
        ld a,(de)
        ld l,a
        ld h,0
        ld b,h
        add hl,hl
        push hl
        add hl,hl
        add hl,hl
        add hl,bc
        pop bc
        add hl,bc
        ld a,l
        ld (de),a
        inc de
        pop bc
        ld c,h
        djnz byte
        pop hl
        pop de
        pop bc
placed  bit NUMBER_PAST_POINT,b
        ret z
        dec e
        ret po
        inc e
        ret
        endp

; If an E and a power of ten come next, passes them and adds the power to E.
number_parse_power
        proc
        local next, capped, none, positive, summed
        push hl
        push bc
        call number_skip_blanks
        or NUMBER_LOWER_CASE
        cp "e"
        jr nz,none
        call number_next_character
        call number_take_sign
        call number_skip_blanks
        call number_digit
        jr nc,none
        push de
        ld d,0
next    ld e,a
        ld a,d
        ld d,NUMBER_HUGE_POWER
        cp NUMBER_HUGE_POWER/10
        jr nc,capped
        add a,a
        ld d,a
        add a,a
        add a,a
        add a,d
        add a,e
        ld d,a
capped  inc hl
        call number_digit
        jr c,next
        ld a,d
        pop de
        bit NUMBER_NEGATIVE,b
        jr z,positive
        neg
positive
        ld b,a
        add a,e
        ld e,a
        jp po,summed
        ld e,b
summed  pop bc
        pop af
        set NUMBER_NOT_INTEGER,b
        ret

none    pop bc
        pop hl
        ret
        endp

; If A, the character at HL, is a sign, passes it and sets zero. B gets the sign.
number_take_sign
        ld b,1<<NUMBER_NEGATIVE
        cp "-"
        jr z,number_pass_sign
        ld b,0
        cp "+"
        ret nz
number_pass_sign
        inc hl
        ret

; These return the first character that is not blank in A, after HL and from HL.
number_next_character
        inc hl
number_skip_blanks
        ld a,(hl)
        cp " "
        jr z,number_next_character
        sub NUMBER_TAB
        cp 2                            ; a tab, or the line feed that follows it in ASCII
        ld a,(hl)
        jr c,number_next_character
        ret

; Sets carry if the character at HL is a digit of radix C, whose value is then in A.
number_digit
        proc
        local valued
        ld a,(hl)
        sub "0"
        cp 10
        jr c,valued
        ld a,(hl)
        or NUMBER_LOWER_CASE
        sub "a"
        ccf
        ret nc
        add a,10
valued  cp c
        ret
        endp
