//! Tapes of our own, in each layout and as a signal.

use proptest::prelude::*;

use super::signal::PAUSE;
use super::*;
use crate::media::tape::{Demodulator, Pulse};

fn block(kind: u8, data: &[u8]) -> Vec<u8> {
    let body = [&[kind, data.len() as u8], data].concat();
    let sum = body.iter().fold(0u8, |sum, &byte| sum.wrapping_add(byte));
    [&[LEADER, SYNC], &body[..], &[sum, LEADER]].concat()
}

/// The blocks of a file, each after `gap`.
fn file(kind: u8, data: &[u8], gap: &[u8]) -> Vec<u8> {
    let name = [b"PROGRAM ", &[kind, 0, 0, 0, 0, 0, 0][..]].concat();
    let body = data.chunks(255).map(|data| block(1, data));
    let blocks = std::iter::once(block(NAME, &name)).chain(body).chain([block(END, &[])]);
    blocks.flat_map(|block| [gap, &block].concat()).collect()
}

fn contents(bytes: &[u8]) -> Vec<(u8, Vec<u8>)> {
    blocks(bytes).filter(|block| block.is_sound).map(|b| (b.kind, b.data.to_vec())).collect()
}

fn pulses(bytes: &[u8]) -> impl Iterator<Item = Pulse> {
    (0..bytes.len()).flat_map(move |at| (0..).map_while(move |step| modulation(bytes, at, step)))
}

#[test]
fn both_k7_layouts_give_the_same_tape() {
    let older = file(0, &[7; 300], &[LEADER; 127]);
    let newer = file(0, &[7; 300], &[0xDC, 0, 128, 0, 0x36, 0x56, 0, 0]);
    assert!(recognise(&older) && recognise(&newer));
    assert_eq!(read(&newer).unwrap().bytes(), read(&older).unwrap().bytes());
}

#[test]
fn missing_leaders_and_pauses_are_put_back() {
    let tape = read(&[file(2, &[1], &[]), file(0, &[2], &[])].concat()).unwrap();
    let starts: Vec<usize> = blocks(tape.bytes()).map(|block| block.start).collect();
    assert_eq!(starts[..3], [128, 128 + 20 + 128, 128 + 20 + 128 + 7]);
    assert_eq!(pulses(tape.bytes()).filter(|pulse| pulse.microseconds == PAUSE).count(), 3);
    let kinds: Vec<Kind> = files(tape.bytes()).map(|file| file.kind).collect();
    assert_eq!(kinds, [Kind::MachineCode, Kind::Basic]);
}

#[test]
fn a_byte_is_sent_from_its_lowest_bit() {
    let halves: Vec<u32> = pulses(&[0x03]).map(|pulse| pulse.microseconds).collect();
    assert_eq!(halves, [[208; 4], [417; 4], [417; 4], [417; 4]].concat());
}

#[test]
fn a_halt_between_blocks_needs_no_new_leader() {
    let parts = [vec![LEADER; 20], block(1, &[1, 2]), block(1, &[3]), block(END, &[])];
    let mut decoder = Decoder::default();
    let mut heard = Vec::new();
    for part in &parts {
        let mut signal: Vec<Pulse> = pulses(part).collect();
        signal.last_mut().unwrap().microseconds += 3500;
        heard.extend(signal.into_iter().filter_map(|pulse| decoder.feed(pulse)));
    }
    assert!(heard.ends_with(&parts[1..].concat()), "{heard:02X?}");
}

#[test]
fn other_files_are_not_taken_and_a_cut_one_is_refused() {
    assert!(!recognise(&[0xFF, 0xFF, 0xFF, 0x01, 0x3C, 0x00, 0x14]));
    assert!(!recognise(&[&[0x12; 100], &file(0, &[1], &[])[..]].concat()));
    assert!(read(&file(0, &[1; 99], &[])[..80]).is_err_and(|e| e.0.contains("cut short")));
}

proptest! {
    #![proptest_config(crate::testing::seeded(64))]

    #[test]
    fn the_signal_decodes_in_either_polarity_and_off_speed(
        data in prop::collection::vec(any::<u8>(), 1..600),
        inverted: bool,
        percent in 92..112u32,
    ) {
        let tape = read(&file(2, &data, &[])).unwrap();
        let mut decoder = Decoder::default();
        let heard = pulses(tape.bytes()).filter_map(|pulse| {
            let microseconds = pulse.microseconds * percent / 100;
            decoder.feed(Pulse { level: pulse.level != inverted, microseconds })
        });
        let again = read(&export(&heard.collect::<Vec<u8>>()).bytes).unwrap();
        prop_assert_eq!(contents(again.bytes()), contents(tape.bytes()));
    }

    #[test]
    fn no_bytes_cause_a_panic(
        bytes in prop::collection::vec(
            prop_oneof![any::<u8>(), prop::sample::select(&[LEADER, SYNC, 0, 15, 0xDC, END])],
            0..600,
        ),
    ) {
        recognise(&bytes);
        prop_assert!(pulses(&bytes).count() >= 16 * bytes.len());
        if let Ok(tape) = read(&bytes) {
            prop_assert!(files(tape.bytes()).all(|file| file.end < tape.bytes().len()));
        }
    }
}
