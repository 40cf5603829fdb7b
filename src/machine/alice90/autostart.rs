//! Types what starts the content, as its owner would have at BASIC's prompt.

use borsh::{BorshDeserialize, BorshSerialize};

use super::board::{Board, Chips};
use super::layout::{BREAK, KEYBOARD, RESET};
use crate::firmware::alice90::LINE_NUMBER;
use crate::machine::{Keys, Typist};
use crate::media::Shelf;
use crate::media::tape::alice::{Kind, files};
use crate::output::CYCLES_PER_SECOND;

/// A prompt follows from a load if it comes this soon, and the head is this few bytes past the file.
const JUST_LOADED: u32 = 2 * CYCLES_PER_SECOND;
const JUST_PAST: usize = 8;
/// The number of the line that BASIC is running, while it is at its prompt.
const NO_LINE: [u8; 2] = [0xFF; 2];
/// Frames after which a firmware that shows no prompt is left alone.
const LONGEST_BOOT: u8 = 250;

#[derive(Clone, Copy, Default, PartialEq, Eq, BorshSerialize, BorshDeserialize)]
enum Script {
    #[default]
    Off,
    Boot,
    Cartridge,
    Listing,
    Load,
    LoadMachineCode,
    Run,
    Execute,
}

impl Script {
    fn text(self, shelf: &Shelf) -> &str {
        match self {
            Self::Off | Self::Boot => "",
            Self::Cartridge => "EXEC4096\n",
            Self::Listing => shelf.listing().unwrap_or_default(),
            Self::Load => "CLOAD\n",
            Self::LoadMachineCode => "CLOADM\n",
            Self::Run => "RUN\n",
            Self::Execute => "EXEC\n",
        }
    }

    fn first(shelf: &Shelf) -> Self {
        match files(shelf.tape()).next().map(|file| file.kind) {
            _ if shelf.cartridge().is_some() => Self::Cartridge,
            _ if shelf.listing().is_some() => Self::Listing,
            Some(Kind::Basic) => Self::Load,
            Some(Kind::MachineCode) => Self::LoadMachineCode,
            Some(Kind::Other) | None => Self::Off,
        }
    }
}

/// The default has stopped for good.
#[derive(Clone, Default, BorshSerialize, BorshDeserialize)]
pub struct Autostart {
    script: Script,
    /// The bytes of the script that the typist has had.
    typed: u32,
    typist: Typist,
    boot_frames: u8,
    /// The end of the last file that was started.
    started: u32,
}

impl Autostart {
    pub fn new(enabled: bool, shelf: &Shelf) -> Self {
        let wanted = enabled && Script::first(shelf) != Script::Off;
        Self { script: if wanted { Script::Boot } else { Script::Off }, ..Self::default() }
    }

    pub fn is_busy(&self) -> bool {
        self.script == Script::Boot || !self.typist.is_idle()
    }

    /// The keys to hold in this frame: its own while it types, and else the player's.
    pub fn frame(&mut self, board: &Board, player: Keys) -> Keys {
        let typed = self.type_on(board);
        // Keys pressed out of impatience, or for a loader's "press a key", do not take over.
        let is_in_charge =
            self.is_busy() || board.chips.recorder.is_running() || !is_at_prompt(board);
        if player.has(BREAK) || player.has(RESET) || !is_in_charge && !player.is_empty() {
            *self = Self::default();
        }
        if self.is_busy() { typed } else { player }
    }

    fn type_on(&mut self, board: &Board) -> Keys {
        let (chips, shelf) = (&board.chips, &board.ports.shelf);
        if self.script == Script::Boot {
            self.boot_frames = self.boot_frames.saturating_add(1);
            if self.boot_frames > LONGEST_BOOT {
                *self = Self::default();
            }
        }
        if self.typist.is_idle()
            && is_at_prompt(board)
            && let Some(script) = self.answer_prompt(chips, shelf)
        {
            (self.script, self.typed) = (script, 0);
        }
        self.feed_typist(shelf);
        let keys = self.typist.frame(KEYBOARD.pace, chips.keyboard_read);
        self.feed_typist(shelf);
        keys
    }

    fn answer_prompt(&mut self, chips: &Chips, shelf: &Shelf) -> Option<Script> {
        match self.script {
            Script::Off => return None,
            Script::Boot => return Some(Script::first(shelf)),
            _ if chips.recorder.cycles_since_read() > JUST_LOADED => return None,
            _ => {}
        }
        let head = chips.recorder.position();
        let file = files(shelf.tape()).find(|file| head.wrapping_sub(file.end) < JUST_PAST)?;
        let is_new = std::mem::replace(&mut self.started, file.end as u32) != file.end as u32;
        match file.kind {
            Kind::Basic if is_new => Some(Script::Run),
            Kind::MachineCode if self.script == Script::LoadMachineCode => Some(Script::Execute),
            _ => None,
        }
    }

    /// Gives an idle typist the next character that the machine has a key for.
    fn feed_typist(&mut self, shelf: &Shelf) {
        while self.typist.is_idle() {
            let text = self.script.text(shelf);
            match text.get(self.typed as usize..).and_then(|rest| rest.chars().next()) {
                Some(character) => {
                    self.typed += character.len_utf8() as u32;
                    self.typist.start((KEYBOARD.spell)(character).unwrap_or_default());
                }
                None if self.script == Script::Listing => {
                    (self.script, self.typed) = (Script::Run, 0);
                }
                None => return,
            }
        }
    }
}

fn is_at_prompt(board: &Board) -> bool {
    board.chips.keyboard_read && board.memory[LINE_NUMBER.into()..].starts_with(&NO_LINE)
}
