; The hardware, and the addresses that programs know.

PORT_1_DIRECTION equ $00
PORT_2_DIRECTION equ $01
COLUMNS_OUT     equ $02         ; port 1: the keyboard's columns
PORT_2          equ $03
SERIAL_OUT      equ $01
SEVENTH_ROW     equ $02
PRINTER_BUSY    equ $04
TAPE_IN         equ $10
TIMER_STATUS    equ $08
TIMER_MATCHED   equ $40
TIMER_COUNTER   equ $09
TIMER_COMPARE   equ $0B
ROWS_IN         equ $BFFF
SPEAKER         equ $BFFF

; The EF9345. A write to VIDEO_RUN starts a command.
VIDEO_STATUS    equ $BF20
VIDEO_C         equ $BF21
VIDEO_B         equ $BF22
VIDEO_A         equ $BF23
VIDEO_OTHER     equ $BF24       ; the auxiliary pointer: Y, then X
VIDEO_CELL      equ $BF26       ; the main one
VIDEO_RUN       equ $BF28
KRF_WRITE       equ $01
KRF_READ        equ $08
CLF             equ $05
OCT_WRITE_OTHER equ $34
KRL_WRITE       equ $51
KRL_READ        equ $58
NOP_COMMAND     equ $91
MVT_FROM_OTHER  equ $F9
TGS             equ $81
MAT             equ $82
PAT             equ $83
DOR             equ $84
ROR_REGISTER    equ $87

; The host-call device, which is there only with this ROM.
HOST_COLD       equ $FFF0
HOST_WARM       equ $FFF1
HOST_RESUME     equ $FFF2
HOST_MISSING    equ $FFFF

PUT_CELL        equ $D40C
GET_CELL        equ $D40F
SET_SCREEN      equ $D6AE
NO_ROUTINE      equ $EC2E       ; where EXEC and USR point until told otherwise
RESET           equ $F72E
NEXT_KEY        equ $F865
WAIT_KEY        equ $F868
CHECK_KEY       equ $F879
POLL_KEY        equ $F883
PUT_CHARACTER   equ $F9C6
CLEAR_SCREEN    equ $FBD4
WRITE_DATA      equ $FC5D
WRITE_NAME      equ $FCA2
READ_BLOCK      equ $FEB9
FIND_LEADER     equ $FF4E
SOUND           equ $FFAB

WARNED          equ $80         ; ours: the player knows of a hook that is never called
DATA_POINTER    equ $AD
REAL            equ $C9         ; USR's argument and result: exponent, mantissa (4), sign
LINE_NUMBER     equ $E2
TO_PRINTER      equ $E8
STARTED         equ $EA         ; $55 once BASIC has started: reset then keeps the program
NEXT_BYTE       equ $EB         ; the routines that read program text
SAME_BYTE       equ $F3
TEXT_POINTER    equ $F4
AFTER_BYTE      equ $F6         ; both end with this jump, which extensions of BASIC change
NARROW_STYLE    equ $F9         ; the attributes of 80-column text, in both nibbles
SCROLL_COLOURS  equ $FA
TEXT_COLOURS    equ $FB
CLEARING_BLOCK  equ $FC

VARIABLES       equ $3000
KEY_TABLES      equ $3009
WINDOW_ROWS     equ $3010
WINDOW_COLUMNS  equ $3011
WINDOW_TOP      equ $3012
WINDOW_LEFT     equ $3013
DOT_ROWS        equ $3016
DOT_COLUMNS     equ $3017
SCREEN_MODE     equ $301A       ; 0 for 80 columns, 1 for 40, 2 for 32
SAVED_NAME      equ $30F1       ; for save_memory: a name block, then the first and the last address
SAVED_FIRST     equ $3100
SAVED_LAST      equ $3102
INTERRUPT_SLOTS equ $3200
USR_JUMP        equ $3215
UPPER_CASE      equ $321C
DEBOUNCE_DELAY  equ $321D
EXEC_ADDRESS    equ $321F
PRINTER_DELAY   equ $3223
PRINTER_WIDTH   equ $3229
PRINTER_COLUMN  equ $322A
KEYS_SEEN       equ $3231       ; the rows last read in each of the eight columns
KEY_COLUMN      equ $3239
KEY_IS_KEYWORD  equ $323A
RAM_TOP         equ $3250
WANTED_NAME     equ $3257
NAME_BLOCK      equ $325F
DATA_START      equ $326F
DATA_END        equ $3271
BLOCK_TYPE      equ $3275
BLOCK_LENGTH    equ $3276
BLOCK_ADDRESS   equ $3278
BLOCK_SUM       equ $327A
BLOCK_STATUS    equ $327B
TAPE_COUNT      equ $327C
TAPE_POLARITY   equ $327E
PENDING_KEY     equ $327F
CURSOR          equ $3280       ; row, then column
CURSOR_BLOCK    equ $3282       ; its colour is that of the graphics keys too
HOOKS           equ $3285
KEY_HOOK        equ $3285
OUTPUT_HOOK     equ $3288
LINE_HOOK       equ $3291
STATEMENT_HOOK  equ $32A0
HOOKS_END       equ $32AF
LINE_BUFFER     equ $32B1
PROGRAM         equ $3346
LAST_BYTE       equ $AFFE

RTS_OPCODE      equ $39
RTI_OPCODE      equ $3B
JMP_OPCODE      equ $7E
LDAA_OPCODE     equ $B6

        export  COLUMNS_OUT,PORT_2,ROWS_IN,SEVENTH_ROW,MAT,DOR
        export  HOST_COLD,HOST_WARM,HOST_RESUME,HOST_MISSING
        export  PUT_CELL,GET_CELL,SET_SCREEN,NO_ROUTINE,NEXT_KEY,CHECK_KEY,POLL_KEY,PUT_CHARACTER
        export  CLEAR_SCREEN,WRITE_DATA,WRITE_NAME,READ_BLOCK,FIND_LEADER,SOUND
        export  REAL,LINE_NUMBER,TO_PRINTER,NARROW_STYLE,CLEARING_BLOCK,WINDOW_ROWS,WINDOW_COLUMNS
        export  DOT_ROWS,DOT_COLUMNS,SCREEN_MODE,USR_JUMP,EXEC_ADDRESS,PRINTER_WIDTH,PRINTER_COLUMN
        export  KEY_IS_KEYWORD,WANTED_NAME,NAME_BLOCK,DATA_START,DATA_END,BLOCK_TYPE,BLOCK_ADDRESS
        export  PRINTER_DELAY,PENDING_KEY,CURSOR,LINE_BUFFER,PROGRAM,RAM_TOP,LAST_BYTE
        export  WARNED,DATA_POINTER,TEXT_POINTER,AFTER_BYTE,KEY_TABLES,RTS_OPCODE
        export  HOOKS,KEY_HOOK,OUTPUT_HOOK,LINE_HOOK,STATEMENT_HOOK,HOOKS_END

; Lets about that many cycles pass, and keeps all but Z. Games are paced by how long the original's
; routines take, so ours are slowed to match.
spend   macro
        pshx
        ldx     #(\1-12)/6
.spend\@
        dex
        bne     .spend\@
        pulx
        endm
