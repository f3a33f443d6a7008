//! Going back in time.

use super::Session;
use crate::address::Space;
use crate::cpu::event::Event;
use crate::debug::breakpoints::{Breakpoint, byte_name};
use crate::debug::history::Moment;
use crate::debug::step_command::only_sets_a_pointer;
use crate::debug::{ExecutedStep, Stop, StopKind};
use crate::error::{Result, bail, failure};
use crate::machine::Machine;

/// Goes to any moment of the history, or to the end nearest to it, and pauses there.
pub fn go_to(session: &mut Session, moment: Moment) -> Result<()> {
    stop_at(session, moment, Stop::default())
}

fn stop_at(session: &mut Session, moment: Moment, stop: Stop) -> Result<()> {
    glance_at(session, moment)?;
    session.stop(stop);
    Ok(())
}

/// As [`go_to`], but prints nothing: for the moments that a drag passes through.
pub fn glance_at(session: &mut Session, moment: Moment) -> Result<()> {
    need_history(session)?;
    session.debuggee.travel(moment);
    session.abandon_work();
    session.control.is_free_running = false;
    session.control.last_stop = Stop::default();
    Ok(())
}

/// Goes to the moment after a step, such as one in the trace.
pub fn revisit(session: &mut Session, step: u64) -> Result<()> {
    let newest = session.debuggee.present().steps();
    if !(need_history(session)?..=newest).contains(&step) {
        bail!("that moment is no longer in the history");
    }
    go_to(session, Moment::Step(step))
}

/// Undoes `count` steps, counted as `TRACE` counts them.
pub fn step_back(session: &mut Session, count: u64) -> Result<()> {
    let oldest = need_history(session)?;
    let target = session.machine().steps().checked_sub(count).filter(|&step| step >= oldest);
    travel_to_found(session, target.map(|step| (step, Stop::default())))
}

/// Undoes one source instruction. With `over`, a return is undone with its whole call.
pub fn step_back_statement(session: &mut Session, over: bool) -> Result<()> {
    need_history(session)?;
    if session.history().has_jumped_to(session.machine()) {
        return step_back(session, 1);
    }
    let (now, depth) = (session.machine().steps(), session.machine().cpu().stack_depth());
    // The start of each step's statement, carried along as the steps go by.
    let mut statement = (0, 0);
    let mut start_of = |executed: &ExecutedStep, after: &dyn Machine| {
        let start = if statement.1 == after.steps() - 1 { statement.0 } else { after.steps() - 1 };
        statement =
            (start, if only_sets_a_pointer(executed, after) { after.steps() } else { u64::MAX });
        start
    };
    let last = session.history().search(session.machine(), |executed, after| {
        Some((start_of(executed, after), executed.returns())).filter(|_| after.steps() == now)
    });
    let target = match last {
        Some((_, (_, true))) if over => {
            session.history().search(session.machine(), |executed, after| {
                Some(start_of(executed, after))
                    .filter(|_| executed.entry().is_some() && executed.depth <= depth)
            })
        }
        last => last.map(|(step, (start, _))| (step, start)),
    };
    travel_to_found(session, target.map(|(_, start)| (start, Stop::default())))
}

/// Goes back to the last moment before this one at which a breakpoint would have stopped.
pub fn run_back(session: &mut Session) -> Result<()> {
    need_history(session)?;
    let (debugger, now) = (&session.debugger, session.machine().steps());
    let armed = debugger.breakpoints.marks().is_some() || debugger.monitor.is_armed();
    let met = |executed: &ExecutedStep, after: &dyn Machine| {
        if after.steps() == now {
            return None;
        }
        let points = if debugger.breakpoints.may_be_met(after.cpu().pc()) {
            debugger.breakpoints.all()
        } else {
            &[]
        };
        let point = points
            .iter()
            .find(|point| !point.log_only && point.is_met(after, after.pc(), &executed.events));
        let monitor = || {
            debugger
                .monitor
                .touched_by(&executed.events)
                .map(|number| Stop::new(StopKind::Monitor, format!("BKP{number} was touched")))
        };
        let stop = |point: &Breakpoint| {
            Stop::new(StopKind::Breakpoint(point.id), debugger.report(point, after, Some(executed)))
        };
        point.map(stop).or_else(monitor)
    };
    let found = armed.then(|| session.history().search(session.machine(), met)).flatten();
    travel_to_found(session, found)
}

/// Goes back to just before the instruction that last wrote a byte or a register.
pub fn back_to_writer(session: &mut Session, space: Space, address: u32) -> Result<()> {
    need_history(session)?;
    let found = session.history().search(session.machine(), |executed, _| {
        executed.events.iter().rev().find_map(|event| match event {
            Event::Write(access) if access.address_in(space) == Some(address) => Some(access.value),
            _ => None,
        })
    });
    let name = byte_name(space, address, session.debugger.scope(session.machine()));
    let (step, value) =
        found.ok_or_else(|| failure!("no instruction in the history wrote {name}"))?;
    let reason =
        format!("The next instruction writes {} to {name}", session.debugger.radix.byte(value));
    stop_at(session, Moment::Step(step - 1), Stop::new(StopKind::Found, reason))
}

/// Goes back to just before the instruction that last changed a named register or flag.
pub fn back_to_change_of(session: &mut Session, name: &str) -> Result<()> {
    need_history(session)?;
    let value = |machine: &dyn Machine| {
        machine.fields().iter().find(|field| field.name == name).map(|field| field.value)
    };
    let now = value(session.machine());
    let found =
        session.history().search(session.machine(), |_, after| (value(after) != now).then_some(()));
    let (step, ()) =
        found.ok_or_else(|| failure!("no instruction in the history changed {name}"))?;
    let reason = format!("The next instruction changes {name}");
    stop_at(session, Moment::Step(step), Stop::new(StopKind::Found, reason))
}

fn travel_to_found(session: &mut Session, found: Option<(u64, Stop)>) -> Result<()> {
    let start = || (0, Stop::new(StopKind::StartOfHistory, "At the start of the history"));
    let (step, stop) = found.unwrap_or_else(start);
    stop_at(session, Moment::Step(step), stop)
}

/// The oldest step that can be reached.
fn need_history(session: &Session) -> Result<u64> {
    match session.history().oldest() {
        Some(oldest) => Ok(oldest.steps()),
        None => bail!("no history is being recorded; start it with 'history on'"),
    }
}
