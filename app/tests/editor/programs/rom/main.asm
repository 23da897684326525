; main.rom and main.map are from RASM 3.2.7: rasm main.asm -ob main.rom -map >main.map
        org #C000
        db 1,1,0,0
        dw names
        jp init
        jp hello
names:  str "GREETER"
        str "HELLO"
        db 0
init:   scf
        ret
hello:  ld a,'!'
        jp #BB5A
