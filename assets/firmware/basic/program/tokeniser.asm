; Text to tokens. IY points to the text, which ends with a zero.

; Fills the token buffer from the text at IY, and gives the length in BC, with the final zero.
tokenise
        ld hl,(before_program)
        dec hl
        dec hl
        ex de,hl
        ld hl,(token_buffer)
        push hl
        call start_emitting
tokenise_next
        ld a,(iy+0)
        or a
        jr z,tokenise_ended
        call tokenise_item
        jr tokenise_next
tokenise_ended
        call emit
        ld hl,(emit_limit)
        ld de,(emit_at)
        call compare_words
        ld a,E_LINE_TOO_LONG
        jp z,raise
        pop hl
        jp distance

tokenise_item
        call is_letter
        jr c,tokenise_word
        call is_name_character
        jp c,tokenise_number
        cp "&"
        jp z,tokenise_value
        ld a,LETTERS
        call match_keyword
        jr c,tokenise_keyword
        ld a,(iy+0)
        inc iy
        or a
        ret m
        cp " "+1
        jr c,tokenise_space
        cp ":"
        jr z,tokenise_colon
        call emit
        cp QUOTE
        jr z,emit_quoted
        cp "#"
        jp z,no_word
        cp T_BAR
        ret nz
        call no_word
        call emit
tokenise_command_name
        ld a,(iy+0)
        call is_name_character
        jp nc,end_name
        call upper_case
        call emit
        inc iy
        jr tokenise_command_name

tokenise_space
        ld a,(strip_spaces)
        or a
        ret nz
        ld a," "
        jp emit

tokenise_colon
        call no_word
        inc a
        jp emit

tokenise_word
        push iy
        inc iy
        call letter_index
        call match_keyword
        jr nc,tokenise_variable
        pop hl
tokenise_keyword
        ld c,a
        cp T_FIRST_OPERATOR
        jr c,tokenise_not_sign
        cp T_AND
        jp c,emit                       ; signs may stand between line numbers
tokenise_not_sign
        ld hl,line_keywords
        ld b,LINE_KEYWORDS
tokenise_line_keyword
        cp (hl)
        jr z,tokenise_classed
        inc hl
        djnz tokenise_line_keyword
tokenise_classed
        ld hl,word_flag
        ld (hl),b
        call is_after_colon
        ld a,T_COLON
        call z,emit
        bit 7,c
        ld a,T_FUNCTION
        call z,emit
        ld a,c
        call emit
        ld c,":"
; Copies the text that token A is followed by, if any. C is what ends a statement.
emit_raw_text
        cp T_REM
        jp z,emit_remark
        cp T_REMARK
        jp z,emit_remark
        cp T_DEF
        ret z
        sub T_DATA
        cp T_DEFSTR+1-T_DATA
        ret nc
        jp emit_until

tokenise_variable
        pop iy
        ld hl,(emit_at)
        ld a,T_PLAIN_REAL
        call emit
        call no_word
        call emit
        call emit
tokenise_name
        call emit_next
        ld a,(iy+0)
        call is_name_character
        jr c,tokenise_name
        call suffix_token
        jr nz,tokenise_name_ended
        ld (hl),c
        inc iy
tokenise_name_ended
        call end_name
tokenise_after_name                     ; no number can follow a name, so digits there are text
        ld a,(iy+0)
        cp " "
        jr z,tokenise_gap
        call is_letter
        ret c
        call is_name_character
        ret nc
        call emit_next
        jr tokenise_after_name
tokenise_gap
        inc iy
        call tokenise_space
        jr tokenise_after_name

end_name
        ld hl,(emit_at)
        dec hl
        set 7,(hl)
        ret

; Numbers that follow these are line numbers.
line_keywords
        db T_AUTO, T_DELETE, T_EDIT, T_ELSE, T_ERL, T_GOSUB, T_GOTO, T_LIST, T_RENUM
        db T_RESTORE, T_RESUME, T_RUN, T_THEN
LINE_KEYWORDS           equ $-line_keywords

tokenise_number
        call is_digit
        jr nc,tokenise_value
        ld a,(word_flag)
        or a
        jr z,tokenise_value
        call parse_line_number
        ld a,T_LINE_NUMBER
        jr c,emit_word
tokenise_digits                         ; what is no number is kept as it was typed
        call emit_next
        ld a,(iy+0)
        call is_digit
        jr c,tokenise_digits
        ret

tokenise_value
        push iy
        push iy
        pop hl
        ld de,value
        call number_parse_unsigned
        pop iy
        jr c,tokenise_parsed
        cp E_OVERFLOW
        jp nz,emit_next
        push hl
        call print_warning
        pop de
        push iy
        pop hl
        call distance
        ld b,c
        push de
        pop iy
        jp emit_bytes
tokenise_parsed
        push hl
        pop iy
        ld b,a
        ld hl,value
        cp REAL
        ld a,T_REAL
        jr nz,tokenise_integer
        call emit
        jp emit_bytes
tokenise_integer
        call read_word
        ld a,c
        cp 10
        ld a,T_BINARY
        jr c,emit_word
        ld a,T_HEX
        jr nz,emit_word
        ld a,d
        or a
        ld a,T_WORD
        jr nz,emit_word
        ld a,e
        add a,T_ZERO
        jr c,tokenise_byte
        cp T_ZERO+10
        jr c,emit_last
tokenise_byte
        ld a,T_BYTE
        ld d,e
        jr emit_two
emit_word
        call emit
        ld a,e
emit_two
        call emit
        ld a,d
emit_last
        jp emit

; Gives in HL the list of keywords for letter A, from 0, or after the last letter the signs.
keyword_list
        ld hl,signs
        cp LETTERS
        ret z
        ld hl,keyword_index
        jp table_word

; Tries list A against the text at IY. If a keyword matches, gives carry, the token in A and IY
; past it.
match_keyword
        call keyword_list
        ld a,(iy+0)
        call upper_case
        ld c,a
        jr match_entry
match_skip
        bit 7,(hl)
        inc hl
        jr z,match_skip
        inc hl
match_entry
        ld a,(hl)
        and NAME_END-1
        ret z
        cp c                            ; most fail at once
        jr nz,match_skip
        push iy
match_character
        ld a,(hl)
        and NAME_END-1
        cp " "+1
        jr nc,match_exactly
        call current
        inc hl
        jr match_character
match_exactly
        ld b,a
        ld a,(iy+0)
        inc iy
        call upper_case
        cp b
        jr z,match_more
        call skip_name
match_failed
        inc hl
        pop iy
        jr match_entry
match_more
        bit 7,(hl)
        inc hl
        jr z,match_character
        ld a,(hl)                       ; a word must end here, unless it is FN
        cp T_FN
        jr z,match_found
        ld a,b
        call is_name_character
        ld a,(iy+0)
        call c,is_name_character
        jr c,match_failed
match_found
        pop af
        ld a,(hl)
        scf
        ret
