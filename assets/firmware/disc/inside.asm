; The addresses inside the ROM that programs call, as include/inside.asm lists them.

entry   macro address, routine
        at address
        jp routine
        endm

        entry INSIDE_CPM_INTERRUPT, cpm_interrupt
        entry INSIDE_ENTER_FIRMWARE, cpm_enter_firmware

        at INSIDE_CPM_JUMPBLOCK
cpm_jumpblock
        jp command_cpm
        jp cpm_warm_boot
        jp cpm_console_status
        jp cpm_console_in
        jp cpm_console_out
        jp cpm_list
        jp cpm_punch
        jp cpm_reader
        jp cpm_home
        jp cpm_select_disc
        jp cpm_set_track
        jp cpm_set_record
        jp cpm_set_address
        jp cpm_read
        jp cpm_write
        jp cpm_list_status
        jp cpm_translate
CPM_JUMPBLOCK_SIZE      equ $-cpm_jumpblock

        entry INSIDE_CPM, command_cpm
        entry INSIDE_CPM_WARM_BOOT, cpm_warm_boot
        entry INSIDE_READ_ID, bios_detect_format
        entry INSIDE_BARE_READ_ID, step_read_id
        entry INSIDE_SELECT_FORMAT, bios_select_format
        entry INSIDE_SET_RETRY_COUNT, bios_set_retry_count
        entry INSIDE_SETUP_DISC, bios_setup_disc
        entry INSIDE_GET_STATUS, bios_get_status
        entry INSIDE_WRITE_SECTOR, bios_write_sector
        entry INSIDE_FORMAT_TRACK, bios_format_track
        entry INSIDE_READ_SECTOR, bios_read_sector
        entry INSIDE_BARE_READ_SECTOR, step_read
        entry INSIDE_FDC_TAKE_BYTES, fdc_take_bytes
        entry INSIDE_MOVE_TRACK, bios_move_track
        entry INSIDE_BARE_MOVE_TRACK, step_move
        entry INSIDE_FDC_SEEK, step_seek
        entry INSIDE_FDC_AWAIT_SEEK, step_await_seek
        entry INSIDE_FDC_COLLECT, step_collect
        entry INSIDE_FDC_FORGET, fdc_forget
        entry INSIDE_FDC_SEND, fdc_send
        entry INSIDE_MOTOR_ON, step_begin
        entry INSIDE_MOTOR_OFF, motor_event
        entry INSIDE_XDPB_BYTE, step_parameter
        entry INSIDE_XDPB_ADDRESS, step_find_parameter
        entry INSIDE_SET_MESSAGE, bios_set_message
        entry INSIDE_DISC, command_disc
        entry INSIDE_TAPE, command_tape
        entry INSIDE_CAS_ENTRY, cas_entry
        entry INSIDE_A, command_a
        entry INSIDE_B, command_b
        entry INSIDE_DRIVE, command_drive
        entry INSIDE_USER, command_user
        entry INSIDE_DIR, command_dir
        entry INSIDE_ERA, command_era
        entry INSIDE_REN, command_ren

; AMSDOS has only the first 8K, so from here on no address can be wanted.
        at ROM_CLASS+#2000
