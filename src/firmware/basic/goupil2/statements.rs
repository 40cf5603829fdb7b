//! The speaker, the ways out to machine code, and the dialect's forms of `DEF` and `FRE`.

use crate::firmware::basic::error::{Step, legal};
use crate::firmware::basic::host::Registers;
use crate::firmware::basic::interpreter::Interpreter;
use crate::firmware::basic::keyword::user;
use crate::firmware::basic::value::Value;
use crate::firmware::goupil2::symbols::{ENTRY_MONITOR, ENTRY_TONE};
use crate::output::CYCLES_PER_SECOND;

const BELL: u8 = 0x07;
/// The lowest pitch whose half period the timer can count.
const LOWEST_PITCH: i16 = 8;

pub fn beep(b: &mut Interpreter) -> Step {
    b.print(&[BELL])
}

/// `SOUND hertz, hundredths of a second`. A pitch of 0 is a rest.
pub fn sound(b: &mut Interpreter) -> Step {
    let (hertz, length) = (b.integer()?, b.then(Interpreter::byte)?);
    legal(hertz == 0 || hertz >= LOWEST_PITCH)?;
    let half_period = (CYCLES_PER_SECOND + hertz as u32).checked_div(2 * hertz as u32).unwrap_or(0);
    if length > 0 {
        b.call(ENTRY_TONE, Registers { b: length, x: half_period as u16, ..b.registers })?;
    }
    Ok(())
}

/// `EXEC address`
pub fn exec(b: &mut Interpreter) -> Step {
    let address = b.address()?;
    b.call(address, b.registers).map(drop)
}

/// `MON`
pub fn monitor(b: &mut Interpreter) -> Step {
    b.leave(ENTRY_MONITOR, b.registers)
}

/// `DEF FN`
pub fn define(b: &mut Interpreter) -> Step {
    b.expect("FN")?;
    user::define(b)
}

/// `FRE(0)` is the free memory, and `FRE("")` the free string space.
pub fn free(b: &mut Interpreter) -> Step<Value> {
    let bytes = match b.parenthesised(Interpreter::value)? {
        Value::Text(_) => b.collect_strings(),
        Value::Number(_) => b.free_memory(),
    };
    b.whole(bytes)
}
