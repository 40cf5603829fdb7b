//! Content made by tests, and somewhere to put it.

use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};

use tempfile::TempDir;

/// Our game, as a bootable `.fd`.
pub static GAME: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/demo/bastille.fd"));

/// A folder that goes when the test ends.
pub struct Scratch(TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn folder(&self, name: &str) -> PathBuf {
        let path = self.path().join(name);
        std::fs::create_dir_all(&path).unwrap();
        path
    }

    pub fn file(&self, name: &str, bytes: &[u8]) -> PathBuf {
        let path = self.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, bytes).unwrap();
        path
    }

    /// The name and bytes of each file directly in it, by name.
    pub fn files(&self) -> Vec<(String, Vec<u8>)> {
        let paths = std::fs::read_dir(self.path()).unwrap().map(|entry| entry.unwrap().path());
        let read = |path: PathBuf| {
            Some((path.file_name()?.to_str()?.to_owned(), std::fs::read(&path).ok()?))
        };
        let mut files: Vec<_> = paths.filter_map(read).collect();
        files.sort();
        files
    }
}

fn assemble(origin: u16, source: &str) -> Vec<u8> {
    let text = format!("\torg {origin}\n\tsetdp $60\n{source}\n");
    crate::asm::assemble("test.asm", &text).unwrap_or_else(|error| panic!("{error}")).bytes
}

fn checksum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0x55, |sum, &byte| sum.wrapping_add(byte))
}

/// A TO8 cartridge that starts at the first line of `source`, which lies at $0021.
pub fn to8_cartridge(source: &str) -> Vec<u8> {
    let mut rom = b" TEST\x04".to_vec();
    rom.resize(0x1A, 0);
    rom.extend([checksum(&rom), 0, 0, 0x21, 0, 0x21, 0]);
    rom.extend(assemble(0x21, source));
    rom.resize(rom.len().next_multiple_of(0x4000), 0xFF);
    rom
}

/// A one-sided `.fd` whose boot sector is `source`, of 120 bytes at most, at $6200.
pub fn to8_boot_disk(source: &str) -> Vec<u8> {
    let mut code = assemble(0x6200, source);
    assert!(code.len() <= 0x78, "a boot sector of {} bytes", code.len());
    code.resize(0x78, 0);
    code.extend(b"BASIC2\0".map(u8::wrapping_neg));
    let mut disk: Vec<u8> = code.iter().map(|byte| byte.wrapping_neg()).collect();
    disk.push(checksum(&code));
    disk.resize(327_680, 0xE5);
    disk
}

/// A one-sided `.fd` with a file system. Each file has a name of 8 and 3 characters, a type, and
/// at most 255 bytes. BASIC programs are in ASCII.
pub fn thomson_disk(files: &[(&str, u8, &[u8])]) -> Vec<u8> {
    const TABLE: usize = 20 * 4096 + 256;
    let mut disk = vec![0xFF; 327_680];
    disk[TABLE] = 0;
    disk[TABLE + 41..][..2].fill(0xFE);
    disk[TABLE + 161..TABLE + 256].fill(0xFE);
    for (number, &(name, kind, bytes)) in files.iter().enumerate() {
        let block = 2 + number;
        disk[TABLE + 1 + block] = 0xC1;
        disk[block * 2048..][..bytes.len()].copy_from_slice(bytes);
        let details = [kind, if kind == 0 { 0xFF } else { 0 }, block as u8, 0, bytes.len() as u8];
        disk[TABLE + 256 + 32 * number..][..32]
            .copy_from_slice(&[name.as_bytes(), &details, &[0; 16]].concat());
    }
    disk
}

pub fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// Each machine, with a listing that changes its RAM and picture all the time.
pub fn counters() -> [(&'static str, &'static [u8]); 3] {
    ["to8", "alice90", "goupil2"].map(|machine| (machine, &b"10 A=A+1:PRINT A;:GOTO 10\n"[..]))
}

/// A `.k7` of one file. `name` is as its header has it: eight characters, then the suffix.
pub fn thomson_tape(name: &str, kind: u8, ascii: bool, file: &[u8]) -> Vec<u8> {
    let block = |kind: u8, data: &[u8]| {
        let start = [kind, data.len() as u8];
        let sum = start.iter().chain(data).fold(0u8, |sum, &byte| sum.wrapping_add(byte));
        [&[0xFF; 10][..], &[0x01, 0x3C], &start, data, &[sum]].concat()
    };
    let flag = if ascii { 0xFF } else { 0 };
    let header = [format!("{name:11}").as_bytes(), &[kind, flag, flag], &[0; 6]].concat();
    let mut image = block(0x00, &header);
    image.extend(file.chunks(255).flat_map(|data| block(0x01, data)));
    image.extend(block(0xFF, &[]));
    image
}
