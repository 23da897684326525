; Stands in for the person who runs one of Kevin Thacker's tests: it presses the keys, and copies what
; is shown to the printer. It goes just below the program, and answers.inc has the keys.
;
; Assemble with ORIGIN and PROGRAM, which is the program's entry.

KM_WAIT_CHAR    equ &BB06
TXT_OUTPUT      equ &BB5A
HOME            equ &BE80       ; between the disc ROM's variables and the stack
PRINTER         equ &EF
PPI_PORT_B      equ &F5
STROBE          equ &80
MARK            equ 2           ; precedes each character, as some tests write to every port
END_OF_NAME     equ 9
LD_E_HL         equ &5E         ; follows the call that prints the dash after a test's name
JP_NN           equ &C3
JR_SELF         equ &FE18
MOVED           equ HOME - resident

        org ORIGIN
        di
        ld hl,TXT_OUTPUT
        ld de,firmware_output
        ld bc,3
        ldir
        ld hl,resident
        ld de,HOME
        ld bc,finish - resident
        ldir
        ld a,JP_NN
        ld (TXT_OUTPUT),a
        ld (KM_WAIT_CHAR),a
        ld hl,output + MOVED
        ld (TXT_OUTPUT + 1),hl
        ld hl,key + MOVED
        ld (KM_WAIT_CHAR + 1),hl
        ld hl,JR_SELF           ; the programs end with RST 0, which would clear their last words
        ld (0),hl
        ei
; PPI's "port b read (vsync on)" passes only if its 6 ms miss VSYNC, as its notes admit. A real key
; fixes the place in the frame at which the tests begin, and so does this, to one at which they do.
        ld b,PPI_PORT_B
flyback:
        in a,(c)
        rra
        jr c,flyback
scan:   in a,(c)
        rra
        jr nc,scan
        rept 4
        halt
        endm
        jp PROGRAM

resident:
output: ex (sp),hl
        push af
        push bc
        ld c,a
        cp '-'
        jr nz,copy
        ld a,(hl)
        cp LD_E_HL
        jr nz,copy
        ld c,END_OF_NAME
copy:   ld a,MARK
        call print + MOVED
        ld a,c
        call print + MOVED
        pop bc
        pop af
        ex (sp),hl
firmware_output:
        defs 3

print:  ld b,PRINTER
        out (c),a
        xor STROBE
        out (c),a
        xor STROBE
        out (c),a
        ret

; Gives the answers in turn, and then spaces.
key:    push hl
        ld hl,(next + MOVED)
        ld a,(hl)
        inc hl
        or a
        jr nz,answer
        dec hl
        ld a,' '
answer: ld (next + MOVED),hl
        pop hl
        scf
        ret

next:   defw answers + MOVED
answers:
        include "answers.inc"
        defb 0
finish:
