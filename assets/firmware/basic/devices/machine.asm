; Memory, ports, the clock and machine code.

MOST_ARGUMENTS          equ 32

fn_peek call to_address
        rst RAM_LAM
        jp set_byte

; POKE address,byte
do_poke call get_address
        call comma_byte
        ld (de),a
        ret

fn_inp  call to_address
        ld b,h
        ld c,l
        in a,(c)
        jp set_byte

; OUT port,byte
do_out  call port_and_byte
        out (c),a
        ret

; WAIT port,mask[,inversion]
do_wait call port_and_byte
        ld d,a
        call accept_comma
        ld a,0
        call z,get_byte
        ld e,a
wait_for_port
        in a,(c)
        xor e
        and d
        jr z,wait_for_port
        ret

port_and_byte
        call get_address
        ld b,d
        ld c,e
        jp comma_byte

fn_time call KL_TIME_PLEASE
        jp set_long

; |name[,argument]...
external_command
        push iy
        pop hl
        inc hl
        push hl
        call skip_name
        push hl
        pop iy
        call current
        pop hl
        inc hl
        call KL_FIND_COMMAND
        ld a,E_UNKNOWN_COMMAND
        jp nc,raise
        ex de,hl
        jr call_routine

; CALL address[,argument]...
do_call call get_address
        ld c,FAR_NO_ROMS

; Calls DE in ROM C. The routine finds the number of arguments in A, and the arguments at IX,
; last first, with the last in DE too. A string is passed as the address of its descriptor.
; It may move BASIC on by changing call_text.
call_routine
        ld h,d
        ld l,e
        ld b,MOST_ARGUMENTS
call_argument
        call accept_comma
        jr nz,call_now
        push hl
        push bc
        call evaluate
        ld hl,(value)
        ld a,(value_type)
        cp STRING
        push af
        call nz,to_address
        pop af
        call z,move_to_heap
        ex de,hl
        pop bc
        pop hl
        push de
        djnz call_argument
call_now
        call expect_end
        ld (call_target),hl
        ld a,c
        ld (call_target+2),a
        ld hl,STACK_TOP-2               ; the return to the statement loop
        ld (call_stack),hl
        ld (call_text),iy
        ld hl,(call_text)
        ld iy,0
        ld ix,0
        add ix,sp
        ld a,MOST_ARGUMENTS
        sub b
        rst FAR_CALL
        dw call_target
        ld sp,(call_stack)
        ld iy,(call_text)
        jp drop_temporaries
