; The seven-bit printer port.

mc_translations         equ #B804       ; a count, then pairs of what is asked for and what is sent
MC_MOST_TRANSLATIONS    equ 20
MC_SEND_NOTHING         equ #FF
MC_PRINTER_PATIENCE     equ 49          ; times 256 polls is 0.4 seconds

; Takes back MC WAIT PRINTER, and sets the usual translations. Corrupts AF, BC, DE and HL.
mc_reset_printer
        call copy_inline
        db 3
        dw IND_MC_WAIT_PRINTER
        jp ind_mc_wait_printer
        ; Accents and signs, to where the national character sets of printers have them.
        call copy_inline
        db 21
        dw mc_translations
        db 10
        db #A0, "^", #A1, #5C, #A2, "{", #A3, "#", #A6, "@"
        db #AB, "|", #AC, "}", #AD, "~", #AE, "]", #AF, "["
        ret

; Copies the table of translations at HL, and sets carry, unless it is too long. Corrupts A, BC,
; DE and HL.
mc_print_translation
        rst RAM_LAM
        cp MC_MOST_TRANSLATIONS+1
        ret nc
        rla                             ; two bytes each, and the carry is the count's own
        ld c,a
        ld b,0
        ld de,mc_translations
        scf
        jp KL_LDIR

; Translates and sends character A. Clears carry if the printer stayed busy. Corrupts A.
mc_print_char
        push bc
        push hl
        ld hl,mc_translations
        ld b,(hl)
        inc b
mc_try_translation
        dec b
        jr z,mc_print_translated
        inc hl
        cp (hl)
        inc hl
        jr nz,mc_try_translation
        ld a,(hl)
        cp MC_SEND_NOTHING
        scf
        jr z,mc_printed
mc_print_translated
        call IND_MC_WAIT_PRINTER
mc_printed
        pop hl
        pop bc
        ret

; As MC PRINT CHAR with no translation. Corrupts BC too.
ind_mc_wait_printer
        ld bc,MC_PRINTER_PATIENCE
mc_poll_printer
        call mc_busy_printer
        jr nc,mc_send_printer
        djnz mc_poll_printer
        dec c
        jr nz,mc_poll_printer
        ccf
        ret

; Sends character A, busy or not, and sets carry. Corrupts A.
mc_send_printer
        push bc
        ld b,high PRINTER_PORT
        or PRINTER_STROBE
        ld c,a
        xor PRINTER_STROBE
        out (c),a
        di
        out (c),c
        ei
        out (c),a
        pop bc
        scf
        ret

; Sets carry if the printer is busy.
mc_busy_printer
        push bc
        ld b,high PPI_B
        in b,(c)
        rl b
        rl b                            ; PPI_B_PRINTER_BUSY
        pop bc
        ret
