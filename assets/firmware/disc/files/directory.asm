; The directory. A walk through it keeps the entry's number in BC, and its address in HL.

ENTRIES_PER_RECORD      equ RECORD_SIZE/ENTRY_SIZE
BEFORE_FIRST            equ -1

; Makes the drive of the FCB at IX the active one. Corrupts AF.
activate
        ld a,(ix+FCB_DRIVE)
; The same for drive A.
activate_drive
        push de
        push hl
        ld e,a
        ld (iy+WS_ACTIVE_DRIVE),a
        ld (record_drive),a
        xor a
        call find_in_header
        ld (iy+WS_ACTIVE_HEADER),l
        ld (iy+WS_ACTIVE_HEADER+1),h
        ld a,e
        ld d,#FF
        cp (iy+WS_IN_FCB)
        jr z,activated
        cp (iy+WS_OUT_FCB)
        jr z,activated
        inc d
activated
        ld (iy+WS_DRIVE_IN_USE),d
        pop hl
        pop de
        ret

; Activates the drive of the name at IX, and finds the format of its disc, which may be a new one
; unless a file is open on it. Corrupts AF, BC, DE and HL.
log_in  ld a,(ix+FCB_DRIVE)
log_in_drive
        call activate_drive
        call empty_cache
        jp nc,fail_reported
        bit 0,(iy+WS_DRIVE_IN_USE)
        ret nz
        ld e,(iy+WS_ACTIVE_DRIVE)
        call detect_unless_frozen
        ret c
        jp fail_bad_command

; Returns in HL the pointer at byte A of the active drive's parameter header. Corrupts AF.
read_header_pointer
        ld l,(iy+WS_ACTIVE_HEADER)
        ld h,(iy+WS_ACTIVE_HEADER+1)
        call add_a
        jp fetch

; Chooses record HL of the disc, counting from the directory's first, and address DE for it.
; Corrupts AF and HL.
choose_record
        ld (record_address),de
        push bc
        push hl
        ld a,XDPB_RECORDS
        call read_parameter
        ld c,a
        pop hl
        call divide
        ld (record_number),a
        ld c,l
        ld a,XDPB_RESERVED
        call read_parameter
        add a,c
        ld (record_track),a
        pop bc
        ret

; Steps to the next entry. Carry is clear if there are no more. Corrupts A.
next_entry
        inc bc
        ld a,XDPB_LAST_ENTRY
        call read_parameter
        or a
        sbc hl,bc
        ccf
        ret nc
        ld a,c
        and ENTRIES_PER_RECORD-1
        call z,read_directory
        ld a,DPH_DIRECTORY
        call read_header_pointer
        ld a,c
        and ENTRIES_PER_RECORD-1
        rrca                            ; times ENTRY_SIZE
        rrca
        rrca
        call add_a
        scf
        ret

; Reads the record that holds entry BC. If it has changed under an open file, so has the disc.
; Corrupts AF and HL.
read_directory
        push de
        push bc
        call choose_directory
        call read_record
        jp nc,fail_reported
        pop bc
        call sum_directory
        pop de
        ret nc
        cp (hl)
        ld (hl),a
        ret z
        bit 0,(iy+WS_DRIVE_IN_USE)
        ret z
        jp fail_changed

; Writes back the record that holds entry BC. Corrupts AF.
write_directory
        push hl
        push de
        push bc
        call choose_directory
        xor a
        call write_record
        jp nc,fail_reported
        pop bc
        call sum_directory
        jr nc,directory_written
        ld (hl),a
directory_written
        pop de
        pop hl
        ret

choose_directory
        ld a,DPH_DIRECTORY
        call read_header_pointer
        ex de,hl
        call record_of_entry
        jr choose_record

record_of_entry
        ld h,b
        ld l,c
        ld a,2
; Shifts HL right by A bits. Corrupts AF.
shift_right
        or a
        ret z
        srl h
        rr l
        dec a
        jr shift_right

; Returns the checksum of entry BC's record in A, and where that is kept in HL. Carry is clear if it
; is not kept. Corrupts DE.
sum_directory
        call record_of_entry
        ex de,hl
        ld a,XDPB_CHECKED
        call read_parameter
        scf
        sbc hl,de
        ccf
        ret nc
        ld a,DPH_CHECKSUMS
        call read_header_pointer
        add hl,de
        push hl
        ld hl,(record_address)
        ld e,RECORD_SIZE
        xor a
sum_directory_byte
        add a,(hl)
        inc hl
        dec e
        jr nz,sum_directory_byte
        pop hl
        scf
        ret

; Steps to the first entry, or the next, that matches the user and name at DE. Carry is clear if
; there is none. Corrupts A.
first_match
        ld bc,BEFORE_FIRST
next_match
        call next_entry
        ret nc
        ld a,FULL_NAME_SIZE
        call matches
        jr nz,next_match
        scf
        ret

; Sets zero if the entry at HL has the user at DE, and the first A characters of the name there.
; Corrupts A.
matches push bc
        push de
        push hl
        ld b,a
        ld a,(de)
        cp (hl)
        jr nz,matches_known
        inc de
        inc hl
        call same_letters
matches_known
        pop hl
        pop de
        pop bc
        ret

; Sets zero if the entry at HL has the type at DE. Corrupts A.
has_type
        push bc
        push de
        push hl
        ld bc,ENTRY_TYPE
        add hl,bc
        ld b,TYPE_SIZE
        call same_letters
        jr matches_known

same_letters
        ld a,(de)
        cp "?"
        jr z,same_letter
        xor (hl)
        and #7F
        ret nz
same_letter
        inc de
        inc hl
        djnz same_letters
        ret

; Returns in A byte A of the entry at HL, with the sign and zero flags set by it.
entry_byte
        push hl
        call add_a
        ld a,(hl)
        pop hl
        or a
        ret

; Sets zero if the entry at HL is its file's first. Corrupts A.
is_first_extent
        xor a
; Sets zero if the entry at HL is the one that covers extent A. Corrupts A.
covers_extent
        push bc
        push hl
        ld bc,ENTRY_EXTENT
        add hl,bc
        xor (hl)
        ld c,a
        ld a,XDPB_EXTENT_MASK
        call read_parameter
        cpl
        and c
        pop hl
        pop bc
        ret

; Erases entry BC, at HL. Corrupts AF.
erase_entry
        ld (hl),ENTRY_UNUSED
        jp write_directory
