//! The monitor's calls and variables, and the hardware registers that BASIC touches itself.

use crate::firmware::basic::prelude::*;

pub const BOOT: u16 = 0xE007;
pub const FORMAT: u16 = 0xE00A;
pub const PUTC: u16 = 0xE803;
pub const GETC: u16 = 0xE806;
pub const DRAW: u16 = 0xE80C;
pub const PLOT: u16 = 0xE80F;
pub const RSCO: u16 = 0xE812;
pub const K7CO: u16 = 0xE815;
pub const GETL: u16 = 0xE818;
pub const LPIN: u16 = 0xE81B;
pub const NOTE: u16 = 0xE81E;
pub const GETP: u16 = 0xE821;
pub const GETS: u16 = 0xE824;
pub const JOYS: u16 = 0xE827;
pub const DKCO: u16 = 0xE82A;
pub const MENU: u16 = 0xE82D;
pub const KBIN: u16 = 0xE830;
pub const SETP: u16 = 0xEC00;
pub const GEPE: u16 = 0xEC06;
pub const PEIN: u16 = 0xEC09;

pub const PLANE: u16 = 0x6016;
pub const STATUS: u16 = 0x6019;
/// Points at the cursor's row in a table that says, by a zero, which rows run on into the next.
pub const ROW_POINTER: u16 = 0x601A;
pub const ROW: u16 = 0x601B;
pub const TOP_ROW: u16 = 0x601D;
pub const BOTTOM_ROW: u16 = 0x601F;
pub const COLUMN: u16 = 0x6020;
pub const TIMEPT: u16 = 0x6027;
pub const K7_OPC: u16 = 0x6029;
pub const RS_OPC: u16 = 0x602B;
pub const USERAF: u16 = 0x602D;
pub const TEMPO: u16 = 0x6031;
pub const DUREE: u16 = 0x6033;
pub const TIMBRE: u16 = 0x6035;
pub const OCTAVE: u16 = 0x6036;
pub const FORME: u16 = 0x6038;
pub const ATTRIBUTES: u16 = 0x6039;
/// Which attributes outlast a jump of the cursor in page mode.
pub const LASTING: u16 = 0x603A;
pub const COLOUR: u16 = 0x603B;
pub const CHDRAW: u16 = 0x6041;
pub const LAST_PAGE: u16 = 0x6047;
pub const DK_OPC: u16 = 0x6048;
pub const DK_DRV: u16 = 0x6049;
pub const DK_TRK: u16 = 0x604A;
pub const DK_SEC: u16 = 0x604C;
pub const DK_NUM: u16 = 0x604D;
pub const DK_STA: u16 = 0x604E;
pub const DK_BUF: u16 = 0x604F;
pub const DENSITY: u16 = 0x6058;
pub const KEY_READ: u16 = 0x605E;
pub const SCREEN_MODE: u16 = 0x605F;
pub const KEY_WRITE: u16 = 0x6067;
pub const DATE: u16 = 0x607C;
pub const AUTOMATIC: u16 = 0x607F;
pub const DISK_PRESENT: u16 = 0x6080;
pub const SYSTEM_COPY: u16 = 0x6081;
const FITTINGS: u16 = 0x60CD;
pub const PTGENE: u16 = 0x60CF;

/// The bit of `STATUS` that sends timer interrupts to `TIMEPT`.
pub const USER_TIMER: u8 = 0x20;

/// The port whose bit `SHOWS_SHAPES` puts the plane of shapes at $4000.
pub const PORT: u16 = 0xE7C3;
pub const SHOWS_SHAPES: u8 = 0x01;
pub const TAPE_CONTROL: u16 = 0xE7CA;
pub const DATA_PAGE: u16 = 0xE7E5;
pub const SYSTEM: u16 = 0xE7E7;

/// The control codes of `PUTC` and `GETC`.
pub mod code {
    pub const STOP: u8 = 0x02;
    pub const BREAK: u8 = 0x03;
    pub const BELL: u8 = 0x07;
    pub const LEFT: u8 = 0x08;
    pub const RIGHT: u8 = 0x09;
    pub const DOWN: u8 = 0x0A;
    pub const UP: u8 = 0x0B;
    pub const CLEAR: u8 = 0x0C;
    pub const ENTER: u8 = 0x0D;
    pub const CURSOR_ON: u8 = 0x11;
    pub const CURSOR_OFF: u8 = 0x14;
    pub const ACCENT: u8 = 0x16;
    pub const CLEAR_LINE: u8 = 0x18;
    pub const ESCAPE: u8 = 0x1B;
    pub const INSERT: u8 = 0x1C;
    pub const DELETE: u8 = 0x1D;
    pub const HOME: u8 = 0x1E;
    pub const POSITION: u8 = 0x1F;
    pub const RUB_OUT: u8 = 0x7F;
}

/// Calls a routine whose only argument, if any, is in B.
pub fn call(b: &mut Interpreter, routine: u16, argument: u8) -> Step<Registers> {
    b.call(routine, Registers { b: argument, ..b.registers })
}

/// Calls a routine that takes a point.
pub fn call_at(b: &mut Interpreter, routine: u16, (x, y): (i16, i16)) -> Step<Registers> {
    b.call(routine, Registers { x: x as u16, y: y as u16, ..b.registers })
}

/// Sends bytes to the screen, whatever the current channel.
pub fn show(b: &mut Interpreter, bytes: &[u8]) -> Step {
    b.each(bytes.len(), |b, index| call(b, PUTC, bytes[index]).map(drop))
}

/// Reads a variable that a later call may change.
pub fn variable(b: &mut Interpreter, address: u16) -> Step<u8> {
    b.once(|b| Ok(b.read(address)))
}

/// Whether our monitor found a Quick Disk drive as it started.
pub fn has_quick_disk(b: &mut Interpreter) -> bool {
    b.read(FITTINGS) & 0x01 != 0
}

/// The number of text columns in the current screen mode.
pub fn columns(b: &mut Interpreter) -> u8 {
    if b.read(SCREEN_MODE) & 0x80 != 0 { 80 } else { 40 }
}
