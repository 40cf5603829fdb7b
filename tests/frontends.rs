//! What frontends of every kind are told, and how the core does without what they lack.

use crate::support::{GAME, Setup, button, counters, device};
use crate::to8::RESULTS;

#[test]
fn a_frontend_that_refuses_every_call_gets_the_same_game() {
    let mut setup = Setup::new();
    setup.host.refuses_everything = true;
    let [(bare, bare_sound), (mut usual, sound)] = [setup, Setup::new()].map(|setup| {
        let mut core = setup.load_bytes("a.fd", GAME);
        core.run(100);
        let state = core.save_state();
        assert!(core.load_state(&state));
        core.tap(button::B);
        let sound = core.listen(50);
        (core.frame(), sound)
    });
    usual.pixels.iter_mut().for_each(|pixel| *pixel &= 0xF8_F8F8);
    assert!(bare.colours() > 8 && bare == usual && bare_sound == sound);
}

#[test]
fn all_three_option_interfaces_offer_the_same_in_either_language() {
    let offered = |version, language| {
        let mut setup = Setup::new();
        (setup.host.options_version, setup.host.language) = (version, language);
        setup.init().host().offered.clone()
    };
    let english = offered(2, 0);
    assert!(offered(1, 0) == english && offered(0, 0) == english);
    for french in [0, 1, 2].map(|version| offered(version, 2)) {
        assert_eq!(french["tricolore_border"].0, "Bordure");
        assert!(
            french.values().map(|option| &option.1).eq(english.values().map(|option| &option.1))
        );
    }
}

#[test]
fn one_content_follows_another_showing_only_its_own_options() {
    let (mut core, folder) = (Setup::new().init(), crate::support::Scratch::new());
    for (machine, listing) in counters() {
        core.set_option("machine", machine);
        core.load(Some(&folder.file("count.bas", listing)));
        core.run(200);
        let mut alone = Setup::new().option("machine", machine).load_bytes("count.bas", listing);
        alone.run(200);
        assert!(core.save_state() == alone.save_state());
        for (other, _) in counters() {
            assert_eq!(
                core.host().hidden.contains(&format!("tricolore_{other}_pad_y")),
                other != machine
            );
        }
        core.call("retro_unload_game");
    }
}

#[test]
fn the_border_changes_while_running_and_the_sound_keeps_its_rate() {
    let mut core = Setup::new().load_bytes("a.fd", GAME);
    for (border, size) in [("none", (640, 200)), ("small", (696, 224)), ("full", (832, 288))] {
        core.set_option("border", border);
        core.run(1);
        assert_eq!((core.frame().width, core.frame().height), size);
    }
    // 125 frames of 19,968 µs at 48 kHz.
    assert_eq!(core.listen(125).len(), 119_808);
}

#[test]
fn buttons_are_described_by_what_they_now_do() {
    let mut core = Setup::new().load_nothing();
    assert_eq!(
        [button::B, button::Y].map(|id| core.host().buttons[&id].clone()),
        ["Fire", "Space"]
    );
    core.set_option("to8_pad_y", "stop");
    core.run(1);
    assert_eq!(core.host().buttons[&button::Y], "STOP");
    core.plug(0, device::MOUSE);
    assert_eq!(core.host().buttons[&button::B], "Left mouse button");
}

#[test]
fn key_events_are_left_out_for_as_long_as_netplay_lasts() {
    let mut core = Setup::new().load_bytes("a.bas", b"10 A$=INPUT$(1):POKE 36864,ASC(A$)\n");
    core.run(100);
    core.host().context = Some(3);
    core.save_state();
    core.host().context = Some(0);
    // A tap within one frame, which polling cannot see.
    let mut is_heard = |frames| {
        core.run(frames);
        [true, false].into_iter().for_each(|down| core.key('x'.into(), down, 'X'));
        core.run(20);
        core.to8_ram(RESULTS)[0] == b'X'
    };
    assert_eq!([is_heard(1), is_heard(100)], [false, true]);
}
