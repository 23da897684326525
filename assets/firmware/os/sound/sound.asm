; The sound manager. Each of the three channels has a queue of four sounds, and plays a fifth.

sound_suspended         equ #B1ED       ; the channels that SOUND HOLD has stopped, a bit each
sound_playing           equ #B1EE
sound_divider           equ #B1EF       ; interrupts until the next hundredth of a second
sound_busy              equ #B1F0       ; a call is changing the channels, so time must wait
sound_event             equ #B1F1
sound_channels          equ #B1F8
sound_mixer             equ #B2B5       ; as last sent to the chip
sound_volume_envelopes  equ #B2A6       ; where number 0 would be
sound_tone_envelopes    equ #B396
SOUND_ENVELOPE_SIZE     equ 16
SOUND_ENVELOPES         equ 16
SOUND_TICKS             equ 3

; A sound, as it is given and as it is queued.
SOUND_FLAGS             equ 0
SOUND_VOLUME_ENVELOPE   equ 1
SOUND_TONE_SHAPE        equ 2
SOUND_PERIOD            equ 3
SOUND_NOISE             equ 5
SOUND_VOLUME            equ 6
SOUND_DURATION          equ 7
SOUND_SIZE              equ 9
SOUND_QUEUE_LENGTH      equ 4

; Its flags. A channel's status has the same bits for meeting and holding.
SOUND_ALL_CHANNELS      equ #07
SOUND_MEETINGS          equ #38         ; the channels that it must start with
SOUND_HELD              equ #40
SOUND_HELD_BIT          equ 6
SOUND_FLUSH_BIT         equ 7
SOUND_ACTIVE            equ #80         ; in a status

; A channel, which IX points to.
CHANNEL_NUMBER          equ 0
CHANNEL_BIT             equ 1           ; among channels, and for its tone in the mixer
CHANNEL_HIGH_BIT        equ 2           ; among meetings, and for its noise in the mixer
CHANNEL_FREE            equ 3           ; places in the queue
CHANNEL_EVENT           equ 4           ; to kick when there is one, unless the high byte is zero
CHANNEL_ENVELOPES       equ 6           ; which of them are running
CHANNEL_VOLUME_RUNS     equ 0
CHANNEL_TONE_RUNS       equ 1
CHANNEL_TONE_NAMED      equ 2           ; even an empty envelope turns the tone on
CHANNEL_PERIOD          equ 7           ; these four are as in a sound
CHANNEL_NOISE           equ 9
CHANNEL_VOLUME          equ 10
CHANNEL_DURATION        equ 11          ; hundredths, or minus the volume envelope's runs
CHANNEL_VOLUME_PLACE    equ 13          ; each is a pause, an envelope, a section and a step
CHANNEL_TONE_PLACE      equ 18
CHANNEL_QUEUE           equ 27          ; the next sound is first
CHANNEL_SIZE            equ CHANNEL_QUEUE+SOUND_QUEUE_LENGTH*SOUND_SIZE

; Silences the chip and empties the queues. Corrupts AF, BC, DE and HL.
sound_reset
        ld hl,sound_suspended
        ld b,sound_event-sound_suspended
        call clear_bytes
        ld b,EVENT_ASYNC+EVENT_NEAR
        ld de,sound_hundredth
        call kl_init_event              ; which returns sound_channels
        ld de,1*256+0
sound_reset_channel
        ld (hl),e
        inc hl
        ld (hl),d
        inc hl
        ld a,d
        add a,a
        ld d,a
        add a,a
        add a,a
        ld (hl),a
        inc hl
        ld (hl),SOUND_QUEUE_LENGTH
        inc hl
        ld b,CHANNEL_SIZE-CHANNEL_EVENT
        call clear_bytes
        inc e
        bit 3,d
        jr z,sound_reset_channel
        call sound_mute
        ld a,SOUND_MEETINGS+SOUND_ALL_CHANNELS
        jp sound_set_mixer

; Stops every sound where it is, and sets carry if there was one. Corrupts A, BC and HL.
sound_hold
        di
        ld a,(sound_playing)
        or a
        ret z
        ld l,a
        ld h,0
        ld (sound_suspended),hl         ; and sound_playing
sound_mute
        ld l,PSG_VOLUME+2
sound_mute_channel
        ld a,l
        ld c,0
        call mc_sound_register
        dec l
        bit 3,l                         ; PSG_VOLUME
        jr nz,sound_mute_channel
        scf
        ret

; Lets the sounds that SOUND HOLD stopped go on. Corrupts AF, BC, DE and IX.
sound_continue
        ld a,(sound_suspended)
        or a
        ret z
        push af
        ld de,sound_send_volume
        call sound_for_each
        ld (sound_suspended),a
        pop af
        ld (sound_playing),a
        ret

; Takes the lowest channel out of the set in C, and returns it in IX with carry set. If there is
; none, returns zero in A. Corrupts DE.
sound_next_channel
        ld a,c
        and SOUND_ALL_CHANNELS
        ret z
        ld de,CHANNEL_SIZE
        ld ix,sound_channels-CHANNEL_SIZE
sound_skip_channel
        add ix,de
        rra
        jr nc,sound_skip_channel
        ld a,c
        dec c
        and c
        ld c,a
        scf
        ret

; Calls routine DE for each channel in set A, with the channel in IX. It gets B and HL, which
; are kept. Returns zero in A.
sound_for_each
        ld c,a
sound_for_next
        push de
        call sound_next_channel
        pop de
        ret nc
        push bc
        push de
        push hl
        call PCDE_INSTRUCTION
        pop hl
        pop de
        pop bc
        jr sound_for_next

; Returns the address of the channel's field A in HL, and its first byte in A.
sound_field
        push ix
        pop hl
        jp look_up
