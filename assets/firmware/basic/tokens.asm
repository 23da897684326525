; The bytes of a tokenised program. A line is its length, its number, its tokens and a zero;
; a length of zero ends the program. Most keywords need no name here: program/keywords.asm
; has them all.

LINE_HEADER             equ 4

T_END_OF_LINE           equ #00
T_COLON                 equ #01

; A variable is one of these, then its offset among the variables once that is known (or else
; zero), then its name, whose last character has NAME_END.
T_INTEGER_NAME          equ #02         ; with %
T_STRING_NAME           equ #03         ; with $
T_REAL_NAME             equ #04         ; with !
T_PLAIN_INTEGER         equ #0B         ; with no suffix: the type that it had when last used
T_PLAIN_REAL            equ #0D

T_ZERO                  equ #0E         ; and the other digits
T_BYTE                  equ #19
T_WORD                  equ #1A
T_BINARY                equ #1B
T_HEX                   equ #1C
T_LINE_ADDRESS          equ #1D         ; a line number once it has been found: the byte before the line
T_LINE_NUMBER           equ #1E
T_REAL                  equ #1F

QUOTE                   equ #22
APOSTROPHE              equ #27
BACKSLASH               equ #5C
T_BAR                   equ "|"         ; then a zero and a name, ended as a variable's is

T_FIRST_KEYWORD         equ #80
T_AUTO                  equ #81
T_AFTER                 equ #80
T_CONT                  equ #8B
T_DATA                  equ #8C
T_DEF                   equ #8D
T_DEFSTR                equ #90         ; after DEFINT and DEFREAL
T_DELETE                equ #92
T_EDIT                  equ #96
T_ELSE                  equ #97         ; always after a hidden colon
T_ERROR                 equ #9C
T_FOR                   equ #9E
T_GOSUB                 equ #9F
T_GOTO                  equ #A0
T_IF                    equ #A1
T_INK                   equ #A2
T_INPUT                 equ #A3
T_KEY                   equ #A4
T_LIST                  equ #A7
T_MERGE                 equ #AB
T_MID                   equ #AC
T_NEXT                  equ #B0
T_PAPER                 equ #BA
T_PEN                   equ #BB
T_REMARK                equ #C0         ; the apostrophe, always after a hidden colon
T_REM                   equ #C5
T_RENUM                 equ #C6
T_RESTORE               equ #C7
T_RESUME                equ #C8
T_RUN                   equ #CA
T_STOP                  equ #CE
T_WEND                  equ #D5
T_WHILE                 equ #D6
T_WRITE                 equ #D9
T_LAST_STATEMENT        equ #E1
T_ERL                   equ #E3
T_FN                    equ #E4
T_SPC                   equ #E5
T_STEP                  equ #E6
T_SWAP                  equ #E7
T_TAB                   equ #EA
T_THEN                  equ #EB
T_TO                    equ #EC
T_USING                 equ #ED

T_FIRST_OPERATOR        equ #EE
T_EQUALS                equ #EF
T_PLUS                  equ #F4
T_MINUS                 equ #F5
T_AND                   equ #FA         ; the first operator that is a word
T_NOT                   equ #FE

; A function is this prefix, then a number in one of three ranges.
T_FUNCTION              equ #FF
SIMPLE_FUNCTIONS        equ 30          ; from 0: those with one argument
FIRST_BARE_FUNCTION     equ #40         ; those that need none
BARE_FUNCTIONS          equ 10
FIRST_OTHER_FUNCTION    equ #71
OTHER_FUNCTIONS         equ 15
