//! The statements and functions that need nothing of a particular machine. A dialect's tables pick
//! from these, and add its own.

pub mod command;
pub mod data;
pub mod flow;
pub mod input;
pub mod loops;
pub mod maths;
pub mod print;
mod renumber;
pub mod text;
pub mod user;
pub mod using;
