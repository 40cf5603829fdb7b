//! The I/O card: an 8279 for each keyboard (E820, E830), and the VIA (E840) that takes their
//! interrupts on CA1 and CA2 and drives the printer from port B.

use borsh::{BorshDeserialize, BorshSerialize};

use crate::chip::i8279::I8279;
use crate::chip::r6522::R6522;
use crate::machine::Keys;
use crate::machine::goupil2::layout::{CONTROL, RESET, SHIFT};
use crate::media::Shelf;

#[derive(BorshSerialize, BorshDeserialize)]
pub struct Keyboards {
    /// The right keyboard's, then the left one's.
    scanners: [I8279; 2],
    via: R6522,
    strobe_low: bool,
}

impl Keyboards {
    pub fn new() -> Self {
        Self { scanners: [I8279::new(), I8279::new()], via: R6522::default(), strobe_low: false }
    }

    pub fn reset(&mut self) {
        self.scanners.fill(I8279::new());
        self.via.reset();
        self.pass_interrupts();
    }

    pub fn press(&mut self, keys: Keys) {
        let Keys(matrices) = keys.without(Keys::of(SHIFT).with(CONTROL).with(RESET));
        let [right, left] = &mut self.scanners;
        right.set_keys((matrices as u64).to_le_bytes(), keys.has(SHIFT), keys.has(CONTROL));
        left.set_keys(((matrices >> 64) as u64).to_le_bytes(), false, false);
    }

    /// The two queues cannot tell which was filled first, so typing waits for both to be empty.
    pub fn are_empty(&self) -> bool {
        !self.scanners.iter().any(I8279::irq)
    }

    /// The status of the 8279 that has it at this address, if one does.
    pub fn status_at(&self, address: u16) -> Option<u8> {
        self.scanners.get(scanner_index(address)).filter(|_| address & 1 != 0).map(I8279::status)
    }

    pub fn read(&mut self, address: u16) -> u8 {
        let value = match self.scanners.get_mut(scanner_index(address)) {
            Some(scanner) if address & 1 != 0 => scanner.status(),
            Some(scanner) => scanner.read_data(),
            None => self.via.read(address as u8),
        };
        self.pass_interrupts();
        value
    }

    pub fn write(&mut self, address: u16, value: u8, shelf: &mut Shelf) {
        match self.scanners.get_mut(scanner_index(address)) {
            Some(scanner) if address & 1 != 0 => scanner.command(value),
            Some(scanner) => scanner.write_data(value),
            None => self.via.write(address as u8, value),
        }
        self.pass_interrupts();
        // The printer takes a byte as its strobe falls, and acknowledges it at once.
        if !self.via.cb2() && !self.strobe_low {
            super::print(shelf, self.via.port_b());
            self.via.set_cb1(false);
            self.via.set_cb1(true);
        }
        self.strobe_low = !self.via.cb2();
    }

    pub fn advance(&mut self, cycles: u32) {
        self.scanners.iter_mut().for_each(|scanner| scanner.advance(cycles));
        self.via.advance(cycles);
        self.strobe_low &= !self.via.cb2();
        self.pass_interrupts();
    }

    pub fn irq(&self) -> bool {
        self.via.irq()
    }

    pub fn until_change(&self) -> u32 {
        self.scanners.iter().map(I8279::until_change).fold(self.via.until_change(), u32::min)
    }

    fn pass_interrupts(&mut self) {
        self.via.set_ca1(self.scanners[0].irq());
        self.via.set_ca2(self.scanners[1].irq());
    }
}

fn scanner_index(address: u16) -> usize {
    usize::from(address.wrapping_sub(0xE820) >> 4)
}
