//! The pane's controls: what is shown, the files, and the examples.

use eframe::egui::{Button, ComboBox, RichText, ScrollArea, Ui};

use super::document::Document;
use super::{Shown, Source, keywords};
use crate::asm::Place;
use crate::asm::examples::Example;
use crate::debug::resident::Resident;
use crate::debug::sources::Build;
use crate::machine::MachineKind;
use crate::ui::actions::Action;
use crate::ui::panes::{PaneContext, Request};
use crate::ui::widgets::empty_state;

const KEYWORDS: &str = "Loaded keywords";

/// A button for each of the machine's examples. Gives the request for the one that was clicked.
pub fn example_buttons(ui: &mut Ui, machine: MachineKind) -> Option<Request> {
    let examples = Example::of(machine.platform());
    let clicked = examples
        .filter(|example| ui.button(example.name()).on_hover_text(example.about()).clicked());
    clicked.last().map(|example| Request::OpenExample(example.path.to_owned()))
}

impl Source {
    pub(super) fn toolbar(&mut self, ui: &mut Ui, cx: &mut PaneContext<'_>) {
        ui.horizontal_wrapped(|ui| {
            self.chooser(ui);
            ui.menu_button("File", |ui| self.file_menu(ui, cx));
            ui.menu_button("Examples", |ui| {
                cx.requests.extend(example_buttons(ui, cx.machine().kind()))
            });
            if let Some(firmware) = Build::of_firmware(cx.machine()) {
                ui.menu_button("Firmware", |ui| self.firmware_menu(ui, &firmware));
            }
            action_button(ui, cx, Action::Assemble, self.files.current().is_some());
            match (self.shown, self.editor.is_out_of_date()) {
                (Shown::Firmware, _) => _ = ui.weak("read-only"),
                (Shown::Document, Some(true)) => {
                    _ = ui.colored_label(cx.colors.warning, "changed since loading")
                }
                (Shown::Document, Some(false)) if self.files.current().is_some() => {
                    _ = ui.colored_label(cx.colors.good, "loaded")
                }
                _ => {}
            }
        });
    }

    fn chooser(&mut self, ui: &mut Ui) {
        let title = match self.shown {
            Shown::Document => self.files.current().map(Document::title),
            Shown::Firmware => self.firmware.as_ref().map(Document::name),
            Shown::Keywords => Some(KEYWORDS.to_owned()),
        };
        let chooser = ComboBox::from_id_salt("shown")
            .selected_text(title.unwrap_or_else(|| "No source".to_owned()));
        let shown = chooser.show_ui(ui, |ui| {
            for (index, document) in self.files.documents.iter().enumerate() {
                let is_shown = self.shown == Shown::Document && self.files.index == index;
                if ui
                    .selectable_label(is_shown, document.title())
                    .on_hover_text(document.path.display().to_string())
                    .clicked()
                {
                    (self.shown, self.files.index) = (Shown::Document, index);
                }
            }
            if let Some(firmware) = &self.firmware {
                ui.selectable_value(&mut self.shown, Shown::Firmware, firmware.name());
            }
            ui.selectable_value(&mut self.shown, Shown::Keywords, KEYWORDS);
        });
        ui.ctx().accesskit_node_builder(shown.response.id, |node| node.set_label("Shown source"));
    }

    fn file_menu(&mut self, ui: &mut Ui, cx: &mut PaneContext<'_>) {
        let has_document = self.shown == Shown::Document && self.files.current().is_some();
        action_button(ui, cx, Action::NewSource, true);
        if ui.button("Open…").clicked() {
            self.files.ask_to_open(cx);
        }
        action_button(ui, cx, Action::SaveSource, has_document);
        if ui.add_enabled(has_document, Button::new("Save as…")).clicked() {
            self.files.ask_to_save(cx);
        }
        if ui.add_enabled(has_document, Button::new("Close")).clicked() {
            self.files.close();
        }
    }

    fn firmware_menu(&mut self, ui: &mut Ui, firmware: &Build) {
        let mut follows = !self.ignores_firmware;
        ui.checkbox(&mut follows, "Follow the PC into the firmware");
        self.ignores_firmware = !follows;
        ui.separator();
        let mut files: Vec<_> =
            firmware.assembly.files.iter().map(|file| &file.path).zip(0..).collect();
        files.sort();
        ScrollArea::vertical().max_height(360.0).show(ui, |ui| {
            for (path, file) in files {
                if ui.button(path.display().to_string()).clicked() {
                    self.show_firmware(firmware, Place { file, line: 1 });
                }
            }
        });
    }

    /// Stands in for a document while none is open.
    pub(super) fn invitation(&mut self, ui: &mut Ui, cx: &mut PaneContext<'_>) {
        if !Resident::all(cx.machine()).is_empty() {
            return keywords::show(ui, cx);
        }
        empty_state(
            ui,
            "No source is open. Start from one of the Examples, or drop an .asm file on the window.",
        );
    }

    pub(super) fn conflict_bar(&mut self, ui: &mut Ui, cx: &PaneContext<'_>) {
        let Some(document) = self.files.current_mut().filter(|document| document.is_in_conflict)
        else {
            return;
        };
        ui.horizontal_wrapped(|ui| {
            ui.label(
                RichText::new("Another program has changed this file.").color(cx.colors.warning),
            );
            if ui.button("Take its text").on_hover_text("Drops your unsaved changes").clicked() {
                document.revert();
            }
            if ui.button("Keep mine").clicked() {
                document.is_in_conflict = false;
            }
        });
    }
}

fn action_button(ui: &mut Ui, cx: &mut PaneContext<'_>, action: Action, enabled: bool) {
    let shortcut =
        cx.settings.bindings.shortcut(action).map_or(String::new(), |chord| chord.to_string());
    let button = Button::new(action.label()).shortcut_text(shortcut);
    if ui.add_enabled(enabled, button).on_hover_text(action.help()).clicked() {
        cx.request(Request::Act(action));
    }
}
