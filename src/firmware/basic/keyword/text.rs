//! String functions.

use crate::firmware::basic::number::{Kind, Number};
use crate::firmware::basic::prelude::*;

/// A new string, at its cost.
pub fn made(b: &mut Interpreter, bytes: &[u8]) -> Step<Value> {
    b.charge_string(bytes);
    Ok(Text::new(bytes).into())
}

/// A position in a string, counted from 1, as an index.
fn position(b: &mut Interpreter) -> Step<usize> {
    Ok(b.byte()?.checked_sub(1).ok_or(Error::ILLEGAL_ARGUMENT)?.into())
}

fn text_and_count(b: &mut Interpreter) -> Step<(Text, usize)> {
    b.parenthesised(|b| Ok((b.text()?, b.then(Interpreter::byte)?.into())))
}

/// What follows the string in `MID$`.
fn position_and_count(b: &mut Interpreter) -> Step<(usize, usize)> {
    Ok((b.then(position)?, b.further(Interpreter::byte)?.unwrap_or(u8::MAX).into()))
}

pub fn len(b: &mut Interpreter) -> Step<Value> {
    Ok((b.parenthesised(Interpreter::text)?.len() as u8).into())
}

pub fn asc(b: &mut Interpreter) -> Step<Value> {
    Ok((*b.parenthesised(Interpreter::text)?.first().ok_or(Error::ILLEGAL_ARGUMENT)?).into())
}

pub fn chr(b: &mut Interpreter) -> Step<Value> {
    let code = b.parenthesised(Interpreter::byte)?;
    made(b, &[code])
}

pub fn str(b: &mut Interpreter) -> Step<Value> {
    let number = b.parenthesised(Interpreter::number)?;
    let text = b.format_number(number);
    made(b, &text)
}

pub fn val(b: &mut Interpreter) -> Step<Value> {
    let text = b.parenthesised(Interpreter::text)?;
    Ok(b.parse_number(&text)?.0.into())
}

pub fn left(b: &mut Interpreter) -> Step<Value> {
    let (text, count) = text_and_count(b)?;
    made(b, text.up_to(count))
}

pub fn right(b: &mut Interpreter) -> Step<Value> {
    let (text, count) = text_and_count(b)?;
    made(b, text.after(text.len().saturating_sub(count)))
}

pub fn mid(b: &mut Interpreter) -> Step<Value> {
    let (text, (start, count)) = b.parenthesised(|b| Ok((b.text()?, position_and_count(b)?)))?;
    made(b, Text::new(text.after(start)).up_to(count))
}

/// `MID$(variable, position[, count]) = string`
pub fn replace_mid(b: &mut Interpreter) -> Step {
    let (variable, (start, count)) =
        b.parenthesised(|b| Ok((b.variable()?, position_and_count(b)?)))?;
    b.expect("=")?;
    let new = b.text()?;
    let old = b.fetch(variable).text()?;
    legal(start < old.len())?;
    if old.origin != 0 {
        b.assign(variable, &Text::new(&old).into())?; // the program's own text must not change
    }
    let (offset, _) = b.descriptor(variable.offset);
    b.store_all(offset + start as u32, new.up_to(count.min(old.len() - start)).iter().copied());
    Ok(())
}

/// `INSTR([position,] string, sought)`
pub fn instr(b: &mut Interpreter) -> Step<Value> {
    b.parenthesised(|b| {
        let (start, text) = match b.value()? {
            Value::Text(text) => (1, text),
            Value::Number(number) => (b.integer_of(number)?, b.then(Interpreter::text)?),
        };
        legal((1..=255).contains(&start))?;
        let sought = b.then(Interpreter::text)?;
        let found = (start as usize - 1..text.len()).find(|&at| text[at..].starts_with(&sought));
        b.charge_string(text.up_to(found.unwrap_or(text.len())));
        Ok(found.map_or(0, |at| at as u8 + 1).into())
    })
}

pub fn space(b: &mut Interpreter) -> Step<Value> {
    let count = b.parenthesised(Interpreter::byte)?;
    made(b, &Text::filled(b' ', count.into()))
}

/// `STRING$(count, code or string)`
pub fn string(b: &mut Interpreter) -> Step<Value> {
    let (count, code) = b.parenthesised(|b| Ok((b.byte()?, b.then(character_code)?)))?;
    made(b, &Text::filled(code, count.into()))
}

/// Reads a character, given by its code or as the first of a string.
pub fn character_code(b: &mut Interpreter) -> Step<u8> {
    let code = match b.value()? {
        Value::Text(text) => text.first().copied(),
        Value::Number(number) => b.integer_of(number)?.try_into().ok(),
    };
    Ok(code.ok_or(Error::ILLEGAL_ARGUMENT)?)
}

pub fn hex(b: &mut Interpreter) -> Step<Value> {
    let word = b.parenthesised(Interpreter::address)?;
    made(b, &Text::format(format_args!("{word:X}")))
}

pub fn oct(b: &mut Interpreter) -> Step<Value> {
    let word = b.parenthesised(Interpreter::address)?;
    made(b, &Text::format(format_args!("{word:o}")))
}

/// `MKI$`, `MKS$` and `MKD$`: the stored form of a number of that size.
pub fn pack<const SIZE: u8>(b: &mut Interpreter) -> Step<Value> {
    let number = b.parenthesised(Interpreter::number)?;
    let number = b.converted(number, Kind::of_size(SIZE).unwrap_or(number.kind))?;
    made(b, number.bytes())
}

/// `CVI`, `CVS` and `CVD`, which undo them.
pub fn unpack<const SIZE: u8>(b: &mut Interpreter) -> Step<Value> {
    let text = b.parenthesised(Interpreter::text)?;
    let kind = Kind::of_size(SIZE).filter(|_| text.len() >= SIZE.into());
    Ok(Number::from_bytes(kind.ok_or(Error::ILLEGAL_ARGUMENT)?, &text).into())
}
