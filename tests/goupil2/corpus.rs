//! Real software: FLEX with its tools, and programs for MIKBUG.

use super::*;
use crate::support::{Scratch, corpus};

const DATE: &str = "DATE (MM,DD,YY)?";

/// Loads these files of the corpus as a playlist.
fn load(setup: Setup, names: &[&str]) -> Core {
    let line = |name| format!("{}\n", corpus(&format!("goupil2/{name}")).display());
    let folder = Scratch::new();
    setup.load(&folder.file("set.m3u", names.iter().map(line).collect::<String>().as_bytes()))
}

fn flex(display: &str, disks: &[&str]) -> Core {
    let mut core = load(setup().option("goupil2_display", display), disks);
    core.expect(DATE);
    core.ask("12,21,81", "+++");
    core
}

#[test]
#[ignore = "needs the corpus"]
fn both_versions_of_flex_boot_within_15_seconds_and_edit_assemble_and_list() {
    for (disk, display) in ["flex2-system.dsk", "flex3-general-35x10.dsk"]
        .into_iter()
        .flat_map(|disk| DISPLAYS.map(|display| (disk, display)))
    {
        assert!(load(setup().option("fast_load", "disabled"), &[disk]).expect(DATE) < 15 * 50);
        let mut core = flex(display, &[disk]);
        core.ask("ASN W=0", "+++");
        core.ask("EDIT T", "1.00=");
        core.ask(" ORG $100\nS LDAA #'Q\n JSR $AD24\n LDAA #'Q\n JSR $AD18\n JSR $AD24\n JMP $AD03\n END S\n#S", "+++");
        core.ask("ASMB T", "+++");
        core.ask("T.BIN", "Q\n+++");
        core.ask("LIST T", " JMP $AD03\n END S\n+++");
        core.ask("CAT T.BIN", "+++");
        assert!(core.text().contains("T       .BIN     1"), "{}", core.text());
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_escape_key_pauses_a_listing() {
    for (disk, file, escape) in
        [("flex2-system.dsk", "READ-ME.0", " "), ("flex3-general-35x10.dsk", "NEWDISK", "\x1B")]
    {
        let mut core = flex("24x80", &[disk]);
        core.type_text(&format!("LIST {file}\n"));
        core.run_until(500, |core| !core.text().contains("+++"));
        core.type_text(escape);
        core.run(20);
        let paused = core.text();
        core.run(100);
        assert!(core.text() == paused && !paused.contains("+++"), "{paused}");
        core.ask("", "+++");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn extended_basic_saves_reloads_and_is_stopped() {
    for display in DISPLAYS {
        let mut core = flex(display, &["flex2-system.dsk", "flex2-tsc-basic.dsk"]);
        core.ask("XBASIC.CMD.1", "READY");
        for line in ["10 PRINT 6*7\n20 GOTO 20\nSAVE \"T\"", "NEW", "LOAD \"T\""] {
            core.ask(line, "READY");
        }
        core.ask("RUN", "RUN\n 42");
        core.press(PAUSE_KEY);
        core.expect("BREAK AT LINE 20");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn microsofts_basic_stops_sizing_memory_below_flex() {
    let mut core = flex("24x80", &["flex2-system.dsk"]);
    core.ask("MSBASIC", "OK");
    core.ask("PRINT 6*7", "42\nOK");
}

#[test]
#[ignore = "needs the corpus"]
fn lucidata_pascal_compiles_and_runs_validate() {
    for display in DISPLAYS {
        let mut core = flex(display, &["flex2-system.dsk", "flex2-lucidata-pascal.dsk"]);
        core.ask("ASN S=1", "+++");
        for (command, end) in
            [("RUN,PASCAL,VALIDATE", "OK  TO RUN"), ("RUN,VALIDATE", "SYSTEM SEEMS INTACT")]
        {
            core.ask(command, "OR RETURN $");
            core.ask("", &format!("{end}\n END OF PROGRAM EXECUTION.\n+++"));
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn programs_for_mikbug_run_from_their_s_records() {
    for (files, prompt, keys, answer) in [
        (&["tsc-micro-basic-plus.s19"][..], "!", "10 PRINT 6*7\nRUN\n", "42"),
        (&["swtpc-4k-basic.s19"], "READY", "PRINT 6*7\n", "42"),
        (&["swtpc-8k-basic-20.s19"], "READY", "10 PRINT 6*7\nRUN\n", "42"),
        (&["tsc-editor.s19"], "1.00=", "one\n#C/one/two/\n", "1.00=two"),
        (&["tsc-space-voyage.s19"], "S OR L?", "SABC1", "KLINGONS"),
        (&["usurpator-chess.s19", "usurpator-chess-io.s19"], "abcdefgh", "D2D4\n", "D7D5"),
    ] {
        let mut core = load(setup(), files);
        core.expect(prompt);
        core.type_text(keys);
        core.expect(answer);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn motorolas_diagnostic_passes_but_for_the_n_flag_of_one_cpx() {
    let mut core = load(setup(), &["cpu-test-6800.s19"]);
    core.expect("Loaded");
    // Its two branches on that flag are turned round: the 6800 compares only the high bytes.
    core.type_text("M 12E0 2B\nM 12E8 2A\n");
    core.ask("G 1000", "CPU TEST OK\n+");
}
