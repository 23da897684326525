; The driver for the host folder: a background ROM that hands the firmware's file calls, and its own
; commands, to the board.
;
;       pasmo host-folder.asm host-folder.rom
;
; The board knows about files, and this knows how to reach the CPC's memory and screen. It sends the
; caller's registers and says which call this is. Then it obeys the board, step by step, until it is
; given the registers to return with.

KL_FAR_PCHL             equ #001B
KL_ROM_SELECT           equ #B90F
KL_CURR_SELECTION       equ #B912
KL_ROM_DESELECT         equ #B918
TXT_OUTPUT              equ #BB5A
TXT_GET_WINDOW          equ #BB69
KL_FIND_COMMAND         equ #BCD4
FAR_CALL                equ #18
RAM_LAM                 equ #20

DATA                    equ #FBF8
SIGNAL                  equ #FBF9       ; takes a call's number, 0 after what was asked for, or:
HIDE                    equ 1           ; the board shows this ROM without its names
SHOW                    equ 2

OP_RET                  equ #C9
LAST                    equ #80
DISC_ROM                equ 7
REGISTERS               equ 8           ; the bytes of AF, BC, DE and HL
FAR_CALL_FRAME          equ 6           ; what a far call leaves under its own return address
NAME_WORDS              equ 6

        org #C000

        db 1, 1, 0, 0                   ; a background ROM; mark, version, modification
        dw names
entry   di
        jr start
; A call's number is the low byte of the address after its entry, here or in the jumpblock.
        rept 17
        call command
        endm

; A program that has been run must start the disc ROM again, and expects its own files there. So the
; board shows this ROM for a moment in that one's place, and it starts them both.
start   ld a,(slot)
        ld c,a
        call KL_CURR_SELECTION
        cp c
        jp z,start_alone
        call KL_ROM_SELECT
        push bc
        rst FAR_CALL
        dw disc_start
        call start_alone
        pop bc
        jp KL_ROM_DESELECT

disc_start
        dw entry
        db DISC_ROM

names   db "HOST FOLDE", "R"+LAST
        db "FOLDE", "R"+LAST
        db "FOLDER.I", "N"+LAST
        db "FOLDER.OU", "T"+LAST
        db "DIS", "C"+LAST
        db "DISC.I", "N"+LAST
        db "DISC.OU", "T"+LAST
        db "TAP", "E"+LAST
        db "TAPE.I", "N"+LAST
        db "TAPE.OU", "T"+LAST
        db "CP", "M"+LAST
        db "DI", "R"+LAST
        db "ER", "A"+LAST
        db "RE", "N"+LAST
        db "C", "D"+LAST
        db "MKDI", "R"+LAST
        db "RMDI", "R"+LAST
        db "PW", "D"+LAST
        db 0

        ds #C000+OP_RET-1-$, #FF
slot    db 0                            ; the board fills this in

; Each file entry of the jumpblock is a far call to here, and would return into the next entry. The
; first byte of this address is a RET, so it is sent to that byte of the far address instead.
file_call
        push hl
        push de
        push bc
        push af
        ld hl,REGISTERS+FAR_CALL_FRAME
        add hl,sp
        ld e,(hl)
        inc hl
        ld d,(hl)
        ld c,e
        dec de
        ld a,(de)
        ld (hl),a
        dec de
        dec hl
        ld a,(de)
        ld (hl),a
        ld e,c
        jr begin

start_alone
        ei
        push hl
        push de
        ld e,low (entry+3)
        jr save_registers

command ex (sp),hl
        push de
        ld e,l
save_registers
        push bc
        push af
; Sends the registers on the stack, then IX, and begins call E.
begin   push ix
        ld hl,0
        add hl,sp
        ld bc,DATA
        rept 2+REGISTERS
        inc b
        outi
        endm
        pop ix
        ld a,e
signal  call send_signal
obey    ld bc,DATA
        in a,(c)
        dec a
        jr z,say
        dec a
        jr z,store
        dec a
        jr z,fetch
        dec a
        jr z,measure
        dec a
        jr z,pass_on
; Step 0: returns with the registers that follow.
        ld hl,0
        add hl,sp
        rept REGISTERS
        ini
        inc b
        endm
        pop af
        pop bc
        pop de
        pop hl
        ret

; Step 1: prints what follows, up to a zero.
say     in a,(c)
        or a
        jr z,obey
        call TXT_OUTPUT
        jr say

; Step 2: takes an address, a length, and the bytes to put there.
store   call take_span
store_byte
        ini
        inc b
        dec de
        ld a,d
        or e
        jr nz,store_byte
        jr obey

; Step 3: takes an address and a length, and sends the RAM there.
fetch   call take_span
fetch_byte
        rst RAM_LAM
        out (c),a
        inc hl
        dec de
        ld a,d
        or e
        jr nz,fetch_byte
        jr signal

; Step 4: sends the width of the text window.
measure call TXT_GET_WINDOW
        ld a,d
        sub h
        inc a
        out (c),a
        xor a
        jr signal

; Step 5: takes a command's name, last byte first, and leaves the call to another ROM that has it.
; If none has, the steps go on.
pass_on ld a,NAME_WORDS
take_name
        in h,(c)
        in l,(c)
        push hl
        dec a
        jr nz,take_name
        ld a,HIDE
        call send_signal
        ld hl,0
        add hl,sp
        push ix
        call KL_FIND_COMMAND
        pop ix
        rept NAME_WORDS
        pop de
        endm
        push bc
        ld a,SHOW
        call send_signal
        pop bc
        jp nc,obey
        pop af
        rept REGISTERS/2-1
        pop de
        endm
        jp KL_FAR_PCHL

take_span
        in l,(c)
        in h,(c)
        in e,(c)
        in d,(c)
        ret

; Corrupts BC.
send_signal
        ld bc,SIGNAL
        out (c),a
        ret
