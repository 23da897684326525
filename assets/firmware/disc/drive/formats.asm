; The three formats, which are told apart by the top two bits of their sectors' numbers.

FORMAT_BITS             equ #C0
IBM_FIRST_SECTOR        equ #01
SYSTEM_FIRST_SECTOR     equ #41
DATA_FIRST_SECTOR       equ #C1
TRACKS                  equ 40
DIRECTORY_ENTRIES       equ 64

; An XDPB for blocks of 1K, of which the directory has two, and sectors of 512 bytes.
format  macro first_sector, sectors, reserved, format_gap
        dw sectors*4
        db 3, 7, 0
        dw ((TRACKS-reserved)*sectors/2)-1, DIRECTORY_ENTRIES-1
        db %11000000, 0
        dw DIRECTORY_ENTRIES/4, reserved
        db first_sector, sectors, #2A, format_gap, ENTRY_UNUSED, 2, 4
        endm

data_format
        format DATA_FIRST_SECTOR, 9, 0, #52
ibm_format
        format IBM_FIRST_SECTOR, 8, 1, #50
system_format
        format SYSTEM_FIRST_SECTOR, 9, 2, #52

; SELECT FORMAT gives drive E the format that has a sector numbered A. Corrupts AF, BC, DE and HL.
bios_select_format
        ld c,a
        xor a
        call find_parameter
        ex de,hl
        ld a,c
        and FORMAT_BITS
        ld hl,data_format
        cp DATA_FIRST_SECTOR and FORMAT_BITS
        jr z,copy_format
        ld hl,system_format
        cp SYSTEM_FIRST_SECTOR and FORMAT_BITS
        jr z,copy_format
        ld hl,ibm_format
copy_format
        ld bc,XDPB_FORMAT_SIZE
        ldir
        scf
        ret

; Selects drive E's format from the first ID that passes its head. Results are a BIOS command's.
bios_detect_format
        ld a,FDC_READ_ID
        call operate
adopt_format
        ret nc
        push bc
        push de
        push hl
        ld a,(results+RESULT_SECTOR)
        call bios_select_format
        pop hl
        pop de
        pop bc
        xor a
        scf
        ret

; The same, unless a program has frozen the XDPB. Corrupts HL.
detect_unless_frozen
        ld a,XDPB_FROZEN
        call read_drive_parameter
        or a
        jr z,bios_detect_format
        scf
        ret

; Points HL at byte A of drive E's XDPB, or of its parameter header. Corrupts AF.
find_parameter
        ld hl,(drive_parameters)
        bit 0,e
        jr z,find_offset
        add a,XDPB_STRIDE
find_offset
        jp add_a
find_in_header
        ld hl,(drive_headers)
        bit 0,e
        jr z,find_offset
        add a,DPH_SIZE
        jr find_offset

; Returns the word at byte A of drive E's XDPB in HL, and its low byte in A.
read_drive_parameter
        call find_parameter
        jp fetch

; The same for record_drive.
read_parameter
        push de
        ld de,(record_drive)
        call read_drive_parameter
        pop de
        ret
