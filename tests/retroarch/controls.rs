//! Pad, keyboard, pen and mouse, from the X server to a program on the TO8.

use super::driver::{RetroArch, wait_for};
use crate::support::{Core, to8_cartridge};
use crate::to8::RESULTS;

/// Keeps the stick's last direction at $9000, the pointer's X and Y at $9002, and text from $9010.
fn listener(pointer_call: u16) -> Vec<u8> {
    to8_cartridge(&format!(
        "
        ldu #$9010
        clr $9000
.again  clra
        jsr $E827
        tstb
        beq .point
        stb $9000
.point  jsr {pointer_call}
        stx $9002
        sty $9004
        jsr $E806
        tstb
        beq .again
        stb ,u+
        bra .again"
    ))
}

fn pointer(core: &Core) -> [i32; 2] {
    [2, 4].map(|at| u16::from_be_bytes(*core.to8_ram(RESULTS + at).first_chunk().unwrap()).into())
}

/// With the corpus at hand, on the original firmware.
fn listening(pointer_call: u16, second_instance: bool) -> RetroArch {
    let mut retroarch =
        RetroArch::new("listen.m7", &listener(pointer_call)).option("border", "none").on_screen();
    if let Some(corpus) = std::env::var_os("TRICOLORE_CORPUS") {
        for rom in
            std::fs::read_dir(std::path::Path::new(&corpus).join("system")).unwrap().flatten()
        {
            retroarch.home.file(
                &format!("system/{}", rom.file_name().display()),
                &std::fs::read(rom.path()).unwrap(),
            );
        }
    }
    if second_instance {
        retroarch = retroarch.running_ahead(true);
    }
    retroarch
}

#[test]
#[ignore = "needs RetroArch"]
fn pad_virtual_keyboard_pen_and_three_layouts_work_with_and_without_run_ahead() {
    for second_instance in [false, true] {
        let mut retroarch = listening(0xE818, second_instance);
        retroarch.start(&[]);
        retroarch.wait_until("the program", |core| {
            core.to8_ram(RESULTS)[0] == 0 && core.to8_ram(RESULTS + 2)[..4] != [0; 4]
        });
        // RetroArch's default keys: arrows for the d-pad, right Shift for Select, Z for B.
        retroarch.press(&["Left"]);
        retroarch.wait_until("the stick", |core| core.to8_ram(RESULTS)[0] == 7);
        retroarch.press(&["Shift_R", "Right", "z", "Shift_R"]);

        retroarch.run("xdotool", &["mousemove", "161", "361"]);
        retroarch.wait_until("the pen", |core| {
            pointer(core).iter().zip([80, 150]).all(|(at, aim)| at.abs_diff(aim) <= 1)
        });

        retroarch.send("GAME_FOCUS_TOGGLE");
        let mut expected = b"H".to_vec();
        for layout in ["us", "fr", "de"] {
            retroarch.run("setxkbmap", &[layout]);
            retroarch.run("xdotool", &["sleep", "0.3", "type", "--delay", "120", "Azy \"1*2\";m,"]);
            expected.extend(b"Azy \"1*2\";m,");
            let core = retroarch.wait_until("the text", |core| {
                core.to8_ram(RESULTS + 15 + expected.len())[0] == b','
            });
            assert_eq!(core.to8_ram(RESULTS + 16)[..expected.len()], expected, "{layout}");
        }
    }
}

#[test]
#[ignore = "needs RetroArch"]
fn the_mouse_works_with_and_without_run_ahead() {
    for second_instance in [false, true] {
        let mut retroarch = listening(0xEC06, second_instance);
        retroarch.start(&["--device", "1:2"]);
        // The pointer starts in a corner, and RetroArch's first report may throw it to the other.
        // So it goes to and fro until it has been seen to follow both ways.
        let mut followed = [false; 2];
        wait_for("travel", || {
            for (way, sign) in [1, -1].into_iter().enumerate() {
                let (before, by) = (pointer(&retroarch.snapshot()), (3 * sign).to_string());
                retroarch.run("xdotool", &["mousemove_relative", "--", &by, &by, "sleep", "0.3"]);
                let now = pointer(&retroarch.snapshot());
                followed[way] |=
                    (0..2).all(|axis| (1..20).contains(&((now[axis] - before[axis]) * sign)));
            }
            (followed == [true; 2]).then_some(())
        });
    }
}
