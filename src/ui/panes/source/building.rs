//! Assembles the text while it is being edited, lists its problems, and loads it.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use eframe::egui::{self, Label, Panel, RichText, ScrollArea, Sense};

use super::Source;
use super::files::Files;
use crate::asm::{self, Assembly, Diagnostic, Place, Severity};
use crate::machine::MachineKind;
use crate::runner::media::source;
use crate::ui::actions::Action;
use crate::ui::panes::{PaneContext, Request};
use crate::ui::theme::Palette;

/// How long typing has to pause before the text is checked, in seconds.
const PAUSE: f64 = 0.4;
const MAX_PROBLEM_ROWS: usize = 3;

/// The last assembly of the current document, or of the source that includes it.
#[derive(Default)]
pub struct Check {
    assembly: Arc<Assembly>,
    machine: MachineKind,
    /// While the assembly is out of date: the text as last seen, and since when it has been so.
    typing: Option<(String, f64)>,
    /// The assembly that was last sent to the machine, until it is seen there.
    loading: Option<Arc<Assembly>>,
}

impl Check {
    /// `None` while it is out of date.
    pub fn current(&self) -> Option<&Assembly> {
        self.typing.is_none().then_some(&self.assembly)
    }

    pub fn update(&mut self, files: &Files, cx: &PaneContext<'_>) {
        let Some(document) = files.current() else { return };
        let checked = self.assembly.files.iter().find(|file| file.path == document.path);
        let now = cx.egui.input(|input| input.time);
        match (checked.filter(|_| self.machine == cx.machine().kind()), &self.typing) {
            (Some(file), _) if *file.text == *document.text() => self.typing = None,
            (Some(_), Some((text, since))) if text == document.text() && now - since >= PAUSE => {
                self.assemble(files, cx)
            }
            (Some(_), typing) => {
                if typing.as_ref().is_none_or(|(text, _)| text != document.text()) {
                    self.typing = Some((document.text().to_owned(), now));
                }
                cx.egui.request_repaint_after(Duration::from_secs_f64(PAUSE));
            }
            (None, _) => self.assemble(files, cx),
        }
    }

    fn assemble(&mut self, files: &Files, cx: &PaneContext<'_>) {
        let Some(document) = files.current() else { return };
        self.machine = cx.machine().kind();
        let assembly =
            asm::assemble(&self.root(&document.path, cx), files, self.machine.platform());
        let is_included = assembly.files.iter().any(|file| file.path == document.path);
        self.assembly = Arc::new(if is_included {
            assembly
        } else {
            asm::assemble(&document.path, files, self.machine.platform())
        });
        self.typing = None;
    }

    /// The source that was seen to include a file, or else the file itself.
    fn root(&self, path: &Path, cx: &PaneContext<'_>) -> PathBuf {
        let loaded =
            cx.view.debugger.symbols.builds.programs(cx.machine()).map(|build| &build.assembly);
        let includes =
            |assembly: &&Arc<Assembly>| assembly.files.iter().any(|file| file.path == path);
        loaded
            .chain([&self.assembly])
            .find(includes)
            .map_or(path, |assembly| &assembly.files[0].path)
            .to_owned()
    }
}

pub fn color_of(problem: &Diagnostic, colors: &Palette) -> egui::Color32 {
    if problem.severity == Severity::Error { colors.error } else { colors.warning }
}

impl Source {
    pub(super) fn assemble_and_load(&mut self, cx: &mut PaneContext<'_>) {
        if self.files.current().is_none() {
            return cx.notify("Open a source or an example first.");
        }
        self.check.assemble(&self.files, cx);
        let assembly = Arc::clone(&self.check.assembly);
        if let Some(first) =
            assembly.diagnostics().iter().find(|problem| problem.severity == Severity::Error)
        {
            cx.notifier
                .warn(format!("Nothing was loaded. Line {}: {}.", first.line, first.message));
            return self.go_to(first, cx);
        }
        let mut marks = Vec::new();
        for document in &self.files.documents {
            if let Some(file) = assembly.files.iter().position(|file| file.path == document.path) {
                marks.extend(document.marks.iter().map(|&line| Place { file, line }));
            }
        }
        self.check.loading = Some(Arc::clone(&assembly));
        cx.send_in_turn(move |session| {
            session.resume();
            source::load(session, &assembly, &marks)
        });
        cx.request(Request::Act(Action::FocusMachine));
    }

    /// The waiting breakpoints have become real ones once their build is in the machine.
    pub(super) fn drop_placed_marks(&mut self, cx: &PaneContext<'_>) {
        let mut builds = cx.view.debugger.symbols.builds.programs(cx.machine());
        let is_in = |sent: &mut Arc<Assembly>| builds.any(|it| Arc::ptr_eq(&it.assembly, sent));
        let Some(assembly) = self.check.loading.take_if(is_in) else { return };
        for document in &mut self.files.documents {
            if assembly.files.iter().any(|file| file.path == document.path) {
                document.marks.clear();
            }
        }
    }

    pub(super) fn problem_list(&mut self, ui: &mut egui::Ui, cx: &mut PaneContext<'_>) {
        let assembly = Arc::clone(&self.check.assembly);
        let problems = assembly.diagnostics();
        let row_height = ui.text_style_height(&egui::TextStyle::Body);
        let rows = problems.len().clamp(1, MAX_PROBLEM_ROWS) as f32;
        let height = rows * (row_height + ui.spacing().item_spacing.y) + 6.0;
        Panel::bottom("source problems").exact_size(height).resizable(false).show(ui, |ui| {
            if problems.is_empty() {
                let size: usize = assembly.images.iter().map(|image| image.bytes.len()).sum();
                ui.weak(format!("No errors. {size} bytes."));
                return;
            }
            ScrollArea::vertical().min_scrolled_height(0.0).auto_shrink(false).show_rows(
                ui,
                row_height,
                problems.len(),
                |ui, range| {
                    for problem in &problems[range] {
                        let Diagnostic { file, line, message, hint, .. } = problem;
                        let name = file.file_name().unwrap_or_default().display();
                        let text = RichText::new(format!("{name}:{line}: {message}; {hint}"))
                            .color(color_of(problem, cx.colors));
                        if ui
                            .add(
                                Label::new(text).truncate().selectable(false).sense(Sense::click()),
                            )
                            .clicked()
                        {
                            self.go_to(problem, cx);
                        }
                    }
                },
            );
        });
    }

    fn go_to(&mut self, problem: &Diagnostic, cx: &PaneContext<'_>) {
        if self.files.select(&problem.file) || cx.report(self.files.open(&problem.file)).is_some() {
            self.editor.put_cursor(problem.line, problem.column);
        }
    }
}
