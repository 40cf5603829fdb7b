//! Extramon, called from machine code. Each expected value was recorded from the original, which
//! the `corpus` tests ask again.

mod drawing;
mod files;

use std::collections::HashSet;

use super::user;
use crate::support::{Core, Setup, pitch, to8_boot_disk};

const PUTC: u16 = 0xE803;
const EXTRA: u16 = 0xEC0C;
const MAILBOX: u16 = 0x7100;
const BUFFER: u16 = 0x7300;

/// Makes the call that the mailbox describes, and times it in eights of cycles. It moves itself out
/// of the library's variables first.
const SERVER: &str = "
        orcc #$50
        lds #$9FF0
        ldx #server
        ldu #$7000
copy    lda ,x+
        sta ,u+
        cmpx #end
        bne copy
        clr $6041
        jmp $7000
server  lda #1
        sta $7100
wait    tst $7100
        bne wait
        ldd #$FFFF
        std $E7C6
        ldd $7101
        ldx $7103
        ldy $7105
        jsr [$7107]
        stb $7109
        ldd $E7C6
        std $710A
        bra server
end";

struct Library(Core);

impl Library {
    fn new(setup: Setup) -> Self {
        let mut core = setup.load_bytes("server.fd", &to8_boot_disk(SERVER).repeat(2));
        core.run_until(1000, |core| core.to8_ram(0x7000)[..2] == [0x86, 1]);
        let mut library = Self(core);
        library.print(b"\x14");
        library.call(0, 0, 0, 0);
        library.write(0x616B, &[0xA0, 0, 1, 0xC0, 0, 1]);
        library.write_words(0x627D, &[0x7408]);
        library.write(0x7400, &[0xFF; 8]);
        library.write_words(0x61A5, &[0, 0, 319, 199]);
        library
    }

    fn read(&self, address: u16, length: usize) -> Vec<u8> {
        self.0.to8_ram(address.into())[..length].to_vec()
    }

    /// The text up to a zero.
    fn string(&self, address: u16) -> String {
        self.read(address, 64).into_iter().take_while(|&byte| byte != 0).map(char::from).collect()
    }

    fn word(&self, address: u16) -> u16 {
        u16::from_be_bytes(self.read(address, 2).try_into().unwrap())
    }

    fn write(&mut self, address: u16, bytes: &[u8]) {
        self.0.ram_mut()[0x4000 + usize::from(address) % 0x4000..][..bytes.len()]
            .copy_from_slice(bytes);
    }

    fn write_words(&mut self, address: u16, words: &[i16]) {
        self.write(address, &words.iter().flat_map(|word| word.to_be_bytes()).collect::<Vec<_>>());
    }

    fn start(&mut self, routine: u16, [a, b]: [u8; 2], x: i16, y: i16) {
        self.write(MAILBOX, &[0, a, b]);
        self.write_words(MAILBOX + 3, &[x, y, routine as i16]);
    }

    /// Waits for the call to end, and returns B.
    fn finish(&mut self) -> u8 {
        self.0.run_until(3000, |core| core.to8_ram(MAILBOX.into())[0] == 1);
        self.read(MAILBOX + 9, 1)[0]
    }

    fn run(&mut self, routine: u16, a_and_b: [u8; 2], x: i16, y: i16) -> u8 {
        self.start(routine, a_and_b, x, y);
        self.finish()
    }

    /// Returns the error.
    fn call(&mut self, function: u8, a: u8, x: i16, y: i16) -> u8 {
        self.run(EXTRA, [a, function], x, y)
    }

    fn print(&mut self, text: &[u8]) {
        text.iter().for_each(|&byte| _ = self.run(PUTC, [0, byte], 0, 0));
    }

    /// The type and the bytes of the accumulator, or the error.
    fn result(&self, error: u8) -> String {
        match (error, self.read(0x6105, 1)[0]) {
            (0, 2) => format!("{}", self.word(0x6150) as i16),
            (0, size) => {
                let sign = if self.read(0x6156, 1)[0] < 0x80 { "" } else { "-" };
                self.read(0x614E, size.into())
                    .iter()
                    .fold(sign.into(), |text, byte| format!("{text}{byte:02X}"))
            }
            _ => format!("error {error}"),
        }
    }

    fn parse(&mut self, text: &str) -> u8 {
        self.write(BUFFER, format!("{text}\0").as_bytes());
        self.call(65, 0, 0, BUFFER as i16)
    }
}

fn check_arithmetic(setup: Setup) {
    let mut library = Library::new(setup);
    for (left, right, function, wanted) in [
        ("-2.75", "-2.75", 41, "-1"),
        ("-2.75", "-2.75", 42, "-82C00000"),
        ("-2.75", "-2.75", 51, "-82800000"),
        ("&H1F", "&H1F", 43, "85F80000"),
        ("6.25", "6.25", 44, "82A00000"),
        ("-3", "-3", 45, "error 5"),
        ("7", "7", 53, "-7"),
        ("30000", "30000", 54, "90EA6000"),
        ("17", "5", 55, "12"),
        ("1.5", "2.5", 56, "82F00000"),
        ("7.5", "2.5", 57, "82C00000"),
        ("-17", "5", 59, "-2"),
        ("3", "0", 60, "error 11"),
    ] {
        // Reading a number may use both accumulators.
        for (text, moves) in [(right, &[63][..]), (left, &[64, 62])] {
            library.parse(text);
            moves.iter().for_each(|&function| _ = library.call(function, 0, 0x7340, 0));
        }
        let error = library.call(function, 0, 0, 0);
        assert_eq!(library.result(error), wanted, "{left}, {right}: function {function}");
    }
    for (number, layout, wanted) in [
        ("-12", [0, 0, 0], "-12\0"),
        ("1.5", [3, 4, 0x88], "+1.50\0"),
        ("-12", [0, 4, 0x84], "12-\0"),
    ] {
        library.parse(number);
        library.write(0x617A, &layout);
        library.call(66, 0, 0, BUFFER as i16);
        assert_eq!(library.read(library.word(0x6150), wanted.len()), wanted.as_bytes());
    }
}

fn check_editor(setup: Setup) {
    let mut library = Library::new(setup);
    // The monitor's table of rows that run on needs a home.
    library.write(0x7800, &[0xFF; 25]);
    [0x601A, 0x601C, 0x601E].into_iter().for_each(|pointer| library.write(pointer, &[0x78]));
    for (offered, keys, room, wanted) in [
        ("", "ABC{276}X~", 40, "ABX"),
        ("10 ", "A~", 40, "10 A"),
        ("RUN\r", "", 40, "RUN"),
        ("", "AB{break}", 40, ""),
        ("", "ABCDEFGH~", 5, "ABCDE"),
    ] {
        library.print(b"\x0C");
        library.write(0x7380, format!("{offered}\0").as_bytes());
        library.write_words(0x61E0, &[0x7380]);
        library.start(EXTRA, [0, 22], BUFFER as i16, BUFFER as i16 + room);
        user::act(&mut library.0, keys);
        assert_eq!((library.finish(), library.string(BUFFER)), (0, wanted.to_owned()));
    }
    library.write(BUFFER, &[0]);
    library.start(EXTRA, [0, 22], BUFFER as i16, BUFFER as i16 + 40);
    user::act(&mut library.0, "AB");
    library.write(0x62A9, &[1]);
    assert_eq!((library.finish(), library.string(BUFFER)), (0, String::new()));
}

fn check_music(setup: Setup) {
    let mut library = Library::new(setup);
    library.write(BUFFER, b"O4T9L96LAX");
    library.start(EXTRA, [9, 23], 0, BUFFER as i16);
    library.0.run(5);
    let heard = pitch(&library.0.listen(20));
    assert!((425.0..455.0).contains(&heard), "{heard} Hz");
    assert_eq!((library.finish(), library.read(0x6031, 7)), (0, vec![0, 9, 0, 96, 0, 0, 2]));
    assert_eq!(library.call(23, 1, 0, BUFFER as i16 + 9), 5);
}

/// The words are each firmware's own.
fn check_error_texts(setup: Setup) {
    let mut library = Library::new(setup);
    let errors = (1..=20).chain(50..=76);
    let mut text = |error| {
        library.write(BUFFER, &[0xFF; 64]);
        assert_eq!(library.call(20, error, BUFFER as i16, 0), 0);
        library.string(BUFFER)
    };
    let texts: HashSet<_> = errors.clone().map(&mut text).collect();
    assert_eq!(texts.len(), errors.count());
    assert!(texts.iter().all(|text| text.is_ascii() && (1..32).contains(&text.len())), "{texts:?}");
}

macro_rules! on_both {
    ($($name:ident $($check:ident)::+,)*) => {
        $(#[test]
        fn $name() {
            $($check)::+(Setup::new());
        })*

        mod corpus {
            $(#[test]
            #[ignore = "needs the corpus"]
            fn $name() {
                super::$($check)::+(super::Setup::original());
            })*
        }
    };
}

on_both! {
    figures_have_the_originals_pixels_and_time drawing::check_figures,
    lists_shapes_and_pictures_are_read_as_by_the_original drawing::check_lists_and_pictures,
    turtles_keep_their_own_places_and_shapes drawing::check_turtle_statements,
    arithmetic_gives_the_originals_results check_arithmetic,
    files_are_written_copied_listed_and_deleted files::check_files,
    records_are_written_and_read_in_any_order files::check_records,
    a_disk_is_copied_to_another_drive files::check_backup,
    the_editor_gives_what_was_offered_and_typed check_editor,
    a_score_is_played check_music,
    each_error_has_a_text_of_its_own check_error_texts,
}
