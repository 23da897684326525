; What the disc ROM says. All of it goes through TXT OUTPUT, which programs patch to silence it.

; In a text, these stand for the drive in E and the file whose user and name are at DE.
SAY_DRIVE               equ 1
SAY_FILE                equ 2

text_bad_command        db "Bad command", 0
text_exists             db SAY_FILE, " already exists", 0
text_not_found          db SAY_FILE, " not found", 0
text_read_only          db SAY_FILE, " is read only", 0
text_directory_full     db SAY_DRIVE, "directory full", 0
text_disc_full          db SAY_DRIVE, "disc full", 0
text_changed            db SAY_DRIVE, "disc changed, closing ", 0
text_missing            db SAY_DRIVE, "disc missing", 0
text_protected          db SAY_DRIVE, "disc is write protected", 0
text_read_fail          db SAY_DRIVE, "read fail", 0
text_write_fail         db SAY_DRIVE, "write fail", 0
text_no_boot_sector     db "Failed to load boot sector", 0
text_no_cpm             db "Failed to load CP/M", 0
text_user               db CR, LF, SAY_DRIVE, "user", 0
text_free               db "K free", CR, LF, CR, LF, 0
text_drive              db "Drive ", 0
text_choices            db CR, LF, "Retry, Ignore or Cancel? ", 0

; Shows the text at HL on a line of its own. Corrupts AF and HL.
say_line
        call new_line
        call say
new_line
        ld a,CR
        call TXT_OUTPUT
        ld a,LF
        jp TXT_OUTPUT

; Shows the text at HL. Corrupts AF and HL.
say     ld a,(hl)
        or a
        ret z
        inc hl
        push hl
        push af
        call say_character
        pop af
        cp " "
        call z,make_room
        pop hl
        jr say

; Starts a new line if the word at HL will not fit on this one. Corrupts AF and HL.
make_room
        push bc
        push de
        ld b,-2                         ; becomes how far the last letter is from the first
make_room_letter
        inc b
        ld a,(hl)
        inc hl
        cp " "+1
        jr nc,make_room_letter
        call TXT_GET_WINDOW
        ld a,d
        sub h
        add a,2                         ; the first column beyond the window
        ld c,a
        call TXT_GET_CURSOR
        ld a,h
        add a,b
        cp c
        call nc,new_line
        pop de
        pop bc
        ret

say_character
        cp SAY_FILE
        jr z,say_file
        cp SAY_DRIVE
        jp nz,TXT_OUTPUT
        ld hl,text_drive
        call say
        ld a,e
        add a,"A"
        call TXT_OUTPUT
        ld a,":"
        call TXT_OUTPUT
say_space
        ld a," "
        jp TXT_OUTPUT

; Shows the name that follows the byte at DE, in any RAM. Corrupts AF and HL.
say_file
        push bc
        ld h,d
        ld l,e
        ld b,NAME_SIZE
        call say_letters
        ld a,"."
        call TXT_OUTPUT
        ld b,TYPE_SIZE
        call say_letters
        pop bc
        ret
say_letters
        inc hl
        rst RAM_LAM
        and #7F
        call TXT_OUTPUT
        djnz say_letters
        ret

; Shows HL in at least three columns. Corrupts AF and HL.
say_number
        push bc
        push de
        ld b,3
        call say_digits
        pop de
        pop bc
        ret
say_digits
        ld c,10
        call divide
        push af
        dec b
        ld a,h
        or l
        jr z,say_padding
        call say_digits
        jr say_digit
say_padding
        dec b
        call p,say_space
        bit 7,b
        jr z,say_padding
say_digit
        pop af
        add a,"0"
        jp TXT_OUTPUT

; Divides HL by C, leaving the remainder in A.
divide  push bc
        xor a
        ld b,16
divide_bit
        add hl,hl
        rla
        jr c,divide_take
        cp c
        jr c,divide_next
divide_take
        sub c
        inc l
divide_next
        djnz divide_bit
        pop bc
        ret

; Shows the text at HL and asks what to do. Returns zero set for Retry, and otherwise carry set for
; Ignore and clear for Cancel. Corrupts A and HL.
ask     call say_line
        ld hl,text_choices
        call say
        call TXT_CUR_ON
ask_afresh
        call KM_READ_CHAR               ; what was typed before the question is no answer to it
        jr c,ask_afresh
ask_again
        call KM_WAIT_CHAR
        call upper_case
        cp "R"
        jr z,ask_answered
        cp "I"
        jr z,ask_answered
        cp "C"
        jr z,ask_answered
        ld a,BEL
        call TXT_OUTPUT
        jr ask_again
ask_answered
        push af
        call TXT_CUR_OFF
        pop af
        ld l,a
        call TXT_OUTPUT
        call new_line
        ld a,"C"
        cp l
        ld a,l
        jr c,ask_goes_on
        or a
        ret
ask_goes_on
        cp "R"
        ret

upper_case
        cp "a"
        ret c
        cp "z"+1
        ret nc
        sub "a"-"A"
        ret
