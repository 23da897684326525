; TXT OUTPUT and the control codes.

TXT_CONTROL_CODES       equ 32
TXT_CONTROL_SIZE        equ 3
TXT_PARAMETER_BITS      equ #0F
TXT_MOST_PARAMETERS     equ 9

; TXT OUTPUT: prints or obeys A. Keeps every register.
txt_output
        push hl
        push de
        push bc
        push af
        call IND_TXT_OUT_ACTION
        pop af
        pop bc
        pop de
        pop hl
        ret

; The TXT OUT ACTION indirection: the same, corrupting AF, BC, DE and HL.
;
; A control code's routine has the whole sequence at HL, its length in B, and its end in A and C.
ind_txt_out_action
        ld c,a
        ld a,(TXT_GRAPHIC)
        or a
        ld a,c
        jp nz,gra_wr_char
        ld hl,TXT_PENDING
        ld b,(hl)
        inc b
        djnz txt_add_parameter
        cp TXT_CONTROL_CODES
        jp nc,txt_wr_char
txt_add_parameter
        ld a,b
        cp TXT_MOST_PARAMETERS+1        ; only a program's own table can ask for more
        jr nc,txt_sequence_done
        inc (hl)
        inc hl
        push hl
        call scr_index
        ld (hl),c
        pop de
        ld a,(de)
        add a,a
        ex de,hl
        add a,(hl)
        ex de,hl
        ld hl,TXT_CONTROLS
        call scr_index
        inc b
        ld a,(hl)
        and TXT_PARAMETER_BITS
        cp b
        ret nc
        ld a,(TXT_STATE)
        and (hl)
        inc hl
        ld a,(hl)
        inc hl
        ld h,(hl)
        ld l,a
        ex de,hl
        ld a,c
        call p,PCDE_INSTRUCTION         ; unless both have TXT_VDU_DISABLED
txt_sequence_done
        jp txt_end_sequence

; TXT GET CONTROLS: points HL at the table.
txt_get_controls
        ld hl,TXT_CONTROLS
txt_ignore
        ret

; An entry of the table, for a code that a disabled VDU ignores.
CONTROL macro parameters, routine
        db TXT_VDU_DISABLED+parameters
        dw routine
        endm

txt_defaults
        db 15
        dw IND_TXT_DRAW_CURSOR
        jp ind_txt_draw_cursor
        jp ind_txt_undraw_cursor
        jp ind_txt_write_char
        jp ind_txt_unwrite
        jp ind_txt_out_action

        db TXT_CONTROL_CODES*TXT_CONTROL_SIZE
        dw TXT_CONTROLS
        CONTROL 0, txt_stay                     ; NUL
        CONTROL 1, txt_wr_char                  ; SOH
        CONTROL 0, txt_cur_disable              ; STX
        CONTROL 0, txt_cur_enable               ; ETX
        CONTROL 1, scr_set_mode                 ; EOT
        CONTROL 1, gra_wr_char                  ; ENQ
        db 0                                    ; ACK
        dw txt_vdu_enable
        CONTROL 0, txt_bell                     ; BEL
        CONTROL 0, txt_left                     ; BS
        CONTROL 0, txt_right                    ; TAB
        CONTROL 0, txt_down                     ; LF
        CONTROL 0, txt_up                       ; VT
        CONTROL 0, txt_clear_window             ; FF
        CONTROL 0, txt_return                   ; CR
        CONTROL 1, txt_set_paper                ; SO
        CONTROL 1, txt_set_pen                  ; SI
        CONTROL 0, txt_clear_cell               ; DLE
        CONTROL 0, txt_clear_to_line_start      ; DC1
        CONTROL 0, txt_clear_to_line_end        ; DC2
        CONTROL 0, txt_clear_to_window_start    ; DC3
        CONTROL 0, txt_clear_to_window_end      ; DC4
        CONTROL 0, txt_vdu_disable              ; NAK
        CONTROL 1, txt_control_back             ; SYN
        CONTROL 1, scr_access                   ; ETB
        CONTROL 0, txt_inverse                  ; CAN
        CONTROL 9, txt_control_symbol           ; EM
        CONTROL 4, txt_control_window           ; SUB
        db 0                                    ; ESC
        dw txt_ignore
        CONTROL 3, txt_control_ink              ; FS
        CONTROL 2, txt_control_border           ; GS
        CONTROL 0, txt_home                     ; RS
        CONTROL 2, txt_control_locate           ; US

; The codes that move the cursor bring it into the window first.
txt_left
        call txt_take_cursor
        dec h
        jr txt_moved
txt_right
        call txt_take_cursor
        inc h
        jr txt_moved
txt_down
        call txt_take_cursor
        inc l
        jr txt_moved
txt_up
        call txt_take_cursor
        dec l
        jr txt_moved
txt_stay
        call txt_take_cursor
        jr txt_moved
txt_return
        call txt_take_cursor
        ld a,(TXT_TOP_LEFT+1)
        ld h,a
txt_moved
        jp txt_put_cursor

txt_home
        ld hl,(TXT_TOP_LEFT)
        jp txt_move_cursor

txt_control_locate
        inc hl
        ld h,(hl)
        ld l,c
        jp txt_set_cursor

txt_control_back
        and 1
        jp txt_set_back

txt_control_symbol
        inc hl
        ld a,(hl)
        inc hl
        jp txt_set_matrix

; The parameters are left, right, top and bottom, physical: the manual has them counted from 1.
txt_control_window
        inc hl
        ld a,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ld l,(hl)
        ld h,a
        ld e,c
        jp txt_win_enable

txt_control_ink
        inc hl
        ld a,(hl)
        inc hl
        ld b,(hl)
        jp scr_set_ink

txt_control_border
        inc hl
        ld b,(hl)
        jp scr_set_border

txt_bell
        push ix
        ld hl,txt_bell_sound
        call sound_queue
        pop ix
        ret

txt_bell_sound
        db %10000111                    ; on all three channels, at once
        db 0, 0                         ; no envelopes
        dw 90                           ; the tone's period
        db 0                            ; no noise
        db 11                           ; the volume
        dw 20                           ; hundredths of a second
