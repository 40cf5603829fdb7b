//! The interpreter on a bare 64 KB machine, with a small dialect of the older family. It is also
//! the shortest example of a dialect. The TO8's are compared with the originals in `tests/basic`.

use std::cell::Cell;
use std::collections::VecDeque;

use proptest::prelude::*;

use super::Basic;
use super::dialect::{Column, Costs, Dialect, Family, Layout, System, function, statement, word};
use super::error::Step;
use super::host::{Host, Registers, Request};
use super::interpreter::Interpreter;
use super::journal::Turn;
use super::keyword::{command, data, flow, input, loops, maths, print, text};
use super::value::{Text, Value};

const PUT: u16 = 0xF000;
const GET: u16 = 0xF003;
const COLUMN: u16 = 0x80;

static DIALECT: Dialect = Dialect {
    keywords: &[
        statement("FOR", loops::for_, 0),
        statement("GOTO", flow::goto, 0),
        statement("GOSUB", flow::gosub, 0),
        statement("IF", flow::if_, 0),
        statement("DATA", data::data, 0),
        statement("PRINT", print::print, 0),
        statement("INPUT", input::input, 0),
        statement("NEXT", loops::next, 0),
        statement("DIM", data::dim, 0),
        statement("READ", data::read, 0),
        statement("RUN", command::run, 0),
        statement("RETURN", flow::return_, 0),
        statement("LIST", command::list, 0),
        statement("CLEAR", command::clear, 0),
        word("TO", 0),
        word("THEN", 0),
        word("+", 0),
        word("-", 0),
        word("/", 0),
        word("=", 0),
        word("<", 0),
        function("RND", maths::rnd_range, 0),
        function("MID$", text::mid, 0),
        function("STR$", text::str, 0),
        function("KEY", key, 0),
    ],
    prefixed_keywords: &[],
    left_out: &[],
    family: Family::Micro,
    layout: Layout {
        pointers: [0x90, 0x92, 0x94, 0x96, 0x98, 0x9A, 0x9C],
        line_buffer: 0x100,
        banked: None,
    },
    costs: Costs {
        statement: 100,
        line: 10,
        assignment: 10,
        operand: 10,
        byte: 10,
        skipped_byte: 10,
        digit: [10; 3],
        printed_digit: 10,
        variable: 10,
        passed_variable: 10,
        subscript: 10,
        passed_line: 10,
        conversion: 10,
        add: [10; 3],
        multiply: [10; 3],
        divide: [10; 3],
        string: 10,
        string_byte: 10,
        character: 10,
    },
    zone: 16,
    system: &Terminal,
};

thread_local! {
    /// Whether `KEY` is as a later release might have it, with other steps in the journal.
    static IS_REVISED: Cell<bool> = const { Cell::new(false) };
}

fn key(b: &mut Interpreter) -> Step<Value> {
    if IS_REVISED.get() {
        b.once(|b| Ok(b.read(COLUMN)))?;
    } else {
        b.pause()?;
    }
    Ok(b.call(GET, b.registers)?.a.into())
}

struct Terminal;

impl System for Terminal {
    fn cold_start(&self, b: &mut Interpreter) -> Step {
        b.lay_out(0x401, 0x7FFF, 100)
    }

    fn put(&self, b: &mut Interpreter, byte: u8) -> Step {
        b.call(PUT, Registers { a: byte, ..b.registers }).map(drop)
    }

    fn column(&self, b: &mut Interpreter) -> Step<Column> {
        Ok(Column { at: b.read(COLUMN), width: 32 })
    }

    fn read_line(&self, b: &mut Interpreter) -> Step<Option<Text>> {
        b.repeat(Text::EMPTY, |b, mut line| {
            match b.call(GET, b.registers)?.a {
                b'\n' => return Ok(Turn::Done(Some(line))),
                key => line.push(key),
            }
            Ok(Turn::Again(line))
        })
    }

    fn interrupted(&self, _: &mut Interpreter) -> Step<bool> {
        Ok(false)
    }
}

struct Ram(Vec<u8>);

impl Host for Ram {
    fn read(&mut self, address: u16) -> u8 {
        self.0[usize::from(address)]
    }

    fn write(&mut self, address: u16, value: u8) {
        self.0[usize::from(address)] = value;
    }

    fn idle(&mut self, cycles: u32) -> u32 {
        cycles
    }
}

/// Types `keys` and gives what is printed, without the prompts. After each host call the
/// interpreter goes through its encoding, which `tamper` may change, as it may memory.
fn session(keys: &str, mut tamper: impl FnMut(usize, &mut [u8], &mut [u8])) -> String {
    let (mut basic, mut ram) = (Basic::default(), Ram(vec![0; 0x10000]));
    let (mut keys, mut printed) = (keys.bytes().collect::<VecDeque<_>>(), String::new());
    let mut registers = Registers::default();
    for call in 0..5000 {
        match basic.resume(&DIALECT, &mut ram, &mut registers) {
            Request::Call(PUT) => {
                let column =
                    if registers.a == b'\r' { 0 } else { ram.read(COLUMN).wrapping_add(1) };
                ram.write(COLUMN, column);
                printed.push(registers.a.into());
            }
            Request::Call(GET) if keys.is_empty() => break,
            Request::Call(GET) => registers.a = keys.pop_front().unwrap(),
            _ => {}
        }
        let mut encoded = borsh::to_vec(&basic).unwrap();
        tamper(call, &mut encoded, &mut ram.0);
        basic = borsh::from_slice(&encoded).unwrap_or(basic);
    }
    printed.replace("OK\r", "").replace('\r', "|")
}

fn run(keys: &str) -> String {
    session(keys, |_, _, _| {})
}

#[test]
fn five_byte_reals_print_nine_digits() {
    assert_eq!(
        run("?1/3;1E9;.01;.009;-123456789\n"),
        " .333333333  1E+09  .01  9E-03 -123456789 |"
    );
}

#[test]
fn two_letters_of_a_name_count_and_a_loop_runs_once() {
    assert_eq!(run("ABC=2:FORI=ABDTO1:?I;:NEXT:?I\n"), " 2  3 |");
}

#[test]
fn lines_are_kept_in_order_and_replaced() {
    assert_eq!(
        run("20 ?\"b\"\n10 GOTO 5\n30 DATA to\n10 GOSUB 20\n20\nLIST\n"),
        "10 GOSUB 20|30 DATA to|"
    );
}

#[test]
fn a_call_inside_an_expression_is_made_once() {
    assert_eq!(run("A=1:A=A+KEY-KEY+A:?A\nCA"), " 4 |");
}

#[test]
fn a_statement_goes_on_in_a_release_that_has_changed_it() {
    for change in 0..100 {
        IS_REVISED.set(false);
        // The key that the earlier release had just taken may be asked for again.
        let printed = session("?1;KEY;2\nAA", |call, _, _| IS_REVISED.set(call >= change));
        assert_eq!(printed, " 1  65  2 |", "changed at call {change}");
    }
}

#[test]
fn input_asks_again_for_what_is_wrong_or_missing() {
    assert_eq!(run("10 INPUT\"N\";A,B$:?A;B$\nRUN\nX\n5\n\"a,b\"\n"), "N? ?REDO|N? ??  5 a,b|");
}

#[test]
fn errors_name_their_line() {
    assert_eq!(run("10 DIM A(2):A(3)=1\nRUN\nRETURN\n"), "?BS ERROR IN 10|?RG ERROR|");
}

const STRINGS: &str = "10 CLEAR 700:DIM A$(200):READ D$:FOR J=1 TO 3:FOR I=0 TO 200:GOSUB 30:NEXT I,J\n\
    20 ?A$(0);A$(77);A$(200);D$:I=0:DATA x\n30 A$(I)=MID$(STR$(I+J),2):RETURN\nRUN\n";

#[test]
fn strings_outlive_collection() {
    assert_eq!(run(STRINGS), "380203x|?RG ERROR IN 30|");
}

proptest! {
    #![proptest_config(crate::testing::seeded(48))]

    #[test]
    fn damage_neither_panics_nor_hangs(
        when in 0..600usize,
        state in prop::collection::vec((0..160usize, any::<u8>()), 0..6),
        memory in prop::collection::vec((prop_oneof![0x90..0x9Eusize, 0x400..0x500usize, 0x7D00..0x7D50usize], any::<u8>()), 0..6),
    ) {
        session(STRINGS, |call, encoded, ram| {
            if call == when {
                state.iter().for_each(|&(at, byte)| encoded[at] = byte);
                memory.iter().for_each(|&(at, byte)| ram[at] = byte);
            }
        });
    }
}
