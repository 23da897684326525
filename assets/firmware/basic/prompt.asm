; Start-up, and the prompt at which commands and lines are typed.

TOKEN_BUFFER_SIZE       equ 303
FIRST_SYMBOL            equ 240
PRINTER_WIDTH           equ 132
AUTO_DEFAULT            equ 10

; Sets up all but the limits of memory, and signs on.
start   ld hl,strip_spaces
        ld b,queue_events-strip_spaces
        call fill_zeros
        ld (buffer_state),a
        ld hl,error_line
        ld b,cont_statement-error_line
        call fill_zeros
        ld hl,PRINTER_WIDTH*256+1
        ld (printer_column),hl
        ld a,l
        ld (file_column),a
        call REAL_RESET_RND
        call KL_SCAN_NEEDED             ; or the first keys might come before the first scan
        call wipe_program
        ld de,FIRST_SYMBOL
        call make_symbols
        ld a,M_SIGN_ON
        call print_line
        call new_line

; Ends whatever was running, and says Ready. A protected program is never left to be looked at.
ready   ld sp,STACK_TOP
        call restore_console
        ld a,(protected)
        or a
        call nz,wipe_program
        call stop_auto
        ld a,M_READY
        call print_line

prompt  ld sp,STACK_TOP
        ld hl,text_buffer
        ld (hl),0
        ld a,(auto_on)
        or a
        jr z,prompt_edit
        ld de,(auto_line)
        call find_line
        jr c,prompt_with_line
        call list_number
        call end_text
        jr prompt_offer

; EDIT line
do_edit call get_line_number
        call expect_end
; Offers line number DE for editing.
edit_line
        call find_existing_line
prompt_with_line
        call list_line
prompt_offer
        call edit_command
        jr c,prompt_entered
        call new_line
        jr ready

prompt_edit
        call edit_command
        jr nc,prompt
prompt_entered
        call new_line
        ld hl,text_buffer
; Obeys the text at HL as if it had been typed.
obey_text
        call first_character
        jr z,prompt
        call parse_line_number
        jr nc,direct_command
        push de
        call begin_edit
        pop de
        call enter_line
        push af
        call end_edit
        pop bc
        ld a,(auto_on)
        or a
        jr nz,auto_advance
        push bc
        pop af
        jr c,prompt
        jp line_missing

auto_advance
        ld hl,(auto_step)
        ld de,(auto_line)
        add hl,de
        jp c,ready
auto_from
        ld (auto_line),hl
        jr prompt

stop_auto
        xor a
        ld (auto_on),a
        ret

; AUTO [first][,step]
do_auto call optional_line_number
        push de
        call accept_comma
        call optional_line_number
        ld (auto_step),de
        call expect_end
        ld a,#FF
        ld (auto_on),a
        pop hl
        jr auto_from

direct_command
        call leave_program
        call tokenise
        call allow_break
        ld iy,(token_buffer)
        dec iy
        jp statement

; Lets the user edit the text buffer. Gives HL at it, and carry unless ESC was pressed.
edit_command
        call leave_program
        call KM_DISARM_BREAK
edit_text
        ld hl,text_buffer
        jp EDIT

; Points IY at the first character from HL that is not blank. Z if there is none.
first_character
        call skip_spaces
        push hl
        pop iy
        or a
        ret

; Drops what an error or a break interrupted, and makes sure that a message will be seen.
restore_console
        call abandon_statement
        xor a
        call TXT_SET_GRAPHIC
        xor a
        call TXT_SET_BACK
        call TXT_VDU_ENABLE
        jp fresh_line

; Gives BASIC the memory from DE to HL. Returns no carry.
take_memory
        ld (himem),hl
        ld (memory_top),hl
        ld (heap_top),hl
        ld (token_buffer),de
        ld hl,TOKEN_BUFFER_SIZE
        add hl,de
        ld (before_program),hl
        ret
