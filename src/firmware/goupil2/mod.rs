//! The Goupil 2's monitor and fonts, and its character set.

mod originals;

pub use originals::{Originals, ROMS};

/// Addresses in our monitor, and the wiring that it assumes.
pub mod symbols {
    include!(concat!(env!("OUT_DIR"), "/firmware/goupil2/monitor.rs"));
}

/// F400-FFFF, then the further banks of F400-F7FF.
pub static MONITOR: &[u8] =
    include_bytes!(concat!(env!("OUT_DIR"), "/firmware/goupil2/monitor.rom"));
static FONT_16X64: &[u8] =
    include_bytes!(concat!(env!("OUT_DIR"), "/firmware/goupil2/font16x64.rom"));
static FONT_24X80: &[u8] =
    include_bytes!(concat!(env!("OUT_DIR"), "/firmware/goupil2/font24x80.rom"));

/// The French letters, with the ASCII codes whose places they take.
const ACCENTS: [(char, char); 5] = [('à', '@'), ('é', '{'), ('ù', '|'), ('è', '}'), ('ç', '~')];

/// The machine's code for a character that it can show.
pub fn encode(character: char) -> Option<u8> {
    let stand_in = ACCENTS.iter().find(|&&(accented, _)| accented == character);
    u8::try_from(stand_in.map_or(character, |&(_, ascii)| ascii))
        .ok()
        .filter(|code| (b' '..=b'~').contains(code))
}

/// The lines of each glyph, with the leftmost dot in bit 7.
pub type Font = [[u8; 16]; 128];

pub fn our_font(has_24x80: bool) -> Box<Font> {
    font(if has_24x80 { FONT_24X80 } else { FONT_16X64 }, b' '.into())
}

fn font(glyphs: &[u8], first_code: usize) -> Box<Font> {
    let mut font = Box::new([[0; 16]; 128]);
    let lines = glyphs.len() / (font.len() - first_code);
    for (slot, glyph) in font[first_code..].iter_mut().zip(glyphs.chunks(lines)) {
        slot[..lines].copy_from_slice(glyph);
    }
    font
}
