; The kernel's RAM, which KL CHOKE OFF clears. A list is a chain of words, each holding the address
; of the next, and ends at one whose high byte is zero.

kl_variables            equ #B82D
kl_async_queue          equ #B82D       ; events that wait for the end of the interrupt
kl_async_running        equ #B831
kl_interrupted_stack    equ #B832
kl_async_stack          equ #B8B4       ; grows down to &B834
kl_time                 equ #B8B4       ; in 300ths of a second; a fifth byte takes the overflow
kl_frame_fly_list       equ #B8B9
kl_fast_ticker_list     equ #B8BB
kl_ticker_list          equ #B8BD
kl_ticker_divider       equ #B8BF
kl_sync_queue           equ #B8C0       ; most urgent first
kl_priority             equ #B8C2       ; the class of the synchronous event that is running
KL_EVENTS_DISABLED      equ 5           ; above any normal class, and below any express one
kl_command_name         equ #B8C3
KL_NAME_LENGTH          equ 16
kl_command_list         equ #B8D3
kl_bank                 equ #B8D5
kl_selection            equ #B8D6       ; the upper ROM
kl_foreground           equ #B8D7       ; the far address at which the main program was entered
kl_foreground_rom       equ #B8D9
kl_workspaces           equ #B8DA       ; what IY is in each background ROM
KL_BACKGROUND_ROMS      equ 16
kl_variables_end        equ #B8FA
