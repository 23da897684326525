; Text to tokens. IY points to the text, which ends with a zero.

; Makes A upper case. Corrupts only the flags.
upper_case
        cp "a"
        ret c
        cp "z"+1
        ret nc
        sub CASE_BIT
        ret

; Each gives carry if A is such a character, and corrupts only the flags.
is_name_character
        cp "."
        scf
        ret z
        call is_digit
        ret c
is_letter
        push bc
        ld b,a
        or CASE_BIT
        sub "a"
        cp LETTERS
        ld a,b
        pop bc
        ret
is_digit
        cp "0"
        ccf
        ret nc
        cp "9"+1
        ret

; Reads a number from 1 to 65535 into DE, with carry. Otherwise leaves IY where it was.
parse_line_number
        push iy
        ld hl,0
parse_line_digit
        ld a,(iy+0)
        call is_digit
        jr nc,parse_line_ended
        inc iy
        sub "0"
        ld c,a
        ld b,0
        ld de,10
        call multiply
        jr c,parse_line_failed
        add hl,bc
        jr nc,parse_line_digit
parse_line_failed
        pop iy
        or a
        ret
parse_line_ended
        ld a,h
        or l
        jr z,parse_line_failed
        ex de,hl
        pop hl
        scf
        ret

; Starts to emit at HL, up to but not including DE.
start_emitting
        ld (emit_at),hl
        ld (emit_limit),de
no_word xor a
        ld (word_flag),a
        ret

; Emits the byte at IY, and steps past it. Gives it in A.
emit_next
        ld a,(iy+0)
        inc iy
; Emits A, unless the buffer is full. Corrupts only the flags.
emit    push hl
        push de
        push af
        ld hl,(emit_at)
        ld de,(emit_limit)
        call compare_words
        jr z,emit_done
        pop af
        push af
        ld (hl),a
        inc hl
        ld (emit_at),hl
emit_done
        pop af
        pop de
        pop hl
        ret

; Emits B bytes from HL.
emit_bytes
        ld a,(hl)
        inc hl
        call emit
        djnz emit_bytes
        ret

; Each copies from IY to the end of the line, or else up to C, or past the closing quote.
emit_remark
        ld c,0
emit_until
        ld a,(iy+0)
        or a
        ret z
        cp c
        ret z
        call emit_next
        cp QUOTE
        call z,emit_quoted
        jr emit_until
emit_quoted
        ld a,(iy+0)
        or a
        ret z
        call emit_next
        cp QUOTE
        jr nz,emit_quoted
        ret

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
        ld a,c
        or a
        jp m,tokenise_token
        ld a,T_FUNCTION
        call emit
        ld a,c
        sub FIRST_BARE_FUNCTION+BARE
        cp BARE_FUNCTIONS
        ld a,c
        jr nc,tokenise_token
        sub BARE
tokenise_token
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
        jr nz,end_name
        ld (hl),c
        inc iy
end_name
        ld hl,(emit_at)
        dec hl
        set 7,(hl)
        ret

; Gives Z if A is a variable's suffix, and then its token in C. Keeps A, DE and HL.
suffix_token
        ld c,T_INTEGER_NAME
        cp "%"
        ret z
        inc c
        cp "$"
        ret z
        inc c
        cp "!"
        ret

; Gives Z if token A is stored with a colon before it that is not shown. Keeps A.
is_after_colon
        cp T_ELSE
        ret z
        cp T_REMARK
        ret

; Gives in A the place of the letter A in the alphabet, from 0.
letter_index
        and CASE_BIT-1
        dec a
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

; Tries the keywords of group A against the text at IY. Gives carry, the token in A and IY past
; the keyword, if one matches.
match_keyword
        ld hl,keyword_index
        add a,a
        call add_byte
        call read_word
        call follow
        ex de,hl
match_entry
        call compare_words
        ret z
        push iy
match_character
        ld a,(hl)
        inc hl
        call is_keyword_character
        jr nc,match_ended
        cp GAP+1
        jr nc,match_exactly
        call current
        jr match_character
match_exactly
        ld b,a
        ld a,(iy+0)
        inc iy
        call upper_case
        cp b
        jr z,match_character
match_skip
        ld a,(hl)
        inc hl
        call is_keyword_character
        jr c,match_skip
match_failed
        pop iy
        jr match_entry
match_ended                             ; a word must end here, unless it is FN
        ld c,a
        cp T_FN
        jr z,match_found
        ld a,b
        call is_name_character
        ld a,(iy+0)
        call c,is_name_character
        jr c,match_failed
match_found
        pop hl
        ld a,c
        scf
        ret
