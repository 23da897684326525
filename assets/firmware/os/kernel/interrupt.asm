; The work of the gate array's interrupt, 300 times a second. It runs in the alternate registers,
; on the interrupted program's stack.

KL_TICKS_PER_TICKER     equ 6

; Counts the time and kicks the timers. Returns as kl_any_async_work.
kl_tick ld hl,kl_time
kl_count_time
        inc (hl)
        jr z,kl_carry_time
        ld a,high PPI_B
        in a,(low PPI_B)
        rra
        ld hl,(kl_frame_fly_list)
        call c,kl_kick_list
        ld hl,(kl_fast_ticker_list)
        ld a,h
        or a
        call nz,kl_kick_blocks
        ld a,(sound_playing)
        or a
        call nz,sound_count_interrupt
        nop                             ; for 108 microseconds in all, which rasters rely on
        ld hl,kl_ticker_divider
        dec (hl)
        jr z,kl_fiftieth

; Clears zero if events are waiting for the end of the interrupt.
kl_any_async_work
        ld a,(kl_async_queue+1)
        or a
        ret

kl_carry_time
        inc hl
        jr kl_count_time

kl_fiftieth
        ld (hl),KL_TICKS_PER_TICKER
        call IND_KM_SCAN_KEYS
        call kl_run_tickers
        jr kl_any_async_work

; Kicks the event of the block at HL, and of those after it.
kl_kick_list
        ld a,h
        or a
        ret z
kl_kick_blocks
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        inc d
        dec d
        jp z,kl_event
        push de
        call kl_event
        pop hl
        jr kl_kick_blocks

; Runs the waiting events as ordinary code, with interrupts on, on a stack of their own; unless
; this interrupt came during one of them. BC is the gate array's port and state, and comes back
; with any change of mode.
kl_run_async_work
        ld hl,kl_async_running
        and (hl)
        ret nz
        dec (hl)
        push bc
        res GA_LOWER_OFF_BIT,c
        ld (kl_interrupted_stack),sp
        ld sp,kl_async_stack
        ex af,af'                       ; with carry clear, this is no longer an interrupt
        exx
        push hl
        push de
        push bc
        ld hl,(kl_async_queue)
kl_next_async_event
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ld (kl_async_queue),de
        call kl_run_async
        ld hl,(kl_async_queue)
        ld a,h
        or a
        jr nz,kl_next_async_event
        ld (kl_async_running),a
        pop bc
        pop de
        pop hl
        exx
        ld sp,(kl_interrupted_stack)
        ld a,c
        pop bc
        xor c
        and GA_MODE_MASK
        xor c
        ld c,a
        ret
