//! Puts machine code into the Nibbler's RAM.

use std::path::Path;

use super::{Nibbler, PRINTER_LINE, READER_RELAY};
use crate::asm::Assembly;
use crate::cpu::scmp::Callers;
use crate::error::Result;
use crate::machine::ports::{FileKind, Loaded, Loader};
use crate::machine::{Machine, operator};
use crate::media::object_code::ObjectCode;
use crate::media::{cas_file, hex_file, text};

impl Loader for Nibbler {
    fn classify(&self, _path: &Path, bytes: &[u8]) -> Result<FileKind> {
        cas_file::check_size(bytes)?;
        let text = text::decode(bytes);
        Ok(match self.basic() {
            _ if hex_file::is_intel(&text) => FileKind::Program,
            // The leader and the corrections of a real tape.
            Some(_) => {
                FileKind::Listing { name: String::new(), text: text.replace(['\0', '\x7F'], "") }
            }
            None => FileKind::Tape,
        })
    }

    fn load_file(&mut self, _path: &Path, bytes: &[u8]) -> Result<Loaded> {
        self.load_code(&hex_file::parse_intel(&text::decode(bytes))?)
    }

    fn load_assembly(&mut self, assembly: &Assembly) -> Result<Loaded> {
        self.load_code(&assembly.object_code())
    }

    /// The monitor leaves the RAM as it is when it starts.
    fn take_programs_from(&mut self, old: &dyn Machine) -> Result<Loaded> {
        *self = *self.with_state(&old.save()?)?;
        self.reset();
        Ok(Loaded::default())
    }
}

impl Nibbler {
    /// Copies code into RAM and, if it has an entry, jumps there. `XPPC P3` then restarts the ROM.
    fn load_code(&mut self, code: &ObjectCode) -> Result<Loaded> {
        operator::finish_starting(self)?;
        code.bytes().try_for_each(|(address, value)| self.memory.poke(address, value))?;
        if let Some(entry) = code.entry {
            self.cpu.set_status(PRINTER_LINE | READER_RELAY, false);
            (self.cpu.pointers[3], self.cpu.callers) = (0, Callers::default());
            self.cpu.continue_at(entry);
        }
        Ok(Loaded::of_code(code))
    }
}
