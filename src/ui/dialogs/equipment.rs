//! The machine dialog: firmware, RAM and plug-in ROMs.

use std::path::Path;
use std::sync::Arc;

use eframe::egui::{self, Checkbox, ComboBox, RichText};

use super::simple::Answer;
use crate::machine::profile::PlugInChoice;
use crate::runner::MachineOptions;
use crate::ui::file_dialog::FileDialog;
use crate::ui::widgets::{button_row, heading, modal, primary_button};

pub struct Equipment {
    draft: MachineOptions,
    has_dumps: bool,
    /// `None` if the machine takes no plug-in ROMs.
    plug_ins: Option<Arc<[PlugInChoice]>>,
    /// Why the draft makes no machine.
    fault: Option<String>,
    dialog: FileDialog,
}

impl Equipment {
    pub fn new(options: &MachineOptions) -> Self {
        let dumps = MachineOptions { builtin: false, ..options.clone() }.dumps().ok().flatten();
        let choices = options.kind().profile().plug_ins;
        Self {
            draft: options.clone(),
            has_dumps: dumps.is_some(),
            plug_ins: choices.map(|choices| choices(&dumps.unwrap_or_default()).into()),
            fault: None,
            dialog: FileDialog::default(),
        }
    }

    /// Answers with options that are known to make a machine.
    pub fn show(&mut self, ctx: &egui::Context) -> Answer<MachineOptions> {
        if let Some(file) = self.dialog.chosen() {
            self.draft.option_roms.push(file.display().to_string());
        }
        let kind = self.draft.kind();
        let shown = modal(ctx, &format!("Configure the {kind}"), 500.0, |ui| {
            self.show_firmware(ui);
            self.show_ram(ui);
            if let Some(known) = self.plug_ins.clone() {
                self.show_plug_ins(ui, &known);
            }
            ui.add_space(4.0);
            match &self.fault {
                Some(fault) => ui.colored_label(ui.visuals().error_fg_color, fault),
                None => ui.weak("The machine restarts. What is in its memory now is kept."),
            };
            button_row(ui, |ui| {
                let accepted = primary_button(ui, "Restart").clicked();
                if ui.button("Cancel").clicked() {
                    ui.close();
                }
                accepted
            })
        });
        match shown {
            None if !self.dialog.is_open() => Answer::Dismissed,
            Some(true) => self.accept(),
            _ => Answer::Pending,
        }
    }

    fn accept(&mut self) -> Answer<MachineOptions> {
        let mut options = self.draft.clone();
        if self.is_builtin() {
            options.option_roms.retain(|choice| number_in(choice).is_none());
        }
        let trial = options.build();
        self.fault = trial.err().map(|fault| fault.to_string());
        if self.fault.is_none() { Answer::Chose(options) } else { Answer::Pending }
    }

    fn is_builtin(&self) -> bool {
        self.draft.builtin || !self.has_dumps
    }

    fn show_firmware(&mut self, ui: &mut egui::Ui) {
        heading(ui, "Firmware");
        ui.horizontal(|ui| {
            if ui.radio(self.is_builtin(), "Built-in").clicked() {
                self.draft.builtin = self.has_dumps;
            }
            let own = egui::RadioButton::new(!self.is_builtin(), "Your ROM dumps");
            let own = ui.add_enabled(self.has_dumps, own);
            if own.on_disabled_hover_text("Install them first, from the Machine menu").clicked() {
                self.draft.builtin = false;
            }
        });
    }

    fn show_ram(&mut self, ui: &mut egui::Ui) {
        let title = heading(ui, "RAM");
        let profile = self.draft.kind().profile();
        let (standard, sizes) = (profile.standard_ram, profile.ram_sizes);
        let name = |size| format!("{size}K{}", if size == standard { " (standard)" } else { "" });
        let chosen = self.draft.ram.map_or(standard, |bytes| bytes >> 10);
        let list = ComboBox::from_id_salt("ram").selected_text(name(chosen)).show_ui(ui, |ui| {
            for &size in sizes {
                if ui.selectable_label(size == chosen, name(size)).clicked() {
                    self.draft.ram = (size != standard).then_some(size << 10);
                }
            }
        });
        list.response.labelled_by(title.id);
    }

    fn show_plug_ins(&mut self, ui: &mut egui::Ui, known: &[PlugInChoice]) {
        heading(ui, "Plug-in ROMs");
        if !known.is_empty() {
            ui.columns(2, |columns| {
                for (ui, half) in columns.iter_mut().zip(known.chunks(known.len().div_ceil(2))) {
                    half.iter().for_each(|rom| self.show_known_rom(ui, rom));
                }
            });
        }
        for note in known.iter().filter_map(|rom| rom.note) {
            ui.label(RichText::new(note).weak());
        }
        let is_listed =
            |choice: &str| known.iter().any(|rom| Some(rom.number) == number_in(choice));
        self.draft.option_roms.retain(|choice| {
            let name = Path::new(choice).file_name().unwrap_or_default().to_string_lossy();
            is_listed(choice) || !ui.checkbox(&mut true, name).on_hover_text(choice).changed()
        });
        if ui.button("Add a ROM file…").clicked() && !self.dialog.is_open() {
            self.dialog.open(ui.ctx(), "Fit a plug-in ROM", &[]);
        }
    }

    fn show_known_rom(&mut self, ui: &mut egui::Ui, rom: &PlugInChoice) {
        let (usable, why_not) = match self.is_builtin() {
            true => (false, "Needs HP's firmware"),
            false => (rom.is_at_hand, "Not among your dumps"),
        };
        let number = format!("{:03o}", rom.number);
        let choices = &mut self.draft.option_roms;
        let mut fitted =
            usable && choices.iter().any(|choice| number_in(choice) == Some(rom.number));
        let tick =
            ui.add_enabled(usable, Checkbox::new(&mut fitted, format!("{} ({number})", rom.name)));
        if tick.on_disabled_hover_text(why_not).changed() {
            choices.retain(|choice| number_in(choice) != Some(rom.number));
            choices.extend(fitted.then_some(number));
        }
    }
}

fn number_in(choice: &str) -> Option<u8> {
    u8::from_str_radix(choice, 8).ok()
}

#[cfg(test)]
mod tests {
    use egui_kittest::Harness;
    use egui_kittest::kittest::Queryable;

    use super::*;
    use crate::testing::owner_file;

    /// The options that the dialog answers with after these clicks.
    fn after_clicking(options: MachineOptions, labels: &[&str]) -> Option<MachineOptions> {
        let show = |ui: &mut egui::Ui, (dialog, answer): &mut (Equipment, Option<_>)| {
            if let Answer::Chose(options) = dialog.show(ui.ctx()) {
                *answer = Some(options);
            }
        };
        let mut harness = Harness::new_ui_state(show, (Equipment::new(&options), None));
        for label in labels {
            harness.run_steps(3);
            harness.get_all_by_label(label).last().unwrap().click();
        }
        harness.run_steps(3);
        harness.state().1.clone()
    }

    #[test]
    fn a_size_of_ram_is_chosen_from_the_list() {
        let options = MachineOptions { builtin: true, ..Default::default() };
        assert_eq!(
            after_clicking(options, &["RAM", "64K", "Restart"]).unwrap().ram,
            Some(64 << 10)
        );
    }

    #[test]
    #[ignore = "needs CAPRICORN_OWNER_FILES"]
    fn plug_in_roms_are_chosen_by_name() {
        let roms = Some(owner_file("hp85emu/orig-4.1.0/roms87"));
        let options =
            MachineOptions { roms, option_roms: vec!["300".into()], ..Default::default() };
        let chosen = after_clicking(options, &["Assembler (050)", "I/O (300)", "Restart"]);
        assert_eq!(chosen.unwrap().option_roms, ["050"]);
    }
}
