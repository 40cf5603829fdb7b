//! What the television on the RGB socket shows: the text display, or the colour card's picture.
//!
//! No program can tell where the beam is, so a frame is drawn whole as it ends, less the rows that
//! have not changed.

use std::ops::RangeInclusive;

use super::board::Board;
use super::card::colour::{self, Colour};
use super::memory::{Fitting, Memory};
use crate::chip::ef9364::{self, Ef9364};
use crate::chip::mc6845::Mc6845;
use crate::firmware::goupil2::Font;
use crate::output::{Picture, Rect};

pub const WIDTH: usize = 704;
pub const HEIGHT: usize = 312;
const MOST_COLUMNS: usize = WIDTH / 8;
const WHITE: u32 = 0xFF_FFFF;
const INVERSE: u8 = 0x80;
/// A cell of the 16x64 display, and the line of it that the cursor replaces.
const TERMINAL_LINES: usize = 12;
const TERMINAL_CURSOR: u8 = 7;

/// The eight pixels of each byte of a glyph.
static DOTS: [[u32; 8]; 256] = {
    let (mut dots, mut at) = ([[0; 8]; 256], 0);
    while at < 256 * 8 {
        dots[at / 8][at % 8] = ((at as u32 / 8) >> (7 - at % 8) & 1) * WHITE;
        at += 1;
    }
    dots
};

/// When any of this changes, the whole picture is drawn anew.
#[derive(Clone, Copy, Default, PartialEq)]
struct Format {
    size: (usize, usize),
    active: Rect,
    /// Of a row of text, or 1 for the colour card.
    lines: usize,
    fitting: Fitting,
}

/// All that one row's pixels depend on.
#[derive(Clone, PartialEq)]
struct Row {
    /// Characters, or the colour card's bits.
    bytes: colour::Line,
    cursor: Option<(usize, RangeInclusive<u8>)>,
}

pub struct Screen {
    pixels: Vec<u32>,
    format: Format,
    drawn: Vec<Option<Row>>,
}

impl Screen {
    pub fn new() -> Self {
        let mut screen = Self {
            pixels: vec![0; WIDTH * HEIGHT],
            format: Format::default(),
            drawn: vec![None; HEIGHT],
        };
        screen.set_format((WIDTH, HEIGHT), (640, 288), 0, Fitting::default());
        screen
    }

    pub fn picture(&self) -> Picture<'_> {
        let Format { size: (width, height), active, .. } = self.format;
        let pixel_aspect = (4 * height) as f32 / (3 * width) as f32;
        Picture { pixels: &self.pixels, pitch: WIDTH, width, height, active, pixel_aspect }
    }

    pub fn draw(&mut self, board: &Board, font: &Font) {
        let (cards, fitting) = (&board.cards, board.memory.fitting());
        if cards.colour.is_selected() {
            self.draw_colour(&cards.colour, fitting);
        } else if fitting.has_24x80 {
            self.draw_card(&cards.text, &board.memory, font);
        } else {
            self.draw_terminal(&cards.terminal.chip, fitting, font);
        }
    }

    /// Each pixel is sent twice, which keeps the picture as wide as the text.
    fn draw_colour(&mut self, card: &Colour, fitting: Fitting) {
        self.set_format((WIDTH, 264), (2 * colour::SIZE, colour::SIZE), 1, fitting);
        for y in 0..colour::SIZE {
            let bytes = *card.line(y);
            if self.is_new(y, &Row { bytes, cursor: None }) {
                for (at, pixels) in self.line(y).as_chunks_mut::<16>().0.iter_mut().enumerate() {
                    let [red, green, blue] = [0, 1, 2]
                        .map(|plane| &DOTS[usize::from(bytes[plane * colour::PLANE_BYTES + at])]);
                    *pixels = std::array::from_fn(|x| {
                        red[x / 2] & 0xFF_0000 | green[x / 2] & 0xFF00 | blue[x / 2] & 0xFF
                    });
                }
            }
        }
    }

    fn draw_card(&mut self, crtc: &Mc6845, memory: &Memory, font: &Font) {
        let lines = crtc.lines_per_row();
        let (columns, rows) = (crtc.columns().min(MOST_COLUMNS), crtc.rows().min(HEIGHT / lines));
        if columns * rows == 0 {
            return self.set_format((WIDTH, HEIGHT), (640, 288), 0, memory.fitting());
        }
        self.set_format((WIDTH, HEIGHT), (8 * columns, rows * lines), lines, memory.fitting());
        for number in 0..rows {
            let mut row = Row { bytes: [0; _], cursor: crtc.cursor(number) };
            memory.read_screen(crtc.row_address(number), &mut row.bytes[..columns]);
            self.draw_text(number, &row, font, |dots| !dots);
        }
    }

    fn draw_terminal(&mut self, chip: &Ef9364, fitting: Fitting, font: &Font) {
        let active = (8 * ef9364::COLUMNS, ef9364::ROWS * TERMINAL_LINES);
        self.set_format((576, 216), active, TERMINAL_LINES, fitting);
        for number in 0..ef9364::ROWS {
            let column = chip.cursor().filter(|&(row, _)| row == number).map(|(_, column)| column);
            let mut row = Row {
                bytes: [0; _],
                cursor: column.map(|column| (column, TERMINAL_CURSOR..=TERMINAL_CURSOR)),
            };
            row.bytes[..ef9364::COLUMNS].copy_from_slice(chip.row(number));
            self.draw_text(number, &row, font, |_| 0xFF);
        }
    }

    fn draw_text(&mut self, number: usize, row: &Row, font: &Font, under_cursor: fn(u8) -> u8) {
        if !self.is_new(number, row) {
            return;
        }
        for line in 0..self.format.lines {
            let dots = |code: u8| {
                font[usize::from(code & !INVERSE)][line % 16]
                    ^ if code & INVERSE != 0 { 0xFF } else { 0 }
            };
            let (cells, _) = self.line(number * self.format.lines + line).as_chunks_mut();
            for (cell, &code) in cells.iter_mut().zip(&row.bytes) {
                *cell = DOTS[usize::from(dots(code))];
            }
            if let Some((column, lines)) = &row.cursor
                && lines.contains(&(line as u8))
                && let Some(cell) = cells.get_mut(*column)
            {
                *cell = DOTS[usize::from(under_cursor(dots(row.bytes[*column])))];
            }
        }
    }

    fn set_format(
        &mut self,
        size: (usize, usize),
        (width, height): (usize, usize),
        lines: usize,
        fitting: Fitting,
    ) {
        let active = Rect { x: (size.0 - width) / 2, y: (size.1 - height) / 2, width, height };
        let format = Format { size, active, lines, fitting };
        if std::mem::replace(&mut self.format, format) != format {
            self.pixels.fill(0);
            self.drawn.fill(None);
        }
    }

    /// Notes that a row is about to be drawn, unless it already has been.
    fn is_new(&mut self, number: usize, row: &Row) -> bool {
        let is_new = self.drawn[number].as_ref() != Some(row);
        if is_new {
            self.drawn[number] = Some(row.clone());
        }
        is_new
    }

    /// One line of the active area.
    fn line(&mut self, y: usize) -> &mut [u32] {
        let active = self.format.active;
        &mut self.pixels[(active.y + y) * WIDTH + active.x..][..active.width]
    }
}
