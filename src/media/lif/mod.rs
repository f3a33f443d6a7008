//! HP's Logical Interchange Format: the volumes on discs and tapes, and the files in them.

mod assembler_source;
mod data_file;
mod entry;
mod file;
mod file_type;
mod foreign;
mod medium;
mod text;
mod tiling;
mod volume;

pub use entry::Entry;
pub use file::File;
pub use file_type::FileType;
pub use foreign::refuse_other_formats;
pub use medium::Medium;
pub use volume::{Volume, declared_sectors};

/// Bytes in a sector.
pub const SECTOR: usize = 256;

/// The largest image or file, in bytes: the 65,536 sectors that a Series 80 machine can number.
pub const SIZE_LIMIT: usize = 16 << 20;

/// A blank-padded name or label, with `?` for whatever would upset a terminal.
fn printable(field: &[u8]) -> String {
    let shown = |&byte: &u8| match byte {
        0 => ' ',
        b' '..=b'~' => char::from(byte),
        _ => '?',
    };
    field.iter().map(shown).collect::<String>().trim_end().to_owned()
}

/// `text` as a blank-padded field, if it is short enough and plain ASCII.
fn padded<const WIDTH: usize>(text: &str) -> Option<[u8; WIDTH]> {
    let plain = text.bytes().all(|byte| matches!(byte, b' '..=b'~'));
    format!("{text:WIDTH$}").as_bytes().try_into().ok().filter(|_| plain)
}

fn big_endian(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0, |value, &byte| value << 8 | u64::from(byte))
}

/// Keeps the codes above 127 apart from each other, whatever the machine shows for them.
fn latin1(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

#[cfg(test)]
mod tests;
