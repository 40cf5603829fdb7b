//! The Goupil's dialect. The fine points of the language are tested with the TO8's.

use super::*;
use crate::support::{Scratch, pitch};

fn run_on(setup: Setup, listing: &str) -> Core {
    let mut core = setup.load_bytes("test.bas", listing.as_bytes());
    core.run(1);
    core
}

/// Runs a program that draws, to its end.
fn draw(statements: &str) -> Core {
    let mut core = run_on(setup(), &format!("10 {statements}:POKE 32,77\n"));
    core.run_until(500, |core| core.ram()[32] == 77);
    core.run(5);
    core
}

#[test]
fn every_keyword_does_its_job() {
    let mut core = at_prompt(setup());
    core.ask("B", "OK");
    let fresh = core.save_state();
    for line in include_str!("sessions.txt").lines() {
        match line.split_at_checked(2) {
            Some(("# ", _)) => assert!(core.load_state(&fresh)),
            Some(("> ", typed)) => core.type_text(&format!("{typed}\n")),
            Some(("  ", rows)) => {
                wait_for(&mut core, rows, |text| text.ends_with(&rows.replace('|', "\n")));
            }
            _ => {}
        }
    }
}

#[test]
fn a_listing_is_typed_in_and_run_on_every_machine() {
    let listing = "10 DEF FNS(X)=X*X\r\n20 for I%=1 to 3:T#=T#+FNS(I%):next\r\n30 PRINT \"é\";T#/3,FRE(0)>14000\r\n";
    for (display, ram) in [("24x80", "64"), ("16x64", "48"), ("24x80", "16")] {
        let setup = setup().option("goupil2_display", display).option("goupil2_ram", ram);
        run_on(setup, listing).expect(&format!("RUN\n{:32}-1\nOK", "{ 4.666666666666667"));
    }
}

#[test]
fn a_program_is_stopped_left_and_taken_up_again() {
    let mut core =
        run_on(setup(), "10 INPUT N$:PRINT N$;POS(0)\n20 IF INKEY$<>\"k\" THEN 20\n30 GOTO 30\n");
    core.expect("RUN\n?");
    core.ask("abx\x08c", "? abc\nabc 3");
    core.type_text("kz");
    core.press(PAUSE_KEY);
    core.expect("Break in line");
    core.ask("MON", "MON\n+");
    core.ask("W", "+W\nOK");
    core.ask("LIST 30", "30 GOTO 30\nOK");
    core.ask("?1/0", "Divisor is zero\nOK");
}

#[test]
fn locate_and_rubbing_out_work_across_rows() {
    for (display, width) in DISPLAYS.into_iter().zip([80, 64]) {
        let listing =
            format!("10 CLS:PRINT 1:PRINT 2:LOCATE {},0:LINE INPUT A$:PRINT A$\n", width - 2);
        let mut core = run_on(setup().option("goupil2_display", display), &listing);
        core.expect(" 1\n 2");
        core.ask("abc\x08\x08d", "ad\n 2\nad\nOK");
    }
}

#[test]
fn figures_land_on_the_colour_card() {
    let core = draw(
        "FILL 4:PSET(1,2),3:LINE(10,10)-(20,15),1:LINE-(20,999),2:BOX(30,30)-(40,40):BOXF(60,60)-(50,50),0\
        :CIRCLE(100,100),20,6:COLOR 1,1:CIRCLEF(200,200),10",
    );
    let points = [
        (0, 0),
        (1, 2),
        (14, 12),
        (20, 255),
        (30, 35),
        (35, 35),
        (55, 55),
        (112, 116),
        (100, 100),
        (206, 208),
        (208, 208),
    ];
    assert_eq!(points.map(|(x, y)| core.colour(x, y)), [4, 3, 1, 2, 7, 4, 0, 6, 4, 5, 4]);
}

#[test]
fn a_key_or_an_error_brings_back_the_text() {
    draw("PSET(0,0)").ask("?7", "?7\n 7\nOK");
    run_on(setup(), "10 SCREEN 1:COLOR 8\n").expect("Bad argument in line 10");
}

#[test]
fn sound_has_its_pitch_and_its_length() {
    let sound = run_on(setup(), "10 SOUND 0,10:SOUND 1000,50\n").listen(100);
    let loud = |sample: &i16| sample.abs() > 4000;
    let tone = &sound[sound.iter().position(loud).unwrap()..sound.iter().rposition(loud).unwrap()];
    assert!((pitch(&tone[4800..]) - 1000.0).abs() < 1.0);
    assert!(tone.len().abs_diff(24_000) < 500, "{} samples", tone.len());
}

#[test]
fn beep_rings_the_bell() {
    let sound = run_on(setup(), "10 BEEP:GOTO 10\n").listen(60);
    assert!((pitch(&sound[sound.len() / 2..]) / 880.0 - 1.0).abs() < 0.05);
}

#[test]
fn programs_are_found_on_tape_by_name_and_printed() {
    let saves = Scratch::new();
    let mut core = run_on(setup().saves(saves.path()), "10 PRINT \"first\"\n");
    core.expect("first\nOK");
    for line in
        ["SAVE \"ONE\"", "10 ?\"second\"\nSAVE \"TWO\"", "LOAD \"TWO\"", "LLIST", "LOAD \"ONE\""]
    {
        core.ask(line, "OK");
    }
    core.ask("RUN", "first\nOK");
    core.ask("LOAD \"THREE\"", "No such file\nOK");
    drop(core);

    let file = |extension| {
        saves.files().into_iter().find(|(name, _)| name.ends_with(extension)).unwrap().1
    };
    assert_eq!(file(".txt"), b"10 PRINT\"second\"\r\n");
    setup().load_bytes("a.k7", &file(".k7")).expect("RUN\nfirst\nOK");
}

#[test]
fn states_replay_in_the_middle_of_statements() {
    let start =
        || run_on(setup(), "10 CIRCLEF(128,128),RND*90,RND*7:SOUND 200+RND*900,3:GOTO 10\n");
    let mut core = start();
    core.run(50);
    core.assert_replays_in(&mut start());
}
