; The Machine Pack's dealings with the picture and the sound chip.

MC_MODES                equ 3
MC_INKS                 equ 16
MC_COLOUR_MASK          equ #1F

; Waits until the frame flyback is going on. Keeps every register.
mc_wait_flyback
        push af
mc_poll_flyback
        ld a,high PPI_B
        in a,(low PPI_B)
        rra
        jr nc,mc_poll_flyback
        pop af
        ret

; Shows mode A, if there is one. Corrupts AF.
mc_set_mode
        cp MC_MODES
        ret nc
        di
        exx
        xor c
        and GA_MODE_MASK
        xor c
        ld c,a
        jp kl_send_state+KL_HIGH

; Shows the 16K whose high byte is A, from offset HL. Corrupts AF.
mc_screen_offset
        push hl
        push bc
        rrca                            ; the CRTC counts in words, and has the page in bits 12, 13
        xor h
        and %01100000
        xor h
        and %01100111
        rra
        rr l
        ld c,CRTC_START_HIGH
        call mc_write_crtc
        ld a,l
        call mc_write_crtc
        pop bc
        pop hl
        ret

; Writes A to the CRTC's register C, and moves C on to the next. Corrupts B.
mc_write_crtc
        ld b,high CRTC_SELECT
        out (c),c
        ld b,high CRTC_WRITE
        out (c),a
        inc c
        ret

; Sets the border to the hardware colour at DE, and all inks to the next. Corrupts AF.
mc_clear_inks
        xor a
        jr mc_send_inks

; Sets the border and the 16 inks to the hardware colours at DE. Corrupts AF.
mc_set_inks
        ld a,1
mc_send_inks
        push hl
        push de
        push bc
        ex de,hl
        ld e,a                          ; how far to move after each ink
        ld d,0
        ld bc,GATE_ARRAY+GA_BORDER
        call mc_send_ink
        inc hl
        ld c,d
mc_next_ink
        call mc_send_ink
        add hl,de
        inc c
        bit 4,c                         ; MC_INKS
        jr z,mc_next_ink
        pop bc
        pop de
        pop hl
        ret

mc_send_ink
        ld a,(hl)
        and MC_COLOUR_MASK
        or GA_SET_COLOUR
        out (c),c
        out (c),a
        ret

; Writes C to the sound chip's register A. Corrupts AF and BC, and enables interrupts.
mc_sound_register
        di
        call mc_select_psg
        ld b,high PPI_A
        out (c),c
        ld b,high PPI_C
        ld c,a
        or PPI_C_PSG_WRITE
        out (c),a
        ei
        out (c),c
        ret

; Selects the sound chip's register A. Returns port C's address in B, and its idle value in A.
mc_select_psg
        ld b,high PPI_A
        out (c),a
        ld a,high PPI_C
        ld b,a
        in a,(low PPI_C)                ; the cassette motor must stay as it is
        or PPI_C_PSG_SELECT
        out (c),a
        xor PPI_C_PSG_SELECT
        out (c),a
        ret
