//! The application: one frame after another.

mod autosave;
mod files;
mod keys;
mod launch;
mod overlays;
mod perform;
#[cfg(test)]
mod tests;

use std::time::Duration;

use eframe::egui::{self, CentralPanel, Frame, Ui};
pub use launch::Launch;

use super::bars::{Bars, Choice};
use super::dock::{ShownMachine, Workspace};
use super::input::{Gamepads, KeyTap};
use super::machines;
use super::notices::Notices;
use super::panes::Request;
use super::shell::Shell;
use super::theme::Themes;
use crate::machine::{MachineKind, Typing};
use crate::media::stored::{self, StoredFile};
use crate::runner::keeping::signals;

/// How often the debugger's panes show a machine whose display is still: while it works, and while
/// it only waits for a key.
const BUSY_REFRESH: Duration = Duration::from_millis(125);
const IDLE_REFRESH: Duration = Duration::from_secs(1);

pub struct App {
    shell: Shell,
    workspace: Workspace,
    themes: Themes,
    notices: Notices,
    keys: keys::Keys,
    overlays: overlays::Overlays,
    file_requests: files::FileRequests,
    autosave: autosave::Autosave,
    /// The machine whose equipment came from the command line, and is not to be remembered.
    equipped_by_hand: Option<MachineKind>,
    title: String,
}

impl App {
    pub fn new(ctx: &egui::Context, launch: Launch) -> Self {
        let Launch { places, mut settings, session, files, equipped_by_hand, problems } = launch;
        let (notices, notifier) = Notices::new(ctx);
        let (themes, theme_problems) = Themes::load(&places.themes());
        let (layout, layout_problem) = stored::read_or_default(&places.layout());
        for problem in problems.into_iter().chain(theme_problems).chain(layout_problem) {
            notifier.warn(problem);
        }
        KeyTap::install(ctx);
        ctx.options_mut(|options| {
            options.zoom_with_keyboard = false;
            options.quit_shortcuts.clear();
        });

        let shown = ShownMachine::of(session.machine());
        let machine = shown.machine;
        let welcome = !settings.welcomed && files.is_empty() && machine == super::demos::MACHINE;
        let mut workspace = Workspace::new(layout, shown);
        let autosave = autosave::Autosave::new(
            StoredFile::with_baseline(places.settings(), &settings),
            StoredFile::with_baseline(places.layout(), &workspace.file()),
        );
        settings.welcomed |= welcome;
        let mut shell = Shell::new(ctx, places, settings, notifier, session);
        shell.machines.link().send(machines::run);
        shell.requests.extend(files.into_iter().map(Request::Open));
        let mut app = Self {
            shell,
            workspace,
            themes,
            notices,
            keys: keys::Keys::new(Gamepads::detached().0),
            overlays: overlays::Overlays::new(welcome),
            file_requests: files::FileRequests::default(),
            autosave,
            equipped_by_hand: equipped_by_hand.then_some(machine),
            title: String::new(),
        };
        app.apply_settings();
        app
    }

    /// Starts the sound and the gamepads, and listens for signals.
    pub fn connect_devices(&mut self) {
        let notifier = self.shell.notifier.clone();
        self.shell.mixer.start_playing(move |trouble| notifier.inform(trouble));
        self.keys = keys::Keys::new(Gamepads::start(&self.shell.egui));
        let ctx = self.shell.egui.clone();
        signals::watch(move || ctx.request_repaint());
    }

    /// A whole frame, for callers other than eframe.
    #[cfg(any(test, feature = "bench-window"))]
    pub fn run_frame(&mut self, ui: &mut Ui) {
        self.between_frames(&ui.ctx().clone());
        self.frame(ui);
    }

    #[cfg(any(test, feature = "bench-window"))]
    pub fn shell(&mut self) -> &mut Shell {
        &mut self.shell
    }

    fn frame(&mut self, ui: &mut Ui) {
        // The firmware may have been exchanged.
        self.switch_layout(self.workspace.layout());
        self.route_input();
        self.receive_files();
        for pane in self.workspace.panes_mut() {
            pane.background(&mut self.shell.context());
        }

        let Self { shell, workspace, themes, notices, .. } = self;
        match (Bars { shell, workspace, themes, notices, choice: None }).show(ui) {
            Some(Choice::Machine(kind)) => self.switch_machine(kind),
            Some(Choice::Demo(demo)) => self.run_demo(demo),
            None => {}
        }
        CentralPanel::default()
            .frame(Frame::new().fill(self.shell.theme.colors.window))
            .show(ui, |ui| self.workspace.show(ui, &mut self.shell.context()));
        self.show_overlays();

        self.meet_requests();
        self.apply_settings();
        self.claim_keys();
        if let Some((machine, offer)) = self.notices.show(ui.ctx(), &self.shell.theme.colors) {
            self.switch_machine(machine);
            self.shell.machines.link().accept(offer);
            self.show_machine();
        }
        if self.shell.view.running && self.workspace.shows_insides() {
            let idle = self.shell.view.machine.typing() == Typing::Ready;
            ui.ctx().request_repaint_after(if idle { IDLE_REFRESH } else { BUSY_REFRESH });
        }
    }

    fn apply_settings(&mut self) {
        let Shell { egui: ctx, settings, theme, mixer, machines, .. } = &mut self.shell;
        let chosen = self.themes.named(&settings.theme);
        if chosen != theme {
            *theme = chosen.clone();
            theme.apply(ctx);
            ctx.request_repaint();
        }
        if ctx.zoom_factor() != settings.zoom {
            ctx.set_zoom_factor(settings.zoom);
        }
        mixer.set_volume(if settings.muted { 0.0 } else { settings.volume });
        let title = format!("Capricorn: {}", machines.kind());
        if title != self.title {
            ctx.send_viewport_cmd(egui::ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }
}

impl eframe::App for App {
    /// Unlike `ui`, this is also called while the window is hidden.
    fn logic(&mut self, ctx: &egui::Context, _frame: &mut eframe::Frame) {
        self.between_frames(ctx);
    }

    fn ui(&mut self, ui: &mut Ui, _frame: &mut eframe::Frame) {
        self.frame(ui);
    }

    fn on_exit(&mut self, _gl: Option<&eframe::glow::Context>) {
        self.save_everything();
    }
}
