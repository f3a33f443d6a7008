//! The program's own RON files: versioned, written safely, and kept aside when unreadable.

mod merge;

use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::error::{Context, Error, Result, bail, failure};
use crate::media::{files, text};

/// A file format whose top-level struct has a `version` field.
pub trait Format: DeserializeOwned {
    const VERSION: u32;
    /// The largest file, in bytes.
    const SIZE_LIMIT: usize = 4 << 20;

    /// Refuses or mends values that parse but make no sense.
    fn checked(self) -> Result<Self> {
        Ok(self)
    }
}

pub fn parse<F: Format>(source: &str) -> Result<F> {
    #[derive(Deserialize)]
    struct Header {
        version: u32,
    }
    let Header { version } = ron::from_str(source).map_err(Error::new)?;
    if version > F::VERSION {
        bail!("it has format version {version}, and this Capricorn reads up to {}", F::VERSION);
    }
    ron::from_str::<F>(source).map_err(Error::new)?.checked()
}

pub fn read<F: Format>(path: &Path) -> Result<F> {
    parse(&text::decode(&files::read(path, F::SIZE_LIMIT)?)).context(path.display())
}

/// The file's contents, or the defaults. An unreadable file is renamed, and the error says so.
pub fn read_or_default<F: Format + Default>(path: &Path) -> (F, Option<Error>) {
    if !path.exists() {
        return (F::default(), None);
    }
    match read(path) {
        Ok(value) => (value, None),
        Err(cause) => (F::default(), Some(keep_aside(path, &cause))),
    }
}

/// Renames a file that cannot be used, so that nothing overwrites it, and words the report.
pub fn keep_aside(path: &Path, cause: &Error) -> Error {
    match rename_aside(path) {
        Ok(aside) => failure!("{cause}. Starting without it; it is kept as {}.", aside.display()),
        Err(error) => failure!("{cause}. Starting without it; it cannot be renamed: {error}."),
    }
}

fn rename_aside(path: &Path) -> std::io::Result<PathBuf> {
    let numbered = |number: u32| path.with_added_extension(format!("kept-{number}"));
    let aside = (1..).map(numbered).find(|name| !name.exists()).unwrap_or_default();
    std::fs::rename(path, &aside).map(|()| aside)
}

pub fn to_text(value: &impl Serialize) -> Result<String> {
    let style = ron::ser::PrettyConfig::new().compact_arrays(true);
    ron::ser::to_string_pretty(value, style).map(|text| text + "\n").map_err(Error::new)
}

/// A file that is written only when its value has changed.
pub struct StoredFile {
    path: PathBuf,
    /// The value as this program last read or wrote it. The file may hold others' changes too.
    baseline: String,
    /// Without one, the file is simply replaced.
    shared: Option<Reader>,
    has_failed: bool,
}

/// Checks a format's files and texts, and lays them out as [`to_text`] does.
struct Reader {
    file: fn(&Path) -> Result<String>,
    text: fn(&str) -> Result<String>,
}

impl StoredFile {
    pub fn new(path: PathBuf) -> Self {
        Self { path, baseline: String::new(), shared: None, has_failed: false }
    }

    /// For a file that other windows write too. Only what comes to differ from `as_read` is
    /// written, into whatever the file then holds.
    pub fn with_baseline<F: Format + Serialize>(path: PathBuf, as_read: &F) -> Self {
        let reader = Reader {
            file: |path| to_text(&read::<F>(path)?),
            text: |text| to_text(&parse::<F>(text)?),
        };
        let baseline = to_text(as_read).unwrap_or_default();
        Self { baseline, shared: Some(reader), ..Self::new(path) }
    }

    /// After a failure each call tries again, but only the first returns the error. A file that
    /// had to be kept aside is reported as an error too, although the value is then written.
    pub fn write(&mut self, value: &impl Serialize) -> Result<()> {
        let text = to_text(value)?;
        if text == self.baseline {
            return Ok(());
        }
        // A folder that is not there cannot be locked. If it cannot be made, writing will say so.
        self.path.parent().map(std::fs::create_dir_all);
        let mut notice = None;
        let outcome = files::locked(&self.path, || {
            let merged = self.merged_with_file(&text, &mut notice)?;
            files::write_with_folder(&self.path, merged.as_ref().unwrap_or(&text).as_bytes())
        });
        let had_failed = std::mem::replace(&mut self.has_failed, outcome.is_err());
        match outcome {
            Ok(()) => self.baseline = text,
            Err(error) if !had_failed => return Err(error),
            Err(_) => {}
        }
        notice.map_or(Ok(()), Err)
    }

    /// `None` if there is nothing to merge with.
    fn merged_with_file(&self, mine: &str, notice: &mut Option<Error>) -> Result<Option<String>> {
        let Some(reader) = self.shared.as_ref().filter(|_| self.path.exists()) else {
            return Ok(None);
        };
        match (reader.file)(&self.path) {
            Ok(theirs) => {
                let merged = merge::merged(&self.baseline, mine, &theirs);
                Ok(merged.and_then(|merged| (reader.text)(&merged).ok()))
            }
            Err(cause) => {
                let aside = rename_aside(&self.path)
                    .context(format_args!("{cause}. It is left alone, as it cannot be renamed"))?;
                *notice = Some(failure!("{cause}. It is kept as {}.", aside.display()));
                Ok(None)
            }
        }
    }
}

#[cfg(test)]
pub mod tests {
    use std::collections::BTreeMap;

    use proptest::prelude::*;

    use super::*;
    use crate::machine::MachineKind;
    use crate::media::lif::Medium;

    #[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
    #[serde(default)]
    struct Settings {
        version: u32,
        theme: String,
        size: (u32, u32),
        discs: BTreeMap<MachineKind, BTreeMap<String, Option<Medium>>>,
    }

    impl Format for Settings {
        const VERSION: u32 = 1;
    }

    /// `sample` with a stretch cut out and some noise put in its place.
    pub fn damaged(sample: &'static str) -> impl Strategy<Value = String> {
        (0..sample.len(), 0..12usize, "[-0-9a-zA-Z(),:#.\"\\[\\]{}]{0,6}").prop_map(
            move |(at, cut, noise)| {
                format!("{}{noise}{}", &sample[..at], sample.get(at + cut..).unwrap_or_default())
            },
        )
    }

    fn window(path: &Path) -> (Settings, StoredFile) {
        let settings: Settings = read_or_default(path).0;
        let file = StoredFile::with_baseline(path.to_owned(), &settings);
        (settings, file)
    }

    #[test]
    fn two_windows_keep_each_others_changes() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("new/settings.ron");
        let [(mut a, mut file_a), (mut b, mut file_b)] = [window(&path), window(&path)];
        file_a.write(&a).unwrap();
        assert!(!path.exists());

        let disc = |name: &str| BTreeMap::from([(name.to_owned(), Some(Medium::Hard))]);
        a.theme = "Amber, \"size\": (\n".into();
        a.discs.insert(MachineKind::Hp87, disc("a: {"));
        file_a.write(&a).unwrap();
        b.size = (3, 4);
        b.discs.insert(MachineKind::Hp75, disc("b"));
        file_b.write(&b).unwrap();
        let mut both = Settings { size: b.size, ..a.clone() };
        both.discs.extend(b.discs.clone());
        assert_eq!(read(&path), Ok(both));

        b.theme = "Paper".into();
        file_b.write(&b).unwrap();
        a.discs.clear();
        file_a.write(&a).unwrap();
        assert_eq!(read(&path), Ok(b));
    }

    #[test]
    fn a_file_that_has_become_unreadable_or_newer_is_kept_aside() {
        for contents in ["(version: 1, theme:", "(version: 1, theme: 5)", "(version: 2)"] {
            let folder = tempfile::tempdir().unwrap();
            let path = folder.path().join("settings.ron");
            let (mut settings, mut file) = window(&path);
            std::fs::write(&path, contents).unwrap();
            settings.theme = "Paper".into();
            assert!(file.write(&settings).unwrap_err().to_string().contains("kept-1"));
            assert_eq!(read(&path), Ok(settings));
            let aside = folder.path().join("settings.ron.kept-1");
            assert_eq!(std::fs::read_to_string(aside).unwrap(), contents);
        }
    }

    #[test]
    fn a_failed_write_is_reported_once_and_tried_again() {
        let folder = tempfile::tempdir().unwrap();
        let (obstacle, settings) = (folder.path().join("config"), Settings::default());
        std::fs::write(&obstacle, "").unwrap();
        let mut file = StoredFile::new(obstacle.join("settings.ron"));
        assert!(file.write(&settings).is_err());
        assert!(file.write(&settings).is_ok());
        std::fs::remove_file(&obstacle).unwrap();
        file.write(&settings).unwrap();
        assert_eq!(read(&obstacle.join("settings.ron")), Ok(settings));
    }

    #[test]
    fn unreadable_files_are_kept_aside_and_reported() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("settings.ron");
        assert!(read_or_default::<Settings>(&path).1.is_none());

        let cases = [("", "settings.ron"), ("(version: 1, zoom:", "1:"), ("(version: 9)", "up to")];
        for (number, (contents, reason)) in (1..).zip(cases) {
            std::fs::write(&path, contents).unwrap();
            let (settings, report) = read_or_default::<Settings>(&path);
            assert_eq!(settings, Settings::default());
            assert!(report.unwrap().to_string().contains(reason));
            let aside = folder.path().join(format!("settings.ron.kept-{number}"));
            assert_eq!(std::fs::read_to_string(aside).unwrap(), contents);
            assert!(!path.exists());
        }
    }
}
