; The built-in TO8 monitor: two pages of 8 KB, each seen at $E000.
;
; Programs see page 0. Most of the code is on page 1, so that most of page 0 is TRAP, and a program
; that jumps to an undocumented address of the original is reported instead of running wild.

        include "hardware.asm"
        include "variables.asm"

TRAP    equ $F7                 ; STB $F7F7, the core's host call
FONT    equ $E845
EXTRAS  equ FONT+96*8
BRIDGE  equ $FF00
        export FONT,EXTRAS

trap_until macro
        fill \1-*,TRAP
        endm

direct_page macro
        lda #\1
        tfr a,dp
        setdp \1
        endm

; Sets the bits \2 of the byte at \1 and clears the bits \3, by way of A.
change  macro
        lda \1
        if \3
        anda #~(\3)
        endif
        if \2
        ora #\2
        endif
        sta \1
        endm

; Takes about \2 cycles, counting in \1 (X or Y). Games are paced by the monitor, so calls that we
; finish sooner than the original wait for it.
spend   macro
        ld\1 #(\2)/8
.wait\@ lea\1 -1,\1
        bne .wait\@
        endm

        setdp -1
        org $E000
        include "disk.asm"
        include "sectors.asm"
        include "quick_disk.asm"
        trap_until $E800
        include "entries.asm"
        trap_until $F000
        include "format.asm"
        include "files.asm"
        include "reset.asm"
        include "menu.asm"
        include "applications.asm"
        include "banks.asm"
        include "keyboard.asm"
        include "game_port.asm"
        include "palette.asm"
        include "interrupts.asm"
        include "bridge.asm"
        shared_end page_0,irq

        offset $2000
        org $E000
        trap_until FONT
        include "font.asm"
        setdp VARIABLES
        include "text.asm"
        include "attributes.asm"
        include "window.asm"
        include "glyphs.asm"
        include "graphics.asm"
        include "sound.asm"
        include "pen.asm"
        include "tape.asm"
        include "printer.asm"
        shared_end page_1,page_1.irq
