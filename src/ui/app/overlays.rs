//! Whatever floats above the panes: one dialog at a time, the manual and the welcome.

use eframe::egui::{self, Align2, FontId, Id, LayerId, Order, ViewportCommand};

use super::App;
use crate::error::{Context, Result, failure};
use crate::runner::{keeping, media, replace};
use crate::ui::actions::Action;
use crate::ui::demos;
use crate::ui::dialogs::simple::{self, Answer, Recovery, Unsaved};
use crate::ui::dialogs::states::{self, Gallery};
use crate::ui::dialogs::{Equipment, Manual, Preferences, PreferencesContext, welcome};
use crate::ui::dock::Layout;
use crate::ui::input::Target;
use crate::ui::panes::Request;

/// The source that the welcome offers, within `assets/examples`.
const FIRST_EXAMPLE: &str = "hp87/gcd.asm";
const INTO_FIRST_EXAMPLE: [&str; 2] = ["break gcd", "type DISP GCD(1071,462)"];

pub enum Dialog {
    Preferences(Preferences),
    Equipment(Box<Equipment>),
    States(Gallery),
    InstallRoms,
    About,
    Unsaved,
    Crash { cause: String, rescue: String },
}

#[derive(Default)]
pub struct Overlays {
    dialog: Option<Dialog>,
    pub manual: Manual,
    pub welcome: bool,
    /// Whether the crash that the view reports has been dealt with.
    crash_seen: bool,
    /// The user has chosen to quit and lose the unsaved work.
    pub discarding: bool,
}

impl Overlays {
    pub fn new(welcome: bool) -> Self {
        Self { welcome, ..Self::default() }
    }

    pub fn open(&mut self, dialog: Dialog) {
        self.dialog = Some(dialog);
    }

    pub fn has_dialog(&self) -> bool {
        self.dialog.is_some()
    }

    /// The preferences, if they wait for a key to bind.
    pub fn awaiting_key(&mut self) -> Option<&mut Preferences> {
        match &mut self.dialog {
            Some(Dialog::Preferences(preferences)) if preferences.awaits_key() => Some(preferences),
            _ => None,
        }
    }
}

impl App {
    pub(super) fn show_overlays(&mut self) {
        let (ctx, colors) = (self.shell.egui.clone(), self.shell.theme.colors);
        if self.overlays.welcome
            && let Some(choice) =
                welcome::show(&ctx, &colors, self.shell.view.machine.firmware().builtin)
        {
            self.follow_welcome(choice);
        }
        if let Some(link) = self.overlays.manual.show(&ctx, &colors) {
            self.shell.notifier.inform(format!("Copied the address {link}"));
            ctx.copy_text(link);
        }
        self.notice_crash();
        if let Some(mut dialog) = self.overlays.dialog.take() {
            if self.show_dialog(&ctx, &mut dialog) {
                self.overlays.dialog.get_or_insert(dialog);
            } else {
                ctx.request_repaint();
            }
        }
        if ctx.input(|input| !input.raw.hovered_files.is_empty()) {
            let painter = ctx.layer_painter(LayerId::new(Order::Foreground, Id::unique("drop")));
            let area = ctx.content_rect();
            painter.rect_filled(area, 0.0, colors.window.gamma_multiply(0.85));
            let hint = "Drop a program, source, disc, tape, saved state or ROM dumps";
            painter.text(
                area.center(),
                Align2::CENTER_CENTER,
                hint,
                FontId::proportional(22.0),
                colors.accent,
            );
        }
    }

    /// Returns whether the dialog stays open.
    fn show_dialog(&mut self, ctx: &egui::Context, dialog: &mut Dialog) -> bool {
        match dialog {
            Dialog::Preferences(preferences) => {
                let target = Target::of(self.shell.view.machine.as_ref());
                let (settings, gamepads) = (&mut self.shell.settings, &self.keys.gamepads);
                preferences.show(
                    ctx,
                    PreferencesContext { settings, themes: &self.themes, gamepads, target },
                )
            }
            Dialog::Equipment(equipment) => self.follow(equipment.show(ctx), |app, options| {
                let resume = app.shell.settings.resume;
                app.send_in_turn(move |session| {
                    replace::rebuild(session, &options, resume).map(|()| session.resume())
                });
            }),
            Dialog::States(gallery) => self.follow(gallery.show(ctx), Self::follow_gallery),
            Dialog::InstallRoms => self.follow(simple::install_roms(ctx), Self::choose_roms),
            Dialog::About => self.follow(simple::about(ctx, &self.shell.places), |_, ()| ()),
            Dialog::Unsaved => self.follow(
                simple::unsaved_work(ctx, "Save before quitting?", &self.unsaved_work()),
                Self::settle_unsaved,
            ),
            Dialog::Crash { cause, rescue } => {
                self.follow(simple::crash(ctx, cause, rescue), |app, recovery| {
                    if recovery == Recovery::Restart {
                        app.restart_machine();
                    }
                })
            }
        }
    }

    fn follow<T>(&mut self, answer: Answer<T>, act: impl FnOnce(&mut Self, T)) -> bool {
        match answer {
            Answer::Pending => return true,
            Answer::Dismissed => {}
            Answer::Chose(choice) => act(self, choice),
        }
        false
    }

    fn follow_gallery(&mut self, choice: states::Choice) {
        match choice {
            states::Choice::Load(path) => {
                return self.send_in_turn(move |session| media::open(session, &path));
            }
            states::Choice::Export(path) => return self.export_state(&path),
            states::Choice::SaveNew => _ = self.shell.notifier.report(self.save_state()),
            states::Choice::Delete(path) => {
                self.shell.notifier.report(std::fs::remove_file(&path).context(path.display()));
            }
        }
        self.show_states();
    }

    fn follow_welcome(&mut self, choice: welcome::Choice) {
        self.overlays.welcome = false;

        match choice {
            welcome::Choice::Demo => {
                demos::first().into_iter().for_each(|demo| self.run_demo(demo))
            }
            welcome::Choice::Example => self.stop_in_first_example(),
            welcome::Choice::Lessons => self.switch_layout(Layout::Learn),
            welcome::Choice::InstallRoms => self.perform(Action::InstallRoms),
            welcome::Choice::Close => {}
        }
    }

    fn stop_in_first_example(&mut self) {
        self.switch_machine(demos::MACHINE);
        self.switch_layout(Layout::Debug);
        self.offer(&Request::OpenExample(FIRST_EXAMPLE.into()));
        self.perform(Action::Assemble);
        for line in INTO_FIRST_EXAMPLE {
            self.shell.machines.link().console(line);
        }
        let key = |action| {
            self.shell
                .settings
                .bindings
                .shortcut(action)
                .map_or(action.label().into(), String::from)
        };
        self.shell.notifier.inform(format!(
        "BASIC calls the example, and a breakpoint stops it at its first line. {} takes a step, {} steps over a call, and {} runs on.",
        key(Action::StepInstruction), key(Action::StepOver), key(Action::RunOrPause),
    ));
    }

    pub(super) fn unsaved_work(&self) -> Vec<String> {
        self.workspace.panes().filter_map(|pane| pane.unsaved_work()).collect()
    }

    fn settle_unsaved(&mut self, choice: Unsaved) {
        let mut quit = choice != Unsaved::Cancel;
        for pane in self.workspace.panes_mut().filter(|pane| pane.unsaved_work().is_some()) {
            match choice {
                Unsaved::Save => quit &= pane.save_work(&mut self.shell.context()),
                Unsaved::Discard => pane.discard_work(),
                Unsaved::Cancel => {}
            }
        }
        self.overlays.discarding = choice == Unsaved::Discard;
        if quit {
            self.shell.egui.send_viewport_cmd(ViewportCommand::Close);
        }
    }

    /// Waits for the file, and gives the state's name.
    fn save_state(&self) -> Result<String> {
        let saved = self.shell.machines.link().ask(keeping::save_state);
        saved.unwrap_or_else(|| Err(failure!("The machine could not be saved.")))
    }

    fn notice_crash(&mut self) {
        let crash = self.shell.view.crash.clone();
        let seen = std::mem::replace(&mut self.overlays.crash_seen, crash.is_some());
        let Some(cause) = crash.filter(|_| !seen) else { return };
        let rescue = match self.save_state() {
            Ok(name) => {
                format!("The machine is paused just before the fault, and saved as {name}.")
            }
            Err(error) => format!("The machine is paused just before the fault. {error}"),
        };
        self.save_preferences();
        self.overlays.open(Dialog::Crash { cause, rescue });
    }
}
