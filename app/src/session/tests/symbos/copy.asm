; A SymbOS application that has the system copy C:\OLD.DAT to C:\NEW.DAT.
;
; pasmo copy.asm copy.exe

BUFFER_SIZE     equ 8192
SYSTEM_PROCESS  equ 3
FILE_MANAGER    equ 26
FILE_NEW        equ 17
FILE_OPEN       equ 18
FILE_CLOSE      equ 19
FILE_INPUT      equ 20
FILE_OUTPUT     equ 21
SLEEP_FOR_MAIL  equ &08
SEND            equ &10
YIELD           equ &30

        org &1000
header: defw data - header, transfer - data, relocations - transfer, header
        defw (finish - relocations) / 2, stack - transfer, 0
bank:   defb 0, "Copy"
        defs header + 48 - $
        defb "SymExe10"
        defw 0, BUFFER_SIZE, 0
        defs header + 256 - $

; The system relocates the address in each instruction that has a label of the form atN.
start:
at1:    ld hl,old
        ld de,FILE_OPEN << 8 | FILE_INPUT
at2:    call whole_file
at3:    ld hl,new
        ld de,FILE_NEW << 8 | FILE_OUTPUT
at4:    call whole_file
rest:   rst YIELD
        jr rest

; Opens the file named at HL with function D, moves its bytes with function E, and closes it.
whole_file:
at5:    ld iy,message
        push de
        ld (iy + 3),0
        ld (iy + 8),l
        ld (iy + 9),h
at6:    ld a,(bank)
        ld (iy + 11),a
        ld a,d
at7:    call ask
        pop de
        ld d,(iy + 3)
        push de
at8:    ld hl,(length)
at9:    ld (message + 4),hl
at10:   ld hl,data
at11:   ld (message + 8),hl
at12:   ld a,(bank)
        ld (iy + 6),a
        ld a,e
at13:   call ask
at14:   ld hl,(message + 4)
at15:   ld (length),hl
        pop de
        ld (iy + 3),d
        ld a,FILE_CLOSE

; Calls the file manager's function A. The message holds AF, BC, DE, HL and IX, there and back.
ask:    ld (iy + 0),FILE_MANAGER
        ld (iy + 1),a
at16:   ld ix,(process)
        ld ixh,SYSTEM_PROCESS
        rst SEND
wait:
at17:   ld iy,message
at18:   ld ix,(process)
        ld ixh,SYSTEM_PROCESS
        rst SLEEP_FOR_MAIL
        dec ixl
        jr nz,wait
at19:   ld iy,message
        ret

old:    defb "C:\\OLD.DAT", 0
new:    defb "C:\\NEW.DAT", 0
length: defw BUFFER_SIZE

data:   defb 0

transfer:
        defs 64
stack:  defs 12
entry:  defw start
process:
        defb 0
message:
        defs 14

relocations:
        defw at1 + 1, at2 + 1, at3 + 1, at4 + 1, at5 + 2, at6 + 1, at7 + 1, at8 + 1, at9 + 1
        defw at10 + 1, at11 + 1, at12 + 1, at13 + 1, at14 + 1, at15 + 1, at16 + 2, at17 + 2
        defw at18 + 2, at19 + 2, entry
finish:
