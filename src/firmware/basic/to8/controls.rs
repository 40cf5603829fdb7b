//! The keyboard, the joysticks, the light pen and the mouse, and the forms of `INPUT`.

use super::monitor::{self, code};
use super::{editor, events, files, graphics, ram};
use crate::firmware::basic::dialect::CONSOLE;
use crate::firmware::basic::keyword::text::made;
use crate::firmware::basic::keyword::{flow, input};
use crate::firmware::basic::prelude::*;

/// How long a wait lets pass between two looks at a device.
pub const POLL_CYCLES: u32 = 1000;
const ZONES: u8 = 8;
const NO_ZONE: [i16; 4] = [1, 1, 0, 0];

/// The next key, or 0.
pub fn key(b: &mut Interpreter) -> Step<u8> {
    Ok(monitor::call(b, monitor::GETC, 0)?.b)
}

pub fn wait_for_key(b: &mut Interpreter) -> Step<u8> {
    b.repeat((), |b, ()| match key(b)? {
        0 => {
            b.charge(POLL_CYCLES);
            Ok(Turn::Again(()))
        }
        key => Ok(Turn::Done(key)),
    })
}

/// `INKEY$` alone sees a key that the test for the break key took.
pub fn inkey(b: &mut Interpreter) -> Step<Value> {
    let kept = b.once(|b| Ok(std::mem::take(&mut b.state.key)))?;
    let key = if kept == 0 { key(b)? } else { kept };
    if key == 0 { Ok(Text::EMPTY.into()) } else { made(b, &[key]) }
}

/// `INPUT$(count[, channel])`
pub fn input_text(b: &mut Interpreter) -> Step<Value> {
    b.expect("$")?;
    let (count, channel) =
        b.parenthesised(|b| Ok((b.byte()?, b.further(files::channel_number)?)))?;
    let text = b.repeat(Text::EMPTY, |b, mut text| {
        if text.len() >= count.into() {
            return Ok(Turn::Done(text));
        }
        let byte = match files::raw_byte(b, channel.unwrap_or(CONSOLE))? {
            Some(byte) => byte,
            None => wait_for_key(b)?,
        };
        text.push(byte);
        Ok(Turn::Again(text))
    })?;
    made(b, &text)
}

pub fn function_key(b: &mut Interpreter) -> Step<Value> {
    let number = b.parenthesised(|b| b.byte_up_to(10))?;
    legal(number != 0)?;
    made(b, &[0x8F + number])
}

/// `INPUT`, and the statements whose names start with it.
pub fn input(b: &mut Interpreter) -> Step {
    if b.accept("PEN") {
        read_pointer(b, PEN, true)
    } else if b.accept("MOUSE") {
        read_pointer(b, MOUSE, true)
    } else if b.accept("TURTLE") {
        let position = b.once(graphics::turtle::position)?;
        assign_point(b, position)
    } else if b.accept("WAIT") {
        input_wait(b)
    } else {
        files::choose_input(b)?;
        input::input(b)
    }
}

/// `INPUTWAIT line; seconds, ...` goes to the line if no answer comes in time.
fn input_wait(b: &mut Interpreter) -> Step {
    let line = b.line_number()?;
    b.expect(";")?;
    let seconds = b.byte()?;
    b.comma()?;
    b.write_word(ram::PATIENCE, (10 * u16::from(seconds)).max(1));
    events::install_timer(b);
    let outcome = b.attempt(input::input)?;
    b.write_word(ram::PATIENCE, 0);
    match outcome {
        Err(editor::TIMED_OUT) => b.go_to(line),
        other => Ok(other?),
    }
}

fn joystick(b: &mut Interpreter) -> Step<Registers> {
    let stick = b.parenthesised(|b| b.byte_up_to(1))?;
    b.call(monitor::JOYS, Registers { a: stick, ..b.registers })
}

pub fn stick(b: &mut Interpreter) -> Step<Value> {
    Ok(joystick(b)?.b.into())
}

pub fn strig(b: &mut Interpreter) -> Step<Value> {
    Ok(joystick(b)?.carry().into())
}

/// The monitor's calls for a pointing device.
#[derive(Clone, Copy)]
struct Pointer {
    position: u16,
    button: u16,
}

const PEN: Pointer = Pointer { position: monitor::GETL, button: monitor::LPIN };
const MOUSE: Pointer = Pointer { position: monitor::GEPE, button: monitor::PEIN };

pub fn ptrig(b: &mut Interpreter) -> Step<Value> {
    Ok(monitor::call(b, PEN.button, 0)?.carry().into())
}

/// `MTRIG(0)` is the left button, and 1 the right.
pub fn mtrig(b: &mut Interpreter) -> Step<Value> {
    let right = b.parenthesised(|b| b.byte_up_to(1))? == 1;
    let buttons = monitor::call(b, MOUSE.button, 0)?;
    Ok(if right { buttons.zero() } else { buttons.carry() }.into())
}

/// Where the pointer is, or (-1, -1); `None` if the wait for its button was broken off.
fn point(b: &mut Interpreter, pointer: Pointer, wait: bool) -> Step<Option<(i16, i16)>> {
    let pressed = !wait
        || b.repeat((), |b, ()| {
            if monitor::call(b, pointer.button, 0)?.carry() {
                return Ok(Turn::Done(true));
            }
            Ok(if key(b)? == code::BREAK { Turn::Done(false) } else { Turn::Again(()) })
        })?;
    if !pressed {
        b.break_statement();
        return Ok(None);
    }
    let seen = monitor::call(b, pointer.position, 0)?;
    Ok(Some(if seen.carry() { (-1, -1) } else { (seen.x as i16, seen.y as i16) }))
}

fn assign_point(b: &mut Interpreter, (x, y): (i16, i16)) -> Step {
    let first = b.variable()?;
    b.assign(first, &x.into())?;
    let second = b.then(Interpreter::variable)?;
    b.assign(second, &y.into())
}

fn read_pointer(b: &mut Interpreter, pointer: Pointer, wait: bool) -> Step {
    point(b, pointer, wait)?.map_or(Ok(()), |point| assign_point(b, point))
}

pub fn inpen(b: &mut Interpreter) -> Step {
    read_pointer(b, PEN, false)
}

pub fn inmouse(b: &mut Interpreter) -> Step {
    read_pointer(b, MOUSE, false)
}

fn zone_address(b: &Interpreter, zone: u8) -> u16 {
    ram::pen_zones(b) + 8 * u16::from(zone)
}

pub fn clear_zones(b: &mut Interpreter) {
    (0..ZONES).for_each(|zone| b.write_record(zone_address(b, zone), &NO_ZONE));
}

/// `PEN [n; [(x, y)-(x, y)], ...]` sets zones, or clears them.
pub fn pen(b: &mut Interpreter) -> Step {
    if b.at_end() {
        clear_zones(b);
        return Ok(());
    }
    b.list(|b| {
        let zone = b.byte_up_to(ZONES - 1)?;
        b.expect(";")?;
        let corners = b.optional(graphics::rectangle)?.unwrap_or(NO_ZONE);
        b.write_record(zone_address(b, zone), &corners);
        Ok(())
    })
}

/// `ON PEN` waits for the button, then takes the line of the zone pointed at, or the one after the
/// eighth. The monitor has the mouse stand in for the pen.
pub fn on_pen(b: &mut Interpreter) -> Step {
    let Some((x, y)) = point(b, PEN, true)? else { return Ok(()) };
    let zone = (0..ZONES).find(|&zone| {
        let corners = b.read_record::<[i16; 4]>(zone_address(b, zone));
        corners.is_some_and(|([left, top, right, bottom], _)| {
            (left..=right).contains(&x) && (top..=bottom).contains(&y)
        })
    });
    flow::choose(b, zone.unwrap_or(ZONES) + 1)
}
