; Closing the output: its header is written, it takes its real name, and the file that had that
; name becomes the backup.

; What survey_names finds, as bits of WS_RECORD's first byte.
OLD_EXISTS              equ 0
OLD_READ_ONLY           equ 1
BACKUP_READ_ONLY        equ 2

; CAS OUT ABANDON. Any extents that were finished stay on the disc, under the type $$$.
cas_out_abandon
        call begin
        call need_output
abandon_output
        ld (ix+FCB_DRIVE),FCB_CLOSED
        jp finish

need_output
        call use_output_fcb
        bit 7,(ix+FCB_DRIVE)
        ret z
        jp fail_wrong_state

; CAS OUT CLOSE. A file with nothing in it is not made, and one with a part missing is
; abandoned, so that it never replaces a whole one.
cas_out_close
        call begin
        call need_output
        bit UNFINISHED,(ix+OUT_STREAM+STREAM_MANNER)
        jr z,close_output
        ld (ix+FCB_DRIVE),FCB_CLOSED
        jp fail_wrong_state
close_output
        call write_buffer
        ld a,(ix+FCB_RECORD)
        or (ix+FCB_RECORD+1)
        jr z,abandon_output
        call activate
        call store_extent
        call choose_type
        call is_output_text
        call nz,write_file_header
        ld (ix+FCB_DRIVE),FCB_CLOSED
        call rename_output
        call finish
        call motor_stop
        jp succeed

; Gives the header's name the type that suits the file, if it was opened with none. Corrupts AF, DE
; and HL.
choose_type
        xor a
        call find_in_output_header
        ld a,ENTRY_TYPE
        call entry_byte
        ret p
        ex de,hl
        call output_type
        and TYPE_MASK
        ld hl,type_basic
        jr z,type_chosen
        ld hl,type_binary
        cp TYPE_BINARY
        jr z,type_chosen
        ld hl,type_none
type_chosen
        jp store_type

; Writes the header over the file's first record. Corrupts AF, BC, DE and HL.
write_file_header
        xor a
        ld (ix+FCB_RECORD),a
        ld (ix+FCB_RECORD+1),a
        call find_in_output_header
        push hl
        call sum_header
        ex de,hl
        call store_pointer
        call use_record_buffer
        ld b,RECORD_SIZE
        call clear
        pop hl
        ld bc,HEADER_SIZE
        ldir
        call find_next
        jp nc,fail_changed
        push hl
        call use_record_buffer
        pop hl
        call choose_record
        xor a
        call write_record
        ret c
        jp fail_reported

; Corrupts AF, BC, DE, HL and IX.
rename_output
        call use_record_buffer
        push hl
        pop ix
        ld (hl),0
        call first_namesake
survey_names
        jr nc,names_surveyed
        call survey_name
        call next_namesake
        jr survey_names
names_surveyed
        bit OLD_READ_ONLY,(ix+0)
        jp nz,fail_read_only
        ex de,hl
        ld de,type_temporary
        call has_type
        ret z
        ld de,type_backup
        call has_type
        jr nz,rename_namesakes
        set BACKUP_READ_ONLY,(ix+0)     ; a backup has no backup
rename_namesakes
        call first_namesake
rename_next
        ret nc
        call rename_namesake
        call next_namesake
        jr rename_next

; Steps to the first or next entry that has the output's name, with any type. Points DE at the
; output's header. Carry is clear if there is none. Corrupts A.
first_namesake
        ld bc,BEFORE_FIRST
next_namesake
        xor a
        call find_in_output_header
        ex de,hl
        call next_entry
        ret nc
        ld a,NAME_SIZE
        call matches
        jr nz,next_namesake
        scf
        ret

survey_name
        ld a,FULL_NAME_SIZE
        call matches
        jr nz,survey_backup
        set OLD_EXISTS,(ix+0)
        ld a,ENTRY_READ_ONLY
        call entry_byte
        ret p
        set OLD_READ_ONLY,(ix+0)
        ret
survey_backup
        ld de,type_backup
        call has_type
        ret nz
        ld a,ENTRY_READ_ONLY
        call entry_byte
        ret p
        set BACKUP_READ_ONLY,(ix+0)
        ret

; The old file replaces the backup, or is erased if it may not; the new takes the old's type.
rename_namesake
        ld a,FULL_NAME_SIZE
        call matches
        jr z,retire_old
        push de
        ld de,type_temporary
        call has_type
        pop de
        jr z,name_new
        ld de,type_backup
        call has_type
        ret nz
        ld a,(ix+0)
        cp 1 shl OLD_EXISTS
        ret nz
        jp erase_entry
retire_old
        bit BACKUP_READ_ONLY,(ix+0)
        jp nz,erase_entry
        ex de,hl
        ld hl,type_backup
        jr retype_entry
name_new
        ex de,hl
        ld a,ENTRY_TYPE
        call add_a
retype_entry
        call store_type
        jp write_directory
