; Single steps of a disc operation, for the loaders of protected discs, which put their own commands
; together from them. They reach these through inside.asm.

ST0_OUTCOME             equ #C0         ; zero for success

; Starts the motor, and makes the rest of its caller end as a BIOS command does, with BC, DE and HL
; as they are now. The caller returns carry set for success.
step_begin
        ld (fdc_address),hl
        ex (sp),hl
        push de
        push bc
        push hl
        ld hl,step_end
        ex (sp),hl
        push hl
        ld hl,(fdc_address)
        push af
        call motor_start
        pop af
        ret
step_end
        push af
        call motor_release
        pop af
        pop bc
        pop de
        pop hl
        ld a,0
        ret c
        ld hl,(results)
        ld a,l
        and ST0_NOT_READY
        or h
        ld hl,result_count
        jp fdc_failed

; Three of the BIOS's commands, without the motor and the messages, and so without the OS. A sector
; is read to fdc_address.
step_read_id
        ld a,FDC_READ_ID
        call step_operate
        jp adopt_format
step_read
        ld a,c
        ld (fdc_sector),a
        ld a,FDC_READ
        jr step_operate
step_move
        ld a,FDC_SEEK
step_operate
        ld (fdc_command),a
        push hl
        push bc
        call try_repeatedly
        jp c,operate_done
        ld c,a
        jp operate_failed

; Collects a result. Returns ST0's outcome in A, with carry set for success.
step_collect
        call fdc_collect
        and ST0_OUTCOME
        ret nz
        scf
        ret

; Returns byte A of drive E's XDPB in A, or its address in HL.
step_parameter
        push hl
        call read_drive_parameter
        pop hl
        ret
step_find_parameter
        push af
        call find_parameter
        pop af
        ret

; Allows the head time for A steps. Carry is set if a seek has then ended well. Corrupts A.
step_await_seek
        push bc
        ld b,a
step_await_track
        ld a,(step_time)
        call wait_milliseconds
        djnz step_await_track
        pop bc
        ld a,(head_settle_time)
        call wait_milliseconds
step_await_end
        call fdc_sense
        ret z
        and ST0_OUTCOME+ST0_SEEK_END
        xor ST0_SEEK_END
        scf
        ret z
        jr step_await_end

; Moves drive E to track D, and notes that at HL. It is jumped to with HL, DE and BC on the stack.
step_seek
        ld (hl),d
        call seek_track
        pop bc
        pop de
        pop hl
        ret
