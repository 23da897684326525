; Which pixels a line has.
;
; A line is drawn along its longer axis, from the lower end, whichever end it was asked for from. A
; diagonal counts as steep. After `step` steps along, it has moved across by
;
;       (step*RISE + LENGTH/2) / LENGTH
;
; rounded down. Clipping only chooses the first and last steps, so that it moves no pixel.

LINE_ALONG              equ GRA_WORK    ; the line's least coordinate on its longer axis
LINE_ACROSS             equ GRA_WORK+2  ; and on its shorter
LINE_LENGTH             equ GRA_WORK+4
LINE_RISE               equ GRA_WORK+6
LINE_FIRST              equ GRA_WORK+8  ; the first step to draw
LINE_END                equ GRA_WORK+10 ; the step after the last
LINE_SHAPE              equ GRA_WORK+12

; The bits of LINE_SHAPE.
LINE_STEEP              equ 0
LINE_FALLING            equ 1           ; it goes across to the left, or downwards

LINE_FEW_STEPS          equ 16

; GRA LINE RELATIVE and GRA LINE ABSOLUTE: from the cursor, by or to DE, HL.
; Corrupt AF, BC, DE and HL.
gra_line_relative
        call gra_from_cursor
gra_line_absolute
        jp IND_GRA_LINE

ind_gra_line
        push ix
        call line_measure
        call line_clip
        call p,line_draw
        pop ix
        ret

; Moves the cursor to user DE, HL, and describes the line that leads there.
line_measure
        push de
        push hl
        call gra_base_cursor
        ex (sp),hl
        pop bc                          ; the old Y
        ex de,hl
        ex (sp),hl                      ; the old X
        ex de,hl
        call gra_move_to_base
        push de
        ld d,b
        ld e,c
        call line_extent
        ld b,a
        ld (LINE_ACROSS),de
        ld (LINE_RISE),hl
        pop hl
        pop de
        call line_extent
        ld c,a
        ld (LINE_ALONG),de
        ld de,(LINE_RISE)
        xor b
        and 1 shl LINE_FALLING
        ex de,hl
        sbc hl,de
        add hl,de
        ex de,hl
        jr c,line_measured
        inc a                           ; LINE_STEEP, so exchange the axes
        ld c,b
        push hl
        push de
        ld hl,(LINE_ALONG)
        ld de,(LINE_ACROSS)
        ld (LINE_ALONG),de
        ld (LINE_ACROSS),hl
        pop hl
        pop de
line_measured
        ld (LINE_SHAPE),a
        ld (LINE_LENGTH),hl
        ld (LINE_RISE),de
        ld de,0
        ld a,(GRA_FIRST)
        or a
        jr nz,line_to_far_end
        inc c                           ; the point to leave out is at the far end if it is reversed
        jr z,line_set_steps
        inc e
line_to_far_end
        inc hl
line_set_steps
        ld (LINE_FIRST),de
        ld (LINE_END),hl
        ret

; Returns the lesser of DE and HL in DE and their distance in HL, with A as #FF if HL was the
; lesser, or else 0. A line that is too long to measure is put off the screen.
line_extent
        call gra_sort
        jp po,line_extent_sorted
        ld de,GRA_WIDTH
        ld h,d
        ld l,e
line_extent_sorted
        rla
        sbc a,a
        or a
        sbc hl,de
        ret

; Divides DE*BC+HL by IX, giving the quotient in DE and the remainder in HL. Corrupts AF and BC.
line_scale
        ld a,16+1
        jr line_multiply_next
line_multiply
        jr nc,line_multiply_shift
        add hl,bc
line_multiply_shift
        rr h
        rr l
line_multiply_next
        rr d
        rr e
        dec a
        jr nz,line_multiply
        push ix
        pop bc
        ld a,16
line_divide
        ex de,hl
        add hl,hl
        ex de,hl
        adc hl,hl
        sbc hl,bc
        inc e
        jr nc,line_divide_next
        add hl,bc
        dec e
line_divide_next
        dec a
        jr nz,line_divide
        ret

; As line_scale, but much quicker for a straight line or for a few steps.
line_skip
        ld a,b
        or c
        jr z,line_skip_none
        ld a,e
        and -LINE_FEW_STEPS
        or d
        jr nz,line_scale
        ld a,e
        or a
        ret z
        ld e,d
line_skip_step
        add hl,bc
        push bc
        ld bc,(LINE_LENGTH)
        sbc hl,bc
        inc e
        jr nc,line_skip_next
        add hl,bc
        dec e
line_skip_next
        pop bc
        dec a
        jr nz,line_skip_step
        ret
line_skip_none
        ld d,a
        ld e,a
        ret

; Draws HL+1 pixels of the line, from step DE.
line_draw
        push hl
        ld hl,(LINE_ALONG)
        add hl,de
        push hl
        ld hl,(LINE_LENGTH)
        push hl
        pop ix
        srl h
        rr l
        ld bc,(LINE_RISE)
        call line_skip
        push hl
        ld bc,(LINE_LENGTH)
        ld hl,0
        or a
        sbc hl,bc
        ld (STROKE_DROP),hl
        pop bc
        add hl,bc
        push hl
        pop ix
        ex de,hl
        ld a,(LINE_SHAPE)
        bit LINE_FALLING,a
        jr z,line_start
        inc hl
        call line_mirror
line_start
        ld de,(LINE_ACROSS)
        add hl,de
        pop de
        rra                             ; LINE_STEEP
        jr nc,line_stroke
        ex de,hl
line_stroke
        pop bc
        ld a,(GRA_PEN)
        ld (STROKE_INK),a
        ld a,(GRA_MASK)
        call gra_stroke
        ld (GRA_MASK),a
        ret
