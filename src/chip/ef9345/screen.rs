//! The picture. A line is painted only when something that it depends on has changed.

use super::cell::{Cell, Decoder};
use super::registers::{Display, Mat, Pointer, Registers};
use super::row::{Row, USER_SET, user_block};
use super::{COLUMNS, Glyphs, Memory, Raster};
use crate::output::{Picture, Rect};

/// The colour that the board makes of each value of the outputs: I, blue, green, red.
pub type Palette = [u32; 16];

/// A line is 52 µs long, of which 6 are margin at each side. A dot clock is its dots to one.
const MICROSECONDS: usize = 52;
const MARGIN: usize = 6;
const WIDE_CLOCK: usize = 8;
const NARROW_CLOCK: usize = 12;
/// The slowest that can show both.
const COMMON_CLOCK: usize = 24;
/// The clock at which a 625-line television's dots are square, for one field.
const SQUARE_CLOCK: f32 = 7.375;

const PITCH: usize = MICROSECONDS * NARROW_CLOCK;
const LINES: usize = Raster::LONG.visible() as usize;

/// For each slice, all ones where it has a dot.
static DOT_MASKS: [[u32; 8]; 256] = {
    let mut masks = [[0; 8]; 256];
    let mut dot = 0;
    while dot < 256 * 8 {
        masks[dot / 8][dot % 8] = u32::MAX * ((dot as u32 / 8) >> (dot % 8) & 1);
        dot += 1;
    }
    masks
};

/// What changes a row's looks besides its codes and the indirect registers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct RowView {
    /// The column where the cursor shows.
    pub cursor: Option<u8>,
    pub flashed_off: bool,
    user_sets_version: u32,
}

impl RowView {
    /// `beat` is the quarter of the flash period.
    pub fn new(row: &Row, registers: &Registers, beat: u8, memory: &Memory) -> Self {
        let display = registers.display;
        let blinked_off = display.mat.contains(Mat::FLASHING_CURSOR) && beat & 1 != 0;
        let mut cursor = None;
        if display.mat.contains(Mat::CURSOR) && !blinked_off {
            let at = registers.address(Pointer::Main);
            let column = if display.has_80_columns() { at.x * 2 + (at.z & 1) } else { at.x };
            cursor = (at.y == row.y).then_some(column);
        }
        let (mut sets, mut user_sets_version) = (row.user_sets, 0u32);
        while sets != 0 {
            let block = user_block(USER_SET | (sets.trailing_zeros() as u8) << 3, display.dor);
            user_sets_version = user_sets_version.wrapping_add(memory.version(block));
            sets &= sets - 1;
        }
        Self { cursor, flashed_off: beat & 2 != 0, user_sets_version }
    }
}

/// What a line shows.
#[derive(Clone, PartialEq, Eq)]
pub enum Scan<R> {
    Margin,
    Page { row: R, view: RowView, slice: u8 },
}

impl Scan<Row> {
    fn borrowed(&self) -> Scan<&Row> {
        match *self {
            Self::Margin => Scan::Margin,
            Self::Page { ref row, view, slice } => Scan::Page { row, view, slice },
        }
    }
}

pub struct Screen {
    /// While this is off, lines are left as they are.
    pub drawing: bool,
    glyphs: Glyphs,
    palette: Palette,
    /// Each line at its own dot clock.
    pixels: Vec<u32>,
    /// What each was painted from.
    lines: Vec<Option<(Display, Scan<Row>)>>,
    /// The last row decoded, and what from.
    cells: [Cell; 2 * COLUMNS],
    decoded: Option<(Display, Row, RowView)>,
    /// The picture at the common clock, for frames with lines of both 40 and 80 columns.
    mixed: Vec<u32>,
    /// The shape of the picture last composed.
    raster: Raster,
    clock: usize,
}

impl Screen {
    /// The width and height that no picture exceeds.
    pub const LARGEST: (usize, usize) = (MICROSECONDS * COMMON_CLOCK, LINES);

    pub fn new(glyphs: Glyphs, palette: Palette) -> Self {
        Self {
            drawing: true,
            glyphs,
            palette,
            pixels: vec![0; PITCH * LINES],
            lines: vec![None; LINES],
            cells: [Cell::default(); _],
            decoded: None,
            mixed: vec![0; Self::LARGEST.0 * LINES],
            raster: Raster::LONG,
            clock: WIDE_CLOCK,
        }
    }

    pub fn glyphs(&self) -> &Glyphs {
        &self.glyphs
    }

    pub fn set_glyphs(&mut self, glyphs: &Glyphs) {
        self.glyphs.clone_from(glyphs);
        self.forget();
    }

    pub fn set_palette(&mut self, palette: Palette) {
        self.palette = palette;
        self.forget();
    }

    /// Has every line painted anew.
    pub(super) fn forget(&mut self) {
        self.lines.fill(None);
        self.decoded = None;
    }

    #[inline]
    pub(super) fn draw(&mut self, y: usize, display: Display, scan: Scan<&Row>, memory: &Memory) {
        let is_current = |line: &(_, Scan<Row>)| line.0 == display && line.1.borrowed() == scan;
        if self.drawing && !self.lines[y].as_ref().is_some_and(is_current) {
            self.paint(y, display, &scan, memory);
        }
    }

    fn paint(&mut self, y: usize, display: Display, scan: &Scan<&Row>, memory: &Memory) {
        let clock = dot_clock(display);
        let line = &mut self.pixels[y * PITCH..][..MICROSECONDS * clock];
        let margin = self.palette[usize::from((display.mat & Mat::MARGIN).bits())];
        let &Scan::Page { row, view, slice } = scan else {
            line.fill(margin);
            self.lines[y] = Some((display, Scan::Margin));
            return;
        };
        if self.decoded.as_ref().is_none_or(|old| (old.0, &old.1, old.2) != (display, row, view)) {
            Decoder { row, view, display, memory, glyphs: &self.glyphs }.decode(&mut self.cells);
            self.decoded = Some((display, row.clone(), view));
        }
        let (left, rest) = line.split_at_mut(MARGIN * clock);
        let (page, right) = rest.split_at_mut(rest.len() - left.len());
        left.fill(margin);
        right.fill(margin);
        if display.has_80_columns() {
            paint_cells::<6>(page, &self.cells, slice.into(), &self.palette);
        } else {
            paint_cells::<8>(page, &self.cells, slice.into(), &self.palette);
        }
        self.lines[y] = Some((display, Scan::Page { row: row.clone(), view, slice }));
    }

    /// Works out the frame's one dot clock, widening its lines if they disagree.
    pub(super) fn compose(&mut self, raster: Raster) {
        let lines = &self.lines[..raster.visible() as usize];
        let clocks = lines.iter().map(|line| line.as_ref().map_or(WIDE_CLOCK, |l| dot_clock(l.0)));
        let (slowest, fastest) = (clocks.clone().min(), clocks.clone().max());
        self.raster = raster;
        self.clock = slowest.filter(|_| slowest == fastest).unwrap_or(COMMON_CLOCK);
        if self.clock != COMMON_CLOCK {
            return;
        }
        let rows = self.mixed.chunks_mut(Self::LARGEST.0).zip(self.pixels.chunks(PITCH));
        for ((wide, line), clock) in rows.zip(clocks) {
            wide.chunks_mut(COMMON_CLOCK / clock).zip(line).for_each(|(dots, &dot)| dots.fill(dot));
        }
    }

    pub(super) fn assume(&mut self, raster: Raster, display: Display) {
        (self.raster, self.clock) = (raster, dot_clock(display));
    }

    pub fn picture(&self) -> Picture<'_> {
        let (raster, clock) = (self.raster, self.clock);
        let mixed = clock == COMMON_CLOCK;
        Picture {
            pixels: if mixed { &self.mixed } else { &self.pixels },
            pitch: if mixed { Self::LARGEST.0 } else { PITCH },
            width: MICROSECONDS * clock,
            height: raster.visible() as usize,
            active: Rect {
                x: MARGIN * clock,
                y: raster.top_margin as usize,
                width: (MICROSECONDS - 2 * MARGIN) * clock,
                height: raster.page as usize,
            },
            pixel_aspect: SQUARE_CLOCK / clock as f32,
        }
    }
}

fn dot_clock(display: Display) -> usize {
    if display.has_80_columns() { NARROW_CLOCK } else { WIDE_CLOCK }
}

fn paint_cells<const DOTS: usize>(
    page: &mut [u32],
    cells: &[Cell],
    slice: usize,
    palette: &Palette,
) {
    for (dots, cell) in page.as_chunks_mut::<DOTS>().0.iter_mut().zip(cells) {
        let bits = usize::from(cell.slices[slice]);
        let ink = |value: usize| palette[usize::from(cell.inks[value & 3] & 15)];
        *dots = if cell.quadrichrome {
            std::array::from_fn(|dot| ink(bits >> (dot & 6)))
        } else {
            let (background, difference) = (ink(0), ink(0) ^ ink(1));
            std::array::from_fn(|dot| background ^ difference & DOT_MASKS[bits][dot])
        };
    }
}
