//! Puts machine code into the TRS-80's RAM.

use std::path::Path;

use super::Trs80;
use crate::asm::Assembly;
use crate::cpu::z80::Z80;
use crate::error::Result;
use crate::machine::ports::{Basic, FileKind, Loaded, Loader};
use crate::machine::{Machine, operator};
use crate::media::object_code::ObjectCode;
use crate::media::{cas_file, cmd_file, hex_file, text};

/// Back to READY, or to the monitor's prompt.
const WARM_START: u16 = 0x1A19;
/// Where the SYSTEM command leaves the stack.
const SYSTEM_STACK: u16 = 0x4288;
/// Holds the address at which BASIC's stack begins.
const BASIC_STACK_TOP: u16 = 0x40A0;
const STACK_ROOM: u16 = 0x200;

impl Loader for Trs80 {
    fn classify(&self, path: &Path, bytes: &[u8]) -> Result<FileKind> {
        cas_file::check_size(bytes)?;
        let text = text::decode(bytes);
        // The name matters only for a file so damaged that its content does not show its kind.
        let is_named = |ending| path.extension().is_some_and(|it| it.eq_ignore_ascii_case(ending));
        if hex_file::is_intel(&text) {
            Ok(FileKind::Program)
        } else if cas_file::has_leader(bytes) || is_named("cas") {
            cas_file::recordings(bytes).map(|_| FileKind::Tape)
        } else if cmd_file::parse(bytes).is_ok() || is_named("cmd") {
            Ok(FileKind::Program)
        } else {
            Ok(FileKind::Listing { name: String::new(), text })
        }
    }

    fn load_file(&mut self, _path: &Path, bytes: &[u8]) -> Result<Loaded> {
        let text = text::decode(bytes);
        let is_hex = hex_file::is_intel(&text);
        self.load_code(&if is_hex { hex_file::parse_intel(&text) } else { cmd_file::parse(bytes) }?)
    }

    fn load_assembly(&mut self, assembly: &Assembly) -> Result<Loaded> {
        self.load_code(&assembly.object_code())
    }

    /// The monitor leaves the RAM as it is when it starts.
    fn take_programs_from(&mut self, old: &dyn Machine) -> Result<Loaded> {
        *self = *self.with_state(&old.save()?)?;
        self.cpu = Z80::at_power_on();
        Ok(Loaded::default())
    }
}

impl Trs80 {
    /// Copies code into RAM once the firmware is set up and, if it has an entry, calls it.
    fn load_code(&mut self, code: &ObjectCode) -> Result<Loaded> {
        operator::finish_starting(self)?;
        if self.asks_memory_size() {
            self.clear_line()?;
        }
        let stack = self.stack_clear_of(code) - 2;
        let return_address =
            (stack..).zip(WARM_START.to_le_bytes()).filter(|_| code.entry.is_some());
        return_address
            .chain(code.bytes())
            .try_for_each(|(at, value)| self.board.poke(at, value))?;
        if let Some(entry) = code.entry {
            (self.cpu.pc, self.cpu.sp, self.cpu.halted) = (entry, stack, false);
            self.board.matrix.forget_requests();
        }
        Ok(Loaded::of_code(code))
    }

    /// BASIC's own stack if the code leaves it room: READY is short of memory on any other.
    fn stack_clear_of(&self, code: &ObjectCode) -> u16 {
        let top = self.board.peek_word(BASIC_STACK_TOP);
        let is_in_the_way = |(address, _): (u16, u8)| top.wrapping_sub(address) < STACK_ROOM;
        if top < SYSTEM_STACK || code.bytes().any(is_in_the_way) { SYSTEM_STACK } else { top }
    }
}
