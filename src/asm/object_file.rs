//! Wraps assembled code as the file that its machine loads.

use std::path::Path;

use super::Dialect;
use super::assembly::{Assembly, Image};
use super::program::Format;
use crate::error::Result;
use crate::media::object_code::ObjectCode;
use crate::media::{cas_file, cmd_file, hex_file, hp75, lif};

/// Where a binary program's control block holds the name of its file (manual 6.1).
pub const FILE_NAME: std::ops::Range<usize> = 8..18;
pub const BANK_START: u16 = 0o60000;
pub const BANK_SIZE: usize = 0o20000;

impl Assembly {
    /// The contents for a file at `path`, whose name goes into a program's header. A LEX file gets
    /// its header and a plug-in ROM its checksum, unless `path` ends in `.bin`.
    ///
    /// # Errors
    /// If the source has errors.
    pub fn object_file(&self, path: &Path) -> Result<Vec<u8>> {
        self.check()?;
        if matches!(self.platform.dialect, Dialect::National | Dialect::Zilog) {
            return Ok(in_format_of(path, &self.object_code()));
        }
        let name = lif::File::name_for(path);
        let is_bare =
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("bin"));
        let mut code = self.code();
        match (self.format, self.platform.dialect, &self.images[..]) {
            (Format::Binary { takes_name: true, .. }, ..) => {
                code[FILE_NAME].copy_from_slice(format!("{name:10}").as_bytes());
            }
            _ if is_bare => {}
            (Format::Relocatable, Dialect::Lex, _) => {
                code = hp75::File::lex(&name, code).to_bytes()
            }
            (Format::Absolute, dialect, [Image { start: BANK_START, .. }])
                if is_plug_in_rom(&code, dialect) =>
            {
                complete_rom(&mut code, dialect)
            }
            _ => {}
        }
        Ok(code)
    }

    pub(crate) fn object_code(&self) -> ObjectCode {
        let mut code = ObjectCode { entry: self.start, ..ObjectCode::default() };
        self.images.iter().for_each(|image| code.add(image.start, &image.bytes));
        code
    }
}

/// A `.cmd`, `.cas` or `.hex` file, or else the bare bytes.
fn in_format_of(path: &Path, code: &ObjectCode) -> Vec<u8> {
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("cmd") => cmd_file::encode(code),
        Some("cas") => cas_file::encode_system(&name, code),
        Some("hex") => hex_file::encode_intel(code).into_bytes(),
        _ => code.flattened().bytes,
    }
}

/// Whether code starts with the mark of a plug-in ROM: on the HP-87, its number and the negation.
pub fn is_plug_in_rom(code: &[u8], dialect: Dialect) -> bool {
    match (dialect, code) {
        (Dialect::Series80, &[number, negated, ..]) => number.wrapping_neg() == negated,
        (Dialect::Lex, [0xE3, 0x1C, ..]) => true,
        _ => false,
    }
}

/// Pads a ROM and ends it with its checksum. The HP-87's is the word that RSUM8K tests. The
/// HP-75's is a byte, as capasm's tools make it; no real ROM was at hand to check.
fn complete_rom(code: &mut Vec<u8>, dialect: Dialect) {
    let width = if dialect == Dialect::Lex { 1 } else { 2 };
    if code.len() <= BANK_SIZE - width {
        code.resize(BANK_SIZE - width, 0);
        code.extend(&checksum(code, width).to_le_bytes()[..width]);
    }
}

/// The number that sets every bit of the sum of all `width`-byte numbers, with end-around carry.
fn checksum(code: &[u8], width: usize) -> u64 {
    let all_ones = (1 << (8 * width)) - 1;
    let weighted = |(index, &byte): (usize, &u8)| u64::from(byte) << (8 * (index % width));
    (all_ones - code.iter().enumerate().map(weighted).sum::<u64>() % all_ones) % all_ones
}
