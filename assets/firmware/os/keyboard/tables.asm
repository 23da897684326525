; What each key gives, a row of the matrix to a line. Two tables for copy_block.

km_defaults
        db 3*KM_KEYS+KM_ROWS
        dw km_default_tables

        ; Alone.
        db #F0, #F3, #F1, #89, #86, #83, #8B, #8A       ; up right down f9 f6 f3 ENTER f.
        db #F2, #E0, #87, #88, #85, #81, #82, #80       ; left COPY f7 f8 f5 f1 f2 f0
        db #10, "[", #0D, "]", #84, #FF, #5C, #FF       ; CLR [ RETURN ] f4 SHIFT \ CONTROL
        db "^", "-", "@", "p", ";", ":", "/", "."
        db "0", "9", "o", "i", "l", "k", "m", ","
        db "8", "7", "u", "y", "h", "j", "n", " "
        db "6", "5", "r", "t", "g", "f", "b", "v"
        db "4", "3", "e", "w", "s", "d", "c", "x"
        db "1", "2", #FC, "q", #09, "a", #FD, "z"       ; 1 2 ESC Q TAB A CAPS-LOCK Z
        db #0B, #0A, #08, #09, "X", "Z", #FF, #7F       ; joystick 0, DEL

        ; With SHIFT.
        db #F4, #F7, #F5, #89, #86, #83, #8B, #8A
        db #F6, #E0, #87, #88, #85, #81, #82, #80
        db #10, "{", #0D, "}", #84, #FF, "`", #FF
        db #A3, "=", "|", "P", "+", "*", "?", ">"
        db "_", ")", "O", "I", "L", "K", "M", "<"
        db "(", "'", "U", "Y", "H", "J", "N", " "
        db "&", "%", "R", "T", "G", "F", "B", "V"
        db "$", "#", "E", "W", "S", "D", "C", "X"
        db "!", #22, #FC, "Q", #09, "A", #FD, "Z"
        db #0B, #0A, #08, #09, "X", "Z", #FF, #7F

        ; With CONTROL.
        db #F8, #FB, #F9, #89, #86, #83, #8C, #8A
        db #FA, #E0, #87, #88, #85, #81, #82, #80
        db #10, #1B, #0D, #1D, #84, #FF, #1C, #FF
        db #1E, #FF, #00, #10, #FF, #FF, #FF, #FF
        db #1F, #FF, #0F, #09, #0C, #0B, #0D, #FF
        db #FF, #FF, #15, #19, #08, #0A, #0E, #FF
        db #FF, #FF, #12, #14, #07, #06, #02, #16
        db #FF, #FF, #05, #17, #13, #04, #03, #18
        db #FF, "~", #FC, #11, #E1, #01, #FE, #1A
        db #FF, #FF, #FF, #FF, #FF, #FF, #FF, #7F

        ; Which keys repeat: not the function keys, ENTER, RETURN, ESC, TAB, CAPS LOCK or fire.
        db #07, #03, #4B, #FF, #FF, #FF, #FF, #FF, #AB, #8F

        db 8
        dw km_plain_table
        dw km_default_tables, km_default_tables+KM_KEYS
        dw km_default_tables+2*KM_KEYS, km_default_tables+3*KM_KEYS
