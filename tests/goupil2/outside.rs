//! Our monitor in MAME, whose Goupil runs the real ROMs: a check of the map, keyboard and display.

use super::*;
use crate::support::{Scratch, mame};

/// Stores and runs a program that prints 42.
const TYPING: &str = r#"
if frames == 30 then machine.natkeyboard:post("h\rh\rm 100 86 42 7e ff d5\rg 100\rd 100 100\r") end
"#;

#[test]
#[ignore = "needs MAME, on PATH or at TRICOLORE_MAME"]
fn our_monitor_takes_commands_in_mames_goupilg2() {
    let (folder, monitor) = (Scratch::new(), rom("monitor"));
    let glyphs: Vec<u8> =
        rom("font24x80").chunks(12).flat_map(|glyph| [glyph, &[0; 4]].concat()).collect();
    for (name, bytes) in [
        ("mon_1", &[&[0; 1024], &monitor[..1024]].concat()[..]),
        ("mon_2", &monitor[1024..3072]),
        ("charset_24x80", &[&[0; 512], &glyphs[..]].concat()),
        ("charset", &[0; 1024]),
        ("mod_1", &[0; 1024]),
        ("mod_2", &[0; 1024]),
    ] {
        folder.file(&format!("goupilg2/smt_goupil_g2_{name}.bin"), bytes);
    }
    let bytes = mame::run(&folder, "goupilg2", TYPING, 700, "machine.screens[':screen']:pixels()");
    let pixels = bytes.as_chunks().0.iter().map(|&pixel| u32::from_le_bytes(pixel)).collect();
    let text = read_text(&Frame { width: 640, height: 288, pixels });
    let end = "+G 100\n42\n+D 100 100\n0100 86 42 7E FF D5 00 00 00 .B~.....\n+";
    assert!(text.ends_with(end) && !text.contains("Goupil 2"), "{text}");
}
