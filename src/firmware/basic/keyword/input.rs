//! `INPUT` and `LINE INPUT`, from the keyboard or from the interpreter's current channel.

use super::data::{item, item_end};
use crate::firmware::basic::dialect::{CONSOLE, Family};
use crate::firmware::basic::number::Kind;
use crate::firmware::basic::prelude::*;

/// Reads the prompt, if there is one, and adds the question mark unless a comma follows it.
fn prompt(b: &mut Interpreter, mut question: bool) -> Step<Text> {
    ensure(!b.cursor.is_direct(), Error::ILLEGAL_DIRECT)?;
    let mut prompt = Text::EMPTY;
    if b.peek() == b'"' {
        prompt = b.string_constant();
        if b.dialect.family == Family::Extended && b.accept(",") {
            question = false;
        } else {
            b.expect(";")?;
        }
    }
    if question {
        prompt.extend(b"? ");
    }
    Ok(prompt)
}

/// Shows a prompt and takes the answer. The break key stops the program, and gives `None`.
fn ask(b: &mut Interpreter, prompt: &[u8]) -> Step<Option<Text>> {
    b.print(prompt)?;
    let answer = b.once(|b| b.dialect.system.read_line(b))?;
    if answer.is_none() {
        b.break_statement();
    }
    Ok(answer)
}

pub fn input(b: &mut Interpreter) -> Step {
    if b.channel != CONSOLE {
        return b.list(input_from_file);
    }
    let prompt = prompt(b, true)?;
    let variables = b.cursor;
    b.repeat_while(|b| {
        b.cursor = variables;
        let Some(answer) = ask(b, &prompt)? else { return Ok(false) };
        let accepted = distribute(b, answer)?;
        if !accepted {
            b.print_line(b"?REDO")?;
        }
        Ok(!accepted)
    })
}

/// Gives each variable its part of the answer. False if the question must be asked again.
fn distribute(b: &mut Interpreter, answer: Text) -> Step<bool> {
    b.repeat(answer, |b, answer| {
        let variable = b.variable()?;
        let comma = item_end(&answer, if b.dialect.family == Family::Micro { b",:" } else { b"," });
        let part = answer.up_to(comma.unwrap_or(answer.len()));
        let is_needed = b.dialect.family == Family::Extended && variable.kind != Kind::Text;
        let value = item(b, part, variable.kind)?;
        let Some(value) = value.filter(|_| !is_needed || !part.trim_ascii().is_empty()) else {
            return Ok(Turn::Done(false));
        };
        b.once(|b| b.assign(variable, &value))?;
        Ok(match (b.accept(","), comma) {
            (true, Some(comma)) => Turn::Again(Text::new(answer.after(comma + 1))),
            (false, None) => Turn::Done(true),
            _ if b.dialect.family == Family::Extended => Turn::Done(false),
            (true, None) => ask(b, b"?? ")?.map_or(Turn::Done(true), Turn::Again),
            (false, Some(_)) => b.print_line(b"?EXTRA IGNORED").map(|()| Turn::Done(true))?,
        })
    })
}

pub fn line_input(b: &mut Interpreter) -> Step {
    let prompt = if b.channel == CONSOLE { Some(prompt(b, false)?) } else { None };
    let variable = b.variable()?;
    ensure(variable.kind == Kind::Text, Error::TYPE_MISMATCH)?;
    let line = match prompt {
        Some(prompt) => ask(b, &prompt)?,
        None => Some(file_line(b)?.ok_or(Error::PAST_END)?),
    };
    line.map_or(Ok(()), |line| b.assign(variable, &line.into()))
}

fn get(b: &mut Interpreter) -> Step<Option<u8>> {
    b.once(|b| b.dialect.system.get(b))
}

/// Adds bytes of the channel to `text` up to one that `ends` it, which is given too.
fn read_until(b: &mut Interpreter, text: Text, ends: &[u8]) -> Step<(Text, Option<u8>)> {
    b.repeat(text, |b, mut text| {
        Ok(match if text.is_full() { None } else { get(b)? } {
            Some(byte) if !ends.contains(&byte) => {
                text.push(byte);
                Turn::Again(text)
            }
            end => Turn::Done((text, end)),
        })
    })
}

/// The next line of the channel, unless it has ended.
pub fn file_line(b: &mut Interpreter) -> Step<Option<Text>> {
    let (line, end) = read_until(b, Text::EMPTY, b"\r")?;
    Ok((end.is_some() || !line.is_empty()).then_some(line))
}

/// Takes spaces off the channel, and gives the byte after them.
fn after_spaces(b: &mut Interpreter) -> Step<Option<u8>> {
    b.repeat((), |b, ()| {
        Ok(match get(b)? {
            Some(b' ') => Turn::Again(()),
            other => Turn::Done(other),
        })
    })
}

fn input_from_file(b: &mut Interpreter) -> Step {
    let variable = b.variable()?;
    let textual = variable.kind == Kind::Text;
    let (text, end) = match after_spaces(b)?.ok_or(Error::PAST_END)? {
        end @ (b',' | b'\r') => (Text::EMPTY, Some(end)),
        b'"' if textual => read_until(b, Text::new(b"\""), b"\"")?,
        first => read_until(b, Text::new(&[first]), if textual { b",\r" } else { b",\r " })?,
    };
    if matches!(end, Some(b' ' | b'"'))
        && after_spaces(b)?.is_some_and(|byte| !b",\r".contains(&byte))
    {
        b.dialect.system.unget(b);
    }
    let value = item(b, &text, variable.kind)?.ok_or(Error::BAD_DATA)?;
    b.assign(variable, &value)
}
