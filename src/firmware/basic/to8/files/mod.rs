//! Channels: the numbers through which BASIC reaches files and devices.

pub mod binary;
pub mod catalogue;
pub mod commands;
mod directory;
pub mod disk;
mod disk_file;
pub mod file;
pub mod name;
pub mod printer;
pub mod programs;
pub mod records;
pub mod statements;
mod tape;

pub use directory::FileType;
pub use file::File;
pub use name::FileName;

use super::monitor::{self, code};
use super::{banks, ram, screen};
use crate::firmware::basic::dialect::{CONSOLE, Column};
use crate::firmware::basic::journal::Data;
use crate::firmware::basic::prelude::*;
use file::{Access, BLOCK_SIZE};
use name::Device;

const LAST_CHANNEL: u8 = 16;
/// The channel of listings and of programs being loaded or saved.
const SYSTEM_CHANNEL: u8 = LAST_CHANNEL + 1;
/// The files and the bytes of records that BASIC 512 starts with room for.
const FIRST_FILES: u8 = 2;
const FIRST_RECORDS: u16 = 256;

/// What a channel is open to. It is stored in one byte.
#[derive(Clone, Copy, PartialEq)]
enum Target {
    Closed,
    Screen,
    Keyboard,
    Printer,
    /// The rank of a control block.
    File(u8),
}

impl Target {
    const DEVICES: [Self; 4] = [Self::Closed, Self::Screen, Self::Keyboard, Self::Printer];

    fn of(b: &mut Interpreter, channel: u8) -> Self {
        if channel == CONSOLE {
            return Self::Screen;
        }
        Self::decode(b.read(ram::CHANNELS + u16::from(channel)))
    }

    fn decode(code: u8) -> Self {
        Self::DEVICES.get(usize::from(code)).copied().unwrap_or_else(|| Self::File(code - 4))
    }

    fn attach(self, b: &mut Interpreter, channel: u8) {
        let code = match self {
            Self::File(rank) => rank.wrapping_add(4),
            device => Self::DEVICES.iter().position(|&other| other == device).unwrap_or(0) as u8,
        };
        b.write(ram::CHANNELS + u16::from(channel), code);
    }
}

pub fn reset(b: &mut Interpreter) {
    b.write_all(ram::CHANNELS, &[0; 1 + SYSTEM_CHANNEL as usize]);
    b.write_word(ram::PATIENCE, 0);
    b.write_record(
        ram::DEFAULT_DEVICE,
        &if b.is_banked() { Device::Drive(0) } else { Device::Tape },
    );
    if b.is_banked() {
        b.write_word(ram::FATPTR, ram::ALLOCATION_TABLES);
        make_room(b, FIRST_FILES, FIRST_RECORDS);
    } else {
        File::lay_out(b, ram::SCRATCH, 1);
    }
}

/// Makes room for `count` files, one more for the system, and `records` bytes of their records.
fn make_room(b: &mut Interpreter, count: u8, records: u16) {
    File::lay_out(b, ram::RECORDS + records, count + 1);
    banks::set_stack_floor(b, ram::RECORDS + records + BLOCK_SIZE * u16::from(count + 1));
}

/// Reads `[#]n`.
pub fn channel_number(b: &mut Interpreter) -> Step<u8> {
    b.accept("#");
    let channel = b.byte_up_to(LAST_CHANNEL)?;
    ensure(channel != CONSOLE, Error::BAD_FILE_NUMBER).map(|()| channel)
}

/// The file that a channel is open to, if it is not a device.
fn file_of(b: &mut Interpreter, channel: u8) -> Step<Option<File>> {
    match Target::of(b, channel) {
        Target::Closed => Err(Error::NOT_OPEN.into()),
        Target::File(rank) => Ok(Some(File::numbered(b, rank))),
        _ => Ok(None),
    }
}

/// Reads the number of a channel that is open to a file.
fn open_file(b: &mut Interpreter) -> Step<File> {
    let channel = channel_number(b)?;
    Ok(file_of(b, channel)?.ok_or(Error::BAD_FILE_MODE)?)
}

/// Reads any `#n,` and makes that the current channel, unless its file has access `unfit`.
fn choose(b: &mut Interpreter, unfit: Access) -> Step {
    if b.peek() == b'#' {
        let channel = channel_number(b)?;
        ensure(b.accept(",") || b.at_end(), Error::SYNTAX)?;
        let file = file_of(b, channel)?;
        ensure(file.is_none_or(|file| file.peek(b).access != unfit), Error::BAD_FILE_MODE)?;
        if Target::of(b, channel) != Target::Keyboard {
            b.channel = channel;
        }
    }
    Ok(())
}

pub fn choose_input(b: &mut Interpreter) -> Step {
    choose(b, Access::Write)
}

/// The column after printing `byte`.
fn advanced(column: u8, byte: u8) -> u8 {
    if byte == code::ENTER { 0 } else { column.wrapping_add((byte >= b' ').into()) }
}

pub fn put(b: &mut Interpreter, byte: u8) -> Step {
    match Target::of(b, b.channel) {
        Target::Screen => screen::put(b, byte),
        Target::Printer => printer::put(b, byte),
        Target::File(rank) => {
            let file = File::numbered(b, rank);
            file.put(b, byte)?;
            file.with(b, |_, control| {
                control.column = advanced(control.column, byte);
                Ok(())
            })
        }
        _ => Err(Error::NOT_OPEN.into()),
    }
}

fn is_on_tape(b: &mut Interpreter) -> bool {
    matches!(file_of(b, b.channel), Ok(Some(file)) if file.is_on_tape(b))
}

/// Lines end in CR LF, but in CR alone on tape.
pub fn new_line(b: &mut Interpreter) -> Step {
    put(b, code::ENTER)?;
    if is_on_tape(b) { Ok(()) } else { put(b, code::DOWN) }
}

pub fn column(b: &mut Interpreter) -> Step<Column> {
    Ok(match Target::of(b, b.channel) {
        Target::Printer => printer::column(b),
        Target::File(rank) => Column { at: File::numbered(b, rank).peek(b).column, width: 0 },
        _ => Column { at: b.read(monitor::COLUMN).saturating_sub(1), width: monitor::columns(b) },
    })
}

/// The next byte of a file, or `None` if the channel is the keyboard.
pub fn raw_byte(b: &mut Interpreter, channel: u8) -> Step<Option<u8>> {
    let Some(file) = file_of(b, channel)? else { return Ok(None) };
    ensure(file.peek(b).access != Access::Write, Error::BAD_FILE_MODE)?;
    Ok(Some(file.get(b)?.ok_or(Error::PAST_END)?))
}

/// The next byte of text. A line feed after a carriage return is dropped.
pub fn get(b: &mut Interpreter) -> Step<Option<u8>> {
    let file = file_of(b, b.channel)?.ok_or(Error::BAD_FILE_MODE)?;
    let byte = file.get(b)?;
    if byte == Some(code::ENTER) && file.get(b)?.is_some_and(|next| next != code::DOWN) {
        file.unget(b);
    }
    Ok(byte)
}

pub fn unget(b: &mut Interpreter) {
    if let Ok(Some(file)) = file_of(b, b.channel) {
        file.unget(b);
    }
}

/// Opens a channel, and gives the type of its file.
fn open_channel(
    b: &mut Interpreter,
    channel: u8,
    name: &FileName,
    access: Access,
    kind: FileType,
) -> Step<FileType> {
    b.once(|b| {
        ensure(Target::of(b, channel) == Target::Closed, Error::ALREADY_OPEN)?;
        let mut found = kind;
        let target = match (name.device, access) {
            (Device::Screen, Access::Write) => Target::Screen,
            (Device::Keyboard, Access::Read) => Target::Keyboard,
            (Device::Printer, Access::Write) => printer::open(b, name).map(|()| Target::Printer)?,
            (Device::Serial, _) => return b.lacks("BASIC's serial port"),
            (Device::Tape | Device::Drive(_), _) => {
                let rank = b.once(|b| {
                    free_block(b, channel == SYSTEM_CHANNEL || name.device == Device::Tape)
                })?;
                found = File::numbered(b, rank).open(b, name, access, kind)?;
                Target::File(rank)
            }
            _ => return Err(Error::BAD_FILE_MODE.into()),
        };
        target.attach(b, channel);
        Ok(found)
    })
}

/// The rank of a control block not in use. The last one is kept for the system and the tape.
fn free_block(b: &mut Interpreter, privileged: bool) -> Step<u8> {
    let last = b.read(ram::FILE_COUNT).saturating_sub(1);
    if privileged && File::numbered(b, last).peek(b).access == Access::Closed {
        return Ok(last);
    }
    let rank = File::first(b, |file| file.access == Access::Closed).filter(|&rank| rank < last);
    Ok(rank.ok_or(if last == 0 { Error::DEVICE_IN_USE } else { Error::TOO_MANY_FILES })?)
}

fn close_channel(b: &mut Interpreter, channel: u8) -> Step {
    let code = monitor::variable(b, ram::CHANNELS + u16::from(channel))?;
    Target::Closed.attach(b, channel);
    match Target::decode(code) {
        Target::Printer => printer::close(b),
        Target::File(rank) => {
            let file = File::numbered(b, rank);
            records::release_fields(b, file);
            file.close(b)
        }
        _ => Ok(()),
    }
}

pub fn close_all(b: &mut Interpreter) -> Step {
    b.each(SYSTEM_CHANNEL.into(), |b, index| close_channel(b, index as u8 + 1))
}

/// Does `work` with the system's channel open to read, or to write a file of type `new`. It gets
/// the file's type. The channel is closed whatever happens.
pub fn with_channel<T: Data>(
    b: &mut Interpreter,
    name: &FileName,
    new: Option<FileType>,
    work: impl FnOnce(&mut Interpreter, FileType) -> Step<T>,
) -> Step<T> {
    let access = if new.is_some() { Access::Write } else { Access::Read };
    b.once(|b| close_channel(b, SYSTEM_CHANNEL))?;
    let kind = open_channel(b, SYSTEM_CHANNEL, name, access, new.unwrap_or(FileType::LISTING))?;
    let channel = std::mem::replace(&mut b.channel, SYSTEM_CHANNEL);
    let outcome = b.attempt(|b| work(b, kind))?;
    b.channel = channel;
    b.once(|b| close_channel(b, SYSTEM_CHANNEL))?;
    Ok(outcome?)
}

fn system_file(b: &mut Interpreter) -> Step<File> {
    Ok(file_of(b, SYSTEM_CHANNEL)?.ok_or(Error::BAD_FILE_MODE)?)
}
