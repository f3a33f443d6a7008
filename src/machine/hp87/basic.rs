//! BASIC on either firmware. HP's is worked through the screen editor, ours also by the host port.

use super::host_port::{self, Job};
use super::{Hp87, keys, system};
use crate::error::{Result, bail};
use crate::machine::ports::{Basic, BasicState, Entry};
use crate::machine::{Key, KeyInput, Machine, Typing, operator};

impl Hp87 {
    /// Has the built-in firmware do a job, and waits for its end.
    pub(super) fn run_job(&mut self, job: Job, input: Vec<u8>) -> Result<()> {
        self.board.host_port.start(job, input);
        let is_done = |machine: &Self| machine.board.host_port.job().is_none();
        let progress = |machine: &Self| machine.board.host_port.listing.len();
        loop {
            let before = progress(self);
            if operator::run_until(self, operator::TIMEOUT_SECONDS, is_done)? {
                return Ok(());
            }
            if progress(self) == before {
                bail!("the firmware did not finish within {} seconds", operator::TIMEOUT_SECONDS);
            }
        }
    }

    /// Presses END LINE, and waits for as long as a disc is used or the program in memory changes.
    pub(super) fn end_line(&mut self) -> Result<()> {
        self.key_input(&KeyInput::Type(vec![keys::END_LINE]));
        operator::await_keys_while(self, |machine| {
            let last_access = machine.board.drive().last_access.unwrap_or(0);
            last_access << 24 | machine.board.memory.read(system::NXTMEM, 3)
        })
    }

    /// Enters a command that has to work.
    pub(super) fn command(&mut self, line: &str) -> Result<()> {
        if let Some(error) = self.type_line(line)? {
            bail!("the machine answered {line} with {error}");
        }
        Ok(())
    }

    fn refusal(&self) -> Option<String> {
        Some(format!("Error {}", self.board.host_port.refusals.first()?.error))
    }
}

fn codes_of(line: &str) -> Result<Vec<u8>> {
    Ok([host_port::encode_line(line)?, vec![host_port::END_OF_LINE]].concat())
}

impl Basic for Hp87 {
    fn state(&self) -> BasicState {
        match self.cpu.register(system::CSTAT) {
            system::IDLE if self.typing() == Typing::Ready => {
                if self.board.host_port.job().is_none() {
                    BasicState::Prompt
                } else {
                    BasicState::Command
                }
            }
            system::IDLE | system::CALCULATING => BasicState::Command,
            _ => BasicState::Program,
        }
    }

    fn is_line_empty(&self) -> bool {
        self.is_on_empty_row()
    }

    fn rejection(&self) -> Option<String> {
        self.syntax_error().or_else(|| self.refusal())
    }

    fn interrupt(&mut self) {
        operator::tap(self, keys::PAUSE);
    }

    fn clear_line(&mut self) -> Result<()> {
        self.go_to_empty_row()?;
        self.board.host_port.refusals.clear();
        // A binary program can keep the keys while BASIC is idle. Only typing one shows that.
        self.clone().put_on_screen(&[Key(b'A'.into())])
    }

    fn reset(&mut self) -> Result<()> {
        const RESET_SECONDS: f64 = 2.0;
        self.board.free_keyboard();
        operator::tap(self, keys::RESET);
        operator::run_until(self, RESET_SECONDS, |_| false).map(drop)
    }

    fn new_program(&mut self, _name: &str) -> Result<()> {
        if self.board.has_host_port() {
            return self.run_job(Job::NewText, Vec::new());
        }
        self.scratch_basic_program()
    }

    fn loads_afresh(&self) -> bool {
        self.board.has_host_port()
    }

    fn check_line(&self, line: &str, entry: Entry, is_command: bool) -> Result<()> {
        if entry == Entry::Loaded && self.board.has_host_port() {
            return host_port::encode_line(line).map(drop);
        }
        if keys::KEYBOARD.keys_for(line)?.contains(&keys::KEY_LABEL_ALIAS) && is_command {
            bail!("the machine has no key for '`'");
        }
        Ok(())
    }

    fn enter_line(&mut self, line: &str, entry: Entry) -> Result<Option<String>> {
        if entry == Entry::Typed || !self.board.has_host_port() {
            return self.type_line(line);
        }
        self.run_job(Job::MoreText, codes_of(line)?)?;
        Ok(self.refusal())
    }

    fn offer_command(&mut self, line: &str) -> bool {
        let codes = codes_of(line).ok().filter(|_| self.board.has_host_port());
        codes.map(|codes| self.board.host_port.start(Job::MoreText, codes)).is_some()
    }

    fn why_no_listing(&self) -> Option<&'static str> {
        (!self.board.has_host_port()).then_some(
            "only the HP-87's built-in firmware saves its program as text; HP's has STORE",
        )
    }

    fn listing(&mut self) -> Result<String> {
        self.run_job(Job::Listing, Vec::new())?;
        Ok(host_port::decode_listing(&std::mem::take(&mut self.board.host_port.listing)))
    }
}
