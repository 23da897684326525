; The graphics window, which is whole bytes wide.

; GRA WIN WIDTH: the edges are at standard DE and HL, in either order. Corrupts AF, DE and HL.
gra_win_width
        push bc
        ld bc,GRA_WIDTH-1
        call gra_fit_edges
        pop bc
        ld a,l                          ; a byte is eight wide in every mode
        or 7
        ld l,a
        call gra_x_to_pixels
        ld (GRA_RIGHT),hl
        ex de,hl
        ld a,l
        and -8
        ld l,a
        call gra_x_to_pixels
        ld (GRA_LEFT),hl
        ret

gra_x_to_pixels
        call gra_x_fraction
        jr gra_to_pixels

; GRA WIN HEIGHT: the edges are at standard DE and HL, in either order. Corrupts AF, DE and HL.
gra_win_height
        push bc
        ld bc,GRA_HEIGHT-1
        call gra_fit_edges
        pop bc
        srl h
        rr l
        ld (GRA_TOP),hl
        srl d
        rr e
        ld (GRA_BOTTOM),de
        ret

; Brings the signed edges DE and HL within 0 to BC, with the lesser in DE. Corrupts AF.
gra_fit_edges
        call gra_fit_edge
        call gra_fit_edge

; Leaves the lesser of signed DE and HL in DE, and the greater in HL. Fails, with overflow, if they
; are more than 32767 apart. Corrupts A.
gra_sort
        ld a,l
        sub e
        ld a,h
        sbc a,d
        ret p
        ex de,hl
        ret

; Exchanges DE and HL, and brings the new HL within 0 to BC.
gra_fit_edge
        ex de,hl
        bit 7,h
        jr z,gra_fit_positive
        ld hl,0
gra_fit_positive
        or a
        sbc hl,bc
        add hl,bc
        ret c
        ld h,b
        ld l,c
        ret

; GRA GET W WIDTH: the left edge in DE and the right in HL, standard. Corrupts AF.
gra_get_w_width
        ld de,(GRA_LEFT)
        ld hl,(GRA_RIGHT)
        call gra_x_fraction
gra_widen_edges
        srl a
        ret nc
        call gra_double_edges
        jr gra_widen_edges

; GRA GET W HEIGHT: the top edge in DE and the bottom in HL, standard. As on a 6128, the top comes
; back even and the bottom odd. Corrupts F.
gra_get_w_height
        ld de,(GRA_TOP)
        ld hl,(GRA_BOTTOM)

; Doubles DE and HL, and takes HL to the far side of its pixel.
gra_double_edges
        add hl,hl
        inc l
        ex de,hl
        add hl,hl
        ex de,hl
        ret

; GRA CLEAR WINDOW: to the paper, and moves to the origin. Corrupts AF, BC, DE and HL.
gra_clear_window
        call gra_get_w_width
        sbc hl,de
        ld a,8-1
        call gra_to_pixels              ; or rather to bytes
        ld d,l
        ld hl,(GRA_TOP)
        ld a,(GRA_BOTTOM)
        cpl
        add a,l
        add a,2
        ld e,a
        inc d
        push de
        ld de,(GRA_LEFT)
        call scr_dot_position
        pop de
        ld a,(GRA_PAPER)
        ld c,a
        call scr_flood_box
        jp gra_home

; Return carry if base DE, HL is outside the window, or if DE alone is, or HL. Corrupt A.
gra_outside
        call gra_outside_y
        ret c
gra_outside_x
        push hl
        ld hl,(GRA_RIGHT)
        or a
        sbc hl,de
        jr c,gra_outside_known
        ld hl,(GRA_LEFT)
        ld a,e
        sub l
        ld a,d
        sbc a,h
gra_outside_known
        pop hl
        ret

gra_outside_y
        xor a
        cp h
        ret c
        ld a,(GRA_TOP)
        cp l
        ret c
        ld a,(GRA_BOTTOM)
        scf
        sbc a,l
        ccf
        ret
