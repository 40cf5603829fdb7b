//! Machine code that extends BASIC. `corpus` runs the same checks on the original.

use super::*;

const CODE: usize = 0x6000;
const KEY_HOOK: usize = 0x3285;
const LINE_HOOK: usize = 0x3291;
const STATEMENT_HOOK: usize = 0x32A0;

/// Appends A to the list at `RESULT`, whose first byte is its length.
const NOTE: &str = "
note    pshx
        pshb
        inc RESULT
        ldab RESULT
        ldx #RESULT
        abx
        staa 0,x
        pulb
        pulx
        rts";

fn with_code(setup: Setup, source: &str) -> Core {
    let mut core = at_prompt(setup);
    poke(&mut core, CODE, &assemble(CODE, &format!("{source}{NOTE}")));
    core
}

fn hook(core: &mut Core, hook: usize, routine: usize) {
    poke(core, hook, &assemble(hook, &format!(" jmp {routine}")));
}

fn notes_after(core: &mut Core, lines: &[&str]) -> Vec<u8> {
    for line in lines {
        core.type_text(&format!("{line}\n"));
        core.run(20);
    }
    (1..=peek(core, RESULT)).map(|rank| peek(core, RESULT + usize::from(rank))).collect()
}

pub fn check_reading_text(setup: Setup) {
    const CARRY: u8 = 1;
    const ZERO: u8 = 4;
    let source = r#"
        ldx $F4
        pshx
        ldx #text
        stx $F4
        jsr $F3
        ldab #8
next    psha
        tpa
        anda #5
        bsr note
        pula
        bsr note
        decb
        beq done
        jsr $EB
        bra next
done    pulx
        stx $F4
        rts
text    fcc " /0  9:;A",$86,0,0"#;
    let notes = notes_after(&mut with_code(setup, source), &[&format!("EXEC{CODE}")]);
    let flags = [0, CARRY, CARRY, ZERO, 0, 0, 0, ZERO];
    let expected = flags.into_iter().zip(*b"/09:;A\x86\0").flat_map(<[u8; 2]>::from);
    assert_eq!(notes, expected.collect::<Vec<u8>>());
}

/// A routine takes the rest of its statement, and BASIC goes on after that.
pub fn check_arguments(setup: Setup) {
    let source = " jsr $F3\nnext beq done\n bsr note\n jsr $EB\n bra next\ndone rts";
    let lines = [&format!("1EXEC{CODE} ,A B:EXEC(24576)C"), "2EXEC:EXEC24576;", "RUN"];
    assert_eq!(notes_after(&mut with_code(setup, source), &lines), b",ABC;");
}

/// One comes before each line that BASIC asks for, and the other before each key.
pub fn check_key_and_line_hooks(setup: Setup) {
    let noting = |letter| format!(" psha\n ldaa #'{letter}'\n bsr note\n pula\n rts\n");
    let source = format!("{} org {CODE}+16\n{}", noting('L'), noting('K'));
    let mut core = with_code(setup, &source);
    core.type_text("1INPUTA\nRUN");
    hook(&mut core, LINE_HOOK, CODE);
    hook(&mut core, KEY_HOOK, CODE + 16);
    assert_eq!(notes_after(&mut core, &["", "55"]), b"LKKKLK");
}

/// The hook sees each statement's first byte, and adds `!`, which notes the letter after it.
pub fn check_statement_hook(setup: Setup) {
    let source = "
        cmpa #'!'
        bne note
        ins
        ins
        jsr $EB
        bsr note
        jmp $EB";
    let mut core = with_code(setup, source);
    hook(&mut core, STATEMENT_HOOK, CODE);
    let notes = notes_after(&mut core, &["1A=1:: !X:IFATHEN!Y", "2IFATHEN3", "3REM", "RUN"]);
    assert_eq!(notes, b"\x8EAX\x84Y\x84\x83");
}

#[test]
fn program_text_is_read_with_its_flags() {
    check_reading_text(Setup::new());
}

#[test]
fn a_routine_reads_its_own_arguments() {
    check_arguments(Setup::new());
}

#[test]
fn keys_and_lines_have_hooks() {
    check_key_and_line_hooks(Setup::new());
}

#[test]
fn a_hook_adds_a_statement() {
    check_statement_hook(Setup::new());
}

#[test]
fn a_hook_that_is_never_called_asks_once_for_the_original() {
    let unused = [0x328B, 0x328E, 0x3294, 0x3297, 0x329A, 0x329D, 0x32A3, 0x32A6, 0x32A9, 0x32AC];
    let (text_jump, key_tables) = (0xF7, 0x3009);
    for address in unused.into_iter().chain([text_jump, key_tables]) {
        let mut core = at_prompt(Setup::new());
        core.type_text(&format!("POKE{address},126\n"));
        core.run(300);
        core.type_text(&format!("POKE{RESULT},1\n"));
        await_result(&mut core, 1);
        let advice = core.host().messages.iter().filter(|text| text.contains("original")).count();
        assert_eq!(advice, 1, "{address:04X}");
    }
}
