//! Reads a file of cases, has them run, and compares what each leaves with what the file says.
//!
//! A blank line ends a case. Its lines start with `#` for a comment, `>` for a line of BASIC, `<`
//! for what the [user](super::user) does and `|` for the result.

use std::path::Path;

use super::media::Start;
use super::{batch, session};
use crate::support::Setup;

/// What a case's result is.
#[derive(Clone, Copy, PartialEq)]
pub enum Look {
    /// The rows of the screen.
    Text,
    /// A checksum of screen memory. The case must leave no text, since fonts differ.
    Pixels,
    /// The frames that it takes, which may be a fifth more or less.
    Time,
    /// The screen and the media after a [`session`] at the prompt.
    Session,
}

#[derive(Clone, Copy)]
pub struct Case<'a>(pub &'a str);

impl<'a> Case<'a> {
    /// What follows `mark` on the lines that start with it.
    pub fn lines(self, mark: &'a str) -> impl Iterator<Item = &'a str> {
        self.0.lines().filter_map(move |line| line.strip_prefix(mark))
    }
}

fn agrees(look: Look, expected: &[&str], found: &[String]) -> bool {
    let frames = |row: &str| row.trim_end_matches(" frames").parse::<usize>().unwrap();
    match (look, expected) {
        (Look::Time, [expected]) => {
            let (expected, found) = (frames(expected), frames(&found[0]));
            println!("{found} frames for {expected}");
            5 * expected.abs_diff(found) <= expected
        }
        _ => expected == found,
    }
}

pub fn check(name: &str, start: Start, look: Look, original: bool) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/basic/cases/{name}.txt"));
    let file = std::fs::read_to_string(&path).unwrap();
    let cases: Vec<_> = file.trim_end().split("\n\n").map(Case).collect();
    let setup = || if original { Setup::original() } else { Setup::new() };
    let results = match look {
        Look::Session => cases.iter().map(|&case| session::run(setup(), start, case)).collect(),
        _ => batch::run(setup(), start, look, &cases),
    };

    let (mut recorded, mut differences) = (Vec::new(), 0);
    for (case, found) in cases.into_iter().zip(results) {
        let result: String = found.iter().map(|row| format!("|{row}\n")).collect();
        if !agrees(look, &case.lines("|").collect::<Vec<_>>(), &found) {
            println!("{}\nbut found\n{result}", case.0);
            differences += 1;
        }
        let source = case.0.lines().filter(|line| !line.starts_with('|'));
        recorded.push(source.map(|line| format!("{line}\n")).collect::<String>() + &result);
    }
    if original && std::env::var_os("TRICOLORE_RECORD").is_some() {
        std::fs::write(path, recorded.join("\n")).unwrap();
    } else {
        assert_eq!(differences, 0, "cases of {name} differ");
    }
}
