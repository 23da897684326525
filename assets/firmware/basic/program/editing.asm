; Changing the program. Variables survive: between begin_edit and end_edit they are moved up
; against the heap, so that a merge of many lines shifts them only twice.

DEFAULT_ZONE            equ 13

; NEW
do_new  ret nc
        call wipe_program
        jp ready

; Forgets the program, the variables and the files, and fills BASIC's memory with zeros.
wipe_program
        call new_program
        call abandon_files
        ld hl,(token_buffer)
        ld de,(himem)
        call distance
; Fills BC+1 bytes from HL with zeros.
zero_block
        ld d,h
        ld e,l
        inc de
        ld (hl),0
        ldir
        ret

; Forgets the program and the variables.
new_program
        xor a
        ld (tracing),a
        call empty_program
        jp clear_variables

empty_program
        ld a,DEFAULT_ZONE
        ld (zone),a
        ld hl,(before_program)
        ld b,3
        call fill_zeros
        ld (program_end),hl
        ld (protected),a
        ld (has_line_addresses),a
leave_program
        ld hl,0
        ld (line),hl
        ret

; Drops everything that points into the program, and gives it all the free space.
begin_edit
        call leave_program
        ld (function_chain),hl
        ld ix,move_to_heap
        call each_string
        call restore_line_numbers
        call forget_offsets
        call reset_control
        call collect_garbage
        call free_bytes
        ld de,(variables)
        add hl,de
        jr move_variables

; Puts the variables back after the program.
end_edit
        ld hl,(program_end)
; Moves the variables and the arrays to HL.
move_variables
        ld de,(variables)
        ld (variables),hl
        push hl
        push de
        ex de,hl
        call distance
        ld de,(free_start)
        push de
        ld hl,(arrays)
        add hl,bc
        ld (arrays),hl
        ex de,hl
        add hl,bc
        ld (free_start),hl
        pop de
        pop hl
        call distance
        pop de
        jp move_block

; Makes the text at IY line number DE, or deletes that line if the text is blank. Gives carry
; unless there was nothing to delete.
enter_line
        push de
        push iy
        pop hl
        call skip_spaces
        or a
        ld bc,0
        jr z,enter_line_tokens
        ld a,(iy+0)
        cp " "
        jr nz,enter_line_text
        inc iy
enter_line_text
        call tokenise
enter_line_tokens
        pop de
; The same for the BC bytes in the token buffer.
store_line
        push de
        push bc
        call find_line
        ld d,h
        ld e,l
        jr nc,store_line_found
        add hl,bc
        ex de,hl
store_line_found
        pop bc
        ld a,b
        or c
        jr nz,store_line_tokens
        pop af
        call compare_words
        push af
        call replace_lines
        pop af
        ret
store_line_tokens
        push bc
        inc bc
        inc bc
        inc bc
        inc bc
        push bc
        call replace_lines
        pop de
        call write_word
        pop bc
        pop de
        call write_word
        ex de,hl
        ld hl,(token_buffer)
        ldir
        scf
        ret

; DELETE range
do_delete
        call get_range
        call expect_end
        call begin_edit
        call delete_range
        call end_edit
        jp ready

delete_range
        call find_range_end
        push hl
        ld de,(range_first)
        call find_line
        pop de
        call compare_words
        ret nc
        ld bc,0
; Replaces the program from HL up to DE with room for BC bytes. Keeps HL.
replace_lines
        push hl
        push de
        add hl,bc
        jr c,replace_lines_full
        push hl
        ld hl,(program_end)
        ex de,hl
        call distance
        pop hl
        push hl
        add hl,bc
replace_lines_full
        jp c,memory_full
        ex de,hl
        ld hl,(variables)
        call compare_words
        jr c,replace_lines_full
        ld (program_end),de
        pop de
        pop hl
        call move_block
        pop hl
        ret

; RENUM [new][,[old][,step]]
do_renum
        call optional_line_number
        push de
        call accept_comma
        ld de,0
        call line_number_or_de
        push de
        call accept_comma
        call optional_line_number
        ld (range_last),de
        call expect_end
        pop de
        call find_line
        pop de
        push hl
        push de
        call find_line                  ; no earlier line may have so high a number
        pop de
        ex (sp),hl
        pop bc
        push hl
        scf
        sbc hl,bc
        jp nc,improper_argument
        pop hl
        ld ix,renumber_nothing          ; a rehearsal, in case the numbers run out
        call renumber
        push hl
        push de
        ld ix,bind_line_number
        call each_token
        pop de
        pop hl
        ld ix,write_word
        call renumber
        ld ix,report_line_number
        call each_token
        jp ready

; Calls IX with the place of each line's number in HL, from the line at HL on, and its new
; number in DE. Keeps DE and HL.
renumber
        push hl
        push de
        xor a
renumber_line
        ld c,(hl)
        inc hl
        ld b,(hl)
        inc c
        dec c
        jr nz,renumber_next
        inc b
        dec b
        jr nz,renumber_next
        pop de
        pop hl
renumber_nothing
        ret
renumber_next
        jp c,improper_argument
        push hl
        inc hl
        call jump_ix
        pop hl
        dec hl
        add hl,bc
        push hl
        ld hl,(range_last)
        add hl,de
        ex de,hl
        pop hl
        jr renumber_line

bind_line_number
        cp T_LINE_NUMBER
        ret nz
        call token_word
        push hl
        call find_line
        ex de,hl
        pop hl
        ret nc
        jp remember_line

report_line_number
        cp T_LINE_NUMBER
        ret nz
        call token_word
        ld a,M_UNDEFINED_LINE
        call print_message
        ex de,hl
        call print_unsigned
        ld hl,(scan_line)
        jp print_place
