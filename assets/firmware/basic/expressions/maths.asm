; The numeric functions, and DEG, RAD and RANDOMIZE.

MOST_PLACES             equ 39

fn_atn  ld b,low REAL_ATN
        db SKIP_2_USING_HL
fn_cos  ld b,low REAL_COS
        db SKIP_2_USING_HL
fn_exp  ld b,low REAL_EXP
        db SKIP_2_USING_HL
fn_log  ld b,low REAL_LOG
        db SKIP_2_USING_HL
fn_log10
        ld b,low REAL_LOG10
        db SKIP_2_USING_HL
fn_sin  ld b,low REAL_SIN
        db SKIP_2_USING_HL
fn_sqr  ld b,low REAL_SQR
        db SKIP_2_USING_HL
fn_tan  ld b,low REAL_TAN
        call to_real
        jp real_call

fn_pi   call real_result
        jp REAL_PI

; DEG and RAD
do_deg  ld a,#FF
        db SKIP_1_USING_FLAGS
do_rad  xor a
        jp REAL_SET_ANGLE

fn_sgn  call value_sign
        jp set_small

fn_abs  call value_sign
        ret p
negate_value
        call need_number
        jr nc,negate_real
        ld b,h
        call negate
        bit 7,b
        jp z,set_integer
        jp set_unsigned
negate_real
        ld hl,value
        jp REAL_NEGATE

fn_fix  ld bc,REAL_FIX
        jr whole_number
fn_int  ld bc,REAL_INT
; Makes `value` whole with the entry at BC: an integer, if it is small enough.
whole_number
        call need_number
        ret c
        ld hl,value
        call jump_bc
        ret nc
        ld hl,(value+2)
        ld a,h
        or l
        ld a,b
        jp nz,long_to_real
        ld hl,(value)
        bit 7,h
        jp nz,long_to_real
        jp set_signed

; ROUND(number[,places])
fn_round
        call evaluate
        call accept_comma
        ld bc,REAL_TO_BINARY
        jr z,round_to_places
        call expect_close
        jr whole_number
round_to_places
        call push_value
        call get_integer
        call expect_close
        ld hl,MOST_PLACES
        add hl,de
        ld b,e
        ld de,2*MOST_PLACES+1
        call compare_words
        jp nc,improper_argument
        call pushed_value
        ex de,hl
        push bc
        call load_value
        call to_real
        pop af
        push iy
        call number_round
        pop iy
drop_pushed_value
        pop hl
        pop hl
        pop hl
        ret

; MAX(number,...) and MIN(number,...)
fn_min  ld b,-1
        db SKIP_2_USING_HL
fn_max  ld b,1
        push bc
        call evaluate
        pop bc
extreme_next
        call accept_comma
        jp nz,expect_close
        call need_number
        call push_value
        push bc
        call evaluate
        call need_number
        pop bc
        call pushed_value
        push de
        push bc
        call compare_values
        pop bc
        pop hl
        cp b
        push bc
        call z,load_number
        pop bc
        pop hl
        pop hl
        pop hl
        jr extreme_next

; RND[(number)]
fn_rnd  cp "("
        jr nz,next_random
        call parenthesis
        call value_sign
        ld bc,REAL_LAST_RND
        jr z,random_call
        call m,seed_random
next_random
        ld bc,REAL_RND
random_call
        call real_result
        jp call_bc

; RANDOMIZE [number]
do_randomize
        jr c,ask_for_seed
        call evaluate
seed_random
        call to_real
        ld bc,REAL_RANDOMIZE
        jr random_call
ask_for_seed
        ld a,M_SEED
        call print_message
        ld a,M_QUESTION
        call print_message
        call input_line
        call new_line
        ld c,REAL
        call read_item
        jr nc,ask_for_seed
        jr seed_random
