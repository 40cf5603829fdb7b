//! The 25 functions that make the library a libretro core.

use std::ffi::{CString, c_char, c_uint, c_void};
use std::ptr::null_mut;
use std::sync::LazyLock;

use libretro_rs::sys::{
    RETRO_API_VERSION, RETRO_ENVIRONMENT_SET_SUPPORT_NO_GAME, RETRO_MEMORY_SYSTEM_RAM,
    RETRO_REGION_PAL, retro_audio_sample_batch_t, retro_audio_sample_t, retro_environment_t,
    retro_game_info, retro_input_poll_t, retro_input_state_t, retro_system_av_info,
    retro_system_info, retro_video_refresh_t,
};

use super::frontend::FRONTEND;
use super::{
    CORE, Frontend, c_text, disk_control, guarded, lock, logger, option_tables, path_from,
    with_core,
};
use crate::libretro::core::Core;
use crate::media::EXTENSIONS;

#[unsafe(no_mangle)]
extern "C" fn retro_api_version() -> c_uint {
    RETRO_API_VERSION
}

/// The core reads its own files: a frontend's extraction would part a set from its playlist.
#[unsafe(no_mangle)]
extern "C" fn retro_get_system_info(info: Option<&mut std::mem::MaybeUninit<retro_system_info>>) {
    static VALID_EXTENSIONS: LazyLock<CString> =
        LazyLock::new(|| c_text(EXTENSIONS.join("|") + "|m3u|zip|7z"));
    if let Some(info) = info {
        info.write(retro_system_info {
            library_name: c"Tricolore".as_ptr(),
            library_version: concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast(),
            valid_extensions: VALID_EXTENSIONS.as_ptr(),
            need_fullpath: true,
            block_extract: true,
        });
    }
}

#[unsafe(no_mangle)]
extern "C" fn retro_get_system_av_info(
    info: Option<&mut std::mem::MaybeUninit<retro_system_av_info>>,
) {
    if let (Some(info), Some(answer)) = (info, with_core(|core| Some(core.av_info()))) {
        info.write(answer);
    }
}

/// RetroArch calls this again while a game runs, when declaring options anew would reset them.
#[unsafe(no_mangle)]
extern "C" fn retro_set_environment(callback: retro_environment_t) {
    lock(&FRONTEND).environment = callback;
    guarded(|| {
        let frontend = Frontend::get();
        unsafe { frontend.call(RETRO_ENVIRONMENT_SET_SUPPORT_NO_GAME, &mut true) };
        if !with_core(|core| core.is_loaded()) {
            option_tables::declare(&frontend);
        }
    });
}

#[unsafe(no_mangle)]
extern "C" fn retro_set_video_refresh(callback: retro_video_refresh_t) {
    lock(&FRONTEND).video = callback;
}

/// Sound goes out a frame at a time, through the other callback.
#[unsafe(no_mangle)]
extern "C" fn retro_set_audio_sample(_: retro_audio_sample_t) {}

#[unsafe(no_mangle)]
extern "C" fn retro_set_audio_sample_batch(callback: retro_audio_sample_batch_t) {
    lock(&FRONTEND).audio = callback;
}

#[unsafe(no_mangle)]
extern "C" fn retro_set_input_poll(callback: retro_input_poll_t) {
    lock(&FRONTEND).poll = callback;
}

#[unsafe(no_mangle)]
extern "C" fn retro_set_input_state(callback: retro_input_state_t) {
    lock(&FRONTEND).input = callback;
}

#[unsafe(no_mangle)]
extern "C" fn retro_init() {
    guarded(|| {
        let frontend = Frontend::get();
        logger::connect(&frontend);
        let core = Core::new(&frontend);
        *lock(&CORE) = Some(core);
        disk_control::offer(&frontend);
    });
}

#[unsafe(no_mangle)]
extern "C" fn retro_deinit() {
    with_core(Core::unload);
    *lock(&CORE) = None;
    logger::disconnect();
}

#[unsafe(no_mangle)]
unsafe extern "C" fn retro_load_game(game: *const retro_game_info) -> bool {
    let path = unsafe { game.as_ref().and_then(|game| path_from(game.path)) };
    with_core(|core| core.load(path.as_deref()));
    with_core(|core| core.is_loaded())
}

#[unsafe(no_mangle)]
extern "C" fn retro_load_game_special(_: c_uint, _: *const retro_game_info, _: usize) -> bool {
    false
}

#[unsafe(no_mangle)]
extern "C" fn retro_unload_game() {
    with_core(Core::unload);
}

#[unsafe(no_mangle)]
extern "C" fn retro_set_controller_port_device(port: c_uint, device: c_uint) {
    with_core(|core| core.plug(port, device));
}

#[unsafe(no_mangle)]
extern "C" fn retro_reset() {
    with_core(Core::reset);
}

#[unsafe(no_mangle)]
extern "C" fn retro_run() {
    with_core(Core::run);
}

#[unsafe(no_mangle)]
extern "C" fn retro_serialize_size() -> usize {
    with_core(|core| core.game().map_or(0, |game| game.state_size()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn retro_serialize(data: *mut u8, size: usize) -> bool {
    !data.is_null()
        && with_core(|core| core.save_state(unsafe { std::slice::from_raw_parts_mut(data, size) }))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn retro_unserialize(data: *const u8, size: usize) -> bool {
    !data.is_null()
        && with_core(|core| core.load_state(unsafe { std::slice::from_raw_parts(data, size) }))
}

/// The frontend applies cheats itself, to the system RAM.
#[unsafe(no_mangle)]
extern "C" fn retro_cheat_reset() {}

#[unsafe(no_mangle)]
extern "C" fn retro_cheat_set(_: c_uint, _: bool, _: *const c_char) {}

#[unsafe(no_mangle)]
extern "C" fn retro_get_region() -> c_uint {
    RETRO_REGION_PAL
}

#[unsafe(no_mangle)]
extern "C" fn retro_get_memory_data(id: c_uint) -> *mut c_void {
    memory(id).map_or(null_mut(), <*mut [u8]>::cast)
}

#[unsafe(no_mangle)]
extern "C" fn retro_get_memory_size(id: c_uint) -> usize {
    memory(id).map_or(0, <*mut [u8]>::len)
}

fn memory(id: c_uint) -> Option<*mut [u8]> {
    with_core(|core| {
        core.game()
            .filter(|_| id == RETRO_MEMORY_SYSTEM_RAM)
            .map(|game| &raw mut *game.session.machine.ram())
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::MODELS;

    #[test]
    fn the_info_file_is_true() {
        let info = include_str!("../../../info/tricolore_libretro.info");
        let says = |key: &str, value: &str| info.contains(&format!("{key} = \"{value}\"\n"));
        assert!(says("display_version", env!("CARGO_PKG_VERSION")));
        assert!(says("supported_extensions", &(EXTENSIONS.join("|") + "|m3u|zip|7z")));
        let roms = || MODELS.iter().flat_map(|model| model.roms);
        let listed: Vec<_> = roms().filter(|rom| says("_path", rom.file)).collect();
        assert!(info.contains(&format!("firmware_count = {}\n", listed.len())));
        for (number, rom) in listed.iter().enumerate() {
            let sha1 = rom.sha1.map(|byte| format!("{byte:02x}")).concat();
            assert!(
                says(&format!("firmware{number}_opt"), "true") && info.contains(&sha1),
                "{}",
                rom.file
            );
        }
    }
}
