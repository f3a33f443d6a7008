//! Capricorn's own firmware. Its source, under `roms/`, is part of the program and is assembled
//! at start-up, so the debugger has the very text and labels that the machine runs.

mod image;
#[cfg(test)]
mod originality;

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use include_dir::{Dir, include_dir};

pub use self::image::{FirmwareImage, released};
use crate::asm::{self, Assembly, HostFiles};
use crate::error::{Result, failure};
use crate::machine::MachineKind;

static SOURCE: Dir = include_dir!("$CARGO_MANIFEST_DIR/roms");

/// The machine's firmware, from the embedded source or from a folder laid out as `roms/` is.
pub fn assemble(kind: MachineKind, folder: Option<&Path>) -> Result<Arc<Assembly>> {
    static EMBEDDED: [OnceLock<Arc<Assembly>>; MachineKind::ALL.len()] =
        [const { OnceLock::new() }; _];
    let assembly = match folder {
        Some(folder) => {
            Arc::new(asm::assemble(&folder.join(root(kind)), &HostFiles, kind.platform()))
        }
        None => Arc::clone(EMBEDDED[kind as usize].get_or_init(|| embedded(kind))),
    };
    assembly.check()?;
    Ok(assembly)
}

fn root(kind: MachineKind) -> PathBuf {
    Path::new(kind.id()).join("main.asm")
}

fn embedded(kind: MachineKind) -> Arc<Assembly> {
    let read = |path: &Path| {
        let text = SOURCE.get_file(path).and_then(|file| file.contents_utf8());
        let text = text.ok_or_else(|| failure!("{} is not built in", path.display()))?;
        Ok(text.replace("\r\n", "\n"))
    };
    Arc::new(asm::assemble(&root(kind), &read, kind.platform()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::hp87::{Hp87, RamSize, RomSet};
    use crate::machine::{KeyInput, Machine};

    fn hp87_at_the_prompt() -> Hp87 {
        let roms = RomSet::from_assembly(assemble(MachineKind::Hp87, None).unwrap()).unwrap();
        let mut machine = Hp87::new(Arc::new(roms), RamSize::STANDARD);
        assert_eq!(machine.run(machine.clock_hz()), None);
        machine
    }

    #[test]
    fn every_instruction_of_the_idle_loop_has_its_source_line() {
        let mut machine = hp87_at_the_prompt();
        let source = machine.firmware().source().unwrap().clone();
        let mut text = String::new();
        for _ in 0..100 {
            let pc = machine.locate(machine.cpu().pc());
            let holds_pc = |span: &&asm::LineSpan| {
                let offset = pc.offset.wrapping_sub(span.address.offset);
                span.address.rom == pc.rom && usize::from(offset) < span.length
            };
            // The RMIDLE hook is in RAM.
            if pc.offset < 0o100000 {
                let place = source.lines.iter().find(holds_pc).unwrap().place;
                text += source.files[place.file].line(place.line);
            }
            machine.step(&mut Vec::new());
        }
        assert!(text.contains("JSB =poll_host"), "{text}");
    }

    #[test]
    fn a_held_key_repeats_after_a_while() {
        let mut machine = hp87_at_the_prompt();
        let key = machine.keyboard().find("A").unwrap();
        machine.key_input(&KeyInput::Down(key));
        let mut typed_after = |tenths: u64| {
            machine.run(machine.cycles() + tenths * machine.clock_hz() / 10);
            machine.screen_text()[1].len()
        };
        assert_eq!(typed_after(3), 1);
        let typed = typed_after(10);
        assert!((10..30).contains(&typed), "{typed}");
    }
}
