; The clock, and the three lists of blocks whose events it kicks.

; Returns the time in DEHL.
kl_time_please
        di
        ld hl,(kl_time)
        ld de,(kl_time+2)
        ret                             ; LOW JUMP enables interrupts

; Sets the time to DEHL. Corrupts AF.
kl_time_set
        di
        ld (kl_time),hl
        ld (kl_time+2),de
        xor a
        ld (kl_time+4),a
        ret

; Each of these takes a block in HL, and corrupts AF, DE and HL. The NEW ones first set up its
; event from B, C and DE, as KL INIT EVENT does.
kl_new_frame_fly
        call kl_init_timer_event
kl_add_frame_fly
        ld de,kl_frame_fly_list
        jr kl_add_block

kl_del_frame_fly
        ld de,kl_frame_fly_list
        jr kl_remove_block

kl_new_fast_ticker
        call kl_init_timer_event
kl_add_fast_ticker
        ld de,kl_fast_ticker_list
        jr kl_add_block

kl_del_fast_ticker
        ld de,kl_fast_ticker_list
        jr kl_remove_block

kl_init_timer_event
        push hl
        inc hl
        inc hl
        call kl_init_event
        pop hl
        ret

; Starts the ticker block at HL, to go off after DE fiftieths and then after every BC.
kl_add_ticker
        push hl
        inc hl
        inc hl
        di
        call kl_store_de_bc
        pop hl
        ld de,kl_ticker_list

; Puts block HL on list DE, unless it is there.
kl_add_block
        call kl_find_link
        call nc,kl_append
        ei
        ret

; Stops the ticker block at HL. If it was running, sets carry and returns what was left in DE.
kl_del_ticker
        ld de,kl_ticker_list
        call kl_remove_block
        ret nc
        inc hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        ret

; Takes block HL off list DE. If it was there, sets carry and returns HL at its second byte.
kl_remove_block
        call kl_find_link
        jr nc,kl_enable_interrupts
        ex de,hl
        ldi
        inc bc
        ld a,(hl)
        ld (de),a
kl_enable_interrupts
        ei
        ret

; Looks for block HL on list DE. Returns the block in DE, and in HL the link to it with carry set,
; or else the list's last link. Disables interrupts.
kl_find_link
        di
        ex de,hl
kl_try_link
        push hl
        ld a,(hl)
        inc hl
        ld h,(hl)
        ld l,a
        ld a,h
        or a
        jr z,kl_link_found
        sbc hl,de
        add hl,de
        scf
        jr z,kl_link_found
        pop af
        jr kl_try_link

kl_link_found
        pop hl
        ret

; Makes block DE follow the last link, at HL.
kl_append
        ld (hl),e
        inc hl
        ld (hl),d
        inc de
        xor a
        ld (de),a
        ret

; Stores DE and BC at HL, and returns HL after them.
kl_store_de_bc
        ld (hl),e
        inc hl
        ld (hl),d
        inc hl
        ld (hl),c
        inc hl
        ld (hl),b
        inc hl
        ret

; Counts each ticker block down. One that is at zero is asleep.
kl_run_tickers
        ld hl,(kl_ticker_list)
kl_next_ticker
        ld a,h
        or a
        ret z
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        push de
        call kl_count_ticker
        pop hl
        jr kl_next_ticker

kl_count_ticker
        ld c,(hl)
        inc hl
        ld b,(hl)
        ld a,b
        or c
        ret z
        dec bc
        ld (hl),b
        dec hl
        ld (hl),c
        ld a,b
        or c
        ret nz
        ld d,h
        ld e,l
        inc hl
        inc hl
        ldi                             ; the recharge
        ldi
        jp kl_event
