; The monitor's page of RAM. Programs read and write these addresses, so they are the original's.
; Our own scratch values sit where the original has its own, and nowhere else.

VARIABLES       equ $60

VECTORS         equ $6000       ; eleven calls go through here: see entries.asm
PLANE           equ $6016       ; the plane being written, in the modes that overlay them
STATUS          equ $6019
MOSAIC          equ $80
TEXT_NO_COLOUR  equ $40
USER_TIMER      equ $20
PLOT_NO_COLOUR  equ $10
MOUSE_MUTED     equ $08
CURSOR_ON       equ $04
KEY_COMMAND     equ $02
ACCENT_PENDING  equ $01         ; the last key was ACC

; Each row number is the low byte of a pointer into a table that says which rows end a line ($FF)
; and which run on (0). The high bytes point at ROM until a program gives the table a home.
ROW_END         equ $601A
ROW             equ $601B
TOP_END         equ $601C
TOP             equ $601D
BOTTOM_END      equ $601E
BOTTOM          equ $601F
COLUMN          equ $6020

IRQPT           equ $6021
FIRQPT          equ $6023
TIMEPT          equ $6027
K7_OPC          equ $6029
K7_STA          equ $602A
RS_OPC          equ $602B
RS_STA          equ $602C
USERAF          equ $602D
SWIPT           equ $602F
TEMPO           equ $6031
DUREE           equ $6033
TIMBRE          equ $6035
OCTAVE          equ $6036
FORME           equ $6038
SIZE            equ $6039
TALL            equ $02
WIDE            equ $04
WHOLE_WINDOW    equ $80         ; the attribute being received is for the whole window
LASTING         equ $603A       ; the attributes that outlast a jump in page mode: TALL, WIDE and
INK_LASTS       equ $40         ; these two, which a colour for the whole window sets
PAPER_LASTS     equ $80
COLOUR          equ $603B
PAGE_MODE       equ $603C       ; negative: wrap instead of scrolling
PLOTX           equ $603D
PLOTY           equ $603F
CHDRAW          equ $6041
PRINTING        equ $6042       ; keeps the timer from blinking the cursor
COPY_CELL       equ $6043       ; the next move left or right takes the character along
BAUDS           equ $6044
LAST_PAGE       equ $6047

DK_OPC          equ $6048
DK_DRV          equ $6049
DK_TRK          equ $604A
DK_SEC          equ $604C
DK_NUM          equ $604D
DK_STA          equ $604E
DK_BUF          equ $604F
HEADS           equ $6051       ; a word for each unit: the track under its head
DRIVE_BITS      equ $6057
DENSITY         equ $6058       ; 0 for MFM

SEQUENCE        equ $6059       ; what PUTC expects next
CELL            equ $605A       ; the bottom byte of the cursor's cell
SAVED_COLOUR    equ $605C       ; COLOUR while masked, or outside the 40-column mode
LAST_CHARACTER  equ $605D
KEYS_READ       equ $605E
MODE            equ $605F       ; 0 for 40 columns, or one of:
FOUR_COLOURS    equ $01
PAGE_1          equ $02
PAGE_2          equ $04
FOUR_PLANES     equ $20
SIXTEEN_COLOURS equ $40
EIGHTY_COLUMNS  equ $80
WINDOW_START    equ $6060
WINDOW_END      equ $6062
SAVED_TCR       equ $6064
KEYS_WRITTEN    equ $6067
FIRST_ARGUMENT  equ $606A
SCRATCH         equ $606C       ; four bytes
ACCENT          equ $6070       ; 1 to 5 when the next character gets one
GETS_LETTER     equ $6071
GETS_ACCENT     equ $6072
CONFIG          equ $6074
MOUSE_FOR_PEN   equ $80
HAS_MOUSE       equ $40
HAS_PRINTER     equ $10
HAS_TAPE        equ $04
HAS_GAME_PORT   equ $01
CURSOR_DRAWN    equ $6075
SMOOTH_SCROLL   equ $6078
KEY_BUFFER      equ $6079
KEY_BUFFER_SIZE equ $607B
AUTOMATIC       equ $607F
HAS_DISK        equ $6080
GATE_COPY       equ $6081
DEFAULT_KEYS    equ $6082       ; four bytes
WARM_HOOK       equ $6088
STACK           equ $60CC
FITTINGS        equ $60CD
HAS_QUICK_DISK  equ $01         ; which bit says so is our choice
HAS_512K        equ $10
KEYBOARD_STATE  equ $60CE
PTGENE          equ $60CF
APPLICATION     equ $60D1       ; the checksum of its header
PEN_DELAY       equ $60D2
MOUSE_Y         equ $60D6
MOUSE_X         equ $60D8
MOUSE_TIMES     equ $60DD       ; the timer at the last step down, then across
MOUSE_MUTE      equ $60DC       ; timer ticks until the sound comes back

FILE_ERROR      equ $60E5
FILE_NAME       equ $60E7
FILE_BUFFER     equ $60E9
FILE_TYPE       equ $60EB       ; then the ASCII flag
FILE_TABLE      equ $60ED
FILE_MODE       equ $60F0
FILE_SECTORS    equ $60F5
FILE_BLOCK      equ $60F6
FILE_LAST_BYTES equ $60F7
FILE_FOUND      equ $60F9       ; a directory sector, or a block
FILE_ENTRY      equ $60FA       ; a pointer, or a sector followed by a word for its track

WARM_MARK       equ $60FE
WARM            equ $A55A
