//! PUTC, GETS, the graphics calls and the palette. Screens are compared by their CRC-32.

use super::Transcript;
use super::bench::{Bench, DATA, Registers, hex};

const FONT: u16 = 0x9000;
/// What follows ESC to choose each mode, and the points across it.
const MODES: [(u8, u16); 12] = [
    (0x5B, 640),
    (0x59, 320),
    (0x5E, 160),
    (0x48, 320),
    (0x49, 320),
    (0x4A, 320),
    (0x4B, 320),
    (0x88, 160),
    (0x89, 160),
    (0x8A, 160),
    (0x8B, 160),
    (0x5A, 320),
];

/// A fixed sequence of numbers that look random.
struct Numbers(u32);

impl Numbers {
    fn below(&mut self, limit: u16) -> u16 {
        self.0 = self.0.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (self.0 >> 16) as u16 % limit
    }
}

/// The firmwares' own fonts differ, so both are given one of noise.
fn with_test_font(transcript: &Transcript) -> Bench {
    let mut bench = Bench::new(transcript);
    let mut numbers = Numbers(1);
    let noise: Vec<u8> = (8..224 * 8).map(|_| numbers.below(256) as u8).collect();
    bench.poke(FONT, &[&[0; 8], &noise[..]].concat());
    bench.set("PTGENE", &FONT.to_be_bytes());
    bench.set("USERAF", &(FONT + 96 * 8).to_be_bytes());
    bench.print(b"\x1BD\x1BV\x0C");
    bench
}

fn screen(bench: &Bench) -> String {
    let [a, b] = [0, 0x2000].map(|plane| crc32fast::hash(&bench.0.ram()[plane..][..8000]));
    format!("screen {a:08X} {b:08X}")
}

fn print_each(transcript: &mut Transcript, bench: &mut Bench, texts: &[&[u8]]) {
    for text in texts {
        bench.print(text);
        let variables = ["STATUS", "ROW", "COLUMN", "TOP", "BOTTOM", "SIZE", "COLOUR", "MODE"];
        let variables = variables.map(|name| bench.get(name, 1)).join(" ");
        let ends = bench.peek(0x8100, 25).into_iter().map(|end| if end == 0 { '+' } else { '.' });
        let (cell, ends) = (bench.get("CELL", 2), ends.collect::<String>());
        let text = text.escape_ascii();
        transcript.note(format!("{text}: {variables} {cell} {ends} {}", screen(bench)));
    }
}

pub fn text_controls(transcript: &mut Transcript) {
    let mut bench = with_test_font(transcript);
    #[rustfmt::skip]
    print_each(transcript, &mut bench, &[
        b"Az~\x7F\x80\xFF", b"\r", b"\n", b"\x08", b"\t", b"\x0B", b"\x0B", b"\x1E\x08",
        b"\x1FCAx\x12\x7F", b"\x1FCE\x18", b"\x1FXhab", b"\n", b"\x1F12", b"\x00\x01\x10\x07",
        b"\x0E!\"$(0`A\x7F\xA5\x0F!",
        b"\x1F %\x1F\x11\x10", b"\x1E", b"\x1FJh12", b"\x1FTB\n", b"\x1E\x0B", b"\x1BR\x0C",
        b"\x1F  \x1F\x12\x14", b"\x1Bn\x1FXAq\n", b"\x1Bk\x1FXhqr", b"\x0B", b"\x1Bj\x0C",
    ]);
    bench.print(b"\x1BAab\x1BB\x1E");
    for text in [b"\t", b"\t", b"\x08"] {
        bench.set("COPY_CELL", &[0xFF]);
        print_each(transcript, &mut bench, &[text]);
    }
}

pub fn text_attributes(transcript: &mut Transcript) {
    let mut bench = with_test_font(transcript);
    #[rustfmt::skip]
    print_each(transcript, &mut bench, &[
        b"\x1BAa", b"\x1BRb", b"\x1Bqc", b"\x1B\\d", b"\x1Bze", b"\x1B\\f", b"\x1BP\x1BG",
        b"\x1BXg", b"\x1B# _", b"\x1Bhh\x1FXA\n", b"\x1Bii",
        b"\x1FEE\x1BMj", b"\x1BNk", b"\x1BOl", b"\x1FEgm", b"\x1FWgn", b"\x1BL",
        b"\x1F %\x1B# C", b"\x1B# }", b"\x1B# \\", b"\x1B# X", b"\x1F  \x1BT\x0C",
    ]);
    bench.0.set_option("border", "full");
    for colour in [0x61, 0x67, 0x80, 0x87] {
        bench.print(&[0x1B, colour]);
        bench.0.run(2);
        transcript.note(format!("border {colour:02X}: {:06X}", bench.0.frame().pixel(0, 0)));
    }
}

pub fn text_in_every_mode(transcript: &mut Transcript) {
    let mut bench = with_test_font(transcript);
    for (mode, width) in MODES {
        print_each(transcript, &mut bench, &[&[0x1B, mode]]);
        if width > 160 {
            let texts: [&[u8]; 3] = [b"ab\x1BA\x1BRc\x1B\\d", b"\x1FXg\x1BOe\x1BLfg\n", b"\x1B\\"];
            print_each(transcript, &mut bench, &texts);
        }
        bench.0.run(2);
        let pixels: Vec<u8> = bench.0.frame().pixels.iter().flat_map(|p| p.to_le_bytes()).collect();
        transcript.note(format!("picture {:08X}", crc32fast::hash(&pixels)));
    }
}

/// Each firmware reads its own font back.
pub fn reading_characters(transcript: &mut Transcript) {
    let mut bench = Bench::new(transcript);
    let ascii: Vec<u8> = (0x20..0x80).collect();
    let accented = b"\x16Be\x16Aa\x16Ci\x16Hu\x16Kc\x16#\x16$\x160\x16,\x16.\x16=\x16z";
    for (mode, columns) in [(0x5A, 40), (0x5B, 80), (0x48, 40)] {
        bench.print(&[&[0x1B, mode, 0x0C][..], &ascii, accented].concat());
        let mut read = Vec::new();
        for cell in 0..96 + 12 {
            let place =
                Registers { a: cell / columns, ..Registers::at((cell % columns + 1).into(), 0) };
            read.push(bench.call("GETS", place).b);
            while bench.get("GETS_ACCENT", 1) != "00" {
                read.push(bench.call("GETS", place).b);
            }
        }
        transcript.note(format!("mode {mode:02X}: {}", read.escape_ascii()));
    }
}

pub fn points_and_lines(transcript: &mut Transcript) {
    let mut bench = with_test_font(transcript);
    let mut numbers = Numbers(2);
    for (mode, width) in MODES {
        bench.print(&[0x1B, mode]);
        let (mut x, mut y, mut colours) = (0, 0, Vec::new());
        for step in 0..24 {
            // The sixteen-colour mode has no paper, so no negative colours.
            let colour = numbers.below(32) as u8;
            bench.set("FORME", &[if mode == 0x5E { colour % 16 } else { colour.wrapping_sub(16) }]);
            x = if step % 4 == 2 { x } else { numbers.below(width) };
            y = if step % 4 == 3 { y } else { numbers.below(200) };
            bench.call(if step % 8 == 0 { "PLOT" } else { "DRAW" }, Registers::at(x, y));
            colours.push(bench.call("GETP", Registers::at(x, y)).b);
        }
        let end = bench.get("PLOTX", 4);
        transcript.note(format!("mode {mode:02X}: {} {end} {}", hex(&colours), screen(&bench)));
    }
    bench.set("STATUS", &[0x10]);
    bench.call("DRAW", Registers::at(3, 4));
    transcript.note(format!("without colour: {}", screen(&bench)));
    bench.set("STATUS", &[0]);
    bench.set("CHDRAW", b"K");
    for (attributes, call, x, y) in [
        (&b"\x1BA\x1BR"[..], "CHPL", 40, 24),
        (b"\x1BC", "PLOT", 5, 3),
        (b"\x1BT", "DRAW", 17, 9),
        (b"\x1BO", "CHPL", 9, 9),
        (b"\x1B# A\x1BB\x1BS", "CHPL", 20, 20),
        (b"\x1B# R\x1BC\x1BU", "CHPL", 22, 20),
    ] {
        bench.print(attributes);
        bench.call(call, Registers::at(x, y));
        let attributes = ["COLOUR", "SIZE", "LASTING"].map(|name| bench.get(name, 1)).join(" ");
        transcript.note(format!("{call} of a character: {attributes} {}", screen(&bench)));
    }
}

pub fn palette(transcript: &mut Transcript) {
    let mut bench = Bench::new(transcript);
    let mut list = |bench: &mut Bench, and, or| {
        let mut entry = |a| bench.call("SETP", Registers { a, ..Registers::at(and, or) }).x;
        let entries: Vec<u16> = (0..16).map(&mut entry).collect();
        transcript.note(format!("{and:04X} {or:04X}: {entries:04X?}"));
    };
    list(&mut bench, 0xFFFF, 0);
    list(&mut bench, 0x0F3C, 0x0081);
    bench.poke(DATA, &(0..16).flat_map(|entry| [entry, entry * 13]).collect::<Vec<u8>>());
    bench.call("SETP", Registers { a: 0xFF, ..Registers::at(DATA, 0) });
    list(&mut bench, 0xFFFF, 0);
}
