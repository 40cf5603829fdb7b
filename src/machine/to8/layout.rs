//! The TO8's AZERTY keyboard: key numbers, where the keys lie, and how each character is typed.

use crate::machine::{HostKey, Key, KeyCap, Keyboard, Keys, Pace, Spelling};

pub const CONTROL: Key = 0x38;
pub const CAPS_LOCK: Key = 0x40;
pub const SHIFT: Key = 0x48;
pub const ENTER: Key = 0x46;
const ACCENT: Key = 0x14;
const CIRCUMFLEX: Key = 0x4D;
/// The reset button.
pub const INIT: Key = 0x50;
/// No key: it says that the letter held with it is meant in lower case.
pub const LOWER_CASE: Key = 0x51;
/// The keys that send a code.
pub const MATRIX: Keys = Keys((1 << 0x50) - 1).without(Keys::of(SHIFT).with(CONTROL));

/// The keypad, from 0 to 9.
pub const DIGITS: [Key; 10] = [0x1E, 0x15, 0x25, 0x4E, 0x1D, 0x2D, 0x2E, 0x1C, 0x24, 0x35];

pub static KEYBOARD: Keyboard = Keyboard {
    caps: &CAPS,
    shift: SHIFT,
    control: CONTROL,
    spell,
    specials: &[
        (HostKey::Up, Keys::of(0x04)),
        (HostKey::Down, Keys::of(0x3D)),
        (HostKey::Left, Keys::of(0x0D)),
        (HostKey::Right, Keys::of(0x05)),
        (HostKey::Enter, Keys::of(ENTER)),
        (HostKey::Backspace, Keys::of(0x16).with(SHIFT)),
        (HostKey::Delete, Keys::of(0x16)),
        (HostKey::Insert, Keys::of(0x0E)),
        (HostKey::Home, Keys::of(0x06)),
        (HostKey::End, Keys::of(0x06).with(SHIFT)),
        (HostKey::Tab, Keys::of(0x30)),
        (HostKey::Escape, Keys::of(0x30)),
        (HostKey::PageUp, Keys::of(ACCENT)),
        (HostKey::PageDown, Keys::of(0x3E)),
        (HostKey::Pause, Keys::of(INIT)),
        (HostKey::CapsLock, Keys::of(CAPS_LOCK)),
        (HostKey::Function(1), Keys::of(0x20)),
        (HostKey::Function(2), Keys::of(0x00)),
        (HostKey::Function(3), Keys::of(0x08)),
        (HostKey::Function(4), Keys::of(0x10)),
        (HostKey::Function(5), Keys::of(0x18)),
        (HostKey::Function(6), Keys::of(0x20).with(SHIFT)),
        (HostKey::Function(7), Keys::of(0x00).with(SHIFT)),
        (HostKey::Function(8), Keys::of(0x08).with(SHIFT)),
        (HostKey::Function(9), Keys::of(0x10).with(SHIFT)),
        (HostKey::Function(10), Keys::of(0x18).with(SHIFT)),
        (HostKey::Function(12), Keys::of(INIT)),
        (HostKey::Keypad('0'), Keys::of(DIGITS[0])),
        (HostKey::Keypad('1'), Keys::of(DIGITS[1])),
        (HostKey::Keypad('2'), Keys::of(DIGITS[2])),
        (HostKey::Keypad('3'), Keys::of(DIGITS[3])),
        (HostKey::Keypad('4'), Keys::of(DIGITS[4])),
        (HostKey::Keypad('5'), Keys::of(DIGITS[5])),
        (HostKey::Keypad('6'), Keys::of(DIGITS[6])),
        (HostKey::Keypad('7'), Keys::of(DIGITS[7])),
        (HostKey::Keypad('8'), Keys::of(DIGITS[8])),
        (HostKey::Keypad('9'), Keys::of(DIGITS[9])),
        (HostKey::Keypad('.'), Keys::of(0x26)),
        (HostKey::Keypad('\n'), Keys::of(0x36)),
    ],
    pace: Pace { hold: 2, gap: 1, wait: 0 },
    pad_defaults: ["space", "keypad_1", "enter", "n", "o"],
};

pub fn is_letter(key: Key) -> bool {
    CAPS.iter().any(|cap| cap.key == key && matches!(cap.legend.as_bytes(), [b'A'..=b'Z']))
}

fn spell(character: char) -> Option<Spelling> {
    let vowel = |marked: &str| marked.chars().zip("aeiou".chars()).find(|pair| pair.0 == character);
    if let Some((_, letter)) = vowel("âêîôû") {
        Some([Keys::of(ACCENT), Keys::of(CIRCUMFLEX), chord(letter)?])
    } else if let Some((_, letter)) = vowel("äëïöü") {
        Some([Keys::of(CIRCUMFLEX).with(SHIFT), chord(letter)?, Keys::NONE])
    } else if character == '£' {
        Some([Keys::of(ACCENT), chord('#')?, Keys::NONE])
    } else {
        Some([chord(character)?, Keys::NONE, Keys::NONE])
    }
}

fn chord(character: char) -> Option<Keys> {
    let is = |legend: &str, character: char| legend.chars().eq([character]);
    let plain =
        |character| CAPS.iter().find(|cap| is(cap.legend, character)).map(|cap| Keys::of(cap.key));
    match character {
        '\n' => Some(Keys::of(ENTER)),
        ' ' => Some(Keys::of(0x34)),
        'a'..='z' => Some(plain(character.to_ascii_uppercase())?.with(LOWER_CASE)),
        'A'..='Z' => Some(plain(character)?.with(SHIFT)),
        _ => match CAPS.iter().find(|cap| is(cap.shifted, character)) {
            Some(cap) => Some(Keys::of(cap.key).with(SHIFT)),
            None => plain(character),
        },
    }
}

#[rustfmt::skip]
static CAPS: [KeyCap; 82] = [
    KeyCap::new(0x20, "f1", ["F1", "F6"], [0, 0, 6], ' '),
    KeyCap::new(0x00, "f2", ["F2", "F7"], [0, 6, 6], ' '),
    KeyCap::new(0x08, "f3", ["F3", "F8"], [0, 12, 6], ' '),
    KeyCap::new(0x10, "f4", ["F4", "F9"], [0, 18, 6], ' '),
    KeyCap::new(0x18, "f5", ["F5", "F10"], [0, 24, 6], ' '),
    KeyCap::new(INIT, "init", ["INIT", ""], [0, 80, 8], ' '),
    KeyCap::new(0x28, "hash", ["#", "@"], [1, 0, 4], '`'),
    KeyCap::new(0x29, "asterisk", ["*", "1"], [1, 4, 4], '1'),
    KeyCap::new(0x21, "e_acute", ["é", "2"], [1, 8, 4], '2'),
    KeyCap::new(0x19, "quote", ["\"", "3"], [1, 12, 4], '3'),
    KeyCap::new(0x11, "apostrophe", ["'", "4"], [1, 16, 4], '4'),
    KeyCap::new(0x09, "left_parenthesis", ["(", "5"], [1, 20, 4], '5'),
    KeyCap::new(0x01, "underscore", ["_", "6"], [1, 24, 4], '6'),
    KeyCap::new(0x31, "e_grave", ["è", "7"], [1, 28, 4], '7'),
    KeyCap::new(0x39, "exclamation", ["!", "8"], [1, 32, 4], '8'),
    KeyCap::new(0x41, "c_cedilla", ["ç", "9"], [1, 36, 4], '9'),
    KeyCap::new(0x49, "a_grave", ["à", "0"], [1, 40, 4], '0'),
    KeyCap::new(0x4C, "right_parenthesis", [")", "°"], [1, 44, 4], '-'),
    KeyCap::new(0x44, "minus", ["-", "\\"], [1, 48, 4], '='),
    KeyCap::new(0x0C, "equals", ["=", "+"], [1, 52, 4], '\\'),
    KeyCap::new(ACCENT, "acc", ["ACC", ""], [1, 56, 5], ' '),
    KeyCap::new(0x06, "home", ["HOM", "RAZ"], [1, 63, 4], ' '),
    KeyCap::new(0x0E, "ins", ["INS", ""], [1, 67, 4], ' '),
    KeyCap::new(0x16, "eff", ["EFF", ""], [1, 71, 4], ' '),
    KeyCap::new(DIGITS[7], "keypad_7", ["7", ""], [1, 76, 4], ' '),
    KeyCap::new(DIGITS[8], "keypad_8", ["8", ""], [1, 80, 4], ' '),
    KeyCap::new(DIGITS[9], "keypad_9", ["9", ""], [1, 84, 4], ' '),
    KeyCap::new(0x30, "stop", ["STOP", ""], [2, 0, 6], ' '),
    KeyCap::new(0x2A, "a", ["A", ""], [2, 6, 4], 'q'),
    KeyCap::new(0x22, "z", ["Z", ""], [2, 10, 4], 'w'),
    KeyCap::new(0x1A, "e", ["E", ""], [2, 14, 4], 'e'),
    KeyCap::new(0x12, "r", ["R", ""], [2, 18, 4], 'r'),
    KeyCap::new(0x0A, "t", ["T", ""], [2, 22, 4], 't'),
    KeyCap::new(0x02, "y", ["Y", ""], [2, 26, 4], 'y'),
    KeyCap::new(0x32, "u", ["U", ""], [2, 30, 4], 'u'),
    KeyCap::new(0x3A, "i", ["I", ""], [2, 34, 4], 'i'),
    KeyCap::new(0x42, "o", ["O", ""], [2, 38, 4], 'o'),
    KeyCap::new(0x4A, "p", ["P", ""], [2, 42, 4], 'p'),
    KeyCap::new(CIRCUMFLEX, "circumflex", ["^", "¨"], [2, 46, 4], '['),
    KeyCap::new(0x3C, "dollar", ["$", "&"], [2, 50, 4], ']'),
    KeyCap::new(ENTER, "enter", ["ENTREE", ""], [2, 54, 7], ' '),
    KeyCap::new(DIGITS[4], "keypad_4", ["4", ""], [2, 76, 4], ' '),
    KeyCap::new(DIGITS[5], "keypad_5", ["5", ""], [2, 80, 4], ' '),
    KeyCap::new(DIGITS[6], "keypad_6", ["6", ""], [2, 84, 4], ' '),
    KeyCap::new(CONTROL, "cnt", ["CNT", ""], [3, 0, 5], ' '),
    KeyCap::new(0x2C, "left_bracket", ["[", "{"], [3, 5, 4], '<'),
    KeyCap::new(0x2B, "q", ["Q", ""], [3, 9, 4], 'a'),
    KeyCap::new(0x23, "s", ["S", ""], [3, 13, 4], 's'),
    KeyCap::new(0x1B, "d", ["D", ""], [3, 17, 4], 'd'),
    KeyCap::new(0x13, "f", ["F", ""], [3, 21, 4], 'f'),
    KeyCap::new(0x0B, "g", ["G", ""], [3, 25, 4], 'g'),
    KeyCap::new(0x03, "h", ["H", ""], [3, 29, 4], 'h'),
    KeyCap::new(0x33, "j", ["J", ""], [3, 33, 4], 'j'),
    KeyCap::new(0x3B, "k", ["K", ""], [3, 37, 4], 'k'),
    KeyCap::new(0x43, "l", ["L", ""], [3, 41, 4], 'l'),
    KeyCap::new(0x4B, "m", ["M", ""], [3, 45, 4], ';'),
    KeyCap::new(0x45, "u_grave", ["ù", "%"], [3, 49, 4], '\''),
    KeyCap::new(0x3E, "right_bracket", ["]", "}"], [3, 53, 4], ' '),
    KeyCap::new(0x04, "up", ["↑", ""], [3, 67, 4], ' '),
    KeyCap::new(DIGITS[1], "keypad_1", ["1", ""], [3, 76, 4], ' '),
    KeyCap::new(DIGITS[2], "keypad_2", ["2", ""], [3, 80, 4], ' '),
    KeyCap::new(DIGITS[3], "keypad_3", ["3", ""], [3, 84, 4], ' '),
    KeyCap::new(CAPS_LOCK, "caps_lock", ["CAPS", ""], [4, 0, 5], ' '),
    KeyCap::new(SHIFT, "shift", ["SHIFT", ""], [4, 5, 6], ' '),
    KeyCap::new(0x2F, "w", ["W", ""], [4, 11, 4], 'z'),
    KeyCap::new(0x27, "x", ["X", ""], [4, 15, 4], 'x'),
    KeyCap::new(0x1F, "c", ["C", ""], [4, 19, 4], 'c'),
    KeyCap::new(0x17, "v", ["V", ""], [4, 23, 4], 'v'),
    KeyCap::new(0x0F, "b", ["B", ""], [4, 27, 4], 'b'),
    KeyCap::new(0x07, "n", ["N", ""], [4, 31, 4], 'n'),
    KeyCap::new(0x37, "comma", [",", "?"], [4, 35, 4], 'm'),
    KeyCap::new(0x3F, "semicolon", [";", "."], [4, 39, 4], ','),
    KeyCap::new(0x47, "colon", [":", "/"], [4, 43, 4], '.'),
    KeyCap::new(0x4F, "greater", [">", "<"], [4, 47, 4], '/'),
    KeyCap::new(SHIFT, "shift", ["SHIFT", ""], [4, 51, 10], ' '),
    KeyCap::new(0x0D, "left", ["←", ""], [4, 63, 4], ' '),
    KeyCap::new(0x3D, "down", ["↓", ""], [4, 67, 4], ' '),
    KeyCap::new(0x05, "right", ["→", ""], [4, 71, 4], ' '),
    KeyCap::new(DIGITS[0], "keypad_0", ["0", ""], [4, 76, 4], ' '),
    KeyCap::new(0x26, "keypad_point", [".", ""], [4, 80, 4], ' '),
    KeyCap::new(0x36, "keypad_enter", ["ENT", ""], [4, 84, 4], ' '),
    KeyCap::new(0x34, "space", ["", ""], [5, 15, 32], ' '),
];
