; Kinds of character, line numbers as text, and the buffer into which tokens or text are emitted.
; IY points to the source, which ends with a zero.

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
