; What the Cassette Manager says. Each routine corrupts AF, BC, DE and HL.

CAS_CHAR_ESC            equ #FC
CAS_LF                  equ 10
CAS_CR                  equ 13

; Unless messages are off, asks for the buttons named at HL and waits for a key. Carry is clear if
; that is ESC.
cas_prompt
        ld a,(cas_quiet)
        or a
        scf
        ret nz
        push hl
        call cas_fresh_line
        ld hl,cas_text_press
        call cas_say
        pop hl
        call cas_say
        call km_flush
        call txt_cur_on
        call km_wait_key
        push af
        call txt_cur_off
        call cas_fresh_line
        pop af
        xor CAS_CHAR_ESC
        ret z
        scf
        ret

; Unless messages are off, overwrites the line with the word at HL, and the name and number in the
; header found, or in the one at DE.
cas_say_found
        ld de,cas_found
cas_say_block
        ld a,(cas_quiet)
        or a
        ret nz
        ld c,a
        ld a,CAS_CR
        call txt_output
        call cas_say
; Shows the name and number in the header at DE. C pads the name, unless it is zero.
cas_say_name
        ld h,d
        ld l,e
        ld a,(hl)
        or a
        jr nz,cas_say_named
        ld hl,cas_text_unnamed
        ld c," "
cas_say_named
        ld b,CAS_NAME_SIZE
cas_say_letter
        ld a,(hl)
        inc hl
        or a
        jr nz,cas_say_glyph
        dec hl
        or c
cas_say_glyph
        push hl
        push de
        push bc
        call nz,txt_wr_char             ; a name's control codes are shown, not obeyed
        pop bc
        pop de
        pop hl
        inc de
        djnz cas_say_letter
        ld hl,cas_text_block
        call cas_say
        ld a,(de)
cas_say_number
        ld b,-1
cas_say_tens
        inc b
        sub 10
        jr nc,cas_say_tens
        push af
        ld a,b
        or a
        call nz,cas_say_number
        pop af
        add a,"0"+10
        jp txt_output

; Reports read error A-1.
cas_say_read_error
        push af
        ld hl,cas_text_read_error
        call cas_say_afresh
        pop af
        add a,"a"-2
        call txt_output
        jr cas_fresh_line

; Ends the line of progress if A is not zero, as it is in a file's last header. Keeps HL.
cas_end_file_line
        or a
        ret z
        ld a,(cas_quiet)
        or a
        ret nz
        jr cas_fresh_line

; Shows the text at HL on a line of its own.
cas_say_line
        call cas_say_afresh
; Goes to the start of a line, unless the cursor is at one. Keeps HL.
cas_fresh_line
        push hl
        call txt_get_cursor
        dec h
        ld hl,cas_text_new_line
        call nz,cas_say
        pop hl
        ret

cas_say_afresh
        call cas_fresh_line
; Shows the text at HL. Keeps BC and DE.
cas_say ld a,(hl)
        and #FF-NAME_END
        call txt_output
        cp (hl)
        inc hl
        jr z,cas_say
        ret

cas_text_new_line       db CAS_CR, CAS_LF+NAME_END
cas_text_press          db "Press", " "+NAME_END
cas_text_record         db "REC and "
cas_text_play           db "PLAY then any key", ":"+NAME_END
cas_text_loading        db "Loading", " "+NAME_END
cas_text_found          db "Found  ", " "+NAME_END
cas_text_saving         db "Saving", " "+NAME_END
cas_text_block          db " block", " "+NAME_END
cas_text_unnamed        db "Unnamed file", 0
cas_text_ok             db " O", "k"+NAME_END
cas_text_rewind         db "Rewind tap", "e"+NAME_END
cas_text_read_error     db "Read error", " "+NAME_END
