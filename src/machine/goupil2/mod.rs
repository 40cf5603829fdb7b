//! The SMT Goupil 2: a 6808 and its cards on a backplane.
//!
//! Much of this machine is undocumented. `docs/goupil2.md` keeps apart what is known and what is
//! our choice.

mod autostart;
mod board;
mod card;
mod host_call;
mod layout;
mod memory;
mod options;
mod programs;
mod screen;
#[cfg(test)]
mod tests;

use borsh::{BorshDeserialize, BorshSerialize};

use super::settings::{AUTOSTART, FIRMWARE};
use super::{
    Busy, Controls, Keys, Machine, Model, Ports, Reader, Settings, StateError, Status, Writer,
};
use crate::cpu::m6800::M6808;
use crate::firmware::Roms;
use crate::firmware::basic::{Basic, host};
use crate::firmware::goupil2::{self as firmware, Font, Originals};
use crate::media::{Contents, Medium, Shelf, Slot, System, Unusable, flex, tape};
use crate::output::{FRAME_CYCLES, Picture};
use autostart::Autostart;
use board::Board;
use card::Cards;
use memory::{Firmware, Fitting, Memory};
use screen::Screen;

// The sections of a state, with room to grow.
const CORE_SIZE: usize = 256;
const CARDS_SIZE: usize = 27 * 1024;
const BASIC_SIZE: usize = 5 * 1024;

pub static MODEL: Model = Model {
    system: System::Goupil2,
    id: "goupil2",
    name: "SMT Goupil 2",
    roms: firmware::ROMS,
    needed_roms: "smt_goupil_g2_mon_1.bin and smt_goupil_g2_mon_2.bin",
    settings: &[&options::DISPLAY, &options::MEMORY, &options::SERIAL],
    keyboard: &layout::KEYBOARD,
    sticks: 0,
    stick_buttons: 0,
    has_pointers: false,
    largest_picture: (screen::WIDTH, screen::HEIGHT),
    state_size: CORE_SIZE + CARDS_SIZE + BASIC_SIZE + Memory::STATE_SIZE,
    media_reserve: 512 * 1024,
    blank,
    build: |roms, shelf, settings| Ok(Box::new(Goupil2::new(&roms, shelf, settings)?)),
};

/// It names no system, which tells autostart that it is not the content.
fn blank(slot: Slot) -> Option<Medium> {
    let (label, contents) = match slot {
        Slot::Drive => ("Save disk", Contents::Disk(flex::blank())),
        Slot::Deck => ("Save tape", Contents::Tape(tape::goupil::blank())),
    };
    Some(Medium { label: label.into(), system: None, contents })
}

/// What a save state holds besides the board and BASIC.
#[derive(Default, BorshSerialize, BorshDeserialize)]
struct Core {
    cpu: M6808,
    reset_held: bool,
    autostart: Autostart,
    host_call_version: u8,
}

struct Goupil2 {
    core: Core,
    board: Board,
    basic: Basic,
    screen: Screen,
    /// These two are indexed by whether the 24x80 card is fitted.
    originals: [Originals; 2],
    our_fonts: [Box<Font>; 2],
}

impl Goupil2 {
    fn new(roms: &Roms, shelf: Shelf, settings: &Settings) -> Result<Self, Unusable> {
        let mut machine = Self {
            core: Core::default(),
            board: Board::new(Ports::new(shelf)),
            basic: Basic::default(),
            screen: Screen::new(),
            originals: [false, true].map(|has_24x80| Originals::new(roms, has_24x80)),
            our_fonts: [false, true].map(firmware::our_font),
        };
        machine.restart(settings);
        match machine.originals[usize::from(options::has_24x80(settings))].monitor {
            Err(file) if settings.get(&FIRMWARE) == "original" => Err(Unusable(format!(
                "this display needs {file}: put it in the system directory, or use the built-in firmware"
            ))),
            _ => Ok(machine),
        }
    }

    fn run_until_frame_end(&mut self) {
        while self.board.now < FRAME_CYCLES {
            self.board.plan();
            self.core.cpu.run(&mut self.board);
            if let Some(address) = self.board.host_call.take() {
                let registers = &mut self.core.cpu.registers;
                host_call::serve(address, &mut self.basic, registers, &mut self.board);
            }
        }
    }
}

impl Machine for Goupil2 {
    fn restart(&mut self, settings: &Settings) {
        let has_24x80 = options::has_24x80(settings);
        let originals = &self.originals[usize::from(has_24x80)];
        let firmware = match (&originals.monitor, &originals.basic) {
            _ if !settings.allow_original_firmware() => Firmware::BuiltIn,
            (Err(_), _) => Firmware::BuiltIn,
            (Ok(_), Ok(_)) if !has_24x80 => Firmware::OriginalWithBasic,
            (Ok(_), _) => Firmware::Original,
        };
        let fitting = Fitting { ram: options::ram(settings), has_24x80, firmware };
        self.board.switch_on(fitting, originals);
        let autostart = Autostart::new(settings.is_enabled(&AUTOSTART));
        self.core = Core { autostart, host_call_version: host::VERSION, ..Core::default() };
        self.basic = Basic::default();
        self.configure(settings);
    }

    fn configure(&mut self, settings: &Settings) {
        self.board.cards.serial.loopback = options::has_loopback(settings);
    }

    fn run_frame(&mut self, controls: &Controls, draw: bool) {
        let (core, board) = (&mut self.core, &mut self.board);
        let reset = controls.keys.has(layout::RESET);
        if !std::mem::replace(&mut core.reset_held, reset) && reset {
            core.cpu.reset();
            core.autostart = Autostart::default();
            board.reset();
        }
        // The player's keys would fall among those that autostart types.
        board.begin_frame(if core.autostart.is_at_work() { Keys::NONE } else { controls.keys });
        core.autostart.frame(board, &mut core.cpu.registers);
        self.run_until_frame_end();
        self.board.end_frame();
        if draw {
            let Fitting { has_24x80, firmware, .. } = self.board.memory.fitting();
            let font = match firmware {
                Firmware::BuiltIn => &self.our_fonts[usize::from(has_24x80)],
                _ => &self.originals[usize::from(has_24x80)].font,
            };
            self.screen.draw(&self.board, font);
        }
    }

    fn picture(&self) -> Picture<'_> {
        self.screen.picture()
    }

    fn status(&self) -> Status {
        let (cards, starting) = (&self.board.cards, self.core.autostart.is_at_work());
        Status {
            busy: cards.floppy.busy().or(cards.modem.busy()).or(starting.then_some(Busy::Starting)),
            ready_for_key: !starting && cards.keyboards.are_empty(),
            needs_original_firmware: false,
        }
    }

    fn ports(&mut self) -> &mut Ports {
        &mut self.board.ports
    }

    fn swapped(&mut self, slot: Slot) {
        if slot == Slot::Deck {
            self.board.cards.modem.rewind();
        }
    }

    fn ram(&mut self) -> &mut [u8] {
        self.board.memory.as_seen()
    }

    fn save(&self, state: &mut Writer) {
        state.section(CORE_SIZE, &(&self.core, self.board.now as u8));
        state.section(CARDS_SIZE, &self.board.cards);
        state.section(BASIC_SIZE, &self.basic);
        self.board.memory.save(state);
    }

    fn load(&mut self, state: &mut Reader) -> Result<(), StateError> {
        let (core, overrun): (Core, u8) = state.section(CORE_SIZE)?;
        if core.host_call_version > host::VERSION {
            return Err(StateError::Newer);
        }
        let cards: Cards = state.section(CARDS_SIZE)?;
        let basic = state.section(BASIC_SIZE)?;
        self.board.memory.load(state, &self.originals)?;
        self.board.resume(cards, overrun.into());
        (self.core, self.basic) = (core, basic);
        Ok(())
    }
}
