; The string functions and operators, and the MID$ statement. An argument's descriptor is held,
; and not its characters, which move when the heap is collected.

WHOLE_STRING            equ 255
MOST_DIGITS             equ 16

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

; Steps HL past the rest of a quoted string, and gives its length in B. Keeps DE.
measure_quoted
        ld b,-1
measure_quoted_next
        inc b
        ld a,(hl)
        or a
        ret z
        inc hl
        cp QUOTE
        jr nz,measure_quoted_next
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

; LEFT$(string,count)
fn_left call string_and_count
        ld b,0
        jr substring

; RIGHT$(string,count)
fn_right
        call string_and_count
        ld a,(hl)
        sub c
        ld b,a
        jr nc,substring
; Makes `value` a copy of the string at HL.
duplicate
        ld bc,WHOLE_STRING
        jr substring

string_and_count
        call get_descriptor
        call comma_byte
        ld c,a
        jp expect_close

; Reads ",start[,count])", and gives in B how many characters to skip, and the count in C.
; Keeps HL.
get_span
        call comma_count
        dec a
        ld b,a
        ld c,WHOLE_STRING
        call accept_comma
        jp nz,expect_close
        call get_byte
        ld c,a
        jp expect_close

; Gives in A and C how many of C characters the string at HL has after its first B.
clip_span
        ld a,(hl)
        sub b
        jr nc,clip_span_count
        xor a
clip_span_count
        cp c
        jr c,clip_span_done
        ld a,c
clip_span_done
        ld c,a
        ret

; Gives in HL the address of character B, from 0, of the string at HL.
span_address
        inc hl
        call follow
        ld a,b
        jp add_byte

; MID$(string,start[,count])
fn_mid  call expect_open
        call get_descriptor
        call get_span
; Makes `value` up to C characters of the string at HL, after its first B.
substring
        call clip_span
        call allocate_string
        push hl
        call span_address
        call copy_bytes
        pop hl
        jp replace_string

; MID$(variable,start[,count])=string
do_mid  call expect_open
        call string_variable
        call move_to_heap
        call get_span
        call expect_equals
        push hl
        push bc
        call get_string
        ld a,b
        pop bc
        pop hl
        cp c
        jr nc,mid_replace
        ld c,a
mid_replace
        call clip_span
        call span_address
        ex de,hl
        jp copy_bytes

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

; INSTR([start,]string,sought)
fn_instr
        call evaluate
        ld a,(value_type)
        cp STRING
        ld c,1
        jr z,instr_strings
        call byte_argument
        or a
        jp z,improper_argument
        ld c,a
        call expect_comma
        call get_descriptor
instr_strings
        ld hl,(value)
        push hl
        call expect_comma
        call get_descriptor
        call expect_close
        call release_string
        pop hl
        push de
        push bc
        call release_string
        ld a,b
        pop bc                          ; B is the length sought, and C the place to try
        ex de,hl
        pop de
        sub c
        jp c,set_false
        inc a
        push af                         ; how many characters are left from there
        dec hl
        ld a,c
        call add_byte
        pop af
instr_try
        cp b
        jp c,set_false
        push af
        push bc
        push de
        push hl
        inc b
instr_character
        dec b
        jr z,instr_tried
        ld a,(de)
        cp (hl)
        inc de
        inc hl
        jr z,instr_character
instr_tried
        pop hl
        pop de
        pop bc
        jr z,instr_found
        pop af
        dec a
        inc hl
        inc c
        jr instr_try
instr_found
        pop af
        ld a,c
        jp set_byte

fn_str  call value_text
; Makes `value` a copy of the B characters at HL, which are not in the heap.
text_string
        ld a,b
        ld c,b
        call allocate_string
        call copy_bytes
        jp push_string

; HEX$(number[,digits]) and BIN$(number[,digits])
fn_bin  ld c,1
        db SKIP_2_USING_HL
fn_hex  ld c,4
        call get_address
        ld b,0
        call accept_comma
        jr nz,radix_string
        ld a,MOST_DIGITS+1
        call get_below
        ld b,a
radix_string
        call expect_close
        ex de,hl
        push iy
        call number_radix_text
        pop iy
        jr text_string

; DEC$(number,format)
fn_dec  call evaluate
        call need_number
        call push_value
        call expect_comma
        call get_string
        ex de,hl
        call nz,numeric_field
        jp nc,improper_argument
        ld a,b
        or a
        jp nz,improper_argument
        call expect_close
        call pushed_value
        ex de,hl
        ld a,c
        call format_number
        call text_string
        jp drop_pushed_value

; The string is ended with a zero where it lies, for a moment.
fn_val  call take_string
        jp z,set_false
        ld h,d
        ld l,e
        call add_byte
        ld a,(hl)
        ld (hl),0
        push hl
        push af
        ex de,hl
        call read_number
        pop de
        pop hl
        ld (hl),d
        ret c
        or a                            ; what starts like a number must be one
        jp z,set_false
        cp E_OVERFLOW
        call z,warn
        jp type_mismatch
