//! The built-in firmware against what the original was seen to do. `corpus` runs the same checks on
//! the original, so the expected results stay true to it.

use super::*;
use crate::support::{key, pitch};

const FRAME_CYCLES: f64 = 19_968.0;
const OUTPUT_HOOK: usize = 0x3288;
/// Unused by BASIC: a pointer into the transcript, then the hook that fills it.
const SPY: usize = 0x3180;
const TRANSCRIPT: usize = 0x7000;

/// Types a line and gives what is printed in answer, written as `programs.txt` has it.
fn answer(core: &mut Core, line: &str) -> String {
    core.type_text(line);
    poke(core, SPY, &(TRANSCRIPT as u16).to_be_bytes());
    core.type_text("\n");
    let end = |core: &Core| usize::from(u16::from_be_bytes([peek(core, SPY), peek(core, SPY + 1)]));
    if line.trim_start().starts_with(|first: char| first.is_ascii_digit()) {
        core.run(15);
    } else {
        let prompts = [&b"OK\r"[..], b"? "];
        core.run_until(2000, |core| {
            prompts.iter().any(|p| core.ram()[..end(core) - RAM].ends_with(p))
        });
    }
    let end = end(core);
    // The first character is the echo of Enter.
    let printed = (TRANSCRIPT + 1..end).map(|at| match peek(core, at) {
        b'\r' => "|".into(),
        b' ' if at + 1 == end => "\\20".into(),
        byte @ b' '..=b'~' if !b"|\\".contains(&byte) => char::from(byte).to_string(),
        byte => format!("\\{byte:02X}"),
    });
    printed.collect()
}

/// The three blocks of the page, less the spare row. A state has video memory just after the RAM.
fn page_checksum(core: &mut Core) -> u32 {
    const MARK: &[u8] = b"END OF RAM";
    core.type_text("FORQ=0TO1STEP0:NEXT\n");
    core.run(30);
    poke(core, 0xB000 - MARK.len(), MARK);
    let state = core.save_state();
    let start = state.windows(MARK.len()).position(|bytes| bytes == MARK).unwrap() + MARK.len();
    let shown = (0..3072).filter(|at| !((160..256).contains(&(at % 1024)) && at % 32 < 8));
    crc32fast::hash(&shown.map(|at| state[start + at]).collect::<Vec<u8>>())
}

/// With `record`, rewrites the expected results instead.
pub fn check_programs(setup: Setup, record: bool) {
    let mut core = at_prompt(setup);
    core.type_text("CLS\n");
    core.run(20);
    let spy = format!(" pshx\n ldx {SPY}\n staa 0,x\n inx\n stx {SPY}\n pulx\n rts");
    poke(&mut core, SPY, &(TRANSCRIPT as u16).to_be_bytes());
    poke(&mut core, SPY + 2, &assemble(SPY + 2, &spy));
    poke(&mut core, OUTPUT_HOOK, &assemble(OUTPUT_HOOK, &format!(" jmp {SPY}+2")));
    let fresh = core.save_state();

    let mut cases = include_str!("programs.txt").split("\n# ");
    let mut file = vec![cases.next().unwrap().to_owned()];
    let mut differences = String::new();
    for case in cases {
        assert!(core.load_state(&fresh));
        let mut seen = format!("{}\n", case.lines().next().unwrap());
        for line in case.lines().filter(|line| line.starts_with('>')) {
            let printed = answer(&mut core, line.get(2..).unwrap_or_default());
            seen += &format!("{line}\n");
            if !printed.is_empty() {
                seen += &format!("  {printed}\n");
            }
        }
        seen += &format!("= {:08X}\n", page_checksum(&mut core));
        if seen != case {
            differences += &format!("expected:\n{case}\nseen:\n{seen}\n");
        }
        file.push(seen);
    }
    if record {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/alice90/programs.txt");
        return std::fs::write(path, file.join("\n# ")).unwrap();
    }
    assert!(file.len() > 30 && differences.is_empty(), "{differences}");
}

/// Cycles for one turn of a loop around each statement, on the original.
const TIMINGS: [(&str, u32); 18] = [
    ("REM", 1250),
    ("A=B", 2100),
    ("A=48936", 6290),
    ("A=B+C", 3000),
    ("A=E*C", 3740),
    ("A=E/C", 5290),
    ("A=T(B)", 3390),
    ("IFB<CTHEN3", 3390),
    ("GOSUB4", 2000),
    ("FORJ=1TO10:NEXT", 12980),
    ("A=RND(C)", 9290),
    ("A=SIN(B)", 24560),
    ("POKE30000,PEEK(B)", 7490),
    ("A$=MID$(B$+B$,2)", 6040),
    ("A$=INKEY$", 2900),
    ("?@B,E;B$", 20770),
    ("?", 24010),
    ("SET(B,C,B):A=POINT(B,C)", 9630),
];

pub fn check_pace(setup: Setup, tolerance: f64) {
    const TURNS: u32 = 400;
    let mut core = at_prompt(setup);
    let setting = "DIMT(9):A=0:B=3:C=7:E=123.456:A$=\"\":B$=\"AB\"";
    for line in [
        &format!("1{setting}:POKE{RESULT},1:FORI=1TO{TURNS}"),
        &format!("3NEXT:POKE{RESULT},2:END"),
        "4RETURN",
    ] {
        core.type_text(&format!("{line}\n"));
        core.run(10);
    }
    let ratios = TIMINGS.map(|(statement, cycles)| {
        core.type_text(&format!("2{statement}\n"));
        core.run(10);
        core.type_text("RUN");
        core.key(13, true, '\r');
        await_result(&mut core, 1);
        core.key(13, false, '\r');
        let measured = await_result(&mut core, 2) as f64 * FRAME_CYCLES / f64::from(TURNS);
        core.run(10);
        (statement, measured.round(), measured / f64::from(cycles))
    });
    assert!(ratios.iter().all(|(.., ratio)| (ratio - 1.0).abs() <= tolerance), "{ratios:.2?}");
}

/// The half period is 11 x (256 - pitch) + 21 cycles, and a unit of duration 65,536.
pub fn check_sound(setup: Setup) {
    let mut core = at_prompt(setup);
    core.type_text(&format!("SOUND200,20:POKE{RESULT},1\n"));
    let tone = pitch(&core.listen(40));
    assert!((tone - 1e6 / 2.0 / (11.0 * 56.0 + 21.0)).abs() < 2.0, "{tone} Hz");
    let frames = 8 + 40 + await_result(&mut core, 1);
    assert!((66..=71).contains(&frames), "{frames} frames");
}

/// Control with A erases the line and with M gives POKE. Both cases of a letter are its key.
pub fn check_line_editing(setup: Setup) {
    let mut core = at_prompt(setup);
    let mut with = |modifier, text| {
        core.key(modifier, true, '\0');
        core.type_text(text);
        core.key(modifier, false, '\0');
    };
    with(key::SHIFT, "JUNK");
    with(key::CONTROL, "a");
    with(key::CONTROL, "m");
    core.type_text(&format!("{RESULT},99"));
    core.type_text("\x08\x08asc(\"f\")+ASC(\"F\")\n");
    await_result(&mut core, 2 * b'F');
}

#[test]
fn programs_do_as_on_the_original() {
    check_programs(Setup::new(), false);
}

#[test]
fn statements_keep_the_originals_pace() {
    check_pace(Setup::new(), 0.2);
}

#[test]
fn sound_has_its_pitch_and_length() {
    check_sound(Setup::new());
}

#[test]
fn lines_can_be_edited() {
    check_line_editing(Setup::new());
}

#[test]
fn a_call_to_what_is_not_there_says_so_and_returns_to_the_prompt() {
    let mut core = at_prompt(Setup::new());
    core.type_text("EXEC49152\n");
    core.run(50);
    assert!(core.host().messages.iter().any(|message| message.contains("original")));
    core.type_text(&format!("POKE{RESULT},1\n"));
    await_result(&mut core, 1);
}

#[test]
fn a_state_replays_in_the_middle_of_a_program() {
    let mut core = at_prompt(Setup::new());
    core.type_text("FORI=1TO999:?I;:SOUND200,1:SET(RND(63),9,2):NEXT\n");
    core.assert_replays_in(&mut at_prompt(Setup::new()));
}
