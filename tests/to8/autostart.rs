//! Each kind of content starts by itself. The corpus module tries the same on the original ROMs.

use super::RESULTS;
use crate::support::{
    Core, Setup, button, thomson_disk, thomson_tape, to8_boot_disk, to8_cartridge,
};

const MARK: u8 = 0x5A;
const LEAVE_MARK: &str = "\tlda #$5A\n\tsta $9000\n\tbra *";
const POKE_MARK: &[u8] = b"\r\n10 POKE 36864,90\r\n";
/// The same for `LOADM`, at $8000.
const BINARY: &[u8] = b"\x00\x00\x07\x80\x00\x86\x5A\xB7\x90\x00\x20\xFE\xFF\x00\x00\x80\x00";

fn has_started(core: &Core) -> bool {
    core.to8_ram(RESULTS)[0] == MARK
}

/// A tape of one file, as the manual lays it out.
pub fn tape(kind: u8, ascii: bool, file: &[u8]) -> Vec<u8> {
    thomson_tape("TEST", kind, ascii, file)
}

/// With no `BASIC2` mark, and its checksum mended.
fn for_basic_1_only(mut disk: Vec<u8>) -> Vec<u8> {
    disk[0x7F] = disk[0x7F].wrapping_add(std::mem::take(&mut disk[0x78]));
    disk
}

/// Loads zeros over 4800-4FFF, where the cursor is, and code that leaves the mark if they are whole.
fn binary_for_the_screen() -> Vec<u8> {
    let check = b"\x8E\x48\x00\x6D\x80\x26\xFE\x8C\x50\x00\x26\xF7";
    [&b"\x00\x08\x13\x48\x00"[..], &[0; 0x800], check, &BINARY[5..12], b"\xFF\x00\x00\x50\x00"]
        .concat()
}

pub fn every_kind_starts(setup: fn() -> Setup) {
    // BASIC 1.0 is bank 2. Under any other this boot sector goes back to the menu.
    let misleading =
        format!("\tlda >$0020\n\tcmpa #2\n\tbeq .fine\n\tjmp $E82D\n.fine\n{LEAVE_MARK}");
    let kinds = [
        ("cartridge.m7", to8_cartridge(LEAVE_MARK)),
        ("boot.fd", to8_boot_disk(LEAVE_MARK)),
        ("basic 1 boot.fd", for_basic_1_only(to8_boot_disk(LEAVE_MARK))),
        ("misleading.fd", to8_boot_disk(&misleading)),
        (
            "auto.fd",
            thomson_disk(&[("OTHER   BAS", 0, b"\r\n10 END\r\n"), ("AUTO    BAT", 0, POKE_MARK)]),
        ),
        ("one program.fd", thomson_disk(&[("Game    BAS", 0, POKE_MARK), ("PART2   BIN", 2, b"")])),
        ("one binary.fd", thomson_disk(&[("game    bin", 2, BINARY)])),
        ("basic.k7", tape(0, true, b"\r10 POKE 36864,90\r")),
        ("binary.k7", tape(2, false, BINARY)),
        ("bare binary.bin", BINARY.to_vec()),
        ("screen.bin", binary_for_the_screen()),
        ("listing.bas", b"10 a$=\"Z\"\n20 poke 36864,asc(a$)\n".to_vec()),
    ];
    for (name, bytes) in kinds {
        println!("{name}");
        let mut core = setup().load_bytes(name, &bytes);
        // A player who is already pressing buttons changes nothing.
        core.button(0, button::B, true);
        core.run_until(1500, has_started);
        assert_eq!(core.host().errors, [""; 0]);
    }
}

#[test]
fn every_kind_starts_on_the_built_in_firmware() {
    every_kind_starts(Setup::new);
}

#[test]
fn it_can_be_turned_off() {
    let mut core =
        Setup::new().option("autostart", "disabled").load_bytes("a.fd", &to8_boot_disk(LEAVE_MARK));
    core.run(400);
    assert!(!has_started(&core));
    core.type_text("B");
    core.run_until(200, has_started);
}

#[test]
fn an_option_picks_the_basic() {
    let disk = to8_boot_disk("\tlda >$0020\n\tadda #$10\n\tsta $9000\n\tbra *");
    for (choice, bank) in [("auto", 1), ("basic1", 2)] {
        let mut core = Setup::new().option("to8_start", choice).load_bytes("a.fd", &disk);
        core.run_until(400, |core| core.to8_ram(RESULTS)[0] == 0x10 + bank);
    }
    let mut core = Setup::new().option("to8_start", "basic1").load_nothing();
    core.run(100);
    core.type_text("POKE 36864,16+PEEK(32)\n");
    core.run_until(100, |core| core.to8_ram(RESULTS)[0] == 0x12);
}

#[test]
fn with_nothing_to_start_the_player_is_told_and_left_in_basic() {
    let disk = thomson_disk(&[("ONE     BAS", 0, POKE_MARK), ("TWO     BAS", 0, POKE_MARK)]);
    let mut core = Setup::new().load_bytes("a.fd", &disk);
    core.run(300);
    assert!(!has_started(&core));
    assert!(core.host().messages[0].contains("no one program"), "{:?}", core.host().messages);
    core.type_text("RUN\"TWO\"\n");
    core.run_until(200, has_started);
}
