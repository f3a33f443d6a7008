//! A disc and the file that holds its image.

use std::path::Path;

use crate::error::{Context, Result};
use crate::machine::Disc;
use crate::machine::ports::Drives;
use crate::media::files;
use crate::media::lif::{self, Medium, Volume};

/// A disc for the image at `path`, and any damage that does not prevent its use.
pub fn read(path: &Path) -> Result<(Disc, Vec<String>)> {
    let bytes = files::read(path, lif::SIZE_LIMIT)?;
    let name = name_of(path);
    let blank = Medium::of_exactly(bytes.len())
        .filter(|_| !Volume::is_marked(&bytes) && lif::refuse_other_formats(&bytes).is_ok());
    let (mut disc, remarks) = match blank {
        Some(medium) => (
            Disc::new(name, medium, &bytes).unformatted(),
            vec!["not a LIF volume; INITIALIZE makes it one".into()],
        ),
        None => {
            let volume = Volume::parse(bytes.clone()).context(path.display())?;
            volume.check_complete().context(path.display())?;
            let medium = Medium::holding(volume.capacity() as usize * lif::SECTOR);
            let mut disc = Disc::new(name, medium, volume.image());
            if volume.image() != bytes {
                // The reader has mended a wrapper, so sector numbers no longer fit the file.
                disc.write_protected = true;
                return Ok((disc, Vec::new()));
            }
            (disc, volume.faults().iter().map(ToString::to_string).collect())
        }
    };
    disc.write_protected = is_read_only(path);
    disc.file = path.canonicalize().ok().filter(|file| file.is_file() && !files::is_stream(path));
    Ok((disc, remarks.iter().map(|remark| format!("{}: {remark}", path.display())).collect()))
}

pub fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

pub fn is_read_only(path: &Path) -> bool {
    // The owner's bits alone do not show a file of somebody else's, or on a read-only volume.
    path.metadata().is_ok_and(|file| file.permissions().readonly() || !file.is_file())
        || std::fs::File::options().write(true).open(path).is_err()
}

/// Whether the file holds exactly what the disc does.
pub fn matches(path: &Path, disc: &Disc) -> bool {
    path.is_file() && files::read(path, lif::SIZE_LIMIT).is_ok_and(|bytes| bytes == disc.image())
}

/// The unit whose disc has this file.
pub fn unit_holding(drives: &dyn Drives, path: &Path) -> Option<usize> {
    let path = path.canonicalize().ok()?;
    let holds = |&unit: &usize| drives.disc(unit).is_some_and(|it| it.file.as_ref() == Some(&path));
    (0..drives.names().len()).find(holds)
}
