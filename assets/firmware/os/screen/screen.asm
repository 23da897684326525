; The screen pack: the mode, where the screen lies, and what can be done to its bytes.
;
; The screen is eight blocks of 2K, one for each line of a row of characters. A row takes 80 bytes
; of each block, starting from the offset and wrapping round at the block's end.
;
; All that depends on the mode is worked out from SCR_MODE each time, because programs poke it.

SCR_MODE                equ #B7C3
SCR_OFFSET              equ #B7C4
SCR_BASE                equ #B7C6       ; the high byte of the screen's address
SCR_WRITER              equ #B7C7       ; a jump to the routine of the write mode
SCR_PERIODS             equ #B7D2       ; frames of the second colours, then of the first
SCR_SECOND_COLOURS      equ #B7D4       ; the border's and the 16 inks', as the Gate Array's numbers
SCR_FIRST_COLOURS       equ #B7E5
SCR_PHASE               equ #B7F6       ; #FF while the first colours show, or else 0
SCR_INKS_CHANGED        equ #B7F7
SCR_COUNTDOWN           equ #B7F8       ; frames to the next phase
SCR_FLASH_BLOCK         equ #B7F9

SCR_ROWS                equ 25
SCR_ROW_BYTES           equ 80
SCR_ROW_LINES           equ 8
SCR_LINES               equ SCR_ROWS*SCR_ROW_LINES
SCR_DEFAULT_BASE        equ #C0
SCR_MODES               equ 3

; The parts of the high byte of a screen address.
SCR_BASE_BITS           equ #C0
SCR_LINE_BITS           equ #38
SCR_PAGE_BITS           equ #07
SCR_LINE_STEP           equ #08

; SCR INITIALISE. Corrupts AF, BC, DE and HL.
scr_initialise
        ld de,scr_default_colours
        call mc_clear_inks
        ld a,SCR_DEFAULT_BASE
        ld (SCR_BASE),a
        call scr_reset
        ld a,1
        call scr_enter_mode

; SCR CLEAR, which is also the SCR MODE CLEAR indirection. Corrupts AF, BC, DE and HL.
scr_clear
ind_scr_mode_clear
        call scr_hide_inks
        ld hl,0
        call scr_set_offset
        ld hl,(SCR_BASE-1)
        ld bc,0
        ld l,c
scr_clear_page
        call scr_flood_run
        inc h
        ld a,h
        and 255-SCR_BASE_BITS
        jr nz,scr_clear_page
        jp scr_show_inks

; SCR RESET: the default indirections, write mode, inks and flashing. Corrupts AF, BC, DE and HL.
scr_reset
        xor a
        ld (SCR_PHASE),a
        call scr_access
        ld hl,scr_defaults
        call copy_block
        jp copy_block

scr_defaults
        db 9
        dw IND_SCR_READ
        jp ind_scr_read
        jp SCR_WRITER
        jp ind_scr_mode_clear

        db 2+2*SCR_COLOURS
        dw SCR_PERIODS
        db 10, 10
scr_default_colours
        db #04, #04, #0A, #13, #0C, #0B, #14, #15, #0D, #06, #1E, #1F, #07, #12, #19, #04, #17
        db #04, #04, #0A, #13, #0C, #0B, #14, #15, #0D, #06, #1E, #1F, #07, #12, #19, #0A, #07

; SCR SET MODE: to A. Every pen and paper keeps its number, as far as the new mode has one.
; Corrupts AF, BC, DE and HL.
scr_set_mode
        and GA_MODE_MASK
        cp SCR_MODES
        ret nc
        push af
        call scr_hide_inks
        ld de,txt_leave_mode
        call txt_each_stream
        ld hl,GRA_PEN
        call scr_decode_pair
        call IND_SCR_MODE_CLEAR
        pop af
        call scr_enter_mode
        call gra_enter_mode
        ld de,txt_enter_mode
        call txt_each_stream
        jp scr_show_inks

scr_enter_mode
        ld (SCR_MODE),a
        jp mc_set_mode

; SCR GET MODE: in A, with carry for mode 0 and zero for mode 1.
scr_get_mode
        ld a,(SCR_MODE)
        cp 1
        ret

; SCR SET BASE: to A, the high byte of the address. Corrupts AF and HL.
scr_set_base
        ld hl,(SCR_OFFSET)
        jr scr_move

; SCR SET OFFSET: to HL. Corrupts AF and HL.
scr_set_offset
        ld a,(SCR_BASE)
scr_move
        call scr_set_position
        jp mc_screen_offset

; SCR SET POSITION: takes base A and offset HL without telling the CRTC, and returns them masked.
scr_set_position
        and SCR_BASE_BITS
        ld (SCR_BASE),a
        res 0,l
        ld a,h
        and SCR_PAGE_BITS
        ld h,a
        ld (SCR_OFFSET),hl

; SCR GET LOCATION: the base in A and the offset in HL.
scr_get_location
        ld a,(SCR_BASE)
        ld hl,(SCR_OFFSET)
        ret

        include "screen/addresses.asm"
        include "screen/inks.asm"
        include "screen/pixels.asm"
        include "screen/boxes.asm"
