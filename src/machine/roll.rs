//! A roll of paper and the print head that moves over it.

use std::collections::VecDeque;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

/// Older lines are torn off.
const MAX_LINES: usize = 2000;

/// A line wraps after `COLUMNS` characters.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Roll<const COLUMNS: usize> {
    finished: VecDeque<Arc<str>>,
    line: Vec<char>,
    column: u8,
}

impl<const COLUMNS: usize> Roll<COLUMNS> {
    /// Prints a character, or obeys a carriage return, line feed or backspace.
    pub fn print(&mut self, code: u8) {
        match code {
            b'\r' => self.column = 0,
            b'\n' => self.feed(),
            0x08 => self.column = self.column.saturating_sub(1),
            b' '..=b'~' => {
                if usize::from(self.column) >= COLUMNS {
                    self.feed();
                    self.column = 0;
                }
                let column = usize::from(self.column);
                self.line.resize(self.line.len().max(column + 1), ' ');
                self.line[column] = code.into();
                self.column += 1;
            }
            _ => {}
        }
    }

    fn feed(&mut self) {
        if self.finished.len() >= MAX_LINES {
            self.finished.pop_front();
        }
        self.finished.push_back(self.line.drain(..).collect::<String>().trim_end().into());
    }

    /// The last `count` lines, of which the very last is under the head.
    pub fn last_lines(&self, count: usize) -> Vec<String> {
        let skipped = (self.finished.len() + 1).saturating_sub(count);
        let current = self.line.iter().collect::<String>().trim_end().to_owned();
        self.finished.iter().skip(skipped).map(|line| line.to_string()).chain([current]).collect()
    }

    pub fn lines(&self) -> Vec<String> {
        self.last_lines(usize::MAX)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_head_returns_backs_up_and_wraps() {
        let mut roll = Roll::<4>::default();
        b"AB\x08C\nD\r\nEFGHI\0".iter().for_each(|&code| roll.print(code));
        assert_eq!(roll.lines(), ["AC", "  D", "EFGH", "I"]);
        assert_eq!(roll.last_lines(2), ["EFGH", "I"]);
    }
}
