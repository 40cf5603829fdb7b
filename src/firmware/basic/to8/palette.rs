//! `PALETTE`, as a statement and as a function.

use super::monitor;
use crate::firmware::basic::prelude::*;

/// The bit that lets the television's picture through when it is clear.
const OPAQUE: u16 = 0x1000;

/// Sets a palette entry to `(entry & keep) | set`, and gives it.
fn change_entry(b: &mut Interpreter, entry: u8, keep: u16, set: u16) -> Step<u16> {
    Ok(b.call(monitor::SETP, Registers { a: entry, x: keep, y: set, ..b.registers })?.x)
}

/// `PALETTE entry, colour[, transparent]`. A colour below 0 stands for its complement.
pub fn set(b: &mut Interpreter) -> Step {
    let (entry, colour) = (b.byte_up_to(15)?, b.then(Interpreter::integer)?);
    legal((-0x1000..0x1000).contains(&colour))?;
    let colour = colour.max(!colour) as u16;
    match b.further(Interpreter::byte)? {
        Some(0) => change_entry(b, entry, 0, colour | OPAQUE),
        Some(_) => change_entry(b, entry, 0, colour),
        None => change_entry(b, entry, OPAQUE, colour),
    }
    .map(drop)
}

pub fn get(b: &mut Interpreter) -> Step<Value> {
    let entry = b.parenthesised(|b| b.byte_up_to(15))?;
    let word = change_entry(b, entry, 0xFFFF, 0)?;
    let colour = (word % OPAQUE) as i16;
    Ok(if word & OPAQUE == 0 { !colour } else { colour }.into())
}
