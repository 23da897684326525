; The keyboard and the joysticks, and SPEED.

KEYS                    equ 80
FIRST_EXPANSION         equ #80

; For CAS SET SPEED: half the length of a zero bit, and the precompensation, in microseconds.
SLOW_HALF_BIT           equ 333
SLOW_COMPENSATION       equ 25
FAST_HALF_BIT           equ 167
FAST_COMPENSATION       equ 50

fn_inkey_string
        call KM_READ_CHAR
        jr nc,no_key
        cp KEY_ESCAPE
        jr z,fn_inkey_string
        cp KEY_BREAK_MARK
        jr z,fn_inkey_string
        scf
        jp character_string
no_key  call KL_POLL_SYNCHRONOUS        ; shows whatever is typing for the user that a key is wanted
        or a
        jp character_string

fn_inkey
        ld b,KEYS
        call argument_below
        call KM_TEST_KEY
        ld a,c                          ; SHIFT and CONTROL
        jp nz,set_byte
        ld a,-1
        jp set_small

fn_joy  ld b,2
        call argument_below
        ld b,a
        call KM_GET_JOYSTICK
        djnz joy_chosen
        ld a,l
joy_chosen
        jp set_byte

; KEY token,string and KEY DEF
do_key  cp T_DEF
        jr z,key_def
        call get_byte
        or FIRST_EXPANSION
        push af
        call expect_comma
        call get_string
        ld c,b
        ex de,hl
        pop af
        ld b,a
        call KM_SET_EXPAND
        ret c
        jp improper_argument

; KEY DEF key,repeat[,normal[,shifted[,controlled]]]
key_def call advance
        ld a,KEYS
        call get_below
        ld e,a
        call expect_comma
        call get_flag
        neg
        ld b,a
        ld a,e
        push de
        call KM_SET_REPEAT
        pop de
        ld hl,KM_SET_TRANSLATE
        call key_translation
        ld hl,KM_SET_SHIFT
        call key_translation
        ld hl,KM_SET_CONTROL
key_translation
        call accept_comma
        ret nz
        call get_byte
        ld b,a
        ld a,e
        jp (hl)

; SPEED INK|KEY first,second and SPEED WRITE fast
do_speed
        call choose
        db T_INK
        dw speed_ink
        db T_KEY
        dw speed_key
        db 0
        call expect
        db T_WRITE
        call get_flag
        ld hl,SLOW_HALF_BIT
        ld a,SLOW_COMPENSATION
        jr z,speed_write
        ld hl,FAST_HALF_BIT
        ld a,FAST_COMPENSATION
speed_write
        jp CAS_SET_SPEED
speed_ink
        call get_counts
        jp SCR_SET_FLASHING
speed_key
        call get_counts
        jp KM_SET_DELAY
