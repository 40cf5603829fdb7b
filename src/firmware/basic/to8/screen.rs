//! The text screen and its colours. Nearly all of it is control codes sent to the monitor.

use super::graphics::canvas::Point;
use super::monitor::{self, code, show};
use super::{files, graphics, ram};
use crate::firmware::basic::keyword::text::made;
use crate::firmware::basic::prelude::*;

const LAST_ROW: u8 = 24;
/// The attribute codes of colours 0 and 8.
const INK: [u8; 2] = [0x40, 0x70];
const PAPER: [u8; 2] = [0x50, 0x78];
const BORDER: [u8; 2] = [0x60, 0x80];
const INVERSE: u8 = 0x5C;
const MASK: u8 = 0x58;
const UNMASK: u8 = 0x5F;
const KEEP_COLOURS: u8 = 0x68;
const WRITE_COLOURS: u8 = 0x69;
/// Off, then on.
const OVERLAY: [u8; 2] = [0x6C, 0x6D];
/// By rows, smoothly, and not at all.
const SCROLLING: [u8; 3] = [0x6A, 0x6E, 0x6B];
/// 40 and 80 columns, 4 and 16 colours, two pages, two planes overlaid, and four.
const MODES: [u8; 12] = [0x5A, 0x5B, 0x59, 0x5E, 0x48, 0x49, 0x4A, 0x4B, 0x88, 0x89, 0x8A, 0x8B];
/// The bits of the monitor's size flags.
const DOUBLE_WIDTH: u8 = 4;
const DOUBLE_HEIGHT: u8 = 2;

/// Prints a byte. A line feed goes down by the height of the characters.
pub fn put(b: &mut Interpreter, byte: u8) -> Step {
    if byte == code::DOWN && b.read(monitor::ATTRIBUTES) & DOUBLE_HEIGHT != 0 {
        monitor::call(b, monitor::PUTC, byte)?;
    }
    monitor::call(b, monitor::PUTC, byte).map(drop)
}

/// Gives characters their normal size, and returns the monitor's flags as they were.
pub fn normal_size(b: &mut Interpreter) -> Step<u8> {
    let old = monitor::variable(b, monitor::ATTRIBUTES)?;
    b.write(monitor::ATTRIBUTES, old & !(DOUBLE_WIDTH | DOUBLE_HEIGHT));
    Ok(old)
}

/// Brings a point inside `limits`, as drawing through the monitor needs. BASIC 512 takes a negative
/// coordinate for a large one.
pub fn confine(b: &Interpreter, (x, y): Point, limits: Point) -> Step<Point> {
    legal(b.is_banked() || x >= 0 && y >= 0)?;
    let confined = |at: i16, limit: i16| (at as u16).min(limit as u16 - 1) as i16;
    Ok((confined(x, limits.0), confined(y, limits.1)))
}

/// The cell nearest to a point of the text grid. Its column counts from 1, as in the monitor.
pub fn nearest_cell(b: &mut Interpreter, point: Point) -> Step<Point> {
    let limits = (monitor::columns(b).into(), i16::from(LAST_ROW) + 1);
    confine(b, point, limits).map(|(column, row)| (column + 1, row))
}

fn attribute(b: &mut Interpreter, attribute: u8) -> Step {
    show(b, &[code::ESCAPE, attribute])
}

fn whole_screen(b: &mut Interpreter, attribute: u8) -> Step {
    show(b, &[code::ESCAPE, b'#', b' ', attribute])
}

/// Reads a colour, and gives its attribute code.
fn colour(codes: [u8; 2]) -> impl FnOnce(&mut Interpreter) -> Step<u8> {
    move |b| {
        let colour = b.byte_up_to(if b.is_banked() { 15 } else { 7 })?;
        Ok(codes[usize::from(colour / 8)] + colour % 8)
    }
}

/// Reads a choice, and gives that one of `codes`.
fn choice(codes: &'static [u8]) -> impl FnOnce(&mut Interpreter) -> Step<u8> {
    |b| Ok(*codes.get(usize::from(b.byte()?)).ok_or(Error::ILLEGAL_ARGUMENT)?)
}

/// Reads the argument that exchanges ink and paper, whatever its value.
fn inverse(b: &mut Interpreter) -> Step<u8> {
    b.byte().map(|_| INVERSE)
}

/// Reads `[ink][, paper]`.
fn ink_and_paper(b: &mut Interpreter, send: fn(&mut Interpreter, u8) -> Step) -> Step {
    if let Some(code) = b.optional(colour(INK))? {
        b.write(ram::INK, code % 8 + if code >= INK[1] { 8 } else { 0 });
        send(b, code)?;
    }
    b.further(colour(PAPER))?.map_or(Ok(()), |code| send(b, code))
}

pub fn cls(b: &mut Interpreter) -> Step {
    show(b, &[code::CLEAR])
}

pub fn beep(b: &mut Interpreter) -> Step {
    show(b, &[code::BELL])
}

pub fn unmask(b: &mut Interpreter) -> Step {
    whole_screen(b, UNMASK)
}

/// `COLOR [ink][, paper][, inverse]`
pub fn color(b: &mut Interpreter) -> Step {
    ink_and_paper(b, attribute)?;
    b.further(inverse)?.map_or(Ok(()), |code| attribute(b, code))
}

/// `SCREEN [ink][, paper][, border][, inverse][, overlay]`, and `SCREENPRINT`.
pub fn screen(b: &mut Interpreter) -> Step {
    if b.accept("PRINT") {
        return files::printer::copy_screen(b);
    }
    ink_and_paper(b, whole_screen)?;
    b.further(colour(BORDER))?.map_or(Ok(()), |code| attribute(b, code))?;
    b.further(inverse)?.map_or(Ok(()), |code| whole_screen(b, code))?;
    b.further(choice(&OVERLAY))?.map_or(Ok(()), |code| attribute(b, code))
}

/// `ATTRB [double width][, double height][, masked]`
pub fn attrb(b: &mut Interpreter) -> Step {
    let width = b.optional(choice(&[0, DOUBLE_WIDTH]))?;
    let height = b.further(choice(&[0, DOUBLE_HEIGHT]))?;
    let old = b.read(monitor::ATTRIBUTES);
    let size = width.unwrap_or(old & DOUBLE_WIDTH) | height.unwrap_or(old & DOUBLE_HEIGHT);
    b.write(monitor::ATTRIBUTES, old & !(DOUBLE_WIDTH | DOUBLE_HEIGHT) | size);
    b.further(choice(&[UNMASK, MASK]))?.map_or(Ok(()), |code| attribute(b, code))
}

/// `LOCATE [column][, row][, cursor shown]`
pub fn locate(b: &mut Interpreter) -> Step {
    let last_column = monitor::columns(b) - 1;
    let column = b.optional(|b| b.byte_up_to(last_column))?;
    let row = b.further(|b| b.byte_up_to(LAST_ROW))?;
    if let Some(shown) = b.further(Interpreter::byte)? {
        show(b, &[if shown == 0 { code::CURSOR_OFF } else { code::CURSOR_ON }])?;
    }
    let (column, row) = b.once(|b| {
        let (here, this_row) = (b.read(monitor::COLUMN), b.read(monitor::ROW));
        Ok((column.map_or(here, |column| column + 1), row.unwrap_or(this_row)))
    })?;
    move_cursor(b, column, row)
}

/// Columns count from 1 here, as in the monitor.
pub fn move_cursor(b: &mut Interpreter, column: u8, row: u8) -> Step {
    show(b, &[code::POSITION, row.wrapping_add(0x40), column.wrapping_add(0x40)])
}

pub fn set_window(b: &mut Interpreter, top: u8, bottom: u8) -> Step {
    let row = |base: u8, row: u8| [code::POSITION, base + row / 10, base + row % 10];
    show(b, [row(0x10, bottom), row(0x20, top)].as_flattened())
}

/// `CONSOLE [top][, bottom][, way of drawing][, scrolling][, screen mode]`
pub fn console(b: &mut Interpreter) -> Step {
    let (top, bottom) =
        (monitor::variable(b, monitor::TOP_ROW)?, monitor::variable(b, monitor::BOTTOM_ROW)?);
    let top = b.optional(Interpreter::byte)?.unwrap_or(top);
    let bottom = b.further(Interpreter::byte)?.unwrap_or(bottom);
    legal(top <= bottom && bottom <= LAST_ROW)?;
    set_window(b, top, bottom)?;
    if let Some(way) = b.further(|b| b.byte_up_to(7))? {
        let keeps_colours = way & 1 != 0;
        b.write(ram::WITH, if keeps_colours { 0xFF } else { 0 });
        b.write(ram::TRATYP, way / 2);
        attribute(b, if keeps_colours { KEEP_COLOURS } else { WRITE_COLOURS })?;
    }
    b.further(choice(&SCROLLING))?.map_or(Ok(()), |code| attribute(b, code))?;
    if let Some(mode) = b.further(choice(&MODES))? {
        attribute(b, mode)?;
        graphics::open_window(b);
    }
    Ok(())
}

pub fn csrlin(b: &mut Interpreter) -> Step<Value> {
    Ok(b.read(monitor::ROW).into())
}

/// The codes of the character in a cell: one, or three for an accented letter, or none if the
/// monitor cannot tell what it is.
pub fn cell(b: &mut Interpreter, column: u8, row: u8) -> Step<Text> {
    let mut next = || {
        Ok::<_, Stop>(
            b.call(monitor::GETS, Registers { a: row, x: column.into(), ..b.registers })?.b,
        )
    };
    Ok(match next()? {
        0 => Text::EMPTY,
        code::ACCENT => match next()? {
            accent @ 0x41..=0x4F => Text::new(&[code::ACCENT, accent, next()?]),
            symbol => Text::new(&[code::ACCENT, symbol]),
        },
        plain => Text::new(&[plain]),
    })
}

/// `SCREEN(column, row)`. The accented letters of French, then the degree and section signs, have
/// codes from 128.
pub fn character_at(b: &mut Interpreter) -> Step<Value> {
    const CODED: &str = "Kc Ba Ca Ha Aa Be Ce He Ae Ci Hi Co Ho Cu Hu Au 0 '";
    let point = graphics::point(b)?;
    let (column, row) = nearest_cell(b, point)?;
    let cell = cell(b, column as u8, row as u8)?;
    let rank = CODED.split(' ').position(|codes| cell.after(1) == codes.as_bytes());
    Ok(match cell[..] {
        [plain] => plain,
        _ => rank.map_or(0, |rank| 128 + rank as u8),
    }
    .into())
}

/// `DEFGR$(n) =` eight rows, from the top.
pub fn define_character(b: &mut Interpreter) -> Step {
    let number = b.parenthesised(Interpreter::byte)?;
    legal(number < b.read(ram::USER_GLYPHS))?;
    let glyph = 8 * u16::from(number);
    for row in (0..8).rev() {
        b.expect(if row == 7 { "=" } else { "," })?;
        let (bits, start) = (b.byte()?, b.read_word(monitor::USERAF));
        b.write(start.wrapping_add(glyph + row), bits);
    }
    Ok(())
}

pub fn gr(b: &mut Interpreter) -> Step<Value> {
    let number = b.parenthesised(|b| b.byte_up_to(127))?;
    made(b, &[0x80 + number])
}
