; FLEX and its programs look for a break at an SWTPC serial port. These routines answer them from
; the keyboard, without losing what is typed ahead.

FLEX_ESCAPE     equ $AC0A       ; the key that pauses output
FLEX_MEMORY_END equ $AC2B
FLEX_DOS        equ $AD00
SWTPC_PORT      equ $8004
RECEIVED        equ $01

; The key in A has been queued. TSC's BASICs look for Ctrl-C in what is plain RAM here: show it
; there, unless FLEX has given that RAM to programs.
signal_break
        cmpa #CTRL_C
        bne port_is_free.done
        staa break_waits
        bsr port_is_free
        bcc port_is_free.done
        ldx #RECEIVED << 8 | CTRL_C
        stx SWTPC_PORT
        rts

; A key has been taken. FLEX's programs get SWTPC's gap for as long as they expect its port.
end_signals
        clr break_waits
        clr escape_port
        tst flex_running
        beq port_is_free.done
        clr GAP_LATCH
        bsr port_is_free
        bcc port_is_free.done
        ldaa #1
        staa GAP_LATCH
        clr SWTPC_PORT
        rts

; Sets C if so.
port_is_free
        tst flex_running
        beq .done
        ldaa FLEX_MEMORY_END
        cmpa #SWTPC_PORT >> 8
.done   rts

; FLEX 2.0 reads `escape_port` before each character, and pauses at the end of a line.
flex2_put_char
        clr escape_port
        cmpa #LF
        bne .put
        bsr escape_waits
        beq .line
        jsr poll_key
        staa escape_port + 1
        inc escape_port
.line   ldaa #LF
.put    jmp put_char

; FLEX 3.0's "is a key waiting?". The DOS itself throws away any key but its escape.
flex3_key_waits
        psha
        stx console_x
        tsx
        ldaa 1,x                ; the caller's page
        ldx console_x
        cmpa #FLEX_DOS >> 8
        bhs .dos
        jsr peek_key
        pula
        rts
.dos    bsr escape_waits
        pula
        rts

; Clears Z if the next key is FLEX's escape.
escape_waits
        jsr peek_key
        cmpa FLEX_ESCAPE
        beq .done
        clra
.done   tsta
        rts

; Sets N, and keeps the registers: `print` waits for the printer by itself.
printer_is_ready
        tst .yes
        rts
.yes    fcb $FF
