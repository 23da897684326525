; The statements that ask for events: AFTER, EVERY and ON SQ.

; AFTER|EVERY delay[,timer] GOSUB line
do_every
        call get_delay
        push de
        jr start_timer
do_after
        call get_delay
        ld hl,0
        push hl
start_timer
        push de
        call accept_comma
        ld a,0
        jr nz,start_timer_chosen
        ld a,TIMER_COUNT
        call get_below
start_timer_chosen
        call timer_block
        push hl
        ld a,TICKER_HEADER+EVENT_HANDLER
        call set_handler
        pop hl
        pop de
        pop bc
        jp KL_ADD_TICKER

get_delay
        call get_integer
        bit 7,d
        ret z
        jp improper_argument

; Reads GOSUB and a line, and stores that at HL+A.
set_handler
        call add_byte
        push hl
        call get_handler
        ex de,hl
        pop hl
        jp write_word

; Gives in HL the block of timer A.
timer_block
        ld hl,timers-TIMER_SIZE
        ld de,TIMER_SIZE
; Adds DE to HL, A+1 times.
nth_block
        add hl,de
        dec a
        jp p,nth_block
        ret

; Stops timer A. If it was running, gives carry and the time left in DE.
stop_timer
        call timer_block
        jp KL_DEL_TICKER

fn_remain
        ld b,TIMER_COUNT
        call argument_below
        call stop_timer
        ex de,hl
        jp c,set_integer
        jp set_false

; ON SQ(channel) GOSUB line
do_on_sq
        call parenthesis
        call channel_argument
        push af
        srl a
        ld hl,queue_events-QUEUE_EVENT_SIZE
        ld de,QUEUE_EVENT_SIZE
        call nth_block
        push hl
        ld a,EVENT_HANDLER
        call set_handler
        pop hl
        pop af
        jp SOUND_ARM_EVENT
