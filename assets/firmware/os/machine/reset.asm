; Switching on, and loading a program in place of the present one.

MC_FIRST_STATE          equ GA_CONTROL+GA_UPPER_OFF+1   ; mode 1
MC_PRINTER_IDLE         equ #7F
CRTC_REGISTERS          equ 16
CRTC_V_TOTAL            equ 4

mc_reset
        di
        ld bc,PPI_CONTROL+PPI_A_OUTPUT
        out (c),c                       ; which also clears its ports
        ld bc,PRINTER_PORT+MC_PRINTER_IDLE
        out (c),c
        ld b,high PPI_B
        in e,(c)
        ld hl,mc_crtc_50_hz
        ld a,e
        and PPI_B_50HZ
        jr nz,mc_set_crtc
        ld hl,mc_crtc_60_hz
mc_set_crtc
        xor a
mc_next_crtc
        ld b,high CRTC_SELECT
        out (c),a
        ld b,CRTC_WRITE/256+1           ; OUTI counts B down first
        outi
        inc a
        cp CRTC_REGISTERS
        jr c,mc_next_crtc
        ld de,mc_sign_on
        ld hl,0
        jr mc_start_saying

mc_crtc_50_hz
        db 63, 40, 46, #8E, 38, 0, 25, 30, 0, 7, 0, 0, #30, 0, #C0, 0
mc_crtc_60_hz
        db 63, 40, 46, #8E, 31, 6, 25, 27, 0, 7, 0, 0, #30, 0, #C0, 0

; Stops all that might be using memory, and calls the loader at HL. If that sets carry, starts
; the program at the HL it returns; if not, starts the present foreground ROM again.
mc_boot_program
        ld sp,STACK_TOP
        push hl
        call sound_reset
        di
        ld bc,PERIPHERAL_RESET
        out (c),c
        call kl_choke_off
        pop hl
        push de
        push bc
        push hl
        call km_reset
        call txt_reset
        call scr_reset
        call KL_U_ROM_ENABLE
        pop hl
        call PCHL_INSTRUCTION
        pop bc
        pop de
        jr c,mc_start_program
        ex de,hl
        ld c,b
        ld de,mc_load_failed
        jr mc_start_saying
