; Errors, ON ERROR and RESUME, and the ways in which a program stops and goes on.

REPORTED_BY_DISC        equ 7           ; a bit of DERR

; ERROR number
do_error
        call get_count
        ld b,a
        call expect_end
        ld a,b
        db SKIP_2_USING_BC
syntax_error
        ld a,E_SYNTAX
        db SKIP_2_USING_BC
improper_argument
        ld a,E_IMPROPER_ARGUMENT
        db SKIP_2_USING_BC
overflow
        ld a,E_OVERFLOW
        db SKIP_2_USING_BC
memory_full
        ld a,E_MEMORY_FULL
        db SKIP_2_USING_BC
line_missing
        ld a,E_LINE_MISSING
        db SKIP_2_USING_BC
bad_subscript
        ld a,E_SUBSCRIPT
        db SKIP_2_USING_BC
type_mismatch
        ld a,E_TYPE_MISMATCH

; Raises error A.
raise   ld hl,(line)
; The same, but blames line HL.
raise_in_line
        ld (error_number),a
        ld (error_line),hl
        ld hl,(statement_at)
        ld (error_statement),hl
        ld sp,STACK_TOP
        call is_direct
        ld (resume_line),hl
        jr z,report_error
        ld hl,(error_handler)
        ld a,h
        or l
        jr z,report_error
        ld de,handling_error
        ld a,(de)
        or a
        jr nz,report_error
        dec a
        ld (de),a
        push hl
        call abandon_statement
        pop hl
        jp go_to

report_error
        ld hl,(error_statement)
        ld de,(resume_line)
        call allow_cont
        xor a
        ld (handling_error),a
        call restore_console
        ld a,(error_number)
        cp E_BROKEN_IN
        jr nz,report_message
        ld hl,disc_error
        bit REPORTED_BY_DISC,(hl)
        jr nz,report_done
report_message
        call print_error
        ld hl,(error_line)
        push hl
        call print_place
        pop hl
        ld a,(protected)                ; a line with a syntax error is offered for editing
        or a
        jr nz,report_done
        or h
        jr z,report_done
        ld a,(error_number)
        sub E_SYNTAX
        jr nz,report_done
        ld (error_number),a
        call read_word
        jp edit_line

; STOP
do_stop ret nc
        push iy
        pop hl
; Stops with Break, so that CONT goes on from the statement at HL.
break_at
        ld de,(line)
        call allow_cont
        call restore_console
        ld a,M_BREAK
        call print_message
        ld hl,(line)
        call print_place
report_done
        jp ready

; END
do_end  ret nc
        push iy
        pop hl
        ld de,(line)
        call allow_cont
end_program
        call do_closein
        call do_closeout
        jr report_done

; The last line has been run.
program_ended
        ld a,(handling_error)
        or a
        ld a,E_RESUME_MISSING
        jr nz,raise_here
        ld hl,0
        ld (cont_statement),hl
        jr end_program

; Lets CONT go on from the statement at HL in line DE, unless that is a direct command.
allow_cont
        ld a,d
        or a
        ret z
        ld (cont_statement),hl
        ld (cont_line),de
        ret

; CONT
do_cont ret nc
        call SOUND_CONTINUE
        ld hl,(cont_statement)
        ld de,(cont_line)
        ld a,h
        or a
        jp nz,continue_at
        ld a,E_CANNOT_CONTINUE
raise_here
        jp raise

; ON ERROR GOTO line
on_error
        call advance
        call expect
        db T_GOTO
        call get_line
        ld (error_handler),hl
        ret

; ON ERROR GOTO 0. Within the handler, it gives up on the error.
do_on_error_off
        ld hl,0
        ld (error_handler),hl
        ld a,(handling_error)
        or a
        ret z
        jp report_error

; RESUME [line|NEXT]
do_resume
        jr c,resume_again
        cp T_NEXT
        jr z,resume_next
        call get_line
        call end_handler
        jp go_to
resume_next
        call advance
        ld hl,(error_statement)
        inc hl
        call skip_statement
        jr resume_at
resume_again
        ld hl,(error_statement)
resume_at
        call end_handler
        ld de,(resume_line)
        jp continue_at

; Keeps HL.
end_handler
        call expect_end
        ld de,handling_error
        ld a,(de)
        or a
        ld a,E_UNEXPECTED_RESUME
        jr z,raise_here
        xor a
        ld (de),a
        ld (error_number),a
        ret

; Overflow and division by zero, error A, only warn a program that has no handler. Keeps IY.
warn    ld hl,(error_handler)
        inc h
        dec h
        jr nz,raise_here
print_warning
        ld c,a
        xor a
        call use_stream
        ld a,c
        call print_error
        jp new_line

; Drops the strings, parameters, stream and loading of a statement that will not be finished.
abandon_statement
        ld hl,(program_end)             ; they differ only while a program is being read
        ld de,(variables)
        call compare_words
        call nz,program_read
        xor a
        call select_stream
        ld hl,(frames_top)
        ld (parameters_top),hl
        ld (first_parameter),hl
        ld (parameters_end),hl
drop_temporaries
        ld hl,temporaries
        ld (temporaries_top),hl
        ret

forget_error
        ld hl,0
        ld (error_number),hl            ; and disc_error
        ret

fn_err  ld a,(error_number)
        jp set_byte

fn_derr ld a,(disc_error)
        jp set_byte

fn_erl  ld hl,(error_line)
        ld a,h
        or a
        call nz,follow
        jp set_unsigned
