//! How a statement stops anywhere, and goes on later.
//!
//! Statements are plain functions. One that needs the CPU, to run a ROM routine or to let time
//! pass, returns [`Stop::Suspended`] and is later run again *from its start*. A journal makes that
//! second run skip what is done: [`call`](Interpreter::call) gives the recorded answer,
//! [`once`](Interpreter::once) the recorded result, and [`repeat`](Interpreter::repeat) goes
//! straight to the turn it had reached. Until the journal's end is reached, writes to memory and
//! charges of time do nothing.
//!
//! So the one rule: what comes before a call, and would not give the same result a second time,
//! goes inside `once`. That means reading memory that may change meanwhile, and changing `State`.
//! Expressions are already wrapped.
//!
//! A save state may bring the journal of an earlier release, whose statement took other steps. So
//! each entry says what it is, and the statement starts working anew at the first that does not fit.

use borsh::{BorshDeserialize, BorshSerialize};

use super::error::{Error, Step, Stop, ensure};
use super::host::{Host, Registers, Request};
use super::interpreter::Interpreter;

/// Room for the operands of the longest line.
const CAPACITY: usize = 3328;
const ANSWER_SIZE: usize = 1 + size_of::<Registers>();
/// A loop lets the machine catch up once it owes this many cycles.
const SLICE: u32 = 2000;
/// The least that a turn of a loop costs, so that every loop comes to owe a slice.
const TURN_COST: u32 = 8;

/// What a journal can hold.
pub trait Data: BorshSerialize + BorshDeserialize {}

impl<T: BorshSerialize + BorshDeserialize> Data for T {}

/// How a turn of [`Interpreter::repeat`] ends.
#[derive(BorshSerialize, BorshDeserialize)]
pub enum Turn<S, T> {
    Again(S),
    Done(T),
}

/// What made an entry.
#[derive(Clone, Copy)]
enum Entry {
    Answer,
    Pause,
    Turn,
}

impl Entry {
    /// The byte before an entry of this size.
    fn label(self, size: usize) -> u8 {
        (size as u8) << 2 | self as u8
    }
}

#[derive(Clone, Copy, PartialEq, BorshSerialize, BorshDeserialize)]
enum Phase {
    Working,
    /// Once the debt is paid, the routine is called.
    Calling,
    Called,
    /// Once the debt is paid, the routine is jumped to.
    Leaving,
}

/// One piece of suspended work.
#[derive(Clone, BorshSerialize, BorshDeserialize)]
pub struct Task {
    phase: Phase,
    /// Cycles charged that have yet to pass.
    debt: u32,
    routine: u16,
    arguments: Registers,
    length: u16,
    journal: [u8; CAPACITY],
}

impl Default for Task {
    fn default() -> Self {
        Self {
            phase: Phase::Working,
            debt: 0,
            routine: 0,
            arguments: Registers::default(),
            length: 0,
            journal: [0; CAPACITY],
        }
    }
}

impl Task {
    /// Takes the answer to a call, if one was made, and says whether the work can go on.
    pub fn wake(&mut self, registers: &Registers) -> bool {
        if self.phase == Phase::Called {
            self.phase = Phase::Working;
            _ = self.append(Entry::Answer, registers); // `call` made sure of the room
        }
        self.phase == Phase::Working && self.debt == 0
    }

    /// Pays what time it can, then makes any call that was asked for.
    pub fn settle(&mut self, host: &mut dyn Host, registers: &mut Registers) -> Request {
        self.debt = self.debt.saturating_sub(host.idle(self.debt));
        let (phase, request) = match self.phase {
            Phase::Calling if self.debt == 0 => (Phase::Called, Request::Call(self.routine)),
            Phase::Leaving if self.debt == 0 => (Phase::Working, Request::Jump(self.routine)),
            _ => return Request::Continue,
        };
        self.phase = phase;
        *registers = self.arguments;
        request
    }

    /// Drops the work in hand.
    pub fn abandon(&mut self) {
        (self.phase, self.debt, self.length) = (Phase::Working, 0, 0);
    }

    fn append(&mut self, entry: Entry, value: &impl BorshSerialize) -> Step {
        let free = self.journal.get_mut(self.length.into()..).unwrap_or_default();
        let (label, mut room) = free.split_first_mut().ok_or(Error::TOO_COMPLEX)?;
        let before = room.len();
        value.serialize(&mut room).map_err(|_| Error::TOO_COMPLEX)?;
        *label = entry.label(before - room.len());
        self.length = (CAPACITY - room.len()) as u16;
        Ok(())
    }

    /// The value at `at` and the place after it, if it is such an entry.
    fn read<T: Data>(&self, at: u16, entry: Entry) -> Option<(T, u16)> {
        let (&label, mut rest) = self.journal.get(at.into()..self.length.into())?.split_first()?;
        let before = rest.len();
        let value = T::deserialize(&mut rest).ok()?;
        (label == entry.label(before - rest.len()))
            .then(|| (value, self.length - rest.len() as u16))
    }
}

impl Interpreter<'_> {
    /// Whether this run is still going over what an earlier one did.
    pub fn replaying(&self) -> bool {
        self.replayed < self.task.length
    }

    /// Makes the machine spend `cycles` more on this statement.
    pub fn charge(&mut self, cycles: impl Into<u32>) {
        if !self.replaying() {
            self.task.debt = self.task.debt.saturating_add(cycles.into());
        }
    }

    /// Runs a subroutine on the emulated CPU, and gives the registers that it returns with.
    pub fn call(&mut self, routine: u16, arguments: Registers) -> Step<Registers> {
        if let Some(answer) = self.recall(Entry::Answer) {
            return Ok(answer);
        }
        ensure(usize::from(self.task.length) + ANSWER_SIZE <= CAPACITY, Error::TOO_COMPLEX)?;
        (self.task.phase, self.task.routine) = (Phase::Calling, routine);
        self.task.arguments = arguments;
        Err(Stop::Suspended)
    }

    /// Ends the work with a jump to machine code.
    pub fn leave<T>(&mut self, address: u16, registers: Registers) -> Step<T> {
        self.forget(0);
        (self.task.phase, self.task.routine) = (Phase::Leaving, address);
        self.task.arguments = registers;
        Err(Stop::Suspended)
    }

    /// Lets the time charged so far pass before going on.
    pub fn pause(&mut self) -> Step {
        if let Some(()) = self.recall(Entry::Pause) {
            return Ok(());
        }
        self.record(Entry::Pause, &())?;
        Err(Stop::Suspended)
    }

    /// Pauses if much time is owed. For work that may be long without being a loop.
    pub(super) fn pause_if_late(&mut self) -> Step {
        let late = self.once(|b| Ok(b.task.debt > SLICE))?;
        if late { self.pause() } else { Ok(()) }
    }

    /// Does `work` to its end once, however often the statement is run again.
    pub fn once<T: Data>(&mut self, work: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        let mark = self.replayed;
        if let Turn::Done(result) = self.open(())? {
            return Ok(result);
        }
        let result = work(self)?;
        self.close(mark, &Turn::<(), _>::Done(&result))?;
        Ok(result)
    }

    /// As `once`, but hands an error to the caller instead of ending the statement.
    pub fn attempt<T: Data>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Step<T>,
    ) -> Step<Result<T, Error>> {
        self.once(|b| match work(b) {
            Err(Stop::Error(error)) => Ok(Err(error)),
            other => other.map(Ok),
        })
    }

    /// A loop of any length. Each turn gets what the last one left, and is done once.
    pub fn repeat<S: Data, T: Data>(
        &mut self,
        first: S,
        mut body: impl FnMut(&mut Self, S) -> Step<Turn<S, T>>,
    ) -> Step<T> {
        let mark = self.replayed;
        let mut turn = self.open(first)?;
        loop {
            turn = match turn {
                Turn::Again(carried) => body(self, carried)?,
                Turn::Done(result) => return Ok(result),
            };
            self.close(mark, &turn)?;
            if let Turn::Again(_) = turn {
                self.charge(TURN_COST);
                if self.task.debt > SLICE {
                    return Err(Stop::Suspended);
                }
            }
        }
    }

    /// Repeats `body` for as long as it gives true.
    pub fn repeat_while(&mut self, mut body: impl FnMut(&mut Self) -> Step<bool>) -> Step {
        self.repeat((), |b, ()| Ok(if body(b)? { Turn::Again(()) } else { Turn::Done(()) }))
    }

    /// Repeats `body` for each number below `count`.
    pub fn each(&mut self, count: usize, mut body: impl FnMut(&mut Self, usize) -> Step) -> Step {
        self.repeat(0u32, |b, index| {
            if index as usize >= count {
                return Ok(Turn::Done(()));
            }
            body(b, index as usize)?;
            Ok(Turn::Again(index + 1))
        })
    }

    /// Begins an entry, or finds how far it had got.
    fn open<S: Data, T: Data>(&mut self, first: S) -> Step<Turn<S, T>> {
        if let Some((cursor, turn)) = self.recall(Entry::Turn) {
            self.cursor = cursor;
            return Ok(turn);
        }
        let turn = Turn::Again(first);
        self.close(self.replayed, &turn)?;
        Ok(turn)
    }

    /// Replaces the entry at `mark`, and those made inside it.
    fn close(&mut self, mark: u16, turn: &impl BorshSerialize) -> Step {
        self.forget(mark);
        self.record(Entry::Turn, &(self.cursor, turn))
    }

    pub(super) fn forget(&mut self, mark: u16) {
        (self.task.length, self.replayed) = (mark, mark);
    }

    fn record(&mut self, entry: Entry, value: &impl BorshSerialize) -> Step {
        self.task.append(entry, value)?;
        self.replayed = self.task.length;
        Ok(())
    }

    /// The next entry, if there is one and it fits. Otherwise the journal ends here.
    fn recall<T: Data>(&mut self, entry: Entry) -> Option<T> {
        let Some((value, end)) = self.task.read(self.replayed, entry) else {
            self.forget(self.replayed);
            return None;
        };
        self.replayed = end;
        Some(value)
    }
}
