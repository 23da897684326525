; Sound.

DEFAULT_DURATION        equ 20
DEFAULT_VOLUME          equ 12
NOISE_PERIODS           equ 32
CHANNEL_SETS            equ 8
ENVELOPE_SECTIONS       equ 5
VOLUME_STEPS            equ 128
TONE_STEPS              equ 240
HARDWARE_SECTION        equ #80
PERIOD_SECTION          equ #F0
REPEATING               equ #80

; The block that SOUND QUEUE takes.
SOUND_ENVELOPES         equ sound_block+1
SOUND_PERIOD            equ sound_block+3
SOUND_NOISE             equ sound_block+5
SOUND_VOLUME            equ sound_block+6
SOUND_DURATION          equ sound_block+7

; SOUND channels,period[,duration[,volume[,volume envelope[,tone envelope[,noise]]]]]
do_sound
        call get_byte
        ld (sound_block),a
        call expect_comma
        call get_period
        ld (SOUND_PERIOD),de
        ld de,DEFAULT_DURATION
        call accept_comma
        call z,get_integer
        ld (SOUND_DURATION),de
        ld bc,16*256+DEFAULT_VOLUME
        call sound_option
        ld (SOUND_VOLUME),a
        ld c,0
        call sound_option
        ld l,a
        call sound_option
        ld h,a
        ld (SOUND_ENVELOPES),hl
        ld b,NOISE_PERIODS
        call sound_option
        ld (SOUND_NOISE),a
        call expect_end
sound_wait                              ; an event's subroutine returns to the start of the statement
        ld hl,sound_block
        call SOUND_QUEUE
        ret c
        call KL_POLL_SYNCHRONOUS
        call c,run_events
        jr sound_wait

; Reads "[,[number]]", less than B, into A, which is otherwise C. Keeps BC and HL.
sound_option
        call accept_comma
        jr nz,sound_default
        cp ","
        ld a,b
        jp nz,get_below
sound_default
        ld a,c
        ret

; Reads a tone period, of 12 bits, into DE.
get_period
        call get_integer
        ld a,d
        and #F0
        ret z
bad_sound
        jp improper_argument

; RELEASE channels
do_release
        ld a,CHANNEL_SETS
        call get_below
        jp SOUND_RELEASE

fn_sq   call channel_argument
        call SOUND_CHECK
        jp set_byte

; Gives in A a function's argument, which must be 1, 2 or 4.
channel_argument
        ld b,5
        call argument_below
        or a
        jr z,bad_sound
        cp 3
        ret nz
        jr bad_sound

; ENV number[,section]...
do_env  call get_nibble
        jr z,bad_sound
        push af
        ld de,volume_section
        call get_sections
        pop af
        jp SOUND_AMPL_ENVELOPE

; ENT number[,section]... A negative number repeats.
do_ent  call get_integer
        ex de,hl
        ld c,h
        call magnitude
        dec hl
        ld de,15
        call compare_words
        jr nc,bad_sound
        inc l
        ld b,l
        push bc
        ld de,tone_section
        call get_sections
        pop bc
        ld a,c
        and REPEATING
        or (hl)
        ld (hl),a
        ld a,b
        jp SOUND_TONE_ENVELOPE

; Reads an envelope's sections, each into A, E and D with the routine at DE. Gives the envelope
; at HL.
get_sections
        ld hl,scratch+1
        ld b,0
next_section
        call accept_comma
        jr nz,sections_read
        push de
        call read_section
        ld (hl),a
        inc hl
        call write_word
        pop de
        inc b
        ld a,b
        cp ENVELOPE_SECTIONS
        jr c,next_section
sections_read
        ld hl,scratch
        ld (hl),b
        jp expect_end

; Enters the routine with Z if the section starts with "=".
read_section
        push de
        ld a,T_EQUALS
        jp accept

; steps,size,pause or =shape,period
volume_section
        ld a,VOLUME_STEPS
        jr nz,stepped_section
        call get_nibble
        or HARDWARE_SECTION
        ld c,a
        call comma_address
        ld a,c
        ret

; steps,size,pause or =period,pause
tone_section
        ld a,TONE_STEPS
        jr nz,stepped_section
        call get_period
        ld a,d
        or PERIOD_SECTION
        ld c,a
        jr section_pause

stepped_section
        call get_below
        ld c,a
        call comma_integer
        ld a,e
        rla
        sbc a,a
        cp d
        jp nz,bad_sound
section_pause
        call comma_byte
        ld d,a
        ld a,c
        ret
