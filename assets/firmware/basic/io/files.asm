; Opening and closing files, and reading text from them. The cassette manager's entries fail
; with no carry: with Z if the user or the disc broke in, and otherwise for the reason in A.

STREAM_NOT_OPEN         equ #0E

; A file's type.
FILE_PROTECTED          equ #01
FILE_KIND               equ #0E
FILE_BASIC              equ #00
FILE_BINARY             equ #02
FILE_TEXT               equ #06

; OPENIN name
do_openin
        call get_descriptor
        call open_input
        cp FILE_TEXT
        ret z
wrong_file_type
        ld a,E_FILE_TYPE
        jp raise

; Opens the file whose name's descriptor is at HL, in place of any other for open_program.
; Gives its kind in A.
open_program
        push hl
        call CAS_IN_ABANDON
        pop hl
open_input
        ld a,BUFFER_READING
        call prepare_file
        call CAS_IN_OPEN
        call check_opened
        ld (file_address),de
        ld (file_length),bc
        ld (file_type),a
        and FILE_KIND
        ret

; OPENOUT name
do_openout
        call get_descriptor
open_output
        ld a,BUFFER_WRITING
        call prepare_file
        ld a,1
        ld (file_column),a
        call CAS_OUT_OPEN
check_opened
        ret c
        jr z,file_broken
        ld a,E_ALREADY_OPEN
        jp raise

; Claims buffer A into DE, and gives the name whose descriptor is at HL in HL and B. A leading
; "!" is dropped, and silences the cassette's messages.
prepare_file
        push hl
        call claim_buffer
        pop hl
        push de
        call release_string
        ex de,hl
        pop de
        jr z,prepare_messages
        ld a,(hl)
        sub "!"
        ld a,0
        jr nz,prepare_messages
        inc hl
        dec b
        dec a
prepare_messages
        jp CAS_NOISY

; CAT
do_cat  ret nc
        call abandon_files
        ld a,BUFFER_WRITING
        call claim_buffer
        call CAS_CATALOG
        jr output_closed

; CLOSEOUT
do_closeout
        call CAS_OUT_CLOSE
output_closed
        call check_broken
        ld a,#FF-BUFFER_WRITING
        jp release_buffers

; CLOSEIN
do_closein
        call CAS_IN_CLOSE
        ld a,#FF-BUFFER_READING
        jp release_buffers

abandon_files
        call CAS_IN_ABANDON
        call CAS_OUT_ABANDON
        ld a,BUFFERS_EXIST
        jp release_buffers

; Keeps all.
check_broken
        ret c
        ret nz
file_broken
        ld (disc_error),a
        ld a,E_BROKEN_IN
        jp raise

fn_eof  call CAS_TEST_EOF
        call check_broken
        ccf
        sbc a,a
        jp set_small

; Reads a character into A, with no carry at the end of the file. A line feed after a carriage
; return is dropped, and so is a carriage return after a line feed, which stays within its line.
; Keeps BC, DE and HL.
file_character
        call CAS_IN_CHAR
        jr nc,file_character_failed
        cp LF
        jr z,file_character_pair
        cp CR
        scf
        ret nz
file_character_pair
        push bc
        ld b,a
        call CAS_IN_CHAR
        jr nc,file_character_return
        xor b
        cp CR xor LF
        call nz,CAS_RETURN
file_character_return
        ld a,b
        pop bc
        scf
        ret
file_character_failed
        jr z,file_broken
        xor STREAM_NOT_OPEN
        ret nz
        jp file_not_open

; The same for a character that must be there.
expect_file_character
        call file_character
        ret c
end_of_file_met
        ld a,E_EOF_MET
        jp raise

; Gives Z if A is a space, a tab or a line feed.
is_blank
        cp " "
        ret z
        cp TAB
        ret z
        cp LF
        ret

expect_file_line
        call expect_file_character
; Puts A, and the rest of its line, in the text buffer.
file_line
        ld de,CR*256+CR
        ld c,STRING
; The same, but only up to D or E, or a blank unless C is STRING. Gives that in A, or CR if
; there was none, and the length in B.
file_text
        ld hl,text_buffer
        ld b,0
file_text_next
        ld (hl),0
        cp d
        ret z
        cp e
        ret z
        call is_blank
        jr nz,file_text_keep
        dec c
        bit 1,c                         ; set only in STRING-1
        jr z,file_text_blank
        inc c
file_text_keep
        ld (hl),a
        inc hl
        ld (hl),0
        inc b
        ld a,b
        add a,#100-TEXT_BUFFER_SIZE
        ccf
        call c,file_character
        jr c,file_text_next
        ld a,CR
file_text_blank
        ret

; Reads an item of type C from the file into `value`.
read_field
        call expect_file_character
        call is_blank
        jr z,read_field
        ld de,","*256+CR
        push bc
        cp QUOTE
        jr nz,read_field_text
        ld d,a
        ld e,a
        call expect_file_character
read_field_text
        call file_text
        cp QUOTE
read_field_blanks
        call nz,is_blank
        jr nz,read_field_ended
        call file_character             ; look past blanks for a comma or the end of the line
        jr nc,read_field_ended
        cp ","
        jr z,read_field_ended
        cp CR
        jr z,read_field_ended
        call is_blank
        jr z,read_field_blanks
        call CAS_RETURN
read_field_ended
        pop de
        ld hl,text_buffer
        ld a,e
        cp STRING
        jp z,buffer_string
        call parse_number
        ret c
        jp set_false
