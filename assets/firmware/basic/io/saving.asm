; SAVE.

; SAVE name[,A|,P|,B,address,length[,entry]]
do_save call get_descriptor
        push hl
        ld b,FILE_BASIC
        call accept_comma
        jr nz,save_program
        call take_name                  ; the letter was tokenised as a variable
        inc hl
        inc hl
        inc hl
        ld a,(hl)
        or CASE_BIT
        cp "a"+NAME_END
        jr z,save_text
        cp "b"+NAME_END
        jr z,save_binary
        cp "p"+NAME_END
        jp nz,syntax_error
        ld b,FILE_PROTECTED
save_program
        push bc
        call restore_line_numbers
        call forget_offsets
        ld hl,(before_program)
        inc hl
        ld de,(program_end)
        call distance
        ld d,b
        ld e,c
        ld bc,0
        pop af
        jr save_block
save_binary
        call comma_address
        ex de,hl
        call comma_address
        push de
        ld de,0
        call accept_comma
        call z,get_address
        ld b,d
        ld c,e
        pop de
        ld a,FILE_BINARY
; Saves DE bytes from HL as type A, with entry BC. The name's descriptor is on the stack.
save_block
        ex (sp),hl
        push af
        push bc
        push de
        call start_saving
        pop de
        pop bc
        pop af
        pop hl
        call CAS_OUT_DIRECT
        call check_broken
        jp do_closeout

save_text
        pop hl
        call start_saving
        call get_range                  ; there is none left to read, so that is every line
        ld a,FILE
        call use_stream
        push iy
        call list_range
        pop iy
        jp do_closeout

start_saving
        call expect_end
        push hl
        call CAS_OUT_ABANDON
        pop hl
        jp open_output
