; DEF FN and FN. A function is an entry among the variables, whose value is the address of the
; text after its name. While it is evaluated its parameters lie above the frames, each as the
; address of its name, its type and five bytes. Only its own expression can see them.

FUNCTION_ENTRY          equ 6           ; a bit of the entry's type
PARAMETER_SIZE          equ 8

; DEF FNname[(parameter,...)]=expression
do_def  call expect
        db T_FN
        call is_direct
        ld a,E_INVALID_DIRECT
        jp z,raise
        call find_function
        ld bc,2
        call nc,new_variable
        push iy
        pop de
        call write_word
        ld bc,skip_statement
        jp skip_with

; Reads a function's name, and looks for it as find_entry does.
find_function
        call take_name
        call prepare_name
        ld hl,function_chain
        ld a,c
        dec a
        set FUNCTION_ENTRY,a
        jp find_simple_entry

user_function
        call check_stack
        call find_function
        ld a,E_UNKNOWN_FUNCTION
        jp nc,raise
        push bc
        ld de,(parameters_top)
        push de
        call follow
        ld a,(hl)
        cp "("
        jr nz,function_body
        call expect_open
function_argument
        push hl
        call evaluate
        ex (sp),iy                      ; to the definition
        call advance
        call take_name
        call prepare_name
        ld hl,(parameters_top)
        push hl
        push bc
        ld c,PARAMETER_SIZE
        call stack_room
        pop bc
        ex (sp),hl
        ld de,(name_at)
        call write_word
        ld (hl),c
        inc hl
        call store_value
        pop hl
        ld (parameters_top),hl
        ex (sp),iy                      ; and back, to the same punctuation
        pop hl
        ld a,(hl)
        call expect_a
        ld a,(hl)
        cp ","
        jr z,function_argument
        inc hl
function_body
        pop de
        push iy
        push hl
        pop iy
        ld hl,(first_parameter)
        push hl
        ld hl,(parameters_end)
        push hl
        push de
        ld (first_parameter),de
        ld hl,(parameters_top)
        ld (parameters_end),hl
        call current
        call expect_equals
        call evaluate
        call expect_end
        ld a,(value_type)
        cp STRING
        call z,own_string               ; it may be a parameter
        pop hl
        ld (parameters_top),hl
        pop hl
        ld (parameters_end),hl
        pop hl
        ld (first_parameter),hl
        pop iy
        pop bc
        jp convert

; If the name, of type C, is a parameter, gives carry and its value's address in HL. Keeps BC.
find_parameter
        ld hl,(first_parameter)
find_parameter_next
        ld de,(parameters_end)
        call compare_words
        ret nc
        call read_word
        ld a,(hl)
        inc hl
        cp c
        ex de,hl
        call z,same_name
        ex de,hl
        scf
        ret z
        ld de,REAL
        add hl,de
        jr find_parameter_next
