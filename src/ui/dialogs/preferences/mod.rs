//! The preferences dialog.

mod keys;

use eframe::egui::{self, ComboBox, Grid, ScrollArea, Slider, Ui};

use crate::ui::actions::Action;
use crate::ui::input::{Chord, Gamepads, PadButton, PadTarget, Target};
use crate::ui::settings::Settings;
use crate::ui::theme::Themes;
use crate::ui::widgets;

#[derive(Clone, Copy, Default, PartialEq)]
enum Page {
    #[default]
    General,
    Keys,
    Shortcuts,
    Gamepad,
}

#[derive(Default)]
pub struct Preferences {
    page: Page,
    keys: keys::KeyPages,
}

/// What the dialog shows and changes.
pub struct PreferencesContext<'a> {
    pub settings: &'a mut Settings,
    pub themes: &'a Themes,
    pub gamepads: &'a Gamepads,
    pub target: Target,
}

impl Preferences {
    /// Whether the next key press is to be bound, and so must come to [`Self::bind`].
    pub fn awaits_key(&self) -> bool {
        self.keys.awaits_key()
    }

    pub fn bind(&mut self, chord: Chord, settings: &mut Settings, target: Target) {
        self.keys.bind(chord, &mut settings.bindings, target);
    }

    /// Returns whether the dialog stays open.
    pub fn show(&mut self, ctx: &egui::Context, context: PreferencesContext<'_>) -> bool {
        let PreferencesContext { settings, themes, gamepads, target } = context;
        let shown = widgets::modal(ctx, "Preferences", 560.0, |ui| {
            self.page_row(ui, target);
            let height = (ctx.content_rect().height() - 220.0).min(440.0);
            let page = ScrollArea::vertical().id_salt(self.page as u8).auto_shrink(false);
            page.max_height(height).min_scrolled_height(height).show(ui, |ui| match self.page {
                Page::General => general(ui, settings, themes),
                Page::Keys => self.keys.machine_keys(ui, &mut settings.bindings, target),
                Page::Shortcuts => self.keys.shortcuts(ui, &mut settings.bindings),
                Page::Gamepad => gamepad(ui, settings, gamepads, target),
            });
            self.reset_row(ui, settings, target);
        });
        shown.is_some()
    }

    fn page_row(&mut self, ui: &mut Ui, target: Target) {
        ui.horizontal(|ui| {
            let keys = format!("{} keys", target.kind);
            let pages = [
                (Page::General, "General"),
                (Page::Keys, &keys),
                (Page::Shortcuts, "Shortcuts"),
                (Page::Gamepad, "Gamepad"),
            ];
            for (page, name) in pages {
                if ui.selectable_value(&mut self.page, page, name).changed() {
                    self.keys = keys::KeyPages::default();
                }
            }
        });
        ui.separator();
    }

    fn reset_row(&self, ui: &mut Ui, settings: &mut Settings, target: Target) {
        widgets::button_row(ui, |ui| {
            if widgets::primary_button(ui, "Done").clicked() {
                ui.close();
            }
            if self.page != Page::General && ui.button("Reset this page").clicked() {
                match self.page {
                    Page::Keys => settings.bindings.reset_keys(target.kind),
                    Page::Gamepad => settings.bindings.reset_gamepad(target.kind),
                    _ => settings.bindings.reset_shortcuts(),
                }
            }
        });
    }
}

fn general(ui: &mut Ui, settings: &mut Settings, themes: &Themes) {
    widgets::heading(ui, "Theme");
    ui.horizontal_wrapped(|ui| {
        for theme in themes.iter() {
            ui.selectable_value(&mut settings.theme, theme.name.clone(), &theme.name);
        }
    });
    section(ui, "Display");
    screen_effects(ui, settings);
    section(ui, "Sound");
    ui.horizontal(|ui| {
        ui.add(Slider::new(&mut settings.volume, 0.0..=1.0).show_value(false).text("Volume"));
        ui.add_space(12.0);
        ui.checkbox(&mut settings.muted, "Mute");
    });
    section(ui, "Behaviour");
    ui.checkbox(&mut settings.resume, "Resume each machine where it was left")
        .on_hover_text("The HP-75 always does, since its memory is continuous");
    ui.checkbox(&mut settings.control_v_pastes, "Ctrl+V pastes into the machine")
        .on_hover_text("Turn this off to send the machine its own control-V");
}

pub fn screen_effects(ui: &mut Ui, settings: &mut Settings) {
    let screen = &mut settings.screen;
    ui.checkbox(&mut screen.scan_lines, "Scan lines")
        .on_hover_text("Dark lines between the rows, once a dot is two or more pixels high");
    ui.checkbox(&mut screen.glow, "Glow").on_hover_text("Lit dots shine on the glass around them");
    ui.checkbox(&mut screen.persistence, "Persistence")
        .on_hover_text("Dots fade, as phosphor does");
    ui.checkbox(&mut screen.whole_pixels, "Whole-pixel dots")
        .on_hover_text("Keeps every dot equally wide and sharp. Turn it off to fill the pane.");
    ui.checkbox(&mut screen.tall, "Tall picture").on_hover_text("4:3, as on the HP-86's monitor");
}

fn section(ui: &mut Ui, title: &str) {
    ui.add_space(10.0);
    widgets::heading(ui, title);
}

fn gamepad(ui: &mut Ui, settings: &mut Settings, gamepads: &Gamepads, target: Target) {
    ui.weak(format!("{} The left stick works like the cross.", gamepads.status()));
    Grid::new("gamepad").num_columns(2).spacing([24.0, 6.0]).show(ui, |ui| {
        for (button, _, name) in PadButton::ALL {
            let lit = gamepads.is_down(button);
            let color = if lit { ui.visuals().hyperlink_color } else { ui.visuals().text_color() };
            let label = ui.colored_label(color, name);
            let current = settings.bindings.pad_target(target, button);
            let list = ComboBox::from_id_salt(name).width(260.0).selected_text(describe(&current));
            let list = list.show_ui(ui, |ui| {
                for choice in pad_choices(target) {
                    if ui.selectable_label(choice == current, describe(&choice)).clicked() {
                        settings.bindings.set_pad_target(target.kind, button, choice);
                    }
                }
            });
            list.response.labelled_by(label.id);
            ui.end_row();
        }
    });
}

fn pad_choices(target: Target) -> impl Iterator<Item = Option<PadTarget>> {
    let keys = keys::all_key_names(target).into_iter().map(PadTarget::Key);
    let actions = Action::ALL.iter().copied().map(PadTarget::Action);
    [None].into_iter().chain(keys.chain(actions).map(Some))
}

fn describe(choice: &Option<PadTarget>) -> String {
    match choice {
        None => "Nothing".into(),
        Some(PadTarget::Key(name)) => format!("Key {}", keys::shown_name(name)),
        Some(PadTarget::Action(action)) => action.label().into(),
    }
}
