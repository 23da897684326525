; A 2K background ROM with the twelve commands that Maplin's pamphlet "Amstrad
; Expansion System" lists for the test ROM of its ROM card.
;
;       pasmo test.asm test.rom
;
; BASIC enters a command with the number of parameters in A, and IX pointing to
; the last of them. Each is a word: a number, or the address of a variable.

KL_CURR_SELECTION       equ #B912
KL_PROBE_ROM            equ #B915
KM_WAIT_CHAR            equ #BB06
KM_TEST_KEY             equ #BB1E
KM_GET_JOYSTICK         equ #BB24
TXT_OUTPUT              equ #BB5A
TXT_RD_CHAR             equ #BB60
TXT_CLEAR_WINDOW        equ #BB6C
TXT_SET_CURSOR          equ #BB75
TXT_GET_CURSOR          equ #BB78
TXT_GET_PAPER           equ #BB99
SCR_RESET               equ #BC02
SCR_SET_OFFSET          equ #BC05
SCR_SET_BASE            equ #BC08
SCR_DOT_POSITION        equ #BC1D
SCR_NEXT_BYTE           equ #BC20
SCR_NEXT_LINE           equ #BC26
SCR_INK_ENCODE          equ #BC2C
SCR_HW_ROLL             equ #BC4D
KL_TIME_PLEASE          equ #BD0D
MC_PRINT_CHAR           equ #BD2B
RAM_LAM                 equ #20         ; A = (HL), from the RAM under this ROM

LF                      equ 10
CR                      equ 13
ESC                     equ 27
ESC_KEY                 equ 66
LAST                    equ #80         ; marks the last letter of a name or a message

BACKGROUND              equ 1
MARK                    equ 50
VERSION                 equ 1

; Leaves the command, with a message, unless it was given this many parameters.
takes   macro count
        cp count
        jp nz,misused
        endm

        org #C000

        db BACKGROUND, MARK, VERSION, 0
        dw names
        jp start
        jp romp
        jp SCR_RESET
        jp scrolu
        jp scrold
        jp wait
        jp epdump
        jp copyc
        jp base
        jp offset
        jp joy1
        jp joy2
        jp help

names   db "TEST RO", "M"+LAST          ; the space keeps BASIC from calling it
        db "ROM", "P"+LAST
        db "RIN", "K"+LAST
        db "SCROL", "U"+LAST
        db "SCROL", "D"+LAST
        db "WAI", "T"+LAST
        db "EPDUM", "P"+LAST
        db "COPY", "C"+LAST
        db "BAS", "E"+LAST
        db "OFFSE", "T"+LAST
        db "JOY", "1"+LAST
        db "JOY", "2"+LAST
        db "HEL", "P"+LAST
        db 0

; Signs on, keeping the memory limits in DE and HL. Carry set accepts the ROM.
start   push de
        push hl
        call is_echo
        scf
        ccf
        jr z,started
        ld hl,sign_on
        call say
        scf
started pop hl
        pop de
        ret

; Sets Z if the ROM number eight below ours is this ROM too, as on Maplin's card.
is_echo call KL_CURR_SELECTION
        sub 8
        ret c
        ld c,a
        call KL_PROBE_ROM
        ld de,VERSION*256+MARK
        or a
        sbc hl,de
        ret

; |ROMP,address,@byte%
romp    takes 2
        ld l,(ix+2)
        ld h,(ix+3)
        ld a,(hl)
        ; Stores A in the integer variable that is the last parameter.
answer  ld l,(ix+0)
        ld h,(ix+1)
        ld (hl),a
        inc hl
        ld (hl),0
        ret

; |SCROLU,lines and |SCROLD,lines
scrolu  ld b,#FF
        jr scroll
scrold  ld b,0
scroll  takes 1
        ld c,(ix+0)
        inc c
roll    dec c
        ret z
        push bc
        call paper
        call SCR_HW_ROLL
        pop bc
        jr roll

; A = a byte of screen memory filled with the paper's ink.
paper   call TXT_GET_PAPER
        jp SCR_INK_ENCODE

; |WAIT,hundredths. The firmware's clock ticks three times in each.
wait    takes 1
        ld c,(ix+0)
        ld b,(ix+1)
        call KL_TIME_PLEASE
waiting ld a,b
        or c
        ret z
        dec bc
        ld a,l
        add a,3
        push af
tick    call KL_TIME_PLEASE
        pop af
        push af
        dec a
        cp l
        jp p,tick
        pop af
        ld l,a
        jr waiting

; |COPYC,column,row,@character%
copyc   takes 3
        call TXT_GET_CURSOR
        push hl
        ld h,(ix+4)
        ld l,(ix+2)
        call TXT_SET_CURSOR
        call TXT_RD_CHAR
        call answer
        pop hl
        jp TXT_SET_CURSOR

; |BASE,page
base    takes 1
        ld a,(ix+0)
        jp SCR_SET_BASE

; |OFFSET,words
offset  takes 1
        ld l,(ix+0)
        ld h,(ix+1)
        add hl,hl
        jp SCR_SET_OFFSET

; |JOY1,@x%,@y%,@fire% and |JOY2. From bit 0 a joystick is up, down, left, right
; and two buttons.
joy1    takes 3
        call KM_GET_JOYSTICK
        ld c,h
        jr steer
joy2    takes 3
        call KM_GET_JOYSTICK
        ld c,l
steer   ld l,(ix+2)
        ld h,(ix+3)
        ld de,1
        call nudge
        ld de,-1
        call nudge
        ld l,(ix+4)
        ld h,(ix+5)
        call nudge
        ld de,1
        call nudge
        ld a,c
        and %11
        jp z,answer
        ld a,1
        jp answer

; Shifts a switch out of C, and if it is closed adds DE to the integer at HL.
nudge   srl c
        ret nc
        ld a,(hl)
        add a,e
        ld (hl),a
        inc hl
        ld a,(hl)
        adc a,d
        ld (hl),a
        dec hl
        ret

; |EPDUMP prints 640 columns at 80 to the inch. Each pass of the head covers two
; scan lines with two pins each, so no byte needs the bit 7 that the CPC's own
; port lacks. For the same reason a pass goes in strips of under 128 columns.
UPPER_PINS              equ %01100000
LOWER_PINS              equ %00011000
LINE                    equ 80          ; bytes of screen memory, each eight columns
STRIP                   equ 15

epdump  call paper
        ld ixl,a
        ld hl,199                       ; scan lines count from the bottom
pass    push hl
        ld de,0
        call SCR_DOT_POSITION           ; HL = the line's address
        call measure
        call strips
        ld de,next_pass
        call print_codes
        ld a,ESC_KEY
        call KM_TEST_KEY
        pop hl
        ret nz
        dec l
        ret z
        dec l
        jr pass

; C = how many bytes of the pass at HL there are up to its last ink.
measure push hl
        ld bc,0
scan    inc b
        call fetch
        ld a,d
        or e
        jr z,no_ink
        ld c,b
no_ink  ld a,b
        cp LINE
        jr nz,scan
        pop hl
        ret

; D = the screen's byte at HL and E = the one below, with zeros for the pixels
; that match the paper in IXL. HL moves right.
fetch   push hl
        rst RAM_LAM
        xor ixl
        ld d,a
        call SCR_NEXT_LINE
        rst RAM_LAM
        xor ixl
        ld e,a
        pop hl
        jp SCR_NEXT_BYTE

; Prints C bytes of the pass at HL.
strips  ld a,c
        or a
        ret z
        cp STRIP
        jr c,short
        ld a,STRIP
short   ld b,a
        ld de,bit_image
        call print_codes
        ld a,b
        add a,a
        add a,a
        add a,a
        call print
        xor a
        call print
cell    call fetch
        push bc
        push hl
        call columns
        pop hl
        pop bc
        dec c
        djnz cell
        jr strips

; Prints eight columns for the upper byte in D and the lower in E, in both of
; which the pixels of paper are zero.
columns push de
        ld de,0
        ld h,d
        ld l,d
        call SCR_DOT_POSITION           ; C = the first pixel's bits, B = pixels in a byte - 1
        pop de
        inc b
        ld h,0                          ; eighths of a pixel that have been printed
        ld l,8
column  ld a,d
        and c
        jr z,lower
        ld a,UPPER_PINS
lower   push af
        ld a,e
        and c
        jr z,blank
        pop af
        or LOWER_PINS
        push af
blank   pop af
        call print
        ld a,h
        add a,b
        and 7
        ld h,a
        jr nz,same
        rrc c
same    dec l
        jr nz,column
        ret

; Sends the codes at DE to the printer.
print_codes
        ld a,(de)
        and LAST-1
        call print
        ld a,(de)
        inc de
        rla
        jr nc,print_codes
        ret

; Sends A to the printer, however long it stays busy.
print   push bc
        ld b,a
offer   ld a,b
        call MC_PRINT_CHAR
        jr nc,offer
        pop bc
        ret

bit_image
        db ESC, "*", 4+LAST             ; then the number of columns, low byte first
next_pass
        db CR, ESC, "J", 4*3+LAST       ; four pins, in 216ths of an inch

; |HELP
help    call TXT_CLEAR_WINDOW
        ld hl,menu
        call say
key     call KM_WAIT_CHAR
        cp CR
        jr nz,key
        jp TXT_CLEAR_WINDOW

misused ld hl,complaint
        ; Shows the message at HL.
say     ld a,(hl)
        and LAST-1
        call TXT_OUTPUT
        bit 7,(hl)
        inc hl
        jr z,say
        ret

sign_on db " Fiftyway Test ROM: type |HELP", CR, LF, LF+LAST
complaint
        db "Wrong parameters: type |HELP", CR, LF+LAST
menu    db "Fiftyway Test ROM", CR, LF, LF
        db "|ROMP,addr,@b%    Read this ROM", CR, LF
        db "|RINK             Reset the inks", CR, LF
        db "|SCROLU,lines     Scroll up", CR, LF
        db "|SCROLD,lines     Scroll down", CR, LF
        db "|WAIT,n           Wait n/100 seconds", CR, LF
        db "|EPDUMP           Print the screen", CR, LF
        db "|COPYC,x,y,@c%    Read a character", CR, LF
        db "|BASE,page        Screen at &40 or &C0", CR, LF
        db "|OFFSET,n         Screen offset 2*n", CR, LF
        db "|JOY1,@x%,@y%,@t% Follow joystick 1", CR, LF
        db "|JOY2,@x%,@y%,@t% Follow joystick 2", CR, LF
        db "|HELP             This list", CR, LF, LF
        db "Press ENTER to return to BASIC", CR, LF+LAST

        ds #C800-$, #FF                 ; the rest of a 2716
