//! Files of machine code or pictures: segments, each with its length and address, then an entry
//! point.

use super::programs::run_option;
use super::{File, FileName, FileType, system_file, with_channel};
use crate::firmware::basic::journal::Data;
use crate::firmware::basic::prelude::*;
use crate::firmware::basic::to8::{banks, machine_code, ram};

const SEGMENT: u8 = 0x00;
const ENTRY_POINT: u8 = 0xFF;

/// What comes before a segment, or stands for the entry point.
pub struct Header {
    kind: u8,
    pub length: u16,
    address: u16,
}

impl Header {
    pub fn read(b: &mut Interpreter, file: File) -> Step<Self> {
        let [kind, length @ .., high, low] = file.read_array::<5>(b)?;
        Ok(Self {
            kind,
            length: u16::from_be_bytes(length),
            address: u16::from_be_bytes([high, low]),
        })
    }

    fn write(self, b: &mut Interpreter, file: File) -> Step {
        file.write(b, &[self.kind])?;
        file.write(b, [self.length, self.address].map(u16::to_be_bytes).as_flattened())
    }
}

/// Does `work` with a binary file open to read.
pub fn read<T: Data>(
    b: &mut Interpreter,
    name: &FileName,
    work: impl FnOnce(&mut Interpreter, File) -> Step<T>,
) -> Step<T> {
    with_channel(b, name, None, |b, kind| {
        ensure(kind.is_binary(), Error::BAD_FILE_MODE)?;
        let file = system_file(b)?;
        work(b, file)
    })
}

/// Saves the memory at `offset` as one segment for `address`.
pub fn write(
    b: &mut Interpreter,
    name: &FileName,
    (offset, length): (u32, u16),
    address: u16,
    entry: u16,
) -> Step {
    with_channel(b, name, Some(FileType::BINARY), |b, _| {
        let file = system_file(b)?;
        Header { kind: SEGMENT, length, address }.write(b, file)?;
        file.write_from(b, offset, length.into(), |_, byte| byte)?;
        Header { kind: ENTRY_POINT, length: 0, address: entry }.write(b, file)
    })
}

/// `LOADM [name][, offset][, R]`
pub fn load(b: &mut Interpreter) -> Step {
    // Recorded, because the file may cover this text.
    let (name, shift, run) = b.once(|b| {
        let name = FileName::read(b, b"BIN")?;
        Ok((name, b.further(Interpreter::address)?.unwrap_or(0), run_option(b)?))
    })?;
    banks::map(b);
    // `lowest` is the first address loaded that is not below the file buffers.
    let (entry, lowest) = read(b, &name, |b, file| {
        b.repeat(u16::MAX, |b, lowest| {
            let Header { kind, length, address } = Header::read(b, file)?;
            let address = address.wrapping_add(shift);
            if kind != SEGMENT {
                return Ok(Turn::Done((address, lowest)));
            }
            let read = file.read_with(b, length.into(), |b, rank, byte| {
                b.write(address.wrapping_add(rank as u16), byte)
            })?;
            ensure(read == u32::from(length), Error::PAST_END)?;
            let is_below = address.saturating_add(length) <= ram::RECORDS;
            Ok(Turn::Again(if is_below { lowest } else { lowest.min(address) }))
        })
    })?;
    b.write_word(ram::EXEC_ADDRESS, entry);
    if !run {
        return Ok(());
    }
    // A protection: the code to run is past the file's end, in its last sector.
    if b.is_banked() && (ram::RECORDS..lowest.min(b.state.stack_floor)).contains(&entry) {
        return b.lacks("the layout of BASIC's file buffers");
    }
    machine_code::run(b, entry, b.registers)
}

/// `SAVEM name, first, last, entry`
pub fn save(b: &mut Interpreter) -> Step {
    let name = FileName::read(b, b"BIN")?;
    let mut address = || b.then(Interpreter::address);
    let (first, last, entry) = (address()?, address()?, address()?);
    legal(first <= last)?;
    banks::map(b);
    write(b, &name, (first.into(), (last - first).wrapping_add(1)), first, entry)
}
