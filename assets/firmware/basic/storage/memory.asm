; Free space and HIMEM, and what BASIC puts above that: the user's symbols and the files' buffers.

SYMBOL_SIZE             equ 8
FILE_BUFFER_SIZE        equ 2048

; The bits of buffer_state.
BUFFER_READING          equ 1
BUFFER_WRITING          equ 2
BUFFERS_EXIST           equ 4

; Gives in HL how many bytes are free, with no carry. Keeps BC.
free_bytes
        ld hl,(heap_bottom)
        ld de,(free_start)
        or a
        sbc hl,de
        ret

; Gives carry if BC bytes cannot be found, even by collecting. Keeps BC and IX.
find_room
        call free_bytes
        sbc hl,bc
        ret nc
        call collect_garbage
        call free_bytes
        sbc hl,bc
        ret

; Inserts BC zeros, at least two, at HL among the variables or the arrays. Keeps BC and HL.
open_gap
        push hl
        call find_room
        jp c,no_room
        ld hl,(free_start)
        ld d,h
        ld e,l
        add hl,bc
        ld (free_start),hl
        pop hl
        push hl
        push bc
        push hl
        add hl,bc
        ex (sp),hl
        call distance
        pop de
        call move_block
        pop bc
        pop hl
        push hl
        push bc
        dec bc
        call zero_block
        pop bc
        pop hl
        ret

fn_fre  ld a,(value_type)
        cp STRING
        jr nz,fre_now
        call take_string
        call collect_garbage
fre_now call free_bytes
        jp set_unsigned

fn_himem
        ld hl,(himem)
        jp set_unsigned

; MEMORY address. It may not take in the symbols, or buffers that are in use.
do_memory
        call get_address
        ld hl,(memory_top)
        call compare_words
        jr c,no_room
        push de
        call TXT_GET_M_TABLE
        pop de
        call c,is_taken_in
        jr c,no_room
        ld a,(buffer_state)
        or a
        jr z,memory_allowed
        ld hl,(file_buffers)
        cp BUFFERS_EXIST
        jr z,memory_and_idle_buffers
        call is_taken_in
        jr c,no_room
        jr memory_allowed
memory_and_idle_buffers                 ; they are given up as soon as HIMEM touches them
        dec hl
        call is_taken_in
        jr nc,memory_allowed
        xor a
        ld (buffer_state),a
memory_allowed
        ex de,hl
; Makes HL HIMEM, and moves the heap there.
set_himem
        push hl
        call collect_garbage
        call free_bytes
        ex de,hl
        ld hl,(heap_top)
        sbc hl,de                       ; the lowest that it can be
        ex de,hl
        pop hl
        call compare_words
        jr c,no_room
        ld (himem),hl
        jp move_heap
no_room jp memory_full

; Gives carry if address HL is above HIMEM, but would not be if that were DE. Keeps DE.
is_taken_in
        dec hl
        call compare_words
        ret nc
        push de
        ld de,(himem)
        call compare_words
        pop de
        ccf
        ret

; Lowers HIMEM by BC, and gives the first byte above it in HL.
reserve ld hl,(himem)
        or a
        sbc hl,bc
        jr c,no_room
        push hl
        call set_himem
        pop hl
        inc hl
        ret

; If HL is the first byte above HIMEM, raises that by BC and gives Z.
give_back
        dec hl
        ld de,(himem)
        call compare_words
        ret nz
        add hl,bc
        call set_himem
        xor a
        ret

; SYMBOL AFTER first
symbol_after
        call get_integer
        ld hl,256
        call compare_words
        jr c,symbols_stuck
        push de
        call TXT_GET_M_TABLE
        jr nc,symbols_gone
        push hl
        ld e,a
        ld d,0
        call symbols_size
        pop hl
        call give_back
symbols_stuck
        jp nz,improper_argument
        ld d,1                          ; no table
        call TXT_SET_M_TABLE
symbols_gone
        pop de
; Makes a table for the symbols from DE on, which may be 256.
make_symbols
        call symbols_size
        ret z
        push de
        call reserve
        pop de
        jp TXT_SET_M_TABLE

; Gives in BC the size of that table, with Z if it is nothing. Keeps DE.
symbols_size
        ld hl,256
        or a
        sbc hl,de
        add hl,hl
        add hl,hl
        add hl,hl
        ld b,h
        ld c,l
        ret

; Claims the buffer for reading or writing, as A says, and gives it in DE. Both are made at once.
claim_buffer
        ld hl,buffer_state
        push af
        ld a,(hl)
        or a
        jr nz,claim_existing
        ld bc,2*FILE_BUFFER_SIZE
        call reserve
        ld (file_buffers),hl
claim_existing
        pop bc
        ld hl,buffer_state
        ld a,(hl)
        or b
        or BUFFERS_EXIST
        ld (hl),a
        ld de,(file_buffers)
        dec b                           ; BUFFER_READING
        ret z
        ld hl,FILE_BUFFER_SIZE
        add hl,de
        ex de,hl
        ret

; Gives up the buffers that are not in the mask A. If HIMEM has moved since they were made,
; their space stays reserved, and is used again.
release_buffers
        ld hl,buffer_state
        and (hl)
        ld (hl),a
        cp BUFFERS_EXIST
        ret nz
        ld hl,(file_buffers)
        ld bc,2*FILE_BUFFER_SIZE
        call give_back
        ret nz
        ld (buffer_state),a
        ret
