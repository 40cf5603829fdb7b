//! The board, through programs in cartridges.

use super::*;
use crate::support::{button, key, pitch};

const BANK: usize = 0x2000;

/// Starts `source` from a cartridge.
fn running(setup: Setup, source: &str) -> Core {
    let mut image = assemble(0x1000, source);
    image.resize(BANK, 0xFF);
    let mut core = alice(setup).load_bytes("test.rom", &image);
    core.run(100);
    core
}

fn results<const N: usize>(core: &mut Core) -> [u8; N] {
    core.run(3);
    std::array::from_fn(|index| peek(core, RESULT + index))
}

#[test]
fn keys_pull_their_rows_low_in_every_selected_column() {
    let scan = "
scan    ldx #RESULT
        ldaa #%11111101
        bsr rows
        ldaa #%10111111
        bsr rows
        clra
        bsr rows
        bra scan
rows    staa 2
        ldaa $BFFF
        anda #$3F
        ldab 3
        andb #2
        std 0,x
        inx
        inx
        rts";
    let mut core = running(Setup::new().option("dpad", "cursor"), scan);
    assert_eq!(results(&mut core), [0x3F, 2, 0x3F, 2, 0x3F, 2]);
    core.key('a'.into(), true, 'a');
    core.key(key::UP, true, '\0');
    core.run(10);
    assert_eq!(results(&mut core), [0x3B, 2, 0x3F, 0, 0x3B, 0]);
}

#[test]
fn typed_keys_reach_a_program_that_scans_twice_a_second() {
    let listing =
        format!("1 SOUND200,8:K$=INKEY$:IF K$<>\"\" THEN POKE{RESULT}+N,ASC(K$):N=N+1\n2 GOTO 1\n");
    let mut core = Setup::new().load_bytes("a.bas", listing.as_bytes());
    core.run(100);
    core.type_text("ABC");
    core.run_until(400, |core| core.ram()[RESULT - RAM..].starts_with(b"ABC"));
}

#[test]
fn the_first_pad_has_both_sticks_until_the_second_plays() {
    let read = "loop ldaa $BF34\n ldab $BF30\n std RESULT\n bra loop";
    let mut core = running(Setup::new(), read);
    assert_eq!(results(&mut core), [0x3F, 0x3F]);
    core.button(0, button::UP, true);
    core.button(0, button::B, true);
    assert_eq!(results(&mut core), [0x2E, 0x2E]);
    core.button(1, button::RIGHT, true);
    assert_eq!(results(&mut core), [0x2E, 0x37]);
    core.set_option("alice90_joysticks", "right");
    assert_eq!(results(&mut core), [0x37, 0x2E]);
    core.set_option("alice90_joysticks", "none");
    assert_eq!(results(&mut core), [0x34, 0x30]);
}

#[test]
fn the_timer_interrupts_on_time_and_the_speaker_follows() {
    let square_wave = "
        ldaa #$7E
        staa $3206
        ldx #tick
        stx $3207
        ldaa #$08
        staa 8
        cli
sleep   wai
        bra sleep
tick    ldaa 8
        ldd $0B
        addd #500
        std $0B
        com RESULT
        ldaa RESULT
        staa $BFFF
        rti";
    let tone = pitch(&running(Setup::new(), square_wave).listen(50));
    assert!((tone - 1000.0).abs() < 0.5, "{tone} Hz");
}

#[test]
fn empty_addresses_read_their_low_byte_and_internal_ram_can_be_switched_off() {
    let probe = "
        ldaa #$42
        staa $90
        staa $0F77
        clr $14
        ldaa $0F77
        ldab $90
        std RESULT
        ldaa #$40
        staa $14
        ldaa $90
        staa RESULT+2
        bra *";
    assert_eq!(results(&mut running(Setup::new(), probe)), [0x77, 0x90, 0x42]);
}

#[test]
fn yellow_that_is_not_inserted_is_orange_or_shows_the_backdrop() {
    let mut core = at_prompt(Setup::new());
    core.type_text("CLS8:?@288,CHR$(159)\n");
    core.run(20);
    let colours = |core: &Core| [core.frame().pixel(160, 190), core.frame().pixel(34, 135)];
    assert_eq!(colours(&core), [0xFF_A0_00, 0xFF_FF_00]);
    core.set_option("alice90_inlay", "enabled");
    core.run(2);
    assert_eq!(colours(&core), [0x50_58_68, 0xFF_FF_00]);
}

#[test]
fn a_write_switches_the_cartridges_bank() {
    let code = "
        ldaa #$0D
        staa $1FFF
        ldaa $2FFF
        staa $2000
        ldab $2FFF
        std RESULT
        bra *";
    let bank = |number| {
        let mut bank = assemble(0x1000, code);
        bank.resize(BANK, number);
        bank
    };
    let image: Vec<u8> = (0..8).flat_map(bank).collect();
    let mut core = alice(Setup::new()).load_bytes("banks.bin", &image);
    core.run(100);
    assert_eq!(results(&mut core), [5, 5]);
}

#[test]
fn a_cartridge_with_vectors_replaces_the_system_rom() {
    let bank = |number: u8| {
        let code = "start ldaa #1\n staa $C000\n ldaa number\n staa RESULT\n bra *";
        let vectors = "org $FFF0\n rept 8\n fdb start\n endr";
        assemble(0xC000, &format!("{code}\nnumber fcb {number}\n {vectors}"))
    };
    let mut core = alice(Setup::new()).load_bytes("system.rom", &[bank(7), bank(8)].concat());
    assert_eq!(results(&mut core), [8]);
}

#[test]
fn a_system_cartridge_makes_no_host_calls() {
    let code = "start stx $FFFF\n inc RESULT\n bra *\n org $FFF0\n rept 8\n fdb start\n endr";
    let mut core = alice(Setup::new()).load_bytes("system.rom", &assemble(0xC000, code));
    assert_eq!(results(&mut core), [1]);
}

#[test]
fn the_reset_button_keeps_the_program() {
    const F12: u32 = key::F1 + 11;
    let mut core = at_prompt(Setup::new());
    core.type_text(&format!("1POKE{RESULT},1\nPOKE{RESULT}+1,78:EXEC{RESULT}+1\n"));
    for down in [true, false] {
        core.key(F12, down, '\0');
        core.run(30);
    }
    core.type_text("RUN\n");
    await_result(&mut core, 1);
}
