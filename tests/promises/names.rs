//! Names that users' configurations, playlists, cheats and scripts rely on. More may be added.

use std::ffi::CStr;

use libretro_rs::sys::retro_system_info;

use crate::support::{Setup, button};

#[test]
fn every_option_keeps_its_values_and_its_default() {
    let offered = Setup::new().init().host().offered.clone();
    let lines = include_str!("options.txt").lines().filter(|line| !line.starts_with('#'));
    let pinned: Vec<_> = lines.map(|line| line.split_once(": ").unwrap()).collect();
    let values_of = |name: &str| {
        let line = pinned.iter().find(|line| line.0 == name);
        line.unwrap_or_else(|| panic!("add {name} to options.txt")).1.split(' ')
    };
    for (key, (_, values)) in &offered {
        let name = key.strip_prefix("tricolore_").unwrap();
        assert_eq!(values_of(name).next().unwrap(), values[0], "the default of {name}");
        let list = name.split_once("_pad_").map_or(name.into(), |(id, _)| format!("{id}_pad_*"));
        let [mut promised, mut values] =
            [values_of(&list).collect(), values.iter().map(String::as_str).collect::<Vec<_>>()];
        promised.sort_unstable();
        values.sort_unstable();
        assert_eq!(promised, values, "{name}");
    }
    for (name, _) in pinned.iter().filter(|line| !line.0.ends_with('*')) {
        assert!(offered.contains_key(&format!("tricolore_{name}")), "{name} is gone");
    }
}

#[test]
fn the_fixed_button_and_the_system_ram_stay() {
    for (machine, b, kilobytes) in
        [("to8", "Fire", 512), ("alice90", "Fire", 32), ("goupil2", "Enter", 64)]
    {
        let core = Setup::new().option("machine", machine).load_nothing();
        assert_eq!(core.host().buttons[&button::B], b);
        assert_eq!(core.ram().len(), kilobytes << 10, "{machine}");
    }
}

/// RetroArch names the folders of options, remaps and saves after the core.
#[test]
fn the_name_and_the_extensions_stay() {
    let (core, mut info) = (Setup::new().init(), unsafe { std::mem::zeroed() });
    core.export::<extern "C" fn(&mut retro_system_info)>("retro_get_system_info")(&mut info);
    let [name, extensions] = [info.library_name, info.valid_extensions]
        .map(|text| unsafe { CStr::from_ptr(text) }.to_str().unwrap());
    assert_eq!(name, "Tricolore");
    let promised = "fd sap hfe qd k7 c10 cas wav m7 rom bin dsk s19 s1 mot bas txt m3u zip 7z";
    for extension in promised.split(' ') {
        assert!(extensions.split('|').any(|other| other == extension), "{extension}");
    }
}

#[test]
fn the_make_targets_stay() {
    let promised = "core game run test test-vectors test-corpus test-retroarch test-outside \
        test-long test-all bench install uninstall dist clean";
    let phony = include_str!("../../Makefile").lines().find(|line| line.starts_with(".PHONY"));
    for target in promised.split(' ') {
        assert!(phony.unwrap().split(' ').any(|other| other == target), "{target}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_library_exports_the_25_functions_of_libretro_and_nothing_else() {
    // Binutils came with the linker.
    let mut nm = std::process::Command::new("nm");
    let listing =
        nm.args(["-D", "--defined-only"]).arg(crate::support::library()).output().unwrap();
    let listing = String::from_utf8(listing.stdout).unwrap();
    assert_eq!(
        (listing.lines().count(), listing.matches(" T retro_").count()),
        (25, 25),
        "{listing}"
    );
}
