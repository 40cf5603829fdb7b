//! Starts the content as a person would: a key at the start menu, then perhaps a command in BASIC.
//!
//! The plan comes from looking at the content. Carrying it out needs two signs that both firmwares
//! give: the menu initialises the keyboard, and BASIC shows its cursor when it wants a line.

use borsh::{BorshDeserialize, BorshSerialize};

use super::START;
use super::layout::KEYBOARD;
use crate::machine::settings::AUTOSTART;
use crate::machine::{Keys, Ports, Settings, Typist};
use crate::media::Shelf;
use crate::media::tape::thomson::first_file;
use crate::media::thomson::catalogue::{BASIC, BINARY, Catalogue, Entry};

/// Frames for the menu to appear once it has initialised the keyboard, and for a prompt to settle.
const MENU_DELAY: u16 = 25;
const PROMPT_DELAY: u16 = 4;
/// Frames after which a sign is no longer waited for.
const PATIENCE: u16 = 1500;

/// The menu's keys. Letters start what the digits do, and then AUTO.BAT.
const CARTRIDGE: u8 = b'0';
const BASIC_512: u8 = b'1';
const BASIC_1: u8 = b'2';
const APPLICATIONS: u8 = b'4';
const BOOT_512: u8 = b'B';
const BOOT_1: u8 = b'C';

/// What the firmware shows of itself.
#[derive(Clone, Copy)]
pub struct Signs {
    /// Counts the times that the menu was entered.
    pub menus: u8,
    pub cursor: bool,
    pub ready_for_key: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, BorshSerialize, BorshDeserialize)]
enum Stage {
    #[default]
    Done,
    AwaitingMenu,
    AtMenu,
    AwaitingPrompt,
    Typing,
    /// In case the disk falls back to the menu.
    Watching,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, BorshSerialize, BorshDeserialize)]
pub struct Autostart {
    stage: Stage,
    frames: u16,
    menus: u8,
    key: u8,
    /// The key to try if the menu comes back; 0 for none.
    fallback: u8,
    /// What to type at the prompt, padded with zeros; then any listing, and RUN.
    command: [u8; 32],
    typed: u32,
    typist: Typist,
}

impl Autostart {
    pub fn new(ports: &mut Ports, settings: &Settings) -> Self {
        if !settings.is_enabled(&AUTOSTART) {
            return Self::default();
        }
        let (plan, notice) = plan(&ports.shelf, settings.get(&START));
        ports.notice = notice;
        plan
    }

    fn press(key: u8, command: &str) -> Self {
        let mut plan = Self { stage: Stage::AwaitingMenu, key, ..Self::default() };
        plan.command.iter_mut().zip(command.bytes()).for_each(|(to, from)| *to = from);
        plan
    }

    fn boot(key: u8, fallback: u8) -> Self {
        Self { fallback, ..Self::press(key, "") }
    }

    /// Whether it has the controls to itself.
    pub fn is_at_work(&self) -> bool {
        !matches!(self.stage, Stage::Done | Stage::Watching) || !self.typist.is_idle()
    }

    /// The player has taken over.
    pub fn cancel(&mut self) {
        self.stage = Stage::Done;
    }

    /// The keys to hold in this frame.
    pub fn frame(&mut self, signs: Signs, shelf: &Shelf) -> Keys {
        self.frames = self.frames.saturating_add(1);
        let menu_is_back = std::mem::replace(&mut self.menus, signs.menus) != signs.menus;
        match self.stage {
            Stage::Done => {}
            _ if self.frames > PATIENCE => self.cancel(),
            Stage::AwaitingMenu | Stage::AtMenu if menu_is_back => self.enter(Stage::AtMenu),
            Stage::AtMenu if self.frames >= MENU_DELAY => {
                self.type_character(self.key.into());
                let types = matches!(self.key, BASIC_512 | BASIC_1);
                self.enter(if types { Stage::AwaitingPrompt } else { Stage::Watching });
            }
            Stage::Watching if menu_is_back && self.fallback != 0 => {
                self.key = std::mem::take(&mut self.fallback);
                self.enter(Stage::AtMenu);
            }
            Stage::AwaitingPrompt if signs.cursor && self.typist.is_idle() => {
                self.enter(Stage::Typing)
            }
            Stage::Typing if self.frames >= PROMPT_DELAY && self.typist.is_idle() => {
                self.frames = PROMPT_DELAY;
                match self.next_character(shelf) {
                    Some(character) => self.type_character(character),
                    None => self.cancel(),
                }
            }
            _ => {}
        }
        self.typist.frame(KEYBOARD.pace, signs.ready_for_key || self.stage == Stage::Done)
    }

    fn next_character(&mut self, shelf: &Shelf) -> Option<char> {
        let command = self
            .command
            .split(|&byte| byte == 0)
            .next()
            .and_then(|bytes| str::from_utf8(bytes).ok());
        let mut at = self.typed as usize;
        for part in
            [command, shelf.listing(), shelf.listing().map(|_| "RUN\n")].into_iter().flatten()
        {
            if at < part.len() {
                let character = part.get(at..)?.chars().next()?;
                self.typed += character.len_utf8() as u32;
                return Some(character);
            }
            at -= part.len();
        }
        None
    }

    fn type_character(&mut self, character: char) {
        self.typist.start((KEYBOARD.spell)(character).unwrap_or_default());
    }

    fn enter(&mut self, stage: Stage) {
        (self.stage, self.frames) = (stage, 0);
    }
}

/// `choice` is the value of the option that overrides the plan. A notice says why nothing starts.
fn plan(shelf: &Shelf, choice: &str) -> (Autostart, Option<&'static str>) {
    let wants_basic_1 = |otherwise: bool| choice == "basic1" || choice != "basic512" && otherwise;
    let catalogue = shelf.disk(shelf.inserted.disk.into()).map(Catalogue::of);
    let has_disk =
        catalogue.as_ref().is_some_and(|disk| disk.has_boot_sector || !disk.files.is_empty());
    let plan = match first_file(shelf.tape()) {
        _ if choice == "applications" => Autostart::press(APPLICATIONS, ""),
        _ if shelf.cartridge().is_some() && choice == "auto" => Autostart::press(CARTRIDGE, ""),
        _ if shelf.listing().is_some() => {
            Autostart::press(if wants_basic_1(false) { BASIC_1 } else { BASIC_512 }, "")
        }
        Some((kind @ (BASIC | BINARY), data)) if !has_disk => {
            let is_512 = kind == BASIC && is_saved_by_basic_512(data);
            let (key, device) =
                if wants_basic_1(!is_512) { (BASIC_1, "") } else { (BASIC_512, "CASS:") };
            // The cursor goes on blinking during a load, and would spoil one into screen memory.
            let is_for_screen = kind == BINARY && matches!(data, [0, _, _, 0x40..0x60, ..]);
            let hide_cursor = if is_for_screen { "LOCATE0,0,0:" } else { "" };
            Autostart::press(key, &format!("{hide_cursor}{}", run(kind, device)))
        }
        _ if wants_basic_1(false) => Autostart::press(if has_disk { BOOT_1 } else { BASIC_1 }, ""),
        _ => return plan_disk(catalogue.filter(|_| has_disk), choice == "auto"),
    };
    (plan, None)
}

fn plan_disk(catalogue: Option<Catalogue>, may_choose: bool) -> (Autostart, Option<&'static str>) {
    let Some(disk) = catalogue else {
        return (
            Autostart::press(BASIC_512, ""),
            Some("There is nothing to start. BASIC is ready."),
        );
    };
    let other = |key| if may_choose { key } else { 0 };
    let has_auto_bat = disk.files.iter().any(|file| file.name.eq_ignore_ascii_case(b"AUTO    BAT"));
    let plan = if has_auto_bat || disk.has_boot_sector && (disk.has_basic_2_mark || !may_choose) {
        Autostart::boot(BOOT_512, other(BOOT_1))
    } else if disk.has_boot_sector {
        Autostart::boot(BOOT_1, BOOT_512)
    } else if let Some(Entry { name, kind }) = only_program(&disk.files) {
        let [stem, extension] =
            [&name[..8], &name[8..]].map(|part| String::from_utf8_lossy(part.trim_ascii_end()));
        Autostart::press(BASIC_512, &run(kind, &format!("{stem}.{extension}")))
    } else {
        let notice = "This disk has no one program to start. Type RUN\"name\" or LOADM\"name\",,R.";
        return (Autostart::press(BASIC_512, "DIR\n"), Some(notice));
    };
    (plan, None)
}

/// A BASIC program is taken to load the binaries beside it, and binaries of one name to be forms of
/// one program. Pictures are binaries too.
fn only_program(files: &[Entry]) -> Option<Entry> {
    let of_kind =
        |kind| files.iter().filter(move |file| file.kind == kind && !file.name.ends_with(b"MAP"));
    let first = of_kind(BASIC).chain(of_kind(BINARY)).next()?;
    of_kind(first.kind).all(|file| file.name[..8] == first.name[..8]).then_some(*first)
}

/// BASIC 512 saves a line's length where BASIC 1.0 saves an address. A protected program has that
/// first byte enciphered.
fn is_saved_by_basic_512(program: &[u8]) -> bool {
    match *program {
        [0xFF, _, _, high, ..] => high <= 1,
        [0xFE, _, _, high, ..] => (high.wrapping_sub(13) ^ 0xAA ^ 0x86).wrapping_add(11) <= 1,
        _ => false,
    }
}

fn run(kind: u8, name: &str) -> String {
    if kind == BASIC { format!("RUN\"{name}\"\n") } else { format!("LOADM\"{name}\",,R\n") }
}
