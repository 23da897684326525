; Fiftyway's disc ROM, for upper ROM 7. It has AMSDOS's commands, files and workspace, and the BIOS
; of CP/M 2.2. It reaches the OS only through the jumpblocks. scripts/build-firmware assembles it.
;
; drive/ reads and writes sectors and records, files/ keeps files on those, and cpm/ starts CP/M.
; A routine keeps every register that its contract does not name, but may change the flags.

        include "include/jumpblock.asm"
        include "include/ports.asm"
        include "include/kernel.asm"
        include "include/inside.asm"
        include "workspace.asm"

; Pads up to an address that is fixed, so that a call to one that we lack does nothing.
at      macro address
        if $ > address
        .error The code before a fixed address has grown past it
        endif
        ds address-$, OP_RET
        endm

        org ROM_CLASS
        db ROM_BACKGROUND, 0, 5, 0      ; mark, version, modification
        dw names
        jp start
        jp command_cpm
        jp command_disc
        jp command_disc_in
        jp command_disc_out
        jp command_tape
        jp command_tape_in
        jp command_tape_out
        jp command_a
        jp command_b
        jp command_drive
        jp command_user
        jp command_dir
        jp command_era
        jp command_ren
        jp bios_set_message
        jp bios_setup_disc
        jp bios_select_format
        jp bios_read_sector
        jp bios_write_sector
        jp bios_format_track
        jp bios_move_track
        jp bios_get_status
        jp bios_set_retry_count

        at INSIDE_DISC_NAMES
; Programs find the disc ROM by these names. The BIOS's are control codes, which BASIC cannot type.
names   db "CPM RO", "M"+NAME_END
        db "CP", "M"+NAME_END
        db "DIS", "C"+NAME_END
        db "DISC.I", "N"+NAME_END
        db "DISC.OU", "T"+NAME_END
        db "TAP", "E"+NAME_END
        db "TAPE.I", "N"+NAME_END
        db "TAPE.OU", "T"+NAME_END
        db "A"+NAME_END
        db "B"+NAME_END
        db "DRIV", "E"+NAME_END
        db "USE", "R"+NAME_END
        db "DI", "R"+NAME_END
        db "ER", "A"+NAME_END
        db "RE", "N"+NAME_END
        db #81, #82, #83, #84, #85, #86, #87, #88, #89
        db 0

        include "inside.asm"
        include "start.asm"
        include "messages.asm"
        include "drive/controller.asm"
        include "drive/motor.asm"
        include "drive/sectors.asm"
        include "drive/steps.asm"
        include "drive/formats.asm"
        include "drive/records.asm"
        include "files/errors.asm"
        include "files/names.asm"
        include "files/directory.asm"
        include "files/blocks.asm"
        include "files/extents.asm"
        include "files/protection.asm"
        include "files/opening.asm"
        include "files/input.asm"
        include "files/output.asm"
        include "files/closing.asm"
        include "files/catalogue.asm"
        include "files/commands.asm"
        include "cpm/boot.asm"
        include "cpm/firmware.asm"
        include "cpm/discs.asm"
        include "cpm/devices.asm"
        include "cpm/serial.asm"

ROOM_LEFT               equ -$
        ds ROOM_LEFT, OP_RET
