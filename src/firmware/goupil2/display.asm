; The two displays, behind one routine.

COLUMNS equ 80
ROWS    equ 24
CRTC_START      equ 12
CRTC_CURSOR     equ 14
MAY_WRITE       equ 8           ; on the EF9364's VIA, beside the command
NO_COMMAND      equ 3
CA2_LOW         equ $0C
CA2_HIGH        equ $0E

; 640x288 at 50 Hz, with a blinking block for a cursor.
text_format
        fcb 113, COLUMNS, 92, 8, 25, 2, ROWS, 25, 0, 11, $61, 10

; Only the 24x80 card puts RAM at SCREEN while the overlay is hidden.
start_display
        ldaa #$FF
        staa TERMINAL + DDRA
        staa TERMINAL + DDRB
        clr SCREEN
        eora SCREEN
        staa has_24x80
        ldx #text_format
        clrb
.set    ldaa 0,x
        jsr set_crtc
        inx
        cmpb #CRTC_START
        bne .set
        ldaa #FF

; Shows the character in A, bit 7 apart. Keeps A, B and X.
put_char
        psha
        pshb
        stx console_x
        anda #$7F
        staa last_char
        cmpa #$7F
        beq .done
        ldx #.glyph
        cmpa #' '
        bhs .found
.find   inx
        inx
        inx
        inx
        ldab 0,x
        beq .done
        cba
        bne .find
.found  ldab 1,x
        ldx 2,x
        tst has_24x80
        bne .card
        staa TERMINAL + ORA
        stab TERMINAL + ORB
        ldab #CA2_LOW
        stab TERMINAL + PCR
        ldab #CA2_HIGH
        stab TERMINAL + PCR
        cpx #bell
        bne .done
.card   jsr 0,x
        bsr cursor_address
        staa cell
        stab cell + 1
        ldab #CRTC_CURSOR
        bsr set_crtc_word
.done   ldx console_x
        pulb
        pula
        rts

control macro                   ; character, the EF9364's command, the card's routine
        fcb \1, \2
        fdb \3
        endm
.glyph  control ' ', MAY_WRITE | 7, store
        control CR, 1, line_start
        control LF, MAY_WRITE | 2, down
        control BS, 4, left
        control $09, 7, right
        control $0B, 6, up
        control FF, MAY_WRITE | 0, clear_page
        control $1C, 0, home
        control $0E, NO_COMMAND, set_inverse
        control $0F, NO_COMMAND, set_inverse
        control $07, NO_COMMAND, bell
        fcb 0

; Gives the 6845 the word in `cell`, at register B and the next.
set_crtc_word
        ldaa cell
        bsr set_crtc
        ldaa cell + 1
; Gives A to register B, and moves B on.
set_crtc
        stab TEXT_CRTC
        staa TEXT_CRTC + 1
        incb
        rts

; The cursor's 6845 address, in A:B.
cursor_address
        ldaa row_start
        ldab row_start + 1
        addb column
        adca #0
        rts

; Points X at the cell whose 6845 address is A:B. The RAM sits on A0-A10, so 0 is at F000.
locate  adda #4
        anda #7
        adda #SCREEN >> 8
        staa cell
        stab cell + 1
        ldx cell
        rts

store   oraa inverse
        psha
        bsr cursor_address
        bsr locate
        pula
        staa 0,x
right   inc column
        ldaa column
        cmpa #COLUMNS
        blo moved
        clr column
down    ldx #row_start
        bsr add_row
        ldaa row
        cmpa #ROWS - 1
        bhs scroll
        inc row
moved   rts

scroll  bsr locate_row
        ldaa #' '
        ldab #COLUMNS
.blank  staa 0,x
        inx
        cpx #SCREEN_END
        bne .next
        ldx #SCREEN
.next   decb
        bne .blank
        ldx #page_start
        bsr add_row
show_page
        ldx page_start
        stx cell
        ldab #CRTC_START
        bra set_crtc_word

locate_row
        ldaa row_start
        ldab row_start + 1
        bra locate

add_row clra
        ldab #COLUMNS
; Adds A:B to the word at X.
add_to  addb 1,x
        adca 0,x
        staa 0,x
        stab 1,x
        rts

up      tst row
        beq moved
        dec row
        ldx #row_start
        ldaa #$FF
        ldab #-COLUMNS
        bra add_to

left    tst column
        beq moved
        dec column
        rts

clear_page
        ldx #SCREEN
        ldaa #' '
.blank  staa 0,x
        inx
        cpx #SCREEN_END
        bne .blank
        ldx #0
        stx page_start
        bsr show_page
home    ldx page_start
        stx row_start
        clr row
line_start
        clr column
        rts

; Code 0E turns it on and 0F off.
set_inverse
        coma
        rora
        rora
        anda #$80
        staa inverse
        rts
