//! Someone at a TO8, who types, points and reads the screen.

use std::collections::HashMap;

use crate::support::{Core, device, key};
use crate::to8_monitor::point_at;

/// A program raises this byte to say that it has got somewhere. It only silences the keys.
pub const SIGNAL: usize = 0x6073;
pub const RAISED: u8 = 77;
/// The most frames that anything may take.
pub const PATIENCE: usize = 3000;
/// Fills the first cells of the screen for [`Font::learn`].
pub const SHOW_FONT: &str = "LOCATE0,0,0:CLS:FORI=32TO126:PRINTCHR$(I);:NEXT";

pub fn has_signalled(core: &Core) -> bool {
    core.to8_ram(SIGNAL)[0] == RAISED
}

/// Types `script`. `~` is Enter, and braces hold other things to do: `{n}` is the key of that
/// libretro code, then there are `{break}`, `{wait frames}`, `{pen x y}` and `{mouse across down}`.
/// The pen and the mouse are moved, then clicked.
pub fn act(core: &mut Core, script: &str) {
    core.run(20);
    for (index, part) in script.split(['{', '}']).enumerate() {
        if index % 2 == 1 {
            gesture(core, part);
            continue;
        }
        for line in part.split_inclusive('~') {
            core.type_text(&line.replace('~', "\n"));
            core.run(30);
        }
    }
}

fn gesture(core: &mut Core, words: &str) {
    let numbers: Vec<i32> = words.split(' ').filter_map(|word| word.parse().ok()).collect();
    match (words.split(' ').next(), &numbers[..]) {
        (Some("break"), []) => press(core, &[key::CONTROL, b'c'.into()]),
        (Some("wait"), &[frames]) => core.run(frames as usize),
        (Some("pen"), &[x, y]) => {
            point_at(core, x, y);
            click(core, device::POINTER);
        }
        (Some("mouse"), &[across, down]) => {
            for (axis, steps) in [(0, across), (1, down)] {
                core.set([0, device::MOUSE, 0, axis], 1);
                core.run(steps as usize);
                core.set([0, device::MOUSE, 0, axis], 0);
            }
            click(core, device::MOUSE);
        }
        (_, &[code]) => press(core, &[code as u32]),
        _ => panic!("{{{words}}} means nothing"),
    }
    core.run(20);
}

fn press(core: &mut Core, chord: &[u32]) {
    for down in [true, false] {
        chord.iter().for_each(|&code| core.key(code, down, '\0'));
        core.run(4);
    }
}

fn click(core: &mut Core, device: u32) {
    const BUTTON: u32 = 2;
    for pressed in [1, 0] {
        core.run(10);
        core.set([0, device, 0, BUTTON], pressed);
    }
}

fn glyph(core: &Core, cell: usize) -> [u8; 8] {
    std::array::from_fn(|line| core.ram()[cell / 40 * 320 + line * 40 + cell % 40])
}

/// A firmware's letters, by their shapes.
pub struct Font(HashMap<[u8; 8], char>);

impl Font {
    pub fn learn(core: &Core) -> Self {
        Self((' '..='~').enumerate().map(|(cell, letter)| (glyph(core, cell), letter)).collect())
    }

    /// The screen's rows, with `~` for whatever is not a letter.
    pub fn read(&self, core: &Core) -> Vec<String> {
        let cell = |cell| self.0.get(&glyph(core, cell)).unwrap_or(&'~');
        let row = |row: usize| (40 * row..40 * row + 40).map(cell).collect::<String>();
        let screen: String =
            (0..25).map(|number| row(number).trim_end().to_owned() + "\n").collect();
        screen.trim_end().lines().map(str::to_owned).collect()
    }
}
