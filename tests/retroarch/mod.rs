//! From end to end, in the real RetroArch.

mod controls;
mod driver;
mod files;
mod menu;
mod netplay;
mod states;
