//! Figures, lists of drawing orders, pictures and turtles.

use super::{BUFFER, Library, MAILBOX};
use crate::support::Setup;

impl Library {
    fn style(&mut self, colour: i16, way: i16, shapes_only: bool) {
        self.write(0x619F, &[colour as u8, way as u8]);
        self.write(0x6288, &[if shapes_only { 0xFF } else { 0 }]);
        self.call(28, 0, 0, 0);
    }

    fn screen(&mut self) -> impl Iterator<Item = &mut u8> {
        self.0.ram_mut()[..0x4000].chunks_mut(0x2000).flat_map(|plane| &mut plane[..8000])
    }

    fn draw(&mut self, figure: &str, [x, y, other_x, other_y]: [i16; 4]) {
        let flag = |names: &[&str]| if names.contains(&figure) { 0xFF } else { 0 };
        let [across, down] = [other_x, other_y].map(|size| size as u8 % 24 + 1);
        self.write_words(0x61A1, &[x, y]);
        self.write(
            0x61EF,
            &[flag(&["filled box", "disc", "sector"]), down, across, flag(&["arc", "sector"])],
        );
        // From 1.25 to 4.5 radians.
        self.write(0x61F3, &[0x81, 0x20, 0, 0, 0x83, 0x10, 0, 0]);
        let (function, x, y) = match figure {
            "point" => (25, x, y),
            "line" => (26, 3 * other_x - 60, 3 * other_y - 60),
            "box" | "filled box" => (27, other_x, other_y),
            "paint" => (29, 0, 0),
            "turtle" => return self.walk_turtle([x, y, other_x, other_y]),
            _ => (24, 0, 0),
        };
        assert_eq!(self.call(function, 0, x, y), 0);
    }

    fn walk_turtle(&mut self, [x, y, turn, distance]: [i16; 4]) {
        self.call(39, 0, 0, 0x7200);
        self.write(0x7206, &[0, x as u8, 0x80, 0, y as u8, 0x80]);
        for (function, a, amount) in [
            (35, 0, 3 * turn),
            (36, 255, -4),
            (38, 0, 0),
            (31, 255, 0),
            (33, 255, 0),
            (34, 255, turn),
            (37, 0, distance / 4),
        ] {
            self.call(function, a, amount, 0x7200);
        }
    }
}

/// Each figure's checksum of the screen, over all modes and ways, and its cycles in 40 columns.
const FIGURES: [(&str, u32, u32); 10] = [
    ("point", 0x1DFE_6B15, 632),
    ("line", 0x7B16_4C4A, 18_640),
    ("box", 0xBA25_64A6, 13_432),
    ("filled box", 0xDBB3_8A2B, 49_592),
    ("ellipse", 0x2ADA_7AF3, 44_112),
    ("disc", 0x318F_9377, 90_984),
    ("arc", 0x2C80_3075, 112_480),
    ("sector", 0xADE2_7AFF, 360_728),
    ("paint", 0x4EEE_7052, 297_968),
    ("turtle", 0x1401_777F, 25_136),
];

pub fn check_figures(setup: Setup) {
    let (mut library, mut seed) = (Library::new(setup), 1986u32);
    let mut random = |limit: i16| {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        ((seed >> 16) % limit as u32) as i16
    };
    let mut found = FIGURES.map(|(figure, ..)| (figure, 0, 0));
    for mode in [0x5A, 0x5B, 0x59, 0x5E] {
        library.print(&[0x1B, mode]);
        for (figure, checksum, cycles) in &mut found {
            for way in 0..4 {
                let points = [(); 4].map(|()| 30 + random(40));
                library.write_words(
                    0x61A5,
                    &if way % 2 == 1 { [37, 41, 66, 62] } else { [0, 0, 159, 199] },
                );
                library.write(0x7400, &[(); 8].map(|()| random(256) as u8));
                library.screen().for_each(|byte| {
                    *byte = if *figure == "paint" { 0 } else { random(256) as u8 }
                });
                if *figure == "paint" {
                    library.style(3, 0, false);
                    library.draw("ellipse", [points[0], points[1], points[2] % 8, points[3] % 8]);
                }
                library.style(random(32) - 16, way, random(3) == 0);
                library.draw(figure, points);
                *checksum = library.screen().fold(*checksum, |sum: u32, byte| {
                    sum.wrapping_mul(31).wrapping_add((*byte).into())
                });
            }
            if mode == 0x5A {
                library.write_words(0x61A5, &[0, 0, 319, 199]);
                library.screen().for_each(|byte| *byte = 0);
                library.style(1, 0, false);
                library.draw("box", [52, 50, 68, 66]);
                library.draw(figure, [60, 60, 36, 85]);
                *cycles = 8 * u32::from(!library.word(MAILBOX + 10));
            }
        }
    }
    let agree = |(ours, theirs): (&(&str, u32, u32), (&str, u32, u32))| {
        ours.1 == theirs.1 && ours.2.abs_diff(theirs.2) <= theirs.2 / 5
    };
    assert!(found.iter().zip(FIGURES).all(agree), "{found:?}");
}

pub fn check_lists_and_pictures(setup: Setup) {
    let mut library = Library::new(setup);
    // Relative at first; a loop, a repeated order and a call; then absolute, which lasts.
    let lists: [&[u8]; 3] = [
        &[2, 3, 12, 5, 0xFE, 0, 3, 2, 10, 1, 1, 2, 2, 19, 1, 0, 14, 4, 4, 0],
        &[5, 0],
        &[8, 0xFA, 9, 0],
    ];
    library.write_words(0x61A1, &[50, 50]);
    let cursors = lists.map(|list| {
        library.write(BUFFER, list);
        library.call(30, 0, BUFFER as i16, 0);
        [0x61A1, 0x61A3].map(|address| library.word(address) as i16)
    });
    assert_eq!(cursors, [[72, 51], [72, 51], [-6, 9]]);

    library.write(BUFFER, b"R10D20 L5U7");
    library.write(0x6151, &[11]);
    library.call(40, 0, 0x7340, BUFFER as i16);
    assert_eq!(
        (library.read(0x6151, 1)[0], library.read(0x7340, 7)),
        (7, vec![20, 10, 0, 7, 251, 0, 0])
    );

    library.screen().for_each(|byte| *byte = 0);
    library.style(1, 0, true);
    library.call(25, 0, 8, 9);
    // Bank 0 is the page in the window, here chosen by STA $E7E5, RTS.
    library.write(BUFFER, &[0xB7, 0xE7, 0xE5, 0x39]);
    library.run(BUFFER, [5, 0], 0, 0);
    library.write(0x616D, &[0]);
    for (unpacking, corners) in [(0, [2, 1, 2, 1]), (0xFF, [4, 0, 0, 0])] {
        library.write(0x61D6, &[&corners[..], &[0, 0xFF]].concat());
        library.write(0x6249, &[unpacking]);
        library.call(69, 0, 0, 0);
    }
    let lit = library.screen().enumerate().filter(|(_, byte)| **byte != 0).map(|(at, _)| at % 8000);
    assert_eq!(lit.collect::<Vec<_>>(), [43, 361]);
    assert!(library.0.ram()[5 * 0x4000 + 0x2000..][..16].contains(&0x80));
}

pub fn check_turtle_statements(setup: Setup) {
    let listing = "1 CLEAR,&H9EFF:P=&H9F00:ON ERROR GOTO 9:FWD 1
        2 TURTLE 3,70:FWD 10:INPUTTURTLE X,Y:V=X:GOSUB 8:V=Y:GOSUB 8
        3 TURTLE 2,,,\"R0D20R64D9R0U1R0U1R0U1R0U1\":SHOW 1:ROT 64:V=-(POINT(180,105)>=0):GOSUB 8
        4 SHOW 1,1:ROT 0:V=-(POINT(155,120)>=0):GOSUB 8:HEAD -10:V=HEAD:GOSUB 8:FWD 256
        5 TURTLE 3:ZOOM 300:V=ZOOM:GOSUB 8:INPUTTURTLE X,Y:V=X:GOSUB 8:V=77:GOSUB 8:END
        8 POKE P,V:P=P+1:RETURN
        9 V=ERR:GOSUB 8:RESUME NEXT\n";
    let mut core = setup.load_bytes("turtles.bas", listing.as_bytes());
    core.run_until(5000, |core| core.to8_ram(0x9F09)[0] == 77);
    assert_eq!(core.to8_ram(0x9F00)[..9], [5, 80, 100, 1, 1, 246, 5, 255, 80]);
}
