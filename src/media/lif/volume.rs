//! A whole volume: its label, its directory and the room between its files.

use std::ops::Range;
use std::path::Path;

use super::tiling::tiled;
use super::{
    Entry, File, FileType, Medium, SECTOR, SIZE_LIMIT, big_endian, padded, printable,
    refuse_other_formats,
};
use crate::error::{Context, Error, Result, bail};
use crate::media::files;

const MAGIC: [u8; 2] = [0x80, 0x00];
const LABEL: Range<usize> = 2..8;
const DIRECTORY_START: Range<usize> = 8..12;
const SYSTEM_3000: Range<usize> = 12..14;
const DIRECTORY_LENGTH: Range<usize> = 16..20;
/// Tracks, surfaces and sectors on a track. Series 80 machines leave these zero.
const GEOMETRY: Range<usize> = 24..36;

/// The label of a volume that only wraps a file for a trip through another file system.
const WRAPPER_LABEL: &str = "HFSLIF";

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Volume {
    image: Vec<u8>,
    /// In bytes; always inside `image`.
    directory: Range<usize>,
}

impl Volume {
    /// An empty volume, laid out as `INITIALIZE` does by default.
    pub fn new(label: &str, medium: Medium) -> Result<Self> {
        let Some(label) = padded::<6>(label) else {
            bail!("{label:?} is no volume label: use up to 6 ASCII characters");
        };
        let (start, length) = (2u32, 14u32);
        let mut image = vec![0; medium.bytes()];
        image[..MAGIC.len()].copy_from_slice(&MAGIC);
        image[LABEL].copy_from_slice(&label);
        image[DIRECTORY_START].copy_from_slice(&start.to_be_bytes());
        image[SYSTEM_3000].copy_from_slice(&[0x10, 0]);
        image[DIRECTORY_LENGTH].copy_from_slice(&length.to_be_bytes());
        let mut volume = Self::parse(image)?;
        for slot in volume.image[volume.directory.clone()].as_chunks_mut().0 {
            *slot = Entry::end_of_directory().0;
        }
        Ok(volume)
    }

    /// Whether `bytes` begin as a volume does. They may still be damaged.
    pub fn is_marked(bytes: &[u8]) -> bool {
        bytes.starts_with(&MAGIC)
    }

    pub fn read(path: &Path) -> Result<Self> {
        Self::parse(files::read(path, SIZE_LIMIT)?).context(path.display())
    }

    /// Checks the header and the directory's place; [`Self::faults`] checks the entries.
    pub fn parse(mut image: Vec<u8>) -> Result<Self> {
        refuse_other_formats(&image)?;
        if Entry::recognise(&image).is_some() {
            bail!("this is a single file with a LIF directory header, not a volume");
        }
        if image.len() < SECTOR && (image.is_empty() || Self::is_marked(&image)) {
            bail!("the image is truncated: {} bytes are less than one sector", image.len());
        }
        if !Self::is_marked(&image) {
            bail!("not a LIF volume: it does not begin with the bytes 80 00");
        }
        if printable(&image[LABEL]) == WRAPPER_LABEL {
            complete_wrapper(&mut image);
        }
        let start = big_endian(&image[DIRECTORY_START]);
        let end = start + big_endian(&image[DIRECTORY_LENGTH]);
        let present = (image.len() / SECTOR) as u64;
        if start == 0 || start == end {
            bail!("the volume header is damaged: it gives the directory no place");
        }
        if end > present {
            bail!(
                "the directory (sectors {start} to {}) lies outside the image of {present} \
                 sectors, which is truncated or damaged",
                end - 1
            );
        }
        Ok(Self { image, directory: start as usize * SECTOR..end as usize * SECTOR })
    }

    pub fn image(&self) -> &[u8] {
        &self.image
    }

    pub fn label(&self) -> String {
        printable(&self.image[LABEL])
    }

    /// Whether this is the wrapping of a single file rather than the image of a disc.
    pub fn is_wrapper(&self) -> bool {
        self.label() == WRAPPER_LABEL && self.entries().count() == 1
    }

    /// The files, in the directory's order.
    pub fn entries(&self) -> impl Iterator<Item = Entry> {
        self.slots().filter(|entry| !entry.is_purged())
    }

    /// Everything that is wrong with the image or its entries.
    pub fn faults(&self) -> Vec<Error> {
        let entries = self.entries().filter_map(|entry| {
            self.check_extent(&entry).and_then(|()| check_record_length(&entry)).err()
        });
        entries.chain(self.check_whole_sectors().err()).collect()
    }

    /// Fails if part of the volume is missing from the image.
    pub fn check_complete(&self) -> Result<()> {
        self.entries().try_for_each(|entry| self.check_extent(&entry))?;
        self.check_whole_sectors()
    }

    /// The file of that name or, failing that, the only one that differs from it in case alone.
    pub fn find(&self, name: &str) -> Result<Entry> {
        let alike: Vec<_> = self
            .entries()
            .filter(|entry| entry.name().eq_ignore_ascii_case(name.trim_end()))
            .collect();
        match (alike.iter().find(|entry| entry.name() == name), &alike[..]) {
            (Some(entry), _) | (None, [entry]) => Ok(*entry),
            _ => bail!("there is no file named {name}"),
        }
    }

    pub fn contains(&self, name: &str) -> bool {
        self.entries().any(|entry| entry.name() == name)
    }

    pub fn file(&self, entry: &Entry) -> Result<File> {
        self.check_extent(entry)?;
        let bytes = self.image.iter().skip(entry.extent().start as usize * SECTOR);
        Ok(File { entry: *entry, contents: bytes.take(entry.length() as usize).copied().collect() })
    }

    /// Stores a file in the first gap that holds it. Nothing changes on failure.
    pub fn add(&mut self, file: &File) -> Result<()> {
        self.check_complete()?;
        let name = file.entry.name();
        if self.contains(&name) {
            bail!("there is already a file named {name}");
        }
        let sectors = file.entry.sectors().max(file.contents.len().div_ceil(SECTOR) as u64);
        let gaps = self.gaps();
        let Some(gap) = gaps.iter().find(|gap| gap.end - gap.start >= sectors) else {
            let largest = gaps.iter().map(|gap| gap.end - gap.start).max().unwrap_or(0);
            bail!(
                "the volume is full: {name} needs {sectors} sectors, and {largest} are free in one piece"
            );
        };
        if self.entries().count() >= self.slot_count() {
            bail!("the directory is full at {} files", self.slot_count());
        }
        let with = |entry| self.tiled(self.slots().chain([entry]));
        let (mut entry, mut whole_gap) = (file.entry, file.entry);
        entry.place(gap.start..gap.start + sectors);
        whole_gap.place(gap.clone());
        // With no slot left for the rest of a hole, the file gets all of it, as on the machine.
        if with(entry)?.len() > self.slot_count()
            && gap.end < self.capacity()
            && (whole_gap.length() == entry.length() || file.marks_its_end())
        {
            entry = whole_gap;
        }
        let tiles = with(entry)?;

        let bytes = entry.extent().start as usize * SECTOR..entry.extent().end as usize * SECTOR;
        self.image.resize(self.image.len().max(bytes.end), 0);
        let (used, spare) = self.image[bytes].split_at_mut(file.contents.len());
        used.copy_from_slice(&file.contents);
        // Data files and LIF ASCII files both end at this code.
        spare.fill(0xFF);
        self.write_tiles(tiles);
        Ok(())
    }

    /// Purges a file as the machine does: its entry marks room to be used again.
    pub fn remove(&mut self, name: &str) -> Result<()> {
        let doomed = self.find(name)?;
        let mut slots: Vec<_> = self.slots().collect();
        if let Some(entry) = slots.iter_mut().find(|entry| **entry == doomed) {
            entry.set_file_type(FileType::PURGED);
        }
        match self.check_complete().and_then(|()| self.tiled(slots.iter().copied())) {
            Ok(tiles) => self.write_tiles(tiles),
            // Purging must work on a damaged volume, since it is the way to mend one.
            Err(_) => self.write_directory(&slots),
        }
        Ok(())
    }

    pub fn free_sectors(&self) -> u64 {
        self.gaps().iter().map(|gap| gap.end - gap.start).sum()
    }

    /// The size of the medium in sectors. Spare tracks do not count, and an image that leaves
    /// out its unused end, as those of lifutils and pyILPER do, counts as its header says.
    pub fn capacity(&self) -> u64 {
        if let Some(medium) = Medium::of_exactly(self.image.len()) {
            return (medium.bytes() / SECTOR) as u64;
        }
        self.sectors_present().max(declared_sectors(&self.image).unwrap_or(0) as u64)
    }

    fn sectors_present(&self) -> u64 {
        (self.image.len() / SECTOR) as u64
    }

    /// The entries in use, the purged ones included.
    fn slots(&self) -> impl Iterator<Item = Entry> {
        let slots = self.image[self.directory.clone()].as_chunks().0.iter().copied().map(Entry);
        slots.take_while(|entry| entry.file_type() != FileType::END_OF_DIRECTORY)
    }

    fn slot_count(&self) -> usize {
        self.directory.len() / Entry::SIZE
    }

    fn gaps(&self) -> Vec<Range<u64>> {
        let capacity = self.capacity();
        let mut taken: Vec<_> = self.entries().map(|entry| entry.extent()).collect();
        taken.retain(|extent| !extent.is_empty());
        taken.push(capacity..capacity);
        taken.sort_by_key(|extent| extent.start);
        let mut next = (self.directory.end / SECTOR) as u64;
        let mut gaps = Vec::new();
        for extent in taken {
            if next < extent.start.min(capacity) {
                gaps.push(next..extent.start.min(capacity));
            }
            next = next.max(extent.end);
        }
        gaps
    }

    fn tiled(&self, slots: impl Iterator<Item = Entry>) -> Result<Vec<Entry>> {
        tiled(&slots.collect::<Vec<_>>(), (self.directory.end / SECTOR) as u64)
    }

    /// Holes for which the directory has no slots are closed, by moving the files behind them.
    fn write_tiles(&mut self, mut tiles: Vec<Entry>) {
        while tiles.len() > self.slot_count()
            && let Some(last_hole) = tiles.iter().rposition(Entry::is_purged)
        {
            let hole = tiles.remove(last_hole).sectors();
            for file in &mut tiles[last_hole..] {
                let Range { start, end } = file.extent();
                let bytes = start as usize * SECTOR..end as usize * SECTOR;
                self.image.copy_within(bytes, (start - hole) as usize * SECTOR);
                file.place(start - hole..end - hole);
            }
        }
        self.write_directory(&tiles);
    }

    fn write_directory(&mut self, slots: &[Entry]) {
        let ends = self.slots().count().saturating_sub(slots.len()) + 1;
        let ends = std::iter::repeat_n(Entry::end_of_directory(), ends);
        let places = self.image[self.directory.clone()].as_chunks_mut().0;
        for (place, entry) in places.iter_mut().zip(slots.iter().copied().chain(ends)) {
            let both_end = [Entry(*place), entry].map(|entry| entry.file_type())
                == [FileType::END_OF_DIRECTORY; 2];
            if !both_end {
                *place = entry.0;
            }
        }
    }

    fn check_extent(&self, entry: &Entry) -> Result<()> {
        let (extent, present) = (entry.extent(), self.sectors_present());
        if !extent.is_empty() && extent.end > present {
            bail!(
                "the directory puts {} at sectors {} to {}, outside the image of {present} \
                 sectors, which is truncated or damaged",
                entry.name(),
                extent.start,
                extent.end - 1
            );
        }
        Ok(())
    }

    fn check_whole_sectors(&self) -> Result<()> {
        if !self.image.len().is_multiple_of(SECTOR) {
            bail!("the image is truncated: its {} bytes end inside a sector", self.image.len());
        }
        Ok(())
    }
}

/// The size of the medium according to a volume's first sector, if that tells.
pub fn declared_sectors(header: &[u8]) -> Option<usize> {
    let geometry = header.get(GEOMETRY).filter(|_| Volume::is_marked(header))?;
    let sectors = geometry.chunks(4).map(big_endian).fold(1, u64::saturating_mul);
    usize::try_from(sectors).ok().filter(|sectors| (1..=SIZE_LIMIT / SECTOR).contains(sectors))
}

fn check_record_length(entry: &Entry) -> Result<()> {
    if entry.record_length() == Some(0) {
        bail!("the directory gives {} a record length of zero", entry.name());
    }
    Ok(())
}

/// Puts back what makers of wrappers leave out: the padding of the last sector and, with capasm's
/// `caplif` for Series 80, the blank second sector, which its sector numbers still count.
fn complete_wrapper(image: &mut Vec<u8>) {
    image.resize(image.len().next_multiple_of(SECTOR), 0);
    if big_endian(&image[DIRECTORY_START]) == 2 && Entry::recognise(&image[SECTOR..]).is_some() {
        image.splice(SECTOR..SECTOR, [0; SECTOR]);
    }
}
