//! S-records, and MIKBUG's entry points.

use super::*;

/// Prints a letter that tells where it started.
fn marker(origin: u16, letter: char) -> String {
    s_records(
        origin,
        &assemble(origin, &format!(" ldaa #'{letter}'\n jsr $E1D1\n jmp $E0E3")).bytes,
    )
}

#[test]
fn a_program_starts_at_its_s9_address_or_the_word_at_a048_or_0100() {
    let (usual, others) = (marker(0x100, 'u'), marker(0x200, 'm') + &marker(0x300, 's'));
    let mikbug = s_records(0xA048, &[2, 0]);
    for (file, end) in [
        (format!("{usual}{others}{mikbug}S9030300F9"), "+G\ns\n+"),
        (format!("{usual}{others}{mikbug}S9030000FC"), "+G\nm\n+"),
        (format!("{usual}{others}S9"), "+G\nu\n+"),
        (others, "Loaded 0200 - 0307\n+"),
    ] {
        let mut core = Setup::new().option("border", "none").load_bytes("A.MOT", file.as_bytes());
        core.run(40);
        assert!(core.text().ends_with(end), "{}", core.text());
    }
}

#[test]
fn without_autostart_a_program_is_loaded_and_waits_for_g() {
    let mut core =
        setup().option("autostart", "disabled").load_bytes("a.s1", marker(0x100, 'u').as_bytes());
    core.run(40);
    core.ask("G", "0107\n+G\nu\n+");
}

#[test]
fn a_bad_checksum_is_reported_with_its_line() {
    let mut core = setup().load_bytes("a.s19", b"S1041F0039A3\nS1041F0039A4\n");
    core.run(1);
    assert!(core.host().errors.concat().contains("line 2 of the S-records has a bad checksum"));
}

#[test]
fn a_program_that_lacks_memory_is_explained() {
    let small = start(setup().option("goupil2_ram", "48"), " bra *");
    assert!(small.host().messages.concat().contains("need 64 KB"));
    let mut in_rom = setup().load_bytes("a.s19", s_records(0xF900, &[0; 4]).as_bytes());
    in_rom.run(20);
    assert!(in_rom.host().messages.concat().contains("has no RAM"));
}

#[test]
fn mikbugs_numbers_go_in_and_out() {
    let calls = ["$E047", "$E0C8", "$E0CA", "$E0BF", "$E0CC", "$E055", "$E067"]
        .map(|call| format!(" jsr {call}\n"));
    let source =
        calls.concat() + " ldaa #$1E\n jsr $E06B\n jmp $E113\n org $1A0\n fcb $12,$AB,$34,$CD";
    let mut core = start(setup(), &source);
    core.type_text("01A0F7");
    core.expect("01A012AB 34 CD F7FE\n+");
}

#[test]
fn a_call_that_we_lack_stops_in_the_monitor() {
    start(setup(), " jsr $E223").expect("P=E224");
}

#[test]
fn only_a_program_for_mikbug_finds_the_end_of_ram_at_8000() {
    let probe = " ldx #$1FFF\nnext inx\n inc 0,x\n ldaa 0,x\n dec 0,x\n cmpa 0,x\n beq end\n\
        \x20cpx #$A000\n bne next\nend swi\n";
    start(setup(), probe).expect("X=A000");
    let mut core = start(setup(), &format!("{probe} jmp $E1D1"));
    core.expect("X=8000");
    core.ask("B", "OK");
    core.ask("POKE 32768,7:?PEEK(32768)", "7\nOK");
}

#[test]
fn a_program_that_prints_through_swtpcs_port_is_explained() {
    for (source, explained) in [(" clr $8005", true), (" clr $8005\n clr $8010", false)] {
        let mut core = start(setup(), &format!("{source}\n bra *"));
        core.run(200);
        assert_eq!(core.host().messages.concat().contains("serial port"), explained);
    }
}
