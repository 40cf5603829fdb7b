//! Lists of drawing orders: the manual's "micro-interpréteur graphique".

use crate::firmware::basic::prelude::*;
use crate::firmware::basic::to8::graphics::canvas::{Canvas, Point};
use crate::firmware::basic::to8::graphics::{cursor, set_cursor};
use crate::firmware::basic::to8::ram;

// An order with a point comes twice: with words for operands, then with bytes.
const STOP: u8 = 0;
const CALL: u8 = 1;
const DO: u8 = 2;
const REPEAT: u8 = 3;
const PATTERN: u8 = 4;
const ABSOLUTE: u8 = 5;
const RELATIVE: u8 = 6;
const MOVE: u8 = 7;
const POINT: u8 = 9;
const LINE: u8 = 11;
const BOX: u8 = 13;
const FILLED_BOX: u8 = 15;
const ELLIPSE: u8 = 17;
const FILLED_ELLIPSE: u8 = 18;
// These give their address as a distance, in a byte or a word.
const NEAR_CALL: u8 = 19;
const FAR_CALL: u8 = 20;
const NEAR_PATTERN: u8 = 21;
const FAR_PATTERN: u8 = 22;

const DEEPEST: usize = 16;

/// Where a list of drawing orders has got to.
#[derive(Default, BorshSerialize, BorshDeserialize)]
struct Orders {
    next: u16,
    /// An order whose operands follow several times, and how many are left.
    repeated: (u8, u8),
    /// For each call, where it returns to and 0; for each loop, its start and the turns left.
    stack: [(u16, u8); DEEPEST],
    depth: u8,
}

pub fn follow(b: &mut Interpreter, start: u16) -> Step {
    b.repeat(Orders { next: start, ..Orders::default() }, |b, mut orders| {
        Ok(if orders.step(b)? { Turn::Again(orders) } else { Turn::Done(()) })
    })
}

impl Orders {
    fn byte(&mut self, b: &mut Interpreter) -> u8 {
        self.next = self.next.wrapping_add(1);
        b.read(self.next.wrapping_sub(1))
    }

    fn operand(&mut self, b: &mut Interpreter, long: bool) -> u16 {
        match self.byte(b) {
            high if long => u16::from_be_bytes([high, self.byte(b)]),
            byte => byte as i8 as u16,
        }
    }

    /// An address, given outright or from the end of the order.
    fn address(&mut self, b: &mut Interpreter, long: bool, relative: bool) -> u16 {
        let operand = self.operand(b, long);
        if relative { self.next.wrapping_add(operand) } else { operand }
    }

    fn point(&mut self, b: &mut Interpreter, long: bool) -> Point {
        let origin = if b.read(ram::ABSOLUTE) == 0 { cursor(b) } else { (0, 0) };
        let mut coordinate = |origin: i16| origin.wrapping_add(self.operand(b, long) as i16);
        (coordinate(origin.0), coordinate(origin.1))
    }

    fn push(&mut self, turns: u8) -> Step {
        *self.stack.get_mut(usize::from(self.depth)).ok_or(Error::OUT_OF_MEMORY)? =
            (self.next, turns);
        self.depth += 1;
        Ok(())
    }

    /// Follows one order, and says whether there are more.
    fn step(&mut self, b: &mut Interpreter) -> Step<bool> {
        let order = if self.repeated.1 > 0 { self.repeated.0 } else { self.byte(b) };
        self.repeated.1 = self.repeated.1.saturating_sub(1);
        let here = cursor(b);
        match order {
            STOP => {
                let Some((back, turns)) =
                    self.stack.get_mut(usize::from(self.depth).wrapping_sub(1))
                else {
                    return Ok(false);
                };
                if *turns != 1 {
                    self.next = *back;
                }
                *turns = turns.saturating_sub(1);
                self.depth -= u8::from(*turns == 0);
            }
            CALL | NEAR_CALL | FAR_CALL => {
                let target = self.address(b, order != NEAR_CALL, order != CALL);
                self.push(0)?;
                self.next = target;
            }
            DO => {
                let turns = self.byte(b).max(1);
                self.push(turns)?;
            }
            REPEAT => {
                let count = self.byte(b);
                self.repeated = (self.byte(b), count);
            }
            PATTERN | NEAR_PATTERN | FAR_PATTERN => {
                let pattern = self.address(b, order != NEAR_PATTERN, order != PATTERN);
                b.write_word(ram::MACP, pattern);
            }
            ABSOLUTE | RELATIVE => b.write(ram::ABSOLUTE, (order == ABSOLUTE).into()),
            MOVE..ELLIPSE => {
                let there = self.point(b, order % 2 == 1);
                match order {
                    POINT..LINE => Canvas::new(b).plot(there),
                    LINE..BOX => Canvas::new(b).line(here, there),
                    BOX.. => Canvas::new(b).rectangle(here, there, order >= FILLED_BOX),
                    _ => {}
                }
                set_cursor(b, there);
            }
            ELLIPSE | FILLED_ELLIPSE => {
                let radii = (self.byte(b), self.byte(b));
                Canvas::new(b).ellipse(here, radii, order == FILLED_ELLIPSE, None);
            }
            _ => return Err(Error::ILLEGAL_ARGUMENT.into()),
        }
        Ok(true)
    }
}
