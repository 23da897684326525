; Fiftyway's operating system for the CPC: the lower ROM. It has the 6128's jumpblocks and RAM
; layout, and runs on the 464 and 664 too. scripts/build-firmware assembles it.
;
; A routine keeps every register that its contract does not name, but may change the flags.

        include "include/jumpblock.asm"
        include "include/ports.asm"
        include "include/kernel.asm"
        include "include/inside.asm"
        include "kernel/variables.asm"

; Pads up to an address that is fixed. The order below is chosen to leave little to pad. Where
; only an entry's address matters, a jump stands there.
at      macro address
        if $ > address
        .error The code before a fixed address has grown past it
        endif
        ds address-$
        endm

        org RESET_ENTRY
        include "kernel/restarts.asm"

        at INSIDE_INSTALL
        include "kernel/install.asm"
        include "kernel/interrupt.asm"
        include "kernel/timers.asm"
        include "kernel/events.asm"
        include "kernel/commands.asm"

        at INSIDE_HIGH_IMAGE
        include "kernel/high.asm"
        at INSIDE_RESET
        include "machine/reset.asm"
        at INSIDE_START_PROGRAM
        include "machine/start.asm"
        include "machine/hardware.asm"
        include "machine/printer.asm"
        at INSIDE_REAL_FIX
inside_real_fix
        jp real_fix

        at INSIDE_SCR_REPACK
inside_scr_repack
        jp scr_repack

        at INSIDE_JUMP_RESTORE_464
        jr jump_restore

        at INSIDE_JUMP_RESTORE
        include "jumpblock.asm"
        include "keyboard/keyboard.asm"
        include "keyboard/scan.asm"
        include "keyboard/read.asm"
        include "keyboard/strings.asm"
        include "keyboard/tables.asm"
        include "sound/play.asm"

        at INSIDE_TXT_INITIALISE
inside_txt_initialise
        jp txt_initialise
        include "sound/sound.asm"
        include "sound/queue.asm"
        include "sound/envelopes.asm"

        at INSIDE_TXT_WRITE_CHAR
        jp ind_txt_write_char

        at INSIDE_TXT_OUTPUT
inside_txt_output
        jp txt_output
        include "screen/screen.asm"
        include "text/text.asm"
        include "graphics/graphics.asm"
        include "editor/editor.asm"
        include "cassette/cassette.asm"
        include "real/real.asm"

ROOM_LEFT               equ INSIDE_FONT-$

        org INSIDE_FONT
        include "font.asm"
