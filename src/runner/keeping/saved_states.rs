//! The folder of saved states: those that the user has saved, and the last few backups.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use crate::error::Result;
use crate::machine::MachineKind;
use crate::media::files;

/// For each machine. Older backups are deleted.
const MAX_BACKUPS: usize = 10;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shelf {
    /// Kept until the user deletes them.
    Saved,
    /// Machines that were about to be replaced.
    Backups,
}

#[derive(Clone)]
pub struct SavedStates {
    folder: PathBuf,
    machine: MachineKind,
}

impl SavedStates {
    pub fn within(data_folder: &Path, machine: MachineKind) -> Self {
        Self { folder: data_folder.join("states"), machine }
    }

    /// The numbers and files on a shelf, the newest first.
    pub fn list(&self, shelf: Shelf) -> Vec<(u32, PathBuf)> {
        let numbered = |path: PathBuf| {
            let number = path.file_name()?.to_str()?.strip_prefix(&self.prefix(shelf))?;
            Some((number.strip_suffix(".state")?.parse().ok()?, path))
        };
        let entries = std::fs::read_dir(&self.folder).into_iter().flatten().flatten();
        let mut found: Vec<_> = entries.filter_map(|entry| numbered(entry.path())).collect();
        found.sort_by_key(|&(number, _)| Reverse(number));
        found
    }

    /// Writes a new file, and gives its number and path.
    pub fn add(&self, shelf: Shelf, state: &[u8]) -> Result<(u32, PathBuf)> {
        let path = |number: u32| self.folder.join(format!("{}{number}.state", self.prefix(shelf)));
        std::fs::create_dir_all(&self.folder).ok();
        files::locked(&path(0), || {
            let earlier = self.list(shelf);
            let number = earlier.first().map_or(0, |(number, _)| *number).saturating_add(1);
            files::write_with_folder(&path(number), state)?;
            for (_, oldest) in
                earlier.iter().skip(MAX_BACKUPS - 1).filter(|_| shelf == Shelf::Backups)
            {
                std::fs::remove_file(oldest).ok();
            }
            Ok((number, path(number)))
        })
    }

    fn prefix(&self, shelf: Shelf) -> String {
        format!("{}-{}", self.machine.id(), if shelf == Shelf::Backups { "backup-" } else { "" })
    }
}
