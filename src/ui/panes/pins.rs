//! Lamps and switches on a board's free pins, and the ports of the manual's control example.

use eframe::egui::{self, Response, Role, ScrollArea, Sense, Slider, Stroke, Vec2, WidgetInfo};
use serde::{Deserialize, Serialize};

use super::{Group, Pane, PaneContext, PaneKind};
use crate::machine::Input;
use crate::machine::ports::{self, PortCard};
use crate::machine::profile::Feature;
use crate::ui::widgets::{empty_state, heading, mono};

pub const KIND: PaneKind = PaneKind::new::<Pins>("pins", "Pins", Group::Machine)
    .about("Lamps and switches on the free flag and sense pins")
    .needs(Feature::Pins);

const LAMP_RADIUS: f32 = 7.0;

#[derive(Default, Serialize, Deserialize)]
pub struct Pins;

impl Pane for Pins {
    fn show(&mut self, ui: &mut egui::Ui, cx: &mut PaneContext<'_>) {
        let Some(board) = cx.machine().pins() else {
            return empty_state(ui, "This machine has no free pins.");
        };
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            heading(ui, "Edge connector");
            ui.horizontal_wrapped(|ui| show_pins(ui, cx, board));
            ui.add_space(8.0);
            heading(ui, "Port card");
            show_ports(ui, cx, board);
        });
    }
}

fn show_pins(ui: &mut egui::Ui, cx: &PaneContext<'_>, board: &dyn ports::Pins) {
    for pin in board.outputs() {
        let name =
            lamp(ui, cx, pin.name, pin.value != 0) | ui.label(mono(pin.name, cx.colors.text));
        name.on_hover_text(pin.help);
        ui.add_space(12.0);
    }
    for pin in board.inputs() {
        let mut high = pin.value != 0;
        if ui.checkbox(&mut high, mono(pin.name, cx.colors.text)).on_hover_text(pin.help).changed()
        {
            cx.send(move |session| session.input(Input::Pin { name: pin.name, is_high: high }));
        }
        ui.add_space(12.0);
    }
}

fn show_ports(ui: &mut egui::Ui, cx: &PaneContext<'_>, board: &dyn ports::Pins) {
    let (card, [input_address, output_address]) = (board.port_card(), board.port_addresses());
    let (mut fitted, PortCard { mut input, output }) = (card.is_some(), card.unwrap_or_default());
    let help = "The sensor and the valve of the manual's temperature controller";
    let mut changed = ui.checkbox(&mut fitted, "Fitted").on_hover_text(help).changed();
    ui.add_enabled_ui(fitted, |ui| {
        ui.horizontal(|ui| {
            let label = ui.label(mono(format!("@{input_address} reads"), cx.colors.text));
            changed |= ui.add(Slider::new(&mut input, 0..=u8::MAX)).labelled_by(label.id).changed();
        });
        ui.horizontal(|ui| {
            ui.label(mono(format!("@{output_address} holds"), cx.colors.text));
            for bit in (0..8).rev() {
                let name = format!("Bit {bit}");
                lamp(ui, cx, &name, output >> bit & 1 != 0).on_hover_text(name);
            }
            ui.label(mono(output.to_string(), cx.colors.number));
        });
    });
    if changed {
        let input = fitted.then_some(input);
        cx.send(move |session| session.input(Input::Port(input)));
    }
}

fn lamp(ui: &mut egui::Ui, cx: &PaneContext<'_>, name: &str, lit: bool) -> Response {
    let (rect, response) =
        ui.allocate_exact_size(Vec2::splat(2.0 * LAMP_RADIUS + 2.0), Sense::hover());
    let state = format!("{name} is {}", if lit { "lit" } else { "dark" });
    response.widget_info(|| WidgetInfo::labeled(Role::Image, ui.is_enabled(), &state));
    let glass = if lit { cx.colors.warning } else { cx.colors.inset };
    ui.painter().circle(rect.center(), LAMP_RADIUS, glass, Stroke::new(1.0, cx.colors.weak));
    response
}

#[cfg(test)]
mod tests {
    use egui_kittest::kittest::Queryable;

    use super::*;
    use crate::machine::MachineKind;
    use crate::ui::panes::testing::PaneBench;

    #[test]
    fn a_switch_reaches_the_cpu_and_a_flag_lights_its_lamp() {
        let mut bench = PaneBench::<Pins>::new(MachineKind::Nibbler);
        assert!(bench.harness.query_by_label("F2 is dark").is_some());
        for name in ["SA", "Fitted"] {
            bench.harness.get_by_label(name).click();
            bench.settle();
        }
        // CSA, SR, SR, CAS: Sense A's bit moves down to Flag 2.
        for line in ["MEM 1200=06,1C,1C,07", "PC=1200", "TRACE 4"] {
            bench.execute(line);
        }
        assert!(bench.harness.query_by_label("F2 is lit").is_some());
        assert!(bench.view().machine.pins().unwrap().port_card().is_some());
    }
}
