//! The backplane: which card answers which address, and how far each has been brought in time.

use super::card::{Card, Cards};
use super::memory::{Firmware, Fitting, Memory};
use crate::cpu::m6800::Bus;
use crate::firmware::goupil2::{Originals, symbols};
use crate::machine::{Keys, Ports};
use crate::output::FRAME_CYCLES;

/// E800-EBFF, as a number of kilobytes.
const IO_BLOCK: u16 = 0xE800 >> 10;

pub struct Board {
    pub memory: Memory,
    pub cards: Cards,
    pub ports: Ports,
    pub now: u32,
    deadline: u32,
    /// The time that each card has reached, and when it may next move the interrupt line.
    reached: [u32; Card::ALL.len()],
    due: [u32; Card::ALL.len()],
    /// The host-call address that the last instruction wrote to.
    pub host_call: Option<u16>,
}

impl Board {
    pub fn new(ports: Ports) -> Self {
        let (memory, cards) = (Memory::new(), Cards::new());
        Self {
            memory,
            cards,
            ports,
            now: 0,
            deadline: 0,
            reached: [0; _],
            due: [0; _],
            host_call: None,
        }
    }

    pub fn switch_on(&mut self, fitting: Fitting, originals: &Originals) {
        self.memory.switch_on(fitting, originals);
        self.resume(Cards::new(), 0);
        self.reset();
    }

    /// Takes cards that are up to date at `now`, between two frames.
    pub fn resume(&mut self, mut cards: Cards, now: u32) {
        cards.serial.loopback = self.cards.serial.loopback;
        (self.cards, self.now) = (cards, now);
    }

    pub fn reset(&mut self) {
        self.memory.reset();
        self.cards.reset(&mut self.ports.shelf);
    }

    pub fn begin_frame(&mut self, keys: Keys) {
        self.cards.keyboards.press(keys);
        self.ports.speaker.set(self.now, self.cards.modem.loudness());
        self.reached.fill(self.now);
        Card::ALL.into_iter().for_each(|card| self.schedule(card));
    }

    pub fn end_frame(&mut self) {
        Card::ALL.into_iter().for_each(|card| self.catch_up(card));
        self.cards.end_frame();
        self.now -= FRAME_CYCLES;
    }

    /// Brings up the cards that are due, and sets the deadline for the processor's next run.
    pub fn plan(&mut self) {
        for card in Card::ALL {
            if self.due[card as usize] <= self.now {
                self.catch_up(card);
                self.schedule(card);
            }
        }
        self.deadline = self.due.into_iter().fold(FRAME_CYCLES, u32::min);
    }

    /// Lets time pass, but not beyond the deadline, and says how much did.
    pub fn wait(&mut self, cycles: u32) -> u32 {
        self.plan();
        let cycles = cycles.min(self.deadline.saturating_sub(self.now));
        self.now += cycles;
        cycles
    }

    /// A read that takes no time.
    #[inline(always)]
    pub fn peek(&mut self, address: u16) -> u8 {
        if address >> 10 == IO_BLOCK {
            self.read_device(address)
        } else {
            self.memory.read(address)
        }
    }

    #[inline(always)]
    pub fn poke(&mut self, address: u16, value: u8) {
        if !self.memory.write_plain(address, value) {
            self.write_device(address, value);
        }
    }

    #[inline(never)]
    fn read_device(&mut self, address: u16) -> u8 {
        // Waiting for a key is most of what the machine does, and none comes before the card is due.
        match self.cards.keyboards.status_at(address) {
            Some(status) if self.now < self.due[Card::Keyboards as usize] => status,
            _ => self.read_card(address),
        }
    }

    #[inline(never)]
    fn read_card(&mut self, address: u16) -> u8 {
        let register = address as u8 & 15;
        let Some(card) = self.card_at(address) else { return self.memory.read(address) };
        self.catch_up(card);
        let (cards, shelf) = (&mut self.cards, &mut self.ports.shelf);
        let value = match card {
            Card::Serial => cards.serial.read(address),
            Card::Terminal => cards.terminal.read(register),
            Card::Keyboards => cards.keyboards.read(address),
            Card::Modem => cards.modem.read(register),
            Card::Text if register & 1 == 0 => self.memory.read(address),
            Card::Text => cards.text.read(),
            Card::Floppy => cards.floppy.read(address, shelf),
            Card::Colour => self.memory.read(address),
        };
        self.schedule(card);
        value
    }

    #[inline(never)]
    fn write_device(&mut self, address: u16, value: u8) {
        self.memory.write(address, value);
        let register = address as u8 & 15;
        let Some(card) = self.card_at(address) else { return self.write_latch(address, value) };
        self.catch_up(card);
        let (cards, ports) = (&mut self.cards, &mut self.ports);
        match card {
            Card::Serial => cards.serial.write(address, value),
            Card::Terminal => cards.terminal.write(register, value),
            Card::Keyboards => cards.keyboards.write(address, value, &mut ports.shelf),
            Card::Modem => cards.modem.write(register, value, self.now, ports),
            Card::Text if register & 1 == 0 => cards.text.select(value),
            Card::Text => cards.text.write(value),
            Card::Floppy => cards.floppy.write(address, value, &mut ports.shelf),
            Card::Colour => cards.colour.write(register & 7, value),
        }
        self.schedule(card);
    }

    /// A chip repeats throughout its sixteen addresses.
    #[inline(always)]
    fn card_at(&self, address: u16) -> Option<Card> {
        let has_24x80 = self.memory.fitting().has_24x80;
        Some(match address {
            0xE7F8..=0xE7FF => Card::Colour,
            0xE800..=0xE80F | 0xE850..=0xE85F => Card::Serial,
            0xE810..=0xE81F => Card::Terminal,
            0xE820..=0xE84F => Card::Keyboards,
            0xE860..=0xE86F => Card::Modem,
            0xE870..=0xE87F if has_24x80 => Card::Text,
            0xE8E0..=0xE8FF => Card::Floppy,
            _ => return None,
        })
    }

    fn write_latch(&mut self, address: u16, value: u8) {
        let built_in = self.memory.fitting().firmware == Firmware::BuiltIn;
        match address {
            0xEBF8..=0xEBFF => self.memory.show_overlay(address as u8 & 7, value & 1 != 0),
            symbols::BANK_LATCH if built_in => self.memory.select_bank(value),
            symbols::GAP_LATCH if built_in => self.memory.set_gap(value & 1 != 0),
            symbols::HOST_CALL | symbols::HOST_COLD | symbols::HOST_WARM if built_in => {
                self.host_call = Some(address);
                self.expire();
            }
            _ => {}
        }
    }

    #[inline(always)]
    fn catch_up(&mut self, card: Card) {
        let from = std::mem::replace(&mut self.reached[card as usize], self.now);
        self.cards.advance(card, from, self.now - from, &mut self.ports);
    }

    #[inline(always)]
    fn schedule(&mut self, card: Card) {
        let (irq, quiet) = self.cards.interrupt(card);
        self.due[card as usize] = self.now.saturating_add(quiet);
        self.deadline = if irq { 0 } else { self.deadline.min(self.due[card as usize]) };
    }
}

/// A device is reached as its cycle ends. Only cycles with VMA high reach any.
impl Bus for Board {
    #[inline(always)]
    fn read(&mut self, address: u16) -> u8 {
        self.now += 1;
        self.peek(address)
    }

    #[inline(always)]
    fn write(&mut self, address: u16, value: u8) {
        self.now += 1;
        self.poke(address, value);
    }

    #[inline(always)]
    fn idle(&mut self, _: u16) {
        self.now += 1;
    }

    #[inline(always)]
    fn expired(&self) -> bool {
        self.now >= self.deadline
    }

    fn expire(&mut self) {
        self.deadline = 0;
    }

    fn skip_to_deadline(&mut self) {
        self.now = self.now.max(self.deadline);
    }

    fn irq(&mut self) -> bool {
        Card::ALL.into_iter().any(|card| self.cards.interrupt(card).0)
    }
}
