//! The frontend's side of the callbacks: what it answers, and what it has been told.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ffi::{CStr, CString, c_char, c_uint, c_void};
use std::rc::Rc;

use libretro_rs::sys::*;

use super::Frame;

pub type DiskMenu = retro_disk_control_ext_callback;

#[derive(Default)]
pub struct Host {
    /// Answers every call with false, so that pixels stay 0RGB1555, and takes sound in sips.
    pub refuses_everything: bool,
    pub system: CString,
    pub saves: CString,
    pub options: BTreeMap<String, CString>,
    pub options_changed: bool,
    pub options_version: c_uint,
    pub language: c_uint,
    /// The answers to `GET_AUDIO_VIDEO_ENABLE` and `GET_SAVESTATE_CONTEXT`, if any.
    pub wanted: Option<c_uint>,
    pub context: Option<c_uint>,
    /// By port, device, index and id.
    pub inputs: BTreeMap<[c_uint; 4], i16>,

    /// Each option's label and values, the default first.
    pub offered: BTreeMap<String, (String, Vec<String>)>,
    pub hidden: Vec<String>,
    /// Each RetroPad button's description on port 0, by id.
    pub buttons: BTreeMap<c_uint, String>,
    pub keyboard: retro_keyboard_event_t,
    pub disk_menu: Option<DiskMenu>,
    pub messages: Vec<String>,
    /// The log's lines at error level.
    pub errors: Vec<String>,
    pub frame: Frame,
    /// The left channel of the last frame.
    pub sound: Vec<i16>,
}

thread_local! {
    /// The host of the core being called. Callbacks come on the caller's thread.
    pub static CURRENT: RefCell<Rc<RefCell<Host>>> = RefCell::default();
}

fn with_host<T>(action: impl FnOnce(&mut Host) -> T) -> T {
    CURRENT.with_borrow(|host| action(&mut host.borrow_mut()))
}

unsafe fn text(pointer: *const c_char) -> String {
    unsafe { CStr::from_ptr(pointer) }.to_string_lossy().into()
}

/// The items of a list that ends where `is_end` says.
unsafe fn list<'a, T: 'a>(first: *const T, is_end: fn(&T) -> bool) -> impl Iterator<Item = &'a T> {
    (0..).map(move |at| unsafe { &*first.add(at) }).take_while(move |item| !is_end(item))
}

pub unsafe extern "C" fn environment(command: c_uint, data: *mut c_void) -> bool {
    with_host(|host| unsafe {
        !host.refuses_everything
            && (host.answer(command, data).is_some() || host.listen(command, data))
    })
}

impl Host {
    unsafe fn answer(&mut self, command: c_uint, data: *mut c_void) -> Option<()> {
        const GET_SAVESTATE_CONTEXT: c_uint = 72 | RETRO_ENVIRONMENT_EXPERIMENTAL;
        unsafe {
            match command {
                RETRO_ENVIRONMENT_GET_SYSTEM_DIRECTORY => *data.cast() = self.system.as_ptr(),
                RETRO_ENVIRONMENT_GET_SAVE_DIRECTORY => *data.cast() = self.saves.as_ptr(),
                RETRO_ENVIRONMENT_GET_LOG_INTERFACE => *data.cast() = log as *const c_void,
                RETRO_ENVIRONMENT_GET_CORE_OPTIONS_VERSION => *data.cast() = self.options_version,
                RETRO_ENVIRONMENT_GET_LANGUAGE => *data.cast() = self.language,
                RETRO_ENVIRONMENT_GET_DISK_CONTROL_INTERFACE_VERSION
                | RETRO_ENVIRONMENT_GET_MESSAGE_INTERFACE_VERSION => {
                    *data.cast::<c_uint>() = 1;
                }
                RETRO_ENVIRONMENT_GET_AUDIO_VIDEO_ENABLE => *data.cast() = self.wanted?,
                GET_SAVESTATE_CONTEXT => *data.cast() = self.context?,
                RETRO_ENVIRONMENT_GET_VARIABLE_UPDATE => {
                    *data.cast() = std::mem::take(&mut self.options_changed)
                }
                RETRO_ENVIRONMENT_GET_VARIABLE => {
                    let variable = &mut *data.cast::<retro_variable>();
                    variable.value = self.options.get(&text(variable.key))?.as_ptr();
                }
                _ => return None,
            }
        }
        Some(())
    }

    unsafe fn listen(&mut self, command: c_uint, data: *mut c_void) -> bool {
        unsafe {
            match command {
                RETRO_ENVIRONMENT_SET_PIXEL_FORMAT => {}
                RETRO_ENVIRONMENT_SET_MESSAGE_EXT => self.messages.push(text(*data.cast())),
                RETRO_ENVIRONMENT_SET_KEYBOARD_CALLBACK => self.keyboard = *data.cast(),
                RETRO_ENVIRONMENT_SET_DISK_CONTROL_EXT_INTERFACE => {
                    self.disk_menu = Some(*data.cast())
                }
                RETRO_ENVIRONMENT_SET_CORE_OPTIONS_DISPLAY => {
                    let option = &*data.cast::<retro_core_option_display>();
                    self.hidden.retain(|key| *key != text(option.key));
                    self.hidden.extend((!option.visible).then(|| text(option.key)));
                }
                RETRO_ENVIRONMENT_SET_INPUT_DESCRIPTORS => {
                    let all = list(data.cast::<retro_input_descriptor>(), |input| {
                        input.description.is_null()
                    });
                    let buttons =
                        all.filter(|input| (input.port, input.device) == (0, RETRO_DEVICE_JOYPAD));
                    self.buttons =
                        buttons.map(|input| (input.id, text(input.description))).collect();
                }
                RETRO_ENVIRONMENT_SET_VARIABLES => {
                    for variable in
                        list(data.cast::<retro_variable>(), |variable| variable.key.is_null())
                    {
                        let line = text(variable.value);
                        let (label, values) = line.split_once("; ").unwrap();
                        self.offered.insert(
                            text(variable.key),
                            (label.into(), values.split('|').map(Into::into).collect()),
                        );
                    }
                }
                RETRO_ENVIRONMENT_SET_CORE_OPTIONS_INTL => {
                    let both = &*data.cast::<retro_core_options_intl>();
                    for option in
                        list(if both.local.is_null() { both.us } else { both.local }, |option| {
                            option.key.is_null()
                        })
                    {
                        self.offer(option.key, option.desc, &option.values, option.default_value);
                    }
                }
                RETRO_ENVIRONMENT_SET_CORE_OPTIONS_V2_INTL => {
                    let both = &*data.cast::<retro_core_options_v2_intl>();
                    let set = both.local.as_ref().unwrap_or(&*both.us);
                    for option in list(set.definitions, |option| option.key.is_null()) {
                        self.offer(option.key, option.desc, &option.values, option.default_value);
                    }
                }
                _ => return false,
            }
        }
        true
    }

    unsafe fn offer(
        &mut self,
        key: *const c_char,
        label: *const c_char,
        values: &[retro_core_option_value],
        default: *const c_char,
    ) {
        unsafe {
            assert!(values[values.len() - 1].value.is_null(), "{} has too many values", text(key));
            let mut values: Vec<_> = list(values.as_ptr(), |value| value.value.is_null())
                .map(|value| text(value.value))
                .collect();
            values.sort_by_key(|value| *value != text(default));
            self.offered.insert(text(key), (text(label), values));
        }
    }
}

/// Rust cannot define a variadic function. This one takes the only form that the core may use.
unsafe extern "C" fn log(level: retro_log_level, format: *const c_char, line: *const c_char) {
    assert_eq!(unsafe { text(format) }, "%s\n");
    if level == retro_log_level_RETRO_LOG_ERROR {
        with_host(|host| host.errors.push(unsafe { text(line) }));
    }
}

pub unsafe extern "C" fn video(pixels: *const u32, width: c_uint, height: c_uint, pitch: usize) {
    with_host(|Host { frame, refuses_everything, .. }| {
        (frame.width, frame.height) = (width as usize, height as usize);
        frame.pixels.clear();
        for row in (0..frame.height).map(|row| unsafe { pixels.byte_add(row * pitch) }) {
            if *refuses_everything {
                let row = unsafe { std::slice::from_raw_parts(row.cast::<u16>(), frame.width) };
                let channel =
                    |pixel: u16, at: u32| u32::from(pixel >> (5 * at) & 31) << (8 * at + 3);
                frame
                    .pixels
                    .extend(row.iter().map(|&p| (0..3).map(|at| channel(p, at)).sum::<u32>()));
            } else {
                frame.pixels.extend(unsafe { std::slice::from_raw_parts(row, frame.width) });
            }
        }
    });
}

pub unsafe extern "C" fn audio(pairs: *const [i16; 2], count: usize) -> usize {
    with_host(|host| {
        let taken = if host.refuses_everything { count.min(100) } else { count };
        let pairs = unsafe { std::slice::from_raw_parts(pairs, taken) };
        host.sound.extend(pairs.iter().map(|pair| pair[0]));
        taken
    })
}

/// Input is polled once a frame, before its sound.
pub extern "C" fn poll() {
    with_host(|host| host.sound.clear());
}

pub extern "C" fn input(port: c_uint, device: c_uint, index: c_uint, id: c_uint) -> i16 {
    with_host(|host| host.inputs.get(&[port, device, index, id]).copied().unwrap_or(0))
}
