; The CPC's own ports. Each but the disc's is chosen by the high byte of its address, in B.

GATE_ARRAY              equ #7F00
GA_SELECT_PEN           equ #00         ; plus an ink, or GA_BORDER
GA_BORDER               equ #10
GA_SET_COLOUR           equ #40         ; plus a hardware colour
GA_CONTROL              equ #80         ; plus the four below
GA_MODE_MASK            equ #03
GA_LOWER_OFF            equ #04
GA_UPPER_OFF            equ #08
GA_RESET_COUNTER        equ #10
GA_LOWER_OFF_BIT        equ 2
GA_UPPER_OFF_BIT        equ 3
GA_ROMS_OFF             equ GA_LOWER_OFF+GA_UPPER_OFF
GA_RAM_BANK             equ #C0         ; plus an organisation of RAM

CRTC_SELECT             equ #BC00
CRTC_WRITE              equ #BD00
CRTC_START_HIGH         equ 12
CRTC_START_LOW          equ 13

ROM_SELECT_PORT         equ #DF00

PRINTER_PORT            equ #EF00
PRINTER_STROBE          equ #80

PPI_A                   equ #F400       ; the sound chip's bus
PPI_B                   equ #F500
PPI_B_VSYNC             equ #01
PPI_B_50HZ              equ #10
PPI_B_PRINTER_BUSY      equ #40
PPI_B_TAPE_IN           equ #80
PPI_C                   equ #F600       ; the low four bits choose a row of keys
PPI_C_MOTOR             equ #10
PPI_C_TAPE_OUT          equ #20
PPI_C_PSG_READ          equ #40
PPI_C_PSG_WRITE         equ #80
PPI_C_PSG_SELECT        equ #C0
PPI_CONTROL             equ #F700
PPI_A_OUTPUT            equ #82
PPI_A_INPUT             equ #92

PSG_TONE                equ 0           ; two registers for each channel
PSG_NOISE               equ 6
PSG_MIXER               equ 7
PSG_VOLUME              equ 8           ; one for each channel
PSG_ENVELOPE_PERIOD     equ 11
PSG_ENVELOPE_SHAPE      equ 13
PSG_KEYBOARD            equ 14

PERIPHERAL_RESET        equ #F8FF

FDC_MOTOR               equ #FA7E
FDC_STATUS              equ #FB7E
FDC_DATA                equ #FB7F
