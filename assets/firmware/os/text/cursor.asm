; The text cursor: where it is, and its blob. Whatever moves it or changes what lies under it takes
; the blob off first, and ends by putting it back.

; TXT SET COLUMN and TXT SET ROW: to logical A. Corrupt AF and HL.
txt_set_column
        push af
        call txt_get_cursor
        pop af
        ld h,a
        jr txt_set_cursor
txt_set_row
        push af
        call txt_get_cursor
        pop af
        ld l,a

; TXT SET CURSOR: to logical HL. Corrupts AF and HL.
txt_set_cursor
        call txt_to_physical
txt_move_cursor
        call txt_hide_cursor
txt_put_cursor
        ld (TXT_CURSOR),hl
        jp IND_TXT_DRAW_CURSOR

; TXT GET CURSOR: logical, in HL, with the count of rolls in A. Corrupts F.
txt_get_cursor
        ld hl,(TXT_CURSOR)

; Makes physical HL logical, and returns the count of rolls in A. Keeps carry.
txt_to_logical
        push af
        push de
        ld de,(TXT_TOP_LEFT)
        ld a,h
        sub d
        ld h,a
        ld a,l
        sub e
        ld l,a
        inc h
        inc l
        pop de
        pop af
        ld a,(TXT_ROLLS)
        ret

; Makes logical HL physical. Corrupts AF.
txt_to_physical
        ld a,(TXT_TOP_LEFT+1)
        add a,h
        ld h,a
        ld a,(TXT_TOP_LEFT)
        add a,l
        ld l,a
        dec h
        dec l
        ret

; The TXT DRAW CURSOR and TXT UNDRAW CURSOR indirections. Corrupt AF.
ind_txt_draw_cursor
ind_txt_undraw_cursor
        ld a,(TXT_STATE)
        and TXT_CURSOR_DISABLED+TXT_CURSOR_OFF
        ret nz

; TXT PLACE CURSOR and TXT REMOVE CURSOR: the blob is its own inverse. Corrupt AF.
txt_place_cursor
txt_remove_cursor
        push hl
        push de
        push bc
        call txt_confine_cursor
        ld bc,(TXT_PEN)
        call scr_char_invert
        pop bc
        pop de
        pop hl
        ret

; Takes the blob off, keeping every register.
txt_hide_cursor
        push af
        call IND_TXT_UNDRAW_CURSOR
        pop af
        ret

; TXT CUR ON and TXT CUR OFF: the system's switch. Keep every register.
txt_cur_on
        push af
        ld a,TXT_CURSOR_OFF
        call txt_allow
        pop af
        ret
txt_cur_off
        push af
        ld a,TXT_CURSOR_OFF
        call txt_forbid
        pop af
        ret

; TXT CUR ENABLE and TXT CUR DISABLE: the user's switch. Corrupt AF.
txt_cur_enable
        ld a,TXT_CURSOR_DISABLED

; Clears the bits A of the stream's state.
txt_allow
        call txt_hide_cursor
        push hl
        ld hl,TXT_STATE
        cpl
        and (hl)
        ld (hl),a
        pop hl
        jp IND_TXT_DRAW_CURSOR

txt_cur_disable
        ld a,TXT_CURSOR_DISABLED

; Sets the bits A of the stream's state.
txt_forbid
        call txt_hide_cursor
        push hl
        ld hl,TXT_STATE
        or (hl)
        ld (hl),a
        pop hl
        ret

; TXT VDU ENABLE and TXT VDU DISABLE, which also drop an unfinished control code. Corrupt AF.
txt_vdu_enable
        ld a,TXT_VDU_DISABLED+TXT_CURSOR_DISABLED
        call txt_allow
        jr txt_end_sequence
txt_vdu_disable
        ld a,TXT_VDU_DISABLED+TXT_CURSOR_DISABLED
        call txt_forbid
txt_end_sequence
        xor a
        ld (TXT_PENDING),a
        ret

; TXT ASK STATE: in A.
txt_ask_state
        ld a,(TXT_STATE)
        ret
