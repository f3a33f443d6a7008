//! Runs a machine with no more watching than the breakpoints and the trace call for.

use std::fmt::Write;

use serde::{Deserialize, Serialize};

use super::breakpoints::{Breakpoint, byte_name};
use super::step_command::StepCommand;
use super::trace::{StatusLine, TraceRow};
use super::{Debugger, Stop, StopKind};
use crate::address::Address;
use crate::cpu::event::Event;
use crate::machine::{Machine, Notice};

/// Things other than breakpoints to stop for.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Traps {
    pub interrupt: bool,
    /// On the built-in firmware the debugger always stops for one.
    pub undefined_opcode: bool,
    pub unbalanced_return: bool,
    pub unknown_io: bool,
}

/// One step, with what was so before it.
#[derive(Debug, Clone, Default)]
pub struct ExecutedStep {
    pub at: Address,
    /// The depth of the return stack.
    pub depth: Option<i32>,
    pub cycles: u64,
    pub events: Vec<Event>,
    pub notice: Option<Notice>,
}

impl ExecutedStep {
    /// Makes `machine` take a step, and becomes the record of it.
    pub fn record(&mut self, machine: &mut dyn Machine) {
        let (cpu, start) = (machine.cpu(), machine.cycles());
        (self.at, self.depth) = (machine.locate(cpu.pc()), cpu.stack_depth());
        self.events.clear();
        self.notice = machine.step(&mut self.events);
        self.cycles = machine.cycles() - start;
    }

    /// The return address, if the step entered a subroutine or an interrupt routine.
    pub fn entry(&self) -> Option<u16> {
        self.events.iter().find_map(|event| match event {
            Event::Call { return_to } | Event::Interrupt { return_to } => Some(*return_to),
            _ => None,
        })
    }

    pub fn is_interrupt(&self) -> bool {
        self.events.iter().any(|event| matches!(event, Event::Interrupt { .. }))
    }

    pub fn returns(&self) -> bool {
        self.events.contains(&Event::Return)
    }

    /// The bytes of the instruction.
    pub fn code(&self) -> impl Iterator<Item = u8> {
        self.events.iter().filter_map(|event| match event {
            Event::Fetch { value, .. } => Some(*value),
            _ => None,
        })
    }
}

impl Debugger {
    /// Runs `machine` up to the cycle `until`, or to a stop.
    pub fn run(&mut self, machine: &mut dyn Machine, until: u64) -> Option<Stop> {
        let mut executed = ExecutedStep::default();
        let watches_steps = self.watches_steps();
        if !watches_steps {
            self.lose_track();
        }
        while machine.cycles() < until {
            let stop = if watches_steps {
                self.watched_step(machine, &mut executed)
            } else {
                self.free_run(machine, until)
            };
            if stop.is_some() {
                self.step_command = None;
                return stop;
            }
        }
        None
    }

    fn watches_steps(&self) -> bool {
        self.step_command.is_some()
            || self.traces_everything
            || self.profile.is_recording
            || self.traps.interrupt
            || self.traps.unbalanced_return
            || self.monitor.is_armed()
            || self.breakpoints.has_watchpoints()
    }

    fn free_run(&mut self, machine: &mut dyn Machine, until: u64) -> Option<Stop> {
        let notice = match self.breakpoints.marks() {
            Some(marks) => machine.run_to_mark(until, marks),
            None => machine.run(until),
        };
        let noticed = notice.and_then(|notice| self.stop_for_notice(notice, machine));
        self.stop_for_breakpoints(machine, None).filter(|_| noticed.is_none()).or(noticed)
    }

    fn watched_step(
        &mut self,
        machine: &mut dyn Machine,
        executed: &mut ExecutedStep,
    ) -> Option<Stop> {
        let is_traced = self.traces_everything
            || self.step_command.as_ref().is_some_and(StepCommand::is_traced);
        let prints = matches!(self.step_command, Some(StepCommand::Steps { print: true, .. }));
        executed.record(machine);
        self.profile.count(executed);
        let done = self
            .step_command
            .as_mut()
            .is_some_and(|step_command| step_command.is_done_after(executed, machine));
        let stop = (executed.notice.and_then(|notice| self.stop_for_notice(notice, machine)))
            .or_else(|| self.stop_for_breakpoints(machine, Some(executed)))
            .or_else(|| self.stop_for_traps(machine, executed))
            .or_else(|| done.then(Stop::default));
        if is_traced {
            // The 82928A steps by moving BKP1 along, and puts it back before the last line.
            let bkp1 =
                if stop.is_none() { Some(executed.at.offset) } else { self.monitor.breakpoints[0] };
            let line = StatusLine::after(executed, machine, [bkp1, self.monitor.breakpoints[1]]);
            // The status block that follows a stop begins with the same line.
            if prints && stop.is_none() {
                let layout = self.layout(machine);
                self.printed.extend([layout.header(), layout.line(&line)]);
            }
            self.trace.push(TraceRow::Step(line));
        }
        stop
    }

    fn stop_for_notice(&mut self, notice: Notice, machine: &dyn Machine) -> Option<Stop> {
        let (reason, builtin) = (notice.describe(machine, self.radix), machine.firmware().builtin);
        match notice {
            Notice::UndefinedOpcode { .. } => {
                let kind = match notice.gap(machine) {
                    None => StopKind::Trap,
                    entry => StopKind::MissingRoutine { entry },
                };
                (builtin || self.traps.undefined_opcode).then(|| Stop::new(kind, reason))
            }
            Notice::NoEntryPoint { .. } => {
                Some(Stop::new(StopKind::MissingRoutine { entry: None }, reason))
            }
            Notice::UnknownIo { address, .. } => {
                let is_news = !builtin && self.unknown_io_seen.insert(address);
                if is_news && !self.traps.unknown_io {
                    self.printed
                        .push(format!("{reason}, before {}", self.radix.address(machine.pc())));
                }
                self.traps.unknown_io.then(|| Stop::new(StopKind::Trap, reason))
            }
        }
    }

    pub fn stop_for_breakpoints(
        &mut self,
        machine: &dyn Machine,
        executed: Option<&ExecutedStep>,
    ) -> Option<Stop> {
        if !self.breakpoints.may_be_met(machine.cpu().pc()) {
            return None;
        }
        let mut stop = None;
        for point in
            self.breakpoints.hit(machine, executed.map_or(&[], |executed| &executed.events))
        {
            let report = self.report(&point, machine, executed);
            if point.log_only {
                self.trace.push(TraceRow::Text(report.as_str().into()));
                self.printed.push(report);
            } else {
                stop = stop.or(Some(Stop::new(StopKind::Breakpoint(point.id), report)));
            }
        }
        stop
    }

    /// What a breakpoint that was just met has to say.
    pub fn report(
        &self,
        point: &Breakpoint,
        machine: &dyn Machine,
        executed: Option<&ExecutedStep>,
    ) -> String {
        let scope = self.scope(machine);
        let mut report = match executed
            .and_then(|executed| Some((executed.at, point.trigger.access_in(&executed.events)?)))
        {
            Some((at, (access, is_write))) => format!(
                "Watchpoint {}: {} {} {} {} {}",
                point.id,
                self.symbols.address_with_name(at, self.radix),
                if is_write { "wrote" } else { "read" },
                self.radix.byte(access.value),
                if is_write { "to" } else { "from" },
                byte_name(access.space, access.address, scope),
            ),
            None => format!("Breakpoint {} at {}", point.id, point.trigger.describe(scope)),
        };
        if point.log_only {
            write!(report, ", hit {} at {:.6} s", point.hits, machine.seconds()).ok();
        }
        report
    }

    fn stop_for_traps(&mut self, machine: &dyn Machine, executed: &ExecutedStep) -> Option<Stop> {
        let is_balanced = !self.traps.unbalanced_return || self.calls.follow(executed, machine);
        let place = |address| self.symbols.address_with_name(address, self.radix);
        // The monitor borrows its breakpoints for stepping, so they do not cut a trace short.
        let is_stepping = self.step_command.as_ref().is_some_and(StepCommand::is_traced);
        if let Some(number) = self.monitor.touched_by(&executed.events).filter(|_| !is_stepping) {
            let reason = format!("BKP{number} was touched by {}", place(executed.at));
            return Some(Stop::new(StopKind::Monitor, reason));
        }
        let reason = if self.traps.interrupt && executed.is_interrupt() {
            format!("Interrupt from {} to {}", place(executed.at), place(machine.pc()))
        } else if !is_balanced {
            format!(
                "Unbalanced return at {}: no call left that address on the stack",
                place(executed.at)
            )
        } else {
            return None;
        };
        Some(Stop::new(StopKind::Trap, reason))
    }
}
