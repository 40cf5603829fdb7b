//! The layout of states, as a list of definitions.
//!
//! Stored states cannot show that two fields of one size changed places, or that one was added
//! where the padding was. This does.

use std::path::Path;

use super::{fixture, version};

/// A state brings its own monitor, in which the core must find these where it expects them.
const MONITORS: [(&str, &str); 2] = [
    ("alice90", include_str!(concat!(env!("OUT_DIR"), "/firmware/alice90/system.rs"))),
    ("goupil2", include_str!(concat!(env!("OUT_DIR"), "/firmware/goupil2/monitor.rs"))),
];

/// One on each line, in order of name.
pub fn definitions() -> Vec<String> {
    let symbols = MONITORS.iter().flat_map(|(machine, constants)| {
        let constants = constants.lines().filter_map(|line| line.strip_prefix("pub const "));
        constants.map(move |constant| format!("symbol {machine} {constant}"))
    });
    let mut all: Vec<_> = symbols.chain(encoded_types()).collect();
    all.sort();
    all
}

/// Each type that has a derived encoding, without comments or visibility.
fn encoded_types() -> Vec<String> {
    let mut types = Vec::new();
    for (_, text) in crate::source::files(Path::new("src")) {
        let code: String =
            text.lines().flat_map(|line| [line.split("//").next().unwrap(), " "]).collect();
        for rest in code.split("#[derive(").skip(1) {
            let (derived, item) = rest.split_once(")]").unwrap();
            if derived.contains("BorshSerialize") {
                let item = &item
                    [["struct ", "enum "].iter().filter_map(|it| item.find(it)).min().unwrap()..];
                let words = item[..=end_of(item)].split_whitespace();
                let words: Vec<_> = words.filter(|word| !word.starts_with("pub")).collect();
                types.push(words.join(" ").replace(", }", " }").replace("(pub ", "("));
            }
        }
    }
    types
}

/// Where a definition's last brace, or its semicolon, is.
fn end_of(item: &str) -> usize {
    let mut depth = 0;
    let is_end = |character| {
        depth += i32::from("{([".contains(character)) - i32::from("})]".contains(character));
        depth == 0 && "};".contains(character)
    };
    item.find(is_end).unwrap()
}

#[test]
fn no_definition_changes_within_a_version() {
    let pinned = std::fs::read_to_string(fixture(&format!("version-{}.txt", version()))).unwrap();
    let (pinned, now): (Vec<_>, _) = (pinned.lines().map(String::from).collect(), definitions());
    let only_in = |these: &[String], others: &[String]| -> Vec<String> {
        these.iter().filter(|line| !others.contains(line)).cloned().collect()
    };
    assert!(
        pinned == now,
        "this needs a new version of the states, and a migration\nwas: {:#?}\nis: {:#?}",
        only_in(&pinned, &now),
        only_in(&now, &pinned)
    );
}
