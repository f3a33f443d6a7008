//! How an HP-87 is put together.

use std::sync::{Arc, LazyLock};

use super::memory::RAM_START;
use super::{Hp87, RamSize, RomSet, roms, system};
use crate::address::Radix;
use crate::asm::symbols::SystemNames;
use crate::asm::{Dialect, Platform};
use crate::error::{Result, bail};
use crate::machine::profile::{
    Equipment, Feature, FirmwareSource, KnownDump, PlugInChoice, Profile,
};
use crate::machine::series80::cards::SystemMonitor;
use crate::machine::series80::charset;
use crate::machine::{Machine, hp75};
use crate::media::dumps::Dump;

pub static PROFILE: Profile = Profile {
    platform: Platform {
        id: "hp87",
        name: "HP-87",
        radix: Radix::Octal,
        dialect: Dialect::Series80,
        symbols: LazyLock::new(|| {
            SystemNames::parse(include_str!("../../../assets/symbols/hp87.txt"), 8)
        }),
        for_handbook: Some(&hp75::PROFILE.platform),
    },
    original_firmware: "HP's ROMs",
    standard_ram: 128,
    ram_sizes: &[32, 64, 96, 128, 160, 192, 256, 384, 512, 640, 1024],
    first_ram: RAM_START,
    stack_floor: system::STACK,
    features: &[Feature::Volumes, Feature::ValueStack, Feature::ExtendedBasic],
    plug_ins: Some(plug_in_choices),
    character: |code| if code < b' ' { ' ' } else { charset::character_of(code) },
    blank_paper: [
        "Nothing is printed. The printer needs HP's ROMs.",
        "Nothing is printed yet. Enter PRINTER IS 701, then PRINT or PLIST.",
    ],
    build,
    recognise: |dumps| dumps.iter().filter_map(recognise).collect(),
    check_dumps: |dumps| RomSet::from_dumps(dumps).map(drop),
};

fn build(equipment: Equipment<'_>) -> Result<Box<dyn Machine>> {
    let ram = RamSize::new(equipment.ram)?;
    let mut set = equipment.rom_set(RomSet::from_dumps, RomSet::from_assembly)?;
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

fn plug_in_choices(dumps: &[Dump]) -> Vec<PlugInChoice> {
    const MONITOR: &str = "The Assembler ROM brings the 82928A System Monitor with it.";
    let choice = |rom: &roms::KnownRom| {
        let (name, number, is_at_hand) = (rom.name, rom.bank?, rom.find(dumps).is_ok());
        Some(PlugInChoice {
            name,
            number,
            is_at_hand,
            note: (number == SystemMonitor::ROM).then_some(MONITOR),
        })
    };
    roms::PLUG_IN.iter().filter_map(choice).collect()
}
