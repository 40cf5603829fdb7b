//! The Thomson TO8 (1986): a 6809E at 1 MHz, 256 or 512 KB, 16 colours of 4,096, and a floppy
//! controller on the main board.
//!
//! `board.rs` is the schematic and `bus.rs` the address map. `docs/to8.md` lists what is our choice.

mod autostart;
mod beam;
mod board;
mod bus;
mod drives;
mod game_port;
mod gate_array;
mod host_call;
mod keyboard;
mod layout;
mod memory;
mod mouse;
#[cfg(test)]
mod plain;
mod printer;
mod recorder;
mod roms;
mod video;

use borsh::{BorshDeserialize, BorshSerialize};

use super::settings::FIRMWARE;
use super::{
    Busy, Controls, Keys, Machine, Model, Ports, Reader, Setting, Settings, StateError, Status,
    Text, Writer,
};
use crate::cpu::m6809::M6809;
use crate::firmware::Roms;
use crate::firmware::basic::to8::Extramon;
use crate::firmware::basic::{Basic, host};
use crate::media::{Contents, Medium, Shelf, Slot, System, Unusable, tape, thomson};
use crate::output::{FRAME_CYCLES, Picture};
use autostart::{Autostart, Signs};
use board::{Board, Chips};
use bus::Bus;
use memory::{HALF, PAGE, RAM_SIZE};
use roms::Firmware;

pub static MODEL: Model = Model {
    system: System::To8,
    id: "to8",
    name: "Thomson TO8",
    roms: &roms::ROMS,
    needed_roms: "basic8-0.rom to basic8-3.rom, to8-0.rom and to8-1.rom",
    settings: &[&MEMORY, &START],
    keyboard: &layout::KEYBOARD,
    sticks: 2,
    stick_buttons: 2,
    has_pointers: true,
    largest_picture: (video::WIDTH, video::HEIGHT),
    state_size: CORE_SIZE + CHIPS_SIZE + BASIC_SIZE + PAGE + RAM_SIZE,
    // Both sides of a disk, with the sectors' CRCs and the cost of coding.
    media_reserve: 720 * 1024,
    blank,
    build,
};

static MEMORY: Setting = Setting {
    key: "tricolore_to8_memory",
    label: Text("Memory", "Mémoire"),
    help: Text(
        "The TO8 has 256 KB, or 512 KB with its extension. Needs a restart.",
        "Le TO8 a 256 Ko, ou 512 Ko avec son extension. Nécessite un redémarrage.",
    ),
    values: &[("512", Text("512 KB", "512 Ko")), ("256", Text("256 KB", "256 Ko"))],
};

static START: Setting = Setting {
    key: "tricolore_to8_start",
    label: Text("Start with", "Lancer avec"),
    help: Text(
        "Overrides what is chosen at the start menu. Needs a restart.",
        "Impose le choix fait au menu d'accueil. Nécessite un redémarrage.",
    ),
    values: &[
        ("auto", Text("Automatic", "Automatique")),
        ("basic512", Text("BASIC 512", "BASIC 512")),
        ("basic1", Text("BASIC 1.0", "BASIC 1.0")),
        ("applications", Text("Application list (.CHG)", "Appel de programme (.CHG)")),
    ],
};

const CORE_SIZE: usize = 256;
const CHIPS_SIZE: usize = 512;
const BASIC_SIZE: usize = 16 * 1024;

/// Addresses in the monitor's page zero, which both firmwares keep.
const STATUS: usize = 0x6019;
const CURSOR_SHOWN: u8 = 0x04;
const KEYS_READ: usize = 0x605E;
const KEYS_WRITTEN: usize = 0x6067;
const KEY_BUFFER_SIZE: usize = 0x607B;
/// BASIC throws keys away while it carries out a line. Typing waits this many frames for its prompt.
const LONGEST_COMMAND: u8 = 75;

struct To8 {
    core: Core,
    basic: Basic,
    extramon: Extramon,
    board: Board,
    roms: Roms,
}

/// The state that is not the board's.
#[derive(Clone, Copy, Default, BorshSerialize, BorshDeserialize)]
struct Core {
    firmware: Firmware,
    host_call_version: u8,
    needs_original_firmware: bool,
    cpu: M6809,
    /// The CPU's cycle within the frame. Between frames, how far its last instruction ran over.
    now: u32,
    /// The keys of the last frame.
    keys: Keys,
    /// Frames for which BASIC may still be busy with the line just entered.
    command_frames: u8,
    autostart: Autostart,
}

fn build(roms: Roms, shelf: Shelf, settings: &Settings) -> Result<Box<dyn Machine>, Unusable> {
    if let (Err(file), "original") = (Firmware::original(&roms), settings.get(&FIRMWARE)) {
        return Err(Unusable(format!(
            "the original TO8 firmware was asked for, and {file} was not found. It takes {}.",
            MODEL.needed_roms
        )));
    }
    Ok(Box::new(To8::new(roms, shelf, settings)))
}

fn blank(slot: Slot) -> Option<Medium> {
    let contents = match slot {
        Slot::Drive => Contents::Disk(thomson::fd::blank()?),
        Slot::Deck => Contents::Tape(tape::thomson::read(&[])),
    };
    Some(Medium { label: String::new(), system: Some(System::To8), contents })
}

impl To8 {
    fn new(roms: Roms, shelf: Shelf, settings: &Settings) -> Self {
        let (core, basic, extramon) = Default::default();
        let mut machine =
            Self { core, basic, extramon, board: Board::new(Ports::new(shelf)), roms };
        machine.restart(settings);
        machine
    }

    fn install(&mut self, firmware: Firmware) {
        firmware.install(&self.roms, &mut self.board.memory);
        self.board.takes_host_calls = firmware == Firmware::BUILT_IN;
    }

    fn signs(&self) -> Signs {
        // 6000-7FFF is the second half of page 1.
        let peek = |address: usize| self.board.memory.page(1)[HALF + address % HALF];
        let keyboard = &self.board.chips.keyboard;
        let size = peek(KEY_BUFFER_SIZE).max(2);
        let unread = peek(KEYS_WRITTEN).wrapping_add(size).wrapping_sub(peek(KEYS_READ)) % size;
        Signs {
            menus: keyboard.initialisations,
            cursor: peek(STATUS) & CURSOR_SHOWN != 0,
            ready_for_key: keyboard.is_idle() && unread < size - 1 && self.core.command_frames == 0,
        }
    }

    /// What reaches the machine of the player's controls. Autostart keeps the sticks still too,
    /// since the menu takes a held fire button for a mouse.
    fn controls(&mut self, player: &Controls) -> Controls {
        let (signs, init) = (self.signs(), player.keys.has(layout::INIT));
        if init && !self.core.keys.has(layout::INIT) {
            self.board.reset();
            self.core.cpu.reset();
            self.core.needs_original_firmware = false;
        }
        let autostart = &mut self.core.autostart;
        if init || !autostart.is_at_work() && player.keys != Keys::NONE {
            autostart.cancel();
        }
        let keys = autostart.frame(signs, &self.board.ports.shelf);
        if autostart.is_at_work() {
            Controls { keys, sticks: Default::default(), ..*player }
        } else {
            *player
        }
    }

    /// Notes Enter going down at a prompt, and the prompt coming back once the line has been taken.
    fn follow_commands(&mut self, keys: Keys) {
        const TAKEN: u8 = LONGEST_COMMAND - 3;
        let (cursor, is_loading) = (self.signs().cursor, self.loading().is_some());
        let pressed = keys.without(std::mem::replace(&mut self.core.keys, keys));
        self.core.command_frames = match self.core.command_frames {
            _ if cursor && pressed.has(layout::ENTER) => LONGEST_COMMAND,
            0..=TAKEN if cursor => 0,
            frames => frames.saturating_sub((!is_loading || frames > TAKEN).into()),
        };
    }

    fn loading(&self) -> Option<Busy> {
        let Chips { drives, recorder, .. } = &self.board.chips;
        let tape = || {
            recorder
                .is_busy(self.board.ports.shelf.tape())
                .then(|| Busy::Tape { position: recorder.position() })
        };
        drives.activity().map(|(drive, track)| Busy::Disk { drive, track }).or_else(tape)
    }

    fn frame(&mut self, controls: &Controls, draw: bool, run_cpu: fn(&mut Self)) {
        let controls = self.controls(controls);
        self.follow_commands(controls.keys);
        self.board.begin_frame(self.core.now, &controls, draw);
        while self.core.now < FRAME_CYCLES {
            self.board.catch_up(self.core.now);
            run_cpu(self);
            if std::mem::take(&mut self.board.host_called) {
                host_call::serve(self);
            }
        }
        self.board.end_frame(self.core.now);
        self.core.now -= FRAME_CYCLES;
    }

    /// Runs the CPU until something is due.
    #[inline(never)]
    fn run_cpu(&mut self) {
        let now = self.core.now;
        let (lines, deadline) = (self.board.chips.interrupts.lines(now), self.board.deadline(now));
        self.core.now = self.core.cpu.run(Bus { board: &mut self.board, now, deadline }, lines).now;
    }
}

impl Machine for To8 {
    fn restart(&mut self, settings: &Settings) {
        let original =
            Firmware::original(&self.roms).ok().filter(|_| settings.allow_original_firmware());
        let firmware = original.unwrap_or(Firmware::BUILT_IN);
        let autostart = Autostart::new(&mut self.board.ports, settings);
        self.core =
            Core { firmware, host_call_version: host::VERSION, autostart, ..Core::default() };
        (self.basic, self.extramon) = Default::default();
        self.install(firmware);
        self.board.chips =
            Chips { has_extension: settings.get(&MEMORY) == "512", ..Chips::default() };
        self.board.memory.power_on();
        self.board.reset();
    }

    fn run_frame(&mut self, controls: &Controls, draw: bool) {
        self.frame(controls, draw, Self::run_cpu);
    }

    fn picture(&self) -> Picture<'_> {
        self.board.video.picture()
    }

    fn status(&self) -> Status {
        let busy = self.loading().or(self.core.autostart.is_at_work().then_some(Busy::Starting));
        let ready_for_key = self.signs().ready_for_key && !self.core.autostart.is_at_work();
        Status { busy, ready_for_key, needs_original_firmware: self.core.needs_original_firmware }
    }

    fn ports(&mut self) -> &mut Ports {
        &mut self.board.ports
    }

    fn swapped(&mut self, slot: Slot) {
        match slot {
            Slot::Drive => self.board.chips.drives.changed = true,
            Slot::Deck => self.board.chips.recorder.rewind(),
        }
    }

    fn ram(&mut self) -> &mut [u8] {
        self.board.memory.ram_mut()
    }

    fn save(&self, state: &mut Writer) {
        state.section(CORE_SIZE, &self.core);
        state.section(CHIPS_SIZE, &self.board.chips);
        if self.core.firmware == Firmware::BUILT_IN {
            state.section(BASIC_SIZE, &(&self.basic, &self.extramon));
            state.bytes(self.board.memory.monitor());
        } else {
            state.take(BASIC_SIZE + PAGE).fill(0);
        }
        state.bytes(self.board.memory.ram());
    }

    fn load(&mut self, state: &mut Reader) -> Result<(), StateError> {
        let (core, chips): (Core, Chips) = (state.section(CORE_SIZE)?, state.section(CHIPS_SIZE)?);
        let (basic, monitor, ram) =
            (state.bytes(BASIC_SIZE)?, state.bytes(PAGE)?, state.bytes(RAM_SIZE)?);
        // No instruction is longer than one that has all of memory for prefixes.
        if core.now > 0x1_0000 {
            return Err(StateError::Damaged);
        } else if core.host_call_version > host::VERSION {
            return Err(StateError::Newer);
        }
        if let Some(file) = core.firmware.missing(&self.roms) {
            return Err(StateError::NeedsFirmware(file));
        }
        let is_built_in = core.firmware == Firmware::BUILT_IN;
        if is_built_in {
            (self.basic, self.extramon) = Reader(basic).section(BASIC_SIZE)?;
        }
        if core.firmware != self.core.firmware {
            self.install(core.firmware);
        }
        if is_built_in {
            self.board.memory.monitor_mut().copy_from_slice(monitor);
        }
        self.board.memory.ram_mut().copy_from_slice(ram);
        (self.core, self.board.chips) = (core, chips);
        Ok(())
    }
}
