//! The interpreter's main loop: the prompt, one statement after another, and errors.

use borsh::{BorshDeserialize, BorshSerialize};

use super::dialect::{CONSOLE, Dialect, Family};
use super::error::{Error, Step, Stop, ensure};
use super::host::{Host, Registers};
use super::journal::Task;
use super::keyword::data;
use super::number::Kind;
use super::value::Text;

/// A place in the program, or in the line typed at the prompt.
#[derive(Clone, Copy, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Place {
    pub offset: u32,
    pub line: u16,
}

impl Place {
    /// The line number of what is typed at the prompt.
    pub const DIRECT: u16 = 0xFFFF;
    pub const NOWHERE: Self = Self { offset: 0, line: 0 };

    pub fn is_direct(self) -> bool {
        self.line == Self::DIRECT
    }
}

/// What the next step is.
#[derive(Clone, Copy, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum Mode {
    #[default]
    Cold,
    Warm,
    /// Say `OK`.
    Ready,
    /// Take a line from the user.
    Edit,
    Run,
    /// Say where the program was stopped.
    Break,
    /// Say which error stopped it.
    Failed,
}

/// What lasts from one statement to the next, besides the machine's memory.
#[derive(Clone, Default, BorshSerialize, BorshDeserialize)]
pub struct State {
    pub mode: Mode,
    /// The separator before the statement in hand.
    pub statement: Place,
    /// Where `CONT` goes.
    pub continuation: Place,
    /// Where `READ` has got to.
    pub data: Place,
    /// The CPU's stack starts below the frames of loops and subroutines, which lie between these.
    pub stack: u16,
    pub stack_base: u16,
    /// With variables in banks, the stack stays in ordinary memory and may grow down to here.
    pub stack_floor: u16,
    /// The line that `ON ERROR` named, or 0.
    pub handler: u16,
    pub handling: bool,
    pub error: Error,
    pub error_line: u16,
    /// The statement that `RESUME` goes back to.
    pub failed: Place,
    /// For each initial, the size of the kind that `DEFINT` and the like gave it, or 0.
    pub letter_kinds: [u8; 26],
    /// The bytes of simple variables, then of arrays, that `COMMON` made and `CHAIN` keeps.
    pub common: [u32; 2],
    /// The line that a point stands for: the last one typed, listed or in error.
    pub current_line: u16,
    pub seed: u32,
    /// A key that the test for the break key took, and `INKEY$` has yet to see; or 0.
    pub key: u8,
    pub tracing: bool,
    /// The program came from a protected file, and may not be looked at.
    pub protected: bool,
    /// The next line number that `AUTO` offers, and its step; 0 when it is off.
    pub auto_line: u16,
    pub auto_step: u16,
}

/// The interpreter at work, for the length of one host call.
pub struct Interpreter<'a> {
    pub dialect: &'static Dialect,
    pub state: &'a mut State,
    /// The CPU's registers at the host call: the base for the arguments of a call.
    pub registers: Registers,
    /// The next byte of program text.
    pub cursor: Place,
    /// Where `PRINT` and `INPUT` go. Each statement starts with the console.
    pub channel: u8,
    pub(super) host: &'a mut dyn Host,
    pub(super) task: &'a mut Task,
    /// How much of the journal this run has gone over.
    pub(super) replayed: u16,
    pub(super) missing: Option<&'static str>,
    depth: u8,
}

/// Deeper than any line can nest without a function that calls itself.
const DEEPEST: u8 = 64;

impl<'a> Interpreter<'a> {
    pub(super) fn new(
        dialect: &'static Dialect,
        state: &'a mut State,
        task: &'a mut Task,
        host: &'a mut dyn Host,
        registers: Registers,
    ) -> Self {
        let (cursor, channel) = (state.statement, CONSOLE);
        Self {
            dialect,
            state,
            registers,
            cursor,
            channel,
            host,
            task,
            replayed: 0,
            missing: None,
            depth: 0,
        }
    }

    /// Takes one step, or as much of it as can be done now. Names any feature found missing.
    pub(super) fn run(mut self) -> Option<&'static str> {
        match self.step() {
            Err(Stop::Suspended) => return self.missing,
            Err(Stop::Error(error)) => self.fail(error),
            Ok(()) => self.forget(0),
        }
        self.state.statement = self.cursor;
        self.missing
    }

    fn step(&mut self) -> Step {
        let system = self.dialect.system;
        match self.state.mode {
            Mode::Run => return self.next_statement(),
            Mode::Edit => return self.edit(),
            Mode::Cold => {
                self.cursor.line = Place::DIRECT;
                system.cold_start(self)?;
                if self.state.mode == Mode::Run {
                    return Ok(());
                }
            }
            Mode::Warm => self.state.stack = self.state.stack_base,
            Mode::Break => self.report(None)?,
            Mode::Failed => self.report(Some(self.state.error))?,
            Mode::Ready => {
                self.fresh_line()?;
                self.print_line(b"OK")?;
                self.state.mode = Mode::Edit;
                return Ok(());
            }
        }
        self.state.mode = Mode::Ready;
        Ok(())
    }

    fn report(&mut self, error: Option<Error>) -> Step {
        let line = (!self.cursor.is_direct()).then_some(self.cursor.line);
        if error.is_none() {
            self.new_line()?;
        } else {
            self.fresh_line()?;
        }
        self.print_line(&self.dialect.system.message(error, line))
    }

    fn fail(&mut self, error: Error) {
        self.forget(0);
        let trapped =
            self.state.mode == Mode::Run && self.state.handler != 0 && !self.state.handling;
        self.state.error = error;
        self.state.error_line = self.cursor.line;
        self.state.failed = self.state.statement;
        self.state.handling = trapped && self.go_to(self.state.handler).is_ok();
        if self.state.handling {
            return;
        }
        let state = &mut *self.state;
        (state.mode, state.auto_step) = (Mode::Failed, 0);
        if self.dialect.family == Family::Micro {
            (state.continuation, state.stack) = (Place::NOWHERE, state.stack_base);
        } else if !self.cursor.is_direct() {
            // `CONT` tries the statement again.
            (state.continuation, state.current_line) = (state.failed, state.error_line);
        }
    }

    /// Takes a line from the user, and stores it or starts to run it.
    fn edit(&mut self) -> Step {
        self.cursor.line = Place::DIRECT;
        let (offered, step) = (self.state.auto_line, self.state.auto_step);
        let offer = Text::format(format_args!("{offered} "));
        if step != 0 {
            if self.once(|b| Ok(b.find_line(offered).is_ok()))? {
                self.print_line(b"This line exists")?;
            }
            self.print(&offer)?;
        }
        let Some(typed) = self.once(|b| b.dialect.system.read_line(b))? else {
            self.state.auto_step = 0;
            return Ok(());
        };
        if step != 0 && typed.trim_ascii() == offer.trim_ascii() {
            self.state.auto_line = offered.saturating_add(step); // the line is left as it is
        } else if let Some(number) = self.enter_line(&typed)? {
            (self.state.current_line, self.state.auto_line) = (number, number.saturating_add(step));
        } else if !typed.trim_ascii().is_empty() {
            self.state.auto_step = 0;
            self.run_line(&typed);
        }
        Ok(())
    }

    /// Goes on with `typed`, as if it came from the prompt.
    pub fn run_line(&mut self, typed: &[u8]) {
        let buffer = self.dialect.layout.line_buffer.into();
        let tokens = self.dialect.tokenise(typed);
        self.store_all(buffer, b":".iter().chain(&*tokens).chain(&[0]).copied());
        self.cursor = Place { offset: buffer, line: Place::DIRECT };
        self.state.mode = Mode::Run;
    }

    fn next_statement(&mut self) -> Step {
        if self.once(|b| b.dialect.system.interrupted(b))? {
            self.stop(Mode::Break);
            if self.peek() == 0 {
                self.next_line(); // the message names the line that was to run
            }
            return Ok(());
        }
        if !self.once(Self::pass_separator)? {
            ensure(!self.state.handling || self.cursor.is_direct(), Error::NO_RESUME)?;
            self.stop(Mode::Ready);
            return Ok(());
        }
        self.statement()?;
        ensure(self.state.mode != Mode::Run || self.at_end(), Error::SYNTAX)
    }

    /// Moves to the start of a statement, unless the text has ended.
    fn pass_separator(&mut self) -> Step<bool> {
        self.charge(self.dialect.costs.statement);
        match self.peek() {
            b':' => self.advance(1),
            0 if !self.next_line() => return Ok(false),
            0 => {
                self.charge(self.dialect.costs.line);
                if self.state.tracing {
                    self.print(&Text::format(format_args!("[{}]", self.cursor.line)))?;
                }
            }
            _ => {}
        }
        Ok(true)
    }

    /// Runs the statement at the cursor.
    pub fn statement(&mut self) -> Step {
        if self.once(|b| b.dialect.system.intercept(b))? {
            return Ok(());
        }
        // Recorded, because the statement may load something over its own text.
        let (first, token) = self.once(|b| Ok((b.peek(), b.take_token())))?;
        match token.and_then(|token| self.dialect.keyword(token)) {
            Some(keyword) => {
                self.charge(keyword.cost);
                self.nested(keyword.statement.ok_or(Error::SYNTAX)?)
            }
            None if matches!(first, 0 | b':') => Ok(()),
            None => data::assign(self),
        }
    }

    /// Leaves the program for the prompt, by way of `mode`. `CONT` comes back to the cursor.
    pub fn stop(&mut self, mode: Mode) {
        if !self.cursor.is_direct() {
            self.state.continuation = self.cursor;
        }
        self.state.mode = mode;
    }

    /// Breaks the program so that `CONT` runs the statement in hand again.
    pub fn break_statement(&mut self) {
        let line = self.cursor.line;
        self.cursor = self.state.statement;
        self.stop(Mode::Break);
        self.cursor.line = line;
    }

    /// Fails, and has the user told that `feature` needs the original firmware.
    pub fn lacks<T>(&mut self, feature: &'static str) -> Step<T> {
        self.missing = Some(feature);
        Err(Error::ILLEGAL_ARGUMENT.into())
    }

    /// Runs `work` one level deeper, so that a program cannot exhaust the host's stack.
    pub(super) fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        ensure(self.depth < DEEPEST, Error::OUT_OF_MEMORY)?;
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }

    /// The kind of this dialect's ordinary reals.
    pub fn real_kind(&self) -> Kind {
        self.dialect.family.real()
    }
}
