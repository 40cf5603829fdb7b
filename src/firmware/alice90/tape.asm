; The cassette. A bit is one wave, of 2400 Hz for 1 and of 1200 Hz for 0, lowest bit first.

LEADER          equ $55
SYNC            equ $3C
END_BLOCK       equ $FF
NAME_LENGTH     equ 15
; What BLOCK_STATUS says.
BAD_SUM         equ 1
TOO_LONG        equ 3
; Waves are timed in turns of 14 cycles: about 27 for a 1, and 57 for a 0.
SURELY_SHORT    equ 36
SHORT           equ 42
SURELY_LONG     equ 48
LEADER_PAIRS    equ 24

; Writes a leader, the 15 bytes at BLOCK_ADDRESS as a name block, a pause and another leader.
write_name
        bsr     write_leader
        ldd     #NAME_LENGTH
        std     BLOCK_TYPE
        bsr     write_block
        spend   390000
        inc     BLOCK_TYPE
write_leader
        ldab    #128
.byte   ldaa    #LEADER
        bsr     write_byte
        decb
        bne     .byte
        rts

; Writes a whole file, as the original's editor does. It is how programs save machine code.
save_memory
        ldx     SAVED_FIRST
        stx     DATA_START
        ldx     SAVED_LAST
        inx
        stx     DATA_END
        ldx     #SAVED_NAME
        stx     BLOCK_ADDRESS
        bsr     write_name

; Writes the bytes from DATA_START up to DATA_END as data blocks, then the end block.
write_data
        ldx     DATA_START
.block  stx     BLOCK_ADDRESS
        ldd     DATA_END
        subd    BLOCK_ADDRESS
        bls     .end
        tsta
        beq     .last
        ldab    #255
.last   ldaa    #1
        std     BLOCK_TYPE
        bsr     write_block
        bra     .block
.end    ldd     #END_BLOCK<<8
        std     BLOCK_TYPE

; Writes the block that BLOCK_TYPE, BLOCK_LENGTH and BLOCK_ADDRESS describe. X ends past its data.
write_block
        ldaa    #LEADER
        bsr     write_byte
        ldaa    #SYNC
        bsr     write_byte
        clr     BLOCK_SUM
        ldaa    BLOCK_TYPE
        bsr     write_summed
        ldaa    BLOCK_LENGTH
        bsr     write_summed
        ldx     BLOCK_ADDRESS
        ldab    BLOCK_LENGTH
        beq     .sum
.byte   ldaa    0,x
        inx
        bsr     write_summed
        decb
        bne     .byte
.sum    ldaa    BLOCK_SUM
        bsr     write_byte
        ldaa    #LEADER
        bsr     write_byte
        ldaa    #SERIAL_OUT     ; the printer's line rests high
        staa    PORT_2
        rts

write_summed
        bsr     add_to_sum
; Writes A. Keeps B and X.
write_byte
        pshx
        pshb
        sec
        rora
.bit    ldx     #30
        bcs     .wave
        ldx     #65
.wave   ldab    #SERIAL_OUT
.half   stab    PORT_2
        pshx
.wait   dex
        bne     .wait
        pulx
        decb
        beq     .half
        lsra
        bne     .bit
        pulb
        pulx
        rts

add_to_sum
        psha
        adda    BLOCK_SUM
        staa    BLOCK_SUM
        pula
        rts

; Times a wave into B, and sets the carry if it is a 1.
read_wave
        clrb
.first  incb
        ldaa    PORT_2
        eora    TAPE_POLARITY
        bita    #TAPE_IN
        beq     .first
.second incb
        ldaa    PORT_2
        eora    TAPE_POLARITY
        bita    #TAPE_IN
        bne     .second
        cmpb    #SHORT
        rts

; Waits for a leader. In the wrong polarity all its waves seem alike, so each miss tries the other.
find_leader
        com     TAPE_POLARITY
        ldaa    #LEADER_PAIRS
        staa    TAPE_COUNT
        bsr     read_wave
        bsr     read_wave
        bcs     .long
.short  bsr     read_wave
        cmpb    #SURELY_SHORT
        bhi     find_leader
.long   bsr     read_wave
        cmpb    #SURELY_LONG
        bcs     find_leader
        dec     TAPE_COUNT
        bne     .short
        rts

; Shifts one bit into A from above. Keeps B.
read_bit
        pshb
        psha
        bsr     read_wave
        pula
        pulb
        rora
        rts

; Reads a byte into A, and adds it to the sum. Keeps B.
read_byte
        ldaa    #$80
.bit    bsr     read_bit
        bcc     .bit
        bra     add_to_sum

; Reads the next block to BLOCK_ADDRESS, if it has at most A bytes; or, if B is not zero, passes
; over it. Gives BLOCK_STATUS in A, with Z set if all is well, and in X the address past the data.
read_block
        std     TAPE_COUNT
        ldx     BLOCK_ADDRESS
        clra
.hunt   bsr     read_bit
        cmpa    #SYNC
        bne     .hunt
        clr     BLOCK_SUM
        bsr     read_byte
        staa    BLOCK_TYPE
        bsr     read_byte
        staa    BLOCK_LENGTH
        tab
        beq     .sum
        tst     TAPE_COUNT+1
        bne     .byte
        ldaa    #TOO_LONG
        cmpb    TAPE_COUNT
        bhi     .done
.byte   bsr     read_byte
        tst     TAPE_COUNT+1
        bne     .next
        staa    0,x
        inx
.next   decb
        bne     .byte
.sum    ldab    BLOCK_SUM
        bsr     read_byte
        sba
        beq     .done
        ldaa    #BAD_SUM
.done   staa    BLOCK_STATUS
        rts
