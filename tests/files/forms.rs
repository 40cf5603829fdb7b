//! Every form of our game gives the same machine as the clean `.fd`.

use std::io::Cursor;

use super::settled;
use crate::support::{GAME, Scratch, Setup, button, counters, zip};
use crate::to8::RESULTS;

/// As the format's description has it, with the CRC worked out bit by bit.
fn sap(disk: &[u8]) -> Vec<u8> {
    let mut file =
        b"\x01SYSTEME D'ARCHIVAGE PUKALL S.A.P. (c) Alexandre PUKALL Avril 1998".to_vec();
    for (number, data) in disk.chunks(256).enumerate() {
        let header = [0, 0, (number / 16) as u8, (number % 16 + 1) as u8];
        let shift = |crc: u16, _| (crc >> 1) ^ ((crc & 1) * 0x8408);
        let crc = header
            .iter()
            .chain(data)
            .fold(0xFFFF, |crc, &byte| (0..8).fold(crc ^ u16::from(byte), shift));
        file.extend(
            header.into_iter().chain(data.iter().map(|byte| byte ^ 0xB3)).chain(crc.to_be_bytes()),
        );
    }
    file
}

/// One side in MFM, laid out as the firmware formats it, on a drive that turns a little fast.
fn hfe(disk: &[u8]) -> Vec<u8> {
    let mut file = b"HXCPICFE\0\x50\x01\0\xFA\0\0\0\x07\x01\x01\0".to_vec();
    file.resize(512, 0xFF);
    file.extend((0..128u16).flat_map(|track| [2 + 49 * track, 24_920]).flat_map(u16::to_le_bytes));
    for (track, sectors) in (0..).zip(disk.chunks(4096)) {
        let mut bytes = vec![(0x4E, false); 30];
        for sector in (0..16).map(|place| place * 7 % 16) {
            let data = [&[0xFB], &sectors[sector * 256..][..256]].concat();
            for (field, gap) in [(vec![0xFE, track, 0, sector as u8 + 1, 1], 22), (data, 44)] {
                let shift = |crc: u16, _| (crc << 1) ^ ((crc >> 15) * 0x1021);
                let step = |crc, &byte: &u8| (0..8).fold(crc ^ (u16::from(byte) << 8), shift);
                let crc = [0xA1; 3].iter().chain(&field).fold(0xFFFF, step).to_be_bytes();
                bytes.extend([(0, false); 12].into_iter().chain([(0xA1, true); 3]));
                bytes.extend(
                    [&field[..], &crc, &vec![0x4E; gap]]
                        .concat()
                        .into_iter()
                        .map(|byte| (byte, false)),
                );
            }
        }
        bytes.resize(49 * 128, (0x4E, false));
        let mut last = 0;
        let mut cells = |&(byte, is_sync): &(u8, bool)| {
            let clock = if is_sync { 0x0A } else { !(byte | byte >> 1 | last << 7) };
            last = byte;
            let pair = |at: u16| {
                (u16::from(clock) >> at & 1) << (2 * at + 1)
                    | (u16::from(byte) >> at & 1) << (2 * at)
            };
            (0..8).map(pair).sum::<u16>().reverse_bits().to_le_bytes()
        };
        for block in bytes.chunks(128) {
            file.extend(block.iter().flat_map(&mut cells).chain([0; 256]));
        }
    }
    file
}

fn seven_zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = sevenz_rust2::ArchiveWriter::new(Cursor::new(Vec::new())).unwrap();
    for (name, bytes) in files {
        archive
            .push_archive_entry(sevenz_rust2::ArchiveEntry::new_file(name), Some(*bytes))
            .unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn every_form_gives_the_same_machine() {
    let (folder, sap) = (Scratch::new(), sap(GAME));
    let clutter: [(&str, &[u8]); 4] = [
        ("README.txt", b"10 PRINT\n"),
        ("__MACOSX/._a.fd", b"\0\x05"),
        ("cover.png", b"\x89PNG"),
        ("jeux/été/a.fd", GAME),
    ];
    folder.file("Jeux d'été/Bastille é.FD", GAME);
    let utf16: Vec<u8> = "\u{FEFF}# Liste\r\n\r\njeux d'ÉTÉ\\bastille é.fd  \r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let forms = [
        ("Jeu à %s.FD", GAME.to_vec()),
        ("game.sap", sap.clone()),
        ("really a sap.fd", sap),
        ("really a disk.k7", GAME.to_vec()),
        ("really a zip.fd", zip(&clutter)),
        ("game.zip", zip(&clutter)),
        ("game.7z", seven_zip(&clutter)),
        ("nested.zip", zip(&[("inner.zip", &zip(&clutter))])),
        (
            "listed.zip",
            zip(&[("a.fd", &[0; 327_680]), ("set/game.m3u", b"..\\Z.FD"), ("z.fd", GAME)]),
        ),
        ("utf16.m3u", utf16),
        ("windows.m3u", b"Jeux d'\xE9t\xE9/Bastille \xE9.FD|Face A\r\n".to_vec()),
        ("member.m3u", b"game.zip#jeux/\xC3\xA9t\xC3\xA9/a.fd".to_vec()),
    ];
    let expected = settled(Setup::new(), "clean.fd", GAME).save_state();
    let mut paths = forms.map(|(name, bytes)| folder.file(name, &bytes)).to_vec();
    paths.push(folder.path().join("game.7z#jeux/été/a.fd"));
    for path in paths {
        let mut core = Setup::new().load(&path);
        core.run(100);
        assert_eq!(core.host().errors, [""; 0]);
        assert!(core.save_state() == expected, "{}", path.display());
    }
}

#[test]
fn flux_and_an_image_cut_a_little_short_play_the_same() {
    let mut whole = settled(Setup::new(), "a.fd", GAME);
    let frames: Vec<_> = (0..200).map(|_| (whole.run(1), whole.frame()).1).collect();
    assert!(whole.frame().colours() > 8);
    for (name, disk) in [("a.fd", &GAME[..323_584]), ("a.hfe", &hfe(GAME))] {
        settled(Setup::new(), name, disk).run_until(50, |core| frames.contains(&core.frame()));
    }
}

#[test]
fn a_playlist_gives_a_cartridge_its_tape() {
    // Opens the tape, and reads up to a block's opening.
    let source = "\tlda #1\n\tsta $6029\n\tjsr $E815\n.read\tlda #2\n\tsta $6029\n\tjsr $E815\n\tcmpb #$3C\n\tbne .read\n\tstb $9000\n\tbra *";
    let folder = Scratch::new();
    folder.file("a.m7", &crate::support::to8_cartridge(source));
    folder.file("a.k7", &crate::to8::tape(1, false, b"data"));
    let mut core = Setup::new().load(&folder.file("a.m3u", b"a.k7\na.m7"));
    core.run_until(600, |core| core.to8_ram(RESULTS)[0] == 0x3C);
}

#[test]
fn a_recording_of_a_tape_loads_from_either_channel_at_any_usual_rate() {
    let tape = crate::to8::tape(0, true, b"\r10 POKE 36864,90\r");
    let bits = tape
        .iter()
        .flat_map(|&byte| (0..11).map(move |bit| (u32::from(byte) << 1 | 0x600) >> bit & 1 != 0));
    let bits: Vec<bool> = [true; 300].into_iter().chain(bits).collect();
    for (sample_rate, channels, bits_per_sample) in
        [(22_050, 1, 8), (44_100, 2, 16), (48_000, 1, 24)]
    {
        let spec = hound::WavSpec {
            channels,
            sample_rate,
            bits_per_sample,
            sample_format: hound::SampleFormat::Int,
        };
        let mut file = Cursor::new(Vec::new());
        let mut writer = hound::WavWriter::new(&mut file, spec).unwrap();
        for sample in 0..bits.len() as u32 * sample_rate / 900 {
            let time = f64::from(sample) * 900.0 / f64::from(sample_rate);
            let tone =
                (time * std::f64::consts::TAU * if bits[time as usize] { 7.0 } else { 5.0 }).sin();
            let levels = [(time * 3.0).sin() * 0.8, 0.1 - 0.4 * tone];
            for level in &levels[2 - usize::from(channels)..] {
                writer
                    .write_sample((level * f64::from(1 << (bits_per_sample - 1))) as i32)
                    .unwrap();
            }
        }
        writer.finalize().unwrap();
        let mut core = Setup::new().load_bytes("tape.wav", file.get_ref());
        core.run_until(600, |core| core.to8_ram(RESULTS)[0] == 90);
    }
}

#[test]
fn fast_loading_changes_nothing_but_the_wait() {
    // Reads 60 sectors, working for a third of a second on each as BASIC does, then counts.
    let source = format!(
        "\tldx #60\n.read\tldy #42000\n.work\tleay -1,y\n\tbne .work\n\tldd #$0201\n\tbsr transfer\n\tleax -1,x\n\tbne .read\n\tlda #90\n\tsta $9000\n.count\tleax 1,x\n\tstx $9002\n\tbra .count\n{}",
        super::TRANSFER
    );
    let disk = crate::support::to8_boot_disk(&source);
    let [(fast, mut hurried), (slow, mut plain)] = ["enabled", "disabled"].map(|fast_load| {
        let mut core = Setup::new().option("fast_load", fast_load).load_bytes("a.fd", &disk);
        let mut sound = 0;
        let frames = core.run_until(2000, |core| {
            sound = sound.max(core.host().sound.len());
            core.to8_ram(RESULTS)[0] == 90
        });
        assert_eq!(sound, 959);
        (frames, core)
    });
    assert!(slow > 1000 && fast * 15 < slow, "{fast} frames against {slow}");
    assert!(hurried.host().messages.iter().any(|text| text == "Drive 0, track 1"));
    hurried.run(2);
    plain.run_until(100, |plain| plain.ram() == hurried.ram());
    hurried.run(50);
    plain.run(50);
    assert!(plain.ram() == hurried.ram(), "the speed is not true again");
}

#[test]
fn a_program_that_plays_while_it_reads_is_not_hurried() {
    let source = format!(
        "\tldx #10\n.read\tldd #$0201\n\tbsr transfer\n\tlda $E7C1\n\teora #8\n\tsta $E7C1\n\tleax -1,x\n\tstx $9000\n\tbra .read\n{}",
        super::TRANSFER
    );
    let mut core = settled(Setup::new(), "a.fd", &crate::support::to8_boot_disk(&source));
    let count = |core: &crate::support::Core| core.to8_ram(RESULTS)[1];
    let before = count(&core);
    core.run(100);
    // A sector each turn of 200 ms.
    assert_eq!(before.wrapping_sub(count(&core)), 10);
}

#[test]
fn a_player_who_keeps_pressing_start_spoils_no_listing() {
    let listing =
        b"10 REM THIS IS LONGER THAN ANY KEYBOARD'S BUFFER\n20 A$=\"WHO\"+\"LE\":GOTO 20\n";
    for (machine, delay) in
        counters().into_iter().flat_map(|(id, _)| (0..5).map(move |n| (id, 2 * n)))
    {
        let setup = Setup::new().option("machine", machine).option("fast_load", "disabled");
        let mut core = setup.load_bytes("a.bas", listing);
        core.run(delay);
        (0..80).for_each(|_| core.tap(button::START));
        assert!(core.ram_has(b"WHOLE"), "{machine}, {delay}");
    }
}
