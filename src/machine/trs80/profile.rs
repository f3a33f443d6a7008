//! How a TRS-80 is put together.

use std::sync::LazyLock;

use super::{Rom, Trs80};
use crate::address::Radix;
use crate::asm::symbols::SystemNames;
use crate::asm::{Dialect, Platform};
use crate::machine::profile::{Feature, KnownDump, Profile, ascii_character};

pub static PROFILE: Profile = Profile {
    platform: Platform {
        id: "trs80",
        name: "TRS-80",
        radix: Radix::Hex,
        dialect: Dialect::Zilog,
        symbols: LazyLock::new(|| {
            SystemNames::parse(include_str!("../../../assets/symbols/trs80.txt"), 16)
        }),
        for_handbook: None,
    },
    original_firmware: "Level II",
    standard_ram: 48,
    ram_sizes: &[16, 32, 48],
    first_ram: 0x4000,
    stack_floor: 0,
    features: &[Feature::Tape, Feature::FixedVariables],
    plug_ins: None,
    character: ascii_character,
    blank_paper: ["Nothing is printed yet."; 2],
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
