//! What hands over to machine code, or tells of the memory left for it.

use super::{hooks, rom};
use crate::firmware::basic::error::{Error, Step, ensure, legal};
use crate::firmware::basic::interpreter::Interpreter;
use crate::firmware::basic::keyword::data;
use crate::firmware::basic::memory::Pointer;
use crate::firmware::basic::number::{Kind, Number};
use crate::firmware::basic::value::Value;

/// The top bit of a mantissa, where a stored real keeps its sign.
const SIGN: u8 = 0x80;

pub fn poke(b: &mut Interpreter) -> Step {
    data::poke(b).map(|()| hooks::take_data_pointer(b))
}

/// `EXEC [address]`
pub fn exec(b: &mut Interpreter) -> Step {
    if let Some(address) = b.optional(Interpreter::address)? {
        b.write_word(rom::EXEC_ADDRESS, address);
    }
    let address = routine_at(b, rom::EXEC_ADDRESS)?;
    hooks::hand_over(b, address, address).map(drop)
}

/// The routine finds its argument unpacked, with the sign apart, and leaves its result there.
pub fn usr(b: &mut Interpreter) -> Step<Value> {
    let argument = b.parenthesised(Interpreter::number)?.convert(Kind::FiveByte)?;
    let packed = argument.bytes();
    b.write_all(rom::REAL, packed);
    b.write(rom::REAL + 1, packed[1] | SIGN);
    b.write(rom::REAL + 5, packed[1]);
    routine_at(b, rom::USR_JUMP + 1)?;
    hooks::hand_over(b, rom::USR_JUMP, 0)?;
    let mut result = b.once(|b| Ok(b.read_array::<8>(rom::REAL)))?;
    result[1] = result[1] & !SIGN | result[5] & SIGN;
    Ok(Number::from_bytes(Kind::FiveByte, &result).into())
}

fn routine_at(b: &mut Interpreter, pointer: u16) -> Step<u16> {
    let address = b.once(|b| Ok(b.read_word(pointer)))?;
    legal(address != rom::NO_ROUTINE).map(|()| address)
}

/// `CLEAR [string space][, first byte to leave alone]`
pub fn clear(b: &mut Interpreter) -> Step {
    let strings = b.optional(Interpreter::integer)?.map(u16::try_from).transpose();
    let strings = strings.map_err(|_| Error::ILLEGAL_ARGUMENT)?.unwrap_or_else(|| b.string_space());
    let end = b.further(Interpreter::address)?;
    let top = end.map_or_else(|| b.pointer(Pointer::Top), |end| end.wrapping_sub(1).into());
    ensure(top <= b.read_word(rom::RAM_TOP).into(), Error::OUT_OF_MEMORY)?;
    b.set_limits(top, strings)
}

/// `MEM`. The original has a little on its stack while it answers.
pub fn free_memory(b: &mut Interpreter) -> Step<Value> {
    const IN_USE: u32 = 13;
    let free = b.free_memory().saturating_sub(IN_USE);
    b.whole(free)
}
