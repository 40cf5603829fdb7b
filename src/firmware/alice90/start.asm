; Reset, and the ways into BASIC.

reset   lds     #PROGRAM-2      ; the line buffer, until BASIC has its own stack
        ldaa    STARTED
        cmpa    #$55
        bne     cold_start
        jsr     start_devices
prompt  staa    HOST_WARM
        bra     resume

cold_start
        ldx     #$80
        ldab    #$80
        bsr     clear_bytes
        ldx     #VARIABLES
.page   clrb
        bsr     clear_bytes
        cpx     #VARIABLES+$300
        bne     .page
        ldx     #INTERRUPT_SLOTS
        ldaa    #RTI_OPCODE
.slot   staa    0,x
        ldab    #3
        abx
        cpx     #USR_JUMP
        bne     .slot
        ldx     #HOOKS
        ldaa    #RTS_OPCODE
.hook   staa    0,x
        inx
        cpx     #HOOKS_END
        bne     .hook
        ldx     #first_values
        jsr     set_words
        bsr     start_devices
        staa    HOST_COLD
resume  staa    HOST_RESUME
        bra     resume

; Zeroes B bytes from X.
clear_bytes
        clr     0,x
        inx
        decb
        bne     clear_bytes
        rts

report_missing
        sei
        lds     #PROGRAM-2
        bsr     start_devices
        ldx     #.text-1
        jsr     print_after_x
        bra     prompt
.text   fcc     "THIS NEEDS THE ORIGINAL ROM:",13,"PUT ALICE32.ROM IN THE SYSTEM",13,"DIRECTORY.",13,0

start_devices
        ldd     #$FF00|SERIAL_OUT
        stab    PORT_2
        std     PORT_1_DIRECTION
        clr     TIMER_STATUS
        clr     TO_PRINTER
        jsr     forget_keys
        clr     NARROW_STYLE
        ldaa    #2
        staa    SCREEN_MODE
        jmp     set_usual_screen

; Stores each word of the table at X at the address before it. A zero address ends the table.
set_words
        ldd     2,x
        pshx
        ldx     0,x
        beq     .done
        std     0,x
        pulx
        ldab    #4
        abx
        bra     set_words
.done   pulx
        rts

first_values
        fdb     STARTED,$5500|JMP_OPCODE,NEXT_BYTE+1,next_byte_entry
        fdb     SAME_BYTE,LDAA_OPCODE<<8,AFTER_BYTE,JMP_OPCODE<<8,AFTER_BYTE+1,after_byte_entry
        fdb     USR_JUMP,JMP_OPCODE<<8,USR_JUMP+1,NO_ROUTINE,EXEC_ADDRESS,NO_ROUTINE
        fdb     UPPER_CASE,$FF00,DEBOUNCE_DELAY,1118
        fdb     PRINTER_DELAY,129,PRINTER_WIDTH,132<<8
        fdb     RAM_TOP,LAST_BYTE,CURSOR_BLOCK,$0F00,0
