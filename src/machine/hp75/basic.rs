//! BASIC at the HP-75's one line.

use super::program_text::source_body;
use super::system::{CALCULATING, CSTAT, DEAD, EDNAME, IDLE};
use super::typist::Activity;
use super::{Hp75, keys};
use crate::error::{Result, bail};
use crate::machine::ports::{Basic, BasicState, Entry};
use crate::machine::{Machine, Typing, operator};
use crate::media::hp75::{BASIC, File, charset, lines};

const HIGHEST_LINE: u16 = 9999;

impl Basic for Hp75 {
    fn state(&self) -> BasicState {
        match (self.board.activity(&self.cpu), self.cpu.register(CSTAT)) {
            (Activity::Off, _) | (_, IDLE) if self.typing() == Typing::Ready => BasicState::Prompt,
            (_, IDLE | CALCULATING) => BasicState::Command,
            _ => BasicState::Program,
        }
    }

    fn is_line_empty(&self) -> bool {
        self.board.memory.byte(DEAD) != 0 || self.screen_text().concat().chars().count() <= 1
    }

    fn rejection(&self) -> Option<String> {
        self.board.past_lines.last().filter(|_| self.board.lcd.shows_error())
    }

    fn interrupt(&mut self) {
        operator::tap(self, keys::ATTN);
    }

    /// ATTN also switches the machine on, and EDIT leaves the other modes.
    fn clear_line(&mut self) -> Result<()> {
        operator::type_keys(self, vec![keys::ATTN, keys::EDIT])
    }

    fn reset(&mut self) -> Result<()> {
        self.power_cycle();
        Ok(())
    }

    fn new_program(&mut self, name: &str) -> Result<()> {
        if self.loads_afresh() {
            self.install(vec![File::basic(name, source_body(&[]))])?;
        }
        operator::await_keys(self)
    }

    fn loads_afresh(&self) -> bool {
        self.firmware().builtin
    }

    fn check_line(&self, line: &str, entry: Entry, _is_command: bool) -> Result<()> {
        let can_be_stored =
            entry == Entry::Loaded && self.loads_afresh() && numbered(line).is_some();
        if can_be_stored { Ok(()) } else { keys::KEYBOARD.keys_for(line).map(drop) }
    }

    /// Typing lets the firmware check the line. One that cannot be typed, such as one that
    /// listing has made too long, is put into the file as it is.
    fn enter_line(&mut self, line: &str, _entry: Entry) -> Result<Option<String>> {
        match numbered(line).filter(|_| keys::KEYBOARD.keys_for(line).is_err()) {
            Some((number, codes)) => {
                Ok(self.store_line(number, codes).err().map(|it| it.to_string()))
            }
            None => operator::enter_by_keys(self, line),
        }
    }

    fn why_no_listing(&self) -> Option<&'static str> {
        Some("the HP-75 cannot save its program as text yet; LIST it, and save the paper")
    }
}

impl Hp75 {
    fn store_line(&mut self, number: u16, codes: Vec<u8>) -> Result<()> {
        let edited = self.board.memory.bytes(EDNAME);
        let is_edited = |file: &File| file.name == edited && file.type_letter == BASIC;
        let Some(file) = self.files().into_iter().find(is_edited) else {
            bail!("no program is being edited");
        };
        let stored = lines::split(&file.body)?.into_iter().filter(|line| line.number != number);
        let mut lines: Vec<_> = stored.map(|line| (line.number, line.contents.to_vec())).collect();
        lines.insert(lines.partition_point(|&(other, _)| other < number), (number, codes));
        self.install(vec![File { body: source_body(&lines), ..file }]).map(drop)
    }
}

/// The number and the characters of a program line that fits into a file.
fn numbered(line: &str) -> Option<(u16, Vec<u8>)> {
    let (number, statements) = line.trim().split_once(' ')?;
    let codes = charset::encode(statements).ok().filter(|codes| codes.len() <= u8::MAX.into())?;
    Some((number.parse().ok().filter(|&number| number <= HIGHEST_LINE)?, codes))
}
