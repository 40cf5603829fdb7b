//! The built-in BASICs of the TO8, tested by difference.
//!
//! Each file of `cases/` holds small programs and what the original firmware made of them. The
//! built-in firmware must do the same. The `corpus` tests run the originals, to show that the files
//! tell the truth; with `TRICOLORE_RECORD=1` they rewrite the results instead.

mod batch;
mod behaviour;
mod extramon;
mod media;
mod runner;
mod session;
mod user;

use media::Start::{Basic1, Basic512, QuickDisk, SingleDensity};
use runner::Look::{Pixels, Session, Text, Time};

macro_rules! by_difference {
    ($($name:ident: $start:ident, $look:ident;)*) => {
        $(#[test]
        fn $name() {
            runner::check(stringify!($name), $start, $look, false);
        })*

        mod corpus {
            use super::*;

            $(#[test]
            #[ignore = "needs the original TO8 firmware"]
            fn $name() {
                runner::check(stringify!($name), $start, $look, true);
            })*
        }
    };
}

by_difference! {
    language: Basic512, Text;
    language_1: Basic1, Text;
    expressions: Basic512, Text;
    machine: Basic512, Text;
    machine_1: Basic1, Text;
    files: Basic512, Text;
    editor: Basic512, Text;
    commands: Basic512, Session;
    commands_1: Basic1, Session;
    devices: Basic512, Session;
    devices_1: Basic1, Session;
    single_density: SingleDensity, Session;
    quick_disk: QuickDisk, Session;
    pictures: Basic512, Pixels;
    pictures_1: Basic1, Pixels;
    timing: Basic512, Time;
    timing_1: Basic1, Time;
    games: Basic512, Time;
    games_1: Basic1, Time;
}
