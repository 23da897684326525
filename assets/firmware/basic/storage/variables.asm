; Variables. An entry is a link, the name in upper case, the type less one, and the value.
; Entries with the same first letter are chained. A link, like the offset that the program
; remembers, counts from the byte before the area, so that the area can move.

; [LET] variable=expression
do_let  call variable_to_set
        call expect_equals
        jp evaluate_into

; Steps past a name, and gives the address of its token in HL, and the next token in A.
take_name
        ld a,(iy+0)
        sub T_INTEGER_NAME
        cp T_ZERO-T_INTEGER_NAME
        jp nc,syntax_error
take_known_name
        push iy
        pop hl
        inc iy
take_name_character
        inc iy
        bit 7,(iy+1)
        jr z,take_name_character
        inc iy
        inc iy
        ld a,(iy+0)
        cp " "
        ret nz
        jp advance

; Reads a variable or an array's element, and gives its address in HL and its type in C, with
; carry. If there is no such variable, gives its type, ready for make_variable.
find_variable
        call take_name
        jr find_taken_variable
find_named_variable
        call take_known_name
find_taken_variable
        cp "("
        jp z,find_element
        cp "["
        jp z,find_element
; The same for the simple variable whose token is at HL.
simple_variable
        call remembered_offset
        jr z,look_up_variable
        ld hl,(variables)
        add hl,de
        dec hl
        scf
        ret
look_up_variable
        call prepare_name
        call find_parameter
        ret c
        ld a,b
        add a,a
        ld hl,variable_chains
        call add_byte
        ld a,c
        dec a
        call find_simple_entry
        ret nc
; Has the program remember that the name means address HL, in the area at DE. A direct command
; does not, since nothing would make it forget. Gives carry, and keeps BC and HL.
remember_offset
        ld a,(line+1)
        or a
        scf
        ret z
        push hl
        inc hl
        or a
        sbc hl,de
        ex de,hl
        ld hl,(name_at)
        dec hl
        ld (hl),d
        dec hl
        ld (hl),e
        pop hl
        scf
        ret

; Reads a variable as find_variable does, and makes it if need be.
variable_to_set
        call find_variable
        ret c
make_variable
        push bc
        ld b,0
        call new_variable
        pop bc
        ld de,(variables)
        jr remember_offset

; The same for a variable that must be a string.
string_variable
        call variable_to_set
        ld a,c
        cp STRING
        ret z
        jp type_mismatch

; For the token at HL, gives the type in C and the offset in DE, with Z if that is unknown.
; Keeps B and HL.
remembered_offset
        ld a,(hl)
        cp T_PLAIN_INTEGER
        jr c,remembered_type
        sub T_PLAIN_INTEGER-T_INTEGER_NAME
remembered_type
        cp T_REAL_NAME
        sbc a,-1
        ld c,a
        inc hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        dec hl
        dec hl
        ld a,d
        or e
        ret

; Makes the name whose token is at HL the one to look for. If it has no suffix, it takes the
; type that its first letter has now. Gives that type in C, and the letter's index in B.
prepare_name
        ex de,hl
        ld hl,3
        add hl,de
        ld (name_at),hl
        ld a,(hl)
        call letter_index
        ld b,a
        ld hl,default_types
        call add_byte
        ex de,hl
        ld a,(hl)
        cp T_PLAIN_INTEGER
        jr c,remembered_offset
        ld a,(de)
        cp REAL
        adc a,T_PLAIN_REAL-REAL
        ld (hl),a
        jr remembered_offset

; Looks for the name, with type byte A, in the chain whose head is at HL, in the area at DE.
; If it is there, gives carry, the entry in IX and what follows the type in HL. Keeps BC and DE.
find_simple_entry
        ld de,(variables)
find_entry
        ld (chain_head),hl
        ld (entry_type),a
find_entry_next
        call follow
        ret z
        add hl,de
        dec hl
        push hl
        inc hl
        inc hl
        call same_name
        jr nz,find_entry_other
        ld a,(entry_type)
        cp (hl)
        jr z,find_entry_found
find_entry_other
        pop hl
        jr find_entry_next
find_entry_found
        inc hl
        pop ix
        scf
        ret

; Gives Z, and HL past it, if the name at HL is the one to look for. Keeps BC and DE.
same_name
        push de
        ld de,(name_at)
same_name_character
        ld a,(de)
        xor (hl)
        and #FF-CASE_BIT
        jr nz,same_name_done
        ld a,(de)
        inc de
        inc hl
        add a,a
        jr nc,same_name_character
        xor a
same_name_done
        pop de
        ret

; Makes the entry that find_simple_entry did not find, with BC bytes of zeros, which it gives
; in HL.
new_variable
        ld hl,(arrays)
        ld de,(variables)
        call new_entry
        push hl
        ld hl,(arrays)
        add hl,bc
        ld (arrays),hl
        pop hl
        ret

; The same for find_entry, at HL in the area at DE. Gives the entry's whole size in BC.
new_entry
        push de
        push hl
        ld hl,(name_at)
new_entry_measure
        inc bc
        bit 7,(hl)
        inc hl
        jr z,new_entry_measure
        inc bc
        inc bc
        inc bc
        pop hl
        call open_gap
        pop de
        push bc
        call link_entry
        ld de,(name_at)
new_entry_name
        ld a,(de)
        and #FF-CASE_BIT
        ld (hl),a
        inc de
        inc hl
        add a,a
        jr nc,new_entry_name
        ld a,(entry_type)
        ld (hl),a
        inc hl
        pop bc
        ret

; Puts the entry at HL, in the area at DE, first in the chain, and steps HL past its link.
link_entry
        push hl
        inc hl
        or a
        sbc hl,de
        ld b,h
        ld c,l
        ld hl,(chain_head)
        ld e,(hl)
        ld (hl),c
        inc hl
        ld d,(hl)
        ld (hl),b
        pop hl
        jp write_word

; For the entry at HL, gives its type byte in B, its values in HL, and its end in DE.
entry_extent
        ld de,(arrays)
        call compare_words
        inc hl
        inc hl
        call skip_name
        ld b,(hl)
        inc hl
        jr nc,array_extent
        ld de,2
        bit FUNCTION_ENTRY,b
        jr nz,extent_from_hl
        ld e,b
        inc e
extent_from_hl
        ex de,hl
        add hl,de
        ex de,hl
        ret
array_extent
        call read_word
        call extent_from_hl
        ld a,(hl)
        inc hl
        add a,a
        jp add_byte
