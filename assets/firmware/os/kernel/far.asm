; Calls into other ROMs; a part of the high kernel's image. All pass AF, BC, DE, HL and IX both
; ways, and enable interrupts.
;
; Disc ROMs look beneath their return address to see who called, so the frames are interface:
;
;       LOW JUMP        kl_low_return, BC'
;       FAR CALL        kl_far_return, IY, the old ROM state and selection
;       FIRM JUMP       kl_firm_return

KL_SIDE_ROMS            equ 4

        at INSIDE_LOW_PCHL-KL_HIGH
kl_low_pchl
        push hl
        di
        exx
        pop de
        jr kl_low_to_de

        at INSIDE_LOW_JUMP-KL_HIGH
kl_low_jump
        di
        exx
        pop hl
        ld e,(hl)
        inc hl
        ld d,(hl)
kl_low_to_de
        push bc
        ex af,af'
        ld a,d
        rrca
        rrca
        rrca
        rrca
        res 6,d
        res 7,d

; Calls DE with the ROMs as in bits 2 and 3 of A.
kl_call_in_state
        ld hl,kl_low_return+KL_HIGH
kl_enter
        push hl
        push de
        jr kl_leave

kl_low_return
        di
        ex af,af'
        exx
        pop hl
kl_leave_as_l
        ld a,l
kl_leave                                ; the mode stays as the routine has left it
        xor c
        and GA_ROMS_OFF
        xor c
        ld c,a
        ex af,af'
        out (c),c
        exx
        ei
        ret

kl_call_in_far_state
        push bc
        add a,a
        add a,a
        jr kl_call_in_state

        at INSIDE_FAR_PCHL-KL_HIGH
kl_far_pchl
        di
        ex af,af'
        push hl
        ld a,c
        exx
        pop de
        jr kl_far_to_de

        at INSIDE_FAR_ICALL-KL_HIGH
kl_far_icall
        di
        push hl
        exx
        pop hl
        jr kl_far_through_hl

        at INSIDE_FAR_CALL-KL_HIGH
kl_far_call
        di
        exx
        pop de
        ld h,d
        ld l,e
        inc de
        inc de
        push de
        ld e,(hl)
        inc hl
        ld h,(hl)
        ld l,e
kl_far_through_hl
        ex af,af'
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ld a,(hl)
kl_far_to_de
        cp FAR_BOTH_ROMS
        jr nc,kl_call_in_far_state

; Calls DE in upper ROM A.
kl_call_rom
        ld hl,kl_selection
        ld b,(hl)
        ld (hl),a
        push bc
        push iy
        ld b,high ROM_SELECT_PORT
        out (c),a
        ld b,high GATE_ARRAY
        cp KL_BACKGROUND_ROMS
        jr nc,kl_enter_rom
        add a,a
        add a,low kl_workspaces
        ld l,a
        ld a,(hl)
        ld iyl,a
        inc l
        ld a,(hl)
        ld iyh,a
kl_enter_rom
        ld a,GA_LOWER_OFF
        ld hl,kl_far_return+KL_HIGH
        jr kl_enter

kl_far_return
        di
        pop iy
        ex af,af'
        exx
        pop hl
        ld a,h
        ld (kl_selection),a
        ld b,high ROM_SELECT_PORT
        out (c),a
        ld b,high GATE_ARRAY
        jr kl_leave_as_l

kl_side_pchl
        push hl
        di
        ex af,af'
        exx
        pop de
        jr kl_side_to_de

kl_side_call
        di
        ex af,af'
        exx
        pop hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        push hl
kl_side_to_de
        ld hl,kl_foreground_rom
        ld a,d
        rlca
        rlca
        and KL_SIDE_ROMS-1
        add a,(hl)
        set 6,d
        set 7,d
        jr kl_call_rom

; The quick way in, for arithmetic: it keeps no state, and returns with the lower ROM off.
        at INSIDE_FIRM_JUMP-KL_HIGH
kl_firm_jump
        di
        exx
        ld hl,kl_firm_return+KL_HIGH
        ex (sp),hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        push de
        res GA_LOWER_OFF_BIT,c
        out (c),c
        exx
        ei
        ret

kl_firm_return
        di
        exx
        set GA_LOWER_OFF_BIT,c
        out (c),c
        ei
        exx
        ret

; Calls the code that follows its own call.
kl_without_roms
        di
        ex af,af'
        exx
        pop de
        ld a,FAR_NO_ROMS
        jp kl_call_in_far_state+KL_HIGH
