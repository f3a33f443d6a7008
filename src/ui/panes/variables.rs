//! The variables that the firmware keeps at fixed addresses.

use eframe::egui::{self, Label, ScrollArea, Sense};
use serde::{Deserialize, Serialize};

use super::{Group, Pane, PaneContext, PaneKind, Request};
use crate::address::Space;
use crate::machine::Variable;
use crate::machine::profile::Feature;
use crate::ui::widgets::{empty_state, mono};

pub const KIND: PaneKind = PaneKind::new::<Variables>("variables", "Variables", Group::Debugger)
    .about("NIBL's A to Z, or Level II's ACC, DTEM and number type flag")
    .needs(Feature::FixedVariables);

/// Room for a letter and a 16-bit number, in points.
const COLUMN_WIDTH: f32 = 110.0;

#[derive(Default, Serialize, Deserialize)]
pub struct Variables;

impl Pane for Variables {
    fn show(&mut self, ui: &mut egui::Ui, cx: &mut PaneContext<'_>) {
        let (variables, before) = (cx.machine().variables(), cx.view.previous.variables());
        if variables.is_empty() {
            let original = cx.machine().kind().profile().original_firmware;
            return empty_state(ui, &format!("The monitor has no variables; {original} does."));
        }
        // A few long values go one below the other, many short ones side by side.
        let fitting = (ui.available_width() / COLUMN_WIDTH) as usize;
        let columns = fitting.min(variables.len() / 4).max(1);
        ScrollArea::both().auto_shrink(false).show(ui, |ui| {
            egui::Grid::new("variables").striped(true).min_col_width(16.0).show(ui, |ui| {
                for row in variables.chunks(columns) {
                    row.iter().for_each(|it| show_variable(ui, cx, it, !before.contains(it)));
                    ui.end_row();
                }
            });
        });
    }
}

fn show_variable(ui: &mut egui::Ui, cx: &mut PaneContext<'_>, variable: &Variable, changed: bool) {
    let Variable { name, address, value, help } = variable;
    let tip = format!("{help}.\nClick to see it in memory, at {}.", cx.radix.word(*address));
    let name = Label::new(mono(name, cx.colors.register)).sense(Sense::click());
    if ui.add(name).on_hover_text(tip).clicked() {
        cx.request(Request::ShowMemory(Space::Cpu, (*address).into()));
    }
    let color = if changed { cx.colors.changed } else { cx.colors.text };
    ui.label(mono(format!("{value:7}"), color));
}

#[cfg(test)]
mod tests {
    use egui_kittest::kittest::Queryable;

    use super::*;
    use crate::machine::MachineKind;
    use crate::runner::{MachineOptions, Session};
    use crate::ui::panes::testing::PaneBench;

    #[test]
    fn the_monitor_has_none_and_says_so() {
        let bench = PaneBench::<Variables>::new(MachineKind::Trs80);
        assert!(bench.harness.query_by_label_contains("Level II does").is_some());
    }

    #[test]
    #[ignore = "needs CAPRICORN_OWNER_FILES"]
    fn a_nibl_variable_shows_its_value_and_leads_to_its_bytes() {
        let roms = Some(crate::testing::owner_file("scmp/boards/ws_ep4ce10/nibl.hex"));
        let options =
            MachineOptions { machine: Some(MachineKind::Nibbler), roms, ..Default::default() };
        let mut bench = PaneBench::<Variables>::with_session(Session::new(&options).unwrap());
        bench.execute("type B=-6*7");
        bench.execute("wait 1");
        assert!(bench.harness.query_by_label_contains("-42").is_some());
        bench.harness.get_by_label("B").click();
        bench.settle();
        assert!(matches!(bench.requests()[..], [Request::ShowMemory(Space::Cpu, 0x101E)]));
    }
}
