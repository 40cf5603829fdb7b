//! States, and what RetroArch builds on them: rewind, resuming and run-ahead.

use std::collections::HashMap;

use super::driver::{RetroArch, wait_for};
use crate::support::{Core, counters};

/// Tells how long a machine that was left alone has run, by finding its RAM in a run of our own.
struct Clock {
    core: Core,
    seen: HashMap<u32, usize>,
    frames: usize,
}

impl Clock {
    fn new(retroarch: &RetroArch) -> Self {
        Self { core: retroarch.twin(), seen: HashMap::new(), frames: 0 }
    }

    fn read(&mut self, retroarch: &mut RetroArch) -> usize {
        let wanted = crc32fast::hash(retroarch.snapshot().ram());
        while !self.seen.contains_key(&wanted) {
            assert!(self.frames < 30_000, "RetroArch's machine has left the path of ours");
            self.core.run(1);
            self.frames += 1;
            self.seen.insert(crc32fast::hash(self.core.ram()), self.frames);
        }
        self.seen[&wanted]
    }
}

#[test]
#[ignore = "needs RetroArch"]
fn each_machine_saves_loads_rewinds_resets_and_resumes() {
    for (machine, listing) in counters() {
        let mut retroarch =
            RetroArch::new("count.bas", listing).option("machine", machine).on_screen();
        for setting in ["rewind_enable", "savestate_auto_save", "savestate_auto_load"] {
            retroarch = retroarch.set(setting, "true");
        }
        let mut clock = Clock::new(&retroarch);
        retroarch.start(&[]);
        let saved =
            wait_for("a start", || Some(clock.read(&mut retroarch)).filter(|&frame| frame > 100));
        let state = std::fs::read(retroarch.state_file()).unwrap();
        let later = wait_for("more play", || {
            Some(clock.read(&mut retroarch)).filter(|&frame| frame > saved + 150)
        });

        retroarch.run("xdotool", &["keydown", "r"]);
        wait_for("a rewind", || (clock.read(&mut retroarch) < later - 30).then_some(()));
        retroarch.run("xdotool", &["keyup", "r"]);

        let later = wait_for("more play", || {
            Some(clock.read(&mut retroarch)).filter(|&frame| frame > saved + 150)
        });
        wait_for("a load", || {
            std::fs::write(retroarch.state_file(), &state).unwrap();
            retroarch.send("LOAD_STATE");
            (saved..later).contains(&clock.read(&mut retroarch)).then_some(())
        });

        let at_quitting = wait_for("more play", || {
            Some(clock.read(&mut retroarch)).filter(|&frame| frame > saved + 150)
        });
        retroarch.quit();
        retroarch.start(&[]);
        wait_for("the automatic state", || retroarch.log().contains("Auto-loading").then_some(()));
        assert!(clock.read(&mut retroarch) >= at_quitting, "{machine} did not resume");
        retroarch.send("RESET");
        assert!(clock.read(&mut retroarch) < at_quitting, "{machine} did not restart");
    }
}

#[test]
#[ignore = "needs RetroArch"]
fn run_ahead_shows_what_a_plain_run_shows_later() {
    for (machine, listing) in counters() {
        let new = || {
            RetroArch::new("count.bas", listing)
                .option("machine", machine)
                .set("vrr_runloop_enable", "false")
        };
        let plain = [300, 302].map(|frames| new().screenshot_after(frames));
        assert!(plain[0] != plain[1]);
        for second_instance in [false, true] {
            assert!(
                new().running_ahead(second_instance).screenshot_after(300) == plain[1],
                "{machine}, {second_instance}"
            );
        }
    }
}
