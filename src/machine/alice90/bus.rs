//! The address decoder: what the CPU reaches at each address.

use super::board::{Board, RAM};
use super::host_call::HostCall;
use crate::cpu::m6800::{self, on_chip};

const REGISTERS_END: u16 = 0x0020;
/// The gate array's page. The EF9345 decodes only the low byte, so it repeats all through it.
const DEVICES: u16 = 0xB000;
const LAST_DEVICE: u16 = KEYBOARD_AND_SOUND;
const VIDEO: u16 = 0x20;
const RIGHT_STICK: u16 = 0xBF30;
const LEFT_STICK: u16 = 0xBF34;
const KEYBOARD_AND_SOUND: u16 = 0xBFFF;

/// The map is cut in pieces as small as the 6803's register area.
const PIECE: usize = REGISTERS_END as usize;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Ram,
    ReadOnly,
    Device,
}

static MAP: [Kind; 0x1_0000 / PIECE] = {
    let mut map = [Kind::ReadOnly; _];
    let mut address = 0;
    while address < 0x1_0000 {
        map[address / PIECE] = match address as u16 {
            ..REGISTERS_END | DEVICES..=LAST_DEVICE => Kind::Device,
            _ if address >= on_chip::RAM.start && address < on_chip::RAM.end => Kind::Ram,
            _ if address >= RAM.start && address < RAM.end => Kind::Ram,
            _ => Kind::ReadOnly,
        };
        address += PIECE;
    }
    map
};

/// The board lent to the CPU for a while. The clock is here so that it can stay in a register.
pub struct Bus<'a> {
    pub board: &'a mut Board,
    pub now: u32,
    pub deadline: u32,
}

impl Bus<'_> {
    /// A read that takes no time.
    #[inline(always)]
    pub fn peek(&mut self, address: u16) -> u8 {
        if MAP[usize::from(address) / PIECE] == Kind::Device {
            self.board.read_device(self.now, address)
        } else {
            self.board.memory[usize::from(address)]
        }
    }

    /// A write that takes no time.
    #[inline(always)]
    pub fn poke(&mut self, address: u16, value: u8) {
        if MAP[usize::from(address) / PIECE] == Kind::Ram {
            self.board.memory[usize::from(address)] = value;
        } else if self.board.write_device(self.now, address, value) {
            self.deadline = 0;
        }
    }
}

impl m6800::Bus for Bus<'_> {
    #[inline(always)]
    fn read(&mut self, address: u16) -> u8 {
        let value = self.peek(address);
        self.now += 1;
        value
    }

    #[inline(always)]
    fn write(&mut self, address: u16, value: u8) {
        self.poke(address, value);
        self.now += 1;
    }

    #[inline(always)]
    fn idle(&mut self, _: u16) {
        self.now += 1;
    }

    #[inline(always)]
    fn expired(&self) -> bool {
        self.now >= self.deadline
    }

    #[inline(always)]
    fn expire(&mut self) {
        self.deadline = 0;
    }

    #[inline(always)]
    fn skip_to_deadline(&mut self) {
        self.now = self.now.max(self.deadline);
    }

    #[inline(always)]
    fn irq(&mut self) -> bool {
        self.board.chips.on_chip.irq()
    }

    #[inline(always)]
    fn irq_vector(&mut self) -> u16 {
        self.board.catch_up(self.now);
        self.board.chips.on_chip.irq_vector()
    }
}

impl Board {
    /// Address and data share their pins, so an address that nothing answers reads its low byte.
    #[cold]
    #[inline(never)]
    fn read_device(&mut self, now: u32, address: u16) -> u8 {
        let low = address as u8;
        match address {
            ..REGISTERS_END => self.read_register(now, low).unwrap_or(low),
            KEYBOARD_AND_SOUND => self.read_keyboard(),
            DEVICES..=LAST_DEVICE if address & 0xF0 == VIDEO => self.video_at(now).read(low),
            RIGHT_STICK | LEFT_STICK => {
                let side = usize::from(address == RIGHT_STICK);
                self.sticks.map_or(low, |sticks| sticks[side])
            }
            _ => low,
        }
    }

    /// Tells whether the CPU must stop after this instruction.
    #[cold]
    #[inline(never)]
    fn write_device(&mut self, now: u32, address: u16, value: u8) -> bool {
        match address {
            ..REGISTERS_END => return self.write_register(now, address as u8, value),
            KEYBOARD_AND_SOUND => self.write_sound(now, value),
            DEVICES..=LAST_DEVICE if address & 0xF0 == VIDEO => {
                self.video_at(now).write(address as u8, value);
            }
            _ => {
                self.write_cartridge(address, value);
                if self.has_host_call() {
                    self.host_call = self.host_call.or(HostCall::at(address));
                }
            }
        }
        self.host_call.is_some()
    }
}
