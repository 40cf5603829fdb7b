//! The EF9345 semigraphic display processor, at 12 MHz. A cycle here is a microsecond.
//!
//! Emulated: every command with its busy time and its suspension while a row is fetched, the five
//! page formats with all their attributes, 262 and 312 lines, and the half line of interlace. Each
//! line is drawn as the registers stand when its picture begins. Figures and tables are those of
//! SGS-Thomson's data sheet of March 1995.
//!
//! Left out: locking to an external sync (the chip runs free), and the offset between the two
//! fields of an interlaced picture. Ours, where the data sheet is silent: a command takes effect
//! as it ends, so one that is aborted does nothing; registers and memory start at zero.

mod cell;
mod command;
mod glyphs;
mod memory;
#[cfg(test)]
mod outside;
mod registers;
mod row;
mod screen;
#[cfg(test)]
mod tests;

use borsh::{BorshDeserialize, BorshSerialize};

use command::Executor;
pub use glyphs::Glyphs;
pub use memory::Memory;
use registers::{Mat, Pat, Status, Tgs};
use row::Row;
pub use screen::{Palette, Screen};
use screen::{RowView, Scan};

/// Set in an address, it starts the command in R0 after the access.
const EXECUTE: u8 = 0x08;

const LINE: u32 = 64;
/// Where the page's 40 µs begin and end, from horizontal sync.
const PICTURE_START: u32 = 16;
const PICTURE_END: u32 = 56;
const SYNC_LINES: u32 = 2;
const BLANK_LINES: u32 = 25;
/// The lines of a row, and so the slices of a glyph.
const SLICES: usize = 10;
const COLUMNS: usize = 40;
/// The service row and the upper bulk.
const UPPER_LINES: u32 = 130;
/// A quarter of the flash period. The data sheet gives only "0.5 Hz".
const FRAMES_PER_BEAT: u8 = 25;

/// A frame's lines after the blank ones (figure 7).
#[derive(Clone, Copy)]
struct Raster {
    top_margin: u32,
    page: u32,
    bottom_margin: u32,
    total: u32,
}

impl Raster {
    const LONG: Self = Self { top_margin: 16, page: 250, bottom_margin: 18, total: 312 };
    const SHORT: Self = Self { top_margin: 10, page: 210, bottom_margin: 14, total: 262 };

    const fn visible(self) -> u32 {
        self.top_margin + self.page + self.bottom_margin
    }
}

/// All of the chip that a save state holds, but for its memory.
#[derive(Clone, Default, BorshSerialize, BorshDeserialize)]
pub struct State {
    executor: Executor,
    /// Cycles since vertical sync began.
    beam: u16,
    /// Frames into the flash period.
    frames: u8,
    row: Row,
}

pub struct Ef9345 {
    pub state: State,
    pub memory: Memory,
    pub screen: Screen,
}

impl Ef9345 {
    pub fn new(memory: Memory, screen: Screen) -> Self {
        Self { state: State::default(), memory, screen }
    }

    /// Reads the register in the low three bits of `address`.
    pub fn read(&mut self, address: u8) -> u8 {
        let executor = &self.state.executor;
        let value = match address & 7 {
            0 => {
                let in_sync = u32::from(self.state.beam) < SYNC_LINES * LINE;
                executor.status(in_sync).bits()
            }
            register => executor.registers.direct[usize::from(register)],
        };
        if address & EXECUTE != 0 {
            self.state.executor.start();
        }
        value
    }

    pub fn write(&mut self, address: u8, value: u8) {
        let executor = &mut self.state.executor;
        if !executor.flags.contains(Status::BUSY) || address & 0x0F == EXECUTE {
            executor.registers.direct[usize::from(address & 7)] = value;
        }
        if address & EXECUTE != 0 {
            executor.start();
        }
    }

    pub fn advance(&mut self, mut cycles: u32) {
        while cycles > 0 {
            let beam = u32::from(self.state.beam);
            let busy = self.state.executor.flags.contains(Status::BUSY);
            let until = |point| LINE - (beam + LINE - point) % LINE;
            let frame_end = self.frame_end(beam);
            let mut step = cycles.min(until(PICTURE_START)).min(frame_end - beam);
            if busy {
                step = step.min(until(PICTURE_END));
                let suspended = self.is_fetching(beam);
                self.state.executor.work(step, suspended, &mut self.memory, self.screen.glyphs());
            }
            cycles -= step;
            self.move_beam(beam + step, frame_end);
        }
    }

    /// Makes the lines drawn so far into the [picture](Screen::picture).
    pub fn compose(&mut self) {
        self.screen.compose(self.raster());
    }

    /// Gives the picture the size that the registers call for, when no frame has been drawn.
    pub fn assume_picture(&mut self) {
        self.screen.assume(self.raster(), self.state.executor.registers.display);
    }

    fn raster(&self) -> Raster {
        let short = self.state.executor.registers.display.tgs.contains(Tgs::SHORT_FRAME);
        if short { Raster::SHORT } else { Raster::LONG }
    }

    /// Where the frame ends. One that is shortened after its new end runs to the old one.
    fn frame_end(&self, beam: u32) -> u32 {
        let interlaced = self.state.executor.registers.display.tgs.contains(Tgs::INTERLACED);
        let ends = [self.raster(), Raster::LONG].map(|raster| raster.total * LINE);
        let ends = ends.map(|end| end + u32::from(interlaced) * LINE / 2);
        ends.into_iter().find(|&end| end > beam).unwrap_or(beam + 1)
    }

    fn move_beam(&mut self, mut beam: u32, frame_end: u32) {
        if beam == frame_end {
            beam = 0;
            self.state.frames = self.state.frames.wrapping_add(1) % (4 * FRAMES_PER_BEAT);
        }
        self.state.beam = beam as u16;
        if beam % LINE == PICTURE_START {
            self.scan(beam / LINE);
        }
    }

    /// A line's place in the page, if it has one.
    fn page_line(&self, line: u32) -> Option<u32> {
        let raster = self.raster();
        line.checked_sub(BLANK_LINES + raster.top_margin).filter(|&line| line < raster.page)
    }

    /// The row that a line of the page belongs to, the line within it, and the lines to a slice.
    fn place(&self, page_line: u32) -> (u32, u32, u32) {
        const ROW: u32 = SLICES as u32;
        let doubled = self.state.executor.registers.display.mat.contains(Mat::DOUBLE_HEIGHT);
        match page_line.checked_sub(ROW) {
            Some(line) if doubled => (1 + line / (2 * ROW), line % (2 * ROW), 2),
            _ => (page_line / ROW, page_line % ROW, 1),
        }
    }

    /// Whether the memory is taken up with loading a row: for 104 µs, until the end of the picture
    /// of its first line (figure 10).
    fn is_fetching(&self, beam: u32) -> bool {
        let starts_row = |line| self.page_line(line).is_some_and(|line| self.place(line).1 == 0);
        let line = beam / LINE;
        starts_row(line) && beam % LINE < PICTURE_END
            || starts_row(line + 1) && beam % LINE >= PICTURE_START
    }

    fn scan(&mut self, line: u32) {
        let Some(visible) = line.checked_sub(BLANK_LINES).filter(|&y| y < self.raster().visible())
        else {
            return;
        };
        let registers = &self.state.executor.registers;
        let display = registers.display;
        let mut scan = Scan::Margin;
        if let Some(page_line) = self.page_line(line) {
            let (number, within, stretch) = self.place(page_line);
            if within == 0 {
                self.state.row.fetch(number, display, &self.memory);
            }
            let area = match page_line {
                _ if number == 0 => Pat::SERVICE_ROW,
                ..UPPER_LINES => Pat::UPPER_BULK,
                _ => Pat::LOWER_BULK,
            };
            if display.pat.contains(area) {
                let (row, beat) = (&self.state.row, self.state.frames / FRAMES_PER_BEAT);
                let view = RowView::new(row, registers, beat, &self.memory);
                scan = Scan::Page { row, view, slice: (within / stretch) as u8 };
            }
        }
        self.screen.draw(visible as usize, display, scan, &self.memory);
    }
}
