; The line editor. Throughout, HL points at the character under the cursor, B counts the characters
; before that, and C all of them. The cursors are shown only while it waits for a key.

EDIT_PASSED             equ #B114       ; #FF once text has been printed at the copy cursor
EDIT_OVERWRITE          equ #B115       ; #FF to overwrite, or 0 to insert
EDIT_COPY               equ #B116       ; the copy cursor: logical, and row 0 while there is none

EDIT_LONGEST            equ 255

; The keys' codes. Each set of arrows is up, down, left and right.
EDIT_KEY_RETURN         equ #0D
EDIT_KEY_CLR            equ #10
EDIT_KEY_DEL            equ #7F
EDIT_KEY_COPY           equ #E0
EDIT_KEY_INSERT         equ #E1         ; CONTROL and TAB
EDIT_KEY_BREAK          equ #EF         ; marks where a break came among the keys
EDIT_KEY_ARROWS         equ #F0         ; alone, then with SHIFT, then with CONTROL
EDIT_KEY_ESC            equ #FC

; EDIT: lets the user change the text at HL, which ends with a zero and has room for 255 characters.
; Returns the last key in A, with carry if that was RETURN, or zero if it was ESC.
edit
        push bc
        push de
        push hl
        ld bc,0
        ld (EDIT_COPY),bc
        xor a
        ld (EDIT_OVERWRITE),a
        cpir
        sub c
        dec a
        ld c,a
        ld b,0
        pop hl
        push hl
edit_skip_number                        ; a BASIC line is seldom edited for its number's sake
        ld a,(hl)
        sub "0"
        cp 10
        jr nc,edit_show
        call edit_step_right
        jr edit_skip_number
edit_show
        inc b
        dec b
        call nz,edit_step_right
        call edit_show_rest
edit_next_key
        call edit_wait_key
        push hl
        ld hl,edit_next_key
        ex (sp),hl
        push hl
        ld hl,edit_keys-2
        ld e,a
edit_seek_key
        inc hl
        inc hl
        ld a,(hl)
        inc hl
        or a
        jr z,edit_obey
        cp e
        jr nz,edit_seek_key
edit_obey
        ld a,(hl)
        inc hl
        ld h,(hl)
        ld l,a
        ld a,e
        ex (sp),hl
        ret

EDIT_KEY macro code, routine
        db code
        dw routine
        endm

; Each routine has its key in A.
edit_keys
        EDIT_KEY EDIT_KEY_RETURN, edit_return
        EDIT_KEY EDIT_KEY_ESC, edit_escape
        EDIT_KEY EDIT_KEY_BREAK, txt_ignore
        EDIT_KEY EDIT_KEY_CLR, edit_clear
        EDIT_KEY EDIT_KEY_DEL, edit_delete
        EDIT_KEY EDIT_KEY_COPY, edit_copy_key
        EDIT_KEY EDIT_KEY_INSERT, edit_toggle
        EDIT_KEY EDIT_KEY_ARROWS, edit_up
        EDIT_KEY EDIT_KEY_ARROWS+1, edit_down
        EDIT_KEY EDIT_KEY_ARROWS+2, edit_left
        EDIT_KEY EDIT_KEY_ARROWS+3, edit_right
        EDIT_KEY EDIT_KEY_ARROWS+4, edit_copy_arrow
        EDIT_KEY EDIT_KEY_ARROWS+5, edit_copy_arrow
        EDIT_KEY EDIT_KEY_ARROWS+6, edit_copy_arrow
        EDIT_KEY EDIT_KEY_ARROWS+7, edit_copy_arrow
        EDIT_KEY EDIT_KEY_ARROWS+8, edit_text_start
        EDIT_KEY EDIT_KEY_ARROWS+9, edit_text_end
        EDIT_KEY EDIT_KEY_ARROWS+10, edit_row_start
        EDIT_KEY EDIT_KEY_ARROWS+11, edit_row_end
        EDIT_KEY 0, edit_type

edit_escape
        call edit_text_end
        ld hl,edit_break_text
edit_print_break
        ld a,(hl)
        inc hl
        call edit_print
        ld a,(hl)
        or a
        jr nz,edit_print_break
        call txt_get_cursor
        dec h
        jr z,edit_escaped
        call txt_return
        call txt_down
edit_escaped
        ld a,EDIT_KEY_ESC
        cp a
        jr edit_leave

edit_return
        call edit_text_end
        ld a,EDIT_KEY_RETURN
        or a
        scf
edit_leave
        pop hl                          ; the way back to the next key
        pop hl
        pop de
        pop bc
        ret

edit_break_text
        db "*Break*", 0

edit_toggle
        ld a,(EDIT_OVERWRITE)
        cpl
        ld (EDIT_OVERWRITE),a
        ret

; Puts character A into the text.
edit_type
        or a
        ret z
        ld e,a
        ld a,(hl)
        or a
        jr z,edit_insert
        ld a,(EDIT_OVERWRITE)
        or a
        jr z,edit_insert
        ld (hl),e
        jp edit_step_right
edit_insert
        inc c
        jr z,edit_full
        push hl
edit_make_room
        ld a,(hl)
        ld (hl),e
        ld e,a
        inc hl
        or a
        jr nz,edit_make_room
        ld (hl),a
        pop hl
        xor a
        ld (EDIT_PASSED),a
        call edit_step_right
        call edit_show_rest
        ld a,EDIT_RIGHT
        jr edit_carry_copy

edit_full
        dec c

edit_beep
        push hl
        push bc
        call txt_bell
        pop bc
        pop hl
        ret

edit_delete
        call edit_step_left
        jr z,edit_beep
edit_clear
        ld a,(hl)
        or a
        jr z,edit_beep
        push hl
edit_close_up
        inc hl
        ld a,(hl)
        dec hl
        ld (hl),a
        inc hl
        or a
        jr nz,edit_close_up
        ld (EDIT_PASSED),a
        dec hl
        ld (hl)," "                     ; for a moment, to rub out the last character
        ex (sp),hl
        call edit_show_rest
        ex (sp),hl
        ld (hl),0
        pop hl
        dec c
        ld a,EDIT_LEFT

; Moves the copy cursor in direction A if the text under it has moved.
edit_carry_copy
        ld de,(EDIT_PASSED)
        inc e
        ret nz
        jp edit_shift_copy

        include "editor/moves.asm"
        include "editor/display.asm"
