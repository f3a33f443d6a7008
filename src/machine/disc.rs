//! A disc in a drive. Copies share whatever neither has written to.

use std::path::PathBuf;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use crate::error::{Error, Result, bail};
use crate::media::lif::{self, Medium, SECTOR};

/// The piece that is copied on a write.
const BLOCK: usize = 16 * SECTOR;

#[derive(Clone, Serialize, Deserialize)]
pub struct Disc {
    /// What the user knows it by.
    pub name: String,
    /// The image file that the runner keeps up to date. The machine only carries the name.
    #[serde(with = "crate::media::stored_path::optional")]
    pub file: Option<PathBuf>,
    pub write_protected: bool,
    medium: Medium,
    /// In a saved state: whether it holds work that was in no file.
    changed: bool,
    formatted: bool,
    contents: Contents,
}

/// The bytes of an image, in blocks that are all full but the last.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "ByteBuf", into = "ByteBuf")]
struct Contents(Arc<Vec<Arc<Vec<u8>>>>);

impl Disc {
    pub fn new(name: impl Into<String>, medium: Medium, image: &[u8]) -> Self {
        let contents = Contents::new(image);
        Self {
            name: name.into(),
            file: None,
            write_protected: false,
            medium,
            changed: false,
            formatted: true,
            contents,
        }
    }

    /// The disc as one that the drive cannot read until it has formatted it.
    pub fn unformatted(self) -> Self {
        Self { formatted: false, ..self }
    }

    pub(super) fn is_formatted(&self) -> bool {
        self.formatted
    }

    pub fn medium(&self) -> Medium {
        self.medium
    }

    pub fn image(&self) -> Vec<u8> {
        self.contents.bytes()
    }

    pub fn set_image(&mut self, image: &[u8]) {
        self.contents = Contents::new(image);
        self.changed = true;
    }

    /// Whether anything was written since the disc was made or marked as saved.
    pub fn is_changed(&self) -> bool {
        self.changed
    }

    pub fn mark_saved(&mut self) {
        self.changed = false;
    }

    /// Quick for copies of one disc, since shared blocks need no comparing.
    pub fn holds_the_same_as(&self, other: &Self) -> bool {
        self.contents == other.contents
    }

    /// The sectors that a head can reach. A short image leaves out the last ones, and may say
    /// in its header that its medium is smaller than the drive's.
    pub(super) fn sectors(&self) -> usize {
        let (present, whole) = (self.contents.len() / SECTOR, self.medium.bytes() / SECTOR);
        if present >= whole {
            return present;
        }
        lif::declared_sectors(&self.read(0)).map_or(whole, |sectors| sectors.clamp(present, whole))
    }

    pub(super) fn locate(&self, cylinder: u16, head: u8, sector: u8) -> Option<usize> {
        let (heads, track_length) = (self.medium.heads(), self.medium.sectors_per_track());
        let (head, sector) = (usize::from(head), usize::from(sector));
        let number = (usize::from(cylinder) * heads + head) * track_length + sector;
        (head < heads && sector < track_length && number < self.sectors()).then_some(number)
    }

    pub(super) fn read(&self, sector: usize) -> [u8; SECTOR] {
        let at = sector * SECTOR;
        let block = self.contents.0.get(at / BLOCK);
        block
            .and_then(|block| block.get(at % BLOCK..)?.first_chunk().copied())
            .unwrap_or([0; SECTOR])
    }

    /// Writes the start of a sector. A short image grows as far as it must.
    pub(super) fn write(&mut self, sector: usize, bytes: &[u8]) {
        let at = sector * SECTOR;
        self.changed = true;
        let blocks = Arc::make_mut(&mut self.contents.0);
        while blocks.len() <= at / BLOCK {
            if let Some(last) = blocks.last_mut() {
                Arc::make_mut(last).resize(BLOCK, 0);
            }
            blocks.push(Arc::default());
        }
        let block = Arc::make_mut(&mut blocks[at / BLOCK]);
        block.resize(block.len().max(at % BLOCK + SECTOR), 0);
        for (old, new) in block[at % BLOCK..][..SECTOR].iter_mut().zip(bytes) {
            *old = *new;
        }
    }

    /// Fills every sector but the spare ones, and tells how many there are.
    pub(super) fn format(&mut self, filler: u8) -> usize {
        self.formatted = true;
        let sectors = self.sectors().min(self.medium.bytes() / SECTOR);
        for sector in 0..sectors {
            self.write(sector, &[filler; SECTOR]);
        }
        sectors
    }
}

impl Contents {
    fn new(image: &[u8]) -> Self {
        Self(Arc::new(image.chunks(BLOCK).map(|block| Arc::new(block.to_vec())).collect()))
    }

    fn bytes(&self) -> Vec<u8> {
        self.0.iter().map(|block| &block[..]).collect::<Vec<_>>().concat()
    }

    fn len(&self) -> usize {
        self.0.last().map_or(0, |last| (self.0.len() - 1) * BLOCK + last.len())
    }
}

impl TryFrom<ByteBuf> for Contents {
    type Error = Error;

    fn try_from(image: ByteBuf) -> Result<Self> {
        if image.len() > lif::SIZE_LIMIT {
            bail!("a disc of {} bytes is larger than any drive", image.len());
        }
        Ok(Self::new(&image))
    }
}

impl From<Contents> for ByteBuf {
    fn from(contents: Contents) -> Self {
        Self::from(contents.bytes())
    }
}
