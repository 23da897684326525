; Parts of strings: LEFT$, RIGHT$, MID$ as a function and a statement, and INSTR.

WHOLE_STRING            equ 255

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
