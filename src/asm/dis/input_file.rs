//! Recognises what kind of file is to be disassembled.

use crate::address::Address;
use crate::asm::object_file::{BANK_SIZE, BANK_START, FILE_NAME, is_plug_in_rom};
use crate::asm::{Dialect, Platform};
use crate::error::{Result, bail};
use crate::media::extension::{CONTROL_BLOCK, Extension, word_at};
use crate::media::{hp75, lif};

const ADDRESS_SPACE: usize = 0x10000;
/// In an HP-75 ROM with one file, the pointers follow the directory and the LEX ID.
const HP75_ROM_POINTERS: usize = 0x18;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Other,
    Hp87Program,
    /// It has other system addresses, so it gets no names.
    Hp85Program,
}

pub struct InputFile<'a> {
    pub platform: &'static Platform,
    pub description: &'static str,
    /// Headers that are no part of the code's address space.
    pub wrapper: &'a [u8],
    pub bytes: &'a [u8],
    /// How many of the bytes a binary program's header counts.
    pub length: usize,
    pub origin: u16,
    /// Whether the code reaches its own routines and data by adding its base address.
    pub is_relocatable: bool,
    pub extension: Option<Extension>,
    kind: Kind,
}

impl<'a> InputFile<'a> {
    pub fn recognise(file: &'a [u8], platform: &'static Platform) -> Result<Self> {
        let dialect = platform.dialect;
        let (wrapper, bytes) = file.split_at(wrapper_length(file, dialect));
        if bytes.len() > ADDRESS_SPACE {
            bail!("{} bytes do not fit the address space", bytes.len());
        }
        let mut input = Self {
            platform,
            description: "Code without a known header",
            wrapper,
            bytes,
            length: bytes.len(),
            origin: 0,
            is_relocatable: false,
            extension: None,
            kind: Kind::Other,
        };
        if bytes.len() == BANK_SIZE && is_plug_in_rom(bytes, dialect) {
            let pointers = if dialect == Dialect::Lex { HP75_ROM_POINTERS } else { 2 };
            input.description = "A plug-in ROM";
            input.origin = BANK_START;
            input.extension = Extension::read(bytes, pointers, BANK_START);
        } else if dialect == Dialect::Lex {
            input.extension = Extension::of_lex_file(bytes);
            if input.extension.is_some() {
                input.description = "A LEX file for the HP-75";
                input.is_relocatable = true;
            }
        } else if lif::File::raw_type(bytes) == Some(lif::FileType::BINARY_PROGRAM) {
            input.take_as_binary_program();
        }
        Ok(input)
    }

    fn take_as_binary_program(&mut self) {
        let bytes = self.bytes;
        self.extension = Extension::of_binary_program(bytes);
        self.is_relocatable = true;
        if !bytes[FILE_NAME].iter().all(|&byte| is_plain(byte)) {
            self.description = "A binary program for the HP-85";
            self.kind = Kind::Hp85Program;
            return;
        }
        self.description = "A binary program for the HP-86/87";
        self.kind = Kind::Hp87Program;
        let fixed_base = word_at(bytes, FILE_NAME.end).unwrap_or(0);
        if fixed_base != 0 && usize::from(fixed_base) + bytes.len() <= ADDRESS_SPACE {
            (self.origin, self.is_relocatable) = (fixed_base, false);
        }
        let length = word_at(bytes, 4).map(usize::from);
        self.length = length
            .filter(|length| (CONTROL_BLOCK..=bytes.len()).contains(length))
            .unwrap_or(bytes.len());
    }

    /// The operands of a `NAM` that makes the control block, if one can, and the block's size.
    pub fn control_block(&self) -> Option<(String, usize)> {
        let block = self.bytes.get(..CONTROL_BLOCK).filter(|_| self.kind == Kind::Hp87Program)?;
        let (name, number, file) = (&block[..4], block[7], &block[FILE_NAME]);
        let (length, base) = ((self.length as u16).to_le_bytes(), self.origin.to_le_bytes());
        let expected = [name, &length, &[2, number], file, &base, &[0; 4], &base].concat();
        let text = |field| String::from_utf8_lossy(field).trim_end().to_owned();
        let can =
            self.wrapper.is_empty() && block == expected && name.iter().all(|&byte| is_plain(byte));
        can.then(|| (format!("{number:o},\"{}\",\"{}\"", text(name), text(file)), CONTROL_BLOCK))
    }

    pub fn address(&self, offset: usize) -> u16 {
        self.origin.wrapping_add(offset as u16)
    }

    pub fn offset(&self, address: u16) -> Option<usize> {
        Some(usize::from(address.wrapping_sub(self.origin))).filter(|&offset| offset < self.length)
    }

    /// The offset of what an absolute address means, if that lies in this file.
    pub fn absolute_offset(&self, address: u16) -> Option<usize> {
        self.offset(address).filter(|_| !self.is_relocatable)
    }

    /// `rom` is the banked ROM that is selected, if that is known.
    pub fn system_name(&self, offset: u16, rom: Option<u8>) -> Option<&'static str> {
        let rom = rom.or((self.platform.dialect == Dialect::Series80).then_some(0));
        let entry = self.platform.symbols.at(Address { offset, rom })?;
        (self.kind != Kind::Hp85Program).then_some(entry.name)
    }
}

/// Whether a byte can stand in a quoted string.
pub fn is_plain(byte: u8) -> bool {
    matches!(byte, b' '..=b'~') && byte != b'"'
}

/// The length of any LIF directory entry or wrapper volume, and of the HP-75's file header.
fn wrapper_length(file: &[u8], dialect: Dialect) -> usize {
    let inner = lif::File::unwrap(file).ok().flatten().map(|inner| inner.contents);
    let start_of = |inner: Vec<u8>| {
        (0..file.len()).step_by(lif::Entry::SIZE).skip(1).find(|&at| file[at..].starts_with(&inner))
    };
    let start = inner.and_then(start_of).unwrap_or(0);
    let has_header = dialect == Dialect::Lex
        && lif::File::raw_type(&file[start..]) == Some(lif::FileType::HP75_LEX);
    start + if has_header { hp75::HEADER_SIZE } else { 0 }
}
