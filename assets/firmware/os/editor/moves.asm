; The editor's arrow keys, and its copy cursor.

; The low bits of an arrow key's code.
EDIT_LEFT               equ 2
EDIT_RIGHT              equ 3

; An arrow moves by a row or by a character, if the text goes so far.
edit_up
edit_down
        call edit_window_width
        jr edit_arrow
edit_left
edit_right
        ld d,1
edit_arrow
        inc c
        dec c
        jr z,edit_roam
        rra
        ld a,b
        jr c,edit_arrow_on
        cp d
        jr c,edit_beep
edit_steps_left
        call edit_step_left
        dec d
        jr nz,edit_steps_left
        ret
edit_arrow_on
        ld a,c
        sub b
        cp d
        jr c,edit_beep
edit_steps_right
        call edit_step_right
        dec d
        jr nz,edit_steps_right
        ret

; Before anything is typed, the cursor goes anywhere.
edit_roam
        push hl
        ld hl,(TXT_CURSOR)
        call edit_move
        ld (TXT_CURSOR),hl
        pop hl
        ret

edit_row_start
        call edit_settle
        dec d
        jr nz,edit_steps_left
        ret

edit_text_start
        ld d,b
        jr edit_steps_left

edit_row_end
        call edit_settle
        ld e,d
        call edit_window_width
        ld a,d
        sub e
        ld d,a
        jr nz,edit_steps_right
        ret

edit_text_end
        call edit_step_right
        jr nz,edit_text_end
        ret

; Returns the window's width in D. Keeps A.
edit_window_width
        push af
        ld a,(TXT_TOP_LEFT+1)
        ld d,a
        ld a,(TXT_BOTTOM_RIGHT+1)
        sub d
        inc a
        ld d,a
        pop af
        ret

; Moves position HL in the direction of arrow A. Corrupts AF.
edit_move
        and EDIT_RIGHT
        rra
        dec a
        jr z,edit_move_sideways
        dec l
        ret nc
        inc l
        inc l
        ret
edit_move_sideways
        dec h
        ret nc
        inc h
        inc h
        ret

; Moves the copy cursor, which starts from the cursor, in the direction of arrow A, unless that
; leaves the window. Corrupts AF and DE.
edit_copy_arrow
        push hl
        push bc
        push af
        call edit_find_copy
        pop af
        call edit_move
        call txt_validate
        jr nc,edit_copy_stays
        ld (EDIT_COPY),hl
edit_copy_stays
        pop bc
        pop hl
        ret

; Returns in HL the copy cursor, or the cursor, with zero, if there is none. Corrupts A.
edit_find_copy
        ld hl,(EDIT_COPY)
        ld a,l
        or a
        ret nz
        jp txt_get_cursor

; COPY types the character at the copy cursor, and moves that on.
edit_copy_key
        push hl
        call edit_find_copy
        jr nz,edit_copy_read
        ld a,c                          ; an empty line may copy from under its own cursor
        or a
        jr nz,edit_copied
edit_copy_read
        push bc
        call txt_to_physical
        call IND_TXT_UNWRITE
        pop bc
edit_copied
        pop hl
        jp nc,edit_beep
        push af
        ld a,EDIT_RIGHT
        call edit_copy_arrow
        pop af
        jp edit_type
