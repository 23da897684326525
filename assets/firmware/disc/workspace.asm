; The disc ROM's RAM. Programs peek, poke and overlay it, so all of it is where AMSDOS has it.

; The drives' variables, which never move.
drive_headers           equ #BE40       ; the address of drive A's disc parameter header
drive_parameters        equ #BE42       ; and of its XDPB
motor_on_time           equ #BE44       ; these two in fiftieths of a second
motor_off_time          equ #BE46
write_off_time          equ #BE48       ; in tens of microseconds
head_settle_time        equ #BE49       ; these two in milliseconds
step_time               equ #BE4A
result_count            equ #BE4B
results                 equ #BE4C       ; the controller's last: ST0, ST1, ST2, C, H, R, N
record_drive            equ #BE53       ; the record that is next read or written
record_track            equ #BE54
record_number           equ #BE55       ; within the track
cache_drive             equ #BE56       ; the sector that is in the sector buffer
cache_track             equ #BE57
cache_sector            equ #BE58
cache_changed           equ #BE5D
cache_valid             equ #BE5E
motor_running           equ #BE5F
record_address          equ #BE60
cache_address           equ #BE62
retry_count             equ #BE66
motor_ticker            equ #BE67
fdc_sector              equ #BE74       ; the operation in hand
fdc_command             equ #BE75
fdc_address             equ #BE76
messages_off            equ #BE78
workspace_address       equ #BE7D
cas_hook                equ #BE7F       ; a RET, called before each CAS routine

; The workspace, usually at &A700, to which IY points.
WS_DRIVE                equ 0
WS_USER                 equ 1
WS_ACTIVE_DRIVE         equ 2
WS_ACTIVE_HEADER        equ 3
WS_DRIVE_IN_USE         equ 5           ; not zero if a file is open on the active drive
WS_STACK                equ 6           ; SP as the command began, for leaving it on an error
WS_IN_FCB               equ #008
WS_OUT_FCB              equ #02C
WS_IN_STREAM            equ #050
WS_OUT_STREAM           equ #09A
WS_RECORD               equ #0E4        ; a record on its way; before that, names being parsed
WS_OTHER_NAME           equ #0F4
WS_TAPE_ENTRIES         equ #164        ; the jumpblock's CAS entries, as they were found
WS_FAR_ADDRESS          equ #18B        ; what they are pointed at
WS_PARAMETERS           equ #190        ; for each drive an XDPB, checksums and allocation bits
WS_HEADERS              equ #210
WS_DIRECTORY            equ #230        ; a record of the directory
WS_CACHE                equ #2B0
WORKSPACE_SIZE          equ #500

RECORD_SIZE             equ 128
SECTOR_SIZE             equ 512
DRIVES                  equ 2
USERS                   equ 16

; An extended disc parameter block. As far as XDPB_RESERVED it is CP/M's.
XDPB_RECORDS            equ 0           ; in a track
XDPB_BLOCK_SHIFT        equ 2
XDPB_BLOCK_MASK         equ 3
XDPB_EXTENT_MASK        equ 4
XDPB_LAST_BLOCK         equ 5
XDPB_LAST_ENTRY         equ 7
XDPB_DIRECTORY_BLOCKS   equ 9
XDPB_CHECKED            equ 11          ; how many of the directory's records have checksums
XDPB_RESERVED           equ 13          ; tracks
XDPB_FIRST_SECTOR       equ 15
XDPB_SECTORS            equ 16
XDPB_GAP                equ 17
XDPB_FORMAT_GAP         equ 18
XDPB_FILLER             equ 19
XDPB_SIZE_CODE          equ 20
XDPB_SECTOR_RECORDS     equ 21
XDPB_FORMAT_SIZE        equ 22          ; what follows belongs to the drive
XDPB_TRACK              equ 22
XDPB_ALIGNED            equ 23          ; zero until the head has been to track 0
XDPB_FROZEN             equ 24          ; not zero: the format is not detected
XDPB_CHECKSUMS          equ 25
XDPB_ALLOCATION         equ 41
XDPB_STRIDE             equ 64

; A disc parameter header.
DPH_DIRECTORY           equ 8
DPH_CHECKSUMS           equ 12
DPH_ALLOCATION          equ 14
DPH_SIZE                equ 16

; A directory entry. Bit 7 of a name's characters is not part of them.
ENTRY_USER              equ 0
ENTRY_NAME              equ 1
ENTRY_TYPE              equ 9
ENTRY_READ_ONLY         equ 9           ; bit 7
ENTRY_SYSTEM            equ 10          ; bit 7
ENTRY_EXTENT            equ 12
ENTRY_RECORDS           equ 15
ENTRY_BLOCKS            equ 16
ENTRY_SIZE              equ 32
ENTRY_UNUSED            equ #E5         ; in place of a user
NAME_SIZE               equ 8
TYPE_SIZE               equ 3
FULL_NAME_SIZE          equ NAME_SIZE+TYPE_SIZE

; A file control block is a drive, a directory entry, and the number of the next record. A parsed
; name is the start of one.
FCB_DRIVE               equ 0
FCB_ENTRY               equ 1
FCB_RECORD              equ 33
FCB_SIZE                equ 36
FCB_CLOSED              equ #FF         ; in place of a drive
PARSED_SIZE             equ FCB_ENTRY+ENTRY_EXTENT

; A stream is how it has been used, its 2K buffer, a pointer into that, and a header.
STREAM_MANNER           equ 0
STREAM_BUFFER           equ 1
STREAM_POINTER          equ 3
STREAM_HEADER           equ 5
BY_CHARACTER            equ 1
BY_FILE                 equ 2
UNFINISHED              equ 7           ; a bit that stays set if writing fails
BUFFER_SIZE             equ #800

; A header, which begins with a user and a name as a directory entry does.
HEADER_TYPE             equ 18
HEADER_BUFFERED         equ 19          ; how many characters the buffer holds
HEADER_ADDRESS          equ 21
HEADER_FIRST            equ 23
HEADER_LENGTH           equ 24
HEADER_ENTRY            equ 26
HEADER_REAL_LENGTH      equ 64          ; three bytes
HEADER_CHECKSUM         equ 67
HEADER_SIZE             equ 69
TYPE_MASK               equ #0E
TYPE_BINARY             equ #02
TYPE_ASCII              equ #16

BEL                     equ 7
LF                      equ 10
CR                      equ 13
SOFT_EOF                equ #1A
