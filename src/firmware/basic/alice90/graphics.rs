//! `CLS`, and the dots of `SET`, `RESET` and `POINT`.
//!
//! In 32 and 40 columns a cell is a block of two dots by two, in one of eight colours. In 80 it is
//! a mosaic of two by five, in one of two inks.

use super::{call, recall, rom};
use crate::firmware::basic::error::{Error, Step, ensure, legal};
use crate::firmware::basic::interpreter::{Interpreter, Mode};
use crate::firmware::basic::value::Value;

/// In a cell's code: it is a block or a mosaic, rather than text.
const GRAPHIC: u8 = 0x80;
const COLOUR_BITS: u8 = 0x70;
const ALL_LIT: u8 = 0x0F;
const LAST_COLOUR: u8 = 8;
/// What the EF9345 calls colours 0 to 8, with its insert bit, which orange lacks.
const INKS: [u8; 9] = [8, 10, 11, 12, 9, 15, 14, 13, 3];
/// In both nibbles of an 80-column cell's attributes.
const NEGATIVE: u8 = 0x88;
/// The rest of the EF9345's MAT, as the ROM leaves it.
const FLASHING_CURSOR: u8 = 0x20;

fn has_80_columns(b: &mut Interpreter) -> Step<bool> {
    Ok(recall(b, rom::SCREEN_MODE)? == 0)
}

/// `CLS [colour]`; or `CLS 32`, `40`, `80` or `81`, which changes the mode and ends the program.
pub fn clear_screen(b: &mut Interpreter) -> Step {
    let usual = recall(b, rom::CLEARING_BLOCK)?;
    let block = match b.optional(Interpreter::byte)? {
        Some(columns @ (32 | 40 | 80 | 81)) => return change_mode(b, columns),
        Some(0) => GRAPHIC,
        Some(colour @ ..=LAST_COLOUR) => GRAPHIC | (colour - 1) << 4 | ALL_LIT,
        _ => usual,
    };
    b.write(rom::CLEARING_BLOCK, block);
    call(b, rom::CLEAR_SCREEN, [0; 2], 0)?;
    b.write(rom::CLEARING_BLOCK, usual);
    Ok(())
}

fn change_mode(b: &mut Interpreter, columns: u8) -> Step {
    let mode = match columns {
        32 => 2,
        40 => 1,
        _ => 0,
    };
    b.write(rom::SCREEN_MODE, mode);
    if columns >= 80 {
        b.write(rom::NARROW_STYLE, if columns == 80 { NEGATIVE } else { 0 });
    }
    call(b, rom::SET_SCREEN, [0; 2], 0)?;
    b.state.mode = Mode::Ready;
    Ok(())
}

/// A dot, and the cell that holds it.
struct Dot {
    narrow: bool,
    /// Its cell's row and column.
    place: u16,
    mask: u16,
    /// The cell's lit dots and its colour, unless it is text.
    cell: Option<(u16, u8)>,
}

impl Dot {
    /// Reads `x,y`.
    fn read(b: &mut Interpreter) -> Step<Self> {
        let (x, y) = (b.byte()?, b.then(Interpreter::byte)?);
        legal(x < recall(b, rom::DOT_COLUMNS)? && y < recall(b, rom::DOT_ROWS)?)?;
        let narrow = has_80_columns(b)?;
        let height = if narrow { 5 } else { 2 };
        let (place, rank) = (u16::from_be_bytes([y / height, x / 2]), y % height * 2 + x % 2);
        let found = call(b, rom::GET_CELL, [0; 2], place)?;
        let (mask, lit, colour) = if narrow {
            let nibble = found.b >> if place & 1 == 0 { 4 } else { 0 } & 15;
            (
                1 << rank,
                u16::from(found.a & !GRAPHIC) | u16::from(nibble >> 1) << 7,
                1 + (nibble & 1),
            )
        } else {
            (8 >> rank, (found.a & ALL_LIT).into(), 1 + ((found.a & COLOUR_BITS) >> 4))
        };
        Ok(Self { narrow, place, mask, cell: (found.a & GRAPHIC != 0).then_some((lit, colour)) })
    }

    fn write(&self, b: &mut Interpreter, lit: u16, colour: u8) -> Step {
        if self.narrow {
            let nibble = ((lit >> 7) as u8) << 1 | (colour - 1);
            call(b, rom::PUT_NARROW_CELL, [GRAPHIC | lit as u8, nibble * 0x11], self.place)?;
        } else {
            call(b, rom::PUT_CELL, [GRAPHIC | (colour - 1) << 4 | lit as u8, 0], self.place)?;
        }
        Ok(())
    }

    /// Text becomes an unlit block, but stays in 80 columns.
    fn put_out(&self, b: &mut Interpreter) -> Step {
        match self.cell {
            Some((lit, colour)) => self.write(b, lit & !self.mask, colour),
            None if self.narrow => Ok(()),
            None => self.write(b, 0, 1),
        }
    }
}

/// `SET(x,y,colour)`. Colour 0 keeps a block's own, and in 80 columns puts the dot out.
pub fn set(b: &mut Interpreter) -> Step {
    if b.accept("*") {
        return set_inks(b);
    }
    let (dot, colour) = b.parenthesised(|b| Ok((Dot::read(b)?, b.then(Interpreter::byte)?)))?;
    legal(colour <= if dot.narrow { 2 } else { LAST_COLOUR })?;
    let (lit, own) = dot.cell.unwrap_or((0, 1));
    match colour {
        0 if dot.narrow => dot.put_out(b),
        0 => dot.write(b, lit | dot.mask, own),
        _ => dot.write(b, lit | dot.mask, colour),
    }
}

/// `SET*background,first ink,second ink`, for 80 columns.
fn set_inks(b: &mut Interpreter) -> Step {
    ensure(has_80_columns(b)?, Error::SYNTAX)?;
    let ink = |b: &mut Interpreter| Ok(INKS[usize::from(b.byte_up_to(LAST_COLOUR)?)]);
    let (background, first, second) = (ink(b)?, b.then(ink)?, b.then(ink)?);
    call(b, rom::SET_VIDEO_REGISTER, [rom::MAT as u8, FLASHING_CURSOR | background], 0)?;
    call(b, rom::SET_VIDEO_REGISTER, [rom::DOR as u8, second << 4 | first], 0).map(drop)
}

pub fn reset(b: &mut Interpreter) -> Step {
    b.parenthesised(Dot::read)?.put_out(b)
}

/// A lit dot's colour; 0 for an unlit one, and -1 in text.
pub fn point(b: &mut Interpreter) -> Step<Value> {
    let dot = b.parenthesised(Dot::read)?;
    b.whole(dot.cell.map_or(-1, |(lit, colour)| i16::from(colour) * i16::from(lit & dot.mask != 0)))
}
