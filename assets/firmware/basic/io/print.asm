; PRINT, with its zones and formats, and WRITE.

; PRINT [#stream,] items
do_print
        call any_stream
print_more
        call current
        jp c,new_line
print_item
        call choose
        db ";"
        dw print_joined
        db ","
        dw print_zone
        db T_SPC
        dw print_spc
        db T_TAB
        dw print_tab
        db T_USING
        dw print_using
        db 0
        call evaluate
        call print_value
        jr print_more

print_zone
        call position
        ld a,(zone)
        ld c,a
        ld a,d
print_zone_passed
        sub c
        jr nc,print_zone_passed
        neg
        ld b,a
        add a,c                         ; the whole of the next zone must fit
        jr nc,print_zone_measured
        sbc a,a
print_zone_measured
        call fits
        ld a,b
        jr nc,print_spaces
        call new_line
        jr print_joined

print_tab
        call columns_argument
        jr z,print_tab_place
        dec hl
        call within_width
print_tab_place
        sub d
        jr nc,print_spaces
        call new_line
        ld a,l
        jr print_spaces

print_spc
        call columns_argument
        call within_width
print_spaces
        call put_spaces
print_joined
        call current
        ret c
        jr print_item

; Reads "(count)" into HL, as 0 if it is negative, with A zero and Z if it is 0. Gives DE as
; `position` does.
columns_argument
        call parenthesis
        call to_integer
        call position
        bit 7,h
        jr z,columns_counted
        ld hl,0
columns_counted
        ld a,h
        or l
        ret

; Gives HL modulo the width E, in A and L.
within_width
        ld a,e
        cp ENDLESS
        ld a,l
        ret z
        ld c,e
        xor a
        ld b,a
within_width_next
        sbc hl,bc
        jr nc,within_width_next
        add hl,bc
        ld a,l
        ret

; Gives carry if A more characters do not fit after `position`. Keeps B, DE and HL.
fits    ld c,a
        ld a,e
        xor ENDLESS
        ret z
        ld a,e
        sub d
        ret c
        cp c
        ret

; Starts a new line if A characters do not fit on this one. Keeps B, DE and HL.
make_fit
        cp 2
        ret c
        push de
        ld c,a
        call position
        ld a,d
        or a
        ld a,c
        call nz,fits
        call c,new_line
        pop de
        ret

print_value
        ld a,(value_type)
        cp STRING
        jr z,print_string
        call value_text
        ex de,hl
        ld a,b
        inc a
        call make_fit
        call put_text
        ld a," "
        jp put_character

; A string starts a new line if its characters before any control code do not fit.
print_string
        call take_string
        ld h,d
        ld l,e
        ld c,-1
print_text_measure
        inc c
        ld a,c
        cp b
        jr z,print_text_measured
        ld a,(hl)
        inc hl
        cp " "
        jr nc,print_text_measure
print_text_measured
        ld a,c
        call make_fit
        jp put_text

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

; WRITE [#stream,] values
do_write
        call any_stream
        call current
        jp c,new_line
write_value
        call evaluate
        ld a,(value_type)
        cp STRING
        jr z,write_string
        call unspaced_text
        ex de,hl
        call put_text
        jr write_more
write_string
        call put_quote
        call take_string
        call put_text
        call put_quote
write_more
        call current
        jp c,new_line
        cp ";"
        jr z,write_separator
        ld a,","
write_separator
        call expect_a
        ld a,","
        call put_character
        jr write_value

put_quote
        ld a,QUOTE
        jp put_character
