; Turning ROMs on and off; a part of the high kernel's image. All but KL CURR SELECTION enable
; interrupts.

; These four return the previous state in A, for KL ROM RESTORE.
kl_u_rom_enable
        di
        exx
        ld a,c
        res GA_UPPER_OFF_BIT,c
        jr kl_send_state

kl_u_rom_disable
        di
        exx
        ld a,c
        set GA_UPPER_OFF_BIT,c
        jr kl_send_state

kl_l_rom_enable
        di
        exx
        ld a,c
        res GA_LOWER_OFF_BIT,c
        jr kl_send_state

kl_l_rom_disable
        di
        exx
        ld a,c
        set GA_LOWER_OFF_BIT,c
kl_send_state
        out (c),c
        ei
        exx
        ret

; Puts the ROMs in state A. Corrupts AF.
kl_rom_restore
        di
        exx
        xor c
        and GA_ROMS_OFF
        xor c
        ld c,a
        jr kl_send_state

; Returns the upper ROM's number in A.
kl_curr_selection
        ld a,(kl_selection)
        ret

; Selects and enables upper ROM C. Returns the previous ROM in C, and state in A and B.
kl_rom_select
        call kl_u_rom_enable+KL_HIGH
        jr kl_exchange_selection

; Returns the class of ROM C in A, its mark in L and its version in H. Corrupts B.
kl_probe_rom
        call kl_rom_select+KL_HIGH
        ld hl,(ROM_CLASS+1)
        ld a,(ROM_CLASS)

; Goes back to ROM C and state B. Returns the ROM that it left in C, and corrupts B.
kl_rom_deselect
        push af
        ld a,b
        call kl_rom_restore+KL_HIGH
        pop af
kl_exchange_selection
        push hl
        ld hl,kl_selection
        ld b,high ROM_SELECT_PORT
        di
        out (c),c
        ld b,(hl)
        ld (hl),c
        ei
        ld c,b
        ld b,a
        pop hl
        ret

; The rest of KL POLL SYNCHRONOUS.
kl_poll_queue
        ld hl,(kl_sync_queue)
        inc hl
        inc hl
        inc hl
        ld a,(kl_priority)
        cp (hl)
        pop hl
        ret

; Returns in A the byte of RAM at HL, whatever covers it. Keeps the flags.
        at INSIDE_RAM_LAM-KL_HIGH
kl_ram_lam
        di
        exx
        ld a,c
        set GA_LOWER_OFF_BIT,a
        set GA_UPPER_OFF_BIT,a
        out (c),a
        exx
        ld a,(hl)
        exx
        out (c),c
        ei
        exx
        ret
