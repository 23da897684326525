; The two serial channels that CP/M's BIOS provides for: a Z80 SIO, clocked by an 8253.

SIO_A_CONTROL           equ #FADD       ; a channel's data is at the address before
SIO_B_CONTROL           equ #FADF
SIO_RESET_CHANNEL       equ #18
SIO_RECEIVED            equ #01
SIO_CAN_SEND            equ #04
TIMER_0                 equ #FBDC
TIMER_CONTROL           equ #FBDF
TIMER_SQUARE_WAVE       equ #36
TIMER_SELECT            equ #40
TIMERS                  equ 3

; The SIO's registers that are set: the frame, the transmitter and the receiver.
sio_registers           db 4, 5, 3, 0

; SET SIO takes at HL those registers for each channel, then a count for each timer. Corrupts AF,
; BC, DE and HL.
serial_set_up
        ld bc,SIO_A_CONTROL
        call set_up_channel
        ld c,low SIO_B_CONTROL
        call set_up_channel
        ld b,high TIMER_0
        ld d,TIMER_SQUARE_WAVE
        ld e,low TIMER_0
set_up_timer
        ld c,low TIMER_CONTROL
        out (c),d
        ld c,e
        call send_next
        call send_next
        inc e
        ld a,d
        add a,TIMER_SELECT
        ld d,a
        cp TIMER_SQUARE_WAVE+TIMERS*TIMER_SELECT
        jr nz,set_up_timer
        ret

set_up_channel
        ld a,SIO_RESET_CHANNEL
        out (c),a
        ld de,sio_registers
set_up_register
        ld a,(de)
        or a
        ret z
        out (c),a
        inc de
        call send_next
        jr set_up_register

send_next
        ld a,(hl)
        inc hl
        out (c),a
        ret

; The channels, as devices. They corrupt BC and DE.
serial_a_in_status
        ld bc,SIO_A_CONTROL
        jr serial_in_status
serial_b_in_status
        ld bc,SIO_B_CONTROL
serial_in_status
        ld d,SIO_RECEIVED
        jr serial_status
serial_a_out_status
        ld bc,SIO_A_CONTROL
        jr serial_out_status
serial_b_out_status
        ld bc,SIO_B_CONTROL
serial_out_status
        ld d,SIO_CAN_SEND
serial_status
        in a,(c)
        and d
        ret z
        or #FF
        ret

serial_a_in
        ld bc,SIO_A_CONTROL
        jr serial_in
serial_b_in
        ld bc,SIO_B_CONTROL
serial_in
        call serial_in_status
        jr z,serial_in
        dec c
        in a,(c)
        ret

serial_a_out
        ld e,c
        ld bc,SIO_A_CONTROL
        jr serial_out
serial_b_out
        ld e,c
        ld bc,SIO_B_CONTROL
serial_out
        call serial_out_status
        jr z,serial_out
        dec c
        out (c),e
        ret
