; The Goupil 2's devices, and the monitor's variables.

COLOUR_Y        equ $E7F8       ; writing to one of these three also plots
COLOUR_X        equ $E7FA
COLOUR_C        equ $E7FC
NO_PLOT         equ 1           ; add this to set the register only
COLOUR_CRTC     equ $E7FE
SHOW_PICTURE    equ $40         ; in C; while it is clear the card fills
SHOW_TEXT       equ $C0
        export COLOUR_Y, COLOUR_X, COLOUR_C, NO_PLOT, SHOW_PICTURE, SHOW_TEXT

TERMINAL        equ $E810       ; the VIA before the EF9364
RIGHT_KEYS      equ $E820       ; 8279s: data, then command and status
LEFT_KEYS       equ $E830
PARALLEL        equ $E840       ; the VIA of the keyboards' interrupts and the printer
MODEM           equ $E860       ; the VIA of the speaker and the cassette
TEXT_CRTC       equ $E870
DRIVE_LATCH     equ $E8E0
FDC             equ $E8F0
OVERLAY         equ $EBF8
SCREEN          equ $EC00
SCREEN_END      equ $F400

; Our additions, present only with this monitor.
BANK_LATCH      equ $EBF0
HOST_CALL       equ $EBF1       ; BASIC: go on, cold start, warm start
HOST_COLD       equ $EBF2
HOST_WARM       equ $EBF3
GAP_LATCH       equ $EBF4       ; bit 0 makes RAM end at 7FFF for a program that looks for its end
BANK            equ $F400       ; a bank's first byte is its number
RESIDENT        equ $F800

; A VIA's registers.
ORB             equ 0
ORA             equ 1
DDRB            equ 2
DDRA            equ 3
T1_LOW          equ 4
T1_HIGH         equ 5
T2_LOW          equ 8
T2_HIGH         equ 9
ACR             equ 11
PCR             equ 12
IFR             equ 13
IER             equ 14
; Its interrupt flags.
CA2_FLAG        equ $01
CA1_FLAG        equ $02
CB1_FLAG        equ $10
T2_FLAG         equ $20
T1_FLAG         equ $40

; The pins of the MODEM VIA, which are our choice. The machine is wired from these names.
SPEAKER         equ $80         ; port B: timer 1's output
COUPLER_IN      equ $40         ; timer 2 can count its pulses
TAPE_OUT        equ $01         ; port A
TAPE_PLAY       equ $02         ; low runs the deck
COUPLER_OUT     equ $04
BREAK_OUT       equ $08         ; the coupler's second carrier, which comes in on CB2
TAPE_IN         equ $80
        export SPEAKER, TAPE_OUT, TAPE_PLAY, TAPE_IN, COUPLER_OUT, COUPLER_IN, BREAK_OUT
        export BANK_LATCH, GAP_LATCH, HOST_CALL, HOST_COLD, HOST_WARM

EOT             equ $04         ; ends a string, as for MIKBUG
CTRL_C          equ $03
BS              equ $08
LF              equ $0A
FF              equ $0C
CR              equ $0D
SWI_OPCODE      equ $3F
JMP_OPCODE      equ $7E

; The static RAM of the CPU card, which every machine has.
        org $E400
; Programs and save states rely on the places of this first group.
irq_vector      rmb 2
swi_vector      rmb 2
nmi_vector      rmb 2
arguments       rmb 6           ; the first three numbers of a command
boot_failure    rmb 1           ; why FLEX last failed to boot
NO_SYSTEM       equ 1
FOREIGN_SYSTEM  equ 2
tape_kind       rmb 1           ; the header of a file on tape, after its signature
tape_name       rmb 8
tape_address    rmb 2
tape_length     rmb 2
tape_entry      rmb 2
tape_header_end
wanted_file     rmb 9           ; a kind and a name, or as much of them as comes before a zero
has_24x80       rmb 1           ; not zero with that card
key_in          rmb 2
key_out         rmb 2
        align 64
key_queue       rmb 32          ; its pointers wrap by clearing one bit
        export arguments, boot_failure, NO_SYSTEM, FOREIGN_SYSTEM, has_24x80
        export tape_kind, tape_address, tape_length, tape_entry, wanted_file
        export key_in, key_out, key_queue

last_char       rmb 1
inverse         rmb 1
row             rmb 1
column          rmb 1
page_start      rmb 2           ; 6845 addresses
row_start       rmb 2
cell            rmb 2
console_x       rmb 2           ; 6800 code has nowhere else to keep X
tone_period     rmb 2

key_entry       rmb 2
key_x           rmb 2
capitals        rmb 1
break_waits     rmb 1           ; Ctrl-C is in the queue

flex_running    rmb 1
escape_port     rmb 2           ; status and data of the ACIA that FLEX 2.0 believes in
unused_vector   rmb 2
drive           rmb 2           ; points into `tracks`

user_cc         rmb 1           ; in the order of an interrupt's stack frame
user_b          rmb 1
user_a          rmb 1
user_x          rmb 2
user_pc         rmb 2
user_sp         rmb 2
breakpoint      rmb 2           ; zero for none
displaced       rmb 1
planted         rmb 1

argument_count  rmb 1
number          rmb 2
line_at         rmb 2
source          rmb 2
target          rmb 2
scratch         rmb 8           ; for the command that is running

tracks          rmb 4           ; where each drive's head is
LINE_LENGTH     equ 60
line            rmb LINE_LENGTH + 1
variables_end
        assert * <= sector

        org $E500
sector          rmb 256
STACK           equ $E67F
USER_STACK      equ COLOUR_Y - 1

; Starts a further bank, stored after the 3 KB that the machine has room for.
bank    macro
        org BANK
        offset $800 + \1 * $400
        fcb \1
        endm
