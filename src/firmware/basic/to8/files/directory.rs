//! The disk's directory: an entry for each file, in the sectors after the allocation table.

use super::disk::{BLOCK_SECTORS, Drive, SECTORS, SYSTEM_TRACK};
use super::name::FileName;
use crate::firmware::basic::prelude::*;
use crate::firmware::basic::to8::ram;

const FIRST_DIRECTORY_SECTOR: u8 = 3;
const DELETED: u8 = 0x00;
const NEVER_USED: u8 = 0xFF;
const ENTRY_SIZE: u16 = 32;

#[derive(Clone, Copy, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct FileType {
    /// A program, data, machine code or assembler source, from 0.
    pub content: u8,
    /// $FF for text.
    pub ascii: u8,
}

impl FileType {
    pub const PROGRAM: Self = Self { content: 0, ascii: 0 };
    pub const LISTING: Self = Self { content: 0, ascii: 0xFF };
    pub const DATA: Self = Self { content: 1, ascii: 0xFF };
    pub const BINARY: Self = Self { content: 2, ascii: 0 };

    pub fn is_binary(self) -> bool {
        self.content == Self::BINARY.content
    }
}

/// A directory entry, as it is stored.
#[derive(Clone, Copy, BorshSerialize, BorshDeserialize)]
pub struct Entry {
    pub name: [u8; 11],
    pub kind: FileType,
    pub first_block: u8,
    /// How much of the last sector is used, high byte first.
    pub last_bytes: [u8; 2],
    pub comment: [u8; 8],
    pub date: [u8; 3],
    pub reserved: [u8; 5],
}

impl Entry {
    pub fn exists(&self) -> bool {
        !matches!(self.name[0], DELETED | NEVER_USED)
    }

    /// The file's size, or 0 if its chain of blocks is broken.
    pub fn kilobytes(&self, b: &mut Interpreter, drive: Drive) -> u16 {
        let blocks = drive.sectors(b, self.first_block).unwrap_or(0).div_ceil(BLOCK_SECTORS);
        drive.kilobytes(b, blocks)
    }

    /// Whether it is a file with the name of `pattern`, in which `any` stands for any character.
    pub fn fits(&self, pattern: &FileName, any: u8) -> bool {
        let mut pairs = pattern.name.iter().zip(self.name);
        self.exists() && pairs.all(|(&wanted, byte)| wanted == any || wanted == byte)
    }
}

impl Drive {
    /// The sector of the directory's entry of that rank, and its offset there.
    fn entry_place(self, b: &mut Interpreter, rank: u8) -> (u8, u16) {
        let in_sector = if self.is_single_density(b) { 4 } else { 8 };
        (FIRST_DIRECTORY_SECTOR + rank / in_sector, ENTRY_SIZE * u16::from(rank % in_sector))
    }

    /// The first entry from rank `start` on that is `wanted`, and its rank.
    pub fn search(
        self,
        b: &mut Interpreter,
        start: u8,
        wanted: impl Fn(&Entry) -> bool,
    ) -> Step<Option<(u8, Entry)>> {
        b.repeat(start, |b, rank| {
            let (sector, offset) = self.entry_place(b, rank);
            if sector > SECTORS {
                return Ok(Turn::Done(None));
            }
            if offset == 0 || rank == start {
                self.read_system(b, sector)?;
            }
            let address = b.read_word(ram::SECBUF).wrapping_add(offset);
            b.write(ram::NAMSEC, sector);
            b.write_word(ram::NAMSLT, address);
            Ok(match b.read_record::<Entry>(address) {
                Some((entry, _)) if wanted(&entry) => Turn::Done(Some((rank, entry))),
                Some((entry, _)) if entry.name[0] != NEVER_USED => Turn::Again(rank + 1),
                _ => Turn::Done(None),
            })
        })
    }

    pub fn find(self, b: &mut Interpreter, name: &FileName) -> Step<Option<(u8, Entry)>> {
        self.search(b, 0, |entry| entry.name == name.name)
    }

    pub fn change_entry(
        self,
        b: &mut Interpreter,
        rank: u8,
        change: impl FnOnce(&mut Entry),
    ) -> Step {
        let (sector, offset) = self.entry_place(b, rank);
        let buffer = self.read_system(b, sector)?;
        if let Some((mut entry, _)) = b.read_record(buffer.wrapping_add(offset)) {
            change(&mut entry);
            b.write_record(buffer.wrapping_add(offset), &entry);
        }
        self.write(b, (SYSTEM_TRACK, sector), buffer)
    }

    pub fn delete(self, b: &mut Interpreter, name: &FileName) -> Step {
        self.mount(b)?;
        let (rank, entry) = self.find(b, name)?.ok_or(Error::FILE_NOT_FOUND)?;
        b.once(|b| super::File::ensure_closed(b, self, rank))?;
        self.change_entry(b, rank, |entry| entry.name[0] = DELETED)?;
        self.release(b, entry.first_block);
        self.save_table(b)
    }

    /// Keeps the old comment unless the new name has one.
    pub fn rename(self, b: &mut Interpreter, old: &FileName, new: &FileName) -> Step {
        self.mount(b)?;
        let (rank, _) = self.find(b, old)?.ok_or(Error::FILE_NOT_FOUND)?;
        ensure(self.find(b, new)?.is_none_or(|(other, _)| other == rank), Error::FILE_EXISTS)?;
        self.change_entry(b, rank, |entry| {
            entry.name = new.name;
            if new.comment[0] != 0 {
                entry.comment = new.comment;
            }
        })
    }
}
