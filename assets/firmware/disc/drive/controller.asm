; The uPD765 floppy disc controller, which is polled: it has no interrupt, DMA or terminal count.

; Its main status register.
MSR_READY               equ #80
MSR_TO_CPU              equ #40
MSR_EXECUTING           equ #20

FDC_SPECIFY             equ #03
FDC_SENSE_DRIVE         equ #04
FDC_RECALIBRATE         equ #07
FDC_SENSE_INTERRUPT     equ #08
FDC_SEEK                equ #0F
FDC_WRITE               equ #45
FDC_READ_ID             equ #4A
FDC_FORMAT              equ #4D
FDC_READ                equ #66         ; passing over deleted data

ST0_INVALID             equ #80
ST0_FAULT               equ #10
ST0_SEEK_END            equ #20
ST0_NOT_READY           equ #08
ST0_UNIT                equ #03
ST1_WRITE_PROTECTED     equ #02
ST1_FAULTS              equ #37         ; all but "end of track", with which every transfer ends
RESULT_SECTOR           equ 5
FDC_ERROR               equ #40         ; in an error number, beside ST0_NOT_READY or ST1_FAULTS

SEEK_PATIENCE           equ 4000        ; milliseconds

; Sends A, unless the controller has gone on to give a result.
fdc_send
        push bc
        push af
        ld bc,FDC_STATUS
fdc_send_wait
        in a,(c)
        add a,a
        jr nc,fdc_send_wait
        jp m,fdc_send_refused
        pop af
        push af
        inc c
        out (c),a
fdc_send_refused
        pop af
        pop bc
        ret

; Sends the command in A, and then drive E. Corrupts A.
fdc_begin
        call fdc_send
        ld a,e
        jr fdc_send

; Sends byte A of drive E's XDPB. Corrupts AF and HL.
fdc_send_parameter
        call find_parameter
        ld a,(hl)
        jr fdc_send

; Collects the result, and returns its first byte in A.
fdc_collect
        push bc
        push hl
        ld hl,result_count
        ld (hl),0
        ld bc,FDC_STATUS
fdc_collect_wait
        in a,(c)
        add a,a
        jr nc,fdc_collect_wait
        jp p,fdc_collected
        inc c
        in a,(c)
        dec c
        inc hl
        ld (hl),a
        ld a,(result_count)             ; this also gives the status its 12 microseconds to settle
        inc a
        ld (result_count),a
        cp record_drive-results
        jr c,fdc_collect_wait
fdc_collected
        pop hl
        pop bc
        ld a,(results)
        ret

; Collects a transfer's result. Returns carry set, or an error number in A.
fdc_finish
        call fdc_collect
        and ST0_NOT_READY
        jr nz,fdc_failed
        ld a,(results+1)
        and ST1_FAULTS
        scf
        ret z
fdc_failed
        or FDC_ERROR
        ret

; These take every byte that the controller has to HL, or give it all that it wants from HL. A byte
; comes every 32 microseconds, so interrupts must be off. They corrupt AF, BC and HL.
fdc_take_bytes
        ld bc,FDC_STATUS
fdc_take_wait
        in a,(c)
        jp p,fdc_take_wait
        and MSR_EXECUTING
        ret z
        inc c
        ini
        inc b
        dec c
        jr fdc_take_wait

fdc_give_bytes
        ld bc,FDC_STATUS
fdc_give_wait
        in a,(c)
        jp p,fdc_give_wait
        and MSR_EXECUTING
        ret z
        inc c
        inc b
        outi
        dec c
        jr fdc_give_wait

; Returns ST0 of the oldest seek or change of readiness in A, with zero set if there is none.
fdc_sense
        ld a,FDC_SENSE_INTERRUPT
        call fdc_send
        call fdc_collect
        cp ST0_INVALID
        ret

; Forgets all of those. Corrupts AF.
fdc_forget
        call fdc_sense
        jr nz,fdc_forget
        ret

; Waits for drive E's head to arrive and settle. Returns carry set, or an error number in A.
; Corrupts HL.
fdc_await_seek
        ld hl,SEEK_PATIENCE
fdc_seek_poll
        call fdc_sense
        xor e
        and ST0_SEEK_END+ST0_UNIT
        cp ST0_SEEK_END
        jr z,fdc_seek_ended
        call wait_millisecond
        dec hl
        ld a,h
        or l
        jr nz,fdc_seek_poll
        jr fdc_failed
fdc_seek_ended
        ld a,(results)
        and ST0_NOT_READY+ST0_FAULT
        jr nz,fdc_failed
        ld a,(head_settle_time)
        call wait_milliseconds
        scf
        ret

; Waits A milliseconds. Corrupts AF.
wait_milliseconds
        or a
        ret z
        call wait_millisecond
        dec a
        jr wait_milliseconds

wait_millisecond
        push bc
        ld b,(1000-24)/4                ; a turn takes 4 microseconds, and the rest about 24
wait_turn
        djnz wait_turn
        pop bc
        ret
