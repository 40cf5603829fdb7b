//! The host call on a 6800 or a 6803: the processor's registers to BASIC, and back.

use crate::cpu::m6800::{self, Flags};
use crate::firmware::basic::Basic;
use crate::firmware::basic::dialect::Dialect;
use crate::firmware::basic::host::{Host, Registers, Request};

/// Lets BASIC go on, and does what it asks of the processor. Names any feature that it lacks.
pub fn resume(
    basic: &mut Basic,
    dialect: &'static Dialect,
    cpu: &mut m6800::Registers,
    host: &mut dyn Host,
) -> Option<&'static str> {
    let (a, b, x, s, cc) = (cpu.a, cpu.b, cpu.x, cpu.sp.wrapping_add(1), cpu.cc.bits());
    let mut registers = Registers { a, b, x, s, cc, ..Registers::default() };
    let request = basic.resume(dialect, host, &mut registers);
    (cpu.a, cpu.b, cpu.x) = (registers.a, registers.b, registers.x);
    (cpu.sp, cpu.cc) = (registers.s.wrapping_sub(1), Flags::from_bits_truncate(registers.cc));
    match request {
        Request::Continue => {}
        Request::Call(routine) => {
            for byte in std::mem::replace(&mut cpu.pc, routine).to_le_bytes() {
                host.write(cpu.sp, byte);
                cpu.sp = cpu.sp.wrapping_sub(1);
            }
        }
        Request::Jump(address) => cpu.pc = address,
        Request::Missing(feature) => return Some(feature),
    }
    None
}
