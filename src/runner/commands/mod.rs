//! The words of scripts and of the console. docs/scripts.md describes them.

mod breaking;
mod discs;
mod keywords;
mod learning;
mod looking;
mod machine;
mod monitor;
mod peripherals;
mod stepping;

use std::path::PathBuf;

use super::Session;
use crate::error::{Result, bail, failure};

pub struct Command {
    /// The word, then its arguments.
    pub usage: &'static str,
    pub help: &'static str,
    /// Whether it runs the machine itself. Any other first lets a line just typed finish.
    runs: bool,
    action: fn(&mut Session, &str) -> Result<()>,
}

impl Command {
    const fn new(
        usage: &'static str,
        help: &'static str,
        action: fn(&mut Session, &str) -> Result<()>,
    ) -> Self {
        Self { usage, help, runs: false, action }
    }

    const fn running(self) -> Self {
        Self { runs: true, ..self }
    }

    pub fn word(&self) -> &'static str {
        split_word(self.usage).0
    }

    fn check_arguments(&self, arguments: &str) -> Result<()> {
        let wanted = split_word(self.usage).1.trim();
        if wanted.is_empty() && !arguments.trim().is_empty() {
            bail!("{} takes nothing after it", self.word());
        }
        if arguments.trim().is_empty() && !wanted.is_empty() && !wanted.starts_with('[') {
            bail!("something is missing; write {}", self.usage);
        }
        Ok(())
    }
}

pub fn commands() -> impl Iterator<Item = &'static Command> {
    [
        machine::COMMANDS,
        discs::COMMANDS,
        monitor::COMMANDS,
        stepping::COMMANDS,
        breaking::COMMANDS,
        looking::COMMANDS,
        learning::COMMANDS,
        peripherals::COMMANDS,
        keywords::COMMANDS,
    ]
    .into_iter()
    .flatten()
}

/// The command that a line begins with.
pub fn command_in(line: &str) -> Result<&'static Command> {
    let word = split_word(line.trim_start()).0;
    commands().find(|command| command.word().eq_ignore_ascii_case(word)).ok_or_else(|| {
        failure!(
            "'{}' is not a command; 'help' lists them",
            line.split_whitespace().next().unwrap_or(line)
        )
    })
}

/// The word, and all that follows the one blank after it.
fn split_word(line: &str) -> (&str, &str) {
    let end =
        line.find(|next: char| !next.is_ascii_alphanumeric() && next != '-').unwrap_or(line.len());
    let (word, rest) = line.split_at(end);
    (word, rest.strip_prefix(char::is_whitespace).unwrap_or(rest))
}

/// A file name, which may stand in quotes.
fn path_in(arguments: &str) -> PathBuf {
    let name = arguments.trim();
    name.strip_prefix('"').and_then(|name| name.strip_suffix('"')).unwrap_or(name).into()
}

/// Starts the command of one line. What takes emulated time is left as tasks.
pub(super) fn begin(session: &mut Session, line: &str) -> Result<()> {
    let line = line.trim_start().trim_start_matches('\u{feff}');
    if line.is_empty() || line.starts_with('#') {
        return Ok(());
    }
    let (command, arguments) = (command_in(line)?, split_word(line).1);
    command.check_arguments(arguments)?;
    // A machine that runs on by itself needs no help to finish its line.
    if command.runs || session.control.is_free_running {
        session.control.is_unsettled = false;
    }
    // A breakpoint ends the settling, but the command itself must still be carried out.
    session.settle()?;
    (command.action)(session, arguments)
}
