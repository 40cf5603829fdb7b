//! The core as a frontend sees it. All host I/O is here, and so is all `unsafe`, within `ffi/`.

mod activity;
mod core;
#[allow(unsafe_code)]
mod ffi;
mod firmware_search;
mod game;
mod loading;
mod options;
mod saves;
mod screen;
mod tray;
