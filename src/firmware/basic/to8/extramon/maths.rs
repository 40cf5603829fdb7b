//! Extramon's arithmetic, on the accumulators `FAC` and `ARG`.

use super::code;
use crate::firmware::basic::keyword::maths::{self, Unary};
use crate::firmware::basic::keyword::using::Layout;
use crate::firmware::basic::number::{Kind, Number};
use crate::firmware::basic::prelude::*;
use crate::firmware::basic::to8::machine_code::{accumulator, set_accumulator};
use crate::firmware::basic::to8::{BASIC_512, ram};

/// The functions from `SGN` to `TAN`, and from `ADD` to `INTEGER_DIVIDE`.
const UNARY: [(&str, Unary); 9] = [
    ("SGN", Unary::Sgn),
    ("INT", Unary::Int),
    ("ABS", Unary::Abs),
    ("SQR", Unary::Sqr),
    ("LOG", Unary::Log),
    ("EXP", Unary::Exp),
    ("COS", Unary::Cos),
    ("SIN", Unary::Sin),
    ("TAN", Unary::Tan),
];
const BINARY: [&str; 7] = ["+", "-", "*", "/", "^", "MOD", "@"];

/// Charges what the BASIC keyword of that name costs.
fn charge_as(b: &mut Interpreter, name: &str) {
    let mut keywords = BASIC_512.keywords.iter().chain(BASIC_512.prefixed_keywords);
    b.charge(keywords.find(|keyword| keyword.name == name).map_or(0, |keyword| keyword.cost));
}

fn apply(b: &mut Interpreter, (name, function): (&str, Unary)) -> Step<Value> {
    charge_as(b, name);
    let number = accumulator(b, ram::FAC)?;
    function.apply(b, number)
}

fn kind_of_size(size: u8) -> Step<Kind> {
    Ok(Kind::of_size(size).filter(|&kind| kind != Kind::Text).ok_or(Error::TYPE_MISMATCH)?)
}

pub fn function(b: &mut Interpreter, Registers { a, b: function, x, y, .. }: Registers) -> Step {
    let result = match function {
        code::SGN..=code::TAN => apply(b, UNARY[usize::from(function - code::SGN)])?,
        code::ATN => apply(b, ("ATN", Unary::Atn))?,
        code::FIX => apply(b, ("FIX", Unary::Fix))?,
        code::CONVERT => {
            let number = accumulator(b, ram::FAC)?;
            b.converted(number, kind_of_size(a)?)?.into()
        }
        code::RND => {
            charge_as(b, "RND");
            maths::next_fraction(b, 1.into())?
        }
        code::NEGATE => {
            let number = accumulator(b, ram::FAC)?;
            b.result(number.kind, -number.real())?
        }
        code::ADD..=code::INTEGER_DIVIDE => {
            let name = BINARY[usize::from(function - code::ADD)];
            charge_as(b, name);
            let (left, right) = (accumulator(b, ram::ARG)?, accumulator(b, ram::FAC)?);
            b.operate(name, &left.into(), &right.into())?
        }
        code::LOAD_FAC => {
            Number::from_bytes(kind_of_size(b.read(ram::VALTYP))?, &b.read_array::<8>(x)).into()
        }
        code::FROM_TEXT => {
            let text = b.load_text(y.into(), u8::MAX);
            let (number, _) = b.parse_number(&text)?;
            if text.starts_with(b"&") { number.convert(Kind::Single)? } else { number }.into()
        }
        _ => {
            let number = accumulator(b, ram::FAC)?;
            match function {
                code::STORE_FAC => b.write_all(x, number.bytes()),
                code::FAC_TO_ARG => set_accumulator(b, ram::ARG, number),
                _ => {
                    write_text(b, number, (function == code::TO_HEX_OR_OCTAL).then_some(a != 0), y)
                }
            }
            return Ok(());
        }
    };
    set_accumulator(b, ram::FAC, result.number()?);
    Ok(())
}

/// Writes a number in decimal, or else in hexadecimal or octal, and points `FAC` at it.
fn write_text(b: &mut Interpreter, number: Number, hexadecimal: Option<bool>, buffer: u16) {
    let word = b.read_word(ram::FAC + 2);
    let mut text = match hexadecimal {
        None => decimal(b, number),
        Some(true) => Text::format(format_args!("{word:X}")),
        Some(false) => Text::format(format_args!("{word:o}")),
    };
    // The pointer leaves out the padding, but keeps the place of a sign that comes first.
    let digits = text.iter().position(|&byte| byte.is_ascii_digit() || byte == b'.').unwrap_or(0);
    let sign_first = !matches!(text.last(), Some(b' ' | b'+' | b'-'));
    let start = digits.saturating_sub(sign_first.into());
    text.push(0);
    b.write_all(buffer, &text);
    b.write_word(ram::FAC + 2, buffer.wrapping_add(start as u16));
}

/// As `STR$`, or as `PRINT USING` if the mask's top bit is set.
fn decimal(b: &mut Interpreter, number: Number) -> Text {
    let (plain, [after, before, mask]) = (b.format_number(number), b.read_array(ram::DPWID));
    let has = |bit: u8| mask >> bit & 1 != 0;
    if !has(7) {
        return plain;
    }
    let leading_plus = has(3) && !has(2);
    let layout = Layout {
        whole: i32::from(before) - i32::from(leading_plus && before > 0),
        // The count after the point includes the point.
        fraction: after.checked_sub(1).map(i32::from),
        exponent: has(0),
        trailing_sign: has(2).then_some(if has(3) { b'+' } else { b'-' }),
        leading_plus,
        dollar: has(4),
        stars: has(5),
        commas: has(6),
    };
    layout.format(number)
}
