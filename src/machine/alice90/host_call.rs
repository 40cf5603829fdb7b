//! The device through which the built-in ROM reaches the BASIC interpreter. It hears writes to a
//! few addresses of that ROM, and is absent under the original.

use super::Alice90;
use super::board::ROM;
use super::bus::Bus;
use crate::firmware::alice90::{HOST_COLD, HOST_MISSING, HOST_RESUME, HOST_WARM, MISSING};
use crate::firmware::basic::alice90::DIALECT;
use crate::firmware::basic::host::{Host, Start};
use crate::machine::m6800_basic;

/// BASIC goes on after what it lacks, so the advice to get the original stays for a while.
const ADVICE_FRAMES: u8 = 250;

#[derive(Clone, Copy)]
pub enum HostCall {
    Start(Start),
    Resume,
    /// The CPU has come to a part of the ROM where we have nothing.
    Missing,
}

impl HostCall {
    pub fn at(address: u16) -> Option<Self> {
        match address {
            HOST_COLD => Some(Self::Start(Start::Cold)),
            HOST_WARM => Some(Self::Start(Start::Warm)),
            HOST_RESUME => Some(Self::Resume),
            HOST_MISSING => Some(Self::Missing),
            _ => None,
        }
    }
}

impl Host for Bus<'_> {
    fn read(&mut self, address: u16) -> u8 {
        self.peek(address)
    }

    fn write(&mut self, address: u16, value: u8) {
        self.poke(address, value);
    }

    fn idle(&mut self, cycles: u32) -> u32 {
        let passed = cycles.min(self.deadline.saturating_sub(self.now));
        self.now += passed;
        passed
    }
}

impl Alice90 {
    /// Serves a call made at `now`, and returns the time at which the CPU goes on.
    pub(super) fn serve(&mut self, call: HostCall, now: u32) -> u32 {
        match call {
            // A program's own stray store is no call.
            _ if usize::from(self.state.cpu.registers.pc) < ROM.start => {}
            HostCall::Start(start) => self.basic.start(start),
            HostCall::Resume => return self.resume_basic(now),
            HostCall::Missing => {
                let cpu = &mut self.state.cpu.registers;
                log::warn!("the built-in ROM has nothing at ${:04X}", cpu.pc.wrapping_sub(3));
                cpu.pc = MISSING;
                self.state.advice_frames = ADVICE_FRAMES;
            }
        }
        now
    }

    fn resume_basic(&mut self, now: u32) -> u32 {
        let deadline = self.board.deadline(now);
        let mut bus = Bus { board: &mut self.board, now, deadline };
        let cpu = &mut self.state.cpu.registers;
        if let Some(feature) = m6800_basic::resume(&mut self.basic, &DIALECT, cpu, &mut bus) {
            log::warn!("the built-in BASIC lacks {feature}");
            self.state.advice_frames = ADVICE_FRAMES;
        }
        // A POKE to the device's own addresses is no call.
        bus.board.host_call = None;
        bus.now
    }
}
