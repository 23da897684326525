add_one:
        inc hl
        ret
