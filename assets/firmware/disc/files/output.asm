; The CAS routines that write a file. It has the type $$$ until it is closed. Contracts and results
; are as in input.asm.

; The output's stream is beyond the reach of IY, so it is reached from its FCB, at IX.
OUT_STREAM              equ WS_OUT_STREAM-WS_OUT_FCB
OUT_HEADER              equ OUT_STREAM+STREAM_HEADER

; CAS OUT OPEN.
cas_out_open
        call begin
        ld a,(iy+WS_OUT_FCB)
        inc a
        jp nz,fail_wrong_state
        push de
        call parse_file
        call log_in
        call entry_of_fcb
        call use_output_fcb
        ex de,hl
        call entry_of_fcb
        ld bc,ENTRY_EXTENT
        ldir
        ex de,hl
        ld b,ENTRY_SIZE-ENTRY_EXTENT
        call clear
        pop de
        ld hl,WS_OUT_STREAM
        call start_stream
        push hl
        ld hl,type_temporary
        call set_type
        call entry_of_fcb
        call first_match
erase_temporary
        jr nc,output_opened
        call erase_entry
        call next_match
        jr erase_temporary
output_opened
        call survey_blocks
        call finish
        ld l,(iy+WS_ACTIVE_DRIVE)
        ld (ix+FCB_DRIVE),l
        pop hl
        ret

; Points IX at the output's FCB.
use_output_fcb
        push iy
        pop ix
        push de
        ld de,WS_OUT_FCB
        add ix,de
        pop de
        ret

; The same, and commits the stream to being used in manner A. Corrupts AF.
use_output
        call use_output_fcb
        push hl
        ld hl,WS_OUT_STREAM
        jp use_stream

; Points HL at byte A of the output's header. Corrupts AF.
find_in_output_header
        ld hl,WS_OUT_STREAM+STREAM_HEADER
        call add_a
        jp in_workspace

; Returns the output's file type in A.
output_type
        push hl
        ld a,HEADER_TYPE
        call find_in_output_header
        ld a,(hl)
        pop hl
        ret

; Sets zero if the output is text, which has no header on the disc. Corrupts A.
is_output_text
        call output_type
        xor TYPE_ASCII
        and #0F
        ret

; CAS OUT CHAR.
cas_out_char
        push hl
        push de
        push bc
        ld c,a
        call put_character
        jp restore_registers

put_character
        call begin
        ld a,BY_CHARACTER
        call use_output
        push bc
        ld a,HEADER_BUFFERED+1
        call find_in_output_header
        ld a,(hl)
        cp high BUFFER_SIZE
        call nc,write_buffer
        pop bc
        ld l,(ix+OUT_STREAM+STREAM_POINTER)
        ld h,(ix+OUT_STREAM+STREAM_POINTER+1)
        ld (hl),c
        inc hl
        ld (ix+OUT_STREAM+STREAM_POINTER),l
        ld (ix+OUT_STREAM+STREAM_POINTER+1),h
        ld bc,1
        ld a,HEADER_REAL_LENGTH
        call find_in_output_header
        call add_to_length
        ld a,HEADER_BUFFERED
        call find_in_output_header
        inc (hl)
        jp nz,succeed
        inc hl
        inc (hl)
        jp succeed

; Writes what the buffer holds, and empties it. Corrupts AF, BC, DE and HL.
write_buffer
        ld a,HEADER_BUFFERED
        call find_in_output_header
        push hl
        call fetch
        ex de,hl
        ld l,(ix+OUT_STREAM+STREAM_BUFFER)
        ld h,(ix+OUT_STREAM+STREAM_BUFFER+1)
        push hl
        call write_bytes
        pop hl
        ld (ix+OUT_STREAM+STREAM_POINTER),l
        ld (ix+OUT_STREAM+STREAM_POINTER+1),h
        pop hl
        ld b,2
        jp clear

; CAS OUT DIRECT.
cas_out_direct
        call begin
        push af
        ld a,BY_FILE
        call use_output
        pop af
        push ix
        push de
        ld de,OUT_HEADER
        add ix,de
        pop de
        ld (ix+HEADER_TYPE),a
        ld (ix+HEADER_ADDRESS),l
        ld (ix+HEADER_ADDRESS+1),h
        ld (ix+HEADER_FIRST),0
        ld (ix+HEADER_LENGTH),e
        ld (ix+HEADER_LENGTH+1),d
        ld (ix+HEADER_ENTRY),c
        ld (ix+HEADER_ENTRY+1),b
        ld (ix+HEADER_REAL_LENGTH),e
        ld (ix+HEADER_REAL_LENGTH+1),d
        pop ix
        call write_bytes
        jp finish

; Adds the DE bytes at HL, in any RAM, to the file. A record that they do not fill is padded with
; SOFT_EOF. Corrupts AF, BC, DE and HL.
write_bytes
        set UNFINISHED,(ix+OUT_STREAM+STREAM_MANNER)
        call write_records
        res UNFINISHED,(ix+OUT_STREAM+STREAM_MANNER)
        ret
write_records
        ld a,d
        or e
        ret z
        push hl
        push de
        call reserve_header
        call use_record_buffer
        ld b,RECORD_SIZE
write_padding
        ld (hl),SOFT_EOF
        inc hl
        djnz write_padding
        pop hl
        ld c,RECORD_SIZE
        or a
        sbc hl,bc
        jr nc,write_part
        add hl,bc
        ld c,l
        ld l,b
write_part
        ex (sp),hl
        call KL_LDIR
        push hl
        call write_plain
        pop hl
        pop de
        jr write_records

; Keeps the first record for the header, if the file is to have one and is still empty. Corrupts
; AF, BC, DE and HL.
reserve_header
        ld a,(ix+FCB_RECORD)
        or (ix+FCB_RECORD+1)
        ret nz
        call is_output_text
        ret z
        call use_record_buffer
        jp write_next
