//! Reading and writing host files without surprises.

use std::cell::RefCell;
use std::fs::{self, File, TryLockError};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crate::error::{Context, Result, bail};

/// How long a folder's lock is waited for. Its holder may be stopped, or be our own caller.
const LOCK_PATIENCE: Duration = Duration::from_secs(20);
const LOCK_RETRY: Duration = Duration::from_millis(2);

thread_local! {
    /// Asking again for one of these would wait for ourselves.
    static LOCKED_FOLDERS: RefCell<Vec<PathBuf>> = const { RefCell::new(Vec::new()) };
}

/// Reads a file of at most `limit` bytes.
pub fn read(path: &Path, limit: usize) -> Result<Vec<u8>> {
    File::open(path)
        .map_err(crate::Error::new)
        .and_then(|file| read_from(file, limit))
        .context(path.display())
}

/// Reads a stream of at most `limit` bytes, such as a member of a zip file.
pub fn read_from(source: impl Read, limit: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(crate::Error::new)?;
    if bytes.len() > limit {
        bail!("larger than the {limit} bytes that a file of this kind may have");
    }
    Ok(bytes)
}

/// Writes beside `path` and then renames, so that a crash leaves the old file or the new one.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    replace(path, bytes).context(format_args!("cannot write {}", path.display()))
}

/// Like [`write`], for the program's own files, whose folder may not exist yet.
pub fn write_with_folder(path: &Path, bytes: &[u8]) -> Result<()> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder).context(format_args!("cannot make {}", folder.display()))?;
    }
    write(path, bytes)
}

fn replace(path: &Path, bytes: &[u8]) -> std::io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe, such as /dev/stdout, cannot be renamed over.
        return fs::write(path, bytes);
    }
    if existing.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(std::io::Error::other("the file is read-only"));
    }
    // Renaming over a symbolic link would cut it off from its target.
    let target = resolved(path)?;
    let folder = target.parent().unwrap_or(&target);
    let mut draft = tempfile::Builder::new()
        .prefix(".capricorn")
        .make_in(folder, |name| File::create_new(name))?;
    draft.write_all(bytes)?;
    if let Some(old) = existing {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(target)?;
    Ok(())
}

fn resolved(path: &Path) -> std::io::Result<PathBuf> {
    fs::canonicalize(path).or_else(|_| std::path::absolute(path))
}

/// Runs `work` while no other Capricorn runs such work in the folder of `path`, or at once where
/// folders cannot be locked. The file itself cannot bear the lock, as [`write`] replaces it.
/// Calls may be nested.
pub fn locked<T>(path: &Path, work: impl FnOnce() -> T) -> T {
    let _lock = FolderLock::around(path);
    work()
}

struct FolderLock {
    _claim: Claim,
}

impl FolderLock {
    fn around(path: &Path) -> Option<Self> {
        let folder = resolved(path).ok()?.parent()?.canonicalize().ok()?;
        if LOCKED_FOLDERS.with_borrow(|held| held.contains(&folder)) {
            return None;
        }
        let (file, start) = (File::open(&folder).ok()?, Instant::now());
        while let Err(refusal) = file.try_lock() {
            if !matches!(refusal, TryLockError::WouldBlock) || start.elapsed() > LOCK_PATIENCE {
                return None;
            }
            std::thread::sleep(LOCK_RETRY);
        }
        LOCKED_FOLDERS.with_borrow_mut(|held| held.push(folder));
        Some(Self { _claim: Claim(Some(file)) })
    }
}

impl Drop for FolderLock {
    fn drop(&mut self) {
        LOCKED_FOLDERS.with_borrow_mut(Vec::pop);
    }
}

/// The sole right to one of the program's own files. It ends when it is dropped or the process dies.
#[derive(Debug)]
pub struct Claim(Option<File>);

impl Drop for Claim {
    fn drop(&mut self) {
        // Closing is not enough while a child process that is just starting shares the handle.
        if let Some(file) = &self.0 {
            file.unlock().ok();
        }
    }
}

/// Claims `path` through `<path>.lock`. `None` only if someone else holds it: where nothing can be
/// locked, as in a read-only folder, everyone gets a claim.
pub fn try_claim(path: &Path) -> Option<Claim> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder).ok();
    }
    let name = path.with_added_extension("lock");
    let opened = File::options().write(true).create(true).truncate(false).open(&name);
    let Ok(file) = opened.or_else(|_| File::open(&name)) else { return Some(Claim(None)) };
    match file.try_lock() {
        Ok(()) => Some(Claim(Some(file))),
        Err(TryLockError::WouldBlock) => None,
        Err(TryLockError::Error(_)) => Some(Claim(None)),
    }
}
