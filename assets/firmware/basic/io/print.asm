; PRINT and WRITE.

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
        inc d
        dec d
        jr z,print_spaces               ; a new line would have no more room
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
