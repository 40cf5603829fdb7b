//! `PRINT`, and output in general. All of it goes to the interpreter's current channel.

use super::using;
use crate::firmware::basic::dialect::{Column, Family};
use crate::firmware::basic::prelude::*;

impl Interpreter<'_> {
    pub fn print(&mut self, bytes: &[u8]) -> Step {
        self.each(bytes.len(), |b, index| {
            b.charge(b.dialect.costs.character);
            b.dialect.system.put(b, bytes[index])
        })
    }

    pub fn print_line(&mut self, bytes: &[u8]) -> Step {
        self.print(bytes)?;
        self.new_line()
    }

    pub fn new_line(&mut self) -> Step {
        self.once(|b| b.dialect.system.new_line(b))
    }

    /// Ends the line, unless it is empty.
    pub fn fresh_line(&mut self) -> Step {
        if self.column()?.at == 0 { Ok(()) } else { self.new_line() }
    }

    pub fn column(&mut self) -> Step<Column> {
        self.once(|b| b.dialect.system.column(b))
    }

    fn print_spaces(&mut self, count: u8) -> Step {
        self.print(&Text::filled(b' ', count.into()))
    }
}

/// The items of `PRINT`, once a dialect has read any channel or position before them.
pub fn print(b: &mut Interpreter) -> Step {
    let ends_line = b.repeat(true, |b, ends_line| {
        if b.at_end() {
            return Ok(Turn::Done(ends_line));
        }
        if b.accept("USING") {
            return using::print(b).map(Turn::Done);
        }
        item(b).map(Turn::Again)
    })?;
    if ends_line { b.new_line() } else { Ok(()) }
}

/// Prints one item, and says whether the line ends if it is the last.
fn item(b: &mut Interpreter) -> Step<bool> {
    if b.accept(",") {
        next_zone(b)?;
    } else if b.accept("TAB(") {
        let column = b.byte()?;
        b.expect(")")?;
        tab(b, column)?;
    } else if b.accept("SPC(") {
        let count = b.byte()?;
        b.expect(")")?;
        b.print_spaces(count)?;
    } else if !b.accept(";") {
        let value = b.value()?;
        return print_value(b, &value).map(|()| true);
    }
    Ok(false)
}

fn spelt(b: &mut Interpreter, value: &Value) -> Text {
    match value {
        Value::Text(text) => *text,
        Value::Number(number) => b.format_number(*number),
    }
}

fn print_value(b: &mut Interpreter, value: &Value) -> Step {
    let text = spelt(b, value);
    if b.dialect.family == Family::Extended {
        let Column { at, width } = b.column()?;
        if width != 0 && at != 0 && usize::from(at) + text.len() > width.into() {
            b.new_line()?;
        }
    }
    b.print(&text)?;
    if matches!(value, Value::Number(_)) && b.peek() != b',' { b.print(b" ") } else { Ok(()) }
}

fn next_zone(b: &mut Interpreter) -> Step {
    let (Column { at, width }, zone) = (b.column()?, b.dialect.zone);
    // Zones are wider in a file.
    let zone = zone + u8::from(width == 0 && b.dialect.family == Family::Extended);
    if width != 0 && at / zone + 1 >= width / zone {
        return b.new_line();
    }
    b.print_spaces(zone - at % zone)
}

fn tab(b: &mut Interpreter, mut column: u8) -> Step {
    let Column { mut at, width } = b.column()?;
    if b.dialect.family == Family::Extended {
        column = column.checked_rem(width).unwrap_or(column);
        if column < at {
            b.new_line()?;
            at = 0;
        }
    }
    b.print_spaces(column.saturating_sub(at))
}

/// The items of `PRINT` or `WRITE` as a tape takes them: each value on a line of its own, and no
/// spacing.
pub fn print_apart(b: &mut Interpreter) -> Step {
    if b.at_end() || b.word() == "USING" {
        return print(b);
    }
    b.repeat_while(|b| {
        if b.accept("TAB(") || b.accept("SPC(") {
            b.byte()?;
            b.expect(")")?;
        } else if !(b.accept(",") || b.accept(";")) {
            let value = b.value()?;
            let text = spelt(b, &value);
            b.print_line(&text)?;
        }
        Ok(!b.at_end())
    })
}

/// The items of `WRITE`: values with commas between, and strings in quotes.
pub fn write(b: &mut Interpreter) -> Step {
    if !b.at_end() {
        b.repeat_while(|b| {
            let value = b.value()?;
            let text = spelt(b, &value);
            let quote: &[u8] = if let Value::Text(_) = value { b"\"" } else { b"" };
            [quote, &text, quote].iter().try_for_each(|part| b.print(part))?;
            let more = b.accept(",") || b.accept(";");
            if more {
                b.print(b",")?;
            }
            Ok(more)
        })?;
    }
    b.new_line()
}
