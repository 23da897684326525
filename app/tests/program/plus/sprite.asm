; A cartridge that shows a sprite on a plain screen, in colours that no CPC has.

        org 0
        di
        ld bc,0bc00h
        ld hl,unlock
        ld e,17
next:   ld a,(hl)
        out (c),a
        inc hl
        dec e
        jr nz,next

        ld hl,crtc
        xor a
write:  ld b,0bch
        out (c),a
        ld e,(hl)
        inc b
        out (c),e
        inc hl
        inc a
        cp 14
        jr nz,write

        ld bc,7fb8h             ; The ASIC's page at &4000.
        out (c),c
        ld hl,0213h             ; Red 1, green 2, blue 3.
        ld (6400h),hl           ; Pen 0
        ld hl,0547h
        ld (6420h),hl           ; The border
        ld hl,0ac1h
        ld (6426h),hl           ; Sprite colour 3

        ld hl,4100h             ; Sprite 1 is solid, but for its first pixel.
fill:   ld (hl),3
        inc l
        jr nz,fill
        ld (hl),0
        ld hl,300
        ld (6008h),hl
        ld hl,50
        ld (600ah),hl
        ld a,1101b              ; Four times as wide.
        ld (600ch),a
        ld hl,3412h
        ld (6802h),hl           ; SSA, which no split uses
        ld (6c04h),hl           ; Channel 1, which is off
stay:   jr stay

unlock: db 0ffh,0,0ffh,77h,0b3h,51h,0a8h,0d4h,62h,39h,9ch,46h,2bh,15h,8ah,0cdh,0eeh
crtc:   db 63,40,46,8eh,38,0,25,30,0,7,0,0,30h,0
