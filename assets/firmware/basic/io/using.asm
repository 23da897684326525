; PRINT USING. The numeric fields are in numbers/.

; USING format;value,... The format is used round and round.
print_using
        call get_descriptor
        call expect
        db ";"
        ld c,0                          ; how much of the format has been used
using_value
        push hl
        push bc
        call evaluate
        pop bc
        pop hl
using_again
        ld a,c
        push af
        call next_field
        pop de
        jr c,using_field
        ld c,0
        ld a,d
        or a
        jr nz,using_again
        jp improper_argument
using_field
        push hl
        push bc
        call print_field
        pop bc
        pop hl
        call current
        jr c,using_ended
        cp ";"
        jr z,using_separator
        ld a,","
using_separator
        call expect_a
        jr nc,using_value
        or a
using_ended
        push af
        call next_field
        call release_string
        pop af
        ret nc
        jp new_line

; Prints `value` in the field that next_field gave in A and B.
print_field
        or a
        jr nz,print_string_field
        call need_number
        ld hl,value
        call format_number
        ex de,hl
        jp put_text
print_string_field
        ld c,b
        call take_string
        ld a,c
        or a
        jp z,put_text
        sub b
        jr nc,print_padded
        ld b,c
        xor a
print_padded
        push af
        call put_text
        pop af
        jp put_spaces

; Prints the format whose descriptor is at HL, after its first C characters, up to a field.
; If there is one, gives carry and C past it, with A zero for a number; for a string, B is
; the width, or zero for any. Keeps HL.
next_field
        push hl
        ld a,(hl)
        push af
        sub c
        ld b,c
        ld c,a
        call span_address
        ld b,c
        call scan_format
        pop hl
        push af
        ld a,h
        sub b
        ld c,a
        ld b,d
        pop af
        pop hl
        ret

; The same for the B characters at HL, leaving in B how many remain, and the width in D.
scan_format
        ld a,b
        or a
        ret z
        call numeric_field
        ld a,0
        ret c
        ld a,(hl)
        inc hl
        dec b
        ld d,0
        cp "&"
        scf
        ret z
        inc d
        cp "!"
        scf
        ret z
        inc b
        dec b
        jr z,format_literal
        cp BACKSLASH
        jr z,format_spaces
        cp "_"
        jr nz,format_literal
        ld a,(hl)
        inc hl
        dec b
format_literal
        call put_character
        jr scan_format
format_spaces
        push hl
        push bc
format_space
        inc d
        ld a,(hl)
        inc hl
        cp BACKSLASH
        jr z,format_spaces_ended
        cp " "
        jr nz,format_no_field
        djnz format_space
format_no_field
        pop bc
        pop hl
        ld a,BACKSLASH
        jr format_literal
format_spaces_ended
        dec b
        pop hl
        pop hl
        scf
        ret

; number_field and number_using, keeping IY.
numeric_field
        push iy
        call number_field
        pop iy
        ret nc
        ret nz
        jp improper_argument
format_number
        push iy
        call number_using
        pop iy
        ret
