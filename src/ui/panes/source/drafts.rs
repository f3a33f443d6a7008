//! Keeps unsaved texts on disc, so that they survive a crash.
//!
//! Each window claims a file of its own: `drafts.ron`, `drafts-2.ron` and so on.

use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::document::{Document, Home};
use crate::error::{Context, Error, Result};
use crate::media::files::{self, Claim};
use crate::media::stored::{self, Format};
use crate::media::stored_path;

#[derive(Default, PartialEq, Serialize, Deserialize)]
struct Stored {
    version: u32,
    drafts: Vec<Draft>,
}

impl Format for Stored {
    const VERSION: u32 = 2;
    /// Whatever the editor held has to come back.
    const SIZE_LIMIT: usize = usize::MAX;
}

#[derive(PartialEq, Serialize, Deserialize)]
struct Draft {
    #[serde(with = "stored_path::one")]
    path: PathBuf,
    /// See [`Document::basis`]. Version 1 lacks it.
    #[serde(default)]
    basis: Option<String>,
    text: String,
}

/// A drafts file that no other window will touch.
struct Claimed {
    path: PathBuf,
    _claim: Claim,
}

pub struct Drafts {
    own: Claimed,
    /// The files of windows that have ended. They stay until their drafts are in `own`.
    inherited: Vec<Claimed>,
    /// What `own` holds, once it has been written.
    kept: Option<Stored>,
}

impl Drafts {
    /// Also gives the documents that windows left unsaved when they ended, and any faults.
    pub fn recover(data_folder: &Path) -> (Self, Vec<Document>, Vec<Error>) {
        let claim = |number| {
            let path = data_folder.join(file_name(number));
            files::try_claim(&path).map(|_claim| Claimed { path, _claim })
        };
        let (mut documents, mut faults, mut inherited) = (Vec::new(), Vec::new(), Vec::new());
        for file in numbers_in(data_folder).into_iter().filter_map(claim) {
            let (Stored { version, drafts }, fault) = stored::read_or_default(&file.path);
            for draft in drafts {
                add(&mut documents, draft, (version < 2).then_some(&file.path));
            }
            match fault {
                Some(fault) => faults.push(fault),
                None => inherited.push(file),
            }
        }
        let unused = || (1..).filter_map(claim).find(|file| !file.path.exists());
        let own = (!inherited.is_empty()).then(|| inherited.remove(0)).or_else(unused);
        let own = own.expect("there are more numbers than windows");
        (Self { own, inherited, kept: None }, documents, faults)
    }

    pub fn keep(&mut self, documents: &[Document]) -> Result<()> {
        let changed = documents.iter().filter(|document| document.is_changed());
        let draft = |document: &Document| Draft {
            path: document.path.clone(),
            basis: document.basis(),
            text: document.text().to_owned(),
        };
        let stored = Stored { version: Stored::VERSION, drafts: changed.map(draft).collect() };
        if self.kept.as_ref() == Some(&stored) {
            return Ok(());
        }
        if stored.drafts.is_empty() {
            remove(&self.own.path)?;
        } else {
            files::write_with_folder(&self.own.path, stored::to_text(&stored)?.as_bytes())?;
        }
        self.inherited.iter().try_for_each(|file| remove(&file.path))?;
        self.inherited.clear();
        self.kept = Some(stored);
        Ok(())
    }
}

fn file_name(number: u32) -> String {
    if number == 1 { "drafts.ron".to_owned() } else { format!("drafts-{number}.ron") }
}

/// The numbers of the drafts files in a folder, in order.
fn numbers_in(folder: &Path) -> Vec<u32> {
    let number = |entry: fs::DirEntry| {
        let name = entry.file_name().into_string().ok()?;
        let number =
            name.trim_matches(|letter: char| !letter.is_ascii_digit()).parse().unwrap_or(1);
        (name == file_name(number)).then_some(number)
    };
    let mut numbers: Vec<_> =
        folder.read_dir().into_iter().flatten().flatten().filter_map(number).collect();
    numbers.sort_unstable();
    numbers
}

fn remove(path: &Path) -> Result<()> {
    if !path.exists() {
        return Ok(());
    }
    fs::remove_file(path).context(format_args!("cannot remove {}", path.display()))
}

/// `version_1` is the drafts file, if its age is all that tells what the draft was based on.
fn add(documents: &mut Vec<Document>, draft: Draft, version_1: Option<&PathBuf>) {
    let Draft { mut path, basis, text } = draft;
    if let Some(rival) = documents.iter().find(|document| document.path == path) {
        if rival.text() == text {
            return;
        }
        path = spare_name(&path, documents);
    }
    let opened = path.is_absolute().then(|| Document::open(&path).ok()).flatten();
    let mut document = opened.unwrap_or_else(|| Document::new(path, Home::None, ""));
    let written = |path: &Path| path.metadata().and_then(|file| file.modified()).ok();
    let is_based_on_file = match version_1 {
        Some(drafts) => written(&document.path) < written(drafts),
        None => basis == document.basis(),
    };
    document.set_text(text);
    document.is_in_conflict = document.has_file() && document.is_changed() && !is_based_on_file;
    // A draft that has been saved since must not take the name from one that has not.
    if document.is_changed() {
        documents.push(document);
    }
}

/// A name for a second window's draft of the same file.
fn spare_name(path: &Path, documents: &[Document]) -> PathBuf {
    let numbered = |number: u32| {
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{number}"));
        path.with_file_name(name).with_added_extension(path.extension().unwrap_or_default())
    };
    let is_free =
        |name: &PathBuf| !name.exists() && documents.iter().all(|document| document.path != *name);
    (2..).map(numbered).find(is_free).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use std::time::{Duration, SystemTime};

    use super::*;

    fn edited(path: &Path, text: &str) -> Document {
        let mut document =
            Document::open(path).unwrap_or_else(|_| Document::new(path, Home::None, ""));
        document.set_text(text.to_owned());
        document
    }

    /// What a window finds that starts, keeps its drafts and is killed.
    fn recovered(folder: &Path) -> Vec<Document> {
        let (mut drafts, documents, faults) = Drafts::recover(folder);
        assert_eq!(faults, []);
        drafts.keep(&documents).unwrap();
        documents
    }

    #[test]
    fn drafts_of_format_1_are_recovered() {
        let folder = tempfile::tempdir().unwrap();
        let sample = include_str!("../../../../tests/fixtures/drafts-v1.ron");
        fs::write(folder.path().join("drafts.ron"), sample).unwrap();
        let documents = recovered(folder.path());
        assert_eq!((documents[0].text().trim(), documents[0].is_changed()), ("RTN", true));
    }

    #[test]
    fn a_draft_of_format_1_is_in_question_if_its_file_is_newer() {
        let (now, hour) = (SystemTime::now(), Duration::from_secs(3600));
        for (written, is_in_conflict) in [(now - hour, false), (now + hour, true)] {
            let folder = tempfile::tempdir().unwrap();
            let path = folder.path().join("a.asm");
            fs::File::create(&path).unwrap().set_modified(written).unwrap();
            let drafts = format!("(version: 1, drafts: [(path: {path:?}, text: \"mine\")])");
            fs::write(folder.path().join("drafts.ron"), drafts).unwrap();
            for _start in 0..2 {
                assert_eq!(recovered(folder.path())[0].is_in_conflict, is_in_conflict);
            }
        }
    }

    #[test]
    fn a_draft_is_in_question_from_when_its_file_changes_until_the_user_answers() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.asm");
        fs::write(&path, "old").unwrap();
        Drafts::recover(folder.path()).0.keep(&[edited(&path, "mine")]).unwrap();
        fs::write(&path, "old").unwrap();
        assert!(!recovered(folder.path())[0].is_in_conflict);
        fs::write(&path, "new").unwrap();
        for _start in 0..2 {
            assert!(recovered(folder.path())[0].is_in_conflict);
        }
    }

    #[test]
    fn each_window_has_its_own_drafts_and_a_start_takes_all_that_were_left() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.asm");
        fs::write(&path, "old").unwrap();
        let [first, _alive, third] = ["one", "two", "three"].map(|text| {
            let (mut drafts, documents, _) = Drafts::recover(folder.path());
            assert!(documents.is_empty());
            drafts.keep(&[edited(&path, text)]).unwrap();
            drafts
        });
        drop((first, third));
        // This start ends before it has written anything.
        drop(Drafts::recover(folder.path()));
        for _start in 0..2 {
            let documents = recovered(folder.path());
            let found: Vec<_> = documents.iter().map(|one| (one.name(), one.text())).collect();
            assert_eq!(found, [("a.asm".into(), "one"), ("a-2.asm".into(), "three")]);
        }
        assert_eq!(numbers_in(folder.path()), [1, 2]);
    }

    #[test]
    fn a_draft_larger_than_other_stored_files_comes_back() {
        let folder = tempfile::tempdir().unwrap();
        let text = format!("! {}\n", "x".repeat(1000)).repeat(4300);
        Drafts::recover(folder.path()).0.keep(&[edited("new1.asm".as_ref(), &text)]).unwrap();
        assert!(Drafts::recover(folder.path()).1[0].text() == text);
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn a_path_need_not_be_utf8() {
        use std::os::unix::ffi::OsStrExt;
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join(std::ffi::OsStr::from_bytes(b"gr\xf6\xdfe.asm"));
        Drafts::recover(folder.path()).0.keep(&[edited(&path, "mine")]).unwrap();
        assert_eq!(recovered(folder.path())[0].path, path);
    }
}
