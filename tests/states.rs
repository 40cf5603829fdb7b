//! Save states, on every machine.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::support::{Core, GAME, Setup, counters};

fn counting(machine: &str, listing: &[u8]) -> Core {
    Setup::new().option("machine", machine).load_bytes("count.bas", listing)
}

#[test]
fn states_replay_from_before_the_first_frame_to_inside_a_program() {
    for (machine, listing) in counters() {
        let [mut core, mut other] = [(); 2].map(|()| counting(machine, listing));
        let (size, memory) = (core.save_state().len(), core.ram().as_ptr());
        for _ in 0..3 {
            core.assert_replays_in(&mut other);
            core.run(60);
        }
        assert_eq!((core.save_state().len(), core.ram().as_ptr()), (size, memory));
    }
}

#[test]
fn skipping_the_picture_changes_nothing_else() {
    for (machine, listing) in counters() {
        let [mut drawn, mut skipped] = [(); 2].map(|()| counting(machine, listing));
        for (frames, wanted) in [(1, 3), (150, 0), (1, 3)] {
            skipped.host().wanted = Some(wanted);
            assert!(drawn.listen(frames) == skipped.listen(frames));
        }
        assert!(
            drawn.frame() == skipped.frame() && drawn.save_state() == skipped.save_state(),
            "{machine}"
        );
    }
}

#[test]
fn a_state_that_cannot_be_used_is_refused_with_its_cause_and_changes_nothing() {
    let mut core = Setup::new().load_bytes("a.fd", GAME);
    core.run(100);
    let (state, (_, listing)) = (core.save_state(), counters()[0]);
    let mut newer = state.clone();
    newer[9] += 1;
    let cases = [
        (vec![], "not a Tricolore state"),
        (vec![0; state.len()], "not a Tricolore state"),
        (state[..state.len() - 1].to_vec(), "cut short"),
        (newer, "newer Tricolore"),
        (counting("alice90", listing).save_state(), "another machine"),
        (counting("to8", listing).save_state(), "other content"),
    ];
    for (bad, words) in cases {
        assert!(!core.load_state(&bad) && core.save_state() == state, "{words}");
        assert!(core.host().errors.pop().unwrap().contains(words), "{words}");
    }
}

/// Overflow checks are on here, and a panic fails the test when the core is dropped.
#[test]
fn no_damaged_state_panics_or_hangs() {
    let mut chance = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let rounds = std::env::var("TRICOLORE_ROUNDS").map_or(400, |rounds| rounds.parse().unwrap());
    for (machine, listing) in counters() {
        let (mut core, mut accepted) = (counting(machine, listing), 0);
        core.set_option("fast_load", "disabled");
        core.run(400);
        core.tap(crate::support::button::SELECT);
        let state = core.save_state();
        // Registers lie in the first few kilobytes, among padding.
        let mut places: Vec<usize> =
            (0..24_000).filter(|&at| state[at.max(40) - 40..at + 40] != [0; 80]).collect();
        places.extend((128..1000).chain(3200..4000));
        for _ in 0..rounds {
            let mut bad = state.clone();
            for _ in 0..4 {
                let (at, noise) =
                    (places[chance.next_u32() as usize % places.len()], chance.next_u32());
                match noise % 4 {
                    0 => bad[at..at + 4].fill(0xFF),
                    1 => bad[at] = 1,
                    _ => bad[at] = (noise >> 8) as u8,
                }
            }
            if core.load_state(&bad) {
                accepted += 1;
                core.run(2);
            }
        }
        assert!(accepted > rounds / 10 && core.load_state(&state), "{machine}: {accepted}");
    }
}
