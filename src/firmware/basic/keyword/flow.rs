//! Jumps, subroutines, conditions and error trapping.

use crate::firmware::basic::interpreter::Place;
use crate::firmware::basic::prelude::*;
use crate::firmware::basic::stack::Frame;

#[derive(Clone, Copy, PartialEq)]
pub enum Jump {
    Goto,
    Gosub,
}

/// Reads `GOTO` or `GOSUB`, which some dialects store as two tokens.
pub fn jump_word(b: &mut Interpreter) -> Step<Jump> {
    let split = b.accept("GO");
    if b.accept(if split { "TO" } else { "GOTO" }) {
        return Ok(Jump::Goto);
    }
    b.expect(if split { "SUB" } else { "GOSUB" })?;
    Ok(Jump::Gosub)
}

pub fn jump(b: &mut Interpreter, jump: Jump, line: u16) -> Step {
    if jump == Jump::Goto {
        return b.go_to(line);
    }
    b.skip_statement();
    b.gosub(line)
}

/// The first half of `GO TO` and `GO SUB`.
pub fn go(b: &mut Interpreter) -> Step {
    if b.accept("TO") {
        return goto(b);
    }
    b.expect("SUB")?;
    gosub(b)
}

pub fn goto(b: &mut Interpreter) -> Step {
    let line = b.line_number()?;
    b.go_to(line)
}

pub fn gosub(b: &mut Interpreter) -> Step {
    let line = b.line_number()?;
    jump(b, Jump::Gosub, line)
}

pub fn return_(b: &mut Interpreter) -> Step {
    let Some((Frame::Gosub { back }, outer)) =
        b.unwind(|frame| matches!(frame, Frame::Gosub { .. }))
    else {
        return Err(Error::RETURN_WITHOUT_GOSUB.into());
    };
    (b.state.stack, b.cursor) = (outer, back);
    Ok(())
}

pub fn on(b: &mut Interpreter) -> Step {
    if b.accept("ERROR") {
        return on_error(b);
    }
    let choice = b.byte()?;
    choose(b, choice)
}

/// Reads `GOTO` or `GOSUB` and a list of lines, and takes the one of that rank, from 1, if any.
pub fn choose(b: &mut Interpreter, choice: u8) -> Step {
    let word = jump_word(b)?;
    for rank in 1..=u8::MAX {
        let line = b.line_number()?;
        if rank == choice {
            return jump(b, word, line);
        }
        if !b.accept(",") {
            break;
        }
    }
    Ok(())
}

pub fn if_(b: &mut Interpreter) -> Step {
    let taken = b.once(|b| {
        let truth = !b.number()?.real().is_zero();
        ensure(b.accept("THEN") || matches!(b.word(), "GO" | "GOTO"), Error::SYNTAX)?;
        Ok((truth || find_else(b)).then(|| b.peek().is_ascii_digit()))
    })?;
    match taken {
        Some(true) => goto(b),
        Some(false) => b.statement(),
        None => Ok(()),
    }
}

/// Moves past the `ELSE` of the `IF` just read, or to the end of the line.
fn find_else(b: &mut Interpreter) -> bool {
    let mut inner = 0u32;
    for _ in 0..=u8::MAX {
        match b.next_word_in_line() {
            Some("IF") => inner += 1,
            Some("ELSE") if inner == 0 => return true,
            Some("ELSE") => inner -= 1,
            Some(_) => {}
            None => break,
        }
    }
    false
}

/// `REM`, and an `ELSE` that is met after its `THEN` part has run.
pub fn remark(b: &mut Interpreter) -> Step {
    b.skip_line();
    Ok(())
}

pub fn end(b: &mut Interpreter) -> Step {
    b.once(|b| b.dialect.system.reset(b))?;
    b.state.handling = false;
    b.stop(Mode::Ready);
    Ok(())
}

pub fn stop(b: &mut Interpreter) -> Step {
    b.stop(Mode::Break);
    Ok(())
}

pub fn cont(b: &mut Interpreter) -> Step {
    ensure(b.state.continuation != Place::NOWHERE, Error::CANNOT_CONTINUE)?;
    b.cursor = std::mem::take(&mut b.state.continuation);
    Ok(())
}

fn on_error(b: &mut Interpreter) -> Step {
    ensure(jump_word(b)? == Jump::Goto, Error::SYNTAX)?;
    let line = b.line_number()?;
    if line != 0 {
        b.find_line(line)?;
    }
    b.state.handler = line;
    if line == 0 && b.state.handling {
        // The handler gives up: the error is reported where it happened.
        b.cursor.line = b.state.error_line;
        return Err(b.state.error.into());
    }
    Ok(())
}

pub fn error(b: &mut Interpreter) -> Step {
    let number = b.byte()?;
    legal(number != 0)?;
    Err(Error(number).into())
}

pub fn resume(b: &mut Interpreter) -> Step {
    ensure(b.state.handling, Error::RESUME_WITHOUT_ERROR)?;
    let next = b.accept("NEXT");
    match b.line_number()? {
        0 => b.cursor = b.state.failed,
        line => b.go_to(line)?,
    }
    if next {
        if b.peek() != 0 || !b.next_line() {
            b.accept(":");
        }
        b.skip_statement();
    }
    (b.state.handling, b.state.error) = (false, Error(0));
    Ok(())
}

pub fn err(b: &mut Interpreter) -> Step<Value> {
    Ok(b.state.error.0.into())
}

pub fn erl(b: &mut Interpreter) -> Step<Value> {
    b.whole(b.state.error_line)
}

/// `WAIT address, mask[, inverted bits]`
pub fn wait(b: &mut Interpreter) -> Step {
    const POLL_CYCLES: u32 = 16;
    let (address, mask) = (b.address()?, b.then(Interpreter::byte)?);
    let inverted = b.further(Interpreter::byte)?.unwrap_or(0);
    b.repeat_while(|b| {
        b.charge(POLL_CYCLES);
        b.pause()?;
        Ok((b.read(address) ^ inverted) & mask == 0)
    })
}
