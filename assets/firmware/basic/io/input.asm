; INPUT, LINE INPUT and READ.

; INPUT [#stream,][;]["prompt";|,] variable,...
do_input
        call any_stream
input_again
        push iy
        call show_prompt
        call answer
        jr z,input_from_file
input_variable
        push hl
        call variable_to_set
        ex (sp),hl
        push bc
        call read_item
        pop bc
        jr nc,input_redo
        ex (sp),hl
        call store_value
        pop hl
        call accept_comma
        ld a,(hl)
        inc hl
        jr nz,input_ended
        cp ","
        jr z,input_variable
        jr input_miscounted
input_ended
        or a
        jr nz,input_miscounted
        pop hl
        ret
input_redo
        pop hl
input_miscounted
        call drop_temporaries
        pop iy
        ld a,M_REDO
        call print_line
        jr input_again

input_from_file
        pop hl
input_field
        call variable_to_set
        push hl
        push bc
        call read_field
        pop bc
        pop hl
        call store_value
        call accept_comma
        jr z,input_field
        ret

; LINE INPUT [#stream,][;]["prompt";|,] variable
do_line call expect
        db T_INPUT
        call any_stream
        call show_prompt
        push af
        call string_variable
        pop af
        push hl
        call answer
        call z,expect_file_line
        call buffer_string
        pop hl
        ld c,STRING
        jp store_value

; Makes `value` a copy of the text buffer.
buffer_string
        ld hl,text_buffer
        push hl
        call skip_remark
        pop de
        ex de,hl
        call distance
        ld b,c
        jp text_string

; Reads the prompt, and shows it unless the stream is the file. Gives Z if it began with ";",
; which keeps the cursor on the answer's line.
show_prompt
        ld hl,stream
        ld a,(hl)
        cp FILE
        jr nz,show_prompt_text
        inc (hl)                        ; NOWHERE
show_prompt_text
        ld a,";"
        call accept
        push af
        ld a,(iy+0)
        cp QUOTE
        jr nz,show_question
        call string_literal
        call print_string
        call accept_comma
        jr z,prompt_shown
        call expect
        db ";"
show_question
        ld a,M_QUESTION
        call print_message
prompt_shown
        pop af
        ret

; With the flags from show_prompt, gives the answer at HL; or gives Z if the stream is the file.
answer  push af
        pop bc
        ld a,(stream)
        cp NOWHERE
        ret z
        push bc
        call input_line
        pop af
        call nz,new_line
        or h
        ret

; Gives at HL a line from the keyboard. After ESC, whose event is then waiting, the statement
; starts again.
input_line
        xor a
        ld (text_buffer),a
        call edit_text
        ret c
        call abandon_statement
        ld iy,(statement_at)
        jp statement

; Steps HL past any blanks, and gives the character there in A. Corrupts nothing else.
skip_spaces
        ld a,(hl)
        call is_blank
        ret nz
        inc hl
        jr skip_spaces

; Reads the number at HL into `value`, and steps past it, with carry; or gives the error in A.
read_number
        ld de,value
        push iy
        call number_parse
        pop iy
        ret nc
        ld (value_type),a
        ret

; The same, but warns of an overflow too.
parse_number
        call read_number
        ret c
        push af
        cp E_OVERFLOW
        call z,warn
        pop af
        ret

; Reads an item of type C, typed or in DATA, from HL into `value`. Gives carry, and HL at the
; comma or the end, unless it is badly formed; then A is not zero if it began as a number
; does. A string stays where it is.
read_item
        call skip_spaces
        ld b,a
        ld a,c
        cp STRING
        ld a,b
        jr z,read_string_item
        push hl
        call set_false
        pop hl
        call item_ended
        ret c
        call parse_number
        ret nc
item_ended
        call skip_spaces
        cp T_COLON+1
        ret c
        cp ","
        scf
        ret z
        xor a
        ret

read_string_item
        cp QUOTE
        jr nz,read_bare_item
        inc hl
        push hl
        call measure_quoted
        jr read_item_measured
read_bare_item
        push hl
        ld b,-1
        dec hl
read_bare_character
        inc hl
        inc b
        ld a,(hl)
        cp T_COLON+1
        jr c,read_bare_ended
        cp ","
        jr nz,read_bare_character
read_bare_ended
        call trim_blanks
read_item_measured
        ex (sp),hl
        call string_in_place
        pop hl
        jr item_ended

; READ variable,...
do_read call variable_to_set
        push hl
        push bc
        call find_data
        pop bc
        push bc
        call read_item
        jr nc,bad_data
        ld (data_at),hl
        pop bc
        pop hl
        call store_value
        call accept_comma
        jr z,do_read
        ret
bad_data
        or a
        jp nz,type_mismatch
        pop bc
        pop hl
        call store_value                ; as much of the item as made sense
        ld hl,(data_line)
        ld a,E_SYNTAX
        jp raise_in_line

; Gives in HL the next item of DATA.
find_data
        ld hl,(data_at)
        ld a,(hl)
        cp ","
        inc hl
        ret z
        dec hl
        ld de,(data_line)
        ld (scan_line),de
find_data_statement
        call skip_statement
        call skip_separator
        ld a,E_DATA_EXHAUSTED
        jp c,raise
        call skip_spaces
        cp T_DATA
        jr nz,find_data_statement
        ld de,(scan_line)
        ld (data_line),de
        inc hl
        ret

; RESTORE [line]
do_restore
        jr c,restore_to_start
        call get_line
        jr restore_to
restore_to_start
        ld hl,(before_program)
restore_to
        ld (data_at),hl
        ld (data_line),hl
        ret
