//! An open file on disk or tape: a stream of bytes, through a control block and a buffer in RAM.

use super::directory::FileType;
use super::disk::Drive;
use super::disk_file::DiskFile;
use super::name::{Device, FileName};
use super::tape::TapeFile;
use crate::firmware::basic::journal::Data;
use crate::firmware::basic::prelude::*;
use crate::firmware::basic::to8::ram;

/// The room that Extramon's callers give each file, and where the buffer starts in it.
pub const BLOCK_SIZE: u16 = 281;
const BUFFER: u16 = 25;
/// The most bytes that a block of tape holds, and that move at once.
const PART: u8 = u8::MAX;
/// The original's cycles for each byte.
const BYTE_COST: u32 = 60;

#[derive(Clone, Copy, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum Access {
    #[default]
    Closed,
    Read,
    Write,
    Direct,
}

#[derive(Clone, Copy, Default, BorshSerialize, BorshDeserialize)]
enum Medium {
    #[default]
    None,
    Disk(DiskFile),
    Tape(TapeFile),
}

#[derive(Clone, Copy, Default, BorshSerialize, BorshDeserialize)]
pub struct Control {
    pub access: Access,
    medium: Medium,
    /// In the file; for the tape, in the block.
    pub position: u32,
    pub length: u32,
    pub column: u8,
    pub record: Record,
}

/// The buffer of a direct file's record.
#[derive(Clone, Copy, Default, BorshSerialize, BorshDeserialize)]
pub struct Record {
    pub address: u16,
    pub length: u16,
    /// How far `PRINT#` or `INPUT#` has got in it.
    pub used: u16,
}

/// The address of a control block.
#[derive(Clone, Copy, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct File(u16);

impl File {
    /// The block of that rank. The one after the programs' own is for loading and saving.
    pub fn numbered(b: &mut Interpreter, rank: u8) -> Self {
        Self(b.read_word(ram::FILE_BLOCKS).wrapping_add(BLOCK_SIZE.wrapping_mul(rank.into())))
    }

    /// Sets up `count` closed blocks at `address`.
    pub fn lay_out(b: &mut Interpreter, address: u16, count: u8) {
        b.write_word(ram::FILE_BLOCKS, address);
        b.write(ram::FILE_COUNT, count);
        (0..count).for_each(|rank| Self::numbered(b, rank).set(b, &Control::default()));
    }

    /// The rank of the first block that is `wanted`.
    pub fn first(b: &mut Interpreter, wanted: impl Fn(&Control) -> bool) -> Option<u8> {
        (0..b.read(ram::FILE_COUNT)).find(|&rank| wanted(&Self::numbered(b, rank).peek(b)))
    }

    pub fn any_writing(b: &mut Interpreter, drive: Drive) -> bool {
        Self::first(b, |file| {
            file.access != Access::Read
                && matches!(file.medium, Medium::Disk(on) if on.drive == drive)
        })
        .is_some()
    }

    pub fn ensure_closed(b: &mut Interpreter, drive: Drive, entry: u8) -> Step {
        let open = |file: &Control| matches!(file.medium, Medium::Disk(on) if (on.drive, on.entry) == (drive, entry));
        ensure(Self::first(b, open).is_none(), Error::ALREADY_OPEN)
    }

    pub fn peek(self, b: &mut Interpreter) -> Control {
        b.read_record(self.0).map(|(control, _)| control).unwrap_or_default()
    }

    pub fn set(self, b: &mut Interpreter, control: &Control) {
        b.write_record(self.0, control);
    }

    /// Does `work` once with the control block, and keeps its changes.
    pub fn with<T: Data>(
        self,
        b: &mut Interpreter,
        work: impl FnOnce(&mut Interpreter, &mut Control) -> Step<T>,
    ) -> Step<T> {
        b.once(|b| {
            let mut control = b.once(|b| Ok(self.peek(b)))?;
            let result = work(b, &mut control)?;
            self.set(b, &control);
            Ok(result)
        })
    }

    fn buffer(self) -> u16 {
        self.0.wrapping_add(BUFFER)
    }

    /// Opens a file, of type `kind` if it is a new one, and gives its type.
    pub fn open(
        self,
        b: &mut Interpreter,
        name: &FileName,
        access: Access,
        kind: FileType,
    ) -> Step<FileType> {
        self.with(b, |b, control| {
            let (medium, kind, length) = if name.device == Device::Tape {
                let on_tape = |file: &Control| matches!(file.medium, Medium::Tape(_));
                b.once(|b| ensure(Self::first(b, on_tape).is_none(), Error::DEVICE_IN_USE))?;
                let (file, kind) = match access {
                    Access::Read => TapeFile::find(b, name, self.buffer())?,
                    Access::Write => (TapeFile::create(b, name, kind)?, kind),
                    _ => return Err(Error::BAD_FILE_MODE.into()),
                };
                (Medium::Tape(file), kind, 0)
            } else {
                let (file, kind, length) = DiskFile::open(b, name, access, kind)?;
                (Medium::Disk(file), kind, length)
            };
            *control = Control { access, medium, length, ..Control::default() };
            Ok(kind)
        })
    }

    pub fn close(self, b: &mut Interpreter) -> Step {
        let closed = b.attempt(|b| self.with(b, |b, control| self.finish(b, control)))?;
        self.set(b, &Control::default());
        Ok(closed?)
    }

    fn finish(self, b: &mut Interpreter, control: &mut Control) -> Step {
        match (&mut control.medium, control.access) {
            (Medium::None, _) | (Medium::Disk(_), Access::Read) => Ok(()),
            (Medium::Disk(file), _) => file.close(b, self.buffer(), control.length),
            (Medium::Tape(file), Access::Read) => {
                // The original reads a block ahead, and loaders count on where that leaves the tape.
                if control.position >= control.length {
                    file.read(b, self.buffer())?;
                }
                file.run_out(b, self.buffer())
            }
            (Medium::Tape(file), _) => file.close(b, self.buffer(), control.position as u8),
        }
    }

    /// Up to `most` bytes, of which there are none only at the end of the file.
    pub fn read(self, b: &mut Interpreter, most: u8) -> Step<Text> {
        self.with(b, |b, Control { medium, position, length, .. }| {
            let (offset, available) = match medium {
                Medium::Disk(file) if position < length => {
                    file.seek(b, self.buffer(), *position, *length)?
                }
                Medium::Tape(file) => {
                    if position >= length {
                        (*position, *length) = (0, file.read(b, self.buffer())?.into());
                    }
                    (*position as u8, PART)
                }
                _ => return Ok(Text::EMPTY),
            };
            let count = length.saturating_sub(*position).min(most.min(available).into());
            *position += count;
            b.charge(BYTE_COST * count);
            Ok(b.load_text(self.buffer().wrapping_add(offset.into()).into(), count as u8))
        })
    }

    pub fn write(self, b: &mut Interpreter, bytes: &[u8]) -> Step {
        b.repeat(0u16, |b, done| {
            let rest = bytes.get(done.into()..).unwrap_or_default();
            if rest.is_empty() {
                return Ok(Turn::Done(()));
            }
            let count = self.with(b, |b, control| self.write_some(b, control, rest))?;
            Ok(Turn::Again(done.saturating_add(count.into())))
        })
    }

    fn write_some(self, b: &mut Interpreter, control: &mut Control, bytes: &[u8]) -> Step<u8> {
        let (offset, room) = match &mut control.medium {
            Medium::None => return Err(Error::NOT_OPEN.into()),
            Medium::Disk(file) => {
                let window = file.seek(b, self.buffer(), control.position, control.length)?;
                file.changed = true;
                window
            }
            Medium::Tape(file) => {
                if control.position >= PART.into() {
                    file.write(b, self.buffer(), PART)?;
                    control.position = 0;
                }
                (control.position as u8, PART - control.position as u8)
            }
        };
        let count = bytes.len().min(room.into());
        b.write_all(self.buffer().wrapping_add(offset.into()), &bytes[..count]);
        b.charge(BYTE_COST * count as u32);
        control.position = control.position.saturating_add(count as u32);
        control.length = control.length.max(control.position);
        Ok(count as u8)
    }

    pub fn read_array<const N: usize>(self, b: &mut Interpreter) -> Step<[u8; N]> {
        let mut bytes = [0; N];
        for byte in &mut bytes {
            *byte = self.get(b)?.ok_or(Error::PAST_END)?;
        }
        Ok(bytes)
    }

    /// Gives each byte, and its rank, to `take`, up to `most`. Says how many there were.
    pub fn read_with(
        self,
        b: &mut Interpreter,
        most: u32,
        take: impl Fn(&mut Interpreter, u32, u8),
    ) -> Step<u32> {
        b.repeat(0u32, |b, done| {
            let wanted = most.saturating_sub(done).min(PART.into()) as u8;
            let bytes = if wanted == 0 { Text::EMPTY } else { self.read(b, wanted)? };
            (done..).zip(bytes.iter()).for_each(|(rank, &byte)| take(b, rank, byte));
            Ok(if bytes.is_empty() {
                Turn::Done(done)
            } else {
                Turn::Again(done.saturating_add(bytes.len() as u32))
            })
        })
    }

    pub fn read_into(self, b: &mut Interpreter, offset: u32, length: u16) -> Step {
        let read = self.read_with(b, length.into(), |b, rank, byte| {
            b.store(offset.wrapping_add(rank), byte)
        })?;
        ensure(read == u32::from(length), Error::PAST_END)
    }

    /// Writes memory, each byte changed by `code`, which also gets its rank.
    pub fn write_from(
        self,
        b: &mut Interpreter,
        offset: u32,
        length: u32,
        code: fn(u32, u8) -> u8,
    ) -> Step {
        b.each(length.div_ceil(PART.into()) as usize, |b, part| {
            let ranks = u32::from(PART) * part as u32..length;
            let bytes: Text = b.once(|b| {
                Ok(ranks.map(|rank| code(rank, b.load(offset.wrapping_add(rank)))).collect())
            })?;
            self.write(b, &bytes)
        })
    }

    pub fn is_on_tape(self, b: &mut Interpreter) -> bool {
        matches!(self.peek(b).medium, Medium::Tape(_))
    }

    /// How many bytes make one of the sectors that `LOC` and `LOF` count.
    pub fn unit(self, b: &mut Interpreter) -> u32 {
        match self.peek(b) {
            Control { access: Access::Direct, record, .. } => record.length.max(1).into(),
            Control { medium: Medium::Disk(file), .. } => file.drive.payload(b).into(),
            _ => PART.into(),
        }
    }
}
