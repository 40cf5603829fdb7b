//! Two RetroArch processes, playing together on loopback.

use std::net::TcpListener;
use std::time::{Duration, Instant};

use super::driver::{RetroArch, wait_for};
use crate::files::{TRACK_1, boot_counter};

/// Logs each key in a string, and sums when it came, so that a frame's difference lasts for ever.
const LISTING: &[u8] = b"5 R$=\"REA\"+\"DY\"
10 A=A+1:K$=INKEY$:IF K$=\"\" THEN 10
20 B=B+A:PRINT K$;B:L$=RIGHT$(L$+CHR$(192+(ASC(K$)AND31)),8):GOTO 10
";

fn player(machine: &str) -> RetroArch {
    // RetroArch's own check would mend a difference in silence.
    RetroArch::new("keys.bas", LISTING)
        .option("machine", machine)
        .option(&format!("{machine}_pad_l"), "h")
        .option(&format!("{machine}_pad_r"), "g")
        .set("netplay_check_frames", "0")
        .on_screen()
}

fn connect(host: &mut RetroArch, guest: &mut RetroArch) {
    let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port().to_string();
    host.start(&["--host", "--port", &port]);
    wait_for("the host", || host.log().contains("joined as player 1").then_some(()));
    guest.start(&["--connect", "127.0.0.1", "--port", &port]);
    wait_for("the guest", || guest.log().contains("joined as player 2").then_some(()));
}

fn play_for_a_minute(machine: &str) {
    let [mut host, mut guest] = [machine; 2].map(player);
    connect(&mut host, &mut guest);
    // Keys do not count until the listing has been typed in.
    host.wait_until("the program", |core| core.ram_has(b"READY"));

    // By default Q is the pad's L, and W its R. D is no button, and must reach neither machine.
    let start = Instant::now();
    while start.elapsed() < Duration::from_secs(60) {
        for (player, key) in [(&host, "q"), (&guest, "w")] {
            player.run("xdotool", &["keydown", key, "sleep", ".2", "keyup", key, "sleep", ".2"]);
            player.run("xdotool", &["key", "d", "mousemove_relative", "3", "2"]);
        }
    }
    // Each command takes three frames, so all input has crossed after these.
    for _ in 0..40 {
        [&mut host, &mut guest].into_iter().for_each(|player| player.send(""));
    }
    let mut earlier = host.snapshot();
    (0..40).for_each(|_| guest.send(""));
    let later = guest.snapshot();
    assert!(!guest.log().contains("disconnected"));
    for turn in [b"HG", b"GH"] {
        let logged = turn.map(|key| key + 128);
        assert!(later.ram_has(&logged), "both players were heard");
    }
    earlier.run_until(3000, |core| core.ram() == later.ram());
}

#[test]
#[ignore = "needs RetroArch"]
fn two_to8s_stay_together() {
    play_for_a_minute("to8");
}

#[test]
#[ignore = "needs RetroArch"]
fn two_alices_stay_together() {
    play_for_a_minute("alice90");
}

#[test]
#[ignore = "needs RetroArch"]
fn two_goupils_stay_together() {
    play_for_a_minute("goupil2");
}

#[test]
#[ignore = "needs RetroArch"]
fn what_is_written_to_the_hosts_disk_stays_out_of_the_guests_save() {
    let [mut host, mut guest] = [(); 2].map(|()| RetroArch::new("count.fd", &boot_counter()));
    // Whether a save in that folder has counted more than two starts.
    let has_counted = |player: &RetroArch, folder| {
        let saves = std::fs::read_dir(player.home.path().join(folder)).into_iter().flatten();
        let mut disks = saves.flat_map(|save| std::fs::read(save?.path()));
        disks.any(|disk| disk.get(TRACK_1) > Some(&2))
    };
    (0..3).for_each(|_| _ = host.screenshot_after(200));
    assert!(has_counted(&host, "saves"));
    connect(&mut host, &mut guest);
    host.send("RESET");
    // RetroArch gives a guest a save directory of its own.
    wait_for("the guest's copy", || has_counted(&guest, "saves/.netplay").then_some(()));
    guest.quit();
    assert!(!has_counted(&guest, "saves"));
}
