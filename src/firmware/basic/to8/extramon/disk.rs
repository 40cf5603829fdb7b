//! Extramon's files. A file's number is the rank of its control block, and the last is used first.

use super::code;
use crate::firmware::basic::number::{Kind, Number};
use crate::firmware::basic::prelude::*;
use crate::firmware::basic::to8::files::disk::{Drive, forget_densities};
use crate::firmware::basic::to8::files::file::{Access, Record};
use crate::firmware::basic::to8::files::name::Device;
use crate::firmware::basic::to8::files::{File, FileName, FileType, commands};
use crate::firmware::basic::to8::machine_code::set_accumulator;
use crate::firmware::basic::to8::{monitor, ram};

// The values of `FILMOD`.
const FOR_INPUT: u8 = 0x10;
const FOR_OUTPUT: u8 = 0x20;
const FOR_RECORDS: u8 = 0x40;

/// The name and comment at `address`.
fn name_at(b: &mut Interpreter, address: u16, drive: u8) -> FileName {
    FileName {
        device: Device::Drive(drive),
        name: b.read_array(address),
        comment: b.read_array(address.wrapping_add(11)),
    }
}

/// The same, followed by its drive.
fn name_and_drive_at(b: &mut Interpreter, address: u16) -> FileName {
    let drive = b.read(address.wrapping_add(19));
    name_at(b, address, drive)
}

fn numbered_file(b: &mut Interpreter) -> Step<File> {
    b.once(|b| {
        let rank = b.read(ram::FCBNUM);
        ensure(rank < b.read(ram::FILE_COUNT), Error::BAD_FILE_NUMBER)?;
        Ok(File::numbered(b, rank))
    })
}

fn is_free(b: &mut Interpreter, rank: u8) -> bool {
    File::numbered(b, rank).peek(b).access == Access::Closed
}

fn current_file(b: &mut Interpreter) -> Step<File> {
    let file = numbered_file(b)?;
    b.once(|b| ensure(file.peek(b).access != Access::Closed, Error::NOT_OPEN).map(|()| file))
}

fn give(b: &mut Interpreter, count: impl Into<i64>) -> Step {
    set_accumulator(b, ram::FAC, Number::whole(count.into(), Kind::Single)?);
    Ok(())
}

pub fn function(b: &mut Interpreter, Registers { a, b: function, x, y, .. }: Registers) -> Step {
    let number = monitor::variable(b, monitor::DK_DRV)?;
    let (drive, name) = (Drive::numbered(number), name_at(b, ram::FILNAM, number));
    b.write(ram::SWPFLG, 0);
    match function {
        code::SET_UP_FILES => {
            forget_densities(b);
            File::lay_out(b, x, a);
            Ok(())
        }
        code::OPEN => open(b, &name),
        code::WRITE_BYTE => current_file(b)?.put(b, a),
        code::READ_BYTE => {
            let byte = current_file(b)?.get(b)?;
            b.write(ram::CARCOU, byte.unwrap_or(0));
            b.write(ram::EOFFLG, if byte.is_none() { 0xFF } else { 0 });
            Ok(())
        }
        code::CLOSE => numbered_file(b)?.close(b),
        code::TRANSFER_RECORD => {
            let writing = b.read(ram::PUTFLG) != 0;
            current_file(b)?.transfer_record(b, (x != 0).then_some(x), writing)
        }
        code::FIRST_ENTRY | code::NEXT_ENTRY => {
            list(b, drive?, &name, function == code::FIRST_ENTRY)
        }
        code::BACKUP | code::BANKED_BACKUP => Drive::numbered(a)?.back_up(b, drive?),
        code::COPY | code::BANKED_COPY if x == y => {
            b.lacks("copying a file between two disks in one drive")
        }
        code::COPY | code::BANKED_COPY => {
            let (from, to) = (name_and_drive_at(b, x), name_and_drive_at(b, y));
            commands::copy_file(b, &from, &to)
        }
        code::KILL => drive?.delete(b, &name),
        code::RENAME => {
            let (old, new) = (name_and_drive_at(b, x), name_and_drive_at(b, y));
            Drive::of(&old)?.rename(b, &old, &new)
        }
        code::FREE_SPACE => drive?.free_kilobytes(b).and_then(|free| give(b, free)),
        code::FORMAT => {
            let interleave = b.read(monitor::DK_NUM);
            drive?.format(b, interleave, &name.name[..8])
        }
        code::FILE_SIZE | code::FILE_POSITION => {
            let file = current_file(b)?;
            let count = if function == code::FILE_SIZE { file.size(b) } else { file.reached(b) };
            if function == code::FILE_SIZE && file.peek(b).access == Access::Direct {
                set_accumulator(b, ram::FAC, Number::new(Kind::Single, i64::from(count).into())?);
                return Ok(());
            }
            give(b, count)
        }
        code::DISK_NAME => {
            let buffer = drive?.read_system(b, 1)?;
            if b.read(buffer) == 0xFF {
                b.write_all(buffer, b"No Name ");
            }
            Ok(())
        }
        // No copy is ever left half done, and there is no cache to set up.
        _ => Ok(()),
    }
}

fn open(b: &mut Interpreter, name: &FileName) -> Step {
    let access = match b.read(ram::FILMOD) {
        FOR_INPUT => Access::Read,
        FOR_OUTPUT => Access::Write,
        FOR_RECORDS => Access::Direct,
        _ => return Err(Error::BAD_FILE_MODE.into()),
    };
    let rank = b
        .once(|b| Ok((0..b.read(ram::FILE_COUNT)).rfind(|&rank| is_free(b, rank))))?
        .ok_or(Error::TOO_MANY_FILES)?;
    let (file, [content, ascii]) = (File::numbered(b, rank), b.read_array(ram::FILTYP));
    let kind = file.open(b, name, access, FileType { content, ascii })?;
    b.write_record(ram::FILTYP, &kind);
    b.write(ram::FCBNUM, rank);
    let record =
        Record { address: b.read_word(ram::BUFFRE), length: b.read_word(ram::RLEN), used: 0 };
    if access == Access::Direct { file.set_record(b, record) } else { Ok(()) }
}

/// Finds the first or the next file whose name fits; zeros in the pattern fit anything.
fn list(b: &mut Interpreter, drive: Drive, pattern: &FileName, first: bool) -> Step {
    if first {
        drive.mount(b)?;
    }
    let start = if first { 0 } else { b.read(ram::LISTED) };
    let Some((rank, entry)) = drive.search(b, start, |entry| entry.fits(pattern, 0))? else {
        b.write_all(ram::NAMSEC, &[0; 3]);
        return Ok(());
    };
    b.write(ram::LISTED, rank.saturating_add(1));
    let size = entry.kilobytes(b, drive);
    give(b, size)
}
