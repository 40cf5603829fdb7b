//! Disks and tapes that hold a BASIC program, as text.

use std::path::PathBuf;

use crate::support::{Core, Scratch, Setup, thomson_tape};

/// Which BASIC runs, as the medium that holds the program decides.
#[derive(Clone, Copy)]
pub enum Start {
    Basic512,
    /// BASIC 512 again, from a disk of 40 tracks in FM.
    SingleDensity,
    /// And from a Quick Disk.
    QuickDisk,
    Basic1,
}

impl Start {
    /// Starts a program.
    pub fn load(self, setup: Setup, program: &[String]) -> Core {
        match self {
            Self::Basic512 => setup.load_bytes("cases.fd", &DOUBLE.disk(program)),
            Self::SingleDensity => setup.load_bytes("cases.fd", &SINGLE.disk(program)),
            Self::QuickDisk => setup.load_bytes("cases.qd", &QUICK.disk(program)),
            Self::Basic1 => setup.load_bytes("cases.k7", &tape("CASES", program)),
        }
    }

    /// Content that starts a program and has more to work on: the tape goes on with `TWO` and
    /// `THREE`, and the double-density disk has a second side.
    pub fn set(self, folder: &Scratch, program: &[String]) -> PathBuf {
        let named = |name: &str, line: u8| tape(name, &[format!("{line} PRINT\"{name}\"")]);
        let others = [named("TWO", 2), named("THREE", 3)].concat();
        match self {
            Self::Basic512 => {
                let second = DOUBLE.disk(&["1 PRINT\"SIDE 1\"".to_owned()]);
                folder.file("cases.fd", &[DOUBLE.disk(program), second].concat());
                folder.file("others.k7", &others);
                folder.file("cases.m3u", b"cases.fd\nothers.k7\n")
            }
            Self::SingleDensity => folder.file("cases.fd", &SINGLE.disk(program)),
            Self::QuickDisk => folder.file("cases.qd", &QUICK.disk(program)),
            Self::Basic1 => folder.file("cases.k7", &[tape("CASES", program), others].concat()),
        }
    }
}

struct Format {
    tracks: usize,
    sector: usize,
    /// The bytes of a sector that files use.
    payload: usize,
}

const DOUBLE: Format = Format { tracks: 80, sector: 256, payload: 255 };
const SINGLE: Format = Format { tracks: 40, sector: 128, payload: 128 };
const QUICK: Format = Format { tracks: 25, ..SINGLE };
const SYSTEM_TRACK: usize = 20;

impl Format {
    fn track(&self) -> usize {
        16 * self.sector
    }

    /// One side, on which the program is `AUTO.BAT`.
    fn disk(&self, lines: &[String]) -> Vec<u8> {
        let text = format!("\r\n{}\r\n", lines.join("\r\n"));
        let mut image = vec![1; self.tracks * self.track()];
        let (data, system) = image.split_at_mut(SYSTEM_TRACK * self.track());
        let sectors: Vec<_> = text.as_bytes().chunks(self.payload).collect();
        assert!(sectors.len() <= 16 * SYSTEM_TRACK, "the program must end before the directory");
        for (sector, bytes) in data.chunks_mut(self.sector).zip(&sectors) {
            sector[..bytes.len()].copy_from_slice(bytes);
        }
        system[..self.track()].fill(0xFF);
        let table = &mut system[self.sector..2 * self.sector];
        table[0] = 0;
        table[41..43].fill(0xFE);
        table[1 + 2 * self.tracks..].fill(0xFE);
        let last = sectors.len() - 1;
        (0..last / 8).for_each(|block| table[1 + block] = block as u8 + 1);
        table[1 + last / 8] = 0xC1 + (last % 8) as u8;
        let entry = &mut system[2 * self.sector..][..32];
        entry.fill(0);
        entry[..13].copy_from_slice(b"AUTO    BAT\x00\xFF");
        entry[15] = sectors[last].len() as u8;
        image
    }
}

/// The allocation table and the directory of each side of an image.
pub fn catalogues(image: &[u8]) -> Vec<u8> {
    let format = [QUICK, SINGLE].into_iter().find(|it| image.len() == it.tracks * it.track());
    let format = format.unwrap_or(DOUBLE);
    let catalogue = |side: &[u8]| {
        let track = &side[SYSTEM_TRACK * format.track()..][..format.track()];
        [&track[format.sector..][..=2 * format.tracks], &track[2 * format.sector..]].concat()
    };
    image.chunks(format.tracks * format.track()).flat_map(catalogue).collect()
}

fn tape(name: &str, lines: &[String]) -> Vec<u8> {
    let text = format!("\r{}\r", lines.join("\r"));
    thomson_tape(&format!("{name:8}BAS"), 0, true, text.as_bytes())
}
