; A file's records. An extent is 128 of them, and a directory entry covers one extent or more.
; IX points to the FCB. Each routine corrupts AF, BC, DE and HL.

; Reads the file's next record to DE. Carry is clear if it has no more.
read_next
        push de
        call find_next
        pop de
        ret nc
        call choose_record
        call read_record
        jp nc,fail_reported
step_record
        inc (ix+FCB_RECORD)
        scf
        ret nz
        inc (ix+FCB_RECORD+1)
        ret

; Returns in HL where the next record is on the disc. Carry is clear if the file has no more.
find_next
        call activate
        call holds_next
        call nz,load_extent
        ret nc
        call next_extent
        cp (ix+FCB_ENTRY+ENTRY_EXTENT)
        jr c,find_in_block
        ret nz
        ld a,(ix+FCB_RECORD)
        and RECORD_SIZE-1
        cp (ix+FCB_ENTRY+ENTRY_RECORDS)
        ret nc
find_in_block
        call find_block_number
        call take_block_number
        ld a,d
        or e
        ret z
; Returns in HL where the next record is, given that it is in block DE. Sets carry.
place_in_block
        ld a,XDPB_BLOCK_SHIFT
        call read_parameter
        ex de,hl
        call shift_left
        ex de,hl
        ld a,XDPB_BLOCK_MASK
        call read_parameter
        and (ix+FCB_RECORD)
        ex de,hl
        call add_a
        scf
        ret

; Returns the next record's extent in A. Keeps the other registers.
next_extent
        ld a,(ix+FCB_RECORD)
        rla
        ld a,(ix+FCB_RECORD+1)
        rla
        ret

; Sets zero if the FCB's entry covers the next record. Sets carry, and points DE at that entry.
holds_next
        call entry_of_fcb
        ld h,d
        ld l,e
        call next_extent
        call covers_extent
        scf
        ret

; Fetches the entry that covers the next record, into the FCB's at DE. Carry is clear if none does.
load_extent
        ld bc,BEFORE_FIRST
load_extent_next
        call next_match
        ret nc
        call next_extent
        call covers_extent
        jr nz,load_extent_next
copy_entry
        ld bc,ENTRY_SIZE
        ldir
        scf
        ret

; Points HL at the number of the next record's block, in the FCB's entry.
find_block_number
        ld a,XDPB_BLOCK_SHIFT
        call read_parameter
        ld l,(ix+FCB_RECORD)
        ld h,(ix+FCB_RECORD+1)
        call shift_right
        call block_number_size
        ld a,l
        jr z,find_block_offset
        add a,a
find_block_offset
        and ENTRY_SIZE-ENTRY_BLOCKS-1
        add a,FCB_ENTRY+ENTRY_BLOCKS
        push ix
        pop hl
        jp add_a

; Adds the record at DE to the end of the file.
write_next
        push de
        call activate
        call holds_next
        call nz,start_extent
        call find_block_number
        push hl
        call take_block_number
        ld a,d
        or e
        call z,allocate_block
        pop hl
        ld (hl),e
        call block_number_size
        jr z,write_in_block
        inc hl
        ld (hl),d
write_in_block
        call place_in_block
        pop de
        call choose_record
        ld a,#FF
        call write_record
        jp nc,fail_reported
        call next_extent
        ld (ix+FCB_ENTRY+ENTRY_EXTENT),a
        ld a,(ix+FCB_RECORD)
        and RECORD_SIZE-1
        inc a
        ld (ix+FCB_ENTRY+ENTRY_RECORDS),a
        jp step_record

; Puts the FCB's full entry in the directory, and begins another.
start_extent
        call store_extent
        call next_extent
        push ix
        pop hl
        ld bc,FCB_ENTRY+ENTRY_EXTENT
        add hl,bc
        ld (hl),a
        inc hl
        ld b,ENTRY_SIZE-ENTRY_EXTENT-1
        jp clear

; Puts the FCB's entry in the directory's first free place.
store_extent
        ld bc,BEFORE_FIRST
store_extent_next
        call next_entry
        jp nc,fail_directory_full
        ld a,(hl)
        cp ENTRY_UNUSED
        jr nz,store_extent_next
        push bc
        call entry_of_fcb
        ex de,hl
        call copy_entry
        pop bc
        jp write_directory
