//! The source pane: edits, assembles and loads a program, and follows the PC through it.

mod binding;
mod building;
mod document;
mod drafts;
mod editor;
mod files;
mod hover;
mod keywords;
#[cfg(test)]
mod tests;
mod toolbar;

use std::path::PathBuf;

use eframe::egui;
use serde::{Deserialize, Serialize};

use self::building::Check;
use self::document::{Document, Home};
use self::editor::Editor;
use self::files::Files;
pub use self::toolbar::example_buttons;
use super::{Group, Pane, PaneContext, PaneKind, Request};
use crate::asm::Place;
use crate::debug::sources::Build;
use crate::error::log_to_stderr;
use crate::media::stored_path;
use crate::ui::actions::Action;
use crate::ui::input::Router;

pub const KIND: PaneKind = PaneKind::new::<Source>("source", "Source", Group::Debugger)
    .about("Write a program in assembler, load it with one key, and step through its lines");

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum Shown {
    /// The current one of the user's documents, if there is any.
    #[default]
    Document,
    Firmware,
    Keywords,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Source {
    /// The files to open again in the next run.
    #[serde(with = "stored_path::many")]
    paths: Vec<PathBuf>,
    /// Whether a stop in the firmware leaves the user's text in view.
    ignores_firmware: bool,
    #[serde(skip)]
    files: Files,
    #[serde(skip)]
    firmware: Option<Document>,
    #[serde(skip)]
    shown: Shown,
    #[serde(skip)]
    editor: Editor,
    #[serde(skip)]
    check: Check,
    /// The view's count of stops when the PC was last followed.
    #[serde(skip)]
    followed: Option<u64>,
}

impl Pane for Source {
    fn show(&mut self, ui: &mut egui::Ui, cx: &mut PaneContext<'_>) {
        self.toolbar(ui, cx);
        match (self.shown, self.files.current(), &mut self.firmware) {
            (Shown::Keywords, ..) => keywords::show(ui, cx),
            (Shown::Firmware, _, Some(document)) => self.editor.show(ui, cx, document, None),
            (_, None, _) => self.invitation(ui, cx),
            (_, Some(_), _) => {
                Router::reserve_shortcut(cx.egui, Action::SaveSource);
                self.check.update(&self.files, cx);
                self.conflict_bar(ui, cx);
                self.problem_list(ui, cx);
                if let Some(document) = self.files.current_mut() {
                    self.editor.show(ui, cx, document, self.check.current());
                }
            }
        }
    }

    fn title(&self) -> Option<String> {
        self.files.unsaved().next().map(|_| "Source *".to_owned())
    }

    fn handle(&mut self, request: &Request, cx: &mut PaneContext<'_>) -> bool {
        self.files.start(&self.paths, cx);
        match request {
            Request::Open(path) if files::holds_source(path) => {
                _ = cx.report(self.files.open(path))
            }
            Request::OpenExample(path) => self.files.open_example(path),
            Request::Act(Action::NewSource) => self.files.create(),
            Request::Act(Action::SaveSource) => _ = self.files.save(cx),
            Request::Act(Action::Assemble) => self.assemble_and_load(cx),
            _ => return false,
        }
        self.shown = Shown::Document;
        true
    }

    fn background(&mut self, cx: &mut PaneContext<'_>) {
        self.files.start(&self.paths, cx);
        if self.files.attend(cx) {
            self.shown = Shown::Document;
        }
        self.paths = self.files.paths();
        self.drop_placed_marks(cx);
        self.follow_pc(cx);
    }

    fn takes_keys(&self) -> bool {
        self.shown == Shown::Document && self.files.current().is_some()
    }

    fn unsaved_work(&self) -> Option<String> {
        let names: Vec<_> = self.files.unsaved().map(Document::name).collect();
        (!names.is_empty()).then(|| names.join(", "))
    }

    fn save_work(&mut self, cx: &mut PaneContext<'_>) -> bool {
        // A question about a document is asked above its text.
        self.shown = Shown::Document;
        self.files.save_all(cx)
    }

    fn discard_work(&mut self) {
        self.files.discard_all();
    }

    fn keep_work(&mut self) {
        if let Err(error) = self.files.keep_drafts() {
            // There may be no further frame to show it in, nor a terminal.
            log_to_stderr(error);
        }
    }
}

impl Source {
    /// After each stop, shows the line that the PC is on.
    fn follow_pc(&mut self, cx: &mut PaneContext<'_>) {
        let (view, machine) = (cx.view, cx.machine());
        if view.running || self.followed.replace(view.stops).is_none_or(|stops| stops == view.stops)
        {
            self.followed.get_or_insert(view.stops);
            return;
        }
        let at_pc = |build: &Build| Some((build.clone(), build.place_at(machine.pc())?));
        if let Some((build, place)) = view.debugger.symbols.builds.programs(machine).find_map(at_pc)
        {
            self.files.open_built(&build.assembly.files[place.file]);
            self.shown = Shown::Document;
            self.editor.show_pc();
            if !view.last_stop.is_requested() {
                cx.request(Request::ShowPane(KIND.id));
            }
        } else if let Some((build, place)) = Build::of_firmware(machine).as_ref().and_then(at_pc)
            && (!self.ignores_firmware || self.shown == Shown::Firmware)
        {
            self.show_firmware(&build, place);
            self.editor.show_pc();
        }
    }

    fn show_firmware(&mut self, build: &Build, place: Place) {
        let file = &build.assembly.files[place.file];
        self.firmware = Some(Document::new(&file.path, Home::Firmware, &file.text));
        self.shown = Shown::Firmware;
    }
}
