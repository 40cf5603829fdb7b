//! What is looked at between statements: the keyboard, `ON KEY` and `ON INTERVAL`.

use super::monitor::{self, code};
use super::{controls, ram};
use crate::firmware::basic::keyword::flow::{self, Jump};
use crate::firmware::basic::keyword::text::character_code;
use crate::firmware::basic::prelude::*;

const INC: u8 = 0x7C;
const JMP: u8 = 0x7E;
const RTS: u8 = 0x39;

#[derive(Clone, Copy, Default, BorshSerialize, BorshDeserialize)]
struct Handler {
    /// 0 if there is none.
    line: u16,
    returns: bool,
}

#[derive(Default, BorshSerialize, BorshDeserialize)]
struct Events {
    /// First, so that each statement need only look at one byte.
    timing: bool,
    /// The last count of ticks that was seen.
    seen: u8,
    /// In tenths of a second.
    period: u16,
    left: u16,
    interval: Handler,
    keys: [(u8, Handler); 10],
}

fn change<T>(b: &mut Interpreter, change: impl FnOnce(&mut Events) -> T) -> T {
    let mut events = b.read_record(ram::EVENTS).map(|(events, _)| events).unwrap_or_default();
    let result = change(&mut events);
    b.write_record(ram::EVENTS, &events);
    result
}

pub fn forget(b: &mut Interpreter) {
    b.write_record(ram::EVENTS, &Events::default());
}

/// Has the timer's interrupt count tenths of a second. The handler is in RAM, since machine code
/// may map anything over BASIC's bank.
pub fn install_timer(b: &mut Interpreter) {
    for (at, opcode, address) in [(0, INC, ram::TICKS), (3, JMP, monitor::KBIN)] {
        b.write(ram::TIMER_HANDLER + at, opcode);
        b.write_word(ram::TIMER_HANDLER + at + 1, address);
    }
    b.write_word(monitor::TIMEPT, ram::TIMER_HANDLER);
}

pub fn reset(b: &mut Interpreter) {
    if b.is_banked() {
        install_timer(b);
        b.write(ram::BREAK_HOOK, RTS);
    } else {
        // Programs for BASIC 1.0 may load over the handler's place, so only `INPUTWAIT` uses it.
        b.write_word(monitor::TIMEPT, monitor::KBIN);
    }
    let status = b.read(monitor::STATUS);
    b.write(monitor::STATUS, status | monitor::USER_TIMER);
    forget(b);
}

/// Whether the break key was pressed. May also send the program to an event's line.
pub fn interrupted(b: &mut Interpreter) -> Step<bool> {
    let typed = b.once(|b| {
        let watched = !b.is_banked() || b.read(ram::BREAK_HOOK) == RTS;
        Ok(watched && b.read(monitor::KEY_READ) != b.read(monitor::KEY_WRITE))
    })?;
    let mut handler = None;
    if typed {
        let mut key = monitor::call(b, monitor::GETC, 0)?.b;
        if key == code::STOP {
            b.state.key = 0;
            key = if controls::wait_for_key(b)? == code::BREAK { code::BREAK } else { 0 };
        }
        if key == code::BREAK {
            return Ok(true);
        }
        let trap = change(b, |events| {
            events.keys.into_iter().find(|&(code, to)| code == key && to.line != 0)
        });
        handler = trap.map(|(_, handler)| handler);
        b.state.key = if handler.is_some() { 0 } else { key };
    }
    if handler.is_none() && b.read(ram::EVENTS) != 0 {
        handler = interval_due(b);
    }
    match handler.filter(|handler| handler.line != 0 && !b.cursor.is_direct()) {
        Some(Handler { line, returns: true }) => b.gosub(line)?,
        Some(Handler { line, .. }) => b.go_to(line)?,
        None => {}
    }
    Ok(false)
}

fn interval_due(b: &mut Interpreter) -> Option<Handler> {
    let now = b.read(ram::TICKS);
    change(b, |events| {
        let passed = now.wrapping_sub(std::mem::replace(&mut events.seen, now));
        events.left = events.left.saturating_sub(passed.into());
        (passed > 0 && events.left == 0).then(|| {
            events.left = events.period;
            events.interval
        })
    })
}

fn handler(b: &mut Interpreter) -> Step<Handler> {
    let returns = flow::jump_word(b)? == Jump::Gosub;
    Ok(Handler { returns, line: b.line_number()? })
}

/// `ON`, with the forms that only this machine has.
pub fn on(b: &mut Interpreter) -> Step {
    if b.accept("PEN") {
        controls::on_pen(b)
    } else if b.accept("INTERVAL") {
        b.expect("=")?;
        let period = b.address()?;
        legal(period != 0)?;
        let interval = handler(b)?;
        change(b, |events| {
            (events.period, events.left, events.interval) = (period, period, interval)
        });
        Ok(())
    } else if b.accept("KEY") {
        on_key(b)
    } else {
        flow::on(b)
    }
}

fn on_key(b: &mut Interpreter) -> Step {
    b.expect("=")?;
    let key = character_code(b)?;
    let handler = handler(b)?;
    change(b, |events| {
        let slot = events.keys.iter().position(|&(code, _)| code == key);
        let slot = slot.or(events.keys.iter().position(|(_, handler)| handler.line == 0));
        events.keys[slot.ok_or(Error::OUT_OF_MEMORY)?] = (key, handler);
        Ok(())
    })
}

/// Reads `ON` or `OFF`.
pub fn switch(b: &mut Interpreter) -> Step<bool> {
    if b.accept("ON") { Ok(true) } else { b.expect("OFF").map(|()| false) }
}

/// `INTERVAL ON` and `INTERVAL OFF`
pub fn interval(b: &mut Interpreter) -> Step {
    let (timing, now) = (switch(b)?, b.read(ram::TICKS));
    change(b, |events| (events.timing, events.seen, events.left) = (timing, now, events.period));
    Ok(())
}
