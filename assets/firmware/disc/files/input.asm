; The CAS routines that read a file. Their contracts are the Cassette Manager's, and their results
; are as errors.asm gives them. All keep IX.

IN_HEADER               equ WS_IN_STREAM+STREAM_HEADER
ENDLESS                 equ #80         ; the top byte of the length of a file with no header

; CAS IN OPEN. A file that starts with no valid header is given that of a text file.
cas_in_open
        call begin
        ld a,(iy+WS_IN_FCB)
        inc a
        jp nz,fail_wrong_state
        push de
        call parse_file
        call log_in
        call find_file
        ld a,(ix+FCB_DRIVE)
        call use_input_fcb
        pop de
        push af
        ld hl,WS_IN_STREAM
        call start_stream
        ld de,HEADER_REAL_LENGTH+2
        add hl,de
        ld (hl),ENDLESS
        pop af
        ld (ix+FCB_DRIVE),a
        call read_file_header
        ld hl,IN_HEADER
        call in_workspace
        ld e,(iy+IN_HEADER+HEADER_ADDRESS)
        ld d,(iy+IN_HEADER+HEADER_ADDRESS+1)
        ld c,(iy+IN_HEADER+HEADER_LENGTH)
        ld b,(iy+IN_HEADER+HEADER_LENGTH+1)
        call succeed
        ld a,(iy+IN_HEADER+HEADER_TYPE)
        ret

; CAS IN CLOSE also stops the motor.
cas_in_close
        call begin
        ld a,(iy+WS_IN_FCB)
        inc a
        jp z,fail_wrong_state
        call motor_stop
; CAS IN ABANDON.
cas_in_abandon
        ld (iy+WS_IN_FCB),FCB_CLOSED
        jp succeed

; Points IX at the input's FCB, and commits the stream to being used in manner A. Corrupts AF.
use_input
        call use_input_fcb
        push hl
        ld hl,WS_IN_STREAM
use_stream
        call in_workspace
        bit 7,(ix+FCB_DRIVE)
        jp nz,fail_wrong_state
        cp (hl)
        jr z,stream_committed
        inc (hl)
        dec (hl)
        jp nz,fail_wrong_state
        ld (hl),a
stream_committed
        pop hl
        ret

; CAS IN CHAR. &1A is reported as the end of the file, but can be read past.
cas_in_char
        push hl
        push de
        push bc
        call take_character
restore_registers
        pop bc
        pop de
        pop hl
        ret

take_character
        call begin
        ld a,BY_CHARACTER
        call use_input
        call find_unread_length
        ld a,(hl)
        inc hl
        or (hl)
        inc hl
        or (hl)
        jr z,no_more_characters
        call is_buffer_empty
        call z,fill_buffer
        call is_buffer_empty
        jr z,no_more_characters
        ld bc,-1
        call count_characters
        dec hl
        rst RAM_LAM
        cp SOFT_EOF
        scf
        ret nz
        or a
        ret
no_more_characters
        or ERROR_END_OF_FILE
        ret

is_buffer_empty
        ld a,(iy+IN_HEADER+HEADER_BUFFERED)
        or (iy+IN_HEADER+HEADER_BUFFERED+1)
        ret

find_unread_length
        ld hl,IN_HEADER+HEADER_REAL_LENGTH
        jp in_workspace

; Reads as many records as there are and the buffer will hold. Corrupts AF, BC, DE and HL.
fill_buffer
        ld e,(iy+WS_IN_STREAM+STREAM_BUFFER)
        ld d,(iy+WS_IN_STREAM+STREAM_BUFFER+1)
        ld (iy+WS_IN_STREAM+STREAM_POINTER),e
        ld (iy+WS_IN_STREAM+STREAM_POINTER+1),d
        ld bc,BUFFER_SIZE
        call read_records
        ld hl,BUFFER_SIZE
        or a
        sbc hl,bc
        ld (iy+IN_HEADER+HEADER_BUFFERED),l
        ld (iy+IN_HEADER+HEADER_BUFFERED+1),h
        ret

; Reads whole records to DE, while the file has any and BC bytes will hold one. Steps DE on and BC
; down. Carry is clear if the file ended. Corrupts A and HL.
read_records
        ld hl,-RECORD_SIZE
        add hl,bc
        ccf
        ret c
        push hl
        push bc
        push de
        call read_plain
        pop de
        pop bc
        pop hl
        ret nc
        ld b,h
        ld c,l
        ld hl,RECORD_SIZE
        add hl,de
        ex de,hl
        jr read_records

; Adds BC, which is 1 or -1, to the characters unread in the file and in the buffer. Moves the
; pointer to suit, and returns it in HL. Corrupts AF.
count_characters
        call find_unread_length
        call add_to_length
        ld l,(iy+IN_HEADER+HEADER_BUFFERED)
        ld h,(iy+IN_HEADER+HEADER_BUFFERED+1)
        add hl,bc
        ld (iy+IN_HEADER+HEADER_BUFFERED),l
        ld (iy+IN_HEADER+HEADER_BUFFERED+1),h
        ld l,(iy+WS_IN_STREAM+STREAM_POINTER)
        ld h,(iy+WS_IN_STREAM+STREAM_POINTER+1)
        or a
        sbc hl,bc
        ld (iy+WS_IN_STREAM+STREAM_POINTER),l
        ld (iy+WS_IN_STREAM+STREAM_POINTER+1),h
        ret

; Adds BC, which is 1 or -1, to the three bytes at HL. Corrupts AF and HL.
add_to_length
        ld a,(hl)
        add a,c
        ld (hl),a
        inc hl
        ld a,(hl)
        adc a,b
        ld (hl),a
        inc hl
        ld a,(hl)
        adc a,b
        ld (hl),a
        ret

; CAS TEST EOF.
cas_test_eof
        call cas_in_char
        ret nc
; CAS RETURN.
cas_return
        push hl
        push de
        push bc
        push af
        ld bc,1
        call count_characters
        pop af
        jp restore_registers

; CAS IN DIRECT reads as many bytes as the header's real length, whatever CAS IN OPEN returned. It
; does not touch the buffer, for which programs often name RAM that is in use.
cas_in_direct
        call begin
        ld a,BY_FILE
        call use_input
        ex de,hl
        call find_unread_length
        ld c,(hl)
        inc hl
        ld b,(hl)
        call read_records
        call c,read_remainder
        ld l,(iy+IN_HEADER+HEADER_ENTRY)
        ld h,(iy+IN_HEADER+HEADER_ENTRY+1)
        jp succeed

; Reads the first BC bytes of the next record to DE, which may be none.
read_remainder
        ld a,c
        or a
        ret z
        push bc
        push de
        call use_record_buffer
        push hl
        call read_plain
        pop hl
        pop de
        pop bc
        ret nc
        ldir
        ret
