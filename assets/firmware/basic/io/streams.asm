; Streams: eight windows, the printer and the file.

PRINTER                 equ 8
FILE                    equ 9
NOWHERE                 equ 10          ; takes the prompt of an INPUT from the file
ENDLESS                 equ 255         ; as a width

; Each reads "[#stream,]", and uses that stream, or else 0, as use_stream does.
any_stream
        ld b,FILE+1
        db SKIP_2_USING_HL
screen_stream
        ld b,PRINTER
        ld a,(iy+0)
        sub "#"
        jr nz,use_console
        call get_stream
        ld b,a
        call current
        call nc,expect_comma
        ld a,b
        db SKIP_1_USING_FLAGS
use_console
        xor a

; Selects stream A until the calling routine returns. Keeps C.
use_stream
        ld hl,stream
        ld b,(hl)
        call select_stream
        ld a,(hl)
        cp b
        ret z
        pop hl
        push bc
        call jump_hl
        pop af
; Keeps BC and DE, and HL if that is `stream`.
select_stream
        ld hl,stream
        ld (hl),a
        cp PRINTER
        ret nc
        push hl
        call TXT_STR_SELECT
        pop hl
        ret

; Reads "#stream", less than B, into A.
get_stream
        call expect
        db "#"
        ld a,b
        jp get_below

; Reads "#stream)" for a function, and uses that stream.
stream_argument
        call get_stream
        push af
        call expect_close
        pop af
        jr use_stream

; Starts a new line, unless the present one is empty.
fresh_line
        call position
        inc d
        dec d
        ret z
; Corrupts only A.
new_line
        ld a,CR
        call put_character
        ld a,LF
; Writes A to the stream. Corrupts only A, so long as there is no error.
put_character
        push hl
        ld hl,stream
        bit 3,(hl)                      ; PRINTER and above
        jr nz,put_elsewhere
        pop hl
        jp TXT_OUTPUT
put_elsewhere
        push ix
        push de
        push bc
        ld c,a
        ld a,(hl)
        cp FILE
        push af
        call c,put_on_printer
        pop af
        call z,put_in_file
        pop bc
        pop de
        pop ix
        pop hl
        ret

put_on_printer
        ld hl,(printer_column)          ; H is the width
        ld a,c
        cp " "
        jr c,printer_ready
        ld a,h
        cp l
        call c,new_line
printer_ready
        ld hl,printer_column
        call count_column
printer_wait
        ld a,c
        call MC_PRINT_CHAR
        ret c
        push bc
        call poll_escape
        pop bc
        jr printer_wait

put_in_file
        ld hl,file_column
        call count_column
        ld a,c
        call CAS_OUT_CHAR
        ret c
        jp z,file_broken
file_not_open
        ld a,E_NOT_OPEN
        jp raise

; Moves the column at HL on for character C. It stops at 255.
count_column
        ld a,c
        cp CR
        jr nz,count_printable
        ld (hl),1
count_printable
        cp " "
        ret c
        inc (hl)
        ret nz
        dec (hl)
        ret

; Writes the B characters at DE, or none. Keeps C and HL.
put_text
        inc b
put_text_next
        dec b
        ret z
        ld a,(de)
        inc de
        call put_character
        jr put_text_next

; Writes A spaces, or none. Keeps C, DE and HL.
put_spaces
        ld b,a
        inc b
put_spaces_next
        dec b
        ret z
        ld a," "
        call put_character
        jr put_spaces_next

; Gives in D how many columns of the stream's line are used, and its width in E. Keeps BC and HL.
position
        ld a,(stream)
        cp PRINTER
        jr c,window_position
        ld de,(printer_column)
        ld a,e
        ld e,d
        jr z,position_column
        ld e,ENDLESS
        ld a,(file_column)
position_column
        ld d,a
        dec d
        ret
window_position
        push hl
        call TXT_GET_WINDOW
        ld a,d
        sub h
        ld e,a
        inc e
        call cursor_place
        ld a,h
        pop hl
        jr position_column

; Gives in H and L the column and row at which the next character will appear. Keeps BC and DE.
cursor_place
        push bc
        call TXT_GET_CURSOR
        call TXT_VALIDATE
        pop bc
        ret

; POS(#stream) and VPOS(#stream)
fn_pos  ld b,FILE+1
        call stream_argument
        call position
        ld a,d
        inc a
        jp set_byte
fn_vpos ld b,PRINTER
        call stream_argument
        call cursor_place
        ld a,l
        jp set_byte

; WIDTH columns
do_width
        call get_count
        ld (printer_width),a
        ret

; ZONE columns
do_zone call get_count
        ld (zone),a
        ret
