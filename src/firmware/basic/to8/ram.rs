//! Where BASIC and Extramon keep things in RAM. Extramon's variables have their documented names
//! and addresses. The rest is ours, placed where the original has data of its own, which software
//! therefore leaves alone.

use crate::firmware::basic::interpreter::Interpreter;

pub const VALTYP: u16 = 0x6105;
pub const FAC: u16 = 0x614E;
/// BASIC 1.0 has its accumulator here instead.
pub const FAC_1: u16 = 0x6155;
pub const ARG: u16 = 0x6159;
pub const DEBZON: u16 = 0x616B;
pub const EOFFLG: u16 = 0x6178;
pub const DPWID: u16 = 0x617A;
pub const NBANK: u16 = 0x618C;
pub const VERFLG: u16 = 0x618D;
pub const NAMSEC: u16 = 0x618E;
pub const NAMSLT: u16 = 0x618F;
pub const CARCOU: u16 = 0x6196;
pub const SECBUF: u16 = 0x6197;
pub const FATPTR: u16 = 0x6199;
pub const SWPFLG: u16 = 0x619D;
pub const COULEUR: u16 = 0x619F;
pub const TRATYP: u16 = 0x61A0;
/// The graphic cursor, then the window: left, top, right and bottom. All are words.
pub const XXXX: u16 = 0x61A1;
pub const XL: u16 = 0x61A5;
pub const X0COD: u16 = 0x61D6;
pub const PASSCD: u16 = 0x61DB;
pub const LSTBYT: u16 = 0x61DC;
pub const DEFTXT: u16 = 0x61E0;
pub const FILFLG: u16 = 0x61EF;
pub const AXEV: u16 = 0x61F0;
pub const CAMFLG: u16 = 0x61F2;
pub const ALPHA1: u16 = 0x61F3;
/// The monitor's table of rows that run on.
pub const ROW_LINKS: u16 = 0x6200;
pub const TYPDSK: u16 = 0x6219;
pub const TABDEN: u16 = 0x621A;
pub const FCBNUM: u16 = 0x6244;
pub const RLEN: u16 = 0x6247;
pub const PUTFLG: u16 = 0x6249;
pub const FILMOD: u16 = 0x624B;
pub const FILTYP: u16 = 0x624C;
pub const FILNAM: u16 = 0x624F;
pub const MODELE: u16 = 0x627B;
pub const MACP: u16 = 0x627D;
pub const WITH: u16 = 0x6288;
pub const IWTFLG: u16 = 0x62A9;
pub const BUFFRE: u16 = 0x62AA;

/// The bank that `BANK` chose.
pub const BANK: u16 = 0x6140;
pub const EXEC_ADDRESS: u16 = 0x6141;
/// How many characters `CLEAR` made room for, and the last byte of ordinary memory for BASIC.
pub const USER_GLYPHS: u16 = 0x6143;
pub const FIXED_TOP: u16 = 0x6144;
/// The ink that `COLOR` or `SCREEN` last chose, since the monitor keeps none in most modes.
pub const INK: u16 = 0x6146;
pub const DEFAULT_DEVICE: u16 = 0x614C;
pub const PRINTER_COLUMN: u16 = 0x6147;
pub const PRINTER_WIDTH: u16 = 0x6148;
pub const CURRENT_TURTLE: u16 = 0x6149;
/// The tenths of a second that `INPUTWAIT` allows, or 0 outside it.
pub const PATIENCE: u16 = 0x614A;
/// The directory entry that Extramon's listing has reached.
pub const LISTED: u16 = 0x6191;
/// Not zero while lists of drawing orders have absolute coordinates. It lasts from list to list.
pub const ABSOLUTE: u16 = 0x6289;
/// How many file control blocks programs may use, and where they are.
pub const FILE_COUNT: u16 = 0x6220;
pub const FILE_BLOCKS: u16 = 0x6221;
/// What each channel is open to.
pub const CHANNELS: u16 = 0x6227;
pub const EVENTS: u16 = 0x62B2;
/// The timer's interrupt handler, and the count of tenths of a second that it keeps.
pub const TIMER_HANDLER: u16 = 0x6300;
pub const TICKS: u16 = 0x6306;
pub const USR_ADDRESSES: u16 = 0x6308;
/// 256 bytes for a sector or a string. In BASIC 1.0 it is the tape's control block too.
pub const SCRATCH: u16 = 0x6328;

// BASIC 1.0 alone.
pub const LINE_BUFFER_1: u16 = 0x6448;
pub const ROW_LINKS_1: u16 = 0x6600;
pub const PROGRAM_1: u16 = 0x6621;

// BASIC 512 alone.
pub const ALLOCATION_TABLES: u16 = 0x6428;
/// Programs put an instruction here so that the keyboard cannot stop them.
pub const BREAK_HOOK: u16 = 0x67F6;
pub const EVAL_BUFFER: u16 = 0x6810;
pub const LINE_BUFFER_512: u16 = 0x6950;
pub const TURTLES: u16 = 0x6A98;
/// The records of direct files, followed by the file control blocks and the stack.
pub const RECORDS: u16 = 0x6D18;

/// The eight rectangles of `PEN`.
pub fn pen_zones(b: &Interpreter) -> u16 {
    if b.is_banked() { 0x6A58 } else { 0x6560 }
}
