; IRQ: the timer, the keyboard and the mouse. Handlers start with DP on the registers.

; Raster effects are tuned to the original, which reaches a program's timer handler 78 cycles after
; its first instruction. The figures in the comments count them.
irq     direct_page IO_PAGE     ; 8
        lda CSR                 ; 12
        bpl .game_port          ; 15
        lsra                    ; 17
        bcc .keyboard           ; 20
        lda TCR                 ; 24
        asla                    ; 26
        bpl .keyboard           ; 29: the timer has run out, but is not to interrupt
        lda STATUS              ; 34
        bita #USER_TIMER        ; 36
        beq end_of_timer        ; 39
        ldb #5                  ; 41
.pad    decb
        bne .pad                ; 66
        nop
        nop                     ; 70
        jmp [TIMEPT]            ; 78

.keyboard
        jbsr receive_key
        rti

.game_port
        lda CONFIG
        bita #HAS_MOUSE
        beq .other
        ldb GAME_CRA
        bitb #MOUSE_EDGES
        jbne mouse_moved
.other  jmp [IRQPT]

; KBIN, where every tick ends. The flag clears when the status and then the counter are read.
end_of_timer
        lda >CSR                ; a handler may have changed DP
        lda >TIMER
        ldb STATUS
        bitb #CURSOR_ON|MOUSE_MUTED
        bne .chores
.done   rti
.chores direct_page IO_PAGE
        bitb #MOUSE_MUTED
        beq .blink
        dec MOUSE_MUTE
        bne .blink
        change STATUS,0,MOUSE_MUTED
        change PCR,0,PCR_MUTE
.blink  bitb #CURSOR_ON
        beq .done
        tst PRINTING
        bne .done
        jbsr receive_key        ; reading PORT would lose a key that CSR has already shown
        ldb PORT
        jsr far_blink
        stb PORT
        rti
