; The bar commands that choose a drive or a user, and that erase and rename files. A is the number
; of arguments, and IX points to the last.

; As `begin`, but points HL at the last argument.
begin_with_arguments
        push ix
        pop hl
        jp begin

; Returns in HL and B the characters and length of the string that is the argument at HL.
; Corrupts AF.
string_argument
        call fetch_from_ram
        rst RAM_LAM
        ld b,a
        inc hl
        jp fetch_from_ram

; |A and |B.
command_a
        xor a
        jr choose_drive_command
command_b
        ld a,1
choose_drive_command
        call begin
        jr choose_drive

; |DRIVE,"A"
command_drive
        call begin_with_arguments
        dec a
        jr nz,bad_arguments
        call string_argument
        djnz bad_arguments
        rst RAM_LAM
        call upper_case
        sub "A"
        cp DRIVES
        jr nc,bad_arguments
choose_drive
        call log_in_drive
        ld a,(iy+WS_ACTIVE_DRIVE)
        ld (iy+WS_DRIVE),a
        jp succeed

; |USER,3
command_user
        call begin_with_arguments
        dec a
        jr nz,bad_arguments
        call fetch_from_ram
        and #100-USERS
        or h
        jr nz,bad_arguments
        ld (iy+WS_USER),l
        jp succeed

bad_arguments
        jp fail_bad_command

; |ERA,"*.BAK" erases what matches, and names each file that is read-only instead.
command_era
        call begin_with_arguments
        dec a
        jr nz,bad_arguments
        call string_argument
        ld a,b
        or a
        jr z,bad_arguments
        call parse_pattern
        call default_to_blank
        call log_in
        call find_named
erase_next
        ld a,ENTRY_READ_ONLY
        call entry_byte
        push af
        call p,erase_entry
        pop af
        call m,spare_entry
        call next_match
        jr c,erase_next
        jp finish

spare_entry
        call is_first_extent
        ret nz
        push de
        ex de,hl
        ld hl,text_read_only
        call say_line
        pop de
        ret

; Steps to the first entry that matches the name at IX, or fails. Points DE at its user and name.
find_named
        call entry_of_fcb
        call first_match
        ret c
        jp fail_not_found

; |REN,"NEW","OLD" may also move a file to another user.
command_ren
        call begin_with_arguments
        cp 2
        jr nz,bad_arguments
        push hl
        inc hl
        inc hl
        call string_argument
        ld de,WS_OTHER_NAME
        call parse_file_to
        call default_to_blank
        pop hl
        call string_argument
        call parse_file
        call default_to_blank
        ld a,(ix+FCB_DRIVE)
        cp (ix+WS_OTHER_NAME-WS_RECORD+FCB_DRIVE)
        jr nz,bad_arguments
        call log_in
        call find_new_name
        ex de,hl
        call first_match
        jp c,fail_exists
        call find_named
        ld a,ENTRY_READ_ONLY
        call entry_byte
        jp m,fail_read_only
rename_entry
        push bc
        push de
        ex de,hl
        call find_new_name
        ld bc,ENTRY_EXTENT
        ldir
        pop de
        pop bc
        call write_directory
        call next_match
        jr c,rename_entry
        jp finish

find_new_name
        ld hl,WS_OTHER_NAME+FCB_ENTRY
        jp in_workspace
