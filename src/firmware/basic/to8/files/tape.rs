//! Files on tape. A file is a header block, blocks of data and an end block.
//!
//! A block is a leader of $FF, `01 3C`, a type, a length, the data and their sum.

use super::directory::FileType;
use super::name::FileName;
use crate::firmware::basic::prelude::*;
use crate::firmware::basic::to8::monitor::{self, show};

const HEADER: u8 = 0x00;
const DATA: u8 = 0x01;
const END: u8 = 0xFF;

const OPEN_TO_READ: u8 = 0x01;
const READ: u8 = 0x02;
const OPEN_TO_WRITE: u8 = 0x04;
const WRITE: u8 = 0x08;
const CLOSE: u8 = 0x10;
const LEADER: usize = 10;

fn operate(b: &mut Interpreter, operation: u8, byte: u8) -> Step<u8> {
    b.write(monitor::K7_OPC, operation);
    let result = monitor::call(b, monitor::K7CO, byte)?;
    ensure(!result.carry(), Error::IO).map(|()| result.b)
}

fn start(b: &mut Interpreter, writing: bool) -> Step {
    operate(b, if writing { OPEN_TO_WRITE } else { OPEN_TO_READ }, 0).map(drop)
}

fn stop(b: &mut Interpreter) -> Step {
    operate(b, CLOSE, 0).map(drop)
}

/// Reads the next block of a running tape into `buffer`, and gives its type and length.
fn read_block(b: &mut Interpreter, buffer: u16) -> Step<(u8, u8)> {
    b.once(|b| {
        b.repeat([0; 2], |b, [older, last]| {
            Ok(match [older, last, operate(b, READ, 0)?] {
                [0xFF, 0x01, 0x3C] => Turn::Done(()),
                [_, last, new] => Turn::Again([last, new]),
            })
        })?;
        let (kind, length) = (operate(b, READ, 0)?, operate(b, READ, 0)?);
        b.each(length.into(), |b, index| {
            let byte = operate(b, READ, 0)?;
            b.write(buffer.wrapping_add(index as u16), byte);
            Ok(())
        })?;
        let stored = operate(b, READ, 0)?;
        if stored != sum(kind, &b.load_text(buffer.into(), length)) {
            stop(b)?;
            return Err(Error::IO.into());
        }
        Ok((kind, length))
    })
}

fn sum(kind: u8, data: &[u8]) -> u8 {
    data.iter().fold(kind.wrapping_add(data.len() as u8), |sum, &byte| sum.wrapping_add(byte))
}

/// Writes a block to a running tape.
fn write_block(b: &mut Interpreter, kind: u8, data: &[u8]) -> Step {
    let start = [0x01, 0x3C, kind, data.len() as u8];
    [&[0xFF; LEADER][..], &start, data, &[sum(kind, data)]].into_iter().try_for_each(|part| {
        b.each(part.len(), |b, index| operate(b, WRITE, part[index]).map(drop))
    })
}

/// Says what the search is doing, unless a program is running.
fn report(b: &mut Interpreter, words: &[u8], name: &[u8]) -> Step {
    if b.cursor.is_direct() {
        [words, name, b"\r\n"].into_iter().try_for_each(|part| show(b, part))
    } else {
        Ok(())
    }
}

/// The tape's side of an open file.
#[derive(Clone, Copy, BorshSerialize, BorshDeserialize)]
pub struct TapeFile {
    /// The tape stops between blocks, as it does for text.
    gapped: bool,
    running: bool,
    ended: bool,
}

impl TapeFile {
    fn new(gapped: bool) -> Self {
        Self { gapped, running: false, ended: false }
    }

    pub fn create(b: &mut Interpreter, name: &FileName, kind: FileType) -> Step<Self> {
        let mut header = Text::new(&name.name);
        header.extend(&[kind.content, kind.ascii, kind.ascii, 0, 0, 0, 0, 0, 0]);
        start(b, true)?;
        write_block(b, HEADER, &header)?;
        stop(b).map(|()| Self::new(kind.ascii != 0))
    }

    /// Stops the tape after the header of that file, or of the next if the name is blank.
    pub fn find(b: &mut Interpreter, name: &FileName, buffer: u16) -> Step<(Self, FileType)> {
        report(b, b"\r\nReading the tape", b"")?;
        start(b, false)?;
        b.repeat((), |b, ()| {
            if read_block(b, buffer)?.0 != HEADER {
                return Ok(Turn::Again(()));
            }
            stop(b)?;
            let [found @ .., content, ascii, gaps] = b.read_array::<14>(buffer);
            let wanted = name.is_blank() || found == name.name;
            report(b, if wanted { b"Taking " } else { b"Passing " }, &found)?;
            if wanted {
                return Ok(Turn::Done((Self::new(gaps != 0), FileType { content, ascii })));
            }
            start(b, false).map(Turn::Again)
        })
    }

    /// Has the tape run while `transfer` moves a block, whose type it gives.
    fn pass_block(
        &mut self,
        b: &mut Interpreter,
        writing: bool,
        transfer: impl FnOnce(&mut Interpreter) -> Step<u8>,
    ) -> Step {
        if !self.running {
            start(b, writing)?;
        }
        self.ended = transfer(b)? != DATA;
        self.running = !self.ended && !self.gapped;
        if self.running { Ok(()) } else { stop(b) }
    }

    /// Fills the buffer, and says with how many bytes: none once the file has ended.
    pub fn read(&mut self, b: &mut Interpreter, buffer: u16) -> Step<u8> {
        let mut length = 0;
        if !self.ended {
            self.pass_block(b, false, |b| {
                let kind;
                (kind, length) = read_block(b, buffer)?;
                Ok(kind)
            })?;
        }
        Ok(if self.ended { 0 } else { length })
    }

    /// Reads on to a gap, since the next file must be found whole.
    pub fn run_out(&mut self, b: &mut Interpreter, buffer: u16) -> Step {
        b.repeat(*self, |b, mut file| {
            if !file.running {
                return Ok(Turn::Done(()));
            }
            file.read(b, buffer).map(|_| Turn::Again(file))
        })
    }

    pub fn write(&mut self, b: &mut Interpreter, buffer: u16, length: u8) -> Step {
        let data = b.load_text(buffer.into(), length);
        self.pass_block(b, true, |b| write_block(b, DATA, &data).map(|()| DATA))
    }

    /// Finishes a file that was written, with the `length` bytes still in the buffer.
    pub fn close(&mut self, b: &mut Interpreter, buffer: u16, length: u8) -> Step {
        if length > 0 {
            self.write(b, buffer, length)?;
        }
        self.pass_block(b, true, |b| write_block(b, END, &[]).map(|()| END))
    }
}
