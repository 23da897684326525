; Which of the disc's blocks are in use: a bit for each, from bit 7 down.

; Works that out for the active drive, from its directory and the file being written. Corrupts AF,
; BC, DE and HL.
survey_blocks
        ld a,XDPB_LAST_BLOCK
        call read_parameter
        ld a,3
        call shift_right
        ld b,l
        inc b
        ld a,XDPB_DIRECTORY_BLOCKS
        call read_parameter
        ex de,hl
        ld a,DPH_ALLOCATION
        call read_header_pointer
        push hl
        call clear
        pop hl
        ld (hl),e
        inc hl
        ld (hl),d
        ld bc,BEFORE_FIRST
survey_entry
        call next_entry
        jr nc,survey_output
        ld a,(hl)
        cp ENTRY_UNUSED
        call nz,claim_blocks
        jr survey_entry
survey_output
        ld a,(iy+WS_OUT_FCB)
        cp (iy+WS_ACTIVE_DRIVE)
        ret nz
        ld hl,WS_OUT_FCB+FCB_ENTRY
        call in_workspace
; Marks the blocks of the entry at HL as in use. Returns in E how many it has. Corrupts AF, D and HL.
claim_blocks
        push bc
        ld bc,ENTRY_BLOCKS
        add hl,bc
        call block_number_size
        ld b,ENTRY_SIZE-ENTRY_BLOCKS
        ld c,0
        jr z,claim_next
        srl b
claim_next
        call take_block_number
        ld a,d
        or e
        jr z,claim_stepped
        inc c
        push hl
        call find_block_bit
        jr nc,claim_marked
        or (hl)
        ld (hl),a
claim_marked
        pop hl
claim_stepped
        djnz claim_next
        ld e,c
        pop bc
        ret

; Sets zero if a block's number takes one byte, and not two. Corrupts A.
block_number_size
        push hl
        ld a,XDPB_LAST_BLOCK+1
        call read_parameter
        pop hl
        or a
        ret

; Returns in DE the block's number at HL, and steps past it. Corrupts AF.
take_block_number
        ld e,(hl)
        inc hl
        ld d,0
        call block_number_size
        ret z
        ld d,(hl)
        inc hl
        ret

; Points HL at block DE's byte, with its bit in A. Carry is clear if the disc has no such block.
find_block_bit
        ld a,XDPB_LAST_BLOCK
        call read_parameter
        or a
        sbc hl,de
        ccf
        ret nc
        push bc
        ld h,d
        ld l,e
        ld a,3
        call shift_right
        ld b,h
        ld c,l
        ld a,DPH_ALLOCATION
        call read_header_pointer
        add hl,bc
        ld a,e
        and 7
        ld b,a
        inc b
        ld a,1
find_block_shift
        rrca
        djnz find_block_shift
        pop bc
        scf
        ret

; Takes the first free block, and returns it in DE. Corrupts AF and HL.
allocate_block
        ld de,0
allocate_next
        inc de
        call find_block_bit
        jp nc,fail_disc_full
        or (hl)
        cp (hl)
        jr z,allocate_next
        ld (hl),a
        ret

; Returns in HL how many K are free. Corrupts AF, BC and DE.
free_space
        ld bc,0
        ld de,-1
free_next
        inc de
        call find_block_bit
        jr nc,blocks_to_k
        and (hl)
        jr nz,free_next
        inc bc
        jr free_next

; Returns in HL how many K there are in BC blocks. Corrupts AF.
blocks_to_k
        ld a,XDPB_BLOCK_SHIFT
        call read_parameter
        sub 3                           ; a K is eight records
        ld h,b
        ld l,c
; Shifts HL left by A bits. Corrupts AF.
shift_left
        or a
        ret z
        add hl,hl
        dec a
        jr shift_left
