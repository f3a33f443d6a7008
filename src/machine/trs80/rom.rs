//! Recognising Level II BASIC.

use std::sync::Arc;

use crate::asm::Assembly;
use crate::error::{Result, bail};
use crate::machine::Firmware;
use crate::media::dumps::{Dump, sha256_of};

const SIZE: usize = 0x3000;
/// What an empty socket reads, and what the monitor has between its routines.
pub const GAP: u8 = 0xFF;
/// The keyboard holds the ROM as an 8K and a 4K chip, or as three of 4K.
const CHIP_SIZE: usize = 0x1000;
/// Bounds the search, which tries every pair.
const MAX_CHIPS: usize = 64;
const VERSIONS: [(&str, &str); 2] = [
    ("Level II 1.2", "3cd3824d2ac2743750d2179951ed812794302b885ccb4f98aa2579b352c4b00e"),
    ("Level II 1.3", "5515d95d7c19058400a2e91c6930bb557035db5ce093bd96fd017f795c346776"),
];
/// The first instructions of every Level II: DI, XOR A, JP 0674H.
const OPENING: [u8; 5] = [0xF3, 0xAF, 0xC3, 0x74, 0x06];

#[derive(Debug, Clone)]
pub struct Rom {
    pub image: [u8; SIZE],
    pub firmware: Firmware,
}

impl Default for Rom {
    fn default() -> Self {
        Self { image: [GAP; SIZE], firmware: Firmware::default() }
    }
}

impl Rom {
    fn new(bytes: &[u8], firmware: Firmware) -> Self {
        let mut image = Self::default().image;
        image.iter_mut().zip(bytes).for_each(|(place, &byte)| *place = byte);
        Self { image, firmware }
    }

    pub fn monitor(source: Arc<Assembly>) -> Self {
        Self::new(&source.code(), Firmware::monitor(source))
    }

    /// Level II from among these files, whole or chip by chip.
    pub fn from_dumps(dumps: &[Dump]) -> Result<Self> {
        let files = dumps.iter().map(|dump| &dump.bytes[..]);
        let mut starts = files.clone().filter(|file| file.starts_with(&OPENING));
        let chips: Vec<_> = files.filter(|file| file.len() == CHIP_SIZE).take(MAX_CHIPS).collect();
        for (name, sha256) in VERSIONS {
            if let Some(image) = starts.clone().find_map(|start| completed(start, &chips, sha256)) {
                return Ok(Self::new(&image, Firmware::single(name, &image)));
            }
        }
        let Some(image) = starts.find(|file| file.len() == SIZE) else {
            bail!("found no whole Level II ROM: one file of {SIZE} bytes, or one for each chip");
        };
        let remark = "This Level II ROM is neither 1.2 nor 1.3: it is older, changed or damaged.";
        let remarks = vec![remark.into()];
        Ok(Self::new(image, Firmware { remarks, ..Firmware::single("Level II", image) }))
    }
}

/// `start` with chips added, if some choice of them gives the checksum.
fn completed(start: &[u8], chips: &[&[u8]], sha256: &str) -> Option<Vec<u8>> {
    match start.get(..SIZE) {
        Some(image) => (sha256_of(image) == sha256).then(|| image.to_vec()),
        None if start.len().is_multiple_of(CHIP_SIZE) => {
            chips.iter().find_map(|chip| completed(&[start, chip].concat(), chips, sha256))
        }
        None => None,
    }
}
