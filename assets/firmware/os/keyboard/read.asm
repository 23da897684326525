; What programs ask of the keyboard: characters, keys, and the state of each.

KM_JOYSTICK_0_ROW       equ 9
KM_JOYSTICK_1_ROW       equ 6
KM_JOYSTICK_SWITCHES    equ #7F

; Waits for a character, and returns it in A with carry set.
km_wait_char
        call km_read_char
        jr nc,km_wait_char
        ret

; Returns a character in A with carry set, if there is one: that which was put back, or the next
; of a string, or a key. If there is none, A is zero, which some programs take for the answer.
km_read_char
        ld a,(km_returned)
        cp KM_NOTHING
        jr c,km_take_returned
        push hl
        ld hl,(km_string_position)
km_read_string
        ld a,h
        or a
        push de
        call nz,km_get_expand
        pop de
        inc l
        jr c,km_keep_position
        xor a
        ld h,a
        call km_read_key
        jr nc,km_keep_position
        cp KM_FIRST_TOKEN
        jr c,km_keep_position
        cp KM_FIRST_TOKEN+KM_TOKENS
        jr nc,km_plain_char
        ld h,a
        ld l,0
        jr km_read_string

km_plain_char
        or a
        scf
km_keep_position
        ld (km_string_position),hl
        pop hl
        ret

km_take_returned
        push af
        ld a,KM_NOTHING
        call km_char_return
        pop af
        ret

; Discards all that has been typed. Corrupts AF.
km_flush
        call km_read_key
        jr c,km_flush
km_forget_characters
        xor a
        ld (km_string_token),a
        dec a

; Puts back character A, to be read next.
km_char_return
        ld (km_returned),a
        ret

; Waits for a key, and returns its character or token in A with carry set.
km_wait_key
        call km_read_key
        jr nc,km_wait_key
        ret

; Returns a key's character or token in A with carry set, if there is one. The locks act here.
km_read_key
        push hl
        push bc
km_take_key
        ld hl,km_buffer_count
        or a
        inc (hl)
        dec (hl)
        jr z,km_no_key
        di
        dec (hl)
        ld l,low km_buffer_used
        dec (hl)
        ld l,low km_buffer_room
        inc (hl)
        ld l,low km_buffer_out
        call km_next_slot
        ld c,(hl)
        inc hl
        ld b,(hl)
        ei
        ld a,c
        cp KM_BREAK_MARK
        call nz,km_translate
        cp KM_CAPS_LOCK
        jr c,km_apply_caps
        ld hl,km_caps_lock
        jr z,km_toggle_lock
        dec hl                          ; km_shift_lock
        cp KM_NOTHING
        jr z,km_take_key
km_toggle_lock
        ld a,(hl)
        cpl
        ld (hl),a
        jr km_take_key

km_apply_caps
        ld c,a
        sub "a"
        cp "z"+1-"a"
        sbc a,a
        ld hl,km_caps_lock
        and (hl)
        and "a"-"A"
        xor c
        scf
km_no_key
        inc h                           ; zero is clear either way
        pop bc
        pop hl
        ret

; Returns in A the translation of the buffer's entry BC.
km_translate
        and KM_ROW_MASK
        add a,a
        add a,a
        add a,a
        dec a
km_count_bit
        inc a
        srl b
        jr nz,km_count_bit
        bit 7,c                         ; KM_CONTROL
        jr nz,km_get_control
        bit 5,c                         ; KM_SHIFT
        jr nz,km_get_shift
        ld hl,km_shift_lock
        bit 7,(hl)
        jr nz,km_get_shift

; Each of these returns key A's translation in A, and its address in HL.
km_get_translate
        ld hl,(km_plain_table)

; Adds A to HL, and returns the byte there in A.
look_up add a,l
        ld l,a
        jr nc,look_here
        inc h
look_here
        ld a,(hl)
        ret

km_get_shift
        ld hl,(km_shift_table)
        jr look_up

km_get_control
        ld hl,(km_control_table)
        jr look_up

; Each of these makes B the translation of key A, and corrupts AF and HL.
km_set_shift
        ld hl,(km_shift_table)
        jr km_set_entry

km_set_control
        ld hl,(km_control_table)
        jr km_set_entry

km_set_translate
        ld hl,(km_plain_table)
km_set_entry
        cp KM_KEYS
        ret nc
        call look_up
        ld (hl),b
        ret

; Lets key A repeat if B is &FF, and stops it if B is zero. Corrupts AF, BC and HL.
km_set_repeat
        cp KM_KEYS
        ret nc
        ld hl,(km_repeat_table)
        call km_find_bit
        ld c,a
        ld a,b
        xor (hl)
        and c
        xor (hl)
        ld (hl),a
        ret

; Clears zero if key A may repeat. Clears carry, and corrupts A and HL.
km_get_repeat
        ld hl,(km_repeat_table)
        jr km_test_bit

; Clears zero if key A is down, and returns KM_SHIFT and KM_CONTROL in C. Clears carry, and
; corrupts A and HL.
km_test_key
        ld l,a
        ld a,(km_state+KM_MODIFIER_ROW)
        and KM_SHIFT+KM_CONTROL
        ld c,a
        ld a,l
        ld hl,km_state
km_test_bit
        call km_find_bit
        and (hl)
        ret

; Returns key A's byte of the map at HL in HL, and its bit in A.
km_find_bit
        push bc
        ld c,a
        and 7
        ld b,a
        xor c
        rrca
        rrca
        rrca
        call look_up
        inc b
        ld a,#80
km_shift_bit
        rlca
        djnz km_shift_bit
        pop bc
        ret

; Returns the switches of joystick 0 in A and H, and of joystick 1 in L.
km_get_joystick
        ld hl,(km_state+KM_JOYSTICK_1_ROW)
        res 7,l                         ; which is a key, and no switch
        ld a,(km_state+KM_JOYSTICK_0_ROW)
        and KM_JOYSTICK_SWITCHES
        ld h,a
        ret

; The shift lock is in L and the caps lock in H, each &FF if it is on.
km_get_state
        ld hl,(km_shift_lock)
        ret

km_set_locks
        ld (km_shift_lock),hl
        ret

; The delay before the first repeat is in H and between repeats in L, in scans.
km_get_delay
        ld hl,(km_repeat_period)
        ret

km_set_delay
        ld (km_repeat_period),hl
        ret
