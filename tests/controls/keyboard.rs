use crate::support::{Core, Setup, button, device, key};
use crate::to8::{RESULTS, run};

/// Keeps every character that GETC gives, after their count; the byte before says if a key is down.
const LISTENER: &str = "
        clr ,u
        jsr done
.again  lda $E7C8
        anda #1
        sta -2,u
        jsr $E806
        tstb
        beq .again
        inc ,u
        lda ,u
        tfr u,x
        exg a,b
        abx
        sta ,x
        bra .again";

fn heard(core: &mut Core) -> Vec<u8> {
    core.run(30);
    let bytes = core.to8_ram(RESULTS);
    let characters = bytes[1..=usize::from(bytes[0])].to_vec();
    core.ram_mut()[0x4000 + RESULTS % 0x4000] = 0;
    characters
}

fn is_a_key_down(core: &Core) -> bool {
    core.to8_ram(RESULTS - 2)[0] == 1
}

fn press(core: &mut Core, modifier: Option<u32>, code: u32, character: char) {
    modifier.into_iter().for_each(|modifier| core.key(modifier, true, '\0'));
    core.run(1);
    for down in [true, false] {
        core.key(code, down, character);
        core.run(3);
    }
    modifier.into_iter().for_each(|modifier| core.key(modifier, false, '\0'));
}

/// The places of the 47 keys by their US names, and what each layout has there: plain, with Shift,
/// with AltGr. A space is nothing, or what the TO8 lacks.
const PLACES: &str = "`1234567890-=qwertyuiop[]\\asdfghjkl;'zxcvbnm,./";
const LAYOUTS: [[&str; 3]; 3] = [
    [
        " 1234567890-=qwertyuiop[]\\asdfghjkl;'zxcvbnm,./",
        " !@#$%^&*()_+QWERTYUIOP{} ASDFGHJKL:\"ZXCVBNM<>?",
        "",
    ],
    [
        " &é\"'(-è_çà)=azertyuiop $*qsdfghjklmùwxcvbn,;:!",
        " 1234567890 +AZERTYUIOP   QSDFGHJKLM%WXCVBN?./ ",
        "   #{[  \\^@]}",
    ],
    [
        " 1234567890  qwertzuiopü+#asdfghjklöäyxcvbnm,.-",
        " !\" $%&/()=? QWERTZUIOP *'ASDFGHJKL  YXCVBNM;:_",
        "       {[]}\\ @",
    ],
];

/// What GETC gives for a character: itself, or the accent prefix, an accent and a letter.
fn codes(character: char) -> Vec<u8> {
    let accents = [
        ("àèù", "aeu", 0x41),
        ("é", "e", 0x42),
        ("âêîôû", "aeiou", 0x43),
        ("äëïöü", "aeiou", 0x48),
        ("ç", "c", 0x4B),
    ];
    let accented = accents.iter().find_map(|(marked, plain, accent)| {
        Some(vec![
            0x16,
            *accent,
            plain.as_bytes()[marked.chars().position(|other| other == character)?],
        ])
    });
    accented.unwrap_or_else(|| vec![character as u8])
}

pub fn what_is_typed_on_any_layout_is_what_arrives(setup: fn() -> Setup) {
    const ALT_GR: u32 = 307;
    let mut core = run(setup(), LISTENER);
    for (modifier, characters) in LAYOUTS
        .iter()
        .flat_map(|layout| [None, Some(key::SHIFT), Some(ALT_GR)].into_iter().zip(layout))
    {
        let keys =
            || PLACES.chars().zip(characters.chars()).filter(|&(_, character)| character != ' ');
        keys().for_each(|(place, character)| press(&mut core, modifier, place.into(), character));
        assert_eq!(
            heard(&mut core),
            keys().flat_map(|(_, character)| codes(character)).collect::<Vec<_>>(),
            "{characters}"
        );
    }
    // A dead key gives no character; the next key gives the accented one.
    for character in "âêîôûëï".chars() {
        press(&mut core, None, '['.into(), '\0');
        press(&mut core, None, 'e'.into(), character);
        assert_eq!(heard(&mut core), codes(character));
    }
}

pub fn special_keys_have_host_keys(setup: fn() -> Setup) {
    let mut core = run(setup(), LISTENER);
    let named = [
        (273, 0x0B),
        (274, 0x0A),
        (275, 0x09),
        (276, 0x08),
        (13, 0x0D),
        (27, 0x02),
        (277, 0x1C),
        (127, 0x1D),
        (278, 0x1E),
        (279, 0x0C),
        (8, 0x7F),
    ];
    let functions = (0..10).map(|number| (key::F1 + u32::from(number), 0x90 + number));
    let keypad = (0..10).map(|digit| (key::KEYPAD_0 + u32::from(digit), b'0' + digit));
    for (code, expected) in named.into_iter().chain(functions).chain(keypad) {
        press(&mut core, None, code, '\0');
        assert_eq!(heard(&mut core), [expected], "key {code}");
    }
    press(&mut core, Some(key::CONTROL), 'c'.into(), '\x03');
    assert_eq!(heard(&mut core), [3]);
}

/// A program may mask interrupts for frames on end, as reading the pen does.
pub fn case_and_shift_outlast_a_late_answer(setup: fn() -> Setup) {
    let deaf = "orcc #$50\n\tldx #7000\n.wait\tleax -1,x\n\tbne .wait\n\tandcc #$AF\n\tldx #500\n\
        .hear\tleax -1,x\n\tbne .hear\n\tjsr $E806";
    let mut core = run(setup(), &LISTENER.replace("jsr $E806", deaf));
    core.type_text("aB1cD*ef2");
    core.run(50);
    assert_eq!(heard(&mut core), b"aB1cD*ef2");
}

pub fn fast_typing_reaches_basic_whole(setup: fn() -> Setup) {
    let mut core = setup().load_nothing();
    core.run(1);
    // All within one frame, before BASIC is even there.
    for character in
        "a$=\"Hello, 1100\"\rcls\rfor i=1 to 11:poke 36863+i,asc(mid$(a$,i)):next\r".chars()
    {
        [true, false]
            .into_iter()
            .for_each(|down| core.key(character.to_ascii_lowercase().into(), down, character));
    }
    core.run_until(800, |core| core.to8_ram(RESULTS).starts_with(b"Hello, 1100"));
}

pub fn a_pad_alone_types_and_runs_a_line(setup: fn() -> Setup) {
    let mut core = setup().load_nothing();
    core.run(100);
    core.tap(button::SELECT);
    // From G, with a full stop for each press: P O K E, then 36864 on the keypad, a comma, and 7.
    for step in "^>>>>.<.v.^<<<<<<.v<<<<.^.^<.v>.<<.^^<^^>>.vv>v<.".chars() {
        core.tap(
            [button::UP, button::DOWN, button::LEFT, button::RIGHT, button::B]
                ["^v<>.".find(step).unwrap()],
        );
    }
    core.tap(button::START);
    core.run_until(100, |core| core.to8_ram(RESULTS)[0] == 7);
}

#[test]
fn a_held_key_stays_down_and_repeats_at_the_machines_rate() {
    let mut core = run(Setup::new(), LISTENER);
    for _ in 0..75 {
        core.key(key::UP, true, '\0');
        core.run(1);
        assert!(is_a_key_down(&core));
    }
    core.key(key::UP, false, '\0');
    // Once, then after 800 ms every 70 ms or so, for 1.5 s.
    assert!((9..=11).contains(&heard(&mut core).len()) && !is_a_key_down(&core));
}

#[test]
fn frontends_that_only_poll_or_give_no_characters_still_type() {
    let mut core = run(Setup::new(), LISTENER);
    let callback = core.host().keyboard.take();
    for callback in [None, callback] {
        core.host().keyboard = callback;
        press(&mut core, None, 'a'.into(), '\0');
        press(&mut core, Some(key::SHIFT), '1'.into(), '\0');
        assert_eq!(heard(&mut core), b"a!");
    }
}

#[test]
fn the_other_modes_go_by_place_or_by_the_machines_caps_lock() {
    for (mode, expected) in [("positions", b"A"), ("capitals", b"Q")] {
        let mut core = run(Setup::new().option("keyboard", mode), LISTENER);
        press(&mut core, None, 'q'.into(), 'q');
        assert_eq!(heard(&mut core), expected);
    }
}

#[test]
fn a_key_bound_to_the_pad_acts_once_and_game_focus_is_explained_once() {
    let mut core = run(Setup::new(), LISTENER);
    press(&mut core, None, 'b'.into(), 'b');
    for down in [true, false, true, false] {
        core.set([0, device::KEYBOARD, 0, 'a'.into()], down.into());
        core.button(0, button::Y, down);
        core.run(5);
    }
    assert_eq!(heard(&mut core), b"b  ");
    assert_eq!(core.host().messages.iter().filter(|text| text.contains("Game Focus")).count(), 1);
}

#[test]
fn spare_buttons_take_any_key_and_the_d_pad_can_be_the_cursor_keys() {
    let mut core = run(Setup::new().option("to8_pad_y", "f1"), LISTENER);
    [button::Y, button::UP, button::L2, button::UP, button::START]
        .into_iter()
        .for_each(|id| core.tap(id));
    assert_eq!(heard(&mut core), [0x90, 0x0B, 0x0D]);
}

/// Touches the virtual keyboard at a place in the picture of 640 by 200.
fn touch(core: &mut Core, [x, y]: [i32; 2], down: bool) {
    core.set([0, device::POINTER, 0, 0], (x * 0xFFFE / 640 - 0x7FFF) as i16);
    core.set([0, device::POINTER, 0, 1], (y * 0xFFFE / 200 - 0x7FFF) as i16);
    core.set([0, device::POINTER, 0, 2], down.into());
    core.run(4);
}

#[test]
fn touch_latches_shift_and_leaves_nothing_stuck() {
    const SHIFT: [i32; 2] = [60, 175];
    const COMMA: [i32; 2] = [270, 175];
    let mut core = run(Setup::new(), LISTENER);
    core.tap(button::SELECT);
    for place in [SHIFT, COMMA, COMMA, SHIFT, SHIFT, COMMA, COMMA, SHIFT, COMMA] {
        [true, false].into_iter().for_each(|down| touch(&mut core, place, down));
    }
    assert_eq!(heard(&mut core), b"?,??,");

    touch(&mut core, COMMA, true);
    assert!(is_a_key_down(&core));
    touch(&mut core, [300, 175], true);
    assert!(!is_a_key_down(&core), "sliding off left it down");
    touch(&mut core, COMMA, false);
    touch(&mut core, COMMA, true);
    core.tap(button::SELECT);
    assert!(!is_a_key_down(&core), "closing left it down");
}

#[test]
fn states_replay_with_keys_held_text_queued_and_the_virtual_keyboard_open() {
    let [mut core, mut other] = [(); 2].map(|()| Setup::new().load_nothing());
    core.run(100);
    other.run(1);
    core.tap(button::SELECT);
    for character in "print 12345678901234567890".chars() {
        [true, false].into_iter().for_each(|down| core.key(character.into(), down, character));
    }
    core.key('x'.into(), true, 'x');
    core.button(0, button::RIGHT, true);
    core.run(3);
    other.host().inputs = core.host().inputs.clone();
    core.assert_replays_in(&mut other);
}
