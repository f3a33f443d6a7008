//! Turns a binary program, LEX file, ROM or any other bytes into source that assembles back to them.

mod absolute;
mod code;
mod data;
mod flow;
mod input_file;

use std::fmt::Write;

use self::flow::{Map, Role};
use self::input_file::InputFile;
use super::decode::Pointers;
use super::free_form::Notation;
use crate::address::Radix;
use crate::asm::Platform;
use crate::error::Result;

/// The largest file: the address space, and room for wrappers.
pub const SIZE_LIMIT: usize = 0x10000 + 0x1000;

const INDENT: usize = 12;
const COMMENT_COLUMN: usize = 47;

/// Disassembles the contents of a file for a machine.
///
/// # Errors
/// If the code is larger than the address space.
pub fn disassemble(file: &[u8], platform: &'static Platform) -> Result<String> {
    if let Some(notation) = Notation::of(platform.dialect) {
        return absolute::disassemble(file, platform, notation);
    }
    let input = InputFile::recognise(file, platform)?;
    let map = flow::trace(&input);
    let mut writer =
        Writer { input: &input, map: &map, known: Pointers::default(), text: String::new() };
    writer.file();
    Ok(writer.text)
}

struct Writer<'a> {
    input: &'a InputFile<'a>,
    map: &'a Map,
    /// What the assembler will know of ARP and DRP when it reads the next line.
    known: Pointers,
    text: String,
}

impl Writer<'_> {
    /// There is no `FIN`, which could make the assembler copy HP's fault with `GTO`.
    fn file(&mut self) {
        let InputFile { wrapper, bytes, length, origin, description, .. } = *self.input;
        _ = writeln!(self.text, "! {description}");
        if !wrapper.is_empty() {
            self.line("ABS", "0", "the file's header");
            self.data(wrapper, None);
        }
        let control_block = self.input.control_block();
        if control_block.is_none() || origin != 0 {
            self.line("ABS", &self.number(origin), "");
        }
        let mut offset = control_block.map_or(0, |(operands, size)| {
            self.line("NAM", &operands, "");
            size
        });
        while offset < length {
            offset += self.piece(offset);
        }
        if length < bytes.len() {
            self.line("TAIL", "", "what fills the last sector");
            self.data(&bytes[length..], None);
        }
    }

    /// Writes the line or lines that start at `offset`, and gives their length in bytes.
    fn piece(&mut self, offset: usize) -> usize {
        if let Some(note) = self.map.notes.get(&offset) {
            _ = writeln!(self.text, "\n! {note}");
        }
        if let Some(label) = self.map.labels.get(&offset) {
            _ = writeln!(self.text, "{label}:");
            self.known = Pointers::default();
        }
        let bytes = self.input.bytes;
        match self.map.roles[offset] {
            Role::Opcode(pointers) => self.statement(offset, pointers),
            Role::Address { bias, rom } => {
                let word = u16::from_le_bytes([bytes[offset], bytes[offset + 1]]);
                self.line_at(Some(offset), "DEF", &self.pointer(word, bias, rom));
                2
            }
            role => {
                let length = self.map.stretch(offset, |other| other == role);
                match role {
                    Role::Table => self.table(&bytes[offset..offset + length], offset),
                    _ => self.data(&bytes[offset..offset + length], Some(offset)),
                }
                length
            }
        }
    }

    fn line_at(&mut self, offset: Option<usize>, mnemonic: &str, operands: &str) {
        let address = |offset| self.input.platform.radix.word(self.input.address(offset));
        self.line(mnemonic, operands, &offset.map(address).unwrap_or_default());
    }

    fn line(&mut self, mnemonic: &str, operands: &str, comment: &str) {
        let code = format!("{:INDENT$}{mnemonic:4} {operands}", "");
        _ = match comment {
            "" => writeln!(self.text, "{}", code.trim_end()),
            _ => writeln!(self.text, "{code:COMMENT_COLUMN$} ! {comment}"),
        };
    }

    /// A number in the machine's radix, as the assembler reads it.
    fn number(&self, value: impl Into<u64>) -> String {
        let value = value.into();
        let digits = self.input.platform.radix.short(value);
        match self.input.platform.radix {
            Radix::Hex if digits.starts_with(char::is_alphabetic) => format!("0{digits}H"),
            Radix::Hex if value > 7 => format!("{digits}H"),
            _ => digits,
        }
    }
}
