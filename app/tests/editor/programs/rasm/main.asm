; main.sna and main.map are from RASM 3.2.7: rasm main.asm -oa -map >main.map
macro add_twice amount
        add a,{amount}
        add a,{amount}
mend
        buildsna
        bankset 0
        org #8000
        run start
start:  ld sp,#8000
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

        org #4000
        ld a,1
        ret
        bank 5
        org #4000
five:   ld a,5
        ret
        bank 6
        org #4000
six:    ld a,6
        ret
mark:   db 66
