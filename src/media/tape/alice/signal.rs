//! The sound of a tape. A bit is one whole wave: 2400 Hz for 1 and 1200 Hz for 0.

use borsh::{BorshDeserialize, BorshSerialize};

use super::{Block, END, FRAMING, LEADER, NAME, NAME_LENGTH, SYNC};
use crate::media::tape::{Demodulator, Pulse};

/// Microseconds.
const HALF_WAVES: [u32; 2] = [417, 208];
pub(super) const PAUSE: u32 = 390_000;

/// Whether a name block or an end block has just passed, and a leader comes next.
fn pauses_before(bytes: &[u8], position: usize) -> bool {
    let follows = |kind, length: usize| {
        let block = position.checked_sub(FRAMING + length + 1).and_then(|at| Block::at(bytes, at));
        block.is_some_and(|block| block.kind == kind && block.data.len() == length)
    };
    bytes[position..].starts_with(&[LEADER; 32]) && (follows(NAME, NAME_LENGTH) || follows(END, 0))
}

/// The [`Modulation`](crate::media::tape::Modulation): each byte from its lowest bit, each wave high first.
pub fn modulation(bytes: &[u8], position: usize, step: u16) -> Option<Pulse> {
    let Some(half) = step.checked_sub(pauses_before(bytes, position).into()) else {
        return Some(Pulse { level: false, microseconds: PAUSE });
    };
    let bit = bytes[position].checked_shr(u32::from(half / 2))? & 1;
    Some(Pulse { level: half.is_multiple_of(2), microseconds: HALF_WAVES[usize::from(bit)] })
}

/// Reads whole waves, as the ROM does. The polarity is unknown, so both are tried until one of them
/// shows a leader.
#[derive(Clone, Copy, Default, BorshSerialize, BorshDeserialize)]
pub struct Decoder {
    last_pulse: u32,
    /// For the waves that end low and those that end high: the last bits, newest on top, and how
    /// many of them have alternated.
    bits: [u16; 2],
    alternating: [u8; 2],
    /// Whether a leader was found, and in which polarity.
    locked: bool,
    polarity: bool,
    /// Within a block: the bits taken, and the length that it has declared.
    in_block: bool,
    taken: u16,
    length: u8,
}

impl Decoder {
    /// Microseconds of a wave.
    const WAVES: std::ops::Range<u32> = 250..1300;
    /// The ROM stops for some milliseconds to add a block up, and goes on with no new leader.
    const LONGEST_GAP: u32 = 20_000;
    const THRESHOLD: u32 = 650;
    /// What a leader gives in the wrong polarity.
    const DOUBTFUL: std::ops::Range<u32> = 570..710;
    /// Enough alternating bits to tell a leader from a printer's signal on the same wire.
    const LEADER_BITS: u8 = 40;

    /// Whether what comes in is a tape's signal.
    pub fn is_locked(&self) -> bool {
        self.locked
    }

    fn hunt(&mut self, polarity: bool) -> Option<u8> {
        let (bits, count) =
            (self.bits[usize::from(polarity)], &mut self.alternating[usize::from(polarity)]);
        if self.locked && polarity == self.polarity && bits == u16::from_be_bytes([SYNC, LEADER]) {
            (self.in_block, self.taken, self.length) = (true, 0, 0);
            return Some(SYNC);
        }
        *count = if (bits ^ bits << 1) >> 15 != 0 { count.saturating_add(1) } else { 0 };
        if *count < Self::LEADER_BITS {
            return None;
        }
        *count -= 8;
        (self.locked, self.polarity) = (true, polarity);
        Some(LEADER)
    }

    /// Has half a $55 count as one.
    fn expect_leader_byte(&mut self) {
        self.alternating[usize::from(self.polarity)] = Self::LEADER_BITS - 4;
        self.bits[usize::from(self.polarity)] = 0;
    }

    fn take(&mut self) -> Option<u8> {
        self.taken = self.taken.wrapping_add(1);
        let byte = (self.bits[usize::from(self.polarity)] >> 8) as u8;
        if self.taken == 16 {
            self.length = byte;
        }
        if self.taken >= 8 * (3 + u16::from(self.length)) {
            // The closing $55 is given early, because a recording may end before its last edge.
            (self.in_block, self.alternating) = (false, [0; 2]);
            self.expect_leader_byte();
        }
        self.taken.is_multiple_of(8).then_some(byte)
    }
}

impl Demodulator for Decoder {
    fn feed(&mut self, pulse: Pulse) -> Option<u8> {
        let previous = std::mem::replace(&mut self.last_pulse, pulse.microseconds);
        let wave = previous.saturating_add(pulse.microseconds);
        if !Self::WAVES.contains(&wave) {
            let (locked, polarity) = (self.locked && wave < Self::LONGEST_GAP, self.polarity);
            *self = Self { last_pulse: pulse.microseconds, locked, polarity, ..Self::default() };
            if locked {
                self.expect_leader_byte();
            }
            return None;
        }
        let side = usize::from(pulse.level);
        self.bits[side] = self.bits[side] >> 1 | u16::from(wave < Self::THRESHOLD) << 15;
        if self.in_block {
            return if pulse.level == self.polarity { self.take() } else { None };
        }
        if Self::DOUBTFUL.contains(&wave) {
            self.alternating[side] = 0;
            return None;
        }
        self.hunt(pulse.level)
    }
}
