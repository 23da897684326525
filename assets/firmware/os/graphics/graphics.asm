; The graphics VDU: its cursor, origin, window and inks, and single points.
;
; Standard coordinates are 640 by 400 from the bottom left in every mode. User coordinates are the
; same from the origin, and base coordinates count pixels. Always, DE is X and HL is Y.

GRA_ORIGIN_X            equ #B693       ; standard
GRA_ORIGIN_Y            equ #B695
GRA_CURSOR_X            equ #B697       ; user
GRA_CURSOR_Y            equ #B699
GRA_LEFT                equ #B69B       ; the window's edges: base, and within it
GRA_RIGHT               equ #B69D
GRA_TOP                 equ #B69F
GRA_BOTTOM              equ #B6A1
GRA_PEN                 equ #B6A3       ; encoded
GRA_PAPER               equ #B6A4       ; encoded
GRA_WORK                equ #B6A5       ; 13 bytes, for the line or fill in hand
GRA_FIRST               equ #B6B2       ; zero if a line leaves out its first point
GRA_MASK                equ #B6B3       ; a line's dashes, from bit 7
GRA_BACK                equ #B6B4       ; zero if gaps are drawn in the paper

GRA_WIDTH               equ 640
GRA_HEIGHT              equ 400

; GRA INITIALISE. Corrupts AF, BC, DE and HL.
gra_initialise
        call gra_reset
        ld hl,1                         ; pen 1 on paper 0
        ld (GRA_PEN),hl

; Encodes the pen and paper, and resets the origin and the window, for a new mode.
gra_enter_mode
        ld hl,GRA_PEN
        call scr_encode_pair
        ld de,0
        ld hl,GRA_HEIGHT
        call gra_win_height
        ld de,0
        ld hl,GRA_WIDTH
        call gra_win_width
        ld hl,0
        ld d,h
        ld e,l

; GRA SET ORIGIN: to standard DE, HL, where the cursor goes too. Corrupts DE and HL.
gra_set_origin
        ld (GRA_ORIGIN_X),de
        ld (GRA_ORIGIN_Y),hl
gra_home
        ld hl,0
        ld d,h
        ld e,l
        jr gra_move_absolute

; GRA MOVE RELATIVE and GRA MOVE ABSOLUTE: by or to DE, HL. Corrupt F, DE and HL.
gra_move_relative
        call gra_from_cursor
gra_move_absolute
        ld (GRA_CURSOR_X),de
        ld (GRA_CURSOR_Y),hl
        ret

; Adds the cursor to DE, HL. Corrupts F.
gra_from_cursor
        push de
        ld de,(GRA_CURSOR_Y)
        add hl,de
        ex (sp),hl
        ld de,(GRA_CURSOR_X)
        add hl,de
        ex de,hl
        pop hl
        ret

; GRA GET ORIGIN: standard, in DE and HL.
gra_get_origin
        ld de,(GRA_ORIGIN_X)
        ld hl,(GRA_ORIGIN_Y)
        ret

; GRA ASK CURSOR: user, in DE and HL.
gra_ask_cursor
        ld de,(GRA_CURSOR_X)
        ld hl,(GRA_CURSOR_Y)
        ret

; GRA RESET: the default indirections, background and lines. Corrupts AF, BC, DE and HL.
gra_reset
        call copy_inline
        db 9
        dw IND_GRA_PLOT
        jp ind_gra_plot
        jp ind_gra_test
        jp ind_gra_line
        jr gra_plain_lines

; GRA DEFAULT: the default write mode, background and lines. Corrupts AF and HL.
gra_default
        xor a
        call scr_access
gra_plain_lines
        ld hl,#FFFF
        ld (GRA_FIRST),hl               ; and GRA_MASK
        xor a

; GRA SET BACK, GRA SET FIRST and GRA SET LINE MASK: to A.
gra_set_back
        ld (GRA_BACK),a
        ret
gra_set_first
        ld (GRA_FIRST),a
        ret
gra_set_line_mask
        ld (GRA_MASK),a
        ret

; GRA SET PEN and GRA SET PAPER: to ink A. Corrupt AF.
gra_set_pen
        call scr_ink_encode
        ld (GRA_PEN),a
        ret
gra_set_paper
        call scr_ink_encode
        ld (GRA_PAPER),a
        ret

; GRA GET PEN and GRA GET PAPER: in A. Corrupt F.
gra_get_pen
        ld a,(GRA_PEN)
        jp scr_ink_decode
gra_get_paper
        ld a,(GRA_PAPER)
        jp scr_ink_decode

; GRA PLOT RELATIVE and GRA PLOT ABSOLUTE: at DE, HL. Corrupt AF, BC, DE and HL.
gra_plot_relative
        call gra_from_cursor
gra_plot_absolute
        jp IND_GRA_PLOT
ind_gra_plot
        call gra_move_to_base
        call gra_outside
        ret c
        call scr_dot_position
        ld a,(GRA_PEN)
        ld b,a
        jp IND_SCR_WRITE

; GRA TEST RELATIVE and GRA TEST ABSOLUTE: the ink at DE, HL in A, which is the paper's outside the
; window. Corrupt F, BC, DE and HL.
gra_test_relative
        call gra_from_cursor
gra_test_absolute
        jp IND_GRA_TEST
ind_gra_test
        call gra_move_to_base
        call gra_outside
        jr c,gra_get_paper
        call scr_dot_position
        jp IND_SCR_READ

; Returns the cursor in base coordinates, where it is or after a move to user DE, HL. Corrupt AF.
gra_base_cursor
        call gra_ask_cursor
gra_move_to_base
        call gra_move_absolute

; GRA FROM USER: makes user DE, HL base. Corrupts AF.
gra_from_user
        push de
        ex de,hl
        ld hl,(GRA_ORIGIN_Y)
        ld a,1
        call gra_scale
        ex (sp),hl
        ex de,hl
        ld hl,(GRA_ORIGIN_X)
        call gra_x_fraction
        call gra_scale
        ex de,hl
        pop hl
        ret

; Returns in HL the pixel that is user DE from origin HL, rounding towards the origin. A is one less
; than the size of a pixel. Corrupts AF.
gra_scale
        bit 7,d
        push af
        jr nz,gra_scale_negative
        cpl
        and l
        jr gra_scale_sum
gra_scale_negative
        or l
gra_scale_sum
        ld l,a
        add hl,de
        pop af

; Makes standard HL base, where A is one less than the size of a pixel. Corrupts AF.
gra_to_pixels
        srl a
        ret nc
        sra h
        rr l
        jr gra_to_pixels

; Returns in A one less than the width of a pixel in standard coordinates: 3, 1 or 0. Corrupts F.
gra_x_fraction
        ld a,(SCR_MODE)
        xor 3
        ret pe                          ; mode 0
        dec a
        ret

        include "graphics/window.asm"
        include "graphics/line.asm"
        include "graphics/clip.asm"
        include "graphics/stroke.asm"
        include "graphics/character.asm"
        include "graphics/fill.asm"
