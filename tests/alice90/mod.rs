//! The Alice 90, with programs of our own. Only `corpus` needs the original ROM.

mod basic;
mod corpus;
mod hardware;
mod hooks;
mod tape;

use crate::support::{Core, Setup};

/// Where the RAM that the core exposes begins.
const RAM: usize = 0x3000;
/// Where test programs leave what they find.
const RESULT: usize = 0x9000;

/// An Alice at true speed, whose picture is the page alone.
fn alice(setup: Setup) -> Setup {
    setup.option("machine", "alice90").option("fast_load", "disabled").option("border", "none")
}

fn at_prompt(setup: Setup) -> Core {
    let mut core = alice(setup).load_nothing();
    core.run(100);
    core
}

fn peek(core: &Core, address: usize) -> u8 {
    core.ram()[address - RAM]
}

fn poke(core: &mut Core, address: usize, bytes: &[u8]) {
    core.ram_mut()[address - RAM..][..bytes.len()].copy_from_slice(bytes);
}

/// Runs until a program leaves `value` at [`RESULT`], and returns the frames that took.
#[track_caller]
fn await_result(core: &mut Core, value: u8) -> usize {
    core.run_until(8000, |core| peek(core, RESULT) == value)
}

fn assemble(origin: usize, source: &str) -> Vec<u8> {
    let text = format!("RESULT equ {RESULT}\n cpu 6803\n org {origin}\n{source}\n");
    crate::asm::assemble("test.asm", &text).unwrap_or_else(|error| panic!("{error}")).bytes
}
