; Arrays. After its name and type, an entry has the size of the rest, the number of dimensions,
; the size of each from last to first, and the elements, with the first subscript changing
; fastest. There is a chain for each type.

DEFAULT_DIMENSION       equ 11
MOST_UNDECLARED         equ 3           ; dimensions, in an array that has had no DIM

; DIM array(bound,...),...
do_dim  call take_name
        cp "("
        jr z,dim_array
        cp "["
        jp nz,syntax_error
dim_array
        ld c,#FF
        call subscripts
        call accept_comma
        jr z,do_dim
        ret

; As find_variable, for the array whose token is at HL, with IY at its opening bracket.
find_element
        ld c,0
; The same, but if C is not zero the array must be new, and the subscripts are its bounds.
subscripts
        ld b,0
next_subscript
        push hl
        push bc
        call check_stack
        call advance
        call evaluate
        call to_integer
        bit 7,h
        jp nz,improper_argument
        pop bc
        ex (sp),hl
        inc b
        ld a,(iy+0)
        cp ","
        jr z,next_subscript
        cp "]"
        jr z,subscripts_read
        ld a,")"
subscripts_read
        call expect_a
        ld a,c
        ld (dimensioning),a
        or a
        jr nz,look_up_array
        call remembered_offset
        jr z,look_up_array
        ld hl,(arrays)
        add hl,de
        dec hl

; HL is at the number of dimensions, C is the type, and B subscripts are on the stack.
index_array
        ld a,b
        cp (hl)
        jp nz,bad_subscript
        inc hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        ex (sp),hl
        call compare_words
        pop ix
        jr index_checked
index_dimension
        ld e,(ix+1)
        ld d,(ix+2)
        inc ix
        inc ix
        ex (sp),hl
        call compare_words
        jp nc,bad_subscript
        ex (sp),hl
        call multiply
        pop de
        add hl,de
        scf
index_checked
        jp nc,bad_subscript
        djnz index_dimension
        ld d,h
        ld e,l
        add hl,hl
        ld a,c
        cp STRING
        jr c,index_scaled
        jr z,index_once_more
        add hl,hl
index_once_more
        add hl,de
index_scaled
        push ix
        pop de
        add hl,de
        inc hl
        scf
        ret

look_up_array
        push bc
        call find_array
        pop de
        ld b,d
        jr nc,new_array
        ld a,(dimensioning)
        or a
        ld a,E_DIMENSIONED
        jp nz,raise
        inc hl
        inc hl
found_array
        ld de,(arrays)
        call remember_offset
        jr index_array

new_array
        ld a,(dimensioning)
        or b
        inc a
        cp MOST_UNDECLARED+2
        jp nc,bad_subscript
        ld ix,0
        add ix,sp
        push ix
        push bc
        ld l,c
        ld h,0
new_array_size
        call next_dimension
        call multiply
        jp c,bad_subscript
        djnz new_array_size
        ld a,h
        add a,high (0-ROM_CLASS)        ; so that the header cannot make the size wrap round
        jp c,memory_full
        pop af
        push af
        add a,a
        inc a
        call add_byte
        push hl
        ld b,h
        ld c,l
        inc bc
        inc bc
        ld hl,(free_start)
        ld de,(arrays)
        call new_entry
        pop de
        call write_word
        pop bc
        pop ix
        push bc
        push hl
        ld (hl),b
        inc hl
new_array_dimension
        call next_dimension
        call write_word
        djnz new_array_dimension
        pop hl
        pop bc
        jr found_array

; Gives in DE the size of a new array's dimension, from the subscript at IX, and steps past it.
next_dimension
        ld de,DEFAULT_DIMENSION
        ld a,(dimensioning)
        or a
        ret z
        ld e,(ix+0)
        ld d,(ix+1)
        inc de
        inc ix
        inc ix
        ret

; Looks for the array whose token is at HL as find_entry does, and gives its type in C.
find_array
        call prepare_name
        ld b,c
        dec b
        call array_chain
        ld a,b
        jp find_entry

; Gives in HL the head of the chain for type byte B, and the start of the arrays in DE.
array_chain
        ld a,b
        and 3
        add a,a
        ld hl,array_chains
        ld de,(arrays)
        jp add_byte

; ERASE array,...
do_erase
        call take_name
        call find_array
        jp nc,improper_argument
        call read_word
        add hl,de
        ld de,(free_start)
        call distance
        push ix
        pop de
        add ix,bc
        ld (free_start),ix
        call move_block
        call forget_offsets
        ld hl,array_chains
        ld b,default_types-array_chains
        call fill_zeros
        ld hl,(arrays)
relink_array
        ld de,(free_start)
        call compare_words
        jr z,erase_more
        push hl
        call entry_extent
        ex de,hl
        ex (sp),hl
        push hl
        call array_chain
        ld (chain_head),hl
        pop hl
        call link_entry
        pop hl
        jr relink_array
erase_more
        call accept_comma
        jr z,do_erase
        ret
