; File names: [user][drive]:name.type, in either case, with spaces allowed between the parts.

NO_TYPE                 equ #FF         ; fills a type that was not given

name_signs              db "!", '"', "#$&'+-@^`{}~"
NAME_SIGNS_SIZE         equ $-name_signs

; Parses the B characters at HL, in any RAM, to WS_RECORD. Wildcards and an empty name are refused.
; Returns IX pointing at the result. Corrupts AF, BC, DE and HL.
parse_file
        ld de,WS_RECORD
; The same, to offset DE of the workspace.
parse_file_to
        call parse_to
        push ix
        pop hl
        inc hl
        ld bc,FULL_NAME_SIZE+1
        ld a,"?"
        cpir
        jr z,name_refused
        ret

; As parse_file, but with wildcards allowed. An empty name is "*.*".
parse_pattern
        ld de,WS_RECORD
parse_to
        push iy
        pop ix
        add ix,de
        ld a,(iy+WS_DRIVE)
        ld (ix+FCB_DRIVE),a
        ld a,(iy+WS_USER)
        ld (ix+FCB_ENTRY+ENTRY_USER),a
        dec hl
        inc b
        call has_prefix
        call z,parse_prefix
        push ix
        pop de
        inc de
        inc de
        call next_visible
        ld c,FULL_NAME_SIZE
        jr z,parse_all
        cp "."
        jr z,name_refused
        ld c,NAME_SIZE
        call parse_part
        ld c,TYPE_SIZE
        jr z,parse_no_type
        cp "."
        jr nz,name_refused
        call next_visible
        call parse_part
        ret z
name_refused
        jp fail_bad_command
parse_all
        ld a,"?"
        jr fill_part
parse_no_type
        ld a,NO_TYPE
; Stores C copies of A at DE, which may be none.
fill_part
        inc c
fill_more
        dec c
        ret z
        ld (de),a
        inc de
        jr fill_more

; Sets zero if there is a colon to come.
has_prefix
        push hl
        push bc
has_prefix_next
        call next_character
        jr z,has_no_prefix
        cp ":"
        jr nz,has_prefix_next
        jr has_prefix_known
has_no_prefix
        or ":"
has_prefix_known
        pop bc
        pop hl
        ret

parse_prefix
        call next_visible
        call is_digit
        jr nc,parse_drive
        sub "0"
        ld c,a
        call next_character
        call is_digit
        jr nc,parse_user_done
        dec c                           ; the tens can only be 0 or 1
        jr z,parse_teens
        inc c
        jr nz,name_refused
        sub 10
parse_teens
        sub "0"-10
        cp USERS
        jr nc,name_refused
        ld c,a
        call next_character
parse_user_done
        ld (ix+FCB_ENTRY+ENTRY_USER),c
        call skip_spaces
parse_drive
        cp ":"
        ret z
        sub "A"
        cp DRIVES
        jr nc,name_refused
        ld (ix+FCB_DRIVE),a
        call next_visible
        cp ":"
        jr nz,name_refused
        ret

; Fills the C characters at DE, from A and what follows. Returns the next visible character as
; next_character does.
parse_part
        cp "*"
        jr z,parse_star
        call is_name_character
        jr nz,parse_part_ended
        inc c
        dec c
        jr z,name_refused
        ld (de),a
        inc de
        dec c
        call next_character
        jr parse_part
parse_star
        ld a,"?"
        call fill_part
        jr next_visible
parse_part_ended
        push af
        ld a," "
        call fill_part
        pop af
        jr skip_spaces

next_visible
        call next_character
skip_spaces
        cp " "
        jr z,next_visible
        inc b
        dec b
        ret

; Steps HL on, and returns that character in upper case. B is one more than how many are left. At
; the end zero is set, and A and B are zero.
next_character
        ld a,b
        or a
        ret z
        dec a
        ld b,a
        ret z
        inc hl
        rst RAM_LAM
        and #7F
        call upper_case
        inc b
        dec b
        ret

; Sets carry if A is a digit.
is_digit
        cp "0"
        ccf
        ret nc
        cp "9"+1
        ret

; Sets zero if A may be in a name or a pattern.
is_name_character
        cp "?"
        ret z
        call is_digit
        jr c,is_allowed
        cp "A"
        jr c,is_sign
        cp "Z"+1
        jr nc,is_sign
is_allowed
        cp a
        ret
is_sign push hl
        push bc
        ld hl,name_signs
        ld bc,NAME_SIGNS_SIZE
        cpir
        pop bc
        pop hl
        ret

; The types that a file may be given, or be looked for under, in that order.
type_none               db "   "
type_basic              db "BAS"
type_binary             db "BIN"
type_backup             db "BAK"
type_temporary          db "$$$"

; Gives the name at IX a blank type if it has none. Corrupts AF and HL.
default_to_blank
        ld a,(ix+FCB_ENTRY+ENTRY_TYPE)
        inc a
        ret nz
        ld hl,type_none
; Gives the name at IX the type at HL. Corrupts HL.
set_type
        push de
        push hl
        call entry_of_fcb
        pop hl
        call store_type
        pop de
        ret

; Gives the entry at DE the type at HL. Corrupts HL.
store_type
        push bc
        push de
        ex de,hl
        ld bc,ENTRY_TYPE
        add hl,bc
        ex de,hl
        ld c,TYPE_SIZE
        ldir
        pop de
        pop bc
        ret

; Points DE at the user and name of the FCB or parsed name at IX.
entry_of_fcb
        push ix
        pop de
        inc de
        ret
