//! How an HP-75 is put together.

use std::sync::{Arc, LazyLock};

use super::memory::RAM_START;
use super::{Hp75, RamSize, RomSet};
use crate::address::Radix;
use crate::asm::symbols::SystemNames;
use crate::asm::{Dialect, Platform};
use crate::error::Result;
use crate::machine::Machine;
use crate::machine::profile::{Equipment, Feature, Profile, ascii_character};

pub static PROFILE: Profile = Profile {
    platform: Platform {
        id: "hp75",
        name: "HP-75",
        radix: Radix::Hex,
        dialect: Dialect::Lex,
        symbols: LazyLock::new(|| {
            SystemNames::parse(include_str!("../../../assets/symbols/hp75.txt"), 16)
        }),
        for_handbook: None,
    },
    original_firmware: "HP's ROMs",
    standard_ram: 24,
    ram_sizes: &[16, 24],
    first_ram: RAM_START,
    stack_floor: RAM_START,
    features: &[Feature::Volumes, Feature::ValueStack, Feature::OneLineDisplay],
    plug_ins: Some(|_| Vec::new()),
    character: ascii_character,
    blank_paper: ["Lines appear here as they leave the display."; 2],
    build,
    // No checksum of HP's ROMs is known, so they can only be named with `--roms`.
    recognise: |_| Vec::new(),
    check_dumps: |dumps| RomSet::from_dumps(dumps).map(drop),
};

fn build(equipment: Equipment<'_>) -> Result<Box<dyn Machine>> {
    let ram = RamSize::new(equipment.ram)?;
    let mut set = equipment.rom_set(RomSet::from_dumps, RomSet::from_assembly)?;
    equipment.fit_plug_ins(|plug_in| set.plug_in(&plug_in.file.clone()?))?;
    Ok(Box::new(Hp75::new(Arc::new(set), ram)))
}
