//! Runs a machine with no more watching than the breakpoints and the trace call for.

use std::fmt::Write;

use serde::{Deserialize, Serialize};

use super::Debugger;
use super::breakpoints::{Breakpoint, byte_name};
use super::errand::Errand;
use super::trace::{StatusLine, TraceRow};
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

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Stop {
    /// Empty when a stepping command has simply finished.
    pub reason: String,
    /// The address of a routine that the firmware lacks. The PC must go back there, so that
    /// going on stops again and never runs into other code.
    pub dead_end: Option<Address>,
}

/// One step, with what was so before it.
#[derive(Debug, Clone, Default)]
pub struct Taken {
    pub at: Address,
    /// The depth of the return stack.
    pub depth: Option<i32>,
    pub cycles: u64,
    pub events: Vec<Event>,
    pub notice: Option<Notice>,
}

impl Taken {
    /// Makes `machine` take a step, and becomes the record of it.
    pub fn take(&mut self, machine: &mut dyn Machine) {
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

impl Stop {
    fn because(reason: String) -> Option<Self> {
        Some(Self { reason, dead_end: None })
    }
}

impl Debugger {
    /// Runs `machine` up to the cycle `until`, or to a stop.
    pub fn run(&mut self, machine: &mut dyn Machine, until: u64) -> Option<Stop> {
        let mut taken = Taken::default();
        let watches_steps = self.watches_steps();
        if !watches_steps {
            self.lose_track();
        }
        while machine.cycles() < until {
            let stop = if watches_steps {
                self.watched_step(machine, &mut taken)
            } else {
                self.free_run(machine, until)
            };
            if stop.is_some() {
                self.errand = None;
                return stop;
            }
        }
        None
    }

    fn watches_steps(&self) -> bool {
        self.errand.is_some()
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

    fn watched_step(&mut self, machine: &mut dyn Machine, taken: &mut Taken) -> Option<Stop> {
        let is_traced =
            self.traces_everything || self.errand.as_ref().is_some_and(Errand::is_traced);
        let prints = matches!(self.errand, Some(Errand::Steps { print: true, .. }));
        taken.take(machine);
        self.profile.count(taken);
        let done = self.errand.as_mut().is_some_and(|errand| errand.is_done_after(taken, machine));
        let stop = (taken.notice.and_then(|notice| self.stop_for_notice(notice, machine)))
            .or_else(|| self.stop_for_breakpoints(machine, Some(taken)))
            .or_else(|| self.stop_for_traps(machine, taken))
            .or_else(|| done.then(Stop::default));
        if is_traced {
            // The 82928A steps by moving BKP1 along, and puts it back before the last line.
            let bkp1 =
                if stop.is_none() { Some(taken.at.offset) } else { self.monitor.breakpoints[0] };
            let line = StatusLine::after(taken, machine, [bkp1, self.monitor.breakpoints[1]]);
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
            Notice::UndefinedOpcode { .. } => (builtin || self.traps.undefined_opcode)
                .then(|| Stop { reason, dead_end: notice.gap(machine) }),
            Notice::NoEntryPoint { .. } => Stop::because(reason),
            Notice::UnknownIo { address, .. } => {
                let is_news = !builtin && self.unknown_io_seen.insert(address);
                if is_news && !self.traps.unknown_io {
                    self.printed
                        .push(format!("{reason}, before {}", self.radix.address(machine.pc())));
                }
                Stop::because(reason).filter(|_| self.traps.unknown_io)
            }
        }
    }

    pub fn stop_for_breakpoints(
        &mut self,
        machine: &dyn Machine,
        taken: Option<&Taken>,
    ) -> Option<Stop> {
        if !self.breakpoints.may_be_met(machine.cpu().pc()) {
            return None;
        }
        let mut stop = None;
        for point in self.breakpoints.hit(machine, taken.map_or(&[], |taken| &taken.events)) {
            let report = self.report(&point, machine, taken);
            if point.log_only {
                self.trace.push(TraceRow::Text(report.as_str().into()));
                self.printed.push(report);
            } else {
                stop = stop.or(Stop::because(report));
            }
        }
        stop
    }

    /// What a breakpoint that was just met has to say.
    pub fn report(
        &self,
        point: &Breakpoint,
        machine: &dyn Machine,
        taken: Option<&Taken>,
    ) -> String {
        let scope = self.scope(machine);
        let mut report = match taken
            .and_then(|taken| Some((taken.at, point.trigger.access_in(&taken.events)?)))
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

    fn stop_for_traps(&mut self, machine: &dyn Machine, taken: &Taken) -> Option<Stop> {
        let is_balanced = !self.traps.unbalanced_return || self.calls.follow(taken, machine);
        let place = |address| self.symbols.address_with_name(address, self.radix);
        // The monitor borrows its breakpoints for stepping, so they do not cut a trace short.
        let is_stepping = self.errand.as_ref().is_some_and(Errand::is_traced);
        if let Some(number) = self.monitor.touched_by(&taken.events).filter(|_| !is_stepping) {
            Stop::because(format!("BKP{number} was touched by {}", place(taken.at)))
        } else if self.traps.interrupt && taken.is_interrupt() {
            Stop::because(format!("Interrupt from {} to {}", place(taken.at), place(machine.pc())))
        } else if !is_balanced {
            Stop::because(format!(
                "Unbalanced return at {}: no call left that address on the stack",
                place(taken.at)
            ))
        } else {
            None
        }
    }
}
