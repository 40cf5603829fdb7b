//! SMT's ROMs, as MAME lists them.

use super::{Font, font, our_font};
use crate::firmware::{Rom, Roms, sha1};

macro_rules! dumps {
    ($($name:ident $file:literal $description:literal $size:literal $crc32:literal $sha1:literal)*) => {
        $(static $name: Rom = Rom {
            file: concat!("smt_goupil_", $file, ".bin"),
            description: concat!("Goupil ", $description),
            size: $size,
            crc32: $crc32,
            sha1: sha1($sha1),
        };)*
        pub static ROMS: &[&Rom] = &[$(&$name),*];
    };
}

dumps! {
    MON_1 "g2_mon_1" "24x80 monitor, first half" 2048 0x91a4f256 "ece3b47a17e47fc87e2262be806ce8015f5f5db6"
    MON_2 "g2_mon_2" "24x80 monitor, second half" 2048 0xf7783a32 "7368fc0bd86b48e6727367bd7d1922f219741015"
    GLYPHS_24X80 "g2_charset_24x80" "24x80 font" 2048 0xf0f83b99 "75a7730aec30280ee4ccf3dcaf587eea4f861196"
    GLYPHS_16X64 "g2_charset" "16x64 font" 1024 0xd3930877 "7b790fb18f8893cfc753bf622c8b795075741d22"
    G1_GLYPHS "g1_charset" "16x64 font, earlier" 1024 0x8b6da54b "ac2204600f45c6dd0df1e759b62ed25928f02a12"
    G1_MODEM "g1_mod_3" "16x64 modem ROM" 1024 0xe662f152 "11b91c5737e7572a2c18472b66bbd16b485132d5"
    G1_MON_1 "g1_mon_1" "16x64 monitor, first half" 1024 0x98b7be69 "69e83fe78a43fcf2b08fb0bcefb0d217a57b1ecb"
    G1_MON_2 "g1_mon_2" "16x64 monitor, second half" 1024 0x19386b81 "e52f63fd29d374319781e9677de6d3fd61a3684c"
    BASIC_1 "g1_basic_1" "16x64 BASIC, 1 of 9" 1024 0xad105b12 "631cd4b997f76b57bf2509e4bff30b1595c8bd13"
    BASIC_2 "g1_basic_2" "16x64 BASIC, 2 of 9" 1024 0x0c5c309c "f1cab4b0f9191e53113790a95f1ab7108f9406a1"
    BASIC_3 "g1_basic_3" "16x64 BASIC, 3 of 9" 1024 0x1f1eb127 "dbbb880c79d515acbfcb2be9a4c96962f3e4edea"
    BASIC_4 "g1_basic_4" "16x64 BASIC, 4 of 9" 1024 0x09be48e4 "86cae0d159583c1d572a5754f3bb6b4a2e479359"
    BASIC_5 "g1_basic_5" "16x64 BASIC, 5 of 9" 1024 0xbdeb395c "32a50468f1ca772ee45a1f5c61c66f3ecc774074"
    BASIC_6 "g1_basic_6" "16x64 BASIC, 6 of 9" 1024 0x850a4000 "720f0bb3e45877835219b7e1d943ef4f19b9977d"
    BASIC_7 "g1_basic_7" "16x64 BASIC, 7 of 9" 1024 0x586c7670 "13e2e96b9f1a53555ce0d55f657cf3c6b96f10a0"
    BASIC_8 "g1_basic_8" "16x64 BASIC, 8 of 9" 1024 0x33281300 "ce631fa8157a3f8869c5fefe24b7f40e06696df9"
    BASIC_9 "g1_basic_9" "16x64 BASIC, 9 of 9" 1024 0xa3911201 "8623a0a2d83eb3a27a795030643c5c05a4350a9f"
}

/// What the user has of SMT's ROMs for one of the two displays.
pub struct Originals {
    /// From F400, or the name of a file that is missing.
    pub monitor: Result<Vec<u8>, &'static str>,
    /// From C000.
    pub basic: Result<Vec<u8>, &'static str>,
    pub font: Box<Font>,
}

impl Originals {
    /// No 16x64 monitor of the Goupil 2 is known: the Goupil 1's serves.
    pub fn new(roms: &Roms, has_24x80: bool) -> Self {
        let joined = |parts: &[&'static Rom]| {
            let parts = parts.iter().map(|rom| roms.get(rom).ok_or(rom.file));
            Ok(parts.collect::<Result<Vec<_>, _>>()?.concat())
        };
        let basic = joined(&[
            &BASIC_1, &BASIC_2, &BASIC_3, &BASIC_4, &BASIC_5, &BASIC_6, &BASIC_7, &BASIC_8,
            &BASIC_9,
        ]);
        let (monitor, glyphs) = if has_24x80 {
            // The screen RAM hides the first kilobyte.
            (joined(&[&MON_1, &MON_2]).map(|rom| rom[1024..].to_vec()), roms.get(&GLYPHS_24X80))
        } else {
            let glyphs = roms.get(&GLYPHS_16X64).or(roms.get(&G1_GLYPHS));
            (joined(&[&G1_MODEM, &G1_MON_1, &G1_MON_2]), glyphs)
        };
        let font = glyphs.map_or_else(|| our_font(has_24x80), |glyphs| font(glyphs, 0));
        Self { monitor, basic, font }
    }
}
