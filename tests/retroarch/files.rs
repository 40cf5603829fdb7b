//! Saves and sets of disks.

use super::driver::RetroArch;
use crate::files::{TRACK_1, boot_counter, lettered_disk};
use crate::support::zip;
use crate::to8::RESULTS;

#[test]
#[ignore = "needs RetroArch"]
fn saves_go_through_its_file_system_once_with_run_ahead_too() {
    let mut retroarch = RetroArch::new("compté.zip", &zip(&[("compté.fd", &boot_counter())]));
    for (boots, second_instance) in [(1, false), (2, true), (3, false)] {
        retroarch = retroarch.running_ahead(second_instance);
        retroarch.screenshot_after(200);
        assert!(retroarch.log().contains("VFS"));
        let saves: Vec<_> =
            std::fs::read_dir(retroarch.home.path().join("saves")).unwrap().flatten().collect();
        assert_eq!((saves.len(), std::fs::read(saves[0].path()).unwrap()[TRACK_1]), (1, boots));
    }
}

#[test]
#[ignore = "needs RetroArch"]
fn a_set_of_disks_swaps_by_hotkeys_also_beside_a_second_instance() {
    let (a, b) = (lettered_disk(b'A'), lettered_disk(b'B'));
    for (name, content) in
        [("set.m3u", b"a.fd\nb.fd\n".to_vec()), ("set.zip", zip(&[("a.fd", &a), ("b.fd", &b)]))]
    {
        let mut retroarch = RetroArch::new(name, &content);
        if name == "set.zip" {
            retroarch = retroarch.on_screen().running_ahead(true);
        }
        retroarch.home.file("content/a.fd", &a);
        retroarch.home.file("content/b.fd", &b);
        retroarch.start(&[]);
        retroarch.wait_until("the first disk", |core| core.to8_ram(RESULTS)[0] == b'A');
        for command in ["DISK_EJECT_TOGGLE", "DISK_NEXT", "DISK_EJECT_TOGGLE"] {
            retroarch.send(command);
        }
        retroarch.wait_until("the second disk", |core| core.to8_ram(RESULTS)[0] == b'B');
    }
}
