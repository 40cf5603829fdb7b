; What follows ESC: colours, sizes, ways of scrolling, and the video modes.

INK_BITS    equ $78
PAPER_BITS  equ $87
MASKED      equ $C0             ; black on black
OVERLAY_OFF equ $04             ; in SYSTEM_B

attribute
        cmpb #'#'
        jbeq expect_attribute
        cmpb #' '
        bne .code
        change SIZE,WHOLE_WINDOW,0
        jbra expect_attribute
.code   bsr .apply
        change SIZE,0,WHOLE_WINDOW
        rts

.apply  tfr b,a
        lsra
        lsra
        lsra
        suba #$40/8
        cmpa #(.groups_end-.groups)/2
        bhs .done
        asla
        andb #7
        ldx #.groups
        jmp [a,x]
.groups fdb ink,codes_48,paper,codes_58,border,codes_68,pale_ink,pale_paper,pale_border,codes_88
.groups_end
.done   rts

; Each of these takes the low three bits of the code in B.
codes_48
        cmpb #4
        blo two_planes
        andb #3
        aslb
        tst SIZE
        bmi .done
        stb SIZE
.done   rts

codes_58
        ldx #.codes
        bra dispatch
.codes  fdb mask,four_colours,forty_columns,eighty_columns,invert,ignore,sixteen_colours,unmask

codes_68
        tst SIZE
        jbmi ignore
        ldx #.codes
        bra dispatch
.codes  fdb .keep_colours,.write_colours,.jump,.page,.overlay_off,.overlay_on,.smooth,ignore
.keep_colours
        change STATUS,TEXT_NO_COLOUR,0
        rts
.write_colours
        tst MODE
        jbne ignore
        change STATUS,0,TEXT_NO_COLOUR
        rts
.jump   clr SMOOTH_SCROLL
        clr PAGE_MODE
        rts
.smooth lda #$FF
        sta SMOOTH_SCROLL
        clr PAGE_MODE
        rts
.page   lda #$80
        sta PAGE_MODE
        rts
.overlay_off
        change SYSTEM_B,OVERLAY_OFF,0
        rts
.overlay_on
        change SYSTEM_B,0,OVERLAY_OFF
        rts

dispatch
        aslb
        jmp [b,x]

; Page 1, page 2, then both shown. As on the original, the even codes write to page 2.
two_planes
        ldx #.video_modes
        lda b,x
        comb
        andb #1
        stb PLANE
        incb
        aslb
        bra set_mode
.video_modes
        fcb $24,$25,$26,$26

codes_88
        cmpb #4
        jbhs ignore
        stb PLANE
        ldd #$3F<<8|FOUR_PLANES
        bra set_mode

forty_columns
        clr PLANE
        ldd #0
        bra set_mode
four_colours
        ldd #$21<<8|FOUR_COLOURS
        bra set_mode
sixteen_colours
        ldd #$7B<<8|SIXTEEN_COLOURS
        bra set_mode
eighty_columns
        ldd #$2A<<8|EIGHTY_COLUMNS

; Writes A to the gate array and B to MODE. The screen is cleared, except when a text mode is
; asked for again or only the page changes.
set_mode
        sta VIDEO_MODE
        lda MODE
        stb MODE
        pshs a
        bitb #FOUR_COLOURS|SIXTEEN_COLOURS
        bne .afresh
        eorb ,s
        beq .done
        cmpb #PAGE_1|PAGE_2
        beq .done
.afresh change STATUS,0,TEXT_NO_COLOUR|PLOT_NO_COLOUR
        ldb SAVED_COLOUR
        tst MODE
        beq .clear
        tst ,s
        bne .no_colour
        ldb COLOUR
        stb SAVED_COLOUR
.no_colour
        clrb
.clear  stb COLOUR
        jbsr full_window
        jbsr clear_window
        tst MODE
        beq .done
        change STATUS,TEXT_NO_COLOUR|PLOT_NO_COLOUR,0
.done   puls a,pc

pale_border
        addb #8
border  stb BORDER
        rts

pale_ink
        addb #8
ink     bsr ink_bits
        bra recolour
pale_paper
        addb #8
paper   bsr paper_bits
recolour
        std SCRATCH
        tst SIZE
        bpl .change
        coma                    ; each flag lies among the bits of its colour
        anda #INK_LASTS|PAPER_LASTS
        ora LASTING
        sta LASTING
.change ldu #.replace
        bra change_colours
.replace
        anda SCRATCH
        ora SCRATCH+1
        rts

; For colour B: in A the bits of a colour byte to keep, and in B those to set.
ink_bits
        eorb #8
        aslb
        aslb
        aslb
        andb #INK_BITS
        lda #PAPER_BITS
        rts
paper_bits
        andb #15
        addb #$78               ; carries bit 3 into bit 7
        eorb #$80
        andb #PAPER_BITS
        lda #INK_BITS
        rts

invert  ldu #.swap
        bra change_colours
.swap   pshs a                  ; P I iii ppp becomes I P ppp iii
        lsra
        lsra
        lsra
        eora ,s
        anda #7
        ldb #9
        mul
        eorb ,s
        lda ,s+
        adda #$40
        bpl .same
        eorb #$C0
.same   tfr b,a
        rts

mask    tst MODE
        bne unmask.done
        lda COLOUR
        sta SAVED_COLOUR
        ldu #.hide
        bra change_colours
.hide   anda #$80               ; as on the original, pale paper turns grey
        ora #MASKED&$7F
        rts

unmask  lda COLOUR
        eora #MASKED
        ora MODE
        bne .done
        ldu #.show
        bsr change_colours
        clr SAVED_COLOUR
.done   rts
.show   cmpa #MASKED
        bne .done
        lda SAVED_COLOUR
        rts

; Passes the current colours through the routine at U, in A; then every colour byte of the window,
; if the attribute is for all of it. Besides 40 columns, only the four-colour mode has colours.
change_colours
        ldx #COLOUR
        lda MODE
        beq .current
        ldx #SAVED_COLOUR
        cmpa #FOUR_COLOURS
        bne .done
        tst SIZE
        bmi .done
.current
        lda ,x
        jsr ,u
        sta ,x
        tst SIZE
        bpl .done
        jbsr plane_b
        ldx WINDOW_START
.byte   lda ,x
        pshs a
        jsr ,u
        puls b
.same   sta ,x+                 ; runs of one colour are the rule
        cmpx WINDOW_END
        bhs .done
        cmpb ,x
        beq .same
        bra .byte
.done   rts
