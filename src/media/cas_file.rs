//! The TRS-80's `.cas` tapes: the bits of a 500-baud recording, eight to a byte.

use super::object_code::{ObjectCode, checksum};
use crate::error::{Context, Result, bail, failure};

/// Over four hours of tape.
pub const SIZE_LIMIT: usize = 1 << 20;
/// Ends the leader of zeros before each recording.
pub const SYNC: u8 = 0xA5;
const LEADER_LENGTH: usize = 255;
/// Fewer zeros than this before a sync byte are taken for data.
const SHORTEST_LEADER: usize = 16;

const SYSTEM_HEADER: u8 = 0x55;
const BLOCK: u8 = 0x3C;
const ENTRY: u8 = 0x78;
const NAME_LENGTH: usize = 6;
const BASIC_HEADER: [u8; 3] = [0xD3; 3];

/// The limit also holds for paper tapes, and for programs of the machines that have tapes.
pub fn check_size(file: &[u8]) -> Result<()> {
    if file.len() > SIZE_LIMIT {
        bail!("larger than the {SIZE_LIMIT} bytes that a tape or program may have");
    }
    Ok(())
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Recording {
    System {
        name: String,
        code: ObjectCode,
    },
    Basic {
        name: char,
        lines: usize,
    },
    /// What `PRINT#` writes, or a format of some program's own.
    Data,
}

impl std::fmt::Display for Recording {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::System { name, code } => {
                write!(out, "SYSTEM program {name}, {} bytes", code.bytes().count())
            }
            Self::Basic { name, lines } => write!(out, "BASIC program {name}, {lines} lines"),
            Self::Data => out.write_str("data"),
        }
    }
}

/// Whether a file begins as a tape does: with silence, and then the sync byte.
pub fn has_leader(file: &[u8]) -> bool {
    file.starts_with(&[0; SHORTEST_LEADER]) && aligned(file).is_ok()
}

/// Lists the recordings on a tape, or says what is wrong with it.
pub fn recordings(tape: &[u8]) -> Result<Vec<Recording>> {
    let tape = aligned(tape)?;
    let mut reader = Reader { tape: &tape, offset: 0 };
    let mut found = Vec::new();
    while reader.find_sync(if found.is_empty() { 0 } else { SHORTEST_LEADER }) {
        found.push(reader.recording().context("the tape is damaged")?);
    }
    Ok(found)
}

/// The tape moved by up to seven bits, so that its first sync byte is a whole byte.
fn aligned(tape: &[u8]) -> Result<Vec<u8>> {
    let Some(first) = tape.iter().position(|&byte| byte != 0) else {
        bail!("the tape is blank");
    };
    let shift = tape[first].leading_zeros();
    let moved = |index: usize| {
        let pair = [tape[index], tape.get(index + 1).copied().unwrap_or_default()];
        (u16::from_be_bytes(pair) << shift >> 8) as u8
    };
    if moved(first) == SYNC {
        return Ok((0..tape.len()).map(moved).collect());
    }
    if tape.starts_with(&[0x55; SHORTEST_LEADER]) || tape.starts_with(&[0xAA; SHORTEST_LEADER]) {
        bail!("this is a 1500-baud tape of the Model III, which the Model I cannot read");
    }
    // Noise may come before the leader.
    let mut reader = Reader { tape, offset: 0 };
    if reader.find_sync(SHORTEST_LEADER) && first < SHORTEST_LEADER {
        return Ok([&vec![0; reader.offset - 1], &tape[reader.offset - 1..]].concat());
    }
    bail!("the tape is damaged: byte {first} is {:02X}, not the sync byte A5", tape[first])
}

struct Reader<'a> {
    tape: &'a [u8],
    offset: usize,
}

impl<'a> Reader<'a> {
    /// Moves past the next sync byte that follows `leader` zeros.
    fn find_sync(&mut self, leader: usize) -> bool {
        let is_start =
            |bytes: &[u8]| bytes[leader] == SYNC && bytes[..leader].iter().all(|&b| b == 0);
        let found = self.tape[self.offset..].windows(leader + 1).position(is_start);
        found.inspect(|distance| self.offset += distance + leader + 1).is_some()
    }

    fn take(&mut self, count: usize, part: impl std::fmt::Display) -> Result<&'a [u8]> {
        let bytes = self.tape.get(self.offset..self.offset + count);
        self.offset += count;
        bytes.ok_or_else(|| failure!("it is cut off at byte {}, in {part}", self.tape.len()))
    }

    fn recording(&mut self) -> Result<Recording> {
        match self.tape[self.offset..] {
            [] => bail!("it is cut off after the sync byte"),
            [0xD3, 0xD3, 0xD3, ..] => self.basic(),
            // `PRINT#` may write a "U" too, but then text up to a carriage return.
            [SYSTEM_HEADER, ref rest @ ..] if !is_text_record(rest) => self.system(),
            _ => Ok(Recording::Data),
        }
    }

    fn system(&mut self) -> Result<Recording> {
        let name = &self.take(1 + NAME_LENGTH, "the name")?[1..];
        let name = name.iter().map(|&byte| printable(byte)).collect::<String>().trim().to_owned();
        let (mut code, mut number) = (ObjectCode::default(), 1);
        while code.entry.is_none() {
            let at = self.offset;
            match self.take(1, format_args!("{name}, which has no entry address"))?[0] {
                BLOCK => {
                    self.block(&mut code, &format!("block {number} of {name}"))?;
                    number += 1;
                }
                ENTRY => code.entry = Some(word(self.take(2, "the entry address")?)),
                0 => {}
                other => bail!(
                    "byte {at} is {other:02X}, where block {number} of {name} should begin with 3C"
                ),
            }
        }
        Ok(Recording::System { name, code })
    }

    fn block(&mut self, code: &mut ObjectCode, title: &str) -> Result<()> {
        let at = self.offset - 1;
        let count = usize::from(self.take(1, title)?[0].wrapping_sub(1)) + 1;
        let (summed, stated) = (self.take(2 + count, title)?, self.take(1, title)?[0]);
        let (address, sum) = (word(summed), checksum(summed));
        if sum != stated {
            bail!(
                "checksum error in {title} (byte {at}, for address {address:04X}): \
                 the bytes add up to {sum:02X}, not {stated:02X}"
            );
        }
        code.add(address, &summed[2..]);
        Ok(())
    }

    /// BASIC has no checksum: only a missing end shows.
    fn basic(&mut self) -> Result<Recording> {
        let name = printable(self.take(BASIC_HEADER.len() + 1, "the name")?[BASIC_HEADER.len()]);
        let (mut lines, mut place) = (0, format!("BASIC program {name}"));
        while word(self.take(2, &place)?) != 0 {
            place =
                format!("or after line {} of BASIC program {name}", word(self.take(2, &place)?));
            while self.take(1, &place)? != [0] {}
            lines += 1;
        }
        Ok(Recording::Basic { name, lines })
    }
}

fn is_text_record(bytes: &[u8]) -> bool {
    let end = bytes.iter().position(|byte| !(b' '..=b'~').contains(byte));
    end.is_some_and(|end| bytes[end] == b'\r' && bytes.get(end + 1).is_none_or(|&next| next == 0))
        && bytes.get(NAME_LENGTH) != Some(&BLOCK)
}

fn word(bytes: &[u8]) -> u16 {
    u16::from_le_bytes([bytes[0], bytes[1]])
}

fn printable(byte: u8) -> char {
    if (b' '..=b'~').contains(&byte) { byte.into() } else { '?' }
}

/// A tape for Level II's SYSTEM command.
pub fn encode_system(name: &str, code: &ObjectCode) -> Vec<u8> {
    let letters = name.bytes().filter(u8::is_ascii_alphanumeric).map(|it| it.to_ascii_uppercase());
    let mut tape = [&[0; LEADER_LENGTH][..], &[SYNC, SYSTEM_HEADER]].concat();
    tape.extend(letters.chain(std::iter::repeat(b' ')).take(NAME_LENGTH));
    for (address, bytes) in code.records(256) {
        let summed = [&address.to_le_bytes(), bytes].concat();
        tape.extend([&[BLOCK, bytes.len() as u8][..], &summed, &[checksum(&summed)]].concat());
    }
    tape.push(ENTRY);
    tape.extend(code.start().to_le_bytes());
    tape
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::media::object_code::sample;

    const BASIC: &[u8] = b"\0\0\xA5\xD3\xD3\xD3F\xF0\x42\x0A\0BB\0\0\0";

    fn message(tape: &[u8]) -> String {
        recordings(tape).unwrap_err().to_string()
    }

    #[test]
    fn every_recording_is_listed() {
        let data = [&[0; 255][..], b"\xA5UNDERWEAR\r"].concat();
        let tape = [BASIC, &encode_system("my-game", &sample()), &data].concat();
        let system = Recording::System { name: "MYGAME".into(), code: sample() };
        let basic = Recording::Basic { name: 'F', lines: 1 };
        assert_eq!(recordings(&tape), Ok(vec![basic, system, Recording::Data]));
    }

    #[test]
    fn a_tape_need_not_begin_on_a_whole_byte_or_in_silence() {
        let padded = [BASIC, &[0]].concat();
        let late = padded.windows(2).map(|pair| pair[0] << 5 | pair[1] >> 3);
        assert_eq!(recordings(&late.collect::<Vec<_>>()), recordings(BASIC));
        assert_eq!(recordings(&[&[0x12; 3][..], &[0; 99], BASIC].concat()), recordings(BASIC));
    }

    #[test]
    fn damage_is_named_with_its_place() {
        let tape = encode_system("GAME", &sample());
        let changed = |index: usize| [&tape[..index], &[0x11], &tape[index + 1..]].concat();
        assert!(message(&changed(600)).contains("checksum error in block 2 of GAME (byte 524"));
        assert!(message(&changed(524)).ends_with("where block 2 of GAME should begin with 3C"));
        assert!(message(&changed(255)).ends_with("byte 255 is 11, not the sync byte A5"));
        assert!(message(&tape[..600]).ends_with("cut off at byte 600, in block 2 of GAME"));
        assert!(message(&BASIC[..12]).ends_with("in or after line 10 of BASIC program F"));
        assert!(message(&[0x55; 300]).contains("Model III"));
        assert_eq!(message(&[0; 300]), "the tape is blank");
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(256))]
        #[test]
        fn no_changed_byte_of_a_block_goes_unnoticed(index in 263..520usize, change in 1..=255u8) {
            let mut tape = encode_system("GAME", &sample());
            let intact = recordings(&tape);
            tape[index] ^= change;
            prop_assert_ne!(recordings(&tape), intact);
        }

        #[test]
        fn an_accepted_tape_holds_a_recording(
            bytes in prop::collection::vec(prop::sample::select(&[0, 1, 0x3C, 0x55, 0x78, 0xA5, 0xD3][..]), 0..60),
        ) {
            prop_assert_ne!(recordings(&[&[0, SYNC], &bytes[..]].concat()), Ok(Vec::new()));
        }
    }
}
