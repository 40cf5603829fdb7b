//! Assignments, declarations and `DATA`.

use crate::firmware::basic::dialect::Family;
use crate::firmware::basic::number::Kind;
use crate::firmware::basic::prelude::*;
use crate::firmware::basic::variables::Table;

/// `LET`, said or not.
pub fn assign(b: &mut Interpreter) -> Step {
    let variable = b.variable()?;
    b.expect("=")?;
    let value = b.value()?;
    b.charge(b.dialect.costs.assignment);
    b.assign(variable, &value)
}

pub fn dim(b: &mut Interpreter) -> Step {
    b.list(Interpreter::dimension)
}

/// `COMMON` declares variables as `DIM` does, and forgets all that are not common.
pub fn common(b: &mut Interpreter) -> Step {
    b.once(|b| {
        b.keep_common();
        Ok(())
    })?;
    b.optional(dim)?;
    b.state.common = [Table::Simple, Table::Arrays].map(|table| b.table(table).len() as u32);
    Ok(())
}

pub fn swap(b: &mut Interpreter) -> Step {
    let room = |b: &mut Interpreter| b.once(|b| Ok(b.free_memory()));
    let start = b.cursor;
    let mut first = b.variable()?;
    let free = room(b)?;
    let second = b.then(Interpreter::variable)?;
    if room(b)? != free {
        // Making the second variable moved the arrays.
        let end = std::mem::replace(&mut b.cursor, start);
        first = b.variable()?;
        b.cursor = end;
    }
    ensure(first.kind == second.kind, Error::TYPE_MISMATCH)?;
    let size = b.slot_size(first.kind) as u8;
    let (one, other) = (b.load_text(first.offset, size), b.load_text(second.offset, size));
    b.store_all(first.offset, other.iter().copied());
    b.store_all(second.offset, one.iter().copied());
    Ok(())
}

/// `DEFINT` and the like, for the kind of that size.
pub fn declare<const SIZE: u8>(b: &mut Interpreter) -> Step {
    let letter = |b: &mut Interpreter| {
        let letter = b.peek();
        ensure(letter.is_ascii_uppercase(), Error::SYNTAX)?;
        b.advance(1);
        Ok::<_, Stop>(usize::from(letter - b'A'))
    };
    b.list(|b| {
        let first = letter(b)?;
        let last = if b.accept("-") { letter(b)? } else { first };
        ensure(first <= last, Error::SYNTAX)?;
        b.state.letter_kinds[first..=last].fill(SIZE);
        Ok(())
    })
}

pub fn data(b: &mut Interpreter) -> Step {
    b.skip_statement();
    Ok(())
}

pub fn restore(b: &mut Interpreter) -> Step {
    b.state.data = match b.optional(Interpreter::line_number)? {
        Some(line) => b.find_line(line)?,
        None => b.program_start(),
    };
    Ok(())
}

pub fn read(b: &mut Interpreter) -> Step {
    b.list(|b| {
        let variable = b.variable()?;
        let here = std::mem::replace(&mut b.cursor, b.state.data);
        let value = next_datum(b, variable.kind);
        // A bad item is reported in its own line.
        if !matches!(value, Err(Stop::Error(Error::SYNTAX))) {
            b.state.data = std::mem::replace(&mut b.cursor, here);
        }
        b.charge(b.dialect.costs.assignment);
        b.assign(variable, &value?)
    })
}

fn next_datum(b: &mut Interpreter, kind: Kind) -> Step<Value> {
    // The older family takes even the statements after a `DATA` for more items.
    if !(b.accept(",") || b.dialect.family == Family::Micro && b.accept(":")) {
        while b.next_word().ok_or(Error::OUT_OF_DATA)? != "DATA" {}
    }
    b.peek();
    let (start, mut text) = (b.cursor.offset, b.look_ahead(|_| false));
    text.truncate(item_end(&text, b",:").unwrap_or(text.len()));
    b.advance(text.len() as u8);
    let mut value = item(b, &text, kind)?.ok_or(Error::SYNTAX)?;
    if let Value::Text(string) = &mut value {
        string.origin = b.origin(start + u32::from(text.starts_with(b"\"")));
    }
    Ok(value)
}

/// Where one of `separators` ends the first item. Quotes count only if the item starts with one.
pub(super) fn item_end(text: &[u8], separators: &[u8]) -> Option<usize> {
    let mut rest = text.trim_ascii_start();
    if let Some(quoted) = rest.strip_prefix(b"\"") {
        rest = &quoted[quoted.iter().position(|&byte| byte == b'"')?..];
    }
    rest.iter().position(|byte| separators.contains(byte)).map(|at| text.len() - rest.len() + at)
}

/// The value of one item of `DATA` or of an answer to `INPUT`, unless it is badly formed.
pub(super) fn item(b: &mut Interpreter, text: &[u8], kind: Kind) -> Step<Option<Value>> {
    let text = text.trim_ascii_start();
    let (value, length) = match (kind, text.strip_prefix(b"\"")) {
        (Kind::Text, Some(quoted)) => {
            let length = quoted.iter().take_while(|&&byte| byte != b'"').count();
            (Text::new(&quoted[..length]).into(), text.len().min(length + 2))
        }
        (Kind::Text, None) if b.dialect.family == Family::Extended => {
            (Text::new(text.trim_ascii_end()).into(), text.len())
        }
        (Kind::Text, None) => (Text::new(text).into(), text.len()),
        _ => b.parse_number(text).map(|(number, length)| (number.into(), length))?,
    };
    Ok(text[length..].trim_ascii().is_empty().then_some(value))
}

pub fn peek(b: &mut Interpreter) -> Step<Value> {
    let address = b.parenthesised(Interpreter::address)?;
    Ok(b.read(address).into())
}

pub fn poke(b: &mut Interpreter) -> Step {
    let (address, value) = (b.address()?, b.then(Interpreter::byte)?);
    b.write(address, value);
    Ok(())
}

/// `VARPTR`, where variables lie at the CPU's addresses.
pub fn varptr(b: &mut Interpreter) -> Step<Value> {
    let variable = b.parenthesised(Interpreter::variable)?;
    b.whole(variable.offset)
}
