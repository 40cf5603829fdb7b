//! `LIST` and `SEARCH`. A listing starts with an empty line, on any device, and ends the program.

use std::ops::RangeInclusive;

use super::files::{FileName, FileType, with_channel};
use crate::firmware::basic::keyword::command;
use crate::firmware::basic::prelude::*;

/// Lists the lines whose text is `wanted`, on the screen unless a file is named.
fn list_wanted(
    b: &mut Interpreter,
    name: Option<&FileName>,
    lines: RangeInclusive<u16>,
    wanted: impl Fn(&Text) -> bool,
) -> Step {
    // Checked first, or an old file of that name would be emptied.
    ensure(!b.state.protected, Error::PROTECTED)?;
    let print =
        |b: &mut Interpreter| b.new_line().and_then(|()| command::list_lines(b, lines, wanted));
    match name {
        Some(name) => with_channel(b, name, Some(FileType::LISTING), |b, _| print(b))?,
        None => print(b)?,
    }
    b.state.mode = Mode::Ready;
    Ok(())
}

/// `SAVE name, A`
pub fn save(b: &mut Interpreter, name: &FileName) -> Step {
    list_wanted(b, Some(name), 0..=u16::MAX, |_| true)
}

/// `LIST [name,][lines]`
pub fn list(b: &mut Interpreter) -> Step {
    let named = matches!(b.peek(), b'"' | b'A'..=b'Z');
    let name = named.then(|| FileName::read(b, b"BAS")).transpose()?;
    b.accept(",");
    let lines = command::line_range(b)?;
    list_wanted(b, name.as_ref(), lines, |_| true)
}

/// `SEARCH text[, lines]` lists the lines that hold it.
pub fn search(b: &mut Interpreter) -> Step {
    let text = b.text()?;
    b.accept(",");
    let lines = command::line_range(b)?;
    list_wanted(b, None, lines, |line| (0..line.len()).any(|at| line[at..].starts_with(&text)))
}
