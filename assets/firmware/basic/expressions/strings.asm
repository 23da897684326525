; Making, joining and comparing strings. An argument's descriptor is held, and not its characters,
; which move when the heap is collected.

; Reads the quoted string at IY. Its characters stay in the program.
string_literal
        push iy
        pop hl
        inc hl
        push hl
        call measure_quoted
        push hl
        pop iy
        call current
        pop hl
; Makes `value` the B characters at HL, which are not copied unless a variable must keep them.
string_in_place
        ld (new_string+1),hl
        ld a,b
        ld (new_string),a
        jp push_string

; Steps HL past the rest of a quoted string, and gives its length in B. One that runs to the end
; of the line loses its trailing blanks. Keeps DE.
measure_quoted
        ld b,-1
measure_quoted_next
        inc b
        ld a,(hl)
        or a
        jr z,trim_blanks
        inc hl
        cp QUOTE
        jr nz,measure_quoted_next
        ret

; Shortens the B characters before HL by the blanks that end them. Keeps DE and HL.
trim_blanks
        push hl
        inc b
trim_blank
        dec b
        jr z,trimmed
        dec hl
        ld a,(hl)
        call is_blank
        jr z,trim_blank
trimmed pop hl
        ret

; Reads a string expression, and gives its descriptor in HL. Keeps BC and DE.
get_descriptor
        push bc
        push de
        call evaluate
        pop de
        pop bc
need_string
        ld hl,(value)
        ld a,(value_type)
        cp STRING
        ret z
        jp type_mismatch

; Reads a string expression, or takes `value`, and releases it as release_string does.
get_string
        call evaluate
take_string
        call need_string
        jp release_string

concatenate
        ex de,hl
        call follow
        push hl
        ld b,(hl)
        call need_string
        ld a,(hl)
        add a,b
        ld a,E_STRING_TOO_LONG
        jp c,raise
        ld a,(hl)
        add a,b
        call allocate_string
        pop hl
        push hl
        call copy_string
        ld hl,(value)
        call copy_string
        call take_string
        pop hl
; Releases the string at HL, and makes the new string `value`.
replace_string
        call release_string
        jp push_string

; Copies the characters of the string at HL to DE, and steps DE past them.
copy_string
        ld c,(hl)
        inc hl
        call follow
        jp copy_bytes

; As compare_values.
compare_strings
        push de
        call take_string
        pop hl
        push de
        ld c,b
        call follow
        call release_string
        pop hl
        inc b
        inc c
compare_character
        dec b
        jr z,compare_left_ended
        dec c
        ld a,1
        ret z
        ld a,(de)
        cp (hl)
        inc de
        inc hl
        jr z,compare_character
        jp comparison
compare_left_ended
        ld a,b
        dec c
        ret z
        dec a
        ret

fn_len  call take_string
        jp set_byte

fn_asc  call first_code
        jp set_byte

; Gives in A the first character of `value`.
first_code
        call take_string
        ld a,(de)
        ret nz
        jp improper_argument

fn_lower
        ld a,"A"
        db SKIP_2_USING_HL
fn_upper
        ld a,"a"
        push af
        call need_string
        call is_own_string
        call nc,duplicate
        pop de                          ; D is the first of the letters to change
        ld hl,(value)
        ld b,(hl)
        inc b
        inc hl
        call follow
change_case
        dec b
        ret z
        ld a,(hl)
        sub d
        cp LETTERS
        jr nc,change_case_next
        ld a,(hl)
        xor CASE_BIT
        ld (hl),a
change_case_next
        inc hl
        jr change_case

fn_space
        call byte_argument
        ld c," "
        jr repeat_character

; STRING$(count,code|string)
fn_string
        call get_byte
        push af
        call expect_comma
        call evaluate
        call expect_close
        ld a,(value_type)
        cp STRING
        push af
        call z,first_code
        ld c,a
        pop af
        jr z,string_of_c
        call byte_argument
        ld c,a
string_of_c
        pop af
        jr repeat_character

fn_chr  call byte_argument
        scf
; Makes `value` the character A if carry is set, and otherwise the empty string.
character_string
        ld c,a
        sbc a,a
        and 1
; Makes `value` A of the character C.
repeat_character
        call allocate_string
        ld b,a
        or a
        ld a,c
        ex de,hl
        call nz,fill_bytes
        jp push_string
