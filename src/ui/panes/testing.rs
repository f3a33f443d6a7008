//! Runs one pane against a real session, without a window.

use eframe::egui;
use egui_kittest::Harness;

use super::{Pane, PaneContext, Request};
use crate::machine::MachineKind;
use crate::runner::{MachineOptions, Session, View};
use crate::ui::notices::Notices;
use crate::ui::places::Places;
use crate::ui::settings::Settings;
use crate::ui::shell::Shell;

pub struct PaneBench<P> {
    pub harness: Harness<'static, Stage<P>>,
    notices: Notices,
    _home: tempfile::TempDir,
}

pub struct Stage<P> {
    pane: P,
    /// Missing in the harness's first frame, since it needs the harness's context.
    shell: Option<Shell>,
}

impl<P: Pane + Default + 'static> PaneBench<P> {
    /// On the built-in firmware, paused at power-on.
    pub fn new(machine: MachineKind) -> Self {
        let options =
            MachineOptions { machine: Some(machine), builtin: true, ..Default::default() };
        Self::with_session(Session::new(&options).unwrap())
    }

    /// Paused, with the session as it is given.
    pub fn with_session(session: Session) -> Self {
        let show = |ui: &mut egui::Ui, stage: &mut Stage<P>| {
            let Some(shell) = &mut stage.shell else { return };
            shell.refresh();
            stage.pane.background(&mut shell.context());
            stage.pane.show(ui, &mut shell.context());
        };
        let stage = Stage { pane: P::default(), shell: None };
        let mut harness = Harness::builder().with_size([800.0, 600.0]).build_ui_state(show, stage);
        let home = tempfile::tempdir().unwrap();
        let (notices, notifier) = Notices::new(&harness.ctx);
        let places = Places::within(home.path());
        let shell = Shell::new(&harness.ctx, places, Settings::default(), notifier, session);
        harness.state_mut().shell = Some(shell);
        let mut bench = Self { harness, notices, _home: home };
        bench.settle();
        bench
    }

    pub fn pane(&mut self) -> &mut P {
        &mut self.harness.state_mut().pane
    }

    pub fn shell(&mut self) -> &mut Shell {
        self.harness.state_mut().shell.as_mut().unwrap()
    }

    pub fn view(&mut self) -> std::sync::Arc<View> {
        self.shell().machines.link().view()
    }

    /// Runs a script line to its end, flat out, and redraws.
    pub fn execute(&mut self, line: &str) {
        let line = line.to_owned();
        self.ask(move |session| session.execute(&line)).unwrap();
    }

    /// Calls `question` on the emulation thread, and redraws.
    pub fn ask<T: Send + 'static>(
        &mut self,
        question: impl FnOnce(&mut Session) -> T + Send + 'static,
    ) -> T {
        let answer = self.shell().machines.link().ask(question).unwrap();
        self.settle();
        answer
    }

    /// Delivers the queued input, lets the thread do what was sent to it, and redraws.
    pub fn settle(&mut self) {
        self.harness.step();
        self.shell().machines.link().ask(|_| ());
        self.harness.run_steps(2);
    }

    /// Returns whether the pane takes the request.
    pub fn offer(&mut self, request: Request) -> bool {
        self.with_context(|pane, cx| pane.handle(&request, cx))
    }

    /// Calls a method of the pane that needs its context, and redraws.
    pub fn with_context<T>(&mut self, call: impl FnOnce(&mut P, &mut PaneContext<'_>) -> T) -> T {
        let Stage { pane, shell } = self.harness.state_mut();
        let answer = call(pane, &mut shell.as_mut().unwrap().context());
        self.settle();
        answer
    }

    /// The requests that the pane has made since the last call.
    pub fn requests(&mut self) -> Vec<Request> {
        std::mem::take(&mut self.shell().requests)
    }

    /// The text of every notice and error so far.
    pub fn notices(&mut self) -> Vec<String> {
        self.notices.collect(0.0);
        self.notices.log().iter().map(|notice| notice.text.clone()).collect()
    }
}
