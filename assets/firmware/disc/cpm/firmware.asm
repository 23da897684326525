; Between CP/M's programs and the firmware. A program may use the alternate registers and IY, and
; keep a small stack anywhere. The firmware needs its own BC', and a stack that no ROM hides.

OWN_STACK_PAGE          equ #BF

; SET REG SAVE says with A=0 that the program uses the alternate registers, and otherwise that it
; leaves them to the firmware. Returns the old value in A.
cpm_set_register_saving
        push hl
        ld hl,cpm_shares_registers
        jp exchange_setting

; Where interrupts go while a program runs.
cpm_interrupt
        call cpm_enter_firmware
        dw cpm_serve_interrupt
        ret
cpm_serve_interrupt
        di
        jp INTERRUPT_ENTRY

; ENTER FIRMWARE calls the routine whose address follows the call, in the firmware's conditions.
; AF, BC, DE, HL and IX pass both ways.
cpm_enter_firmware
        di
        exx
        ex af,af'
        ld (cpm_spare_hl),hl
        pop hl
        inc hl
        inc hl
        push hl
        ld (cpm_spare_sp),sp
        ld sp,cpm_spare_af+2
        push af
        ld sp,(cpm_spare_sp)
        ld a,(cpm_spare_sp+1)
        cp OWN_STACK_PAGE
        jr z,cpm_on_firmware_stack
        ld sp,STACK_TOP
cpm_on_firmware_stack
        push iy
        push de
        push bc
        ld de,(cpm_spare_sp)
        push de
        ld de,(cpm_spare_hl)
        push de
        ld de,(cpm_spare_af)
        push de
        ld de,(INTERRUPT_ENTRY+1)
        push de
        ld de,(cpm_firmware_vector)
        ld (INTERRUPT_ENTRY+1),de
        ld de,cpm_leave_firmware
        push de
        dec hl
        ld d,(hl)
        dec hl
        ld e,(hl)
        push de
        ld a,(cpm_shares_registers)
        or a                            ; which also clears carry, as the firmware needs in AF'
        jr nz,cpm_entered
        ld bc,(cpm_firmware_bc)
cpm_entered
        ex af,af'
        exx
        ei
        ret

cpm_leave_firmware
        di
        exx
        ex af,af'
        ld (cpm_firmware_bc),bc
        pop hl
        ld (INTERRUPT_ENTRY+1),hl
        pop hl
        ld (cpm_spare_af),hl
        pop hl
        pop de
        ld (cpm_spare_sp),de
        pop de
        ld a,(cpm_shares_registers)
        or a
        jr nz,cpm_leaving
        ld b,d
        ld c,e
cpm_leaving
        pop de
        pop iy
        ld sp,cpm_spare_af
        pop af
        ld sp,(cpm_spare_sp)
        ex af,af'
        exx
        ei
        ret
