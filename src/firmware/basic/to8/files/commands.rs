//! Commands that act on a disk or a tape as a whole.

use super::disk::{Drive, SECTORS, TRACKS, VERIFY};
use super::file::Access;
use super::name::Device;
use super::{File, FileName, FileType, close_all, records, with_channel};
use crate::firmware::basic::prelude::*;
use crate::firmware::basic::to8::{events, monitor, ram};

fn drive(b: &mut Interpreter) -> Step<Drive> {
    Drive::numbered(b.byte()?)
}

/// `DEVICE name`
pub fn device(b: &mut Interpreter) -> Step {
    let device = FileName::read(b, b"")?.device;
    b.write_record(ram::DEFAULT_DEVICE, &device);
    Ok(())
}

pub fn verify(b: &mut Interpreter) -> Step {
    let on = events::switch(b)?;
    b.write(ram::VERFLG, if on { VERIFY } else { 0 });
    Ok(())
}

/// `UNLOAD [drive]` makes a disk safe to take out.
pub fn unload(b: &mut Interpreter) -> Step {
    b.optional(drive)?;
    close_all(b)
}

/// `MOTOR ON` and `MOTOR OFF`
pub fn motor(b: &mut Interpreter) -> Step {
    const STOPPED: u8 = 0x08;
    let (on, control) = (events::switch(b)?, b.read(monitor::TAPE_CONTROL));
    b.write(monitor::TAPE_CONTROL, if on { control & !STOPPED } else { control | STOPPED });
    Ok(())
}

/// `SKIPF [name]` moves the tape past a file.
pub fn skipf(b: &mut Interpreter) -> Step {
    let name = FileName { device: Device::Tape, ..FileName::read(b, b"BAS")? };
    with_channel(b, &name, None, |b, _| b.repeat_while(|b| Ok(super::get(b)?.is_some())))
}

pub fn kill(b: &mut Interpreter) -> Step {
    let name = FileName::read(b, b"")?;
    Drive::of(&name)?.delete(b, &name)
}

/// `NAME old AS new`
pub fn name(b: &mut Interpreter) -> Step {
    let old = FileName::read(b, b"")?;
    records::as_(b)?;
    let new = FileName::read(b, b"")?;
    Drive::of(&old)?.rename(b, &old, &new)
}

/// `COPY name TO name`
pub fn copy(b: &mut Interpreter) -> Step {
    let from = FileName::read(b, b"")?;
    if !b.accept("TO") {
        return b.lacks("copying a file between two disks in one drive");
    }
    let mut to = FileName::read(b, b"")?;
    if to.is_blank() {
        to.name = from.name;
    }
    copy_file(b, &from, &to)
}

pub fn copy_file(b: &mut Interpreter, from: &FileName, to: &FileName) -> Step {
    let open = |b: &mut Interpreter, name, access, kind| {
        let file = b.once(|b| {
            let rank = File::first(b, |file| file.access == Access::Closed)
                .ok_or(Error::TOO_MANY_FILES)?;
            Ok(File::numbered(b, rank))
        })?;
        Ok::<_, Stop>((file, file.open(b, name, access, kind)?))
    };
    if let Ok(drive) = Drive::of(to) {
        drive.mount(b)?;
        ensure(drive.find(b, to)?.is_none(), Error::FILE_EXISTS)?;
    }
    let (source, kind) = open(b, from, Access::Read, FileType::DATA)?;
    let copied = b.attempt(|b| {
        let (target, _) = open(b, to, Access::Write, kind)?;
        let copied = b.attempt(|b| {
            b.repeat_while(|b| {
                let bytes = source.read(b, u8::MAX)?;
                target.write(b, &bytes).map(|()| !bytes.is_empty())
            })
        })?;
        target.close(b)?;
        Ok(copied?)
    })?;
    source.close(b)?;
    Ok(copied?)
}

/// `BACKUP drive TO drive`
pub fn backup(b: &mut Interpreter) -> Step {
    let from = drive(b)?;
    let to = if b.accept("TO") { drive(b)? } else { from };
    close_all(b)?;
    from.back_up(b, to)
}

/// `DSKINI drive[, interleave][, name]`
pub fn dskini(b: &mut Interpreter) -> Step {
    let drive = drive(b)?;
    let interleave = b.further(|b| b.byte_up_to(SECTORS - 1))?.unwrap_or(7);
    let mut label = b.further(Interpreter::text)?.unwrap_or(Text::EMPTY);
    label.extend(&[b' '; 8]);
    close_all(b)?;
    drive.format(b, interleave, label.up_to(8))
}

pub fn dskf(b: &mut Interpreter) -> Step<Value> {
    let free = b.parenthesised(drive)?.free_kilobytes(b)?;
    b.whole(free)
}

/// Reads `drive, track, sector`.
fn sector(b: &mut Interpreter) -> Step<(Drive, (u8, u8))> {
    let (drive, track) = (drive(b)?, b.then(|b| b.byte_up_to(TRACKS - 1))?);
    let sector = b.then(|b| b.byte_up_to(SECTORS))?;
    legal(sector != 0).map(|()| (drive, (track, sector)))
}

pub fn dski(b: &mut Interpreter) -> Step<Value> {
    let (drive, place) = b.parenthesised(sector)?;
    drive.read(b, place, ram::SCRATCH)?;
    let length = drive.payload(b);
    Ok(b.load_text(ram::SCRATCH.into(), length).into())
}

/// `DSKO$ drive, track, sector, string`
pub fn dsko(b: &mut Interpreter) -> Step {
    let (drive, place) = sector(b)?;
    let text = b.then(Interpreter::text)?;
    drive.clear_buffer(b, ram::SCRATCH);
    b.write_all(ram::SCRATCH, &text);
    drive.write(b, place, ram::SCRATCH)
}
