; LOAD, RUN, CHAIN and MERGE. A tokenised program is not looked at, let alone altered, until it
; runs: some begin by decoding the rest of themselves.

SOFT_END_OF_FILE        equ #1A

; LOAD name[,address]
do_load call get_descriptor
        call accept_comma
        push af
        call z,get_address
        call expect_end
        push de
        call open_program
        pop de
        pop bc
        cp FILE_BINARY
        jr z,load_binary
        call load_program
        jp ready
load_binary
        push bc
        pop af
        jr nz,load_binary_checked
        ld (file_address),de
load_binary_checked
        ld bc,(token_buffer)            ; it must miss all from there up to HIMEM
        ld hl,(himem)
        or a
        sbc hl,bc
        ex de,hl
        ld hl,(file_address)
        push hl
        sbc hl,bc
        ex de,hl
        call compare_words
        jp nc,memory_full
        ld hl,(file_length)
        ld a,h
        or l
        dec hl
        jr z,load_binary_now
        add hl,de
        jp c,memory_full
load_binary_now
        pop hl
        call CAS_IN_DIRECT
        call check_broken
        jp do_closein

; RUN name
run_file
        call get_descriptor
        call expect_end
        call open_program
        cp FILE_BINARY
        ld hl,boot_binary
        jp z,MC_BOOT_PROGRAM
        call load_program
        call GRA_DEFAULT
        ld hl,(before_program)
        jp go_to

; Loads the program for MC BOOT PROGRAM, and gives its entry in HL, with carry.
boot_binary
        ld hl,(file_address)
        call CAS_IN_DIRECT
        ret nc
        push hl
        call CAS_IN_CLOSE
        pop hl
        ret

; Replaces the program and the variables with the open file, of kind A.
load_program
        call check_program_kind
        push af
        call new_program
        call begin_edit
        pop af
; The same for the program alone, after begin_edit.
read_program
        push af
        call empty_program
        pop af
        jr nz,merge_text
        ld hl,(before_program)
        inc hl
        ld de,(program_end)
        ld bc,(file_length)
        call replace_lines
        call CAS_IN_DIRECT
        push af
        call nc,empty_program
        pop af
        call check_broken
        ld a,(file_type)
        and FILE_PROTECTED
        ld (protected),a
program_read
        call end_edit
        call CAS_IN_CLOSE
        jp abandon_files

; Insists that a file of kind A is a program, and gives Z if it is tokenised. Keeps A.
check_program_kind
        cp FILE_TEXT
        jr z,check_program_text
        or a
        ret z
        jp wrong_file_type
check_program_text
        or a
        ret

; Opens the file whose name's descriptor is at HL, to be merged, and begins the edit. Gives Z
; if it is tokenised.
open_to_merge
        call open_program
        ld hl,file_type
        bit 0,(hl)                      ; FILE_PROTECTED
        jp nz,wrong_file_type
; The same for the open file of kind A.
prepare_for_program
        call check_program_kind
        push af
        call begin_edit
        pop af
        ret

; MERGE name
do_merge
        call get_descriptor
        call expect_end
        call open_to_merge
        push af
        call clear_variables            ; which takes back the free space
        call begin_edit
        pop af
        call merge_program
        jp ready

merge_program
        jr z,merge_tokens
merge_text
        call file_character
        jr nc,program_read
        call file_line
        inc b                           ; if the buffer is full, the line must end there
        call z,expect_line_end
        ld hl,text_buffer
        call first_character
        jr z,merge_text
        call parse_line_number
        ld a,E_DIRECT_FOUND
        jp nc,raise
        call enter_line
        jr c,merge_text
        jp line_missing

expect_line_end
        call file_character
        ret nc
        cp CR
        ret z
line_too_long
        ld a,E_LINE_TOO_LONG
        jp raise

merge_tokens
        call file_word
        ld a,d
        or e
        jr z,program_read
        ld hl,-LINE_HEADER
        add hl,de
        ld b,h
        ld c,l
        dec hl
        ld de,TOKEN_BUFFER_SIZE
        call compare_words
        jr nc,line_too_long
        call file_word
        push bc
        ld hl,(token_buffer)
merge_token
        call file_byte
        ld (hl),a
        cpi
        jp pe,merge_token
        pop bc
        call store_line
        jr merge_tokens

; Reads DE, or A, from a file that is not text. They keep BC and HL.
file_word
        call file_byte
        ld e,a
        call file_byte
        ld d,a
        ret
file_byte
        call CAS_IN_CHAR
        call check_broken
        ret c
        cp SOFT_END_OF_FILE
        ret z
        jp end_of_file_met

; CHAIN name[,line] and CHAIN MERGE name[,[line][,DELETE range]]
do_chain
        ld a,T_MERGE
        call accept
        push af
        call get_descriptor
        ld de,0
        ld (range_last),de
        inc de
        ld (range_first),de
        dec de
        call accept_comma
        jr nz,chain_parsed
        cp ","
        call nz,get_address
        call accept_comma
        jr nz,chain_parsed
        call expect
        db T_DELETE
        push hl
        push de
        call get_range
        pop de
        pop hl
chain_parsed
        call expect_end
        pop af
        push de
        jr z,chain_merge
        call open_program
        call prepare_for_program
        call read_program
        jr chain_start
chain_merge
        call open_to_merge
        push af
        call delete_range
        pop af
        call merge_program
chain_start
        pop de
        ld hl,(before_program)
        ld a,d
        or e
        jp z,go_to
        call find_existing_line
        dec hl
        jp go_to
