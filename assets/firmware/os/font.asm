; The font: 256 matrices of eight rows, with the leftmost pixel in bit 7.
;
; Upright strokes are two pixels wide, so that they survive mode 2. No two characters look alike,
; the space and the empty mosaic aside, because TXT RD CHAR knows a character only by its pixels.

; Each row of pixels, from ........ to @@@@@@@@, is a name for its byte.
NAME_ROW macro first, second
first##second equ font_bits
font_bits defl font_bits+1
        endm

font_bits defl 0
        irp left, ....,...@,..@.,..@@,.@..,.@.@,.@@.,.@@@,@...,@..@,@.@.,@.@@,@@..,@@.@,@@@.,@@@@
        irp right, ....,...@,..@.,..@@,.@..,.@.@,.@@.,.@@@,@...,@..@,@.@.,@.@@,@@..,@@.@,@@@.,@@@@
        NAME_ROW left, right
        endm
        endm

; One row of eight characters that are drawn side by side. Eight rows complete them.
GLYPHS  macro g0, g1, g2, g3, g4, g5, g6, g7
        irp pixels, g0, g1, g2, g3, g4, g5, g6, g7
        db pixels
        org $+MATRIX_SIZE-1
        endm
        if ($-font) mod MATRIX_SIZE = MATRIX_SIZE-1
        org $-(MATRIX_SIZE-1)
        else
        org $-(8*MATRIX_SIZE-1)
        endif
        endm

font
        include "font/ascii.asm"
        include "font/symbols.asm"
