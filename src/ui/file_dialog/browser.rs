//! The file dialog for desktops that have none.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::task::Poll;

use eframe::egui::{self, Button, ScrollArea, TextEdit, Ui};

use super::Purpose;
use crate::ui::widgets;

const MAX_ENTRIES: usize = 2000;

pub struct Browser {
    title: String,
    purpose: Purpose,
    path: String,
    listed: Option<PathBuf>,
    /// The names in `listed`, folders first and ending in a separator.
    entries: Vec<String>,
}

impl Browser {
    pub fn new(title: &str, purpose: Purpose) -> Self {
        let mut browser = Self {
            title: title.into(),
            purpose,
            path: String::new(),
            listed: None,
            entries: Vec::new(),
        };
        browser.enter(&std::env::current_dir().unwrap_or_default());
        browser
    }

    pub fn show(&mut self, ctx: &egui::Context) -> Poll<Option<PathBuf>> {
        match widgets::modal(ctx, &self.title.clone(), 560.0, |ui| self.contents(ui)) {
            None => Poll::Ready(None),
            Some(true) => Poll::Ready(Some(self.path.clone().into())),
            Some(false) => Poll::Pending,
        }
    }

    /// Returns whether the path was accepted.
    fn contents(&mut self, ui: &mut Ui) -> bool {
        let label = widgets::heading(ui, "Path");
        let field = TextEdit::singleline(&mut self.path).desired_width(f32::INFINITY);
        let field = ui.add(field).labelled_by(label.id);
        let entered = field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
        if ui.memory(|memory| memory.focused().is_none()) {
            field.request_focus();
        }
        self.listing(ui);

        let path = Path::new(&self.path);
        let (verb, usable) = match self.purpose {
            Purpose::Open => ("Open", path.is_file()),
            Purpose::Folder => ("Choose", path.is_dir()),
            Purpose::Save { .. } if path.is_file() => ("Replace", true),
            Purpose::Save { .. } => ("Save", !path.is_dir() && !self.path.is_empty()),
        };
        widgets::button_row(ui, |ui| {
            let clicked =
                ui.add_enabled_ui(usable, |ui| widgets::primary_button(ui, verb).clicked());
            if ui.button("Cancel").clicked() {
                ui.close();
            }
            // Replacing a file takes a click on the button that says so.
            clicked.inner || (entered && usable && verb != "Replace")
        })
    }

    fn listing(&mut self, ui: &mut Ui) {
        let typed = Path::new(&self.path);
        let folder =
            if typed.is_dir() { typed } else { typed.parent().unwrap_or(typed) }.to_owned();
        if self.listed.as_ref() != Some(&folder) {
            self.entries = list(&folder);
            self.listed = Some(folder.clone());
        }
        let mut clicked = None;
        let rows = ScrollArea::vertical().auto_shrink(false).max_height(260.0);
        let row_height = ui.spacing().interact_size.y;
        rows.show_rows(ui, row_height, self.entries.len(), |ui, range| {
            for name in &self.entries[range] {
                if ui.add(Button::selectable(false, name).truncate()).clicked() {
                    clicked = Some(folder.join(name));
                }
            }
        });
        match clicked {
            Some(path) if path.is_dir() => self.enter(&path.canonicalize().unwrap_or(path)),
            Some(path) => self.path = path.display().to_string(),
            None => {}
        }
    }

    fn enter(&mut self, folder: &Path) {
        let name = if let Purpose::Save { name } = &self.purpose { name } else { "" };
        self.path = folder.join(name).display().to_string();
    }
}

fn list(folder: &Path) -> Vec<String> {
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten().take(MAX_ENTRIES);
    let mut found: Vec<(bool, String)> = entries
        .map(|entry| (!entry.path().is_dir(), entry.file_name().to_string_lossy().into_owned()))
        .filter(|(_, name)| !name.starts_with('.'))
        .chain([(false, "..".into())])
        .collect();
    found.sort();
    let marked = |(is_file, name)| if is_file { name } else { format!("{name}{MAIN_SEPARATOR}") };
    found.into_iter().map(marked).collect()
}
