; The keywords. Toolkit ROMs read these lists, so their form and their places are fixed.
;
; There is a list for each first letter, which is left out, and one for the signs. A keyword is
; followed by its token, or a function's number. The first match wins. A space matches any number
; of spaces, or none; so does GAP, which LIST does not show.

GAP                     equ TAB

        at INSIDE_KEYWORD_INDEX
keyword_index
        dw words_a, words_b, words_c, words_d, words_e, words_f, words_g, words_h, words_i
        dw words_j, words_k, words_l, words_m, words_n, words_o, words_p, words_q, words_r
        dw words_s, words_t, words_u, words_v, words_w, words_x, words_y, words_z

words_a db "B", "S"+NAME_END, #00               ; ABS
        db "FTE", "R"+NAME_END, #80             ; AFTER
        db "N", "D"+NAME_END, #FA               ; AND
        db "S", "C"+NAME_END, #01               ; ASC
        db "T", "N"+NAME_END, #02               ; ATN
        db "UT", "O"+NAME_END, #81              ; AUTO
        db 0
words_b db "IN", "$"+NAME_END, #71              ; BIN$
        db "ORDE", "R"+NAME_END, #82            ; BORDER
        db 0
words_c db "AL", "L"+NAME_END, #83              ; CALL
        db "A", "T"+NAME_END, #84               ; CAT
        db "HAI", "N"+NAME_END, #85             ; CHAIN
        db "HR", "$"+NAME_END, #03              ; CHR$
        db "IN", "T"+NAME_END, #04              ; CINT
        db "LEA", "R"+NAME_END, #86             ; CLEAR
        db "L", "G"+NAME_END, #87               ; CLG
        db "LOSEI", "N"+NAME_END, #88           ; CLOSEIN
        db "LOSEOU", "T"+NAME_END, #89          ; CLOSEOUT
        db "L", "S"+NAME_END, #8A               ; CLS
        db "ON", "T"+NAME_END, #8B              ; CONT
        db "OPYCHR", "$"+NAME_END, #7E          ; COPYCHR$
        db "O", "S"+NAME_END, #05               ; COS
        db "REA", "L"+NAME_END, #06             ; CREAL
        db "URSO", "R"+NAME_END, #E1            ; CURSOR
        db 0
words_d db "AT", "A"+NAME_END, #8C              ; DATA
        db "EC", "$"+NAME_END, #72              ; DEC$
        db "E", "F"+NAME_END, #8D               ; DEF
        db "EFIN", "T"+NAME_END, #8E            ; DEFINT
        db "EFREA", "L"+NAME_END, #8F           ; DEFREAL
        db "EFST", "R"+NAME_END, #90            ; DEFSTR
        db "E", "G"+NAME_END, #91               ; DEG
        db "ELET", "E"+NAME_END, #92            ; DELETE
        db "ER", "R"+NAME_END, #49              ; DERR
        db "I"+NAME_END, #DB                    ; DI
        db "I", "M"+NAME_END, #93               ; DIM
        db "RA", "W"+NAME_END, #94              ; DRAW
        db "RAW", "R"+NAME_END, #95             ; DRAWR
        db 0
words_e db "DI", "T"+NAME_END, #96              ; EDIT
        db "I"+NAME_END, #DC                    ; EI
        db "LS", "E"+NAME_END, #97              ; ELSE
        db "N", "D"+NAME_END, #98               ; END
        db "N", "T"+NAME_END, #99               ; ENT
        db "N", "V"+NAME_END, #9A               ; ENV
        db "O", "F"+NAME_END, #40               ; EOF
        db "RAS", "E"+NAME_END, #9B             ; ERASE
        db "R", "L"+NAME_END, #E3               ; ERL
        db "R", "R"+NAME_END, #41               ; ERR
        db "RRO", "R"+NAME_END, #9C             ; ERROR
        db "VER", "Y"+NAME_END, #9D             ; EVERY
        db "X", "P"+NAME_END, #07               ; EXP
        db 0
words_f db "IL", "L"+NAME_END, #DD              ; FILL
        db "I", "X"+NAME_END, #08               ; FIX
        db "N"+NAME_END, #E4                    ; FN
        db "O", "R"+NAME_END, #9E               ; FOR
        db "RAM", "E"+NAME_END, #E0             ; FRAME
        db "R", "E"+NAME_END, #09               ; FRE
        db 0
words_g db "O", GAP, "SU", "B"+NAME_END, #9F    ; GOSUB
        db "O", GAP, "T", "O"+NAME_END, #A0     ; GOTO
        db "RAPHIC", "S"+NAME_END, #DE          ; GRAPHICS
        db 0
words_h db "EX", "$"+NAME_END, #73              ; HEX$
        db "IME", "M"+NAME_END, #42             ; HIMEM
        db 0
words_i db "F"+NAME_END, #A1                    ; IF
        db "N", "K"+NAME_END, #A2               ; INK
        db "NKEY", "$"+NAME_END, #43            ; INKEY$
        db "NKE", "Y"+NAME_END, #0A             ; INKEY
        db "N", "P"+NAME_END, #0B               ; INP
        db "NPU", "T"+NAME_END, #A3             ; INPUT
        db "NST", "R"+NAME_END, #74             ; INSTR
        db "N", "T"+NAME_END, #0C               ; INT
        db 0
words_j db "O", "Y"+NAME_END, #0D               ; JOY
        db 0
words_k db "E", "Y"+NAME_END, #A4               ; KEY
        db 0
words_l db "EFT", "$"+NAME_END, #75             ; LEFT$
        db "E", "N"+NAME_END, #0E               ; LEN
        db "E", "T"+NAME_END, #A5               ; LET
        db "IN", "E"+NAME_END, #A6              ; LINE
        db "IS", "T"+NAME_END, #A7              ; LIST
        db "OA", "D"+NAME_END, #A8              ; LOAD
        db "OCAT", "E"+NAME_END, #A9            ; LOCATE
        db "O", "G"+NAME_END, #0F               ; LOG
        db "OG1", "0"+NAME_END, #10             ; LOG10
        db "OWER", "$"+NAME_END, #11            ; LOWER$
        db 0
words_m db "AS", "K"+NAME_END, #DF              ; MASK
        db "A", "X"+NAME_END, #76               ; MAX
        db "EMOR", "Y"+NAME_END, #AA            ; MEMORY
        db "ERG", "E"+NAME_END, #AB             ; MERGE
        db "ID", "$"+NAME_END, #AC              ; MID$
        db "I", "N"+NAME_END, #77               ; MIN
        db "O", "D"+NAME_END, #FB               ; MOD
        db "OD", "E"+NAME_END, #AD              ; MODE
        db "OV", "E"+NAME_END, #AE              ; MOVE
        db "OVE", "R"+NAME_END, #AF             ; MOVER
        db 0
words_n db "E", "W"+NAME_END, #B1               ; NEW
        db "EX", "T"+NAME_END, #B0              ; NEXT
        db "O", "T"+NAME_END, #FE               ; NOT
        db 0
words_o db "N BREA", "K"+NAME_END, #B3          ; ON BREAK
        db "N ERROR GO", GAP, "TO ", "0"+NAME_END, #B4 ; ON ERROR GOTO 0
        db "N S", "Q"+NAME_END, #B5             ; ON SQ
        db "N"+NAME_END, #B2                    ; ON
        db "PENI", "N"+NAME_END, #B6            ; OPENIN
        db "PENOU", "T"+NAME_END, #B7           ; OPENOUT
        db "R"+NAME_END, #FC                    ; OR
        db "RIGI", "N"+NAME_END, #B8            ; ORIGIN
        db "U", "T"+NAME_END, #B9               ; OUT
        db 0
words_p db "APE", "R"+NAME_END, #BA             ; PAPER
        db "EE", "K"+NAME_END, #12              ; PEEK
        db "E", "N"+NAME_END, #BB               ; PEN
        db "I"+NAME_END, #44                    ; PI
        db "LO", "T"+NAME_END, #BC              ; PLOT
        db "LOT", "R"+NAME_END, #BD             ; PLOTR
        db "OK", "E"+NAME_END, #BE              ; POKE
        db "O", "S"+NAME_END, #78               ; POS
        db "RIN", "T"+NAME_END, #BF             ; PRINT
        db 0
words_q db 0
words_r db "A", "D"+NAME_END, #C1               ; RAD
        db "ANDOMIZ", "E"+NAME_END, #C2         ; RANDOMIZE
        db "EA", "D"+NAME_END, #C3              ; READ
        db "ELEAS", "E"+NAME_END, #C4           ; RELEASE
        db "E", "M"+NAME_END, #C5               ; REM
        db "EMAI", "N"+NAME_END, #13            ; REMAIN
        db "ENU", "M"+NAME_END, #C6             ; RENUM
        db "ESTOR", "E"+NAME_END, #C7           ; RESTORE
        db "ESUM", "E"+NAME_END, #C8            ; RESUME
        db "ETUR", "N"+NAME_END, #C9            ; RETURN
        db "IGHT", "$"+NAME_END, #79            ; RIGHT$
        db "N", "D"+NAME_END, #45               ; RND
        db "OUN", "D"+NAME_END, #7A             ; ROUND
        db "U", "N"+NAME_END, #CA               ; RUN
        db 0
words_s db "AV", "E"+NAME_END, #CB              ; SAVE
        db "G", "N"+NAME_END, #14               ; SGN
        db "I", "N"+NAME_END, #15               ; SIN
        db "OUN", "D"+NAME_END, #CC             ; SOUND
        db "PACE", "$"+NAME_END, #16            ; SPACE$
        db "P", "C"+NAME_END, #E5               ; SPC
        db "PEE", "D"+NAME_END, #CD             ; SPEED
        db "Q"+NAME_END, #17                    ; SQ
        db "Q", "R"+NAME_END, #18               ; SQR
        db "TE", "P"+NAME_END, #E6              ; STEP
        db "TO", "P"+NAME_END, #CE              ; STOP
        db "TR", "$"+NAME_END, #19              ; STR$
        db "TRING", "$"+NAME_END, #7B           ; STRING$
        db "WA", "P"+NAME_END, #E7              ; SWAP
        db "YMBO", "L"+NAME_END, #CF            ; SYMBOL
        db 0
words_t db "A", "B"+NAME_END, #EA               ; TAB
        db "A", "G"+NAME_END, #D0               ; TAG
        db "AGOF", "F"+NAME_END, #D1            ; TAGOFF
        db "A", "N"+NAME_END, #1A               ; TAN
        db "ES", "T"+NAME_END, #7C              ; TEST
        db "EST", "R"+NAME_END, #7D             ; TESTR
        db "HE", "N"+NAME_END, #EB              ; THEN
        db "IM", "E"+NAME_END, #46              ; TIME
        db "O"+NAME_END, #EC                    ; TO
        db "ROF", "F"+NAME_END, #D2             ; TROFF
        db "RO", "N"+NAME_END, #D3              ; TRON
        db 0
words_u db "N", "T"+NAME_END, #1B               ; UNT
        db "PPER", "$"+NAME_END, #1C            ; UPPER$
        db "SIN", "G"+NAME_END, #ED             ; USING
        db 0
words_v db "A", "L"+NAME_END, #1D               ; VAL
        db "PO", "S"+NAME_END, #7F              ; VPOS
        db 0
words_w db "AI", "T"+NAME_END, #D4              ; WAIT
        db "EN", "D"+NAME_END, #D5              ; WEND
        db "HIL", "E"+NAME_END, #D6             ; WHILE
        db "IDT", "H"+NAME_END, #D7             ; WIDTH
        db "INDO", "W"+NAME_END, #D8            ; WINDOW
        db "RIT", "E"+NAME_END, #D9             ; WRITE
        db 0
words_x db "O", "R"+NAME_END, #FD               ; XOR
        db "PO", "S"+NAME_END, #47              ; XPOS
        db 0
words_y db "PO", "S"+NAME_END, #48              ; YPOS
        db 0
words_z db "ON", "E"+NAME_END, #DA              ; ZONE
        db 0

        at INSIDE_SIGNS
signs   db ">", GAP, "="+NAME_END, #F0
        db "=", GAP, ">"+NAME_END, #F0
        db "<", GAP, ">"+NAME_END, #F2
        db "<", GAP, "="+NAME_END, #F3
        db "=", GAP, "<"+NAME_END, #F3
        db ">"+NAME_END, #EE
        db "="+NAME_END, #EF
        db "<"+NAME_END, #F1
        db "+"+NAME_END, #F4
        db "-"+NAME_END, #F5
        db "*"+NAME_END, #F6
        db "/"+NAME_END, #F7
        db "^"+NAME_END, #F8
        db BACKSLASH+NAME_END, #F9
        db APOSTROPHE+NAME_END, #C0
        db "?"+NAME_END, #BF
        db 0
