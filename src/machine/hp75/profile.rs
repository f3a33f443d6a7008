//! How an HP-75 is put together.

use std::sync::Arc;

use super::{Hp75, RamSize, RomSet};
use crate::address::Radix;
use crate::error::Result;
use crate::machine::Machine;
use crate::machine::profile::{Equipment, FirmwareSource, Profile};

pub static PROFILE: Profile = Profile {
    id: "hp75",
    name: "HP-75",
    original_firmware: "HP's ROMs",
    radix: Radix::Hex,
    standard_ram: 24,
    ram_sizes: &[16, 24],
    build,
    // No checksum of HP's ROMs is known, so they can only be named with `--roms`.
    recognise: |_| Vec::new(),
    check_dumps: |dumps| RomSet::from_dumps(dumps).map(drop),
};

fn build(equipment: Equipment<'_>) -> Result<Box<dyn Machine>> {
    let ram = RamSize::new(equipment.ram)?;
    let mut set = match &equipment.firmware {
        FirmwareSource::Dumps(dumps) => RomSet::from_dumps(dumps)?,
        FirmwareSource::Builtin(assembly) => RomSet::from_assembly(Arc::clone(assembly))?,
    };
    equipment.fit_plug_ins(|plug_in| set.plug_in(&plug_in.file.clone()?))?;
    Ok(Box::new(Hp75::new(Arc::new(set), ram)))
}
