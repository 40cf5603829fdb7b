; RSCO, for the parallel printer. The serial port, an extension, is never ready. A screen copy
; succeeds and sends nothing, since the emulated printer takes only text.

OPEN_PRINTER    equ $40
COPY_SCREEN     equ $20
PRINTER_STROBE  equ $02         ; in SYSTEM_B, active low; bit 0 is the lowest of the data

printer lda RS_OPC
        cmpa #WRITE_BYTE
        beq print_byte
        bita #CLOSED
        bne .close
        cmpa #COPY_SCREEN
        beq .done
        cmpa #OPEN_PRINTER
        bne printer_failed
        bsr await_printer
        bcs printer_failed
        lda RS_STA
        anda #~NOT_READY
        ora #OPEN_PRINTER
        bra .state
.close  lda #CLOSED
.state  sta RS_STA
.done   clra
        rts

printer_failed
        change RS_STA,NOT_READY,0
        coma
        rts

print_byte
        bsr await_printer
        bcs printer_failed
        stb SYSTEM_A
        lda SYSTEM_B
        lsra
        lsrb
        rola
        anda #7                 ; the higher bits choose a bank
        sta SYSTEM_B
        anda #~PRINTER_STROBE
        sta SYSTEM_B
        ora #PRINTER_STROBE
        sta SYSTEM_B
        clra
        rts

; Carry if it stays busy for a second.
await_printer
        ldx #0
.wait   lda PORT
        asla
        asla
        bcc .done
        leax -1,x
        bne .wait
.done   rts
