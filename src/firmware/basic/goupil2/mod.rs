//! The Goupil 2's BASIC. No ROM of SMT's is known for it, so this is the TO8's language with
//! statements of our own for the machine's devices.

mod console;
mod graphics;
mod statements;
mod tape;

use super::dialect::{Costs, Dialect, Family, Keyword, Layout, both, function, statement, word};
use super::keyword::{command, data, flow, input, loops, maths, print, text, user};

// What the dialect keeps in page zero, after the interpreter's pointers.
const COLUMN: u16 = 0x90;
const PRINTER_COLUMN: u16 = 0x91;
/// The low six bits of the colour card's register C, which cannot be read.
const INK: u16 = 0x92;
/// The last point drawn, as two words.
const PEN: u16 = 0x93;
const PROGRAM: u32 = 0x0301;

pub static DIALECT: Dialect = Dialect {
    keywords: KEYWORDS,
    prefixed_keywords: &[],
    left_out: &[],
    family: Family::Extended,
    layout: Layout {
        pointers: [0x80, 0x82, 0x84, 0x86, 0x88, 0x8A, 0x8C],
        line_buffer: 0x100,
        banked: None,
    },
    // With no original to match, these are of the order of any 8-bit BASIC at 1 MHz.
    costs: Costs {
        statement: 40,
        line: 30,
        assignment: 100,
        operand: 80,
        byte: 15,
        skipped_byte: 10,
        digit: [80, 300, 500],
        printed_digit: 300,
        variable: 100,
        passed_variable: 25,
        subscript: 200,
        passed_line: 25,
        conversion: 100,
        add: [50, 250, 500],
        multiply: [250, 900, 3000],
        divide: [500, 1500, 5000],
        string: 200,
        string_byte: 12,
        character: 30,
    },
    zone: 16,
    system: &console::Monitor,
};

/// Tapes hold these by their rank: add new ones at the end.
const KEYWORDS: &[Keyword] = &[
    statement("END", flow::end, 0),
    statement("FOR", loops::for_, 300),
    statement("NEXT", loops::next, 200),
    statement("DATA", data::data, 0),
    statement("DIM", data::dim, 200),
    statement("READ", data::read, 200),
    statement("LET", data::assign, 0),
    statement("GO", flow::go, 60),
    statement("RUN", command::run, 0),
    statement("IF", flow::if_, 60),
    statement("RESTORE", data::restore, 40),
    statement("RETURN", flow::return_, 80),
    statement("REM", flow::remark, 0),
    statement("'", flow::remark, 0),
    statement("STOP", flow::stop, 0),
    statement("ELSE", flow::remark, 0),
    statement("TRON", command::trace::<true>, 0),
    statement("TROFF", command::trace::<false>, 0),
    statement("DEFINT", data::declare::<2>, 0),
    statement("DEFSTR", data::declare::<3>, 0),
    statement("DEFSNG", data::declare::<4>, 0),
    statement("DEFDBL", data::declare::<8>, 0),
    statement("DEF", statements::define, 100),
    statement("ON", flow::on, 100),
    statement("WAIT", flow::wait, 40),
    statement("ERROR", flow::error, 0),
    statement("RESUME", flow::resume, 100),
    statement("AUTO", command::auto, 0),
    statement("DELETE", command::delete, 0),
    statement("RENUM", command::renum, 0),
    statement("CONT", flow::cont, 0),
    statement("LIST", command::list, 0),
    statement("CLEAR", command::clear, 0),
    statement("NEW", command::new, 0),
    statement("PRINT", print::print, 60),
    statement("WRITE", print::write, 60),
    statement("INPUT", input::input, 100),
    statement("POKE", data::poke, 40),
    statement("SWAP", data::swap, 150),
    statement("DO", loops::do_, 100),
    statement("LOOP", loops::loop_, 100),
    statement("EXIT", loops::exit, 100),
    statement("EXEC", statements::exec, 40),
    statement("MON", statements::monitor, 0),
    statement("SAVE", tape::save, 0),
    statement("LOAD", tape::load, 0),
    statement("LPRINT", console::print_on_paper, 60),
    statement("LLIST", console::list_on_paper, 0),
    statement("CLS", console::clear_screen, 0),
    statement("LOCATE", console::locate, 60),
    statement("BEEP", statements::beep, 0),
    statement("SOUND", statements::sound, 500),
    statement("SCREEN", graphics::screen, 40),
    statement("COLOR", graphics::colour, 40),
    statement("FILL", graphics::fill, 40),
    statement("PSET", graphics::point, 60),
    statement("LINE", graphics::line, 200),
    statement("BOXF", graphics::rectangle::<true>, 200),
    statement("BOX", graphics::rectangle::<false>, 200),
    statement("CIRCLEF", graphics::circle::<true>, 200),
    statement("CIRCLE", graphics::circle::<false>, 200),
    word("TAB(", 0),
    word("SPC(", 0),
    word("USING", 0),
    word("TO", 0),
    word("SUB", 0),
    word("THEN", 0),
    word("STEP", 0),
    word("NOT", 40),
    word("+", 0),
    word("-", 0),
    word("*", 0),
    word("/", 0),
    word("^", 8000),
    word("AND", 40),
    word("OR", 40),
    word("XOR", 40),
    word("EQV", 40),
    word("IMP", 40),
    word("MOD", 500),
    word(">", 40),
    word("=", 40),
    word("<", 40),
    function("FN", user::call, 300),
    function("ERL", flow::erl, 0),
    function("ERR", flow::err, 0),
    function("SGN", maths::sgn, 40),
    function("INT", maths::int, 150),
    function("FIX", maths::fix, 150),
    function("ABS", maths::abs, 20),
    function("SQR", maths::sqr, 6000),
    function("LOG", maths::log, 8000),
    function("EXP", maths::exp, 8000),
    function("SIN", maths::sin, 8000),
    function("COS", maths::cos, 8000),
    function("TAN", maths::tan, 16000),
    function("ATN", maths::atn, 10000),
    function("RND", maths::rnd_fraction, 600),
    function("CINT", maths::convert::<2>, 0),
    function("CSNG", maths::convert::<4>, 0),
    function("CDBL", maths::convert::<8>, 0),
    function("MIN(", maths::min, 100),
    function("MAX(", maths::max, 100),
    function("PEEK", data::peek, 40),
    function("VARPTR", data::varptr, 40),
    function("FRE", statements::free, 100),
    function("POS", console::position, 40),
    function("INKEY$", console::key, 40),
    function("LEN", text::len, 40),
    function("ASC", text::asc, 40),
    function("CHR$", text::chr, 40),
    function("STR$", text::str, 100),
    function("VAL", text::val, 100),
    function("LEFT$", text::left, 100),
    function("RIGHT$", text::right, 100),
    both("MID$", text::replace_mid, text::mid, 100),
    function("INSTR", text::instr, 200),
    function("SPACE$", text::space, 40),
    function("STRING$", text::string, 40),
    function("HEX$", text::hex, 200),
    function("OCT$", text::oct, 200),
];

#[cfg(test)]
mod tests {
    use super::*;
    use crate::firmware::basic::alice90::unused_keywords;

    #[test]
    fn every_keyword_is_in_a_tested_session() {
        let sessions = include_str!("../../../../tests/goupil2/sessions.txt");
        assert_eq!(unused_keywords(&DIALECT, sessions), [""; 0]);
    }

    #[test]
    fn every_keyword_is_documented() {
        let page = include_str!("../../../../docs/goupil2.md");
        let section = page.split("\n## ").find(|section| section.starts_with("BASIC")).unwrap();
        let quoted = section.split('`').skip(1).step_by(2);
        let examples: String = quoted.map(|code| format!(">{code}\n")).collect();
        assert_eq!(unused_keywords(&DIALECT, &examples), [""; 0]);
    }
}
