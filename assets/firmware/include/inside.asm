; Addresses that are in no jumpblock, but that programs call or look at all the same. The ROMs keep
; them where the 6128 has them; those of the 464 that could be had as well are marked so.

; In the OS.
INSIDE_INSTALL          equ #0044       ; copies the kernel to RAM, and then KL CHOKE OFF
INSIDE_HIGH_IMAGE       equ #03A6       ; the high kernel, which loaders copy to &B900 themselves
INSIDE_RESET            equ #0591       ; PEEK(6) finds its low byte, and takes us for a 6128
INSIDE_START_PROGRAM    equ #061C       ; MC START PROGRAM
INSIDE_128              equ #0689       ; the text "128", in the sign-on
INSIDE_LANGUAGE         equ #069E       ; "v" for English, where "f" would be French
INSIDE_REAL_FIX         equ #0814       ; only its low byte matters: PEEK(&BD71) tells the model
INSIDE_SCR_REPACK       equ #082A       ; and so does PEEK(&BC57)
INSIDE_JUMP_RESTORE_464 equ #0888
INSIDE_JUMP_RESTORE     equ #08BD       ; JUMP RESTORE, when the jumpblock has been overwritten
INSIDE_TXT_INITIALISE   equ #1074       ; PEEK(&BB4F) is another test for the 6128
INSIDE_TXT_WRITE_CHAR   equ #134B       ; what programs put back in that indirection
INSIDE_TXT_OUTPUT       equ #13FE       ; and in that entry
INSIDE_FONT             equ #3800

; In the high kernel: what a program puts back at &0039 when it has done with the interrupt.
INSIDE_INTERRUPT_464    equ #B939
INSIDE_INTERRUPT        equ #B941
INSIDE_EXTERNAL         equ #B978       ; where it goes on if carry' is set

; Where the other restarts lead, for programs that carry their own copy of the first 64 bytes.
INSIDE_LOW_PCHL         equ #B984
INSIDE_LOW_JUMP         equ #B98A
INSIDE_FAR_PCHL         equ #B9B9
INSIDE_FAR_ICALL        equ #B9C1
INSIDE_FAR_CALL         equ #B9C7
INSIDE_FIRM_JUMP        equ #BA35
INSIDE_RAM_LAM          equ #BAC6

; In BASIC.
INSIDE_READY            equ #C058       ; stops the program, and says Ready
INSIDE_OBEY             equ #C0B4       ; the text at HL, which ends with a zero, as a direct command
INSIDE_STOP_AUTO        equ #C0DE
INSIDE_NEW              equ #C145       ; as NEW, but returns
INSIDE_FORGET_ERROR     equ #CB37       ; zeroes ERR and DERR
INSIDE_RAISE_ERROR      equ #CB55       ; error A
INSIDE_LEAVE_PROGRAM    equ #DEAA       ; makes the present line the direct command
INSIDE_KEYWORD_INDEX    equ #E418       ; the address of the list of keywords for each letter
INSIDE_SIGNS            equ #E736       ; the list of operators
INSIDE_RESTORE_LINE_NUMBERS equ #E770   ; in place of the addresses that running puts in the program
INSIDE_RUN              equ #EA78       ; from the first line
INSIDE_RUN_FROM         equ #EA9E       ; from the line after the byte at DE
INSIDE_PRINT_NUMBER     equ #EF44       ; HL, unsigned
INSIDE_TAKE_MEMORY      equ #F53F       ; gives BASIC the memory from DE to HL

; In the disc ROM. Those without a comment are the BIOS's commands of the same names.
INSIDE_DISC_NAMES       equ #C072       ; the list of commands
INSIDE_CPM_INTERRUPT    equ #C163       ; where &0038 leads after |CPM
INSIDE_ENTER_FIRMWARE   equ #C168
INSIDE_CPM_JUMPBLOCK    equ #C17F       ; CP/M's BIOS, which a boot sector finds in BC
INSIDE_CPM              equ #C1B2       ; |CPM
INSIDE_CPM_WARM_BOOT    equ #C2BE
INSIDE_READ_ID          equ #C56C       ; finds the format of drive E's disc
INSIDE_BARE_READ_ID     equ #C56F       ; the same, with the motor left to the caller
INSIDE_SELECT_FORMAT    equ #C581
INSIDE_SET_RETRY_COUNT  equ #C603
INSIDE_SETUP_DISC       equ #C60D
INSIDE_GET_STATUS       equ #C630
INSIDE_WRITE_SECTOR     equ #C64E
INSIDE_FORMAT_TRACK     equ #C652
INSIDE_READ_SECTOR      equ #C666
INSIDE_BARE_READ_SECTOR equ #C669       ; the same, with the motor left to the caller
INSIDE_FDC_TAKE_BYTES   equ #C6E5       ; reads all that the controller offers, to HL
INSIDE_MOVE_TRACK       equ #C763
INSIDE_BARE_MOVE_TRACK  equ #C766       ; the same, with the motor left to the caller
INSIDE_FDC_SEEK         equ #C79A       ; to track D, noted at HL
INSIDE_FDC_AWAIT_SEEK   equ #C7C7       ; of A steps
INSIDE_FDC_COLLECT      equ #C91C       ; the result, to &BE4C
INSIDE_FDC_FORGET       equ #C947       ; senses interrupts until there are none
INSIDE_FDC_SEND         equ #C95C       ; a byte of a command
INSIDE_MOTOR_ON         equ #C976       ; until its caller returns
INSIDE_MOTOR_OFF        equ #C9D6       ; the event that stops the motor
INSIDE_XDPB_BYTE        equ #CA5C       ; byte A of drive E's
INSIDE_XDPB_ADDRESS     equ #CA63
INSIDE_SET_MESSAGE      equ #CA72
INSIDE_CAS_ENTRY        equ #CD30       ; where the jumpblock's CAS entries lead

; The bar commands, which the M4's ROM passes on by address.
INSIDE_DISC             equ #CCD1
INSIDE_TAPE             equ #CCFD
INSIDE_A                equ #CDDA
INSIDE_B                equ #CDDD
INSIDE_DRIVE            equ #CDE4
INSIDE_USER             equ #CDFE
INSIDE_DIR              equ #D42E
INSIDE_ERA              equ #D48A
INSIDE_REN              equ #D4C4
