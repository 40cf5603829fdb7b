//! The TO8's two dialects, BASIC 512 and BASIC 1.0, and the Extramon library that shares their code.

mod banks;
mod boot;
mod controls;
mod editor;
mod events;
mod extramon;
mod files;
mod graphics;
mod keywords;
mod listing;
mod machine_code;
mod monitor;
mod music;
mod palette;
mod ram;
pub mod rom;
mod screen;

pub use banks::{Location, locate};
pub use extramon::Extramon;

use super::dialect::{Banked, CONSOLE, Column, Costs, Dialect, Family, Layout, System};
use super::number::Real;
use super::prelude::*;
use monitor::code;

pub static BASIC_512: Dialect = Dialect {
    keywords: &keywords::PLAIN,
    prefixed_keywords: &keywords::PREFIXED,
    left_out: &[],
    family: Family::Extended,
    layout: Layout {
        pointers: [0x611C, 0x611F, 0x6122, 0x6125, 0x6128, 0x612B, 0x612E],
        line_buffer: ram::LINE_BUFFER_512,
        banked: Some(Banked { buffers: ram::RECORDS }),
    },
    costs: COSTS,
    zone: 13,
    system: &To8,
};

pub static BASIC_1: Dialect = Dialect {
    keywords: &keywords::PLAIN_1,
    prefixed_keywords: &keywords::PREFIXED_1,
    left_out: &["INTERVAL", "KEY"],
    family: Family::Extended,
    layout: Layout {
        pointers: [0x611C, 0x611E, 0x6120, 0x6122, 0x6124, 0x6126, 0x612A],
        line_buffer: ram::LINE_BUFFER_1,
        banked: None,
    },
    costs: COSTS_1,
    zone: 13,
    system: &To8,
};

/// Worked out from the times of some 150 one-line loops on the originals.
const COSTS: Costs = Costs {
    statement: 225,
    line: 60,
    assignment: 285,
    operand: 336,
    byte: 40,
    skipped_byte: 30,
    digit: [280, 620, 3000],
    printed_digit: 700,
    variable: 330,
    passed_variable: 20,
    subscript: 900,
    passed_line: 25,
    conversion: 450,
    add: [60, 450, 900],
    multiply: [60, 850, 3500],
    divide: [2650, 2650, 8500],
    string: 300,
    string_byte: 30,
    character: 250,
};

const COSTS_1: Costs = Costs {
    statement: 200,
    digit: [500, 1000, 2600],
    variable: 480,
    passed_variable: 150,
    conversion: 400,
    add: [200, 500, 1500],
    multiply: [800, 1300, 8000],
    divide: [2550, 2550, 9000],
    ..COSTS
};

/// The string space that BASIC starts with.
const STRING_SPACE: u16 = 300;

/// The system register's value that lets `DATA_PAGE` choose the page at $A000.
const PAGES_BY_REGISTER: u8 = 0x54;

struct To8;

impl System for To8 {
    fn cold_start(&self, b: &mut Interpreter) -> Step {
        let banked = b.is_banked();
        if banked {
            b.write(monitor::SYSTEM_COPY, PAGES_BY_REGISTER);
            b.write(monitor::SYSTEM, PAGES_BY_REGISTER);
            extramon::reset(b);
        }
        boot::from_disk(b)?;
        b.once(|b| {
            if !banked {
                extramon::reset(b);
            }
            let row_links = if banked { ram::ROW_LINKS } else { ram::ROW_LINKS_1 };
            b.write_all(row_links, &[0xFF; 25]);
            for pointer in [monitor::ROW, monitor::TOP_ROW, monitor::BOTTOM_ROW] {
                b.write(pointer - 1, (row_links >> 8) as u8);
            }
            b.write(monitor::LASTING, 0xFF);
            music::reset(b);
            graphics::reset(b);
            controls::clear_zones(b);
            machine_code::reset(b);
            events::reset(b);
            files::reset(b);
            banks::lay_out(b)
        })?;
        monitor::show(b, &[code::CLEAR])?;
        b.print_line(if banked {
            b"Tricolore BASIC, 512 dialect"
        } else {
            b"Tricolore BASIC,\r\n1.0 dialect\r\n"
        })?;
        if banked && monitor::variable(b, monitor::AUTOMATIC)? != 0 {
            b.run_line(b"RUN\"AUTO.BAT\"");
        }
        Ok(())
    }

    fn put(&self, b: &mut Interpreter, byte: u8) -> Step {
        files::put(b, byte)
    }

    fn new_line(&self, b: &mut Interpreter) -> Step {
        files::new_line(b)
    }

    fn column(&self, b: &mut Interpreter) -> Step<Column> {
        files::column(b)
    }

    fn read_line(&self, b: &mut Interpreter) -> Step<Option<Text>> {
        editor::read_line(b)
    }

    fn get(&self, b: &mut Interpreter) -> Step<Option<u8>> {
        files::get(b)
    }

    fn unget(&self, b: &mut Interpreter) {
        files::unget(b);
    }

    fn interrupted(&self, b: &mut Interpreter) -> Step<bool> {
        events::interrupted(b)
    }

    fn reset(&self, b: &mut Interpreter) -> Step {
        events::forget(b);
        (b.channel, b.state.key) = (CONSOLE, 0);
        files::close_all(b)
    }

    fn first_seed(&self) -> Option<u32> {
        Some(0xDF83_2100)
    }

    /// A linear congruence on the seed's top 24 bits, fitted to the original's numbers. Eight more
    /// bits of the fraction come from higher up in the product.
    fn random(&self, seed: &mut u32) -> Real {
        let product = u64::from(*seed >> 8) * 0x40_E64D;
        *seed = ((product + 0x05_B065) << 8) as u32;
        Real::from(i64::from(*seed | u32::from((product >> 32) as u8))).scaled(-32)
    }

    fn message(&self, error: Option<Error>, line: Option<u16>) -> Text {
        let mut text = match error {
            Some(error) => Text::format(format_args!("{} (error {})", error.names().1, error.0)),
            None => Text::new(b"Break"),
        };
        if let Some(line) = line {
            text.extend(&Text::format(format_args!(" in {line}")));
        }
        text
    }
}
