//! The layout of states, as the list of every type that has a derived encoding.
//!
//! Stored states cannot show that two fields of one size changed places, or that one was added
//! where the padding was. This does.

use std::path::Path;

use super::{fixture, version};

/// Each such type on a line, without comments or visibility, in order of name.
pub fn encoded_types() -> Vec<String> {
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
    types.sort();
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
fn no_encoded_type_changes_within_a_version() {
    let pinned = std::fs::read_to_string(fixture(&format!("version-{}.txt", version()))).unwrap();
    let (pinned, now): (Vec<_>, _) = (pinned.lines().map(String::from).collect(), encoded_types());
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
