//! Commands that move through the program, forwards and backwards.

use super::Command;
use crate::debug::breakpoints::byte_named;
use crate::debug::history::Moment;
use crate::debug::step_command::StepCommand;
use crate::error::{Result, bail};
use crate::runner::{Session, keeping, travel};

pub const COMMANDS: &[Command] = &[
    Command::new("next", "Executes one source instruction, with its ARP and DRP", |session, _| {
        start(session, StepCommand::Statement)
    }),
    Command::new("over", "As next, but runs a subroutine to its end", |session, _| {
        start(session, StepCommand::Over)
    }),
    Command::new("out", "Runs until the current subroutine returns", |session, _| {
        start(session, StepCommand::out_of(session.machine()))
    }),
    Command::new("until PLACE", "Runs to the place", |session, place| {
        start(session, StepCommand::To(session.scope().place(place)?))
    })
    .running(),
    Command::new(
        "history on|off",
        "Records the last ten minutes; in the window it is on already",
        history,
    ),
    Command::new("back [COUNT]", "Undoes so many instructions, counted as for TRACE", back),
    Command::new(
        "back-over",
        "Undoes one source instruction, or a whole call that has just returned",
        |session, _| travel::step_back_statement(session, true),
    ),
    Command::new("back-run", "Goes back to the previous breakpoint", |session, _| {
        travel::run_back(session)
    }),
    Command::new(
        "who PLACE",
        "Goes back to the instruction that last wrote a byte, register or flag",
        who,
    ),
    Command::new("present", "Goes forward to the end of the history", |session, _| {
        travel::go_to(session, Moment::Step(u64::MAX))
    }),
];

fn start(session: &mut Session, step_command: StepCommand) -> Result<()> {
    session.step(step_command);
    Ok(())
}

/// `on` or `off`.
pub fn switch(word: &str) -> Result<bool> {
    match word.trim().to_lowercase().as_str() {
        "on" => Ok(true),
        "off" => Ok(false),
        other => bail!("write on or off, not '{other}'"),
    }
}

fn history(session: &mut Session, word: &str) -> Result<()> {
    let on = switch(word)?;
    if on != session.history().is_on() {
        session.debuggee.leave_past()?;
        keeping::note_work(session);
        session.debuggee.set_history(on);
    }
    Ok(())
}

fn back(session: &mut Session, count: &str) -> Result<()> {
    let count = if count.trim().is_empty() { 1 } else { session.scope().unsigned(count, 32)? };
    travel::step_back(session, count.into())
}

fn who(session: &mut Session, place: &str) -> Result<()> {
    if let Some(field) = session
        .machine()
        .fields()
        .iter()
        .find(|field| field.name.eq_ignore_ascii_case(place.trim()))
    {
        return travel::back_to_change_of(session, field.name);
    }
    let (space, address) = byte_named(place, session.scope())?;
    travel::back_to_writer(session, space, address)
}
