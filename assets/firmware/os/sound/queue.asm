; The queues, and when the sound at the head of one may start.

; Queues the sound at HL on each of its channels, and sets carry. If one of them is full, queues
; nothing and keeps HL. Disarms their events either way. Corrupts A, BC, DE and IX.
sound_queue
        call sound_continue
        ld c,(hl)
        bit SOUND_FLUSH_BIT,c
        jr nz,sound_accept
sound_check_room
        call sound_next_channel
        jr nc,sound_accept
        ld (ix+CHANNEL_EVENT+1),0
        ld a,(ix+CHANNEL_FREE)
        or a
        jr nz,sound_check_room
        ret

sound_accept
        ld a,(hl)
        ld b,a
        ld de,sound_append
        jr sound_change

; Lets the held sounds at the heads of channels A start. Corrupts AF, BC, DE, HL and IX.
sound_release
        ld b,a
        call sound_continue
        ld de,sound_unhold

; Calls DE for each of channels B, with time stopped.
sound_change
        ld a,b
        push hl
        ld hl,sound_busy
        inc (hl)
        ex (sp),hl
        call sound_for_each
        pop hl
        dec (hl)
        scf
        ret

sound_unhold
        call sound_status
        and SOUND_HELD
        ret z
        res SOUND_HELD_BIT,(ix+CHANNEL_QUEUE+SOUND_FLAGS)
        jr sound_try

; Adds the sound at HL, whose flags are B, to the channel's queue.
sound_append
        push hl
        ld (ix+CHANNEL_EVENT+1),0
        bit SOUND_FLUSH_BIT,b
        jr z,sound_find_place
        ld (ix+CHANNEL_FREE),SOUND_QUEUE_LENGTH
        push bc
        call sound_not_playing
        call sound_silence
        pop bc
sound_find_place
        ld c,(ix+CHANNEL_FREE)
        dec (ix+CHANNEL_FREE)
        ld a,CHANNEL_SIZE
sound_step_back
        sub SOUND_SIZE
        dec c
        jr nz,sound_step_back
        call sound_field
        ld a,b                          ; a sound on several channels meets itself
        add a,a
        add a,a
        add a,a
        and SOUND_MEETINGS
        or b
        or (ix+CHANNEL_HIGH_BIT)
        xor (ix+CHANNEL_HIGH_BIT)
        ld (hl),a
        ex de,hl
        pop hl
        inc hl
        inc de
        ld bc,SOUND_SIZE-1
        ldir
        ld a,(ix+CHANNEL_FREE)
        cp SOUND_QUEUE_LENGTH-1
        ret nz                          ; it is not at the head

; Starts the channel's next sound, with those that it is to meet, if they are all waiting for it.
sound_try
        call sound_status
        cp SOUND_HELD
        ret nc
        cp SOUND_QUEUE_LENGTH
        ret z
        rra
        rra
        rra
        ld c,a
        ld h,a
        ld b,(ix+CHANNEL_HIGH_BIT)
        push ix
sound_ask_partner
        call sound_next_channel
        jr nc,sound_all_met
        call sound_status
        and b
        jr nz,sound_ask_partner
        pop ix
        ret

sound_all_met
        ld a,h
        ld de,sound_start
        call sound_for_each
        pop ix
        jp sound_start

; Returns the status of channel A in A, and disarms its event. Corrupts BC, DE and HL.
sound_check
        push ix
        ld c,a
        call sound_next_channel
        jr nc,sound_checked
        ld (ix+CHANNEL_EVENT+1),0
        di
        call sound_status
sound_checked
        pop ix
        ret

; Returns in A the channel's free places, plus SOUND_ACTIVE, SOUND_HELD or those that it is
; waiting to meet. Corrupts DE.
sound_status
        ld de,(sound_suspended)         ; and sound_playing
        ld a,d
        or e
        ld e,(ix+CHANNEL_FREE)
        and (ix+CHANNEL_BIT)
        ld a,SOUND_ACTIVE
        jr nz,sound_add_free
        ld a,e
        cp SOUND_QUEUE_LENGTH
        ret z
        ld d,(ix+CHANNEL_QUEUE+SOUND_FLAGS)
        ld a,d
        and SOUND_HELD
        jr nz,sound_add_free
        ld a,d
        and SOUND_MEETINGS
sound_add_free
        or e
        ret

; Has the event at HL kicked, once, when channel A has a free place. Corrupts AF, BC, DE and HL.
sound_arm_event
        push ix
        ld c,a
        call sound_next_channel
        jr nc,sound_checked
        di
        ld (ix+CHANNEL_EVENT),l
        ld (ix+CHANNEL_EVENT+1),h
        ld a,(ix+CHANNEL_FREE)
        or a
        call nz,sound_kick
        jr sound_checked

sound_kick
        ld l,(ix+CHANNEL_EVENT)
        ld h,(ix+CHANNEL_EVENT+1)
        xor a
        ld (ix+CHANNEL_EVENT+1),a
        cp h
        ret z
        jp kl_event
