//! The status bar: what the machine is doing, what it runs, and who has the keyboard.

use eframe::egui::{self, Align, Button, Color32, Label, Layout, RichText, Sense, Ui, vec2};

use super::Bars;
use crate::ui::actions::Action;
use crate::ui::machines::speed_reading;
use crate::ui::widgets::{Icon, icon_button};

const TEXT_SIZE: f32 = 12.5;

impl Bars<'_> {
    pub(super) fn status(&mut self, ui: &mut Ui) {
        ui.style_mut().override_font_id = Some(egui::FontId::proportional(TEXT_SIZE));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let icon = if self.shell.settings.muted { Icon::Muted } else { Icon::Sound };
            self.wire(icon_button(ui, icon, "Sound"), Action::ToggleMute);
            self.keyboard_owner(ui);
            ui.separator();
            self.firmware(ui);
            self.messages(ui);
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| self.activity(ui));
        });
    }

    fn activity(&mut self, ui: &mut Ui) {
        let (view, colors) = (self.shell.view.clone(), self.shell.theme.colors);
        let in_past = view.timeline.as_ref().is_some_and(|timeline| timeline.is_in_past);
        let (color, mut text) = match (view.running, in_past) {
            (true, false) => (colors.good, format!("Running at {}", speed_reading(&view))),
            (true, true) => (colors.good, format!("Replaying at {}", speed_reading(&view))),
            (false, _) => {
                let (when, pc) = (if in_past { " in the past," } else { "" }, view.machine.pc());
                (colors.warning, format!("Paused{when} at {}", view.debugger.radix.address(pc)))
            }
        };
        if !view.last_stop.is_requested() {
            text = format!("{text}  ·  {}", view.last_stop.reason);
        }
        lamp(ui, color);
        if view.lines_to_paste > 0 {
            ui.label(format!("Pasting, {} lines to go", view.lines_to_paste));
            self.wire(ui.small_button("Stop"), Action::CancelTyping);
        }
        ui.add(Label::new(text).truncate());
    }

    fn firmware(&mut self, ui: &mut Ui) {
        let machine = self.shell.view.machine.clone();
        let firmware = machine.firmware();
        let button = Button::new(format!("{}, {}", machine.kind(), firmware.name)).frame(false);
        let roms = |ui: &mut Ui| {
            for rom in &firmware.roms {
                ui.label(&rom.name);
            }
            ui.weak("Click to configure the machine");
        };
        if ui.add(button).on_hover_ui(roms).clicked() {
            self.act(Action::ConfigureMachine);
        }
    }

    fn keyboard_owner(&mut self, ui: &mut Ui) {
        let colors = self.shell.theme.colors;
        let (owner, color) = match self.shell.machine_has_keyboard {
            true => (self.shell.machines.kind().to_string(), colors.text),
            false => ("window".into(), colors.warning),
        };
        let text = RichText::new(format!("Keyboard: {owner}")).color(color);
        self.wire(
            ui.add(Button::new(text).frame(false).min_size(vec2(104.0, 0.0))),
            Action::FocusMachine,
        );
    }

    fn messages(&mut self, ui: &mut Ui) {
        let count = self.notices.log().len();
        if count > 0 {
            ui.separator();
            let text = RichText::new(format!("Messages: {count}")).weak();
            let button = ui.add(Button::new(text).frame(false)).on_hover_text("Shows them again");
            egui::Popup::from_toggle_button_response(&button)
                .close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside)
                .show(|ui| self.notices.show_log(ui, &self.shell.theme.colors));
        }
    }
}

fn lamp(ui: &mut Ui, color: Color32) {
    let (rect, _) = ui.allocate_exact_size(vec2(10.0, 10.0), Sense::hover());
    ui.painter().circle_filled(rect.center(), 4.0, color);
}
