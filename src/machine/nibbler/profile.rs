//! How a Nibbler is put together.

use std::sync::LazyLock;

use super::{Nibbler, Rom};
use crate::address::Radix;
use crate::asm::symbols::SystemNames;
use crate::asm::{Dialect, Platform};
use crate::machine::profile::{Feature, KnownDump, Profile, ascii_character};

pub static PROFILE: Profile = Profile {
    platform: Platform {
        id: "nibbler",
        name: "Nibbler",
        radix: Radix::Hex,
        dialect: Dialect::National,
        symbols: LazyLock::new(|| {
            SystemNames::parse(include_str!("../../../assets/symbols/nibbler.txt"), 16)
        }),
        for_handbook: None,
    },
    original_firmware: "NIBL",
    standard_ram: 2,
    ram_sizes: &[2, 4, 8, 16, 28],
    first_ram: 0x1000,
    stack_floor: 0,
    features: &[Feature::Tape, Feature::Pins, Feature::FixedVariables],
    plug_ins: None,
    character: ascii_character,
    blank_paper: ["Nothing is printed yet."; 2],
    build: |equipment| {
        let rom = equipment.only_rom(Rom::from_dumps, Rom::monitor)?;
        Ok(Box::new(Nibbler::new(rom, equipment.ram)?))
    },
    recognise: |dumps| {
        let nibl = dumps.iter().find(|&dump| Rom::from_dumps(std::slice::from_ref(dump)).is_ok());
        let known = |bytes| KnownDump { name: "NIBL".into(), file: "nibbler.rom".into(), bytes };
        nibl.map(|dump| known(dump.bytes.clone())).into_iter().collect()
    },
    check_dumps: |dumps| Rom::from_dumps(dumps).map(drop),
};
