; The text window: its edges, keeping the cursor within them, and clearing parts of it.

; TXT WIN ENABLE: the window has physical columns H and D, and rows L and E, in either order.
; Corrupts AF, BC, DE and HL.
txt_win_enable
        call scr_char_limits
        push bc
        push hl
        ld l,d
        call txt_fit_edges
        ex (sp),hl                      ; the columns are done
        ld h,e
        ld b,c
        call txt_fit_edges
        pop de
        ld a,d                          ; left and right in DE, top and bottom in HL
        ld d,e
        ld e,l
        ld l,h
        ld h,a
        ld (TXT_TOP_LEFT),hl
        ld (TXT_BOTTOM_RIGHT),de
        pop bc
        ld a,l
        or h
        jr nz,txt_mark_window
        ld a,b
        xor d
        jr nz,txt_mark_window
        ld a,c
        xor e
txt_mark_window
        ld (TXT_WINDOWED),a
        jp txt_move_cursor

; Brings the signed edges H and L within 0 to B, with the lesser in H. Corrupts AF.
txt_fit_edges
        call txt_fit_edge
        call txt_fit_edge
        cp h
        ret nc
        ld l,h
        ld h,a
        ret

; Moves L to H, and H, once within 0 to B, to L and A.
txt_fit_edge
        ld a,h
        ld h,l
        ld l,0
        or a
        jp m,txt_edge_fitted
        ld l,b
        cp b
        jr nc,txt_edge_fitted
        ld l,a
txt_edge_fitted
        ld a,l
        ret

; TXT GET WINDOW: physical columns H to D and rows L to E, with carry unless that is the whole
; screen. Corrupts A.
txt_get_window
        ld de,(TXT_BOTTOM_RIGHT)
        ld hl,(TXT_TOP_LEFT)
        ld a,(TXT_WINDOWED)
        add a,#FF
        ret

; TXT VALIDATE: as txt_confine, for logical HL.
txt_validate
        call txt_to_physical
        push de
        call txt_confine
        pop de
        jp txt_to_logical

; Moves physical HL to where a character would be printed. Returns carry if the window need not
; roll for that, or else B as #FF for up and 0 for down. Corrupts A and DE.
txt_confine
        ld de,(TXT_TOP_LEFT)
        ld a,(TXT_BOTTOM_RIGHT+1)
        cp h
        jp p,txt_confine_left
        inc l
        ld h,d
txt_confine_left
        ld a,h
        cp d
        jp p,txt_confine_top
        dec l
        ld a,(TXT_BOTTOM_RIGHT+1)
        ld h,a
txt_confine_top
        ld a,l
        cp e
        jp p,txt_confine_bottom
        ld l,e
        xor a
        ld b,a
        ret
txt_confine_bottom
        ld a,(TXT_BOTTOM_RIGHT)
        cp l
        scf
        ret p
        ld l,a
        ld b,#FF
        or a
        ret

; Takes the blob off, and then does as txt_confine_cursor.
txt_take_cursor
        call IND_TXT_UNDRAW_CURSOR

; Brings the cursor into the window, rolling that if need be, and returns it in HL.
; Corrupts AF, BC and DE.
txt_confine_cursor
        ld hl,(TXT_CURSOR)
        call txt_confine
        ld (TXT_CURSOR),hl
        ret c
        ld hl,TXT_ROLLS
        ld a,b
        or 1                            ; -1 for up, 1 for down
        add a,(hl)
        ld (hl),a
        ld hl,txt_confine_cursor        ; to return the cursor afterwards
        push hl
        call txt_get_window
        ld a,(TXT_PAPER)
        jp c,scr_sw_roll
        jp scr_hw_roll

; TXT CLEAR WINDOW, which also homes the cursor. Corrupts AF, BC, DE and HL.
txt_clear_window
        call IND_TXT_UNDRAW_CURSOR
        call txt_get_window
        ld (TXT_CURSOR),hl
        jr txt_clear_last

; Control codes 16 to 20, which clear from or to the cursor's cell, that cell included.
txt_clear_cell
        call txt_take_cursor
        ld d,h
        jr txt_clear_in_row

txt_clear_to_line_start
        call txt_take_cursor
        ld d,h
        ld a,(TXT_TOP_LEFT+1)
        ld h,a
        jr txt_clear_in_row

txt_clear_to_line_end
        call txt_take_cursor
        ld de,(TXT_BOTTOM_RIGHT)
txt_clear_in_row
        ld e,l
txt_clear_last
        call txt_clear_box
        jp IND_TXT_DRAW_CURSOR

; From the screen's top row, this clears the window's columns all the way down, as on a 6128.
txt_clear_to_window_start
        call txt_clear_to_line_start
        call txt_get_window
        ld a,(TXT_CURSOR)
        dec a
        ld e,a
        jr txt_clear_rows

txt_clear_to_window_end
        call txt_clear_to_line_end
        call txt_get_window
        ld a,(TXT_CURSOR)
        inc a
        ld l,a
txt_clear_rows
        ld a,e
        cp l
        ret c
txt_clear_box
        ld a,(TXT_PAPER)
        jp scr_fill_box
