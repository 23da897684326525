; The shapes of things that the kernel shares with its callers.

OP_JP                   equ #C3
OP_RET                  equ #C9
OP_LOW_JUMP             equ #CF
OP_FAR_CALL             equ #DF
OP_FIRM_JUMP            equ #EF

; Added to the address after LOW JUMP.
LOW_LOWER_OFF           equ #4000
LOW_UPPER_OFF           equ #8000

; The last byte of a far address is an upper ROM's number, or one of these.
FAR_BOTH_ROMS           equ #FC
FAR_UPPER_ONLY          equ #FD
FAR_LOWER_ONLY          equ #FE
FAR_NO_ROMS             equ #FF

; An upper ROM's header.
ROM_CLASS               equ #C000
ROM_NAMES               equ #C004
ROM_ENTRY               equ #C006
ROM_FOREGROUND          equ 0
ROM_BACKGROUND          equ 1
ROM_ON_BOARD            equ #80
NAME_END                equ #80         ; added to the last character of a command's name

; An event block.
EVENT_COUNT             equ 2
EVENT_CLASS             equ 3
EVENT_ROUTINE           equ 4
EVENT_ROM               equ 6
EVENT_SIZE              equ 7

; An event's class. Bits 1 to 4 are a synchronous event's priority.
EVENT_NEAR              equ #01
EVENT_EXPRESS           equ #40
EVENT_ASYNC             equ #80

; What comes before the event block, in the blocks of the three timer lists.
FRAME_FLY_HEADER        equ 2
FAST_TICKER_HEADER      equ 2
TICKER_HEADER           equ 6

STACK_TOP               equ #C000
