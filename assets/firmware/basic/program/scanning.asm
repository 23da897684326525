; Passing over tokens without running them. Here HL points to the program.

; Steps HL past the token there, with all that belongs to it. Corrupts only A.
skip_token
        ld a,(hl)
        inc hl
        cp QUOTE
        jr c,skip_low_token
        jr z,skip_quoted
        cp T_BAR
        ret c
        jr z,skip_name
        cp T_REM
        jr c,skip_keyword
        jr z,skip_remark
        inc a                           ; T_FUNCTION
        ret nz
        inc hl
        ret
skip_keyword
        cp T_DATA
        jr z,skip_data
        cp T_REMARK
        ret nz
skip_remark
        ld a,(hl)
        or a
        ret z
        inc hl
        jr skip_remark

skip_low_token
        cp T_ZERO
        jr c,skip_variable
        sub T_BYTE
        ret c
        jr z,skip_byte
        cp T_REAL-T_BYTE
        jr c,skip_word
        ret nz
        inc hl
        inc hl
        inc hl
skip_word
        inc hl
skip_byte
        inc hl
        ret

skip_variable
        cp T_INTEGER_NAME
        ret c
        inc hl
        inc hl
; Steps HL past a name. Corrupts only the flags.
skip_name
        bit 7,(hl)
        inc hl
        jr z,skip_name
        ret

skip_quoted
        ld a,(hl)
        or a
        ret z
        inc hl
        cp QUOTE
        jr nz,skip_quoted
        ret

skip_data
        ld a,(hl)
        cp T_COLON+1
        ret c
        inc hl
        cp QUOTE
        call z,skip_quoted
        jr skip_data

; Steps HL to the end of the statement, and gives the token there in A.
skip_statement
        ld a,(hl)
        cp T_COLON+1
        ret c
        call skip_token
        jr skip_statement

; Steps HL past the colon or the end of line that is there and in A, to the next statement.
; Keeps scan_line up to date, and gives carry if there are no more. Corrupts only A.
skip_separator
        inc hl
        or a
        ret nz
        ld a,(scan_line+1)
        sub 1
        ret c
        ld a,(hl)
        inc hl
        or (hl)
        sub 1
        ret c
        inc hl
        ld (scan_line),hl
        inc hl
        inc hl
        ret

; Calls IX with each variable and constant in the program: its token in A, its address in HL, and
; its line in scan_line. The lengths of lines are not trusted, since programs hide lines by them.
each_token
        ld hl,(before_program)
        ld (scan_line),hl
each_token_line
        ld de,(program_end)
        call compare_words
        ret nc
        xor a
        call skip_separator
        ret c
each_token_next
        ld a,(hl)
        or a
        jr z,each_token_line
        cp " "
        jr nc,each_token_skip
        push hl
        call jump_ix
        pop hl
each_token_skip
        call skip_token
        jr each_token_next
