//! `SAVE` and `LOAD`, by way of the monitor's cassette routines.

use crate::firmware::basic::error::{Error, Step, ensure};
use crate::firmware::basic::interpreter::Interpreter;
use crate::firmware::basic::keyword::command;
use crate::firmware::basic::memory::{Pointer, STACK_MARGIN};
use crate::firmware::basic::value::Text;
use crate::firmware::goupil2::symbols::*;
use crate::media::tape::goupil::BASIC_FILE;

const NAME_LENGTH: usize = 8;

/// The kind and the name as a header has them. `missing` stands for a name that is not given.
fn file_name(b: &mut Interpreter, missing: u8) -> Step<Text> {
    let mut name = Text::new(&[BASIC_FILE]);
    name.extend(b.optional(Interpreter::text)?.unwrap_or(Text::new(&[missing])).up_to(NAME_LENGTH));
    name.extend(&Text::filled(b' ', 1 + NAME_LENGTH - name.len()));
    Ok(name)
}

/// `SAVE [name]`
pub fn save(b: &mut Interpreter) -> Step {
    let name = file_name(b, b' ')?;
    let (start, end) = (b.pointer(Pointer::Program), b.pointer(Pointer::ProgramEnd));
    b.write_all(TAPE_KIND, &name);
    b.write_word(TAPE_ADDRESS, start as u16);
    b.write_word(TAPE_LENGTH, end.saturating_sub(start) as u16);
    b.write_word(TAPE_ENTRY, 0);
    b.call(ENTRY_WRITE_FILE, b.registers).map(drop)
}

/// `LOAD [name]`
pub fn load(b: &mut Interpreter) -> Step {
    // The file will lie over this statement, so it is read only once.
    b.once(|b| {
        let name = file_name(b, 0)?;
        b.write_all(WANTED_FILE, &name);
        ensure(!b.call(ENTRY_FIND_FILE, b.registers)?.carry(), Error::FILE_NOT_FOUND)?;
        let start = b.pointer(Pointer::Program);
        if start + u32::from(b.read_word(TAPE_LENGTH)) + STACK_MARGIN > b.state.stack.into() {
            b.call(ENTRY_STOP_TAPE, b.registers)?;
            return Err(Error::OUT_OF_MEMORY.into());
        }
        b.write_word(TAPE_ADDRESS, start as u16);
        Ok(())
    })?;
    let damaged = b.call(ENTRY_READ_DATA, b.registers)?.carry();
    if damaged {
        b.erase_program();
    }
    let end = b.relink();
    b.set_pointer(Pointer::ProgramEnd, end);
    command::program_changed(b);
    ensure(!damaged, Error::IO)
}
