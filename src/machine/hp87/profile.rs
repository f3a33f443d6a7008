//! How an HP-87 is put together.

use std::sync::Arc;

use super::{Hp87, RamSize, RomSet, roms};
use crate::address::Radix;
use crate::error::{Result, bail};
use crate::machine::Machine;
use crate::machine::profile::{Equipment, FirmwareSource, KnownDump, Profile};
use crate::media::dumps::Dump;

pub static PROFILE: Profile = Profile {
    id: "hp87",
    name: "HP-87",
    original_firmware: "HP's ROMs",
    radix: Radix::Octal,
    standard_ram: 128,
    ram_sizes: &[32, 64, 96, 128, 160, 192, 256, 384, 512, 640, 1024],
    build,
    recognise: |dumps| dumps.iter().filter_map(recognise).collect(),
    check_dumps: |dumps| RomSet::from_dumps(dumps).map(drop),
};

fn build(equipment: Equipment<'_>) -> Result<Box<dyn Machine>> {
    let ram = RamSize::new(equipment.ram)?;
    let mut set = match &equipment.firmware {
        FirmwareSource::Dumps(dumps) => RomSet::from_dumps(dumps)?,
        FirmwareSource::Builtin(assembly) => RomSet::from_assembly(Arc::clone(assembly))?,
    };
    equipment.fit_plug_ins(|plug_in| {
        match (u8::from_str_radix(&plug_in.name, 8), &equipment.firmware) {
            (Ok(number), FirmwareSource::Dumps(dumps)) => set.plug_in_number(number, dumps),
            (Ok(_), _) => bail!("plug-in ROMs need HP's firmware: name your dumps with --roms"),
            (Err(_), _) => set.plug_in(&plug_in.file.clone()?),
        }
    })?;
    Ok(Box::new(Hp87::new(Arc::new(set), ram)))
}

fn recognise(dump: &Dump) -> Option<KnownDump> {
    let rom = roms::recognise(&dump.bytes)?;
    Some(KnownDump { name: rom.name.into(), file: rom.file.into(), bytes: dump.bytes.clone() })
}
