//! What a player does in RetroArch's menu while the core stays loaded.

use super::driver::{RetroArch, wait_for};
use crate::support::{Setup, counters};

/// Playlists becomes the main menu's second entry, and a flat Core Options the quick menu's first.
const HIDDEN: &str = "menu_show_online_updater content_show_netplay \
    menu_show_load_core menu_show_load_content menu_show_load_disc \
    menu_show_dump_disc content_show_history menu_show_load_content_animation \
    quick_menu_show_resume_content quick_menu_show_restart_content quick_menu_show_close_content \
    quick_menu_show_savestate_submenu quick_menu_show_save_load_state \
    quick_menu_show_undo_save_load_state quick_menu_show_take_screenshot \
    quick_menu_show_add_to_favorites quick_menu_show_start_recording \
    quick_menu_show_start_streaming core_option_category_enable";

fn with_short_menus(machine: &str, listing: &[u8]) -> RetroArch {
    let retroarch = RetroArch::new("count.bas", listing).option("machine", machine).on_screen();
    HIDDEN.split(' ').fold(retroarch, |retroarch, entry| retroarch.set(entry, "false"))
}

fn navigate(retroarch: &mut RetroArch, buttons: &str) {
    buttons.split(' ').for_each(|button| retroarch.send(&format!("MENU_{button}")));
}

#[test]
#[ignore = "needs RetroArch"]
fn an_option_changes_while_each_machine_runs() {
    for (machine, listing) in counters() {
        let size = |border| {
            let setup = Setup::new().option("machine", machine).option("border", border);
            let mut core = setup.load_bytes("count.bas", listing);
            core.run(300);
            (core.frame().width, core.frame().height)
        };
        let mut retroarch =
            with_short_menus(machine, listing).set("game_specific_options", "false");
        retroarch.start(&[]);
        let [small, full] = ["small", "full"].map(size);
        assert_ne!(small, full);
        wait_for("the small border", || (retroarch.picture_size() == small).then_some(()));
        // Border is the fourth option.
        navigate(&mut retroarch, "TOGGLE A DOWN DOWN DOWN RIGHT TOGGLE");
        wait_for("the full border", || (retroarch.picture_size() == full).then_some(()));
        retroarch.quit();
    }
}

#[test]
#[ignore = "needs RetroArch"]
fn one_content_follows_another_in_the_same_process() {
    let [(first, listing), ..] = counters();
    let mut retroarch = with_short_menus(first, listing).set("rewind_enable", "true");
    let core = retroarch.home.path().join("cores/tricolore_libretro.so");
    // Favourites are listed by name. Each has an options file that chooses its machine.
    let mut contents = counters().map(|(machine, listing)| {
        let options = format!("tricolore_machine = \"{machine}\"\n");
        retroarch.home.file(&format!("config/Tricolore/{machine}.opt"), options.as_bytes());
        (machine, retroarch.home.file(&format!("content/{machine}.bas"), listing))
    });
    contents.sort();
    let items = contents.each_ref().map(|(machine, path)| {
        serde_json::json!({"path": path, "label": machine, "core_path": core, "core_name": "T"})
    });
    let favourites = serde_json::json!({"version": "1.5", "items": items}).to_string();
    retroarch.home.file("content_favorites.lpl", favourites.as_bytes());

    retroarch.start(&[]);
    for (place, (machine, path)) in contents.into_iter().enumerate() {
        let to_favourite = if place == 0 { "TOGGLE B DOWN A DOWN A" } else { "TOGGLE B DOWN" };
        navigate(&mut retroarch, &format!("{to_favourite} A A"));
        let loaded = format!("with {}", path.display());
        wait_for(machine, || retroarch.log().contains(&loaded).then_some(()));
        retroarch = retroarch.option("machine", machine);
        retroarch.content = path;
        // Only a state of that machine and that content loads here.
        let before = retroarch.snapshot().ram().to_vec();
        retroarch.wait_until("the program to run", |core| core.ram() != before);
    }
    retroarch.quit();
}
