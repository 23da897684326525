; Finding lines. A line number in the program is replaced by the line's address when it is
; first used, and changed back before the program is edited or saved.

; Gives Z if a direct command is running, and the line in HL. Corrupts only A.
is_direct
        ld hl,(line)
        ld a,h
        or l
        ret

; Finds the first line whose number is DE or more, or else the end of the program. Gives its
; address in HL, with carry if the number is DE. Keeps DE.
find_line
        ld hl,(before_program)
        inc hl
; The same, starting with the line at HL.
find_line_from
        ld c,(hl)
        inc hl
        ld b,(hl)
        ld a,b
        or c
        jr z,find_line_ended
        inc hl
        ld a,(hl)
        inc hl
        push hl
        ld h,(hl)
        ld l,a
        sbc hl,de
        pop hl
        dec hl
        dec hl
        dec hl
        jr nc,find_line_reached
        add hl,bc
        jr find_line_from
find_line_reached
        ret nz
        scf
        ret
find_line_ended
        dec hl
        ret

; As find_line, for a line that must exist.
find_existing_line
        call find_line
        ret c
        jp line_missing

; Gives in HL the first line after the range, or else the end of the program.
find_range_end
        ld de,(range_last)
        call find_line
        ret nc
        add hl,bc
        ret

; Gives carry if the next token is a line number, in either form. Corrupts only A.
at_line_number
        ld a,(iy+0)
        sub T_LINE_ADDRESS
        cp 2
        ret

; Reads a line number into DE, which is 10 if there is none. Keeps BC and HL.
optional_line_number
        ld de,AUTO_DEFAULT
; The same, but leaves DE if there is none.
line_number_or_de
        call at_line_number
        ret nc
; Reads a line number into DE. Keeps BC and HL.
get_line_number
        call at_line_number
        jp nc,syntax_error
        call read_line_number
        jp current

; Reads the line number at IY into DE, and stops at any space after it. Keeps BC and HL.
read_line_number
        ld a,(iy+0)
        ld e,(iy+1)
        ld d,(iy+2)
        inc iy
        inc iy
        inc iy
        cp T_LINE_ADDRESS
        ret nz
; Gives in DE the number of the line after the byte at DE. Keeps BC and HL.
number_of_line
        push hl
        ld hl,3
        add hl,de
        call read_word
        pop hl
        ret

; Reads a line number, and gives in HL the byte before that line, and the next token in A. A
; later line is sought from the present one, which programs with hidden lines rely on.
get_line
        ld a,(iy+0)
        cp T_LINE_ADDRESS
        jr nz,get_line_by_number
        ld l,(iy+1)
        ld h,(iy+2)
        inc iy
        inc iy
        jp advance
get_line_by_number
        push iy
        call get_line_number
        call is_direct
        jr z,get_line_direct
        push hl
        call follow
        call compare_words
        pop hl
        dec hl
        dec hl
        call c,find_line_from
        call nc,find_existing_line
        ex de,hl
        pop hl
        call remember_line
        jp current
get_line_direct
        pop hl
        call find_existing_line
        dec hl
        jp current

; Changes the line number at HL into the address of the line at DE, and gives in HL the byte
; before that line.
remember_line
        dec de
        ld a,T_LINE_ADDRESS
        ld (has_line_addresses),a
        call write_line_token
        ex de,hl
        ret

; Changes every line address in the program back into a line number. Corrupts only A.
restore_line_numbers
        ld a,(has_line_addresses)
        or a
        ret z
        push bc
        push de
        push hl
        push ix
        ld ix,restore_line_number
        call each_token
        pop ix
        pop hl
        pop de
        pop bc
        xor a
        ld (has_line_addresses),a
        ret
restore_line_number
        cp T_LINE_ADDRESS
        ret nz
        call token_word
        call number_of_line
        inc a
write_line_token
        ld (hl),a
        inc hl
        jp write_word

; Gives in DE the word after the token at HL. Keeps the rest.
token_word
        push hl
        inc hl
        call read_word
        pop hl
        ret

; Reads [first][-[last]] into range_first and range_last.
get_range
        ld de,1
        call at_line_number
        ld hl,#FFFF
        jr nc,get_range_first
        call get_line_number
        ld h,d
        ld l,e
get_range_first
        ld (range_first),de
        ex de,hl
        ld a,T_MINUS
        call accept
        jr nz,get_range_last
        ld de,#FFFF
        call line_number_or_de
get_range_last
        ld (range_last),de
        ex de,hl
        ld de,(range_first)
        call compare_words
        ret nc
        jp improper_argument
