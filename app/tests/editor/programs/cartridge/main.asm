; main.map is from RASM 3.2.7, as is the cartridge: rasm main.asm -oa -map >main.map; gzip -n main.cpr
        buildcpr
        bank 0
        org 0
        ld sp,#C000
        call #C000
        ld bc,#DF84 : out (c),c
        call #C000
        inc c : out (c),c
        call #C000
        jr $
        bank 1
        org #C000
        ld a,1
        ret
        bank 4
        org #C000
        ld a,4
        ret
        bank 5
        org #C000
        ld a,5
        ret
