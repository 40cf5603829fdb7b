//! Rules about the source itself.

use std::path::{Path, PathBuf};

/// The path and text of each Rust file at or under `path`, which is from the project's root.
pub fn files(path: &Path) -> Vec<(PathBuf, String)> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    match std::fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
        Err(_) if path.extension().is_some_and(|extension| extension == "rs") => {
            vec![(path.clone(), std::fs::read_to_string(path).unwrap())]
        }
        Err(_) => Vec::new(),
    }
}

#[test]
fn each_module_uses_only_those_above_it_in_the_architecture_table() {
    let table = include_str!("../docs/architecture.md").split("\n## ").nth(1).unwrap();
    let modules: Vec<_> =
        table.lines().filter_map(|row| row.strip_prefix("| `")?.split('`').next()).collect();
    let name = |module: &str| module.split(['/', '.']).next().unwrap().to_owned();
    let declared =
        include_str!("../src/lib.rs").lines().filter_map(|line| line.strip_prefix("mod "));
    for module in declared.map(|rest| rest.trim_end_matches(';')).filter(|&it| it != "testing") {
        assert!(
            modules.iter().any(|listed| name(listed) == module),
            "{module} is not in the table"
        );
    }
    for (place, module) in modules.iter().enumerate() {
        let sources = files(&Path::new("src").join(module));
        assert!(!sources.is_empty(), "{module}");
        for (path, text) in sources {
            for below in &modules[place + 1..] {
                let uses = [format!("crate::{}", name(below)), "crate::{".into()];
                assert!(!uses.iter().any(|it| text.contains(it)), "{path:?} may use {below}");
            }
        }
    }
}
