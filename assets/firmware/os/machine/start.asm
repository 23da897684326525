; Setting up every pack afresh, and entering a foreground program.

MC_VARIABLES            equ #B100       ; of all the packs
MC_FIRST_FREE           equ #0040
MC_LAST_FREE            equ #ABFF       ; above this are the foreground program's own variables

; Starts the program at far address HL and C, or ROM 0 if HL is zero. It gets the first free byte
; in DE, the last in HL, and the last of its own variables in BC. If it returns, the CPC resets.
mc_start_program
        ld de,mc_no_message
mc_start_saying
        di
        im 1                            ; loaders find this routine from the first IM 1
        ld sp,STACK_TOP
        exx
        xor a
        ld bc,FDC_MOTOR
        out (c),a
        ld b,high ROM_SELECT_PORT
        out (c),a
        ld bc,GATE_ARRAY+GA_RAM_BANK
        out (c),c
        ld bc,PERIPHERAL_RESET
        out (c),c
        ld hl,MC_VARIABLES
        ld (hl),a
        ex af,af'
        ld de,MC_VARIABLES+1
        ld bc,kl_variables-MC_VARIABLES-1
        ldir
        ld bc,GATE_ARRAY+MC_FIRST_STATE
        out (c),c
        exx
        jp mc_start_packs

MC_LF                   equ 10
MC_CR                   equ 13

; Programs look in the sign-on for the model's name, and after it for the keyboard's language.
MC_BEFORE_128           equ 41

        at INSIDE_128-MC_BEFORE_128
mc_sign_on
        db MC_LF, " Fiftyway", MC_CR, MC_LF, MC_LF, " Free firmware for 464/664/6"
        at INSIDE_128
        db "128", MC_CR, MC_LF, MC_LF, MC_LF
mc_no_message
        db 0

        at INSIDE_LANGUAGE
        db "v3"

mc_load_failed
        db "The program did not load", MC_CR, MC_LF, 0

; Loaders find these calls from the first byte of &44 after &0600, and pick them by their order.
mc_start_packs
        push bc
        push hl
        push de
        call kl_install
        call jump_restore
        call km_initialise
        call sound_reset
        call scr_initialise
        call txt_initialise
        call gra_initialise
        call cas_initialise
        call mc_reset_printer
        pop hl
mc_say  ld a,(hl)
        inc hl
        or a
        push af
        call nz,TXT_OUTPUT
        pop af
        jr nz,mc_say
        pop hl
        pop bc
        ld a,h
        or l
        jr z,mc_enter_rom_0
        ld a,c
        jr mc_enter

mc_enter_rom_0
        ld hl,ROM_ENTRY
mc_enter
        ld (kl_foreground),hl
        ld (kl_foreground_rom),a
        ld (kl_selection),a
        ld de,MC_FIRST_FREE
        ld hl,MC_LAST_FREE
        ld bc,MC_VARIABLES-1
        rst FAR_CALL
        dw kl_foreground
        rst RESET_ENTRY
