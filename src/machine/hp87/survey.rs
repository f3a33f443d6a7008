//! Which of the binary programs on the test discs call routines that the built-in firmware lacks.
//! docs/compatibility.md gives the result; `--nocapture` prints it.

use std::collections::{BTreeMap, BTreeSet};

use super::RomSet;
use super::memory::BANK_WINDOW;
use crate::address::Address;
use crate::machine::MachineKind;
use crate::machine::builtin;
use crate::media::extension::{Extension, word_at};
use crate::media::lif::{File, FileType, Volume};
use crate::testing::owner_file;

const JSB: u8 = 0o316;

/// The HP-87 binary programs by name. Of several with one name, the last counts.
fn binary_programs() -> BTreeMap<String, Vec<u8>> {
    let mut programs = BTreeMap::new();
    for folder in 0..=4 {
        let folder = owner_file(&format!("hp85emu/orig-4.1.0/disks{folder}"));
        let paths: BTreeSet<_> =
            folder.read_dir().unwrap().map(|file| file.unwrap().path()).collect();
        for volume in paths.iter().filter_map(|path| Volume::read(path).ok()) {
            for file in volume.entries().filter_map(|entry| volume.file(&entry).ok()) {
                let mut bytes = file.contents;
                let is_binary = File::raw_type(&bytes) == Some(FileType::BINARY_PROGRAM);
                // The HP-85's have no file name in their control block.
                if is_binary
                    && bytes[8].is_ascii_alphabetic()
                    && Extension::of_binary_program(&bytes).is_some()
                {
                    bytes.truncate(word_at(&bytes, 4).unwrap().into());
                    programs.insert(file.entry.name().to_uppercase(), bytes);
                }
            }
        }
    }
    programs
}

/// Takes every JSB opcode before a system address for a call, so data may add false ones.
fn lacking(program: &[u8], roms: &RomSet) -> BTreeSet<String> {
    let names = MachineKind::Hp87.system_names();
    let lacks = |call: &[u8]| {
        let target =
            word_at(call, 1).filter(|&target| call[0] == JSB && target < BANK_WINDOW.end)?;
        let address = match names.at(Address::new(target))?.name {
            "ROMJSB" => Address { offset: word_at(call, 3)?, rom: Some(call[5]) },
            _ => Address { offset: target, rom: Some(0) },
        };
        let address = Address {
            rom: address.rom.filter(|_| BANK_WINDOW.contains(&address.offset)),
            ..address
        };
        (!roms.admits_call(address, JSB)).then(|| match (address.rom, names.at(address)) {
            (Some(rom @ 1..), _) => format!("ROM {rom:o}"),
            (_, Some(entry)) => entry.name.to_owned(),
            (_, None) => format!("{:o}", address.offset),
        })
    };
    program.windows(6).filter_map(lacks).collect()
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn the_manuals_samples_lack_nothing_but_the_disc() {
    let roms = RomSet::from_assembly(builtin::assemble(MachineKind::Hp87, None).unwrap()).unwrap();
    let programs = binary_programs();
    for (name, program) in &programs {
        println!("{name:10} {}", Vec::from_iter(lacking(program, &roms)).join(", "));
    }
    for name in ["HGL$B", "ALPHAB", "KEYB", "LINPUTB"] {
        assert_eq!(lacking(&programs[name], &roms), BTreeSet::new(), "{name}");
    }
    assert!(lacking(&programs["GETSAVEB"], &roms).contains("ROM 320"));
}
