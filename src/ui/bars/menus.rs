//! The menus, which between them hold every action.

use eframe::egui::{self, Ui};

use super::{Bars, Choice, LAYOUTS, RADIXES, action_button};
use crate::runner::Speed;
use crate::ui::actions::Action::{self, *};
use crate::ui::demos;
use crate::ui::dialogs::screen_effects;
use crate::ui::dock::PaneId;
use crate::ui::panes::{Group, PaneKind, REGISTRY};
use crate::ui::widgets::heading;

/// A menu's title, and what fills it.
type Menu<B> = (&'static str, fn(&mut B, &mut Ui));

impl Bars<'_> {
    pub(super) fn menus(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.x = 10.0;
        let menus: [Menu<Self>; 8] = [
            ("File", Self::file_menu),
            ("Edit", Self::edit_menu),
            ("Machine", Self::machine_menu),
            ("Debugger", Self::debugger_menu),
            ("Programs", Self::programs_menu),
            ("View", Self::view_menu),
            ("Panes", Self::panes_menu),
            ("Help", Self::help_menu),
        ];
        for (title, contents) in menus {
            ui.menu_button(title, |ui| {
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
                ui.spacing_mut().button_padding.x = 8.0;
                ui.spacing_mut().item_spacing.y = 2.0;
                contents(self, ui);
            });
        }
    }

    /// Groups of items with lines between them.
    fn items(&mut self, ui: &mut Ui, groups: &[&[Action]]) {
        for (index, group) in groups.iter().enumerate() {
            if index > 0 {
                ui.separator();
            }
            for &action in *group {
                let mut button = action_button(action, &self.shell.settings.bindings);
                if self.is_on(action) {
                    button = button.selected(true);
                }
                if ui
                    .add_enabled(self.is_possible(action), button)
                    .on_hover_text(action.help())
                    .clicked()
                {
                    self.act(action);
                }
            }
        }
    }

    fn is_on(&self, action: Action) -> bool {
        match action {
            ToggleFlatOut => self.shell.view.speed == Speed::FlatOut,
            ToggleMute => self.shell.settings.muted,
            ToggleKeyboard => self.shell.settings.show_keyboard,
            _ => LAYOUTS.contains(&(self.workspace.layout(), action)),
        }
    }

    fn file_menu(&mut self, ui: &mut Ui) {
        let states = [SaveState, ShowStates, Screenshot];
        self.items(ui, &[&[Open, SaveProgram], &[NewSource, SaveSource], &states, &[Quit]]);
    }

    fn edit_menu(&mut self, ui: &mut Ui) {
        self.items(
            ui,
            &[&[Undo], &[CopyScreen, Paste, CancelTyping], &[FocusMachine], &[Preferences]],
        );
    }

    fn machine_menu(&mut self, ui: &mut Ui) {
        self.machine_choices(ui);
        self.items(
            ui,
            &[
                &[],
                &[ConfigureMachine, InstallRoms, UpgradeFirmware],
                &[Reset, PowerCycle],
                &[ToggleFlatOut],
            ],
        );
        ui.menu_button("Speed", |ui| self.speed_choices(ui));
        self.items(ui, &[&[ToggleMute]]);
    }

    fn debugger_menu(&mut self, ui: &mut Ui) {
        let forwards = [StepInstruction, StepOpcode, StepOver, StepOut, RunToCursor];
        let backwards = [StepBack, StepBackOver, RunBack];
        self.items(ui, &[&[RunOrPause], &forwards, &backwards, &[ToggleBreakpoint, Assemble], &[]]);
        for (radix, _, name) in RADIXES {
            if ui.radio(radix == self.shell.view.debugger.radix, name).clicked() {
                self.set_radix(radix);
            }
        }
    }

    fn programs_menu(&mut self, ui: &mut Ui) {
        heading(ui, &format!("BASIC demos for the {}", demos::MACHINE));
        for demo in demos::all() {
            let about = format!(
                "{}\n\nRestarts the machine. Undo brings back what was in its memory.",
                demo.about
            );
            if ui.button(demo.title).on_hover_text(about).clicked() {
                self.choice = Some(Choice::Demo(demo));
            }
        }
        ui.separator();
        let machine = self.shell.machines.kind();
        heading(ui, &format!("Assembler examples for the {machine}"));
        self.shell.requests.extend(crate::ui::panes::example_buttons(ui, machine));
    }

    fn view_menu(&mut self, ui: &mut Ui) {
        self.items(ui, &[&[UseLayout, DebugLayout, LearnLayout, ResetLayout], &[]]);
        ui.menu_button("Theme", |ui| {
            for theme in self.themes.iter() {
                ui.radio_value(&mut self.shell.settings.theme, theme.name.clone(), &theme.name);
            }
        });
        ui.menu_button("Display", |ui| screen_effects(ui, &mut self.shell.settings));
        self.items(ui, &[&[ToggleKeyboard], &[ZoomIn, ZoomOut, ZoomReset, FullScreen]]);
    }

    fn panes_menu(&mut self, ui: &mut Ui) {
        let machine = self.shell.machines.kind();
        let groups = [
            (Group::Machine, "Machine"),
            (Group::Debugger, "Debugger"),
            (Group::Learning, "Learning"),
        ];
        ui.horizontal_top(|ui| {
            for (group, title) in groups {
                ui.vertical(|ui| {
                    ui.set_min_width(130.0);
                    heading(ui, title);
                    let kinds =
                        REGISTRY.iter().filter(|kind| kind.group == group && kind.serves(machine));
                    kinds.for_each(|kind| self.pane_item(ui, kind));
                });
            }
        });
    }

    fn pane_item(&mut self, ui: &mut Ui, kind: &PaneKind) {
        let id = PaneId::first(kind.id);
        let open = self.workspace.is_open(&id);
        let mark = if open { self.shell.theme.colors.accent } else { egui::Color32::TRANSPARENT };
        let item = ui.button((egui::RichText::new("•").color(mark), kind.title));
        item.widget_info(|| {
            egui::WidgetInfo::labeled(egui::Role::Button, true, format!("Show {}", kind.title))
        });
        if item.on_hover_text(kind.about).clicked() {
            self.workspace.reveal(&id);
        }
        if kind.several
            && open
            && ui.button((egui::RichText::new("+").weak(), "One more")).clicked()
        {
            self.workspace.open_another(kind);
        }
    }

    fn help_menu(&mut self, ui: &mut Ui) {
        self.items(ui, &[&[Manual, Welcome], &[About]]);
    }
}
