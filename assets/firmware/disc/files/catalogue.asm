; Listing the directory. Discs draw pictures with control codes in their names, so the order of the
; files and every space between them matter.

; CAS CATALOG leaves a sorted list in its buffer, which programs read. Each item is ITEM_USED, a name
; and a size in K.
ITEM_USED               equ #FF
ITEM_K                  equ 12
ITEM_SIZE               equ 14
MOST_ITEMS              equ BUFFER_SIZE/ITEM_SIZE

COLUMN_GAP              equ 3
CATALOGUE_COLUMN        equ 17+COLUMN_GAP
DIR_COLUMN              equ 12+COLUMN_GAP

; These follow the parsed pattern, at IX.
LIST_BUFFER             equ PARSED_SIZE
LIST_ITEMS              equ LIST_BUFFER+2
LIST_ROWS               equ LIST_ITEMS+1

; CAS CATALOG lists the files in order, down the columns, with their sizes.
cas_catalog
        call begin
        push de
        ld b,0
        call parse_pattern
        pop hl
        ld (ix+LIST_BUFFER),l
        ld (ix+LIST_BUFFER+1),h
        ld (ix+LIST_ITEMS),b
        ld c,BUFFER_SIZE/256
catalogue_clear
        call clear
        dec c
        jr nz,catalogue_clear
        call begin_listing
        call entry_of_fcb
        call first_match
catalogue_gather
        jr nc,catalogue_show
        ld a,ENTRY_SYSTEM
        call entry_byte
        push bc
        push de
        call p,add_item
        pop de
        pop bc
        call next_match
        jr catalogue_gather

catalogue_show
        ld c,CATALOGUE_COLUMN
        call count_columns
        ld l,(ix+LIST_ITEMS)
        ld h,0
        ld b,h
        add hl,bc
        dec hl
        call divide
        ld (ix+LIST_ROWS),l
catalogue_row
        ld a,b
        cp (ix+LIST_ROWS)
        jr z,end_listing
        ld c,b
catalogue_item
        call show_item
        ld a,c
        add a,(ix+LIST_ROWS)
        jr c,catalogue_row_done
        cp (ix+LIST_ITEMS)
        jr nc,catalogue_row_done
        ld c,a
        call say_gap
        jr catalogue_item
catalogue_row_done
        call new_line
        inc b
        jr catalogue_row

; |DIR lists the files that match a pattern in the directory's order, along the rows.
command_dir
        call begin_with_arguments
        ld b,a
        or a
        jr z,dir_parse
        dec a
        jp nz,fail_bad_command
        call string_argument
dir_parse
        call parse_pattern
        call default_to_blank
        call begin_listing
        ld c,DIR_COLUMN
        call count_columns
        ld (ix+LIST_ROWS),c
        ld (ix+LIST_ITEMS),0            ; on this row
        call entry_of_fcb
        call first_match
dir_next
        jr nc,dir_done
        call is_first_extent
        call z,show_entry
        call next_match
        jr dir_next
dir_done
        ld a,(ix+LIST_ITEMS)
        or a
        call nz,new_line
end_listing
        call new_line
        call free_space
        call say_number
        ld hl,text_free
        call say
        jp succeed

show_entry
        ld a,ENTRY_SYSTEM
        call entry_byte
        ret m
        ld a,(ix+LIST_ITEMS)
        or a
        call nz,say_gap
        push de
        ex de,hl
        call say_file
        pop de
        inc (ix+LIST_ITEMS)
        ld a,(ix+LIST_ITEMS)
        sub (ix+LIST_ROWS)
        ret nz
        ld (ix+LIST_ITEMS),a
        jp new_line

; Logs in the drive of the pattern at IX, and shows the heading. Corrupts AF, BC, DE and HL.
begin_listing
        call log_in
        ld e,(ix+FCB_DRIVE)
        ld hl,text_user
        call say
        ld l,(ix+FCB_ENTRY+ENTRY_USER)
        ld h,0
        call say_number
        call new_line
        call survey_blocks
        jp new_line

; Returns in C how many columns of width C the window holds: at least one. Corrupts AF, DE and HL.
count_columns
        call TXT_GET_WINDOW
        ld a,d
        sub h
        add a,COLUMN_GAP+1
        ld l,a
        ld h,0
        call divide
        ld c,l
        inc c
        dec c
        ret nz
        inc c
        ret

say_gap call say_space
        call say_space
        jp say_space

; Points HL at item C. Corrupts AF.
find_item
        push bc
        ld l,(ix+LIST_BUFFER)
        ld h,(ix+LIST_BUFFER+1)
        ld b,0
        ld a,ITEM_SIZE
find_item_step
        add hl,bc
        dec a
        jr nz,find_item_step
        pop bc
        ret

; Shows item C. The buffer may be under this ROM. Corrupts AF, DE and HL.
show_item
        call find_item
        ex de,hl
        call say_file
        ld hl,ENTRY_READ_ONLY
        add hl,de
        rst RAM_LAM
        rla
        sbc a,a
        and "*"-" "
        add a," "
        call TXT_OUTPUT
        ld hl,ITEM_K
        add hl,de
        call fetch_from_ram
        call say_number
        ld a,"K"
        jp TXT_OUTPUT

; As fetch, from any RAM.
fetch_from_ram
        rst RAM_LAM
        push af
        inc hl
        rst RAM_LAM
        ld h,a
        pop af
        ld l,a
        ret

; Adds the entry at HL to its file's item, making that if need be. Corrupts AF, BC, DE and HL.
add_item
        ex de,hl
        ld c,0
add_item_seek
        call find_item
        ld a,c
        cp (ix+LIST_ITEMS)
        jr z,add_new_item
        call compare_item
        jr z,add_size
        inc c
        jr c,add_item_seek
        dec c
add_new_item
        ld a,(ix+LIST_ITEMS)
        cp MOST_ITEMS
        ret nc
        call insert_item
add_size
        ld bc,ITEM_K
        add hl,bc
        push hl
        ex de,hl
        call claim_blocks
        ld c,e
        call blocks_to_k
        ex de,hl
        pop hl
        push hl
        call fetch_from_ram
        add hl,de
        pop de
        jp store_pointer

; Compares the names of the item at HL and the entry at DE. Carry is set if the item comes first.
; Corrupts A and B.
compare_item
        push de
        push hl
        ld b,FULL_NAME_SIZE
compare_letter
        inc de
        inc hl
        push bc
        ld a,(de)
        add a,a
        ld c,a
        rst RAM_LAM
        add a,a
        cp c
        pop bc
        jr nz,compared
        djnz compare_letter
compared
        pop hl
        pop de
        ret

; Makes a new item C, at HL, for the entry at DE. Corrupts AF and BC.
insert_item
        push hl
        push de
        push hl
        ld c,(ix+LIST_ITEMS)
        inc (ix+LIST_ITEMS)
        call find_item
        pop de
        push hl
        or a
        sbc hl,de
        ld b,h
        ld c,l
        pop de
        dec de
        ld hl,ITEM_SIZE
        add hl,de                       ; which leaves zero set if there is nothing to move
        ex de,hl
        call nz,KL_LDDR
        pop hl
        pop de
        push de
        push hl
        ld a,ITEM_USED
        ld (de),a
        inc de
        inc hl
        ld bc,FULL_NAME_SIZE
        ldir
        ld h,b
        ld l,b
        call store_pointer
        pop de
        pop hl
        ret
