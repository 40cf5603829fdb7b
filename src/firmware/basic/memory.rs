//! Access to the machine's memory, and the pointers that divide it.
//!
//! From low to high lie the program, the simple variables, the arrays, free space, the stack and
//! the string space. In banks the order is program, free space, arrays, simple variables, strings.

use std::io;
use std::ops::Range;

use super::error::{Error, Step, ensure};
use super::interpreter::{Interpreter, Place};
use super::journal::Data;
use super::value::Text;

/// The pointers that BASIC keeps in the machine's RAM, where programs read and change them.
#[derive(Clone, Copy)]
pub enum Pointer {
    /// The first line. A zero byte comes before it.
    Program,
    /// Just past the two zeros that end the program.
    ProgramEnd,
    /// Between the simple variables and the arrays.
    Arrays,
    /// Between the arrays and free space.
    Frontier,
    /// The last byte below the string space.
    StringFloor,
    /// The last free byte of the string space, which fills downwards.
    StringFree,
    /// The last byte of the string space.
    Top,
}

/// No machine has more memory than this, so that offsets can be added without overflow.
pub const OFFSET_MASK: u32 = 0xF_FFFF;
/// Kept free below the stack for ROM routines and interrupts.
pub const STACK_MARGIN: u32 = 64;

impl Interpreter<'_> {
    /// Reads as the CPU would.
    pub fn read(&mut self, address: u16) -> u8 {
        self.host.read(address)
    }

    pub fn read_word(&mut self, address: u16) -> u16 {
        u16::from_be_bytes([self.read(address), self.read(address.wrapping_add(1))])
    }

    /// Writes as the CPU would.
    pub fn write(&mut self, address: u16, value: u8) {
        if !self.replaying() {
            self.host.write(address, value);
        }
    }

    pub fn write_word(&mut self, address: u16, value: u16) {
        self.write_all(address, &value.to_be_bytes());
    }

    pub fn write_all(&mut self, address: u16, bytes: &[u8]) {
        for (index, &byte) in bytes.iter().enumerate() {
            self.write(address.wrapping_add(index as u16), byte);
        }
    }

    pub fn read_array<const N: usize>(&mut self, address: u16) -> [u8; N] {
        std::array::from_fn(|index| self.read(address.wrapping_add(index as u16)))
    }

    /// Decodes a record of the interpreter's own from RAM, and gives the address after it.
    pub fn read_record<T: Data>(&mut self, address: u16) -> Option<(T, u16)> {
        let mut window = Window { interpreter: self, address };
        Some((T::deserialize_reader(&mut window).ok()?, window.address))
    }

    pub fn write_record(&mut self, address: u16, record: &impl Data) {
        _ = record.serialize(&mut Window { interpreter: self, address }); // a window has no end
    }

    /// Reads the memory of programs and variables.
    pub fn load(&mut self, offset: u32) -> u8 {
        self.host.load(offset & OFFSET_MASK)
    }

    pub fn load_word(&mut self, offset: u32) -> u16 {
        u16::from_be_bytes(self.load_array(offset))
    }

    pub fn load_array<const N: usize>(&mut self, offset: u32) -> [u8; N] {
        std::array::from_fn(|index| self.load(offset.wrapping_add(index as u32)))
    }

    pub fn load_text(&mut self, offset: u32, length: u8) -> Text {
        (0..length).map(|index| self.load(offset.wrapping_add(index.into()))).collect()
    }

    pub fn store(&mut self, offset: u32, value: u8) {
        if !self.replaying() {
            self.host.store(offset & OFFSET_MASK, value);
        }
    }

    pub fn store_all(&mut self, offset: u32, bytes: impl IntoIterator<Item = u8>) {
        for (index, byte) in bytes.into_iter().enumerate() {
            self.store(offset.wrapping_add(index as u32), byte);
        }
    }

    /// Copies a range, which its new place may overlap.
    pub fn move_bytes(&mut self, from: Range<u32>, to: u32) {
        let length = from.len() as u32;
        for step in 0..length {
            let index = if to > from.start { length - 1 - step } else { step };
            let byte = self.load(from.start + index);
            self.store(to.wrapping_add(index), byte);
        }
        self.charge(length.saturating_mul(self.dialect.costs.string_byte.into()));
    }

    pub fn is_banked(&self) -> bool {
        self.dialect.layout.banked.is_some()
    }

    pub fn pointer(&mut self, pointer: Pointer) -> u32 {
        let address = self.dialect.layout.pointers[pointer as usize];
        let high = if self.is_banked() { self.read(address + 2) } else { 0 };
        (u32::from(high) << 16 | u32::from(self.read_word(address))) & OFFSET_MASK
    }

    pub fn set_pointer(&mut self, pointer: Pointer, offset: u32) {
        let address = self.dialect.layout.pointers[pointer as usize];
        self.write_word(address, offset as u16);
        if self.is_banked() {
            self.write(address + 2, (offset >> 16) as u8);
        }
    }

    /// Sets up an empty program at `program`, and `strings` bytes of string space ending at `top`.
    pub fn lay_out(&mut self, program: u32, top: u32, strings: u16) -> Step {
        self.once(|b| {
            b.set_pointer(Pointer::Program, program);
            b.store(program - 1, 0);
            b.erase_program();
            b.set_limits(top, strings)
        })
    }

    /// Moves and resizes the string space, as `CLEAR` does, and forgets the variables.
    pub fn set_limits(&mut self, top: u32, strings: u16) -> Step {
        let floor = top.saturating_sub(strings.into());
        ensure(floor >= self.pointer(Pointer::ProgramEnd) + STACK_MARGIN, Error::OUT_OF_MEMORY)?;
        self.set_pointer(Pointer::Top, top);
        self.set_pointer(Pointer::StringFloor, floor);
        self.clear_variables();
        Ok(())
    }

    /// The size of the string space.
    pub fn string_space(&mut self) -> u16 {
        self.pointer(Pointer::Top).saturating_sub(self.pointer(Pointer::StringFloor)) as u16
    }

    /// Forgets variables, loops, subroutines, the error handler and the place in the `DATA`.
    pub fn clear_variables(&mut self) {
        if self.replaying() {
            return;
        }
        let (floor, top) = (self.pointer(Pointer::StringFloor), self.pointer(Pointer::Top));
        let start = if self.is_banked() { floor + 1 } else { self.pointer(Pointer::ProgramEnd) };
        self.set_pointer(Pointer::Arrays, start);
        self.set_pointer(Pointer::Frontier, start);
        self.set_pointer(Pointer::StringFree, top);
        if !self.is_banked() {
            self.state.stack_base = (floor + 1) as u16;
        }
        self.state.letter_kinds.fill(0);
        self.state.common = [0; 2];
        self.state.seed = self.dialect.system.first_seed().unwrap_or(self.state.seed);
        self.restart();
    }

    /// Forgets every place in the program that was being kept.
    pub fn restart(&mut self) {
        let start = self.program_start();
        let state = &mut *self.state;
        (state.stack, state.handler, state.handling) = (state.stack_base, 0, false);
        (state.continuation, state.data) = (Place::NOWHERE, start);
    }

    /// How many bytes the program and the variables can still take.
    pub fn free_memory(&mut self) -> u32 {
        let frontier = self.pointer(Pointer::Frontier);
        if self.is_banked() {
            frontier.saturating_sub(self.pointer(Pointer::ProgramEnd))
        } else {
            u32::from(self.state.stack).saturating_sub(frontier)
        }
    }

    pub fn ensure_room(&mut self, bytes: u32) -> Step {
        ensure(bytes.saturating_add(STACK_MARGIN) <= self.free_memory(), Error::OUT_OF_MEMORY)
    }
}

/// The CPU's addresses as a stream.
struct Window<'a, 'b> {
    interpreter: &'a mut Interpreter<'b>,
    address: u16,
}

impl io::Read for Window<'_, '_> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        for byte in bytes.iter_mut() {
            *byte = self.interpreter.read(self.address);
            self.address = self.address.wrapping_add(1);
        }
        Ok(bytes.len())
    }
}

impl io::Write for Window<'_, '_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.interpreter.write_all(self.address, bytes);
        self.address = self.address.wrapping_add(bytes.len() as u16);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
