; All that BASIC says. A message ends with a character that has LAST. A code below a space
; stands for the message of that number, so the shared words come first.

LAST                    equ #80

messages
        db "Read", "y"+LAST
M_READY                 equ 0
        db "Unexpected", " "+LAST
W_UNEXPECTED            equ 1
        db " missin", "g"+LAST
W_MISSING               equ 2
        db "File", " "+LAST
W_FILE                  equ 3
        db "String", " "+LAST
W_STRING                equ 4
        db " comman", "d"+LAST
W_COMMAND               equ 5
        db "too lon", "g"+LAST
W_TOO_LONG              equ 6
        db "Unknow", "n"+LAST
W_UNKNOWN               equ 7
        db " erro", "r"+LAST
W_ERROR                 equ 8
        db " ful", "l"+LAST
W_FULL                  equ 9
        db "RESUM", "E"+LAST
W_RESUME                equ 10
        db " already", " "+LAST
W_ALREADY               equ 11
        db "not", " "+LAST
W_NOT                   equ 12
        db "ion", " "+LAST
W_ION                   equ 13
        db " in", " "+LAST
M_IN                    equ 14
        db "Brea", "k"+LAST
M_BREAK                 equ 15
        db "Undefined line", " "+LAST
M_UNDEFINED_LINE        equ 16
        db "?Redo from star", "t"+LAST
M_REDO                  equ 17
        db "Random number seed", " "+LAST
M_SEED                  equ 18
        db "?", " "+LAST
M_QUESTION              equ 19
        db " Fiftyway BASIC 1.", "1"+LAST
M_SIGN_ON               equ 20

; The errors, from 1.
        db W_UNEXPECTED, "NEX", "T"+LAST
        db "Syntax", W_ERROR+LAST
        db W_UNEXPECTED, "RETUR", "N"+LAST
        db "DATA exhauste", "d"+LAST
        db "Improper argumen", "t"+LAST
        db "Overflo", "w"+LAST
        db "Memory", W_FULL+LAST
        db "Line does ", W_NOT, "exis", "t"+LAST
        db "Subscript out of rang", "e"+LAST
        db "Array", W_ALREADY, "dimensione", "d"+LAST
        db "Divis", W_ION, "by zer", "o"+LAST
        db "Invalid direct", W_COMMAND+LAST
        db "Type mismatc", "h"+LAST
        db W_STRING, "space", W_FULL+LAST
        db W_STRING, W_TOO_LONG+LAST
        db W_STRING, "express", W_ION, "too comple", "x"+LAST
        db "Can", W_NOT, "CONTinu", "e"+LAST
        db W_UNKNOWN, " user functio", "n"+LAST
        db W_RESUME, W_MISSING+LAST
        db W_UNEXPECTED, W_RESUME+LAST
        db "Direct", W_COMMAND, " foun", "d"+LAST
        db "Operand", W_MISSING+LAST
        db "Line ", W_TOO_LONG+LAST
        db "EOF me", "t"+LAST
        db W_FILE, "type", W_ERROR+LAST
        db "NEXT", W_MISSING+LAST
        db "File", W_ALREADY, "ope", "n"+LAST
        db W_UNKNOWN, W_COMMAND+LAST
        db "WEND", W_MISSING+LAST
        db W_UNEXPECTED, "WEN", "D"+LAST
        db W_FILE, W_NOT, "ope", "n"+LAST
        db "Broken i", "n"+LAST
        db W_UNKNOWN, W_ERROR+LAST

E_UNEXPECTED_NEXT       equ 1
E_SYNTAX                equ 2
E_UNEXPECTED_RETURN     equ 3
E_DATA_EXHAUSTED        equ 4
E_IMPROPER_ARGUMENT     equ 5
E_OVERFLOW              equ 6
E_MEMORY_FULL           equ 7
E_LINE_MISSING          equ 8
E_SUBSCRIPT             equ 9
E_DIMENSIONED           equ 10
E_DIVISION_BY_ZERO      equ 11
E_INVALID_DIRECT        equ 12
E_TYPE_MISMATCH         equ 13
E_STRING_SPACE_FULL     equ 14
E_STRING_TOO_LONG       equ 15
E_TOO_COMPLEX           equ 16
E_CANNOT_CONTINUE       equ 17
E_UNKNOWN_FUNCTION      equ 18
E_RESUME_MISSING        equ 19
E_UNEXPECTED_RESUME     equ 20
E_DIRECT_FOUND          equ 21
E_OPERAND_MISSING       equ 22
E_LINE_TOO_LONG         equ 23
E_EOF_MET               equ 24
E_FILE_TYPE             equ 25
E_NEXT_MISSING          equ 26
E_ALREADY_OPEN          equ 27
E_UNKNOWN_COMMAND       equ 28
E_WEND_MISSING          equ 29
E_UNEXPECTED_WEND       equ 30
E_NOT_OPEN              equ 31
E_BROKEN_IN             equ 32
E_UNKNOWN               equ 33

; Prints the message of error A, or message A. Corrupts only A.
print_error
        cp E_UNKNOWN
        jr c,print_known_error
        ld a,E_UNKNOWN
print_known_error
        add a,M_SIGN_ON
print_message
        push hl
        ld hl,messages
        inc a
print_message_find
        dec a
        jr z,print_message_character
        call skip_name
        jr print_message_find
print_message_character
        ld a,(hl)
        and LAST-1
        cp " "
        push af
        call nc,put_character
        pop af
        call c,print_message
        bit 7,(hl)
        inc hl
        jr z,print_message_character
        pop hl
        ret

; Prints message A on a line of its own.
print_line
        call print_message
        jp new_line

; Ends a message with the number of line HL, unless that is a direct command.
print_place
        ld a,h
        or a
        jp z,new_line
        ld a,M_IN
        call print_message
        call print_line_number
        jp new_line

; Prints the number of line HL, or the number HL. Keeps BC, DE and IX.
print_line_number
        call follow
print_unsigned
        push bc
        push de
        push ix
        push iy
        call number_unsigned_text
        pop iy
        pop ix
        ex de,hl
        call put_text
        pop de
        pop bc
        ret
