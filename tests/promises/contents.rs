//! The content of the stored states, built from source. They name it by hash, so it never changes.

use crate::files::boot_counter;
use crate::support::{GAME, to8_cartridge};

/// Each file, by its path among the stored ones.
pub fn all() -> [(&'static str, Vec<u8>); 9] {
    let mut flex = vec![0; 35 * 10 * 256];
    flex[2 * 256 + 38..][..2].copy_from_slice(&[34, 10]);
    [
        ("game/bastille.fd", GAME.into()),
        ("contents/double.fd", boot_counter()),
        ("contents/single.fd", vec![0xE5; 81_920]),
        ("contents/quick.qd", vec![0xE5; 51_200]),
        ("contents/to8.m7", to8_cartridge("\tbra *")),
        ("contents/alice.rom", vec![0x39; 0x2000]),
        ("contents/flex.dsk", flex),
        ("contents/goupil.s19", b"S105010020FEDB\nS9030100FB\n".into()),
        ("contents/to8.bas", b"10 GOTO 10\n".into()),
    ]
}
