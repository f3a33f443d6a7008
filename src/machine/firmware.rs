//! What is known about the ROMs that a machine runs.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::address::Address;
use crate::asm::{Assembly, Image, Symbol};

#[derive(Debug, Clone, Default)]
pub struct Firmware {
    /// For the status bar, such as "HP firmware".
    pub name: String,
    /// Whether it is Capricorn's own.
    pub builtin: bool,
    /// The images and labels of built-in firmware. Unless it is outdated, its text is there too.
    pub assembly: Option<Arc<Assembly>>,
    pub roms: Vec<RomId>,
    /// Names from the source of built-in firmware, or from the manual of a known ROM.
    pub labels: Vec<(String, Address)>,
    /// What the user should be told once, such as a patch applied in memory.
    pub remarks: Vec<String>,
}

impl Firmware {
    /// The firmware of a machine that has one ROM.
    pub fn single(name: &str, image: &[u8]) -> Self {
        Self { name: name.into(), roms: vec![RomId::of(name, None, image)], ..Self::default() }
    }

    /// Our monitor for the Nibbler or the TRS-80.
    pub fn monitor(source: Arc<Assembly>) -> Self {
        let mut firmware = Self::single("Built-in monitor", &source.code());
        firmware.adopt_source(source);
        firmware
    }

    /// Marks the firmware as our own, with the labels of its source.
    pub fn adopt_source(&mut self, source: Arc<Assembly>) {
        let label = |symbol: &Symbol| Some((symbol.name.clone(), symbol.address()?));
        self.labels = source.symbols.iter().filter_map(label).collect();
        if source.files.is_empty() {
            self.name += " (older)";
        }
        (self.builtin, self.assembly) = (true, Some(source));
    }

    /// Where an address in the ROMs of `earlier` built-in firmware is in this one.
    pub fn counterpart(&self, address: Address, earlier: &Self) -> Address {
        let holds = |image: &Image| {
            image.rom == address.rom
                && usize::from(address.offset.wrapping_sub(image.start)) < image.bytes.len()
        };
        if !earlier.assembly.iter().flat_map(|assembly| &assembly.images).any(holds) {
            return address;
        }
        let mut before: Vec<_> = earlier
            .labels
            .iter()
            .filter(|(_, at)| at.rom == address.rom && *at <= address)
            .collect();
        before.sort_by_key(|(_, at)| at.offset);
        let moved = |(name, old): &&(String, Address)| {
            let (_, new) = self.labels.iter().find(|(other, _)| other == name)?;
            Some(new.plus((address.offset - old.offset).into()))
        };
        before.iter().rev().find_map(moved).unwrap_or(address)
    }

    /// The assembly, if it has its text.
    pub fn source(&self) -> Option<&Arc<Assembly>> {
        self.assembly.as_ref().filter(|assembly| !assembly.files.is_empty())
    }

    /// Whether it is built-in firmware that came with a saved state, and is not today's.
    pub fn is_outdated(&self) -> bool {
        self.builtin && self.source().is_none()
    }
}

/// Names a ROM without containing it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct RomId {
    pub name: String,
    /// The number that selects it, if it is banked.
    pub bank: Option<u8>,
    pub sha1: String,
}

impl RomId {
    pub fn of(name: impl Into<String>, bank: Option<u8>, image: &[u8]) -> Self {
        Self { name: name.into(), bank, sha1: crate::media::dumps::sha1_of(image) }
    }
}
