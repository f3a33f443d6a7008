//! `load FILE`, and files dropped on the window: each is told by its content.

use std::path::Path;

use super::{discs, programs, source, tapes};
use crate::asm;
use crate::error::{Context, Result, bail};
use crate::machine::ports::{Entry, FileKind};
use crate::media::{files, text};
use crate::runner::paste::{self, Text};
use crate::runner::{Session, replace, state};

/// The largest file of any kind that can be opened, in bytes.
const SIZE_LIMIT: usize = 64 << 20;

pub fn open(session: &mut Session, path: &Path) -> Result<()> {
    let bytes = files::read(path, SIZE_LIMIT)?;
    if session.machine().drives().is_some() && discs::is_image(&bytes) {
        return discs::insert(session, 0, path);
    }
    if asm::is_source(path, &bytes) {
        return source::open(session, path);
    }
    open_bytes(session, path, &bytes).context(path.display())
}

/// Opens `bytes` as if they had been read from `path`.
pub fn open_bytes(session: &mut Session, path: &Path, bytes: &[u8]) -> Result<()> {
    if state::is_state(bytes) {
        return replace::load_state(session, bytes);
    }
    if bytes.is_empty() {
        bail!("the file is empty");
    }
    match session.machine().loader().classify(path, bytes)? {
        FileKind::Program => programs::load(session, path, bytes),
        FileKind::Tape => tapes::load(session, bytes),
        FileKind::Listing { name, text } => {
            check_text(session, &text)?;
            let replaces = !session.is_scripted
                || session.machine().basic().is_some_and(|basic| basic.loads_afresh());
            let (origin, new_program) = (&path.display().to_string(), replaces.then_some(&*name));
            paste::from_file(
                session,
                &Text { origin, text: &text, entry: Entry::Loaded, new_program },
            )
        }
    }
}

/// `paste FILE`.
pub fn type_file(session: &mut Session, path: &Path) -> Result<()> {
    let (origin, text) = (&path.display().to_string(), &text::read(path)?);
    check_text(session, text).context(origin)?;
    paste::from_file(session, &Text { origin, text, entry: Entry::Typed, new_program: None })
}

fn check_text(session: &Session, text: &str) -> Result<()> {
    if text.chars().any(|character| character.is_control() && !character.is_whitespace()) {
        let kind = session.machine().kind();
        bail!("this is not text, nor another kind of file that the {kind} can open");
    }
    if text.trim().is_empty() {
        bail!("the file is empty");
    }
    Ok(())
}
