; The heap of strings, which grows down from HIMEM. Each string there follows a word that holds
; its length. A string that comes from the program's text stays there.
;
; The descriptor of a string that an expression makes is a temporary. They form a stack, and
; each must be released, or kept by a variable, in turn.

STRING_HEADER           equ 2

; Makes new_string a string of length A, and gives its address in DE. Keeps A, BC and HL.
allocate_string
        ld (new_string),a
        ld de,0
        or a
        jr z,allocate_done
        push hl
        push bc
        ld c,a
        ld b,d
        inc bc
        inc bc
        call find_room
        ld a,E_STRING_SPACE_FULL
        jp c,raise
        ld hl,(heap_bottom)
        sbc hl,bc
        ld (heap_bottom),hl
        inc hl
        dec bc
        dec bc
        ld a,c
        ld (hl),c
        inc hl
        ld (hl),b
        inc hl
        ex de,hl
        pop bc
        pop hl
allocate_done
        ld (new_string+1),de
        ret

; Makes new_string a temporary, and `value`.
push_string
        ld hl,(temporaries_top)
        ld a,l
        cp low new_string
        ld a,E_TOO_COMPLEX
        jp z,raise
        call set_descriptor
        ex de,hl
        ld hl,new_string
        ld bc,STRING
        ldir
        ld (temporaries_top),de
        ret

; Gives Z if the descriptor at HL is the last temporary. Corrupts only A.
is_temporary
        ld a,(temporaries_top)
        sub STRING
        cp l
        ret nz
        ld a,h
        cp high temporaries
        ret

; Finishes with the string whose descriptor is at HL. Gives its address in DE and its length in
; A and B, with Z if it is empty; the characters last until the next string is made. Keeps C.
release_string
        call is_temporary
        ld b,(hl)
        inc hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        jr nz,released
        dec hl
        dec hl
        ld (temporaries_top),hl
        ld a,b
        or a
        ret z
        ld hl,(heap_bottom)             ; the newest string gives its space back at once
        inc hl
        inc hl
        inc hl
        call compare_words
        jr nz,released
        dec hl
        ld a,b
        call add_byte
        ld (heap_bottom),hl
released
        ld a,b
        or a
        ret

; Gives carry if the characters of the string at HL lie in the program. Keeps BC and HL.
is_in_program
        push hl
        inc hl
        call follow
        ld de,(program_end)
        call compare_words
        ex de,hl
        ld hl,(before_program)
        call c,compare_words
        pop hl
        ret

; Makes the string in `value` a temporary that a variable can keep: one that is empty, or in
; the program, or in the heap with no other owner.
own_string
        call is_own_string
        ret c
        ld a,(hl)
        cp 1
        call nc,is_in_program
        jp nc,duplicate
        call release_string
        ex de,hl
        jp string_in_place

; Gives carry if the string in `value` is a temporary in the heap, and its descriptor in HL.
is_own_string
        ld hl,(value)
        call is_temporary
        scf
        ccf
        ret nz
        push hl
        inc hl
        call points_to_heap
        pop hl
        ret

; Reads DE from HL, and gives carry if it is an address in the heap. Keeps BC.
points_to_heap
        call read_word
        ld hl,(heap_top)
        call compare_words
        ccf
        ld hl,(heap_bottom)
        jp c,compare_words
        ret

; Takes the string in `value` for a variable, and gives its descriptor in HL. Keeps BC and DE.
keep_string
        push bc
        push de
        call own_string
        ld hl,(value)
        ld (temporaries_top),hl
        pop de
        pop bc
        ret

; If the string whose descriptor is at HL lies in the program, copies it to the heap. Keeps HL
; and IX.
move_to_heap
        call is_in_program
        ret nc
        ld a,(hl)
        or a
        ret z
        call allocate_string
        push hl
        push de
        call copy_string
        pop de
        pop hl
        inc hl
        ld (hl),e
        inc hl
        ld (hl),d
        dec hl
        dec hl
        ret
