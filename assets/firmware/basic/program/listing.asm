; Tokens to text, for LIST, EDIT, AUTO and SAVE ,A.

SHOW_CONTROL            equ 1           ; the control code that prints the next as a symbol

; LIST [range][,#stream]
do_list call get_range
        call accept_comma
        call any_stream
        call expect_end
        call leave_program
        call list_range
        jp ready

; Lists the range on the stream. Corrupts IY.
list_range
        ld de,(range_first)
        call find_line
list_range_line
        push hl
        call read_word
        ld a,d
        or e
        ld b,d
        ld c,e
        call read_word
        ld hl,(range_last)
        jr z,list_range_ended
        sbc hl,de
        jr nc,list_range_more
list_range_ended
        pop hl
        ret
list_range_more
        pop hl
        push hl
        add hl,bc
        ex (sp),hl
        call list_line
        ld hl,text_buffer
list_range_character
        ld a,(hl)
        or a
        jr z,list_range_line_ended
        cp " "
        jr nc,list_range_put
        ld a,(stream)
        cp PRINTER
        ld a,SHOW_CONTROL
        call c,put_character
list_range_put
        ld a,(hl)
        call put_character
        ld a,(stream)
        sub FILE
        jr nz,list_range_next
        ld a,(hl)
        cp LF
        ld a,CR
        call z,put_character            ; file_character takes the pair as a line feed alone
list_range_next
        inc hl
        jr list_range_character
list_range_line_ended
        call new_line
        call poll_escape
        pop hl
        jr list_range_line

; Starts the text buffer with line number DE and a space. Corrupts IY.
list_number
        push de
        ld hl,text_buffer
        ld de,text_buffer+TEXT_BUFFER_SIZE
        call start_emitting
        pop hl
        call number_unsigned_text
        call emit_bytes
emit_space
        ld a," "
        jp emit

; Puts the line at HL in the text buffer, or as much as fits. Corrupts IY.
list_line
        inc hl
        inc hl
        call read_word
        push hl
        call list_number
        pop iy
list_line_token
        ld a,(iy+0)
        or a
        jr z,end_text
        call list_token
        jr list_line_token
end_text
        ld hl,(emit_at)
        ld (hl),0
        ret

; Keeps the word that is about to be written apart from the last. Keeps all but the flags.
start_word
        push af
        ld a,(word_flag)
        or a
        call nz,emit_space
        ld a,#FF
        ld (word_flag),a
        pop af
        ret

list_token
        cp T_FIRST_KEYWORD
        jp nc,list_keyword
        cp " "
        jr nc,list_character
        cp T_ZERO
        jr nc,list_constant
        inc iy
        dec a
        jr nz,list_variable
        ld a,(iy+0)
        call is_after_colon
        ret z
        ld a,":"
list_sign
        call emit
        jp no_word

list_variable
        call start_word
        inc iy
        inc iy
        push af
        call list_name
        pop af
        cp T_REAL_NAME
        ret nc
        ld hl,suffixes-1
        call add_byte
        ld a,(hl)
        jr list_sign
suffixes
        db "%$!"

list_character
        call suffix_token
        scf
        call nz,is_name_character
        call c,start_word
        call no_word
        call emit_next
        cp QUOTE
        jp z,emit_quoted
        cp T_BAR
        ret nz
        ld (word_flag),a
list_name
        ld a,(iy+0)
        and NAME_END-1
        call nz,emit
        bit 7,(iy+0)
        inc iy
        jr z,list_name
        ret

list_constant
        call start_word
        push af
        call read_constant
        pop af
        push iy
        ld c,4
        cp T_HEX
        jr z,list_radix
        cp T_BINARY
        jr z,list_binary
        call unspaced_text
        jr list_digits
list_binary
        ld c,1
list_radix
        ld a,"&"
        call emit
        ld a,"X"
        bit 0,c
        call nz,emit
        ld hl,(value)
        ld b,0
        call number_radix_text
list_digits
        pop iy
        jp emit_bytes

list_keyword
        inc iy
        cp T_FUNCTION
        jr nz,list_find
        ld a,(iy+0)
        inc iy
list_find
        ld c,a
        ld b,-1
list_find_letter
        inc b
        ld a,b
        cp LETTERS+1
        jp z,syntax_error
        call keyword_list
list_find_entry
        ld a,(hl)
        or a
        jr z,list_find_letter
        ld d,h
        ld e,l
        call skip_name
        ld a,(hl)
        inc hl
        cp c
        jr nz,list_find_entry
        ld a,b
        add a,"A"
        call is_letter
        call c,start_word
        call c,emit
        ex de,hl
list_keyword_character
        ld a,(hl)
        and NAME_END-1
        cp GAP
        call nz,emit
        bit 7,(hl)
        inc hl
        jr z,list_keyword_character
        call is_name_character
        call nc,no_word
        ld a,c
        cp T_FN
        call z,no_word
        ld a,c
        ld c,T_COLON
        jp emit_raw_text
