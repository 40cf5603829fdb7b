; K7CO. A byte is a 0, eight bits from the lowest, and two 1s, each about 1,110 cycles long.

OPEN_TO_READ    equ $01
READ_BYTE       equ $02
OPEN_TO_WRITE   equ $04
WRITE_BYTE      equ $08
CLOSED          equ $10
NOT_READY       equ $80

TAPE_MOTOR_ON   equ $34
TAPE_MOTOR_OFF  equ $3C
TIMER_TONE      equ $92         ; to the recorder; a new latch waits for the end of the count
TAPE_ZERO       equ $6E<<8|10   ; the latch, and how many times it runs out
TAPE_ONE        equ $4E<<8|14
BIT_CYCLES      equ 1110
LEADER_BITS     equ 964         ; 1.07 s
TRAILER_BITS    equ 478         ; 0.53 s

tape    lda K7_OPC
        bita #READ_BYTE
        bne .read
        bita #WRITE_BYTE
        jbne .write
        bita #OPEN_TO_READ|OPEN_TO_WRITE
        beq .close
        tst PORT                ; an idle recorder sends 1
        bpl .absent
        ldb #TAPE_MOTOR_ON
        stb SYSTEM_CRA
        sta K7_STA
        cmpa #OPEN_TO_WRITE
        bne .done
        ldd #TAPE_ONE>>8
        std TIMER
        lda TCR
        sta SAVED_TCR
        lda #TIMER_TONE
        sta TCR
        ldx #LEADER_BITS
        jbsr write_ones
.done   clra
        rts

.absent lda #NOT_READY
        sta K7_STA
        coma
        rts

.close  lda K7_STA
        cmpa #OPEN_TO_WRITE
        beq .trailer
        spend x,2*BIT_CYCLES    ; the stop bits must pass, or the last byte would be read again
        bra .stop
.trailer
        ldx #TRAILER_BITS
        bsr write_ones
        lda SAVED_TCR
        sta TCR
        ldx #TENTH
        stx TIMER
.stop   ldd #CLOSED<<8|TAPE_MOTOR_OFF
        sta K7_STA
        stb SYSTEM_CRA
        bra .done

.read   pshs cc
        orcc #NO_INTERRUPTS
.idle   tst PORT                ; from the middle of a stop bit
        bpl .idle
.start  tst PORT
        bmi .start
        spend x,BIT_CYCLES/2
        tst PORT
        bmi .start
        ldb #$80                ; falls into the carry after the last bit
.bit    spend x,BIT_CYCLES-12
        lda PORT
        asla
        rorb
        bcc .bit
        spend x,BIT_CYCLES
        puls cc
        stb CALLER_B,s
        bra .done

.write  pshs cc
        orcc #NO_INTERRUPTS
        lda CSR                 ; forgets the time-outs since the last byte
        lda TIMER
        lda #9
        pshs d
        clra
.next   bsr write_bit
        lsr 1,s
        dec ,s
        bne .next
        leas 2,s
        ldx #2
        bsr write_ones
        puls cc
        jbra .done

write_ones
        coma
        bsr write_bit
        leax -1,x
        bne write_ones
        rts

; Writes the carry.
write_bit
        ldd #TAPE_ZERO
        bcc .latch
        ldd #TAPE_ONE
.latch  pshs b
        tfr a,b
        clra
        std TIMER
.wait   lda CSR
        lsra
        bcc .wait
        lda TIMER
        dec ,s
        bne .wait
        puls b,pc
