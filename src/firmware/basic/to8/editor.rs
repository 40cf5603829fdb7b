//! The full-screen editor. The screen itself is the text: on Enter, the rows of the line under the
//! cursor are read back through the monitor.

use super::monitor::{self, code, show};
use super::{controls, ram, screen};
use crate::firmware::basic::prelude::*;

/// Not an error that programs see: `INPUTWAIT` catches it.
pub const TIMED_OUT: Error = Error(0);

/// The rows that make up the line under the cursor. Cells are counted along it from 0.
#[derive(Clone, Copy, BorshSerialize, BorshDeserialize)]
struct Line {
    first_row: u8,
    last_row: u8,
    width: u8,
    cursor: u16,
}

impl Line {
    fn under_cursor(b: &mut Interpreter) -> Step<Self> {
        b.once(|b| {
            let [table, row, _, top, _, bottom, column] = b.read_array(monitor::ROW_POINTER);
            let mut ends = |row: u8| b.read(u16::from_be_bytes([table, row])) != 0;
            let first_row =
                (top..row).rfind(|&above| ends(above)).map_or(top.min(row), |end| end + 1);
            let last_row = (row..bottom).find(|&row| ends(row)).unwrap_or(bottom.max(row));
            let width = monitor::columns(b);
            let cursor =
                u16::from(row - first_row) * u16::from(width) + u16::from(column.saturating_sub(1));
            Ok(Self { first_row, last_row, width, cursor })
        })
    }

    fn length(self) -> u16 {
        (u16::from(self.last_row.saturating_sub(self.first_row)) + 1) * u16::from(self.width)
    }

    fn cell(self, b: &mut Interpreter, index: u16) -> Step<Text> {
        let width = u16::from(self.width.max(1));
        screen::cell(
            b,
            (index % width) as u8 + 1,
            self.first_row.wrapping_add((index / width) as u8),
        )
    }

    /// The text from a cell on, without the spaces at its end, and how many cells that is.
    fn read(self, b: &mut Interpreter, start: u16) -> Step<(Text, u16)> {
        b.repeat((Text::EMPTY, start, 0), |b, (mut text, index, cells)| {
            if index >= self.length() {
                text.truncate(text.trim_ascii_end().len());
                return Ok(Turn::Done((text, cells)));
            }
            let cell = self.cell(b, index)?;
            text.extend(if cell.is_empty() { b" " } else { &cell });
            let blank = cell.trim_ascii().is_empty();
            Ok(Turn::Again((
                text,
                index + 1,
                if blank { cells } else { (index + 1).saturating_sub(start) },
            )))
        })
    }
}

#[derive(Clone, Copy, BorshSerialize, BorshDeserialize)]
struct Editor {
    /// The cells that hold the prompt of `INPUT`.
    prompt: u16,
    inserting: bool,
    /// The count of ticks when last looked at.
    tick: u8,
}

/// Lets the user edit until Enter, or the break key.
pub fn read_line(b: &mut Interpreter) -> Step<Option<Text>> {
    let prompt = if b.state.mode == Mode::Edit { 0 } else { Line::under_cursor(b)?.cursor };
    edit(b, prompt, controls::key)
}

/// The same for Extramon's callers, who may offer text as if it were typed, and call off the wait.
pub fn read_line_for_library(b: &mut Interpreter) -> Step<Option<Text>> {
    let prompt = Line::under_cursor(b)?.cursor;
    edit(b, prompt, |b| {
        let offered = b.once(|b| {
            let next = b.read_word(ram::DEFTXT);
            let key = if next == 0 { 0 } else { b.read(next) };
            b.write_word(ram::DEFTXT, next.wrapping_add((key != 0).into()));
            Ok(if b.read(ram::IWTFLG) == 0 { key } else { code::BREAK })
        })?;
        if offered == 0 { controls::key(b) } else { Ok(offered) }
    })
}

fn edit(
    b: &mut Interpreter,
    prompt: u16,
    key: fn(&mut Interpreter) -> Step<u8>,
) -> Step<Option<Text>> {
    screen::normal_size(b)?;
    show(b, &[code::CURSOR_ON])?;
    let first = Editor { prompt, inserting: false, tick: monitor::variable(b, ram::TICKS)? };
    b.repeat(first, |b, mut editor| {
        match key(b)? {
            0 => editor.wait(b)?,
            code::ENTER => {
                let line = Line::under_cursor(b)?;
                let (text, _) = line.read(b, editor.prompt)?;
                leave(b, line)?;
                return Ok(Turn::Done(Some(text)));
            }
            code::BREAK => {
                let line = Line::under_cursor(b)?;
                leave(b, line)?;
                return Ok(Turn::Done(None));
            }
            key => editor.press(b, key)?,
        }
        Ok(Turn::Again(editor))
    })
}

/// Moves to the start of the row after a line.
fn leave(b: &mut Interpreter, line: Line) -> Step {
    screen::move_cursor(b, 1, line.last_row)?;
    show(b, &[code::ENTER, code::DOWN])
}

impl Editor {
    fn wait(&mut self, b: &mut Interpreter) -> Step {
        b.charge(controls::POLL_CYCLES);
        let (now, patience) = (b.read(ram::TICKS), b.read_word(ram::PATIENCE));
        if std::mem::replace(&mut self.tick, now) != now
            && patience != 0
            && b.state.mode == Mode::Run
        {
            b.write_word(ram::PATIENCE, patience - 1);
            ensure(patience > 1, TIMED_OUT)?;
        }
        Ok(())
    }

    fn press(&mut self, b: &mut Interpreter, key: u8) -> Step {
        match key {
            code::INSERT if b.is_banked() => self.inserting = !self.inserting,
            code::INSERT => insert_space(b)?,
            code::DELETE => delete(b)?,
            code::RUB_OUT if Line::under_cursor(b)?.cursor > self.prompt => {
                show(b, &[code::LEFT])?;
                delete(b)?;
            }
            code::LEFT | code::RIGHT | code::CLEAR_LINE => {
                self.inserting = false;
                show(b, &[key])?;
            }
            code::UP | code::DOWN | code::HOME | code::CLEAR => {
                let before = Line::under_cursor(b)?;
                show(b, &[key])?;
                self.inserting = false;
                if key == code::CLEAR || Line::under_cursor(b)?.first_row != before.first_row {
                    self.prompt = 0;
                }
            }
            code::ACCENT => {
                let mut codes = Text::new(&[key, controls::wait_for_key(b)?]);
                if (0x41..=0x4F).contains(&codes[1]) {
                    codes.push(controls::wait_for_key(b)?);
                }
                self.write(b, &codes)?;
            }
            b' '..code::RUB_OUT => self.write(b, &[key])?,
            _ => {}
        }
        Ok(())
    }

    fn write(self, b: &mut Interpreter, codes: &[u8]) -> Step {
        if self.inserting {
            insert_space(b)?;
        }
        let line = Line::under_cursor(b)?;
        make_room(b, line, line.cursor.saturating_add(1))?;
        show(b, codes)
    }
}

/// Opens a row under the line if writing up to the cell `end` would spill into another's.
fn make_room(b: &mut Interpreter, line: Line, end: u16) -> Step {
    if end < line.length() || b.state.mode != Mode::Edit {
        return Ok(());
    }
    let [_, row, _, top, _, bottom, column] = b.once(|b| Ok(b.read_array(monitor::ROW_POINTER)))?;
    if line.last_row >= bottom {
        return Ok(());
    }
    screen::set_window(b, line.last_row + 1, bottom)?;
    show(b, &[code::HOME, code::UP])?;
    screen::set_window(b, top, bottom)?;
    screen::move_cursor(b, column, row)
}

fn step_back(b: &mut Interpreter, cells: u16) -> Step {
    b.each(cells.into(), |b, _| show(b, &[code::LEFT]))
}

fn insert_space(b: &mut Interpreter) -> Step {
    let line = Line::under_cursor(b)?;
    let (rest, cells) = line.read(b, line.cursor)?;
    if cells == 0 {
        return Ok(());
    }
    make_room(b, line, line.cursor.saturating_add(cells).saturating_add(1))?;
    show(b, b" ")?;
    show(b, &rest)?;
    step_back(b, cells.saturating_add(1))
}

fn delete(b: &mut Interpreter) -> Step {
    let line = Line::under_cursor(b)?;
    let (rest, cells) = line.read(b, line.cursor.saturating_add(1))?;
    show(b, &rest)?;
    show(b, b" ")?;
    step_back(b, cells.saturating_add(1))
}
