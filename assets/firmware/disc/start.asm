; Starting up, and taking over the jumpblock's CAS entries.

JUMP_SIZE               equ 3
CAS_IN_ENTRIES          equ 7
CAS_OUT_ENTRIES         equ 5
CAS_ENTRIES             equ CAS_IN_ENTRIES+CAS_OUT_ENTRIES+1    ; the last is CAS CATALOG
DEFAULT_RETRIES         equ 16

; Takes the workspace from the top of free memory, whose limits are DE and HL. As ROM 0, which a
; link on the interface can make it, starts CP/M instead.
start   call KL_CURR_SELECTION
        or a
        jp z,command_cpm
        ld bc,1-WORKSPACE_SIZE
        add hl,bc
        ld (workspace_address),hl
        dec hl
        push iy
        push de
        push hl
        ld iy,(workspace_address)
        call start_drives
        xor a
        ld (iy+WS_DRIVE),a
        ld (iy+WS_USER),a
        ld (iy+WS_IN_FCB),FCB_CLOSED
        ld (iy+WS_OUT_FCB),FCB_CLOSED
        ld a,OP_RET
        ld (cas_hook),a
        ld hl,WS_TAPE_ENTRIES
        call in_workspace
        ex de,hl
        ld hl,CAS_IN_OPEN
        ld bc,CAS_ENTRIES*JUMP_SIZE
        ldir
        ld hl,INSIDE_CAS_ENTRY          ; to WS_FAR_ADDRESS, which comes next
        call store_pointer
        call KL_CURR_SELECTION
        ld (de),a
        call use_disc
        pop hl
        pop de
        pop iy
        scf
        ret

; Sets up the drives' variables, and their tables in the workspace at IY. Corrupts AF, BC, DE and HL.
start_drives
        call motor_stop
        ld hl,drive_headers
        ld b,messages_off+1-drive_headers
        call clear
        ld hl,WS_CACHE
        call in_workspace
        ld (cache_address),hl
        ld hl,WS_PARAMETERS
        call in_workspace
        ld (drive_parameters),hl
        ld b,WS_DIRECTORY-WS_PARAMETERS
        call clear
        ld hl,WS_HEADERS
        call in_workspace
        ld (drive_headers),hl
        ld e,DRIVES-1
start_drive
        push de
        call fill_drive_header
        pop de
        push de
        ld a,SYSTEM_FIRST_SECTOR
        call bios_select_format
        pop de
        dec e
        jp p,start_drive
        ld a,DEFAULT_RETRIES
        ld (retry_count),a
        call KL_CURR_SELECTION
        ld c,a
        ld b,EVENT_ASYNC
        ld de,INSIDE_MOTOR_OFF
        ld hl,motor_ticker+TICKER_HEADER
        call KL_INIT_EVENT
        ld hl,default_timings
        jp bios_setup_disc

; Points drive E's parameter header at its tables. Corrupts AF, BC, DE and HL.
fill_drive_header
        xor a
        call find_parameter
        push hl
        ld a,DPH_DIRECTORY
        call find_in_header
        ex de,hl
        ld hl,WS_DIRECTORY
        call in_workspace
        call store_pointer
        pop hl
        call store_pointer
        ld bc,XDPB_CHECKSUMS
        add hl,bc
        call store_pointer
        ld c,XDPB_ALLOCATION-XDPB_CHECKSUMS
        add hl,bc
; Stores HL at DE, and steps DE past it.
store_pointer
        ex de,hl
        ld (hl),e
        inc hl
        ld (hl),d
        inc hl
        ex de,hl
        ret

; |DISC, |DISC.IN and |DISC.OUT point the CAS entries at this ROM.
command_disc
        call begin_without_arguments
use_disc
        call use_disc_out
use_disc_in
        ld hl,CAS_CATALOG
        ld b,1
        call patch_entries
        ld hl,CAS_IN_OPEN
        ld b,CAS_IN_ENTRIES
        jr patch_entries
command_disc_in
        call begin_without_arguments
        jr use_disc_in
command_disc_out
        call begin_without_arguments
use_disc_out
        ld hl,CAS_OUT_OPEN
        ld b,CAS_OUT_ENTRIES
patch_entries
        ex de,hl
        ld hl,WS_FAR_ADDRESS
        call in_workspace
patch_entry
        ld a,OP_FAR_CALL
        ld (de),a
        inc de
        call store_pointer
        djnz patch_entry
        scf
        ret

; |TAPE, |TAPE.IN and |TAPE.OUT put back what was there.
command_tape
        call begin_without_arguments
        call use_tape_out
use_tape_in
        ld de,CAS_CATALOG
        ld c,JUMP_SIZE
        call restore_entries
        ld de,CAS_IN_OPEN
        ld c,CAS_IN_ENTRIES*JUMP_SIZE
        jr restore_entries
command_tape_in
        call begin_without_arguments
        jr use_tape_in
command_tape_out
        call begin_without_arguments
use_tape_out
        ld de,CAS_OUT_OPEN
        ld c,CAS_OUT_ENTRIES*JUMP_SIZE
restore_entries
        ld hl,WS_TAPE_ENTRIES-CAS_IN_OPEN
        add hl,de
        call in_workspace
        ld b,0
        ldir
        scf
        ret

; Every patched entry is the same far call, to here. Its return address, which lies under the three
; words that FAR CALL stacks, says which entry it is. That is taken out, since it is the next entry.
cas_entry
        di
        ex af,af'
        push af
        exx
        push bc
        ld hl,2*2+3*2
        add hl,sp
        ld e,(hl)
        inc hl
        ld d,(hl)
        push de
        ld d,h
        ld e,l
        dec hl
        dec hl
        ld bc,2*2+3*2
        lddr
        pop de
        pop bc                          ; the word that the move left behind
        pop bc
        ld hl,cas_routines-CAS_IN_OPEN-JUMP_SIZE
        add hl,de
        pop af
        push hl
        exx
        ex af,af'
        ei
        ld iy,(workspace_address)
        jp cas_hook

cas_routines
        jp cas_in_open
        jp cas_in_close
        jp cas_in_abandon
        jp cas_in_char
        jp cas_in_direct
        jp cas_return
        jp cas_test_eof
        jp cas_out_open
        jp cas_out_close
        jp cas_out_abandon
        jp cas_out_char
        jp cas_out_direct
        jp cas_catalog

; Turns HL from an offset in the workspace into an address.
in_workspace
        push de
        push iy
        pop de
        add hl,de
        pop de
        ret

; Adds A to HL.
add_a   add a,l
        ld l,a
        ret nc
        inc h
        ret

; Replaces HL with the word that it points to, and returns the low byte in A too.
fetch   ld a,(hl)
        inc hl
        ld h,(hl)
        ld l,a
        ret

; Zeroes B bytes from HL, and steps HL past them.
clear   ld (hl),0
        inc hl
        djnz clear
        ret
