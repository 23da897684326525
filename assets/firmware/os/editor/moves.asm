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
        jr z,edit_pull_text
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

; At the window's top left the cursor stays, and the text comes on by the D steps that are left.
edit_pull_text
        ld a,b
        or a
        ret z
        push de
edit_pull_char
        dec hl
        dec b
        dec d
        jr nz,edit_pull_char
        ld a,d
        ld (EDIT_PASSED),a
        call edit_show_rest
        pop de
edit_pull_copy
        push de
        ld a,EDIT_RIGHT
        call edit_carry_copy
        pop de
        dec d
        jr nz,edit_pull_copy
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

; With SHIFT, an arrow moves the copy cursor, but not out of the window.
edit_copy_arrow
        ld de,(EDIT_COPY)
        call edit_shift_copy
        ret c
        ld (EDIT_COPY),de
        ret

; Moves the copy cursor, which starts from the cursor, in the direction of arrow A. Returns as
; edit_place_copy does.
edit_shift_copy
        push hl
        push bc
        ld b,a
        call edit_find_copy
        ld a,b
        call edit_move
        call edit_place_copy
        pop bc
        pop hl
        ret

; Puts the copy cursor at logical HL, with carry. Above or below the window, it is lost.
; Corrupts A, B and HL.
edit_place_copy
        call txt_validate
        jr c,edit_copy_placed
        xor a
        ld (EDIT_PASSED),a
        ld h,a
        ld l,a
edit_copy_placed
        ld (EDIT_COPY),hl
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
