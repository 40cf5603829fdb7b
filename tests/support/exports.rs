//! Any libretro core's library, from `retro_init` to `retro_deinit`. The benchmark uses it too.

use std::ffi::{CStr, c_void};
use std::path::Path;
use std::ptr::null;

use libloading::Library;
use libretro_rs::sys::retro_game_info;

pub struct Exports(Library);

impl Exports {
    /// Each callback is named as its setter is, less `retro_set_`.
    pub fn init(library: &Path, callbacks: &[(&str, *const c_void)]) -> Self {
        let exports = Self(unsafe { Library::new(library) }.expect("the library loads"));
        for &(name, callback) in callbacks {
            exports.get::<extern "C" fn(*const c_void)>(&format!("retro_set_{name}"))(callback);
        }
        exports.call("retro_init");
        exports
    }

    /// A function, of type `F`.
    pub fn get<F: Copy>(&self, name: &str) -> F {
        *unsafe { self.0.get::<F>(name) }.unwrap()
    }

    pub fn call(&self, name: &str) {
        self.get::<extern "C" fn()>(name)();
    }

    /// `content` is a path, and the file's bytes for a core that wants them.
    pub fn load_game(&self, content: Option<(&CStr, &'static [u8])>) {
        let game = content.map(|(path, bytes)| retro_game_info {
            path: path.as_ptr(),
            data: if bytes.is_empty() { null() } else { bytes.as_ptr().cast() },
            size: bytes.len() as _,
            meta: null(),
        });
        let load = self.get::<extern "C" fn(Option<&retro_game_info>) -> bool>("retro_load_game");
        assert!(load(game.as_ref()));
    }

    pub fn new_state(&self) -> Vec<u8> {
        let mut state = vec![0xAA; self.get::<extern "C" fn() -> usize>("retro_serialize_size")()];
        self.save_state(&mut state);
        state
    }

    pub fn save_state(&self, state: &mut [u8]) {
        let save = self.get::<extern "C" fn(*mut u8, usize) -> bool>("retro_serialize");
        assert!(save(state.as_mut_ptr(), state.len()));
    }

    #[must_use]
    pub fn load_state(&self, state: &[u8]) -> bool {
        let load = self.get::<extern "C" fn(*const u8, usize) -> bool>("retro_unserialize");
        load(state.as_ptr(), state.len())
    }

    pub fn close(&self) {
        self.call("retro_unload_game");
        self.call("retro_deinit");
    }
}
