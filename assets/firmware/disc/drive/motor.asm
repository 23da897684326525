; The drives' motor, which runs on for a while after each operation.

TICK_MILLISECONDS       equ 19          ; a fiftieth of a second, less the interrupts' share

; Keeps the motor on, first waiting for speed if it was off. Corrupts AF.
motor_start
        push bc
        push de
        push hl
        ld hl,motor_ticker
        call KL_DEL_TICKER
        ld bc,FDC_MOTOR
        ld a,1
        out (c),a
        ld a,(motor_running)
        or a
        jr nz,motor_done
        dec a
        ld (motor_running),a
        ld hl,(motor_on_time)
motor_spin_up
        ld a,h
        or l
        jr z,motor_done
        ld a,TICK_MILLISECONDS
        call wait_milliseconds
        dec hl
        jr motor_spin_up

; Lets the motor stop when its time is up. Corrupts AF.
motor_release
        push bc
        push de
        push hl
        ld hl,motor_ticker
        ld de,(motor_off_time)
        ld bc,0
        call KL_ADD_TICKER
motor_done
        pop hl
        pop de
        pop bc
        ret

; The ticker's event stops the motor. But loaders that start it themselves use the ticker to time
; that too, and wait for it to be marked as running. Corrupts AF, BC, DE and HL.
motor_event
        ld a,(motor_running)
        or a
        jr nz,motor_stop
        dec a
        ld (motor_running),a
        ld hl,motor_ticker
        jp KL_DEL_TICKER

; Stops the motor now. Corrupts AF, BC, DE and HL.
motor_stop
        ld hl,motor_ticker
        call KL_DEL_TICKER
        xor a
        ld (motor_running),a
        ld bc,FDC_MOTOR
        out (c),a
        ret
