//! The board: its memory, and what is wired to the 6803's pins and to the gate array.

use std::ops::Range;

use borsh::{BorshDeserialize, BorshSerialize};

use super::cartridge::Window;
use super::host_call::HostCall;
use super::printer::Printer;
use super::recorder::Recorder;
use crate::chip::ef9345::{self, Ef9345, Glyphs, Screen};
use crate::cpu::m6800::on_chip::{self, OnChip, Port2};
use crate::firmware;
use crate::machine::{Keys, Ports};
use crate::output::{FRAME_CYCLES, Speaker};

pub const RAM: Range<usize> = 0x3000..0xB000;
pub const ROM: Range<usize> = 0xC000..0x1_0000;
pub const ROM_SIZE: usize = ROM.end - ROM.start;
pub const INTERNAL_RAM: usize = on_chip::RAM.end - on_chip::RAM.start;
pub const VIDEO_MEMORY: usize = 8 * 1024;

const SOUND_BIT: u8 = 0x80;
/// The keyboard's first six rows. The seventh goes to the 6803.
const GATE_ARRAY_ROWS: u8 = 0x3F;

/// Cassette output and printer data share a pin.
const SERIAL_OUT: Port2 = Port2::P20;
const SEVENTH_ROW: Port2 = Port2::P21;
/// Low while the printer is ready, which ours always is.
const PRINTER_BUSY: Port2 = Port2::P22;
/// Through an inverting comparator.
const TAPE_IN: Port2 = Port2::P24;

#[derive(Clone, Default, BorshSerialize, BorshDeserialize)]
pub struct Chips {
    pub on_chip: OnChip,
    pub recorder: Recorder,
    printer: Printer,
    cartridge_bank: u8,
    /// The program has read the keyboard in this frame.
    pub keyboard_read: bool,
}

pub struct Board {
    /// All that the CPU reads, but for the devices.
    pub memory: [u8; 0x1_0000],
    pub chips: Chips,
    pub video: Ef9345,
    pub ports: Ports,
    /// Bit 8 × row + column.
    pub keys: Keys,
    /// What the left and the right joystick read as, if the adapter is fitted.
    pub sticks: Option<[u8; 2]>,
    pub host_call: Option<HostCall>,
    /// The system ROM, which a cartridge may hide in `memory`.
    rom: [u8; ROM_SIZE],
    rom_is_built_in: bool,
    cartridge: Option<Window>,
    /// The internal RAM while it is switched off. What is then written in its place fades with
    /// the frame, which spares every access to the direct page a test.
    hidden_ram: [u8; INTERNAL_RAM],
    /// How far the chips, and the video, have caught up.
    chips_time: u32,
    video_time: u32,
}

fn empty_bus<const SIZE: usize>() -> [u8; SIZE] {
    std::array::from_fn(|address| address as u8)
}

fn new_video(screen: Screen) -> Ef9345 {
    Ef9345::new(ef9345::Memory::new(VIDEO_MEMORY), screen)
}

impl Board {
    pub fn new(ports: Ports) -> Self {
        Self {
            memory: empty_bus(),
            chips: Chips::default(),
            video: new_video(Screen::new(Glyphs::built_in(), [0; 16])),
            keys: Keys::NONE,
            sticks: None,
            host_call: None,
            rom: [0; _],
            rom_is_built_in: false,
            cartridge: ports.shelf.cartridge().map(Window::for_image),
            ports,
            hidden_ram: [0; _],
            chips_time: 0,
            video_time: 0,
        }
    }

    /// Memory starts at zero: our choice.
    pub fn switch_on(&mut self, original_rom: Option<&[u8]>) {
        self.memory[RAM].fill(0);
        self.chips = Chips::default();
        self.video.state = ef9345::State::default();
        self.video.memory.restore(&[0; VIDEO_MEMORY]);
        self.install(original_rom, firmware::alice90::ROM, &[0; INTERNAL_RAM]);
    }

    /// Fills the parts of `memory` that follow from the state.
    pub fn install(&mut self, original_rom: Option<&[u8]>, built_in: &[u8], internal_ram: &[u8]) {
        self.rom.copy_from_slice(original_rom.unwrap_or(built_in));
        self.rom_is_built_in = original_rom.is_none();
        self.memory[ROM].copy_from_slice(&self.rom);
        self.hidden_ram.copy_from_slice(internal_ram);
        self.map_internal_ram();
        self.map_cartridge();
    }

    /// The reset button, which the EF9345 does not hear.
    pub fn reset(&mut self) {
        self.change_on_chip(OnChip::reset);
        self.chips.cartridge_bank = 0;
        self.map_cartridge();
    }

    pub fn built_in_rom(&self) -> Option<&[u8]> {
        self.rom_is_built_in.then_some(&self.rom)
    }

    /// A cartridge in the system ROM's place hides the device along with that ROM.
    pub fn has_host_call(&self) -> bool {
        self.rom_is_built_in && self.cartridge != Some(Window::System)
    }

    pub fn internal_ram(&self) -> &[u8] {
        if self.chips.on_chip.ram_is_on() { &self.memory[on_chip::RAM] } else { &self.hidden_ram }
    }

    fn map_internal_ram(&mut self) {
        let empty = empty_bus::<256>();
        let shown =
            if self.chips.on_chip.ram_is_on() { &self.hidden_ram } else { &empty[on_chip::RAM] };
        self.memory[on_chip::RAM].copy_from_slice(shown);
    }

    fn map_cartridge(&mut self) {
        if let (Some(window), Some(image)) = (self.cartridge, self.ports.shelf.cartridge()) {
            window.map(image, self.chips.cartridge_bank, &mut self.memory);
        }
    }

    pub fn write_cartridge(&mut self, address: u16, value: u8) {
        if self.cartridge.is_some_and(|window| window.switches_at(address)) {
            self.chips.cartridge_bank = value;
            self.map_cartridge();
        }
    }

    pub fn begin_frame(&mut self, now: u32, draw: bool) {
        (self.chips_time, self.video_time) = (now, now);
        self.chips.keyboard_read = false;
        self.video.screen.drawing = draw;
    }

    pub fn end_frame(&mut self, now: u32) {
        self.catch_up(now);
        self.follow_printer();
        if self.video_at(now).screen.drawing {
            self.video.compose();
        } else {
            self.video.assume_picture();
        }
        if self.chips.recorder.has_just_run_out() {
            self.ports.notice =
                Some("End of the tape: rewind it, or insert another, in Disk Control");
        }
        if !self.chips.on_chip.ram_is_on() {
            self.map_internal_ram();
        }
    }

    pub fn catch_up(&mut self, now: u32) {
        let cycles = now - std::mem::replace(&mut self.chips_time, now);
        self.chips.on_chip.advance(cycles);
        self.chips.recorder.advance(cycles);
        self.chips.printer.advance(cycles);
    }

    /// When the CPU must next look at its interrupt line.
    pub fn deadline(&mut self, now: u32) -> u32 {
        self.catch_up(now);
        let request = self.chips.on_chip.cycles_to_request();
        request.map_or(FRAME_CYCLES, |cycles| (now + cycles).min(FRAME_CYCLES))
    }

    pub fn video_at(&mut self, now: u32) -> &mut Ef9345 {
        self.video.advance(now - std::mem::replace(&mut self.video_time, now));
        &mut self.video
    }

    /// The keyboard's seven rows. A key pulls its row low while port 1 holds its column low.
    fn rows(&self) -> u8 {
        if self.keys.is_empty() {
            return 0xFF;
        }
        let (selected, keys) = (!self.chips.on_chip.port_1(), self.keys.0.to_le_bytes());
        (0..7).fold(0xFF, |rows, row| rows & !(u8::from(keys[row] & selected != 0) << row))
    }

    pub fn read_keyboard(&mut self) -> u8 {
        self.chips.keyboard_read = true;
        self.rows() | !GATE_ARRAY_ROWS
    }

    pub fn write_sound(&mut self, now: u32, value: u8) {
        self.ports.speaker.set(now, if value & SOUND_BIT != 0 { Speaker::LOUDEST } else { 0 });
    }

    pub fn read_register(&mut self, now: u32, register: u8) -> Option<u8> {
        self.catch_up(now);
        if register == on_chip::PORT_2 {
            let mut levels = Port2::all() - PRINTER_BUSY;
            levels.set(SEVENTH_ROW, self.rows() | GATE_ARRAY_ROWS == 0xFF);
            levels.set(TAPE_IN, !self.chips.recorder.read(self.ports.shelf.tape()));
            self.chips.on_chip.drive_port_2(levels);
        }
        self.chips.on_chip.read(register)
    }

    /// Tells whether the next interrupt may now come at another time.
    pub fn write_register(&mut self, now: u32, register: u8, value: u8) -> bool {
        if register == on_chip::PORT_1 {
            self.chips.recorder.stop_playing();
            self.chips.on_chip.write(register, value);
            return false;
        }
        self.catch_up(now);
        self.change_on_chip(|on_chip| on_chip.write(register, value));
        true
    }

    /// Makes a change that may move the output pin or switch the internal RAM.
    fn change_on_chip(&mut self, change: impl FnOnce(&mut OnChip)) {
        let look = |chip: &OnChip| (chip.port_2().contains(SERIAL_OUT), chip.ram_is_on());
        let (level, ram_was_on) = look(&self.chips.on_chip);
        change(&mut self.chips.on_chip);
        let (new_level, ram_is_on) = look(&self.chips.on_chip);
        if new_level != level {
            self.follow_printer();
            self.chips.recorder.write_edge(level, &mut self.ports.shelf);
            self.chips.printer.edge(new_level, self.chips.recorder.is_recording());
        }
        if ram_is_on != ram_was_on {
            if ram_was_on {
                self.hidden_ram.copy_from_slice(&self.memory[on_chip::RAM]);
            }
            self.map_internal_ram();
        }
    }

    fn follow_printer(&mut self) {
        let delay =
            [0, 1].map(|byte| self.memory[usize::from(firmware::alice90::PRINTER_DELAY + byte)]);
        self.chips.printer.follow(u16::from_be_bytes(delay), &mut self.ports.shelf);
    }
}
