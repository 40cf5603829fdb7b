//! The Alice 90's AZERTY keyboard. In octal, a key's number is its row and its column.

use crate::machine::{HostKey, Key, KeyCap, Keyboard, Keys, Pace, Spelling};

const ENTER: Key = 0o36;
const SPACE: Key = 0o37;
const CONTROL: Key = 0o60;
pub const BREAK: Key = 0o62;
const LEFT: Key = 0o63;
const DOWN: Key = 0o64;
const RIGHT: Key = 0o65;
const UP: Key = 0o66;
const SHIFT: Key = 0o67;
/// The button at the back, which is not in the matrix.
pub const RESET: Key = 0o70;

pub static KEYBOARD: Keyboard = Keyboard {
    caps: &CAPS,
    shift: SHIFT,
    control: CONTROL,
    spell,
    specials: &[
        (HostKey::Up, Keys::of(UP)),
        (HostKey::Down, Keys::of(DOWN)),
        (HostKey::Left, Keys::of(LEFT)),
        (HostKey::Right, Keys::of(RIGHT)),
        (HostKey::Enter, Keys::of(ENTER)),
        (HostKey::Backspace, Keys::of(LEFT)),
        (HostKey::Tab, Keys::of(BREAK)),
        (HostKey::Escape, Keys::of(BREAK)),
        // With A, 0 and @: erase the line, lower case, pause.
        (HostKey::Delete, Keys::of(0o21).with(CONTROL)),
        (HostKey::CapsLock, Keys::of(0o40).with(SHIFT)),
        (HostKey::Pause, Keys::of(0o00).with(SHIFT)),
        (HostKey::Function(12), Keys::of(RESET)),
    ],
    pace: Pace { hold: 2, gap: 2, wait: 100 },
    pad_defaults: ["space", "1", "enter", "n", "o"],
};

/// A letter is its key in either case, because Shift would make it a graphic.
fn spell(character: char) -> Option<Spelling> {
    let find = |wanted: char, legend: fn(&KeyCap) -> &str| {
        CAPS.iter().find(|cap| legend(cap).chars().eq([wanted])).map(|cap| Keys::of(cap.key))
    };
    let plain = |character| find(character, |cap| cap.legend);
    let chord = match character {
        '\n' => Keys::of(ENTER),
        ' ' | '\t' => Keys::of(SPACE),
        '^' => plain('Z')?.with(CONTROL),
        'à' | 'â' => plain('A')?,
        'ç' => plain('C')?,
        'é' | 'è' | 'ê' | 'ë' => plain('E')?,
        'î' | 'ï' => plain('I')?,
        'ô' => plain('O')?,
        'ù' | 'û' => plain('U')?,
        _ => match find(character, |cap| cap.shifted) {
            Some(key) => key.with(SHIFT),
            None => plain(character.to_ascii_uppercase())?,
        },
    };
    Some([chord, Keys::NONE, Keys::NONE])
}

#[rustfmt::skip]
static CAPS: [KeyCap; 54] = [
    KeyCap::new(0o41, "1", ["1", "!"], [0, 2, 4], '1'),
    KeyCap::new(0o42, "2", ["2", "\""], [0, 6, 4], '2'),
    KeyCap::new(0o43, "3", ["3", "#"], [0, 10, 4], '3'),
    KeyCap::new(0o44, "4", ["4", "$"], [0, 14, 4], '4'),
    KeyCap::new(0o45, "5", ["5", "%"], [0, 18, 4], '5'),
    KeyCap::new(0o46, "6", ["6", "&"], [0, 22, 4], '6'),
    KeyCap::new(0o47, "7", ["7", "'"], [0, 26, 4], '7'),
    KeyCap::new(0o50, "8", ["8", "("], [0, 30, 4], '8'),
    KeyCap::new(0o51, "9", ["9", ")"], [0, 34, 4], '9'),
    KeyCap::new(0o40, "0", ["0", ""], [0, 38, 4], '0'),
    KeyCap::new(0o52, "colon", [":", "*"], [0, 42, 4], '-'),
    KeyCap::new(0o55, "minus", ["-", "="], [0, 46, 4], '='),
    KeyCap::new(BREAK, "break", ["BREAK", ""], [0, 50, 7], ' '),
    KeyCap::new(RESET, "reset", ["RESET", ""], [0, 62, 8], ' '),
    KeyCap::new(0o21, "a", ["A", ""], [1, 4, 4], 'q'),
    KeyCap::new(0o27, "z", ["Z", ""], [1, 8, 4], 'w'),
    KeyCap::new(0o05, "e", ["E", ""], [1, 12, 4], 'e'),
    KeyCap::new(0o22, "r", ["R", ""], [1, 16, 4], 'r'),
    KeyCap::new(0o24, "t", ["T", ""], [1, 20, 4], 't'),
    KeyCap::new(0o31, "y", ["Y", ""], [1, 24, 4], 'y'),
    KeyCap::new(0o25, "u", ["U", ""], [1, 28, 4], 'u'),
    KeyCap::new(0o11, "i", ["I", ""], [1, 32, 4], 'i'),
    KeyCap::new(0o17, "o", ["O", ""], [1, 36, 4], 'o'),
    KeyCap::new(0o20, "p", ["P", ""], [1, 40, 4], 'p'),
    KeyCap::new(0o00, "at", ["@", ""], [1, 44, 4], '['),
    KeyCap::new(CONTROL, "control", ["CTRL", ""], [2, 0, 6], ' '),
    KeyCap::new(0o01, "q", ["Q", ""], [2, 6, 4], 'a'),
    KeyCap::new(0o23, "s", ["S", ""], [2, 10, 4], 's'),
    KeyCap::new(0o04, "d", ["D", ""], [2, 14, 4], 'd'),
    KeyCap::new(0o06, "f", ["F", ""], [2, 18, 4], 'f'),
    KeyCap::new(0o07, "g", ["G", ""], [2, 22, 4], 'g'),
    KeyCap::new(0o10, "h", ["H", ""], [2, 26, 4], 'h'),
    KeyCap::new(0o12, "j", ["J", ""], [2, 30, 4], 'j'),
    KeyCap::new(0o13, "k", ["K", ""], [2, 34, 4], 'k'),
    KeyCap::new(0o14, "l", ["L", ""], [2, 38, 4], 'l'),
    KeyCap::new(0o53, "m", ["M", ""], [2, 42, 4], ';'),
    KeyCap::new(ENTER, "enter", ["ENTER", ""], [2, 46, 11], ' '),
    KeyCap::new(UP, "up", ["↑", ""], [2, 62, 4], ' '),
    KeyCap::new(SHIFT, "shift", ["SHIFT", ""], [3, 0, 8], ' '),
    KeyCap::new(0o32, "w", ["W", ""], [3, 8, 4], 'z'),
    KeyCap::new(0o30, "x", ["X", ""], [3, 12, 4], 'x'),
    KeyCap::new(0o03, "c", ["C", ""], [3, 16, 4], 'c'),
    KeyCap::new(0o26, "v", ["V", ""], [3, 20, 4], 'v'),
    KeyCap::new(0o02, "b", ["B", ""], [3, 24, 4], 'b'),
    KeyCap::new(0o16, "n", ["N", ""], [3, 28, 4], 'n'),
    KeyCap::new(0o15, "slash", ["/", "?"], [3, 32, 4], 'm'),
    KeyCap::new(0o54, "comma", [",", "<"], [3, 36, 4], ','),
    KeyCap::new(0o56, "point", [".", ">"], [3, 40, 4], '.'),
    KeyCap::new(0o57, "semicolon", [";", "+"], [3, 44, 4], '/'),
    KeyCap::new(SHIFT, "shift", ["SHIFT", ""], [3, 48, 9], ' '),
    KeyCap::new(LEFT, "left", ["←", ""], [3, 58, 4], ' '),
    KeyCap::new(DOWN, "down", ["↓", ""], [3, 62, 4], ' '),
    KeyCap::new(RIGHT, "right", ["→", ""], [3, 66, 4], ' '),
    KeyCap::new(SPACE, "space", ["", ""], [4, 12, 32], ' '),
];
