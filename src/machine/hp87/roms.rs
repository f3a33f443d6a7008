//! HP's ROMs, recognised by content and put together into a set.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use super::memory::BANK_WINDOW;
use crate::address::Address;
use crate::asm::Assembly;
use crate::error::{Result, bail, failure};
use crate::machine::{Firmware, MachineKind, RomId};
use crate::media::dumps::{Dump, sha1_of};

pub const ROM_SIZE: usize = 8192;
/// What the built-in firmware has where it has no code: an undefined opcode.
const EMPTY: u8 = 0o336;

/// The images that one machine runs.
#[derive(Default)]
pub struct RomSet {
    /// Addresses 0 to 57777.
    pub system: Vec<u8>,
    /// Each of `ROM_SIZE` bytes, by its number.
    pub banked: BTreeMap<u8, Vec<u8>>,
    pub firmware: Firmware,
    /// Where programs may call the built-in firmware. `None` for HP's.
    entry_points: Option<HashSet<Address>>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct KnownRom {
    pub name: &'static str,
    /// The number that selects it; `None` for the three at fixed addresses.
    pub bank: Option<u8>,
    /// The name that dumps of it usually have.
    pub file: &'static str,
    sha1: &'static str,
}

const fn known(
    file: &'static str,
    bank: Option<u8>,
    name: &'static str,
    sha1: &'static str,
) -> KnownRom {
    KnownRom { name, bank, file, sha1 }
}

/// The ROMs inside every HP-86/87, the fixed ones in address order.
#[rustfmt::skip]
pub const BUILT_IN: [KnownRom; 6] = [
    known("romsys1", None, "System 1", "cc420742a5f03c466484a5063e0abcbc084bf298"),
    known("romsys2", None, "System 2", "760bef9c482f562677f80b18d6163a19ee7aea1c"),
    known("romsys3", None, "System 3", "209c91b9b972ab514c600752e2e4af68f984612e"),
    known("rom000", Some(0o000), "System", "2b291607de101c7206bfae9520a18f1009929e9b"),
    known("rom001", Some(0o001), "Graphics", "e0fe840f9740bdb455fe1872869671f8712b7cff"),
    known("rom320", Some(0o320), "Mass Storage", "e37ac61364830cfa214e6d1b9942cc1cde6ad01f"),
];

#[rustfmt::skip]
pub const PLUG_IN: [KnownRom; 14] = [
    known("rom016", Some(0o016), "MIKSAM", "975039f0373ac209094943df262261b46bf0f14d"),
    known("rom030", Some(0o030), "Language", "67ca5a15019bd7b2bfbf53bb8cfbe2ca20a6239c"),
    known("rom047", Some(0o047), "User extensions 47", "0705c52549800e9272cb6680c7382416485a3576"),
    known("rom050", Some(0o050), "Assembler", "395a763cf1f133c987973d8880a43afc494ba897"),
    known("rom070", Some(0o070), "User extensions 70", "df2940c6e20a0034cf1244384b764d66b3d679df"),
    known("rom250", Some(0o250), "Forth", "1dac2669e2e7daccb54b6538da4c074a0c2a0a79"),
    known("rom260", Some(0o260), "Matrix 1", "4a9251c4b6d7b8f12f80f4276e0c71e4ef6f8fcb"),
    known("rom261", Some(0o261), "Matrix 2", "a625fe5ae775eeb8436016c5baa8679c71bc184f"),
    known("rom300", Some(0o300), "I/O", "fa088c4c58e44044ac01f8c9bdb88ac91a59d3c1"),
    known("rom317", Some(0o317), "Extended Mass Storage", "4e52f81139a7bbb6e0ed8758dc4fe2307c3da074"),
    known("rom321", Some(0o321), "Electronic Disc", "67711de228cc48a78d04b13f0a1c91dc26f7e87c"),
    known("rom347", Some(0o347), "Advanced Programming 1", "1e796ae3925480ef50cd407981c5208994d9ab6a"),
    known("rom350", Some(0o350), "Advanced Programming 2", "9a2578df0e5237c0ba03517dc57431c93f1c7a84"),
    known("rom360", Some(0o360), "Plotter", "2b074bb99f387ad55c55d72479627ac8e1546c48"),
];

pub fn recognise(image: &[u8]) -> Option<&'static KnownRom> {
    let sha1 = (image.len() == ROM_SIZE).then(|| sha1_of(image))?;
    BUILT_IN.iter().chain(&PLUG_IN).find(|rom| rom.sha1 == sha1)
}

impl KnownRom {
    /// Its image among the dumps; the error names it, and any file that was meant to be it.
    pub fn find<'a>(&self, dumps: &'a [Dump]) -> Result<&'a [u8]> {
        if let Some(dump) = dumps.iter().find(|dump| dump.sha1 == self.sha1) {
            return Ok(&dump.bytes);
        }
        let title = format!("{} ({} ROM)", self.file, self.name);
        let has_its_number =
            |dump: &&Dump| self.bank.is_some() && number_of(&dump.bytes) == self.bank;
        let meant = dumps.iter().find(|dump| dump.stem().eq_ignore_ascii_case(self.file));
        Err(match meant.or_else(|| dumps.iter().find(has_its_number)) {
            Some(dump) if dump.bytes.len() != ROM_SIZE => failure!("{title}: {}", wrong_size(dump)),
            Some(dump) => failure!(
                "{title}: {} is an unknown ROM, with SHA-1 {} in place of {}",
                dump.name,
                dump.sha1,
                self.sha1
            ),
            None => failure!("{title} is missing"),
        })
    }
}

/// A banked ROM begins with its number and that number's two's complement.
fn number_of(image: &[u8]) -> Option<u8> {
    let &[number, check] = image.first_chunk()?;
    (check == number.wrapping_neg()).then_some(number)
}

fn wrong_size(dump: &Dump) -> String {
    let fault = if dump.bytes.len() < ROM_SIZE { "short" } else { "long" };
    format!("{} is too {fault}: {} bytes, where a ROM has {ROM_SIZE}", dump.name, dump.bytes.len())
}

impl RomSet {
    /// HP's six built-in ROMs. The error names every one that is not among the dumps.
    pub fn from_dumps(dumps: &[Dump]) -> Result<Self> {
        let mut set = Self::default();
        set.firmware.name = "HP firmware".into();
        let mut faults = Vec::new();
        for rom in &BUILT_IN {
            match rom.find(dumps) {
                Ok(image) => set.add(rom.name, rom.bank, image),
                Err(fault) => faults.push(format!("\n  {fault}")),
            }
        }
        if !faults.is_empty() {
            bail!("the HP-87's ROMs are not all there:{}", faults.concat());
        }
        Ok(set)
    }

    /// Capricorn's own firmware.
    pub fn from_assembly(assembly: Arc<Assembly>) -> Result<Self> {
        let mut set = Self::default();
        for image in &assembly.images {
            let place = if image.rom.is_some() { BANK_WINDOW } else { 0..BANK_WINDOW.start };
            if (image.start, image.bytes.len()) != (place.start, place.len()) {
                bail!("an image of the firmware must fill 0 to 57777, or a bank of 60000 to 77777");
            }
            set.add("Capricorn BASIC", image.rom, &image.bytes);
        }
        if set.system.len() != usize::from(BANK_WINDOW.start) {
            bail!("the firmware must have one image of 0 to 57777");
        }
        set.firmware.name = "Built-in firmware".into();
        set.firmware.adopt_source(assembly);
        let system_names = MachineKind::Hp87.system_names();
        let entries = set.firmware.labels.iter().filter(|(name, address)| {
            system_names.named(name).is_some_and(|entry| entry.address.offset == address.offset)
        });
        set.entry_points = Some(entries.map(|&(_, address)| address).collect());
        Ok(set)
    }

    /// Whether a program may call this address, which holds `opcode`. An empty one stops it anyway.
    pub fn admits_call(&self, address: Address, opcode: u8) -> bool {
        self.entry_points
            .as_ref()
            .is_none_or(|entries| opcode == EMPTY || entries.contains(&address))
    }

    /// Adds a banked ROM, or the next part of the fixed ones.
    pub fn add(&mut self, name: &str, bank: Option<u8>, image: &[u8]) {
        match bank {
            Some(number) => {
                assert_eq!(image.len(), BANK_WINDOW.len());
                self.banked.insert(number, image.to_vec());
                self.firmware.roms.retain(|rom| rom.bank != bank);
            }
            None => self.system.extend_from_slice(image),
        }
        self.firmware.roms.push(RomId::of(name, bank, image));
        self.firmware.roms.sort_by_key(|rom| rom.bank);
    }

    /// Fits the plug-in ROM with this number from among the dumps. One of HP's is preferred.
    pub fn plug_in_number(&mut self, number: u8, dumps: &[Dump]) -> Result<()> {
        let is_wanted =
            |dump: &&Dump| dump.bytes.len() == ROM_SIZE && number_of(&dump.bytes) == Some(number);
        let known = BUILT_IN.iter().chain(&PLUG_IN).find(|rom| rom.bank == Some(number));
        match (known, dumps.iter().find(is_wanted)) {
            (Some(rom), _) => self.add(rom.name, rom.bank, rom.find(dumps)?),
            (None, Some(dump)) => self.plug_in(dump)?,
            (None, None) => bail!("ROM {number:03o} is missing: no dump has that number"),
        }
        Ok(())
    }

    /// Fits any image with a plug-in ROM's header, such as one's own.
    pub fn plug_in(&mut self, dump: &Dump) -> Result<()> {
        if dump.bytes.len() != ROM_SIZE {
            bail!("{}", wrong_size(dump));
        }
        match number_of(&dump.bytes) {
            Some(number @ 1..=0o376) => {
                let name = recognise(&dump.bytes).map_or(dump.stem(), |rom| rom.name);
                self.add(name, Some(number), &dump.bytes);
                Ok(())
            }
            _ if dump.bytes[0] == !dump.bytes[1] => {
                bail!("{} is a ROM for the HP-83/85, not the HP-86/87", dump.name)
            }
            _ => bail!(
                "{} is no plug-in ROM: it does not begin with a ROM number and its complement",
                dump.name
            ),
        }
    }
}
