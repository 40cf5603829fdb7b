//! `RENUM`.

use super::command::program_changed;
use crate::firmware::basic::interpreter::Place;
use crate::firmware::basic::prelude::*;
use crate::firmware::basic::program::{LAST_LINE, Line};

/// The new numbers of the lines from `first` to `last`.
#[derive(Clone, Copy, BorshSerialize, BorshDeserialize)]
struct Numbering {
    new: u16,
    first: u16,
    last: u16,
    step: u16,
}

impl Numbering {
    /// Visits each line that is renumbered, with its new number.
    fn each(self, b: &mut Interpreter, mut visit: impl FnMut(&mut Interpreter, Line, u32)) {
        let (mut start, mut number) = (b.seek(self.first), u32::from(self.new));
        while let Some(line) = b.line_at(start).filter(|line| line.number <= self.last) {
            b.charge(b.dialect.costs.passed_line);
            visit(b, line, number);
            (start, number) = (line.next, number.saturating_add(self.step.into()));
        }
    }

    fn new_number(self, b: &mut Interpreter, old: u16) -> u32 {
        let mut new = old.into();
        self.each(b, |_, line, number| {
            if line.number == old {
                new = number;
            }
        });
        new
    }

    /// The tokens of a line, with the lines that they name renumbered; and one that they name but
    /// the program lacks, if any.
    fn rewrite(self, b: &mut Interpreter, mut tokens: &[u8]) -> (Text, Option<u16>) {
        let (mut rewritten, mut digits_are, mut absent) = (Text::EMPTY, Digits::Value, None);
        while !tokens.is_empty() {
            let digits = tokens.iter().take_while(|byte| byte.is_ascii_digit()).count();
            let (text, length) = b.dialect.spell(tokens);
            let (piece, rest) = tokens.split_at(length.max(digits));
            match str::from_utf8(piece).ok().and_then(|digits| digits.parse::<u16>().ok()) {
                Some(old @ 1..) if digits_are.lines() => {
                    absent = absent.or(b.find_line(old).is_err().then_some(old));
                    rewritten.extend(&Text::format(format_args!("{}", self.new_number(b, old))));
                }
                _ => {
                    rewritten.extend(piece);
                    digits_are = digits_are.after(&text);
                }
            }
            tokens = rest;
        }
        (rewritten, absent)
    }
}

/// What a number at some point of a line would be.
#[derive(Clone, Copy, PartialEq)]
enum Digits {
    Value,
    /// Between `GO` and its second half.
    Go,
    /// A line, as are those that commas join to it.
    Line,
    /// A line that `ERL` is compared with.
    ErrorLine,
    /// A line or an end of a range, in a command that may start with a name.
    Range,
    /// Part of that name.
    Name,
}

impl Digits {
    fn lines(self) -> bool {
        matches!(self, Self::Line | Self::ErrorLine | Self::Range)
    }

    fn after(self, piece: &[u8]) -> Self {
        match (self, piece) {
            (_, b" ") | (Self::Line, b",") | (Self::ErrorLine, b"<" | b"=" | b">") => self,
            (_, b"GO") => Self::Go,
            (_, b"ERL") => Self::ErrorLine,
            (Self::Go, _) | (_, b"THEN" | b"ELSE" | b"RESTORE" | b"RESUME" | b"RUN") => Self::Line,
            (_, b"LIST" | b"DELETE" | b"CHAIN" | b"SEARCH") => Self::Range,
            (Self::Range | Self::Name, b"," | b"-") => Self::Range,
            (Self::Range | Self::Name, other) if other != b":" => Self::Name,
            _ => Self::Value,
        }
    }
}

/// `RENUM [new][, first][, last][, step]`
pub fn renum(b: &mut Interpreter) -> Step {
    let numbering = b.once(|b| {
        let new = b.optional(Interpreter::line_number)?.unwrap_or(10);
        let mut further =
            |default| Ok::<_, Stop>(b.further(Interpreter::line_number)?.unwrap_or(default));
        let numbering =
            Numbering { new, first: further(0)?, last: further(LAST_LINE)?, step: further(10)? };
        // The lines must stay in order.
        let mut highest = u32::from(new);
        numbering.each(b, |_, _, number| highest = number);
        let following = b.seek(numbering.last + 1);
        let limit = b.line_at(following).map_or(LAST_LINE + 1, |line| line.number);
        legal(
            numbering.step != 0 && highest < limit.into() && b.seek(new) >= b.seek(numbering.first),
        )?;
        b.clear_variables();
        b.cursor.line = Place::DIRECT; // its own line may move
        Ok(numbering)
    })?;
    b.repeat(0u16, |b, number| {
        let changed = b.once(|b| {
            let start = b.seek(number);
            let Some(line) = b.line_at(start).filter(|line| line.number < u16::MAX) else {
                return Ok(None);
            };
            let tokens = b.line_tokens(line);
            let (rewritten, absent) = numbering.rewrite(b, &tokens);
            if *rewritten != *tokens {
                b.replace_lines(line.number..=line.number, &rewritten)?;
            }
            Ok(Some((
                line.number,
                absent.map(|absent| (absent, numbering.new_number(b, line.number))),
            )))
        })?;
        let Some((number, fault)) = changed else { return Ok(Turn::Done(())) };
        if let Some((absent, line)) = fault {
            b.print_line(&Text::format(format_args!("No line {absent} in {line}")))?;
        }
        Ok(Turn::Again(number.saturating_add(1)))
    })?;
    numbering.each(b, |b, line, number| b.store_all(line.start + 2, (number as u16).to_be_bytes()));
    program_changed(b);
    Ok(())
}
