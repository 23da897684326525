; The disc routines of CP/M 2.2's BIOS, as its Alteration Guide gives them.

; What WRITE is told of its record.
WRITE_DIRECTORY         equ 1
WRITE_NEW_BLOCK         equ 2

; HOME and SETTRK choose track 0, or C.
cpm_home
        ld c,0
cpm_set_track
        ld a,c
        ld (record_track),a
        ret

; SECTRAN returns BC in HL, since sectors are interleaved as they are formatted.
cpm_translate
        ld h,b
        ld l,c
        ret

; SETDMA chooses address BC.
cpm_set_address
        ld (record_address),bc
        ret

; SETSEC chooses record C of the track.
cpm_set_record
        ld a,c
        ld (record_number),a
        ret

; SELDSK chooses drive C and returns its parameter header in HL, or zero. If bit 0 of E is clear,
; the disc may be a new one.
cpm_select_disc
        call cpm_enter_firmware
        dw select_disc
        ret
select_disc
        ld a,c
        cp DRIVES
        jr nc,select_failed
        bit 0,e
        ld e,c
        jr nz,disc_selected
        push de
        call empty_cache
        pop de
        call detect_unless_frozen
        jr nc,select_failed
disc_selected
        ld a,e
        ld (record_drive),a
        xor a
        jp find_in_header
select_failed
        ld hl,0
        ret

; READ and WRITE return A=0, or A=1 on an error.
cpm_read
        call cpm_enter_firmware
        dw read_record
        jr cpm_result
cpm_write
        call cpm_enter_firmware
        dw write_for_cpm
cpm_result
        sbc a,a
        inc a
        ret

write_for_cpm
        ld a,c
        and WRITE_NEW_BLOCK
        push bc
        call write_record
        pop bc
        ret nc
        ld a,c
        cp WRITE_DIRECTORY
        scf
        ret nz
        jp flush_cache
