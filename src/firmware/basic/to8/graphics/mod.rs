//! The drawing statements. BASIC 512 draws pixels itself, inside a window; BASIC 1.0 has the
//! monitor draw them, and both leave characters to the monitor.

pub mod canvas;
pub mod picture;
pub mod shapes;
pub mod turtle;

use super::{files, monitor, ram, screen};
use crate::firmware::basic::keyword::input;
use crate::firmware::basic::keyword::text::character_code;
use crate::firmware::basic::prelude::*;
use canvas::{Canvas, Format, HEIGHT, Point};
use shapes::Arc;

/// What BASIC spends on a line of characters, besides the monitor's time.
const CHARACTERS_COST: u32 = 1000;
const BLUE: u8 = 4;

pub fn reset(b: &mut Interpreter) {
    open_window(b);
    b.write(ram::INK, BLUE);
    if b.is_banked() {
        turtle::reset(b);
    }
}

/// Makes the window the whole screen.
pub fn open_window(b: &mut Interpreter) {
    let width = Format::current(b).width();
    set_window(b, [0, 0, width - 1, HEIGHT - 1]);
}

fn set_window(b: &mut Interpreter, edges: [i16; 4]) {
    b.write_all(ram::XL, edges.map(i16::to_be_bytes).as_flattened());
}

pub fn cursor(b: &mut Interpreter) -> Point {
    (b.read_word(ram::XXXX) as i16, b.read_word(ram::XXXX + 2) as i16)
}

pub fn set_cursor(b: &mut Interpreter, (x, y): Point) {
    b.write_word(ram::XXXX, x as u16);
    b.write_word(ram::XXXX + 2, y as u16);
}

/// Reads `(x, y)`.
pub fn point(b: &mut Interpreter) -> Step<Point> {
    b.parenthesised(|b| Ok((b.integer()?, b.then(Interpreter::integer)?)))
}

/// Reads `[(x, y)]-(x, y)`.
fn two_points(b: &mut Interpreter) -> Step<(Point, Point)> {
    let from = if b.peek() == b'(' { point(b)? } else { b.once(|b| Ok(cursor(b)))? };
    b.expect("-")?;
    Ok((from, point(b)?))
}

/// Reads two corners, and gives the left, top, right and bottom.
pub fn rectangle(b: &mut Interpreter) -> Step<[i16; 4]> {
    let ((x, y), (other_x, other_y)) = two_points(b)?;
    Ok([x.min(other_x), y.min(other_y), x.max(other_x), y.max(other_y)])
}

pub fn window(b: &mut Interpreter) -> Step {
    let edges = rectangle(b)?;
    set_window(b, edges);
    Ok(())
}

fn text_ink(b: &mut Interpreter) -> u8 {
    match Format::current(b) {
        Format::Attributes => (b.read(monitor::COLOUR) >> 3 & 15) ^ 8,
        _ => b.read(ram::INK),
    }
}

/// Reads `[, colour]`, which is the ink of text if left out, and chooses it.
fn choose_colour(b: &mut Interpreter) -> Step {
    let colour = b.further(Interpreter::integer)?.unwrap_or_else(|| text_ink(b).into());
    legal(if b.is_banked() { -16..16 } else { -8..16 }.contains(&colour))?;
    b.write(if b.is_banked() { ram::COULEUR } else { monitor::FORME }, colour as u8);
    Ok(())
}

#[derive(Clone, Copy, PartialEq)]
enum Figure {
    Point,
    Line,
    Box { filled: bool },
}

/// Reads what follows the points, a colour or a character and its colours, and draws.
fn draw(b: &mut Interpreter, figure: Figure, from: Point, to: Point) -> Step {
    let character = b.optional(character_code)?;
    b.write(monitor::CHDRAW, character.unwrap_or(0));
    if character.is_none() {
        choose_colour(b)?;
    } else if b.accept(",") {
        screen::color(b)?;
    }
    set_cursor(b, to);
    if character.is_some() {
        let (from, to) = (screen::nearest_cell(b, from)?, screen::nearest_cell(b, to)?);
        let size = screen::normal_size(b)?;
        draw_by_monitor(b, figure, from, to)?;
        b.write(monitor::ATTRIBUTES, size);
        return Ok(());
    }
    if !b.is_banked() {
        let (from, to) = (on_screen(b, from)?, on_screen(b, to)?);
        return draw_by_monitor(b, figure, from, to);
    }
    let mut canvas = Canvas::new(b);
    match figure {
        Figure::Point => canvas.plot(to),
        Figure::Line => canvas.line(from, to),
        Figure::Box { filled } => canvas.rectangle(from, to, filled),
    }
    Ok(())
}

fn on_screen(b: &mut Interpreter, point: Point) -> Step<Point> {
    let limits = (Format::current(b).width(), HEIGHT);
    screen::confine(b, point, limits)
}

fn draw_by_monitor(b: &mut Interpreter, figure: Figure, from: Point, to: Point) -> Step {
    let in_characters = monitor::variable(b, monitor::CHDRAW)? != 0;
    let line = |b: &mut Interpreter, from: Point, to: Point| {
        // BASIC 512 draws a line of characters backwards.
        let (from, to) = if in_characters && b.is_banked() { (to, from) } else { (from, to) };
        b.charge(if in_characters { CHARACTERS_COST } else { 0 });
        // The monitor leaves out the first point of a line.
        monitor::call_at(b, monitor::PLOT, from)?;
        if from == to { Ok(()) } else { monitor::call_at(b, monitor::DRAW, to).map(drop) }
    };
    match figure {
        Figure::Point => line(b, to, to),
        Figure::Line => line(b, from, to),
        Figure::Box { filled: false } => {
            let corners = [from, (to.0, from.1), to, (from.0, to.1), from];
            corners.windows(2).try_for_each(|side| line(b, side[0], side[1]))
        }
        Figure::Box { filled: true } => b.each(usize::from(from.1.abs_diff(to.1)) + 1, |b, row| {
            let y = from.1.min(to.1) + row as i16;
            line(b, (from.0, y), (to.0, y))
        }),
    }
}

pub fn pset(b: &mut Interpreter) -> Step {
    let point = point(b)?;
    draw(b, Figure::Point, point, point)
}

/// `LINE`, and `LINE INPUT`.
pub fn line(b: &mut Interpreter) -> Step {
    if b.accept("INPUT") {
        files::choose_input(b)?;
        return input::line_input(b);
    }
    let (from, to) = two_points(b)?;
    draw(b, Figure::Line, from, to)
}

/// `BOX` and `BOXF`
pub fn box_(b: &mut Interpreter) -> Step {
    let filled = b.accept("F");
    let (from, to) = two_points(b)?;
    draw(b, Figure::Box { filled }, from, to)
}

/// `CIRCLE[F] (x, y), radius` or `(x, y) across, down`, then `[; angle, angle][, colour]`
pub fn circle(b: &mut Interpreter) -> Step {
    let filled = b.accept("F");
    let centre = point(b)?;
    let radii = if b.accept(",") {
        // A circle stays round whatever the shape of the pixels.
        let radius = b.byte()?;
        ((i32::from(radius) * i32::from(Format::current(b).width()) / 320).min(255) as u8, radius)
    } else {
        (b.byte()?, b.then(Interpreter::byte)?)
    };
    let mut arc = None;
    if b.accept(";") {
        arc = Some(Arc::new(b.number()?.real(), b.then(Interpreter::number)?.real()));
    }
    choose_colour(b)?;
    set_cursor(b, centre);
    Canvas::new(b).ellipse(centre, radii, filled, arc);
    Ok(())
}

pub fn paint(b: &mut Interpreter) -> Step {
    let start = point(b)?;
    choose_colour(b)?;
    set_cursor(b, start);
    Canvas::new(b).paint(start)
}

/// `PATTERN character`
pub fn pattern(b: &mut Interpreter) -> Step {
    let code = character_code(b)?;
    legal(code >= b' ')?;
    use_pattern(b, code);
    Ok(())
}

pub fn use_pattern(b: &mut Interpreter, code: u8) {
    let (font, first) = if code < 0x80 { (monitor::PTGENE, b' ') } else { (monitor::USERAF, 0x80) };
    let end = b.read_word(font).wrapping_add(8 * (u16::from(code - first) + 1));
    b.write_word(ram::MACP, end);
}

/// `POINT(x, y)`: an ink, or -1 - paper.
pub fn colour_at(b: &mut Interpreter) -> Step<Value> {
    let point = point(b)?;
    let point = on_screen(b, point)?;
    Ok(i16::from(monitor::call_at(b, monitor::GETP, point)?.b as i8).into())
}
