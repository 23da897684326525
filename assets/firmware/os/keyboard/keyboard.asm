; The key manager. A key's number is eight times its row, plus its bit.

KM_ROWS                 equ 10
KM_KEYS                 equ 8*KM_ROWS
KM_MODIFIER_ROW         equ 2
KM_SHIFT                equ #20         ; in that row
KM_CONTROL              equ #80
KM_ESCAPE_ROW           equ 8
KM_ESCAPE               equ #04

; Translations that are not characters.
KM_FIRST_TOKEN          equ #80         ; each of which stands for a string
KM_TOKENS               equ 32
KM_BREAK_MARK           equ #EF
KM_CAPS_LOCK            equ #FD
KM_SHIFT_LOCK           equ #FE
KM_NOTHING              equ #FF

km_default_tables       equ #B496       ; plain, shifted, control, and which keys repeat
km_default_strings      equ #B590
KM_DEFAULT_STRINGS_SIZE equ 152
km_string_position      equ #B628
km_string_token         equ #B629       ; the string that is being read, or zero
km_returned             equ #B62A       ; the character that was put back, or KM_NOTHING
km_strings              equ #B62B       ; each is a length and the characters
km_strings_limit        equ #B62D
km_strings_end          equ #B62F
km_shift_lock           equ #B631
km_caps_lock            equ #B632
km_repeat_period        equ #B633
km_repeat_delay         equ #B634
km_state                equ #B635       ; a bit for each key: down in this scan or the last
km_lines                equ #B63F       ; as they were read, with a key that is down as zero
km_new_state            equ #B649       ; what km_state is about to be
km_repeat_count         equ #B653
km_repeat_row           equ #B654       ; of the latest key, the only one that may repeat
km_repeat_bit           equ #B655
km_break_armed          equ #B656
km_break_block          equ #B657
km_buffer               equ #B65E       ; a ring; each is a row plus modifiers, and a bit
KM_BUFFER_KEYS          equ 20
km_buffer_room          equ #B686       ; plus one
km_buffer_in            equ #B687
km_buffer_used          equ #B688       ; plus one
km_buffer_out           equ #B689
km_buffer_count         equ #B68A
km_plain_table          equ #B68B
km_shift_table          equ #B68D
km_control_table        equ #B68F
km_repeat_table         equ #B691

; Sets up everything. Corrupts AF, BC, DE and HL.
km_initialise
        ld hl,km_shift_lock
        ld b,km_break_armed-km_shift_lock
        call clear_bytes
        ld hl,km_lines
        ld b,KM_ROWS
        dec a
        call fill_bytes
        ld hl,30*256+2
        call km_set_delay
        ld hl,km_defaults
        call copy_block
        call copy_block

; Takes back the indirections, and resets the buffer, the strings and the break. Corrupts AF, BC,
; DE and HL.
km_reset
        di
        call copy_inline
        db 5
        dw km_buffer_room
        db KM_BUFFER_KEYS+1, 0, 1, 0, 0
        call copy_inline
        db 3
        dw IND_KM_TEST_BREAK
        jp ind_km_test_break
        call copy_inline
        db 3
        dw IND_KM_SCAN_KEYS
        jp ind_km_scan_keys
        call km_forget_characters
        ld de,km_default_strings
        ld hl,KM_DEFAULT_STRINGS_SIZE
        call km_exp_buffer
        jp km_disarm_break
