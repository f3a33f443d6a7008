//! Typing into the screen editor. END LINE takes all the text around the cursor, so a line is
//! safe to enter only once the cells are seen to hold that line and nothing else.

use super::crt::COLUMNS;
use super::{Hp87, keys, system};
use crate::error::{Result, bail};
use crate::machine::{Key, operator};

/// What a cell holds that was never written.
const EMPTY: u8 = 0o15;
/// This bit inverts a cell, which is how the cursor shows.
const CURSOR: u8 = 0o200;
/// The rows that the longest line takes, with a message below it.
const LINE_ROWS: usize = 3;

impl Hp87 {
    fn cursor(&self) -> usize {
        self.board.memory.word(system::CRTBYT).into()
    }

    /// The address of the row that lies `below` the cursor's.
    fn row_address(&self, below: usize) -> usize {
        self.cursor() - self.cursor() % COLUMNS + below * COLUMNS
    }

    fn is_cell_empty(&self, address: usize) -> bool {
        self.board.crt.character(address) & !CURSOR == EMPTY
    }

    fn is_row_empty(&self, below: usize) -> bool {
        (self.row_address(below)..self.row_address(below + 1)).all(|at| self.is_cell_empty(at))
    }

    /// A row that is full runs on into the next.
    fn cell_before_row(&self) -> usize {
        self.row_address(0) + self.board.crt.alpha_end() - 1
    }

    fn is_inserting(&self) -> bool {
        self.board.memory.byte(system::EDMOD2) != 0
    }

    pub(super) fn is_on_empty_row(&self) -> bool {
        self.cursor().is_multiple_of(COLUMNS)
            && !self.board.crt.shows_graphics()
            && !self.is_inserting()
            && self.is_cell_empty(self.cell_before_row())
            && (0..LINE_ROWS).all(|below| self.is_row_empty(below))
    }

    /// Moves the cursor to an empty row below the text that it is in. That text stays in view.
    pub(super) fn go_to_empty_row(&mut self) -> Result<()> {
        // In GRAPH ALL, HP's firmware obeys only A/G, and ours anything but that.
        for keys in [vec![keys::ALPHA_GRAPHICS], vec![keys::RIGHT, keys::LEFT]] {
            if self.board.crt.shows_graphics() {
                operator::type_keys(self, keys)?;
            }
        }
        if self.is_inserting() {
            operator::type_keys(self, vec![keys::INSERT_REPLACE])?;
        }
        if self.is_on_empty_row() {
            return Ok(());
        }
        let rows_in_use = (0..LINE_ROWS).take_while(|&below| !self.is_row_empty(below)).count();
        let in_use = self.cell_before_row()..=self.cell_before_row() + rows_in_use * COLUMNS;
        let text: Vec<u8> = in_use.clone().map(|at| self.board.crt.character(at)).collect();
        let cursor = self.cursor() + self.board.crt.alpha_end();
        let leaves_gap = !self.is_cell_empty(*in_use.end()) || self.syntax_error().is_some();
        let is_in_place = self.cursor().is_multiple_of(COLUMNS) && rows_in_use == 0 && !leaves_gap;
        let rows_down = (rows_in_use + usize::from(leaves_gap)).max(usize::from(!is_in_place));

        // END LINE on an empty row only moves down, and scrolls as the firmware sees fit.
        *self.board.crt.cell_mut(*in_use.start()) = EMPTY;
        self.empty_rows(rows_down + LINE_ROWS);
        operator::type_keys(self, vec![keys::END_LINE; rows_down])?;
        for (at, code) in in_use.zip(text) {
            *self.board.crt.cell_mut(at) = if at == cursor { code & !CURSOR } else { code };
        }
        if !self.is_on_empty_row() {
            bail!("a program has taken over the keyboard");
        }
        Ok(())
    }

    fn empty_rows(&mut self, rows: usize) {
        let cursor = self.cursor();
        for at in self.row_address(0)..self.row_address(rows) {
            let cell = self.board.crt.cell_mut(at);
            *cell = if at == cursor { *cell & CURSOR | EMPTY } else { EMPTY };
        }
    }

    /// Types a line on an empty row, without END LINE. What `FLIP` or a program has made of the
    /// keys is put right on the screen, and so is the character whose key does something else.
    pub(super) fn put_on_screen(&mut self, line: &[Key]) -> Result<()> {
        let start = self.cursor();
        let harmless =
            |&key: &Key| if key == keys::KEY_LABEL_ALIAS { Key(b'?'.into()) } else { key };
        operator::type_keys(self, line.iter().map(harmless).collect())?;
        if self.cursor() != (start + line.len()) % self.board.crt.alpha_end() {
            bail!("a program has taken over the keyboard");
        }
        for (at, key) in (start..).zip(line) {
            *self.board.crt.cell_mut(at) = key.0 as u8;
        }
        Ok(())
    }

    /// The error message that the line just entered has caused. After a syntax error the cursor
    /// stays in the line, with the message below it.
    pub(super) fn syntax_error(&self) -> Option<String> {
        let row = |below| self.board.crt.row_text(self.row_address(below));
        let rows = (0..LINE_ROWS).take_while(|&below| !self.is_row_empty(below));
        rows.skip(1).map(row).find(|text| text.starts_with("Error "))
    }

    /// The first error message from the row at `start` down to the cursor, or below it.
    pub(super) fn error_since(&self, start: usize) -> Option<String> {
        let end = self.board.crt.alpha_end();
        let rows = (self.row_address(0) + end - start) % end / COLUMNS;
        let row = |below| self.board.crt.row_text(start + below * COLUMNS);
        (1..rows).map(row).find(|text| text.starts_with("Error ")).or_else(|| self.syntax_error())
    }

    /// Enters a line at the prompt, and gives any error that it caused.
    pub(super) fn type_line(&mut self, line: &str) -> Result<Option<String>> {
        self.go_to_empty_row()?;
        let start = self.cursor();
        self.put_on_screen(&keys::KEYBOARD.keys_for(line)?)?;
        self.end_line()?;
        Ok(self.error_since(start))
    }
}
