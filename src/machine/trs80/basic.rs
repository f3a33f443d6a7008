//! Level II BASIC, going by what it shows.

use super::board::VIDEO_START;
use super::{Trs80, keys};
use crate::error::{Result, bail};
use crate::machine::ports::{Basic, BasicState};
use crate::machine::{KeyInput, Machine, Typing, operator};

/// Holds the cursor's address in video memory.
const CURSOR: u16 = 0x4020;
const COLUMNS: u16 = 64;
const EMPTY_PROMPT: &str = ">_";
/// The longest line, and the prompt before it.
const LINE_ROWS: usize = 4;

impl Trs80 {
    /// Whether Level II still waits for the answer to its first question, without which it is not
    /// set up.
    pub(super) fn asks_memory_size(&self) -> bool {
        let text = self.screen_text().concat();
        self.basic().is_some()
            && ["MEMORY SIZE? ", "MEM SIZE? "].iter().any(|it| text.starts_with(it))
            && self.rows_upwards().len() == 1
    }

    /// The cursor's row, and then those above it.
    fn rows_upwards(&self) -> Vec<String> {
        let row = self.board.peek_word(CURSOR).wrapping_sub(VIDEO_START) / COLUMNS;
        let mut rows = self.screen_text();
        rows.truncate(usize::from(row) + 1);
        rows.reverse();
        rows
    }
}

impl Basic for Trs80 {
    fn state(&self) -> BasicState {
        let is_prompted = || {
            let rows = self.rows_upwards();
            let is_full = |row: &&String| row.chars().count() == usize::from(COLUMNS);
            let above = rows.iter().skip(1).take(LINE_ROWS).take_while(is_full);
            rows.iter().take(1).chain(above).any(|row| row.starts_with('>'))
                && rows[0].ends_with('_')
        };
        match self.typing() {
            Typing::Ready if self.asks_memory_size() || is_prompted() => BasicState::Prompt,
            Typing::Pending | Typing::Starting => BasicState::Command,
            Typing::Ready | Typing::Busy => BasicState::Program,
        }
    }

    fn is_line_empty(&self) -> bool {
        self.rows_upwards().first().is_some_and(|row| row == EMPTY_PROMPT)
    }

    fn rejection(&self) -> Option<String> {
        let answer = self.rows_upwards().into_iter().skip(1).take(2);
        let mut answer = answer.take_while(|row| !row.starts_with('>'));
        answer.find(|row| row.starts_with('?') && row.contains(" ERROR"))
    }

    fn interrupt(&mut self) {
        operator::tap(self, keys::BREAK);
    }

    fn clear_line(&mut self) -> Result<()> {
        if self.asks_memory_size() {
            operator::type_keys(self, vec![keys::ERASE_LINE, keys::ENTER])?;
        } else if !self.is_line_empty() {
            operator::type_keys(self, vec![keys::BREAK])?;
        }
        if !self.is_line_empty() {
            bail!("a program has taken over the keyboard");
        }
        Ok(())
    }

    fn reset(&mut self) -> Result<()> {
        self.key_input(&KeyInput::CancelTyping);
        operator::tap(self, keys::RESET);
        Ok(())
    }

    fn new_program(&mut self, _name: &str) -> Result<()> {
        operator::command(self, "NEW")
    }

    fn why_no_listing(&self) -> Option<&'static str> {
        Some("the TRS-80 saves its programs on tape; see 'help tape'")
    }
}
