; main.bin and main.sld are from sjasmplus 1.23.1: sjasmplus --sld=main.sld --fullpath main.asm
        device amstradcpc6128
        org #8000
start:  ld sp,#C000
        nop
        jp fill
        ds 300
fill:   ld hl,#4000 : ld de,#4001 : ld bc,#3FFF
        ldir
        di
        halt
        ret
        saveamsdos "main.bin",start,$-start,start
