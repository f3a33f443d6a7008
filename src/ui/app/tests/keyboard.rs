//! Typing, clicking keys, the clipboard and the gamepad.

use super::*;
use crate::ui::input::{Gamepads, PadEvent};

#[test]
fn the_first_start_offers_the_welcome_and_still_takes_typing() {
    let mut window = Window::new();
    assert!(window.shows("Welcome to Capricorn"));
    window.type_line("111*111");
    assert!(window.screen().contains("12321"));
}

#[test]
fn tab_and_escape_leave_the_keyboard_with_the_machine() {
    let mut window = Window::new();
    for key in [Key::Tab, Key::Tab, Key::Escape] {
        window.press(Modifiers::NONE, key);
        assert_eq!(window.harness.ctx.memory(|memory| memory.focused()), None);
    }
    assert!(window.shows("Keyboard: HP-87"));
}

#[test]
fn typing_in_a_field_does_not_reach_the_machine() {
    let mut window = Window::new();
    window.press(CTRL_SHIFT, Key::H);
    window.click("Search the manual");
    assert!(window.shows("Keyboard: window"));
    window.harness.event(Event::Text("XYZZY".into()));
    assert!(!window.screen().contains("XYZZY"));
    assert!(window.shows("No page has that text"));

    window.press(CTRL_SHIFT, Key::M);
    window.harness.event(Event::Text("PLUGH".into()));
    assert!(window.screen().contains("PLUGH"));
}

#[test]
fn a_clicked_shift_holds_for_one_key() {
    let mut window = Window::new();
    for key in ["Key Q", "Key SHIFT", "Key Q", "Key Q"] {
        window.click(key);
    }
    assert!(window.screen().contains("QqQ"));
}

#[test]
fn a_key_can_be_rebound_in_the_preferences() {
    let mut window = Window::new();
    window.script("type 10 DISP 111*111");
    window.press(CTRL_SHIFT, Key::E);
    window.click("HP-87 keys");
    window.harness.get_by_label("Bind RUN").click_accesskit();
    window.settle();
    window.press(Modifiers::NONE, Key::F20);
    window.click("Done");
    window.press(Modifiers::NONE, Key::F20);
    assert!(window.screen().contains("12321"));
}

#[test]
fn a_rejected_line_of_a_paste_is_reported_and_the_rest_goes_in() {
    let mut window = Window::new();
    window.harness.event(Event::Paste("10 A=111\r\n20 B=)(\r\n30 DISP “IS”;A*A\r\nRUN\r\n".into()));
    window.script("expect IS 12321");
    assert!(window.notices().contains("line 2"));
}

#[test]
fn the_screen_is_copied_as_text() {
    let mut window = Window::new();
    window.script("type 111*111\nexpect 12321");
    let (key, modifiers) = (Key::C, CTRL_SHIFT);
    window.harness.event(Event::Key {
        key,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers,
    });
    window.harness.step();
    let copied = window.harness.output().platform_output.commands.first();
    assert!(
        matches!(copied, Some(egui::OutputCommand::CopyText(text)) if text.contains("111*111\n 12321"))
    );
}

#[test]
fn a_gamepad_presses_keys_and_pauses() {
    let mut window = Window::new();
    let (gamepads, pad) = Gamepads::detached();
    window.app().keys.gamepads = gamepads;
    let tap = |button| [true, false].map(|down| pad.send(PadEvent::Button(button, down)).unwrap());
    window.harness.event(Event::Text("111*111".into()));
    window.settle();
    tap(gilrs::Button::East);
    assert!(window.screen().contains("12321"));
    tap(gilrs::Button::Start);
    window.settle();
    assert!(!window.view().running);
}

#[test]
fn a_keystroke_is_not_repeated_when_running_flat_out() {
    let mut window = Window::new();
    window.press(CTRL_SHIFT, Key::T);
    let (key, modifiers) = (Key::Z, Modifiers::NONE);
    let down = Event::Key { key, physical_key: None, pressed: true, repeat: false, modifiers };
    window.harness.input_mut().events.extend([down, Event::Text("Z".into())]);
    window.script("wait 2");
    assert_eq!(window.screen().matches('Z').count(), 1);
}

#[test]
fn control_s_saves_the_source_in_view_while_the_machine_has_the_keyboard() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.asm");
    std::fs::write(&path, crate::asm::examples::Example::at("hp87/gcd.asm").unwrap().text).unwrap();
    let mut window = Window::open(folder.path(), MachineKind::Hp87, std::slice::from_ref(&path));
    window.press(Modifiers::NONE, Key::F12);
    window.script("wait 0.5");
    assert!(window.app().shell.machine_has_keyboard);
    std::fs::remove_file(&path).unwrap();
    window.press(Modifiers::COMMAND | Modifiers::CTRL, Key::S);
    assert!(path.exists());
}
