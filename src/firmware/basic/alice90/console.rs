//! The screen, the keyboard, the speaker and the printer, as BASIC uses them.

use super::{call, hooks, recall, rom};
use crate::firmware::basic::dialect::{CONSOLE, Column, System};
use crate::firmware::basic::error::{Step, legal};
use crate::firmware::basic::interpreter::Interpreter;
use crate::firmware::basic::journal::Turn;
use crate::firmware::basic::keyword::{command, print, text};
use crate::firmware::basic::number::Real;
use crate::firmware::basic::value::{Text, Value};

/// The printer's channel, and the value that sends the ROM's output there.
const PRINTER: u8 = 0xFE;
const STRING_SPACE: u16 = 100;
const LONGEST_LINE: usize = 127;

/// `RND` is a linear congruential generator. These were worked out from the original's numbers.
const FIRST_SEED: u32 = 0x4FC7_5259;
const MULTIPLIER: u64 = 0x40E6_4DAB;
const INCREMENT: u32 = 0x05B0_658B;

const SIX_ROWS: u8 = 0x3F;
const BREAK: u8 = 0x03;
const BACKSPACE: u8 = 0x08;
const PAUSE: u8 = 0x13;
const ERASE_LINE: u8 = 0x15;

pub struct Console;

impl System for Console {
    fn cold_start(&self, b: &mut Interpreter) -> Step {
        b.lay_out(rom::PROGRAM.into(), rom::LAST_BYTE.into(), STRING_SPACE)?;
        b.state.seed = FIRST_SEED;
        b.print_line(b"TRICOLORE BASIC FOR ALICE 90")?;
        b.print_line(b"BUILT IN, NO ROM FILE NEEDED")
    }

    fn put(&self, b: &mut Interpreter, byte: u8) -> Step {
        b.write(rom::TO_PRINTER, b.channel);
        call(b, rom::PUT_CHARACTER, [byte, 0], 0)?;
        b.write(rom::TO_PRINTER, CONSOLE);
        Ok(())
    }

    fn column(&self, b: &mut Interpreter) -> Step<Column> {
        let [at, width] = match b.channel {
            CONSOLE => [rom::CURSOR + 1, rom::WINDOW_COLUMNS],
            _ => [rom::PRINTER_COLUMN, rom::PRINTER_WIDTH],
        };
        Ok(Column { at: b.read(at), width: b.read(width) })
    }

    fn read_line(&self, b: &mut Interpreter) -> Step<Option<Text>> {
        hooks::publish(b);
        if hooks::run(b, rom::LINE_HOOK)? {
            b.write(rom::LINE_HOOK, rom::RTS_OPCODE as u8);
            return b.lacks("a line editor of the program's own");
        }
        b.write(rom::PENDING_KEY, 0);
        b.repeat(Text::EMPTY, |b, mut line| {
            match call(b, rom::NEXT_KEY, [0; 2], 0)?.a {
                key @ (b'\r' | BREAK) => {
                    b.new_line()?;
                    return Ok(Turn::Done((key != BREAK).then_some(line)));
                }
                key @ (BACKSPACE | ERASE_LINE) => {
                    let kept = if key == BACKSPACE { line.len().saturating_sub(1) } else { 0 };
                    b.print(&Text::filled(BACKSPACE, line.len() - kept))?;
                    line.truncate(kept);
                }
                key @ b' '.. => {
                    let is_keyword = recall(b, rom::KEY_IS_KEYWORD)? != 0;
                    let keyword = b.dialect.keyword(key.into()).filter(|_| is_keyword);
                    let typed = keyword.map_or(Text::new(&[key]), |k| Text::new(k.name.as_bytes()));
                    let typed = typed.up_to(LONGEST_LINE.saturating_sub(line.len()));
                    b.print(typed)?;
                    line.extend(typed);
                }
                _ => {}
            }
            Ok(Turn::Again(line))
        })
    }

    /// Any other key that this finds is kept for `INKEY$`.
    fn interrupted(&self, b: &mut Interpreter) -> Step<bool> {
        // Most of the time no key is down, and the ROM need not be called to learn that.
        let any_key = b.once(|b| {
            hooks::publish(b);
            b.write(rom::COLUMNS_OUT, 0);
            let seventh_row = u16::from(b.read(rom::PORT_2)) & rom::SEVENTH_ROW == 0;
            Ok(!b.read(rom::ROWS_IN) & SIX_ROWS != 0 || seventh_row)
        })?;
        if !any_key {
            return Ok(false);
        }
        let mut key = call(b, rom::CHECK_KEY, [0; 2], 0)?.a;
        if key == PAUSE {
            key = b.repeat((), |b, ()| {
                let key = call(b, rom::POLL_KEY, [0; 2], 0)?.a;
                Ok(if key == 0 || key == PAUSE { Turn::Again(()) } else { Turn::Done(key) })
            })?;
        }
        if key != 0 && key != BREAK {
            b.write(rom::PENDING_KEY, key);
        }
        Ok(key == BREAK)
    }

    fn intercept(&self, b: &mut Interpreter) -> Step<bool> {
        Ok(!b.once(|b| Ok(b.at_end()))? && hooks::run(b, rom::STATEMENT_HOOK)?)
    }

    /// One byte of the product lies below the seed, and shows in the last digits.
    fn random(&self, seed: &mut u32) -> Real {
        let product = u64::from(*seed) * MULTIPLIER;
        *seed = (product as u32).wrapping_add(INCREMENT);
        Real::from(i64::from(*seed) << 8 | i64::from((product >> 40) as u8)).scaled(-40)
    }
}

/// `PRINT [@position,] items`
pub fn print_on_screen(b: &mut Interpreter) -> Step {
    if b.accept("@") {
        let position = b.address()?;
        b.once(|b| {
            let columns = u16::from(b.read(rom::WINDOW_COLUMNS)).max(1);
            legal(position / columns < b.read(rom::WINDOW_ROWS).into())?;
            b.write_all(rom::CURSOR, &[(position / columns) as u8, (position % columns) as u8]);
            Ok(())
        })?;
        if !b.at_end() {
            b.comma()?;
            if b.at_end() {
                return Ok(());
            }
        }
    }
    print::print(b)
}

pub fn print_on_paper(b: &mut Interpreter) -> Step {
    b.channel = PRINTER;
    print::print(b)
}

pub fn list_on_paper(b: &mut Interpreter) -> Step {
    b.channel = PRINTER;
    command::list(b)
}

pub fn inkey(b: &mut Interpreter) -> Step<Value> {
    let key = match recall(b, rom::PENDING_KEY)? {
        0 => call(b, rom::POLL_KEY, [0; 2], 0)?.a,
        pending => pending,
    };
    b.write(rom::PENDING_KEY, 0);
    text::made(b, &[key][..usize::from(key != 0)])
}

/// `SOUND pitch, duration`
pub fn sound(b: &mut Interpreter) -> Step {
    let (pitch, duration) = (b.byte()?, b.then(Interpreter::byte)?);
    legal(pitch != 0 && duration != 0)?;
    call(b, rom::SOUND, [pitch, duration], 0).map(drop)
}
