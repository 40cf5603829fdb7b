//! The Goupil 2's own options.

use super::memory::Ram;
use crate::machine::{Setting, Settings, Text};

pub static DISPLAY: Setting = Setting {
    key: "tricolore_goupil2_display",
    label: Text("Display", "Affichage"),
    help: Text(
        "The 24x80 card, or the base machine's 16 rows of 64 characters. Needs a restart.",
        "La carte 24x80, ou les 16 lignes de 64 caractères de la version de base. Nécessite un \
         redémarrage.",
    ),
    values: &[("24x80", Text("24x80", "24x80")), ("16x64", Text("16x64", "16x64"))],
};

pub static MEMORY: Setting = Setting {
    key: "tricolore_goupil2_ram",
    label: Text("Memory", "Mémoire"),
    help: Text(
        "FLEX needs 48 KB, and programs for MIKBUG 64 KB. Needs a restart.",
        "FLEX demande 48 Ko, et les programmes pour MIKBUG 64 Ko. Nécessite un redémarrage.",
    ),
    values: &[
        ("64", Text("64 KB", "64 Ko")),
        ("48", Text("48 KB", "48 Ko")),
        ("16", Text("16 KB", "16 Ko")),
    ],
};

pub static SERIAL: Setting = Setting {
    key: "tricolore_goupil2_serial",
    label: Text("Serial ports", "Ports série"),
    help: Text(
        "What the two ports send goes to the printer's file, or comes straight back.",
        "Ce que les deux ports envoient va dans le fichier de l'imprimante, ou leur revient.",
    ),
    values: &[
        ("printer", Text("Printer", "Imprimante")),
        ("loopback", Text("Loopback plug", "Bouchon de test")),
    ],
};

pub fn has_24x80(settings: &Settings) -> bool {
    settings.get(&DISPLAY) == "24x80"
}

pub fn ram(settings: &Settings) -> Ram {
    match settings.get(&MEMORY) {
        "16" => Ram::Kb16,
        "48" => Ram::Kb48,
        _ => Ram::Kb64,
    }
}

pub fn has_loopback(settings: &Settings) -> bool {
    settings.get(&SERIAL) == "loopback"
}
