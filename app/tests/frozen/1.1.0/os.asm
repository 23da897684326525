; A lower ROM that gives each part of the machine something to remember, waits three seconds, and
; then asks for it all back. The frozen state is saved during the wait.

REPORT          equ #8000
GATE_ARRAY      equ #7F00
CRTC_SELECT     equ #BC00
CRTC_WRITE      equ #BD00
ROM_SELECT      equ #DF00
PPI_A           equ #F400
PPI_C           equ #F600
PPI_CONTROL     equ #F700
DISC_MOTOR      equ #FA7E
FDC_STATUS      equ #FB7E
EPROM_DATA      equ #FAE8
EPROM_CONTROL   equ #FAEB
LATCH           equ #FAF0       ; board.c
BATTERY         equ #FAF1
TICKS           equ #FAF2

LOWER_ROM_ONLY  equ #89         ; both in mode 1
BOTH_ROMS       equ #81
MAIN_RAM        equ #C0
SECOND_RAM      equ #C4

put     macro port, value
        ld bc,port
        ld a,value
        out (c),a
        endm

get     macro port
        ld bc,port
        in a,(c)
        endm

select  macro register
        put PPI_A,register
        put PPI_C,#C0
        put PPI_C,0
        endm

psg     macro register, value
        select register
        put PPI_A,value
        put PPI_C,#80
        put PPI_C,0
        endm

        org 0
        ld sp,#C000
        im 1
        jr picture

        ds #38-$
        ei
        ret

picture ld hl,crtc
        xor a
next_r  ld bc,CRTC_SELECT
        out (c),a
        ld b,high CRTC_WRITE
        ld e,(hl)
        out (c),e
        inc hl
        inc a
        cp 14
        jr nz,next_r
        ld b,high GATE_ARRAY
next_ga ld a,(hl)
        out (c),a
        inc hl
        cp LOWER_ROM_ONLY
        jr nz,next_ga
        ld hl,#C000
fill    ld (hl),l
        inc hl
        bit 7,h
        jr nz,fill

        put PPI_CONTROL,#82
        psg 0,142               ; 62,500 / 142 = 440 Hz
        psg 7,#3E
        psg 8,15

        put GATE_ARRAY,SECOND_RAM
        ld a,#B2
        ld (#4000),a
        put GATE_ARRAY,MAIN_RAM

        put DISC_MOTOR,1
        put LATCH,#C3

; Each memory that is kept in a file moves on by one step at every start.
        put ROM_SELECT,4
        put GATE_ARRAY,BOTH_ROMS
        ld hl,#FFFF
        dec (hl)
        put EPROM_CONTROL,1
        get EPROM_DATA
        add a,a
        out (c),a
        get BATTERY
        inc a
        out (c),a

        ld hl,900
        ld e,#5A
        ei
wait    halt
        dec hl
        ld a,h
        or l
        jr nz,wait
        di

        ld hl,REPORT
        ld a,e
        call note
        put GATE_ARRAY,SECOND_RAM
        ld a,(#4000)
        call note
        select 0
        put PPI_CONTROL,#92
        put PPI_C,#40
        get PPI_A
        call note
        get LATCH
        call note
        get TICKS
        call note
        ld a,(#FFFF)
        call note
        get EPROM_DATA
        call note
        get BATTERY
        call note

; Then the first sector of the disc's directory.
        ld de,command
        ld bc,FDC_STATUS
send    in a,(c)
        jp p,send
        ld a,(de)
        inc de
        inc c
        out (c),a
        dec c
        inc a
        jr nz,send
receive in a,(c)
        jp p,receive
        and #20
        jr z,$
        inc c
        in a,(c)
        dec c
        ld (hl),a
        inc hl
        jr receive

note    ld (hl),a
        inc hl
        ret

crtc    db 63,40,46,#8E,38,0,25,30,0,7,0,0,#30,0
        db 0,#54,1,#4C,2,#52,3,#55,16,#4E,LOWER_ROM_ONLY
command db #03,#A1,#03                          ; Specify
        db #46,0,0,0,#C1,2,#C1,#2A,#FF          ; Read Data

        ds #2000-$,#FF          ; 8K, so that it can stand in for the ROM of a Multiface too
