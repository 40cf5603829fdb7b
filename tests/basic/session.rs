//! Runs one case at the prompt of a machine of its own, with its program loaded but not started.
//!
//! The result is the screen, then whatever was printed or written. Each firmware has its own words,
//! so a row with small letters becomes `(message)`, and keeps only the line that it names.

use super::media::{self, Start};
use super::runner::Case;
use super::user::{self, Font, PATIENCE, RAISED, SHOW_FONT, SIGNAL, has_signalled};
use crate::support::{Scratch, Setup};

const CURSOR_DRAWN: usize = 0x6075;

pub fn run(setup: Setup, start: Start, case: Case) -> Vec<String> {
    let (content, saves) = (Scratch::new(), Scratch::new());
    let first = format!("0 {SHOW_FONT}:POKE{SIGNAL},{RAISED}:END");
    let program: Vec<_> = [first].into_iter().chain(case.lines("> ").map(str::to_owned)).collect();
    let setup = setup.option("border", "none").saves(saves.path());
    let setup = if case.0.contains("{mouse") { setup.mouse() } else { setup };
    let mut core = setup.load(&start.set(&content, &program));
    core.run_until(PATIENCE, has_signalled);
    let font = Font::learn(&core);
    user::act(&mut core, "0~CLS~");
    case.lines("< ").for_each(|script| user::act(&mut core, script));
    core.run_until(PATIENCE, |core| core.to8_ram(CURSOR_DRAWN)[0] == 0);
    let mut rows: Vec<_> = font.read(&core).iter().map(|row| without_words(row)).collect();
    drop(core);
    for (name, bytes) in saves.files() {
        match name.rsplit('.').next() {
            Some("txt") => rows.extend(
                String::from_utf8_lossy(&bytes)
                    .lines()
                    .map(|row| format!("paper: {}<", without_words(row))),
            ),
            Some("k7") => {
                rows.push(format!("tape: {} bytes, {:08X}", bytes.len(), crc32fast::hash(&bytes)))
            }
            Some("fd" | "qd") => {
                rows.push(format!("disk: {:08X}", crc32fast::hash(&media::catalogues(&bytes))))
            }
            _ => {}
        }
    }
    rows
}

fn without_words(row: &str) -> String {
    if !row.contains(|letter: char| letter.is_ascii_lowercase()) {
        return row.to_owned();
    }
    match row.to_lowercase().rsplit_once(" in ") {
        Some((_, line)) => format!("(message in {line})"),
        None => "(message)".to_owned(),
    }
}
