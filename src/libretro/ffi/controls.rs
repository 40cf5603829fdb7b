//! Reads the player's devices.

use std::ffi::c_uint;
use std::sync::Mutex;

use libretro_rs::sys::*;

use super::{Frontend, descriptors, lock};
use crate::input::{Buttons, Config, Events, HostInput, HostPad, KeyEvent, Pointer, keycodes};
use crate::machine::Model;

/// Newer than the bindings.
const POINTER_IS_OFFSCREEN: c_uint = 15;
const MOST_EVENTS: usize = 2048;

/// Apart from the core, because the callback comes while that is busy, or from another thread.
static KEY_EVENTS: Mutex<Vec<KeyEvent>> = Mutex::new(Vec::new());

extern "C" fn on_key(down: bool, code: c_uint, character: u32, modifiers: u16) {
    let has = |modifier| c_uint::from(modifiers) & modifier != 0;
    let (shift, control) = (has(retro_mod_RETROKMOD_SHIFT), has(retro_mod_RETROKMOD_CTRL));
    let mut events = lock(&KEY_EVENTS);
    if events.len() < MOST_EVENTS {
        events.push(KeyEvent {
            down,
            code: if code < 512 { code as u16 } else { 0 },
            character,
            shift,
            control,
        });
    }
}

pub struct Poller {
    input: HostInput,
    key_codes: Vec<u16>,
    has_bitmasks: bool,
    /// The device of each port, less any subclass.
    devices: [c_uint; 2],
}

impl Poller {
    pub fn new(frontend: &Frontend) -> Self {
        *lock(&KEY_EVENTS) = Vec::with_capacity(MOST_EVENTS);
        Self {
            input: HostInput {
                key_events: Vec::with_capacity(MOST_EVENTS),
                ..HostInput::default()
            },
            key_codes: keycodes::meaningful().collect(),
            has_bitmasks: unsafe {
                frontend.call(RETRO_ENVIRONMENT_GET_INPUT_BITMASKS, &mut false)
            },
            devices: [RETRO_DEVICE_JOYPAD; 2],
        }
    }

    pub fn plug(&mut self, port: c_uint, device: c_uint) {
        if let Some(plugged) = self.devices.get_mut(port as usize) {
            *plugged = device & RETRO_DEVICE_MASK;
        }
    }

    /// The frontend keeps one callback, the last given, and run-ahead's copy of the core must not
    /// have it. So it waits for the first frame, which tells the two apart.
    pub fn claim_keyboard(&mut self, frontend: &Frontend) {
        let mut callback = retro_keyboard_callback { callback: Some(on_key) };
        let accepted =
            unsafe { frontend.call(RETRO_ENVIRONMENT_SET_KEYBOARD_CALLBACK, &mut callback) };
        // A frontend recent enough to know that call is not one that takes a callback to ignore it.
        if accepted && frontend.purpose().is_some() {
            self.input.events = Events::Always;
        }
    }

    /// For run-ahead's copy, which learns of presses through states.
    pub fn leave_keyboard(&mut self) {
        self.input.events = Events::Always;
    }

    /// Netplay carries neither key events nor the pointer, so they would part the players.
    pub fn poll(&mut self, frontend: &Frontend, model: &Model, in_netplay: bool) -> &HostInput {
        if let Some(poll) = frontend.poll {
            unsafe { poll() };
        }
        let read = |port, device, index, id| {
            frontend.input.map_or(0, |input| unsafe { input(port, device, index, id) })
        };
        self.input.mouse_plugged = self.has_mouse(model);
        let input = &mut self.input;
        for ((port, pad), device) in (0..).zip(&mut input.pads).zip(self.devices) {
            let button = |id| read(port, RETRO_DEVICE_JOYPAD, 0, id) as u16;
            let buttons = match self.has_bitmasks {
                true => button(RETRO_DEVICE_ID_JOYPAD_MASK),
                false => (0..16).map(|id| u16::from(button(id) != 0) << id).sum(),
            };
            let [left, right] =
                [0, 1].map(|stick| [0, 1].map(|axis| read(port, RETRO_DEVICE_ANALOG, stick, axis)));
            let held = HostPad { buttons: Buttons::from_bits_retain(buttons), left, right };
            *pad = if device == RETRO_DEVICE_NONE { HostPad::default() } else { held };
        }

        let pointer = |device, [x, y, pressed, offscreen]: [c_uint; 4]| Pointer {
            position: [x, y].map(|id| read(0, device, 0, id)),
            pressed: read(0, device, 0, pressed) != 0,
            offscreen: read(0, device, 0, offscreen) != 0,
        };
        input.pointer = pointer(
            RETRO_DEVICE_POINTER,
            [
                RETRO_DEVICE_ID_POINTER_X,
                RETRO_DEVICE_ID_POINTER_Y,
                RETRO_DEVICE_ID_POINTER_PRESSED,
                POINTER_IS_OFFSCREEN,
            ],
        );
        if model.has_pointers {
            input.lightgun = pointer(
                RETRO_DEVICE_LIGHTGUN,
                [
                    RETRO_DEVICE_ID_LIGHTGUN_SCREEN_X,
                    RETRO_DEVICE_ID_LIGHTGUN_SCREEN_Y,
                    RETRO_DEVICE_ID_LIGHTGUN_TRIGGER,
                    RETRO_DEVICE_ID_LIGHTGUN_IS_OFFSCREEN,
                ],
            );
        }
        if input.mouse_plugged {
            let mouse = |id| read(0, RETRO_DEVICE_MOUSE, 0, id);
            input.mouse_travel = [RETRO_DEVICE_ID_MOUSE_X, RETRO_DEVICE_ID_MOUSE_Y].map(mouse);
            input.mouse_buttons =
                [RETRO_DEVICE_ID_MOUSE_LEFT, RETRO_DEVICE_ID_MOUSE_RIGHT].map(|id| mouse(id) != 0);
        }

        input.keys = Default::default();
        for &code in self
            .key_codes
            .iter()
            .filter(|&&code| read(0, RETRO_DEVICE_KEYBOARD, 0, code.into()) != 0)
        {
            input.keys.set(code, true);
        }
        input.key_events.clear();
        input.key_events.append(&mut lock(&KEY_EVENTS));
        if in_netplay {
            input.key_events.clear();
            (input.events, input.pointer) = (Events::Never, Pointer::default());
        }
        input
    }

    /// Tells the frontend what the pads do, with these options and the devices now plugged in.
    pub fn describe(&self, frontend: &Frontend, model: &Model, config: &Config) {
        descriptors::describe_pads(frontend, model, config, self.has_mouse(model));
    }

    fn has_mouse(&self, model: &Model) -> bool {
        model.has_pointers && self.devices[0] == RETRO_DEVICE_MOUSE
    }
}
