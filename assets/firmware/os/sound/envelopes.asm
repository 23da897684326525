; Envelopes. Each is a count of sections, and for each section a count of steps, their size and
; the pause after each. A large first byte makes a section mean something else.

SOUND_HARDWARE_SECTION  equ #80         ; plus the chip's shape; then its period
SOUND_PERIOD_SECTION    equ #F0         ; plus a period's high bits; then its low byte and a pause
SOUND_REPEATING         equ #80         ; in a tone envelope's count
SOUND_HARDWARE_VOLUME   equ #10

; For a sound that has none: two seconds at its own volume.
sound_level_envelope
        db 1, 1, 0, 200

; Each of these copies the envelope at HL to number A, and sets carry, if there is such a number.
; Returns HL after it, and corrupts A, BC and DE.
sound_ampl_envelope
        ld de,sound_volume_envelopes
        jr sound_copy_envelope

sound_tone_envelope
        ld de,sound_tone_envelopes
sound_copy_envelope
        ex de,hl
        call sound_find_envelope
        ex de,hl
        ret nc
        ldir
        ret

; Each of these returns envelope A's address in HL and its length in BC, and sets carry, if there
; is such a number.
sound_t_address
        ld hl,sound_tone_envelopes
        jr sound_find_envelope

sound_a_address
        ld hl,sound_volume_envelopes
sound_find_envelope
        dec a
        cp SOUND_ENVELOPES-1
        inc a
        ret nc
        add a,a
        add a,a
        add a,a
        add a,a
        call look_up
        ld bc,SOUND_ENVELOPE_SIZE
        scf
        ret

; Goes to the start of the envelopes that the head of the queue names.
sound_choose_envelopes
        ld (ix+CHANNEL_ENVELOPES),1 << CHANNEL_VOLUME_RUNS
        ld a,(ix+CHANNEL_QUEUE+SOUND_VOLUME_ENVELOPE)
        ld hl,sound_volume_envelopes
        call sound_find_sections
        jr nz,sound_choose_volume
        ld de,sound_level_envelope
sound_choose_volume
        ld a,CHANNEL_VOLUME_PLACE+1
        call sound_rewind
        ld a,(ix+CHANNEL_QUEUE+SOUND_TONE_SHAPE)
        and SOUND_ENVELOPES-1
        ret z
        set CHANNEL_TONE_NAMED,(ix+CHANNEL_ENVELOPES)
        ld hl,sound_tone_envelopes
        call sound_find_sections
        ret z
        set CHANNEL_TONE_RUNS,(ix+CHANNEL_ENVELOPES)
        ld a,CHANNEL_TONE_PLACE+1
sound_rewind
        call sound_field
        ld bc,0
        jp kl_store_de_bc

; Returns envelope A of those at HL in DE. Sets zero if it is number 0 or has no sections.
sound_find_sections
        and SOUND_ENVELOPES-1
        ret z
        call sound_find_envelope
        ex de,hl
        ld a,(de)
        and #FF-SOUND_REPEATING
        ret

sound_step_volume
        ld a,CHANNEL_VOLUME_PLACE
        ld b,SOUND_HARDWARE_SECTION
        call sound_step
        call nc,sound_count_run
        bit 7,c                         ; SOUND_HARDWARE_SECTION
        jr nz,sound_hardware_step
        ld a,e
        inc c
        dec c
        jr z,sound_set_volume           ; with no steps, the size is the volume itself
        or a
        jr z,sound_volume_stepped       ; a mere pause leaves a hardware envelope running
        add a,(ix+CHANNEL_VOLUME)
sound_set_volume
        and SOUND_VOLUME_MASK
        ld (ix+CHANNEL_VOLUME),a
sound_volume_stepped
        jp sound_send_volume

; It takes no time, unless it is the last, which lasts for the longest pause.
sound_hardware_step
        ld a,PSG_ENVELOPE_SHAPE
        call mc_sound_register
        ex de,hl
        ld a,PSG_ENVELOPE_PERIOD
        call sound_write_pair
        ld (ix+CHANNEL_VOLUME),SOUND_HARDWARE_VOLUME
        ld (ix+CHANNEL_VOLUME_PLACE),0
        bit CHANNEL_VOLUME_RUNS,(ix+CHANNEL_ENVELOPES)
        jr nz,sound_step_volume
        jr sound_volume_stepped

; The volume envelope has ended. It runs again if the duration is a count of runs, with more to go.
sound_count_run
        ld l,(ix+CHANNEL_DURATION)
        ld h,(ix+CHANNEL_DURATION+1)
        bit 7,h
        inc hl
        call nz,sound_set_duration
        ret nz
        res CHANNEL_VOLUME_RUNS,(ix+CHANNEL_ENVELOPES)
        ret

sound_step_tone
        ld a,CHANNEL_TONE_PLACE
        ld b,SOUND_PERIOD_SECTION
        call sound_step
        jr c,sound_change_period
        bit 7,b                         ; SOUND_REPEATING
        jr nz,sound_change_period
        res CHANNEL_TONE_RUNS,(ix+CHANNEL_ENVELOPES)
sound_change_period
        ld a,c
        sub SOUND_PERIOD_SECTION
        jr nc,sound_set_period
        ld a,e
        rla
        sbc a,a
        ld d,a
        ld l,(ix+CHANNEL_PERIOD)
        ld h,(ix+CHANNEL_PERIOD+1)
        add hl,de
        ld a,h
        ld e,l
sound_set_period
        ld (ix+CHANNEL_PERIOD),e
        ld (ix+CHANNEL_PERIOD+1),a
        jp sound_send_period

; Takes a step from the channel's place A, where a section that starts with B or more has only one.
; Returns the section in C, E and D, and the envelope's count in B. Clears carry if that was the
; envelope's last step, and goes back to its first.
sound_step
        call sound_field
        push hl
        inc hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ld a,(de)
        push af
        ld a,(hl)
        add a,a
        add a,(hl)
        inc a
        ex de,hl
        call look_up
        ex de,hl
        cp b
        pop bc
        ld c,a
        inc hl
        jr nc,sound_end_section
        inc (hl)
        ld a,(hl)
        cp c
        jr c,sound_read_section
sound_end_section
        ld (hl),0
        dec hl
        inc (hl)
        ld a,b
        and #FF-SOUND_REPEATING
        dec a
        cp (hl)
        ccf
        jr c,sound_read_section
        ld (hl),0
sound_read_section
        ex de,hl
        inc hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        pop hl
        ld (hl),d
        ret
