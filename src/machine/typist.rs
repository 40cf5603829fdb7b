//! Presses keys one after another, at a pace that a machine's firmware can follow.

use borsh::{BorshDeserialize, BorshSerialize};

use super::{Keys, Spelling};

/// Frames for which a key is held, and then left alone.
#[derive(Clone, Copy)]
pub struct Pace {
    pub hold: u8,
    pub gap: u8,
    /// The most frames for which it stays down besides, until the machine is ready again. That is
    /// for a bare matrix, where a key that comes up between two scans is lost.
    pub wait: u8,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, BorshSerialize, BorshDeserialize)]
pub struct Typist {
    /// What is left to type, the present chord first.
    chords: Spelling,
    /// Frames since the present chord went down.
    age: u8,
    waited: u8,
}

impl Typist {
    /// Whether it has finished, the last gap included.
    pub fn is_idle(&self) -> bool {
        self.chords[0].is_empty()
    }

    pub fn start(&mut self, chords: Spelling) {
        *self = Self { chords, age: 0, waited: 0 };
    }

    /// The keys to hold in this frame. A chord waits to go down until the machine is `ready`.
    pub fn frame(&mut self, pace: Pace, ready: bool) -> Keys {
        if self.is_idle() || self.age == 0 && !ready {
            return Keys::NONE;
        } else if self.age == 1 && !ready && self.waited < pace.wait {
            self.waited += 1;
            return self.chords[0];
        }
        let keys = if self.age < pace.hold { self.chords[0] } else { Keys::NONE };
        self.age = self.age.saturating_add(1);
        if self.age >= pace.hold + pace.gap {
            self.start([self.chords[1], self.chords[2], Keys::NONE]);
        }
        keys
    }

    /// Whether the chord now down is the character's last.
    pub fn is_on_last_chord(&self) -> bool {
        self.chords[1].is_empty()
    }
}
