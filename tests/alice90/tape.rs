//! Tapes, listings and the printer, with autostart.

use super::*;
use crate::support::{Scratch, button, key};

fn block(kind: u8, data: &[u8]) -> Vec<u8> {
    let body = [&[kind, data.len() as u8], data].concat();
    let sum = body.iter().fold(0u8, |sum, &byte| sum.wrapping_add(byte));
    [&[0x55, 0x3C], &body[..], &[sum, 0x55]].concat()
}

/// A file as a `.c10` has it.
fn file(kind: u8, address: u16, data: &[u8]) -> Vec<u8> {
    let (leader, address) = (vec![0x55; 128], address.to_be_bytes());
    let name = block(0, &[&b"TEST    "[..], &[kind, 0, 0], &address, &address].concat());
    let blocks = data.chunks(255).flat_map(|data| block(1, data)).collect();
    [leader.clone(), name, leader, blocks, block(0xFF, &[])].concat()
}

fn machine_code(source: &str) -> Vec<u8> {
    file(2, 0x6000, &assemble(0x6000, source))
}

/// Types lines at the prompt, and returns the one file that the core then leaves.
fn saved_after(setup: Setup, lines: &[&str]) -> (String, Vec<u8>) {
    let saves = Scratch::new();
    let mut core = at_prompt(setup.saves(saves.path()));
    for line in lines {
        core.type_text(&format!("{line}\n"));
        core.run(400);
    }
    drop(core);
    let mut files = saves.files();
    assert_eq!(files.len(), 1);
    files.remove(0)
}

/// A first part that is busy for longer than the second takes to pass, then loads it.
pub fn check_parts(setup: fn() -> Setup) {
    let last = format!("1POKE{RESULT},PEEK({RESULT})+7:REM{}", "X".repeat(90));
    let copies = [2, 3, 4].map(|number| format!("{number}REM{}", "Y".repeat(100)));
    let [a, b, c] = copies.each_ref().map(String::as_str);
    let lines = ["1FORI=1TO9000:NEXT:CLOAD", "CSAVE\"ONE\"", &last, a, b, c, "CSAVE\"TWO\""];
    let (name, tape) = saved_after(setup(), &lines);
    assert!(name.ends_with(".k7"), "{name}");
    let mut core = alice(setup()).load_bytes("parts.k7", &tape);
    await_result(&mut core, 7);
    core.run(500);
    assert_eq!(peek(&core, RESULT), 7, "it ran again");
}

pub fn check_printer(setup: fn() -> Setup) {
    let lines = ["1REM A", "LPRINT\"HELLO\";2;CHR$(140)", "POKE12836,12:LPRINT\"UUUUUUUU\":LLIST"];
    let (name, paper) = saved_after(setup(), &lines);
    assert!(name.ends_with(".txt"), "{name}");
    assert_eq!(String::from_utf8(paper).unwrap(), "HELLO 2 ▀\nUUUUUUUU\n1 REM A\n");
}

pub fn check_machine_code(setup: Setup) {
    let tape = machine_code(" inc RESULT\n rts\n fill 600,$3C");
    let mut core = alice(setup).load_bytes("code.c10", &tape);
    await_result(&mut core, 1);
    core.run(300);
    assert_eq!(peek(&core, RESULT), 1, "it ran again");
}

#[test]
fn a_saved_tape_starts_and_waits_for_its_loader() {
    check_parts(Setup::new);
}

#[test]
fn the_printer_gives_the_text() {
    check_printer(Setup::new);
}

#[test]
fn machine_code_is_loaded_and_executed() {
    check_machine_code(Setup::new());
}

#[test]
fn waiting_for_an_arrow_key_does_not_move_the_tape() {
    let wait_then_read = "
        ldaa #%10111111
        staa 2
wait    ldaa 3
        bita #2
        bne wait
        ldx #RESULT
        stx $3278
        jsr $FF4E
        ldd #$FF00
        jsr $FEB9
        bra *";
    let tape = [machine_code(wait_then_read), file(1, 0, &[0])].concat();
    let mut core = alice(Setup::new()).load_bytes("wait.c10", &tape);
    core.run(1500);
    core.key(key::UP, true, '\0');
    await_result(&mut core, b'T');
}

/// A player who keeps pressing Enter and Space changes nothing.
pub fn check_impatience(setup: fn() -> Setup) {
    let listing = format!("10 POKE {RESULT},1\n").into_bytes();
    for (name, content) in [("a.c10", machine_code(" inc RESULT\n rts")), ("a.bas", listing)] {
        let mut core = alice(setup()).load_bytes(name, &content);
        let mut presses = [button::START, button::Y].into_iter().cycle().take(100);
        while peek(&core, RESULT) != 1 {
            core.tap(presses.next().expect(name));
        }
    }
}

#[test]
fn autostart_outlasts_an_impatient_player() {
    check_impatience(Setup::new);
}

#[test]
fn break_stops_autostart() {
    let setup = alice(Setup::new()).option("alice90_pad_y", "break");
    let mut core = setup.load_bytes("code.c10", &machine_code(" inc RESULT\n rts"));
    core.run(100);
    core.tap(button::Y);
    core.run(500);
    assert_eq!(peek(&core, RESULT), 0);
    core.type_text("EXEC\n");
    await_result(&mut core, 1);
}

#[test]
fn the_player_is_told_when_the_tape_runs_out() {
    let mut core = at_prompt(Setup::new());
    core.type_text("CLOAD\n");
    core.run(600);
    let messages = core.host().messages.clone();
    assert_eq!(messages.iter().filter(|text| text.contains("End of the tape")).count(), 1);
}

#[test]
fn a_listing_is_typed_in_and_run() {
    let listing = format!("10 a=2^3\r\n\r\n20 if a>7 then poke {RESULT},a+len(\"é\")\r\n");
    await_result(&mut alice(Setup::new()).load_bytes("sum.bas", listing.as_bytes()), 9);
}

#[test]
fn fast_loading_shortens_the_wait_and_a_state_replays_within_it() {
    let tape = machine_code(" inc RESULT\n rts\n fill 8000,1");
    let fast = || alice(Setup::new()).option("fast_load", "enabled").load_bytes("big.c10", &tape);
    let true_speed = await_result(&mut alice(Setup::new()).load_bytes("big.c10", &tape), 1);
    assert!(await_result(&mut fast(), 1) * 10 < true_speed);
    let mut core = fast();
    core.run(40);
    core.assert_replays_in(&mut fast());
}

#[test]
fn a_recording_of_a_tape_loads_in_either_polarity() {
    let tape = machine_code(" ldaa #7\n staa RESULT\n rts");
    for (sample_rate, volume) in [(22_050, 20_000.0), (44_100, -5000.0)] {
        let spec = hound::WavSpec {
            channels: 1,
            sample_rate,
            bits_per_sample: 16,
            sample_format: hound::SampleFormat::Int,
        };
        let mut file = std::io::Cursor::new(Vec::new());
        let (mut writer, mut phase) = (hound::WavWriter::new(&mut file, spec).unwrap(), 0.0);
        // One whole wave a bit.
        for bit in tape.iter().flat_map(|byte| (0..8).map(move |at| byte >> at & 1)) {
            let step = f64::from(1200 << bit) / f64::from(sample_rate);
            while phase < 1.0 {
                writer
                    .write_sample((volume * (phase * std::f64::consts::TAU).sin()) as i16)
                    .unwrap();
                phase += step;
            }
            phase -= 1.0;
        }
        writer.finalize().unwrap();
        await_result(&mut Setup::new().load_bytes("tape.wav", file.get_ref()), 7);
    }
}
