; Putting a line's pixels on the screen. While a stroke is drawn:
;
;       HL, C   the address and mask of the pixel
;       DE      LINE_RISE, which each step adds to
;       IX      the error, whose carry is a move across
;       IYH     the dashes
;       IYL     the pixels left in this lap of up to 256

; These take the places of the steps, which have been used by then.
STROKE_DROP             equ LINE_FIRST  ; what a move across adds to the error
STROKE_INK              equ LINE_END

STROKE_SOLID            equ #FF

; SCR VERTICAL: draws in encoded ink A, at base X DE, from Y HL up to BC.
; SCR HORIZONTAL: the same at Y HL, from X DE to BC. They corrupt AF, BC, DE and HL.
scr_vertical
        push hl
        scf
        jr stroke_straight
scr_horizontal
        push de
        or a
stroke_straight
        ld (STROKE_INK),a
        sbc a,a                         ; LINE_STEEP, or not
        ld (LINE_SHAPE),a
        ex (sp),hl
        ld a,c
        sub l
        ld c,a
        ld a,b
        sbc a,h
        ld b,a
        ld hl,0
        ld (LINE_RISE),hl
        pop hl
        ld a,STROKE_SOLID

; Draws BC+1 pixels from base DE, HL, with dashes A and error IX. Returns in A the dashes to come.
; Corrupts F, BC, DE and HL.
gra_stroke
        push iy
        ld iyh,a
        inc c
        ld iyl,c
        push bc
        call scr_dot_position
        ld de,(LINE_RISE)
        pop af
stroke_laps
        push af
        call stroke_lap
        pop af
        dec a
        jp p,stroke_laps
        ld a,iyh
        pop iy
        ret

stroke_lap
        ld a,(LINE_SHAPE)
        rra
        jr c,stroke_steep
        ld a,iyh
        inc a
        jr nz,stroke_dashed
        ld a,(STROKE_INK)
        ld b,a
        xor a

; A solid shallow stroke gathers its pixels in A, and writes each byte once.
stroke_gather
        or c
        add ix,de
        jr c,stroke_gather_across
        rrc c
        jr nc,stroke_gather_next
        call stroke_write
stroke_gather_byte
        call scr_next_byte
        xor a
stroke_gather_next
        dec iyl
        jr nz,stroke_gather
        or a
        ret z

; Writes the pixels A, and clears A.
stroke_write
        push bc
        ld c,a
        call IND_SCR_WRITE
        pop bc
        xor a
        ret

stroke_gather_across
        call stroke_write
        call stroke_across
        xor a
        rrc c
        jr c,stroke_gather_byte
        jr stroke_gather_next

; A dashed one has its dashes in B, and gathers in A the pixels that are ink. IYH is its first pixel
; in this byte.
stroke_dashed
        ld b,iyh
stroke_dashed_byte
        ld iyh,c
        xor a
stroke_dashed_pixel
        rlc b
        jr nc,stroke_dashed_step
        or c
stroke_dashed_step
        add ix,de
        dec iyl
        jr c,stroke_dashed_write
        jr z,stroke_dashed_write
        rrc c
        jr nc,stroke_dashed_pixel
        rlc c
        or a
stroke_dashed_write
        push af
        push bc
        ld b,a
        ld a,iyh                        ; every pixel from IYH to C
        add a,a
        sub c
        xor b
        ld iyh,b
        ld c,a
        call nz,stroke_gap
        ld a,(STROKE_INK)
        ld b,a
        ld c,iyh
        inc c
        dec c
        call nz,IND_SCR_WRITE
        pop bc
        pop af
        call c,stroke_across
        rrc c
        call c,scr_next_byte
        ld a,iyl
        or a
        jr nz,stroke_dashed_byte
        ld iyh,b
        ret

stroke_steep
        ld a,iyh
        rlca
        ld iyh,a
        jr nc,stroke_steep_gap
        ld a,(STROKE_INK)
        ld b,a
        call IND_SCR_WRITE
stroke_steep_step
        add ix,de
        call c,stroke_across
        ld a,h                          ; within a row, it is quicker not to call
        and SCR_LINE_BITS
        ld a,h
        jr z,stroke_steep_row
        sub SCR_LINE_STEP
        ld h,a
stroke_steep_next
        dec iyl
        jr nz,stroke_steep
        ret
stroke_steep_row
        call scr_prev_row
        jr stroke_steep_next
stroke_steep_gap
        call stroke_gap
        jr stroke_steep_step

; Writes the pixels C of a gap between dashes, unless gaps are transparent. Corrupts AF and B.
stroke_gap
        ld a,(GRA_PAPER)
        ld b,a
        ld a,(GRA_BACK)
        or a
        jp z,IND_SCR_WRITE
        ret

; Moves a pixel across. Corrupts AF.
stroke_across
        push de
        ld de,(STROKE_DROP)
        add ix,de
        pop de
        ld a,(LINE_SHAPE)
        rra                             ; LINE_STEEP
        jr c,stroke_sideways
        rra                             ; LINE_FALLING
        jp c,scr_next_line
        jp scr_prev_line
stroke_sideways
        rra
        jr c,stroke_left
        rrc c
        ret nc
        jp scr_next_byte
stroke_left
        rlc c
        ret nc
        jp scr_prev_byte
