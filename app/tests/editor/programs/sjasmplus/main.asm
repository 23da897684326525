; main.bin and main.sld are from sjasmplus 1.23.1: sjasmplus --sld=main.sld --fullpath main.asm
        macro add_twice amount
        add a,amount
        add a,amount
        endm
        device amstradcpc6128
        org #8000
start:  di
        jp install
begin:  ld sp,#8000
        ld hl,0 : ld b,3
.again: call add_one
        djnz .again
        ld (count),hl
        xor a
        add_twice 5
        nop
        ld bc,#7FC5 : out (c),c
        call #4000
        ld c,#C6 : out (c),c
        call #4000
        ld c,#C0 : out (c),c
        call #4000
done:   jr done
        include "lib/add.asm"
count:  dw 0
title:  db "Fifty",0

routines:
        disp #4000,5
five:   ld a,5
        ret
        ent
        disp #4000,6
six:    ld a,6
        ret
        ent
        disp #4000,1
        ld a,1
        ret
        ent

        macro copy_to banking
        ld bc,#7F00+banking : out (c),c
        ld de,#4000 : ld bc,3 : ldir
        endm
install:
        ld hl,routines
        copy_to #C5
        copy_to #C6
        copy_to #C0
        jp begin
        saveamsdos "main.bin",start,$-start,start
