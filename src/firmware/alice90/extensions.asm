; For machine code that extends BASIC: reading the program's text, and being called by a hook.

; NEXT_BYTE moves TEXT_POINTER on, and SAME_BYTE does not. Both pass over spaces and give the byte
; in A, with C set for a digit and Z at the end of a statement. They keep B and X.
next_byte
        pshx
        ldx     TEXT_POINTER
        inx
        stx     TEXT_POINTER
        pulx
        jmp     SAME_BYTE

classify_byte
        cmpa    #' '
        beq     next_byte
        cmpa    #'0'
        bcc     .from_zero
        tsta
        rts
.from_zero
        cmpa    #':'            ; it comes just after the digits
        rts

; Calls the hook at X as SAME_BYTE leaves the registers. B is not zero if the hook dropped its
; return address, which is how it says that it has done BASIC's work.
run_hook
        bsr     .call
        ldab    #1
        rts
.call   jsr     SAME_BYTE
        jsr     0,x
        pulx
        clrb
        rts
