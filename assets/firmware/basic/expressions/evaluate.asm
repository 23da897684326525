; Expressions. An operator's left operand waits on the machine's stack, as a type and five
; bytes, while the right one is worked out.

; How tightly each operator binds.
P_XOR                   equ 1
P_OR                    equ 2
P_AND                   equ 3
P_NOT                   equ 4
P_COMPARE               equ 5
P_ADD                   equ 6
P_MOD                   equ 7
P_QUOTIENT              equ 8
P_MULTIPLY              equ 9
P_NEGATE                equ 10
P_POWER                 equ 11

STACK_FLOOR             equ #BEC0       ; leaves room for the OS above the disc ROM's variables

; Reads an expression into `value`.
evaluate
        ld b,0
; The same, but stops at an operator that binds no tighter than B.
evaluate_above
        push bc
        call operand
evaluate_operator
        pop bc
        ld a,(iy+0)
        sub T_FIRST_OPERATOR
        cp T_NOT-T_FIRST_OPERATOR
        ret nc
        ld c,a
        ld e,a
        ld d,0
        ld hl,precedences
        add hl,de
        ld a,b
        cp (hl)
        ret nc
        push bc
        ld b,(hl)
        call push_value
        call advance
        call evaluate_above
        ld hl,6                         ; the operator
        add hl,sp
        ld a,(hl)
        ld b,a
        add a,a
        ld e,a
        ld d,0
        ld hl,operators
        add hl,de
        ld e,(hl)
        inc hl
        ld d,(hl)
        ld hl,0
        add hl,sp
        ld c,(hl)
        inc hl
        ex de,hl
        call jump_hl
        pop hl
        pop hl
        pop hl
        jr evaluate_operator

precedences
        db P_COMPARE, P_COMPARE, P_COMPARE, P_COMPARE, P_COMPARE, P_COMPARE
        db P_ADD, P_ADD, P_MULTIPLY, P_MULTIPLY, P_POWER, P_QUOTIENT, P_AND, P_MOD, P_OR, P_XOR
operators
        dw op_compare, op_compare, op_compare, op_compare, op_compare, op_compare
        dw op_add, op_subtract, op_multiply, op_divide, op_power, op_quotient
        dw op_and, op_mod, op_or, op_xor

operand ld a,(iy+0)
        cp T_ZERO
        jr nc,operand_not_variable
        cp T_INTEGER_NAME
        ld a,E_OPERAND_MISSING
        jp c,raise
        call find_named_variable
        jr c,load_value
        ld hl,nothing                   ; reading a variable does not make it
; Makes `value` the value of type C at HL.
load_value
        ld a,c
        cp STRING
        jr z,set_descriptor
load_number
        ld a,c
        ld (value_type),a
        ld de,value
        ld b,0
        ldir
        ret
nothing db 0, 0, 0, 0, 0

; Makes `value` the string whose descriptor is at HL.
set_descriptor
        ld a,STRING
        jp set_typed_word

operand_not_variable
        cp " "
        jr nc,operand_not_constant
        call read_constant
        jp current
operand_not_constant
        cp T_FUNCTION
        jr z,function
        cp QUOTE
        jp z,string_literal
        cp "("
        jr z,parenthesis
        call choose
        db T_MINUS
        dw unary_minus
        db T_MID
        dw fn_mid
        db T_FN
        dw user_function
        db T_NOT
        dw unary_not
        db "@"
        dw address_of
        db T_PLUS
        dw operand
        db T_ERL
        dw fn_erl
        db 0
not_an_operand
        jp syntax_error

; Reads the constant whose token is A and at IY, and stops at any space after it.
read_constant
        cp T_BYTE
        jr nc,read_long_constant
        inc iy
        sub T_ZERO
        jp set_byte
read_long_constant
        call at_line_number
        jr c,read_line_constant
        ld l,(iy+1)
        ld h,(iy+2)
        ld de,3
        cp T_REAL-T_LINE_ADDRESS
        jr z,read_real_constant
        cp T_BYTE-T_LINE_ADDRESS
        jr nz,read_word_constant
        ld h,d
        dec e
read_word_constant
        add iy,de
        jp set_integer
read_real_constant
        push iy
        pop hl
        inc hl
        ld c,REAL
        call load_number
        push hl
        pop iy
        ret
read_line_constant
        call read_line_number
        ex de,hl
        jp set_unsigned

; Reads an expression in parentheses.
parenthesis
        call expect_open
        call check_stack
        call evaluate
        jp expect_close

; Keeps BC and DE.
check_stack
        ld hl,-STACK_FLOOR
        add hl,sp
        ret c
        jp memory_full

function
        inc iy
        ld a,(iy+0)
        cp SIMPLE_FUNCTIONS
        jr nc,function_not_simple
        push af
        call advance
        call parenthesis
        pop af
        ld hl,simple_functions
        call table_word
        jp (hl)
function_not_simple
        ld hl,bare_functions
        sub FIRST_BARE_FUNCTION
        cp BARE_FUNCTIONS
        jp c,advance_and_jump
        sub FIRST_OTHER_FUNCTION-FIRST_BARE_FUNCTION
        cp OTHER_FUNCTIONS
        jr nc,not_an_operand
        push af
        call check_stack
        call advance
        call expect_open
        pop af
        ld hl,other_functions
        call table_word
        jp (hl)

; These start with their argument in `value`.
simple_functions
        dw fn_abs, fn_asc, fn_atn, fn_chr, fn_cint, fn_cos, to_real, fn_exp, fn_fix, fn_fre
        dw fn_inkey, fn_inp, fn_int, fn_joy, fn_len, fn_log, fn_log10, fn_lower, fn_peek
        dw fn_remain, fn_sgn, fn_sin, fn_space, fn_sq, fn_sqr, fn_str, fn_tan, fn_unt
        dw fn_upper, fn_val
; These start past their keyword.
bare_functions
        dw fn_eof, fn_err, fn_himem, fn_inkey_string, fn_pi, fn_rnd, fn_time, fn_xpos, fn_ypos
        dw fn_derr
; These start past their opening parenthesis.
other_functions
        dw fn_bin, fn_dec, fn_hex, fn_instr, fn_left, fn_max, fn_min, fn_pos, fn_right
        dw fn_round, fn_string, fn_test, fn_testr, fn_copychr, fn_vpos

unary_minus
        ld b,P_NEGATE
        call evaluate_above
        jp negate_value

unary_not
        ld b,P_NOT
        call evaluate_above
        call to_integer
        call negate
        dec hl
        jp set_integer

; @variable. Machine code that alters a string must not alter the program.
address_of
        call find_variable
        jp nc,improper_argument
        ld a,c
        cp STRING
        call z,move_to_heap
        jp set_unsigned

; Pushes `value` on the machine's stack, as three words. Keeps A and BC.
push_value
        pop de
        ld hl,(value+3)
        push hl
        ld hl,(value+1)
        push hl
        ld hl,(value_type)
        push hl
        ex de,hl
        jp (hl)

; Gives the type in C, and the address in DE, of the value that the caller pushed last.
pushed_value
        ld hl,2
        add hl,sp
        ld c,(hl)
        inc hl
        ex de,hl
        ret
