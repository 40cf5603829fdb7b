//! Functions that the program defines, and `EVAL`.

use crate::firmware::basic::interpreter::Place;
use crate::firmware::basic::number::Kind;
use crate::firmware::basic::prelude::*;
use crate::firmware::basic::variables::{Name, Table};

const MOST_PARAMETERS: usize = 8;

/// The name of the function, and that of the variable that says where it is defined: by its
/// distance from the start of the program, in as many bytes as the variable has.
fn function_name(b: &mut Interpreter) -> Step<Name> {
    Ok(b.name()?.of_function(b.dialect.family))
}

/// What follows `DEF FN`.
pub fn define(b: &mut Interpreter) -> Step {
    ensure(!b.cursor.is_direct(), Error::ILLEGAL_DIRECT)?;
    let name = function_name(b)?;
    let slot = b.simple_variable(&name)?.offset;
    let distance = b.cursor.offset.wrapping_sub(b.program_start().offset).to_le_bytes();
    // A string's length byte stays 0, so that the collector leaves it alone.
    let skipped = u32::from(name.kind == Kind::Text);
    b.store_all(slot + skipped, distance.into_iter().take(stored_bytes(name.kind)));
    // Made now, so that no call moves the arrays in the middle of a statement.
    if b.accept("(") {
        for _ in 0..MOST_PARAMETERS {
            let parameter = b.name()?;
            b.simple_variable(&parameter)?;
            if !b.accept(",") {
                break;
            }
        }
    }
    b.skip_statement();
    Ok(())
}

fn stored_bytes(kind: Kind) -> usize {
    if matches!(kind, Kind::Integer | Kind::Text) { 2 } else { 3 }
}

/// `FN`
pub fn call(b: &mut Interpreter) -> Step<Value> {
    b.pause_if_late()?;
    let name = function_name(b)?;
    let slot = b.find(Table::Simple, &name).ok_or(Error::UNDEFINED_FUNCTION)?.values;
    let mut distance = b.load_array::<4>(slot + u32::from(name.kind == Kind::Text));
    distance[stored_bytes(name.kind)..].fill(0);
    let offset = b.program_start().offset.wrapping_add(u32::from_le_bytes(distance));
    let mut definition = Place { offset, line: b.cursor.line };

    let mut bindings = [None; MOST_PARAMETERS];
    for (rank, binding) in bindings.iter_mut().enumerate() {
        let separator = if rank == 0 { "(" } else { "," };
        std::mem::swap(&mut b.cursor, &mut definition);
        let parameter = b.accept(separator).then(|| b.variable());
        std::mem::swap(&mut b.cursor, &mut definition);
        let Some(parameter) = parameter.transpose()? else { break };
        b.expect(separator)?;
        *binding = Some((parameter, b.value()?.convert(parameter.kind)?));
    }
    if bindings[0].is_some() {
        b.expect(")")?;
    }
    // The parameters borrow the variables of the same names, and give them back.
    for (parameter, value) in bindings.iter_mut().flatten() {
        *value = b.once(|b| {
            let outer = b.fetch(*parameter);
            b.assign(*parameter, value).map(|()| outer)
        })?;
    }
    let result = elsewhere(b, definition, |b| {
        b.accept(")");
        b.expect("=")?;
        b.value()?.convert(name.kind)
    });
    if !matches!(result, Err(Stop::Suspended)) {
        for (parameter, outer) in bindings.iter().flatten() {
            b.assign(*parameter, outer)?;
        }
    }
    result
}

/// Evaluates the whole of a statement's worth of text at `place`.
fn elsewhere(
    b: &mut Interpreter,
    place: Place,
    read: impl FnOnce(&mut Interpreter) -> Step<Value>,
) -> Step<Value> {
    let here = std::mem::replace(&mut b.cursor, place);
    let result = read(b).and_then(|value| ensure(b.at_end(), Error::SYNTAX).map(|()| value));
    b.cursor = here;
    result
}

/// `EVAL`, with 256 bytes at `buffer` to hold the tokens.
pub fn eval(b: &mut Interpreter, buffer: u16) -> Step<Value> {
    let tokens = b.parenthesised(Interpreter::text)?;
    b.store_all(buffer.into(), tokens.iter().copied().chain([0]));
    elsewhere(b, Place { offset: buffer.into(), line: b.cursor.line }, |b| b.value())
}

pub fn crunch(b: &mut Interpreter) -> Step<Value> {
    let text = b.parenthesised(Interpreter::text)?;
    Ok(b.dialect.tokenise(&text).into())
}
