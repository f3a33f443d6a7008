//! The whole window, driven as a user would drive it.
//!
//! The machine runs at a standstill, so its time passes only in scripts and in the work that the
//! emulation thread hurries along. Every frame waits for that work.

mod debugging;
mod keeping;
mod keyboard;

use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use eframe::egui::{self, Event, Key, Modifiers};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use super::{App, Launch};
use crate::machine::MachineKind;
use crate::runner::{MachineOptions, Session, Speed, View};
use crate::ui::places::Places;

const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::CTRL).plus(Modifiers::SHIFT);
const FRAME_TIME: Duration = Duration::from_millis(20);
/// Less than a cycle in a week.
const STANDSTILL: Speed = Speed::Times(1e-13);

struct Window {
    /// The app is missing in the harness's first frame, since it needs the harness's context.
    harness: Harness<'static, Option<App>>,
    /// The home of a window that is not to be opened again.
    _home: Option<tempfile::TempDir>,
}

impl Window {
    /// The HP-87 at its prompt.
    fn new() -> Self {
        let home = tempfile::tempdir().unwrap();
        let mut window = Self::open(home.path(), MachineKind::Hp87, &[]);
        window._home = Some(home);
        window
    }

    /// Started on the built-in firmware, with the user's files in `home`.
    fn open(home: &Path, machine: MachineKind, files: &[PathBuf]) -> Self {
        let options =
            MachineOptions { machine: Some(machine), builtin: true, ..Default::default() };
        let mut launch = Launch::prepare(Places::within(home), options, files.to_vec()).unwrap();
        for kind in MachineKind::ALL {
            launch.settings.equipment.entry(kind).or_default().builtin = true;
        }
        launch.session.speed = STANDSTILL;
        let show = |ui: &mut egui::Ui, app: &mut Option<App>| {
            app.iter_mut().for_each(|app| app.run_frame(ui))
        };
        let mut harness = Harness::builder()
            .with_size([1280.0, 800.0])
            .with_step_dt(FRAME_TIME.as_secs_f32())
            .build_ui_state(show, None);
        *harness.state_mut() = Some(App::new(&harness.ctx, launch));
        let mut window = Self { harness, _home: None };
        window.script("wait 0.5");
        window
    }

    fn close(mut self) {
        self.app().save_everything();
    }

    fn app(&mut self) -> &mut App {
        self.harness.state_mut().as_mut().unwrap()
    }

    fn view(&mut self) -> Arc<View> {
        self.app().shell().machines.link().view()
    }

    /// Delivers the input, waits for the emulation thread, and redraws.
    fn settle(&mut self) {
        for _ in 0..3 {
            self.harness.step();
            self.await_thread();
        }
        self.harness.step();
    }

    /// Returns once the view shows the end of all that was sent. One turn of the thread is not
    /// enough for that, since the wall clock cuts a turn short.
    fn await_thread(&mut self) {
        let link = self.app().shell.machines.link();
        let finish_command = || link.send(|session| session.finish(|_| Ok(())));
        finish_command();
        let (sender, turn) = mpsc::channel();
        link.send_in_turn(move |_| {
            sender.send(()).ok();
            Ok(())
        });
        // A crash drops the queue, and the sender with it.
        turn.recv().ok();
        finish_command();
        link.ask(|_| ());
    }

    fn ask<T: Send + 'static>(
        &mut self,
        question: impl FnOnce(&mut Session) -> T + Send + 'static,
    ) -> T {
        self.settle();
        let answer = self.app().shell.machines.link().ask(question).unwrap();
        self.settle();
        answer
    }

    /// Runs script lines flat out, and lets them take effect.
    fn script(&mut self, lines: &'static str) {
        self.ask(|session| {
            lines.lines().chain(["wait 0.5"]).try_for_each(|line| session.execute(line))
        })
        .unwrap();
    }

    fn screen(&mut self) -> String {
        self.script("wait 0.5");
        self.view().machine.screen_text().join("\n")
    }

    fn click(&mut self, label: &str) {
        self.harness.get_by_label(label).click();
        self.settle();
    }

    /// Chooses the item whose text begins with `item`.
    fn choose(&mut self, menu: &str, item: &str) {
        self.harness.query_all_by_label(menu).next().unwrap().click();
        self.settle();
        self.harness.query_all_by_label_contains(item).last().unwrap().click();
        self.settle();
    }

    fn shows(&self, text: &str) -> bool {
        self.harness.query_all_by_label_contains(text).next().is_some()
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle();
    }

    fn type_line(&mut self, text: &str) {
        self.harness.event(Event::Text(text.into()));
        self.press(Modifiers::NONE, Key::Enter);
    }

    /// Answers the file dialog.
    fn enter_path(&mut self, path: &Path) {
        self.press(Modifiers::COMMAND, Key::A);
        self.type_line(path.to_str().unwrap());
    }

    fn notices(&mut self) -> String {
        self.settle();
        self.app().notices.log().iter().map(|notice| format!("{}\n", notice.text)).collect()
    }
}
