//! What libretro does not reach: SMT's ROMs, for which stand-ins serve, and the fields of a state.

use proptest::prelude::*;

use super::*;

/// Counts at 0000, and tries to clear C000.
const STAND_IN: [u8; 8] = [0x7C, 0x00, 0x00, 0x7F, 0xC0, 0x00, 0x20, 0xFE];
const BASIC_BYTE: u8 = 0xB5;

fn machine(display: &str, with_originals: bool) -> Goupil2 {
    let settings = Settings([(options::DISPLAY.key.into(), display.into())].into());
    let mut machine = Goupil2::new(&Roms::default(), Shelf::new(Vec::new()), &settings).unwrap();
    for originals in machine.originals.iter_mut().filter(|_| with_originals) {
        let monitor = [&STAND_IN[..], &[0x01; 3070 - STAND_IN.len()], &[0xF4, 0x00]].concat();
        (originals.monitor, originals.basic) = (Ok(monitor), Ok(vec![BASIC_BYTE; 9 * 1024]));
    }
    machine.restart(&settings);
    machine.run_frame(&Controls::default(), true);
    machine
}

fn state(machine: &Goupil2) -> Vec<u8> {
    let mut state = vec![0; MODEL.state_size];
    machine.save(&mut Writer(&mut state));
    state
}

#[test]
fn originals_run_in_their_places_with_no_bank_latch() {
    for (display, at_c000, at_e3ff) in [("24x80", 0, 0xFF), ("16x64", BASIC_BYTE, BASIC_BYTE)] {
        let mut machine = machine(display, true);
        machine.board.poke(firmware::symbols::BANK_LATCH, 1);
        let seen = [0x0000, 0xC000, 0xE3FF, 0xF400].map(|address| machine.ram()[address]);
        assert_eq!(seen, [1, at_c000, at_e3ff, STAND_IN[0]]);
    }
}

#[test]
fn a_state_needs_the_originals_that_made_it_and_holds_none_of_them() {
    let saved = state(&machine("16x64", true));
    assert!(!saved.windows(8).any(|bytes| bytes == STAND_IN || bytes == [BASIC_BYTE; 8]));

    let mut without = machine("24x80", false);
    let before = state(&without);
    let refusal = StateError::NeedsFirmware("smt_goupil_g1_mod_3.bin");
    assert_eq!(without.load(&mut Reader(&saved)), Err(refusal));
    assert!(state(&without) == before);

    let mut with = machine("24x80", true);
    with.load(&mut Reader(&saved)).unwrap();
    assert!(with.ram() == machine("16x64", true).ram());
    with.load(&mut Reader(&before)).unwrap();
    assert!(with.ram() == without.ram());
}

proptest! {
    #![proptest_config(crate::testing::seeded(300))]

    /// The bytes hit are the processor's and those of every chip.
    #[test]
    fn a_damaged_state_neither_panics_nor_hangs(
        damage in prop::collection::vec((prop_oneof![0..24usize, CORE_SIZE..CORE_SIZE + 400], any::<u8>()), 1..4)
    ) {
        let mut machine = machine("24x80", false);
        let mut saved = state(&machine);
        damage.into_iter().for_each(|(at, byte)| saved[at] = byte);
        _ = machine.load(&mut Reader(&saved));
        (0..3).for_each(|_| machine.run_frame(&Controls::default(), true));
    }
}
