//! Starting the content: programs go straight to memory, and commands to our monitor's key queue.

use borsh::{BorshDeserialize, BorshSerialize};

use super::board::Board;
use super::memory::Firmware;
use super::programs;
use crate::cpu::m6800::Registers;
use crate::firmware::goupil2::{encode, symbols};
use crate::media::Shelf;
use crate::media::tape::goupil::{BASIC_FILE, first_kind};

/// Frames that a monitor takes to reach its prompt: ours, and a guess for SMT's.
const OUR_START: u8 = 10;
const ORIGINAL_START: u8 = 100;
/// By this frame a program has had the time to greet its user.
const FIRST_OUTPUT: u8 = 150;
const QUEUE_SIZE: u16 = 32;

#[derive(Clone, Copy, Default, PartialEq, BorshSerialize, BorshDeserialize)]
enum Stage {
    #[default]
    Done,
    Waiting,
    Typing,
}

/// The default has nothing left to do.
#[derive(Default, BorshSerialize, BorshDeserialize)]
pub struct Autostart {
    stage: Stage,
    /// If not, a program is still loaded.
    enabled: bool,
    frames: u8,
    /// How far it has got in the three parts of the script.
    part: u8,
    offset: u32,
}

impl Autostart {
    pub fn new(enabled: bool) -> Self {
        Self { stage: Stage::Waiting, enabled, ..Self::default() }
    }

    pub fn is_at_work(&self) -> bool {
        self.stage != Stage::Done
    }

    pub fn frame(&mut self, board: &mut Board, cpu: &mut Registers) {
        let built_in = board.memory.fitting().firmware == Firmware::BuiltIn;
        if built_in {
            explain_boot_failure(board);
        }
        self.frames = self.frames.saturating_add(1);
        if self.frames == FIRST_OUTPUT {
            programs::explain_silence(board);
        }
        match self.stage {
            Stage::Waiting if built_in && self.frames >= OUR_START => {
                if let Some(arguments) = programs::load(board) {
                    let bytes = arguments.into_iter().flat_map(u16::to_be_bytes);
                    (symbols::ARGUMENTS..)
                        .zip(bytes)
                        .for_each(|(at, byte)| board.memory.write(at, byte));
                    cpu.pc = symbols::ENTRY_LOADED;
                }
                self.stage = if self.enabled { Stage::Typing } else { Stage::Done };
            }
            Stage::Waiting if self.frames >= ORIGINAL_START => {
                if let Some([_, _, entry @ 1..=u16::MAX]) =
                    programs::load(board).filter(|_| self.enabled)
                {
                    cpu.pc = entry;
                }
                if script(&board.ports.shelf) != [""; 3] {
                    board.ports.notice = Some(
                        "SMT's monitor is running. Content starts by itself only with the built-in \
                         firmware: see the Firmware option.",
                    );
                }
                self.stage = Stage::Done;
            }
            Stage::Typing => self.fill_queue(board),
            _ => {}
        }
    }

    fn fill_queue(&mut self, board: &mut Board) {
        let Board { memory, ports, .. } = board;
        let script = script(&ports.shelf);
        // Only the low bytes of the queue's pointers ever change.
        let [mut head, tail] = [symbols::KEY_IN, symbols::KEY_OUT]
            .map(|pointer| u16::from(memory.read(pointer + 1)) % QUEUE_SIZE);
        while let Some(part) = script.get(usize::from(self.part)) {
            let Some(character) =
                part.get(self.offset as usize..).and_then(|rest| rest.chars().next())
            else {
                (self.part, self.offset) = (self.part + 1, 0);
                continue;
            };
            let next = (head + 1) % QUEUE_SIZE;
            if next == tail {
                return;
            }
            let code = match character {
                '\n' => b'\r',
                '\t' => b' ',
                _ => encode(character).unwrap_or(b'?'),
            };
            memory.write(symbols::KEY_QUEUE + head, code);
            memory.write(symbols::KEY_IN + 1, (symbols::KEY_QUEUE + next) as u8);
            head = next;
            self.offset += character.len_utf8() as u32;
        }
        self.stage = Stage::Done;
    }
}

/// What to type for this content.
fn script(shelf: &Shelf) -> [&str; 3] {
    let is_content =
        |index| shelf.media.get(usize::from(index)).is_some_and(|medium| medium.system.is_some());
    let on_tape = first_kind(shelf.tape()).filter(|_| is_content(shelf.inserted.tape));
    let command = match (shelf.listing(), on_tape) {
        _ if shelf.programs().next().is_some() => programs::entry(shelf).map_or("", |_| "G\n"),
        _ if is_content(shelf.inserted.disk) => "F\n",
        (Some(listing), _) => return ["B\n", listing, "RUN\n"],
        (_, Some(BASIC_FILE)) => "B\nLOAD\nRUN\n",
        (_, Some(_)) => "L\nG\n",
        _ => "",
    };
    [command, "", ""]
}

fn explain_boot_failure(board: &mut Board) {
    board.ports.notice = Some(match board.memory.read(symbols::BOOT_FAILURE).into() {
        symbols::NO_SYSTEM => {
            "This is a FLEX data disk, and a system disk is needed too. Load an .m3u file that lists \
             the system disk, then this one."
        }
        symbols::FOREIGN_SYSTEM => {
            "This disk's FLEX is for another system: a 6809, or SMT's own monitor. Use a system disk \
             of FLEX 2.0 or 3.0 for the 6800."
        }
        _ => return,
    });
    board.memory.write(symbols::BOOT_FAILURE, 0);
}
