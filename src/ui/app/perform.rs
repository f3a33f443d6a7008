//! Carries out actions and the panes' requests.

use eframe::egui::ViewportCommand;

use super::App;
use super::launch::equipped_session;
use super::overlays::Dialog;
use crate::debug::step_command::StepCommand;
use crate::error::Result;
use crate::machine::MachineKind;
use crate::runner::{Session, Speed, keeping, paste, replace, transaction, travel};
use crate::ui::actions::Action;
use crate::ui::demos::{self, Demo};
use crate::ui::dialogs::{Equipment, FIRST_PAGE};
use crate::ui::dock::{Layout, PaneId, ShownMachine};
use crate::ui::machines;
use crate::ui::panes::{PaneKind, Request};
use crate::ui::shell::Shell;

/// The steps of zooming, which include the usual scalings of dense displays.
const ZOOMS: [f32; 11] = [0.5, 0.67, 0.8, 0.9, 1.0, 1.1, 1.25, 1.5, 1.75, 2.0, 3.0];

impl App {
    pub(super) fn meet_requests(&mut self) {
        let requests = std::mem::take(&mut self.shell.requests);
        if requests.is_empty() {
            return;
        }
        for request in requests {
            match request {
                Request::Act(action) => self.perform(action),
                Request::Open(path) => self.open(path),
                Request::ShowPane(id) => self.workspace.reveal(&PaneId::first(id)),
                Request::AnotherPane(id) => {
                    PaneKind::with_id(id).inspect(|kind| self.workspace.open_another(kind));
                }
                Request::Help(page) => _ = self.overlays.manual.open(page),
                other => _ = self.offer(&other),
            }
        }
        self.install_offered_roms();
        self.shell.egui.request_repaint();
    }

    /// Returns whether a pane took the request.
    pub(super) fn offer(&mut self, request: &Request) -> bool {
        self.workspace.offer(request, &mut self.shell.context())
    }

    pub(super) fn send(&self, job: impl FnOnce(&mut Session) -> Result<()> + Send + 'static) {
        self.shell.machines.link().send(job);
    }

    /// See [`crate::runner::Link::send_in_turn`].
    pub(super) fn send_in_turn(
        &self,
        job: impl Fn(&mut Session) -> Result<()> + Send + Sync + 'static,
    ) {
        self.shell.machines.link().send_in_turn(job);
    }

    pub(super) fn perform(&mut self, action: Action) {
        let ctx = self.shell.egui.clone();
        let settings = &mut self.shell.settings;
        match action {
            Action::Open => self.choose_file_to_open(),
            Action::SaveProgram => self.choose_program_file(),
            Action::SaveState => self.send(|session| keeping::save_state(session).map(drop)),
            Action::Undo => self.send_in_turn(keeping::undo),
            Action::ShowStates => self.show_states(),
            Action::Screenshot => self.choose_screenshot_file(),
            Action::Preferences => self.overlays.open(Dialog::Preferences(Default::default())),
            Action::InstallRoms => self.overlays.open(Dialog::InstallRoms),
            Action::About => self.overlays.open(Dialog::About),
            Action::Welcome => self.overlays.welcome = true,
            Action::Manual => _ = self.overlays.manual.open(FIRST_PAGE),
            Action::Quit => ctx.send_viewport_cmd(ViewportCommand::Close),

            Action::Paste => {
                self.show_machine();
                ctx.send_viewport_cmd(ViewportCommand::RequestPaste);
            }
            Action::FocusMachine => self.show_machine(),
            Action::CancelTyping => self.send(paste::cancel),
            Action::PowerCycle => self.restart_machine(),
            Action::Reset => self
                .send(|session| transaction::reset(session).and_then(|()| machines::run(session))),
            Action::UpgradeFirmware => self.send_in_turn(replace::upgrade_firmware),
            Action::ToggleMute => settings.muted ^= true,
            Action::ToggleKeyboard => settings.show_keyboard ^= true,
            Action::ToggleFlatOut => self.send(|session| {
                session.speed =
                    if session.speed == Speed::FlatOut { Speed::REAL } else { Speed::FlatOut };
                Ok(())
            }),

            Action::RunOrPause => self.send(|session| {
                if session.is_running() { machines::pause(session) } else { machines::run(session) }
            }),
            Action::StepInstruction => self.step(|_| StepCommand::Statement),
            Action::StepOpcode => self.step(|_| StepCommand::Steps { left: 1, print: false }),
            Action::StepOver => self.step(|_| StepCommand::Over),
            Action::StepOut => self.step(|session| StepCommand::out_of(session.machine())),
            Action::StepBack => self.send(|session| travel::step_back_statement(session, false)),
            Action::StepBackOver => self.send(|session| travel::step_back_statement(session, true)),
            Action::RunBack => self.send(travel::run_back),
            Action::RunToCursor | Action::ToggleBreakpoint => self.act_at_cursor(action),

            Action::UseLayout => self.switch_layout(Layout::Use),
            Action::DebugLayout => self.switch_layout(Layout::Debug),
            Action::LearnLayout => self.switch_layout(Layout::Learn),
            Action::ConfigureMachine => {
                self.overlays
                    .open(Dialog::Equipment(Equipment::new(&self.shell.view.options).into()));
            }
            Action::ResetLayout => self.workspace.reset_layout(),
            Action::ZoomIn => settings.zoom = next_zoom(settings.zoom, true),
            Action::ZoomOut => settings.zoom = next_zoom(settings.zoom, false),
            Action::ZoomReset => settings.zoom = 1.0,
            Action::FullScreen => {
                let full = ctx.input(|input| input.viewport().fullscreen == Some(true));
                ctx.send_viewport_cmd(ViewportCommand::Fullscreen(!full));
            }

            Action::CopyScreen | Action::NewSource | Action::SaveSource | Action::Assemble => {
                self.offer(&Request::Act(action));
            }
        }
    }

    fn step(&self, step_command: impl FnOnce(&Session) -> StepCommand + Send + 'static) {
        self.send(|session| {
            session.step(step_command(session));
            Ok(())
        });
    }

    fn act_at_cursor(&mut self, action: Action) {
        let Some(address) = self.shell.cursor else {
            return self
                .shell
                .notifier
                .inform("Select a line in the disassembly or the source first.");
        };
        if action == Action::RunToCursor {
            return self.step(move |_| StepCommand::To(address));
        }
        self.send(move |session| {
            session.debugger.breakpoints.toggle(address);
            Ok(())
        });
    }

    pub(super) fn switch_layout(&mut self, layout: Layout) {
        self.workspace.switch_to(ShownMachine::of(self.shell.view.machine.as_ref()), layout);
    }

    pub(super) fn restart_machine(&self) {
        self.send(|session| replace::power_cycle(session).and_then(|()| machines::run(session)));
    }

    pub(super) fn switch_machine(&mut self, kind: MachineKind) {
        if kind == self.shell.machines.kind() {
            return;
        }
        self.release_keys();
        self.note_equipment();
        let (Shell { settings, places, machines, .. }, mut problems) =
            (&mut self.shell, Vec::new());
        let switched = machines.switch_to(kind, || {
            let mut session = equipped_session(&settings.options_for(kind), places, &mut problems)?;
            keeping::start_in_window(&mut session, settings.resume, false);
            Ok(session)
        });
        for problem in problems.into_iter().chain(switched.err()) {
            self.shell.notifier.warn(problem);
        }
        self.shell.cursor = None;
        self.overlays.welcome = false;
        self.shell.refresh();
        self.switch_layout(self.workspace.layout());
    }

    pub(super) fn run_demo(&mut self, demo: Demo) {
        self.switch_machine(demos::MACHINE);
        if self.shell.machines.kind() == demos::MACHINE {
            self.send_in_turn(move |session| replace::run_demo(session, demo.title, demo.listing));
            self.show_machine();
        }
    }
}

fn next_zoom(zoom: f32, larger: bool) -> f32 {
    let mut steps = ZOOMS.into_iter();
    if larger { steps.find(|&step| step > zoom) } else { steps.rfind(|&step| step < zoom) }
        .unwrap_or(zoom)
}
