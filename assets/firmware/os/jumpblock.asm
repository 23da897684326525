; The main jumpblock. Each entry is a restart and its routine's address.

JUMP_LOW_ENTRIES        equ (REAL_MOVE-KM_INITIALISE)/3
JUMP_FIRM_ENTRIES       equ (REAL_RANDOMIZE-REAL_MOVE)/3+1

; Makes every entry afresh, but not the indirections. Corrupts AF, BC, DE and HL.
jump_restore
        ld hl,jump_routines
        ld de,KM_INITIALISE
        ld bc,JUMP_LOW_ENTRIES*256+OP_LOW_JUMP
        ld a,high LOW_UPPER_OFF
        call jump_make_entries
        ld bc,JUMP_FIRM_ENTRIES*256+OP_FIRM_JUMP
        xor a

; Makes B entries at DE of restart C and the addresses at HL, with A added to each high byte.
jump_make_entries
        push af
        ex de,hl
        ld (hl),c
        inc hl
        ex de,hl
        ldi
        inc bc
        or (hl)
        ld (de),a
        inc hl
        inc de
        pop af
        djnz jump_make_entries
        ret

jump_routines
        dw km_initialise, km_reset, km_wait_char, km_read_char, km_char_return, km_set_expand
        dw km_get_expand, km_exp_buffer, km_wait_key, km_read_key, km_test_key, km_get_state
        dw km_get_joystick, km_set_translate, km_get_translate, km_set_shift, km_get_shift
        dw km_set_control, km_get_control, km_set_repeat, km_get_repeat, km_set_delay, km_get_delay
        dw km_arm_break, km_disarm_break, km_break_event
        dw inside_txt_initialise, txt_reset, txt_vdu_enable, txt_vdu_disable, inside_txt_output
        dw txt_wr_char, txt_rd_char, txt_set_graphic, txt_win_enable, txt_get_window
        dw txt_clear_window, txt_set_column, txt_set_row, txt_set_cursor, txt_get_cursor
        dw txt_cur_enable, txt_cur_disable, txt_cur_on, txt_cur_off, txt_validate, txt_place_cursor
        dw txt_remove_cursor, txt_set_pen, txt_get_pen, txt_set_paper, txt_get_paper, txt_inverse
        dw txt_set_back, txt_get_back, txt_get_matrix, txt_set_matrix, txt_set_m_table
        dw txt_get_m_table, txt_get_controls, txt_str_select, txt_swap_streams
        dw gra_initialise, gra_reset, gra_move_absolute, gra_move_relative, gra_ask_cursor
        dw gra_set_origin, gra_get_origin, gra_win_width, gra_win_height, gra_get_w_width
        dw gra_get_w_height, gra_clear_window, gra_set_pen, gra_get_pen, gra_set_paper
        dw gra_get_paper, gra_plot_absolute, gra_plot_relative, gra_test_absolute, gra_test_relative
        dw gra_line_absolute, gra_line_relative, gra_wr_char
        dw scr_initialise, scr_reset, scr_set_offset, scr_set_base, scr_get_location, scr_set_mode
        dw scr_get_mode, scr_clear, scr_char_limits, scr_char_position, scr_dot_position
        dw scr_next_byte, scr_prev_byte, scr_next_line, scr_prev_line, scr_ink_encode
        dw scr_ink_decode, scr_set_ink, scr_get_ink, scr_set_border, scr_get_border
        dw scr_set_flashing, scr_get_flashing, scr_fill_box, scr_flood_box, scr_char_invert
        dw scr_hw_roll, scr_sw_roll, scr_unpack, inside_scr_repack, scr_access, scr_pixels
        dw scr_horizontal, scr_vertical
        dw cas_initialise, cas_set_speed, cas_noisy, cas_start_motor, cas_stop_motor
        dw cas_restore_motor, cas_in_open, cas_in_close, cas_in_abandon, cas_in_char, cas_in_direct
        dw cas_return, cas_test_eof, cas_out_open, cas_out_close, cas_out_abandon, cas_out_char
        dw cas_out_direct, cas_catalog, cas_write, cas_read, cas_check
        dw sound_reset, sound_queue, sound_check, sound_arm_event, sound_release, sound_hold
        dw sound_continue, sound_ampl_envelope, sound_tone_envelope, sound_a_address
        dw sound_t_address
        dw kl_choke_off, kl_rom_walk, kl_init_back, kl_log_ext, kl_find_command, kl_new_frame_fly
        dw kl_add_frame_fly, kl_del_frame_fly, kl_new_fast_ticker, kl_add_fast_ticker
        dw kl_del_fast_ticker, kl_add_ticker, kl_del_ticker, kl_init_event, kl_event, kl_sync_reset
        dw kl_del_synchronous, kl_next_sync, kl_do_sync, kl_done_sync, kl_event_disable
        dw kl_event_enable, kl_disarm_event, kl_time_please, kl_time_set
        dw mc_boot_program, mc_start_program, mc_wait_flyback, mc_set_mode, mc_screen_offset
        dw mc_clear_inks, mc_set_inks, mc_reset_printer, mc_print_char, mc_busy_printer
        dw mc_send_printer, mc_sound_register, jump_restore, km_set_locks, km_flush, txt_ask_state
        dw gra_default, gra_set_back, gra_set_first, gra_set_line_mask, gra_from_user, gra_fill
        dw scr_set_position, mc_print_translation, kl_bank_switch, edit

        dw real_move, real_from_integer, real_from_binary, real_to_integer, real_to_binary
        dw inside_real_fix, real_int, real_to_decimal, real_scale, real_add, real_rnd
        dw real_reverse_subtract, real_multiply, real_divide, real_last_rnd, real_compare
        dw real_negate, real_sign, real_set_angle, real_pi, real_sqr, real_power, real_log
        dw real_log10, real_exp, real_sin, real_cos, real_tan, real_atn, real_from_long
        dw real_reset_rnd, real_randomize
