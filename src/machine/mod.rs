//! The computers, each a folder behind one interface.
//!
//! A [`Model`] describes a computer and builds it; a [`Machine`] is one that runs.

pub mod alice90;
mod controls;
pub mod goupil2;
mod keyboard;
mod m6800_basic;
pub mod settings;
mod snapshot;
pub mod to8;
mod typist;

pub use controls::{Controls, Mouse, Pen, Stick};
pub use keyboard::{HostKey, Key, KeyCap, Keyboard, Keys, Spelling};
pub use settings::{Setting, Settings, Text};
pub use snapshot::{Reader, StateError, Writer};
pub use typist::{Pace, Typist};

use crate::firmware::{Rom, Roms};
use crate::media::{Medium, Shelf, Slot, System, Unusable};
use crate::output::{Picture, Speaker};

/// The first is the one for no content.
pub static MODELS: [&Model; 3] = [&to8::MODEL, &alice90::MODEL, &goupil2::MODEL];

/// What there is to know about a computer before it runs.
pub struct Model {
    pub system: System,
    /// Its value of the machine option, and the middle of its own options' keys.
    pub id: &'static str,
    pub name: &'static str,
    /// The original ROMs that it can use.
    pub roms: &'static [&'static Rom],
    /// Those that it takes to do without the built-in firmware, in words for the player.
    pub needed_roms: &'static str,
    /// Its own options.
    pub settings: &'static [&'static Setting],
    pub keyboard: &'static Keyboard,
    /// How many joysticks it takes. With none, the d-pad is always the cursor keys.
    pub sticks: usize,
    pub stick_buttons: usize,
    /// Whether it takes a light pen and a mouse.
    pub has_pointers: bool,
    /// The width and height that no picture exceeds.
    pub largest_picture: (usize, usize),
    /// The bytes that [`Machine::save`] writes.
    pub state_size: usize,
    /// The room in a state for what was written to disks, tapes and paper.
    pub media_reserve: usize,
    /// Makes an empty, formatted medium to save on, if the computer has that slot.
    pub blank: fn(Slot) -> Option<Medium>,
    /// Builds the computer and switches it on.
    pub build: fn(Roms, Shelf, &Settings) -> Built,
}

pub type Built = Result<Box<dyn Machine>, Unusable>;

pub trait Machine: Send {
    /// Switches off and on again with these settings. The content starts anew.
    fn restart(&mut self, settings: &Settings);

    /// Takes up the settings that need no restart.
    fn configure(&mut self, _settings: &Settings) {}

    /// Runs for [`FRAME_CYCLES`](crate::output::FRAME_CYCLES). Without `draw` the picture may be
    /// left stale, and nothing else differs.
    fn run_frame(&mut self, controls: &Controls, draw: bool);

    /// The last frame drawn, with all the border that a television shows.
    fn picture(&self) -> Picture<'_>;

    /// How the last frame ended. It follows from the state alone.
    fn status(&self) -> Status;

    fn ports(&mut self) -> &mut Ports;

    /// The player has just changed what is in a slot. A tape goes in rewound.
    fn swapped(&mut self, slot: Slot);

    /// The RAM for cheats and achievements. Its address and size never change.
    fn ram(&mut self) -> &mut [u8];

    /// Writes everything that shapes the future, but for the [`Ports`].
    fn save(&self, state: &mut Writer);

    /// Takes a state whole, or fails and changes nothing. The shelf is restored *afterwards*, so
    /// keep nothing derived from it across frames.
    fn load(&mut self, state: &mut Reader) -> Result<(), StateError>;
}

/// Where a machine meets the outside.
pub struct Ports {
    pub shelf: Shelf,
    pub speaker: Speaker,
    /// Something for the player to read, shown once.
    pub notice: Option<&'static str>,
}

impl Ports {
    pub fn new(shelf: Shelf) -> Self {
        Self { shelf, speaker: Speaker::default(), notice: None }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Status {
    /// What the player is kept waiting for. Fast loading hurries these frames.
    pub busy: Option<Busy>,
    /// False while a key pressed now would probably be lost.
    pub ready_for_key: bool,
    /// The built-in firmware has met something that only the original can do.
    pub needs_original_firmware: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Busy {
    Disk {
        drive: u8,
        track: u8,
    },
    /// `position` is the byte under the head.
    Tape {
        position: u32,
    },
    /// Autostart is at work: waiting for the firmware, or typing.
    Starting,
}
