; Matching a loop with the NEXT or WEND that closes it: in the text, and among the frames.

; Finds the keyword E that closes this keyword D, or raises error A. Sets closer_at and
; scan_line. If the loop was already running, it is dropped.
find_closer
        push af
        ld hl,(line)
        ld (scan_line),hl
        push iy
        pop hl
        ld b,1
        ld c,e
find_closer_token
        ld a,(hl)
        cp T_COLON+1
        jr c,find_closer_separator
        cp d
        jr z,find_closer_nested
        cp e
        jr z,find_closer_met
        cp c
        jr z,find_closer_met
        call skip_token
        jr find_closer_token
find_closer_separator
        ld c,e
        call skip_separator
        jr nc,find_closer_token
        pop af
        jp raise
find_closer_nested
        inc b
        inc hl
        jr find_closer_token
find_closer_met
        ld c,","                        ; in this statement, each comma closes another
        inc hl
        djnz find_closer_token
        pop af
        call skip_spaces
        ld (closer_at),hl
        ex de,hl
        call find_loop
        ret nc
        jp set_frames_top

; Finds the frame of the loop that is closed at IY, or at DE, within this subroutine. If there
; is one, drops all above it, and gives its start in HL, with carry.
find_own_loop
        push iy
        pop de
find_loop
        ld hl,(frames_top)
find_loop_frame
        dec hl
        ld a,(hl)
        ld c,a
        rrca
        ret nc
        dec hl
        ld a,(hl)
        xor d
        ld b,a
        dec hl
        ld a,(hl)
        xor e
        or b
        inc hl
        inc hl
        inc hl
        ld b,0
        jr z,find_loop_found
        sbc hl,bc
        jr find_loop_frame
find_loop_found
        ld (frames_top),hl
        ld (parameters_top),hl
        sbc hl,bc
        scf
        ret
