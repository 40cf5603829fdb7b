//! The host-call device, through which our monitor runs BASIC.

use super::board::Board;
use super::memory::ROM;
use crate::cpu::m6800::Registers;
use crate::firmware::basic::Basic;
use crate::firmware::basic::goupil2::DIALECT;
use crate::firmware::basic::host::{Host, Start};
use crate::firmware::goupil2::symbols::{HOST_COLD, HOST_WARM};
use crate::machine::m6800_basic;

impl Host for Board {
    fn read(&mut self, address: u16) -> u8 {
        self.peek(address)
    }

    fn write(&mut self, address: u16, value: u8) {
        self.poke(address, value);
    }

    fn idle(&mut self, cycles: u32) -> u32 {
        self.wait(cycles)
    }
}

/// The processor has just written to `address`.
pub fn serve(address: u16, basic: &mut Basic, cpu: &mut Registers, board: &mut Board) {
    match address {
        // A program's stray store is no call.
        _ if usize::from(cpu.pc) < ROM.start => {}
        HOST_COLD => basic.start(Start::Cold),
        HOST_WARM => basic.start(Start::Warm),
        // This dialect has no original, and so lacks nothing.
        _ => _ = m6800_basic::resume(basic, &DIALECT, cpu, board),
    }
    // A POKE to the device is not a call, and must not outlive the frame.
    board.host_call = None;
}
