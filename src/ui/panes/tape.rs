//! The TRS-80's cassette recorder, and the paper tape reader and punch of the Nibbler's teletype.

use eframe::egui::{self, Button, ProgressBar, RichText, ScrollArea};
use serde::{Deserialize, Serialize};

use super::{Group, Pane, PaneContext, PaneKind, Request};
use crate::machine::ports::{self, TapeDeck};
use crate::machine::profile::Feature;
use crate::runner::media::tapes;
use crate::ui::file_dialog::FileDialog;
use crate::ui::widgets::{heading, mono};

pub const KIND: PaneKind = PaneKind::new::<Tape>("tape", "Tape", Group::Machine)
    .about("The cassette recorder, or the paper tape reader and punch")
    .needs(Feature::Tape);

#[derive(Default, Serialize, Deserialize)]
pub struct Tape {
    #[serde(skip)]
    dialog: FileDialog,
    /// The file that the open dialog is to save, as it was when the user asked.
    #[serde(skip)]
    to_save: Option<Vec<u8>>,
}

impl Pane for Tape {
    fn show(&mut self, ui: &mut egui::Ui, cx: &mut PaneContext<'_>) {
        let Some(deck) = cx.machine().tape_deck() else { return };
        ui.horizontal_wrapped(|ui| self.show_controls(ui, cx, &deck.tape()));
        ui.separator();
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| show_tape(ui, cx, deck));
    }

    fn background(&mut self, cx: &mut PaneContext<'_>) {
        let Some(path) = self.dialog.chosen() else { return };
        match self.to_save.take() {
            None => cx.request(Request::Open(path)),
            Some(tape) => cx.send(move |session| tapes::save(session, &path, &tape)),
        }
    }
}

impl Tape {
    fn show_controls(&mut self, ui: &mut egui::Ui, cx: &PaneContext<'_>, tape: &ports::Tape<'_>) {
        let is_free = !self.dialog.is_open();
        if ui.add_enabled(is_free, Button::new("Insert…")).clicked() {
            self.to_save = None;
            self.dialog.open(cx.egui, "Insert a tape", &[]);
        }
        if ui.button("Rewind").clicked() {
            cx.send(tapes::rewind);
        }
        if ui
            .button("Eject")
            .on_hover_text("A recording that you have not saved is rescued")
            .clicked()
        {
            cx.send(|session| tapes::insert(session, &[]));
        }
        if let ports::Tape::Paper { punched, .. } = tape {
            let mut is_on = punched.is_some();
            let help = "Punches what the machine prints from now on, on fresh tape";
            if ui.checkbox(&mut is_on, "Punch").on_hover_text(help).changed() {
                cx.send(move |session| tapes::set_punch(session, is_on));
            }
        }
        let file = tape.file();
        let save = ui.add_enabled(is_free && file.is_ok(), Button::new("Save…"));
        if save.on_disabled_hover_text("Nothing is recorded or punched yet").clicked() {
            self.to_save = file.ok().map(<[u8]>::to_vec);
            self.dialog.save(cx.egui, "Save the tape", tape.file_name());
        }
    }
}

fn show_counter(ui: &mut egui::Ui, done: usize, length: usize, what: &str) {
    let bar = ProgressBar::new(done as f32 / length as f32).corner_radius(2);
    ui.add(bar.text(format!("{done} of {length} {what}")));
}

fn show_tape(ui: &mut egui::Ui, cx: &PaneContext<'_>, deck: &dyn TapeDeck) {
    match deck.tape() {
        ports::Tape::Paper { read, length, punched } => {
            show_paper_tape(ui, cx, (read, length), punched)
        }
        ports::Tape::Cassette { bytes: [], .. } => {
            ui.weak("The tape is blank. Insert a .cas file, or record on it with CSAVE.");
        }
        ports::Tape::Cassette { bytes, played, is_running, is_recording } => {
            let state = if is_running { "bytes played; the motor runs" } else { "bytes played" };
            show_counter(ui, played, bytes.len(), state);
            match deck.contents() {
                _ if is_recording => drop(ui.label("Recording…")),
                Ok(found) => found.into_iter().for_each(|advice| drop(ui.label(advice))),
                Err(damage) => {
                    drop(ui.label(RichText::new(damage.to_string()).color(cx.colors.error)))
                }
            }
        }
    }
}

fn show_paper_tape(
    ui: &mut egui::Ui,
    cx: &PaneContext<'_>,
    progress: (usize, usize),
    punched: Option<&str>,
) {
    heading(ui, "Reader");
    match progress {
        (_, 0) => drop(ui.weak("Empty. Any text file can be inserted as a tape.")),
        (read, length) => show_counter(ui, read, length, "characters read"),
    }
    ui.add_space(6.0);
    heading(ui, "Punch");
    match punched {
        None => ui.weak("Off. To save a program, switch it on and type LIST."),
        Some("") => ui.weak("On. Nothing is punched yet."),
        Some(text) => ui.label(mono(text, cx.colors.text)),
    };
}

#[cfg(test)]
mod tests {
    use egui_kittest::kittest::Queryable;

    use super::*;
    use crate::machine::MachineKind;
    use crate::media::cas_file;
    use crate::media::object_code::sample;
    use crate::ui::panes::testing::PaneBench;

    #[test]
    fn a_cassette_is_listed_until_it_is_ejected() {
        let mut bench = PaneBench::<Tape>::new(MachineKind::Trs80);
        bench
            .ask(|session| tapes::insert(session, &cas_file::encode_system("GAME", &sample())))
            .unwrap();
        assert!(bench.harness.query_by_label_contains("SYSTEM program GAME, 602 bytes").is_some());
        bench.harness.get_by_label("Eject").click();
        bench.settle();
        assert!(bench.harness.query_by_label_contains("The tape is blank").is_some());
    }

    #[test]
    fn the_punch_shows_what_it_has_punched() {
        let mut bench = PaneBench::<Tape>::new(MachineKind::Nibbler);
        bench.harness.get_by_label("Punch").click();
        bench.settle();
        bench.execute("wait 9");
        assert!(bench.harness.query_by_label_contains("CAPRICORN MONITOR").is_some());
    }
}
