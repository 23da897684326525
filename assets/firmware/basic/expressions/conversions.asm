; The functions that turn numbers into strings, and back.

MOST_DIGITS             equ 16

fn_str  call value_text
; Makes `value` a copy of the B characters at HL, which are not in the heap.
text_string
        ld a,b
        ld c,b
        call allocate_string
        call copy_bytes
        jp push_string

; HEX$(number[,digits]) and BIN$(number[,digits])
fn_bin  ld c,1
        db SKIP_2_USING_HL
fn_hex  ld c,4
        call get_address
        ld b,0
        call accept_comma
        jr nz,radix_string
        ld a,MOST_DIGITS+1
        call get_below
        ld b,a
radix_string
        call expect_close
        ex de,hl
        push iy
        call number_radix_text
        pop iy
        jr text_string

; DEC$(number,format)
fn_dec  call evaluate
        call need_number
        call push_value
        call expect_comma
        call get_string
        ex de,hl
        call nz,numeric_field
        jp nc,improper_argument
        ld a,b
        or a
        jp nz,improper_argument
        call expect_close
        call pushed_value
        ex de,hl
        ld a,c
        call format_number
        call text_string
        jp drop_pushed_value

; The string is ended with a zero where it lies, for a moment.
fn_val  call take_string
        jp z,set_false
        ld h,d
        ld l,e
        call add_byte
        ld a,(hl)
        ld (hl),0
        push hl
        push af
        ex de,hl
        call read_number
        pop de
        pop hl
        ld (hl),d
        ret c
        or a                            ; what starts like a number must be one
        jp z,set_false
        cp E_OVERFLOW
        call z,warn
        jp type_mismatch
