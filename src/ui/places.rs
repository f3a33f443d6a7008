//! Where the window keeps its files.

use std::path::PathBuf;

use crate::runner::keeping::folders;

#[derive(Debug, Clone)]
pub struct Places {
    pub config: PathBuf,
    pub data: PathBuf,
}

impl Places {
    pub fn of_user() -> Self {
        Self { config: folders::config(), data: folders::data() }
    }

    #[cfg(any(test, feature = "bench-window"))]
    pub fn within(home: &std::path::Path) -> Self {
        Self { config: home.into(), data: home.into() }
    }

    pub fn settings(&self) -> PathBuf {
        self.config.join("settings.ron")
    }

    pub fn layout(&self) -> PathBuf {
        self.config.join("layout.ron")
    }

    pub fn themes(&self) -> PathBuf {
        self.config.join("themes")
    }

    /// A teacher's own lessons.
    pub fn lessons(&self) -> PathBuf {
        self.data.join("lessons")
    }
}
