//! Packed pictures: `GET`, `PUT`, `LOADP` and `SAVEP`.
//!
//! A picture is a mode byte, its columns and its text rows less one each, then the bytes of two
//! planes, column by column. A plane is runs (count, byte) and literals (0, count, bytes), ended by
//! two zeros. An array holds it in the elements below the one named, and that one gets the
//! subscript of the next that is free.

use std::ops::Range;

use super::canvas::{Blend, COLOURS, Canvas, Format, HEIGHT, SHAPES};
use crate::firmware::basic::number::Kind;
use crate::firmware::basic::prelude::*;
use crate::firmware::basic::to8::files::{self, FileName, binary};

/// The original's cycles for each byte of the screen.
const PACKING: u32 = 51;
const UNPACKING: u32 = 64;

/// A rectangle of the screen, in columns of bytes and rows of text.
#[derive(Clone, Copy)]
pub struct Area {
    pub column: u8,
    pub row: u8,
    pub last_column: u8,
    pub last_row: u8,
}

impl Area {
    fn fits(self, format: Format) -> bool {
        self.column <= self.last_column
            && self.row <= self.last_row
            && self.last_column < format.columns()
            && i16::from(self.last_row) < HEIGHT / 8
    }

    /// The offset of each byte of a plane, in the order that they are stored.
    fn offsets(self, format: Format, second: bool) -> impl Iterator<Item = u32> {
        let lines = 8 * i16::from(self.row)..8 * (i16::from(self.last_row) + 1);
        let shift = if second { COLOURS - SHAPES } else { 0 };
        (self.column..=self.last_column)
            .flat_map(move |column| lines.clone().map(move |y| format.offset(column, y) + shift))
    }
}

impl Canvas<'_, '_> {
    fn has_second_plane(&self) -> bool {
        matches!(self.format, Format::Attributes | Format::FourColours) && !self.shapes_only
    }

    /// Gives each byte of the packed form of `area` to `emit`.
    pub fn pack(&mut self, area: Area, mut emit: impl FnMut(&mut Interpreter, u8)) -> Step {
        legal(area.fits(self.format))?;
        let mode = match self.format {
            Format::Wide => 0x80,
            Format::SixteenColours => 0x40,
            _ => 0,
        };
        let mut emit =
            |b: &mut Interpreter, bytes: &[u8]| bytes.iter().for_each(|&byte| emit(b, byte));
        emit(self.b, &[mode, area.last_column - area.column, area.last_row - area.row]);
        let mut plane = [0; 80 * HEIGHT as usize];
        for second in [false, true] {
            let mut length = 0;
            if !second || self.has_second_plane() {
                for offset in area.offsets(self.format, second) {
                    plane[length] = self.b.load(offset);
                    length += 1;
                }
            }
            self.b.charge(PACKING * length as u32);
            let mut rest = &plane[..length];
            while let Some(&first) = rest.first() {
                let run = rest.iter().take(255).take_while(|&&byte| byte == first).count();
                let unlike =
                    rest.windows(2).take(255).take_while(|pair| pair[0] != pair[1]).count();
                if unlike == 0 {
                    emit(self.b, &[run as u8, first]);
                } else {
                    emit(self.b, &[0, unlike as u8]);
                    emit(self.b, &rest[..unlike]);
                }
                rest = &rest[run.max(unlike)..];
            }
            emit(self.b, &[0, 0]);
        }
        Ok(())
    }

    /// Draws the picture stored in `source`, unless it would leave the screen.
    pub fn unpack(&mut self, mut source: Range<u32>, column: u8, row: u8) -> Step {
        let mut next =
            |b: &mut Interpreter| source.next().map(|at| b.load(at)).ok_or(Error::BAD_PICTURE);
        let [_, columns, rows] = [next(self.b)?, next(self.b)?, next(self.b)?];
        let area = Area {
            column,
            row,
            last_column: column.saturating_add(columns),
            last_row: row.saturating_add(rows),
        };
        if !area.fits(self.format) {
            return Ok(());
        }
        for second in [false, true].into_iter().take(1 + usize::from(self.has_second_plane())) {
            let blend = if second && self.format == Format::Attributes {
                Blend::Replace
            } else {
                self.blend
            };
            let mut offsets = area.offsets(self.format, second);
            loop {
                let (count, repeated) = match (next(self.b)?, next(self.b)?) {
                    (0, 0) => break,
                    (0, count) => (count, None),
                    (count, byte) => (count, Some(byte)),
                };
                for _ in 0..count {
                    let byte = repeated.map_or_else(|| next(self.b), Ok)?;
                    let offset = offsets.next().ok_or(Error::BAD_PICTURE)?;
                    let old = self.b.load(offset);
                    self.b.store(offset, blend.apply(old, byte));
                }
                self.b.charge(UNPACKING * u32::from(count));
            }
        }
        Ok(())
    }
}

/// The element that heads a picture. Since elements run downwards, the picture follows it.
#[derive(Clone, Copy, BorshSerialize, BorshDeserialize)]
struct Holder {
    head: u32,
    end: u32,
}

impl Holder {
    fn read(b: &mut Interpreter) -> Step<Self> {
        b.comma()?;
        b.once(|b| {
            let name = b.name()?;
            ensure(name.kind == Kind::Integer, Error::TYPE_MISMATCH)?;
            let (element, array) = b.element(&name)?;
            Ok(Self { head: element.offset, end: array.end })
        })
    }

    fn room(self) -> Range<u32> {
        self.head.saturating_add(2)..self.end
    }

    /// Notes that the picture takes `length` bytes.
    fn finish(self, b: &mut Interpreter, length: u32) -> Step {
        let spare = (self.room().len() as u32).checked_sub(length).ok_or(Error::OUT_OF_MEMORY)?;
        b.store_all(self.head, ((spare / 2) as u16).wrapping_sub(1).to_be_bytes());
        Ok(())
    }
}

fn cell(b: &mut Interpreter) -> Step<(u8, u8)> {
    b.parenthesised(|b| Ok((b.byte()?, b.then(Interpreter::byte)?)))
}

/// `GET (column, row)-(column, row), element`, or a record of a file.
pub fn get(b: &mut Interpreter) -> Step {
    if b.peek() != b'(' {
        return files::records::get(b);
    }
    let (one, other) = (cell(b)?, b.expect("-").and_then(|()| cell(b))?);
    let holder = Holder::read(b)?;
    let (column, last_column) = (one.0.min(other.0), one.0.max(other.0));
    let area = Area { column, last_column, row: one.1.min(other.1), last_row: one.1.max(other.1) };
    let (mut room, mut length) = (holder.room(), 0);
    let mut emit = |b: &mut Interpreter, byte| {
        room.next().into_iter().for_each(|at| b.store(at, byte));
        length += 1;
    };
    Canvas::new(b).pack(area, &mut emit)?;
    if length % 2 == 1 {
        b.store(holder.room().start + length, 0);
    }
    holder.finish(b, length)
}

/// `PUT (column, row), element`, or a record of a file.
pub fn put(b: &mut Interpreter) -> Step {
    if b.peek() != b'(' {
        return files::records::put(b);
    }
    let (column, row) = cell(b)?;
    let holder = Holder::read(b)?;
    Canvas::new(b).unpack(holder.room(), column, row)
}

/// What follows `LOADP`.
pub fn load(b: &mut Interpreter) -> Step {
    let name = FileName::read(b, b"MAP")?;
    let holder = Holder::read(b)?;
    let length = binary::read(b, &name, |b, file| {
        let length = binary::Header::read(b, file)?.length;
        ensure(usize::from(length) <= holder.room().len(), Error::OUT_OF_MEMORY)?;
        file.read_into(b, holder.room().start, length)?;
        Ok(length)
    })?;
    holder.finish(b, length.into())
}

/// What follows `SAVEP`.
pub fn save(b: &mut Interpreter) -> Step {
    let name = FileName::read(b, b"MAP")?;
    let holder = Holder::read(b)?;
    let (room, spare) = (holder.room(), 2 * usize::from(b.load_word(holder.head).wrapping_add(1)));
    let length = room.len().checked_sub(spare).and_then(|length| u16::try_from(length).ok());
    let length = length.ok_or(Error::BAD_PICTURE)?;
    binary::write(b, &name, (room.start, length), 0, 0)
}
