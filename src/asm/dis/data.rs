//! Writes bytes that are no code as strings, zeros or numbers.

use super::Writer;
use super::input_file::is_plain;

const BYTES_PER_LINE: usize = 8;
const CHARACTERS_PER_LINE: usize = 48;
const SHORTEST_STRING: usize = 4;

impl Writer<'_> {
    /// `offset` is that of the first byte, if it has an address.
    pub(super) fn data(&mut self, bytes: &[u8], offset: Option<usize>) {
        let mut done = 0;
        while done < bytes.len() {
            let rest = &bytes[done..];
            let (mnemonic, operands, length) = self.run(rest).unwrap_or_else(|| {
                let is_loose = |&at: &usize| at == 0 || self.run(&rest[at..]).is_none();
                let length = (0..rest.len().min(BYTES_PER_LINE)).take_while(is_loose).count();
                let numbers: Vec<_> =
                    rest[..length].iter().map(|&byte| self.number(byte)).collect();
                ("BYT", numbers.join(","), length)
            });
            self.line_at(offset.map(|offset| offset + done), mnemonic, &operands);
            done += length;
        }
    }

    /// Keywords or messages, each of which ends in a character with bit 7 set.
    pub(super) fn table(&mut self, bytes: &[u8], mut offset: usize) {
        for entry in bytes.split_inclusive(|byte| byte & 0x80 != 0) {
            match marked_string(entry) {
                Some(text) => self.line_at(Some(offset), "ASP", &text),
                None => self.data(entry, Some(offset)),
            }
            offset += entry.len();
        }
    }

    /// A run of one value, or a string, at the start of `bytes`: mnemonic, operands and length.
    fn run(&self, bytes: &[u8]) -> Option<(&'static str, String, usize)> {
        let repeats = bytes.iter().take(0xFFFF).take_while(|&&byte| byte == bytes[0]).count();
        if repeats > BYTES_PER_LINE {
            let fill =
                if bytes[0] == 0 { String::new() } else { format!(",{}", self.number(bytes[0])) };
            return Some(("BSZ", self.number(repeats as u64) + &fill, repeats));
        }
        let length =
            bytes.iter().take(CHARACTERS_PER_LINE).take_while(|&&byte| is_plain(byte)).count();
        (length >= SHORTEST_STRING).then(|| ("ASC", quoted(&bytes[..length]), length))
    }
}

fn marked_string(entry: &[u8]) -> Option<String> {
    let is_marked = entry.last().is_some_and(|last| last & 0x80 != 0);
    (is_marked && entry.iter().all(|byte| is_plain(byte & 0x7F))).then(|| quoted(entry))
}

fn quoted(text: &[u8]) -> String {
    format!("\"{}\"", text.iter().map(|byte| char::from(byte & 0x7F)).collect::<String>())
}
