; Start-up, cold or warm, as far as the menu.

TIMER_TENTHS equ $46            ; interrupt, counting cycles by eights
TENTH        equ 100000/8-1
BLUE_ON_CYAN equ $E6
CYAN         equ 6
NO_LINE_ENDS equ $F0            ; a page of ROM
DISK_ROM     equ $E000
RTS_OPCODE   equ $39

        setdp -1
reset   orcc #NO_INTERRUPTS
        lda #GATE_PAGES
        sta GATE
        lds #STACK
        direct_page VARIABLES
        ldx #register_values
.poke   ldd ,x++
        pshs b
        tfr a,b
        lda #IO_PAGE
        tfr d,y
        puls b
        stb ,y
        cmpx #register_values.end
        bne .poke
        ldx #TENTH
        stx TIMER
        lda GAME_A              ; drops any edge seen before the reset

        ldx WARM_MARK
        cmpx #WARM
        beq .warm
        ldx #VECTORS
.erase  clr ,x+
        cmpx #$7000
        bne .erase
        lda #RTS_OPCODE
        sta WARM_HOOK
        lda #16
        sta PEN_DELAY
        ldx #standard_palette
        lda #WHOLE_PALETTE
        jsr SETP

.warm   bsr set_variables
        jbsr find_fittings
        jsr far_full_window
        ldb #KEYBOARD_RESET
        jsr command_keyboard
        ldd DISK_ROM            ; which MAME, having no controller, does not show
        cmpd #'M'<<8|'T'
        bne .hook
        jsr find_quick_disk
.hook   jsr WARM_HOOK
        jmp menu

; The low byte of a register's address, and its value.
register_values
        fcb CARTRIDGE_PAGE&255,0, PEN_LATCH&255,0, VIDEO_MODE&255,0, BORDER&255,CYAN
        fcb PCR&255,PCR_NORMAL, PORT&255,PORT_KEY_ACK|PORT_INTERNAL|PORT_FORM
        fcb PORT_DIRECTION&255,$3D, TCR&255,TIMER_TENTHS
        fcb SYSTEM_CRA&255,$38, SYSTEM_A&255,$FE, SYSTEM_CRA&255,TAPE_MOTOR_OFF
        fcb SYSTEM_CRB&255,$3C, SYSTEM_B&255,$06
        fcb SYSTEM_CRB&255,$38, SYSTEM_B&255,$0F, SYSTEM_CRB&255,$3C
        fcb GAME_CRA&255,0, GAME_A&255,0, GAME_CRA&255,PIA_DATA
        fcb GAME_CRB&255,0, GAME_B&255,$30, GAME_CRB&255,PIA_DATA, GAME_B&255,0
        fcb FDC_COMMAND&255,0, FDC_SELECT&255,NO_DRIVE
.end

set_variables
        ldx #VECTORS
        ldu #default_vectors
.vector pulu a
        sta ,x+
        cmpx #VECTORS+VECTOR_BYTES
        bne .vector
.erase  clr ,x+
        cmpx #WARM_HOOK
        bne .erase
        ldu #.words
        ldb ,u+
.word   lda #VARIABLES
        tfr d,x
        pulu d
        std ,x
        ldb ,u+
        bne .word
        rts

default macro
        fcb \1&255
        fdb \2
        endm

.words  default ROW_END,NO_LINE_ENDS<<8
        default TOP_END,NO_LINE_ENDS<<8
        default BOTTOM_END,NO_LINE_ENDS<<8
        default IRQPT,ignore_interrupt
        default FIRQPT,ignore_interrupt
        default TIMEPT,ignore_interrupt
        default SWIPT,ignore_interrupt
        default RS_OPC,CLOSED
        default TEMPO,5
        default DUREE,24
        default OCTAVE,2
        default COLOUR,BLUE_ON_CYAN<<8
        default KEY_BUFFER,DEFAULT_KEYS
        default KEY_BUFFER_SIZE,4<<8
        default HAS_DISK,$FF00|GATE_PAGES
        default FITTINGS,$8000
        default PTGENE,FONT
        default MOUSE_Y,0
        default MOUSE_X,0
        fcb 0

; Fills in CONFIG, FITTINGS and LAST_PAGE, and leaves page 2 at $A000.
find_fittings
        ldd #16<<8|15
        sta DATA_PAGE
        ldx $A000               ; page 16 is there if it keeps two different values
        ldu #WARM
        stu $A000
        cmpu $A000
        bne .sized
        com $A000
        cmpu $A000
        beq .sized
        stx $A000
        change FITTINGS,HAS_512K,0
        ldb #31
.sized  stb LAST_PAGE
        lda #2
        sta DATA_PAGE

        ldb #HAS_GAME_PORT
        lda PORT
        bpl .printer
        orb #HAS_TAPE
.printer
        bita #PORT_BUSY
        bne .found
        orb #HAS_PRINTER
.found  stb CONFIG
        jmp find_mouse
