; The driver for the eight-bit printer port: a 2K background ROM that points the
; firmware's five printer calls at the port, so that PRINT #8 sends all eight bits.
;
;       pasmo printer-8bit.asm printer-8bit.rom
;
; |PRINT7 goes back to the CPC's own port, and |PRINT8 to this one.

KL_CURR_SELECTION       equ #B912
TXT_OUTPUT              equ #BB5A
MC_RESET_PRINTER        equ #BD28       ; then PRINT CHAR, BUSY PRINTER and SEND PRINTER
MC_WAIT_PRINTER         equ #BDF1

CONTROL                 equ #F8E0       ; bit 0 reads BUSY and writes STROBE, active low
DATA                    equ #F8E1

OP_JP                   equ #C3
OP_RET                  equ #C9
OP_FAR_CALL             equ #DF
LF                      equ 10
CR                      equ 13
LAST                    equ #80

; A jumpblock entry has three bytes, too few to reach a ROM and return. Each is
; made a jump to a gate in this ROM's workspace, which IY points to:
;
;       rst FAR_CALL : dw $+3 : ret : dw routine : db rom
;
; The gate is followed by the entry's own three bytes, for |PRINT7.
GATE                    equ 7
ENTRY                   equ 3
CALLS                   equ 5
WORKSPACE               equ CALLS*(GATE+ENTRY)

        org #C000

        db 1, 8, 1, 0                   ; a background ROM; mark, version, modification
        dw names
        jp start
        jp print8
        jp print7

names   db "8 BIT POR", "T"+LAST
        db "PRINT", "8"+LAST
        db "PRINT", "7"+LAST
        db 0

; Each entry, and the routine that replaces it. MC WAIT PRINTER has the first gate.
calls   dw MC_WAIT_PRINTER, wait
        dw MC_RESET_PRINTER, reset
        dw MC_RESET_PRINTER+ENTRY, char
        dw MC_RESET_PRINTER+2*ENTRY, busy
        dw MC_RESET_PRINTER+3*ENTRY, send

; Takes the workspace from the top of free memory, whose limits are DE and HL.
start   push de
        ld de,-WORKSPACE
        add hl,de
        push hl
        inc hl
        push hl
        call build_gates
        pop de
        call patch_all
        ld hl,sign_on
say     ld a,(hl)
        inc hl
        call TXT_OUTPUT                 ; which ignores the final zero
        or a
        jr nz,say
        pop hl
        pop de
        scf
        ret

sign_on db " 8-bit printer port", CR, LF, LF, 0

; Fills the workspace at HL.
build_gates
        ld de,calls
        ld a,CALLS
gate    push af
        ld a,(de)
        ld c,a
        inc de
        ld a,(de)
        ld b,a
        inc de
        push bc                         ; the entry
        ld (hl),OP_FAR_CALL
        inc hl
        ld b,h
        ld c,l
        inc bc
        inc bc
        inc bc
        ld (hl),c
        inc hl
        ld (hl),b
        inc hl
        ld (hl),OP_RET
        inc hl
        ex de,hl
        ldi                             ; the routine
        ldi
        call KL_CURR_SELECTION
        ld (de),a
        inc de
        ex (sp),hl
        ld bc,ENTRY
        ldir
        ex de,hl
        pop de
        pop af
        dec a
        jr nz,gate
        ret

; |PRINT8
print8  push iy
        pop de
        ; Points every entry at its gate in the workspace at DE.
patch_all
        ld bc,patch
        jr each_call

; |PRINT7
print7  push iy
        pop de
        ld bc,restore
        ; Calls BC five times, with an entry in HL and its gate in DE.
each_call
        ld hl,calls
        ld a,CALLS
next    push af
        push bc
        push hl
        push de
        ld a,(hl)
        inc hl
        ld h,(hl)
        ld l,a
        call call_bc
        pop hl
        ld de,GATE+ENTRY
        add hl,de
        ex de,hl
        pop hl
        ld bc,4
        add hl,bc
        pop bc
        pop af
        dec a
        jr nz,next
        ret

call_bc push bc
        ret

restore ex de,hl
        ld bc,GATE
        add hl,bc
        ld c,ENTRY
        ldir
        ret

; MC RESET PRINTER takes back the indirection, which a program may have diverted.
reset   push iy
        pop de
        ld hl,MC_WAIT_PRINTER
patch   ld (hl),OP_JP
        inc hl
        ld (hl),e
        inc hl
        ld (hl),d
        ret

; MC PRINT CHAR sends A, keeping BC. Carry is clear if the printer stayed busy.
char    push bc
        call MC_WAIT_PRINTER
        pop bc
        ret

; MC WAIT PRINTER gives up after about 0.4 seconds, as the firmware does.
wait    ld bc,52                        ; times 256 polls of 30 microseconds
poll    call busy
        jr nc,send
        djnz poll
        dec c
        jr nz,poll
        or a
        ret

; MC BUSY PRINTER sets carry if the printer is busy, and keeps every register.
busy    push bc
        ld bc,CONTROL
        in b,(c)
        rrc b
        pop bc
        ret

; MC SEND PRINTER sends A without looking at BUSY, and sets carry.
send    push bc
        ld bc,DATA
        out (c),a
        ld c,low CONTROL
        xor a
        out (c),a
        inc a
        out (c),a
        pop bc
        scf
        ret

        ds #C800-$, #FF                 ; the rest of a 2716
