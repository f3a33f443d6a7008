//! Series 80 data files, as `PRINT#` writes them: strings and numbers in records of one length.

use super::text::encoded_lines;
use super::{SECTOR, latin1};
use crate::error::{Result, bail};

// A string's mark is followed by the count of characters still to come, in this record or later.
const WHOLE_STRING: u8 = 0xDF;
const STRING_START: u8 = 0xCF;
const STRING_MIDDLE: u8 = 0x7F;
const STRING_END: u8 = 0x6F;
const STRING_HEADER: usize = 3;
const END_OF_RECORD: u8 = 0xEF;
const END_OF_FILE: u8 = 0xFF;

/// A line for each item of each record.
///
/// `CREATE` fills a file with end-of-file marks, so one of them ends only its record: `PRINT#` may
/// have written a later one. Files on HP's own discs also have leftovers of other files there,
/// which are told from data by not being well formed.
pub fn to_text(contents: &[u8], record_length: usize) -> Result<String> {
    if record_length == 0 {
        bail!("the directory gives it a record length of zero");
    }
    let (mut text, mut is_past_end, mut is_in_string) = (String::new(), false, false);
    let continues = |at| matches!(contents.get(at), Some(&(STRING_MIDDLE | STRING_END)));
    for (index, bytes) in contents.chunks(record_length).enumerate() {
        let Some(record) = Record::parse(bytes) else {
            if is_past_end {
                continue;
            }
            bail!("record {} holds something other than strings and numbers", index + 1);
        };
        let goes_on = record.ends_in_string && continues((index + 1) * record_length);
        let is_well_formed = !record.is_cut_off
            && goes_on == record.ends_in_string
            && (is_in_string || bytes[0] != STRING_MIDDLE);
        if is_past_end && !is_well_formed {
            continue;
        }
        text += &record.text;
        if record.ends_in_string && !goes_on {
            text.push('\n');
        }
        is_in_string = goes_on;
        is_past_end |= record.has_end_of_file;
    }
    Ok(text)
}

#[derive(Default)]
struct Record {
    text: String,
    /// Whether the last string is to go on in the next record.
    ends_in_string: bool,
    /// Whether a string that should end here is longer than the record.
    is_cut_off: bool,
    has_end_of_file: bool,
}

impl Record {
    /// The items up to the first end mark, behind which the bytes are stale.
    fn parse(mut rest: &[u8]) -> Option<Self> {
        let mut record = Self::default();
        loop {
            rest = match rest {
                [END_OF_FILE, ..] => return Some(Self { has_end_of_file: true, ..record }),
                [END_OF_RECORD, ..] => return Some(record),
                [
                    mark @ (WHOLE_STRING | STRING_START | STRING_MIDDLE | STRING_END),
                    low,
                    high,
                    after @ ..,
                ] => {
                    let count = usize::from(u16::from_le_bytes([*low, *high]));
                    let (piece, after) = after.split_at(count.min(after.len()));
                    record.text += &latin1(piece);
                    record.ends_in_string = matches!(*mark, STRING_START | STRING_MIDDLE);
                    if !record.ends_in_string {
                        record.is_cut_off = piece.len() < count;
                        record.text.push('\n');
                    }
                    after
                }
                _ => {
                    let Some((bytes, after)) = rest.split_first_chunk() else {
                        return Some(record);
                    };
                    record.text += &number(bytes)?;
                    record.text.push('\n');
                    after
                }
            };
        }
    }
}

/// A string for each line, in records of one sector.
pub fn from_text(text: &str) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    for line in encoded_lines(text)? {
        let mut rest = &line[..];
        loop {
            if SECTOR - bytes.len() % SECTOR <= STRING_HEADER {
                bytes.resize(bytes.len().next_multiple_of(SECTOR), END_OF_RECORD);
            }
            let room = SECTOR - bytes.len() % SECTOR - STRING_HEADER;
            let (piece, after) = rest.split_at(room.min(rest.len()));
            bytes.push(match (rest.len() == line.len(), after.is_empty()) {
                (true, true) => WHOLE_STRING,
                (true, false) => STRING_START,
                (false, false) => STRING_MIDDLE,
                (false, true) => STRING_END,
            });
            bytes.extend((rest.len() as u16).to_le_bytes());
            bytes.extend(piece);
            rest = after;
            if rest.is_empty() {
                break;
            }
        }
    }
    bytes.resize((bytes.len() + 1).next_multiple_of(SECTOR), END_OF_FILE);
    Ok(bytes)
}

/// A BCD real: three digits of exponent in ten's complement, the sign, twelve digits of mantissa.
fn number(bytes: &[u8; 8]) -> Option<String> {
    let digits: String = bytes.iter().rev().map(|byte| format!("{byte:02x}")).collect();
    if !digits.bytes().all(|digit| digit.is_ascii_digit()) {
        return None;
    }
    let exponent: i32 = [&digits[12..13], &digits[14..]].concat().parse().ok()?;
    let exponent = if exponent < 500 { exponent } else { exponent - 1000 };
    let sign = if &digits[13..14] == "0" { "" } else { "-" };
    let mantissa = format!("{sign}{}.{}", &digits[..1], &digits[1..12]);
    let scientific = format!("{}E{exponent}", mantissa.trim_end_matches('0').trim_end_matches('.'));
    // Twelve digits survive the trip through binary floating point.
    Some(if exponent.abs() < 12 { scientific.parse::<f64>().ok()?.to_string() } else { scientific })
}
