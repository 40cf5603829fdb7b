//! Two RetroArch processes, playing together on loopback.

use std::net::TcpListener;
use std::time::{Duration, Instant};

use super::driver::{RetroArch, wait_for};

/// Logs each key in a string, and sums when it came, so that a frame's difference lasts for ever.
const LISTING: &[u8] = b"10 A=A+1:K$=INKEY$:IF K$=\"\" THEN 10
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

fn play_for_a_minute(machine: &str) {
    let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port().to_string();
    let [mut host, mut guest] = [machine; 2].map(player);
    host.start(&["--host", "--port", &port]);
    wait_for("the host", || host.log().contains("joined as player 1").then_some(()));
    guest.start(&["--connect", "127.0.0.1", "--port", &port]);
    wait_for("the guest", || guest.log().contains("joined as player 2").then_some(()));

    // By default Q is the pad's L, and W its R.
    let start = Instant::now();
    while start.elapsed() < Duration::from_secs(60) {
        for (player, key) in [(&host, "q"), (&guest, "w")] {
            player.run("xdotool", &["keydown", key, "sleep", ".2", "keyup", key, "sleep", ".2"]);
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
        assert!(later.ram().windows(2).any(|keys| keys == logged), "both players were heard");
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
