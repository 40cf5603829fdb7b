//! The host call: how the built-in firmware's ROM banks reach BASIC and Extramon.

use super::To8;
use super::board::Board;
use super::bus::Bus;
use super::memory::{LowMemory, PAGE};
use crate::cpu::m6809::M6809;
use crate::firmware::basic::host::{Host, Registers, Request, Start};
use crate::firmware::basic::to8::{BASIC_1, BASIC_512, Location, locate, rom};

const MONITOR: u16 = 0xE000;

/// Acts on the host call that the CPU has just made.
pub fn serve(machine: &mut To8) {
    let To8 { core, basic, extramon, board, .. } = machine;
    let cpu = &mut core.cpu;
    let from = cpu.pc.wrapping_sub(rom::CALL_LENGTH);
    let bank = match board.low_memory() {
        LowMemory::Bank(bank) if usize::from(from) < rom::BANK_SIZE => Some(bank),
        _ if from >= MONITOR => None,
        _ => return, // a program's own write to ROM, which does nothing
    };
    let mut host = Lent { board, now: core.now };
    if from == rom::RETURNED {
        cpu.cc = host.read(cpu.s);
        cpu.s = cpu.s.wrapping_add(1);
    }
    let mut registers = registers_of(cpu);
    let request = match (bank, from) {
        // A boot sector is tried with Extramon's bank in place, and so is the restart if it fails.
        (Some(rom::EXTRAMON), rom::COLD | rom::WARM) => {
            host.write(rom::BASIC_512.into(), 0);
            Request::Jump(from)
        }
        (Some(rom::EXTRAMON), rom::LIBRARY | rom::GATE | rom::RETURNED) => {
            if from == rom::LIBRARY {
                extramon.enter();
            }
            extramon.resume(basic, &mut host, &mut registers)
        }
        (Some(rom::BASIC_512 | rom::BASIC_1), rom::COLD | rom::WARM) => {
            basic.start(if from == rom::COLD { Start::Cold } else { Start::Warm });
            Request::Continue
        }
        (Some(bank @ (rom::BASIC_512 | rom::BASIC_1)), rom::GATE | rom::RETURNED) => {
            let dialect = if bank == rom::BASIC_1 { &BASIC_1 } else { &BASIC_512 };
            basic.resume(dialect, &mut host, &mut registers)
        }
        // There is nothing here to run. The CPU stays, so that the message does too.
        _ => {
            if !std::mem::replace(&mut core.needs_original_firmware, true) {
                log::warn!(
                    "the program jumped to ${from:04X} in ROM (bank {bank:?}), where the built-in firmware has nothing"
                );
            }
            host.idle(u32::MAX);
            Request::Jump(from)
        }
    };
    let Registers { a, b, x, y, u, s, dp, cc } = registers;
    (cpu.a, cpu.b, cpu.x, cpu.y, cpu.u, cpu.s, cpu.dp, cpu.cc) = (a, b, x, y, u, s, dp, cc);
    cpu.pc = match request {
        Request::Continue => rom::GATE,
        Request::Jump(address) => address,
        Request::Call(address) => {
            // Some code run by `EXEC` pulls one address too many, which the original survives.
            // BASIC sets S afresh, so a spare copy does no harm.
            let copies = if bank == Some(rom::EXTRAMON) { 1 } else { 2 };
            for byte in [rom::RETURN.to_le_bytes(); 2].into_iter().take(copies).flatten() {
                cpu.s = cpu.s.wrapping_sub(1);
                host.write(cpu.s, byte);
            }
            address
        }
        Request::Missing(feature) => {
            log::warn!("the built-in firmware lacks {feature}");
            core.needs_original_firmware = true;
            rom::GATE
        }
    };
    core.now = host.now;
}

fn registers_of(&M6809 { a, b, x, y, u, s, dp, cc, .. }: &M6809) -> Registers {
    Registers { a, b, x, y, u, s, dp, cc }
}

/// The board, lent to the interpreter.
struct Lent<'a> {
    board: &'a mut Board,
    now: u32,
}

impl Lent<'_> {
    fn bus(&mut self) -> Bus<'_> {
        Bus { board: self.board, now: self.now, deadline: self.now }
    }
}

impl Host for Lent<'_> {
    fn read(&mut self, address: u16) -> u8 {
        self.bus().peek(address)
    }

    fn write(&mut self, address: u16, value: u8) {
        // A POKE there must not pass for a host call.
        if address != rom::HOST_CALL {
            self.bus().poke(address, value);
        }
    }

    fn idle(&mut self, cycles: u32) -> u32 {
        let passed = cycles.min(self.board.deadline(self.now).saturating_sub(self.now));
        self.now += passed;
        passed
    }

    fn load(&mut self, offset: u32) -> u8 {
        match locate(offset) {
            Location::Address(address) => self.read(address),
            Location::Ram(index) => self.board.memory.ram()[index],
        }
    }

    fn store(&mut self, offset: u32, value: u8) {
        match locate(offset) {
            Location::Address(address) => self.write(address, value),
            Location::Ram(index) => {
                if index / PAGE == usize::from(self.board.chips.gate_array.shown_page()) {
                    self.board.draw_until(self.now);
                }
                self.board.memory.ram_mut()[index] = value;
            }
        }
    }
}
