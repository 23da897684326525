; Events. A kick adds one to an event's count, and each run of its routine takes one away. An
; asynchronous event runs at once, or at the end of the interrupt that kicked it; a synchronous
; one waits in a queue until the foreground program asks.

EVENT_MOST_KICKS        equ 127
EVENT_DISARMED          equ #C0         ; any negative count

; Sets up the event block at HL with class B, routine DE and ROM C. Returns HL after it.
kl_init_event
        inc hl
        inc hl
        ld (hl),EVENT_DISARMED          ; until the block is whole
        push hl
        inc hl
        ld (hl),b
        inc hl
        ld (hl),e
        inc hl
        ld (hl),d
        inc hl
        ld (hl),c
        inc hl
        ex (sp),hl
        ld (hl),0
        pop hl
        ret

; Kicks the event at HL. Corrupts AF, BC, DE and HL. Inside an interrupt it leaves interrupts off.
kl_event
        inc hl
        inc hl
        di
        ld a,(hl)
        cp EVENT_MOST_KICKS
        jr nc,kl_end_kick
        inc (hl)
        or a
        jr nz,kl_end_kick               ; it is already waiting or running
        inc hl
        ld a,(hl)
        dec hl
        add a,a
        jr nc,kl_kick_synchronous
        ex af,af'
        jr nc,kl_run_at_once
        ex af,af'
        jp p,kl_queue_async
        dec (hl)                        ; an express event, which has to be near
        inc hl
kl_call_near
        inc hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        ex de,hl
        jp (hl)

kl_queue_async
        dec hl
        dec hl
        ld de,kl_async_queue
        call kl_find_link
        ret c
        jp kl_append

kl_kick_synchronous
        rra
        call kl_queue_synchronous
kl_end_kick
        ex af,af'
        jr c,kl_stay_disabled
        ei
kl_stay_disabled
        ex af,af'
        ret

kl_run_at_once
        ex af,af'
        call kl_run_async
        ei
        ret

; Runs the event whose count is at HL until that is used up. Disables interrupts afterwards.
kl_run_async
        ei
        push hl
        call kl_call_event
        pop hl
        call kl_count_run
        ret nc
        jr kl_run_async

; Takes a run off the count at HL, and sets carry if more are owed. Disables interrupts.
kl_count_run
        di
        ld a,(hl)
        dec a
        cp EVENT_MOST_KICKS
        ret nc
        ld (hl),a
        add a,#FF
        ret

; Runs the routine of the event at HL. It finds the user's own bytes from DE if it is near, and
; from HL if it is far.
kl_do_sync
        inc hl
        inc hl
kl_call_event
        inc hl
        bit 0,(hl)                      ; EVENT_NEAR
        jr nz,kl_call_near
        inc hl
        jp KL_FAR_ICALL

; Ends a run of the synchronous event at HL, and goes back to priority A. If more runs are owed,
; it queues at that priority and not its own, so that it cannot starve the others.
kl_done_sync
        ld (kl_priority),a
        inc hl
        inc hl
        call kl_count_run
        ret nc
        ld a,(kl_priority)

; Queues the event whose count is at HL, behind all of class A or more. Interrupts must be off.
kl_queue_synchronous
        dec hl
        dec hl
        push hl
        ld de,kl_sync_queue
kl_pass_event
        ex de,hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc d
        dec d
        jr z,kl_insert_event
        push hl
        ld hl,EVENT_CLASS
        add hl,de
        ld b,(hl)
        pop hl
        inc b
        cp b
        jr c,kl_pass_event
kl_insert_event
        pop bc
        ld (hl),b
        dec hl
        ld (hl),c
        ld h,b
        ld l,c
        ld (hl),e
        inc hl
        ld (hl),d
        ret

; If a synchronous event outranks the one that is running, takes it off the queue and sets carry,
; with the event in HL and the priority to go back to in A. Corrupts DE.
kl_next_sync
        di
        call KL_POLL_SYNCHRONOUS
        ret nc
        ld hl,(kl_sync_queue)
        push af
        push hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        ld (kl_sync_queue),de
        inc hl
        inc hl
        ld a,(hl)
        ld (kl_priority),a
        pop hl
        pop af
        ret

; Disarms the event at HL, and takes it off the synchronous queue.
kl_del_synchronous
        call kl_disarm_event
        ld de,kl_sync_queue
        jp kl_remove_block

; Makes the event at HL ignore kicks.
kl_disarm_event
        push hl
        inc hl
        inc hl
        ld (hl),EVENT_DISARMED
        pop hl
        ret

; Empties the synchronous queue. Corrupts HL.
kl_sync_reset
        ld hl,0
        ld (kl_sync_queue+1),hl         ; and kl_priority
        ret

; Show and hide the synchronous events that are not express. They corrupt HL.
kl_event_enable
        ld hl,kl_priority
        res KL_EVENTS_DISABLED,(hl)
        ret

kl_event_disable
        ld hl,kl_priority
        set KL_EVENTS_DISABLED,(hl)
        ret
