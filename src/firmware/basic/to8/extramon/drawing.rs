//! Extramon's graphics: figures, turtles and packed pictures.

use super::{code, orders};
use crate::firmware::basic::memory::OFFSET_MASK;
use crate::firmware::basic::number::{Kind, Number};
use crate::firmware::basic::prelude::*;
use crate::firmware::basic::to8::graphics::canvas::Canvas;
use crate::firmware::basic::to8::graphics::picture::Area;
use crate::firmware::basic::to8::graphics::shapes::Arc;
use crate::firmware::basic::to8::graphics::turtle::{self, Turtle};
use crate::firmware::basic::to8::graphics::{cursor, set_cursor};
use crate::firmware::basic::to8::{banks, monitor, ram};

/// The original's cycles to find a lone pixel.
const POINT_COST: u32 = 130;

pub fn function(b: &mut Interpreter, Registers { a, b: function, x, y, .. }: Registers) -> Step {
    let (here, there, filled) = (cursor(b), (x as i16, y as i16), b.read(ram::FILFLG) != 0);
    let (turtle, set) = (Turtle(y), a != 0);
    match function {
        code::ELLIPSE => {
            let [down, across] = b.read_array(ram::AXEV);
            let [from, to] = [0, 4].map(|at| {
                Number::from_bytes(Kind::Single, &b.read_array::<4>(ram::ALPHA1 + at)).real()
            });
            let arc = (b.read(ram::CAMFLG) != 0).then(|| Arc::new(from, to));
            Canvas::new(b).ellipse(here, (across, down), filled, arc);
        }
        code::POINT => {
            b.charge(POINT_COST);
            Canvas::new(b).plot(there);
        }
        code::LINE => Canvas::new(b).line(here, there),
        code::BOX => Canvas::new(b).rectangle(here, there, filled),
        code::PAINT => Canvas::new(b).paint(here)?,
        code::DRAWING_LIST => orders::follow(b, x)?,
        code::TRACE => turtle.set(b, turtle::TRACING, set),
        code::ANIMATE => turtle.set(b, turtle::EAGER, set),
        code::SHOW => turtle.set(b, turtle::SHOWN, set),
        code::HEAD => turtle.adjust(b, turtle::HEADING, there.0, set),
        code::ROTATE => turtle.adjust(b, turtle::ROTATION, there.0, set),
        code::ZOOM => turtle.adjust(b, turtle::SIZE, there.0, set),
        code::FORWARD => turtle.forward(b, there.0)?,
        code::MOVE => turtle.update(b),
        code::NEW_TURTLE => turtle.initialise(b),
        code::COMPILE_SHAPE => {
            let length = b.read(ram::FAC + 3);
            let shape = turtle::compile(&b.load_text(y.into(), length))?;
            b.write_all(x, &shape);
            b.write(ram::FAC + 3, shape.len() as u8);
        }
        code::PICTURE => picture(b)?,
        // The way of drawing is read afresh for each figure.
        _ => {}
    }
    if let code::POINT..=code::BOX = function {
        set_cursor(b, there);
    }
    Ok(())
}

/// Packs part of the screen at `DEBZON`, or unpacks it from there.
fn picture(b: &mut Interpreter) -> Step {
    let [column, row, last_column, last_row] = b.read_array(ram::X0COD);
    // Columns count from 1, as the monitor's do.
    let [column, last_column] = [column, last_column].map(|column: u8| column.wrapping_sub(1));
    // Bank 0 is whichever is in the window. Any other is left there.
    let (address, bank) = (b.read_word(ram::DEBZON), b.read(ram::DEBZON + 2));
    let mut offset = address.into();
    if bank != 0 {
        b.write(monitor::DATA_PAGE, bank.wrapping_add(1));
        offset = banks::offset(bank, address);
    }
    if b.read(ram::PUTFLG) != 0 {
        return Canvas::new(b).unpack(offset..OFFSET_MASK, column, row);
    }
    let stores = b.read(ram::PASSCD) != 0;
    Canvas::new(b).pack(Area { column, row, last_column, last_row }, |b, byte| {
        if stores {
            b.store(offset, byte);
        }
        offset += 1;
    })?;
    let (bank, address) = banks::bank_and_address(offset);
    b.write_word(ram::LSTBYT, address);
    b.write(ram::LSTBYT + 2, bank);
    Ok(())
}
