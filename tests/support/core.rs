//! One running copy of the library, and a player at its controls.

use std::cell::{RefCell, RefMut};
use std::ffi::{CString, c_uint, c_void};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use libretro_rs::sys::RETRO_MEMORY_SYSTEM_RAM;

use super::exports::Exports;
use super::host::{self, CURRENT};
use super::{DiskMenu, Frame, Host, Scratch, corpus};

pub mod device {
    pub const JOYPAD: u32 = 1;
    pub const MOUSE: u32 = 2;
    pub const KEYBOARD: u32 = 3;
    pub const LIGHTGUN: u32 = 4;
    pub const ANALOG: u32 = 5;
    pub const POINTER: u32 = 6;
}

pub mod button {
    pub const B: u32 = 0;
    pub const Y: u32 = 1;
    pub const SELECT: u32 = 2;
    pub const START: u32 = 3;
    pub const UP: u32 = 4;
    pub const DOWN: u32 = 5;
    pub const LEFT: u32 = 6;
    pub const RIGHT: u32 = 7;
    pub const A: u32 = 8;
    pub const L2: u32 = 12;
    pub const R2: u32 = 13;
    pub const L3: u32 = 14;
    pub const R3: u32 = 15;
}

/// The keys that have no ASCII code.
pub mod key {
    pub const KEYPAD_0: u32 = 256;
    pub const UP: u32 = 273;
    pub const F1: u32 = 282;
    pub const SHIFT: u32 = 304;
    pub const CONTROL: u32 = 306;
}

/// The library that cargo built for these tests.
pub fn library() -> PathBuf {
    std::env::current_exe()
        .unwrap()
        .with_file_name(libloading::library_filename("tricolore_libretro"))
}

/// A frontend about to load content. Its system and save directories start empty.
pub struct Setup {
    pub host: Host,
    scratch: Scratch,
    device: c_uint,
}

impl Setup {
    pub fn new() -> Self {
        let scratch = Scratch::new();
        let [system, saves] = ["system", "saves"].map(|name| c_path(&scratch.folder(name)));
        Self {
            host: Host { system, saves, options_version: 2, ..Host::default() },
            scratch,
            device: device::JOYPAD,
        }
    }

    /// With the corpus's original ROMs.
    pub fn original() -> Self {
        Self::new().system(&corpus("system")).option("firmware", "original")
    }

    /// `name` is the key less `tricolore_`.
    pub fn option(mut self, name: &str, value: &str) -> Self {
        self.host.options.insert(format!("tricolore_{name}"), CString::new(value).unwrap());
        self
    }

    /// With the mouse in the first port.
    pub fn mouse(self) -> Self {
        Self { device: device::MOUSE, ..self }
    }

    pub fn system(mut self, folder: &Path) -> Self {
        self.host.system = c_path(folder);
        self
    }

    pub fn saves(mut self, folder: &Path) -> Self {
        self.host.saves = c_path(folder);
        self
    }

    /// Loads content that is made on the spot.
    pub fn load_bytes(self, name: &str, bytes: &[u8]) -> Core {
        let path = self.scratch.file(name, bytes);
        self.load(&path)
    }

    pub fn load(self, content: &Path) -> Core {
        let mut core = self.init();
        core.load(Some(content));
        core
    }

    pub fn load_nothing(self) -> Core {
        let mut core = self.init();
        core.load(None);
        core
    }

    /// Each core has a copy of the library to itself, as run-ahead's second instance does.
    pub fn init(self) -> Core {
        let copy = self.scratch.file("core.so", &std::fs::read(library()).unwrap());
        let callbacks = [
            ("environment", host::environment as *const c_void),
            ("video_refresh", host::video as _),
            ("audio_sample_batch", host::audio as _),
            ("input_poll", host::poll as _),
            ("input_state", host::input as _),
        ];
        let host = Rc::new(RefCell::new(self.host));
        CURRENT.set(host.clone());
        let exports = Exports::init(&copy, &callbacks);
        let mut core = Core { host, exports, _scratch: self.scratch };
        core.plug(0, self.device);
        core
    }
}

fn c_path(path: &Path) -> CString {
    CString::new(path.as_os_str().as_encoded_bytes()).unwrap()
}

pub struct Core {
    host: Rc<RefCell<Host>>,
    exports: Exports,
    _scratch: Scratch,
}

impl Core {
    /// The library, whose callbacks will now reach this core's host.
    fn exports(&self) -> &Exports {
        CURRENT.set(self.host.clone());
        &self.exports
    }

    /// An exported function, of type `F`.
    pub fn export<F: Copy>(&self, name: &str) -> F {
        self.exports().get(name)
    }

    pub fn call(&self, name: &str) {
        self.exports().call(name);
    }

    pub fn host(&self) -> RefMut<'_, Host> {
        self.host.borrow_mut()
    }

    pub fn load(&mut self, content: Option<&Path>) {
        self.exports().load_game(content.map(c_path).as_deref().map(|path| (path, &[][..])));
    }

    pub fn run(&mut self, frames: usize) {
        let run = self.export::<extern "C" fn()>("retro_run");
        (0..frames).for_each(|_| run());
    }

    /// Runs until `done`, and returns the frames that took. Fails after `most`.
    #[track_caller]
    pub fn run_until(&mut self, most: usize, mut done: impl FnMut(&Self) -> bool) -> usize {
        for frames in 1..=most {
            self.run(1);
            if done(self) {
                return frames;
            }
        }
        panic!("still waiting after {most} frames; errors: {:?}", self.host().errors);
    }

    /// Runs, and returns the left channel.
    pub fn listen(&mut self, frames: usize) -> Vec<i16> {
        let mut frame = |_| {
            self.run(1);
            self.host().sound.clone()
        };
        (0..frames).flat_map(&mut frame).collect()
    }

    pub fn frame(&self) -> Frame {
        self.host().frame.clone()
    }

    pub fn ram(&self) -> &[u8] {
        let (address, size) = self.memory();
        unsafe { std::slice::from_raw_parts(address, size) }
    }

    pub fn ram_mut(&mut self) -> &mut [u8] {
        let (address, size) = self.memory();
        unsafe { std::slice::from_raw_parts_mut(address, size) }
    }

    pub fn ram_has(&self, wanted: &[u8]) -> bool {
        self.ram().windows(wanted.len()).any(|bytes| bytes == wanted)
    }

    /// What a TO8's CPU sees from `address` on, in the fixed page at 6000-9FFF.
    pub fn to8_ram(&self, address: usize) -> &[u8] {
        &self.ram()[0x4000 + address % 0x4000..]
    }

    pub fn set_option(&mut self, name: &str, value: &str) {
        self.host().options.insert(format!("tricolore_{name}"), CString::new(value).unwrap());
        self.host().options_changed = true;
    }

    pub fn save_state(&mut self) -> Vec<u8> {
        self.exports().new_state()
    }

    #[must_use]
    pub fn load_state(&mut self, state: &[u8]) -> bool {
        self.exports().load_state(state)
    }

    pub fn disk_menu(&self) -> DiskMenu {
        CURRENT.set(self.host.clone());
        self.host().disk_menu.unwrap()
    }

    /// Ejects, chooses and inserts, as a player does in the disk menu.
    pub fn swap(&mut self, index: c_uint) {
        let menu = self.disk_menu();
        let eject = menu.set_eject_state.unwrap();
        assert!(unsafe { eject(true) && menu.set_image_index.unwrap()(index) && eject(false) });
    }

    pub fn plug(&mut self, port: c_uint, device: c_uint) {
        self.export::<extern "C" fn(c_uint, c_uint)>("retro_set_controller_port_device")(
            port, device,
        );
    }

    /// `input` is port, device, index and id.
    pub fn set(&mut self, input: [c_uint; 4], value: i16) {
        self.host().inputs.insert(input, value);
    }

    pub fn button(&mut self, port: c_uint, id: c_uint, down: bool) {
        self.set([port, device::JOYPAD, 0, id], down.into());
    }

    /// Presses and releases a button of the first pad.
    pub fn tap(&mut self, id: c_uint) {
        for down in [true, false] {
            self.button(0, id, down);
            self.run(5);
        }
    }

    /// Reports a key both ways that a frontend does. `'\0'` is no character.
    pub fn key(&mut self, code: c_uint, down: bool, character: char) {
        self.set([0, device::KEYBOARD, 0, code], down.into());
        let callback = self.host().keyboard;
        if let Some(callback) = callback {
            unsafe { callback(down, code, if down { character.into() } else { 0 }, 0) };
        }
    }

    /// Types at a brisk 6 characters a second. `\n` is Enter.
    pub fn type_text(&mut self, text: &str) {
        for character in text.replace('\n', "\r").chars() {
            let code = if character.is_ascii() { character.to_ascii_lowercase().into() } else { 0 };
            for down in [true, false] {
                self.key(code, down, character);
                self.run(4);
            }
        }
    }

    /// Checks that states of now replay picture and sound, frame by frame backwards as rewind does,
    /// and forwards in `other`, which has the same content.
    #[track_caller]
    pub fn assert_replays_in(&mut self, other: &mut Self) {
        let step = |core: &mut Self| (core.listen(1), core.frame());
        let history: Vec<_> = (0..30).map(|_| (self.save_state(), step(self))).collect();
        assert!(other.load_state(&history[0].0));
        for (number, (state, output)) in history.iter().enumerate() {
            assert!(other.save_state() == *state, "the other's state differs at frame {number}");
            assert!(step(other) == *output, "the other's output differs at frame {number}");
        }
        for (number, (state, output)) in history.iter().enumerate().rev() {
            assert!(
                self.load_state(state) && step(self) == *output,
                "rewinding differs at frame {number}"
            );
        }
    }

    fn memory(&self) -> (*mut u8, usize) {
        let address = self.export::<extern "C" fn(c_uint) -> *mut u8>("retro_get_memory_data")(
            RETRO_MEMORY_SYSTEM_RAM,
        );
        assert!(!address.is_null(), "no machine runs: {:?}", self.host().errors);
        (
            address,
            self.export::<extern "C" fn(c_uint) -> usize>("retro_get_memory_size")(
                RETRO_MEMORY_SYSTEM_RAM,
            ),
        )
    }
}

impl Drop for Core {
    /// The core turns its panics into errors, which no test may let pass.
    fn drop(&mut self) {
        self.exports().close();
        let fault =
            self.host().errors.iter().find(|error| error.contains("A fault in Tricolore")).cloned();
        assert!(fault.is_none() || std::thread::panicking(), "{fault:?}");
    }
}
