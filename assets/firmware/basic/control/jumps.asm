; GOTO, IF, ON, GOSUB and RETURN, and the stack of frames.
;
; A frame's last byte is its size, which is even for a subroutine and odd for a loop. That of a
; subroutine is a spare byte, the statement to return to and its line. An event's has the old
; priority and the event block in place of the spare byte.

GOSUB_FRAME             equ 6
EVENT_FRAME             equ 8

; IF condition THEN|GOTO ... [ELSE ...]
do_if   call evaluate
        ld a,(iy+0)
        cp T_GOTO
        jr z,if_decide
        call expect
        db T_THEN
if_decide
        call value_sign
        jr nz,if_branch
        ld b,1
        call find_else
        ret z
if_branch
        call current
        call at_line_number
        jr c,do_goto
        dec iy
        pop hl
        jp statement_start              ; for RESUME, the statement is still the IF

; Steps past the Bth ELSE of this line that has no IF of its own, or else gives Z at its end.
find_else
        push iy
        pop hl
find_else_token
        ld a,(hl)
        or a
        jr z,find_else_done
        cp T_IF
        jr z,find_else_nested
        cp T_ELSE
        jr z,find_else_met
        call skip_token
        jr find_else_token
find_else_nested
        inc b
        inc b
find_else_met
        inc hl
        djnz find_else_token
        or a
find_else_done
        push hl
        pop iy
        ret

; GOTO line
do_goto call get_line
        cp T_COLON+1
        jp c,go_to
        jp syntax_error

; ON choice GOTO|GOSUB line,...
do_on   cp T_ERROR
        jp z,on_error
        call get_byte
        ld c,a
        ld a,(iy+0)
        ld b,a
        sub T_GOSUB
        cp 2                            ; or T_GOTO
        jp nc,syntax_error
on_next call advance
        dec c
        jr z,on_chosen
        call get_line_number
        cp ","
        jr z,on_next
        ret
on_chosen
        push bc
        call get_line
        pop af
        cp T_GOSUB
        jp nz,go_to
        push hl
        push iy
        pop hl
        call skip_statement
        pop de
        ex de,hl
        jr gosub

; GOSUB line
do_gosub
        call get_line
        cp T_COLON+1
        jp nc,syntax_error
        push iy
        pop de
; Calls the line after the byte at HL, to return to the statement at DE.
gosub   push hl
        ld a,GOSUB_FRAME
        call new_frame
        ld (hl),b
        inc hl
; Ends the frame at HL, and goes to the line that is on the stack.
enter_subroutine
        call write_place
        pop hl
        jp go_to

; Writes DE and the present line at HL, and steps past them.
write_place
        ld (hl),e
        inc hl
        ld (hl),d
        inc hl
        ld de,(line)
        jp write_word

; RETURN
do_return
        ret nc
        ld hl,(frames_top)
        ld b,0
return_find
        dec hl
        ld c,(hl)
        inc hl
        ld a,c
        or a
        ld a,E_UNEXPECTED_RETURN
        jp z,raise
        sbc hl,bc
        bit 0,c
        jr nz,return_find
        call set_frames_top
        ld b,(hl)
        inc hl
        ld a,c
        cp EVENT_FRAME
        jr nz,return_to_place
        call read_word
        push hl
        ex de,hl
        ld a,b
        call end_handled_event
        pop hl
return_to_place
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ld a,(hl)
        inc hl
        ld h,(hl)
        ld l,a
        ex de,hl
        jp continue_at

; Makes a frame of A bytes, and gives its start in HL, with B zero. Keeps DE.
new_frame
        ld hl,(frames_top)
        push hl
        ld c,a
        call stack_room
        dec hl
        ld (hl),c
        inc hl
        call set_frames_top
        pop hl
        ret

; Adds C to HL, which must stay within the stack of frames. Zeroes B, and keeps C and DE.
stack_room
        ld b,0
        add hl,bc
        ld a,l
        sub low frames_top
        ld a,h
        sbc a,high frames_top
        ret c
        call drop_frames
        jp memory_full

drop_frames
        ld hl,frames-1
        ld (hl),0
        inc hl
set_frames_top
        ld (frames_top),hl
        ld (parameters_top),hl
        ret
