//! Runs many cases as one program.
//!
//! The lines of a case are numbered `@1`, `@2` and so on, which they can name; `@8` is its end.
//! Errors are printed as `<E n>` and passed over.

use super::media::Start;
use super::runner::{Case, Look};
use super::user::{self, Font, PATIENCE, RAISED, SHOW_FONT, SIGNAL, has_signalled};
use crate::support::{Core, Setup};

const PLANE: usize = 0x2000;

/// The program signals before and after each case, and waits to be released.
fn program(cases: &[Case]) -> Vec<String> {
    let signal = |line: usize| {
        [format!("{line} POKE{SIGNAL},{RAISED}"), format!("{} IFPEEK({SIGNAL})THEN{0}", line + 1)]
    };
    let mut program = vec![format!("1 {SHOW_FONT}:GOTO4")];
    program.push("2 PRINT\"<E\";STR$(ERR);\">\";:RESUME NEXT".to_owned());
    program.extend(signal(4));
    for (case, base) in cases.iter().zip((20..).step_by(20)) {
        program.push(format!("{} CLEAR:CLS:ON ERROR GOTO 2", base - 3));
        program.extend(signal(base - 2));
        for (line, number) in case.lines("> ").zip(base + 1..) {
            let numbered = (1..=8).fold(line.to_owned(), |line, n| {
                line.replace(&format!("@{n}"), &(base + n).to_string())
            });
            program.push(format!("{number} {numbered}"));
        }
        program.extend(signal(base + 8));
    }
    program
}

fn release(core: &mut Core) {
    core.ram_mut()[0x4000 + SIGNAL % 0x4000] = 0;
}

pub fn run(setup: Setup, start: Start, look: Look, cases: &[Case]) -> Vec<Vec<String>> {
    let mut core = start.load(setup, &program(cases));
    core.run_until(PATIENCE, has_signalled);
    let font = Font::learn(&core);
    let run_case = |case: &Case| {
        release(&mut core);
        core.run_until(PATIENCE, has_signalled);
        release(&mut core);
        case.lines("< ").for_each(|script| user::act(&mut core, script));
        let frames = (1..PATIENCE).find(|_| {
            core.run(1);
            has_signalled(&core)
        });
        let Some(frames) = frames else {
            panic!("{}\nnever ends: {:#?}", case.0, font.read(&core))
        };
        match look {
            Look::Time => vec![format!("{frames} frames")],
            Look::Pixels => {
                let planes = [&core.ram()[..8000], &core.ram()[PLANE..][..8000]].concat();
                vec![format!("{:08X}", crc32fast::hash(&planes))]
            }
            _ => font.read(&core),
        }
    };
    cases.iter().map(run_case).collect()
}
