; The high kernel: all that switches ROMs, and so has to run from RAM that no ROM covers.
;
; The gate array cannot be read, so BC' always holds its port and the last mode and ROM state sent
; to it. Carry' is set only inside an interrupt. Both are touched only with interrupts off.
;
; This is an image, which runs at &B900: an absolute address in it needs KL_HIGH added.

kl_high_image
KL_HIGH                 equ KL_U_ROM_ENABLE-kl_high_image

        jp kl_u_rom_enable+KL_HIGH
        jp kl_u_rom_disable+KL_HIGH
        jp kl_l_rom_enable+KL_HIGH
        jp kl_l_rom_disable+KL_HIGH
        jp kl_rom_restore+KL_HIGH
        jp kl_rom_select+KL_HIGH
        jp kl_curr_selection+KL_HIGH
        jp kl_probe_rom+KL_HIGH
        jp kl_rom_deselect+KL_HIGH
        jp kl_ldir+KL_HIGH
        jp kl_lddr+KL_HIGH

; Sets carry if a synchronous event outranks the one that is running. Corrupts A.
        at KL_POLL_SYNCHRONOUS-KL_HIGH
        ld a,(kl_sync_queue+1)
        or a
        ret z
        push hl
        jp kl_poll_queue+KL_HIGH

; Has the next interrupt scan the keyboard. Corrupts HL.
        at KL_SCAN_NEEDED-KL_HIGH
        ld hl,kl_ticker_divider
        ld (hl),1
        ret

; LDIR and LDDR with both ROMs off.
kl_ldir call kl_without_roms+KL_HIGH
        ldir
        ret

        at INSIDE_INTERRUPT_464-KL_HIGH
        jr kl_interrupt

kl_lddr call kl_without_roms+KL_HIGH
        lddr
        ret

; The gate array drops its request when it is answered, and a board does not. So interrupts are
; let in again for one instruction, and one that comes then is external. Programs patch a jump
; over the second and third instructions, and then do the work of those themselves.
        at INSIDE_INTERRUPT-KL_HIGH
kl_interrupt
        di
        ex af,af'
        jr c,kl_external_interrupt
        scf
        exx
        ei
        ex af,af'
        di
        push af
        push bc
        res GA_LOWER_OFF_BIT,c
        out (c),c
        call kl_tick
kl_end_interrupt
        pop bc
        call nz,kl_run_async_work
        out (c),c
        exx
        xor a
        ex af,af'
        pop af
        ei
        ret

kl_serve_board
        call EXT_INTERRUPT
        pop bc
        push bc
        res GA_LOWER_OFF_BIT,c
        out (c),c
        call kl_any_async_work
        jr kl_end_interrupt

        at INSIDE_EXTERNAL-KL_HIGH
kl_external_interrupt
        ex af,af'
        pop hl                          ; the first entry is abandoned: it was not a tick
        push af
        push bc
        set GA_LOWER_OFF_BIT,c
        out (c),c
        jr kl_serve_board

        include "kernel/far.asm"
        include "kernel/paging.asm"

kl_high_image_end
