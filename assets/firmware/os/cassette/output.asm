; Writing files. Results and corrupted registers are as in input.asm.

; CAS OUT OPEN starts the file whose name is the B characters at HL, with the buffer at DE. Returns
; its header in HL.
cas_out_open
        ld ix,cas_out_state
        jp cas_open

; CAS OUT CLOSE writes the last block.
cas_out_close
        ld a,(cas_out_state)
        cp CAS_ESCAPED
        jr z,cas_out_abandon
        or a
        jr nz,cas_out_finish
        or CAS_WRONG_STATE
        ret
cas_out_finish
        ld a,#FF
        ld (cas_out_header+CAS_LAST),a
        ld hl,(cas_out_header+CAS_LENGTH)
        ld a,h
        or l
        scf
        call nz,cas_write_block
        ret nc
; CAS OUT ABANDON.
cas_out_abandon
        xor a
        ld (cas_out_state),a
        jp cas_succeed

; CAS OUT CHAR adds A to the file. Keeps BC, DE and HL.
cas_out_char
        push hl
        push de
        push bc
        ld c,a
        call cas_out_next
        jp cas_restore

cas_out_next
        ld hl,cas_out_state
        ld b,CAS_BY_CHARACTER
        call cas_use
        ret nz
        ld a,(cas_out_header+CAS_LENGTH+1)
        cp high CAS_BLOCK_SIZE
        push bc
        call nc,cas_write_block
        pop bc
        ret nc
        ld hl,(cas_out_pointer)
        ld (hl),c
        inc hl
        ld (cas_out_pointer),hl
        ld hl,(cas_out_header+CAS_LENGTH)
        inc hl
        ld (cas_out_header+CAS_LENGTH),hl
        jp cas_succeed

; CAS OUT DIRECT writes the DE bytes at HL as a file of type A, entered at BC. The last block waits
; for CAS OUT CLOSE.
cas_out_direct
        push hl
        push bc
        ld c,a
        ld hl,cas_out_state
        ld b,CAS_BY_FILE
        call cas_use
        pop hl
        ex (sp),hl
        pop ix
        ret nz
        ld a,c
        ld (cas_out_header+CAS_TYPE),a
        ld (cas_out_header+CAS_FILE_LENGTH),de
        ld (cas_out_header+CAS_ENTRY),ix
cas_direct_next
        ld (cas_out_buffer),hl
        ld (cas_out_header+CAS_LENGTH),de
        ld bc,CAS_BLOCK_SIZE
        add hl,bc
        ex de,hl
        scf
        sbc hl,bc
        jp c,cas_succeed
        inc hl
        ld (cas_out_header+CAS_LENGTH),bc
        push hl
        push de
        call cas_write_block
        pop hl
        pop de
        jr c,cas_direct_next
        ret

; Writes the block that starts at cas_out_buffer, and makes ready for the next.
cas_write_block
        ld hl,(cas_out_buffer)
        ld (cas_out_pointer),hl
        ld (cas_out_header+CAS_ADDRESS),hl
        ld a,(cas_out_header+CAS_FIRST)
        or a
        scf
        ld hl,cas_text_record
        call nz,cas_prompt
        jr nc,cas_out_escaped
        ld hl,cas_text_saving
        ld de,cas_out_header
        call cas_say_block
        call cas_start_motor
        call c,cas_spin_up              ; a gap, in which a reader may stop and start
        jr nc,cas_out_escaped
        ld hl,cas_out_header
        ld de,CAS_HEADER_SIZE
        ld a,CAS_SYNC_HEADER
        call cas_write
        ld hl,(cas_out_buffer)
        ld de,(cas_out_header+CAS_LENGTH)
        ld a,CAS_SYNC_DATA
        call c,cas_write
        jr nc,cas_out_escaped
        ld hl,0
        ld (cas_out_header+CAS_LENGTH),hl
        xor a
        ld (cas_out_header+CAS_FIRST),a
        ld a,(cas_out_header+CAS_LAST)
        ld hl,cas_out_header+CAS_NUMBER
        jp cas_block_done
cas_out_escaped
        ld hl,cas_out_state
        jp cas_escaped
