; Reading files. Success is carry set and zero clear. Failure is carry clear, with an error in A and
; zero clear, or with zero set if ESC was pressed. Unless it says otherwise, each routine corrupts
; BC, DE, HL and IX.

CAS_TOO_LONG            equ 4           ; read error d

; CAS IN OPEN reads the first block of the file whose name is the B characters at HL, or of the next
; file, into the buffer at DE. Returns its header in HL, address in DE, length in BC and type in A.
cas_in_open
        call cas_in_begin
        call c,cas_fill_buffer
        ret nc
        ld de,(cas_in_header+CAS_ADDRESS)
        ld bc,(cas_in_header+CAS_FILE_LENGTH)
        ld hl,cas_in_header
        sbc a,a
        ld a,(cas_in_header+CAS_TYPE)
        ret

cas_in_begin
        ld ix,cas_in_state
        call cas_open
        ret nc
        ld hl,cas_text_play
        call cas_prompt
        ret c
cas_in_escaped
        ld hl,cas_in_state
cas_escaped
        ld (hl),CAS_ESCAPED
        call cas_stop_motor
        xor a
        ret

; CAS IN CLOSE fails only if no file is open.
cas_in_close
        ld a,(cas_in_state)             ; first: loaders read the variable's address from here
        or a
        ld a,CAS_WRONG_STATE
        ret z
; CAS IN ABANDON.
cas_in_abandon
        xor a
        ld (cas_in_state),a
cas_succeed
        scf
        sbc a,a
        ret

; CAS IN CHAR returns the next character in A. Keeps BC, DE and HL.
cas_in_char
        push hl
        push de
        push bc
        call cas_in_next
cas_restore
        pop bc
        pop de
        pop hl
        ret

cas_in_next
        ld hl,cas_in_state
        ld b,CAS_BY_CHARACTER
        call cas_use
        ret nz
        ld hl,(cas_in_header+CAS_LENGTH)
        ld a,h
        or l
        jr nz,cas_in_take
        ld a,(cas_in_header+CAS_LAST)
        or a
        ld a,CAS_END_OF_FILE
        ret nz
        call cas_fill_buffer
        ret nc
cas_in_take
        ld bc,1
        call cas_in_step
        dec hl
        call cas_succeed
        rst RAM_LAM
        ret

; CAS TEST EOF succeeds if there is a character to come. Keeps BC, DE and HL.
cas_test_eof
        call cas_in_char
        ret nc
; CAS RETURN puts back the last character read. Keeps everything.
cas_return
        push hl
        push de
        push bc
        push af
        ld bc,-1
        call cas_in_step
        pop af
        jr cas_restore

; Moves on by BC characters, and returns the pointer in HL.
cas_in_step
        ld hl,(cas_in_header+CAS_LENGTH)
        or a
        sbc hl,bc
        ld (cas_in_header+CAS_LENGTH),hl
        ld hl,(cas_in_pointer)
        add hl,bc
        ld (cas_in_pointer),hl
        ret

; CAS IN DIRECT reads the whole file to HL, and returns its entry address in HL.
cas_in_direct
        ex de,hl
        ld hl,cas_in_state
        ld b,CAS_BY_FILE
        call cas_use
        ret nz
        push de
        ld hl,(cas_in_buffer)
        ld bc,(cas_in_header+CAS_LENGTH)
        push bc
        sbc hl,de
        add hl,de
        jr nc,cas_move_down
        add hl,bc                       ; from the end, in case the two overlap
        dec hl
        ex de,hl
        add hl,bc
        dec hl
        ex de,hl
        call KL_LDDR
        scf
cas_move_down
        call nc,KL_LDIR
        pop bc
        pop hl
cas_direct_block
        add hl,bc
        ld (cas_in_header+CAS_ADDRESS),hl
        ld a,(cas_in_header+CAS_LAST)
        or a
        jr nz,cas_direct_done
        call cas_read_block
        ret nc
        ld hl,(cas_in_header+CAS_ADDRESS)
        ld bc,(cas_in_header+CAS_LENGTH)
        jr cas_direct_block
cas_direct_done
        ld hl,(cas_found+CAS_ENTRY)
        scf
        ret

; Reads the next block into the buffer.
cas_fill_buffer
        ld hl,(cas_in_buffer)
        ld (cas_in_pointer),hl
; Reads the next block to HL, for as many tries as it takes.
cas_read_block
        push hl
        call cas_try_block
        pop hl
        jr c,cas_block_read
        or a
        jp z,cas_in_escaped
        push hl
        inc a
        call nz,cas_say_read_error
        pop hl
        jr cas_read_block
cas_block_read
        ld hl,cas_in_header+CAS_FIRST
        ld a,(hl)
        or a
        ld hl,cas_found
        ld de,cas_in_header
        ld bc,CAS_HEADER_SIZE
        jr nz,cas_take_header
        ld l,low (cas_found+CAS_LAST)   ; of a later block, only from there to the length
        ld e,low (cas_in_header+CAS_LAST)
        ld c,CAS_ADDRESS-CAS_LAST
cas_take_header
        ldir
        xor a
        ld (cas_in_header+CAS_FIRST),a
        ld a,(cas_found+CAS_LAST)
        ld hl,cas_in_header+CAS_NUMBER
cas_block_done
        inc (hl)
        call cas_end_file_line
        call cas_stop_motor
        jp cas_succeed

; Reads a header and, if it is the one awaited, its data to HL. If carry is clear, A is 0 for ESC,
; a read error, or &FF for some other block.
cas_try_block
        push hl
        call cas_read_header
        pop de
        ret nc
        push de
        call cas_is_awaited
        ld hl,cas_text_loading
        jr z,cas_load_block
        pop de
        push af
        ld hl,cas_text_found
        call cas_say_found
        ld a,(cas_found+CAS_LAST)
        call cas_end_file_line
        pop af
        ld hl,cas_text_rewind
        call c,cas_say_line
        or #FF
        ret
cas_load_block
        call cas_say_found
        ld de,(cas_found+CAS_LENGTH)
        ld hl,CAS_BLOCK_SIZE
        ld a,(cas_in_state)
        xor CAS_BY_FILE
        jr z,cas_load_data
        sbc hl,de
cas_load_data
        pop hl
        ccf
        ld a,CAS_TOO_LONG
        ret nc
        ld a,CAS_SYNC_DATA
        jp cas_read

; Reads the next header to cas_found, and leaves the motor on. There is no wait for speed, since a
; leader is known by being steady.
cas_read_header
        ld bc,PPI_CONTROL+CAS_MOTOR_OFF+1
        out (c),c
        ld hl,cas_found
        ld de,CAS_HEADER_SIZE
        ld a,CAS_SYNC_HEADER
        jp cas_read

; Sets zero if the header found is the one awaited. If not, carry says that the tape is past it.
cas_is_awaited
        ld hl,cas_in_header
        ld de,cas_found
        ld a,(cas_in_header+CAS_FIRST)
        ld c,a
        cpl
        or (hl)
        jr z,cas_same_name              ; any name will do
        ld b,CAS_NAME_SIZE
cas_compare_name
        push bc
        ld a,(de)
        call cas_upper_case
        ld b,a
        ld a,(hl)
        call cas_upper_case
        xor b
        pop bc
        ret nz
        inc de
        inc hl
        djnz cas_compare_name
cas_same_name
        inc c
        jr z,cas_is_first
        ld a,(cas_in_header+CAS_NUMBER)
        ld hl,cas_found+CAS_NUMBER
        sub (hl)
        ret
cas_is_first                            ; by its flag, whatever its number
        ld a,(cas_found+CAS_FIRST)
        sub 1
        sbc a,a
        or a
        ret

; CAS CATALOG lists and verifies blocks until ESC is pressed. DE is a 2K buffer.
cas_catalog
        xor a
        ld (cas_quiet),a
        ld b,a
        call cas_in_begin
        jr c,cas_list_block
        ret nz
cas_list_error
        or a
        jr z,cas_list_end
        inc a
        call cas_say_read_error
cas_list_block
        call cas_read_header
        jr nc,cas_list_error
        call cas_fresh_line
        ld de,cas_found
        ld c," "
        call cas_say_name
        ld a," "
        call txt_output
        ld a,(cas_found+CAS_TYPE)
        and #0F
        add a,"$"
        call txt_output
        ld de,(cas_found+CAS_LENGTH)
        ld a,CAS_SYNC_DATA
        ld bc,cas_pass_byte
        call cas_read_with
        jr nc,cas_list_error
        ld hl,cas_text_ok
        call cas_say
        call cas_fresh_line
        jr cas_list_block
cas_list_end
        call cas_stop_motor
        jp cas_in_abandon
