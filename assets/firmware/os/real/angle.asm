; Trigonometry.

; Below these exponents an angle is its own sine, in radians and in degrees.
REAL_SMALL_ANGLE        equ REAL_BIAS-15
REAL_SMALL_DEGREES      equ REAL_BIAS-9

; REAL SET ANGLE chooses radians if A is 0, or else degrees. It keeps everything.
real_set_angle
        ld (real_in_degrees),a
        ret

; Returns in DE the half turns in a unit of angle, and sets carry if the angle is
; small. Zero is set for radians, and IX is left on the angle.
real_angle_unit
        proc
        local chosen
        call real_sign
        ld de,real_per_radian
        ld b,REAL_SMALL_ANGLE
        ld a,(real_in_degrees)
        ld c,a
        or a
        jr z,chosen
        ld de,real_per_degree
        ld b,REAL_SMALL_DEGREES
chosen  ld a,(ix+REAL_EXPONENT)
        cp b
        inc c
        dec c
        ret
        endp

; REAL TAN
real_tan
        push hl
        call real_to_spare
        call real_cos
        pop hl
        call c,real_sin
        ret nc
        ld de,real_spare_value
        jp real_divide

; REAL COS
real_cos
        call real_angle_unit
        jp c,real_set_one
        res 7,(ix+REAL_TOP)
        call real_multiply
        ld de,real_half
        call real_add
        jr real_sine_of_half_turns

; REAL SIN refuses more than 65535 half turns.
real_sin
        proc
        local large
        call real_angle_unit
        jr nc,large
        ret z
        ld de,real_radians_per_degree
        jp real_multiply

large   call real_multiply
real_sine_of_half_turns
        call real_split
        jp nc,real_improper
        ld a,c
        rrca
        call real_apply_sign
        call real_sign
        scf
        ret z
        inc (ix+REAL_EXPONENT)          ; the series takes quarter turns
        ld de,real_sine_series
        jp real_odd_series
        endp

; REAL ATN. The series serves below 1, and the reciprocal's angle is the complement.
real_atn
        proc
        local signed
        call real_sign
        push af
        res 7,(ix+REAL_TOP)
        ld a,(ix+REAL_EXPONENT)
        cp REAL_SMALL_ANGLE
        jr c,signed
        cp REAL_BIAS+1
        push af
        call nc,real_invert
        ld de,real_arctangent_series
        call real_odd_series
        pop af
        ld de,real_half_pi
        call nc,real_reverse_subtract
signed  pop af
        call real_apply_sign
        ld a,(real_in_degrees)
        or a
        scf
        ret z
        ld de,real_degrees_per_radian
        jp real_multiply
        endp

real_per_radian
        REAL #7F,#22F9,#836E
real_per_degree
        REAL #79,#360B,#60B6
real_radians_per_degree
        REAL #7B,#0EFA,#3513
real_degrees_per_radian
        REAL #86,#652E,#E0D3

real_sine_series
        db 5
        REAL #6E,#E61A,#2EB7
        REAL #74,#2807,#FBFE
        REAL #79,#9968,#8901
        REAL #7D,#2335,#DFE1
        REAL #80,#A55D,#E728
real_half_pi
        REAL #81,#490F,#DAA2

real_arctangent_series
        db 10
        REAL #77,#0F03,#C229
        REAL #79,#EBE8,#FD8D
        REAL #7B,#3678,#CB19
        REAL #7C,#B5B0,#3F20
        REAL #7D,#098B,#C1BB
        REAL #7D,#B432,#E8AF
        REAL #7D,#6265,#6C74
        REAL #7E,#9237,#F5D1
        REAL #7E,#4CCB,#C37A
        REAL #7F,#AAAA,#A783
        REAL #80,#7FFF,#FFFE
