; Forgetting the variables, and choosing the types of those that have no suffix.

; CLEAR [INPUT]
do_clear
        ld a,T_INPUT
        call accept
        jp z,KM_FLUSH
clear_all
        call abandon_files
clear_variables
        ld hl,(program_end)
        ld (free_start),hl
        ld (arrays),hl
        ld (variables),hl
        ld hl,(himem)
        ld (heap_top),hl
        ld (heap_bottom),hl
        ld hl,variable_chains
        ld b,default_types-variable_chains
        call fill_zeros
        ld b,LETTERS
        ld a,REAL
        call fill_bytes
        call do_rad
        call reset_control
        call abandon_statement

; Makes the program forget where its variables are.
forget_offsets
        ld ix,forget_offset
        jp each_token
forget_offset
        sub T_INTEGER_NAME
        cp T_ZERO-T_INTEGER_NAME
        ret nc
        inc hl
        ld b,2
        jp fill_zeros

; DEFINT|DEFSTR|DEFREAL letter[-letter],...
do_defint
        ld c,INTEGER
        db SKIP_2_USING_HL
do_defstr
        ld c,STRING
        db SKIP_2_USING_HL
do_defreal
        ld c,REAL
define_range
        call get_letter
        ld e,b
        ld a,"-"
        call accept
        call z,get_letter
        ld a,b
        sub e
        jp c,syntax_error
        inc a
        ld b,a
        ld d,0
        ld hl,default_types
        add hl,de
        ld a,c
        call fill_bytes
        call accept_comma
        jr z,define_range
        ret

; Reads a letter, and gives its index in B.
get_letter
        call current
        call is_letter
        jp nc,syntax_error
        call letter_index
        ld b,a
        jp advance
