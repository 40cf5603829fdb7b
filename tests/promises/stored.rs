//! Opens what each version stored, and goes on from there.
//!
//! `version-N.7z` has a folder for the tour in each BASIC, one for our game, and one for content of
//! each kind. It holds only what that version wrote: `states/`, `saves/`, and recorded tapes.

use std::path::PathBuf;

use super::tour::{DIALECTS, finish_the_tour};
use super::{GAME_STEP, contents, fixture, version};
use crate::support::{Core, Scratch, Setup};
use crate::to8::RESULTS;

struct Stored {
    files: Scratch,
    is_current: bool,
}

impl Stored {
    /// One folder of every version's archive.
    fn all(folder: &'static str) -> impl Iterator<Item = Self> {
        let current = version();
        (1..=current).map(move |version| {
            let (path, files) = (fixture(&format!("version-{version}.7z")), Scratch::new());
            let mut archive = sevenz_rust2::ArchiveReader::open(path, Default::default()).unwrap();
            let keep = |path: &str, bytes: &[u8]| {
                if let Some(name) = path.strip_prefix(&format!("{folder}/")) {
                    files.file(name, bytes);
                }
            };
            contents::all().iter().for_each(|(path, bytes)| keep(path, bytes));
            let unpack = |entry: &sevenz_rust2::ArchiveEntry, data: &mut dyn std::io::Read| {
                let mut bytes = Vec::new();
                data.read_to_end(&mut bytes)?;
                keep(entry.name(), &bytes);
                Ok(true)
            };
            archive.for_each_entries(unpack).unwrap();
            Self { files, is_current: version == current }
        })
    }

    fn path(&self, name: &str) -> PathBuf {
        self.files.path().join(name)
    }

    /// Their names, in order.
    fn states(&self) -> Vec<String> {
        let entries = std::fs::read_dir(self.path("states")).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// A state of the present version must also come back byte for byte.
    #[track_caller]
    fn load(&self, core: &mut Core, name: &str) {
        println!("state {name}");
        let state = std::fs::read(self.path("states").join(name)).unwrap();
        assert!(core.load_state(&state), "{:?}", core.host().errors);
        assert!(!self.is_current || core.save_state() == state);
    }
}

#[test]
fn a_basic_program_goes_on_from_any_of_its_states() {
    for dialect in DIALECTS {
        for stored in Stored::all(dialect.name) {
            let saves = Scratch::new();
            let mut core = dialect.start(saves.path());
            for name in stored.states() {
                stored.load(&mut core, &name);
                finish_the_tour(&mut core);
            }
        }
    }
}

#[test]
fn a_program_saved_on_a_blank_disk_or_tape_loads_and_runs() {
    for dialect in DIALECTS {
        for stored in Stored::all(dialect.name) {
            let mut core = dialect.start(&stored.path("saves"));
            core.type_text(&format!("{}LOAD\"TOUR\"\n", dialect.prefix));
            core.run(500);
            core.type_text("RUN\n");
            finish_the_tour(&mut core);
        }
    }
}

#[test]
fn our_game_goes_on_to_the_picture_that_it_reached_then() {
    for stored in Stored::all("game") {
        let mut core = Setup::new().load(&stored.path("bastille.fd"));
        let mut pictures_from = |name: &str, frames| {
            stored.load(&mut core, name);
            core.run(frames);
            core.frame()
        };
        for pair in stored.states().windows(2) {
            let (first, later) = (pictures_from(&pair[0], 1), pictures_from(&pair[1], 1));
            assert!(first != later && pictures_from(&pair[0], GAME_STEP + 1) == later);
        }
    }
}

#[test]
fn each_kind_of_content_is_known_again_and_a_written_disk_is_taken_up() {
    for stored in Stored::all("contents") {
        for name in stored.states() {
            stored.load(&mut Setup::new().load(&stored.path(&name)), &name);
        }
        // This disk counts the times that it has been started.
        let mut core = Setup::new().saves(&stored.path("saves")).load(&stored.path("double.fd"));
        core.run_until(400, |core| core.to8_ram(RESULTS)[0] == 2);
    }
}
