; Fiftyway's BASIC: an interpreter for the language of Locomotive BASIC 1.1, with its tokens,
; variables and workspace. It reaches the OS only through the jumpblocks.
;
; IY points to the next token of the program, and never to a space. Every routine keeps it,
; unless it reads the program. All other registers are corrupted, unless a contract says
; otherwise. An error does not return.
;
; A statement's routine, do_..., starts with IY past the keyword, the next token in A, and
; carry set if that ends the statement. Whatever it leaves unread is a syntax error. A
; function's routine, fn_..., leaves its result in `value`.

        include "include/jumpblock.asm"
        include "include/kernel.asm"
        include "include/inside.asm"
        include "tokens.asm"
        include "workspace.asm"

; Each pads up to an address that programs rely on; `entry` puts a jump to `routine` there. The
; files between these are ordered so that they fit.
at      macro address
        if $ > address
        .error The code before a fixed address has grown past it
        endif
padding defl padding+address-$
        ds address-$, OP_RET
        endm
padding defl 0

entry   macro address, routine
        at address
        jp routine
        endm

        org ROM_CLASS

        db ROM_FOREGROUND+ROM_ON_BOARD
        db 1, 2, 0                      ; programs know a 6128 by version 2
        dw rom_names

; The kernel starts the ROM here, with free memory from DE to HL. Loaders read the address of the
; second call from &C00D.
        ld sp,STACK_TOP
        call KL_ROM_WALK
        call INSIDE_TAKE_MEMORY
        jp start

rom_names
        db "BASI", "C"+NAME_END, 0

        entry INSIDE_READY, ready
        entry INSIDE_OBEY, obey_text
        entry INSIDE_STOP_AUTO, stop_auto
        entry INSIDE_NEW, wipe_program
        include "prompt.asm"
        include "program/lines.asm"
        include "program/editing.asm"
        include "program/scanning.asm"
        include "program/text.asm"
        include "program/tokeniser.asm"
        include "program/listing.asm"

        entry INSIDE_FORGET_ERROR, forget_error
        entry INSIDE_RAISE_ERROR, raise
        include "control/errors.asm"
        include "control/messages.asm"
        include "control/syntax.asm"
        include "control/execute.asm"
        include "control/jumps.asm"
        include "control/loops.asm"
        include "control/closers.asm"
        include "control/events.asm"
        include "control/timers.asm"
        include "expressions/evaluate.asm"
        include "expressions/operators.asm"
        include "expressions/types.asm"
        include "expressions/maths.asm"
        include "expressions/strings.asm"
        include "expressions/substrings.asm"
        include "expressions/conversions.asm"

        entry INSIDE_LEAVE_PROGRAM, leave_program
        include "expressions/user_functions.asm"
        include "storage/variables.asm"
        include "storage/arrays.asm"
        include "storage/clearing.asm"
        include "program/keywords.asm"

        entry INSIDE_RESTORE_LINE_NUMBERS, restore_line_numbers
        include "storage/heap.asm"
        include "storage/collector.asm"
        include "words.asm"

        entry INSIDE_RUN, run_program
        entry INSIDE_RUN_FROM, run_from
        include "storage/memory.asm"
        include "io/streams.asm"
        include "io/print.asm"
        include "io/using.asm"

        entry INSIDE_PRINT_NUMBER, print_unsigned
        include "io/input.asm"
        include "io/files.asm"
        include "io/loading.asm"
        include "io/saving.asm"

        entry INSIDE_TAKE_MEMORY, take_memory
        include "devices/text.asm"
        include "devices/graphics.asm"
        include "devices/sound.asm"
        include "devices/keyboard.asm"
        include "devices/machine.asm"
        include "numbers/numbers.asm"

ROOM_LEFT               equ padding-$
