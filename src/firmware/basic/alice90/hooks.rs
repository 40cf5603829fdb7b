//! Where programs reach into the interpreter: its hooks, and the pointers that they may move.
//!
//! The ROM calls the hooks for keys and for output. Those for a line and for a statement are called
//! from here. The rest lie deep in the original's parser, and have no counterpart in ours.

use super::{call, rom};
use crate::firmware::basic::error::Step;
use crate::firmware::basic::interpreter::Interpreter;

const HOOK_SIZE: usize = 3;
const CALLED: [u16; 4] = [rom::KEY_HOOK, rom::OUTPUT_HOOK, rom::LINE_HOOK, rom::STATEMENT_HOOK];

fn is_set(b: &mut Interpreter, hook: u16) -> bool {
    u16::from(b.read(hook)) != rom::RTS_OPCODE
}

/// Shows BASIC's place to the program, and has the player told, once, of a hook that stays unused.
pub fn publish(b: &mut Interpreter) {
    if b.replaying() {
        return;
    }
    b.write_word(rom::LINE_NUMBER, b.cursor.line);
    b.write_word(rom::TEXT_POINTER, b.cursor.offset as u16);
    b.write_word(rom::DATA_POINTER, b.state.data.offset as u16);

    let mut hooks = (rom::HOOKS..rom::HOOKS_END).step_by(HOOK_SIZE);
    let ignored = hooks.any(|hook| !CALLED.contains(&hook) && is_set(b, hook))
        || b.read_word(rom::AFTER_BYTE + 1) != rom::AFTER_BYTE_ENTRY
        || b.read_word(rom::KEY_TABLES) != 0;
    if ignored && b.read(rom::WARNED) == 0 {
        b.missing = Some("a hook that the program has set");
    }
    b.write(rom::WARNED, ignored.into());
}

/// Having no `RESTORE line`, programs move this pointer themselves.
pub fn take_data_pointer(b: &mut Interpreter) {
    b.state.data.offset = b.read_word(rom::DATA_POINTER).into();
}

/// Runs a program's own routine, which may read on in the text, and gives its B.
pub fn hand_over(b: &mut Interpreter, routine: u16, x: u16) -> Step<u8> {
    b.once(|b| {
        b.peek();
        publish(b);
        let answer = call(b, routine, [0; 2], x)?;
        b.cursor.offset = b.read_word(rom::TEXT_POINTER).into();
        take_data_pointer(b);
        Ok(answer.b)
    })
}

/// Calls a hook if it is set, and says whether it has done the work that was to follow.
pub fn run(b: &mut Interpreter, hook: u16) -> Step<bool> {
    let wanted = b.once(|b| Ok(is_set(b, hook)))?;
    Ok(wanted && hand_over(b, rom::CALL_HOOK, hook)? != 0)
}
