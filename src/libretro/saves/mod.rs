//! Keeps what machines write, as ordinary files in the save directory. Originals are never touched.
//!
//! A medium's file is named after its original and that one's hash, and replaces it the next time.

mod store;

use std::path::PathBuf;

use log::Level;

use super::ffi::{Files, Frontend};
use crate::machine::Model;
use crate::media::content::Found;
use crate::media::surface::Surface;
use crate::media::{Contents, Digest, Image, Medium, Shelf, Slot, identify};
use store::Store;

/// Machine frames from a write to its file. With hurried frames on top, it stays under two seconds.
const DELAY: u32 = 70;
const RETRY_DELAY: u32 = 250;
/// A file can change format, when its disk outgrows the old one.
const EXTENSIONS: [&str; 7] = ["fd", "sap", "hfe", "qd", "dsk", "k7", "c10"];

/// A medium that is now on the shelf.
pub struct Shelved {
    pub index: u8,
    pub path: String,
}

/// One medium's file.
#[derive(Default)]
struct Kept {
    /// Without its extension.
    name: String,
    /// Frames until it is written, if it is out of date.
    due: Option<u32>,
    /// Whether a state has taken the medium away from what the file holds.
    diverged: bool,
    failed: bool,
    /// The surface's revision before a state is loaded.
    revision: u64,
}

pub struct Saves {
    pub store: Store,
    /// The content's name and identity, which also name its paper and its blank media.
    title: (String, Digest),
    /// In the order of the shelf's surfaces.
    kept: Vec<Kept>,
    blanks: Vec<(Slot, u8)>,
    /// What earlier runs printed.
    old_paper: Vec<u8>,
    /// The player's frames since a state was loaded, up to a limit.
    since_load: u8,
}

impl Saves {
    pub fn new(files: Files, folder: PathBuf, stem: &str, identity: Digest) -> Self {
        let (store, name) =
            (Store::new(files, folder), file_name(&format!("{stem} (printer)"), identity));
        let old_paper = store.read(&format!("{name}.txt")).unwrap_or_default();
        Self {
            store,
            title: (stem.into(), identity),
            kept: vec![Kept { name, ..Kept::default() }],
            blanks: Vec::new(),
            old_paper,
            since_load: u8::MAX,
        }
    }

    /// Puts a medium on the shelf, with whatever earlier runs wrote to it.
    pub fn shelve(&mut self, frontend: &Frontend, found: Found, shelf: &mut Shelf) -> Shelved {
        let name = file_name(&found.stem, found.medium.identity());
        self.shelve_as(frontend, name, found, shelf)
    }

    /// The content's blank medium for a slot, which is made the first time that it is asked for.
    pub fn shelve_blank(
        &mut self,
        frontend: &Frontend,
        model: &Model,
        slot: Slot,
        shelf: &mut Shelf,
    ) -> Option<Shelved> {
        let label = if slot == Slot::Drive { "Save disk" } else { "Save tape" };
        let name = file_name(&format!("{} ({})", self.title.0, label.to_lowercase()), self.title.1);
        if let Some(&(_, index)) = self.blanks.iter().find(|blank| blank.0 == slot) {
            return Some(Shelved { index, path: name });
        }
        let medium = Medium { label: label.into(), ..(model.blank)(slot)? };
        let shelved = self.shelve_as(
            frontend,
            name.clone(),
            Found { medium, stem: String::new(), path: name },
            shelf,
        );
        self.blanks.push((slot, shelved.index));
        Some(shelved)
    }

    fn shelve_as(
        &mut self,
        frontend: &Frontend,
        mut name: String,
        found: Found,
        shelf: &mut Shelf,
    ) -> Shelved {
        let Found { mut medium, path, .. } = found;
        if medium.surface().is_some() {
            // A playlist may name one blank disk twice.
            while self.kept.iter().any(|kept| kept.name == name) {
                name.push('+');
            }
            let mut kept = Kept { name, ..Kept::default() };
            let saved = EXTENSIONS
                .iter()
                .find_map(|end| Some((end, self.store.read(&format!("{}.{end}", kept.name))?)));
            if let Some((extension, bytes)) = saved
                && !resume(&mut medium.contents, extension, &bytes)
            {
                kept.diverged = true;
                let text = format!(
                    "The save {}.{extension} cannot be read. It is kept, and the original is used.",
                    kept.name
                );
                frontend.tell(Level::Warn, &text);
            }
            self.kept.push(kept);
        }
        shelf.media.push(medium);
        Shelved { index: (shelf.media.len() - 1) as u8, path }
    }

    /// Notes the writes of frames that really happened, and saves what is due.
    pub fn keep_up(&mut self, frontend: &Frontend, shelf: &mut Shelf, frames: u32) {
        self.since_load = self.since_load.saturating_add(1);
        for (kept, surface) in self.kept.iter_mut().zip(shelf.surfaces_mut()) {
            let newly_due = surface.take_written().then_some(DELAY);
            kept.due = kept.due.or(newly_due).map(|due| due.saturating_sub(frames));
        }
        self.write(frontend, shelf, |kept| kept.due == Some(0));
    }

    /// Saves all that is out of date.
    pub fn flush(&mut self, frontend: &Frontend, shelf: &Shelf) {
        self.write(frontend, shelf, |kept| kept.due.is_some());
    }

    /// A state is about to replace the media: what was written to them must reach its files first.
    pub fn before_load(&mut self, frontend: &Frontend, shelf: &Shelf) {
        // Rewinding replays one frame after each load, and what that writes is no new save.
        if std::mem::take(&mut self.since_load) <= 1 {
            self.kept.iter_mut().filter(|kept| !kept.failed).for_each(|kept| kept.due = None);
        }
        self.write(frontend, shelf, |kept| kept.due.is_some() && !kept.failed);
        for (kept, revision) in self.kept.iter_mut().zip(shelf.surfaces().map(Surface::revision)) {
            kept.revision = revision;
        }
    }

    /// Returns whether the state changed any medium.
    pub fn after_load(&mut self, shelf: &Shelf) -> bool {
        let surfaces = self.kept.iter_mut().zip(shelf.surfaces());
        let changed = surfaces.filter(|(kept, surface)| kept.revision != surface.revision());
        changed.map(|(kept, _)| kept.diverged = true).count() > 0
    }

    /// The media are now another player's: their files get names of their own.
    pub fn divert(&mut self) {
        const MARK: &str = " (netplay)";
        for kept in self.kept.iter_mut().filter(|kept| !kept.name.ends_with(MARK)) {
            kept.name.push_str(MARK);
        }
    }

    fn write(&mut self, frontend: &Frontend, shelf: &Shelf, is_due: impl Fn(&Kept) -> bool) {
        for (at, kept) in self.kept.iter_mut().enumerate().filter(|(_, kept)| is_due(kept)) {
            let mut media = shelf.media.iter().filter(|medium| medium.surface().is_some());
            let (image, is_full) =
                match at.checked_sub(1).and_then(|at| media.nth(at)).map(|medium| &medium.contents)
                {
                    Some(Contents::Disk(disk)) => (disk.export(), false),
                    Some(Contents::Tape(tape)) => (tape.export(), tape.is_full()),
                    _ => (
                        Image {
                            extension: "txt",
                            bytes: [&self.old_paper, shelf.paper.bytes()].concat(),
                        },
                        shelf.paper.is_full(),
                    ),
                };
            let file = format!("{}.{}", kept.name, image.extension);
            if is_full {
                frontend
                    .tell(Level::Warn, &format!("{file} is full: nothing more is added to it."));
            }
            // The paper keeps earlier runs whatever happens, and is not worth a backup.
            match self.store.replace(&kept.name, &image, kept.diverged && at > 0) {
                Ok(()) => {
                    if kept.failed {
                        frontend.tell(Level::Info, &format!("{file} is saved now."));
                    }
                    let stale = EXTENSIONS.iter().filter(|&&other| other != image.extension);
                    stale.for_each(|extension| _ = self.store.retire(&kept.name, extension));
                    (kept.due, kept.diverged, kept.failed) = (None, false, false);
                }
                Err(error) => {
                    if !std::mem::replace(&mut kept.failed, true) {
                        let folder = self.store.folder().display();
                        frontend.tell(Level::Error, &format!(
                            "{file} cannot be saved in {folder} ({error}). Make room or allow writing there: it will be tried again."
                        ));
                    }
                    kept.due = Some(RETRY_DELAY);
                }
            }
        }
    }
}

fn resume(contents: &mut Contents, extension: &str, bytes: &[u8]) -> bool {
    match contents {
        // A tape's file is its bytes, also when its last recording was broken off.
        Contents::Tape(tape) => tape.resume(bytes),
        Contents::Disk(disk) => {
            match identify(extension, bytes).as_ref().map(|(_, saved)| &saved[..]) {
                Ok([Contents::Disk(saved)]) => disk.resume(saved),
                _ => false,
            }
        }
        _ => false,
    }
}

/// A name that is safe on any file system and stays in its folder, whatever an archive called it.
fn file_name(stem: &str, identity: Digest) -> String {
    let safe = |character: char| {
        if character.is_control() || r#"/\:*?"<>|"#.contains(character) { '_' } else { character }
    };
    let mut stem: String = stem.trim_start_matches('.').chars().map(safe).collect();
    stem.truncate(stem.floor_char_boundary(160));
    format!("{stem}.{}", identity[..4].iter().map(|byte| format!("{byte:02x}")).collect::<String>())
}
