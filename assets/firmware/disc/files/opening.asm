; Finding a file, and starting a stream with its header.

TYPES_SOUGHT            equ 3

; Points IX at the input's FCB.
use_input_fcb
        push iy
        pop ix
        push de
        ld de,WS_IN_FCB
        add ix,de
        pop de
        ret

; Copies to the input's FCB the first entry of the file named at IX. If the name has no type, the
; best of blank, BAS and BIN is taken. Corrupts AF, BC, DE and HL.
find_file
        ld (ix+PARSED_SIZE),TYPES_SOUGHT ; the rank of the best yet
        ld bc,BEFORE_FIRST
find_file_next
        call next_entry
        jr nc,find_file_done
        call entry_of_fcb
        ld a,NAME_SIZE
        call matches
        call z,is_first_extent
        jr nz,find_file_next
        call rank_type
        cp (ix+PARSED_SIZE)
        jr nc,find_file_next
        ld (ix+PARSED_SIZE),a
        push bc
        ex de,hl
        ld hl,WS_IN_FCB+FCB_ENTRY
        call in_workspace
        ex de,hl
        call copy_entry
        pop bc
        jr find_file_next
find_file_done
        ld a,(ix+PARSED_SIZE)
        cp TYPES_SOUGHT
        ret c
        call default_to_blank
        call entry_of_fcb
        jp fail_not_found

; Returns in A how well the type of the entry at HL suits the name at DE and IX: from 0, the best,
; to TYPES_SOUGHT, not at all. Corrupts DE.
rank_type
        ld a,(ix+FCB_ENTRY+ENTRY_TYPE)
        inc a
        jr z,rank_default_type
        ld a,FULL_NAME_SIZE
        call matches
        ld a,TYPES_SOUGHT
        ret nz
        xor a
        ret
rank_default_type
        ld de,type_none
rank_next_type
        push af
        call has_type
        jr z,rank_found
        inc de
        inc de
        inc de
        pop af
        inc a
        cp TYPES_SOUGHT
        jr c,rank_next_type
        ret
rank_found
        pop af
        ret

; Starts the stream at offset HL, for the FCB at IX and the buffer at DE, with the header of a text
; file. Returns that header in HL. Corrupts AF, BC and DE.
start_stream
        call in_workspace
        xor a
        ld (ix+FCB_RECORD),a
        ld (ix+FCB_RECORD+1),a
        ld (ix+FCB_RECORD+2),a
        ld (hl),a
        inc hl
        ex de,hl
        call store_pointer
        call store_pointer
        push de
        push hl
        ex de,hl
        call entry_of_fcb
        ex de,hl
        ld bc,ENTRY_EXTENT
        ldir
        ex de,hl
        ld b,HEADER_SIZE-ENTRY_EXTENT
        call clear
        pop de
        ex (sp),ix
        ld (ix+HEADER_TYPE),TYPE_ASCII
        ld (ix+HEADER_ADDRESS),e
        ld (ix+HEADER_ADDRESS+1),d
        dec (ix+HEADER_FIRST)
        ex (sp),ix
        pop hl
        ret

; Takes the first record as the input's header if its checksum is right, and otherwise leaves it to
; be read as text. Should the disc fail, the file is not left open.
read_file_header
        call find_next
        ret nc
        push hl
        call use_record_buffer
        pop hl
        call choose_record
        call read_record
        jr c,check_file_header
        ld (ix+FCB_DRIVE),FCB_CLOSED
        jp fail_reported
check_file_header
        call use_record_buffer
        push de
        call sum_header
        call fetch
        or a
        sbc hl,de
        pop de
        ret nz
        ld hl,IN_HEADER
        call in_workspace
        ex de,hl
        ld bc,HEADER_SIZE
        ldir
        jp step_record

; Points both DE and HL at WS_RECORD.
use_record_buffer
        ld hl,WS_RECORD
        call in_workspace
        ld d,h
        ld e,l
        ret

; Returns in DE the sum of the header at HL, and steps HL to its checksum. Corrupts AF and B.
sum_header
        ld de,0
        ld b,HEADER_CHECKSUM
sum_header_byte
        ld a,(hl)
        inc hl
        ex de,hl
        call add_a
        ex de,hl
        djnz sum_header_byte
        ret
