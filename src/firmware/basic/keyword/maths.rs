//! Numeric functions.

use std::cmp::Ordering;

use crate::firmware::basic::number::{Kind, Number, Real};
use crate::firmware::basic::prelude::*;

/// The functions of one number.
#[derive(Clone, Copy)]
pub enum Unary {
    Sgn,
    Int,
    Fix,
    Abs,
    Sqr,
    Log,
    Exp,
    Sin,
    Cos,
    Tan,
    Atn,
}

impl Unary {
    pub fn apply(self, b: &mut Interpreter, number: Number) -> Step<Value> {
        let x = number.real();
        let inexact = match self {
            Self::Sgn => return Ok((x.cmp(&Real::ZERO) as i16).into()),
            Self::Int => return b.result(number.kind, x.floor()),
            Self::Fix => return b.result(number.kind, x.trunc()),
            Self::Abs => return b.result(number.kind, x.abs()),
            Self::Sqr => legal(!x.negative).map(|()| x.sqrt())?,
            Self::Log => legal(x > Real::ZERO).map(|()| x.ln())?,
            Self::Exp => x.exp(),
            Self::Sin => x.sin(),
            Self::Cos => x.cos(),
            Self::Tan => ensure(!x.cos().is_zero(), Error::OVERFLOW).map(|()| x.sin() / x.cos())?,
            Self::Atn => x.atan(),
        };
        b.result(number.kind.max(b.real_kind()), inexact)
    }
}

macro_rules! unary {
    ($($name:ident $function:ident)*) => {$(
        pub fn $name(b: &mut Interpreter) -> Step<Value> {
            let number = b.parenthesised(Interpreter::number)?;
            Unary::$function.apply(b, number)
        }
    )*};
}

unary!(sgn Sgn int Int fix Fix abs Abs sqr Sqr log Log exp Exp sin Sin cos Cos tan Tan atn Atn);

/// `CINT`, `CSNG` and `CDBL`, for the kind of that size.
pub fn convert<const SIZE: u8>(b: &mut Interpreter) -> Step<Value> {
    let number = b.parenthesised(Interpreter::number)?;
    Ok(b.converted(number, Kind::of_size(SIZE).unwrap_or(number.kind))?.into())
}

pub fn min(b: &mut Interpreter) -> Step<Value> {
    extreme(b, Ordering::Less)
}

pub fn max(b: &mut Interpreter) -> Step<Value> {
    extreme(b, Ordering::Greater)
}

fn extreme(b: &mut Interpreter, better: Ordering) -> Step<Value> {
    let mut best = b.number()?;
    while b.accept(",") {
        let other = b.number()?;
        if other.real().cmp(&best.real()) == better {
            best = other;
        }
    }
    b.expect(")")?;
    Ok(best.into())
}

/// The seed that a negative argument of `RND` stands for.
fn seed_of(argument: Number) -> Option<u32> {
    let real = argument.real();
    real.negative.then_some((real.mantissa >> 32) as u32)
}

/// `RND[(x)]`: a fraction, which is the last one again if x is 0.
pub fn rnd_fraction(b: &mut Interpreter) -> Step<Value> {
    let argument = if b.peek() == b'(' { b.parenthesised(Interpreter::number)? } else { 1.into() };
    next_fraction(b, argument)
}

pub fn next_fraction(b: &mut Interpreter, argument: Number) -> Step<Value> {
    // The seed is kept one step behind, so that the last number can be made again.
    if let Some(seed) = seed_of(argument) {
        b.state.seed = seed;
    } else if !argument.real().is_zero() {
        b.dialect.system.random(&mut b.state.seed);
    }
    let mut seed = b.state.seed;
    b.result(b.real_kind(), b.dialect.system.random(&mut seed))
}

/// `RND(n)`: a whole number from 1 to n, or a fraction if n is below 1.
pub fn rnd_range(b: &mut Interpreter) -> Step<Value> {
    let argument = b.parenthesised(Interpreter::number)?;
    b.state.seed = seed_of(argument).unwrap_or(b.state.seed);
    let (range, fraction) = (argument.real().floor(), b.dialect.system.random(&mut b.state.seed));
    if argument.real() <= Real::ZERO {
        return b.result(b.real_kind(), fraction);
    }
    // Scaling and rounding take about as long as three products.
    b.charge(3 * u32::from(b.dialect.costs.multiply[1]));
    b.result(b.real_kind(), (range * fraction).floor() + Real::ONE)
}
