; GRA FILL, by upright spans.
;
; The caller's buffer is a queue of notes, each naming part of a column that lies beside a filled
; span. Every open span that touches that part is filled, and leaves notes of its own: one for the
; column beyond, and one for each part of the column behind that it overhangs.

; A note. Its column is twice X, plus 1 if the fill is spreading to the right there.
FILL_COLUMN             equ GRA_WORK
FILL_LOW                equ GRA_WORK+2
FILL_HIGH               equ GRA_WORK+3
FILL_NOTE_SIZE          equ 4

FILL_BUFFER             equ GRA_WORK+4
FILL_SIZE               equ GRA_WORK+6
FILL_HEAD               equ GRA_WORK+8  ; the offset of the oldest note
FILL_TAIL               equ GRA_WORK+10 ; and of the place for the next
FILL_INK                equ #B802       ; encoded
FILL_COMPLETE           equ #B803       ; #FF until a note is lost

; Fills with ink A from the cursor, as far as that ink, the pen's, and the window's edges. There are
; DE bytes of buffer at HL. Returns carry if the whole area was filled. Corrupts A, BC, DE and HL.
gra_fill
        call scr_ink_encode
        ld c,a
        ld b,#FF
        ld (FILL_INK),bc
        ld a,e                          ; simple shapes must need no buffer
        and -TXT_CELL_SIZE
        or d
        jr nz,fill_start
        ld hl,TXT_CELL
        ld e,TXT_CELL_SIZE
fill_start
        ld (FILL_BUFFER),hl
        ld a,e
        and -FILL_NOTE_SIZE
        ld e,a
        ld (FILL_SIZE),de
        ld hl,0
        ld (FILL_HEAD),hl
        ld (FILL_TAIL),hl
        call gra_base_cursor
        call gra_outside
        ccf
        ret nc
        rl e                            ; to the right
        rl d
        ld (FILL_COLUMN),de
        ld h,l
        ld (FILL_LOW),hl
        push de
        call fill_column
        call fill_take_note
        pop de
        ret z
        ld (FILL_COLUMN),de             ; no span led to the first, so it spreads both ways
        ld hl,(FILL_LOW)
        call fill_note_beyond
        call fill_note_behind
fill_next_note
        call fill_take_note
        ld a,(FILL_COMPLETE)
        rra
        ret z
        call fill_column
        jr fill_next_note

; Takes the oldest note in hand, or returns zero if there is none.
fill_take_note
        ld hl,(FILL_TAIL)
        ld de,(FILL_HEAD)
        or a
        sbc hl,de
        ret z
        call fill_next_place
        ld (FILL_HEAD),hl
        ld hl,(FILL_BUFFER)
        add hl,de
        ld de,FILL_COLUMN
        ld bc,FILL_NOTE_SIZE
        call KL_LDIR                    ; the buffer may be under this ROM
        inc c
        ret

; Returns in HL the offset that follows DE in the queue. Corrupts F and BC.
fill_next_place
        ld hl,FILL_NOTE_SIZE
        add hl,de
        ld bc,(FILL_SIZE)
        sbc hl,bc
        ret z
        add hl,bc
        ret

; Fills the open spans that touch the note in hand. Throughout, pixel C of address HL is at Y B,
; D is the fill's ink and E the pen's.
fill_column
        ld de,(FILL_COLUMN)
        sra d
        rr e
        call gra_outside_x
        ret c
        ld hl,(FILL_LOW)
        ld h,0
        call scr_dot_position
        ld de,(FILL_INK-1)
        ld a,(GRA_PEN)
        ld e,a
        ld a,(FILL_LOW)
        ld b,a
fill_seek
        call fill_pixel
        call nz,fill_span
        ld a,(FILL_HIGH)
        inc b
        cp b
        ret c
        call scr_prev_line
        jr fill_seek

; Fills the pixel, or returns zero if it is not open.
fill_pixel
        ld a,(hl)
        xor e
        and c
        ret z
        ld a,(hl)
        xor d
        and c
        ret z
        xor (hl)
        ld (hl),a
        or c
        ret

; Fills down and up from a pixel, ending at the span's top, and leaves its notes.
fill_span
        push hl
        push bc
        inc b
fill_down
        dec b
        ld a,(GRA_BOTTOM)
        cp b
        jr z,fill_bottom
        call scr_next_line
        call fill_pixel
        jr nz,fill_down
fill_bottom
        ld a,b
        pop bc
        pop hl
        push af
        dec b
fill_up
        inc b
        ld a,(GRA_TOP)
        cp b
        jr z,fill_top
        call scr_prev_line
        call fill_pixel
        jr nz,fill_up
        call scr_next_line
fill_top
        pop af
        push hl
        push de
        push bc
        ld l,a
        ld h,b
        call fill_note_beyond
        push hl
        ld a,(FILL_HIGH)                ; a pixel past each end of the note is known to be closed
        inc a
        cp h
        inc a
        ld l,a
        call c,fill_note_behind
        pop hl
        ld a,(FILL_LOW)
        sub 2
        ld h,a
        jr c,fill_noted
        cp l
        call nc,fill_note_behind
fill_noted
        pop bc
        pop de
        pop hl
        ret

; Note rows L to H of the column beyond the one in hand, or of the one behind it.
; Corrupt AF, BC and DE.
fill_note_beyond
        xor a
        jr fill_note
fill_note_behind
        ld a,1
fill_note
        push hl
        ld de,(FILL_TAIL)
        call fill_next_place
        ld bc,(FILL_HEAD)
        or a
        sbc hl,bc
        add hl,bc
        jr z,fill_note_lost
        ld (FILL_TAIL),hl
        ld hl,(FILL_BUFFER)
        add hl,de
        ld de,(FILL_COLUMN)
        xor e
        ld e,a
        rra
        jr c,fill_note_right
        dec de                          ; one to the left is two less, after the two below
        dec de
        dec de
        dec de
fill_note_right
        inc de
        inc de
        ld (hl),e
        inc hl
        ld (hl),d
        inc hl
        pop de
        ld (hl),e
        inc hl
        ld (hl),d
        ex de,hl
        ret
fill_note_lost
        xor a
        ld (FILL_COMPLETE),a
        pop hl
        ret
