//! The two keyboards: the typewriter keys on the right, and the pad, page and function keys on the
//! left.
//!
//! A key's number is its scan row and return line, written in octal, plus 0o100 on the left. The
//! places that MAME does not give, and the shape of the whole, are ours; `keymap.asm` has the same.

use crate::firmware::goupil2::encode;
use crate::machine::{HostKey, Key, KeyCap, Keyboard, Keys, Pace, Spelling};

/// These three are outside the matrices.
pub const RESET: Key = 0o75;
pub const SHIFT: Key = 0o76;
pub const CONTROL: Key = 0o77;

const ESCAPE: Key = 0o30;
const TAB: Key = 0o50;
const RETURN: Key = 0o51;
const BACKSPACE: Key = 0o54;
const DELETE: Key = 0o55;
const SPACE: Key = 0o57;
const LEFT: Key = 0o100;
const RIGHT: Key = 0o101;
const DOWN: Key = 0o102;
const UP: Key = 0o103;
const HOME: Key = 0o104;
const CLEAR: Key = 0o105;
const BREAK: Key = 0o106;
const F1: Key = 0o110;

pub static KEYBOARD: Keyboard = Keyboard {
    caps: CAPS,
    shift: SHIFT,
    control: CONTROL,
    spell,
    specials: &[
        (HostKey::Up, Keys::of(UP)),
        (HostKey::Down, Keys::of(DOWN)),
        (HostKey::Left, Keys::of(LEFT)),
        (HostKey::Right, Keys::of(RIGHT)),
        (HostKey::Enter, Keys::of(RETURN)),
        (HostKey::Backspace, Keys::of(BACKSPACE)),
        (HostKey::Tab, Keys::of(TAB)),
        (HostKey::Escape, Keys::of(ESCAPE)),
        (HostKey::Delete, Keys::of(DELETE)),
        (HostKey::Home, Keys::of(HOME)),
        (HostKey::End, Keys::of(CLEAR)),
        (HostKey::Pause, Keys::of(BREAK)),
        (HostKey::Function(1), Keys::of(F1)),
        (HostKey::Function(2), Keys::of(F1 + 1)),
        (HostKey::Function(3), Keys::of(F1 + 2)),
        (HostKey::Function(4), Keys::of(F1 + 3)),
        (HostKey::Function(5), Keys::of(F1 + 4)),
        (HostKey::Function(6), Keys::of(F1 + 5)),
        (HostKey::Function(12), Keys::of(RESET)),
    ],
    // The 8279 takes a key in three scans of 5 ms, and sees it go in one.
    pace: Pace { hold: 1, gap: 1, wait: 0 },
    pad_defaults: ["space", "escape", "enter", "backspace", "break"],
};

/// Digits come from the pad, where SMT's monitor is known to have them too.
fn spell(character: char) -> Option<Spelling> {
    let keys = match character {
        '\n' => Keys::of(RETURN),
        '\t' => Keys::of(TAB),
        ' ' => Keys::of(SPACE),
        _ => {
            let code = encode(character)?;
            let shows = |legend: &str, code| legend.chars().map(encode).eq([Some(code)]);
            let on_right = |cap: &&KeyCap| cap.key < LEFT || code.is_ascii_digit();
            let plain = CAPS
                .iter()
                .filter(on_right)
                .find(|cap| shows(cap.legend, code.to_ascii_uppercase()));
            match plain {
                Some(cap) if !code.is_ascii_uppercase() => Keys::of(cap.key),
                _ => Keys::of(plain.or(CAPS.iter().find(|cap| shows(cap.shifted, code)))?.key)
                    .with(SHIFT),
            }
        }
    };
    Some([keys, Keys::NONE, Keys::NONE])
}

/// A key that has no place on a US keyboard.
const fn named(key: Key, id: &'static str, legend: &'static str, place: [u8; 3]) -> KeyCap {
    KeyCap::new(key, id, [legend, ""], place, ' ')
}

const CAPS: &[KeyCap] = &[
    named(HOME, "home", "HOME", [0, 0, 4]),
    named(UP, "up", "↑", [0, 4, 4]),
    named(CLEAR, "clear", "CLR", [0, 8, 4]),
    named(BREAK, "break", "BRK", [0, 12, 4]),
    named(F1, "f1", "F1", [0, 18, 6]),
    named(F1 + 1, "f2", "F2", [0, 24, 6]),
    named(F1 + 2, "f3", "F3", [0, 30, 6]),
    named(F1 + 3, "f4", "F4", [0, 36, 6]),
    named(F1 + 4, "f5", "F5", [0, 42, 6]),
    named(F1 + 5, "f6", "F6", [0, 48, 6]),
    named(DELETE, "delete", "DEL", [0, 58, 6]),
    named(RESET, "reset", "RESET", [0, 68, 8]),
    named(LEFT, "left", "←", [1, 0, 4]),
    named(DOWN, "down", "↓", [1, 4, 4]),
    named(RIGHT, "right", "→", [1, 8, 4]),
    named(ESCAPE, "escape", "ESC", [1, 18, 4]),
    KeyCap::new(0o34, "1", ["&", "1"], [1, 22, 4], '1'),
    KeyCap::new(0o04, "2", ["é", "2"], [1, 26, 4], '2'),
    KeyCap::new(0o06, "3", ["\"", "3"], [1, 30, 4], '3'),
    KeyCap::new(0o14, "4", ["'", "4"], [1, 34, 4], '4'),
    KeyCap::new(0o16, "5", ["(", "5"], [1, 38, 4], '5'),
    KeyCap::new(0o24, "6", ["#", "6"], [1, 42, 4], '6'),
    KeyCap::new(0o26, "7", ["è", "7"], [1, 46, 4], '7'),
    KeyCap::new(0o44, "8", ["!", "8"], [1, 50, 4], '8'),
    KeyCap::new(0o46, "9", ["ç", "9"], [1, 54, 4], '9'),
    KeyCap::new(0o64, "0", ["à", "0"], [1, 58, 4], '0'),
    KeyCap::new(0o66, "parenthesis", [")", "]"], [1, 62, 4], '-'),
    KeyCap::new(0o56, "minus", ["-", "_"], [1, 66, 4], '='),
    named(BACKSPACE, "backspace", "BS", [1, 70, 6]),
    named(0o137, "pad_7", "7", [2, 0, 4]),
    named(0o177, "pad_8", "8", [2, 4, 4]),
    named(0o167, "pad_9", "9", [2, 8, 4]),
    named(0o157, "pad_f", "F", [2, 12, 4]),
    named(TAB, "tab", "TAB", [2, 18, 6]),
    KeyCap::new(0o32, "a", ["A", ""], [2, 24, 4], 'q'),
    KeyCap::new(0o00, "z", ["Z", ""], [2, 28, 4], 'w'),
    KeyCap::new(0o02, "e", ["E", ""], [2, 32, 4], 'e'),
    KeyCap::new(0o10, "r", ["R", ""], [2, 36, 4], 'r'),
    KeyCap::new(0o12, "t", ["T", ""], [2, 40, 4], 't'),
    KeyCap::new(0o20, "y", ["Y", ""], [2, 44, 4], 'y'),
    KeyCap::new(0o22, "u", ["U", ""], [2, 48, 4], 'u'),
    KeyCap::new(0o40, "i", ["I", ""], [2, 52, 4], 'i'),
    KeyCap::new(0o42, "o", ["O", ""], [2, 56, 4], 'o'),
    KeyCap::new(0o60, "p", ["P", ""], [2, 60, 4], 'p'),
    KeyCap::new(0o62, "caret", ["^", "["], [2, 64, 4], '['),
    KeyCap::new(0o52, "dollar", ["$", "*"], [2, 68, 4], ']'),
    KeyCap::new(0o53, "backquote", ["`", "\\"], [2, 72, 4], '\\'),
    named(0o133, "pad_4", "4", [3, 0, 4]),
    named(0o173, "pad_5", "5", [3, 4, 4]),
    named(0o163, "pad_6", "6", [3, 8, 4]),
    named(0o153, "pad_e", "E", [3, 12, 4]),
    named(0o36, "lock", "LOCK", [3, 18, 7]),
    KeyCap::new(0o31, "q", ["Q", ""], [3, 25, 4], 'a'),
    KeyCap::new(0o03, "s", ["S", ""], [3, 29, 4], 's'),
    KeyCap::new(0o01, "d", ["D", ""], [3, 33, 4], 'd'),
    KeyCap::new(0o13, "f", ["F", ""], [3, 37, 4], 'f'),
    KeyCap::new(0o11, "g", ["G", ""], [3, 41, 4], 'g'),
    KeyCap::new(0o23, "h", ["H", ""], [3, 45, 4], 'h'),
    KeyCap::new(0o21, "j", ["J", ""], [3, 49, 4], 'j'),
    KeyCap::new(0o43, "k", ["K", ""], [3, 53, 4], 'k'),
    KeyCap::new(0o41, "l", ["L", ""], [3, 57, 4], 'l'),
    KeyCap::new(0o63, "m", ["M", ""], [3, 61, 4], ';'),
    KeyCap::new(0o61, "u_grave", ["ù", "%"], [3, 65, 4], '\''),
    named(RETURN, "enter", "RETURN", [3, 69, 7]),
    named(0o132, "pad_1", "1", [4, 0, 4]),
    named(0o172, "pad_2", "2", [4, 4, 4]),
    named(0o162, "pad_3", "3", [4, 8, 4]),
    named(0o152, "pad_d", "D", [4, 12, 4]),
    named(SHIFT, "shift", "MAJ", [4, 18, 5]),
    KeyCap::new(0o33, "less", ["<", ">"], [4, 23, 4], '`'),
    KeyCap::new(0o35, "w", ["W", ""], [4, 27, 4], 'z'),
    KeyCap::new(0o07, "x", ["X", ""], [4, 31, 4], 'x'),
    KeyCap::new(0o05, "c", ["C", ""], [4, 35, 4], 'c'),
    KeyCap::new(0o17, "v", ["V", ""], [4, 39, 4], 'v'),
    KeyCap::new(0o15, "b", ["B", ""], [4, 43, 4], 'b'),
    KeyCap::new(0o27, "n", ["N", ""], [4, 47, 4], 'n'),
    KeyCap::new(0o25, "comma", [",", "?"], [4, 51, 4], 'm'),
    KeyCap::new(0o47, "semicolon", [";", "."], [4, 55, 4], ','),
    KeyCap::new(0o45, "colon", [":", "/"], [4, 59, 4], '.'),
    KeyCap::new(0o67, "equals", ["=", "+"], [4, 63, 4], '/'),
    named(SHIFT, "shift", "MAJ", [4, 67, 9]),
    named(0o134, "pad_0", "0", [5, 0, 4]),
    named(0o174, "pad_a", "A", [5, 4, 4]),
    named(0o164, "pad_b", "B", [5, 8, 4]),
    named(0o154, "pad_c", "C", [5, 12, 4]),
    named(CONTROL, "control", "CTRL", [5, 18, 7]),
    named(SPACE, "space", "", [5, 29, 34]),
];
