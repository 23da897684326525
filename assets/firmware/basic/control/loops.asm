; FOR and WHILE. Each first looks through the text for the NEXT or WEND that closes it, and
; makes a frame that only that one can use. Then it goes there, to make the first test.
;
; A loop's frame ends with where to go back to and its line, the place just past the closing
; keyword, and the size. Before those, FOR has the variable's type and address, the limit, the
; step, and the step's sign.

LOOP_TAIL               equ 7
FOR_EXTRA               equ 4

; FOR variable=start TO limit [STEP step]
do_for  call take_name
        call simple_variable
        call nc,make_variable
        ld a,c
        cp STRING
        jp z,type_mismatch
        push hl
        push bc
        ld de,T_FOR*256+T_NEXT
        ld a,E_NEXT_MISSING
        call find_closer
        pop bc
        call expect_equals
        ld hl,loop_start
        call evaluate_into
        call expect
        db T_TO
        ld hl,scratch
        call evaluate_into
        push de
        push bc
        ld hl,1
        call set_integer
        ld a,T_STEP
        call accept
        call z,evaluate
        pop bc
        pop hl
        call store_value
        call value_sign
        ld (de),a
        call expect_end
        ld a,c
        add a,a
        add a,FOR_EXTRA+LOOP_TAIL
        push bc
        call new_frame
        pop bc
        ld (hl),c
        inc hl
        pop de
        call write_word
        push hl
        ld hl,loop_start
        push bc
        call copy_bytes
        pop bc
        pop de
        ld hl,scratch
        sla c
        inc c
        call copy_bytes
        ex de,hl
        call enter_loop
        xor a
        db SKIP_2_USING_HL

; NEXT [variable,...]
do_next ld a,#FF
        ld (loop_stepping),a
        call find_own_loop
        jp nc,unexpected_next
        push hl
        ld c,(hl)
        inc hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ld a,(iy+0)
        cp T_COLON+1
        call nc,check_loop_name
        ld a,c
        cp REAL
        ld a,(loop_stepping)
        jr z,next_real
        call step_integer
        jr next_compared

next_real                               ; the arithmetic cannot see variables in low memory
        push iy
        push hl
        push de
        ld b,0
        add hl,bc
        push hl
        ld hl,value
        ex de,hl
        call copy_real
        pop de
        ld hl,value
        or a
        jr z,next_real_stepped
        call REAL_ADD
        call nc,real_failed
        pop de
        push de
        ld hl,value
        call copy_real
next_real_stepped
        pop de
        pop de
        ld hl,value
        call REAL_COMPARE
        pop iy
next_compared
        ld hl,(frames_top)
        ld de,-(LOOP_TAIL+1)
        add hl,de
        cp (hl)
        inc hl
        pop de
        jr z,loop_ended
; Takes up the place and the line that are stored at HL.
go_back ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        push de
        pop iy
        ld e,(hl)
        inc hl
        ld d,(hl)
        ld (line),de
        ret
loop_ended
        ex de,hl
        call set_frames_top
        call accept_comma
        jr z,do_next
        ret

; Unless A is zero, adds the step to the integer at DE. Then compares it with the limit at HL,
; as compare_values does.
step_integer
        ld c,(hl)
        inc hl
        ld b,(hl)
        inc hl
        push bc
        ld c,(hl)
        inc hl
        ld b,(hl)
        ex de,hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        ex de,hl
        or a
        jr z,integer_stepped
        adc hl,bc
        jp pe,overflow
        ex de,hl
        ld (hl),d
        dec hl
        ld (hl),e
        ex de,hl
integer_stepped
        pop bc
        jp compare_integers

; Reads the variable after NEXT, which must be the one at DE. Keeps C, DE and HL.
check_loop_name
        push hl
        ld hl,(variables)               ; usually the program remembers its offset
        dec hl
        ld a,e
        sub l
        ld l,a
        ld a,d
        sbc a,h
        xor (iy+2)
        jr nz,check_loop_variable
        ld a,l
        xor (iy+1)
        jr nz,check_loop_variable
        call take_known_name
        pop hl
        ret
check_loop_variable
        push de
        call take_name
        call simple_variable
        pop de
        jr nc,unexpected_next
        or a
        sbc hl,de
        pop hl
        ret z
unexpected_next
        ld a,E_UNEXPECTED_NEXT
        jp raise

; WHILE condition
do_while
        ld de,T_WHILE*256+T_WEND
        ld a,E_WEND_MISSING
        call find_closer
        ld a,LOOP_TAIL
        call new_frame
        call enter_loop
        call current

; WEND
do_wend ret nc
        call find_own_loop
        ld a,E_UNEXPECTED_WEND
        jp nc,raise
        push hl
        push iy
        ld de,(line)
        push de
        call go_back
        call evaluate
        call expect_end
        call value_sign
        pop de
        pop bc
        pop hl
        ret nz
        ld (line),de
        push bc
        pop iy
        jp set_frames_top

; Writes the end of a new loop's frame at HL, and moves to its closing keyword.
enter_loop
        push iy
        pop de
        call write_place
        ld de,(closer_at)
        call write_word
        push de
        pop iy
        ld hl,(scan_line)
        ld (line),hl
        ret
