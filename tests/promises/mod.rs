//! What a release promises: its names keep working, and what it stored opens in every later one.
//!
//! `docs/states.md` says what to do when one of these fails.

mod contents;
mod layout;
mod names;
mod record;
mod stored;
mod tour;

use std::path::{Path, PathBuf};

use crate::support::Setup;

/// Frames from one stored state of our game to the next.
const GAME_STEP: usize = 20;

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/promises").join(name)
}

/// The format version of the states that this build makes.
fn version() -> u8 {
    Setup::new().load_nothing().save_state()["TRICOLORE".len()]
}
