//! What `make install` and `make uninstall` do, in home directories made for the purpose.

use std::process::Command;

use crate::support::Scratch;

/// Installs two stand-in files, checks that they are in `folders` of `home`, and removes them.
/// Returns what installing printed.
fn round_trip(home: &Scratch, given: [&str; 2], folders: [&str; 2]) -> String {
    let names = ["core.so", "core.info"];
    let sources = names.map(|name| home.file(&format!("clone/{name}"), name.as_bytes()));
    let installed =
        || [0, 1].map(|at| std::fs::read(home.path().join(folders[at]).join(names[at])));
    let run = |action| {
        let mut sh = Command::new("sh");
        sh.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/src/scripts/install.sh")).arg(action);
        sh.args(&sources).current_dir(home.path()).env("HOME", home.path());
        sh.env_remove("XDG_CONFIG_HOME").env("CORE_DIR", given[0]).env("INFO_DIR", given[1]);
        let output = sh.output().unwrap();
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    };
    let printed = run("install");
    assert_eq!(installed().map(Result::unwrap), names.map(str::as_bytes));
    run("uninstall");
    assert!(installed().iter().all(Result::is_err));
    printed
}

#[test]
fn given_folders_are_made_whatever_their_names() {
    let folders = ["my cores", "l'info"];
    round_trip(&Scratch::new(), folders, folders);
}

#[test]
fn a_native_retroarch_is_asked_where_it_looks() {
    let home = Scratch::new();
    let config = b"libretro_directory = \"~/some cores\"\nlibretro_info_path = \"default\"\n";
    home.file(".config/retroarch/retroarch.cfg", config);
    let cache = home.file(".config/retroarch/cores/core_info.cache", b"");
    round_trip(&home, ["", ""], ["some cores", ".config/retroarch/cores"]);
    assert!(!cache.exists());
}

#[test]
fn a_flatpak_gets_both_files_and_its_user_is_told_of_the_folder_inside_it() {
    let (home, inside) = (Scratch::new(), ".var/app/org.libretro.RetroArch/config/retroarch");
    let config = b"libretro_info_path = \"/app/share/libretro/info\"\n";
    home.file(&format!("{inside}/retroarch.cfg"), config);
    let cores = format!("{inside}/cores");
    assert!(round_trip(&home, ["", ""], [&cores, &cores]).contains("Directory > Core Info"));
}
