; The colours of the inks and the border, which an event sends to the Gate Array at frame flyback.

SCR_COLOURS             equ 17          ; the border, and then the inks
SCR_INK_MASK            equ 15
SCR_COLOUR_MASK         equ 31

; The Gate Array's number for each of the firmware's colours.
scr_palette
        db 20, 4, 21, 28, 24, 29, 12, 5, 13, 22, 6, 23, 30, 0, 31, 14
        db 7, 15, 18, 2, 19, 26, 25, 27, 10, 3, 11, 1, 8, 9, 16, 17

; SCR SET BORDER and SCR SET INK: give the border, or ink A, the colours B and C.
; Corrupt AF and BC. DE and HL are left at the ink's two colours, by which loaders find the table on
; any model.
scr_set_border
        ld hl,SCR_SECOND_COLOURS
        jr scr_set_colours
scr_set_ink
        call scr_find_ink
scr_set_colours
        push hl
        ld a,c
        call scr_set_colour
        ld a,b
        call scr_set_colour
        ex de,hl
        pop de
        ld a,#FF
        ld (SCR_INKS_CHANGED),a
        ret

; Stores colour A at HL, and moves HL on to the other phase.
scr_set_colour
        ex de,hl
        and SCR_COLOUR_MASK
        ld hl,scr_palette
        call scr_index
        ld a,(hl)
        ld (de),a
        ld hl,SCR_COLOURS
        add hl,de
        ret

; SCR GET BORDER and SCR GET INK: the colours of the border, or ink A, in B and C.
; Corrupt AF, DE and HL.
scr_get_border
        ld hl,SCR_SECOND_COLOURS
        jr scr_get_colours
scr_get_ink
        call scr_find_ink
scr_get_colours
        call scr_get_colour
        ld c,b

; Returns in B the colour at HL, and moves HL on to the other phase.
scr_get_colour
        ld de,scr_palette
        ld b,-1
scr_seek_colour
        inc b
        ld a,(de)
        inc de
        xor (hl)
        and SCR_COLOUR_MASK
        jr nz,scr_seek_colour
        ld a,SCR_COLOURS
        jr scr_index

; Points HL at the second colour of ink A.
scr_find_ink
        and SCR_INK_MASK
        ld hl,SCR_SECOND_COLOURS+1

; Adds A to HL. Corrupts AF.
scr_index
        add a,l
        ld l,a
        ret nc
        inc h
        ret

; SCR SET FLASHING: H frames of the first colours, and L of the second.
scr_set_flashing
        ld (SCR_PERIODS),hl

; SCR GET FLASHING.
scr_get_flashing
        ld hl,(SCR_PERIODS)
        ret

; Stops the flashing and gives every ink the colour of ink 0, so that work on the screen is unseen.
; Corrupts AF, BC, DE and HL.
scr_hide_inks
        ld hl,SCR_FLASH_BLOCK
        call kl_del_frame_fly
        call scr_phase_colours
        jp mc_clear_inks

; Shows the inks again, in their next phase, and starts the flashing. Corrupts AF, BC, DE and HL.
scr_show_inks
        ld hl,SCR_FLASH_BLOCK
        push hl
        call kl_del_frame_fly
        call scr_next_phase
        pop hl
        ld de,scr_flash
        ld b,EVENT_ASYNC+EVENT_NEAR
        jp kl_new_frame_fly

; The event of each frame flyback.
scr_flash
        ld hl,SCR_COUNTDOWN
        dec (hl)
        jr z,scr_next_phase
        dec hl
        ld a,(hl)                       ; SCR_INKS_CHANGED
        or a
        ret z
        jr scr_send_inks
scr_next_phase
        ld hl,SCR_PHASE
        ld a,(hl)
        cpl
        ld (hl),a
        call scr_phase_colours
        ld (SCR_COUNTDOWN),a
scr_send_inks
        xor a
        ld (SCR_INKS_CHANGED),a
        call scr_phase_colours
        jp mc_set_inks

; Points DE at the colours of this phase, and returns its period in A. Corrupts F and HL.
scr_phase_colours
        ld hl,(SCR_PERIODS)
        ld a,(SCR_PHASE)
        or a
        ld de,SCR_FIRST_COLOURS
        ld a,h
        ret nz
        ld de,SCR_SECOND_COLOURS
        ld a,l
        ret
