; The Cassette Manager. A file is a series of blocks of up to 2K. A block is two records, its
; header and its data. A record is a leader, a sync byte, and segments of 256 bytes with a CRC each.

; A header.
CAS_NAME_SIZE           equ 16          ; padded with zeros
CAS_NUMBER              equ 16          ; of the block, from 1
CAS_LAST                equ 17
CAS_TYPE                equ 18
CAS_LENGTH              equ 19          ; of the block
CAS_ADDRESS             equ 21
CAS_FIRST               equ 23
CAS_FILE_LENGTH         equ 24
CAS_ENTRY               equ 26
CAS_HEADER_SIZE         equ 64

; A stream is its state, its buffer, a pointer into that, and a header.
CAS_CLOSED              equ 0
CAS_OPENED              equ 1
CAS_BY_FILE             equ 2
CAS_ESCAPED             equ 3
CAS_BY_CHARACTER        equ 5

CAS_BLOCK_SIZE          equ #800
CAS_TYPE_ASCII          equ #16
CAS_SYNC_HEADER         equ #2C
CAS_SYNC_DATA           equ #16
CAS_WRONG_STATE         equ #0E
CAS_END_OF_FILE         equ #0F

CAS_DEFAULT_HALF_ZERO   equ 333         ; microseconds: 1,000 baud
CAS_DEFAULT_PRECOMP     equ 25
CAS_SPIN_UP             equ 228         ; hundredths of a second, which interrupts stretch
CAS_TEN_MILLISECONDS    equ 10000/7     ; turns of a loop
CAS_KEY_ESC             equ 66
CAS_MOTOR_OFF           equ 8           ; for PPI_CONTROL; add 1 for on

cas_quiet               equ #B118       ; not zero: no prompts or progress
cas_in_state            equ #B11A
cas_in_buffer           equ #B11B
cas_in_pointer          equ #B11D
cas_in_header           equ #B11F       ; its length counts down as characters are read
cas_out_state           equ #B15F
cas_out_buffer          equ #B160
cas_out_pointer         equ #B162
cas_out_header          equ #B164
cas_found               equ #B1A4       ; the header that was last read from the tape
cas_last_bit            equ #B1E4       ; 0 or &FF, as last written
cas_sync                equ #B1E5
cas_stack               equ #B1E6       ; SP as the record began, for leaving it early
cas_threshold           equ #B1E8       ; between the lengths of a zero and a one
cas_precomp             equ #B1E9       ; these two in units of 4 microseconds
cas_half_zero           equ #B1EA
cas_crc                 equ #B1EB

; CAS INITIALISE closes both streams, stops the motor, and sets 1,000 baud and messages on.
; Corrupts AF and HL.
cas_initialise
        call cas_stop_motor
        xor a
        ld (cas_in_state),a
        ld (cas_out_state),a
        ld (cas_quiet),a
        ld hl,CAS_DEFAULT_HALF_ZERO
        ld a,CAS_DEFAULT_PRECOMP
; CAS SET SPEED takes half a zero bit in HL and the precompensation in A, both in microseconds.
; Corrupts AF and HL.
cas_set_speed
        srl a
        srl a
        srl h
        rr l
        srl h
        rr l
        ld h,l
        ld l,a
        ld (cas_precomp),hl
        ret

; CAS NOISY turns prompts and progress on if A is zero, and otherwise off.
cas_noisy
        ld (cas_quiet),a
        ret

; CAS STOP MOTOR, CAS START MOTOR, and CAS RESTORE MOTOR to state A. Each returns the state before
; in A, with carry clear if ESC cut short the wait for speed.
cas_stop_motor
        xor a
        jr cas_restore_motor
cas_start_motor
        ld a,PPI_C_MOTOR
cas_restore_motor
        push bc
        push hl
        and PPI_C_MOTOR
        ld h,a
        ld b,high PPI_C
        in a,(c)
        and PPI_C_MOTOR
        ld l,a
        ld a,h
        add a,#FF
        ld a,CAS_MOTOR_OFF/2
        rla
        inc b                           ; PPI_CONTROL
        out (c),a
        ld a,l
        cp h
        ccf
        call nc,cas_spin_up             ; only if it was off and is now on
        ld a,l
        pop hl
        pop bc
        ret

; Waits about 2.6 seconds. Carry is clear if ESC is pressed. Corrupts A and BC.
cas_spin_up
        ld b,CAS_SPIN_UP
cas_spin_tick
        push bc
        push hl
        ld a,CAS_KEY_ESC
        call km_test_key
        pop hl
        ld bc,CAS_TEN_MILLISECONDS
        call z,cas_wait
        pop bc
        scf
        ccf
        ret nz
        djnz cas_spin_tick
        scf
        ret

; Waits for BC turns of its loop, and sets zero. Corrupts A and BC.
cas_wait
        dec bc
        ld a,b
        or c
        jr nz,cas_wait
        ret

; Opens the stream at IX, for the file whose name is the B characters at HL, with the buffer at DE.
; Returns carry set and the header in HL, or fails if the stream is in use.
cas_open
        ld a,(ix+0)
        or a
        ld a,CAS_WRONG_STATE
        ret nz
        push ix
        ex (sp),hl
        inc (hl)                        ; CAS_OPENED
        ld c,2
cas_open_pointers
        inc hl
        ld (hl),e
        inc hl
        ld (hl),d
        dec c
        jr nz,cas_open_pointers
        inc hl
        pop de
        push hl
        inc b
        ld c,CAS_HEADER_SIZE
cas_open_header
        ld a,c
        cp CAS_HEADER_SIZE-CAS_NAME_SIZE+1
        jr c,cas_open_pad
        djnz cas_open_letter
        inc b
cas_open_pad
        xor a
        jr cas_open_store
cas_open_letter
        ex de,hl
        rst RAM_LAM
        ex de,hl
        inc de
        call cas_upper_case
cas_open_store
        ld (hl),a
        inc hl
        dec c
        jr nz,cas_open_header
        ld b,CAS_HEADER_SIZE
cas_open_trim                           ; spaces at the name's end count for nothing
        dec hl
        ld a,(hl)
        and #FF-" "
        jr nz,cas_open_named
        ld (hl),a
        djnz cas_open_trim
cas_open_named
        pop hl
CAS_STREAM_HEADER       equ cas_in_header-cas_in_state
        dec (ix+CAS_STREAM_HEADER+CAS_FIRST)
        inc (ix+CAS_STREAM_HEADER+CAS_NUMBER)
        ld (ix+CAS_STREAM_HEADER+CAS_TYPE),CAS_TYPE_ASCII
        scf
        ret

cas_upper_case
        cp "z"+1
        ret nc
        cp "a"
        ret c
        xor "a"-"A"
        ret

; Commits the stream at HL to being used in manner B. Zero is set if it may be; if not, A and the
; flags are those of the error.
cas_use ld a,(hl)
        cp b
        ret z
        xor CAS_OPENED
        ld a,CAS_WRONG_STATE
        ret nz
        ld (hl),b
        ret

        include "cassette/input.asm"
        include "cassette/output.asm"
        include "cassette/messages.asm"
        include "cassette/records.asm"
