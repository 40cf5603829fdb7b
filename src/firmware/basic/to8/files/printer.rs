//! `LPRT:`, the parallel printer, whose lines BASIC folds at a width given with its name.

use super::{FileName, advanced};
use crate::firmware::basic::dialect::Column;
use crate::firmware::basic::prelude::*;
use crate::firmware::basic::to8::monitor::{self, code};
use crate::firmware::basic::to8::ram;

const OPEN: u8 = 0x40;
const WRITE: u8 = 0x08;
const CLOSE: u8 = 0x10;
const SCREEN_COPY: u8 = 0x20;
const USUAL_WIDTH: u8 = 40;

fn operate(b: &mut Interpreter, operation: u8, byte: u8) -> Step {
    b.write(monitor::RS_OPC, operation);
    ensure(!monitor::call(b, monitor::RSCO, byte)?.carry(), Error::IO)
}

pub fn open(b: &mut Interpreter, name: &FileName) -> Step {
    operate(b, OPEN, 0)?;
    b.write(ram::PRINTER_COLUMN, 0);
    b.write(ram::PRINTER_WIDTH, name.width(USUAL_WIDTH));
    Ok(())
}

pub fn column(b: &mut Interpreter) -> Column {
    Column { at: b.read(ram::PRINTER_COLUMN), width: b.read(ram::PRINTER_WIDTH) }
}

fn end_line(b: &mut Interpreter) -> Step {
    [code::ENTER, code::DOWN].into_iter().try_for_each(|byte| operate(b, WRITE, byte))
}

pub fn put(b: &mut Interpreter, byte: u8) -> Step {
    let Column { mut at, width } = b.once(|b| Ok(column(b)))?;
    if width != 0 && at >= width && byte >= b' ' {
        end_line(b)?;
        at = 0;
    }
    operate(b, WRITE, byte)?;
    b.write(ram::PRINTER_COLUMN, advanced(at, byte));
    Ok(())
}

pub fn close(b: &mut Interpreter) -> Step {
    if column(b).at != 0 {
        end_line(b)?;
    }
    operate(b, CLOSE, 0)
}

/// `SCREENPRINT`
pub fn copy_screen(b: &mut Interpreter) -> Step {
    [OPEN, SCREEN_COPY, CLOSE].into_iter().try_for_each(|operation| operate(b, operation, 0))
}
