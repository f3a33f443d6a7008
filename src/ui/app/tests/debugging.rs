//! Running, stepping, the layouts and all panes together.

use super::*;
use crate::media::stored::StoredFile;
use crate::ui::actions::Action;
use crate::ui::app::autosave::Autosave;
use crate::ui::dock::LayoutFile;

#[test]
fn a_step_and_a_step_back_return_to_the_same_place() {
    let mut window = Window::new();
    window.click("Pause");
    assert!(window.shows("Paused at"));
    let before = window.view().machine.steps();
    window.press(Modifiers::SHIFT, Key::F10);
    assert_eq!(window.view().machine.steps(), before + 1);
    window.press(Modifiers::NONE, Key::F11);
    let after = window.view().machine.steps();
    window.press(Modifiers::NONE, Key::F11);
    window.click("Step back");
    assert_eq!(window.view().machine.steps(), after);
    window.press(Modifiers::NONE, Key::F8);
    assert!(window.view().running);
}

/// Paused, with its animations over and nothing left to save.
fn resting_window() -> Window {
    let mut window = Window::new();
    window.click("Close the welcome");
    window.press(Modifiers::NONE, Key::F8);
    window.harness.remove_cursor();
    window.harness.run_steps(40);
    // The settings are due to be saved at a time of the wall clock, which takes one frame.
    let places = &window.app().shell.places;
    let [settings, layout] = [places.settings(), places.layout()].map(StoredFile::new);
    window.app().autosave = Autosave::new(settings, layout);
    window
}

/// Whether it asks for another frame, however late, within a second of the harness's time.
fn asks_for_frames(window: &mut Window) -> bool {
    (0..=Duration::from_secs(1).div_duration_f32(FRAME_TIME) as u32).any(|_| {
        window.harness.step();
        let output = &window.harness.output().viewport_output[&egui::ViewportId::ROOT];
        output.repaint_delay != Duration::MAX
    })
}

#[test]
fn a_paused_window_asks_for_no_frames() {
    let mut window = resting_window();
    assert!(!asks_for_frames(&mut window), "{:?}", window.harness.ctx.repaint_causes());
}

#[test]
fn a_planted_repaint_loop_is_noticed() {
    for period in [1, 999].map(Duration::from_millis) {
        let mut window = resting_window();
        let ask = move |ui: &mut egui::Ui| ui.ctx().request_repaint_after(period);
        window.harness.ctx.on_end_pass("repaint loop", Arc::new(ask));
        assert!(asks_for_frames(&mut window), "{period:?}");
    }
}

#[test]
fn every_action_is_in_a_menu() {
    let mut window = Window::new();
    let mut missing = Action::ALL.to_vec();
    for menu in ["File", "Edit", "Machine", "Debugger", "View", "Help"] {
        window.harness.query_all_by_label(menu).next().unwrap().click();
        window.settle();
        missing.retain(|action| {
            let shortcut =
                action.default_shortcut().map(|chord| chord.to_string()).unwrap_or_default();
            let is_item = |label: String| {
                label.starts_with(action.label()) && label.trim_end().ends_with(&shortcut)
            };
            window.harness.query_all_by(|node| node.label().is_some_and(is_item)).next().is_none()
        });
        window.press(Modifiers::NONE, Key::Escape);
    }
    assert_eq!(missing, []);
}

#[test]
fn every_pane_draws_on_every_machine_and_changes_nothing() {
    let home = tempfile::tempdir().unwrap();
    StoredFile::new(Places::within(home.path()).layout())
        .write(&LayoutFile::with_every_pane())
        .unwrap();
    for kind in MachineKind::ALL {
        let mut window = Window::open(home.path(), kind, &[]);
        window.press(Modifiers::NONE, Key::F8);
        let before = window.view().machine.save().unwrap();
        window.harness.set_size([2400.0, 1400.0].into());
        window.settle();
        assert!(window.shows(&format!("Keyboard: {kind}")));
        assert!(window.view().machine.save().unwrap() == before, "{kind}");
    }
}

#[test]
fn switching_machines_loses_nothing() {
    let mut window = Window::new();
    window.script("type A=111");
    window.choose("Machine", "TRS-80");
    assert_eq!(window.view().machine.kind(), MachineKind::Trs80);
    window.choose("Machine", "HP-87");
    assert!(window.view().running);
    window.type_line("A*A");
    assert!(window.screen().contains("12321"));
}

#[test]
fn the_welcomes_demo_draws() {
    let mut window = Window::new();
    window.click("Run a demo");
    window.script("wait 2");
    assert!(!window.shows("Welcome to Capricorn"));
    assert_eq!(window.view().machine.display().text_grid, None);
    assert_eq!(window.notices(), "");
}

#[test]
fn a_crash_is_shown_with_the_machine_saved() {
    let mut window = Window::new();
    window.script("type A=111\nwait 1");
    window.app().send(|_| panic!("on purpose"));
    window.settle();
    assert!(window.shows("on purpose") && window.shows("saved as State 1"));
    window.click("Stay paused");
    window.click("Run");
    window.type_line("A*A");
    assert!(window.screen().contains("12321"));
}

#[test]
fn the_welcomes_example_stops_in_its_source() {
    let mut window = Window::new();
    window.click("Step through an example");
    // The machine may have met its stop while the line was typed.
    window.ask(|session| session.is_running().then(|| session.execute("wait 5")));
    let view = window.view();
    assert!(view.debugger.breakpoints.at(view.machine.pc()).is_some(), "{}", view.last_stop.reason);
}
