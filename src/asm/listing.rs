//! The listing: each source line beside its address and bytes, then the names.

use std::collections::HashMap;
use std::fmt::Write;

use super::assembly::{Assembly, LineSpan};
use super::sources::Place;

const BYTES_PER_ROW: usize = 6;

impl Assembly {
    /// A listing of every source file in the machine's radix, with a table of the names.
    pub fn listing(&self) -> String {
        let mut spans: HashMap<Place, Vec<&LineSpan>> = HashMap::new();
        for span in &self.lines {
            spans.entry(span.place).or_default().push(span);
        }
        let radix = self.platform.radix;
        let width = radix.word(0).len() + 4 + BYTES_PER_ROW * (radix.byte(0).len() + 1);
        let mut listing = String::new();
        for (file, source) in self.files.iter().enumerate() {
            _ = writeln!(listing, "{}\n", source.path.display());
            for (line, text) in (1..).zip(source.text.lines()) {
                let spans = spans.get(&Place { file, line }).into_iter().flatten();
                let mut rows = spans.flat_map(|span| self.rows(span));
                let first = format!("{:width$} {line:5}  {text}", rows.next().unwrap_or_default());
                for row in std::iter::once(first).chain(rows) {
                    _ = writeln!(listing, "{}", row.trim_end());
                }
            }
            listing.push('\n');
        }
        listing + &self.name_table()
    }

    fn rows(&self, span: &LineSpan) -> impl Iterator<Item = String> {
        let radix = self.platform.radix;
        self.bytes_of(span).chunks(BYTES_PER_ROW).enumerate().map(move |(row, bytes)| {
            let address = radix.address(span.address.plus((row * BYTES_PER_ROW) as i32));
            bytes.iter().fold(address, |text, &byte| text + " " + &radix.byte(byte))
        })
    }

    fn name_table(&self) -> String {
        let radix = self.platform.radix;
        let mut symbols: Vec<_> = self.symbols.iter().collect();
        symbols.sort_by_key(|symbol| &symbol.name);
        symbols.iter().fold("Names\n\n".to_owned(), |table, symbol| {
            let sign = if symbol.value < 0 { "-" } else { "" };
            let number = || format!("{sign}{}", radix.short(symbol.value.unsigned_abs()));
            let value = symbol.address().map_or_else(number, |address| radix.address(address));
            table + &format!("{:23} {value}\n", symbol.name)
        })
    }
}
