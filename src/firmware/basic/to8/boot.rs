//! The boot sector, which BASIC looks for as it starts.

use super::files::disk::Drive;
use super::{monitor, ram, rom};
use crate::firmware::basic::prelude::*;

/// Where BASIC 512 leaves the stack for a boot sector.
const STACK: u16 = 0x9FFA;
/// Where a sector says that it is for BASIC 512.
const MARK: u16 = 0x78;
const QUICK_BOOT_TRACK: u8 = 7;

/// Starts the disk's boot sector: always in BASIC 1.0, and in BASIC 512 if it asks for that. If the
/// sector is no good, the monitor starts BASIC again with the disk marked absent.
pub fn from_disk(b: &mut Interpreter) -> Step {
    if monitor::variable(b, monitor::DISK_PRESENT)? == 0 {
        return Ok(());
    }
    let mut registers = b.registers;
    if b.is_banked() {
        let asks = b.attempt(|b| {
            let track = if monitor::has_quick_disk(b) { QUICK_BOOT_TRACK } else { 0 };
            Drive(0).read(b, (track, 1), ram::SCRATCH)?;
            Ok(b.read_array(ram::SCRATCH + MARK) == *b"BASIC2")
        })?;
        if asks != Ok(true) {
            return Ok(());
        }
        b.write(monitor::DATA_PAGE, 2);
        b.write(rom::EXTRAMON.into(), 0); // the address selects the bank
        registers.s = STACK;
    }
    b.leave(monitor::BOOT, registers)
}
