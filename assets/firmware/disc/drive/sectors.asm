; The BIOS's commands. Those that use a drive take it in E, a track in D, a sector in C and an
; address in HL. They return carry set and A=0; or an error number in A, and result_count in HL.

RETRIES_PER_ALIGNMENT   equ 4

; SET MESSAGE turns the BIOS's error messages on if A is zero, and otherwise off. SET RETRY COUNT
; sets how many tries an operation has. Each returns the old value in A.
bios_set_message
        push hl
        ld hl,messages_off
        jr exchange_setting
bios_set_retry_count
        push hl
        ld hl,retry_count
exchange_setting
        push bc
        ld b,(hl)
        ld (hl),a
        ld a,b
        pop bc
        pop hl
        ret

; The five timings of workspace.asm, then the controller's head unload time, and its head load time
; with the bit for "no DMA".
default_timings
        dw 50, 250
        db 175, 15, 12, 1, 3

; SETUP DISC takes such a table at HL. Corrupts AF, BC, DE and HL.
bios_setup_disc
        ld de,motor_on_time
        ld bc,result_count-motor_on_time
        ldir
        ld a,FDC_SPECIFY
        call fdc_send
        ld a,(step_time)                ; the controller counts up to 16, in steps of 2 ms
        neg
        add a,a
        add a,a
        add a,a
        and #F0
        or (hl)
        call fdc_send
        inc hl
        ld a,(hl)
        jp fdc_send

; GET DRIVE STATUS returns ST3 of drive A in A.
bios_get_status
        push de
        ld e,a
        call motor_start
        call fdc_forget
        ld a,FDC_SENSE_DRIVE
        call fdc_begin
        call fdc_collect
        call motor_release
        pop de
        ld a,(results)
        bit 3,a
        scf
        ret z
        ld hl,result_count
        ld a,ST0_NOT_READY
        jp fdc_failed

; READ SECTOR, WRITE SECTOR, MOVE TRACK, and FORMAT TRACK, for which HL points to the sectors' IDs.
bios_read_sector
        ld a,FDC_READ
        jr operate
bios_write_sector
        ld a,FDC_WRITE
        jr operate
bios_move_track
        ld a,FDC_SEEK
        jr operate
bios_format_track
        ld a,FDC_FORMAT
; Carries out command A, with retries, and then with the user's help.
operate ld (fdc_command),a
        ld (fdc_address),hl
        ld a,c
        ld (fdc_sector),a
        push hl
        push bc
operate_again
        call motor_start
        call try_repeatedly
        push af
        call motor_release
        pop af
        jr c,operate_done
        ld c,a
        ld a,(messages_off)
        or a
        jr nz,operate_failed
        call describe_failure
        call ask
        jr z,operate_again
        jr nc,operate_failed
operate_done
        pop bc
        pop hl
        xor a
        scf
        ret
operate_failed
        ld a,c
        pop bc
        pop hl
        ld hl,result_count
        or a
        ret

; Returns in HL the text for error C. Corrupts AF.
describe_failure
        ld hl,text_missing
        ld a,c
        and ST0_NOT_READY
        ret nz
        ld hl,text_protected
        ld a,c
        and ST1_WRITE_PROTECTED
        ret nz
        ld hl,text_write_fail
        ld a,(fdc_command)
        cp FDC_WRITE
        ret z
        cp FDC_FORMAT
        ret z
        ld hl,text_read_fail
        ret

; Tries the operation until it works or cannot. Returns carry set, or an error number in A. Corrupts
; BC and HL.
try_repeatedly
        ld a,(retry_count)
        ld b,a
try_again
        push bc
        call try_once
        pop bc
        ret c
        ld c,a
        and ST0_NOT_READY+ST1_WRITE_PROTECTED
        ld a,c
        ret nz
        dec b
        ret z
        ld a,b                          ; now and then, in case the head is not where it seems
        and RETRIES_PER_ALIGNMENT-1
        cp RETRIES_PER_ALIGNMENT/2
        jr nz,try_again
        ld a,XDPB_ALIGNED
        call find_parameter
        ld (hl),0
        jr try_again

try_once
        call align_head
        ret nc
        ld a,(fdc_command)
        cp FDC_READ_ID
        jr z,try_read_id
        call move_head
        ret nc
        ld a,(fdc_command)
        cp FDC_SEEK
        scf
        ret z
        di
        cp FDC_FORMAT
        jr z,try_format
        call fdc_begin
        ld a,d
        call fdc_send
        xor a                           ; the side
        call fdc_send
        ld a,(fdc_sector)
        ld c,a
        call fdc_send
        ld a,XDPB_SIZE_CODE
        call fdc_send_parameter
        ld a,c                          ; as the track's last, so that the transfer ends with it
        call fdc_send
        ld a,XDPB_GAP
        call fdc_send_parameter
        ld hl,(fdc_address)
        ld a,(fdc_command)
        cp FDC_READ
        ld a,#FF                        ; a length, which only sectors of size 0 heed
        jr nz,try_write
        call fdc_send
        call fdc_take_bytes
        ei
        jp fdc_finish

try_read_id
        call fdc_begin
        jp fdc_finish

try_format
        call fdc_begin
        ld a,XDPB_SIZE_CODE
        call fdc_send_parameter
        ld a,XDPB_SECTORS
        call fdc_send_parameter
        ld a,XDPB_FORMAT_GAP
        call fdc_send_parameter
        ld a,XDPB_FILLER
        call read_drive_parameter
        ld hl,(fdc_address)
try_write
        call fdc_send
        call fdc_give_bytes
        ei
        ld a,(write_off_time)           ; the head must not move while it is still erasing
        ld b,a
try_write_off
        push af
        pop af
        djnz try_write_off
        jp fdc_finish

; Finds track 0, unless the head's place is known. Returns carry set, or an error number in A.
; Corrupts HL.
align_head
        ld a,XDPB_ALIGNED
        call read_drive_parameter
        or a
        scf
        ret nz
        call recalibrate
        call nc,recalibrate             ; the controller gives up after 77 steps
        ret nc
        ld a,XDPB_TRACK
        call find_parameter
        ld (hl),0
        inc hl
        ld (hl),#FF
        scf
        ret

recalibrate
        call fdc_forget
        ld a,FDC_RECALIBRATE
        call fdc_begin
        jp fdc_await_seek

; Moves to track D. Returns carry set, or an error number in A. Corrupts HL.
move_head
        ld a,XDPB_TRACK
        call find_parameter
        ld a,(hl)
        cp d
        scf
        ret z
        push hl
        call seek_track
        pop hl
        ld (hl),d
        ret c
        inc hl
        ld (hl),0                       ; XDPB_ALIGNED
        ret

seek_track
        call fdc_forget
        ld a,FDC_SEEK
        call fdc_begin
        ld a,d
        call fdc_send
        jp fdc_await_seek
