//! Files as plain text.

use super::{Entry, File, FileType, Volume, assembler_source, data_file, latin1};
use crate::error::{Context, Result, bail, failure};
use crate::media::hp75;

const END_OF_ASCII_FILE: u16 = 0xFFFF;

impl Volume {
    /// As [`File::to_text`]. An HP-75 program gets the keywords of the LEX files beside it.
    pub fn text_of(&self, entry: &Entry) -> Result<String> {
        let file = self.file(entry)?;
        if entry.file_type() != FileType::HP75_BASIC {
            return file.to_text();
        }
        let lex_files = self.entries().filter(|other| other.file_type() == FileType::HP75_LEX);
        let lex_files = lex_files.flat_map(|lex| hp75::File::parse(&self.file(&lex)?.contents));
        let keywords: Vec<_> = lex_files.flat_map(|lex| lex.lex_keywords()).collect();
        let program = hp75::File::parse(&file.contents);
        program.and_then(|program| program.to_text(&keywords)).context(entry.name())
    }
}

impl File {
    /// Whether this is a file of lines or records whose end is marked, so that it may have more
    /// room than it needs.
    pub(super) fn marks_its_end(&self) -> bool {
        [FileType::DATA, FileType::ASCII].contains(&self.entry.file_type().unsecured())
            && self.contents.ends_with(&[0xFF])
            && self.to_text().is_ok()
    }

    /// The contents as lines that each end in `\n`.
    pub fn to_text(&self) -> Result<String> {
        let Self { entry, contents } = self;
        match entry.file_type().unsecured() {
            FileType::ASSEMBLER_SOURCE => assembler_source::to_text(contents),
            // HP-85 sources that were copied from tape carry this type.
            FileType::ASCII if contents.starts_with(b"MAIN") => assembler_source::to_text(contents),
            FileType::ASCII => from_ascii_file(contents),
            FileType::DATA => data_file::to_text(contents, entry.record_length().unwrap_or(0)),
            FileType::BASIC => Err(failure!("a tokenised BASIC program; LOAD and LIST it instead")),
            FileType::HP75_TEXT | FileType::HP75_BASIC => {
                hp75::File::parse(contents).and_then(|file| file.to_text(&[]))
            }
            other => Err(failure!("a file of type {other} has no text form")),
        }
        .context(entry.name())
    }
}

/// Each line is a big-endian length and the characters, padded to an even number.
fn from_ascii_file(mut rest: &[u8]) -> Result<String> {
    let mut text = String::new();
    while let Some((&length, after)) = rest.split_first_chunk() {
        let length = u16::from_be_bytes(length);
        if length == END_OF_ASCII_FILE {
            break;
        }
        let Some(line) = after.get(..length.into()) else {
            bail!("a line of {length} characters runs past the end of the file");
        };
        text += latin1(line).trim_end_matches(['\r', '\n']);
        text.push('\n');
        rest = after.get(line.len().next_multiple_of(2)..).unwrap_or_default();
    }
    Ok(text)
}

pub(super) fn to_ascii_file(text: &str) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    for line in encoded_lines(text)? {
        bytes.extend((line.len() as u16).to_be_bytes());
        bytes.extend(line);
        bytes.resize(bytes.len().next_multiple_of(2), 0);
    }
    bytes.extend(END_OF_ASCII_FILE.to_be_bytes());
    Ok(bytes)
}

/// The lines as the machine's bytes, each short enough for a signed 16-bit length.
pub(super) fn encoded_lines(text: &str) -> Result<Vec<Vec<u8>>> {
    let encode = |line: &str| -> Result<Vec<u8>> {
        let byte =
            |letter| u8::try_from(letter).map_err(|_| failure!("the machine has no {letter:?}"));
        let bytes = line.chars().map(byte).collect::<Result<Vec<_>>>()?;
        if i16::try_from(bytes.len()).is_err() {
            bail!("longer than {} characters", i16::MAX);
        }
        Ok(bytes)
    };
    let numbered = text.lines().zip(1..);
    numbered.map(|(line, number)| encode(line).context(format_args!("line {number}"))).collect()
}
