; Running a program, a statement at a time.

; RUN [line|file]
do_run  jr c,run_program
        call at_line_number
        jp nc,run_file
        call get_line
        ex de,hl
        jr run_from
run_program
        ld de,(before_program)
; Runs afresh, from the line after the byte at DE.
run_from
        push de
        call clear_all
        call GRA_DEFAULT
        pop hl
        jr go_to

; Goes on from the statement at HL in line DE.
continue_at
        ld (line),de
        push hl
        pop iy
        ld a,(hl)
        scf
        sbc hl,de                       ; a zero may be the top of the line's number
        jr z,statement
        or a
        jr nz,statement
end_of_line
        call is_direct
        jp z,ready
        push iy
        pop hl
; Goes on with the line after the byte at HL.
go_to   inc hl
        ld a,(hl)
        inc hl
        or (hl)
        jp z,program_ended
        inc hl
        ld (line),hl
        inc hl
        push hl
        pop iy
        ld a,(tracing)
        or a
        call nz,trace_line

; Runs the statement after the byte at IY, and all that follow.
statement
        ld sp,STACK_TOP
        ld (statement_at),iy
        call KL_POLL_SYNCHRONOUS
        call c,run_events
statement_start                         ; as `advance`, which is worth having in line here
        inc iy
        ld a,(iy+0)
        cp " "
        jr z,statement_start
        cp T_COLON+1
        call nc,dispatch
        ld a,(iy+0)
        cp T_COLON
        jr z,statement
        jr c,end_of_line
not_a_statement
        jp syntax_error

dispatch
        cp T_ZERO
        jp c,do_let
        cp T_BAR
        jp z,external_command
        sub T_FIRST_KEYWORD
        cp T_LAST_STATEMENT+1-T_FIRST_KEYWORD
        jr nc,not_a_statement
        ld hl,statements
; Steps past the token, and jumps to entry A of the table at HL.
advance_and_jump
        add a,a
        ld e,a
        ld d,0
        add hl,de
        ld e,(hl)
        inc hl
        ld d,(hl)
        push de
        jp advance

statements
        dw do_after, do_auto, do_border, do_call                        ; #80
        dw do_cat, do_chain, do_clear, do_clg                           ; #84
        dw do_closein, do_closeout, do_cls, do_cont                     ; #88
        dw do_data, do_def, do_defint, do_defreal                       ; #8C
        dw do_defstr, do_deg, do_delete, do_dim                         ; #90
        dw do_draw, do_drawr, do_edit, do_else                          ; #94
        dw do_end, do_ent, do_env, do_erase                             ; #98
        dw do_error, do_every, do_for, do_gosub                         ; #9C
        dw do_goto, do_if, do_ink, do_input                             ; #A0
        dw do_key, do_let, do_line, do_list                             ; #A4
        dw do_load, do_locate, do_memory, do_merge                      ; #A8
        dw do_mid, do_mode, do_move, do_mover                           ; #AC
        dw do_next, do_new, do_on, do_on_break                          ; #B0
        dw do_on_error_off, do_on_sq, do_openin, do_openout             ; #B4
        dw do_origin, do_out, do_paper, do_pen                          ; #B8
        dw do_plot, do_plotr, do_poke, do_print                         ; #BC
        dw do_rem, do_rad, do_randomize, do_read                        ; #C0
        dw do_release, do_rem, do_renum, do_restore                     ; #C4
        dw do_resume, do_return, do_run, do_save                        ; #C8
        dw do_sound, do_speed, do_stop, do_symbol                       ; #CC
        dw do_tag, do_tagoff, do_troff, do_tron                         ; #D0
        dw do_wait, do_wend, do_while, do_width                         ; #D4
        dw do_window, do_write, do_zone, KL_EVENT_DISABLE               ; #D8
        dw KL_EVENT_ENABLE, do_fill, do_graphics, do_mask               ; #DC
        dw MC_WAIT_FLYBACK, do_cursor                                   ; #E0

; TRON and TROFF
do_tron ld a,#FF
        db SKIP_1_USING_FLAGS
do_troff
        xor a
        ld (tracing),a
        ret

trace_line
        dec hl
        ld a,"["
        call put_character
        call print_line_number
        ld a,"]"
        jp put_character

; REM, DATA, and an ELSE that is met after the THEN part has run
do_rem  ld bc,skip_remark
        jr skip_with
do_data ld bc,skip_data
skip_with
        push iy
        pop hl
        call jump_bc
        push hl
        pop iy
        ret

do_else ld b,128                        ; no line has so many ELSEs
        jr find_else
