//! Reading and writing host files without surprises.

use std::cell::RefCell;
use std::fs::{self, File, TryLockError};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crate::error::{Context, Error, Result, bail};

/// How long a folder's lock is waited for. Its holder may be stopped, or be our own caller.
const LOCK_TIMEOUT: Duration = Duration::from_secs(20);
const LOCK_RETRY: Duration = Duration::from_millis(2);

thread_local! {
    /// Asking again for one of these would wait for ourselves.
    static LOCKED_FOLDERS: RefCell<Vec<PathBuf>> = const { RefCell::new(Vec::new()) };
}

/// Reads a file of at most `limit` bytes.
pub fn read(path: &Path, limit: usize) -> Result<Vec<u8>> {
    File::open(path)
        .map_err(Error::new)
        .and_then(|file| read_from(file, limit))
        .context(path.display())
}

/// Reads a stream of at most `limit` bytes, such as a member of a zip file.
pub fn read_from(source: impl Read, limit: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take((limit as u64).saturating_add(1)).read_to_end(&mut bytes).map_err(Error::new)?;
    if bytes.len() > limit {
        bail!("larger than the {limit} bytes that a file of this kind may have");
    }
    Ok(bytes)
}

/// Writes beside `path` and then renames, so that a crash leaves the old file or the new one.
/// A stream such as `/dev/stdout` is added to instead, even if it leads to a file.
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
    #[cfg(unix)]
    if let Some(stream) = super::descriptor::open_for_writing(path) {
        return stream?.write_all(bytes);
    }
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe cannot be renamed over.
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

/// The path without links and detours. The file need not exist.
fn resolved(path: &Path) -> std::io::Result<PathBuf> {
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let in_real_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    Ok(in_real_folder().unwrap_or(path))
}

/// Whether [`write`] would add to what `path` holds.
pub fn is_stream(path: &Path) -> bool {
    cfg_select! {
        unix => super::descriptor::descriptor_behind(path).is_some(),
        _ => path.metadata().is_ok_and(|device| !device.is_file()),
    }
}

/// Whether both paths lead to one ordinary file, or will once it is written.
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    match (a.metadata(), b.metadata()) {
        (Ok(file), _) if !file.is_file() => false,
        #[cfg(unix)]
        (Ok(a), Ok(b)) => {
            use std::os::unix::fs::MetadataExt;
            (a.dev(), a.ino()) == (b.dev(), b.ino())
        }
        _ => resolved(a).is_ok_and(|a| resolved(b).is_ok_and(|b| a == b)),
    }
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
        let folder = resolved(path).ok()?.parent()?.to_owned();
        if LOCKED_FOLDERS.with_borrow(|held| held.contains(&folder)) {
            return None;
        }
        let (file, start) = (File::open(&folder).ok()?, Instant::now());
        while let Err(refusal) = file.try_lock() {
            if !matches!(refusal, TryLockError::WouldBlock) || start.elapsed() > LOCK_TIMEOUT {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[cfg(unix)]
    fn a_folder_is_locked_for_just_as_long_as_the_work_takes() {
        let folder = tempfile::tempdir().unwrap();
        let is_free = || {
            let other = File::open(folder.path()).unwrap();
            other.try_lock().is_ok() && other.unlock().is_ok()
        };
        locked(&folder.path().join("a.lif"), || {
            assert!(!locked(&folder.path().join("b.lif"), is_free));
            assert!(!is_free());
        });
        assert!(is_free());
        assert_eq!(folder.path().read_dir().unwrap().count(), 0);
        assert_eq!(locked(&folder.path().join("no/such/folder"), || 7), 7);
    }

    #[test]
    fn a_claim_has_one_holder_unless_nothing_can_be_locked() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("new/hp87.state");
        let claim = try_claim(&path).unwrap();
        assert!(try_claim(&path).is_none());
        drop(claim);
        assert!(try_claim(&path).is_some());

        let beneath_a_file = folder.path().join("new/hp87.state.lock/x");
        assert!(
            [try_claim(&beneath_a_file), try_claim(&beneath_a_file)].iter().all(Option::is_some)
        );
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn a_descriptor_is_added_to_and_a_file_is_replaced() {
        use std::os::fd::AsRawFd;
        let folder = tempfile::tempdir().unwrap();
        let (log, link) = (folder.path().join("log"), folder.path().join("link"));
        fs::write(&log, "0").unwrap();
        let stream = File::options().append(true).open(&log).unwrap();
        let name = |folder, file: &File| PathBuf::from(format!("{folder}/{}", file.as_raw_fd()));
        std::os::unix::fs::symlink(name("/dev/fd", &stream), &link).unwrap();
        write(&name("/dev/fd", &stream), b"1").unwrap();
        write(&name("/proc/self/fd", &stream), b"2").unwrap();
        write(&link, b"3").unwrap();
        let input = File::open(&log).unwrap();
        assert!(write(&name("/dev/fd", &input), b"4").unwrap_err().to_string().contains("reading"));
        assert_eq!(fs::read(&log).unwrap(), b"0123");

        let in_memory = tempfile::tempdir_in("/dev/shm").unwrap_or(folder);
        let file = in_memory.path().join("fd/1");
        write_with_folder(&file, b"old").unwrap();
        write(&file, b"new").unwrap();
        assert_eq!(fs::read(&file).unwrap(), b"new");
    }
}
