//! Commands that act on the program as a whole.

use std::ops::RangeInclusive;

pub use super::renumber::renum;
use crate::firmware::basic::dialect::Family;
use crate::firmware::basic::memory::Pointer;
use crate::firmware::basic::prelude::*;

/// `RUN [line]`
pub fn run(b: &mut Interpreter) -> Step {
    let line = b.optional(Interpreter::line_number)?;
    b.once(|b| b.dialect.system.reset(b))?;
    start(b, line)
}

/// Clears the variables, and goes to a line or to the first.
pub fn start(b: &mut Interpreter, line: Option<u16>) -> Step {
    b.clear_variables();
    b.cursor = match line {
        Some(line) => b.find_line(line)?,
        None => b.program_start(),
    };
    b.state.mode = Mode::Run;
    Ok(())
}

pub fn new(b: &mut Interpreter) -> Step {
    ensure(b.at_end(), Error::SYNTAX)?;
    b.once(|b| b.dialect.system.reset(b))?;
    b.erase_program();
    b.state.tracing = false;
    program_changed(b);
    Ok(())
}

/// Goes back to the prompt, since nothing that was running can go on.
pub fn program_changed(b: &mut Interpreter) {
    b.clear_variables();
    b.state.mode = Mode::Ready;
}

/// `CLEAR [string space][, top of memory]`
pub fn clear(b: &mut Interpreter) -> Step {
    let strings = b.optional(Interpreter::address)?;
    let top = b.further(Interpreter::address)?;
    let top = top.map_or_else(|| b.pointer(Pointer::Top), |top| u32::from(top).saturating_sub(1));
    let strings = strings.unwrap_or_else(|| b.string_space());
    b.set_limits(top, strings)
}

/// `TRON` and `TROFF`
pub fn trace<const ON: bool>(b: &mut Interpreter) -> Step {
    b.state.tracing = ON;
    Ok(())
}

/// Reads `[first][-[last]]`. A point stands for the current line.
pub fn line_range(b: &mut Interpreter) -> Step<RangeInclusive<u16>> {
    // Listing changes the current line.
    let current = b.once(|b| Ok(b.state.current_line))?;
    let bound = |b: &mut Interpreter| match b.peek() {
        b'.' => Ok(b.accept(".").then_some(current)),
        b'0'..=b'9' => b.line_number().map(Some),
        _ => Ok(None),
    };
    let first = bound(b)?;
    let last = if b.accept("-") { bound(b)? } else { first };
    let range = first.unwrap_or(0)..=last.unwrap_or(u16::MAX);
    legal(!range.is_empty() || b.dialect.family == Family::Micro).map(|()| range)
}

pub fn list(b: &mut Interpreter) -> Step {
    let range = line_range(b)?;
    list_lines(b, range, |_| true)?;
    b.state.mode = Mode::Ready;
    Ok(())
}

/// Prints those lines of the range whose text is `wanted`.
pub fn list_lines(
    b: &mut Interpreter,
    range: RangeInclusive<u16>,
    wanted: impl Fn(&Text) -> bool,
) -> Step {
    ensure(!b.state.protected, Error::PROTECTED)?;
    let first = b.once(|b| Ok(b.seek(*range.start())))?;
    b.repeat(first, |b, start| {
        let Some(line) = b.line_at(start).filter(|line| range.contains(&line.number)) else {
            return Ok(Turn::Done(()));
        };
        let tokens = b.line_tokens(line);
        let mut text = Text::EMPTY;
        b.dialect.pieces(&tokens).for_each(|piece| text.extend(&piece));
        if wanted(&text) {
            if b.once(|b| b.dialect.system.interrupted(b))? {
                return Ok(Turn::Done(()));
            }
            b.print(&Text::format(format_args!("{} ", line.number)))?;
            b.repeat(0u8, |b, at| {
                let (text, length) = b.dialect.spell(tokens.after(at.into()));
                b.print(&text)?;
                Ok(if length == 0 { Turn::Done(()) } else { Turn::Again(at + length as u8) })
            })?;
            b.new_line()?;
            b.state.current_line = line.number;
        }
        Ok(Turn::Again(line.next))
    })
}

pub fn delete(b: &mut Interpreter) -> Step {
    legal(!b.at_end())?;
    let range = line_range(b)?;
    b.clear_variables();
    b.replace_lines(range, &[])?;
    program_changed(b);
    Ok(())
}

/// `AUTO [first][, step]`
pub fn auto(b: &mut Interpreter) -> Step {
    let first = b.optional(Interpreter::line_number)?.unwrap_or(10);
    let step = b.further(Interpreter::line_number)?.unwrap_or(10);
    legal(step != 0)?;
    (b.state.auto_line, b.state.auto_step, b.state.mode) = (first, step, Mode::Edit);
    Ok(())
}
