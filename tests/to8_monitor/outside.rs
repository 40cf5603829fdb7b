//! Our monitor and our game on MAME's TO8, which has no host call. Its internal drives are not
//! emulated in version 0.251, so the game is a cartridge.

use crate::support::{Scratch, mame};

const MONITOR: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/firmware/to8/monitor.rom"));
const GAME: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/demo/cartridge.rom"));

/// Presses A at the menu, then fire to start and to serve.
const PLAYING: &str = r#"
local ports = machine.ioport.ports
ports[":keyboard.5"].fields["A `"]:set_value(frames // 10 == 6 and 1 or 0)
ports[":game_port_buttons"].fields["P1 Action A"]:set_value(frames > 150 and frames % 50 < 5 and 1 or 0)
"#;
const GAME_PAGE: &str = "machine.devices[':maincpu'].spaces.program:read_range(0x9F00, 0x9FFF, 8)";

#[test]
#[ignore = "needs MAME, on PATH or at TRICOLORE_MAME"]
fn our_monitor_starts_our_game_in_mames_to8() {
    let folder = Scratch::new();
    for (page, bytes) in MONITOR.chunks(0x2000).enumerate() {
        folder.file(&format!("to8/to8-{page}.rom"), bytes);
    }
    for bank in 0..4 {
        folder.file(&format!("to8/basic8-{bank}.rom"), &[0; 0x4000]);
    }
    folder.file("game.m7", GAME);
    let page = mame::run(&folder, "to8 -cart game.m7", PLAYING, 500, GAME_PAGE);
    let status = page.windows(5).position(|word| word == b"LIVES").expect("the game's top line");
    assert_ne!(&page[status - 7..][..5], b"00000", "a brick has been hit");
}
