//! The disk's sectors and allocation table.
//!
//! A block is half a track. Track 20 holds the disk's name, the table, in which each block names
//! the next of its file, and the directory. A drive's table is kept in RAM while files are open.

use super::name::{DRIVES, Device, FileName};
use crate::firmware::basic::prelude::*;
use crate::firmware::basic::to8::{monitor, ram};

pub const SYSTEM_TRACK: u8 = 20;
pub const TRACKS: u8 = 80;
pub const SECTORS: u8 = 16;
pub const BLOCK_SECTORS: u16 = 8;
const BLOCKS: u8 = 2 * TRACKS;
const TABLE_SECTOR: u8 = 2;
/// The room that Extramon's callers give each drive's table.
const TABLE_SIZE: u16 = TABLE_HEADER + BLOCKS as u16;
const TABLE_HEADER: u16 = 6;

const FREE: u8 = 0xFF;
const RESERVED: u8 = 0xFE;
/// Plus the number of its sectors in use, this marks a file's last block.
const LAST: u8 = 0xC0;

const READ: u8 = 0x02;
const WRITE: u8 = 0x08;
pub const VERIFY: u8 = 0x80;
const SINGLE_DENSITY: u8 = 0x04;
const DOUBLE_DENSITY: u8 = 0x10;

/// What the monitor says went wrong.
mod status {
    pub const PROTECTED: u8 = 0x01;
    pub const NOT_READY: u8 = 0x10;
    pub const DIFFERS: u8 = 0x20;
}

/// Takes every drive to hold a double-density disk, until one proves not to.
pub fn forget_densities(b: &mut Interpreter) {
    b.write_all(ram::TABDEN, &[DOUBLE_DENSITY; DRIVES as usize]);
}

#[derive(Clone, Copy, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Drive(pub u8);

impl Drive {
    pub fn numbered(number: u8) -> Step<Self> {
        ensure(number < DRIVES, Error::DEVICE_UNAVAILABLE).map(|()| Self(number))
    }

    pub fn of(name: &FileName) -> Step<Self> {
        match name.device {
            Device::Drive(number) => Self::numbered(number),
            _ => Err(Error::BAD_FILE_NAME.into()),
        }
    }

    fn density(self) -> u16 {
        ram::TABDEN + u16::from(self.0)
    }

    pub fn is_single_density(self, b: &mut Interpreter) -> bool {
        b.read(self.density()) == SINGLE_DENSITY || monitor::has_quick_disk(b)
    }

    /// How many bytes of a sector files use.
    pub fn payload(self, b: &mut Interpreter) -> u8 {
        if self.is_single_density(b) { 128 } else { 255 }
    }

    /// Fills a sector's worth of memory with zeros.
    pub fn clear_buffer(self, b: &mut Interpreter, buffer: u16) {
        let size = usize::from(self.payload(b)).next_power_of_two();
        b.write_all(buffer, &[0; 256][..size]);
    }

    /// Calls one of the monitor's disk routines.
    pub fn command(self, b: &mut Interpreter, routine: u16, operation: u8) -> Step {
        b.write(monitor::DK_DRV, self.0);
        let (wanted, set) =
            b.once(|b| Ok((self.is_single_density(b), b.read(monitor::DENSITY) != 0)))?;
        if wanted != set {
            b.write(monitor::DK_OPC, if wanted { SINGLE_DENSITY } else { DOUBLE_DENSITY });
            monitor::call(b, monitor::DKCO, 0)?;
        }
        b.write(monitor::DK_OPC, operation);
        if !monitor::call(b, routine, 0)?.carry() {
            return Ok(());
        }
        Err(Stop::Error(match b.read(monitor::DK_STA) {
            status::PROTECTED => Error::WRITE_PROTECTED,
            status::NOT_READY => Error::NO_DISK,
            status::DIFFERS => Error::VERIFY,
            _ => Error::IO,
        }))
    }

    fn transfer(
        self,
        b: &mut Interpreter,
        operation: u8,
        (track, sector): (u8, u8),
        buffer: u16,
    ) -> Step {
        b.once(|b| {
            b.write_word(monitor::DK_TRK, track.into());
            b.write(monitor::DK_SEC, sector);
            b.write_word(monitor::DK_BUF, buffer);
            self.command(b, monitor::DKCO, operation)
        })
    }

    pub fn read(self, b: &mut Interpreter, place: (u8, u8), buffer: u16) -> Step {
        self.transfer(b, READ, place, buffer)
    }

    pub fn write(self, b: &mut Interpreter, place: (u8, u8), buffer: u16) -> Step {
        let verify = b.read(ram::VERFLG) & VERIFY;
        self.transfer(b, WRITE | verify, place, buffer)
    }

    /// Reads a sector of the system track into the shared buffer, and says where that is.
    pub fn read_system(self, b: &mut Interpreter, sector: u8) -> Step<u16> {
        let buffer = b.read_word(ram::SECBUF);
        self.read(b, (SYSTEM_TRACK, sector), buffer).map(|()| buffer)
    }

    /// The address of a block's byte in the table in RAM.
    fn link(self, b: &mut Interpreter, block: u8) -> u16 {
        b.read_word(ram::FATPTR)
            .wrapping_add(TABLE_SIZE * u16::from(self.0) + TABLE_HEADER + u16::from(block))
    }

    fn next_block(self, b: &mut Interpreter, block: u8) -> u8 {
        let link = self.link(b, block);
        b.read(link)
    }

    fn set_next_block(self, b: &mut Interpreter, block: u8, next: u8) {
        let link = self.link(b, block);
        b.write(link, next);
    }

    /// Reads the table, in whichever density the disk has, unless a file being written has changed it.
    pub fn mount(self, b: &mut Interpreter) -> Step {
        b.once(|b| {
            if b.once(|b| Ok(super::File::any_writing(b, self)))? {
                return Ok(());
            }
            let mut read = b.attempt(|b| self.read_system(b, TABLE_SECTOR))?;
            for _ in 0..2 {
                if read == Err(Error::IO) {
                    let other =
                        if self.is_single_density(b) { DOUBLE_DENSITY } else { SINGLE_DENSITY };
                    b.write(self.density(), other);
                    read = b.attempt(|b| self.read_system(b, TABLE_SECTOR))?;
                }
            }
            let mut table = b.read_array::<{ BLOCKS as usize }>(read?.wrapping_add(1));
            if self.is_single_density(b) {
                table[usize::from(self.payload(b)) - 1..].fill(RESERVED);
            }
            let first = self.link(b, 0);
            b.write_all(first, &table);
            Ok(())
        })
    }

    pub fn save_table(self, b: &mut Interpreter) -> Step {
        let (buffer, first) = (b.read_word(ram::SECBUF), self.link(b, 0));
        let table = b.read_array::<{ BLOCKS as usize }>(first);
        let length = table.len().min(usize::from(self.payload(b)) - 1);
        self.clear_buffer(b, buffer);
        b.write_all(buffer.wrapping_add(1), &table[..length]);
        self.write(b, (SYSTEM_TRACK, TABLE_SECTOR), buffer)
    }

    /// Blocks as kilobytes.
    pub fn kilobytes(self, b: &mut Interpreter, blocks: u16) -> u16 {
        if self.is_single_density(b) { blocks } else { blocks.saturating_mul(2) }
    }

    pub fn free_kilobytes(self, b: &mut Interpreter) -> Step<u16> {
        self.mount(b)?;
        b.once(|b| {
            let free = (0..BLOCKS).filter(|&block| self.next_block(b, block) == FREE).count();
            Ok(self.kilobytes(b, free as u16))
        })
    }

    /// Takes a free block as the last of a file: the nearest to the one it follows, or else to the
    /// directory.
    pub fn allocate(self, b: &mut Interpreter, after: Option<u8>) -> Step<u8> {
        let track = after.map_or(SYSTEM_TRACK - 1, |block| block / 2);
        let free = (0..BLOCKS).filter(|&block| self.next_block(b, block) == FREE);
        let block = free
            .min_by_key(|block| ((block / 2).abs_diff(track), block / 2 < track))
            .ok_or(Error::DISK_FULL)?;
        self.set_next_block(b, block, LAST + 1);
        Ok(block)
    }

    /// How many sectors the file that starts at `block` has.
    pub fn sectors(self, b: &mut Interpreter, mut block: u8) -> Step<u16> {
        for whole in 0..u16::from(BLOCKS) {
            ensure(block < BLOCKS, Error::BAD_STRUCTURE)?;
            block = self.next_block(b, block);
            if let Some(used @ 0..=8) = block.checked_sub(LAST) {
                return Ok(whole * BLOCK_SECTORS + u16::from(used));
            }
        }
        Err(Error::BAD_STRUCTURE.into())
    }

    /// The track and sector of a file's sector, from 0. The file is lengthened to reach it.
    pub fn place(self, b: &mut Interpreter, mut block: u8, sector: u16) -> Step<(u8, u8)> {
        for _ in 0..sector / BLOCK_SECTORS {
            ensure(block < BLOCKS, Error::BAD_STRUCTURE)?;
            let mut next = self.next_block(b, block);
            if next >= LAST {
                next = self.allocate(b, Some(block))?;
                self.set_next_block(b, block, next);
            }
            block = next;
        }
        ensure(block < BLOCKS, Error::BAD_STRUCTURE)?;
        let rank = (sector % BLOCK_SECTORS) as u8 + 1;
        if (LAST..LAST + rank).contains(&self.next_block(b, block)) {
            self.set_next_block(b, block, LAST + rank);
        }
        Ok((block / 2, block % 2 * 8 + rank))
    }

    /// Gives a file's blocks back.
    pub fn release(self, b: &mut Interpreter, mut block: u8) {
        // A freed block leads nowhere, so even a chain that loops ends.
        while block < BLOCKS && !b.replaying() {
            let next = self.next_block(b, block);
            self.set_next_block(b, block, FREE);
            block = next;
        }
    }

    pub fn format(self, b: &mut Interpreter, interleave: u8, label: &[u8]) -> Step {
        b.write(self.density(), DOUBLE_DENSITY);
        b.write(monitor::DK_NUM, interleave);
        let (verify, buffer) = (b.read(ram::VERFLG) & VERIFY, b.read_word(ram::SECBUF));
        b.write_word(monitor::DK_BUF, buffer);
        self.command(b, monitor::FORMAT, verify)?;
        if label.trim_ascii().is_empty() {
            return Ok(());
        }
        self.read_system(b, 1)?;
        b.write_all(buffer, label);
        self.write(b, (SYSTEM_TRACK, 1), buffer)
    }

    /// Copies every sector to another drive.
    pub fn back_up(self, b: &mut Interpreter, to: Self) -> Step {
        if self == to {
            return b.lacks("copying a disk with one drive");
        }
        let buffer = b.read_word(ram::SECBUF);
        b.each(usize::from(TRACKS) * usize::from(SECTORS), |b, index| {
            let place = ((index / usize::from(SECTORS)) as u8, index as u8 % SECTORS + 1);
            self.read(b, place, buffer)?;
            to.write(b, place, buffer)
        })
    }
}
