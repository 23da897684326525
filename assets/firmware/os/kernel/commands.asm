; Background ROMs and external commands. Each provider has four bytes on kl_command_list: the link,
; and the address of its table or, with a high byte of zero, its ROM's number. A table is the
; address of the names, and then a jump for each.

KL_PROVIDER_SIZE        equ 4
ROM_KIND                equ #03         ; of its class

; Starts every background ROM. DE and HL are the first and last free bytes, before and after.
kl_rom_walk
        ld c,KL_BACKGROUND_ROMS-1
kl_walk_on
        call kl_init_back
        dec c
        jp p,kl_walk_on
        ret

; As KL ROM WALK, for ROM C alone. Corrupts AF and B.
kl_init_back
        ld a,(kl_foreground_rom)
        cp c
        ret z
        ld a,c
        cp KL_BACKGROUND_ROMS
        ret nc
        call KL_ROM_SELECT
        push bc
        ld a,(ROM_CLASS)
        and ROM_KIND
        xor ROM_BACKGROUND
        call z,ROM_ENTRY                ; which sets carry if it wants to be used
        call c,kl_log_rom
        pop bc
        jp KL_ROM_DESELECT

; Notes that the selected ROM's workspace is above HL, and takes its place on the list from below.
kl_log_rom
        push de
        ex de,hl
        inc de
        ld a,(kl_selection)
        ld c,a
        ld b,0
        ld hl,kl_workspaces
        add hl,bc
        add hl,bc
        ld (hl),e
        inc hl
        ld (hl),d
        ld hl,-KL_PROVIDER_SIZE
        add hl,de
        call kl_log_ext
        dec hl
        pop de
        ret

; Adds the commands in table BC, using four bytes at HL. Corrupts DE.
kl_log_ext
        ld de,(kl_command_list)
        ld (kl_command_list),hl
        push hl
        call kl_store_de_bc
        pop hl
        ret

; Looks for the command whose name is in RAM at HL. If it is found, sets carry and returns its far
; address in HL and C. The name of a foreground ROM starts that ROM. Corrupts A, B and DE.
kl_find_command
        ld de,kl_command_name
        ld bc,KL_NAME_LENGTH
        call KL_LDIR
        ld hl,kl_command_name+KL_NAME_LENGTH-1
        set 7,(hl)                      ; NAME_END
        ld hl,(kl_command_list)
kl_ask_provider
        ld a,h
        or a
        jr z,kl_find_foreground
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        push de
        ld c,(hl)
        inc hl
        ld h,(hl)
        ld l,c
        call kl_search_provider
        pop de
        ret c
        ex de,hl
        jr kl_ask_provider

; Past the background ROMs' numbers, the search ends at the first that no board answers.
kl_find_foreground
        ld c,a
kl_ask_foreground
        call KL_PROBE_ROM
        push af
        and ROM_KIND
        call z,kl_search_rom
        jp c,mc_start_program
        pop af
        inc c
        ret z
        rla                             ; ROM_ON_BOARD
        jr nc,kl_ask_foreground
        ld a,KL_BACKGROUND_ROMS-1
        cp c
        jr nc,kl_ask_foreground
        or a
        ret

kl_search_provider
        ld a,h
        or a
        jr z,kl_search_rom
        ld c,FAR_NO_ROMS
        jr kl_search_table

kl_search_rom
        call KL_ROM_SELECT
        ld hl,ROM_NAMES
        call kl_search_table
        jp KL_ROM_DESELECT

; Looks for kl_command_name in table HL. If it is there, sets carry and returns its jump in HL.
kl_search_table
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
kl_try_name
        ld a,(de)
        or a
        ret z
        push hl
        ld hl,kl_command_name
kl_compare_name
        ld a,(de)
        cp (hl)
        jr nz,kl_skip_name
        inc de
        inc hl
        rla
        jr nc,kl_compare_name
        pop hl
        ret

kl_skip_name
        ld a,(de)
        inc de
        rla
        jr nc,kl_skip_name
        pop hl
        inc hl
        inc hl
        inc hl
        jr kl_try_name

; Chooses organisation A of the RAM, and returns the previous one in A.
kl_bank_switch
        push bc
        ld bc,(kl_bank)
        ld (kl_bank),a
        ld b,high GATE_ARRAY
        or GA_RAM_BANK
        out (c),a
        ld a,c
        pop bc
        ret
