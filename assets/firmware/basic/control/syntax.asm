; Reading a statement: its punctuation, and its numeric arguments.

; Steps to the next token, or looks at the present one. Gives it in A, with carry if it ends
; the statement. Corrupts nothing else.
advance inc iy
current ld a,(iy+0)
        cp " "
        jr z,advance
        cp T_COLON+1
        ret

; Each insists on a token, and then does as `advance`. For `expect` it follows the call.
expect  ex (sp),hl
        ld a,(hl)
        inc hl
        ex (sp),hl
expect_a
        cp (iy+0)
        jr z,advance
        jp syntax_error
expect_comma
        ld a,","
        jr expect_a
expect_open
        ld a,"("
        jr expect_a
expect_close
        ld a,")"
        jr expect_a
expect_equals
        ld a,T_EQUALS
        jr expect_a

expect_end
        call current
        ret c
        jp syntax_error

; Steps past a comma, or past token A, and gives Z, if that is next. Corrupts only A.
accept_comma
        ld a,","
accept  cp (iy+0)
        ret nz
        call advance
        cp a
        ret

; Steps past the next token and jumps to its routine, from the list that follows the call: a
; token and an address for each, and then a zero. With any other token it goes on from there.
choose  pop hl
choose_next
        ld a,(hl)
        inc hl
        or a
        jr z,choose_none
        call read_word
        cp (iy+0)
        jr nz,choose_next
        push de
        jr advance
choose_none
        jp (hl)

; Each reads an expression into DE, the first of a pair after a comma. They keep BC and HL.
comma_integer
        call expect_comma
get_integer
        push hl
        push bc
        call evaluate
        call to_integer
got_word
        ex de,hl
        pop bc
        pop hl
        ret

comma_address
        call expect_comma
get_address                             ; from -32768 to 65535
        push hl
        push bc
        call evaluate
        call to_address
        jr got_word

; Each reads an expression into A, and keeps BC, DE and HL.
comma_byte
        call expect_comma
get_byte
        push de
        call get_integer
        ld a,d
        or a
        ld a,e
        pop de
        ret z
        jr out_of_range

comma_count
        call expect_comma
get_count                               ; from 1 to 255
        call get_byte
        or a
        ret nz
        jr out_of_range

get_flag                                ; with Z for 0
        ld a,2
        jr get_below
get_nibble
        ld a,16
get_below                               ; less than A
        push bc
        ld b,a
        call get_byte
        cp b
        pop bc
        jr nc,out_of_range
        or a
        ret

; Gives in A a function's argument, which must be a byte, or less than B.
byte_argument
        call to_integer
        ld a,h
        or a
        ld a,l
        ret z
out_of_range
        jp improper_argument
argument_below
        push bc
        call byte_argument
        pop bc
        cp b
        ret c
        jr out_of_range

; For "[first][,flag]": calls HL with the first if it is there, which must be less than 16.
; If the flag is there too, gives it in A; if not, returns to the caller's caller.
nibble_then_flag
        call current
        cp ","
        jr z,then_flag
        call get_nibble
        call jump_hl
then_flag
        call accept_comma
        jr z,get_flag
        pop hl
        ret
