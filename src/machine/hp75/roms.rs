//! The ROMs that one HP-75 runs. No checksum of HP's is known, so dumps are told by their shape.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::files::FileArea;
use crate::asm::{Assembly, Image};
use crate::error::{Result, bail, failure};
use crate::machine::{Firmware, RomId};
use crate::media::dumps::Dump;
use crate::media::hp75::ROM_MARK;

pub const SYSTEM_ROM: Range<u16> = 0x0000..0x6000;
pub const WINDOW: Range<u16> = 0x6000..0x8000;
pub const BASIC_ROM: Range<u16> = 0xE000..0xFF00;
const ROM_SIZE: usize = 8192;

/// HP's numbers for the two switched ROMs inside the machine, and their switches.
const ALTROM: (u8, u16) = (1, 0xFF46);
const MELROM: (u8, u16) = (2, 0xFF4E);
/// Ports 1, 2 and 3, and then the further 8K parts of each.
const PORT_SWITCHES: [u16; 12] = [
    0xFF32, 0xFF34, 0xFF30, 0xFF3A, 0xFF3C, 0xFF38, 0xFF42, 0xFF44, 0xFF40, 0xFF4A, 0xFF4C, 0xFF48,
];

/// Where a ROM with one file has its LEX ID.
const ID_OFFSET: usize = 0x16;

/// The number in an address such as `6016:32`. A plug-in's is the low byte of its switch.
pub fn rom_number(switch: u16) -> u8 {
    let inside = [ALTROM, MELROM].into_iter().find(|&(_, own)| own == switch);
    inside.map_or(switch as u8, |(number, _)| number)
}

#[derive(Default)]
pub struct RomSet {
    pub system: Vec<u8>,
    pub basic: Vec<u8>,
    /// Each as long as the window, by its number.
    pub switched: BTreeMap<u8, Vec<u8>>,
    pub firmware: Firmware,
    /// How the firmware keeps its files, if it is the built-in one.
    pub layout: Option<FileArea>,
}

impl RomSet {
    pub fn new(name: &str, [system, basic, altrom, melrom]: [Vec<u8>; 4]) -> Self {
        let roms = vec![RomId::of("SYSROM", None, &system), RomId::of("BASROM", None, &basic)];
        let firmware = Firmware { name: name.into(), roms, ..Firmware::default() };
        let mut set = Self { system, basic, firmware, ..Self::default() };
        set.add_switched("ALTROM", ALTROM.0, altrom);
        set.add_switched("MELROM", MELROM.0, melrom);
        set
    }

    /// The built-in firmware.
    pub fn from_assembly(assembly: Arc<Assembly>) -> Result<Self> {
        let image = |place: Range<u16>, rom| {
            let fills = |image: &&Image| {
                (image.start, image.bytes.len(), image.rom) == (place.start, place.len(), rom)
            };
            let found = assembly.images.iter().find(fills).map(|image| image.bytes.clone());
            found.ok_or_else(|| failure!("the firmware has no image that fills {place:04X?}"))
        };
        let images = [
            image(SYSTEM_ROM, None)?,
            image(BASIC_ROM, None)?,
            image(WINDOW, Some(ALTROM.0))?,
            image(WINDOW, Some(MELROM.0))?,
        ];
        let mut set = Self::new("Built-in firmware", images);
        set.layout = Some(FileArea::of(&assembly)?);
        set.firmware.adopt_source(assembly);
        Ok(set)
    }

    /// HP's four ROMs. The error names every one that is not among the dumps.
    pub fn from_dumps(dumps: &[Dump]) -> Result<Self> {
        let images = [
            ("SYSROM (one file of 24K, or three of 8K with SYS in their names)", system_rom(dumps)),
            ("BASROM (8K)", rom_with_id(dumps, 0, "BASROM")),
            ("ALTROM (8K)", rom_with_id(dumps, ALTROM.0, "ALTROM")),
            ("MELROM (8K)", rom_with_id(dumps, MELROM.0, "MELROM")),
        ];
        let missing = images.iter().filter(|(_, image)| image.is_none());
        let missing: String = missing.map(|(name, _)| format!("\n  {name} is missing")).collect();
        if !missing.is_empty() {
            bail!("the HP-75's ROMs are not all there:{missing}");
        }
        let images = images.map(|(_, image)| image.unwrap_or_default());
        let mut set = Self::new("Owner's dumps (untested)", images);
        set.firmware.remarks.push(
            "The HP-75 has never been tested against HP's ROMs, and much of its I/O is a guess. \
             The debugger shows each access to unknown I/O; please report them."
                .into(),
        );
        Ok(set)
    }

    /// Fits a plug-in ROM of up to 32K, each 8K of it at the next free switch.
    pub fn plug_in(&mut self, dump: &Dump) -> Result<()> {
        if !dump.bytes.starts_with(&ROM_MARK) || dump.bytes.len() > 4 * ROM_SIZE {
            bail!("{} is no HP-75 ROM: those begin with E3 1C, and have up to 32K", dump.name);
        }
        for part in dump.bytes.chunks(ROM_SIZE) {
            let mut numbers = PORT_SWITCHES.into_iter().map(rom_number);
            let Some(number) = numbers.find(|number| !self.switched.contains_key(number)) else {
                bail!("{}: the HP-75's ports are full", dump.name);
            };
            self.add_switched(dump.stem(), number, part.to_vec());
        }
        Ok(())
    }

    fn add_switched(&mut self, name: &str, number: u8, mut image: Vec<u8>) {
        self.firmware.roms.push(RomId::of(name, Some(number), &image));
        image.resize(ROM_SIZE, super::guesses::OPEN_BUS);
        self.switched.insert(number, image);
    }
}

fn is_named(dump: &Dump, part: &str) -> bool {
    dump.stem().to_uppercase().contains(part)
}

fn system_rom(dumps: &[Dump]) -> Option<Vec<u8>> {
    let is_whole = |dump: &&Dump| dump.bytes.len() == SYSTEM_ROM.len();
    if let Some(whole) = dumps.iter().filter(is_whole).find(|d| !d.bytes.starts_with(&ROM_MARK)) {
        return Some(whole.bytes.clone());
    }
    let is_part = |dump: &&Dump| dump.bytes.len() == ROM_SIZE && is_named(dump, "SYS");
    let mut parts: Vec<_> = dumps.iter().filter(is_part).collect();
    parts.sort_by_key(|dump| dump.stem());
    (parts.len() == 3).then(|| parts.iter().flat_map(|dump| dump.bytes.clone()).collect())
}

/// Found by its header or, failing that, by its name. The I/O page hides the end of BASROM.
fn rom_with_id(dumps: &[Dump], id: u8, name: &str) -> Option<Vec<u8>> {
    let sized = || dumps.iter().filter(|d| [ROM_SIZE, BASIC_ROM.len()].contains(&d.bytes.len()));
    let has_id = |bytes: &[u8]| bytes.starts_with(&ROM_MARK) && bytes[ID_OFFSET..][..2] == [id, 0];
    let found = sized().find(|dump| has_id(&dump.bytes));
    Some(found.or_else(|| sized().find(|dump| is_named(dump, name)))?.bytes.clone())
}
