//! A session as a frontend runs it, which includes frames that never happened.
//!
//! Run-ahead runs frames only to take them back, in this instance or in a second one, and netplay
//! replaces the media with another player's. None of that may reach the player's files or screen.

use std::collections::VecDeque;
use std::path::Path;

use log::Level;

use super::activity::Activity;
use super::ffi::{Files, Frontend, Purpose};
use super::loading::check_suits;
use super::options::BLANK_MEDIUM;
use super::saves::{Saves, Shelved};
use super::tray::Tray;
use crate::input::{HostInput, Remark};
use crate::machine::{Settings, StateError};
use crate::media::content::{Content, MOST_MEDIA};
use crate::media::{Digest, Medium, Slot, Unusable};
use crate::output::Picture;
use crate::session::Session;
use crate::state::States;

/// How many of our own netplay states' media are remembered: more than a rollback spans.
const REMEMBERED: usize = 256;
/// Netplay saves a state on every frame. After this many without one, it has ended.
const NETPLAY_LAPSE: u8 = 100;

pub struct Game {
    pub session: Session,
    pub tray: Tray,
    states: States,
    saves: Saves,
    activity: Activity,
    /// What to say when the built-in firmware is not enough, and whether it stands on screen.
    firmware_advice: String,
    is_advising: bool,
    has_explained_focus: bool,
    /// Whether frames are being run ahead of a state that will be loaded again.
    is_ahead: bool,
    /// Machine frames that the saves have not heard of.
    unkept_frames: u32,
    /// In netplay, checksums of the media in the states that we made ourselves.
    own_media: VecDeque<u32>,
    /// Frames for which netplay is still taken to be on.
    netplay_frames: u8,
}

impl Game {
    pub fn new(session: Session, content: Digest, saves: Saves, tray: Tray, system: &Path) -> Self {
        let firmware_advice = format!(
            "This program needs the original {} firmware. Put {} in {}, then load it again.",
            session.model.name,
            session.model.needed_roms,
            system.display()
        );
        Self {
            session,
            tray,
            states: States::new(content),
            saves,
            activity: Activity::default(),
            firmware_advice,
            is_advising: false,
            has_explained_focus: false,
            is_ahead: false,
            unkept_frames: 0,
            own_media: VecDeque::new(),
            netplay_frames: 0,
        }
    }

    pub fn become_second_instance(&mut self) {
        self.saves.store.read_only = true;
    }

    pub fn is_second_instance(&self) -> bool {
        self.saves.store.read_only
    }

    pub fn is_in_netplay(&self) -> bool {
        self.netplay_frames > 0
    }

    pub fn configure(&mut self, frontend: &Frontend, settings: &Settings) {
        self.session.configure(settings);
        match settings.get(&BLANK_MEDIUM) {
            "disk" => self.list_blank(frontend, Slot::Drive),
            "tape" => self.list_blank(frontend, Slot::Deck),
            _ => {}
        }
    }

    pub fn run(&mut self, frontend: &Frontend, input: &HostInput, draw: bool) {
        self.netplay_frames = self.netplay_frames.saturating_sub(1);
        let outcome = self.session.run(input, draw);
        let (status, notice) =
            (self.session.machine.status(), self.session.machine.ports().notice.take());
        if self.is_ahead || self.is_second_instance() {
            self.unkept_frames = outcome.machine_frames;
            return;
        }
        let shelf = &mut self.session.machine.ports().shelf;
        self.saves.keep_up(frontend, shelf, outcome.machine_frames);
        self.activity.show(frontend, status.busy, shelf.tape().len());
        notice.into_iter().for_each(|notice| frontend.tell(Level::Info, notice));
        if !std::mem::replace(&mut self.is_advising, status.needs_original_firmware)
            && self.is_advising
        {
            frontend.tell(Level::Error, &self.firmware_advice);
        }
        match outcome.remark {
            Some(Remark::Switched(text)) => frontend.tell(Level::Info, text),
            Some(Remark::KeyWasBound)
                if !std::mem::replace(&mut self.has_explained_focus, true) =>
            {
                frontend
                    .tell(Level::Info, "To type with every key, turn on Game Focus (Scroll Lock).");
            }
            _ => {}
        }
    }

    pub fn picture(&mut self) -> Picture<'_> {
        let is_needed = self.session.machine.status().needs_original_firmware;
        self.session.picture(is_needed.then_some(&self.firmware_advice))
    }

    pub fn flush(&mut self, frontend: &Frontend) {
        self.saves.flush(frontend, &self.session.machine.ports().shelf);
    }

    pub fn state_size(&self) -> usize {
        States::size(self.session.model)
    }

    pub fn save_state(&mut self, frontend: &Frontend, state: &mut [u8]) -> bool {
        if state.len() < self.state_size() {
            return false;
        }
        let purpose = frontend.purpose();
        // A frame that is saved rather than taken back did happen. Pre-emptive frames work so.
        if std::mem::replace(&mut self.is_ahead, purpose == Some(Purpose::RunAhead)) {
            self.saves.keep_up(
                frontend,
                &mut self.session.machine.ports().shelf,
                std::mem::take(&mut self.unkept_frames),
            );
        }
        self.states.save(&mut self.session, &mut self.saves.store, state);
        if purpose == Some(Purpose::Netplay) {
            self.netplay_frames = NETPLAY_LAPSE;
            let own = &mut self.own_media;
            if own.front() != Some(&self.states.media_checksum()) {
                own.push_front(self.states.media_checksum());
                own.truncate(REMEMBERED);
            }
        }
        true
    }

    pub fn load_state(&mut self, frontend: &Frontend, state: &[u8]) -> Result<(), StateError> {
        let purpose = frontend.purpose();
        // Under null drivers this is the only sign of it.
        if purpose == Some(Purpose::SecondInstance) {
            self.become_second_instance();
        }
        let is_for_good = !matches!(purpose, Some(Purpose::RunAhead | Purpose::SecondInstance));
        let shelf = &self.session.machine.ports().shelf;
        let inserted = shelf.inserted;
        if is_for_good {
            self.saves.before_load(frontend, shelf);
        }
        match self.states.load(&mut self.session, &mut self.saves.store, state) {
            Err(StateError::NeedsMedium(identity)) if self.recall_blank(frontend, identity) => {
                return self.load_state(frontend, state);
            }
            result => result?,
        }

        self.is_ahead = false;
        let shelf = &mut self.session.machine.ports().shelf;
        shelf.surfaces_mut().for_each(|surface| _ = surface.take_written());
        if shelf.inserted != inserted {
            self.tray.follow(shelf.inserted);
        }
        let changed_media = is_for_good && self.saves.after_load(shelf);
        if purpose == Some(Purpose::Netplay) {
            self.netplay_frames = NETPLAY_LAPSE;
            if changed_media && !self.own_media.contains(&self.states.media_checksum()) {
                self.saves.divert();
            }
        }
        Ok(())
    }

    /// Gives a place in the disk menu the disk or tape in a file.
    pub fn replace_medium(&mut self, place: usize, path: &Path) -> bool {
        let frontend = Frontend::get();
        let replaced = self.try_to_replace(&frontend, place, path);
        replaced.inspect_err(|cause| frontend.tell(Level::Error, &cause.0)).is_ok()
    }

    fn try_to_replace(
        &mut self,
        frontend: &Frontend,
        place: usize,
        path: &Path,
    ) -> Result<(), Unusable> {
        let (media, shelf) = (
            Content::load(&Files::of(frontend), path)?.media,
            &mut self.session.machine.ports().shelf,
        );
        media.iter().try_for_each(|found| check_suits(&found.medium, self.session.model))?;
        if media.iter().any(|found| Slot::of(&found.medium).is_none()) {
            return Err(Unusable(format!(
                "{} is no disk or tape: load it as content.",
                path.display()
            )));
        } else if place >= self.tray.count() || shelf.media.len() + media.len() > 2 * MOST_MEDIA {
            return Err(Unusable::new("The disk menu has no room for that."));
        }
        let mut place = Some(place);
        for found in media {
            let is_it = |medium: &Medium| {
                medium.label == found.medium.label && medium.identity() == found.medium.identity()
            };
            let shelved = match shelf.media.iter().position(is_it) {
                Some(index) => Shelved { index: index as u8, path: found.path },
                None => self.saves.shelve(frontend, found, shelf),
            };
            self.tray.list(shelved, place.take(), shelf);
        }
        Ok(())
    }

    fn list_blank(&mut self, frontend: &Frontend, slot: Slot) {
        let shelf = &mut self.session.machine.ports().shelf;
        if let Some(shelved) = self.saves.shelve_blank(frontend, self.session.model, slot, shelf) {
            self.tray.list(shelved, None, shelf);
        }
    }

    /// Brings back a blank medium that a state used, if that is what it needs.
    fn recall_blank(&mut self, frontend: &Frontend, identity: Digest) -> bool {
        let is_it = |&slot: &Slot| {
            (self.session.model.blank)(slot).is_some_and(|blank| blank.identity() == identity)
        };
        let slot = [Slot::Drive, Slot::Deck].into_iter().find(is_it);
        slot.map(|slot| self.list_blank(frontend, slot)).is_some()
    }
}
