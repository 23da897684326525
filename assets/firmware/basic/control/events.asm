; Timers, ON SQ and the ESC key. Each is one of the kernel's synchronous events, which are
; polled before every statement. BASIC's own blocks end with the line to call.

EVENT_HANDLER           equ 10
QUEUE_EVENT_SIZE        equ 12
TIMER_SIZE              equ TICKER_HEADER+QUEUE_EVENT_SIZE
TIMER_COUNT             equ 4
QUEUE_COUNT             equ 3
QUEUE_PRIORITY          equ 8           ; as the class: that of timer 2
FIRST_TIMER_PRIORITY    equ 2           ; each of the others has double the last

KEY_ESCAPE              equ #FC
KEY_BREAK_MARK          equ #EF         ; shows where in the key buffer ESC was pressed

; Forgets all that a running program has set up, apart from its variables.
reset_control
        call drop_frames
        ld hl,cont_statement
        ld b,handling_error+1-cont_statement
        call fill_zeros
        call restore_to_start
        call SOUND_RESET
        ld a,TIMER_COUNT
reset_timer
        dec a
        push af
        call stop_timer
        pop af
        jr nz,reset_timer
        call KM_DISARM_BREAK
        call KL_SYNC_RESET
        ld hl,queue_events
        ld a,QUEUE_COUNT
reset_queue_event
        ld b,QUEUE_PRIORITY
        call reset_event
        dec a
        jr nz,reset_queue_event
        ld b,FIRST_TIMER_PRIORITY
reset_timer_event
        ld de,TICKER_HEADER
        add hl,de
        call reset_event
        sla b
        bit TIMER_COUNT+1,b
        jr z,reset_timer_event
        ld hl,0
        ld (break_handler),hl
        jr arm_break

on_break_stop
        ld hl,0
set_break_handler
        ld (break_handler),hl
allow_break
        xor a
set_break
        ld (break_ignored),a
; Lets ESC raise its event, unless it is to be ignored.
arm_break
        call KM_DISARM_BREAK
        ld a,(break_ignored)
        or a
        ret nz
        ld de,note_break
        ld c,FAR_UPPER_ONLY
        jp KM_ARM_BREAK

; Prepares the block at HL with class B, and steps past it. Keeps A and B.
reset_event
        ld de,no_routine
        ld c,FAR_UPPER_ONLY
        call KL_INIT_EVENT
        ld de,QUEUE_EVENT_SIZE-EVENT_SIZE
        add hl,de
        ret

note_break
        ld a,#FF
        ld (break_pressed),a
no_routine
        ret

; ON BREAK CONT|STOP|GOSUB line
do_on_break
        call choose
        db T_CONT
        dw on_break_cont
        db T_STOP
        dw on_break_stop
        db 0
        call get_handler
        jr set_break_handler
on_break_cont
        ld a,#FF
        jr set_break

; Reads GOSUB and a line, as get_line does.
get_handler
        call expect
        db T_GOSUB
        jp get_line

; Runs the events that are waiting. For one of BASIC's it calls the subroutine, and so does not
; return, except during a direct command, when they are thrown away.
run_events
        call KL_NEXT_SYNC
        ret nc
        push af
        push hl
        ld a,h
        cp high queue_events
        jr nz,run_other_event
        ld de,EVENT_HANDLER
        add hl,de
        call follow
        ex de,hl
        call is_direct
        jr nz,call_handler
run_event_done
        call end_event
        jr run_events

run_other_event
        call KL_DO_SYNC
        ld hl,break_pressed
        ld a,(hl)
        ld (hl),0
        or a
        jr z,run_event_done
        call pause
        jr nz,break_dismissed
        call find_break_handler
        jr nz,call_break_handler
        call end_event
        jr break_in
break_dismissed
        call end_event
        call arm_break
        jr run_events

call_break_handler
        call SOUND_CONTINUE
        ld de,(break_handler)
; Calls the line after DE. The event on the stack lasts until RETURN, and holds off lesser ones.
call_handler
        ld a,EVENT_FRAME
        call new_frame
        pop bc
        pop af
        push de
        ld (hl),a
        inc hl
        ld (hl),c
        inc hl
        ld (hl),b
        inc hl
        ld de,(statement_at)
        jp enter_subroutine

; Ends the event whose block and former priority the caller pushed.
end_event
        pop de
        pop hl
        pop af
        push de
        jp KL_DONE_SYNC

; The same for block HL and priority A, at RETURN.
end_handled_event
        push hl
        call KL_DONE_SYNC
        pop af
        cp high queue_events
        ret z
        jp arm_break

; Gives Z unless a program is running that has an ON BREAK subroutine, which is then in HL.
find_break_handler
        call is_direct
        ret z
        ld hl,(break_handler)
        ld a,h
        or a
        ret

; Looks for ESC during a long statement, at the cost of any keys typed ahead.
poll_escape
        call KM_READ_CHAR
        ret nc
        cp KEY_ESCAPE
        ret nz
        ld a,(break_ignored)
        or a
        ret nz
        call pause
        push af
        call arm_break
        pop af
        ret nz
        call abandon_statement
        call find_break_handler
        ld de,(statement_at)
        jp nz,gosub
break_in
        ld hl,(statement_at)
        jp break_at

; ESC has been pressed once. Waits for another key, and gives Z if that is ESC too.
pause   call KM_READ_KEY
        jr nc,pause_flushed
        cp KEY_BREAK_MARK
        jr nz,pause
pause_flushed
        call SOUND_HOLD
        call TXT_CUR_ON
pause_wait
        call KM_WAIT_CHAR
        cp KEY_BREAK_MARK
        jr z,pause_wait
        call TXT_CUR_OFF
        cp KEY_ESCAPE
        ret z
        cp " "
        call nz,KM_CHAR_RETURN
        call SOUND_CONTINUE
        or #FF
        ret
