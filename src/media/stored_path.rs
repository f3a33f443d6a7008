//! Modules for `#[serde(with)]` that can store any path. One in UTF-8 is a plain string, and any
//! other is a list of the host's code units.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[cfg(not(windows))]
type Unit = u8;
#[cfg(windows)]
type Unit = u16;

#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "expected a path")]
enum Stored {
    Text(String),
    Units(Vec<Unit>),
}

impl Stored {
    fn of(path: impl AsRef<Path>) -> Self {
        let path = path.as_ref();
        path.to_str().map_or_else(|| Self::Units(to_units(path)), |text| Self::Text(text.into()))
    }

    fn into_path(self) -> PathBuf {
        match self {
            Self::Text(text) => text.into(),
            Self::Units(units) => from_units(units).into(),
        }
    }
}

#[cfg(not(windows))]
fn to_units(path: &Path) -> Vec<Unit> {
    std::os::unix::ffi::OsStrExt::as_bytes(path.as_os_str()).to_vec()
}

#[cfg(not(windows))]
fn from_units(units: Vec<Unit>) -> OsString {
    std::os::unix::ffi::OsStringExt::from_vec(units)
}

#[cfg(windows)]
fn to_units(path: &Path) -> Vec<Unit> {
    std::os::windows::ffi::OsStrExt::encode_wide(path.as_os_str()).collect()
}

#[cfg(windows)]
fn from_units(units: Vec<Unit>) -> OsString {
    std::os::windows::ffi::OsStringExt::from_wide(&units)
}

/// For a `PathBuf`.
pub mod one {
    use super::*;

    pub fn serialize<S: Serializer>(path: &Path, to: S) -> Result<S::Ok, S::Error> {
        Stored::of(path).serialize(to)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<PathBuf, D::Error> {
        Stored::deserialize(from).map(Stored::into_path)
    }
}

/// For an `Option<PathBuf>`. A field that may be missing also needs `#[serde(default)]`.
pub mod optional {
    use super::*;

    pub fn serialize<S: Serializer>(path: &Option<PathBuf>, to: S) -> Result<S::Ok, S::Error> {
        path.as_ref().map(Stored::of).serialize(to)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Option<PathBuf>, D::Error> {
        Ok(Option::deserialize(from)?.map(Stored::into_path))
    }
}

/// For a `Vec<PathBuf>`.
pub mod many {
    use super::*;

    pub fn serialize<S: Serializer>(paths: &[PathBuf], to: S) -> Result<S::Ok, S::Error> {
        to.collect_seq(paths.iter().map(Stored::of))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<PathBuf>, D::Error> {
        Ok(Vec::deserialize(from)?.into_iter().map(Stored::into_path).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Paths(
        #[serde(with = "one")] PathBuf,
        #[serde(with = "optional")] Option<PathBuf>,
        #[serde(with = "many")] Vec<PathBuf>,
    );

    #[test]
    fn a_path_in_utf8_is_stored_as_serde_stores_it() {
        let path = PathBuf::from("/discs/\"größe\".lif");
        let plain = ron::to_string(&(&path, Some(&path), vec![&path])).unwrap();
        let paths = Paths(path.clone(), Some(path.clone()), vec![path]);
        assert_eq!(ron::to_string(&paths).unwrap(), plain);
        assert_eq!(ron::from_str::<Paths>(&plain).unwrap(), paths);
    }

    #[test]
    #[cfg(unix)]
    fn any_other_path_comes_back_unchanged() {
        let path = PathBuf::from(from_units(b"/discs/gr\xf6\xdfe.lif".to_vec()));
        for optional in [None, Some(path.clone())] {
            let paths = Paths(path.clone(), optional, vec!["plain".into(), path.clone()]);
            assert_eq!(ron::from_str::<Paths>(&ron::to_string(&paths).unwrap()).unwrap(), paths);
        }
    }
}
