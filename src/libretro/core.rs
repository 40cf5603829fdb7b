//! The core's life between `retro_init` and `retro_deinit`: a game, or a page that says why not.

use std::path::Path;

use libretro_rs::sys::{retro_system_av_info, retro_system_timing};
use log::Level;

use super::ffi::{Frontend, Poller, Purpose, offer_devices, offer_disk_menu};
use super::game::Game;
use super::screen::{Screen, Shape};
use super::{loading, options};
use crate::machine::MODELS;
use crate::output::{CYCLES_PER_SECOND, FRAME_CYCLES, SAMPLE_RATE, Samples, Synth};
use crate::overlay::Canvas;

pub struct Core {
    poller: Poller,
    /// The disk that the frontend remembers for the content to come.
    pub initial_medium: Option<(usize, String)>,
    game: Option<Game>,
    /// Shown instead of the game. Launchers close the frontend when a load fails, so a load that
    /// cannot succeed ends here.
    page: Option<Page>,
    has_run: bool,
    has_copy: bool,
    /// Null drivers never ask for a picture, yet take screenshots.
    has_wanted_video: bool,
    screen: Screen,
}

struct Page {
    canvas: Canvas,
    /// Frontends keep time by sound, so a page makes silence.
    synth: Synth,
    samples: Samples,
}

impl Core {
    pub fn new(frontend: &Frontend) -> Self {
        let poller = Poller::new(frontend);
        Self {
            poller,
            initial_medium: None,
            game: None,
            page: None,
            has_run: false,
            has_copy: false,
            has_wanted_video: false,
            screen: Screen::default(),
        }
    }

    pub fn game(&mut self) -> Option<&mut Game> {
        self.game.as_mut()
    }

    pub fn is_loaded(&self) -> bool {
        self.game.is_some() || self.page.is_some()
    }

    pub fn load(&mut self, path: Option<&Path>) {
        self.unload();
        let frontend = Frontend::get();
        self.screen.agree_on_pixels(&frontend);
        let settings = options::read(&frontend);
        match loading::load(&frontend, path, &settings, self.initial_medium.take()) {
            Ok(mut game) => {
                game.configure(&frontend, &settings);
                options::show_those_of(&frontend, game.session.model);
                offer_devices(&frontend, game.session.model);
                self.poller.describe(&frontend, game.session.model, &game.session.controls);
                self.game = Some(game);
            }
            Err(cause) => self.show_page("Tricolore cannot start this", &cause.0),
        }
    }

    pub fn unload(&mut self) {
        if let Some(mut game) = self.game.take() {
            game.flush(&Frontend::get());
        }
        (self.page, self.has_run, self.has_copy, self.has_wanted_video) = Default::default();
    }

    /// After a panic. The game stays, so that its RAM does, and a restart or a state can revive it.
    pub fn recover(&mut self, cause: &str) {
        let text = format!(
            "A fault in Tricolore stopped the machine ({cause}). Restart it or load a state, and please report this."
        );
        self.show_page("Internal error", &text);
        self.game.iter_mut().for_each(|game| game.flush(&Frontend::get()));
    }

    pub fn plug(&mut self, port: u32, device: u32) {
        self.poller.plug(port, device);
        if let Some(game) = self.game.as_ref().filter(|game| !game.is_second_instance()) {
            self.poller.describe(&Frontend::get(), game.session.model, &game.session.controls);
        }
    }

    pub fn reset(&mut self) {
        if let Some(game) = &mut self.game {
            game.session.restart(&options::read(&Frontend::get()));
            self.page = None;
        }
    }

    pub fn av_info(&mut self) -> retro_system_av_info {
        let unloaded = Canvas::plain(Canvas::PAGE_SIZE.0, Canvas::PAGE_SIZE.1, 0);
        let picture =
            self.game.as_ref().map_or(unloaded.picture(), |game| game.session.bare_picture());
        let fps = f64::from(CYCLES_PER_SECOND) / f64::from(FRAME_CYCLES);
        retro_system_av_info {
            geometry: self.screen.announce(Shape::of(&picture)),
            timing: retro_system_timing { fps, sample_rate: SAMPLE_RATE.into() },
        }
    }

    pub fn run(&mut self) {
        let frontend = Frontend::get();
        let wanted = frontend.wanted();
        self.has_wanted_video |= wanted.video;
        let (picture, bare_shape) = match (&mut self.page, &mut self.game) {
            (None, None) => return,
            (Some(page), _) => {
                self.poller.poll(&frontend, MODELS[0], false);
                page.synth.play(&[], &mut page.samples);
                frontend.play(page.samples.pairs());
                (page.canvas.picture(), Shape::of(&page.canvas.picture()))
            }
            (None, Some(game)) => {
                if wanted.is_second_instance {
                    game.become_second_instance();
                }
                if game.is_second_instance() {
                    self.poller.leave_keyboard();
                } else if !self.has_run {
                    self.poller.claim_keyboard(&frontend);
                    offer_disk_menu(&frontend);
                }
                self.has_run = true;
                if frontend.options_changed() {
                    game.configure(&frontend, &options::read(&frontend));
                    if !game.is_second_instance() {
                        self.poller.describe(&frontend, game.session.model, &game.session.controls);
                    }
                }
                let input = self.poller.poll(&frontend, game.session.model, game.is_in_netplay());
                game.run(&frontend, input, wanted.video || !self.has_wanted_video);
                frontend.play(game.session.sound().pairs());
                let bare_shape = Shape::of(&game.session.bare_picture());
                (game.picture(), bare_shape)
            }
        };
        self.screen.show(&frontend, &picture, bare_shape);
    }

    pub fn save_state(&mut self, state: &mut [u8]) -> bool {
        let frontend = Frontend::get();
        // Run-ahead's copy of the core took the disk menu as it started.
        if !self.has_copy && frontend.purpose() == Some(Purpose::SecondInstance) {
            self.has_copy = true;
            offer_disk_menu(&frontend);
        }
        self.game.as_mut().is_some_and(|game| game.save_state(&frontend, state))
    }

    pub fn load_state(&mut self, state: &[u8]) -> bool {
        let (frontend, Some(game)) = (Frontend::get(), &mut self.game) else { return false };
        match game.load_state(&frontend, state) {
            Ok(()) => self.page = None,
            Err(cause) => {
                frontend.tell(Level::Error, &format!("This state cannot be loaded: {cause}."));
                return false;
            }
        }
        true
    }

    fn show_page(&mut self, title: &str, text: &str) {
        Frontend::get().tell(Level::Error, text);
        self.page = Some(Page {
            canvas: Canvas::page(title, text),
            synth: Synth::default(),
            samples: Samples::default(),
        });
    }
}
