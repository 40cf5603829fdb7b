//! The Matra Alice 90: a 6803 at 1 MHz, 32 KB of RAM, and an EF9345 with 8 KB of its own.

mod autostart;
mod board;
mod bus;
mod cartridge;
mod host_call;
mod layout;
mod options;
mod printer;
mod recorder;
mod roms;

use borsh::{BorshDeserialize, BorshSerialize};

use super::settings::{AUTOSTART, FIRMWARE};
use super::{Busy, Controls, Machine, Model, Ports, Reader, Settings, StateError, Status, Writer};
use crate::chip::ef9345::{self, Screen};
use crate::cpu::m6800::M6803;
use crate::firmware::Roms;
use crate::firmware::basic::Basic;
use crate::media::tape::alice;
use crate::media::{Contents, Medium, Shelf, Slot, System, Unusable};
use crate::output::{FRAME_CYCLES, Picture};
use autostart::Autostart;
use board::{Board, Chips, INTERNAL_RAM, RAM, ROM_SIZE, VIDEO_MEMORY};
use bus::Bus;
use options::Joysticks;
use roms::Firmware;

pub static MODEL: Model = Model {
    system: System::Alice90,
    id: "alice90",
    name: "Matra Alice 90",
    roms: &roms::ROMS,
    needed_roms: "alice32.rom",
    settings: &[&options::JOYSTICKS, &options::INLAY],
    keyboard: &layout::KEYBOARD,
    sticks: 2,
    stick_buttons: 1,
    has_pointers: false,
    largest_picture: Screen::LARGEST,
    state_size: CHIPS_SECTION
        + BASIC_SECTION
        + INTERNAL_RAM
        + (RAM.end - RAM.start)
        + VIDEO_MEMORY
        + ROM_SIZE,
    media_reserve: 256 * 1024,
    blank,
    build,
};

const CHIPS_SECTION: usize = 1024;
const BASIC_SECTION: usize = 4096;
/// No instruction ends later than this after its frame.
const OVERRUN: u32 = 64;

fn blank(slot: Slot) -> Option<Medium> {
    (slot == Slot::Deck).then(|| Medium {
        label: "Blank tape".into(),
        system: Some(System::Alice90),
        contents: Contents::Tape(alice::blank()),
    })
}

fn build(roms: Roms, shelf: Shelf, settings: &Settings) -> Result<Box<dyn Machine>, Unusable> {
    if settings.get(&FIRMWARE) == "original"
        && Firmware::choose(&roms, true).system_rom(&roms).is_none()
    {
        return Err(Unusable::new(
            "the original Alice firmware was asked for, and alice32.rom was not found.",
        ));
    }
    let mut machine = Alice90 {
        state: State::default(),
        basic: Basic::default(),
        board: Board::new(Ports::new(shelf)),
        roms,
        joysticks: Joysticks::Shared,
    };
    machine.restart(settings);
    Ok(Box::new(machine))
}

/// What a save state holds besides the board and BASIC.
#[derive(Clone, Default, BorshSerialize, BorshDeserialize)]
struct State {
    firmware: Firmware,
    cpu: M6803,
    /// How far the last instruction of a frame ran into the next.
    overrun: u32,
    autostart: Autostart,
    reset_held: bool,
    second_pad_used: bool,
    /// For how long the player is still to be told that the original firmware is needed.
    advice_frames: u8,
}

struct Alice90 {
    state: State,
    basic: Basic,
    board: Board,
    roms: Roms,
    joysticks: Joysticks,
}

impl Alice90 {
    fn take_controls(&mut self, controls: &Controls) {
        let state = &mut self.state;
        state.second_pad_used |= !controls.sticks[1].is_empty();
        self.board.keys = state.autostart.frame(&self.board, controls.keys);
        self.board.sticks = self.joysticks.connect(controls.sticks, state.second_pad_used);

        let reset = controls.keys.has(layout::RESET);
        if !std::mem::replace(&mut state.reset_held, reset) && reset {
            state.cpu.reset();
            self.board.reset();
        }
    }

    /// Runs the CPU from `now` to `deadline` at most, and returns the time that it reached.
    #[inline(never)]
    fn run_cpu(&mut self, now: u32, deadline: u32) -> u32 {
        let mut bus = Bus { board: &mut self.board, now, deadline };
        self.state.cpu.run(&mut bus);
        bus.now
    }
}

impl Machine for Alice90 {
    fn restart(&mut self, settings: &Settings) {
        let firmware = Firmware::choose(&self.roms, settings.allow_original_firmware());
        let autostart = Autostart::new(settings.is_enabled(&AUTOSTART), &self.board.ports.shelf);
        self.state = State { firmware, autostart, ..State::default() };
        self.basic = Basic::default();
        self.board.video.screen.set_glyphs(&firmware.glyphs(&self.roms));
        self.board.switch_on(firmware.system_rom(&self.roms));
        self.configure(settings);
    }

    fn configure(&mut self, settings: &Settings) {
        self.joysticks = Joysticks::from_settings(settings);
        self.board.video.screen.set_palette(options::palette(settings));
    }

    fn run_frame(&mut self, controls: &Controls, draw: bool) {
        self.take_controls(controls);
        self.state.advice_frames = self.state.advice_frames.saturating_sub(1);
        let mut now = self.state.overrun.min(OVERRUN);
        self.board.begin_frame(now, draw);
        while now < FRAME_CYCLES {
            let deadline = self.board.deadline(now);
            now = self.run_cpu(now, deadline);
            if let Some(call) = self.board.host_call.take() {
                now = self.serve(call, now);
            }
        }
        self.board.end_frame(now);
        self.state.overrun = now - FRAME_CYCLES;
    }

    fn picture(&self) -> Picture<'_> {
        self.board.video.screen.picture()
    }

    fn status(&self) -> Status {
        let chips = &self.board.chips;
        let position = chips.recorder.position() as u32;
        let tape = chips.recorder.is_running().then_some(Busy::Tape { position });
        Status {
            busy: tape.or(self.state.autostart.is_busy().then_some(Busy::Starting)),
            ready_for_key: chips.keyboard_read && !self.state.autostart.is_busy(),
            needs_original_firmware: self.state.advice_frames > 0,
        }
    }

    fn ports(&mut self) -> &mut Ports {
        &mut self.board.ports
    }

    fn swapped(&mut self, slot: Slot) {
        if slot == Slot::Deck {
            self.board.chips.recorder = Default::default();
        }
    }

    fn ram(&mut self) -> &mut [u8] {
        &mut self.board.memory[RAM]
    }

    fn save(&self, state: &mut Writer) {
        let board = &self.board;
        state.section(CHIPS_SECTION, &(&self.state, &board.chips, &board.video.state));
        state.section(BASIC_SECTION, &self.basic);
        state.bytes(board.internal_ram());
        state.bytes(&board.memory[RAM]);
        state.bytes(board.video.memory.bytes());
        state.bytes(board.built_in_rom().unwrap_or(&[0; ROM_SIZE]));
    }

    fn load(&mut self, state: &mut Reader) -> Result<(), StateError> {
        let (own, chips, video): (State, Chips, ef9345::State) = state.section(CHIPS_SECTION)?;
        own.firmware.check(&self.roms)?;
        let basic = state.section(BASIC_SECTION)?;
        let internal_ram = state.bytes(INTERNAL_RAM)?;
        let ram = state.bytes(RAM.len())?;
        let video_memory = state.bytes(VIDEO_MEMORY)?;
        let built_in_rom = state.bytes(ROM_SIZE)?;

        let board = &mut self.board;
        if own.firmware != self.state.firmware {
            board.video.screen.set_glyphs(&own.firmware.glyphs(&self.roms));
        }
        (board.chips, board.video.state) = (chips, video);
        board.memory[RAM].copy_from_slice(ram);
        board.video.memory.restore(video_memory);
        board.video.assume_picture();
        board.install(own.firmware.system_rom(&self.roms), built_in_rom, internal_ram);
        (self.state, self.basic) = (own, basic);
        Ok(())
    }
}
