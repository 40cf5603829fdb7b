//! Pads, keyboard, pen and mouse, as programs see them through the TO8's monitor.
//!
//! Each check takes the firmware to try. Those of the `corpus` module are on the original.

mod keyboard;
mod pointing;

use crate::support::Setup;

macro_rules! on_both_firmwares {
    ($($module:ident::$check:ident),* $(,)?) => {
        $(#[test]
        fn $check() {
            $module::$check(Setup::new);
        })*

        mod corpus {
            use super::*;

            $(#[test]
            #[ignore = "needs the corpus"]
            fn $check() {
                $module::$check(Setup::original);
            })*
        }
    };
}

on_both_firmwares!(
    pointing::both_pads_and_an_analog_stick_give_eight_directions_and_fire,
    pointing::the_pen_is_right_to_the_pixel_at_every_border,
    pointing::the_pen_follows_a_lightgun_and_the_right_stick,
    pointing::the_mouse_travels_four_ways_and_loses_no_step,
    keyboard::what_is_typed_on_any_layout_is_what_arrives,
    keyboard::special_keys_have_host_keys,
    keyboard::case_and_shift_outlast_a_late_answer,
    keyboard::fast_typing_reaches_basic_whole,
    keyboard::a_pad_alone_types_and_runs_a_line,
);
