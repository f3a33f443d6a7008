//! The list of one disc's files.

use eframe::egui::{self, Atom, Button, RichText, ScrollArea, TextStyle};

use super::dialogs::DiscDialogs;
use super::listed_file::ListedFile;
use crate::error::Result;
use crate::machine::Disc;
use crate::media::lif::{Entry, Volume};
use crate::ui::panes::PaneContext;
use crate::ui::widgets::{empty_state, mono};

#[derive(Default)]
pub struct Catalogue {
    /// The drive that the disc is in, if it is in one.
    unit: Option<usize>,
    /// The disc as it was last read, which is too slow to do in every frame.
    read: Option<(Disc, Result<Volume>)>,
    selected: Option<Entry>,
}

impl Catalogue {
    pub fn follow(&mut self, disc: &Disc, unit: Option<usize>) {
        self.unit = unit;
        if !self.read.as_ref().is_some_and(|(old, _)| old.holds_the_same_as(disc)) {
            self.read = Some((disc.clone(), Volume::parse(disc.image())));
            self.selected = None;
        }
    }

    pub fn show(&mut self, ui: &mut egui::Ui, cx: &PaneContext<'_>, dialogs: &mut DiscDialogs) {
        let volume = match &self.read {
            Some((_, Ok(volume))) => volume,
            Some((_, Err(cause))) => return empty_state(ui, &format!("No catalogue: {cause}.")),
            None => return,
        };
        let entries: Vec<Entry> = volume.entries().collect();
        ui.label(RichText::new(summary(volume, entries.len())).small().weak());
        if let Some(fault) = volume.faults().first() {
            ui.label(RichText::new(format!("Damaged: {fault}")).color(cx.colors.warning));
        }

        let height = ui.text_style_height(&TextStyle::Monospace) + 2.0;
        let spacing = ui.spacing_mut();
        (spacing.item_spacing.y, spacing.button_padding.y) = (0.0, 0.0);
        spacing.interact_size.y = height;
        let list = ScrollArea::vertical().auto_shrink(false);
        list.show_rows(ui, height, entries.len(), |ui, rows| {
            for &entry in &entries[rows] {
                let file = ListedFile { volume, entry, unit: self.unit };
                let row = show_row(ui, cx, &file, self.selected == Some(entry));
                if row.clicked() || row.secondary_clicked() {
                    self.selected = Some(entry);
                }
                if row.double_clicked() {
                    file.open(cx, dialogs);
                }
                row.context_menu(|ui| file.show_menu(ui, cx, dialogs));
            }
        });
    }

    /// The selected file's context menu, for those who do not think of a right click.
    pub fn show_file_menu(
        &self,
        ui: &mut egui::Ui,
        cx: &PaneContext<'_>,
        dialogs: &mut DiscDialogs,
    ) {
        if let (Some((_, Ok(volume))), Some(entry)) = (&self.read, self.selected) {
            let file = ListedFile { volume, entry, unit: self.unit };
            ui.menu_button("Selected file", |ui| file.show_menu(ui, cx, dialogs));
        } else {
            ui.add_enabled(false, Button::new("Selected file"))
                .on_disabled_hover_text("Select a file to load, read, export or purge it");
        }
    }
}

fn show_row(
    ui: &mut egui::Ui,
    cx: &PaneContext<'_>,
    file: &ListedFile<'_>,
    is_selected: bool,
) -> egui::Response {
    let entry = file.entry;
    let text = format!("{:10}  {:7} {:7} bytes", entry.name(), entry.file_type(), entry.length());
    let color = if file.is_loadable(cx) { cx.colors.text } else { cx.colors.weak };
    let row = Button::selectable(is_selected, (mono(text, color), Atom::grow())).truncate();
    ui.add(row.min_size(egui::vec2(ui.available_width(), 0.0))).on_hover_text(file.describe(cx))
}

fn summary(volume: &Volume, files: usize) -> String {
    let label = Some(volume.label()).filter(|label| !label.is_empty());
    let label = label.map(|label| format!("Volume {label}, ")).unwrap_or_default();
    let files = if files == 1 { "1 file".into() } else { format!("{files} files") };
    format!("{label}{files}, {} sectors free", volume.free_sectors())
}
