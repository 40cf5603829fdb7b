//! Times frames, saves and loads through libretro, in turn with a peer core if `PEER` names one.
//!
//! Options are the defaults, with picture and sound on. Each round replays the same frames from a
//! state, and ratios are taken round by round, so that a busy host slows both cores alike.

#![allow(unsafe_code)]

#[path = "../support/exports.rs"]
mod exports;
mod timed;

use std::path::{Path, PathBuf};

use timed::Timed;

const WARM_UP: usize = 8000;
const FRAMES: usize = 2500;
const STATES: usize = 200;
const ROUNDS: usize = 7;
const TITLES: [&str; 7] =
    ["dott", "mission-liftoff", "nyancat", "sonic2-2023", "goldorak", "rick-dangerous", "vscroll"];

/// Microseconds for each frame of a round, and for a save with a load.
struct Round {
    frames: Vec<f64>,
    state: f64,
}

impl Round {
    fn of(core: &mut Timed, origin: &[u8]) -> Self {
        assert!(core.exports.load_state(origin));
        let frames = (0..FRAMES).map(|_| timed::microseconds(|| core.run())).collect();
        let mut state = origin.to_vec();
        let cycle = |_| {
            core.exports.save_state(&mut state);
            assert!(core.exports.load_state(&state));
        };
        Self { frames, state: timed::microseconds(|| (0..STATES).for_each(cycle)) / STATES as f64 }
    }

    fn frame(&self) -> f64 {
        self.frames.iter().sum::<f64>() / FRAMES as f64
    }
}

/// The least, the median and the greatest.
fn spread(values: impl Iterator<Item = f64>) -> [f64; 3] {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    [0, values.len() / 2, values.len() - 1].map(|at| values[at])
}

/// What 999 frames in 1,000 stay under, each frame counting for its best round.
fn slow_frame(rounds: &[Round]) -> f64 {
    let mut best: Vec<f64> =
        (0..FRAMES).map(|at| spread(rounds.iter().map(|round| round.frames[at]))[0]).collect();
    best.sort_by(f64::total_cmp);
    best[FRAMES * 999 / 1000]
}

fn compare(
    name: &str,
    libraries: &[PathBuf],
    content: &Path,
    machine: &'static str,
    system: &Path,
) {
    let mut cores: Vec<_> = libraries
        .iter()
        .map(|library| Timed::start(library, content, machine, system, WARM_UP))
        .collect();
    let mut rounds: Vec<Vec<Round>> = cores.iter().map(|_| Vec::new()).collect();
    for _ in 0..ROUNDS {
        for ((core, origin), rounds) in cores.iter_mut().zip(&mut rounds) {
            rounds.push(Round::of(core, origin));
        }
    }
    let median = |rounds: &[Round], of: fn(&Round) -> f64| spread(rounds.iter().map(of))[1];
    let ours = &rounds[0];
    print!(
        "{name:16} {:7.1} {:7.1} {:7.1}",
        median(ours, Round::frame),
        slow_frame(ours),
        median(ours, |round| round.state)
    );
    if let Some(peer) = rounds.get(1) {
        let [low, mid, high] =
            spread(ours.iter().zip(peer).map(|(ours, peer)| peer.frame() / ours.frame()));
        print!(" | {:7.1}  {mid:.2} ({low:.2}-{high:.2})", median(peer, Round::frame));
        let [low, mid, high] =
            spread(ours.iter().zip(peer).map(|(ours, peer)| ours.state / peer.state));
        print!("  {mid:.2} ({low:.2}-{high:.2})");
    }
    println!();
}

fn main() {
    let variable =
        |name| std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let ours = std::env::args_os().nth(1).expect("the library to time is the first argument");
    let libraries: Vec<PathBuf> =
        [Some(ours.into()), variable("PEER")].into_iter().flatten().collect();
    let scratch = tempfile::tempdir().expect("a scratch folder");
    let write = |name: &str, bytes: &[u8]| {
        std::fs::write(scratch.path().join(name), bytes).expect("a scratch file");
        scratch.path().join(name)
    };

    println!(
        "Processor time in microseconds; ratios are the median, then the range, of {ROUNDS} rounds."
    );
    let peer = if libraries.len() > 1 { " |    peer  times as fast     states' cost" } else { "" };
    println!("{:16} {:>7} {:>7} {:>7}{peer}", "", "frame", "99.9%", "state");
    let game = write("bastille.fd", include_bytes!(concat!(env!("OUT_DIR"), "/demo/bastille.fd")));
    compare("bastille", &libraries, &game, "auto", scratch.path());
    let listing = write("count.bas", b"10 A=A+1:PRINT A;:GOTO 10\n");
    for machine in ["to8", "alice90", "goupil2"] {
        compare(&format!("{machine} BASIC"), &libraries[..1], &listing, machine, scratch.path());
    }
    match variable("TRICOLORE_CORPUS") {
        Some(corpus) => {
            for title in TITLES {
                compare(
                    title,
                    &libraries,
                    &corpus.join(format!("to8/{title}.fd")),
                    "auto",
                    &corpus.join("system"),
                );
            }
        }
        None => println!("Real titles are left out: TRICOLORE_CORPUS is not set."),
    }
}
