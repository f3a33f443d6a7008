//! Paths that name an open descriptor, such as `/dev/stdout`, rather than the file behind it.

use std::fs::{self, File};
use std::io;
use std::os::fd::AsFd;
use std::path::{Path, PathBuf};

/// As many symbolic links as Linux follows.
const MAX_LINKS: usize = 40;

/// The stream that `path` names, placed so that what it already holds stays. `None` for a file.
pub fn open_for_writing(path: &Path) -> Option<io::Result<File>> {
    let name = descriptor_behind(path)?;
    let is_ours =
        |number| descriptor_behind(&Path::new("/dev/fd").join(number)).as_ref() == Some(&name);
    // A duplicate shares its position with the shell, which may write more after us.
    Some(if is_ours("1") {
        io::stdout().as_fd().try_clone_to_owned().map(File::from)
    } else if is_ours("2") {
        io::stderr().as_fd().try_clone_to_owned().map(File::from)
    } else if name.symlink_metadata().is_ok_and(|link| link.permissions().readonly()) {
        Err(io::Error::other("it is open for reading only"))
    } else {
        File::options().append(true).open(name)
    })
}

/// Follows links one at a time, since the last one leads away from the descriptor to its file.
pub fn descriptor_behind(path: &Path) -> Option<PathBuf> {
    let mut path = std::path::absolute(path).ok()?;
    for _ in 0..MAX_LINKS {
        let folder = path.parent()?.canonicalize().ok()?;
        if folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd") {
            return Some(folder.join(path.file_name()?));
        }
        path = folder.join(fs::read_link(&path).ok()?);
    }
    None
}
