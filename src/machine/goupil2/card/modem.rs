//! The modem card: the VIA at E860, with the loudspeaker, the cassette and the acoustic coupler.
//!
//! Their pins are unknown. Ours are named in the monitor's `hardware.asm`, and only there.

use borsh::{BorshDeserialize, BorshSerialize};

use crate::chip::r6522::R6522;
use crate::firmware::goupil2::symbols;
use crate::machine::{Busy, Ports};
use crate::media::tape::{Deck, Demodulator, Pulse, goupil};
use crate::output::{FRAME_CYCLES, Speaker};

const SPEAKER: u8 = symbols::SPEAKER as u8;
const TAPE_OUT: u8 = symbols::TAPE_OUT as u8;
const TAPE_PLAY: u8 = symbols::TAPE_PLAY as u8;
const TAPE_IN: u8 = symbols::TAPE_IN as u8;
const COUPLER_OUT: u8 = symbols::COUPLER_OUT as u8;
const BREAK_OUT: u8 = symbols::BREAK_OUT as u8;
const COUPLER_IN: u8 = symbols::COUPLER_IN as u8;

#[derive(Default, BorshSerialize, BorshDeserialize)]
pub struct Modem {
    via: R6522,
    deck: Deck,
    recorder: goupil::Decoder,
    /// Counts down from a frame's length after each change of the signal to the recorder.
    recording: u32,
}

impl Modem {
    pub fn reset(&mut self) {
        self.via.reset();
    }

    pub fn rewind(&mut self) {
        self.deck = Deck::default();
    }

    pub fn read(&mut self, register: u8) -> u8 {
        self.via.read(register)
    }

    pub fn write(&mut self, register: u8, value: u8, now: u32, ports: &mut Ports) {
        let before = self.via.port_a();
        self.via.write(register, value);
        ports.speaker.set(now, self.loudness());
        if (before ^ self.via.port_a()) & TAPE_OUT != 0 {
            let microseconds = FRAME_CYCLES.saturating_sub(self.recording);
            self.recording = FRAME_CYCLES;
            if let Some(byte) =
                self.recorder.feed(Pulse { level: before & TAPE_OUT != 0, microseconds })
            {
                ports.shelf.record(byte);
            }
        }
        // With no telephone in it, the coupler hears itself.
        let sent = self.via.port_a();
        self.via.set_port_b(if sent & COUPLER_OUT != 0 { 0xFF } else { !COUPLER_IN });
        self.via.set_cb2(sent & BREAK_OUT != 0);
        // A deck that is stopped at the end of its tape winds back.
        if !self.plays() && self.deck.position() >= ports.shelf.tape().len() {
            self.rewind();
        }
    }

    pub fn advance(&mut self, mut now: u32, cycles: u32, ports: &mut Ports) {
        let end = now + cycles;
        while now < end {
            let (step, before) = (self.via.until_change().min(end - now), self.loudness());
            self.via.advance(step);
            now += step;
            if self.loudness() != before {
                ports.speaker.set(now, self.loudness());
            }
        }
        self.recording = self.recording.saturating_sub(cycles);
        if self.plays() {
            self.deck.advance(ports.shelf.tape(), goupil::modulation, cycles);
        }
        self.via.set_port_a(if self.deck.level() == Some(true) { 0xFF } else { !TAPE_IN });
    }

    pub fn irq(&self) -> bool {
        self.via.irq()
    }

    pub fn until_change(&self) -> u32 {
        self.via.until_change()
    }

    /// The coupler's earpiece is heard too, faintly.
    pub fn loudness(&self) -> i16 {
        let speaker = i16::from(self.via.port_b() & SPEAKER == 0);
        let coupler = i16::from(self.via.port_a() & COUPLER_OUT == 0);
        (6 * speaker + coupler) * (Speaker::LOUDEST / 8)
    }

    pub fn busy(&self) -> Option<Busy> {
        let moving = self.recording > 0 || self.plays() && self.deck.level().is_some();
        moving.then_some(Busy::Tape { position: self.deck.position() as u32 })
    }

    fn plays(&self) -> bool {
        self.via.port_a() & TAPE_PLAY == 0
    }
}
