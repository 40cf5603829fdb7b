//! What sets one machine's BASIC apart: tables, and a few functions that reach its devices.

use super::error::{Error, Step};
use super::interpreter::Interpreter;
use super::number::{Kind, Real};
use super::value::{Text, Value};

pub struct Dialect {
    /// The keywords of tokens $80 and up. Typed text takes the first one that matches.
    pub keywords: &'static [Keyword],
    /// Those of tokens $FF $80 and up.
    pub prefixed_keywords: &'static [Keyword],
    /// Keywords of the tables that this dialect does not know when they are typed.
    pub left_out: &'static [&'static str],
    pub family: Family,
    pub layout: Layout,
    pub costs: Costs,
    /// Columns from one comma stop of `PRINT` to the next.
    pub zone: u8,
    pub system: &'static dyn System,
}

/// The two generations of the language, which differ in many small ways at once.
#[derive(Clone, Copy, PartialEq)]
pub enum Family {
    /// Five-byte reals only, cut down when a whole number is needed. Two letters of a name count,
    /// and keywords are found even inside one. A `FOR` loop runs at least once.
    Micro,
    /// Integers, singles and doubles, rounded when a whole number is needed. Long names. A `FOR`
    /// loop may be skipped. `PRINT` starts a new line rather than split an item.
    Extended,
}

impl Family {
    /// The kind of an unmarked variable.
    pub fn real(self) -> Kind {
        match self {
            Self::Micro => Kind::FiveByte,
            Self::Extended => Kind::Single,
        }
    }
}

/// Where things are in the machine's memory.
pub struct Layout {
    /// The address of each [`Pointer`](super::memory::Pointer), in order.
    pub pointers: [u16; 7],
    /// 258 bytes for the line being run from the prompt.
    pub line_buffer: u16,
    /// Set if the program and variables are in banks, beyond the CPU's addresses. Pointers then
    /// have three bytes, links are lengths, and variables grow down from the string space.
    pub banked: Option<Banked>,
}

pub struct Banked {
    /// The start of 4 KB of ordinary memory that strings may also point into.
    pub buffers: u16,
}

/// Cycles that the original spends on each piece of work, besides each keyword's own.
pub struct Costs {
    pub statement: u16,
    pub line: u16,
    pub assignment: u16,
    /// Each operand of an expression.
    pub operand: u16,
    /// Each byte of program text that is read, and each that is only passed over.
    pub byte: u16,
    pub skipped_byte: u16,
    /// Each digit of a constant: of an integer, of a real, and the extra after the point.
    pub digit: [u16; 3],
    /// Each digit of a number turned into text.
    pub printed_digit: u16,
    /// Finding a variable, and each other variable looked at on the way.
    pub variable: u16,
    pub passed_variable: u16,
    pub subscript: u16,
    /// Each line looked at in search of another.
    pub passed_line: u16,
    /// Between an integer and a real.
    pub conversion: u16,
    /// For integers, ordinary reals and doubles.
    pub add: [u16; 3],
    pub multiply: [u16; 3],
    pub divide: [u16; 3],
    /// Making a string, and each byte of it.
    pub string: u16,
    pub string_byte: u16,
    /// Each character printed, besides the ROM routine's time.
    pub character: u16,
}

/// Called with the cursor just after the keyword.
pub type Statement = fn(&mut Interpreter) -> Step;
pub type Function = fn(&mut Interpreter) -> Step<Value>;

/// The interpreter knows operators and words such as `THEN` by their names.
#[derive(Clone, Copy)]
pub struct Keyword {
    pub name: &'static str,
    pub statement: Option<Statement>,
    pub function: Option<Function>,
    pub cost: u16,
}

/// An operator, or a word that is only part of a statement.
pub const fn word(name: &'static str, cost: u16) -> Keyword {
    Keyword { name, statement: None, function: None, cost }
}

pub const fn statement(name: &'static str, run: Statement, cost: u16) -> Keyword {
    Keyword { statement: Some(run), ..word(name, cost) }
}

pub const fn function(name: &'static str, evaluate: Function, cost: u16) -> Keyword {
    Keyword { function: Some(evaluate), ..word(name, cost) }
}

pub const fn both(name: &'static str, run: Statement, evaluate: Function, cost: u16) -> Keyword {
    Keyword { function: Some(evaluate), ..statement(name, run, cost) }
}

/// The channel of the screen and the keyboard. A dialect numbers its others as it likes.
pub const CONSOLE: u8 = 0;

/// Where the next character of a channel goes. A width of 0 means lines of any length.
#[derive(Clone, Copy, borsh::BorshSerialize, borsh::BorshDeserialize)]
pub struct Column {
    pub at: u8,
    pub width: u8,
}

/// A machine's side of the interpreter. Each method is run as if inside
/// [`once`](Interpreter::once), and may make calls.
pub trait System: Sync {
    /// Lays out memory with [`Interpreter::lay_out`], and greets the user.
    fn cold_start(&self, b: &mut Interpreter) -> Step;

    /// Writes a byte to `b.channel`.
    fn put(&self, b: &mut Interpreter, byte: u8) -> Step;

    /// Ends the line on `b.channel`.
    fn new_line(&self, b: &mut Interpreter) -> Step {
        self.put(b, b'\r')
    }

    fn column(&self, b: &mut Interpreter) -> Step<Column>;

    /// Lets the user type a line, and leaves the cursor on the next. `None` is the break key.
    fn read_line(&self, b: &mut Interpreter) -> Step<Option<Text>>;

    /// The next byte of `b.channel`, which is not the console, or `None` at its end.
    fn get(&self, _: &mut Interpreter) -> Step<Option<u8>> {
        Err(Error::NOT_OPEN.into())
    }

    /// Has `get` give its last byte again.
    fn unget(&self, _: &mut Interpreter) {}

    /// Runs before each statement, to look at the keyboard and for events. True breaks the program.
    fn interrupted(&self, b: &mut Interpreter) -> Step<bool>;

    /// Runs at the start of each statement, with the cursor on it. True if it has carried it out.
    fn intercept(&self, _: &mut Interpreter) -> Step<bool> {
        Ok(false)
    }

    /// Runs at `RUN`, `NEW` and `END`, to close files and forget events.
    fn reset(&self, _: &mut Interpreter) -> Step {
        Ok(())
    }

    /// What to print for an error, or for a break if there is none, in `line` or at the prompt.
    fn message(&self, error: Option<Error>, line: Option<u16>) -> Text {
        let mut text = error.map_or(Text::new(b"BREAK"), |error| {
            Text::format(format_args!("?{} ERROR", error.names().0))
        });
        if let Some(line) = line {
            text.extend(&Text::format(format_args!(" IN {line}")));
        }
        text
    }

    /// The seed that the generator goes back to whenever the variables are cleared, if it does.
    fn first_seed(&self) -> Option<u32> {
        None
    }

    /// Moves the generator on, and gives a number between 0 and 1.
    fn random(&self, seed: &mut u32) -> Real {
        *seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        Real::from(i64::from(*seed >> 8).max(1)).scaled(-24)
    }
}
