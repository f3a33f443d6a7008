//! NIBL, going by what it prints.

use super::{Nibbler, keys};
use crate::error::{Result, bail};
use crate::machine::ports::{Basic, BasicState, Entry};
use crate::machine::{Key, Machine, Typing, operator};

const PROMPT: char = '>';
const CANCEL: Key = Key(0x03);
/// Where NIBL keeps its program on page 1 (manual 3.1.3).
const PROGRAM_START: u16 = 0x1120;
const LARGEST_LINE_NUMBER: u32 = 32767;

impl Nibbler {
    fn current_line(&self) -> String {
        self.printer.roll.last_lines(1).concat()
    }

    /// The RAM from the start of the program on.
    fn program_memory(&self) -> std::ops::Range<u16> {
        PROGRAM_START..0x1000 + self.ram_size() as u16
    }
}

impl Basic for Nibbler {
    fn state(&self) -> BasicState {
        match self.typing() {
            Typing::Ready if self.current_line().starts_with(PROMPT) => BasicState::Prompt,
            Typing::Pending | Typing::Starting => BasicState::Command,
            Typing::Ready | Typing::Busy => BasicState::Program,
        }
    }

    fn is_line_empty(&self) -> bool {
        self.current_line().chars().eq([PROMPT])
    }

    fn rejection(&self) -> Option<String> {
        let lines = self.printer.roll.last_lines(4);
        let answer = lines.iter().rev().skip(1).take_while(|line| !line.starts_with(PROMPT));
        answer.map(|line| line.trim()).find(|line| line.contains(" ERROR")).map(str::to_owned)
    }

    fn interrupt(&mut self) {
        let key = if self.typing() == Typing::Ready { CANCEL } else { keys::BREAK };
        operator::tap(self, key);
    }

    fn clear_line(&mut self) -> Result<()> {
        if self.is_line_empty() { Ok(()) } else { operator::type_keys(self, vec![CANCEL]) }
    }

    /// NIBL erases its program when it starts, so that is put back.
    fn reset(&mut self) -> Result<()> {
        let program: Vec<u8> = self.program_memory().map(|at| self.memory.peek(at)).collect();
        self.sender.cancel_typing();
        self.sender.release_keys();
        self.press(keys::RESET, false);
        operator::finish_starting(self)?;
        self.program_memory().zip(program).try_for_each(|(at, byte)| self.memory.poke(at, byte))
    }

    fn new_program(&mut self, _name: &str) -> Result<()> {
        operator::command(self, "NEW")
    }

    fn check_line(&self, line: &str, _entry: Entry, _is_command: bool) -> Result<()> {
        let digits: String = line.trim_start().chars().take_while(char::is_ascii_digit).collect();
        if !digits.is_empty()
            && !digits.parse().is_ok_and(|number: u32| number <= LARGEST_LINE_NUMBER)
        {
            bail!("line numbers go up to {LARGEST_LINE_NUMBER}");
        }
        keys::KEYBOARD.keys_for(line).map(drop)
    }

    fn why_no_listing(&self) -> Option<&'static str> {
        Some("the Nibbler saves its programs on tape; see 'help tape'")
    }
}
