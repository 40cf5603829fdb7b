; The keyboard. A key counts once, when a scan first finds it down.

CONTROL_COLUMN  equ %11111110
SHIFT_COLUMN    equ %01111111
ZERO_KEY        equ 4*8
BLINK_POLLS     equ 400

next_key
        jsr     KEY_HOOK

; Waits for a key with the cursor blinking, and gives its code in A. Keeps B and X.
wait_key
        pshx
        pshb
        ldab    CURSOR_BLOCK
        orab    #$8F
.blink  eorb    #$0F
        pshb
        tba
        ldx     CURSOR
        jsr     write_cell
        pulb
        ldx     #BLINK_POLLS
.poll   bsr     poll_key
        bne     .key
        dex
        bne     .poll
        bra     .blink
.key    psha
        ldaa    #' '
        ldx     CURSOR
        jsr     write_cell
        pula
        pulb
        pulx
        tsta
        rts

; As poll_key, but quick while no key is down.
check_key
        clr     COLUMNS_OUT
        bsr     read_rows
        coma
        bne     poll_key
        rts

; Gives in A the code of a key that has just gone down, or zero with Z set. Keeps B and X.
poll_key
        pshx
        pshb
        bsr     scan_keys
        beq     .done
        deca
        jsr     translate
.done   pulb
        pulx
        tsta
        rts

; The rows in A, low where a key is down. The seventh is in both top bits.
read_rows
        ldaa    PORT_2
        bita    #SEVENTH_ROW
        beq     .seventh
        ldaa    ROWS_IN
        oraa    #$C0
        rts
.seventh
        ldaa    ROWS_IN
        anda    #$3F
        rts

; The same for the column that is selected, less Shift and Control.
read_keys
        bsr     read_rows
        ldab    COLUMNS_OUT
        comb
        bitb    #~(CONTROL_COLUMN&SHIFT_COLUMN)&$FF
        beq     .done
        oraa    #$C0
.done   rts

; Gives in A one more than 8 x row + column of a key that has just gone down, or zero with Z set.
scan_keys
        ldx     #KEYS_SEEN
        ldab    #%11111110
.column stab    COLUMNS_OUT
        bsr     read_keys
        tab
        comb
        andb    0,x
        staa    0,x
        tstb
        bne     .found
        ldab    COLUMNS_OUT
        inx
        sec
        rolb
        bcs     .column
.none   clra
        rts
.found  pshb
        pshx
        ldx     DEBOUNCE_DELAY
.settle dex
        bne     .settle
        bsr     read_keys
        pulx
        pulb
        cmpa    0,x
        bne     .none
        pshx
        ins
        pula
        suba    #KEYS_SEEN&$FF
        staa    KEY_COLUMN
        suba    #7
.row    adda    #8
        lsrb
        bcc     .row
        ldab    #SHIFT_COLUMN
        stab    COLUMNS_OUT
        tsta
        rts

; Lets keys that are held count again.
forget_keys
        ldx     #KEYS_SEEN
        ldaa    #$FF
.column staa    0,x
        inx
        cpx     #KEYS_SEEN+8
        bne     .column
        rts

; Sets Z if the seventh row's key in column B is down.
is_held stab    COLUMNS_OUT
        ldab    PORT_2
        bitb    #SEVENTH_ROW
        rts

; Turns the number of a key in A into its code.
translate
        clr     KEY_IS_KEYWORD
        ldab    #CONTROL_COLUMN
        bsr     is_held
        beq     .control
        ldab    #SHIFT_COLUMN
        bsr     is_held
        beq     .shift
        ldx     #plain_codes
        bsr     .look_up
        tst     UPPER_CASE
        bne     .done
        cmpa    #'A'
        bcs     .done
        adda    #'a'-'A'
.done   rts
.shift  cmpa    #ZERO_KEY
        bne     .shifted
        com     UPPER_CASE
.shifted
        ldx     #shifted_codes
        bsr     .look_up
        bpl     .done
        ldab    CURSOR_BLOCK
        andb    #$70
        aba
        rts
.control
        com     KEY_IS_KEYWORD
        cmpa    #ZERO_KEY
        bne     .keyword
        ldab    CURSOR_BLOCK
        addb    #$10
        stab    CURSOR_BLOCK
.keyword
        ldx     #control_codes
.look_up
        tab
        abx
        ldaa    0,x
        rts

seventh_row macro
        fcb     0,0,3,8,10,9,11
        endm

plain_codes
        fcc     "@QBCDEFG","HIJKL/NO","PARSTUVZ","XYW",0,0,0,13," ","01234567","89:M,-.;"
        seventh_row

; Shift gives the blocks printed on the letters.
shifted_codes
        fcb     $13,$8F,$80,$82,$87,$8D,$86,$85
        fcc     "HIJKL?NO"
        fcb     'P',$89,$8C,$88,$8B,$8F,$81,$84
        fcb     $83,$8A,$8E,0,0,0,13,6
        fcb     0,'!','"','#','$','%','&',$27
        fcc     "()*M<=>+"
        seventh_row

; Control gives the tokens of the keywords printed on the keys, and the arrows of older Alices.
control_codes
        fcb     $88,8,$B3,$B2,$82,$9B,$90,$84           ; INPUT left ABS INT GOSUB SET RETURN IF
        fcb     $A3,$8A,$81,$9E,$BC,$BA,$B9,$A5         ; THEN NEXT GOTO SOUND PEEK COS SIN STEP
        fcb     $C7,$15,$9C,9,$8C,$80,$B5,'^'           ; INKEY$ erase RESET right READ FOR RND
        fcb     $B1,$8F,10,0,0,0,13,7                   ; SGN RESTORE down
        fcb     0,$8E,$93,$98,$97,$96,$94,$95           ; RUN CONT CSAVE CLOAD NEW LIST CLEAR
        fcb     $9D,$86,$89,$92,$BB,$91,$B7,$B6         ; CLS PRINT END POKE TAN STOP LOG SQR
        seventh_row
