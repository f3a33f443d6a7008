//! The example sources in `assets/examples`, a folder for each machine.

use include_dir::{Dir, File, include_dir};

use super::Platform;

static EXAMPLES: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/assets/examples");

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Example {
    /// Such as `hp87/gcd.asm`.
    pub path: &'static str,
    pub text: &'static str,
}

impl Example {
    pub fn of(platform: &Platform) -> impl Iterator<Item = Self> + use<> {
        let files = EXAMPLES.get_dir(platform.id).into_iter().flat_map(Dir::files);
        files.filter_map(Self::in_file)
    }

    pub fn at(path: &str) -> Option<Self> {
        Self::in_file(EXAMPLES.get_file(path)?)
    }

    fn in_file(file: &'static File<'static>) -> Option<Self> {
        Some(Self { path: file.path().to_str()?, text: file.contents_utf8()? })
    }

    pub fn name(self) -> &'static str {
        self.path.rsplit('/').next().unwrap_or_default()
    }

    /// Its first comment line.
    pub fn about(self) -> &'static str {
        self.text.lines().next().unwrap_or_default().trim_start_matches(['!', ';', ' '])
    }
}

/// What a source suggests typing once it is loaded, in a comment like `! Try: DISP GCD(4,6)`.
pub fn suggestion(source: &str) -> Option<&str> {
    source.lines().take(5).find_map(|line| line.strip_prefix("! Try: "))
}
