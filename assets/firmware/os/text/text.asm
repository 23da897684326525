; The text VDU: eight streams, each with its own window, cursor and inks.
;
; Physical coordinates count from 0 at the screen's top left, and logical ones from 1 at the
; window's. Either way, H is the column and L the row.

TXT_STREAM              equ #B6B5       ; the number of the selected stream
TXT_STREAM_STORE        equ #B6B6       ; where each stream waits while it is not selected
TXT_STREAMS             equ 8
TXT_STREAM_SIZE         equ 14

; The selected stream.
TXT_CURSOR              equ #B726       ; physical row, then column; it may be outside the window
TXT_WINDOWED            equ #B728       ; zero if the window is the whole screen
TXT_TOP_LEFT            equ #B729
TXT_BOTTOM_RIGHT        equ #B72B
TXT_ROLLS               equ #B72D       ; rolls down, less rolls up
TXT_STATE               equ #B72E
TXT_PEN                 equ #B72F       ; encoded
TXT_PAPER               equ #B730       ; encoded
TXT_BACK                equ #B731       ; a word: TXT_OPAQUE or TXT_TRANSPARENT
TXT_GRAPHIC             equ #B733       ; not zero if characters go to the graphics VDU

TXT_FIRST_MATRIX        equ #B734       ; the first character of the user's table
TXT_HAS_MATRICES        equ #B735       ; #FF if there is such a table, or else 0
TXT_MATRICES            equ #B736
TXT_CELL                equ #B738       ; a character on its way to or from the screen
TXT_CELL_SIZE           equ 32
TXT_PENDING             equ #B758       ; how much of TXT_SEQUENCE has come
TXT_SEQUENCE            equ #B759       ; a control code and its parameters
TXT_CONTROLS            equ #B763

; The bits of TXT_STATE.
TXT_CURSOR_DISABLED     equ #01
TXT_CURSOR_OFF          equ #02
TXT_VDU_DISABLED        equ #80

; These are only marks, but they are the ones that a program would find or poke on a 6128.
TXT_OPAQUE              equ #1392
TXT_TRANSPARENT         equ #13A0

MATRIX_SIZE             equ 8

; TXT INITIALISE. Corrupts AF, BC, DE and HL.
txt_initialise
        ld hl,1                         ; pen 1 on paper 0
        ld (TXT_PEN),hl
        call txt_enter_mode
        ld (TXT_HAS_MATRICES),a
        ld (TXT_STREAM),a
        ld hl,TXT_CURSOR+TXT_STREAM_SIZE-1
        ld de,TXT_CURSOR-1
        ld bc,TXT_STREAMS*TXT_STREAM_SIZE
        lddr                            ; each stream is a copy of the next

; TXT RESET: the default indirections and control codes. Corrupts AF, BC, DE and HL.
txt_reset
        ld hl,txt_defaults
        call copy_block
        call copy_block
        jp txt_end_sequence

; What SCR SET MODE does to each stream, before and after the change. The second clears A.
txt_leave_mode
        call txt_cur_off
        ld hl,TXT_PEN
        jp scr_decode_pair
txt_enter_mode
        ld hl,TXT_PEN
        call scr_encode_pair
        xor a
        call txt_set_back
        ld (TXT_GRAPHIC),a
        ld h,a
        ld l,a
        ld (TXT_CURSOR),hl
        ld (TXT_TOP_LEFT),hl
        ld (TXT_WINDOWED),a
        call scr_char_limits
        ld (TXT_BOTTOM_RIGHT),bc
        ld a,TXT_CURSOR_OFF
        ld (TXT_STATE),a
        jp txt_end_sequence

; Selects each stream, ending with the one that is selected now, and calls DE, which must keep DE.
; Corrupts AF, BC and HL.
txt_each_stream
        ld b,TXT_STREAMS
txt_next_stream
        ld a,(TXT_STREAM)
        inc a
        call txt_str_select
        push bc
        call PCDE_INSTRUCTION
        pop bc
        djnz txt_next_stream
        ret

; TXT STR SELECT: selects stream A, and returns the one before in A. Corrupts F and HL.
txt_str_select
        and TXT_STREAMS-1
        ld hl,TXT_STREAM
        cp (hl)
        ret z
        push bc
        push de
        ld b,(hl)
        ld (hl),a
        push bc
        push af
        ld a,b
        call txt_find_stream
        ex de,hl
        ldir
        pop af
        call txt_find_stream
        ldir
        pop af
        pop de
        pop bc
        ret

; Points HL at where stream A is stored and DE at the selected stream, with their size in BC.
; Corrupts AF.
txt_find_stream
        add a,a                         ; fourteen times
        ld c,a
        add a,a
        add a,a
        add a,a
        sub c
        ld hl,TXT_STREAM_STORE
        ld de,TXT_CURSOR
        ld bc,TXT_STREAM_SIZE
        jp scr_index

; TXT SWAP STREAMS: exchanges streams B and C. Corrupts AF, DE and HL.
txt_swap_streams
        push bc
        ld a,b
        call txt_str_select
        push af
        ld a,c
        call txt_str_select             ; now B's is stored, and C's is selected
        ld hl,TXT_STREAM
        cp (hl)
        jr z,txt_swapped
        call txt_find_stream
txt_swap_byte
        ld a,(de)
        ldi
        dec hl
        ld (hl),a
        inc hl
        jp pe,txt_swap_byte
txt_swapped
        pop af
        pop bc
        jr txt_str_select

; TXT SET PEN and TXT SET PAPER: to ink A. Corrupt AF and HL.
txt_set_paper
        ld hl,TXT_PAPER
        jr txt_set_ink
txt_set_pen
        ld hl,TXT_PEN
txt_set_ink
        call txt_hide_cursor
        call scr_ink_encode
        ld (hl),a
        jp IND_TXT_DRAW_CURSOR

; TXT GET PEN and TXT GET PAPER: in A. Corrupt F.
txt_get_pen
        ld a,(TXT_PEN)
        jp scr_ink_decode
txt_get_paper
        ld a,(TXT_PAPER)
        jp scr_ink_decode

; TXT INVERSE: exchanges the pen and the paper. Corrupts AF and HL.
txt_inverse
        call txt_hide_cursor
        ld hl,(TXT_PEN)
        ld a,l
        ld l,h
        ld h,a
        ld (TXT_PEN),hl
        jp IND_TXT_DRAW_CURSOR

; TXT SET BACK: opaque if A is zero, or else transparent. Corrupts F and HL.
txt_set_back
        or a
        ld hl,TXT_OPAQUE
        jr z,txt_store_back
        ld l,low TXT_TRANSPARENT
txt_store_back
        ld (TXT_BACK),hl
        ret

; TXT GET BACK: A is zero if opaque. Corrupts F.
txt_get_back
        ld a,(TXT_BACK)
        sub low TXT_OPAQUE
        ret

; TXT SET GRAPHIC: characters go to the graphics VDU unless A is zero.
txt_set_graphic
        ld (TXT_GRAPHIC),a
        ret

        include "text/cursor.asm"
        include "text/window.asm"
        include "text/characters.asm"
        include "text/controls.asm"
