; Points and lines in every mode: PLOT, CHPL, DRAW and GETP.

; Chooses the plane for point X, Y. Then X is its address and B its bits. In the modes that use
; both planes for one point, the plane is A.
find_point
        tfr y,d
        lda #LINE_BYTES
        mul
        addd #SCREEN
        exg d,x
        pshs b
        lsra
        rorb
        lsra
        rorb
        tst MODE
        bne .other_modes
        lsrb
        abx
        change PORT,PORT_FORM,0
        puls b
        bra .bit
.other_modes
        pshs a
        lda MODE
        bita #SIXTEEN_COLOURS|FOUR_PLANES
        puls a
        bne .quarter
        lsra
        rorb
        tst MODE
        bpl .byte
        lsra
        rorb
.byte   abx
        ldb ,s                  ; its text column, as far as odd or even goes
        lsrb
        lsrb
        lsrb
        incb
        jbsr text_plane
        puls b
.bit    andb #7
        ldu #bits
        ldb b,u
        rts

.quarter
        abx
        puls b
        andb #3
        lda MODE
        bita #FOUR_PLANES
        beq .nibble
        lda PLANE
        asla
        asla
        pshs a
        orb ,s+
        bitb #8
        bsr .choose
        bra .bit
.nibble bitb #2
        bsr .choose
        lsrb
        ldb #$F0
        bcc .done
        comb
.done   rts
.choose jbeq plane_a
        jbra plane_b

bits    fcb $80,$40,$20,$10,$08,$04,$02,$01

plot    tst CHDRAW
        bne plot_character
        stx PLOTX
        sty PLOTY
        jbsr find_point

; Gives the bits B at X the colour FORME. Keeps X.
paint   lda MODE
        beq .forty_columns
        cmpa #SIXTEEN_COLOURS
        beq .sixteen_colours
        cmpa #FOUR_COLOURS
        bne .shape
        lda FORME
        rora
        bsr .carry
        jbsr plane_b
        lda FORME
        rora
        rora
        bra .carry
.sixteen_colours
        pshs b
        lda FORME
        anda #15
        ldb #$11
        mul
        tfr b,a
        puls b
        bra .merge
.shape  lda FORME
        coma
        rola
.carry  lda #0
        sbca #0
.merge  pshs b
        eora ,x
        anda ,s+
        eora ,x
        sta ,x
.done   rts

.forty_columns
        bsr .shape
        lda STATUS
        bita #PLOT_NO_COLOUR
        bne .done
        jbsr plane_b
        ldb FORME
        bmi .paper
        jbsr ink_bits
        bra .colour
.paper  comb
        jbsr paper_bits
.colour anda ,x
        sta ,x
        orb ,x
        stb ,x
        rts

; CHPL. It moves the cursor as in page mode, so it never scrolls, and may reset the attributes.
plot_character
        stx PLOTX
        sty PLOTY
        ldb PAGE_MODE
        pshs b
        lda #$80
        sta PAGE_MODE
        ldb PLOTY+1
        stb FIRST_ARGUMENT
        lda #AFTER_US_ROW
        sta SEQUENCE
        ldb PLOTX+1
        addb #$40
        jbsr put_character
        ldb CHDRAW
        cmpb #' '
        blo .done
        jbsr put_character
.done   puls b
        stb PAGE_MODE
        rts

; DRAW, by Bresenham's method. The first point is left out, except on a horizontal line.
LENGTH_X equ 0
STEP_X   equ 2
LENGTH_Y equ 4
STEP_Y   equ 6
ERROR    equ 8
LEFT     equ 10
LINE_FRAME equ 12

line    tst CHDRAW
        bne .slope
        cmpy PLOTY
        beq horizontal
.slope  leas -4,s
        tfr y,d
        subd PLOTY
        bsr .measure
        pshs d,u
        tfr x,d
        subd PLOTX
        bsr .measure
        pshs d,u
        cmpd LENGTH_Y,s
        bhs .longest
        ldd LENGTH_Y,s
.longest
        std LEFT,s
        beq .done
        pshs d                  ; everything is now two bytes further up
        cmpd LENGTH_X+2,s
        beq .half
        ldx LENGTH_X+2,s
        beq .half
        addd #1                 ; steep lines round the other way
.half   lsra
        rorb
        std ERROR+2,s
.point  ldx PLOTX
        ldy PLOTY
        ldd LENGTH_X+2,s
        cmpd ,s
        beq .along_x
        bsr .minor
        bcs .next_y
        bra .both
.along_x
        ldd LENGTH_Y+2,s
        bsr .minor
        bcc .both
        ldd STEP_X+2,s
        leax d,x
        bra .plot
.both   ldd STEP_X+2,s
        leax d,x
.next_y ldd STEP_Y+2,s
        leay d,y
.plot   jbsr plot
        ldx LEFT+2,s
        leax -1,x
        stx LEFT+2,s
        bne .point
        leas 2,s
.done   leas LINE_FRAME,s
        rts

; Adds the shorter length, D, to the error. Carry unless that makes a step.
.minor  addd ERROR+4,s
        std ERROR+4,s
        subd 2,s
        bcs .small
        std ERROR+4,s
.small  rts

; Splits D into its size, D, and its sign, U.
.measure
        ldu #1
        tsta
        bpl .small
        ldu #-1
        nega
        negb
        sbca #0
        rts

; Paints from left to right: whole bytes in runs, and each end in one go.
horizontal
        ldu PLOTX
        stx PLOTX
        cmpu PLOTX
        jbeq .done
        bgt .ordered
        exg x,u
.ordered
        pshs x,u                ; the next point, and the last
        ldd ,s
        eora 2,s
        eorb 3,s
        andb #~7
        ora MODE
        cmpd #0
        bne .next
        ldb 3,s                 ; inside one byte, the original goes point by point
        subb 1,s
.pace   spend x,310
        decb
        bne .pace
.next   ldx ,s
        jbsr find_point
        pshs b
        ldd 3,s
        subd 1,s
        addd #1
        lsra
        rorb
        lsra
        rorb                    ; how many fours of points are left
        lda MODE
        bita #FOUR_PLANES
        bne .piece
        ldu #4
        bita #SIXTEEN_COLOURS
        bne .try_run
        tsta
        bmi .widen
        ldu #8
        lsrb
.try_run
        stu SCRATCH
        lda SCRATCH+1
        deca
        bita 2,s
        bne .no_run
        tstb
        beq .no_run
        stb ,s
        inca
        mul
        addd 1,s
        std 1,s
        puls b
        bsr paint_run
        bra .test
.no_run cmpu #4
        beq .piece
.widen  lda ,s
        lsra
        bcs .piece
        ldu 1,s
        cmpu 3,s
        beq .piece
        leau 1,u
        stu 1,s
        ora ,s
        sta ,s
        bra .widen
.piece  puls b
        jbsr paint
        ldx ,s
        leax 1,x
        stx ,s
.test   ldx ,s
        cmpx 2,s
        ble .next
        leas 4,s
.done   rts

; Paints the byte at X in each plane, then copies it along to make B of them.
paint_run
        stb SCRATCH
        ldb #$FF
        jbsr paint
        lda MODE
        cmpa #SIXTEEN_COLOURS
        bne .copy
        jbsr plane_b
        ldb #$FF
        jbsr paint
.copy   ldb #1
        jbsr text_plane
        clrb
        bsr .spread
        clrb
        lda MODE
        bita #FOUR_COLOURS|SIXTEEN_COLOURS
        bne .second
        tsta
        bne horizontal.done
        lda STATUS
        bita #PLOT_NO_COLOUR
        bne horizontal.done
        ldb #PAPER_BITS
        tst FORME
        bpl .second
        comb
.second jbsr plane_b
; B is the bits of each byte to keep.
.spread pshs b,x
        comb
        andb ,x
        stb SCRATCH+1
        ldb SCRATCH
.byte   lda ,x
        anda ,s
        ora SCRATCH+1
        sta ,x+
        decb
        bne .byte
        puls b,x,pc

; GETP
read_point
        jbsr find_point
        lda MODE
        cmpa #SIXTEEN_COLOURS
        beq .sixteen_colours
        cmpa #FOUR_COLOURS
        beq .four_colours
        andb ,x
        beq .paper
        clrb
        tsta
        bne .result
        jbsr plane_b
        ldb ,x
        lsrb
        lsrb
        lsrb
        eorb #8
        bra .nibble
.paper  tsta
        bne .negate
        jbsr plane_b
        ldb ,x
        andb #PAPER_BITS
        bmi .pure
        orb #8
.pure   andb #15
.negate comb
        bra .result
.four_colours
        pshs b
        andb ,x
        beq .high
        ldb #1
.high   jbsr plane_b
        puls a
        anda ,x
        beq .result
        orb #2
        bra .result
.sixteen_colours
        tstb
        pshs cc
        ldb ,x
        puls cc
        bpl .nibble
        lsrb
        lsrb
        lsrb
        lsrb
.nibble andb #15
.result stb CALLER_B,s
        rts
