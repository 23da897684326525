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

; Finds the steps within the window: HL+1 of them from DE, or none if it returns minus.
line_clip
        ld a,(LINE_SHAPE)
        ld bc,(LINE_ALONG)
        call line_window
        ld bc,(LINE_LENGTH)
        call line_overlap
        ret m
        call nz,line_narrow
        ld a,(LINE_SHAPE)
        cpl
        ld bc,(LINE_ACROSS)
        call line_window
        ld bc,(LINE_RISE)
        call line_overlap
        ret m
        call nz,line_narrow_across
        ld hl,(LINE_END)
        ld de,(LINE_FIRST)
        scf
        sbc hl,de
        ret

; Returns zero if all of 0 to BC is from DE to just before HL, or minus if none is. Corrupts A.
line_overlap
        ld a,c
        sub e
        ld a,b
        sbc a,d
        ret m
        dec hl
        ld a,h
        inc hl
        or a
        ret m
        ld a,c
        sub l
        ld a,b
        sbc a,h
        dec de
        and d
        inc de
        rlca
        cpl
        and 1
        ret

; Keeps only the steps that are from DE to just before HL across.
line_narrow_across
        ld a,(LINE_SHAPE)
        bit LINE_FALLING,a
        jr z,line_clip_across
        call line_mirror
        ex de,hl
        call line_mirror
line_clip_across
        push de
        call line_step_across
        ex (sp),hl
        call line_step_across
        ex de,hl
        pop hl

; Keeps only the steps from DE to just before HL.
line_narrow
        push de
        ld de,(LINE_END)
        call gra_sort
        ld (LINE_END),de
        pop de
        ld hl,(LINE_FIRST)
        call gra_sort
        ld (LINE_FIRST),hl
        ret

; The window runs from DE to just before HL, counted from BC: in Y if A has LINE_STEEP, or else X.
line_window
        ld hl,(GRA_LEFT)
        ld de,(GRA_RIGHT)
        bit LINE_STEEP,a
        jr z,line_window_from
        ld hl,(GRA_BOTTOM)
        ld de,(GRA_TOP)
line_window_from
        or a
        sbc hl,bc
        ex de,hl
        or a
        sbc hl,bc
        inc hl
        ret

; Counts the boundary HL from the line's greatest coordinate across, instead of its least.
line_mirror
        ld b,h
        ld c,l
        ld hl,(LINE_RISE)
        inc hl
        or a
        sbc hl,bc
        ret

; Returns in HL the first step at which the line has moved across by HL, or the one after its last.
line_step_across
        ex de,hl
        dec de
        ld hl,0
        bit 7,d
        ret nz
        ld hl,(LINE_RISE)
        scf
        sbc hl,de
        ld hl,(LINE_LENGTH)
        inc hl
        ret c
        dec hl
        ld b,h
        ld c,l
        dec hl
        srl h
        rr l
        push de
        ld de,(LINE_RISE)
        add hl,de
        ex de,hl
        ex (sp),hl
        ex de,hl
        pop ix
        call line_scale
        ex de,hl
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
