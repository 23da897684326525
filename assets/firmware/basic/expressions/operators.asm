; The binary operators. Each starts with the type of the left operand in C, its address in DE,
; and the right operand in `value`, where it leaves the result. Integers that overflow become
; reals.

; If both operands are integers, gives Z and no carry, with the left in HL and the right in BC.
; Keeps DE.
both_integers
        ld a,(value_type)
        add a,c
        cp 2*INTEGER
        ret nz
        ld h,d
        ld l,e
        ld a,(hl)
        inc hl
        ld h,(hl)
        ld l,a
        ld bc,(value)
        ret

; Makes both operands real, and gives their addresses: the left in DE, the right in HL. Keeps B.
both_reals
        push de
        push bc
        call to_real
        pop bc
        pop de
        ld a,c
        cp STRING
        jp z,type_mismatch
        ret nc
        ex de,hl
        call follow
        ld de,left_real
        call integer_to_real
        ex de,hl
        ld hl,value
        ret

; Rounds both operands to integers, and gives the left in HL and the right in DE.
round_both
        call both_integers
        jr nz,round_both_reals
        ld d,b
        ld e,c
        ret
round_both_reals
        push de
        push bc
        call to_integer
        pop bc
        ex (sp),hl
        call load_value
        call to_integer
        pop de
        ret

op_add  call both_integers
        jr nz,add_others
        adc hl,bc
        jp po,set_integer
        ld c,INTEGER
add_others
        ld a,c
        cp STRING
        jp z,concatenate
        ld b,low REAL_ADD
real_operation
        call both_reals
; Calls the entry of the real arithmetic whose address ends with B, and deals with its errors.
real_call
        ld c,b
        ld b,high REAL_ADD
        push iy
        call jump_bc
        pop iy
        ret c
real_failed
        ld a,E_DIVISION_BY_ZERO
        jp z,warn
        ld a,E_OVERFLOW
        jp m,warn
        jp improper_argument

op_subtract
        call both_integers
        jr nz,subtract_reals
        sbc hl,bc
        jp po,set_integer
        ld c,INTEGER
subtract_reals
        ld b,low REAL_REVERSE_SUBTRACT
        jr real_operation

op_multiply
        call both_integers
        jr nz,multiply_reals
        push de
        ld d,b
        ld e,c
        call split_signs
        call multiply
        pop de
        ld c,INTEGER
        jr c,multiply_reals
        bit 7,h
        jr z,set_signed
multiply_reals
        ld b,low REAL_MULTIPLY
        jr real_operation

op_power
        ld b,low REAL_POWER
        db SKIP_2_USING_HL
op_divide
        ld b,low REAL_DIVIDE
        call both_reals
        ex de,hl
        push hl
        call real_call
        pop hl
        ld c,REAL
        jp load_number

; Makes HL and DE positive. Bit 7 of C is the sign that HL had, and of B that of their product.
split_signs
        ld c,h
        ld a,h
        xor d
        ld b,a
        ex de,hl
        call magnitude
        ex de,hl
        jp magnitude

op_quotient
        call divide_integers
        ex de,hl
        jr set_signed

op_mod  call divide_integers
        ld b,c
; Makes `value` the magnitude HL with the sign in bit 7 of B.
set_signed
        bit 7,b
        jp z,set_unsigned
        call negate
        jp set_integer

; Gives the magnitudes of the quotient in DE and of the remainder in HL, and the signs as
; split_signs does.
divide_integers
        call round_both
        ld a,d
        or e
        ld a,E_DIVISION_BY_ZERO
        jp z,raise
        call split_signs
        push bc
        ld a,h
        ld c,l
        ld hl,0
        ld b,16
divide_bit
        sla c
        rla
        adc hl,hl
        sbc hl,de
        inc c
        jr nc,divide_next
        add hl,de
        dec c
divide_next
        djnz divide_bit
        ld d,a
        ld e,c
        pop bc
        ret

op_and  call round_both
        ld a,l
        and e
        ld l,a
        ld a,h
        and d
        jr set_high_byte

op_or   call round_both
        ld a,l
        or e
        ld l,a
        ld a,h
        or d
        jr set_high_byte

op_xor  call round_both
        ld a,l
        xor e
        ld l,a
        ld a,h
        xor d
set_high_byte
        ld h,a
        jr set_integer

; B is which comparison. One more than that has a bit each for greater, equal and less.
op_compare
        inc b
        push bc
        call compare_values
        pop bc
        cpl
        add a,3                         ; now 1, 2 or 3
        cp 3
        sbc a,-1
        and b
        add a,#FF
        sbc a,a
        jr set_small

; Gives in A 1, 0 or -1, as the left operand is greater than, equal to or less than the right.
compare_values
        call both_integers
        jr nz,compare_others
compare_integers                        ; HL with BC
        ld a,h
        xor b
        ld a,b
        jp m,compare_signs
        sbc hl,bc
; Gives in A the sign of the subtraction that set the flags.
comparison
        ld a,0
        ret z
        sbc a,a
        or 1
        ret
compare_signs
        rla
        ccf
        jr comparison
compare_others
        ld a,c
        cp STRING
        jp z,compare_strings
        call both_reals
        ex de,hl
        push iy
        call REAL_COMPARE
        pop iy
        ret
