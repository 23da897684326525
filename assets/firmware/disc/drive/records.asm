; Records of 128 bytes, which are read and written through a cache of one sector. The record is the
; one at record_drive, record_track and record_number, and its place in RAM is record_address.
; Each routine returns carry set, or an error number in A, and corrupts BC, DE and HL.

read_record
        xor a
        call find_record
        ret nc
        ld de,(record_address)
copy_record
        ld bc,RECORD_SIZE
        ldir
        scf
        ret

; A is not zero if nothing from this record on is in use, so that a new sector need not be read.
; The record is safe only after flush_cache.
write_record
        call find_record
        ret nc
        ld a,#FF
        ld (cache_changed),a
        ex de,hl
        ld hl,(record_address)
        jr copy_record

; Brings the record's sector into the cache, and points HL at the record. A is as for write_record.
find_record
        ld b,a
        ld a,XDPB_SECTOR_RECORDS
        call read_parameter
        ld c,a
        ld hl,(record_number)
        ld h,0
        call divide
        push af
        or a
        jr z,find_sector
        ld b,0                          ; the records before this one are in use
find_sector
        ld c,l
        ld a,XDPB_FIRST_SECTOR
        call read_parameter
        add a,c
        ld c,a
        ld de,(record_drive)
        call cache_sector_at
        pop de
        ret nc
        ld e,0
        srl d
        rr e
        ld hl,(cache_address)
        add hl,de
        scf
        ret

; Makes the cache that of drive E, track D and sector C, and reads it if B is zero.
cache_sector_at
        ld a,(cache_valid)
        or a
        jr z,cache_replace
        ld hl,(cache_drive)
        sbc hl,de
        jr nz,cache_replace
        ld a,(cache_sector)
        cp c
        scf
        ret z
cache_replace
        push bc
        push de
        call empty_cache
        pop de
        pop bc
        ret nc
        ld (cache_drive),de
        ld a,c
        ld (cache_sector),a
        ld hl,(cache_address)
        inc b
        dec b
        call z,bios_read_sector
        ret nc
        ld a,#FF
        ld (cache_valid),a
        ret

; Writes the cache if it has changed, and forgets it.
empty_cache
        xor a
        ld (cache_valid),a
; Writes the cache if it has changed.
flush_cache
        ld hl,cache_changed
        ld a,(hl)
        ld (hl),0
        or a
        scf
        ret z
        ld de,(cache_drive)
        ld a,(cache_sector)
        ld c,a
        ld hl,(cache_address)
        call bios_write_sector
        ret c
        ld hl,cache_valid
        ld (hl),0
        ret
