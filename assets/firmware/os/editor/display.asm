; Keeping the screen in step with the editor's text. All of these keep BC, DE and HL unless they
; say otherwise.

; Shows the cursors until a key is pressed, and returns that in A. Corrupts DE.
edit_wait_key
        call edit_flip_copy
        call txt_cur_on
        call km_wait_char
        call txt_cur_off

; Shows or hides the copy cursor, unless it is where the cursor is. Keeps A, and corrupts DE.
edit_flip_copy
        push af
        push hl
        push bc
        call edit_settle
        call edit_find_copy
        call edit_same_place
        jr z,edit_flipped
        call txt_to_physical
        ld bc,(TXT_PEN)
        call scr_char_invert
edit_flipped
        pop bc
        pop hl
        pop af
        ret

; Returns zero if positions HL and DE are the same. Corrupts A.
edit_same_place
        ld a,h
        cp d
        ret nz
        ld a,l
        cp e
        ret

; Brings the cursor into the window, and returns it, logical, in DE. If the window rolls, the copy
; cursor goes with it, and is lost at the edge. Corrupts AF.
edit_settle
        push hl
        push bc
        ld a,(TXT_ROLLS)
        push af
        call txt_take_cursor
        call txt_to_logical
        ex de,hl
        pop bc
        sub b
        ld hl,(EDIT_COPY)
        inc l
        dec l
        jr z,edit_settled
        add a,l
        ld l,a
        call edit_place_copy
edit_settled
        pop bc
        pop hl
        ret

; Moves the cursor back over a character, or returns zero at the start of the text or of the window.
; Corrupts A.
edit_step_left
        ld a,b
        or a
        ret z
        push de
        call edit_settle
        ld a,d
        or e
        pop de
        dec a
        ret z
        push hl
        ld hl,TXT_CURSOR+1
        dec (hl)
        pop hl
        dec hl
        dec b
        or a
        ret

; Moves the cursor on by printing its character, or returns zero at the end. Corrupts A.
edit_step_right
        ld a,(hl)
        or a
        ret z
        inc hl
        inc b

; Prints character A, and notes if that is at the copy cursor. Returns not zero.
edit_print
        push hl
        push de
        push bc
        push af
        call edit_settle
        ld hl,(EDIT_COPY)
        call edit_same_place
        jr nz,edit_print_char
        ld a,#FF
        ld (EDIT_PASSED),a
edit_print_char
        pop af
        push af
        call txt_wr_char
        pop af
        pop bc
        pop de
        pop hl
        ret

; Prints the text from the cursor on, as far as it goes without rolling the cursor out of the
; window. The cursor stays at its character. Corrupts AF and DE.
edit_show_rest
        ld a,(hl)
        or a
        ret z
        push hl
        push bc
        call edit_settle
edit_show_next
        ld a,(hl)
        or a
        jr z,edit_shown
        push hl
        call txt_get_cursor
        call txt_validate
        pop hl
        jr c,edit_show_char
        dec e
        jr z,edit_shown_all_that_fits
edit_show_char
        call edit_step_right
        jr edit_show_next
edit_shown_all_that_fits
        inc e
edit_shown
        ex de,hl
        call txt_set_cursor
        pop bc
        pop hl
        ret
