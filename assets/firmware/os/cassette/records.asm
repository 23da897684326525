; Records, bit by bit. A bit is one cycle of a square wave, and a one is twice as long as a zero.
;
; CAS READ, CAS CHECK and CAS WRITE take the DE bytes at HL, with the sync byte in A. They run the
; motor, silence the sound and shut out interrupts while they work. They return carry set, or an
; error in A, with the address reached in IX. They corrupt BC, DE and HL.

CAS_ERROR_ESC           equ 0
CAS_ERROR_TIMING        equ 1
CAS_ERROR_CRC           equ 2
CAS_ERROR_DIFFERENT     equ 3

CAS_CRC_POLYNOMIAL      equ #1021
CAS_CRC_RESIDUE         equ #1D0F       ; what a segment and its inverted CRC come to
CAS_TRAILER_BYTES       equ 4
CAS_ESC_ROW             equ CAS_KEY_ESC/8
CAS_ESC_MASK            equ 1 shl (CAS_KEY_ESC mod 8)
CAS_TAPE_LOW            equ 10          ; for PPI_CONTROL; add 1 for high

; Pulses are timed in turns of cas_edge's loop, of 12 microseconds. These are the turns that pass
; outside it, for each edge of the leader, each bit, and besides that each byte.
CAS_EDGE_COST           equ 6
CAS_BIT_COST            equ 6
CAS_BYTE_COST           equ 5

; Returns in A the byte of RAM at IX. It is run from cas_found, as RAM LAM would enable interrupts.
cas_peek_image
        db cas_peek_end-$-3
        dw cas_found
        exx
        set GA_LOWER_OFF_BIT,c
        out (c),c
        ld a,(ix+0)
        res GA_LOWER_OFF_BIT,c
        out (c),c
        exx
        ret
cas_peek_end
cas_peek                equ cas_found
cas_last_pulse          equ cas_crc+1   ; of the leader, when there is no CRC yet

cas_write
        ld bc,cas_write_record
        jr cas_with_peek
cas_check
        ld bc,cas_compare_byte
cas_with_peek
        push hl
        push de
        push bc
        ld hl,cas_peek_image
        call copy_block
        pop bc
        pop de
        pop hl
        jr cas_read_with
cas_read
        ld bc,cas_store_byte
; BC is the routine that takes each byte read, or cas_write_record.
cas_read_with
        push iy
        push bc
        pop iy
        ld (cas_sync),a
        push hl
        push de
        call sound_reset
        pop de
        pop ix
        call cas_start_motor
        push af
        di
        ld bc,PPI_A+PSG_KEYBOARD        ; ESC's row stays on port A throughout
        out (c),c
        ld bc,PPI_C+PPI_C_PSG_SELECT+PPI_C_MOTOR
        out (c),c
        ld a,PPI_C_MOTOR
        out (c),a
        ld bc,PPI_CONTROL+PPI_A_INPUT
        out (c),c
        ld bc,PPI_C+PPI_C_PSG_READ+PPI_C_MOTOR+CAS_ESC_ROW
        out (c),c
        ld (cas_stack),sp
        push iy
        pop hl
        ld bc,cas_write_record
        or a
        sbc hl,bc
        jp z,cas_write_record

; Waits for 256 steady pulses, then a short one. L is the pulses' mean length.
cas_find_leader
        ld b,0
cas_leader_pulse
        ld (cas_last_pulse-1),hl
        call cas_test_esc
        ld h,CAS_EDGE_COST
        call cas_edge
        jr z,cas_find_leader
        ld a,l                          ; the mean moves a quarter of the way to this pulse
        add a,h
        rra
        add a,l
        rra
        adc a,0
        ld l,a
        srl a
        add a,l
        ld (cas_threshold),a
        cp h
        jr c,cas_find_leader
        ld a,l
        srl a
        srl a
        cpl
        adc a,l                         ; about three quarters of it
        cp h
        jr nc,cas_short_pulse
        inc b
        jr nz,cas_leader_pulse
        dec b
        jr cas_leader_pulse
cas_short_pulse
        inc b
        jr nz,cas_find_leader
        ld a,l                          ; the zero bit's halves may be so unequal that the first
        rrca                            ; passed for the leader's, and this is the second
        rrca
        rrca
        rrca
        and #0F
        ld b,a
        ld a,(cas_last_pulse)
        add a,h
        sub b
        ld hl,cas_threshold
        cp (hl)
        ld h,0
        call nc,cas_edge
        ld h,CAS_BIT_COST/2
        ld b,1
        call cas_read_bit
        jr z,cas_find_leader
        ld a,(cas_sync)
        cp b
        jr nz,cas_find_leader

; At the highest speeds there is little time between bytes, so the work for a segment is spread
; between those of the CRC.
        call cas_next_segment
        call cas_reset_crc
cas_segment_byte
        call cas_read_or_fail
        ld a,d
        dec a
        cp e
        call nc,cas_take_byte
        call cas_test_esc
        dec d
        jr nz,cas_segment_byte
        call cas_read_or_fail
        pop de
        ld a,d
        or e
        jr z,cas_last_segment
        call cas_next_segment
        call cas_check_crc
        jr cas_segment_byte
cas_last_segment
        call cas_check_crc
cas_record_done
        xor a
        scf
        jr cas_end_record

; Leaves the record at once if ESC is down. Corrupts A.
cas_test_esc
        ld a,high PPI_A
        in a,(#FF)
        and CAS_ESC_MASK                ; CAS_ERROR_ESC
        ret nz
cas_record_failed
        or a
cas_end_record
        ld sp,(cas_stack)
        ld bc,PPI_CONTROL+PPI_A_OUTPUT
        out (c),c
        ld bc,PPI_C+PPI_C_MOTOR
        out (c),c
        ei
        pop de
        push af
        ld a,d
        call cas_restore_motor
        pop af
        pop iy
        ret

; Starts a segment, of a record in which DE bytes remain. Leaves on the stack how many will remain
; after it. Returns D=0, to count its 256 bytes down, and in E how many of those are padding.
cas_next_segment
        ex de,hl
        ld de,0
        dec hl
        ld a,h
        or a
        inc hl
        jr nz,cas_whole_segment
        sub l
        ld e,a
        ld hl,#100
cas_whole_segment
        dec h
        ex (sp),hl
        jp (hl)

; The routines that take a byte that has been read, in B.
cas_take_byte
        jp (iy)
cas_compare_byte
        call cas_peek
        cp b
        ld a,CAS_ERROR_DIFFERENT
        jr nz,cas_record_failed
        jr cas_pass_byte
cas_store_byte
        ld (ix+0),b
cas_pass_byte
        inc ix
        ret

; Reads the CRC's second byte, and leaves the record if it is wrong.
cas_check_crc
        call cas_read_or_fail
        ld hl,(cas_crc)
        ld a,h
        xor high CAS_CRC_RESIDUE
        ld h,a
        ld a,l
        xor low CAS_CRC_RESIDUE
        or h
        ld a,CAS_ERROR_CRC
        jr nz,cas_record_failed
cas_reset_crc
        ld hl,#FFFF
        ld (cas_crc),hl
        ret

cas_read_or_fail
        call cas_read_byte
        ret nz
        ld a,CAS_ERROR_TIMING
        jr cas_record_failed

; Reads a byte to B. Zero is set if the signal stops. Bit 7 of C is the signal's level. Corrupts HL.
cas_read_byte
        ld b,1
        ld h,CAS_BIT_COST+CAS_BYTE_COST
cas_read_bit
        call cas_edge
        call nz,cas_edge
        ret z
        ld a,(cas_threshold)
        cp h
        sbc a,a
        call cas_add_to_crc
        ld h,CAS_BIT_COST
        rra
        rl b
        jr nc,cas_read_bit
        or h
        ret

; Waits for the level to change, counting in H. Zero is set if H overflows first.
cas_edge
        inc h
        ret z
        ld a,high PPI_B
        in a,(#FF)
        xor c
        jp p,cas_edge
        xor c
        ld c,a
        or h
        ret

; Adds to the CRC the bit that fills A. Corrupts HL and the flags.
cas_add_to_crc
        ld hl,(cas_crc)
        push af
        xor h
        add hl,hl
        jp p,cas_crc_shifted
        ld a,h
        xor high CAS_CRC_POLYNOMIAL
        ld h,a
        ld a,l
        xor low CAS_CRC_POLYNOMIAL
        ld l,a
cas_crc_shifted
        ld (cas_crc),hl
        pop af
        ret

cas_write_record
        ld bc,2*CAS_TEN_MILLISECONDS    ; a silence parts it from the record before
        call cas_wait
        call cas_write_ones             ; 2,048 of them
        xor a
        call cas_write_bit
        ld a,(cas_sync)
        call cas_write_byte
cas_write_segment
        call cas_next_segment
        call cas_reset_crc
cas_write_next
        ld a,d
        dec a
        cp e
        ld a,0
        jr c,cas_write_padding
        call cas_peek
        inc ix
cas_write_padding
        call cas_write_byte
        dec d
        jr nz,cas_write_next
        ld de,(cas_crc)
        ld a,d
        cpl
        call cas_write_byte
        ld a,e
        cpl
        call cas_write_byte
        pop de
        ld a,d
        or e
        jr nz,cas_write_segment
        ld b,CAS_TRAILER_BYTES
        call cas_write_ones
        jp cas_record_done

; Writes B bytes of ones.
cas_write_ones
        ld a,#FF
        call cas_write_byte
        djnz cas_write_ones
        ret

; Writes A. Corrupts C and HL.
cas_write_byte
        ld c,a
        call cas_test_esc
        scf
        rl c
cas_write_bits
        sbc a,a
        call cas_write_bit
        sla c
        jr nz,cas_write_bits
        ret

; Writes the bit that fills A. Where it differs from the last, precompensation makes a one longer
; or a zero shorter, since tape evens them out. Corrupts HL.
cas_write_bit
        push bc
        call cas_add_to_crc
        ld hl,cas_last_bit
        ld c,a
        xor (hl)
        ld (hl),c
        ld hl,(cas_precomp)
        and l
        ld l,a
        ld a,h
        inc c
        jr z,cas_write_one
        sub l
        ld l,h
        jr cas_write_halves
cas_write_one
        add a,a
        ld h,a
        add a,l
        ld l,h
cas_write_halves
        ld bc,PPI_CONTROL+CAS_TAPE_LOW+1
        call cas_write_half
        dec c
        ld a,l
        call cas_write_half
        pop bc
        ret

; Ends a half cycle of A units by sending C. R has counted instructions since the edge before, and
; about two of those make a unit. A speed that leaves no time to wait is exceeded.
cas_write_half
        ld h,a
        ld a,r
        srl a
        sub h
        jr c,cas_write_wait
        ld a,-1
cas_write_wait
        inc a
        jr nz,cas_write_wait
        out (c),c
        ld r,a
        ret
