//! BASIC programs, to and from files.

use std::ops::RangeInclusive;

use super::{File, FileName, FileType, binary, close_all, system_file, with_channel};
use crate::firmware::basic::interpreter::Place;
use crate::firmware::basic::keyword::{command, input};
use crate::firmware::basic::memory::Pointer;
use crate::firmware::basic::prelude::*;
use crate::firmware::basic::to8::graphics::picture;
use crate::firmware::basic::to8::{events, listing};

/// The first byte of a tokenised program.
const PLAIN: u8 = 0xFF;
const PROTECTED: u8 = 0xFE;

/// The keys of a protected program. The byte of rank `n` is taken from one, XORed with the second
/// and added to the third.
fn cipher(rank: u32) -> (u8, u8, u8) {
    const ELEVEN: [u8; 11] = [0xAA, 0x38, 0x82, 0xF1, 0x22, 0x76, 0x80, 0xAA, 0x56, 0x19, 0x80];
    const THIRTEEN: [u8; 13] =
        [0x86, 0x58, 0x34, 0x23, 0x87, 0x64, 0x26, 0x99, 0x87, 0xBA, 0xD7, 0x1E, 0x86];
    let (i, j) = (rank as usize % 11, rank as usize % 13);
    (13 - j as u8, ELEVEN[i] ^ THIRTEEN[j], 11 - i as u8)
}

fn decipher(rank: u32, byte: u8) -> u8 {
    let (outer, key, inner) = cipher(rank);
    (byte.wrapping_sub(outer) ^ key).wrapping_add(inner)
}

fn encipher(rank: u32, byte: u8) -> u8 {
    let (outer, key, inner) = cipher(rank);
    (byte.wrapping_sub(inner) ^ key).wrapping_add(outer)
}

/// Reads `[, R]`.
pub fn run_option(b: &mut Interpreter) -> Step<bool> {
    Ok(b.further(|b| b.expect("R"))?.is_some())
}

/// Reads the name of a program, and whether `R` follows it.
fn program_and_option(b: &mut Interpreter) -> Step<(FileName, bool)> {
    b.once(|b| Ok((FileName::read(b, b"BAS")?, run_option(b)?)))
}

/// Reads a program, in place of the old one unless `merging`. Variables in banks are not touched.
fn read_program(b: &mut Interpreter, name: &FileName, merging: bool) -> Step {
    with_channel(b, name, None, |b, kind| {
        let text = kind.ascii != 0;
        let fits = if text { !kind.is_binary() } else { kind == FileType::PROGRAM && !merging };
        ensure(fits, Error::BAD_FILE_MODE)?;
        b.once(|b| {
            if !merging {
                b.erase_program();
            }
            if !b.is_banked() {
                b.clear_variables();
            }
            b.restart();
            // Whatever goes wrong now, there is no line to report or to go back to.
            b.cursor.line = Place::DIRECT;
            Ok(())
        })?;
        if text { read_listing(b) } else { read_tokens(b) }
    })
}

fn read_listing(b: &mut Interpreter) -> Step {
    b.repeat_while(|b| {
        let Some(line) = input::file_line(b)? else { return Ok(false) };
        match b.numbered_line(&line)? {
            Some((number, tokens)) => b.replace_lines(number..=number, &tokens)?,
            None => ensure(line.iter().all(|&byte| byte <= b' '), Error::DIRECT_IN_FILE)?,
        }
        if !b.is_banked() {
            b.clear_variables();
        }
        Ok(true)
    })
}

/// Reads the start of a tokenised program: whether it is protected, and its length.
fn read_header(b: &mut Interpreter, file: File) -> Step<(bool, u16)> {
    let [mark, length @ ..] = file.read_array::<3>(b)?;
    ensure(matches!(mark, PLAIN | PROTECTED), Error::BAD_FILE_MODE)?;
    Ok((mark == PROTECTED, u16::from_be_bytes(length)))
}

fn read_tokens(b: &mut Interpreter) -> Step {
    let file = system_file(b)?;
    let (protected, length) = read_header(b, file)?;
    let (start, room) = (b.pointer(Pointer::Program), b.free_memory().saturating_sub(256));
    ensure(u32::from(length) <= room, Error::OUT_OF_MEMORY)?;
    let length = b.attempt(|b| {
        file.read_with(b, room, |b, rank, byte| {
            b.store(start + rank, if protected { decipher(rank, byte) } else { byte })
        })
    })?;
    let length = length.inspect_err(|_| b.erase_program())?;
    b.store_all(start + length, [0; 3]);
    let end = b.relink().max(start + length);
    b.set_pointer(Pointer::ProgramEnd, end);
    b.state.protected = protected;
    if !b.is_banked() {
        b.clear_variables();
    }
    Ok(())
}

/// Adds the lines of a tokenised program to those in memory.
fn merge_tokens(b: &mut Interpreter) -> Step {
    let file = system_file(b)?;
    let (protected, _) = read_header(b, file)?;
    b.state.protected |= protected;
    // A line is gathered with its number. Its link only says whether there is one.
    b.repeat((0u32, [0u8; 4], 0u8, Text::EMPTY), |b, (rank, mut header, filled, mut tokens)| {
        let [stored] = file.read_array(b)?;
        let byte = if protected { decipher(rank, stored) } else { stored };
        let rank = rank.wrapping_add(1);
        if let Some(slot) = header.get_mut(usize::from(filled)) {
            *slot = byte;
            let ended = filled == 1 && header[..2] == [0, 0];
            return Ok(if ended {
                Turn::Done(())
            } else {
                Turn::Again((rank, header, filled + 1, tokens))
            });
        }
        if byte != 0 {
            tokens.push(byte);
            return Ok(Turn::Again((rank, header, filled, tokens)));
        }
        let number = u16::from_be_bytes([header[2], header[3]]);
        b.replace_lines(number..=number, &tokens)?;
        Ok(Turn::Again((rank, header, 0, Text::EMPTY)))
    })
}

/// Loads a program, and runs it or goes to the prompt.
fn replace_program(b: &mut Interpreter, name: &FileName, merging: bool, run: bool) -> Step {
    read_program(b, name, merging)?;
    events::forget(b);
    if run {
        return command::start(b, None);
    }
    command::program_changed(b);
    Ok(())
}

/// `LOAD name[, R]`, `LOADM` and `LOADP`. With `R`, files stay open.
pub fn load(b: &mut Interpreter) -> Step {
    match b.once(|b| Ok((b.accept("M"), b.accept("P"))))? {
        (true, _) => binary::load(b),
        (_, true) => picture::load(b),
        _ => {
            let (name, run) = program_and_option(b)?;
            if !run {
                close_all(b)?;
            }
            replace_program(b, &name, false, run)
        }
    }
}

pub fn merge(b: &mut Interpreter) -> Step {
    let (name, run) = program_and_option(b)?;
    ensure(!b.state.protected, Error::PROTECTED)?;
    replace_program(b, &name, true, run)
}

/// `CHAIN name[, lines to delete][, line]` merges a tokenised program into this one, and goes on at
/// that line or the first. Files, loops and the variables of `COMMON` are kept.
pub fn chain(b: &mut Interpreter) -> Step {
    let (name, deleted, line) = b.once(|b| {
        let name = FileName::read(b, b"BAS")?;
        let deleted = b.further(command::line_range)?.map(RangeInclusive::into_inner);
        let line = b.further(Interpreter::line_number)?;
        ensure(b.at_end(), Error::SYNTAX)?;
        b.keep_common();
        Ok((name, deleted, line))
    })?;
    with_channel(b, &name, None, |b, kind| {
        ensure(kind == FileType::PROGRAM, Error::BAD_FILE_MODE)?;
        b.once(|b| deleted.map_or(Ok(()), |(first, last)| b.replace_lines(first..=last, &[])))?;
        merge_tokens(b)
    })?;
    // The text at the cursor has moved, so no search may start from there.
    let start = b.program_start();
    b.cursor.offset = start.offset;
    line.map_or(Ok(start), |line| b.find_line(line)).map(|place| b.cursor = place)
}

/// `RUN [line]` or `RUN name[, R]`
pub fn run(b: &mut Interpreter) -> Step {
    if b.once(|b| Ok(b.at_end() || b.peek().is_ascii_digit()))? {
        return command::run(b);
    }
    let (name, keeps_files) = program_and_option(b)?;
    if !keeps_files {
        close_all(b)?;
    }
    replace_program(b, &name, false, true)
}

/// `SAVE name[, A or P]`, `SAVEM name, first, last, entry` and `SAVEP`.
pub fn save(b: &mut Interpreter) -> Step {
    if b.accept("P") {
        return picture::save(b);
    }
    if b.accept("M") {
        return binary::save(b);
    }
    let name = FileName::read(b, b"BAS")?;
    let option = b.accept(",");
    if option && b.accept("A") {
        return listing::save(b, &name);
    }
    let protect = option && b.expect("P").map(|()| true)?;
    ensure(protect || !b.state.protected, Error::PROTECTED)?;
    let start = b.pointer(Pointer::Program);
    let length = b.pointer(Pointer::ProgramEnd).saturating_sub(start);
    with_channel(b, &name, Some(FileType::PROGRAM), |b, _| {
        let file = system_file(b)?;
        let [high, low] = ((length + u32::from(b.is_banked())) as u16).to_be_bytes();
        file.write(b, &[if protect { PROTECTED } else { PLAIN }, high, low])?;
        file.write_from(b, start, length, if protect { encipher } else { |_, byte| byte })
    })
}
