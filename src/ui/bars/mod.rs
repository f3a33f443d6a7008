//! The menu bar, the toolbar and the status bar.

mod menus;
mod status;
mod toolbar;

use eframe::egui::{self, Button, Frame, Margin, Panel, Ui};

use super::actions::Action;
use super::demos::Demo;
use super::dock::{Layout, Workspace};
use super::input::Bindings;
use super::notices::Notices;
use super::panes::Request;
use super::shell::Shell;
use super::theme::Themes;
use crate::address::Radix;
use crate::machine::MachineKind;
use crate::runner::Speed;

const LAYOUTS: [(Layout, Action); 3] = [
    (Layout::Use, Action::UseLayout),
    (Layout::Debug, Action::DebugLayout),
    (Layout::Learn, Action::LearnLayout),
];

const SPEEDS: [(Speed, &str); 9] = [
    (Speed::FlatOut, "Flat out"),
    (Speed::Times(10.0), "10 ×"),
    (Speed::Times(2.0), "2 ×"),
    (Speed::REAL, "Real speed"),
    (Speed::Times(0.5), "1/2"),
    (Speed::Times(0.1), "1/10"),
    (Speed::Times(0.001), "1/1000"),
    (Speed::Times(0.0001), "1/10000"),
    (Speed::Times(0.00002), "Crawl"),
];

const RADIXES: [(Radix, &str, &str); 3] = [
    (Radix::Octal, "Oct", "Octal"),
    (Radix::Decimal, "Dec", "Decimal"),
    (Radix::Hex, "Hex", "Hexadecimal"),
];

/// A choice that the app has to carry out.
pub enum Choice {
    Machine(MachineKind),
    Demo(Demo),
}

pub struct Bars<'a> {
    pub shell: &'a mut Shell,
    pub workspace: &'a mut Workspace,
    pub themes: &'a Themes,
    pub notices: &'a Notices,
    pub choice: Option<Choice>,
}

impl Bars<'_> {
    pub fn show(mut self, ui: &mut Ui) -> Option<Choice> {
        let frame = |top, bottom| {
            let margin = Margin { left: 8, right: 8, top, bottom };
            Frame::new().fill(self.shell.theme.colors.window).inner_margin(margin)
        };
        let (upper, lower) = (frame(2, 5), frame(1, 1));
        Panel::top("menus").frame(upper).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            egui::MenuBar::new().ui(ui, |ui| self.menus(ui));
            ui.horizontal(|ui| self.toolbar(ui));
        });
        Panel::bottom("status").frame(lower).show(ui, |ui| ui.horizontal(|ui| self.status(ui)));
        self.choice
    }

    fn act(&mut self, action: Action) {
        self.shell.requests.push(Request::Act(action));
    }

    fn is_possible(&self, action: Action) -> bool {
        let view = &self.shell.view;
        match action {
            Action::CancelTyping => view.lines_to_paste > 0,
            Action::SaveProgram => {
                view.machine.basic().is_some_and(|it| it.why_no_listing().is_none())
            }
            Action::Reset => view.machine.basic().is_some(),
            Action::UpgradeFirmware => view.machine.firmware().is_outdated(),
            Action::RunToCursor | Action::ToggleBreakpoint => self.shell.cursor.is_some(),
            Action::StepBack | Action::StepBackOver | Action::RunBack => view
                .timeline
                .as_ref()
                .is_some_and(|timeline| *timeline.cycles.start() < view.machine.cycles()),
            _ => true,
        }
    }

    fn machine_choices(&mut self, ui: &mut Ui) {
        for kind in MachineKind::ALL {
            if ui.radio(kind == self.shell.machines.kind(), kind.to_string()).clicked() {
                self.choice = Some(Choice::Machine(kind));
                ui.close();
            }
        }
    }

    fn speed_choices(&mut self, ui: &mut Ui) {
        for (speed, name) in SPEEDS {
            if ui.radio(speed == self.shell.view.speed, name).clicked() {
                self.shell.machines.link().send(move |session| {
                    session.speed = speed;
                    Ok(())
                });
                ui.close();
            }
        }
    }

    fn set_radix(&self, radix: Radix) {
        self.shell.machines.link().send(move |session| {
            session.debugger.radix = radix;
            Ok(())
        });
    }
}

/// A menu item with its shortcut. Returns whether it was chosen.
pub fn action_item(ui: &mut Ui, action: Action, bindings: &Bindings) -> bool {
    ui.add(action_button(action, bindings)).on_hover_text(action.help()).clicked()
}

fn action_button(action: Action, bindings: &Bindings) -> Button<'static> {
    let shortcut = bindings.shortcut(action).map(|chord| format!("    {chord}"));
    Button::new(action.label()).shortcut_text(shortcut.unwrap_or_default())
}
