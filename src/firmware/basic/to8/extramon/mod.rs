//! Extramon: BASIC 512's arithmetic, graphics and files, as a library for machine code.
//!
//! B chooses the function, and comes back as 0 or the number of an error. The other registers are
//! kept, and results are left in RAM.

mod code;
mod disk;
mod drawing;
mod maths;
mod orders;

use super::{BASIC_512, editor, files, graphics, monitor, music, ram, rom};
use crate::firmware::basic::Basic;
use crate::firmware::basic::host::{Host, Request};
use crate::firmware::basic::journal::Task;
use crate::firmware::basic::prelude::*;

/// The call in progress. It has a journal of its own, since BASIC may be waiting in an `EXEC`.
#[derive(Clone, Default, BorshSerialize, BorshDeserialize)]
pub struct Extramon {
    task: Task,
}

impl Extramon {
    /// Begins a call, with the registers of the next [`Extramon::resume`].
    pub fn enter(&mut self) {
        self.task.abandon();
    }

    /// Serves one host call, as [`Basic::resume`] does.
    pub fn resume(
        &mut self,
        basic: &mut Basic,
        host: &mut dyn Host,
        registers: &mut Registers,
    ) -> Request {
        if self.task.wake(registers) {
            let mut b =
                Interpreter::new(&BASIC_512, &mut basic.state, &mut self.task, host, *registers);
            _ = serve(&mut b); // it always ends by leaving
            if let Some(feature) = b.missing {
                return Request::Missing(feature);
            }
        }
        self.task.settle(host, registers)
    }
}

/// The original's cycles to get in and out.
const CALL_COST: u32 = 100;
const MODEL_TO8: u8 = 2;
const DOUBLE_DENSITY_CONTROLLER: u8 = 2;
const SOLID_GLYPH: u8 = 0x7F;

fn serve(b: &mut Interpreter) -> Step {
    let entry = b.registers;
    let outcome = b.once(|b| Ok(b.registers)).and_then(|entry| {
        b.charge(CALL_COST);
        Ok((entry, b.attempt(|b| function(b, entry))?))
    });
    let (entry, error) = match outcome {
        Ok((entry, outcome)) => (entry, outcome.err().unwrap_or_default()),
        Err(Stop::Error(error)) => (entry, error),
        Err(Stop::Suspended) => return Ok(()),
    };
    b.leave(rom::EXIT, Registers { b: error.0, ..entry })
}

/// Sets the library's variables as a cold start leaves them.
pub fn reset(b: &mut Interpreter) {
    let banks = b.read(monitor::LAST_PAGE).saturating_sub(1);
    b.write(ram::NBANK, banks);
    b.write(ram::MODELE, MODEL_TO8);
    b.write(ram::TYPDSK, DOUBLE_DENSITY_CONTROLLER);
    files::disk::forget_densities(b);
    b.write_word(ram::SECBUF, ram::SCRATCH);
    b.write(ram::FILE_COUNT, 0);
    b.write(ram::VERFLG, 0);
    warm_reset(b);
}

fn warm_reset(b: &mut Interpreter) {
    b.write(ram::TRATYP, 0);
    b.write(ram::WITH, 0);
    b.write_word(ram::DEFTXT, 0);
    b.write(ram::IWTFLG, 0);
    b.write(ram::ABSOLUTE, 0);
    graphics::use_pattern(b, SOLID_GLYPH);
    music::reset(b);
}

fn function(b: &mut Interpreter, registers: Registers) -> Step {
    let Registers { a, x, y, .. } = registers;
    match registers.b {
        code::COLD_RESET => reset(b),
        code::WARM_RESET => warm_reset(b),
        code::ERROR_TEXT => {
            b.write_all(x, &Text::format(format_args!("{}\0", Error(a).names().1)));
        }
        code::EDIT => {
            let mut line = editor::read_line_for_library(b)?.unwrap_or(Text::EMPTY);
            line.truncate(y.saturating_sub(x).into());
            b.write_all(x, &line);
            b.write(x.wrapping_add(line.len() as u16), 0);
        }
        code::PLAY => {
            let score = b.load_text(y.into(), a);
            music::perform(b, &score)?;
        }
        code::SET_UP_FILES..=code::FILE_POSITION
        | code::DISK_NAME
        | code::SET_UP_CACHE..=code::BANKED_COPY => disk::function(b, registers)?,
        code::ELLIPSE..=code::COMPILE_SHAPE | code::PICTURE => drawing::function(b, registers)?,
        code::SGN..=code::INTEGER_DIVIDE | code::LOAD_FAC..=code::ATN => {
            maths::function(b, registers)?
        }
        _ => b.lacks("an undocumented function of Extramon")?,
    }
    Ok(())
}
