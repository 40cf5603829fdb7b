//! The Alice's Microcolor dialect: five-byte reals, short names, block graphics and the cassette.

mod console;
mod graphics;
mod hooks;
mod machine_code;
mod tape;

use super::dialect::{Costs, Dialect, Family, Keyword, Layout, function, statement, word};
use super::error::Step;
use super::host::Registers;
use super::interpreter::Interpreter;
use super::keyword::{command, data, flow, input, loops, maths, text};
use crate::firmware::alice90 as rom;

pub static DIALECT: Dialect = Dialect {
    keywords: KEYWORDS,
    prefixed_keywords: &[],
    left_out: &[],
    family: Family::Micro,
    layout: Layout {
        pointers: [0x93, 0x95, 0x97, 0x99, 0x9B, 0x9D, 0xA1],
        // It is shorter than the interpreter asks for, and so are the lines.
        line_buffer: rom::LINE_BUFFER,
        banked: None,
    },
    // Fitted to loops timed on the original: see `tests/alice90/basic.rs`.
    costs: Costs {
        statement: 100,
        line: 100,
        assignment: 0,
        operand: 320,
        byte: 87,
        skipped_byte: 30,
        digit: [36, 740, 2330],
        printed_digit: 700,
        variable: 150,
        passed_variable: 28,
        subscript: 480,
        passed_line: 28,
        conversion: 320,
        add: [330; 3],
        multiply: [1600; 3],
        divide: [2660; 3],
        string: 120,
        string_byte: 7,
        character: 20,
    },
    zone: 16,
    system: &console::Console,
};

/// In the order of their tokens.
const KEYWORDS: &[Keyword] = &[
    statement("FOR", loops::for_, 0),
    statement("GOTO", flow::goto, 120),
    statement("GOSUB", flow::gosub, 190),
    statement("REM", flow::remark, 96),
    statement("IF", flow::if_, 170),
    statement("DATA", data::data, 0),
    statement("PRINT", console::print_on_screen, 200),
    statement("ON", flow::on, 68),
    statement("INPUT", input::input, 100),
    statement("END", flow::end, 0),
    statement("NEXT", loops::next, 280),
    statement("DIM", data::dim, 200),
    statement("READ", data::read, 540),
    statement("LET", data::assign, 55),
    statement("RUN", command::run, 0),
    statement("RESTORE", data::restore, 74),
    statement("RETURN", flow::return_, 190),
    statement("STOP", flow::stop, 0),
    statement("POKE", machine_code::poke, 11),
    statement("CONT", flow::cont, 0),
    statement("LIST", command::list, 0),
    statement("CLEAR", machine_code::clear, 200),
    statement("NEW", command::new, 0),
    statement("CLOAD", tape::load, 0),
    statement("CSAVE", tape::save, 0),
    statement("LLIST", console::list_on_paper, 0),
    statement("LPRINT", console::print_on_paper, 50),
    statement("SET", graphics::set, 510),
    statement("RESET", graphics::reset, 350),
    statement("CLS", graphics::clear_screen, 0),
    statement("SOUND", console::sound, 50),
    statement("EXEC", machine_code::exec, 180),
    statement("SKIPF", tape::skip, 0),
    word("TAB(", 0),
    word("TO", 0),
    word("THEN", 0),
    word("NOT", 130),
    word("STEP", 0),
    word("OFF", 0),
    word("+", 0),
    word("-", 0),
    word("*", 59),
    word("/", 38),
    word("^", 45400),
    word("AND", 400),
    word("OR", 370),
    word(">", 280),
    word("=", 330),
    word("<", 400),
    function("SGN", maths::sgn, 54),
    function("INT", maths::int, 450),
    function("ABS", maths::abs, 11),
    function("USR", machine_code::usr, 100),
    function("RND", maths::rnd_range, 2400),
    function("SQR", maths::sqr, 44900),
    function("LOG", maths::log, 19800),
    function("EXP", maths::exp, 22600),
    function("SIN", maths::sin, 22600),
    function("COS", maths::cos, 22700),
    function("TAN", maths::tan, 43900),
    function("PEEK", data::peek, 0),
    function("LEN", text::len, 45),
    function("STR$", text::str, 2),
    function("VAL", text::val, 450),
    function("ASC", text::asc, 0),
    function("CHR$", text::chr, 74),
    function("LEFT$", text::left, 220),
    function("RIGHT$", text::right, 260),
    function("MID$", text::mid, 370),
    function("POINT", graphics::point, 560),
    function("VARPTR", data::varptr, 0),
    function("INKEY$", console::inkey, 81),
    function("MEM", machine_code::free_memory, 0),
];

/// Calls a ROM routine with A, B and X.
fn call(interpreter: &mut Interpreter, routine: u16, [a, b]: [u8; 2], x: u16) -> Step<Registers> {
    interpreter.call(routine, Registers { a, b, x, ..interpreter.registers })
}

/// Reads a variable of the ROM's that a later call may change.
fn recall(b: &mut Interpreter, address: u16) -> Step<u8> {
    b.once(|b| Ok(b.read(address)))
}

/// The keywords that no `>` line of these test sessions has, outside strings and remarks.
#[cfg(test)]
pub(super) fn unused_keywords(dialect: &Dialect, sessions: &str) -> Vec<&'static str> {
    let typed = sessions.lines().filter_map(|line| line.strip_prefix('>'));
    let used: Vec<u8> = typed.flat_map(|line| dialect.tokenise(line.as_bytes()).to_vec()).collect();
    let tokens = (super::tokens::FIRST_TOKEN..=u8::MAX).zip(dialect.keywords);
    tokens.filter(|(token, _)| !used.contains(token)).map(|(_, keyword)| keyword.name).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_keyword_is_in_a_session_that_is_compared_with_the_original() {
        let sessions = include_str!("../../../../tests/alice90/programs.txt");
        assert_eq!((KEYWORDS.len(), unused_keywords(&DIALECT, sessions)), (73, vec![]));
    }
}
