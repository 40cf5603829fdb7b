; The Alice 90's built-in ROM.
;
; Programs call the original at fixed addresses. Each of those holds a jump, and our code lies where
; the original has its editor, which nothing calls. All the rest is $FF, which runs as STX $FFFF:
; that store tells the host that a program needs something that is not here.

        cpu     6803
        include "definitions.asm"

entry   macro
        org     \1
        jmp     \2
        endm

; What BASIC calls besides the documented entries. Save states hold this ROM, so these never move.
        org     $C000
        fill    16,$FF
missing jmp     report_missing
put_narrow_cell
        jmp     write_narrow_cell
set_video_register
        jmp     write_video_register
call_hook
        jmp     run_hook
next_byte_entry
        jmp     next_byte
after_byte_entry
        jmp     classify_byte
        export  missing,put_narrow_cell,set_video_register,call_hook
        export  after_byte_entry

        org     $C100
        include "start.asm"
        include "screen.asm"
        include "console.asm"
        include "keyboard.asm"
        include "tape.asm"
        include "numbers.asm"
        include "extensions.asm"
        assert  * <= $D400

        entry   $D400,start_40_columns
        entry   $D403,load_blocks
        entry   $D406,fill_window
        entry   $D409,scroll
        entry   PUT_CELL,write_cell
        entry   GET_CELL,read_cell
        entry   $D41E,start_80_columns
        entry   $D42C,set_editor_screen
        entry   $D65F,set_editor_screen
        entry   $D667,set_40_columns
        entry   SET_SCREEN,set_usual_screen
        entry   $DF90,save_memory
        entry   $E274,prompt
        entry   $E7A8,print_after_x
        entry   $EBC7,real_to_word
        entry   $ECE3,word_to_real
        entry   $F419,print_decimal
        entry   RESET,reset
; Programs read this word to find the routine.
        org     $F7CB
        fdb     SET_SCREEN
        entry   NEXT_KEY,next_key
        entry   WAIT_KEY,wait_key
        entry   CHECK_KEY,check_key
        entry   POLL_KEY,poll_key
        entry   $F894,scan_keys
        entry   $F917,forget_keys
        entry   PUT_CHARACTER,put_character
        entry   CLEAR_SCREEN,clear_screen
        entry   WRITE_DATA,write_data
        entry   WRITE_NAME,write_name
        entry   $FCB7,write_leader
        entry   $FCC0,write_block
        entry   READ_BLOCK,read_block
        entry   FIND_LEADER,find_leader
        entry   SOUND,sound

        org     $FFDC
        fdb     POLL_KEY,PUT_CHARACTER,FIND_LEADER,READ_BLOCK,$FCC0,SOUND,$FCB7

; Serial, overflow, compare, capture, IRQ, SWI and NMI each have three bytes of RAM.
        org     $FFF0
slot    set     INTERRUPT_SLOTS
        rept    7
        fdb     slot
slot    set     slot+3
        endr
        fdb     RESET
