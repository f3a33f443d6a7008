//! The open documents: opening, saving and closing them without losing any text.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::document::{Document, Home};
use super::drafts::Drafts;
use crate::asm::examples::Example;
use crate::asm::{self, HostFiles, SourceFile, Sources};
use crate::error::{Context, Result, bail};
use crate::media::{self, text};
use crate::ui::dialogs::simple::{self, Answer, Unsaved};
use crate::ui::file_dialog::FileDialog;
use crate::ui::panes::PaneContext;

/// How often files are looked at and drafts are kept.
const INTERVAL: Duration = Duration::from_millis(700);

#[derive(Default)]
pub struct Files {
    pub documents: Vec<Document>,
    pub index: usize,
    /// `None` until the first frame.
    drafts: Option<Drafts>,
    /// So that a lasting failure is reported once.
    drafts_have_failed: bool,
    attended: Option<Instant>,
    open_dialog: FileDialog,
    save_dialog: FileDialog,
    /// The document that the save dialog is for.
    saving: PathBuf,
    is_closing: bool,
}

pub fn holds_source(path: &Path) -> bool {
    media::files::read(path, text::SIZE_LIMIT).is_ok_and(|bytes| asm::is_source(path, &bytes))
}

/// The assembler gets what is in the editor, saved or not.
impl Sources for Files {
    fn read(&self, path: &Path) -> Result<String> {
        match self.position(path) {
            Some(index) => Ok(self.documents[index].text().to_owned()),
            None => HostFiles.read(path),
        }
    }
}

impl Files {
    pub fn current(&self) -> Option<&Document> {
        self.documents.get(self.index)
    }

    pub fn current_mut(&mut self) -> Option<&mut Document> {
        self.documents.get_mut(self.index)
    }

    pub fn unsaved(&self) -> impl Iterator<Item = &Document> {
        self.documents.iter().filter(|document| document.is_changed())
    }

    pub fn paths(&self) -> Vec<PathBuf> {
        self.documents
            .iter()
            .filter(|document| document.has_file())
            .map(|document| document.path.clone())
            .collect()
    }

    /// The first time, opens the last run's files and recovers its unsaved texts.
    pub fn start(&mut self, paths: &[PathBuf], cx: &PaneContext<'_>) {
        if self.drafts.is_some() {
            return;
        }
        let (drafts, recovered, faults) = Drafts::recover(&cx.places.data);
        faults.into_iter().for_each(|fault| cx.notifier.warn(fault));
        (self.drafts, self.documents) = (Some(drafts), recovered);
        for document in self.unsaved() {
            cx.notify(format!(
                "The unsaved text of {} is back in the Source pane.",
                document.name()
            ));
        }
        // A file that has gone since is not worth a message.
        paths.iter().for_each(|path| drop(self.open(path)));
        self.index = 0;
    }

    pub fn open(&mut self, path: &Path) -> Result<()> {
        let path = std::path::absolute(path).context(path.display())?;
        if !self.select(&path) {
            self.add(Document::open(&path)?);
        }
        Ok(())
    }

    /// Shows a file of a loaded program, even if it is on no disc.
    pub fn open_built(&mut self, file: &SourceFile) {
        if !self.select(&file.path) && self.open(&file.path).is_err() {
            self.add(Document::new(&file.path, Home::None, &file.text));
        }
    }

    pub fn open_example(&mut self, path: &str) {
        if let Some(example) =
            Example::at(path).filter(|example| !self.select(example.name().as_ref()))
        {
            self.add(Document::new(example.name(), Home::None, example.text));
        }
    }

    pub fn create(&mut self) {
        let mut names = (1..).map(|number| PathBuf::from(format!("new{number}.asm")));
        let name = names.find(|name| self.position(name).is_none()).unwrap_or_default();
        self.add(Document::new(name, Home::None, ""));
    }

    pub fn ask_to_open(&mut self, cx: &PaneContext<'_>) {
        self.open_dialog.open(cx.egui, "Open a source", &[]);
    }

    pub fn ask_to_save(&mut self, cx: &PaneContext<'_>) {
        if let Some(document) = self.documents.get(self.index) {
            self.saving = document.path.clone();
            let name = Path::new(&document.name()).with_extension("asm");
            self.save_dialog.save(cx.egui, "Save the source", &name.to_string_lossy());
        }
    }

    /// Whether the current document is saved now. One without a file has to wait for a dialog.
    pub fn save(&mut self, cx: &PaneContext<'_>) -> bool {
        match self.current_mut() {
            Some(document) if document.has_file() => {
                let is_saved = cx.report(document.save_as(&document.path.clone())).is_some();
                // A draft that outlived the save would come back as a rival of the file.
                self.tend_files(cx);
                is_saved
            }
            _ => {
                self.ask_to_save(cx);
                false
            }
        }
    }

    pub fn save_all(&mut self, cx: &PaneContext<'_>) -> bool {
        while let Some(index) = self.documents.iter().position(Document::is_changed) {
            self.index = index;
            if !self.save(cx) {
                return false;
            }
        }
        cx.report(self.keep_drafts());
        true
    }

    pub fn discard_all(&mut self) {
        self.documents.iter_mut().for_each(Document::revert);
        // At worst the text is offered once more at the next start.
        self.keep_drafts().ok();
    }

    /// Closes the current document, after asking if it has unsaved changes.
    pub fn close(&mut self) {
        self.is_closing = true;
    }

    /// Does what has to be done each frame. True if it has opened a document.
    pub fn attend(&mut self, cx: &PaneContext<'_>) -> bool {
        if self.attended.is_none_or(|time| time.elapsed() >= INTERVAL) {
            self.tend_files(cx);
        }
        if self.documents.iter().any(|document| document.has_file() || document.is_changed()) {
            cx.egui.request_repaint_after(INTERVAL);
        }
        if self.is_closing {
            self.finish_closing(cx);
        }
        if let Some(path) = self.save_dialog.chosen() {
            cx.report(self.save_chosen(&path));
        }
        self.open_dialog.chosen().is_some_and(|path| cx.report(self.open(&path)).is_some())
    }

    /// Takes up other programs' changes, and keeps the drafts.
    pub fn tend_files(&mut self, cx: &PaneContext<'_>) {
        self.attended = Some(Instant::now());
        self.documents.iter_mut().for_each(Document::follow_file);
        let kept = self.keep_drafts();
        if !std::mem::replace(&mut self.drafts_have_failed, kept.is_err()) {
            cx.report(kept);
        }
    }

    fn save_chosen(&mut self, path: &Path) -> Result<()> {
        let Some(index) = self.position(&self.saving) else { return Ok(()) };
        if self.position(path).is_some_and(|other| other != index) {
            bail!("{} is open too; close it first", path.display());
        }
        self.documents[index].save_as(path)
    }

    fn finish_closing(&mut self, cx: &PaneContext<'_>) {
        let changed = self.current().filter(|document| document.is_changed());
        let answer = changed.map(|document| {
            simple::unsaved_work(cx.egui, "Save before closing?", &[document.name()])
        });
        let may_close = match answer {
            Some(Answer::Pending) => return,
            Some(Answer::Chose(Unsaved::Save)) => self.save(cx),
            None | Some(Answer::Chose(Unsaved::Discard)) => true,
            Some(Answer::Chose(Unsaved::Cancel) | Answer::Dismissed) => false,
        };
        self.is_closing = false;
        if may_close && self.index < self.documents.len() {
            self.documents.remove(self.index);
            self.index = self.index.saturating_sub(1);
            cx.report(self.keep_drafts());
        }
    }

    pub fn keep_drafts(&mut self) -> Result<()> {
        self.drafts.as_mut().map_or(Ok(()), |drafts| drafts.keep(&self.documents))
    }

    fn position(&self, path: &Path) -> Option<usize> {
        self.documents.iter().position(|document| document.path == path)
    }

    pub fn select(&mut self, path: &Path) -> bool {
        self.position(path).map(|index| self.index = index).is_some()
    }

    fn add(&mut self, document: Document) {
        self.documents.push(document);
        self.index = self.documents.len() - 1;
    }
}
