//! Cassettes of the Goupil 2. Only their speed, 600 baud, is known; all the rest is our own.
//!
//! A zero is two periods of 1200 Hz and a one is four of 2400 Hz. A byte is a zero, its bits from
//! the lowest, and two ones. A file follows a leader of ones, and is `GPL2`, its kind (`M` for
//! memory, `B` for BASIC), a name of 8 characters, three words (address, length, and where to start
//! or zero), the data, and the two sums of Fletcher's checksum, modulo 256, over all of that.
//! A `.k7` image is the bytes of its files.

use borsh::{BorshDeserialize, BorshSerialize};

use super::{Demodulator, Pulse, Tape};
use crate::media::{Image, Unusable};

const SIGNATURE: &[u8] = b"GPL2";
const HEADER_SIZE: usize = 19;
const LENGTH_AT: usize = 15;
pub const BASIC_FILE: u8 = b'B';

/// Half a period of 2400 Hz, in microseconds.
const TICK: u32 = 208;
const TICKS_PER_BIT: u16 = 8;
const LEADER_TICKS: u16 = 250 * TICKS_PER_BIT;

pub fn recognise(file: &[u8]) -> bool {
    file.starts_with(SIGNATURE)
}

/// The kind of the tape's first file.
pub fn first_kind(tape: &[u8]) -> Option<u8> {
    tape.strip_prefix(SIGNATURE)?.first().copied()
}

pub fn read(file: &[u8]) -> Result<Tape, Unusable> {
    let length =
        file.get(LENGTH_AT..).and_then(<[u8]>::first_chunk).map(|&word| u16::from_be_bytes(word));
    if length.is_none_or(|length| file.len() < HEADER_SIZE + usize::from(length) + 2) {
        return Err(Unusable::new("this Goupil tape is cut short: get a whole copy"));
    }
    Ok(Tape::new(file, export))
}

pub fn blank() -> Tape {
    Tape::new(&[], export)
}

fn export(bytes: &[u8]) -> Image {
    Image { extension: "k7", bytes: bytes.to_vec() }
}

/// A [`Modulation`](super::Modulation), with one pulse for each tick.
pub fn modulation(bytes: &[u8], position: usize, step: u16) -> Option<Pulse> {
    let leader = if bytes[position..].starts_with(SIGNATURE) { LEADER_TICKS } else { 0 };
    let frame = 0b11 << 9 | u16::from(bytes[position]) << 1;
    let one = match step.checked_sub(leader).map(|tick| tick / TICKS_PER_BIT) {
        None => true,
        Some(bit @ ..11) => frame >> bit & 1 != 0,
        Some(_) => return None,
    };
    Some(Pulse { level: step & if one { 1 } else { 2 } == 0, microseconds: TICK })
}

/// Takes whole half periods, of either polarity.
#[derive(Clone, Default, BorshSerialize, BorshDeserialize)]
pub struct Decoder {
    /// Ticks since the start bit began, or zero between bytes.
    ticks: u8,
    byte: u8,
}

impl Demodulator for Decoder {
    fn feed(&mut self, pulse: Pulse) -> Option<u8> {
        let length = (pulse.microseconds.saturating_add(TICK / 2) / TICK).max(1);
        if length > 2 || self.ticks == 0 && length == 1 {
            self.ticks = 0;
            return None;
        }
        let (before, bit) = (u16::from(self.ticks), TICKS_PER_BIT);
        self.ticks = self.ticks.wrapping_add(length as u8);
        let after = u16::from(self.ticks);
        // Each bit is judged by the pulse that reaches its middle.
        if (before + bit / 2) / bit != (after + bit / 2) / bit {
            self.byte = self.byte >> 1 | u8::from(length == 1) << 7;
        }
        (after >= 9 * bit).then(|| std::mem::take(self).byte)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// The lengths of the half periods.
    fn signal(bytes: &[u8]) -> Vec<u32> {
        let ticks = |at| (0..).map_while(move |step| modulation(bytes, at, step));
        let ticks: Vec<Pulse> = (0..bytes.len()).flat_map(ticks).collect();
        ticks.chunk_by(|a, b| a.level == b.level).map(|run| run.len() as u32 * TICK).collect()
    }

    #[test]
    fn a_byte_is_eleven_bits_at_600_baud() {
        assert_eq!(signal(&[0x0F]), [&[416; 4][..], &[208; 32], &[416; 16], &[208; 16]].concat());
    }

    #[test]
    fn a_tape_that_ends_within_its_first_file_is_refused() {
        let file = b"GPL2MNAME    \x01\x00\x00\x01\x00\x00\x39ss";
        assert!(recognise(file) && read(file).is_ok());
        assert!((0..file.len()).all(|length| read(&file[..length]).is_err()));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(64))]

        #[test]
        fn bytes_come_back_from_a_deck_that_runs_fast_or_slow(data: Vec<u8>, percent in 85..115u32) {
            let (bytes, mut decoder) = ([SIGNATURE, &data].concat(), Decoder::default());
            let pulse = |time| Pulse { level: true, microseconds: time * percent / 100 };
            let heard = signal(&bytes).into_iter().filter_map(|time| decoder.feed(pulse(time)));
            prop_assert_eq!(heard.collect::<Vec<_>>(), bytes);
        }
    }
}
