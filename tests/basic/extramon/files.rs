//! Files and disks.

use super::{BUFFER, Library};
use crate::support::Setup;

/// With two file buffers, and drive 0 formatted under the name `TEST`.
fn with_empty_disk(setup: Setup) -> Library {
    let mut library = Library::new(setup);
    library.write_words(0x6197, &[0x7500, 0x7600]);
    library.write(0x6049, &[0, 0, 0, 0, 7]);
    library.write(0x624F, b"TEST    ");
    assert_eq!([library.call(2, 2, 0x7A00, 2), library.call(17, 0, 0, 0)], [0, 0]);
    library
}

fn open(library: &mut Library, name: &[u8; 11], mode: u8) -> u8 {
    library.write(0x624B, &[&[mode, 1, 0xFF, 0][..], name, &[0; 8]].concat());
    library.call(3, 0, 0, 0)
}

/// `LOF`. The original's `LOC` gives the same meaningless number for every file.
fn size(library: &mut Library) -> String {
    let error = library.call(18, 0, 0, 0);
    library.result(error)
}

pub fn check_files(setup: Setup) {
    let mut library = with_empty_disk(setup);
    assert_eq!([0x10, 0x20].map(|mode| open(&mut library, b"NOTES   DAT", mode)), [62, 0]);
    assert_eq!(library.read(0x6244, 1), [1]);
    for (function, a) in [(4, b'h'), (4, b'i'), (6, 0), (6, 0)] {
        assert_eq!(library.call(function, a, 0, 0), 0);
    }
    library.write(BUFFER, &[b"NOTES   DAT", &[0; 9][..], b"COPY    DAT", &[0; 9]].concat());
    assert_eq!([12, 15].map(|function| library.call(function, 0, 0x7300, 0x7314)), [0, 66]);
    open(&mut library, b"COPY    DAT", 0x10);
    let bytes = [(); 3].map(|()| {
        (library.call(5, 0, 0, 0) == 0 && library.read(0x6178, 1) == [0])
            .then(|| library.read(0x6196, 1)[0])
    });
    assert_eq!(bytes, [Some(b'h'), Some(b'i'), None]);
    assert_eq!([6, 14, 14].map(|function| library.call(function, 0, 0, 0)), [0, 0, 62]);

    library.write(0x624F, &[0; 11]);
    library.call(8, 0, 0, 0);
    assert_eq!(library.read(library.word(0x618F), 11), b"NOTES   DAT");
    assert_eq!((library.call(9, 0, 0, 0), library.read(0x618E, 1)[0]), (0, 0));
    let error = library.call(16, 0, 0, 0);
    assert_eq!(library.result(error), "314");
    library.call(21, 0, 0, 0);
    assert_eq!(library.read(0x7500, 8), b"TEST    ");
}

pub fn check_records(setup: Setup) {
    let mut library = with_empty_disk(setup);
    library.write_words(0x6247, &[100]);
    library.write_words(0x62AA, &[BUFFER as i16]);
    assert_eq!(open(&mut library, b"RECORDS DAT", 0x40), 0);
    // Record 0 is the next.
    library.write(0x6249, &[0xFF]);
    for (record, text) in [(7, b"seven"), (2, b"two  "), (0, b"three")] {
        library.write(BUFFER, text);
        assert_eq!(library.call(7, 0, record, 0), 0);
    }
    assert_eq!(size(&mut library), "83E00000", "7, as a real");
    assert_eq!([library.call(6, 0, 0, 0), open(&mut library, b"RECORDS DAT", 0x40)], [0, 0]);
    library.write(0x6249, &[0]);
    for (record, text) in [(2, b"two  "), (0, b"three"), (7, b"seven")] {
        assert_eq!((library.call(7, 0, record, 0), library.read(BUFFER, 5)), (0, text.to_vec()));
    }
    assert_eq!([library.call(7, 0, 8, 0), library.call(6, 0, 0, 0)], [54, 0]);

    open(&mut library, b"RECORDS DAT", 0x10);
    library.call(5, 0, 0, 0);
    assert_eq!(size(&mut library), "3");
}

pub fn check_backup(setup: Setup) {
    let mut library = with_empty_disk(setup);
    for (function, name) in [(10, b"FIRST   "), (71, b"SECOND  ")] {
        library.write(0x6049, &[0]);
        library.write(0x624F, name);
        assert_eq!(library.call(17, 0, 0, 0), 0);
        library.write(0x6049, &[1]);
        assert_eq!((library.call(function, 0, 0, 0), library.read(0x619D, 1)[0]), (0, 0));
        library.write(0x6049, &[1]);
        library.call(21, 0, 0, 0);
        assert_eq!(library.read(0x7500, 8), name);
    }
}
