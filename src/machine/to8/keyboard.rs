//! The keyboard's own processor, an EF6804, as the 6809 sees it: a pulse protocol on CP1 and P5.
//!
//! To send a key it pulls CP1 low and waits. Once P5 goes low it sends nine high pulses, short for 0
//! and long for 1: CNT, SHIFT, then the key's number. If P5 goes low unprompted, the time that it
//! stays low is a command. Releases are not sent; they show only on a line that says "a key is down".
//!
//! Its program has never been dumped. The gaps between pulses are our choice, within what the
//! firmware tolerates. So is waiting without end for an answer, and sending SHIFT, which types
//! nothing, for as long as P5 stays low: TO7 games lower it by accident, and the firmware, which
//! takes the reply for a key, must be given one.

use borsh::{BorshDeserialize, BorshSerialize};

use super::layout::{CAPS_LOCK, CONTROL, LOWER_CASE, MATRIX, SHIFT, is_letter};
use crate::machine::{Key, Keys};
use crate::output::FRAME_CYCLES;

/// Times in cycles.
const ZERO: u32 = 38;
const ONE: u32 = 56;
const BETWEEN_PULSES: u32 = 90;
const REACTION: u32 = 100;
/// Between two codes: long enough for the firmware to finish with the first.
const REST: u32 = 3000;
const LONG_REST: u32 = 50_000;
const FIRST_REPEAT: u32 = 800_000;
const REPEAT: u32 = 70_000;
/// A command of 670 cycles initialises, 1,300 locks capitals and 1,900 unlocks them.
const LONGEST_INITIALISE: u32 = 1000;
const LONGEST_LOCK: u32 = 1600;
const LONGEST_COMMAND: u32 = 2500;

const BITS: u8 = 9;
const SHIFT_BIT: u16 = 0x80;
const CONTROL_BIT: u16 = 0x100;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, BorshSerialize, BorshDeserialize)]
enum Phase {
    #[default]
    Idle,
    Resting,
    /// CP1 is low, and P5 not yet.
    Calling,
    BeforePulse,
    Pulse,
    /// All is sent, and P5 is still low.
    Sent,
    BeforeCommand,
    Command,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, BorshSerialize, BorshDeserialize)]
pub struct Keyboard {
    held: Keys,
    /// Keys pressed and not yet sent.
    unsent: Keys,
    /// All that was held at the last press, since its code may go out after the keys are up.
    chord: Keys,
    /// The last key pressed, and the cycles until it repeats.
    last: Key,
    until_repeat: u32,
    small_letters: bool,
    /// Whether capitals were unlocked for a typed letter rather than by the player.
    unlocked_for_typing: bool,
    phase: Phase,
    /// Cycles until the phase ends by itself; 0 if it never does.
    left: u32,
    code: u16,
    bits_left: u8,
    acknowledged: bool,
    /// Counts the "initialise" commands, by which autostart recognises the start menu.
    pub initialisations: u8,
}

impl Keyboard {
    /// Gives the keys held during the frame that begins.
    pub fn scan(&mut self, keys: Keys) {
        let pressed = Keys(keys.without(self.held).0 & MATRIX.0);
        self.held = keys;
        self.until_repeat = self.until_repeat.saturating_sub(FRAME_CYCLES);
        if let Some(key) = pressed.first() {
            (self.last, self.until_repeat) = (key, FIRST_REPEAT);
            (self.unsent, self.chord) = (self.unsent | pressed, keys);
        } else if self.until_repeat == 0 && keys.has(self.last) && self.last != CAPS_LOCK {
            self.until_repeat = REPEAT;
            (self.unsent, self.chord) = (self.unsent.with(self.last), keys);
        }
        // A call that nobody answered gives way, with a fresh edge for whoever cleared the flag.
        if !self.unsent.is_empty() && matches!(self.phase, Phase::Idle | Phase::Calling) {
            self.enter(Phase::Resting, REACTION);
        }
    }

    pub fn any_key_down(&self) -> bool {
        self.held.0 & MATRIX.0 != 0
    }

    pub fn is_idle(&self) -> bool {
        self.unsent.is_empty()
            && (self.acknowledged || matches!(self.phase, Phase::Idle | Phase::Resting))
    }

    /// The level of CP1.
    pub fn data(&self) -> bool {
        matches!(self.phase, Phase::Idle | Phase::Resting | Phase::Pulse | Phase::BeforeCommand)
    }

    pub fn is_acknowledged(&self) -> bool {
        self.acknowledged
    }

    /// Follows P5, which is low to acknowledge.
    pub fn acknowledge(&mut self, low: bool) {
        if low == std::mem::replace(&mut self.acknowledged, low) {
            return;
        }
        match (low, self.phase) {
            (true, Phase::Calling) => self.enter(Phase::BeforePulse, REACTION),
            (true, _) => self.enter(Phase::BeforeCommand, REACTION),
            (false, Phase::Command) => {
                let length = LONGEST_COMMAND.saturating_sub(self.left);
                (self.small_letters, self.unlocked_for_typing) = (length > LONGEST_LOCK, false);
                self.initialisations =
                    self.initialisations.wrapping_add((length < LONGEST_INITIALISE).into());
                self.enter(Phase::Resting, REST);
            }
            (false, _) => self.enter(Phase::Resting, REST),
        }
    }

    pub fn until_event(&self) -> Option<u32> {
        (self.left > 0).then_some(self.left)
    }

    /// Must stop at [`Self::until_event`].
    pub fn advance(&mut self, cycles: u32) {
        if self.left > cycles {
            self.left -= cycles;
        } else if self.left > 0 {
            self.end_phase();
        }
    }

    fn end_phase(&mut self) {
        match self.phase {
            Phase::BeforePulse => {
                self.bits_left = self.bits_left.saturating_sub(1) % BITS;
                self.enter(
                    Phase::Pulse,
                    if self.code >> self.bits_left & 1 != 0 { ONE } else { ZERO },
                );
            }
            Phase::Pulse if self.bits_left > 0 => self.enter(Phase::BeforePulse, BETWEEN_PULSES),
            Phase::Pulse => self.enter(Phase::Sent, LONGEST_COMMAND),
            Phase::BeforeCommand => self.enter(Phase::Command, LONGEST_COMMAND),
            Phase::Sent => self.enter(Phase::Resting, LONG_REST),
            Phase::Idle | Phase::Resting | Phase::Calling | Phase::Command => {
                match self.next_code() {
                    Some(code) => {
                        (self.code, self.bits_left) = (code, BITS);
                        if self.acknowledged {
                            self.enter(Phase::BeforePulse, REACTION);
                        } else {
                            self.enter(Phase::Calling, 0);
                        }
                    }
                    None => self.enter(Phase::Idle, 0),
                }
            }
        }
    }

    /// The firmware, not the keyboard, makes the capitals. So a letter that is typed in lower case
    /// has CAPS LOCK pressed before it, and the next one that is not has it pressed again.
    fn next_code(&mut self) -> Option<u16> {
        // CAPS LOCK never gives way, or the firmware and the keyboard would disagree from then on.
        if self.bits_left == BITS && self.code & !SHIFT_BIT == u16::from(CAPS_LOCK) {
            return Some(self.caps_lock_code());
        }
        let key = self.unsent.first().or(self.acknowledged.then_some(SHIFT))?;
        let chord = if self.unsent.is_empty() { self.held } else { self.chord };
        let wants_small = chord.has(LOWER_CASE);
        let wrong_case = if wants_small { !self.small_letters } else { self.unlocked_for_typing };
        if key != CAPS_LOCK && is_letter(key) && wrong_case {
            (self.small_letters, self.unlocked_for_typing) = (wants_small, wants_small);
            return Some(self.caps_lock_code());
        }
        self.unsent = self.unsent.without(Keys::of(key));
        if key == CAPS_LOCK {
            (self.small_letters, self.unlocked_for_typing) = (!self.small_letters, false);
            return Some(self.caps_lock_code());
        }
        let modifier = |key, bit| if chord.has(key) { bit } else { 0 };
        Some(u16::from(key) | modifier(SHIFT, SHIFT_BIT) | modifier(CONTROL, CONTROL_BIT))
    }

    fn caps_lock_code(&self) -> u16 {
        u16::from(CAPS_LOCK) | if self.small_letters { 0 } else { SHIFT_BIT }
    }

    fn enter(&mut self, phase: Phase, cycles: u32) {
        (self.phase, self.left) = (phase, cycles);
    }
}
