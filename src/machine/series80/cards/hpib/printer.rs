//! A character printer. It keeps the text, and skips HP's escape sequences and dot graphics.

use std::collections::VecDeque;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::device::BusDevice;
use crate::machine::series80::charset::character_of;

/// Older lines fall off the paper.
const PAPER_LINES: usize = 20_000;
/// Longer lines wrap.
const COLUMNS: usize = 256;

const BACKSPACE: u8 = 0o10;
const FORM_FEED: u8 = 0o14;
const ESCAPE: u8 = 0o33;

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Printer {
    printed: Arc<VecDeque<Arc<str>>>,
    line: Vec<u8>,
    column: u8,
    state: State,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
enum State {
    #[default]
    Text,
    Escape,
    /// Inside a sequence such as `ESC * b 68 W`, which ends at a capital letter.
    Parameters {
        number: u16,
    },
    Dots {
        bytes_left: u16,
    },
}

impl BusDevice for Printer {
    fn accept(&mut self, byte: u8, _eoi: bool) {
        self.print(byte);
    }
}

impl Printer {
    pub fn paper(&self) -> Vec<String> {
        let unfinished = (!self.line.is_empty()).then(|| self.line_text());
        self.printed.iter().map(|line| line.to_string()).chain(unfinished).collect()
    }

    fn print(&mut self, byte: u8) {
        self.state = match (self.state, byte) {
            (State::Dots { bytes_left: count @ 2.. }, _) => State::Dots { bytes_left: count - 1 },
            (State::Dots { .. }, _) => State::Text,
            (_, ESCAPE) => State::Escape,
            (State::Escape, b'!'..=b'/') => State::Parameters { number: 0 },
            (State::Parameters { number }, b'0'..=b'9') => {
                let number = number.saturating_mul(10).saturating_add((byte - b'0').into());
                State::Parameters { number }
            }
            // The 82905 announces its dots with G, and later printers with W.
            (State::Parameters { number: count @ 1.. }, b'G' | b'W') => {
                State::Dots { bytes_left: count }
            }
            (State::Parameters { .. }, b'a'..=b'z' | b'+' | b'-' | b'.') => {
                State::Parameters { number: 0 }
            }
            (State::Escape | State::Parameters { .. }, _) => State::Text,
            (State::Text, _) => {
                self.print_text(byte);
                State::Text
            }
        };
    }

    fn print_text(&mut self, byte: u8) {
        // Bit 7 is inverse video on the CRT.
        match byte & 0o177 {
            b'\r' => self.column = 0,
            b'\n' | FORM_FEED => self.feed(),
            BACKSPACE => self.column = self.column.saturating_sub(1),
            letter @ b' '.. => self.strike(letter),
            _ => {}
        }
    }

    fn strike(&mut self, letter: u8) {
        let column = usize::from(self.column);
        self.line.resize(self.line.len().max(column + 1), b' ');
        // Blanks and underlining leave an earlier letter readable.
        if self.line[column] == b' ' || !matches!(letter, b' ' | b'_') {
            self.line[column] = letter;
        }
        if column + 1 == COLUMNS { self.feed() } else { self.column += 1 }
    }

    fn feed(&mut self) {
        let text = self.line_text();
        let printed = Arc::make_mut(&mut self.printed);
        if printed.len() >= PAPER_LINES {
            printed.pop_front();
        }
        printed.push_back(text.into());
        self.line.clear();
        self.column = 0;
    }

    fn line_text(&self) -> String {
        self.line.iter().map(|&code| character_of(code)).collect::<String>().trim_end().to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_text_reaches_the_paper() {
        let mut printer = Printer::default();
        for &byte in b"\x1bE\x1b&l6d1LONE\r___\r\n\x1b*b3W\n\nXTWO\r\n\r\nTHR" {
            printer.print(byte);
        }
        assert_eq!(printer.paper(), ["ONE", "TWO", "", "THR"]);
    }
}
