//! Source files of HP's Assembler ROMs, which are stored like BASIC programs but hold text.

use super::latin1;
use crate::error::{Result, bail};

/// Followed by a blank-padded label.
const LABEL: u8 = 0o377;
/// Stands for the `!`.
const COMMENT: u8 = 0o376;
/// Followed by two bytes that name the binary program which adds the operation, such as `HED`.
const EXTENSION: u8 = 0o375;
const END_OF_LINE: u8 = 0o016;

const OPERATION_WIDTH: usize = 4;
const COMMENT_COLUMN: usize = 32;

/// What differs between the two machines' Assembler ROMs.
struct SourceFormat {
    header: usize,
    number_bytes: usize,
    number_is_big_endian: bool,
    label: usize,
}

const HP87: SourceFormat =
    SourceFormat { header: 32, number_bytes: 3, number_is_big_endian: true, label: 8 };
const HP85: SourceFormat =
    SourceFormat { header: 24, number_bytes: 2, number_is_big_endian: false, label: 6 };

/// The numbered lines, in columns.
pub fn to_text(contents: &[u8]) -> Result<String> {
    let layout = match contents {
        [b'M', b'A', b'I', b'N', _, _, kind, ..] if kind & 0x10 == 0 => HP85,
        [b'M', b'A', b'I', b'N', ..] => HP87,
        _ => bail!("it lacks the header of an assembler source file"),
    };
    let mut text = String::new();
    let mut rest = contents.get(layout.header..).unwrap_or_default();
    while let Some((number, [length, after @ ..])) = rest.split_at_checked(layout.number_bytes) {
        // The closing line has a number that is not decimal.
        let Some(number) = layout.line_number(number) else { break };
        let Some(([line @ .., END_OF_LINE], after)) = after.split_at_checked((*length).into())
        else {
            bail!("line {number} is damaged");
        };
        if !layout.is_source(line) {
            bail!("line {number} is not assembler source");
        }
        text += format!("{number} {}", layout.line(line)).trim_end();
        text.push('\n');
        rest = after;
    }
    Ok(text)
}

impl SourceFormat {
    fn line_number(&self, bytes: &[u8]) -> Option<u32> {
        let mut pairs: Vec<_> = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
        if !self.number_is_big_endian {
            pairs.reverse();
        }
        pairs.concat().parse().ok()
    }

    /// Tells source from the tokens of a BASIC program.
    fn is_source(&self, line: &[u8]) -> bool {
        match line {
            [] | [LABEL | COMMENT | EXTENSION, ..] => true,
            _ => line.iter().take(3).all(u8::is_ascii_graphic),
        }
    }

    fn line(&self, line: &[u8]) -> String {
        let (label, rest) = match line {
            [COMMENT, comment @ ..] => return format!("!{}", latin1(comment)),
            [LABEL, rest @ ..] => self.split_label(rest),
            _ => (String::new(), line),
        };
        let (operation, rest) = split_operation(rest);
        let (operands, comment) = self.split_operands(rest);
        let code = format!("{label:0$} {operation:OPERATION_WIDTH$} {operands}", self.label);
        match comment {
            Some(comment) => format!("{code:COMMENT_COLUMN$} !{}", latin1(comment)),
            None => code,
        }
    }

    fn split_label<'a>(&self, bytes: &'a [u8]) -> (String, &'a [u8]) {
        let (label, rest) = bytes.split_at(self.label.min(bytes.len()));
        (latin1(label).trim_end().to_owned(), rest)
    }

    /// The operands as text, and the comment if there is one.
    fn split_operands<'a>(&self, mut rest: &'a [u8]) -> (String, Option<&'a [u8]>) {
        let mut operands = String::new();
        loop {
            let (piece, after) = match rest {
                [] => return (operands, None),
                [COMMENT, comment @ ..] => return (operands, Some(comment)),
                [LABEL, after @ ..] => self.split_label(after),
                _ => {
                    let (piece, after) = rest.split_at(quoted_length(rest).unwrap_or(1));
                    // A line end inside a string becomes a number between two strings.
                    (latin1(piece).replace('\n', "\",12,\"").replace('\r', "\",15,\""), after)
                }
            };
            operands += &piece;
            rest = after;
        }
    }
}

/// The length of the string at the start of `bytes`, inside which the marks are characters.
fn quoted_length(bytes: &[u8]) -> Option<usize> {
    Some(bytes.strip_prefix(b"\"")?.iter().position(|&byte| byte == b'"')? + 2)
}

/// No blank follows the operation. It has three letters, or four if it is direct or indirect.
fn split_operation(bytes: &[u8]) -> (String, &[u8]) {
    let length = match bytes {
        [EXTENSION, _, _, rest @ ..] => return split_operation(rest),
        [COMMENT, ..] => 0,
        [_, _, b'B' | b'M', b'D' | b'I', ..] => 4,
        _ => bytes.len().min(3),
    };
    (latin1(&bytes[..length]), &bytes[length..])
}
