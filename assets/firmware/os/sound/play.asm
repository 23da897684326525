; Playing a sound, a hundredth of a second at a time.

SOUND_VOLUME_MASK       equ #0F

; Called by each interrupt while a channel is playing. A hundredth that falls due during a change
; to the channels is made up afterwards.
sound_count_interrupt
        ld hl,sound_divider
        dec (hl)
        ld a,(sound_busy)
        or a
        ret nz
        ld a,(hl)
        dec a
        ret p
        add a,SOUND_TICKS+1
        ld (hl),a
        ld hl,sound_event
        jp kl_event

sound_hundredth
        push ix
        ld ix,sound_channels
        ld a,(sound_playing)
sound_next_playing
        srl a
        push af
        call c,sound_advance
        pop af
        ld de,CHANNEL_SIZE
        add ix,de
        jr nz,sound_next_playing
        pop ix
        ret

sound_advance
        bit CHANNEL_TONE_RUNS,(ix+CHANNEL_ENVELOPES)
        jr z,sound_count_duration
        dec (ix+CHANNEL_TONE_PLACE)
        call z,sound_step_tone
sound_count_duration
        ld l,(ix+CHANNEL_DURATION)
        ld h,(ix+CHANNEL_DURATION+1)
        dec hl
        bit 7,h
        jr nz,sound_count_pause
        call sound_set_duration
        jr z,sound_finish
sound_count_pause
        dec (ix+CHANNEL_VOLUME_PLACE)
        ret nz
        bit CHANNEL_VOLUME_RUNS,(ix+CHANNEL_ENVELOPES)
        jp nz,sound_step_volume
        bit 7,h
        ret z                           ; the last volume lasts out the duration
sound_finish
        call sound_not_playing
        call sound_try
        call sound_status
        rla                             ; SOUND_ACTIVE
        ret c
sound_silence
        ld c,0
        call sound_write_volume
        ld c,#FF

; Gives the channel's tone and noise the bits that they have in C, where a set bit is off.
sound_mix
        ld a,(ix+CHANNEL_BIT)
        or (ix+CHANNEL_HIGH_BIT)
        ld b,a
        ld hl,sound_mixer
        ld a,c
        xor (hl)
        and b
        ret z
        xor (hl)
sound_set_mixer
        ld (sound_mixer),a
        ld c,a
        ld a,PSG_MIXER
        jp mc_sound_register

sound_not_playing
        ld hl,sound_playing
        ld a,(ix+CHANNEL_BIT)
        cpl
        and (hl)
        ld (hl),a
        ret

; Sets zero if HL is.
sound_set_duration
        ld (ix+CHANNEL_DURATION),l
        ld (ix+CHANNEL_DURATION+1),h
        ld a,h
        or l
        ret

; Takes the sound at the head of the queue, and plays it.
sound_start
        ld hl,sound_playing
        ld a,(hl)
        or a
        jr nz,sound_join
        inc hl
        ld (hl),SOUND_TICKS             ; sound_divider: the first hundredth is a whole one
        dec hl
sound_join
        or (ix+CHANNEL_BIT)
        ld (hl),a
        call sound_choose_envelopes
        call sound_take
        ld a,(ix+CHANNEL_VOLUME)
        and SOUND_VOLUME_MASK
        ld (ix+CHANNEL_VOLUME),a
        ld l,(ix+CHANNEL_DURATION)
        ld h,(ix+CHANNEL_DURATION+1)
        ld a,h
        or l
        dec hl
        call z,sound_set_duration       ; zero means once through the envelope
        ld hl,#FFFF
        ld c,(ix+CHANNEL_NOISE)
        inc c
        dec c
        jr z,sound_start_tone
        ld a,PSG_NOISE
        call mc_sound_register
        ld l,SOUND_ALL_CHANNELS
sound_start_tone
        push hl
        bit CHANNEL_TONE_RUNS,(ix+CHANNEL_ENVELOPES)
        jr z,sound_plain_tone
        call sound_step_tone
        jr sound_tone_on

sound_plain_tone
        ld a,(ix+CHANNEL_ENVELOPES)
        and 1 << CHANNEL_TONE_NAMED
        or (ix+CHANNEL_PERIOD)
        or (ix+CHANNEL_PERIOD+1)
        ld a,#FF
        jr z,sound_start_mixer
        call sound_send_period
sound_tone_on
        ld a,SOUND_MEETINGS
sound_start_mixer
        pop hl
        and l
        ld c,a
        call sound_mix
        call sound_step_volume
        jp sound_kick

; Copies the head of the queue into the channel, and moves the others up.
sound_take
        inc (ix+CHANNEL_FREE)
        ld a,CHANNEL_PERIOD
        call sound_field
        ex de,hl
        ld hl,CHANNEL_QUEUE+SOUND_PERIOD-CHANNEL_PERIOD
        add hl,de
        ld bc,SOUND_SIZE-SOUND_PERIOD
        ldir
        ex de,hl
        ld hl,-SOUND_SIZE
        add hl,de
        ex de,hl
        ld c,(SOUND_QUEUE_LENGTH-1)*SOUND_SIZE
        ldir
        ret

sound_send_volume
        ld c,(ix+CHANNEL_VOLUME)
sound_write_volume
        ld a,(ix+CHANNEL_NUMBER)
        add a,PSG_VOLUME
        jp mc_sound_register

sound_send_period
        ld l,(ix+CHANNEL_PERIOD)
        ld h,(ix+CHANNEL_PERIOD+1)
        ld a,(ix+CHANNEL_NUMBER)
        add a,a

; Writes HL to register A and the next.
sound_write_pair
        push af
        ld c,l
        call mc_sound_register
        pop af
        inc a
        ld c,h
        jp mc_sound_register
