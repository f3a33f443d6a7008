//! The HP-87's two drives, each with its controls and a live catalogue. The HP-75 has no drive,
//! so there the pane only looks into an image and takes files from it.

mod catalogue;
mod dialogs;
mod listed_file;

use std::collections::BTreeMap;

use eframe::egui::{self, Button, RichText};
use serde::{Deserialize, Serialize};

use self::catalogue::Catalogue;
use self::dialogs::{DiscAction, DiscDialogs};
use super::{Group, Pane, PaneContext, PaneKind};
use crate::machine::Disc;
use crate::machine::ports::Drives;
use crate::machine::profile::Feature;
use crate::media::lif::Medium;
use crate::runner::media::discs;
use crate::ui::widgets::{empty_state, mono};

pub const KIND: PaneKind = PaneKind::new::<Discs>("discs", "Discs", Group::Machine)
    .about("The disc drives and the files on their discs")
    .needs(Feature::Volumes);

/// A narrower pane shows one drive at a time.
const WIDTH_FOR_BOTH: f32 = 560.0;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Discs {
    #[serde(skip)]
    shown_unit: usize,
    #[serde(skip)]
    catalogues: BTreeMap<usize, Catalogue>,
    #[serde(skip)]
    dialogs: DiscDialogs,
}

impl Pane for Discs {
    fn show(&mut self, ui: &mut egui::Ui, cx: &mut PaneContext<'_>) {
        self.dialogs.show_dialogs(cx.egui);
        let Some(drives) = cx.machine().drives() else { return self.show_browser(ui, cx) };
        if ui.available_width() >= WIDTH_FOR_BOTH {
            ui.columns(drives.names().len(), |columns| {
                for (unit, ui) in columns.iter_mut().enumerate() {
                    self.show_drive(ui, cx, drives, unit);
                }
            });
        } else {
            ui.horizontal(|ui| {
                for (unit, &name) in drives.names().iter().enumerate() {
                    ui.selectable_value(&mut self.shown_unit, unit, name);
                }
            });
            self.show_drive(ui, cx, drives, self.shown_unit);
        }
    }

    fn background(&mut self, cx: &mut PaneContext<'_>) {
        self.dialogs.finish(cx);
    }
}

impl Discs {
    fn show_browser(&mut self, ui: &mut egui::Ui, cx: &PaneContext<'_>) {
        let (disc, catalogue) =
            (self.dialogs.browsed.clone(), self.catalogues.entry(0).or_default());
        ui.horizontal(|ui| {
            if ui.button("Open an image…").clicked() {
                self.dialogs.start(cx, DiscAction::Browse);
            }
            if let Some(disc) = &disc {
                catalogue.follow(disc, None);
                catalogue.show_file_menu(ui, cx, &mut self.dialogs);
                ui.label(&disc.name);
            }
        });
        match disc {
            Some(_) => catalogue.show(ui, cx, &mut self.dialogs),
            None => {
                empty_state(ui, "This machine has no drive. Open an image to copy files from it.")
            }
        }
    }

    fn show_drive(
        &mut self,
        ui: &mut egui::Ui,
        cx: &PaneContext<'_>,
        drives: &dyn Drives,
        unit: usize,
    ) {
        let disc = drives.disc(unit);
        if let Some(disc) = disc {
            self.catalogues.entry(unit).or_default().follow(disc, Some(unit));
        }
        let layout = egui::Layout::top_down(egui::Align::Min);
        ui.scope_builder(egui::UiBuilder::new().id_salt(unit).layout(layout), |ui| {
            ui.horizontal(|ui| show_title(ui, cx, drives, unit));
            ui.horizontal_wrapped(|ui| self.show_controls(ui, cx, unit, disc));
            if let Some((_, trouble)) = cx.view.disc_troubles.iter().find(|(at, _)| *at == unit) {
                ui.horizontal_wrapped(|ui| {
                    if ui.button("Save as…").clicked() {
                        self.dialogs.start(cx, DiscAction::SaveAs { unit });
                    }
                    ui.label(
                        RichText::new(format!("Not saved: {trouble}")).color(cx.colors.warning),
                    );
                });
            }
            match disc {
                Some(_) => self.catalogues.entry(unit).or_default().show(ui, cx, &mut self.dialogs),
                None => empty_state(ui, "No disc. Insert an image, or make a new one."),
            }
        });
    }

    fn show_controls(
        &mut self,
        ui: &mut egui::Ui,
        cx: &PaneContext<'_>,
        unit: usize,
        disc: Option<&Disc>,
    ) {
        if ui.button("Insert…").clicked() {
            self.dialogs.start(cx, DiscAction::Insert { unit });
        }
        ui.menu_button("New", |ui| {
            for medium in Medium::ALL {
                if ui.button(format!("Empty {}…", medium.name())).clicked() {
                    self.dialogs.start(cx, DiscAction::New { unit, medium });
                }
            }
            if ui.add_enabled(disc.is_some(), Button::new("Copy of this disc…")).clicked() {
                self.dialogs.start(cx, DiscAction::SaveAs { unit });
            }
        });
        let Some(disc) = disc else { return };
        if ui.button("Eject").clicked() {
            cx.send_in_turn(move |session| discs::eject(session, unit));
        }
        let import = ui.add_enabled(!disc.write_protected, Button::new("Import…"));
        let import = import.on_disabled_hover_text("The disc is write-protected");
        if import.on_hover_text("Copies a program or a text file onto the disc").clicked() {
            self.dialogs.start(cx, DiscAction::Import { unit });
        }
        self.catalogues.entry(unit).or_default().show_file_menu(ui, cx, &mut self.dialogs);
    }
}

fn show_title(ui: &mut egui::Ui, cx: &PaneContext<'_>, drives: &dyn Drives, unit: usize) {
    ui.label(mono(drives.names()[unit], cx.colors.accent))
        .on_hover_text("The drive's name in BASIC");
    let Some(disc) = drives.disc(unit) else { return };
    ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
        let mut protected = disc.write_protected;
        if ui.checkbox(&mut protected, "Write-protect").changed() {
            cx.send_in_turn(move |session| discs::protect(session, unit, protected));
        }
        let (name, place) = match &disc.file {
            Some(file) => (disc.name.clone(), file.display().to_string()),
            None => (format!("{} (no file)", disc.name), "Changes reach no file".into()),
        };
        ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
            ui.add(egui::Label::new(name).truncate().show_tooltip_when_elided(false))
                .on_hover_text(format!("{place}\nA {}", disc.medium().name()));
        });
    });
}

#[cfg(test)]
mod tests {
    use egui_kittest::kittest::Queryable;

    use super::*;
    use crate::machine::MachineKind;
    use crate::media::lif::{File, FileType, Volume};
    use crate::ui::panes::testing::PaneBench;

    #[test]
    fn the_catalogue_follows_the_disc_and_the_controls_work_it() {
        let folder = tempfile::tempdir().unwrap();
        let image = folder.path().join("work.lif");
        let mut bench = PaneBench::<Discs>::new(MachineKind::Hp87);
        let (path, notes) =
            (image.clone(), File::new("NOTES", FileType::DATA, vec![0xFF]).unwrap());
        bench.ask(move |session| discs::create(session, 1, &path, Medium::Diskette)).unwrap();
        bench.harness.get_by_label_contains("1040 sectors free");
        bench.ask(move |session| discs::edit(session, 1, |volume| volume.add(&notes))).unwrap();

        for label in ["NOTES", "Selected file", "Purge", "Purge NOTES for good"] {
            assert_eq!(Volume::read(&image).unwrap().entries().count(), 1);
            bench.harness.get_by_label_contains(label).click();
            bench.settle();
        }
        assert_eq!(Volume::read(&image).unwrap().entries().count(), 0);

        bench.harness.get_by_label("Write-protect").click();
        bench.settle();
        assert!(bench.view().machine.drives().unwrap().disc(1).unwrap().write_protected);
        bench.harness.get_by_label("Eject").click();
        bench.settle();
        assert!(bench.view().machine.drives().unwrap().disc(1).is_none());
    }

    #[test]
    fn a_double_click_loads_a_binary_program() {
        let folder = tempfile::tempdir().unwrap();
        let (image, examples) = (folder.path().join("a.lif"), env!("CARGO_MANIFEST_DIR"));
        let source = format!("{examples}/assets/examples/hp87/gcd.asm");
        let program = crate::assemble(source.as_ref(), &crate::HostFiles, MachineKind::Hp87).code();
        let file = File::new("EUCLID", FileType::BINARY_PROGRAM, program).unwrap();
        let mut bench = PaneBench::<Discs>::new(MachineKind::Hp87);
        bench.ask(move |session| discs::create(session, 0, &image, Medium::Diskette)).unwrap();
        bench.ask(move |session| discs::edit(session, 0, |volume| volume.add(&file))).unwrap();

        // The harness takes a quarter of a second for each event.
        bench.harness.ctx.options_mut(|options| options.input_options.max_double_click_delay = 5.0);
        bench.harness.get_by_label_contains("EUCLID").click();
        bench.harness.get_by_label_contains("EUCLID").click();
        bench.settle();
        bench.execute("wait 1");
        bench.execute("type GCD(12,18)");
        bench.execute("wait 1");
        assert!(bench.view().machine.screen_text().contains(&" 6".to_owned()));
    }
}
