; The keywords, by first letter, which is left out. Each ends with its token, or a function's
; number, which no character of a keyword can be mistaken for. The first match wins.
;
; A space matches any number of spaces, or none. So does GAP, which LIST does not show.

GAP                     equ "#"
LAST_KEYWORD_CHARACTER  equ "^"
BARE                    equ #20         ; lifts the numbers of bare functions clear of the letters

keyword_index
        dw words_a, words_b, words_c, words_d, words_e, words_f, words_g
        dw words_h, words_i, words_j, words_k, words_l, words_m, words_n
        dw words_o, words_p, words_q, words_r, words_s, words_t, words_u
        dw words_v, words_w, words_x, words_y, words_z, signs, keywords_end

words_a db "BS", #00,  "FTER", #80,  "ND", #FA,  "SC", #01
        db "TN", #02,  "UTO", #81
words_b db "IN$", #71,  "ORDER", #82
words_c db "ALL", #83,  "AT", #84,  "HAIN", #85,  "HR$", #03
        db "INT", #04,  "LEAR", #86,  "LG", #87,  "LOSEIN", #88
        db "LOSEOUT", #89,  "LS", #8A,  "ONT", #8B,  "OPYCHR$", #7E
        db "OS", #05,  "REAL", #06,  "URSOR", #E1
words_d db "ATA", #8C,  "EC$", #72,  "EF", #8D,  "EFINT", #8E
        db "EFREAL", #8F,  "EFSTR", #90,  "EG", #91,  "ELETE", #92
        db "ERR", #49+BARE,  "I", #DB,  "IM", #93,  "RAW", #94
        db "RAWR", #95
words_e db "DIT", #96,  "I", #DC,  "LSE", #97,  "ND", #98
        db "NT", #99,  "NV", #9A,  "OF", #40+BARE,  "RASE", #9B
        db "RL", #E3,  "RR", #41+BARE,  "RROR", #9C,  "VERY", #9D
        db "XP", #07
words_f db "ILL", #DD,  "IX", #08,  "N", #E4,  "OR", #9E
        db "RAME", #E0,  "RE", #09
words_g db "O#SUB", #9F,  "O#TO", #A0,  "RAPHICS", #DE
words_h db "EX$", #73,  "IMEM", #42+BARE
words_i db "F", #A1,  "NK", #A2,  "NKEY$", #43+BARE,  "NKEY", #0A
        db "NP", #0B,  "NPUT", #A3,  "NSTR", #74,  "NT", #0C
words_j db "OY", #0D
words_k db "EY", #A4
words_l db "EFT$", #75,  "EN", #0E,  "ET", #A5,  "INE", #A6
        db "IST", #A7,  "OAD", #A8,  "OCATE", #A9,  "OG", #0F
        db "OG10", #10,  "OWER$", #11
words_m db "ASK", #DF,  "AX", #76,  "EMORY", #AA,  "ERGE", #AB
        db "ID$", #AC,  "IN", #77,  "OD", #FB,  "ODE", #AD
        db "OVE", #AE,  "OVER", #AF
words_n db "EW", #B1,  "EXT", #B0,  "OT", #FE
words_o db "N BREAK", #B3,  "N ERROR GO#TO 0", #B4,  "N SQ", #B5,  "N", #B2
        db "PENIN", #B6,  "PENOUT", #B7,  "R", #FC,  "RIGIN", #B8
        db "UT", #B9
words_p db "APER", #BA,  "EEK", #12,  "EN", #BB,  "I", #44+BARE
        db "LOT", #BC,  "LOTR", #BD,  "OKE", #BE,  "OS", #78
        db "RINT", #BF
words_q
words_r db "AD", #C1,  "ANDOMIZE", #C2,  "EAD", #C3,  "ELEASE", #C4
        db "EM", #C5,  "EMAIN", #13,  "ENUM", #C6,  "ESTORE", #C7
        db "ESUME", #C8,  "ETURN", #C9,  "IGHT$", #79,  "ND", #45+BARE
        db "OUND", #7A,  "UN", #CA
words_s db "AVE", #CB,  "GN", #14,  "IN", #15,  "OUND", #CC
        db "PACE$", #16,  "PC", #E5,  "PEED", #CD,  "Q", #17
        db "QR", #18,  "TEP", #E6,  "TOP", #CE,  "TR$", #19
        db "TRING$", #7B,  "WAP", #E7,  "YMBOL", #CF
words_t db "AB", #EA,  "AG", #D0,  "AGOFF", #D1,  "AN", #1A
        db "EST", #7C,  "ESTR", #7D,  "HEN", #EB,  "IME", #46+BARE
        db "O", #EC,  "ROFF", #D2,  "RON", #D3
words_u db "NT", #1B,  "PPER$", #1C,  "SING", #ED
words_v db "AL", #1D,  "POS", #7F
words_w db "AIT", #D4,  "END", #D5,  "HILE", #D6,  "IDTH", #D7
        db "INDOW", #D8,  "RITE", #D9
words_x db "OR", #FD,  "POS", #47+BARE
words_y db "POS", #48+BARE
words_z db "ONE", #DA
signs   db ">#=", #F0,  "=#>", #F0,  "<#>", #F2,  "<#=", #F3,  "=#<", #F3
        db ">", #EE,  "=", #EF,  "<", #F1,  "+", #F4,  "-", #F5,  "*", #F6,  "/", #F7
        db "^", #F8,  BACKSLASH, #F9,  APOSTROPHE, #C0,  "?", #BF
keywords_end

; Gives carry if A, from the table, is a character and not a token. Keeps A.
is_keyword_character
        cp " "
        ccf
        ret nc
        cp LAST_KEYWORD_CHARACTER+1
        ret
