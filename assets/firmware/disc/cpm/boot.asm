; Starting CP/M, or whatever else is in a disc's first sector. This ROM stays selected throughout,
; as the foreground program.

; Page zero.
CPM_WARM_JUMP           equ #0000
CPM_IO_BYTE             equ #0003
CPM_DRIVE               equ #0004
CPM_BDOS_JUMP           equ #0005
CPM_DEFAULT_RECORD      equ #0080
CPM_PROGRAM             equ #0100
DEFAULT_IO_BYTE         equ #81         ; the screen and keyboard, and the printer

; CP/M 2.2, which follows the boot sector and some settings on the system tracks.
CCP_FIRST_SECTOR        equ SYSTEM_FIRST_SECTOR+7
CCP_START               equ #035C       ; where its first jump leads, which tells where it belongs
BDOS_START              equ #0806
CPM_SIZE                equ #1600       ; the BIOS's jumpblock comes next
SYSTEM_SECTORS          equ 9

; The BIOS's RAM. Of the workspace it has only the drives' part, from WS_PARAMETERS on.
CPM_BOOT_STACK          equ #AD33
cpm_firmware_vector     equ #AD33       ; where the firmware has interrupts go
cpm_firmware_bc         equ #AD35       ; its BC', which holds the mode and the ROMs' state
cpm_spare_hl            equ #AD37
cpm_spare_sp            equ #AD39
cpm_spare_af            equ #AD3B
cpm_shares_registers    equ #AD3D       ; not zero: the program leaves BC' to the firmware
cpm_cursor_state        equ #AD3E
cpm_keys_keep_command   equ #AD3F
cpm_command_left        equ #AD40       ; characters still to be typed from cpm_command
cpm_command_pointer     equ #AD41
cpm_command             equ #AD43
CPM_COMMAND_SIZE        equ 128
CPM_WORKSPACE           equ #AC48
CPM_EXTRA_JUMPBLOCK     equ #BE80

extra_jumpblock
        jp INSIDE_SET_MESSAGE
        jp INSIDE_SETUP_DISC
        jp bios_select_format
        jp INSIDE_READ_SECTOR
        jp INSIDE_WRITE_SECTOR
        jp bios_format_track
        jp INSIDE_MOVE_TRACK
        jp INSIDE_GET_STATUS
        jp bios_set_retry_count
        jp INSIDE_ENTER_FIRMWARE
        jp cpm_set_register_saving
        jp serial_set_up
        jp cpm_set_command
extra_devices
        jp serial_a_in_status
        jp serial_a_in
        jp serial_a_out_status
        jp serial_a_out
        jp serial_b_in_status
        jp serial_b_in
        jp serial_b_out_status
        jp serial_b_out
EXTRA_JUMPBLOCK_SIZE    equ $-extra_jumpblock
CPM_DEVICE_0            equ CPM_EXTRA_JUMPBLOCK+extra_devices-extra_jumpblock
CPM_DEVICE_1            equ CPM_DEVICE_0+4*JUMP_SIZE

; |CPM resets the firmware, and runs drive A's boot sector at &0100 with the BIOS's jumpblock in BC.
command_cpm
        call KL_CURR_SELECTION
        ld c,a
        ld hl,cpm_cold_boot
        jp MC_START_PROGRAM

cpm_cold_boot
        ld sp,STACK_TOP
        ld iy,CPM_WORKSPACE
        ld hl,CPM_BOOT_STACK
        ld b,cpm_command-CPM_BOOT_STACK
        call clear
        call start_drives
        ld hl,extra_jumpblock
        ld de,CPM_EXTRA_JUMPBLOCK
        ld bc,EXTRA_JUMPBLOCK_SIZE
        ldir
        ld hl,DEFAULT_IO_BYTE           ; and drive A
        ld (CPM_IO_BYTE),hl
cpm_load_boot_sector
        ld hl,CPM_PROGRAM
        ld de,0
        ld c,SYSTEM_FIRST_SECTOR
        call load_system_sector
        jr c,cpm_run_boot_sector
        ld hl,text_no_boot_sector
        call ask_about_system
        jr cpm_load_boot_sector
cpm_run_boot_sector
        di
        ld hl,(INTERRUPT_ENTRY+1)
        ld (cpm_firmware_vector),hl
        ld de,INSIDE_CPM_INTERRUPT
        ld (INTERRUPT_ENTRY+1),de
        exx
        ld (cpm_firmware_bc),bc
        exx
        ld sp,CPM_BOOT_STACK
        ld bc,cpm_jumpblock
        ld hl,CPM_PROGRAM
        ei
        jp (hl)

; Reads a sector as READ SECTOR does, but fails also if all its bytes are alike, as on a disc with
; no system. Corrupts AF.
load_system_sector
        call bios_read_sector
        ret nc
        push bc
        push hl
        ld a,(hl)
        ld bc,SECTOR_SIZE
system_sector_byte
        cpi
        scf
        jr nz,system_sector_checked
        jp pe,system_sector_byte
        or a
system_sector_checked
        pop hl
        pop bc
        ret

; Shows the text at HL, and returns unless the user cancels, which resets the machine.
ask_about_system
        call ask
        ret z
        ret c
        call KL_L_ROM_ENABLE
        rst RESET_ENTRY

; WBOOT loads CP/M again from drive A, and enters its command processor.
cpm_warm_boot
        ld sp,CPM_PROGRAM
        call cpm_enter_firmware
        dw load_cpm
        ld a,(CPM_DRIVE)
        ld c,a
        and #0F
        cp DRIVES
        jr c,cpm_enter_ccp
        ld c,0
cpm_enter_ccp
        jp (hl)

load_cpm_failed
        ld hl,text_no_cpm
        call ask_about_system
; Loads CP/M and sets up page zero. Returns its address in HL.
load_cpm
        call empty_cache
        ld de,0
        ld a,SYSTEM_FIRST_SECTOR
        call bios_select_format
        ld de,0
        ld c,CCP_FIRST_SECTOR
        ld hl,(cache_address)
        call load_system_sector
        jr nc,load_cpm_failed
        inc hl
        call fetch
        ld de,-CCP_START
        add hl,de
        ld a,h
        cp 1+((CPM_BOOT_STACK-CPM_SIZE)/256)
        jr nc,load_cpm_failed
        ld a,l
        or a
        jr nz,load_cpm_failed
        ld d,a
        ld e,a
        ld b,CPM_SIZE/SECTOR_SIZE
load_cpm_sector
        call bios_read_sector
        jr nc,load_cpm_failed
        inc h
        inc h
        inc c
        ld a,c
        cp SYSTEM_FIRST_SECTOR+SYSTEM_SECTORS
        jr c,load_cpm_next
        ld c,SYSTEM_FIRST_SECTOR
        inc d
load_cpm_next
        djnz load_cpm_sector
        push hl
        ex de,hl
        ld hl,cpm_jumpblock
        ld bc,CPM_JUMPBLOCK_SIZE
        ldir
        pop hl
        ld a,OP_JP
        ld (CPM_WARM_JUMP),a
        ld (CPM_BDOS_JUMP),a
        ld l,JUMP_SIZE
        ld (CPM_WARM_JUMP+1),hl
        ld de,BDOS_START-CPM_SIZE-JUMP_SIZE
        add hl,de
        ld (CPM_BDOS_JUMP+1),hl
        ld de,CPM_DEFAULT_RECORD
        ld (record_address),de
        ld de,-BDOS_START
        add hl,de
        ret
