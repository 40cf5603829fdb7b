//! Random input, resets, swaps, loads and options. A panic fails a test when its core is dropped.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::support::{Core, GAME, Scratch, Setup, counters};

const MINUTE: usize = 3005;

struct Monkey {
    core: Core,
    state: Vec<u8>,
    chance: TestRng,
}

impl Monkey {
    /// One on each machine with no content, one in each BASIC, and one in our game.
    fn all() -> impl Iterator<Item = Self> {
        let setup = |machine| Setup::new().option("machine", machine);
        let bare = counters().into_iter().map(move |(machine, _)| setup(machine).load_nothing());
        let counting = counters().into_iter();
        let counting =
            counting.map(move |(machine, text)| setup(machine).load_bytes("a.bas", text));
        let game = std::iter::once_with(|| Setup::new().load_bytes("a.fd", GAME));
        bare.chain(counting).chain(game).map(|mut core| Self {
            state: core.save_state(),
            core,
            chance: TestRng::deterministic_rng(RngAlgorithm::ChaCha),
        })
    }

    fn play(&mut self, frames: usize) {
        let Self { core, state, chance } = self;
        let mut below = |limit: usize| chance.next_u32() % limit as u32;
        for _ in 0..frames / 5 {
            match below(200) {
                0 => core.call("retro_reset"),
                1..5 => core.swap(below(4)),
                5..9 => *state = core.save_state(),
                9..11 => assert!(core.load_state(state)),
                11 => core.plug(0, below(4)),
                12..16 => {
                    let offered = core.host().offered.clone();
                    let (key, (_, values)) =
                        offered.iter().nth(below(offered.len()) as usize).unwrap();
                    let name = key.strip_prefix("tricolore_").unwrap();
                    core.set_option(name, &values[below(values.len()) as usize]);
                }
                16..60 => core.button(below(2), below(16), below(3) == 0),
                60..90 => core.set([0, 2 + below(5), below(2), below(3)], below(0x1_0000) as i16),
                _ => {
                    let (code, character) = (below(324), char::from(below(256) as u8));
                    [true, false].into_iter().for_each(|down| core.key(code, down, character));
                }
            }
            core.run(5);
        }
        assert!(core.load_state(state));
        core.host().messages = Vec::new();
    }
}

#[test]
fn random_play_breaks_nothing() {
    Monkey::all().for_each(|mut monkey| monkey.play(MINUTE / 2));
}

/// These count the process's whole heap, so they must run one at a time.
#[cfg(target_env = "gnu")]
mod long {
    use super::*;

    fn heap() -> usize {
        let heap = unsafe { libretro_rs::libc::mallinfo2() };
        heap.uordblks + heap.hblkhd
    }

    #[test]
    #[ignore = "takes minutes"]
    fn an_hour_of_it_takes_no_more_memory() {
        for mut monkey in Monkey::all() {
            monkey.play(10 * MINUTE);
            let before = heap();
            (0..50).for_each(|_| monkey.play(MINUTE));
            println!("{before} bytes after 10 minutes, {} after 60", heap());
            assert!(heap() < before + (64 << 10));
        }
    }

    #[test]
    #[ignore = "must run alone"]
    fn loading_again_takes_no_more_memory() {
        let (mut core, folder) = (Setup::new().init(), Scratch::new());
        let mut heap_after = |rounds| {
            for (machine, listing) in std::iter::repeat_n(counters(), rounds).flatten() {
                core.set_option("machine", machine);
                core.load(Some(&folder.file("a.bas", listing)));
                core.run(5);
                core.call("retro_unload_game");
            }
            heap()
        };
        assert!(heap_after(1) + (16 << 10) > heap_after(50));
    }
}
