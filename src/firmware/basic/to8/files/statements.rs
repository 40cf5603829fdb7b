//! The statements and functions that open, write to, close and ask about channels.

use super::file::{Access, BLOCK_SIZE};
use super::{
    FIRST_FILES, FIRST_RECORDS, FileName, FileType, LAST_CHANNEL, channel_number, choose,
    close_all, close_channel, column, file_of, is_on_tape, make_room, open_channel, open_file,
    records,
};
use crate::firmware::basic::dialect::CONSOLE;
use crate::firmware::basic::keyword::print;
use crate::firmware::basic::prelude::*;
use crate::firmware::basic::to8::ram;

/// `FILES [count][, bytes for records][, tracks of cache]`. We need no cache.
pub fn files(b: &mut Interpreter) -> Step {
    let count = b.optional(|b| b.byte_up_to(LAST_CHANNEL - 1))?.unwrap_or(FIRST_FILES);
    let records = b.further(Interpreter::address)?.unwrap_or(FIRST_RECORDS);
    b.further(Interpreter::byte)?;
    legal(records <= 0x1000)?;
    let end = ram::RECORDS + records + BLOCK_SIZE * u16::from(count + 2);
    ensure(end < b.state.stack, Error::OUT_OF_MEMORY)?;
    close_all(b)?;
    make_room(b, count, records);
    Ok(())
}

pub fn print(b: &mut Interpreter) -> Step {
    choose(b, Access::Read)?;
    if is_on_tape(b) { print::print_apart(b) } else { print::print(b) }
}

pub fn write(b: &mut Interpreter) -> Step {
    choose(b, Access::Read)?;
    if is_on_tape(b) { print::print_apart(b) } else { print::write(b) }
}

/// `OPEN mode, [#]n, name[, record length]`
pub fn open(b: &mut Interpreter) -> Step {
    let access = match b.text()?.first().map(u8::to_ascii_uppercase) {
        Some(b'I') => Access::Read,
        Some(b'O') => Access::Write,
        Some(b'D' | b'R') => Access::Direct,
        _ => return Err(Error::BAD_FILE_MODE.into()),
    };
    let channel = b.then(channel_number)?;
    let name = b.then(|b| FileName::read(b, b"DAT"))?;
    let length = b.further(Interpreter::address)?.unwrap_or(255);
    let record = if access == Access::Direct {
        Some(b.once(|b| records::reserve(b, length))?)
    } else {
        None
    };
    open_channel(b, channel, &name, access, FileType::DATA)?;
    match (record, file_of(b, channel)?) {
        (Some(record), Some(file)) => file.set_record(b, record),
        _ => Ok(()),
    }
}

/// `CLOSE [[#]n, ...]`
pub fn close(b: &mut Interpreter) -> Step {
    if b.at_end() {
        return close_all(b);
    }
    b.list(|b| channel_number(b).and_then(|channel| close_channel(b, channel)))
}

pub fn eof(b: &mut Interpreter) -> Step<Value> {
    let file = b.parenthesised(open_file)?;
    ensure(file.peek(b).access == Access::Read, Error::BAD_FILE_MODE)?;
    let ended = file.get(b)?.is_none();
    if !ended {
        file.unget(b);
    }
    Ok(ended.into())
}

pub fn loc(b: &mut Interpreter) -> Step<Value> {
    let reached = b.parenthesised(open_file)?.reached(b);
    b.whole(reached)
}

pub fn lof(b: &mut Interpreter) -> Step<Value> {
    let size = b.parenthesised(open_file)?.size(b);
    b.whole(size)
}

/// `POS[(channel)]`
pub fn pos(b: &mut Interpreter) -> Step<Value> {
    let asked =
        if b.peek() == b'(' { b.parenthesised(|b| b.byte_up_to(LAST_CHANNEL))? } else { CONSOLE };
    let channel = std::mem::replace(&mut b.channel, asked);
    let column = column(b);
    b.channel = channel;
    Ok(column?.at.into())
}
