//! Pixels in screen memory, in each screen mode and way of drawing. Extramon's variables say which.

use std::ops::RangeInclusive;

use crate::firmware::basic::prelude::*;
use crate::firmware::basic::to8::banks::SCREEN;
use crate::firmware::basic::to8::{monitor, ram};

pub type Point = (i16, i16);

pub const HEIGHT: i16 = 200;
const ROW_BYTES: u32 = 40;
pub const SHAPES: u32 = SCREEN;
pub const COLOURS: u32 = SCREEN + 0x2000;
pub const SOLID: [u8; 8] = [0xFF; 8];

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    /// A bit for each pixel, and two colours for each eight.
    Attributes,
    /// A bit for each pixel in each plane.
    FourColours,
    /// A bit for each pixel, in one plane.
    Page(u32),
    /// The planes' bytes alternate along a row: 640 pixels of one bit, or 160 of four.
    Wide,
    SixteenColours,
}

impl Format {
    pub fn current(b: &mut Interpreter) -> Self {
        match b.read(monitor::SCREEN_MODE) {
            0 => Self::Attributes,
            0x80.. => Self::Wide,
            0x40.. => Self::SixteenColours,
            0x01 => Self::FourColours,
            0x04 => Self::Page(COLOURS),
            0x08 if b.read(monitor::PLANE) != 0 => Self::Page(COLOURS),
            _ => Self::Page(SHAPES),
        }
    }

    pub fn interleaved(self) -> bool {
        matches!(self, Self::Wide | Self::SixteenColours)
    }

    /// How many columns of bytes the screen has.
    pub fn columns(self) -> u8 {
        if self.interleaved() { 80 } else { 40 }
    }

    fn pixels_in_byte(self) -> i16 {
        if self == Self::SixteenColours { 2 } else { 8 }
    }

    pub fn width(self) -> i16 {
        i16::from(self.columns()) * self.pixels_in_byte()
    }

    /// The offset of a byte of the first or only plane.
    pub fn offset(self, column: u8, y: i16) -> u32 {
        let (plane, column) = match self {
            Self::Page(plane) => (plane, column),
            _ if self.interleaved() => {
                (if column.is_multiple_of(2) { SHAPES } else { COLOURS }, column / 2)
            }
            _ => (SHAPES, column),
        };
        plane + ROW_BYTES * y as u32 + u32::from(column)
    }

    /// A pixel's column of bytes, and its bits there.
    fn locate(self, x: i16) -> (u8, u8) {
        let mask = if self == Self::SixteenColours { 0xF0 >> (x % 2 * 4) } else { 0x80 >> (x % 8) };
        ((x / self.pixels_in_byte()) as u8, mask)
    }
}

/// How new bits meet the old ones.
#[derive(Clone, Copy, PartialEq)]
pub enum Blend {
    Replace,
    Or,
    Xor,
    And,
}

impl Blend {
    pub fn apply(self, old: u8, new: u8) -> u8 {
        match self {
            Self::Replace => new,
            Self::Or => old | new,
            Self::Xor => old ^ new,
            Self::And => old & new,
        }
    }
}

pub struct Canvas<'a, 'b> {
    pub b: &'a mut Interpreter<'b>,
    pub format: Format,
    pub blend: Blend,
    /// Leaves the second plane alone.
    pub shapes_only: bool,
    /// An ink, or -1 - paper.
    colour: i8,
    /// What gives the pixels' bits: the same, but for a turtle.
    bits: i8,
    /// The window, cut down to the screen.
    pub xs: RangeInclusive<i16>,
    pub ys: RangeInclusive<i16>,
}

impl<'a, 'b> Canvas<'a, 'b> {
    pub fn new(b: &'a mut Interpreter<'b>) -> Self {
        let (format, colour) = (Format::current(b), b.read(ram::COULEUR) as i8);
        if format == Format::Attributes {
            // The original's drawing leaves that plane in place, for whatever is poked next.
            let port = b.read(monitor::PORT);
            b.write(monitor::PORT, port | monitor::SHOWS_SHAPES);
        }
        let [left, top, right, bottom] = [0, 2, 4, 6].map(|at| b.read_word(ram::XL + at) as i16);
        Self {
            format,
            blend: [Blend::Replace, Blend::Or, Blend::Xor, Blend::And]
                [usize::from(b.read(ram::TRATYP) % 4)],
            shapes_only: b.read(ram::WITH) != 0,
            colour,
            bits: colour,
            xs: left.max(0)..=right.min(format.width() - 1),
            ys: top.max(0)..=bottom.min(HEIGHT - 1),
            b,
        }
    }

    /// For a turtle's outline, which inverts the screen even in the colour of the paper.
    pub fn inverting(self) -> Self {
        Self { blend: Blend::Xor, bits: self.colour.max(!self.colour), ..self }
    }

    /// The rows of the fill pattern, from the top. `MACP` points just past a glyph.
    pub fn pattern(&mut self) -> [u8; 8] {
        let end = self.b.read_word(ram::MACP);
        let mut rows = self.b.read_array(end.wrapping_sub(8));
        rows.reverse();
        rows
    }

    pub fn plot(&mut self, (x, y): Point) {
        self.span(x..=x, y, &SOLID);
    }

    /// Draws part of a row, and says whether any of it was in the window.
    pub fn span(&mut self, xs: RangeInclusive<i16>, y: i16, pattern: &[u8; 8]) -> bool {
        let (first, last) = (*xs.start().max(self.xs.start()), *xs.end().min(self.xs.end()));
        if !self.ys.contains(&y) {
            return false;
        }
        let mut mask = 0;
        for x in first..=last {
            let (column, bits) = self.format.locate(x);
            mask |= bits;
            if bits & 1 != 0 || x == last {
                self.draw_byte(self.format.offset(column, y), mask, pattern[y as usize % 8]);
                self.b.charge(self.byte_cost(first == last));
                mask = 0;
            }
        }
        first <= last
    }

    /// The original's cycles for a byte of the screen, when it holds a lone pixel and in a row.
    fn byte_cost(&self, lone: bool) -> u32 {
        match self.format {
            Format::Attributes if !self.shapes_only => 132,
            Format::FourColours if !self.shapes_only => 158,
            Format::SixteenColours if !lone => 38,
            _ => 92,
        }
    }

    /// Draws the pixels of `mask` in one byte. In every mode the pattern is one of bits, and those
    /// that it leaves out take the colour's sign.
    fn draw_byte(&mut self, offset: u32, mask: u8, pattern: u8) {
        let (colour, sign) = (self.bits as u8, (self.bits >> 7) as u8);
        let patterned = |bits: u8| bits & pattern | sign & !pattern;
        let plane = |bit: u8| patterned(if colour & bit != 0 { 0xFF } else { 0 });
        match self.format {
            Format::SixteenColours => self.merge(offset, mask, patterned((colour & 15) * 0x11)),
            Format::FourColours => {
                self.merge(offset, mask, plane(2));
                if !self.shapes_only {
                    self.merge(offset - SHAPES + COLOURS, mask, plane(1));
                }
            }
            _ => self.merge(offset, mask, patterned(!sign)),
        }
        if self.format == Format::Attributes && !self.shapes_only {
            let (offset, colour) = (offset - SHAPES + COLOURS, self.colour as u8);
            let (field, bits) = if self.colour >= 0 {
                (0x78, (colour ^ 8) << 3)
            } else {
                (0x87, !colour & 7 | (colour & 8) << 4)
            };
            let old = self.b.load(offset);
            self.b.store(offset, old & !field | bits & field);
        }
    }

    fn merge(&mut self, offset: u32, mask: u8, new: u8) {
        let old = self.b.load(offset);
        self.b.store(offset, old & !mask | self.blend.apply(old, new) & mask);
    }

    /// What tells a pixel from its neighbours: its colour, or only whether it is ink or paper.
    pub fn shade(&mut self, (x, y): Point) -> u8 {
        let (column, mask) = self.format.locate(x);
        let offset = self.format.offset(column, y);
        let mut bits = |offset| (self.b.load(offset) & mask) >> mask.trailing_zeros();
        match self.format {
            Format::FourColours => 2 * bits(offset) + bits(offset - SHAPES + COLOURS),
            _ => bits(offset),
        }
    }
}
