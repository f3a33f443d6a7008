//! The printer's paper, or the lines that have left a one-line display.

use eframe::egui::{self, Button, Frame, Label, ScrollArea, TextStyle};
use serde::{Deserialize, Serialize};

use super::{Group, Pane, PaneContext, PaneKind};
use crate::ui::file_dialog::FileDialog;
use crate::ui::widgets::{empty_state, mono};

pub const KIND: PaneKind = PaneKind::new::<Paper>("paper", "Paper", Group::Machine)
    .about("What the machine has printed, or what has left its display");

#[derive(Default, Serialize, Deserialize)]
pub struct Paper {
    #[serde(skip)]
    dialog: FileDialog,
}

impl Pane for Paper {
    fn show(&mut self, ui: &mut egui::Ui, cx: &mut PaneContext<'_>) {
        let lines = cx.machine().paper();
        if lines.iter().all(String::is_empty) {
            return empty_state(ui, why_blank(cx));
        }
        ui.horizontal(|ui| {
            if ui.add_enabled(!self.dialog.is_open(), Button::new("Save as text…")).clicked() {
                self.dialog.save(cx.egui, "Save the paper", "paper.txt");
            }
            if ui.button("Copy all").clicked() {
                cx.egui.copy_text(text_of(&lines));
            }
            ui.weak(if lines.len() == 1 {
                "1 line".into()
            } else {
                format!("{} lines", lines.len())
            });
        });
        Frame::new().fill(cx.colors.inset).inner_margin(6).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let height = ui.text_style_height(&TextStyle::Monospace);
            let roll = ScrollArea::both().auto_shrink(false).stick_to_bottom(true);
            roll.show_rows(ui, height, lines.len(), |ui, visible| {
                for line in &lines[visible] {
                    ui.add(Label::new(mono(line, cx.colors.text)).extend());
                }
            });
        });
    }

    fn background(&mut self, cx: &mut PaneContext<'_>) {
        if let Some(path) = self.dialog.chosen() {
            cx.export(path, text_of(&cx.machine().paper()).into_bytes());
        }
    }
}

fn text_of(lines: &[String]) -> String {
    lines.join("\n") + "\n"
}

fn why_blank(cx: &PaneContext<'_>) -> &'static str {
    let [on_builtin, on_original] = cx.machine().kind().profile().blank_paper;
    if cx.machine().firmware().builtin { on_builtin } else { on_original }
}

#[cfg(test)]
mod tests {
    use egui_kittest::kittest::Queryable;

    use super::*;
    use crate::machine::MachineKind;
    use crate::ui::panes::testing::PaneBench;

    #[test]
    fn the_paper_says_why_it_is_blank_and_then_shows_its_lines() {
        let mut bench = PaneBench::<Paper>::new(MachineKind::Nibbler);
        bench.harness.get_by_label("Nothing is printed yet.");
        bench.execute("wait 5");
        let paper = bench.view().machine.paper();
        let line = paper.iter().find(|line| !line.is_empty()).expect("the monitor's greeting");
        bench.harness.get_by_label(line);
    }
}
