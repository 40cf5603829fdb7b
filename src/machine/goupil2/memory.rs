//! RAM, ROM and the overlay latches.
//!
//! One array holds what the processor sees at each address, so that a read is a plain look-up. A
//! latch that changes what is seen copies a kilobyte into it.

use std::ops::Range;

use borsh::{BorshDeserialize, BorshSerialize};

use crate::firmware::goupil2::{MONITOR, Originals};
use crate::machine::{Reader, StateError, Writer};

const SIZE: usize = 0x1_0000;
const BLOCK: usize = 0x400;
/// Our addition. An SWTPC's first port is here, and its programs take all the RAM that they find
/// below: without a gap that would be FLEX's and the monitor's too.
const GAP: Range<usize> = 0x8000..0x8004;
const BASIC_ROM: Range<usize> = 0xC000..0xE400;
/// The memory card answers reads from here up only where its latches say so.
const OVERLAY: usize = 0xE000;
const STATIC_RAM: Range<usize> = 0xE400..0xE800;
const SCREEN: Range<usize> = 0xEC00..0xF400;
pub const ROM: Range<usize> = 0xF400..SIZE;
/// Room for a monitor with five further banks.
const ROM_ROOM: usize = 8 * BLOCK;
const MAP_SIZE: usize = 64;
/// What an empty address reads, and the upper RAM comes up with.
pub const NOTHING: u8 = 0xFF;

#[derive(Clone, Copy, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum Ram {
    Kb16,
    Kb48,
    #[default]
    Kb64,
}

impl Ram {
    /// Where it ends, less the overlay.
    fn end(self) -> usize {
        match self {
            Self::Kb16 => 0x4000,
            Self::Kb48 => 0xC000,
            Self::Kb64 => OVERLAY,
        }
    }
}

/// Each of SMT's sets is the dumps of fixed hashes that [`Originals`] takes for the display.
#[derive(Clone, Copy, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum Firmware {
    #[default]
    BuiltIn,
    Original,
    OriginalWithBasic,
}

/// How the machine was built.
#[derive(Clone, Copy, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Fitting {
    pub ram: Ram,
    /// The 24x80 card, in place of the 16x64 display.
    pub has_24x80: bool,
    pub firmware: Firmware,
}

#[derive(Clone, Copy, Default, BorshSerialize, BorshDeserialize)]
struct Map {
    fitting: Fitting,
    /// A bit for each kilobyte of the overlay that answers reads.
    shown: u8,
    bank: u8,
    /// Writes to [`GAP`] are lost.
    has_gap: bool,
}

pub struct Memory {
    seen: Box<[u8; SIZE]>,
    /// The memory card's last 8 KB, which take every write whether they show or not.
    overlay: Box<[u8; SIZE - OVERLAY]>,
    rom: Box<[u8; ROM_ROOM]>,
    map: Map,
    /// Below this, writing is just storing.
    plain_end: u16,
}

impl Memory {
    pub const STATE_SIZE: usize = MAP_SIZE + SIZE + (SIZE - OVERLAY) + ROM_ROOM;

    pub fn new() -> Self {
        Self {
            seen: Box::new([0; _]),
            overlay: Box::new([0; _]),
            rom: Box::new([0; _]),
            map: Map::default(),
            plain_end: 0,
        }
    }

    /// The lower 32 KB come up as zeros and the rest as ones. That is our choice, and suits old
    /// programs, which seed random numbers at A071 and take 8004 for an idle serial line.
    pub fn switch_on(&mut self, fitting: Fitting, originals: &Originals) {
        self.map = Map { fitting, ..Map::default() };
        self.seen.fill(NOTHING);
        self.seen[..fitting.ram.end().min(SIZE / 2)].fill(0);
        self.overlay.fill(NOTHING);
        self.fit_roms(MONITOR, originals);
    }

    pub fn reset(&mut self) {
        (0..8).for_each(|block| self.show_overlay(block, false));
        self.select_bank(0);
        self.set_gap(false);
    }

    pub fn fitting(&self) -> Fitting {
        self.map.fitting
    }

    pub fn as_seen(&mut self) -> &mut [u8] {
        &mut self.seen[..]
    }

    #[inline(always)]
    pub fn read(&self, address: u16) -> u8 {
        self.seen[usize::from(address)]
    }

    /// The 24x80 card's RAM sits on A0-A10, so that the 6845's address 0 is F000.
    pub fn read_screen(&self, address: u16, cells: &mut [u8]) {
        let (before, after) =
            self.seen[SCREEN].split_at((usize::from(address) + BLOCK) % SCREEN.len());
        let (first, wrapped) = cells.split_at_mut(after.len().min(cells.len()));
        first.copy_from_slice(&after[..first.len()]);
        wrapped.copy_from_slice(&before[..wrapped.len()]);
    }

    /// Stores the value and returns true, if no more is to be done at this address.
    #[inline(always)]
    pub fn write_plain(&mut self, address: u16, value: u8) -> bool {
        let plain = address < self.plain_end;
        if plain {
            self.seen[usize::from(address)] = value;
        }
        plain
    }

    pub fn write(&mut self, address: u16, value: u8) {
        let at = usize::from(address);
        let is_seen = if at >= OVERLAY {
            self.overlay[at - OVERLAY] = value;
            self.is_card_ram(at) || self.overlay_answers(at)
        } else {
            at < self.ram_end() && !(self.map.has_gap && GAP.contains(&at))
        };
        if is_seen {
            self.seen[at] = value;
        }
    }

    pub fn set_gap(&mut self, has_gap: bool) {
        self.map.has_gap = has_gap;
        self.plain_end = self.ram_end().min(if has_gap { GAP.start } else { OVERLAY }) as u16;
    }

    pub fn show_overlay(&mut self, block: u8, shown: bool) {
        self.map.shown = self.map.shown & !(1 << block) | u8::from(shown) << block;
        let at = OVERLAY + usize::from(block) * BLOCK;
        if self.overlay_answers(at) {
            self.seen[at..][..BLOCK].copy_from_slice(&self.overlay[at - OVERLAY..][..BLOCK]);
        } else if !self.is_card_ram(at) && !self.is_rom(at) {
            self.seen[at..][..BLOCK].fill(NOTHING);
        }
    }

    /// Bank 0 is the first kilobyte of the ROM. The others follow its end.
    pub fn select_bank(&mut self, bank: u8) {
        self.map.bank = bank;
        let start = if bank == 0 { 0 } else { ROM.len() + usize::from(bank - 1) * BLOCK };
        let bytes = self.rom.get(start..start + BLOCK).unwrap_or(&[NOTHING; BLOCK]);
        self.seen[ROM.start..][..BLOCK].copy_from_slice(bytes);
    }

    /// Our monitor goes into a state whole, and SMT's ROMs stay out of it.
    pub fn save(&self, state: &mut Writer) {
        state.section(MAP_SIZE, &self.map);
        let seen = state.take(SIZE);
        seen.copy_from_slice(&self.seen[..]);
        seen[ROM].fill(0);
        if self.is_rom(BASIC_ROM.start) {
            seen[BASIC_ROM].fill(0);
        }
        state.bytes(&self.overlay[..]);
        state.bytes(if self.map.fitting.firmware == Firmware::BuiltIn {
            &self.rom[..]
        } else {
            &[0; ROM_ROOM]
        });
    }

    /// `originals` is indexed by whether the 24x80 card is fitted.
    pub fn load(
        &mut self,
        state: &mut Reader,
        originals: &[Originals; 2],
    ) -> Result<(), StateError> {
        let map: Map = state.section(MAP_SIZE)?;
        let (seen, overlay) = (state.bytes(SIZE)?, state.bytes(self.overlay.len())?);
        let built_in = state.bytes(ROM_ROOM)?;
        let originals = &originals[usize::from(map.fitting.has_24x80)];
        match (map.fitting.firmware, &originals.monitor, &originals.basic) {
            (Firmware::Original | Firmware::OriginalWithBasic, Err(file), _)
            | (Firmware::OriginalWithBasic, _, Err(file)) => {
                return Err(StateError::NeedsFirmware(file));
            }
            _ => {}
        }
        self.map = map;
        self.seen.copy_from_slice(seen);
        self.overlay.copy_from_slice(overlay);
        self.fit_roms(built_in, originals);
        Ok(())
    }

    fn fit_roms(&mut self, built_in: &[u8], originals: &Originals) {
        let monitor = match &originals.monitor {
            Ok(monitor) if self.map.fitting.firmware != Firmware::BuiltIn => monitor,
            _ => built_in,
        };
        self.rom[..monitor.len()].copy_from_slice(monitor);
        self.rom[monitor.len()..].fill(NOTHING);
        self.seen[ROM].copy_from_slice(&self.rom[..ROM.len()]);
        self.select_bank(self.map.bank);
        self.set_gap(self.map.has_gap);
        if let (Ok(basic), true) = (&originals.basic, self.is_rom(BASIC_ROM.start)) {
            self.seen[BASIC_ROM].copy_from_slice(basic);
        }
    }

    fn ram_end(&self) -> usize {
        let end = self.map.fitting.ram.end();
        if self.is_rom(BASIC_ROM.start) { end.min(BASIC_ROM.start) } else { end }
    }

    fn is_card_ram(&self, at: usize) -> bool {
        STATIC_RAM.contains(&at) || self.map.fitting.has_24x80 && SCREEN.contains(&at)
    }

    fn is_rom(&self, at: usize) -> bool {
        ROM.contains(&at)
            || self.map.fitting.firmware == Firmware::OriginalWithBasic && BASIC_ROM.contains(&at)
    }

    /// Where the overlay would fight another device for the bus, the other wins.
    fn overlay_answers(&self, at: usize) -> bool {
        let shown = self.map.shown >> ((at - OVERLAY) / BLOCK) & 1 != 0;
        shown && self.map.fitting.ram == Ram::Kb64 && !self.is_card_ram(at) && !self.is_rom(at)
    }
}
