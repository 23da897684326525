; For an emulator that types, and wants to see from the stack what the program is doing about the
; keyboard. Nothing on the CPC reads this. It is found by its text.

        db "KEY MANAGER"
        dw km_wait_char, km_read_char   ; each pair is the start of a routine and its end
        dw km_wait_key, km_read_key
        dw km_read_char, km_flush
        dw km_read_key, km_translate
        dw km_test_key, km_get_joystick
        dw km_read_lines, km_changed_row
