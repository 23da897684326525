; Between numbers and text.
;
; A value is given by its address and its type, which is its size. Text is made
; in the workspace, ends with a zero, and comes back in HL with its length in B.
; Nothing here raises an error, and any register may be corrupted.

NUMBER_INTEGER          equ 2
NUMBER_REAL             equ 5
NUMBER_DIGITS           equ 9           ; that a real is good for

number_buffer           equ NUMBER_WORKSPACE
NUMBER_BUFFER_SIZE      equ 32
number_value            equ number_buffer               ; until the text is begun
number_digits_end       equ number_buffer+NUMBER_BUFFER_SIZE+NUMBER_DIGITS
number_sign             equ number_digits_end           ; negative if bit 7 is set

; The field of PRINT USING that was found last.
number_style            equ number_sign+1
number_width            equ number_sign+2               ; before the point
number_decimals         equ number_sign+3
number_currency         equ number_sign+4               ; the character, or 0

        include "numbers/parse.asm"
        include "numbers/digits.asm"
        include "numbers/text.asm"
        include "numbers/field.asm"
        include "numbers/using.asm"
