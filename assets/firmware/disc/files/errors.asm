; How a command begins, and how it ends early. Success is carry set and zero clear. Failure is carry
; clear and an error number in A, with zero set if the user has been told.

ERROR_WRONG_STATE       equ #0E
ERROR_END_OF_FILE       equ #0F
ERROR_BAD_COMMAND       equ #10
ERROR_EXISTS            equ #11
ERROR_NOT_FOUND         equ #12
ERROR_DIRECTORY_FULL    equ #13
ERROR_DISC_FULL         equ #14
ERROR_CHANGED           equ #15
ERROR_READ_ONLY         equ #16
ERROR_REPORTED          equ #80

; Makes the rest of its caller a command, which `fail` may leave from any depth, and which keeps IX.
; It points IY at the workspace, since the kernel forgets where that is when it boots a program.
begin   ld iy,(workspace_address)
        ex (sp),ix
        call begin_command
        pop ix
        ret
begin_command
        push hl
        push af
        ld hl,2*2
        add hl,sp
        ld (iy+WS_STACK),l
        ld (iy+WS_STACK+1),h
        pop af
        pop hl
        jp (ix)

; The same for a bar command that takes no arguments. A is how many it was given.
begin_without_arguments
        or a
        jr z,begin
        pop hl
        call begin
fail_bad_command
        ld hl,text_bad_command
        ld a,ERROR_BAD_COMMAND
        jr fail_saying

; These three are about the file whose user and name are at DE.
fail_exists
        ld hl,text_exists
        ld a,ERROR_EXISTS
        jr fail_saying
fail_not_found
        ld hl,text_not_found
        ld a,ERROR_NOT_FOUND
        jr fail_saying
fail_read_only
        ld hl,text_read_only
        ld a,ERROR_READ_ONLY
        jr fail_saying

fail_directory_full
        ld hl,text_directory_full
        ld a,ERROR_DIRECTORY_FULL
        jr fail_on_drive
fail_disc_full
        ld hl,text_disc_full
        ld a,ERROR_DISC_FULL
fail_on_drive
        ld e,(iy+WS_ACTIVE_DRIVE)
fail_saying
        push af
        call say_line
        call flush_cache
        pop af
; Leaves the command with error A, of which the user has been told.
fail_reported
        or ERROR_REPORTED
        cp a
; Leaves the command, with AF as it is.
fail    ld l,(iy+WS_STACK)
        ld h,(iy+WS_STACK+1)
        ld sp,hl
        ret

fail_wrong_state
        ld a,ERROR_WRONG_STATE
        or a
        jr fail

; Abandons the files that are open on the active drive, whose disc is no longer theirs.
fail_changed
        ld hl,WS_IN_FCB
        call close_changed
        ld hl,WS_OUT_FCB
        call close_changed
        ld a,ERROR_CHANGED
        jr fail_reported
close_changed
        call in_workspace
        ld a,(hl)
        cp (iy+WS_ACTIVE_DRIVE)
        ret nz
        ld (hl),FCB_CLOSED
        inc hl
        push hl
        ld e,a
        call new_line
        ld hl,text_changed
        call say
        pop de
        call say_file
        jp new_line

; Ends a command that may have written.
finish  call flush_cache
        jr nc,fail_reported
succeed scf
        sbc a,a
        ret
