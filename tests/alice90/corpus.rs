//! The original ROM, and real tapes.

use super::*;
use crate::support::corpus;

const FRAME_SECONDS: f64 = 0.019_968;

#[test]
#[ignore = "needs the corpus"]
fn the_expected_results_are_the_originals() {
    basic::check_programs(Setup::original(), std::env::var_os("TRICOLORE_RECORD").is_some());
    basic::check_pace(Setup::original(), 0.03);
    basic::check_sound(Setup::original());
    basic::check_line_editing(Setup::original());
}

#[test]
#[ignore = "needs the corpus"]
fn the_original_calls_its_hooks_as_expected() {
    hooks::check_reading_text(Setup::original());
    hooks::check_arguments(Setup::original());
    hooks::check_key_and_line_hooks(Setup::original());
    hooks::check_statement_hook(Setup::original());
}

#[test]
#[ignore = "needs the corpus"]
fn the_original_saves_loads_and_prints() {
    tape::check_parts(Setup::original);
    tape::check_machine_code(Setup::original());
    tape::check_printer(Setup::original);
    tape::check_impatience(Setup::original);
}

/// Types a command, and times it from its first result to its second.
fn seconds(core: &mut Core, command: &str) -> f64 {
    core.type_text(command);
    core.key(13, true, '\r');
    await_result(core, 1);
    core.key(13, false, '\r');
    await_result(core, 2) as f64 * FRAME_SECONDS
}

#[test]
#[ignore = "needs the corpus"]
fn basic_runs_as_fast_as_on_a_real_machine() {
    for (setup, tolerances) in
        [(Setup::original as fn() -> _, [0.01, 0.03]), (Setup::new, [0.2; 2])]
    {
        let command = format!("POKE{RESULT},1:FORJ=0TO60000:NEXT:POKE{RESULT},2");
        let empty_loop = seconds(&mut at_prompt(setup()), &command);

        let mut core = alice(setup()).load(&corpus("alice90/sieve-benchmark.txt"));
        core.run(6000);
        core.type_text(&format!("26POKE{RESULT},1\n150POKE{RESULT},2\n"));
        poke(&mut core, RESULT, &[0]);
        let sieve = seconds(&mut core, "RUN");

        println!("the empty loop took {empty_loop:.2} s, and the sieve {sieve:.2} s");
        assert!((empty_loop / 58.35 - 1.0).abs() < tolerances[0]);
        assert!((sieve / 40.9 - 1.0).abs() < tolerances[1]);
    }
}

/// These have a later part that is lost if the tape runs on.
#[test]
#[ignore = "needs the corpus"]
fn tapes_in_several_parts_load_to_their_ends() {
    for setup in [Setup::original, Setup::new] {
        for title in ["kangourou", "sauterelle", "une-affaire-en-or"] {
            let path = corpus(&format!("alice90/{title}.k7"));
            // A stretch from within the last data block.
            let tape = std::fs::read(&path).unwrap();
            let block = tape.windows(4).rposition(|bytes| bytes == [0x55, 0x3C, 0x01, 0xFF]);
            let text = tape[block.unwrap() + 4..][..255].split(|&byte| byte == 0);
            let last = &text.max_by_key(|part| part.len()).unwrap()[4..];
            let mut core = alice(setup()).load(&path);
            let is_loaded = |_| {
                core.run(200);
                core.ram_has(last)
            };
            assert!((0..150).any(is_loaded), "{title}");
        }
    }
}
