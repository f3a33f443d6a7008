//! The jobs of the discs pane that need a dialog.

use eframe::egui::{self, Label, RichText, ScrollArea, TextStyle};

use crate::error::Context;
use crate::machine::Disc;
use crate::media::lif::{File, Medium, Volume};
use crate::runner::media::discs;
use crate::ui::file_dialog::FileDialog;
use crate::ui::panes::PaneContext;
use crate::ui::widgets::modal;

pub enum DiscAction {
    Browse,
    Insert { unit: usize },
    New { unit: usize, medium: Medium },
    SaveAs { unit: usize },
    Import { unit: usize },
    Export { name: String, bytes: Vec<u8> },
}

#[derive(Default)]
pub struct DiscDialogs {
    dialog: FileDialog,
    waiting: Option<DiscAction>,
    /// The name and lines of the file that is being read.
    text: Option<(String, Vec<String>)>,
    /// The image that was opened to look at, outside any drive.
    pub browsed: Option<Disc>,
}

impl DiscDialogs {
    pub fn start(&mut self, cx: &PaneContext<'_>, action: DiscAction) {
        if self.dialog.is_open() {
            return;
        }
        match &action {
            // Images seldom have an ending to filter by.
            DiscAction::Browse => self.dialog.open(cx.egui, "Open a LIF image", &[]),
            DiscAction::Insert { .. } => self.dialog.open(cx.egui, "Insert a disc image", &[]),
            DiscAction::New { .. } => self.dialog.save(cx.egui, "Make a disc image", "new.lif"),
            DiscAction::SaveAs { .. } => self.dialog.save(cx.egui, "Save the disc as", "copy.lif"),
            DiscAction::Import { .. } => self.dialog.open(cx.egui, "Import a file", &[]),
            DiscAction::Export { name, .. } => self.dialog.save(cx.egui, "Export the file", name),
        }
        self.waiting = Some(action);
    }

    pub fn show_text(&mut self, name: String, text: &str) {
        self.text = Some((name, text.lines().map(str::to_owned).collect()));
    }

    pub fn show_dialogs(&mut self, ctx: &egui::Context) {
        self.text
            .take_if(|(name, lines)| modal(ctx, name, 760.0, |ui| show_lines(ui, lines)).is_none());
    }

    /// Does the waiting action, once the user has chosen its file.
    pub fn finish(&mut self, cx: &PaneContext<'_>) {
        let Some(path) = self.dialog.chosen() else { return };
        match self.waiting.take() {
            None => {}
            Some(DiscAction::Browse) => {
                if let Some(volume) = cx.report(Volume::read(&path)) {
                    let name = path.file_name().unwrap_or_default().to_string_lossy();
                    self.browsed = Some(Disc::new(name, Medium::Diskette, volume.image()));
                }
            }
            Some(DiscAction::Insert { unit }) => {
                cx.send_in_turn(move |session| discs::insert(session, unit, &path))
            }
            Some(DiscAction::New { unit, medium }) => {
                cx.send_in_turn(move |session| discs::create(session, unit, &path, medium));
            }
            Some(DiscAction::SaveAs { unit }) => {
                cx.send_in_turn(move |session| discs::save_as(session, unit, &path))
            }
            Some(DiscAction::Import { unit }) => cx.send_in_turn(move |session| {
                let file = File::read(&path, None)?;
                discs::edit(session, unit, |volume| volume.add(&file))
                    .context("nothing was imported")
            }),
            Some(DiscAction::Export { bytes, .. }) => cx.export(path, bytes),
        }
    }
}

fn show_lines(ui: &mut egui::Ui, lines: &[String]) {
    ui.spacing_mut().item_spacing.y = 0.0;
    let height = ui.text_style_height(&TextStyle::Monospace);
    let page = ui.ctx().content_rect().height() * 0.7;
    let area =
        ScrollArea::both().auto_shrink([false, true]).min_scrolled_height(page).max_height(page);
    area.show_rows(ui, height, lines.len(), |ui, visible| {
        for line in &lines[visible] {
            ui.add(Label::new(RichText::new(line).monospace()).extend());
        }
    });
}
