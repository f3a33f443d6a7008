//! How a TRS-80 is put together.

use super::{Rom, Trs80};
use crate::address::Radix;
use crate::machine::profile::{KnownDump, Profile};

pub static PROFILE: Profile = Profile {
    id: "trs80",
    name: "TRS-80",
    original_firmware: "Level II",
    radix: Radix::Hex,
    standard_ram: 48,
    ram_sizes: &[16, 32, 48],
    build: |equipment| {
        let rom = equipment.only_rom(Rom::from_dumps, Rom::monitor)?;
        Ok(Box::new(Trs80::new(rom, equipment.ram)?))
    },
    // Level II may come chip by chip, and is installed whole.
    recognise: |dumps| {
        let known = |Rom { image, firmware }| KnownDump {
            name: firmware.name,
            file: "trs80.rom".into(),
            bytes: image.to_vec(),
        };
        Rom::from_dumps(dumps).map(known).into_iter().collect()
    },
    check_dumps: |dumps| Rom::from_dumps(dumps).map(drop),
};
