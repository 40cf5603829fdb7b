//! `DIR`: a disk's directory, set out to be read.

use super::directory::Entry;
use super::disk::Drive;
use super::name::Device;
use super::{FileName, FileType, with_channel};
use crate::firmware::basic::prelude::*;

/// `DIR [pattern]`, and `DIRP` for the printer. A pattern gives the start of the name and extension.
pub fn dir(b: &mut Interpreter) -> Step {
    let device = if b.accept("P") { Device::Printer } else { Device::Screen };
    // The original spreads its columns out on paper.
    let gaps = if device == Device::Printer { [9, 13] } else { [1, 1] };
    let pattern = FileName::read(b, b"")?;
    let drive = Drive::of(&pattern)?;
    let free = drive.free_kilobytes(b)?;
    let label = b.once(|b| drive.read_system(b, 1).map(|buffer| b.read_array::<8>(buffer)))?;
    with_channel(b, &FileName { device, ..pattern }, Some(FileType::DATA), |b, _| {
        b.print(&Text::format(format_args!("Drive {}, {free} KB free  ", drive.0)))?;
        b.print_line(&printable(&label))?;
        b.new_line()?;
        b.repeat(0u8, |b, start| {
            let Some((rank, entry)) = drive.search(b, start, |entry| entry.fits(&pattern, b' '))?
            else {
                return Ok(Turn::Done(()));
            };
            let line = describe(b, drive, &entry, gaps);
            b.print_line(line.trim_ascii_end())?;
            Ok(Turn::Again(rank.saturating_add(1)))
        })
    })
}

fn printable(bytes: &[u8]) -> Text {
    bytes.iter().copied().take_while(|byte| (b' '..0x7F).contains(byte)).collect()
}

fn describe(b: &mut Interpreter, drive: Drive, entry: &Entry, gaps: [usize; 2]) -> Text {
    let content = ['B', 'D', 'M', 'A'].get(usize::from(entry.kind.content)).unwrap_or(&'?');
    let coding = if entry.kind.ascii == 0 { 'B' } else { 'A' };
    let mut line = Text::EMPTY;
    for (part, gap) in entry.name.chunks(8).zip(gaps) {
        line.extend(part);
        line.extend(&Text::filled(b' ', gap));
    }
    line.extend(&Text::format(format_args!("{content} {coding} {:<4}", entry.kilobytes(b, drive))));
    match entry.date {
        [day @ 1..=31, month @ 1..=12, year @ ..100] => {
            line.extend(&Text::format(format_args!("{day:2}-{month:2}-{year:2} ")))
        }
        _ => line.extend(&[b' '; 9]),
    }
    line.extend(&printable(&entry.comment));
    line
}
