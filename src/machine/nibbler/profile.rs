//! How a Nibbler is put together.

use super::{Nibbler, Rom};
use crate::address::Radix;
use crate::machine::profile::{KnownDump, Profile};

pub static PROFILE: Profile = Profile {
    id: "nibbler",
    name: "Nibbler",
    original_firmware: "NIBL",
    radix: Radix::Hex,
    standard_ram: 2,
    ram_sizes: &[2, 4, 8, 16, 28],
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
