; The character routines of CP/M 2.2's BIOS. Two bits of the I/O byte choose a device for each of
; the console, reader, punch and list. A character is given in C and returned in A, and a status is
; &FF for ready or 0.

; A device is a jumpblock of four, like those of the serial channels.
DEVICE_IN_STATUS        equ 0
DEVICE_IN               equ JUMP_SIZE
DEVICE_OUT_STATUS       equ 2*JUMP_SIZE
DEVICE_OUT              equ 3*JUMP_SIZE

; Bits of cpm_cursor_state, which output clears.
CURSOR_POLLED           equ 0
CURSOR_SHOWN            equ 1

; For each of the four: how far to shift the I/O byte, and its choice of devices.
console_devices         db 0
                        dw CPM_DEVICE_0, screen_device, batch_device, CPM_DEVICE_1
reader_devices          db 2
                        dw CPM_DEVICE_0, null_device, CPM_DEVICE_1, screen_device
punch_devices           db 4
                        dw CPM_DEVICE_0, null_device, CPM_DEVICE_1, screen_device
list_devices            db 6
                        dw CPM_DEVICE_0, screen_device, printer_device, CPM_DEVICE_1

screen_device
        jp keyboard_status
        jp keyboard_in
        jp always_ready
        jp screen_out
batch_device
        jp reader_status
        jp reader_in
        jp list_status
        jp list_out
printer_device
        jp always_ready
        jp end_of_text
        jp printer_status
        jp printer_out
null_device
        jp always_ready
        jp end_of_text
        jp always_ready
        ret

; CONST, CONIN, CONOUT, LIST, PUNCH, READER and LISTST.
in_firmware macro routine
        call cpm_enter_firmware
        dw routine
        ret
        endm

cpm_console_status
        in_firmware console_status
cpm_console_in
        in_firmware console_in
cpm_console_out
        in_firmware console_out
cpm_list
        in_firmware list_out
cpm_punch
        in_firmware punch_out
cpm_reader
        in_firmware reader_in
cpm_list_status
        in_firmware list_status

device_call macro devices, routine
        ld hl,devices
        ld e,routine
        jr call_device
        endm

console_status
        device_call console_devices, DEVICE_IN_STATUS
console_in
        device_call console_devices, DEVICE_IN
console_out
        device_call console_devices, DEVICE_OUT
reader_status
        device_call reader_devices, DEVICE_IN_STATUS
reader_in
        device_call reader_devices, DEVICE_IN
punch_out
        device_call punch_devices, DEVICE_OUT
list_status
        device_call list_devices, DEVICE_OUT_STATUS
list_out
        device_call list_devices, DEVICE_OUT

; Goes to routine E of the device that the I/O byte chooses from those at HL.
call_device
        ld a,(hl)
        inc hl
        push hl
        ld hl,(CPM_IO_BYTE)
        call shift_right
        ld a,l
        pop hl
        and 3
        add a,a
        call add_a
        call fetch
        ld d,0
        add hl,de
        jp (hl)

always_ready
        ld a,#FF
        ret

end_of_text
        ld a,SOFT_EOF
        ret

; SET CMND BUFFER has the string at HL, which starts with its length, read before the keyboard. If A
; is zero, a key discards what is left of it. Corrupts AF, BC, DE and HL.
cpm_set_command
        ld (cpm_keys_keep_command),a
        ld a,(hl)
        inc hl
        cp CPM_COMMAND_SIZE
        jr c,cpm_command_fits
        ld a,CPM_COMMAND_SIZE
cpm_command_fits
        ld (cpm_command_left),a
        ld de,cpm_command
        ld (cpm_command_pointer),de
        ld bc,CPM_COMMAND_SIZE
        ldir
        ret

; The command does not count as a key that waits, or it would break off whatever it starts.
keyboard_status
        ld a,(cpm_command_left)
        or a
        ld a,0
        ret nz
        ld hl,cpm_cursor_state          ; the BDOS asks once before each character that it shows
        ld a,(hl)
        set CURSOR_POLLED,(hl)
        or a
        call nz,show_cursor
        call KM_READ_CHAR
        push af
        call c,KM_CHAR_RETURN
        pop af
        sbc a,a
        ret

keyboard_in
        ld hl,cpm_command_left
        ld a,(hl)
        or a
        jr z,keyboard_wait
        ld a,(cpm_keys_keep_command)
        or a
        call z,KM_READ_CHAR
        jr c,discard_command
        dec (hl)
        ld hl,(cpm_command_pointer)
        ld a,(hl)
        inc hl
        ld (cpm_command_pointer),hl
        ret
discard_command
        ld (hl),0
        ret
keyboard_wait
        call show_cursor
        jp KM_WAIT_CHAR

show_cursor
        ld hl,cpm_cursor_state
        bit CURSOR_SHOWN,(hl)
        ret nz
        set CURSOR_SHOWN,(hl)
        jp TXT_CUR_ON

screen_out
        ld hl,cpm_cursor_state
        bit CURSOR_SHOWN,(hl)
        ld (hl),0
        call nz,TXT_CUR_OFF
        ld a,c
        jp TXT_OUTPUT

printer_status
        call MC_BUSY_PRINTER
        ccf
        sbc a,a
        ret

printer_out
        ld a,c
        call MC_PRINT_CHAR
        jr nc,printer_out
        ret
