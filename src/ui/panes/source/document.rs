//! A text being edited, and its file.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::asm::{HostFiles, Sources};
use crate::debug::sources::LineMap;
use crate::error::{Context, Result, bail};
use crate::media::dumps::sha256_of;
use crate::media::{files, text};

/// What shows that a file was written: its time and length.
type Stamp = Option<(SystemTime, u64)>;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Home {
    File {
        stamp: Stamp,
        uses_crlf: bool,
    },
    /// A new text, an example, or the text of one of HP's own source files.
    None,
    Firmware,
}

pub struct Document {
    /// Without a file, only a name.
    pub path: PathBuf,
    pub home: Home,
    text: String,
    /// The text as it was opened or last saved.
    saved: String,
    /// Whether the file has changed while there were unsaved changes here.
    pub is_in_conflict: bool,
    /// Lines whose breakpoints wait for the next build.
    pub marks: BTreeSet<u32>,
}

impl Document {
    pub fn new(path: impl Into<PathBuf>, home: Home, text: &str) -> Self {
        let (text, saved) = (text.to_owned(), text.to_owned());
        Self { path: path.into(), home, text, saved, is_in_conflict: false, marks: BTreeSet::new() }
    }

    pub fn open(path: &Path) -> Result<Self> {
        let stamp = stamp(path);
        let source = HostFiles.read(path)?;
        let stored = files::read(path, text::SIZE_LIMIT)?;
        // Saving text over a file in HP's own form would spoil it for the machine.
        let is_text = text::decode(&stored) == source;
        let home = if is_text {
            Home::File { stamp, uses_crlf: stored.contains(&b'\r') }
        } else {
            Home::None
        };
        Ok(Self::new(path, home, &source))
    }

    pub fn name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// The name, with a star if there are unsaved changes.
    pub fn title(&self) -> String {
        self.name() + if self.is_changed() { " *" } else { "" }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn has_file(&self) -> bool {
        matches!(self.home, Home::File { .. })
    }

    pub fn is_changed(&self) -> bool {
        self.text != self.saved
    }

    /// Names the text of the file that the changes were made to. `None` while that is in question.
    pub fn basis(&self) -> Option<String> {
        (!self.is_in_conflict).then(|| sha256_of(self.saved.as_bytes()))
    }

    /// The waiting breakpoints follow their lines.
    pub fn set_text(&mut self, text: String) {
        if !self.marks.is_empty() {
            let map = LineMap::between(&self.text, &text);
            self.marks = self.marks.iter().filter_map(|&line| map.forward(line)).collect();
        }
        self.text = text;
    }

    /// Refuses to write over changes that another program has made to the document's own file,
    /// until the user has chosen between the two texts.
    pub fn save_as(&mut self, path: &Path) -> Result<()> {
        if self.has_file() && files::is_same_file(path, &self.path) && path.exists() {
            // The stamp can miss a change, so the text itself is compared.
            self.read_again().context("Not saved, as the file may have changed; try Save as")?;
            if self.is_in_conflict || !self.has_file() {
                bail!(
                    "Not saved: another program has changed {}. Choose which text to keep.",
                    self.name()
                );
            }
        }
        let uses_crlf = matches!(self.home, Home::File { uses_crlf: true, .. });
        let stored = if uses_crlf { self.text.replace('\n', "\r\n") } else { self.text.clone() };
        files::write(path, stored.as_bytes())?;
        self.path = path.to_owned();
        self.home = Home::File { stamp: stamp(path), uses_crlf };
        self.saved = self.text.clone();
        self.is_in_conflict = false;
        Ok(())
    }

    /// Takes over what another program wrote to the file, unless that would lose changes.
    pub fn follow_file(&mut self) {
        let Home::File { stamp: known, .. } = self.home else { return };
        if stamp(&self.path) != known {
            // An editor that saves by renaming leaves no file for a moment.
            self.read_again().ok();
        }
    }

    fn read_again(&mut self) -> Result<()> {
        let newer = Self::open(&self.path)?;
        if !self.is_changed() {
            self.set_text(newer.text);
        } else if newer.saved != self.saved {
            self.is_in_conflict = true;
        }
        (self.home, self.saved) = (newer.home, newer.saved);
        self.is_in_conflict &= self.is_changed();
        Ok(())
    }

    /// Gives up the unsaved changes.
    pub fn revert(&mut self) {
        self.set_text(self.saved.clone());
        self.is_in_conflict = false;
    }
}

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}
