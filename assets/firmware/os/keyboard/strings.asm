; The strings that the function keys stand for.

KM_LEAST_STRINGS_SIZE   equ km_usual_strings_end-km_usual_strings+KM_TOKENS-KM_USUAL_STRINGS
KM_USUAL_STRINGS        equ 13
KM_RETURN               equ 13

km_usual_strings
        db 1, "0", 1, "1", 1, "2", 1, "3", 1, "4", 1, "5", 1, "6", 1, "7", 1, "8", 1, "9"
        db 1, ".", 1, KM_RETURN, 5, "RUN", '"', KM_RETURN
km_usual_strings_end

; Keeps the strings in the HL bytes at DE, starting with the usual ones. Sets carry unless that is
; too few. Corrupts A, BC, DE and HL.
km_exp_buffer
        ld bc,-KM_LEAST_STRINGS_SIZE
        push hl
        add hl,bc
        pop hl
        ret nc
        add hl,de
        ld (km_strings_limit),hl
        ld (km_strings),de
        ld hl,km_usual_strings
        ld bc,km_usual_strings_end-km_usual_strings
        ldir
        ex de,hl
        ld b,KM_TOKENS-KM_USUAL_STRINGS
        call clear_bytes
        ld (km_strings_end),hl
        ld (km_string_token),a
        scf
        ret

; Makes token B stand for the C characters in RAM at HL. Sets carry unless B is no token or there
; is no room. Corrupts A, BC, DE and HL.
km_set_expand
        ld a,b
        push hl
        call km_find_string
        jr nc,km_string_set
        push hl
        ld e,(hl)
        ld hl,(km_strings_end)
        or a
        sbc hl,de
        ld a,b
        ld b,d
        add hl,bc
        ex de,hl                        ; where the strings would end
        ld hl,(km_strings_limit)
        sbc hl,de
        pop hl
        ccf
        jr nc,km_string_set
        ld (km_strings_end),de
        push hl
        ld hl,km_string_token
        xor (hl)
        jr nz,km_replace_string
        ld (hl),a                       ; the rest of the old one is not to be read
km_replace_string
        pop hl
        ld a,(hl)
        ld (hl),c
        inc hl
        push hl
        push bc
        call km_move_later_strings
        pop bc
        pop de
        pop hl
        ld a,c
        or a
        call nz,KL_LDIR
        scf
        ret

km_string_set
        pop hl
        ret

; Moves the strings after that at HL, whose length goes from A to BC, so that they end at DE.
km_move_later_strings
        add hl,bc
        ex de,hl                        ; where they are to start
        or a
        sbc hl,de
        ret z
        push hl
        sub c
        ld l,a
        sbc a,a
        ld h,a
        add hl,de                       ; where they start now
        pop bc
        inc a
        jr z,km_move_up
        ldir
        ret

km_move_up
        add hl,bc
        dec hl
        ex de,hl
        add hl,bc
        dec hl
        ex de,hl
        lddr
        ret

; Returns character L of token A's string in A with carry set, if there is one. Corrupts DE.
km_get_expand
        push hl
        call km_find_string
        ex de,hl
        pop hl
        ret nc
        ld a,(de)
        scf
        sbc a,l
        ccf
        ret nc
        push hl
        ld h,0
        add hl,de
        inc hl
        ld a,(hl)
        inc h                           ; clears zero
        pop hl
        scf
        ret

; If A is a token, sets carry and returns its string in HL, and zero in D. Corrupts A and E.
km_find_string
        sub KM_FIRST_TOKEN
        cp KM_TOKENS
        ret nc
        ld hl,(km_strings)
        ld d,0
km_skip_string
        sub 1
        ret c
        ld e,(hl)
        add hl,de
        inc hl
        jr km_skip_string
