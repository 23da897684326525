; Clipping a line to the window, by narrowing the range of its steps.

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
