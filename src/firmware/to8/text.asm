; PUTC: control codes, sequences, and the cursor.

BEL     equ $07
BS      equ $08
HT      equ $09
LF      equ $0A
VT      equ $0B
FF      equ $0C
CR      equ $0D
ACC     equ $16
ESC     equ $1B
RS      equ $1E
US      equ $1F

; Values of SEQUENCE, which index `sequences`
AFTER_ESC       equ 2
AFTER_US        equ 4
AFTER_REPEAT    equ 6
AFTER_ACC       equ 8
AFTER_US_ROW    equ 10

KEPT_FLAGS      equ 15          ; where a control code finds on the stack the flags that `putc` keeps
LINE_ENDS       equ $FF
WHITE_INK       equ $78

put_character
        inc PRINTING
        tst CURSOR_DRAWN
        beq .hidden
        jbsr blink
.hidden change PORT,PORT_FORM,0
        lda SEQUENCE
        clr SEQUENCE
        ldx #sequences
        anda #14
        jsr [a,x]
        clr PRINTING
        rts

sequences
        fdb character,attribute,first_argument,repeat,second_set,second_argument,ignore,ignore

character
        cmpb #' '
        bhs print_glyph
        aslb
        ldx #controls
        jmp [b,x]

controls
        fdb ignore,ignore,ignore,ignore,ignore,ignore,ignore,beep
        fdb go_left,go_right,cursor_down,cursor_up,clear_window,carriage_return,mosaic_on,mosaic_off
        fdb ignore,cursor_on,expect_repeat,ignore,cursor_off,ignore,expect_second_set,ignore
        fdb clear_to_end,ignore,ignore,expect_attribute,ignore,ignore,home,expect_position

expect_attribute
        lda #AFTER_ESC
        bra expect
expect_position
        lda #AFTER_US
        bra expect
expect_repeat
        lda #AFTER_REPEAT
        bra expect
expect_second_set
        lda #AFTER_ACC
expect  sta SEQUENCE
ignore  rts

mosaic_on
        clr SIZE
        change STATUS,MOSAIC,0
        rts
mosaic_off
        change STATUS,0,MOSAIC
        rts

repeat  andb #$3F
        beq ignore
        pshs b
        ldb LAST_CHARACTER
        bsr print_glyph
        puls b
        decb
        bra repeat

print_glyph
        stb LAST_CHARACTER
        jbsr draw_character

; Moves past a character, and notes a line that runs on.
advance lda SIZE
        bita #WIDE
        beq .narrow
        bsr step_right
        bcs .wrap
.narrow bsr step_right
        bcc ignore
.wrap   ldx ROW_END
        clr ,x
        lda SIZE
        bita #TALL
        beq next_row
        clr -1,x
next_row
        lda #1
        sta COLUMN
        lda SIZE
        bita #TALL
        beq cursor_down
        inc ROW                 ; tall characters go down two rows, or scroll by two
        lda ROW
        cmpa BOTTOM
        blo cursor_down
        tst PAGE_MODE
        bmi cursor_down
        jbsr scroll_up

cursor_down
        lda ROW
        inca
        cmpa BOTTOM
        bls set_row
        lda TOP
        tst PAGE_MODE
        bmi set_row
        jbsr scroll_up
        lda BOTTOM
        bra set_row

; One column right, or carry at the last. CELL is stepped, not worked out afresh, because programs
; write to it to place text between the rows.
step_right
        bsr last_column
        deca
        cmpa COLUMN
        bcs .done
        inc COLUMN
        tst MODE
        bmi locate
        ldx CELL
        leax 1,x
        stx CELL
.done   rts

last_column
        lda #40
        tst MODE
        bpl .done
        lda #80
.done   rts

cursor_right
        bsr step_right
        bcs next_row
        rts

cursor_left
        dec COLUMN
        bgt locate
        bsr last_column
        sta COLUMN
cursor_up
        lda ROW
        deca
        cmpa TOP
        bge set_row
        lda BOTTOM
        tst PAGE_MODE
        bmi set_row
        jbsr scroll_down
        lda TOP
set_row sta ROW

; Works out CELL, and clears the carry.
locate  lda ROW
        ldb COLUMN
        bsr cell_address
        stx CELL
        clra
        rts

; X is the bottom byte of the cell at row A, column B.
cell_address
        decb
        tst MODE
        bpl .narrow
        lsrb
.narrow ldx #SCREEN+7*LINE_BYTES
        leax b,x
        bsr row_offset
        leax d,x
        rts

; D is the offset of row A on the screen.
row_offset
        ldb #ROW_BYTES/2
        mul
        aslb
        rola
        rts

carriage_return
        lda #LINE_ENDS
        sta [ROW_END]
        lda ROW
        bra start_of_row

home    bsr new_field
        lda TOP
start_of_row
        ldb #1
set_position
        stb COLUMN
        bra set_row

; In page mode a jump of the cursor also resets the attributes that do not last, as on a Videotex
; terminal. Keeps B.
new_field
        tst PAGE_MODE
        bpl .done
        jbsr mosaic_off
        lda SIZE
        anda LASTING
        sta SIZE
        lda LASTING
        bita #INK_LASTS
        bne .paper
        change COLOUR,WHITE_INK,0
.paper  tst LASTING
        bmi .done
        change COLOUR,0,7
.done   rts

first_argument
        stb FIRST_ARGUMENT
        lda #AFTER_US_ROW
        jbra expect

; The second byte tells what the two mean: a row and a column, or the digits of a row.
second_argument
        subb #$40
        blo .digits
        bsr new_field
        lda FIRST_ARGUMENT
        anda #$3F
        bra set_position
.digits pshs b
        andb #15
        pshs b
        lda FIRST_ARGUMENT
        anda #15
        ldb #10
        mul
        addb ,s+
        puls a
        cmpa #$20-$40
        jblo set_bottom
        cmpa #$30-$40
        jblo set_top
        bsr new_field
        tfr b,a
        bra start_of_row

go_left ldu #cursor_left
        bra go
go_right
        ldu #cursor_right
; Moves by way of U, taking the shape of the character along if COPY_CELL asks for it.
go      tst COPY_CELL
        beq .move
        clr COPY_CELL
        lda STATUS
        pshs a
        ora #TEXT_NO_COLOUR
        sta STATUS
        leas -8,s
        ldx CELL
        ldb COLUMN
        leay ,s
        jbsr read_cell
        jsr ,u
        leay ,s
        jbsr draw_glyph
        leas 8,s
        puls a
        sta STATUS
        rts
.move   jmp ,u

clear_to_end
        lda #LINE_ENDS
        sta [ROW_END]
        ldb COLUMN
        pshs b
.cell   ldb #' '
        stb LAST_CHARACTER
        jbsr draw_character
        jbsr step_right
        bcc .cell
        puls b
        stb COLUMN
        jbra locate

cursor_off
        change STATUS,0,CURSOR_ON
        rts
cursor_on
        change STATUS,CURSOR_ON,0
        lda KEPT_FLAGS,s        ; the timer draws it, so PUTC returns with IRQ unmasked
        anda #~NO_IRQ
        sta KEPT_FLAGS,s
        rts

; Draws the cursor, or takes it away. Keeps B.
blink   pshs b
        ldb COLUMN
        jbsr text_plane
        com [CELL]
        com CURSOR_DRAWN
        puls b,pc
