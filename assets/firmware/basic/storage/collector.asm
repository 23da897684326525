; The garbage collector, whose time grows only in step with the number of strings.
;
; First each descriptor that points into the heap swaps its address field with the string's
; header, so that a header whose top byte is not zero leads to its owners. Then one walk up the
; heap packs the strings that have owners, and tells those where they will end up.

; Frees all that is unused in the heap. Keeps BC and IX.
collect_garbage
        ld hl,(heap_top)
; The same, and moves the heap so that it ends at HL.
move_heap
        push ix
        push bc
        push hl
        ld (collected_bottom),hl
        ld ix,thread_string
        call each_string
        pop hl
        ld (heap_top),hl
        ld hl,(heap_bottom)
        inc hl
        push hl
        ld d,h
        ld e,l
        ld ix,(collected_bottom)
        ld (heap_bottom),ix
        inc ix
        push ix
collect_next
        push hl                         ; IX is where the next string will be
        push de
        push ix
        pop de
        ld hl,(heap_top)
        call compare_words
        jr c,collect_packed
        pop hl
        ex (sp),hl
collect_header
        ld c,(hl)
        inc hl
        ld b,(hl)
        inc hl
        inc b
        djnz collect_owned
        add hl,bc
        jr collect_header
collect_owned
        push hl
        inc de
        inc de
collect_owner
        ld h,b
        ld l,c
        ld c,(hl)
        ld (hl),e
        inc hl
        ld b,(hl)
        ld (hl),d
        inc b
        djnz collect_owner
        add ix,bc
        inc ix
        inc ix
        pop de
        pop hl
        ld (hl),c
        inc hl
        ld (hl),b
        inc hl
        ex de,hl
        ldir
        jr collect_next
collect_packed
        pop de
        pop hl
        pop hl
        ex (sp),hl
        call distance
        pop de
        call move_block
        pop bc
        pop ix
        ret

thread_string
        ld a,(hl)
        or a
        ret z
        inc hl
        push hl
        call points_to_heap
        pop hl
        ret nc
        ex de,hl
        dec hl
        ld b,(hl)
        ld (hl),d
        dec hl
        ld c,(hl)
        ld (hl),e
        ex de,hl
        ld (hl),c
        inc hl
        ld (hl),b
        ld a,b
        or a
        ret nz                          ; it has been counted for another owner
        ld hl,(collected_bottom)
        sbc hl,bc
        dec hl
        dec hl
        ld (collected_bottom),hl
        ret

; Calls IX with the address of each string descriptor in HL.
each_string
        ld hl,temporaries
        ld de,(temporaries_top)
        call each_descriptor
        ld hl,(frames_top)
each_parameter
        ld de,(parameters_top)
        call compare_words
        jr nc,each_variable
        inc hl
        inc hl
        ld a,(hl)
        inc hl
        cp STRING
        call z,visit_descriptor
        ld de,REAL
        add hl,de
        jr each_parameter
each_variable
        ld hl,(variables)
each_entry
        ld de,(free_start)
        call compare_words
        ret nc
        call entry_extent
        ld a,b
        cp STRING-1
        call z,each_descriptor
        ex de,hl
        jr each_entry

; Visits the descriptors from HL up to DE. Keeps DE.
each_descriptor
        call compare_words
        ret nc
        call visit_descriptor
        inc hl
        inc hl
        inc hl
        jr each_descriptor

visit_descriptor
        push hl
        push de
        call jump_ix
        pop de
        pop hl
        ret
