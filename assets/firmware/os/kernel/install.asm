; Putting the kernel into RAM, and the copying and clearing that every pack starts with.

KL_LOW_SIZE             equ #40
OP_RESET                equ #C7

; Copies the low and the high kernel into RAM, and goes on as KL CHOKE OFF. Leaves interrupts off.
kl_install
        di
        ld de,RESET_ENTRY
        ld h,d
        ld l,e
        ld bc,KL_LOW_SIZE
        ldir
        ld hl,kl_high_image
        ld de,KL_U_ROM_ENABLE
        ld bc,kl_high_image_end-kl_high_image
        ldir
        ld a,OP_RESET
        ld (USER_RESTART),a

; Forgets every event, timer and command. Returns the foreground ROM in B, its entry in DE and
; FAR_NO_ROMS in C; or, if the program is in RAM, zero in B and DE and its ROM state in C.
kl_choke_off
        di
        ld de,(kl_foreground)
        ld a,(kl_foreground_rom)
        ld c,a
        ld hl,kl_variables
        ld b,kl_variables_end-kl_variables
        call clear_bytes
        ld a,c
        cp FAR_BOTH_ROMS
        ld b,a
        ld c,FAR_NO_ROMS
        ret c
        ld c,a
        ld b,0
        ld d,b
        ld e,b
        ret

; As copy_block, with the table after the call. Corrupts BC, DE and HL.
copy_inline
        pop hl
        call copy_block
        jp (hl)

; Copies a table at HL, which is a count, a destination and the bytes. Returns HL after it and
; zero in BC, and keeps A and carry.
copy_block
        ld c,(hl)
        inc hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ld b,0
        ldir
        ret

; Zeroes B bytes from HL. Returns HL after them, and zero in A and B.
clear_bytes
        xor a
fill_bytes
        ld (hl),a
        inc hl
        djnz fill_bytes
        ret
