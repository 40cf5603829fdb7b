//! `FOR` and `DO` loops.

use crate::firmware::basic::dialect::Family;
use crate::firmware::basic::interpreter::Place;
use crate::firmware::basic::number::{Kind, Number};
use crate::firmware::basic::prelude::*;
use crate::firmware::basic::stack::Frame;
use crate::firmware::basic::variables::Variable;

pub fn for_(b: &mut Interpreter) -> Step {
    let (variable, first) = b.once(|b| {
        let name = b.name()?;
        let variable = b.simple_variable(&name)?;
        ensure(variable.kind < Kind::Double, Error::TYPE_MISMATCH)?;
        b.expect("=")?;
        let first = b.value()?;
        b.assign(variable, &first)?;
        Ok((variable, first.number()?.convert(variable.kind)?))
    })?;
    b.expect("TO")?;
    let limit = b.number()?;
    let step = if b.accept("STEP") { b.number()? } else { 1.into() };
    let (limit, step) = (b.converted(limit, variable.kind)?, b.converted(step, variable.kind)?);
    if let Some((_, outer)) = b.unwind(|frame| counts_with(frame, Some(variable))) {
        b.state.stack = outer;
    }
    let body = b.cursor;
    if b.dialect.family == Family::Extended {
        pass_next(b, body)?;
        if finished(first, limit, step) {
            return if b.accept(",") { next(b) } else { Ok(()) };
        }
        b.cursor = body;
    }
    let stored =
        |number: Number| std::array::from_fn(|at| number.bytes().get(at).copied().unwrap_or(0));
    b.push(Frame::For { body, variable, limit: stored(limit), step: stored(step) })
}

/// Whether `frame` is the loop of that variable, or any `FOR` loop if none is named.
fn counts_with(frame: &Frame, named: Option<Variable>) -> bool {
    matches!(frame, Frame::For { variable, .. } if named.is_none_or(|named| named == *variable))
}

/// A loop ends when its variable is on the side of the limit that the step leads to.
fn finished(value: Number, limit: Number, step: Number) -> bool {
    value.real().cmp(&limit.real()) == step.real().cmp(&Number::from(0).real())
}

pub fn next(b: &mut Interpreter) -> Step {
    b.repeat_while(|b| {
        let named = b.optional(Interpreter::variable)?;
        let found = b.unwind(|frame| counts_with(frame, named));
        let Some((Frame::For { body, variable, limit, step }, outer)) = found else {
            return Err(Error::NEXT_WITHOUT_FOR.into());
        };
        let [limit, step] = [limit, step].map(|bytes| Number::from_bytes(variable.kind, &bytes));
        let value = b.fetch(variable);
        let value = b.operate("+", &value, &step.into())?;
        b.assign(variable, &value)?;
        if finished(value.number()?, limit, step) {
            b.state.stack = outer;
            return Ok(b.accept(","));
        }
        b.cursor = body;
        Ok(false)
    })
}

/// Moves just past the part of a `NEXT` that closes the loop whose body starts at `body`.
fn pass_next(b: &mut Interpreter, body: Place) -> Step {
    b.cursor = body;
    let mut open = 1u32;
    while let Some(word) = b.next_word() {
        match word {
            "FOR" => open += 1,
            "RESUME" => _ = b.accept("NEXT"),
            "NEXT" => loop {
                _ = b.name();
                open -= 1;
                if open == 0 {
                    return Ok(());
                }
                if !b.accept(",") {
                    break;
                }
            },
            _ => {}
        }
    }
    b.cursor = body;
    Err(Error::FOR_WITHOUT_NEXT.into())
}

/// Moves just past the `LOOP` that closes the loop whose body starts at `body`.
fn pass_loop(b: &mut Interpreter, body: Place) -> Step {
    b.cursor = body;
    let mut open = 1u32;
    while let Some(word) = b.next_word() {
        open = open + u32::from(word == "DO") - u32::from(word == "LOOP");
        if open == 0 {
            return Ok(());
        }
    }
    b.cursor = body;
    Err(Error::DO_WITHOUT_LOOP.into())
}

pub fn do_(b: &mut Interpreter) -> Step {
    let body = b.cursor;
    pass_loop(b, body)?;
    b.cursor = body;
    // A loop that was left by a jump must not pile up frames.
    if let Some((_, outer)) =
        b.unwind(|frame| matches!(frame, Frame::Do { body: other } if *other == body))
    {
        b.state.stack = outer;
    }
    b.push(Frame::Do { body })
}

pub fn loop_(b: &mut Interpreter) -> Step {
    let Some((Frame::Do { body }, _)) = b.unwind(|frame| matches!(frame, Frame::Do { .. })) else {
        return Err(Error::LOOP_WITHOUT_DO.into());
    };
    b.cursor = body;
    Ok(())
}

/// `EXIT [levels]`
pub fn exit(b: &mut Interpreter) -> Step {
    let levels = b.optional(Interpreter::byte)?.unwrap_or(1);
    let mut left = None;
    for _ in 0..levels {
        let found = b.unwind(|frame| !matches!(frame, Frame::Gosub { .. }));
        let (frame, outer) = found.ok_or(Error::CANNOT_EXIT)?;
        (left, b.state.stack) = (Some(frame), outer);
    }
    match left {
        Some(Frame::Do { body }) => pass_loop(b, body),
        Some(Frame::For { body, .. }) => {
            pass_next(b, body)?;
            if b.accept(",") { next(b) } else { Ok(()) }
        }
        _ => Ok(()),
    }
}
