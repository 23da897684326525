; BASIC's variables. Those that the firmware guide lists have its addresses and meanings, since
; programs peek and poke them. The rest of &AC00-&B0FF is left alone.
;
; From the bottom, memory holds the buffer for tokens, the program, the variables, the arrays,
; free space and the heap of strings, which ends at HIMEM.

; A type is the size of its values.
INTEGER                 equ 2
STRING                  equ 3           ; a descriptor: the length, then the address
REAL                    equ 5

TAB                     equ 9
LF                      equ 10
CR                      equ 13
CASE_BIT                equ #20
LETTERS                 equ 26

; As `db`, these step over the next byte or two, to share the code that follows.
SKIP_1_USING_FLAGS      equ #FE
SKIP_2_USING_BC         equ #01
SKIP_2_USING_HL         equ #21

strip_spaces            equ #AC00       ; poked, to have lines stored without their spaces
auto_on                 equ #AC01
auto_line               equ #AC02
auto_step               equ #AC04
stream                  equ #AC06
printer_column          equ #AC08
printer_width           equ #AC09
file_column             equ #AC0A
break_ignored           equ #AC0B       ; ON BREAK CONT
loop_stepping           equ #AC0C       ; zero while FOR makes its first test
loop_start              equ #AC0D
closer_at               equ #AC12       ; just past the NEXT or WEND that a search found
scan_line               equ #AC14       ; the line that a search has reached
break_pressed           equ #AC16
emit_at                 equ #AC18
emit_limit              equ #AC1A
break_handler           equ #AC1C
queue_events            equ #AC1E       ; three
timers                  equ #AC42       ; four
text_buffer             equ #AC8A
TEXT_BUFFER_SIZE        equ 255         ; and a zero

; A line is known by the address of its number, and the direct command by zero. A statement is
; known by the address of the byte before it, and so is a line that is jumped to.
error_line              equ #AD8C
error_statement         equ #AD8E
error_number            equ #AD90
disc_error              equ #AD91
cont_statement          equ #AD92       ; zero if CONT cannot
cont_line               equ #AD94
error_handler           equ #AD96
handling_error          equ #AD98

sound_block             equ #AD99
scratch                 equ #ADA2       ; 16 bytes: an envelope, a symbol, or a loop's limit and step
left_real               equ #ADB2       ; an operator's left operand, if it had to be converted

variable_chains         equ #ADB7       ; one for each first letter
function_chain          equ #ADEB
array_chains            equ #ADED       ; real, integer, string
default_types           equ #ADF3       ; one for each first letter
dimensioning            equ #AE0D
first_parameter         equ #AE0E       ; those of the FN that is being evaluated
parameters_end          equ #AE10
resume_line             equ #AE12
word_flag               equ #AE14       ; the tokeniser wants a line number; LIST has just written a word
data_line               equ #AE15
data_at                 equ #AE17
parameters_top          equ #AE19       ; parameters of FNs are stacked above the frames
statement_at            equ #AE1B
line                    equ #AE1D
tracing                 equ #AE1F
entry_type              equ #AE20
has_line_addresses      equ #AE21
range_first             equ #AE22
range_last              equ #AE24
file_address            equ #AE26
file_type               equ #AE29
file_length             equ #AE2A
protected               equ #AE2C
NUMBER_WORKSPACE        equ #AE2D
call_target             equ #AE55       ; a far address
call_text               equ #AE58
call_stack              equ #AE5A
zone                    equ #AE5C

himem                   equ #AE5E
memory_top              equ #AE60
token_buffer            equ #AE62
before_program          equ #AE64
program_end             equ #AE66
variables               equ #AE68
arrays                  equ #AE6A
free_start              equ #AE6C

frames                  equ #AE70       ; of GOSUB, FOR and WHILE, above a zero
frames_top              equ #B06F
heap_bottom             equ #B071       ; the last free byte
heap_top                equ #B073
buffer_state            equ #B075
file_buffers            equ #B076
name_at                 equ #B078       ; the name that is being looked up
chain_head              equ #B07A
temporaries_top         equ #B07C
temporaries             equ #B07E       ; descriptors of the strings within an expression
new_string              equ #B09C       ; the descriptor of the string that is being made
value_type              equ #B09F
value                   equ #B0A0       ; a number, or the address of a string's descriptor

VALUE_SIGN              equ value+3
VALUE_EXPONENT          equ value+4

; The collector never runs while text is being emitted.
collected_bottom        equ emit_at
