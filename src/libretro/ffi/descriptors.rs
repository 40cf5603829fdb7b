//! What the frontend's menus show of the controls: each port's devices, and each button's job.

use std::collections::BTreeSet;
use std::ffi::{CStr, c_char, c_uint};
use std::ptr::null;
use std::sync::Mutex;

use libretro_rs::sys::*;

use super::{Frontend, c_text, lock};
use crate::input::{Buttons, Config};
use crate::machine::Model;

/// The frontend keeps a description's pointer, even one from a copy of the core that it then
/// unloads. So each is made once and never freed.
fn lasting(text: &str) -> *const c_char {
    static MADE: Mutex<BTreeSet<&CStr>> = Mutex::new(BTreeSet::new());
    let (text, mut made) = (c_text(text), lock(&MADE));
    let text = made.get(&*text).copied().unwrap_or_else(|| Box::leak(text.into_boxed_c_str()));
    made.insert(text);
    text.as_ptr()
}

pub fn describe_pads(frontend: &Frontend, model: &Model, config: &Config, has_mouse: bool) {
    let mut all = Vec::new();
    for port in 0..2 {
        let is_mouse = has_mouse && port == 0;
        let mut add = |device, index, id, text: &str| {
            all.push(retro_input_descriptor {
                port,
                device,
                index,
                id,
                description: lasting(text),
            });
        };
        let (b, left_stick) = match model.sticks {
            _ if is_mouse => ("Left mouse button", "Mouse"),
            0 => ("Enter", "Cursor keys"),
            _ => ("Fire", "Joystick"),
        };
        let fixed = [
            (Buttons::UP, "Up"),
            (Buttons::DOWN, "Down"),
            (Buttons::LEFT, "Left"),
            (Buttons::RIGHT, "Right"),
            (Buttons::B, b),
        ];
        let spare = config.buttons.iter().filter_map(|&(button, action)| match button {
            Buttons::A if is_mouse => Some((button, "Right mouse button".into())),
            _ => Some((button, action.description()?)),
        });
        for (button, text) in
            fixed.map(|(button, text)| (button, text.into())).into_iter().chain(spare)
        {
            add(RETRO_DEVICE_JOYPAD, 0, button.bits().trailing_zeros(), &text);
        }
        let right_stick = if is_mouse { "Mouse" } else { "Light pen" };
        let right_stick = (model.has_pointers && port == 0).then_some(right_stick);
        for (index, name) in (0..).zip([left_stick].into_iter().chain(right_stick)) {
            add(RETRO_DEVICE_ANALOG, index, RETRO_DEVICE_ID_ANALOG_X, &format!("{name} X"));
            add(RETRO_DEVICE_ANALOG, index, RETRO_DEVICE_ID_ANALOG_Y, &format!("{name} Y"));
        }
    }
    all.push(retro_input_descriptor { port: 0, device: 0, index: 0, id: 0, description: null() });
    unsafe { frontend.call_with_list(RETRO_ENVIRONMENT_SET_INPUT_DESCRIPTORS, &mut all) };
}

/// The devices that each port offers. Netplay carries only the chosen one, hence the keyboard.
pub fn offer_devices(frontend: &Frontend, model: &Model) {
    const fn device(name: &'static CStr, id: c_uint) -> retro_controller_description {
        retro_controller_description { desc: name.as_ptr(), id }
    }
    const STICKS: &[retro_controller_description] = &[
        device(c"Joystick", RETRO_DEVICE_JOYPAD),
        device(c"Keyboard (for netplay)", RETRO_DEVICE_KEYBOARD),
        device(c"Mouse", RETRO_DEVICE_MOUSE),
    ];
    const KEYS: &[retro_controller_description] =
        &[device(c"Cursor keys", RETRO_DEVICE_JOYPAD), STICKS[1]];
    let types = if model.sticks > 0 { STICKS } else { KEYS }.as_ptr();
    let counts = [2 + c_uint::from(model.has_pointers && model.sticks > 0), 1];
    let mut ports: Vec<_> =
        counts.map(|num_types| retro_controller_info { types, num_types }).into();
    ports.push(retro_controller_info { types: null(), num_types: 0 });
    unsafe { frontend.call_with_list(RETRO_ENVIRONMENT_SET_CONTROLLER_INFO, &mut ports) };
}
