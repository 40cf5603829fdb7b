; The Quick Disk: one spiral of 400 sectors, shown as 25 tracks in single density. The head goes
; along it in a pass of eight seconds, and a sector that it has passed waits for the next.

QUICK_TRACKS    equ 25
QUICK_SECTORS   equ 400
QUICK_BOOT      equ 7           ; the track of the boot sector
UNIT_0          equ $01
QUICK_SELECT    equ UNIT_0|$40  ; the side line starts a pass
QUICK_CELL      equ $4E
QUICK_SYNC      equ $10         ; values of FDC_COMMAND
QUICK_WRITE     equ $04
QUICK_GAP       equ $16
QUICK_ID        equ $A5
QUICK_DATA      equ $5A
QUICK_LEADER    equ 2796

; Only that drive still says track 0 after a step inward. Its index line is low with a disk in.
        setdp -1
find_quick_disk
        pshs dp
        direct_page IO_PAGE
        lda #UNIT_0
        sta DRIVE_BITS
        lda #SELECT_INWARD
        jbsr step
        ldb FDC_DRIVE
        clra
        jbsr step
        change FITTINGS,0,HAS_QUICK_DISK
        andb #DRIVE_TRACK_0|DRIVE_INDEX
        cmpb #DRIVE_TRACK_0
        bne .done
        change FITTINGS,HAS_QUICK_DISK,0
        com DENSITY
.done   clr DRIVE_BITS
        lda #NO_DRIVE
        sta FDC_SELECT
        puls dp,pc

; Z unless there is one. Keeps all but A.
is_quick
        lda FITTINGS
        anda #HAS_QUICK_DISK
        rts

; DKCO, with the operation in A. There is no head to move, and a write is not verified.
quick_command
        ldb #$FF
        stb DENSITY
        cmpa #DISK_RESET
        bne .work
        ldb #'C'                ; single density
        stb DK_STA
.work   tsta
        jbeq quick_format
        bita #DISK_READ|DISK_WRITE
        jbeq succeed
        bsr select_quick
        bcs .done
        jbsr spiral_number
        bcs .done
        lda DK_OPC
        bita #DISK_WRITE
        bne write_quick
        jbsr find_quick
        bcs .done
        jbsr after_gap
        cmpa #QUICK_DATA
        jbne bad_data
        ldy DK_BUF
        ldx #128
        tfr a,b
.byte   jbsr read_fm_byte
        sta ,y
        addb ,y+
        leax -1,x
        bne .byte
        await_byte
        cmpb FDC_DATA
        jbne bad_data
.done   rts

select_quick
        lda #DRIVE_NOT_READY
        tst DK_DRV
        jbne fail
        ldd #QUICK_SELECT<<8|QUICK_CELL
        sta FDC_SELECT
        stb FDC_CELL
        ldd #DATA_CLOCK<<8
        sta FDC_CLOCK
        stb FDC_COMMAND
        jbra succeed

write_quick
        jbsr check_writable
        bcs .done
        bsr find_quick
        bcs .done
        jbsr start_writing
        ldy DK_BUF
        ldu #1
        ldb #9
        bsr write_quick_data
        clra
        sta FDC_COMMAND
.done   rts

; B bytes of gap, then 128 bytes from Y on, U apart, and their sum.
write_quick_data
        bsr write_gap
        ldx #128
        ldd #QUICK_DATA<<8|QUICK_DATA
        write_a
.byte   lda ,y
        addb ,y
        write_a
        exg d,u
        leay d,y
        exg d,u
        leax -1,x
        bne .byte
        tfr b,a
        write_a
        ldb #2
write_gap
        lda #QUICK_GAP
        write_a
        decb
        bne write_gap
        rts

; Returns just past the ID of sector U, or with carry once a whole pass has not shown it.
find_quick
        ldy #2
.pass   bsr await_pass
        bcs .done
.next   lda FDC_DRIVE
        bita #DRIVE_READY
        bne .id
        leay -1,y
        bne .pass
        jbra no_sector
.id     bsr after_gap
        cmpa #QUICK_ID
        bne .next
        jbsr read_fm_byte
        await_byte
        ldb FDC_DATA
        pshs d
        adda 1,s
        adda #QUICK_ID
        await_byte
        cmpa FDC_DATA
        puls x
        bne .next
        pshs x
        cmpu ,s++
        bne .next
.done   rts

; Carry if none starts within about ten seconds.
await_pass
        ldx #0
        ldb #7
.wait   tst FDC_STATUS          ; which also tells the core that this wait is part of loading
        lda FDC_DRIVE
        bita #DRIVE_READY
        jbne succeed
        leax -1,x
        bne .wait
        decb
        bne .wait
        lda #DRIVE_NOT_READY
        jbra fail

; A is the byte after the next gap, or QUICK_GAP if the pass ends first.
after_gap
        ldd #QUICK_GAP<<8|QUICK_SYNC
        sta FDC_DATA
        stb FDC_COMMAND
        ldb #DRIVE_READY
.sync   bitb FDC_DRIVE
        beq .done
        lda FDC_STATUS
        lsra
        bcc .sync
        clra
        sta FDC_COMMAND
.skip   jbsr read_fm_byte
        cmpa #QUICK_GAP
        bne .found
        bitb FDC_DRIVE
        bne .skip
.done   lda #QUICK_GAP
.found  rts

start_writing
        ldd #QUICK_GAP<<8|QUICK_WRITE
        sta FDC_DATA
        stb FDC_COMMAND
        rts

; U is the number on the spiral of DK_TRK and DK_SEC. A track's sectors lie four apart.
spiral_number
        ldb DK_TRK+1
        cmpb #QUICK_TRACKS
        jbhs no_sector
        lda DK_SEC
        deca
        cmpa #SECTORS
        jbhs no_sector
        ldx #.first_sectors
        tstb
        bne .track
        ldx #.track_0
        tfr a,b
        lsrb
        lsrb
.track  aslb
        ldu b,x
        asla
        asla
        leau a,u
        jbra succeed
; Track 0 takes what the others leave, in four pieces.
.track_0
        fdb 385,371,354,340
.first_sectors
        fdb 0,321,2, 324,260,196,132,68,4, 323,259,195,131,67,3, 322,258,194,130,66
        fdb 1,65,129,193,257

; Lays down the whole spiral in one pass, then an empty table.
quick_format
        jbsr select_quick
        jbcs quick_command.done
        jbsr check_writable
        jbcs quick_command.done
.finish tst FDC_STATUS          ; a pass that has begun is no use
        lda FDC_DRIVE
        bita #DRIVE_READY
        bne .finish
        jbsr await_pass
        jbcs quick_command.done
        jbsr start_writing
        ldx #QUICK_LEADER
.leader ldb #1
        jbsr write_gap
        leax -1,x
        bne .leader
        ldy #.filler
        ldu #0
        pshs x                  ; the sector's number
.sector ldd ,s
        addd #1
        std ,s
        lda #QUICK_ID
        write_a
        ldd ,s
        write_d
        adda 1,s
        adda #QUICK_ID
        write_a
        ldb #10
        jbsr write_quick_data
        ldb #15
        jbsr write_gap
        ldx ,s
        cmpx #QUICK_SECTORS
        blo .sector
        puls x
        clr FDC_COMMAND
        ldd #DIRECTORY_TRACK<<8|TABLE_SECTOR
        sta DK_TRK+1
        stb DK_SEC
        jbsr empty_sector
        jbsr spiral_number
        jbra write_quick
.filler fcb FREE
