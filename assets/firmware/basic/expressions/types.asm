; Setting `value`, and converting it from one type to another.

; Each makes `value` an integer: 0; A, signed; A, unsigned; HL. They keep BC and DE.
set_false
        xor a
set_small
        ld l,a
        rla
        sbc a,a
        ld h,a
        jr set_integer
set_byte
        ld l,a
        ld h,0
set_integer
        ld a,INTEGER
set_typed_word
        ld (value),hl
        ld (value_type),a
        ret

; Makes `value` the number HL, from 0 to 65535.
set_unsigned
        bit 7,h
        jr z,set_integer
        ld de,0
; The same for the 32 bits in DE and HL.
set_long
        ld (value),hl
        ld (value+2),de
        xor a
; Makes a real of the 32 bits in `value`, with the sign in bit 7 of A.
long_to_real
        call real_result
        jp REAL_FROM_BINARY

; Marks `value` as a real, and gives its address in HL. Keeps the rest.
real_result
        ld hl,value_type
        ld (hl),REAL
        inc hl
        ret

; Insists that `value` is a number. Gives carry if it is an integer, which is then in HL.
need_number
        ld hl,(value)
        ld a,(value_type)
        cp STRING
        ret nz
        jp type_mismatch

; Makes `value` a real, and gives its address in HL. Keeps BC.
to_real call need_number
        ex de,hl
        call real_result
        ret nc
        ex de,hl
; Writes the integer HL as a real at DE, and gives that address in HL. Keeps BC.
integer_to_real
        ld a,h
        call magnitude
        jp REAL_FROM_INTEGER

; Gives `value` in HL, rounded: from -32768 to 65535, or to 32767. They keep BC and DE.
to_address
        call need_number
        ret c
        call round_to_word
        ld a,(VALUE_SIGN)
        or a
        ret p
        jr check_word_sign
to_integer
        call need_number
        ret c
        call round_to_word
check_word_sign
        ld a,(VALUE_SIGN)
        xor h
        ret p
        ld a,h
        or l
        ret z
word_overflow
        jp overflow

round_to_word
        ld hl,value
        call REAL_TO_INTEGER
        jr nc,word_overflow
        ret p
        jp negate

; Gives the sign of `value` in A, as 1, 0 or -1, with the flags to match. Keeps BC and DE.
value_sign
        call need_number
        jr c,integer_sign
        ld hl,(VALUE_SIGN)
        ld a,h
        or a
        ret z
        ld h,l
        jr sign_of_h
integer_sign
        ld a,h
        or l
        ret z
sign_of_h
        rl h
        sbc a,a
        or 1
        ret

; Makes `value` of type C. Keeps BC and HL.
convert ld a,(value_type)
        cp c
        ret z
        push hl
        ld a,c
        cp STRING
        jp z,type_mismatch
        push af
        call c,fn_cint
        pop af
        call nc,to_real
        pop hl
        ret

fn_cint call to_integer
        jp set_integer

fn_unt  call to_address
        jp set_integer

; Reads an expression, and stores it as store_value does.
evaluate_into
        push hl
        push bc
        call evaluate
        pop bc
        pop hl
; Stores `value` at HL as type C, and gives in DE the address after it. Keeps C.
store_value
        call convert
        push bc
        ld a,c
        cp STRING
        ex de,hl
        ld hl,value
        call z,keep_string
        ld b,0
        ldir
        pop bc
        ret

; Gives `value` as text at HL, of length B: as LIST and WRITE show it, or as PRINT does.
unspaced_text
        ld bc,number_list_text
        jr text_with
value_text
        ld bc,number_text
text_with
        call need_number
        ld hl,value
; Calls BC, and keeps IY.
call_bc push iy
        call jump_bc
        pop iy
        ret
