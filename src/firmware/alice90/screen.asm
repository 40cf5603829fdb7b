; The screen: its modes, and cells of the window. A place is a row and a column, in X or in D.
;
; Codes from $80 are blocks of two by two: a colour in bits 6-4, and the lit quarters below. In 40
; columns they are user characters $20 to $2F of set G'11.

BLOCK_SET       equ $B1         ; a B byte: G'11, inserted
TEXT_SET        equ $01
ORANGE          equ 7
SOLID           equ $7F

; The chip's colour for each of a block's. Orange is yellow that is not inserted.
block_inks
        fcb     $20,$30,$40,$10,$70,$60,$50,$30

; For each mode: rows, columns, top, left, a spare byte, columns again, and dots down and across.
windows fcb     25,80,0,0,0,80,125,160
        fcb     25,40,0,0,0,40,50,80
        fcb     16,32,4,4,0,32,32,64

video_ready
        tst     VIDEO_STATUS
        bmi     video_ready
        rts

; Writes B to the register that the IND command in A names.
write_video_register
        bsr     video_ready
        stab    VIDEO_C
run_video
        staa    VIDEO_RUN
        bra     video_ready

; Sets the chip up, with a page of black.
start_40_columns
        ldx     #TEXT_SET<<8
        pshx
        ldx     #$1013
        clra
        bra     start_video

start_80_columns
        ldaa    NARROW_STYLE
        psha
        ldaa    #SOLID
        psha
        ldx     #$D0FA

; X holds TGS and DOR. The page is filled with A, and the two bytes on the stack.
start_video
        psha
        pshx
        ldaa    #NOP_COMMAND
        bsr     run_video
        pulb
        ldaa    #TGS
        bsr     write_video_register
        pulb
        ldaa    #DOR
        bsr     write_video_register
        ldd     #MAT<<8|$28
        bsr     write_video_register
        ldd     #PAT<<8|$67
        bsr     write_video_register
        ldd     #ROR_REGISTER<<8|$08
        bsr     write_video_register
        pula
        staa    VIDEO_C
        pulx
        stx     VIDEO_B
        ldx     #0
        stx     VIDEO_CELL
        ldaa    #CLF
        staa    VIDEO_RUN
        spend   16000
        ldaa    #NOP_COMMAND
        bra     run_video

; Black on green, in the mode that SCREEN_MODE says.
set_usual_screen
        ldd     #$2202
        std     SCROLL_COLOURS
        ldaa    #$8F
        staa    CLEARING_BLOCK
        bra     set_screen

; The screen as the original's editor has it: white on blue, in 80 columns or else in 40.
set_editor_screen
        ldd     #$4474
        std     SCROLL_COLOURS
        ldaa    #$AF
        staa    CLEARING_BLOCK
        tst     SCREEN_MODE
        bne     set_40_columns
        bsr     set_screen
        ldd     #MAT<<8|$2C
        jsr     write_video_register
        ldd     #DOR<<8|$AF
        jmp     write_video_register

set_40_columns
        ldaa    #1
        staa    SCREEN_MODE

; Sets the screen up as SCREEN_MODE says, and clears it.
set_screen
        ldab    SCREEN_MODE
        bne     .wide
        bsr     start_80_columns
        clrb
        bra     .window
.wide   jsr     start_40_columns
        ldab    #8
        ldaa    SCREEN_MODE
        deca
        beq     .window
        aslb
.window ldx     #windows
        abx
offset_in_window set 0
        rept    4
        ldd     offset_in_window,x
        std     WINDOW_ROWS+offset_in_window
offset_in_window set offset_in_window+2
        endr
        bsr     load_blocks
clear_screen
        ldx     #0
        stx     CURSOR
        ldab    CLEARING_BLOCK

; Fills the window with the block in B.
fill_window
        orab    #$80
        clra
.row    psha
        pshb
        clrb
        jsr     aim
        pula
        psha
        jsr     prepare
        bsr     repeat_on_row
        pulb
        pula
        inca
        cmpa    WINDOW_ROWS
        bcs     .row
        rts

; Runs the command in A for each column of the window.
repeat_on_row
        ldab    WINDOW_COLUMNS
.cell   jsr     run_video
        tst     SCREEN_MODE
        bne     .next
        spend   66
.next   nop
        nop
        nop
        nop
        decb
        bne     .cell
        rts

; Draws the sixteen blocks. B counts their slices: the code above, the slice below.
load_blocks
        jsr     video_ready
        clr     VIDEO_CELL      ; it holds the top bit of the other pointer's block
        clrb
.slice  pshb
        tba                     ; Y is the code over four
        rept    6
        lsra
        endr
        adda    #$20/4
        staa    VIDEO_OTHER
        tba
        rept    4
        lsra
        endr
        psha
        anda    #3              ; X is four times the slice, and the rest of the code
        andb    #$0F
        aba
        aba
        aba
        aba
        oraa    #$C0            ; in block 3
        staa    VIDEO_OTHER+1
        pula
        cmpb    #5
        bcc     .half
        lsra
        lsra
.half   tab
        andb    #3
        ldx     #.dots
        abx
        ldab    0,x
        ldaa    #OCT_WRITE_OTHER
        jsr     write_video_register
        pulb
        incb
        tba
        anda    #$0F
        cmpa    #10
        bne     .slice
        addb    #6
        bne     .slice
        rts
.dots   fcb     $00,$F0,$0F,$FF

; The chip's Y for the row of the window in A.
row_address
        adda    WINDOW_TOP
        beq     .done
        adda    #7
.done   rts

; Points the chip at the place in D.
aim     bsr     row_address
        addb    WINDOW_LEFT
        tst     SCREEN_MODE
        bne     .point
        lsrb
        bcc     .point
        orab    #$80            ; odd columns are in the next block
.point  jsr     video_ready
        std     VIDEO_CELL
        rts

aim_at_x
        psha
        pshb
        pshx
        pula
        pulb
        bsr     aim
        pulb
        pula
        rts

; Loads the chip's data registers for the code in A, and gives in A the command that writes them.
prepare tst     SCREEN_MODE
        beq     .narrow
        tsta
        bmi     .block
        ldab    TEXT_COLOURS
        cmpa    #$60
        bcs     .text
        suba    #$20            ; lower case shows as negative capitals
        orab    #$80
.text   bsr     glyph
        stab    VIDEO_A
        ldab    #TEXT_SET
        bra     .wide
.block  pshx
        tab
        rept    4
        lsrb
        endr
        ldx     #block_inks-8
        abx
        ldab    0,x
        stab    VIDEO_A
        pulx
        ldab    #BLOCK_SET
        cmpa    #$80|ORANGE<<4
        bcs     .shape
        decb
.shape  anda    #$0F
        oraa    #$20
.wide   std     VIDEO_C
        ldaa    #KRF_WRITE
        rts
.narrow tsta
        bpl     .letter
        anda    #$0F            ; there are no blocks: an unlit one is solid, any other a space
        beq     .solid
        ldaa    #' '
        bra     .letter
.solid  ldaa    #SOLID
.letter bsr     glyph
        ldab    NARROW_STYLE
prepare_narrow
        staa    VIDEO_C
        stab    VIDEO_A
        ldaa    #KRL_WRITE
        rts

; The code of the underline shows as an arrow to the left.
glyph   cmpa    #'_'
        bne     .done
        ldaa    #$0C
.done   rts

; Writes the code in A at the place in X, which it keeps.
write_cell
        bsr     aim_at_x
        bsr     prepare
        jmp     run_video

; The same in 80 columns, for any code in A and the attributes in B.
write_narrow_cell
        bsr     aim_at_x
        bsr     prepare_narrow
        jmp     run_video

; Gives the code at the place in X in A, and the chip's attributes for it in B.
read_cell
        jsr     aim_at_x
        ldaa    #KRL_READ
        tst     SCREEN_MODE
        beq     .read
        ldaa    #KRF_READ
.read   jsr     run_video
        ldaa    VIDEO_C
        tst     SCREEN_MODE
        beq     .done
        anda    #$7F
        ldab    VIDEO_B
        bpl     .done
        anda    #$0F
        oraa    #$80|ORANGE<<4
        lsrb
        bcc     .done
        pshx
        ldx     #block_inks+ORANGE
        ldab    VIDEO_A
        andb    #$70
.ink    suba    #$10
        dex
        cmpb    0,x
        beq     .found
        cpx     #block_inks
        bne     .ink
.found  pulx
.done   ldab    VIDEO_A
        rts

; Moves the window's rows up by one, and leaves the cursor at the start of the last. Keeps A, B.
scroll  pshb
        psha
        bsr     .rows
        pula
        pulb
        rts
.rows   clra
.row    psha
        clrb
        jsr     row_address
        jsr     video_ready
        std     VIDEO_CELL
        pula
        inca
        cmpa    WINDOW_ROWS
        bcc     .last
        psha
        jsr     row_address
        std     VIDEO_OTHER
        ldaa    #MVT_FROM_OTHER
        jsr     run_video
        spend   130
        pula
        bra     .row
.last   deca
        std     CURSOR
        jsr     aim
        ldaa    #' '
        jsr     prepare
        tst     SCREEN_MODE
        beq     .fill
        ldab    #SOLID
        stab    VIDEO_C
        ldab    SCROLL_COLOURS
        stab    VIDEO_A
.fill   jmp     repeat_on_row
