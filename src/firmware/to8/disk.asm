; The disk ROM's entry points, DKCO, the drives, and booting.

DISK_RESET      equ $01
DISK_READ       equ $02
DISK_SINGLE     equ $04
DISK_WRITE      equ $08
DISK_DOUBLE     equ $10
DISK_RESTORE    equ $20
DISK_SEEK       equ $40
DISK_VERIFY     equ $80

; Values of DK_STA
PROTECTED       equ $01
BAD_TRACK       equ $02
NO_SECTOR       equ $04
BAD_DATA        equ $08
DRIVE_NOT_READY equ $10
BAD_VERIFY      equ $20
NO_CONTROLLER   equ $40

; Bits of FDC_DRIVE and FDC_SELECT
DRIVE_READY     equ $02
DRIVE_PROTECTED equ $04
DRIVE_TRACK_0   equ $08
DRIVE_INDEX     equ $40
SELECT_MOTOR    equ $04
SELECT_STEP     equ $10
SELECT_INWARD   equ $20
NO_DRIVE        equ $40

TRACKS          equ 80
BOOT_SECTOR     equ $6200

        fcb "MTD",($55+'M'+'T'+'D')&255
        setdp -1
        jmp disk_command
        jmp boot
        jmp format
        jmp load_table
        jmp find_file
        jmp delete_file
        jmp write_buffer
        jmp create_file
        jmp allocate_block
        jmp locate_block
        jmp close_file

disk_command
        pshs cc,a,b,dp,x,y,u
        ldu #command

; Runs U with DP on the registers and interrupts masked. It returns an error in A, with carry.
with_drive
        orcc #NO_INTERRUPTS
        direct_page IO_PAGE
        clr DK_STA
        jsr ,u
        ldb ,s
        andb #~CARRY
        bcc .idle
        orb #CARRY
        sta DK_STA
.idle   stb ,s
        ldd #NO_DRIVE
        sta FDC_COMMAND
        stb FDC_SELECT
        puls cc,a,b,dp,x,y,u,pc

command jbsr is_quick
        pshs cc
        lda DK_OPC
        anda #~DISK_VERIFY
        puls cc
        jbne quick_command
        cmpa #DISK_RESET
        beq .reset
        cmpa #DISK_SINGLE
        beq .single
        cmpa #DISK_DOUBLE
        beq .double
        bsr start_drive
        bcs .done
        lda DK_OPC
        bita #DISK_READ|DISK_WRITE
        bne transfer
        bita #DISK_RESTORE
        jbne restore
        bita #DISK_SEEK
        jbne seek
        jbra format_side
.single lda #$FF
        sta DENSITY
        clra
.done   rts
.reset  lda #'D'                ; double density
        sta DK_STA
.double clr DENSITY
        rts

; Selects DK_DRV and waits up to a second for it to be ready.
start_drive
        ldb DK_DRV
        lda #NO_CONTROLLER      ; there is no RAM disk
        cmpb #4
        bhs fail
        ldx #.select_bits
        lda b,x
        sta DRIVE_BITS
        ldx #0
.wait   bsr run_motor
        lda FDC_DRIVE
        bita #DRIVE_READY
        bne succeed
        leax 3,x
        cmpx #-3
        blo .wait
        lda #DRIVE_NOT_READY
fail    orcc #CARRY
        rts
start_drive.select_bits
        fcb $41,$01,$42,$02

; The drive keeps turning for a while after a pulse.
run_motor
        lda DRIVE_BITS
        ora #SELECT_MOTOR
        sta FDC_SELECT
        anda #~SELECT_MOTOR
        sta FDC_SELECT
succeed andcc #~CARRY
        rts

; Reads or writes a sector. A second try finds track 0 first, in case the head was moved.
transfer
        bsr .try
        bcc .done
        bita #NO_SECTOR|BAD_DATA
        beq .done
        bsr restore
        bcs .done
.try    bsr seek
        bcs .done
        ldy DK_BUF
        lda DK_OPC
        bita #DISK_WRITE
        jbeq read_sector
        bsr check_writable
        bcs .done
        jbsr write_sector
        bcs .done
        tst DK_OPC
        jbmi verify_sector
.done   rts

check_writable
        lda FDC_DRIVE
        anda #DRIVE_PROTECTED
        beq succeed
        lda #PROTECTED
        bra fail

; U is where the track of the selected unit's head is kept.
head_position
        ldu #HEADS+1
        lda DK_DRV
        anda #2
        leau a,u
        rts

restore bsr head_position
        clr ,u
        ldb #TRACKS+10
.test   lda FDC_DRIVE
        bita #DRIVE_TRACK_0
        bne settle
        clra
        bsr step
        decb
        bne .test
        lda #BAD_TRACK
        bra fail

seek    bsr head_position
        ldb DK_TRK+1
        cmpb ,u
        beq set_up_track
.move   lda #SELECT_INWARD
        cmpb ,u
        beq settle
        inc ,u
        bcc .step
        dec ,u
        dec ,u
        clra
.step   bsr step
        bra .move

; One track in direction A. Keeps B.
step    ora DRIVE_BITS
        ora #SELECT_MOTOR
        sta FDC_SELECT
        ora #SELECT_STEP
        sta FDC_SELECT
        anda #~SELECT_STEP
        sta FDC_SELECT
        spend x,6000
        rts

settle  spend x,15000

; Sets the controller for the density and the track at U: the inner ones need precompensation.
set_up_track
        ldd #$BF00
        tst DENSITY
        bne .set
        ldd #$9F20
        ldx -1,u
        cmpx #57
        blo .set
        ldd #$1F22
.set    sta FDC_CELL
        stb FDC_FORMAT
        jbra run_motor

; Runs the boot sector, of either density, or else restarts the application.
boot    direct_page VARIABLES
        clr DK_DRV
        ldb #1
        jbsr is_quick
        beq .place
        lda #QUICK_BOOT
.place  clr DK_TRK
        std DK_TRK+1
        ldx #BOOT_SECTOR
        stx DK_BUF
        clr DENSITY
        lda #DISK_RESTORE
        bsr .command
        bcs .refused
        bsr .read
        bcc .decode
        com DENSITY
        bsr .read
        bcc .decode
        clr DENSITY
.refused
        clr HAS_DISK
        jmp [HEADER_COLD]
.decode lda #$55
.byte   neg ,x
        adda ,x+
        cmpx #BOOT_SECTOR+127
        bne .byte
        cmpa ,x
        bne .refused
        lda #'D'
        sta DK_STA
        leay ,x
        leau ,x
        ldx #FDC_STATUS
        jmp BOOT_SECTOR
.read   lda #DISK_READ
.command
        sta DK_OPC
        jmp disk_command
