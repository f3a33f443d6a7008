//! The built-in firmware shares no stretch of code with the makers' ROMs.
//!
//! A run is 16 or more bytes in a row that a maker's ROM also has, at any address. It counts as
//! shared code if 16 of its bytes in a row are at least half instructions. So a text, a table or
//! an empty gap may match together with the `RTN` or jump next to it, but a few bytes of data amid
//! code, such as the error number after a call, do not hide that code.
//!
//! A failure names only our own lines, so that whoever mends it need not see the original.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use crate::asm::{self, Assembly, Place};
use crate::error::Result;
use crate::machine::MachineKind;
use crate::machine::builtin;
use crate::testing::owner_file;

const RUN_LENGTH: usize = 16;

const HP_FOLDERS: [&str; 2] = ["hp85emu/orig-4.1.0/roms87", "hp85emu/orig-4.1.0/roms85"];
const LEVEL_2_AND_NIBL: [&str; 3] = [
    "trs80/packages/trs80-emulator/roms/model1-level2.rom",
    "TRS-80/test-roms/M1L2_1.3.bin",
    "SCMP-INS8060-NIBL-FloatingPoint-TinyBASIC-Interpreter/NIBL/NIBL.bin",
];

fn makers_roms() -> Vec<Vec<u8>> {
    let mut paths: Vec<PathBuf> = LEVEL_2_AND_NIBL.into_iter().map(owner_file).collect();
    for folder in HP_FOLDERS {
        let files = owner_file(folder).read_dir().unwrap().map(|file| file.unwrap().path());
        // The files with an extension are notes on the ROMs.
        let roms: Vec<PathBuf> = files.filter(|path| path.extension().is_none()).collect();
        assert!(!roms.is_empty(), "{folder} holds no ROMs");
        paths.extend(roms);
    }
    paths.iter().map(|path| fs::read(path).unwrap()).collect()
}

/// For each byte of an image, the line whose instruction it belongs to, if any.
fn code_places(assembly: &Assembly, index: usize) -> Vec<Option<Place>> {
    let image = &assembly.images[index];
    let mut places = vec![None; image.bytes.len()];
    for span in assembly.lines.iter().filter(|span| span.is_code && span.image == index) {
        let offset = usize::from(span.address.offset.wrapping_sub(image.start));
        places[offset..offset + span.length].fill(Some(span.place));
    }
    places
}

/// The first line and the length of each run of code that one of the ROMs has too.
fn shared_code(assembly: &Assembly, roms: &[Vec<u8>]) -> Vec<String> {
    let theirs: HashSet<&[u8]> = roms.iter().flat_map(|rom| rom.windows(RUN_LENGTH)).collect();
    let mut runs = Vec::new();
    for (index, image) in assembly.images.iter().enumerate() {
        let places = code_places(assembly, index);
        let is_shared_code = |&start: &usize| {
            let window = start..start + RUN_LENGTH;
            let code_bytes = places[window.clone()].iter().flatten().count();
            2 * code_bytes >= RUN_LENGTH && theirs.contains(&image.bytes[window])
        };
        let window_count = image.bytes.windows(RUN_LENGTH).len();
        let starts: Vec<usize> = (0..window_count).filter(is_shared_code).collect();
        for run in starts.chunk_by(|start, next| start + 1 == *next) {
            let place = places[run[0]..].iter().flatten().next().unwrap();
            let path = assembly.files[place.file].path.display();
            runs.push(format!("{path}:{}: {} bytes", place.line, run.len() - 1 + RUN_LENGTH));
        }
    }
    runs
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn no_firmware_shares_code_with_the_makers_roms() {
    let roms = makers_roms();
    let mut runs = Vec::new();
    for kind in MachineKind::ALL {
        runs.extend(shared_code(&builtin::assemble(kind, None).unwrap(), &roms));
    }
    assert!(runs.is_empty(), "write these afresh:\n{}", runs.join("\n"));
}

#[test]
fn planted_code_is_found_and_a_planted_text_is_not() {
    const SOURCE: &str = r#"  ABS 1000
  ASC "twenty bytes of text"
  LDM R40,=1,2,3,4,5,6,7,10
  BYT 77
  LDM R50,=11,12,13,14,15,16,17,20
"#;
    let read = |_: &Path| -> Result<String> { Ok(SOURCE.to_owned()) };
    let assembly = asm::assemble(Path::new("planted.asm"), &read, MachineKind::Hp87.platform());
    assembly.check().unwrap();
    let bytes = assembly.code();
    let shared_with = |planted: &[u8]| {
        let mut rom = vec![0o336; 100];
        rom[33..33 + planted.len()].copy_from_slice(planted);
        shared_code(&assembly, &[rom])
    };
    let code = &bytes[20..];
    assert_eq!(shared_with(code), ["planted.asm:3: 21 bytes"]);
    assert_eq!(shared_with(&code[5..]), ["planted.asm:3: 16 bytes"]);
    assert!(shared_with(&code[6..]).is_empty(), "15 bytes are too few");
    assert!(shared_with(&bytes[..22]).is_empty(), "a text with two bytes of code at its edge");
}
