//! Motorola MC6850, the asynchronous communications interface adapter (ACIA).
//!
//! Emulated, a character at a time: master reset, the clock divider, the word formats, the
//! double-buffered transmitter, the receiver with its late overrun flag, and both interrupts.
//! Left out: line errors, break, and the modem lines (CTS and DCD are taken as asserted).

use bitflags::bitflags;
use borsh::{BorshDeserialize, BorshSerialize};

use super::transmitter::Transmitter;

// The control register.
const DIVIDER: u8 = 0x03;
const MASTER_RESET: u8 = 0x03;
const EIGHT_BITS: u8 = 0x10;
const TRANSMIT_CONTROL: u8 = 0x60;
const TRANSMIT_INTERRUPT: u8 = 0x20;
const RECEIVE_INTERRUPT: u8 = 0x80;
/// Start, data, parity and stop bits of each word format.
const FRAME_BITS: [u32; 8] = [11, 11, 10, 10, 11, 10, 11, 11];

bitflags! {
    struct Status: u8 {
        const RECEIVED = 0x01;
        const TRANSMIT_EMPTY = 0x02;
        const OVERRUN = 0x20;
        const IRQ = 0x80;
    }
}

/// `CLOCK` is the transmit clock in hertz. Time is counted in microseconds.
#[derive(Clone, BorshSerialize, BorshDeserialize)]
pub struct Mc6850<const CLOCK: u32> {
    control: u8,
    transmitter: Transmitter,
    received: u8,
    full: bool,
    /// A character was lost; the status tells once the one before it has been read.
    lost: bool,
    overrun: bool,
}

impl<const CLOCK: u32> Mc6850<CLOCK> {
    /// At power-on the chip is held in reset until it is programmed.
    pub fn new() -> Self {
        Self {
            control: MASTER_RESET,
            transmitter: Transmitter::default(),
            received: 0,
            full: false,
            lost: false,
            overrun: false,
        }
    }

    pub fn write_control(&mut self, value: u8) {
        if value & DIVIDER == MASTER_RESET {
            *self = Self::new();
        }
        self.control = value;
    }

    pub fn status(&self) -> u8 {
        let mut status = Status::empty();
        status.set(Status::RECEIVED, self.full);
        status.set(Status::TRANSMIT_EMPTY, self.can_transmit());
        status.set(Status::OVERRUN, self.overrun);
        status.set(Status::IRQ, self.irq());
        status.bits()
    }

    pub fn write_data(&mut self, value: u8) {
        if !self.in_reset() {
            self.transmitter.write(value & self.data_mask(), self.frame());
        }
    }

    pub fn read_data(&mut self) -> u8 {
        self.overrun = std::mem::take(&mut self.lost);
        self.full = self.overrun;
        self.received
    }

    /// A whole character has arrived on the line.
    pub fn receive(&mut self, value: u8) {
        if self.full {
            self.lost = !self.overrun;
        } else if !self.in_reset() {
            (self.received, self.full) = (value & self.data_mask(), true);
        }
    }

    pub fn irq(&self) -> bool {
        self.control & RECEIVE_INTERRUPT != 0 && self.full
            || self.control & TRANSMIT_CONTROL == TRANSMIT_INTERRUPT && self.can_transmit()
    }

    /// Advances by no more than `until_change`, and returns the character that has left, if any.
    pub fn advance(&mut self, microseconds: u32) -> Option<u8> {
        self.transmitter.advance(microseconds, self.frame())
    }

    pub fn until_change(&self) -> u32 {
        self.transmitter.until_sent()
    }

    fn in_reset(&self) -> bool {
        self.control & DIVIDER == MASTER_RESET
    }

    fn can_transmit(&self) -> bool {
        !self.in_reset() && self.transmitter.has_room()
    }

    fn data_mask(&self) -> u8 {
        if self.control & EIGHT_BITS != 0 { 0xFF } else { 0x7F }
    }

    fn frame(&self) -> u32 {
        let divider = [1, 16, 64, 64][usize::from(self.control & DIVIDER)];
        divider * FRAME_BITS[usize::from(self.control >> 2 & 7)] * 1_000_000 / CLOCK
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chip(control: u8) -> Mc6850<1_000_000> {
        let mut chip = Mc6850::new();
        chip.write_control(control);
        chip
    }

    #[test]
    fn a_character_takes_its_frame_times_the_divider() {
        for (control, ticks, sent) in [(0x15, 160, 0xC1), (0x02, 704, 0x41), (0x1C, 11, 0xC1)] {
            let mut chip = chip(control);
            chip.write_data(0xC1);
            assert_eq!((chip.advance(ticks - 1), chip.advance(1)), (None, Some(sent)));
        }
    }

    #[test]
    fn a_second_character_waits_and_its_departure_interrupts() {
        let mut chip = chip(0x35);
        chip.write_data(1);
        chip.write_data(2);
        assert_eq!(chip.status(), 0);
        assert_eq!((chip.advance(160), chip.status()), (Some(1), 0x82));
        assert_eq!((chip.advance(160), chip.until_change()), (Some(2), u32::MAX));
    }

    #[test]
    fn an_overrun_shows_after_the_good_character_is_read() {
        let mut chip = chip(0x95);
        chip.receive(1);
        chip.receive(2);
        assert_eq!((chip.status(), chip.read_data(), chip.status()), (0x83, 1, 0xA3));
        assert_eq!((chip.read_data(), chip.status()), (1, 0x02));
    }

    #[test]
    fn master_reset_clears_the_status_and_holds_it() {
        let mut chip = chip(0x95);
        chip.receive(1);
        chip.write_control(0x03);
        chip.receive(2);
        assert_eq!(chip.status(), 0);
    }
}
