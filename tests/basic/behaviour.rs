//! What needs no original to judge it: states, the call for that firmware, and a disk's layout.

use super::media::Start;
use crate::support::{Core, Setup, to8_boot_disk};

fn running(start: Start, program: &str) -> Core {
    let lines: Vec<_> = program.lines().map(str::to_owned).collect();
    start.load(Setup::new().option("fast_load", "disabled"), &lines)
}

/// Checks states from the moment that the program stores 1 at $607E.
fn assert_replays(start: Start, program: &str) {
    let mut core = running(start, program);
    core.run_until(3000, |core| core.to8_ram(0x607E)[0] == 1);
    core.assert_replays_in(&mut running(start, program));
}

#[test]
fn a_state_holds_a_file_transfer() {
    let program = "1 POKE&H607E,1:SAVEM\"M\",&HA000,&HDFFF,0";
    assert_replays(Start::Basic512, program);
}

#[test]
fn a_state_holds_calls_inside_an_expression() {
    let program = "1 POKE&H607E,1\n2 PRINT RND;POINT(1,1)+SCREEN(1,1);INKEY$:PLAY\"L1DO\":GOTO 2";
    assert_replays(Start::Basic1, program);
}

#[test]
fn a_state_holds_a_half_typed_answer() {
    let program = "1 POKE&H607E,1:INPUT A:POKE&H607E,A";
    let (mut core, mut other) =
        (running(Start::Basic512, program), running(Start::Basic512, program));
    core.run_until(3000, |core| core.to8_ram(0x607E)[0] == 1);
    core.type_text("4");
    assert!(other.load_state(&core.save_state()));
    other.run(20);
    other.type_text("2\n");
    other.run_until(100, |core| core.to8_ram(0x607E)[0] == 42);
}

fn asks_for_the_original(core: &Core) -> bool {
    core.host().errors.iter().any(|line| line.contains("original"))
}

#[test]
fn what_is_missing_is_said() {
    for program in ["1 EXEC &H1234", "1 OPEN\"O\",1,\"COMM:\""] {
        running(Start::Basic512, program).run_until(3000, asks_for_the_original);
    }
}

#[test]
fn a_quick_disk_has_its_sectors_where_the_image_says() {
    // Each sector holds its own number, and the boot sector reads them all.
    let boot = to8_boot_disk(
        "
start   ldu #$7000
        clr $604B
.track  clr $604C
.sector inc $604C
        ldd #$6300
        std $604F
        jsr $E82A
        ldd $6300
        std ,u++
        lda $604C
        cmpa #16
        bne .sector
        inc $604B
        lda $604B
        cmpa #25
        bne .track
        bra *",
    );
    let mut image: Vec<u8> =
        (0..400u16).flat_map(|number| number.to_be_bytes().repeat(64)).collect();
    image[7 * 2048..][..128].copy_from_slice(&boot[..128]);
    let wanted: Vec<u8> = image.chunks(128).flat_map(|sector| sector[..2].to_vec()).collect();
    Setup::new()
        .load_bytes("numbers.qd", &image)
        .run_until(3000, |core| core.to8_ram(0x7000)[..800] == wanted);
}
