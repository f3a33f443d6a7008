//! The folder for work that has no other place: a disc whose file cannot be written, or a
//! recording that was never saved.

use std::path::{Path, PathBuf};

use crate::error::Result;
use crate::media::files;

#[derive(Clone)]
pub struct RescueFolder(PathBuf);

impl RescueFolder {
    pub fn within(data_folder: &Path) -> Self {
        Self(data_folder.join("rescued"))
    }

    /// Gives a file that holds `bytes`, named after `name`. It is a new one unless there is one.
    pub fn keep(&self, name: &str, bytes: &[u8]) -> Result<PathBuf> {
        let (stem, ending) = name.rsplit_once('.').unwrap_or((name, "lif"));
        let numbered = |number: u32| self.0.join(format!("{stem}-{number}.{ending}"));
        let is_fit = |path: &PathBuf| {
            !path.exists() || files::read(path, bytes.len()).is_ok_and(|kept| kept == bytes)
        };
        std::fs::create_dir_all(&self.0).ok();
        files::locked(&numbered(0), || {
            let path = (1..).map(numbered).find(is_fit).unwrap_or_default();
            files::write_with_folder(&path, bytes).map(|()| path)
        })
    }
}
