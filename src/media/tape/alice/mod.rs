//! Alice and MC-10 tapes: `.k7` in both layouts, `.c10` and `.cas`.
//!
//! A block is $55, $3C, its type, its length, the data, a checksum and $55. A file is a name block,
//! data blocks and an end block.

mod signal;
#[cfg(test)]
mod tests;

pub use signal::{Decoder, modulation};

use super::Tape;
use crate::media::{Image, Unusable};

const LEADER: u8 = 0x55;
const SYNC: u8 = 0x3C;
const NAME: u8 = 0x00;
const END: u8 = 0xFF;
const NAME_LENGTH: usize = 15;
/// The bytes of a block besides its data and its last $55.
const FRAMING: usize = 5;
/// What the ROM writes before a name block, and again after it.
const LEADER_LENGTH: usize = 128;
/// In the newer `.k7`, eight bytes that begin so stand for a silence and a leader.
const GAP_MARK: [u8; 2] = [0xDC, 0x00];
const GAP_SIZE: usize = 8;

/// What a name block says that its file is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Basic,
    MachineCode,
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct File {
    pub kind: Kind,
    /// Where the checksum of its end block is.
    pub end: usize,
}

struct Block<'a> {
    /// Where its first $55 is, and the byte after its checksum.
    start: usize,
    end: usize,
    kind: u8,
    data: &'a [u8],
    is_sound: bool,
}

impl<'a> Block<'a> {
    fn at(bytes: &'a [u8], start: usize) -> Option<Self> {
        let &[LEADER, SYNC, kind, length, ref rest @ ..] = bytes.get(start..)? else { return None };
        let (checksum, data) = rest.get(..=length.into())?.split_last()?;
        let sum = data.iter().fold(kind.wrapping_add(length), |sum, &byte| sum.wrapping_add(byte));
        let end = start + FRAMING + data.len();
        Some(Self { start, end, kind, data, is_sound: sum == *checksum })
    }

    fn is_name(&self) -> bool {
        self.kind == NAME && self.data.len() >= NAME_LENGTH
    }
}

fn blocks(bytes: &[u8]) -> impl Iterator<Item = Block<'_>> {
    let from = |first: usize| (first..bytes.len()).find_map(|start| Block::at(bytes, start));
    std::iter::successors(from(0), move |block| from(block.end))
}

/// The whole files on a tape.
pub fn files(bytes: &[u8]) -> impl Iterator<Item = File> {
    let mut open = None;
    blocks(bytes).filter_map(move |block| {
        if block.is_name() {
            open = Some(match block.data[8] {
                0 => Kind::Basic,
                2 => Kind::MachineCode,
                _ => Kind::Other,
            });
        }
        open.take_if(|_| block.kind == END).map(|kind| File { kind, end: block.end - 1 })
    })
}

/// Whether a sound block comes first, after little but leader and silence.
pub fn recognise(bytes: &[u8]) -> bool {
    const MOST_NOISE: usize = 32;
    let is_noise = |&(_, byte): &(usize, &u8)| ![LEADER, !LEADER, 0x00, 0xFF].contains(byte);
    let noise = bytes.iter().enumerate().filter(is_noise).take(MOST_NOISE);
    let mut first = noise.filter_map(|(at, _)| Block::at(bytes, at.checked_sub(1)?));
    first.next().is_some_and(|block| block.is_name() || block.is_sound && !block.data.is_empty())
}

pub fn read(file: &[u8]) -> Result<Tape, Unusable> {
    let bytes = with_leaders(file);
    if !blocks(&bytes).any(|block| block.kind == END) {
        return Err(Unusable::new(
            "the tape is cut short before its first file ends: get it again",
        ));
    }
    Ok(Tape::new(&bytes, export))
}

pub fn blank() -> Tape {
    Tape::new(&[], export)
}

fn export(bytes: &[u8]) -> Image {
    Image { extension: "k7", bytes: with_leaders(bytes) }
}

/// A file's bytes as the tape had them. Whatever is no block stays, for loaders of their own.
fn with_leaders(file: &[u8]) -> Vec<u8> {
    // Longer leaders only take time, and their claimed lengths could add up to gigabytes.
    const LONGEST_LEADER: usize = 2 * LEADER_LENGTH;
    let has_gap_marks = file.starts_with(&GAP_MARK);
    let (mut bytes, mut copied, mut after_name) = (Vec::new(), 0, false);
    while copied < file.len() {
        let mut leader = 0;
        if has_gap_marks
            && let Some(gap) = file[copied..].first_chunk::<GAP_SIZE>()
            && gap.starts_with(&GAP_MARK)
        {
            leader = usize::from(u16::from_le_bytes([gap[2], gap[3]])).min(LONGEST_LEADER);
            copied += GAP_SIZE;
        }
        let Some(block) = Block::at(file, copied) else {
            bytes.extend(file.get(copied));
            copied += 1;
            continue;
        };
        if std::mem::replace(&mut after_name, block.is_name()) || block.is_name() {
            leader = leader.max(LEADER_LENGTH);
        }
        let present = bytes.iter().rev().take(leader).take_while(|&&byte| byte == LEADER).count();
        bytes.resize(bytes.len() + leader - present, LEADER);
        bytes.extend(&file[block.start..block.end]);
        copied = block.end;
    }
    // The last bit of a checksum needs an edge after it.
    if bytes.last().is_some_and(|&byte| byte != LEADER) {
        bytes.push(LEADER);
    }
    bytes
}
