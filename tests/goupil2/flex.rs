//! Booting and the disk driver, with a small system of our own in FLEX's file format.

use super::*;
use crate::support::Scratch;

/// Uses only what the boot sets up: counts its boots on the last drive that is ready, and says so.
const SYSTEM: &str = "
        lds #$A07F
        ldx #drive - 3
        jsr $BE8F
        bcc count
        clr drive
        ldx #drive - 3
        jsr $BE8C
count   bsr place
        jsr $BE80
        inc $2000
        bsr place
        jsr $BE83
        bne say
        jsr $BE86
say     tba
        jsr $FFD5
        ldaa $2000
        adda #'0'
        ldx OUTPUT
        jsr 0,x
        ldx OUTPUT - BACK
        jmp 0,x
place   ldx #$2000
        ldaa #2
        ldab #SECTORS
        rts
drive   fcb 1
";

fn records(origin: u16, bytes: &[u8]) -> Vec<u8> {
    [&[2][..], &origin.to_be_bytes(), &[bytes.len() as u8], bytes].concat()
}

/// A file that passes for this version of FLEX, with its DOS at `dos`.
fn system(version: u8, dos: u16, sectors: u8) -> Vec<u8> {
    // Where each has the address of its console output, and how far before that of the monitor.
    let (output, back, init) =
        if version == 2 { (0xBEA5, -10, "$BEA3") } else { (0xB3F9, 6, "$B3FB") };
    let source = format!(
        "OUTPUT equ {output}\nBACK equ {back}\nSECTORS equ {sectors}\n jmp *+$20\n rmb $1D{SYSTEM}"
    );
    let init = assemble(0xAA00, &format!(" ldx {init}")).bytes;
    [
        records(0xAA00, &init),
        vec![0; 200],
        records(dos, &assemble(dos, &source).bytes),
        records(dos + 0x700, &[0x7E]),
    ]
    .concat()
}

/// Three tracks, linked to track 1 sector 1, where `file` starts.
fn disk(sectors: u8, name: &[u8; 11], file: &[u8]) -> Vec<u8> {
    let track = usize::from(sectors) * 256;
    let mut disk = vec![0; 3 * track];
    disk[5..7].copy_from_slice(&[1, 1]);
    disk[550..552].copy_from_slice(&[2, sectors]);
    disk[1040..1055].copy_from_slice(&[&name[..], &[0, 0, 1, 1]].concat());
    for (rank, part) in file.chunks(252).enumerate() {
        let link = if part.len() == 252 { [1, rank as u8 + 2] } else { [0, 0] };
        disk[track + 256 * rank..][..4 + part.len()]
            .copy_from_slice(&[&link, &[0, 0], part].concat());
    }
    disk
}

fn system_disk(sectors: u8) -> Vec<u8> {
    disk(sectors, b"DOS\0\0\0\0\0SYS", &system(2, 0xAD00, sectors))
}

#[test]
fn each_version_boots_and_writes_whatever_the_geometry() {
    let unlinked = [&[0; 7], &disk(10, b"FLEX\0\0\0\0COR", &system(3, 0xAD00, 10))[7..]].concat();
    for image in [system_disk(10), system_disk(20), system_disk(72), system_disk(255), unlinked] {
        let saves = Scratch::new();
        for boots in ["+F\n001\n+", "+F\n002\n+"] {
            Setup::new()
                .option("border", "none")
                .saves(saves.path())
                .load_bytes("a.dsk", &image)
                .expect(boots);
        }
        let mut counted = image.clone();
        counted[image.len() - 256] = 2;
        assert!(
            saves.files().iter().any(|(name, bytes)| name.ends_with(".dsk") && *bytes == counted)
        );
    }
}

#[test]
fn a_playlist_fills_the_next_drive() {
    let (folder, mut data) = (Scratch::new(), disk(10, b"NOTES\0\0\0TXT", b"text"));
    data[29 * 256] = 6;
    folder.file("system.dsk", &system_disk(10));
    folder.file("data.dsk", &data);
    setup().load(&folder.file("set.m3u", b"system.dsk\ndata.dsk\n")).expect("007\n+");
}

#[test]
fn ram_has_a_gap_at_8000_unless_flex_has_given_that_address_to_programs() {
    let mut core = setup().load_bytes("a.dsk", &system_disk(10));
    core.expect("001\n+");
    core.type_text("M AC2B 7F\nM 8000 1\nM AC2B 9F\nM 8001 2\n");
    assert_eq!(core.ram()[0x8000..0x8002], [0xFF, 2]);
}

#[test]
fn a_protected_disk_gives_flexs_status() {
    setup()
        .option("write_protect", "enabled")
        .load_bytes("a.dsk", &system_disk(10))
        .expect("401\n+");
}

#[test]
fn disks_that_cannot_boot_say_why() {
    let flex = system(2, 0xAD00, 10);
    let mut looping = disk(10, b"\xFFLEX\0\0\0\0SYS", &flex);
    looping[1024..1026].copy_from_slice(&[0, 5]);
    looping[1055..1280].fill(0xFF);
    for (image, on_screen, message) in [
        (disk(10, b"GAME\0\0\0\0CMD", &flex), "A data disk", "a system disk is needed"),
        (looping, "A data disk", ".m3u"),
        (disk(10, b"FLEX\0\0\0\0SYS", &system(2, 0xCD00, 10)), "for a 6809", "for another system"),
    ] {
        let mut core = setup().load_bytes("a.dsk", &image);
        core.expect(on_screen);
        assert!(core.host().messages.concat().contains(message));
    }
    setup().option("goupil2_ram", "16").load_bytes("a.dsk", &system_disk(10)).expect("needs 48 KB");
}

#[test]
fn a_disk_of_another_system_is_refused() {
    let mut core = Setup::new().load_bytes("a.dsk", &[0xFF; 161_280]);
    core.run(1);
    assert!(core.host().errors.concat().contains("another system"));
}

#[test]
fn states_replay_through_the_boot_and_the_write() {
    let start = || setup().option("fast_load", "disabled").load_bytes("a.dsk", &system_disk(10));
    let (mut core, mut other) = (start(), start());
    core.run(20);
    for _ in 0..3 {
        core.assert_replays_in(&mut other);
        core.run(29);
    }
    assert!(core.text().ends_with("001\n+"), "{}", core.text());
}
