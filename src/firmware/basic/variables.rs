//! Variables and arrays in the machine's memory.
//!
//! A record starts with a header: two letters, with bit 7 of the second set for a string; or, with
//! long names, the value's size and the name's length less one in a byte, then the name. A simple
//! variable's value follows. An array has a length word, the number of dimensions, their sizes
//! from last to first, and the elements.

use std::ops::Range;

use borsh::{BorshDeserialize, BorshSerialize};

use super::dialect::Family;
use super::error::{Error, Step, ensure, legal};
use super::interpreter::Interpreter;
use super::memory::{OFFSET_MASK, Pointer};
use super::number::{Kind, Number};
use super::value::Value;

const LONGEST_NAME: usize = 16;
const MOST_DIMENSIONS: usize = 16;
/// The last subscript of an array that is used without `DIM`.
const DEFAULT_BOUND: u16 = 10;
const MARK: u8 = 0x80;

/// Where a value is stored.
#[derive(Clone, Copy, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Variable {
    pub offset: u32,
    pub kind: Kind,
}

/// A name, as the header of its record.
#[derive(Clone, Copy, PartialEq)]
pub struct Name {
    header: [u8; 1 + LONGEST_NAME],
    length: u8,
    pub kind: Kind,
}

impl Name {
    /// The name of the variable that holds where the function of this name is defined.
    pub fn of_function(mut self, family: Family) -> Self {
        self.header[usize::from(family == Family::Extended)] |= MARK;
        self
    }

    fn header(&self) -> &[u8] {
        &self.header[..self.length.into()]
    }
}

/// One simple variable or array.
#[derive(Clone, Copy, BorshSerialize, BorshDeserialize)]
pub struct Record {
    pub start: u32,
    /// Just after the header.
    pub body: u32,
    pub kind: Kind,
    /// The values lie from here to the end.
    pub values: u32,
    pub end: u32,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Table {
    Simple,
    Arrays,
}

struct Subscripts {
    values: [u16; MOST_DIMENSIONS],
    count: usize,
}

impl Interpreter<'_> {
    pub fn name(&mut self) -> Step<Name> {
        let initial = self.peek();
        ensure(initial.is_ascii_uppercase(), Error::SYNTAX)?;
        let (mut letters, mut count) = ([0; LONGEST_NAME], 0);
        while self.peek().is_ascii_alphanumeric() && count < 255 {
            if let Some(letter) = letters.get_mut(count) {
                *letter = self.peek();
            }
            count += 1;
            self.advance(1);
        }
        let extended = self.dialect.family == Family::Extended;
        let marked = Kind::of_suffix(self.peek()).filter(|&kind| extended || kind == Kind::Text);
        self.advance(marked.is_some().into());
        let declared = Kind::of_size(self.state.letter_kinds[usize::from(initial - b'A')]);
        let kind = marked.or(declared).unwrap_or(self.real_kind());
        let mut name = Name { header: [0; 1 + LONGEST_NAME], length: 2, kind };
        if extended {
            let count = count.min(LONGEST_NAME) as u8;
            name.header[0] = kind.size() << 4 | (count - 1);
            name.header[1..].copy_from_slice(&letters);
            name.length = 1 + count;
        } else {
            name.header[0] = letters[0];
            name.header[1] = letters[1] | if kind == Kind::Text { MARK } else { 0 };
        }
        Ok(name)
    }

    /// The bytes that one value takes.
    pub fn slot_size(&self, kind: Kind) -> u32 {
        if self.dialect.family == Family::Micro { 5 } else { kind.size().into() }
    }

    pub fn table(&mut self, table: Table) -> Range<u32> {
        let middle = self.pointer(Pointer::Arrays);
        match (table, self.is_banked()) {
            (Table::Simple, false) => self.pointer(Pointer::ProgramEnd)..middle,
            (Table::Arrays, false) => middle..self.pointer(Pointer::Frontier),
            (Table::Simple, true) => middle..self.pointer(Pointer::StringFloor) + 1,
            (Table::Arrays, true) => self.pointer(Pointer::Frontier)..middle,
        }
    }

    /// Takes the first record off what is left of a table.
    pub fn next_record(&mut self, table: Table, rest: &mut Range<u32>) -> Option<Record> {
        let start = rest.clone().next()?;
        let [first, second] = self.load_array(start);
        let (kind, body) = match self.dialect.family {
            Family::Micro if second & MARK != 0 => (Kind::Text, start + 2),
            Family::Micro => (Kind::FiveByte, start + 2),
            Family::Extended => (Kind::of_size(first >> 4)?, start + 2 + u32::from(first & 15)),
        };
        let (mut values, mut size) = (body, self.slot_size(kind));
        if table == Table::Arrays {
            // The length word is too short for the largest arrays.
            values += 3;
            for _ in 0..self.load(body + 2) {
                size = size.saturating_mul(self.load_word(values).into()).min(OFFSET_MASK);
                values += 2;
            }
        }
        rest.start = values + size;
        (rest.start <= rest.end).then_some(Record { start, body, kind, values, end: rest.start })
    }

    pub fn find(&mut self, table: Table, name: &Name) -> Option<Record> {
        let costs = &self.dialect.costs;
        // BASIC 512 reaches one-letter numbers without a search.
        let direct = self.is_banked() && table == Table::Simple && name.length == 2;
        let passing = if direct && name.kind < Kind::Double { 1 } else { costs.passed_variable };
        self.charge(costs.variable);
        let mut rest = self.table(table);
        loop {
            let record = self.next_record(table, &mut rest)?;
            if self.is_named(&record, name) {
                return Some(record);
            }
            self.charge(passing);
        }
    }

    fn is_named(&mut self, record: &Record, name: &Name) -> bool {
        (record.start..).zip(name.header()).all(|(at, &byte)| self.load(at) == byte)
    }

    /// Adds a record of zeros to a table, and gives the offset of its body.
    fn create(&mut self, table: Table, name: &Name, body_size: u32) -> Step<u32> {
        let size = body_size.saturating_add(name.length.into());
        self.ensure_room(size)?;
        let (arrays, banked) = (self.table(Table::Arrays), self.is_banked());
        let moved = |offset: u32| if banked { offset.saturating_sub(size) } else { offset + size };
        let edge = if table == Table::Simple { Pointer::Arrays } else { Pointer::Frontier };
        let old_edge = self.pointer(edge);
        let frontier = self.pointer(Pointer::Frontier);
        if table == Table::Simple {
            self.move_bytes(arrays.clone(), moved(arrays.start));
            self.set_pointer(Pointer::Arrays, moved(old_edge));
        }
        self.set_pointer(Pointer::Frontier, moved(frontier));
        let start = old_edge.min(moved(old_edge));
        let zeros = std::iter::repeat_n(0, body_size as usize);
        self.store_all(start, name.header().iter().copied().chain(zeros));
        self.charge(size * u32::from(self.dialect.costs.string_byte));
        Ok(start + u32::from(name.length))
    }

    /// Forgets every variable made since the last `COMMON`. Only for variables in banks, where the
    /// newest of each table are the lowest.
    pub fn keep_common(&mut self) {
        let [simple, arrays] = [Table::Simple, Table::Arrays].map(|table| {
            let Range { start, end } = self.table(table);
            end.saturating_sub(self.state.common[table as usize]).max(start)..end
        });
        let frontier = simple.start.saturating_sub(arrays.len() as u32);
        self.move_bytes(arrays, frontier);
        self.set_pointer(Pointer::Arrays, simple.start);
        self.set_pointer(Pointer::Frontier, frontier);
    }

    /// The simple variable of that name, made if need be.
    pub fn simple_variable(&mut self, name: &Name) -> Step<Variable> {
        let offset = match self.find(Table::Simple, name) {
            Some(record) => record.values,
            None => self.create(Table::Simple, name, self.slot_size(name.kind))?,
        };
        Ok(Variable { offset, kind: name.kind })
    }

    /// Reads a variable's name and any subscripts, and makes it if need be.
    pub fn variable(&mut self) -> Step<Variable> {
        self.once(|b| {
            let name = b.name()?;
            if b.peek() == b'(' { Ok(b.element(&name)?.0) } else { b.simple_variable(&name) }
        })
    }

    /// Reads a variable as an operand, which does not make a simple one.
    pub(super) fn variable_value(&mut self) -> Step<Value> {
        let name = self.name()?;
        let variable = if self.peek() == b'(' {
            self.element(&name)?.0
        } else if let Some(record) = self.find(Table::Simple, &name) {
            Variable { offset: record.values, kind: name.kind }
        } else {
            return Ok(Value::blank(name.kind));
        };
        Ok(self.fetch(variable))
    }

    fn subscripts(&mut self) -> Step<Subscripts> {
        self.parenthesised(|b| {
            let mut subscripts = Subscripts { values: [0; MOST_DIMENSIONS], count: 0 };
            while subscripts.count == 0 || b.accept(",") {
                let subscript = b.integer()?;
                legal(subscript >= 0)?;
                *subscripts.values.get_mut(subscripts.count).ok_or(Error::BAD_SUBSCRIPT)? =
                    subscript as u16;
                subscripts.count += 1;
                b.charge(b.dialect.costs.subscript);
            }
            Ok(subscripts)
        })
    }

    /// Reads one declaration of `DIM`.
    pub fn dimension(&mut self) -> Step {
        let name = self.name()?;
        if self.peek() != b'(' {
            return self.simple_variable(&name).map(drop);
        }
        let bounds = self.subscripts()?;
        ensure(self.find(Table::Arrays, &name).is_none(), Error::REDIMENSIONED)?;
        self.create_array(&name, &bounds.values[..bounds.count])
    }

    fn create_array(&mut self, name: &Name, bounds: &[u16]) -> Step {
        let slot = self.slot_size(name.kind);
        let values =
            bounds.iter().fold(slot, |size, &bound| size.saturating_mul(u32::from(bound) + 1));
        ensure(values <= 0xFFFF || self.dialect.family == Family::Micro, Error::BAD_SUBSCRIPT)?;
        let size = values.saturating_add(3 + 2 * bounds.len() as u32);
        let body = self.create(Table::Arrays, name, size)?;
        let counted_header = if self.dialect.family == Family::Micro { 2 } else { 0 };
        let length = ((size + counted_header) as u16).to_be_bytes();
        let sizes = bounds.iter().rev().flat_map(|bound| (bound + 1).to_be_bytes());
        self.store_all(body, length.into_iter().chain([bounds.len() as u8]).chain(sizes));
        Ok(())
    }

    /// Reads subscripts, and gives that element and its array.
    pub fn element(&mut self, name: &Name) -> Step<(Variable, Record)> {
        let Subscripts { values, count } = self.subscripts()?;
        let mut array = self.find(Table::Arrays, name);
        if array.is_none() {
            self.create_array(name, &[DEFAULT_BOUND; MOST_DIMENSIONS][..count])?;
            array = self.find(Table::Arrays, name);
        }
        let array = array.ok_or(Error::OUT_OF_MEMORY)?;
        ensure(usize::from(self.load(array.body + 2)) == count, Error::BAD_SUBSCRIPT)?;
        // In banks the last subscript varies fastest, and elements run down from the end.
        let banked = self.is_banked();
        let mut index = 0u32;
        for step in 0..count {
            let dimension = if banked { step } else { count - 1 - step };
            let size = self.load_word(array.values - 2 * (dimension as u32 + 1));
            ensure(values[dimension] < size, Error::BAD_SUBSCRIPT)?;
            index = index.wrapping_mul(size.into()).wrapping_add(values[dimension].into())
                & OFFSET_MASK;
        }
        let slot = self.slot_size(name.kind);
        let offset = if banked {
            array.end.wrapping_sub((index + 1) * slot)
        } else {
            array.values + index * slot
        };
        Ok((Variable { offset, kind: name.kind }, array))
    }

    pub fn fetch(&mut self, variable: Variable) -> Value {
        if variable.kind == Kind::Text {
            return self.fetch_text(variable.offset).into();
        }
        let mut bytes = [0; 8];
        for index in 0..variable.kind.size() {
            bytes[usize::from(index)] = self.load(variable.offset.wrapping_add(index.into()));
        }
        Number::from_bytes(variable.kind, &bytes).into()
    }

    pub fn assign(&mut self, variable: Variable, value: &Value) -> Step {
        if variable.kind == Kind::Text {
            return self.assign_text(variable.offset, &value.text()?);
        }
        let number = self.converted(value.number()?, variable.kind)?;
        self.store_all(variable.offset, number.bytes().iter().copied());
        Ok(())
    }
}
