//! The keywords in the order of their tokens. BASIC 1.0 has the start of each table.
//!
//! A cost is what the original spends on that keyword beyond the work that `Costs` counts.

use super::files::{catalogue, commands, programs, records, statements};
use super::graphics::turtle::{self, HEADING, ROTATION, SIZE};
use super::graphics::{self, picture};
use super::{banks, controls, events, listing, machine_code, music, palette, ram, screen};
use crate::firmware::basic::dialect::{Keyword, both, function, statement, word};
use crate::firmware::basic::keyword::{command, data, flow, loops, maths, text, user};
use crate::firmware::basic::prelude::*;

pub const PLAIN: [Keyword; 121] = [
    // $80
    statement("END", flow::end, 100),
    statement("FOR", loops::for_, 1700),
    statement("NEXT", loops::next, 330),
    statement("DATA", data::data, 100),
    statement("DIM", data::dim, 100),
    statement("READ", data::read, 500),
    statement("LET", data::assign, 100),
    statement("GO", flow::go, 200),
    statement("RUN", programs::run, 100),
    statement("IF", flow::if_, 220),
    statement("RESTORE", data::restore, 200),
    statement("RETURN", flow::return_, 400),
    statement("REM", flow::remark, 0),
    statement("'", flow::remark, 0),
    statement("STOP", flow::stop, 100),
    statement("ELSE", flow::remark, 100),
    // $90
    statement("TRON", command::trace::<true>, 100),
    statement("TROFF", command::trace::<false>, 100),
    statement("DEFSTR", data::declare::<3>, 100),
    statement("DEFINT", data::declare::<2>, 100),
    statement("DEFSNG", data::declare::<4>, 100),
    statement("DEFDBL", data::declare::<8>, 100),
    statement("ON", events::on, 200),
    statement("WAIT", flow::wait, 100),
    statement("ERROR", flow::error, 100),
    statement("RESUME", flow::resume, 100),
    statement("AUTO", command::auto, 100),
    statement("DELETE", command::delete, 100),
    statement("LOCATE", screen::locate, 1100),
    statement("CLS", screen::cls, 100),
    statement("CONSOLE", screen::console, 100),
    statement("PSET", graphics::pset, 600),
    // $A0
    statement("MOTOR", commands::motor, 100),
    statement("SKIPF", commands::skipf, 100),
    statement("EXEC", machine_code::exec, 400),
    statement("BEEP", screen::beep, 100),
    statement("COLOR", screen::color, 1300),
    statement("LINE", graphics::line, 1000),
    statement("BOX", graphics::box_, 1500),
    statement("UNMASK", screen::unmask, 100),
    statement("ATTRB", screen::attrb, 650),
    statement("DEF", machine_code::def, 100),
    statement("POKE", machine_code::poke, 300),
    statement("PRINT", statements::print, 100),
    statement("CONT", flow::cont, 100),
    statement("LIST", listing::list, 100),
    statement("CLEAR", banks::clear, 100),
    statement("INTERVAL", events::interval, 100),
    // $B0
    word("KEY", 0),
    statement("NEW", command::new, 100),
    statement("SAVE", programs::save, 100),
    statement("LOAD", programs::load, 100),
    statement("MERGE", programs::merge, 100),
    statement("OPEN", statements::open, 100),
    statement("CLOSE", statements::close, 100),
    statement("INPEN", controls::inpen, 100),
    statement("PEN", controls::pen, 100),
    statement("PLAY", music::play, 100),
    word("TAB(", 0),
    word("TO", 0),
    word("SUB", 0),
    function("FN", user::call, 1800),
    word("SPC(", 0),
    word("USING", 0),
    // $C0
    function("USR", machine_code::usr, 100),
    function("ERL", flow::erl, 100),
    function("ERR", flow::err, 100),
    word("OFF", 0),
    word("THEN", 0),
    word("NOT", 0),
    word("STEP", 0),
    word("+", 250),
    word("-", 250),
    word("*", 250),
    word("/", 250),
    word("^", 3500),
    word("AND", 310),
    word("OR", 310),
    word("XOR", 310),
    word("EQV", 310),
    // $D0
    word("IMP", 310),
    word("MOD", 1300),
    word("@", 1100),
    word(">", 500),
    word("=", 500),
    word("<", 500),
    statement("DSKINI", commands::dskini, 100),
    statement("DSKO$", commands::dsko, 100),
    statement("KILL", commands::kill, 100),
    statement("NAME", commands::name, 100),
    statement("FIELD", records::field, 100),
    statement("LSET", records::justify::<false>, 100),
    statement("RSET", records::justify::<true>, 100),
    statement("PUT", picture::put, 1500),
    statement("GET", picture::get, 1500),
    statement("VERIFY", commands::verify, 100),
    // $E0
    statement("DEVICE", commands::device, 100),
    statement("DIR", catalogue::dir, 100),
    statement("FILES", statements::files, 100),
    statement("WRITE", statements::write, 100),
    statement("UNLOAD", commands::unload, 100),
    statement("BACKUP", commands::backup, 100),
    statement("COPY", commands::copy, 100),
    statement("CIRCLE", graphics::circle, 100),
    statement("PAINT", graphics::paint, 100),
    statement("RESET", machine_code::reset_machine, 100),
    statement("RENUM", command::renum, 100),
    statement("SWAP", data::swap, 400),
    word("", 0),
    statement("WINDOW", graphics::window, 100),
    statement("PATTERN", graphics::pattern, 100),
    statement("DO", loops::do_, 300),
    // $F0
    statement("LOOP", loops::loop_, 600),
    statement("EXIT", loops::exit, 300),
    statement("INMOUSE", controls::inmouse, 100),
    word("MOUSE", 0),
    statement("CHAIN", programs::chain, 100),
    statement("COMMON", data::common, 100),
    statement("SEARCH", listing::search, 100),
    statement("FWD", turtle::fwd, 100),
    statement("TURTLE", turtle::turtle, 100),
];

pub const PREFIXED: [Keyword; 65] = [
    // $80
    function("SGN", maths::sgn, 100),
    function("INT", maths::int, 950),
    function("ABS", maths::abs, 150),
    function("FRE", banks::fre, 100),
    function("SQR", maths::sqr, 6500),
    function("LOG", maths::log, 15100),
    function("EXP", maths::exp, 14900),
    function("COS", maths::cos, 11300),
    function("SIN", maths::sin, 11100),
    function("TAN", maths::tan, 22600),
    function("PEEK", machine_code::peek, 400),
    function("LEN", text::len, 400),
    function("STR$", text::str, 0),
    function("VAL", text::val, 1600),
    function("ASC", text::asc, 400),
    function("CHR$", text::chr, 0),
    // $90
    function("EOF", statements::eof, 100),
    function("CINT", maths::convert::<2>, 400),
    function("CSNG", maths::convert::<4>, 100),
    function("CDBL", maths::convert::<8>, 100),
    function("FIX", maths::fix, 950),
    function("HEX$", text::hex, 300),
    function("OCT$", text::oct, 300),
    function("STICK", controls::stick, 300),
    function("STRIG", controls::strig, 300),
    function("GR$", screen::gr, 100),
    function("LEFT$", text::left, 450),
    function("RIGHT$", text::right, 550),
    both("MID$", text::replace_mid, text::mid, 700),
    function("INSTR", text::instr, 1000),
    function("VARPTR", banks::varptr, 300),
    function("RND", maths::rnd_fraction, 1750),
    // $A0
    function("INKEY$", controls::inkey, 350),
    both("INPUT", controls::input, controls::input_text, 100),
    function("CSRLIN", screen::csrlin, 100),
    function("POINT", graphics::colour_at, 300),
    both("SCREEN", screen::screen, screen::character_at, 1000),
    function("POS", statements::pos, 100),
    function("PTRIG", controls::ptrig, 100),
    function("DSKF", commands::dskf, 100),
    function("CVI", text::unpack::<2>, 100),
    function("CVS", text::unpack::<4>, 100),
    function("CVD", text::unpack::<8>, 100),
    function("MKI$", text::pack::<2>, 100),
    function("MKS$", text::pack::<4>, 100),
    function("MKD$", text::pack::<8>, 100),
    function("LOC", statements::loc, 100),
    function("LOF", statements::lof, 100),
    // $B0
    function("SPACE$", text::space, 200),
    function("STRING$", text::string, 300),
    function("DSKI$", commands::dski, 100),
    function("FKEY$", controls::function_key, 100),
    function("MIN(", maths::min, 600),
    function("MAX(", maths::max, 600),
    function("ATN", maths::atn, 15100),
    function("CRUNCH$", user::crunch, 100),
    function("MTRIG", controls::mtrig, 100),
    function("EVAL", eval, 100),
    both("PALETTE", palette::set, palette::get, 800),
    both("BANK", banks::bank, banks::current_bank, 350),
    both("HEAD", turtle::adjust::<HEADING>, turtle::setting::<HEADING>, 100),
    both("ROT", turtle::adjust::<ROTATION>, turtle::setting::<ROTATION>, 100),
    both("SHOW", turtle::show, turtle::is_shown, 100),
    both("ZOOM", turtle::adjust::<SIZE>, turtle::setting::<SIZE>, 100),
    // $C0
    both("TRACE", turtle::trace, turtle::is_tracing, 100),
];

/// BASIC 1.0's tables, in which `DATA`, powers and the transcendental functions take longer.
pub const PLAIN_1: [Keyword; 0xD6 - 0x80] =
    first_of(&PLAIN, &[(0x85, 6500), (0x8A, 2500), (0xCB, 42500)]);
pub const PREFIXED_1: [Keyword; 0xA7 - 0x80] = first_of(
    &PREFIXED,
    &[(0x84, 42500), (0x85, 16600), (0x86, 24100), (0x87, 20100), (0x88, 19600), (0x89, 38600)],
);

/// The start of a table, with other costs for some tokens.
const fn first_of<const N: usize>(table: &[Keyword], mut costs: &[(usize, u16)]) -> [Keyword; N] {
    let mut start = *table.first_chunk().expect("the table is long enough");
    while let [(token, cost), rest @ ..] = costs {
        start[*token - 0x80].cost = *cost;
        costs = rest;
    }
    start
}

fn eval(b: &mut Interpreter) -> Step<Value> {
    user::eval(b, ram::EVAL_BUFFER)
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::super::{BASIC_1, BASIC_512};
    use crate::firmware::basic::dialect::Dialect;

    /// Statements that are stored as two keywords, or a keyword and a letter.
    const COMPOUNDS: &str = "BOXF DEFGR$ DEFUSR INPUT$ INPUTPEN INPUTWAIT LINEINPUT LOADM \
        MOTORON ONERROR ONPEN SAVEM SCREENPRINT";
    const COMPOUNDS_512: &str =
        "CIRCLEF DEFFN DIRP INPUTMOUSE INPUTTURTLE LOADP ONINTERVAL ONKEY SAVEP VERIFYON";

    /// The keywords and `compounds` that are in no case of `tests/basic/cases` for this dialect.
    fn not_compared<'a>(dialect: &Dialect, is_first: bool, compounds: &[&'a str]) -> Vec<&'a str> {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/basic/cases");
        let files = std::fs::read_dir(folder).unwrap().map(|file| file.unwrap().path());
        let cases: String = files
            .filter(|path| path.to_string_lossy().ends_with("_1.txt") == is_first)
            .map(|path| std::fs::read_to_string(path).unwrap())
            .collect();
        let mut pieces = Vec::new();
        let lines = cases.lines().filter_map(|line| line.strip_prefix(['>', '<']));
        for typed in lines.flat_map(|line| line.split('~')) {
            for piece in dialect.pieces(&dialect.tokenise(typed.as_bytes())) {
                // The text of a remark or of `DATA` comes with its keyword.
                let piece = String::from_utf8_lossy(&piece);
                let name = ["REM", "'", "DATA"].into_iter().find(|name| piece.starts_with(name));
                pieces.push(name.unwrap_or(&piece).to_owned());
            }
        }
        pieces.retain(|piece| piece != " ");
        let pairs = pieces.windows(2).map(<[String]>::concat);
        let seen: HashSet<String> = pairs.chain(pieces.clone()).collect();
        let names = dialect.keywords.iter().chain(dialect.prefixed_keywords).map(|word| word.name);
        names
            .filter(|name| !name.is_empty() && !dialect.left_out.contains(name))
            .chain(compounds.iter().flat_map(|list| list.split(' ')))
            .filter(|name| !seen.contains(*name))
            .collect()
    }

    #[test]
    fn every_keyword_is_compared_with_the_original() {
        let left = [
            not_compared(&BASIC_512, false, &[COMPOUNDS, COMPOUNDS_512]),
            not_compared(&BASIC_1, true, &[COMPOUNDS]),
        ];
        // The original BASIC 1.0 has the token `FN`, but leaves its meaning to the disk extension.
        assert_eq!(left, [vec![], vec!["FN"]]);
    }
}
