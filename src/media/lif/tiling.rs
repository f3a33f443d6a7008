//! The order in a directory that Series 80 machines rely on.
//!
//! The Mass Storage ROM finds a file's place for `PACK` by adding up the lengths in front of it.
//! So the entries must tile the disc: each begins where the one before it ends.

use super::{Entry, FileType};
use crate::error::{Result, bail};

/// The files among `slots` in the disc's order from sector `first` on, with a purged entry for
/// each hole between them. Fails if files overlap.
pub fn tiled(slots: &[Entry], first: u64) -> Result<Vec<Entry>> {
    let (purged, mut files): (Vec<_>, Vec<_>) = slots.iter().copied().partition(Entry::is_purged);
    files.sort_by_key(|file| (file.extent().start, file.sectors()));
    let (mut tiles, mut next) = (Vec::<Entry>::new(), first);
    for mut file in files {
        let start = file.extent().start;
        if file.sectors() == 0 {
            file.place(next..next);
        } else if start < next {
            let other = tiles.iter().rfind(|tile| tile.sectors() > 0);
            let other = other.map_or("the directory".to_owned(), Entry::name);
            bail!("the volume is damaged: {} overlaps {other}; purge it first", file.name());
        } else if start > next {
            let former = purged.iter().find(|old| old.extent().contains(&(start - 1)));
            let mut hole =
                former.copied().map_or_else(|| Entry::new("NULL", FileType::PURGED, 0), Ok)?;
            hole.place(next..start);
            tiles.push(hole);
        }
        next = file.extent().end;
        tiles.push(file);
    }
    Ok(tiles)
}
