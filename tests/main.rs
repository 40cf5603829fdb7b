//! Tests that drive the built library through libretro, as a frontend does.

#![allow(unsafe_code)]

mod alice90;
#[path = "../src/asm/mod.rs"]
mod asm;
mod basic;
mod controls;
mod demo;
mod files;
mod frontends;
mod goupil2;
#[cfg(unix)]
mod install;
mod promises;
mod retroarch;
mod soak;
mod source;
mod states;
mod support;
mod to8;
mod to8_monitor;
