; The way into BASIC, whose interpreter is behind the host call. This bank stays in while it runs.

; What only BASIC calls. Like the entry points, these never move.
entry_take_break        jmp take_break
entry_write_file        jmp write_file
entry_find_file         jmp find_file
entry_read_data         jmp read_data
entry_stop_tape         jmp stop_tape
        export entry_take_break, entry_write_file, entry_find_file, entry_read_data
        export entry_stop_tape

; W
warm_basic
        staa HOST_WARM
        bra enter_basic
; B
cold_basic
        staa HOST_COLD
enter_basic
        clr flex_running        ; BASIC takes all the memory
        clr GAP_LATCH
gate    staa HOST_CALL
        bra gate

; If Ctrl-C has been pressed, throws away what was typed and returns with A not zero.
take_break
        jsr peek_key
        ldaa break_waits
        beq .done
.flush  jsr poll_key
        bne .flush
        ldaa #CTRL_C
.done   rts
