; The low jumpblock. It is copied to the RAM beneath, so that it is there with the ROM on or off.

        ld bc,GATE_ARRAY+MC_FIRST_STATE
        out (c),c
        jp mc_reset

        at LOW_JUMP
        jp kl_low_jump+KL_HIGH
        jp kl_low_pchl+KL_HIGH
        push bc                         ; PCBC INSTRUCTION
        ret

        at SIDE_CALL
        jp kl_side_call+KL_HIGH
        jp kl_side_pchl+KL_HIGH
        push de                         ; PCDE INSTRUCTION
        ret

        at FAR_CALL
        jp kl_far_call+KL_HIGH
        jp kl_far_pchl+KL_HIGH
        jp (hl)                         ; PCHL INSTRUCTION

        at RAM_LAM
        jp kl_ram_lam+KL_HIGH
        jp kl_far_icall+KL_HIGH

        at FIRM_JUMP
        jp kl_firm_jump+KL_HIGH

; The ROM state from before USER RESTART, for the user's code to restore.
kl_user_state
        db 0

; Turns the lower ROM off under its own feet, and runs on into the user's code in RAM.
kl_enter_user
        out (c),c
        exx
        ei

        at USER_RESTART
        di
        exx
        ld hl,kl_user_state
        jr kl_user_restart

        at INTERRUPT_ENTRY
        jp kl_interrupt+KL_HIGH
        ret                             ; EXT INTERRUPT

kl_user_restart
        ld (hl),c
        set GA_LOWER_OFF_BIT,c
        jr kl_enter_user
