//! A small libretro frontend for tests, and what they need to make content and judge output.

mod core;
mod exports;
mod host;
pub mod mame;
mod media;
mod output;

use std::path::PathBuf;

pub use core::{Core, Setup, button, device, key, library};
pub use host::{DiskMenu, Host};
pub use media::{
    GAME, Scratch, counters, thomson_disk, thomson_tape, to8_boot_disk, to8_cartridge, zip,
};
pub use output::{Frame, pitch};

/// A file or folder of the corpus, which only tests in a `corpus` module may need.
pub fn corpus(name: &str) -> PathBuf {
    let root = std::env::var_os("TRICOLORE_CORPUS").expect("TRICOLORE_CORPUS names the corpus");
    let path = PathBuf::from(root).join(name);
    assert!(path.exists(), "{} is missing", path.display());
    path
}
