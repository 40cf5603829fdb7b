//! S-record programs: placing them in memory, and finding where they start.

use std::ops::Range;

use super::board::Board;
use super::memory::{Firmware, NOTHING, Ram};
use crate::media::{Program, Shelf};

/// Where MIKBUG keeps the address for its G command, and where most of its programs start.
const MIKBUG_PC: u16 = 0xA048;
const USUAL_ENTRY: u16 = 0x0100;
/// MIKBUG's routines for a character in, a character out and a string out.
const MIKBUG_CONSOLE: [u16; 3] = [0xE1AC, 0xE1D1, 0xE07E];
const JMP: u8 = 0x7E;
const JSR: u8 = 0xBD;
/// An SWTPC's ports and the gap after them, and the data register of its console.
const SWTPC_PORTS: Range<u16> = 0x8000..0xA000;
const SWTPC_DATA: u16 = 0x8005;

/// Every byte of every program with its address, in the order of loading.
fn bytes(shelf: &Shelf) -> impl Iterator<Item = (u16, u8)> {
    let segments = shelf.programs().flat_map(|Program { segments, .. }| segments);
    segments.flat_map(|(start, bytes)| (*start..=u16::MAX).zip(bytes.iter().copied()))
}

pub fn entry(shelf: &Shelf) -> Option<u16> {
    let loaded =
        |address| bytes(shelf).filter(|&(at, _)| at == address).last().map(|(_, byte)| byte);
    let for_mikbug = || Some(u16::from_be_bytes([loaded(MIKBUG_PC)?, loaded(MIKBUG_PC + 1)?]));
    let given = shelf.programs().filter_map(|program| program.entry).last();
    given
        .or_else(for_mikbug)
        .filter(|&entry| entry != 0)
        .or_else(|| loaded(USUAL_ENTRY).map(|_| USUAL_ENTRY))
}

/// Returns the lowest and the highest address loaded, and the entry or zero.
pub fn load(board: &mut Board) -> Option<[u16; 3]> {
    let Board { memory, ports, .. } = board;
    let addresses = || bytes(&ports.shelf).map(|(address, _)| address);
    let loaded = [addresses().min()?, addresses().max()?, entry(&ports.shelf).unwrap_or(0)];
    let mut fits = true;
    for (address, byte) in bytes(&ports.shelf) {
        memory.write(address, byte);
        fits &= memory.read(address) == byte;
    }
    memory.set_gap(memory.fitting().firmware == Firmware::BuiltIn && is_for_swtpc(&ports.shelf));
    if memory.fitting().ram != Ram::Kb64 {
        ports.notice = Some("Programs for MIKBUG need 64 KB: see the Goupil 2's Memory option.");
    } else if !fits {
        ports.notice =
            Some("Part of this program lies where the Goupil 2 has no RAM, and was not loaded.");
    }
    Some(loaded)
}

/// MIKBUG has its own port from 8000, so what calls it and loads nothing there expects no RAM.
fn is_for_swtpc(shelf: &Shelf) -> bool {
    let segments = shelf.programs().flat_map(|program| &program.segments);
    let is_call = |code: &[u8]| {
        matches!(code[0], JMP | JSR)
            && MIKBUG_CONSOLE.contains(&u16::from_be_bytes([code[1], code[2]]))
    };
    segments.flat_map(|(_, code)| code.windows(3)).any(is_call)
        && !bytes(shelf).any(|(at, _)| SWTPC_PORTS.contains(&at))
}

/// A program that prints through SWTPC's port would seem to hang. It is known by its having changed
/// the data register, and none of the RAM that follows.
pub fn explain_silence(board: &mut Board) {
    let is_changed = |address| board.memory.read(address) != NOTHING;
    let has_program = board.ports.shelf.programs().next().is_some();
    if has_program && is_changed(SWTPC_DATA) && !(SWTPC_DATA + 3..SWTPC_PORTS.end).any(is_changed) {
        board.ports.notice =
            Some("This program drives an SWTPC's serial port, which the Goupil 2 does not have.");
    }
}
