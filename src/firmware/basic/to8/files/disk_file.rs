//! The disk's side of an open file: its directory entry, and the sector that is in its buffer.

use super::directory::{Entry, FileType};
use super::disk::Drive;
use super::file::{Access, File};
use super::name::FileName;
use crate::firmware::basic::prelude::*;
use crate::firmware::basic::to8::monitor;

#[derive(Clone, Copy, BorshSerialize, BorshDeserialize)]
pub struct DiskFile {
    pub drive: Drive,
    /// Its rank in the directory.
    pub entry: u8,
    first_block: u8,
    /// Which of the file's sectors is in the buffer.
    sector: Option<u16>,
    pub changed: bool,
}

impl DiskFile {
    /// Opens a file, of type `kind` if it is a new one, and gives its type and length too.
    pub fn open(
        b: &mut Interpreter,
        name: &FileName,
        access: Access,
        kind: FileType,
    ) -> Step<(Self, FileType, u32)> {
        let drive = Drive::of(name)?;
        let file =
            |entry, first_block| Self { drive, entry, first_block, sector: None, changed: false };
        drive.mount(b)?;
        let found = drive.find(b, name)?;
        let rank = match found {
            Some((rank, entry)) => {
                if access != Access::Read {
                    b.once(|b| File::ensure_closed(b, drive, rank))?;
                }
                if access != Access::Write {
                    let length = b.once(|b| length_of(b, drive, &entry))?;
                    return Ok((file(rank, entry.first_block), entry.kind, length));
                }
                rank
            }
            None if access == Access::Read => return Err(Error::FILE_NOT_FOUND.into()),
            None => drive.search(b, 0, |entry| !entry.exists())?.ok_or(Error::DIRECTORY_FULL)?.0,
        };
        let first_block = b.once(|b| {
            if let Some((_, old)) = found {
                drive.release(b, old.first_block);
            }
            drive.allocate(b, None)
        })?;
        let (FileName { name, comment, .. }, date) = (*name, b.read_array(monitor::DATE));
        let entry =
            Entry { name, kind, first_block, last_bytes: [0; 2], comment, date, reserved: [0; 5] };
        drive.change_entry(b, rank, |slot| *slot = entry)?;
        drive.save_table(b)?;
        Ok((file(rank, first_block), kind, 0))
    }

    /// Brings the sector at `position` into the buffer. Gives the position's offset there, and how
    /// many bytes of the sector are left from it.
    pub fn seek(
        &mut self,
        b: &mut Interpreter,
        buffer: u16,
        position: u32,
        length: u32,
    ) -> Step<(u8, u8)> {
        let payload = self.drive.payload(b);
        let sector = u16::try_from(position / u32::from(payload)).map_err(|_| Error::DISK_FULL)?;
        let offset = (position % u32::from(payload)) as u8;
        if self.sector != Some(sector) {
            self.flush(b, buffer)?;
            self.sector = Some(sector);
            let place = self.place(b, sector)?;
            if position - u32::from(offset) < length {
                self.drive.read(b, place, buffer)?;
            } else {
                self.drive.clear_buffer(b, buffer);
            }
        }
        Ok((offset, payload - offset))
    }

    fn place(self, b: &mut Interpreter, sector: u16) -> Step<(u8, u8)> {
        b.once(|b| self.drive.place(b, self.first_block, sector))
    }

    fn flush(&mut self, b: &mut Interpreter, buffer: u16) -> Step {
        if let (true, Some(sector)) = (std::mem::take(&mut self.changed), self.sector) {
            let place = self.place(b, sector)?;
            self.drive.write(b, place, buffer)?;
        }
        Ok(())
    }

    /// Finishes a file that was written.
    pub fn close(&mut self, b: &mut Interpreter, buffer: u16, length: u32) -> Step {
        self.flush(b, buffer)?;
        let payload = u32::from(self.drive.payload(b));
        let last_bytes = length.checked_sub(1).map_or(0, |last| last % payload + 1) as u16;
        self.drive
            .change_entry(b, self.entry, |entry| entry.last_bytes = last_bytes.to_be_bytes())?;
        self.drive.save_table(b)
    }
}

fn length_of(b: &mut Interpreter, drive: Drive, entry: &Entry) -> Step<u32> {
    let whole = drive.sectors(b, entry.first_block)?.saturating_sub(1);
    let payload = u16::from(drive.payload(b));
    let last_bytes = u16::from_be_bytes(entry.last_bytes).min(payload);
    Ok(u32::from(whole) * u32::from(payload) + u32::from(last_bytes))
}
