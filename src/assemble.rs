//! The library's way to the assembler.

use std::path::Path;

use crate::asm::{self, Assembly, Sources};
use crate::machine::MachineKind;

/// Assembles the file `root`, and those that it includes, for a machine.
///
/// ```
/// use capricorn::{MachineKind, assemble};
///
/// let source = |_: &std::path::Path| Ok("  ABS 0\n  LDB R20,=10D\n  RTN".to_owned());
/// let assembly = assemble("ten.asm".as_ref(), &source, MachineKind::Hp87);
/// assert_eq!(assembly.object_file("ten.bin".as_ref())?, [0o120, 0o250, 10, 0o236]);
/// # Ok::<(), capricorn::Error>(())
/// ```
pub fn assemble(root: &Path, sources: &dyn Sources, machine: MachineKind) -> Assembly {
    asm::assemble(root, sources, machine.platform())
}
