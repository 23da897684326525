; Reading the keyboard fifty times a second: the state map, new presses, repeats and the break.

KM_ROW_MASK             equ #0F

; The lines come in through the sound chip's port. A key is up only after two scans, since it may
; bounce. Interrupts must be off. Corrupts AF, BC, DE and HL.
ind_km_scan_keys
        ld a,PSG_KEYBOARD
        call mc_select_psg
        and PPI_C_MOTOR+PPI_C_TAPE_OUT
        push af
        ld bc,PPI_CONTROL+PPI_A_INPUT
        out (c),c
        or PPI_C_PSG_READ
        ld c,a
        ld hl,km_lines
        ld de,km_new_state
km_read_line
        ld b,high PPI_C
        out (c),c
        ld b,high PPI_A
        in b,(c)
        ld a,(hl)
        ld (hl),b
        and b
        cpl
        ld (de),a
        inc c
        inc e
        inc l
        ld a,l
        cp low (km_lines+KM_ROWS)
        jr c,km_read_line
        ld bc,PPI_CONTROL+PPI_A_OUTPUT
        out (c),c
        dec b
        pop af
        out (c),a

        ld a,(km_new_state+KM_MODIFIER_ROW)
        and KM_SHIFT+KM_CONTROL
        ld c,a
        ld b,0
        ld hl,km_state
        ld de,km_new_state
km_scan_row
        ld a,(de)
        cp (hl)
        call nz,km_changed_row
        inc c
        inc l
        inc e
        ld a,e
        cp low (km_new_state+KM_ROWS)
        jr c,km_scan_row
        ld a,c
        sub KM_ROWS
        ld c,a
        ld a,b
        or a
        jp nz,IND_KM_TEST_BREAK
        ld hl,km_repeat_count
        dec (hl)
        ret nz
        jp km_repeat

; Makes A the state at HL, and buffers the keys that have gone down, of row and modifiers C. Leaves
; B not zero if there is one.
km_changed_row
        push de
        push hl
        ld e,(hl)
        ld (hl),a
        or e
        xor e
        ld e,a
        ld a,l
        cp low (km_state+KM_MODIFIER_ROW)
        ld a,e
        jr nz,km_next_new_key
        and #FF-KM_SHIFT-KM_CONTROL
km_next_new_key
        ld e,a
        neg
        and e                           ; the lowest bit
        jr z,km_row_done
        ld b,a
        ld hl,km_repeat_bit
        ld (hl),a
        dec hl
        ld a,c
        and KM_ROW_MASK
        ld (hl),a
        dec hl
        ld a,(km_repeat_delay)
        ld (hl),a
        call km_buffer_key
        ld a,e
        xor b
        jr km_next_new_key

km_row_done
        pop hl
        pop de
        ret

; Buffers the latest key again with modifiers C, if it is still down and may repeat. It waits for
; an empty buffer, so that a slow program is not left behind.
km_repeat
        ld de,(km_repeat_row)           ; and km_repeat_bit
        ld a,e
        ld hl,(km_repeat_table)
        call look_up
        and d
        ld b,a
        ld a,e
        ld hl,km_state
        call look_up
        and b
        ret z
        ld a,(km_buffer_count)
        or a
        ld a,1
        jr nz,km_repeat_after
        ld a,(km_repeat_period)
km_repeat_after
        ld (km_repeat_count),a
        ret nz
        ld a,c
        or e
        ld c,a

; Buffers BC, if there is room. Interrupts must be off. Corrupts AF and HL.
km_buffer_key
        ld hl,km_buffer_room
        ld a,(hl)
        dec a
        ret z
        ld (hl),a
        ld hl,km_buffer_count
        inc (hl)
        dec hl
        dec hl
        inc (hl)                        ; km_buffer_used
        dec hl
        call km_next_slot
        ld (hl),c
        inc hl
        ld (hl),b
        ret

; Moves on the position in the ring that is at HL, and returns its address in HL.
km_next_slot
        ld a,(hl)
        inc a
        cp KM_BUFFER_KEYS
        jr c,km_slot
        xor a
km_slot ld (hl),a
        add a,a
        add a,low km_buffer
        ld l,a
        ret

; If ESC is down, resets if only SHIFT and CONTROL are down with it, and otherwise breaks. C has
; the modifiers, and interrupts must be off. Corrupts AF and HL.
ind_km_test_break
        ld a,(km_lines+KM_ESCAPE_ROW)
        and KM_ESCAPE
        ret nz
        ld a,c
        cp KM_SHIFT+KM_CONTROL
        jr nz,km_break_event
        ld hl,km_state+KM_ROWS
        ld a,-(KM_SHIFT+KM_CONTROL+KM_ESCAPE)
km_add_row
        dec l
        add a,(hl)
        ld h,a
        ld a,l
        cp low km_state
        ld a,h
        ld h,high km_state
        jr nz,km_add_row
        or a
        jp z,RESET_ENTRY

; If the break is armed, disarms it, kicks its event and marks the place in the buffer. Corrupts
; AF and HL.
km_break_event
        ld hl,km_break_armed
        ld a,(hl)
        or a
        ret z
        di
        ld (hl),0
        push bc
        push de
        ld c,KM_BREAK_MARK
        call km_buffer_key
        ld hl,km_break_block
        call kl_event
        pop de
        pop bc
        ret

; Makes a break kick the routine at far address DE and C. Corrupts AF, BC, DE and HL.
km_arm_break
        call km_disarm_break
        ld hl,km_break_block
        ld b,EVENT_EXPRESS
        call kl_init_event
        ld a,#FF
        ld (km_break_armed),a
        ret

; Corrupts AF and HL.
km_disarm_break
        ld hl,km_break_armed
        ld (hl),0
        inc hl
        push de
        call kl_del_synchronous
        pop de
        ret
