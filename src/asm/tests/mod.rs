//! Tests of the assembler and disassembler as a whole, on sources in memory.

mod dialects;
mod disassembly;
mod faults;
mod hp_language;
mod macros;
mod roms;

use std::path::Path;

use super::{Assembly, assemble};
use crate::error::failure;
use crate::machine::MachineKind;

/// Assembles the first of `files`, which are names and texts.
fn build_files(files: &[(&str, &str)], machine: MachineKind) -> Assembly {
    let sources = |path: &Path| {
        let file = files.iter().find(|(name, _)| Path::new(name) == path);
        file.map(|(_, text)| (*text).to_owned())
            .ok_or_else(|| failure!("{}: missing", path.display()))
    };
    assemble(Path::new(files[0].0), &sources, machine.platform())
}

fn build(source: &str) -> Assembly {
    build_files(&[("test.asm", source)], MachineKind::Hp87)
}

/// The code of an assembly that must have neither errors nor warnings.
#[track_caller]
fn clean(assembly: &Assembly) -> Vec<u8> {
    assert_eq!(assembly.diagnostics(), []);
    assembly.code()
}

#[track_caller]
fn code(source: &str) -> Vec<u8> {
    clean(&build(source))
}

/// Each diagnostic as `line:column message`.
fn faults(assembly: &Assembly) -> Vec<String> {
    let faults = assembly.diagnostics().iter();
    faults.map(|fault| format!("{}:{} {}", fault.line, fault.column, fault.message)).collect()
}

/// The one diagnostic of a source.
#[track_caller]
fn fault(source: &str) -> String {
    let faults = faults(&build(source));
    assert_eq!(faults.len(), 1, "{faults:?}");
    faults.concat()
}
