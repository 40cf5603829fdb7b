//! Makes the fixtures of a new version of the states. `stored.rs` says what the archive holds.

use sevenz_rust2::{ArchiveEntry, ArchiveWriter, SourceReader};

use super::tour::DIALECTS;
use super::{GAME_STEP, contents, fixture, layout, version};
use crate::files::boot_counter;
use crate::support::{GAME, Scratch, Setup, button};

type Files = Vec<(String, Vec<u8>)>;

fn tours(files: &mut Files) {
    for dialect in DIALECTS {
        let saves = Scratch::new();
        let mut core = dialect.start(saves.path());
        core.type_text(&format!("{}{}SAVE\"TOUR\"\n", dialect.tour(), dialect.prefix));
        core.run(1000);
        core.type_text("RUN");
        core.key(13, true, '\r');
        core.key(13, false, '\r');
        core.set_option("fast_load", "disabled");
        core.run(1);
        let mut states = Vec::new();
        while !core.ram_has(b"ASKING") {
            assert!(states.len() < 2000, "{}", dialect.name);
            states.push(core.save_state());
            core.run(1);
        }
        core.run(50);
        let kept = states.iter().step_by(states.len().div_ceil(24)).cloned();
        for (number, state) in kept.chain([core.save_state()]).enumerate() {
            files.push((format!("{}/states/{number:02}", dialect.name), state));
        }
        drop(core);
        for (name, bytes) in saves.files() {
            files.push((format!("{}/saves/{name}", dialect.name), bytes));
        }
    }
}

fn game(files: &mut Files) {
    let mut core = Setup::new().load_bytes("bastille.fd", GAME);
    core.run(200);
    // Into the first level, with a ball served and the virtual keyboard open.
    core.tap(button::B);
    core.run(60);
    [button::B, button::SELECT].into_iter().for_each(|pressed| core.tap(pressed));
    for number in 0..3 {
        files.push((format!("game/states/{number}"), core.save_state()));
        core.run(GAME_STEP);
    }
}

/// A state of each kind of content, since states and saves name it by what it decodes to.
fn kinds(files: &mut Files) {
    let written = files.iter().filter(|(path, _)| path.ends_with(".k7"));
    let tapes: Files = written
        .map(|(path, tape)| {
            (format!("contents/{}.k7", &path[..path.find('/').unwrap()]), tape.clone())
        })
        .collect();
    let built = contents::all().map(|(path, bytes)| (path.to_owned(), bytes));
    for (path, bytes) in built.iter().chain(&tapes) {
        if let Some(name) = path.strip_prefix("contents/") {
            let mut core = Setup::new().load_bytes(name, bytes);
            core.run(20);
            files.push((format!("contents/states/{name}"), core.save_state()));
        }
    }
    files.extend(tapes);
}

fn written_disk(files: &mut Files) {
    let saves = Scratch::new();
    Setup::new().saves(saves.path()).load_bytes("double.fd", &boot_counter()).run(200);
    files.extend(
        saves.files().into_iter().map(|(name, bytes)| (format!("contents/saves/{name}"), bytes)),
    );
}

#[test]
#[ignore = "writes fixtures"]
fn the_fixtures_of_a_new_version() {
    let path = fixture(&format!("version-{}.7z", version()));
    assert!(!path.exists(), "the fixtures of a version are never replaced");
    let mut files = Files::new();
    [tours, game, kinds, written_disk].into_iter().for_each(|add| add(&mut files));
    // As one block, since the states differ little.
    let mut archive = ArchiveWriter::create(&path).unwrap();
    let entries = files.iter().map(|(name, _)| ArchiveEntry::new_file(name)).collect();
    let sources = files.iter().map(|(_, bytes)| SourceReader::new(&bytes[..])).collect();
    archive.push_archive_entries(entries, sources).unwrap();
    archive.finish().unwrap();
    std::fs::write(path.with_extension("txt"), layout::definitions().join("\n") + "\n").unwrap();
}
