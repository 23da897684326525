; Real arithmetic.
;
; A real has five bytes: a mantissa of four, lowest first, then an exponent. The
; mantissa is a fraction from 1/2 up to 1, so its top bit is always set, and the
; sign is kept there. An exponent of 0 means zero, whatever the other bytes hold.
;
; Unless its contract says otherwise, a routine works on the real at HL, in
; place, with the real at DE as its second operand. It keeps HL alone, and sets
; carry if all went well. Otherwise the other flags say why not:
;
;       zero    division by zero, and the result is the largest real
;       minus   overflow, likewise
;       plus    the argument is not one that the function takes
;
; Programs print these results and compare them, so every rounding is part of
; the interface: each operation rounds a half away from zero.

REAL_SIZE               equ 5
REAL_TOP                equ 3           ; the byte with the sign
REAL_EXPONENT           equ 4
REAL_SIGN_BIT           equ #80
REAL_BIAS               equ 128         ; the exponent of 1/2
REAL_BITS               equ 32

real_seed               equ #B100       ; four bytes
real_spare_value        equ #B104       ; the three reals that functions work in
real_argument           equ #B109
real_square             equ #B10E
real_in_degrees         equ #B113

; A constant, from its exponent and the two halves of its mantissa.
REAL    macro exponent, upper, lower
        dw lower, upper
        db exponent
        endm

        include "real/basics.asm"
        include "real/sum.asm"
        include "real/result.asm"
        include "real/product.asm"
        include "real/integer.asm"
        include "real/decimal.asm"
        include "real/series.asm"
        include "real/logarithm.asm"
        include "real/angle.asm"
        include "real/random.asm"
