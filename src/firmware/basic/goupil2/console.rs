//! The screen, the keyboard and the printer, by way of the monitor.

use super::{COLUMN, INK, PEN, PRINTER_COLUMN, PROGRAM, graphics};
use crate::firmware::basic::dialect::{CONSOLE, Column, System};
use crate::firmware::basic::error::{Error, Step};
use crate::firmware::basic::host::Registers;
use crate::firmware::basic::interpreter::{Interpreter, Mode};
use crate::firmware::basic::journal::Turn;
use crate::firmware::basic::keyword::{command, print, text};
use crate::firmware::basic::value::{Text, Value};
use crate::firmware::goupil2::symbols::*;

const PRINTER: u8 = 1;
const STRING_SPACE: u16 = 1000;
const WHITE: u8 = 7;

const BREAK: u8 = 0x03;
const LEFT: u8 = 0x08;
const RIGHT: u8 = 0x09;
const DOWN: u8 = 0x0A;
const UP: u8 = 0x0B;
const CLEAR: u8 = 0x0C;
const HOME: u8 = 0x1C;
const DELETE: u8 = 0x7F;

pub struct Monitor;

impl System for Monitor {
    fn cold_start(&self, b: &mut Interpreter) -> Step {
        let top = b.once(|b| {
            b.write_all(COLUMN, &[0, 0]);
            b.write(INK, WHITE);
            b.write_all(PEN, &[0; 4]);
            let holds_zero = |&top: &u16| {
                b.write(top, 0);
                b.read(top) == 0
            };
            Ok([0xDFFF, 0xBFFF].into_iter().find(holds_zero).unwrap_or(0x3FFF))
        })?;
        b.lay_out(PROGRAM, top.into(), STRING_SPACE)?;
        let free = b.free_memory();
        b.print_line(&Text::format(format_args!(
            "Tricolore BASIC, {free} bytes free. MON leaves it."
        )))
    }

    fn put(&self, b: &mut Interpreter, byte: u8) -> Step {
        if matches!(b.state.mode, Mode::Break | Mode::Failed) {
            graphics::show_text(b);
        }
        let (routine, cell) = if b.channel == CONSOLE {
            (ENTRY_PUT_CHAR, COLUMN)
        } else {
            (ENTRY_PRINT, PRINTER_COLUMN)
        };
        b.call(routine, Registers { a: byte, ..b.registers })?;
        let Column { at, width } = self.column(b)?;
        let at = match byte & 0x7F {
            b'\r' | CLEAR | HOME => 0,
            LEFT => at.saturating_sub(1),
            RIGHT | b' '..DELETE => at.wrapping_add(1),
            _ => at,
        };
        b.write(cell, at.checked_rem(width).unwrap_or(at));
        Ok(())
    }

    fn new_line(&self, b: &mut Interpreter) -> Step {
        b.print(b"\r\n")
    }

    fn column(&self, b: &mut Interpreter) -> Step<Column> {
        Ok(match b.channel {
            CONSOLE => Column { at: b.read(COLUMN), width: screen_size(b).0 },
            _ => Column { at: b.read(PRINTER_COLUMN), width: 0 },
        })
    }

    /// A picture stays until the first key at the prompt, but `INPUT` must be seen at once.
    fn read_line(&self, b: &mut Interpreter) -> Step<Option<Text>> {
        if b.state.mode == Mode::Run {
            graphics::show_text(b);
        }
        let line = b.repeat(Text::EMPTY, |b, mut line| {
            let key = b.call(ENTRY_WAIT_KEY, b.registers)?.a;
            graphics::show_text(b);
            match key {
                b'\r' => return Ok(Turn::Done(Some(line))),
                BREAK => return Ok(Turn::Done(None)),
                LEFT | DELETE if !line.is_empty() => {
                    rub_out(b)?;
                    line.truncate(line.len() - 1);
                }
                b' '..DELETE if !line.is_full() => {
                    b.print(&[key])?;
                    line.push(key);
                }
                _ => {}
            }
            Ok(Turn::Again(line))
        })?;
        b.new_line()?;
        Ok(line)
    }

    fn interrupted(&self, b: &mut Interpreter) -> Step<bool> {
        Ok(b.call(ENTRY_TAKE_BREAK, b.registers)?.a != 0)
    }

    fn message(&self, error: Option<Error>, line: Option<u16>) -> Text {
        let cause = error.map_or("Break", |error| error.names().1);
        match line {
            Some(line) => Text::format(format_args!("{cause} in line {line}")),
            None => Text::new(cause.as_bytes()),
        }
    }
}

/// Columns and rows.
fn screen_size(b: &mut Interpreter) -> (u8, u8) {
    if b.read(HAS_24X80) != 0 { (80, 24) } else { (64, 16) }
}

/// The cursor does not go back to the row above by itself.
fn rub_out(b: &mut Interpreter) -> Step {
    let Column { at, width } = b.column()?;
    if at > 0 {
        return b.print(&[LEFT, b' ', LEFT]);
    }
    let to_last_column = Text::filled(RIGHT, usize::from(width) - 1);
    [&[UP][..], &to_last_column, &[b' ', UP], &to_last_column]
        .iter()
        .try_for_each(|codes| b.print(codes))
}

pub fn clear_screen(b: &mut Interpreter) -> Step {
    graphics::show_text(b);
    b.print(&[CLEAR])
}

/// `LOCATE column, row`
pub fn locate(b: &mut Interpreter) -> Step {
    let (columns, rows) = screen_size(b);
    let column = b.byte_up_to(columns - 1)?;
    let row = b.then(|b| b.byte_up_to(rows - 1))?;
    b.print(&[HOME])?;
    b.print(&Text::filled(DOWN, row.into()))?;
    b.print(&Text::filled(RIGHT, column.into()))
}

/// `POS(0)`
pub fn position(b: &mut Interpreter) -> Step<Value> {
    b.parenthesised(Interpreter::value)?;
    Ok(b.column()?.at.into())
}

/// `INKEY$`
pub fn key(b: &mut Interpreter) -> Step<Value> {
    let key = b.call(ENTRY_POLL_KEY, b.registers)?.a;
    text::made(b, &[key][..usize::from(key != 0)])
}

pub fn print_on_paper(b: &mut Interpreter) -> Step {
    b.channel = PRINTER;
    print::print(b)
}

pub fn list_on_paper(b: &mut Interpreter) -> Step {
    b.channel = PRINTER;
    command::list(b)
}
