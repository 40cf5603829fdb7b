; The sticks and the mouse, and the calls that go to the mouse in place of the pen.

NORTH       equ 1
SOUTH       equ 5
MOUSE_X_EDGE equ $80            ; in GAME_CRA
MOUSE_EDGES equ $C0
MOUSE_IRQS  equ $1F             ; interrupt on a rise of either axis
MOUSE_LEFT  equ $04             ; in GAME_A, at an edge
MOUSE_UP    equ $08
MOUSE_REST  equ $40             ; low in GAME_B

MOUSE_FAST  equ 3000/8          ; timer counts between steps
MOUSE_FASTEST equ 2050/8

; Turns the abscissa in D, of 320, into one of the current mode.
scale_to_mode macro
        pshs d
        lda MODE
        bita #SIXTEEN_COLOURS|FOUR_PLANES
        beq .wide\@
        lsr ,s
        ror 1,s
.wide\@ tsta
        bpl .done\@
        asl 1,s
        rol ,s
.done\@ puls d
        endm

        setdp -1
; JOYS
read_stick
        pshs a,x
        spend x,104
        ldb GAME_B
        andb #~3                ; the sticks' common lines
        stb GAME_B
        tsta
        beq .first
        ldb GAME_A
        lsrb
        lsrb
        lsrb
        lsrb
        lda GAME_B
        bra .decode
.first  ldb GAME_A
        lda GAME_B
        asla
.decode andb #15
        ldx #.directions
        coma
        asla
        ldb b,x
        puls a,x,pc
; By the switches right, left, down and up; 0 is closed.
.directions
        fcb 0,0,0,0, 0,4,2,3, 0,6,8,7, 0,5,1,0

; A held fire button also pulls MOUSE_REST low, but only while its common line is low.
find_mouse
        clr GAME_CRB
        ldd #$33<<8|PIA_DATA
        sta GAME_B
        stb GAME_CRB
        ldb #3
        stb GAME_B
        ldb GAME_B
        clr GAME_B
        clr GAME_CRB
        lda #$30
        sta GAME_B
        lda #PIA_DATA
        sta GAME_CRB
        bitb #MOUSE_REST
        bne .done
        change CONFIG,HAS_MOUSE|MOUSE_FOR_PEN,0
        lda #MOUSE_IRQS
        sta GAME_CRA
.done   rts

; From the IRQ, with GAME_CRA in B. MOUSE_X runs to 639 in 80 columns, and otherwise to 319.
        setdp IO_PAGE
mouse_moved
        lda GAME_A
        pshs d
        aslb
        bcc .y
        ldx #MOUSE_X
        ldu #319
        tst MODE
        bpl .x
        ldu #639
.x      anda #MOUSE_LEFT
        bsr .step
.y      puls d
        aslb
        bpl .done
        ldx #MOUSE_Y
        ldu #199
        anda #MOUSE_UP
        bsr .step
.done   change PCR,PCR_MUTE,0   ; the mouse shares two wires with the DAC
        lda #20
        sta MOUSE_MUTE
        change STATUS,MOUSE_MUTED,0
        rti

; Moves the word at X within 0 to U, back unless A is 0: by 1, 2 or 4 if steps come quickly.
.step   pshs a,u
        ldd TIMER
        ldu MOUSE_TIMES-MOUSE_Y,x
        std MOUSE_TIMES-MOUSE_Y,x
        tfr u,d
        subd MOUSE_TIMES-MOUSE_Y,x
        ldu #4
        cmpd #MOUSE_FASTEST
        blo .sized
        ldu #2
        cmpd #MOUSE_FAST
        blo .sized
        ldu #1
.sized  pshs u
        ldd ,x
        tst 2,s
        bne .back
        addd ,s++
        cmpd 1,s
        bls .store
        ldd 1,s
        bra .store
.back   subd ,s++
        bcc .store
        ldd #0
.store  std ,x
        puls a,u,pc

        setdp -1
; GETL
pointer_position
        tst CONFIG
        jbpl far_pen_position

; GEPE
mouse_position
        pshs d
        ldy MOUSE_Y
        ldd MOUSE_X
        tst MODE
        bmi .scaled
        cmpd #319               ; it may have been left there in 80 columns
        bls .scale
        ldd #319
.scale  scale_to_mode
.scaled tfr d,x
        clra
        puls d,pc

; LPIN
pointer_button
        tst CONFIG
        jbpl far_pen_button

; PEIN
mouse_buttons
        pshs a
        lda CONFIG
        coma
        anda #HAS_MOUSE
        bne .none
        lda GAME_A
        eora #1
        lsra
        bita #1
        puls a,pc
.none   andcc #~CARRY
        puls a,pc
