//! The Alice 90's own options.

use crate::chip::ef9345::Palette;
use crate::machine::settings::{DISABLED, ENABLED};
use crate::machine::{Setting, Settings, Stick, Text};

pub static JOYSTICKS: Setting = Setting {
    key: "tricolore_alice90_joysticks",
    label: Text("Joysticks", "Manettes"),
    help: Text(
        "Programs disagree on which joystick is the first. Automatic gives the first pad both, \
         until the second pad is used and takes the right one.",
        "Les programmes ne s'accordent pas sur la première manette. Automatique donne les deux au \
         premier joueur, jusqu'à ce que le second joue et prenne celle de droite.",
    ),
    values: &[
        ("auto", Text("Automatic", "Automatique")),
        ("left", Text("First pad on the left", "Premier joueur à gauche")),
        ("right", Text("First pad on the right", "Premier joueur à droite")),
        ("none", Text("No adapter", "Pas d'adaptateur")),
    ],
};

pub static INLAY: Setting = Setting {
    key: "tricolore_alice90_inlay",
    label: Text("Video inlay", "Incrustation vidéo"),
    help: Text(
        "Reverses the SCART lead: a plain backdrop shows where the broadcast would, and orange is \
         lost.",
        "Inverse le câble Péritel : un fond uni apparaît à la place de l'émission, et l'orange \
         disparaît.",
    ),
    values: &[DISABLED, ENABLED],
};

#[derive(Clone, Copy)]
pub enum Joysticks {
    Shared,
    FirstOnLeft,
    FirstOnRight,
    Absent,
}

impl Joysticks {
    pub fn from_settings(settings: &Settings) -> Self {
        match settings.get(&JOYSTICKS) {
            "left" => Self::FirstOnLeft,
            "right" => Self::FirstOnRight,
            "none" => Self::Absent,
            _ => Self::Shared,
        }
    }

    /// What the adapter's left and right ports read as. Its five switches are in the order of
    /// [`Stick`]'s bits, and pull them low.
    pub fn connect(self, [first, second]: [Stick; 2], second_is_used: bool) -> Option<[u8; 2]> {
        const AT_REST: u8 = 0x3F;
        let sticks = match self {
            Self::Shared if !second_is_used => [first, first],
            Self::Shared | Self::FirstOnLeft => [first, second],
            Self::FirstOnRight => [second, first],
            Self::Absent => return None,
        };
        Some(sticks.map(|stick| AT_REST & !(stick - Stick::SECOND).bits()))
    }
}

/// The board dims green where the insert output is low, which makes orange of yellow. The level is
/// our choice, as is the backdrop.
pub fn palette(settings: &Settings) -> Palette {
    const DIM_GREEN: u32 = 0xA0;
    const BACKDROP: u32 = 0x50_58_68;
    let inlay = settings.is_enabled(&INLAY);
    std::array::from_fn(|outputs| {
        let [red, green, blue, insert] = [0, 1, 2, 3].map(|bit| outputs as u32 >> bit & 1);
        match insert {
            0 if inlay => BACKDROP,
            0 => red * 0xFF_00_00 + green * (DIM_GREEN << 8) + blue * 0xFF,
            _ => red * 0xFF_00_00 + green * 0xFF_00 + blue * 0xFF,
        }
    })
}
