//! Any libretro core, behind callbacks that do nothing.

use std::ffi::{CStr, CString, c_uint, c_void};
use std::path::Path;
use std::sync::Mutex;

use libretro_rs::libc;
use libretro_rs::sys::*;
use tempfile::TempDir;

use crate::exports::Exports;

/// The machine option, and the system and save directories, of the core being started.
static ANSWERS: Mutex<[&CStr; 3]> = Mutex::new([c""; 3]);

unsafe extern "C" fn environment(command: c_uint, data: *mut c_void) -> bool {
    let [machine, system, saves] = *ANSWERS.lock().unwrap();
    unsafe {
        match command {
            RETRO_ENVIRONMENT_GET_SYSTEM_DIRECTORY => *data.cast() = system.as_ptr(),
            RETRO_ENVIRONMENT_GET_SAVE_DIRECTORY => *data.cast() = saves.as_ptr(),
            RETRO_ENVIRONMENT_SET_PIXEL_FORMAT | RETRO_ENVIRONMENT_GET_INPUT_BITMASKS => {}
            RETRO_ENVIRONMENT_GET_VARIABLE => {
                let variable = &mut *data.cast::<retro_variable>();
                variable.value = match CStr::from_ptr(variable.key).to_bytes() {
                    b"tricolore_machine" => machine.as_ptr(),
                    // A peer must start the content too.
                    key if key.ends_with(b"_autorun") => c"enabled".as_ptr(),
                    _ => return false,
                };
            }
            _ => return false,
        }
    }
    true
}

extern "C" fn video(_: *const c_void, _: c_uint, _: c_uint, _: usize) {}
extern "C" fn sample(_: i16, _: i16) {}
extern "C" fn poll() {}

extern "C" fn samples(_: *const i16, count: usize) -> usize {
    count
}

extern "C" fn input(_: c_uint, _: c_uint, _: c_uint, _: c_uint) -> i16 {
    0
}

/// The processor time that `action` takes.
pub fn microseconds(action: impl FnOnce()) -> f64 {
    let now = || {
        let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
        unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) };
        time.tv_sec as f64 * 1e6 + time.tv_nsec as f64 / 1e3
    };
    let start = now();
    action();
    now() - start
}

pub struct Timed {
    run: extern "C" fn(),
    pub exports: Exports,
    _saves: TempDir,
}

impl Timed {
    /// Returns the core after `frames`, and its state then.
    pub fn start(
        library: &Path,
        content: &Path,
        machine: &str,
        system: &Path,
        frames: usize,
    ) -> (Self, Vec<u8>) {
        let lasting = |text: &[u8]| &*Box::leak(CString::new(text).unwrap().into_boxed_c_str());
        let path = |path: &Path| lasting(path.as_os_str().as_encoded_bytes());
        let saves = tempfile::tempdir().unwrap();
        *ANSWERS.lock().unwrap() = [lasting(machine.as_bytes()), path(system), path(saves.path())];
        let callbacks = [
            ("environment", environment as *const c_void),
            ("video_refresh", video as _),
            ("audio_sample", sample as _),
            ("audio_sample_batch", samples as _),
            ("input_poll", poll as _),
            ("input_state", input as _),
        ];
        let exports = Exports::init(&library.canonicalize().expect("it exists"), &callbacks);
        let bytes = std::fs::read(content).expect("the content exists").leak();
        exports.load_game(Some((path(content), bytes)));
        let mut core = Self { run: exports.get("retro_run"), exports, _saves: saves };
        (0..frames).for_each(|_| core.run());
        let state = core.exports.new_state();
        (core, state)
    }

    pub fn run(&mut self) {
        (self.run)();
    }
}

impl Drop for Timed {
    fn drop(&mut self) {
        self.exports.close();
    }
}
