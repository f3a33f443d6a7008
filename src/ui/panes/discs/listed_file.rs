//! What can be done with a file in a catalogue.

use std::path::Path;

use eframe::egui::{self, Button};

use super::dialogs::{DiscAction, DiscDialogs};
use crate::error::Result;
use crate::media::lif::{Entry, File, FileType, Volume};
use crate::runner::media::{self, discs, programs};
use crate::ui::panes::PaneContext;

pub struct ListedFile<'a> {
    pub volume: &'a Volume,
    pub entry: Entry,
    /// The drive that the volume is in, if it is in one.
    pub unit: Option<usize>,
}

impl ListedFile<'_> {
    pub fn is_loadable(&self, cx: &PaneContext<'_>) -> bool {
        let types = cx.machine().loader().file_types();
        types.contains(&self.entry.file_type().unsecured())
    }

    pub fn describe(&self, cx: &PaneContext<'_>) -> String {
        let kind = match self.entry.file_type().unsecured() {
            FileType::BASIC => "A Series 80 BASIC program",
            FileType::BINARY_PROGRAM => "A Series 80 binary program",
            FileType::DATA => "A Series 80 data file",
            FileType::ASSEMBLER_SOURCE => "Source for HP's Assembler ROM",
            FileType::GRAPHICS => "A picture, for GLOAD",
            FileType::ASCII => "LIF ASCII text",
            FileType::HP75_BASIC => "An HP-75 BASIC program",
            FileType::HP75_LEX => "An HP-75 language extension",
            FileType::HP75_TEXT => "An HP-75 text file",
            _ => "A file of another machine or of an application",
        };
        format!("{kind}.{}", if self.is_loadable(cx) { " Double-click to load it." } else { "" })
    }

    /// A double click: loads a program, and shows anything else as text.
    pub fn open(&self, cx: &PaneContext<'_>, dialogs: &mut DiscDialogs) {
        if self.is_loadable(cx) { self.load(cx) } else { self.read(cx, dialogs) }
    }

    pub fn show_menu(&self, ui: &mut egui::Ui, cx: &PaneContext<'_>, dialogs: &mut DiscDialogs) {
        let name = self.entry.name();
        if ui.add_enabled(self.is_loadable(cx), Button::new("Load")).clicked() {
            self.load(cx);
        }
        if ui.button("Show as text").clicked() {
            self.read(cx, dialogs);
        }
        ui.separator();
        let mut export = |label: &str, ending: &str, bytes: &dyn Fn() -> Result<Vec<u8>>| {
            if ui.button(label).clicked()
                && let Some(bytes) = cx.report(bytes())
            {
                let name = name.replace(['/', '\\'], "_") + ending;
                dialogs.start(cx, DiscAction::Export { name, bytes });
            }
        };
        export("Export…", "", &|| Ok(self.file()?.contents));
        export("Export with LIF header…", ".lif", &|| Ok(self.file()?.with_header()));
        export("Export as text…", ".txt", &|| self.text().map(String::into_bytes));
        let Some(unit) = self.unit else { return };
        ui.separator();
        ui.menu_button("Purge", |ui| {
            if ui.button(format!("Purge {name} for good")).clicked() {
                cx.send_in_turn(move |session| {
                    discs::edit(session, unit, |volume| volume.remove(&name))
                });
            }
        });
    }

    fn file(&self) -> Result<File> {
        self.volume.file(&self.entry)
    }

    fn text(&self) -> Result<String> {
        self.volume.text_of(&self.entry)
    }

    fn read(&self, cx: &PaneContext<'_>, dialogs: &mut DiscDialogs) {
        if let Some(text) = cx.report(self.text()) {
            dialogs.show_text(self.entry.name(), &text);
        }
    }

    fn load(&self, cx: &PaneContext<'_>) {
        let (Some(file), unit) = (cx.report(self.file()), self.unit) else { return };
        cx.send_in_turn(move |session| {
            session.resume();
            match unit {
                Some(unit) => programs::load_from_disc(session, unit, &file),
                None => {
                    media::open_bytes(session, Path::new(&file.entry.name()), &file.with_header())
                }
            }
        });
    }
}
