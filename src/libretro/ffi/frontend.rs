//! The frontend's callbacks, and the environment calls that the core makes.

use std::ffi::{CStr, c_char, c_int, c_uint};
use std::path::PathBuf;
use std::ptr::{from_mut, null};
use std::sync::Mutex;

use libretro_rs::sys::*;
use log::Level;

use super::{c_text, lock, path_from};

/// Newer than the bindings.
const GET_SAVESTATE_CONTEXT: c_uint = 72 | RETRO_ENVIRONMENT_EXPERIMENTAL;

/// The callbacks may be set in any order, and again at any time.
pub(super) static FRONTEND: Mutex<Frontend> =
    Mutex::new(Frontend { environment: None, video: None, audio: None, poll: None, input: None });

#[derive(Clone, Copy)]
pub struct Frontend {
    pub(super) environment: retro_environment_t,
    pub(super) video: retro_video_refresh_t,
    pub(super) audio: retro_audio_sample_batch_t,
    pub(super) poll: retro_input_poll_t,
    pub(super) input: retro_input_state_t,
}

/// What a state is being saved or loaded for. Rewind cannot be told from the player.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Player,
    RunAhead,
    SecondInstance,
    Netplay,
}

/// What the frontend wants of this frame.
#[derive(Clone, Copy)]
pub struct Wanted {
    pub video: bool,
    /// This is run-ahead's copy of the core, which must leave no trace.
    pub is_second_instance: bool,
}

impl Frontend {
    pub fn get() -> Self {
        *lock(&FRONTEND)
    }

    /// # Safety
    /// `T` is what `libretro.h` gives for `command`, and any pointers in it are valid.
    pub(super) unsafe fn call<T>(&self, command: c_uint, data: &mut T) -> bool {
        self.environment.is_some_and(|call| unsafe { call(command, from_mut(data).cast()) })
    }

    /// # Safety
    /// As for [`Self::call`].
    pub(super) unsafe fn ask<T>(&self, command: c_uint, mut answer: T) -> Option<T> {
        unsafe { self.call(command, &mut answer) }.then_some(answer)
    }

    /// # Safety
    /// As for [`Self::call`], and the list ends as `command` requires.
    pub(super) unsafe fn call_with_list<T>(&self, command: c_uint, list: &mut [T]) {
        if let Some(call) = self.environment {
            unsafe { call(command, list.as_mut_ptr().cast()) };
        }
    }

    pub fn system_directory(&self) -> Option<PathBuf> {
        unsafe { path_from(self.ask(RETRO_ENVIRONMENT_GET_SYSTEM_DIRECTORY, null())?) }
    }

    pub fn save_directory(&self) -> Option<PathBuf> {
        unsafe { path_from(self.ask(RETRO_ENVIRONMENT_GET_SAVE_DIRECTORY, null())?) }
    }

    pub fn accepts_xrgb8888(&self) -> bool {
        unsafe {
            self.call(RETRO_ENVIRONMENT_SET_PIXEL_FORMAT, &mut {
                retro_pixel_format_RETRO_PIXEL_FORMAT_XRGB8888
            })
        }
    }

    pub fn option(&self, key: &str) -> Option<String> {
        let key = c_text(key);
        let value = unsafe {
            self.ask(
                RETRO_ENVIRONMENT_GET_VARIABLE,
                retro_variable { key: key.as_ptr(), value: null() },
            )
        }?
        .value;
        (!value.is_null()).then(|| unsafe { CStr::from_ptr(value) }.to_string_lossy().into())
    }

    pub fn options_changed(&self) -> bool {
        unsafe { self.ask(RETRO_ENVIRONMENT_GET_VARIABLE_UPDATE, false) == Some(true) }
    }

    pub fn set_option_visible(&self, key: &str, visible: bool) {
        let key = c_text(key);
        unsafe {
            self.call(
                RETRO_ENVIRONMENT_SET_CORE_OPTIONS_DISPLAY,
                &mut retro_core_option_display { key: key.as_ptr(), visible },
            )
        };
    }

    pub fn wanted(&self) -> Wanted {
        let bits: c_int =
            unsafe { self.ask(RETRO_ENVIRONMENT_GET_AUDIO_VIDEO_ENABLE, 3) }.unwrap_or(3);
        Wanted { video: bits & 1 != 0, is_second_instance: bits & 8 != 0 }
    }

    /// `None` from a frontend that does not say.
    pub fn purpose(&self) -> Option<Purpose> {
        Some(match unsafe { self.ask::<c_int>(GET_SAVESTATE_CONTEXT, 0) }? {
            1 => Purpose::RunAhead,
            2 => Purpose::SecondInstance,
            3 => Purpose::Netplay,
            _ => Purpose::Player,
        })
    }

    pub fn set_geometry(&self, mut geometry: retro_game_geometry) {
        unsafe { self.call(RETRO_ENVIRONMENT_SET_GEOMETRY, &mut geometry) };
    }

    /// `pitch` is in pixels, which are of the format agreed on.
    pub fn show<P>(&self, pixels: &[P], width: usize, height: usize, pitch: usize) {
        let pixels = &pixels[..(height - 1) * pitch + width];
        if let Some(video) = self.video {
            let pitch = pitch * size_of::<P>();
            unsafe { video(pixels.as_ptr().cast(), width as c_uint, height as c_uint, pitch as _) };
        }
    }

    /// A frontend may take the sound in several parts.
    pub fn play(&self, mut sound: &[[i16; 2]]) {
        while let (Some(audio), [_, ..]) = (self.audio, sound) {
            let taken = unsafe { audio(sound.as_ptr().cast(), sound.len()) };
            sound = sound.get(taken..).filter(|_| taken > 0).unwrap_or_default();
        }
    }

    /// Says something on screen, for as long as it takes to read, and in the log.
    pub fn tell(&self, level: Level, text: &str) {
        log::log!(level, "{text}");
        let (line, milliseconds) = (c_text(text), 2000 + 50 * text.len().min(200) as c_uint);
        if !self.message(&line, milliseconds, level, None) {
            unsafe {
                self.call(
                    RETRO_ENVIRONMENT_SET_MESSAGE,
                    &mut retro_message { msg: line.as_ptr(), frames: milliseconds / 20 },
                )
            };
        }
    }

    /// Replaces the last such line. `percent` is -1 when the end is not known.
    pub fn show_progress(&self, text: &CStr, percent: i8) {
        self.message(text, 500, Level::Info, Some(percent));
    }

    fn message(&self, text: &CStr, duration: c_uint, level: Level, progress: Option<i8>) -> bool {
        let mut message = retro_message_ext {
            msg: text.as_ptr(),
            duration,
            priority: if progress.is_some() { 1 } else { 5 - level as c_uint },
            level: super::logger::level(level),
            target: retro_message_target_RETRO_MESSAGE_TARGET_OSD,
            type_: progress.map_or(retro_message_type_RETRO_MESSAGE_TYPE_NOTIFICATION, |_| {
                retro_message_type_RETRO_MESSAGE_TYPE_STATUS
            }),
            progress: progress.unwrap_or(-1),
        };
        unsafe {
            self.ask::<c_uint>(RETRO_ENVIRONMENT_GET_MESSAGE_INTERFACE_VERSION, 0) >= Some(1)
                && self.call(RETRO_ENVIRONMENT_SET_MESSAGE_EXT, &mut message)
        }
    }

    pub fn set_led(&self, led: c_int, lit: bool) {
        let leds = unsafe {
            self.ask(
                RETRO_ENVIRONMENT_GET_LED_INTERFACE,
                retro_led_interface { set_led_state: None },
            )
        };
        if let Some(set) = leds.and_then(|leds| leds.set_led_state) {
            unsafe { set(led, lit.into()) };
        }
    }
}

/// Copies text into the frontend's buffer, if it fits.
///
/// # Safety
/// `buffer` is null or has `size` bytes.
pub(super) unsafe fn fill(buffer: *mut c_char, size: usize, text: &str) -> bool {
    let text = c_text(text);
    let fits = !buffer.is_null() && text.count_bytes() < size;
    if fits {
        unsafe { buffer.copy_from(text.as_ptr(), text.count_bytes() + 1) };
    }
    fits
}
