//! Runs the machine until the tasks of the command at work are done.

use super::task::{Goal, Task};
use super::{Session, keeping, paste};
use crate::debug::{Stop, StopKind};
use crate::error::{Result, bail};
use crate::machine::operator::{LOOKS_PER_SECOND, TIMEOUT_SECONDS};
use crate::machine::{Machine, Typing};

/// Works on for up to `cycles`, or until there is no reason to run, and gives the cycles that
/// were executed. A failure ends the command.
pub fn advance(session: &mut Session, cycles: u64) -> Result<u64> {
    if session.is_running() {
        keeping::read_changed_discs(session);
    }
    let outcome = work_for(session, cycles);
    if outcome.is_err() {
        session.control.tasks.clear();
    }
    keeping::write_discs(session, !session.is_running());
    outcome
}

fn work_for(session: &mut Session, cycles: u64) -> Result<u64> {
    let mut executed = 0;
    loop {
        paste::feed(session)?;
        finish_tasks(session)?;
        if executed >= cycles || !session.is_running() {
            return Ok(executed);
        }
        let (now, look) =
            (session.machine().cycles(), session.machine().clock_hz() / LOOKS_PER_SECOND);
        let (left, looks) = match session.control.tasks.front() {
            Some(Task::Await { goal, left }) => {
                (*left, !matches!(goal, Goal::Time | Goal::Stop { .. }))
            }
            _ => (u64::MAX, false),
        };
        let to_next_look =
            if looks || session.paste.is_active() { look - now % look } else { u64::MAX };
        let until = now.saturating_add((cycles - executed).min(left).min(to_next_look));
        let (passed, stop) = session.debuggee.run(&mut session.debugger, until);
        executed += passed;
        session.outbox.print(std::mem::take(&mut session.debugger.printed));
        match stop {
            Some(stop) => session.stop(stop),
            None => session.control.count_time(passed, session.machine().typing() == Typing::Ready),
        }
    }
}

/// Takes off the front of the queue every task that is done, or can be done at once.
fn finish_tasks(session: &mut Session) -> Result<()> {
    while let Some(task) = session.control.tasks.pop_front() {
        match task {
            Task::Do(action) => {
                // What the action adds comes before what was waiting behind it.
                let mut later = std::mem::take(&mut session.control.tasks);
                let stops = session.control.stops;
                action(session)?;
                if session.control.stops == stops {
                    session.control.tasks.append(&mut later);
                }
            }
            Task::Await { ref goal, .. } if has_reached(session, goal) => {}
            Task::Await { goal, left: 0 } => time_out(session, &goal)?,
            waiting => {
                session.control.tasks.push_front(waiting);
                break;
            }
        }
    }
    Ok(())
}

fn has_reached(session: &Session, goal: &Goal) -> bool {
    match goal {
        Goal::Time | Goal::Stop { .. } => false,
        Goal::Text(text) => shows(session.machine(), text),
        Goal::Typed => session.paste.is_typed(),
        Goal::Settled => session.machine().typing() == Typing::Ready && !session.paste.is_active(),
        Goal::Idle { wanted, so_far } => so_far >= wanted,
    }
}

fn time_out(session: &mut Session, goal: &Goal) -> Result<()> {
    match goal {
        Goal::Text(text) => bail!(
            "'{text}' did not appear within {TIMEOUT_SECONDS} seconds; the display shows:\n{}",
            session.machine().display_text()
        ),
        Goal::Stop { .. } => session.stop(Stop::new(
            StopKind::Timeout,
            format!("Not there after {TIMEOUT_SECONDS} seconds"),
        )),
        Goal::Time | Goal::Typed | Goal::Settled | Goal::Idle { .. } => {}
    }
    Ok(())
}

/// Text may run on from a full row into the next.
fn shows(machine: &dyn Machine, text: &str) -> bool {
    let rows = machine.screen_text();
    let width = rows.iter().map(|row| row.chars().count()).max().unwrap_or(0);
    let padded: String = rows.iter().map(|row| format!("{row:width$}")).collect();
    rows.iter().any(|row| format!("{row} ").contains(text)) || width >= 32 && padded.contains(text)
}
