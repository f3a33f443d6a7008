use egui::{Key as Host, Modifiers};

use super::*;
use crate::machine::{Keyboard, MachineKind};

const TAB: Key = Key(0x100);
const DELETE_LINE: Key = Key(0x101);
const CONTROL: u16 = 0x200;

static KEYBOARD: Keyboard = Keyboard {
    caps: Vec::new,
    named: &[("TAB", TAB), ("-LINE", DELETE_LINE)],
    for_char: |character| character.is_ascii().then_some(Key(character as u16)),
    with_control: |key| Some(Key(key.0 | CONTROL)),
    host_keys: &[("Tab", "TAB"), ("Shift+Delete", "-LINE")],
    line_limit: 80,
};

fn situation(bindings: &Bindings) -> Situation<'_> {
    Situation {
        bindings,
        target: Target { kind: MachineKind::Hp87, keyboard: &KEYBOARD },
        machine_has_keyboard: true,
        has_selection: false,
        control_v_pastes: true,
        reserved: None,
        host_repeats: false,
    }
}

fn route(events: &[Event]) -> Vec<Routed> {
    Router::default().route(events, &situation(&Bindings::default()))
}

fn host(key: Host, place: Host, pressed: bool, modifiers: Modifiers) -> Event {
    Event::Key { key, physical_key: Some(place), pressed, repeat: false, modifiers }
}

fn press(key: Host, modifiers: Modifiers) -> Event {
    host(key, key, true, modifiers)
}

fn text(text: &str) -> Event {
    Event::Text(text.into())
}

fn down(code: u16) -> Routed {
    Routed::Machine(KeyInput::Down(Key(code)))
}

fn up(code: u16) -> Routed {
    Routed::Machine(KeyInput::Up(Key(code)))
}

#[test]
fn keys_go_by_the_character_typed() {
    // AltGr+Q and the key beside the left Shift on a German keyboard, then the keypad's 1.
    let keys = [(Host::Q, "@"), (Host::IntlBackslash, "<"), (Host::Num1, "1")];
    for (key, typed) in keys {
        let events =
            [press(key, Modifiers::NONE), text(typed), host(key, key, false, Modifiers::NONE)];
        let code = typed.as_bytes()[0].into();
        assert_eq!(route(&events), [down(code), up(code)]);
    }
}

#[test]
fn a_dead_keys_character_is_tapped() {
    assert_eq!(route(&[text("^"), text("é")]), [down(94), up(94)]);
}

#[test]
fn a_key_comes_up_even_if_shift_was_released_first() {
    let events = [
        host(Host::Colon, Host::Semicolon, true, Modifiers::SHIFT),
        text(":"),
        host(Host::Semicolon, Host::Semicolon, false, Modifiers::NONE),
    ];
    assert_eq!(route(&events), [down(58), up(58)]);
}

#[test]
fn a_held_key_goes_down_once_and_comes_up_when_focus_is_lost() {
    let a = || press(Host::A, Modifiers::SHIFT);
    let events = [a(), text("A"), a(), text("A"), Event::WindowFocused(false)];
    assert_eq!(route(&events), [down(65), up(65)]);
}

#[test]
fn tab_and_the_clipboard_keys_reach_the_machine() {
    assert_eq!(route(&[press(Host::Tab, Modifiers::NONE)]), [down(TAB.0)]);
    assert_eq!(route(&[press(Host::Tab, Modifiers::CTRL)]), [down(TAB.0 | CONTROL)]);
    assert_eq!(route(&[press(Host::Delete, Modifiers::SHIFT)]), [down(DELETE_LINE.0)]);
    for (key, letter) in [(Host::C, b'C'), (Host::X, b'X'), (Host::S, b'S')] {
        assert_eq!(route(&[press(key, Modifiers::CTRL)]), [down(u16::from(letter) | CONTROL)]);
    }
}

#[test]
fn control_c_and_v_serve_the_clipboard_only_when_wanted() {
    let events = [press(Host::C, Modifiers::CTRL), press(Host::V, Modifiers::CTRL)];
    assert_eq!(route(&events), [down(67 | CONTROL), Routed::Action(Action::Paste)]);

    let bindings = Bindings::default();
    let reversed =
        Situation { has_selection: true, control_v_pastes: false, ..situation(&bindings) };
    let routed = Router::default().route(&events, &reversed);
    assert_eq!(routed, [Routed::Action(Action::CopyScreen), down(86 | CONTROL)]);
}

#[test]
fn control_s_saves_while_a_pane_has_reserved_it() {
    let bindings = Bindings::default();
    let editing = Situation { reserved: Some(Action::SaveSource), ..situation(&bindings) };
    let events = [press(Host::S, Modifiers::CTRL), press(Host::X, Modifiers::CTRL)];
    let routed = Router::default().route(&events, &editing);
    assert_eq!(routed, [Routed::Action(Action::SaveSource), down(88 | CONTROL)]);
}

#[test]
fn shortcuts_work_on_shifted_digits_but_letters_follow_the_layout() {
    let both = Modifiers::CTRL | Modifiers::SHIFT;
    let one = host(Host::Exclamationmark, Host::Num1, true, both);
    assert_eq!(route(&[one]), [Routed::Action(Action::UseLayout)]);
    // The French A lies where the American Q does, and must not quit.
    assert_eq!(route(&[host(Host::A, Host::Q, true, both)]), [down(65 | CONTROL)]);
}

#[test]
fn a_rebound_key_replaces_the_default_and_any_shortcut() {
    let mut bindings = Bindings::default();
    bindings.set_key(MachineKind::Hp87, Chord::plain(Host::Tab), None);
    bindings.set_key(MachineKind::Hp87, Chord::plain(Host::F8), Some("TAB"));
    let events = [press(Host::Tab, Modifiers::NONE), press(Host::F8, Modifiers::NONE)];
    assert_eq!(Router::default().route(&events, &situation(&bindings)), [down(TAB.0)]);
}
