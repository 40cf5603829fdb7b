; Formatting a side, with DK_BUF as work space: the tracks, then an empty table and directory.

SECTORS   equ 16
FILLER    equ $E5
GAP       equ $4E
ID_LENGTH equ 3                 ; in the work space: a sector's number, and the CRC of its ID

        setdp -1
format  pshs cc,a,b,dp,x,y,u
        ldu #.start
        jmp with_drive
        setdp IO_PAGE
.start  jbsr is_quick
        jbne quick_format
        jbsr start_drive
        bcs format_side.done

format_side
        jbsr check_writable
        bcs .done
        jbsr restore
        bcs .done
        clr DK_TRK
        clr DK_TRK+1
.track  jbsr seek
        jbsr plan_track
        jbsr write_track
        clra
        sta FDC_COMMAND
        inc DK_TRK+1
        jbsr track_count
        cmpb DK_TRK+1
        bne .track

        lda #DIRECTORY_TRACK
        sta DK_TRK+1
        jbsr seek
        clr DK_SEC
.sector inc DK_SEC
        bsr empty_sector
        jbsr run_motor
        ldy DK_BUF
        jbsr write_sector
        bcs .done
        tst DK_OPC
        bpl .next
        jbsr verify_sector
        bcs .done
.next   lda DK_SEC
        eora #SECTORS
        bne .sector
.done   rts

; B is the number of tracks in this density.
track_count
        ldb #QUICK_TRACKS
        pshs a
        jbsr is_quick
        puls a
        bne .done
        ldb #TRACKS
        tst DENSITY
        beq .done
        lsrb
.done   rts

; Puts sector DK_SEC of an empty directory track in the buffer.
empty_sector
        ldx DK_BUF
        jbsr sector_size
        leau d,x
        pshs u
        lda #FREE
.erase  sta ,-u
        cmpu DK_BUF
        bne .erase
        lda DK_SEC
        cmpa #TABLE_SECTOR
        bne .done
        clr ,x+
        ldd #RESERVED<<8|RESERVED
        std 2*DIRECTORY_TRACK,x
        bsr track_count
        abx
        abx
.beyond sta ,x+
        cmpx ,s
        blo .beyond
.done   puls u,pc

; Lays the sectors out DK_NUM apart in the work space, and puts the CRC of their data in U.
plan_track
        ldu DK_BUF
        ldb #SECTORS*ID_LENGTH
.erase  decb
        clr b,u
        tstb
        bne .erase
        lda #1
        pshs d                  ; the sector, and its place
.place  lda 1,s
        anda #SECTORS-1
        ldb #ID_LENGTH
        mul
        leay b,u
        inc 1,s
        tst ,y
        bne .place
        lda 1,s
        adda DK_NUM
        deca
        sta 1,s
        ldd #MFM_ID_CRC
        tst DENSITY
        beq .id
        ldd #FM_ID_CRC
.id     eora DK_TRK+1
        jbsr crc_step
        jbsr crc_step           ; side 0
        eora ,s
        jbsr crc_step
        tst DENSITY
        bne .size
        eora #1
.size   jbsr crc_step
        std 1,y
        lda ,s
        sta ,y
        inc ,s
        cmpa #SECTORS
        bne .place
        jbsr sector_size
        tfr d,x
        ldd #MFM_DATA_CRC
        tst DENSITY
        beq .data
        ldd #FM_DATA_CRC
.data   eora #FILLER
        jbsr crc_step
        leax -1,x
        bne .data
        tfr d,u
        puls d,pc

; The mark \1 with what leads up to it, in MFM if \2. The clock is left as the mark had it.
write_mark macro
        write_run 6<<\2,0
        if \2
        write_clocked SYNC,MFM_SYNC_CLOCK
        write_a
        write_a
        write_clocked \1,DATA_CLOCK
        else
        write_clocked \1,FM_MARK_CLOCK
        endif
        endm

; A whole track, in MFM if \1, with gaps of the byte \2: \3 at first, \4 after an ID, \5 after data.
write_sectors macro
        write_run \3,\2
.sector\@
        write_mark ID_MARK,\1
        lda DK_TRK+1
        ldb #DATA_CLOCK
        write_a
        stb FDC_CLOCK
        clra
        ldb ,y+
        write_d
        lda #\1
        write_a
        ldd ,y++
        write_d
        write_run \4,\2
        write_mark DATA_MARK,\1
        write_clocked FILLER,DATA_CLOCK
        write_run (128<<\1)-1,FILLER
        tfr u,d
        write_d
        write_run \5,\2
        leax -1,x
        jbne .sector\@
        endm

write_track
        ldy DK_BUF
        ldx #SECTORS
        ldd #DATA_CLOCK<<8|DRIVE_INDEX
        sta FDC_CLOCK
.index  bitb FDC_DRIVE
        bne .index
.start  bitb FDC_DRIVE
        beq .start
        tst DENSITY
        jbne .fm
        ldd #GAP<<8|MFM_FORMAT
        sta FDC_DATA
        stb FDC_COMMAND
        write_sectors 1,GAP,30,22,44
        jbra .fill
.fm     ldb #FM_WRITE
        sta FDC_DATA
        stb FDC_COMMAND
        write_sectors 0,$FF,16,12,22
.fill   ldb #DRIVE_INDEX        ; the gap runs on to the index
.gap    write_a
        bitb FDC_DRIVE
        beq .gap
        rts
