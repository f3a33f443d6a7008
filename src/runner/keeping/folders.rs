//! Where the user's own files live.

use std::path::PathBuf;

use directories::ProjectDirs;

/// Settings, layout and themes.
pub fn config() -> PathBuf {
    folder(ProjectDirs::config_dir)
}

/// Installed ROMs, saved states, labels and continuous memory.
pub fn data() -> PathBuf {
    folder(ProjectDirs::data_dir)
}

/// `CAPRICORN_HOME` replaces both of the platform's folders, unless it is empty.
fn folder(choose: fn(&ProjectDirs) -> &std::path::Path) -> PathBuf {
    if cfg!(test) {
        // No test may touch the files of whoever runs it.
        return std::env::temp_dir().join("capricorn-tests");
    }
    let platform = || Some(choose(&ProjectDirs::from("", "", "capricorn")?).to_owned());
    let home = std::env::var_os("CAPRICORN_HOME").filter(|home| !home.is_empty());
    home.map(PathBuf::from).or_else(platform).unwrap_or_else(|| ".capricorn".into())
}
