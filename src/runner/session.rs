//! One machine with its debugger. The session holds the parts, and starts and stops the machine;
//! the other modules of the runner do their jobs with those parts.

use std::path::PathBuf;

use super::debuggee::Debuggee;
use super::keeping::{self, Keeping};
use super::lesson::Course;
use super::outbox::{Outbox, Output};
use super::paste::Paste;
use super::task::{Goal, RunControl, SETTLING_SECONDS, Task};
use super::{MachineOptions, Speed, commands, media, scheduler};
use crate::debug::expression::Scope;
use crate::debug::history::History;
use crate::debug::step_command::StepCommand;
use crate::debug::trace::TraceRow;
use crate::debug::{Debugger, Stop, StopKind};
use crate::error::{Result, log_to_stderr};
use crate::machine::operator::TIMEOUT_SECONDS;
use crate::machine::{Input, Machine};

pub struct Session {
    pub debugger: Debugger,
    pub speed: Speed,
    pub(super) options: MachineOptions,
    /// A script cannot leave the machine running, and has nobody to ask.
    pub(super) is_scripted: bool,
    pub(super) debuggee: Debuggee,
    pub(super) control: RunControl,
    pub(super) paste: Paste,
    pub(super) keeping: Keeping,
    pub(super) course: Option<Course>,
    pub(super) outbox: Outbox,
}

impl Session {
    /// A session for a script: paused between commands, and without history.
    pub fn new(options: &MachineOptions) -> Result<Self> {
        Self::with_data_folder(options, keeping::folders::data())
    }

    pub fn with_data_folder(options: &MachineOptions, folder: PathBuf) -> Result<Self> {
        let mut machine = options.build()?;
        let remarks = media::discs::fill_drives(machine.as_mut(), &options.discs)?;
        let mut session = Self::around(machine, folder);
        session.options = options.clone();
        remarks.into_iter().for_each(|remark| session.outbox.warn(remark));
        Ok(session)
    }

    pub fn around(machine: Box<dyn Machine>, data_folder: PathBuf) -> Self {
        let mut outbox = Outbox::default();
        machine.firmware().remarks.iter().for_each(|remark| outbox.warn(remark));
        Self {
            debugger: Debugger::new(machine.as_ref()),
            speed: Speed::REAL,
            options: MachineOptions { machine: Some(machine.kind()), ..MachineOptions::default() },
            is_scripted: true,
            control: RunControl::default(),
            paste: Paste::default(),
            keeping: Keeping::new(data_folder, machine.as_ref()),
            course: None,
            outbox,
            debuggee: Debuggee::new(machine),
        }
    }

    pub fn machine(&self) -> &dyn Machine {
        self.debuggee.machine()
    }

    /// The user's machine as it is now: not a moment in the past, and not a lesson's.
    pub fn own_machine(&self) -> &dyn Machine {
        self.course.as_ref().map_or(self.debuggee.present(), Course::own_machine)
    }

    pub fn scope(&self) -> Scope<'_> {
        self.debugger.scope(self.machine())
    }

    /// The options that would build this machine again, with the discs that it has now.
    pub fn options(&self) -> MachineOptions {
        let mut options = self.options.clone();
        if let Some(drives) = self.own_machine().drives() {
            let file = |unit| drives.disc(unit)?.file.clone();
            options.discs = (0..drives.names().len()).map_while(file).collect();
        }
        options
    }

    pub fn history(&self) -> &History {
        self.debuggee.history()
    }

    pub fn print(&mut self, lines: impl IntoIterator<Item = String>) {
        self.outbox.print(lines);
    }

    pub fn take_output(&mut self) -> Vec<Output> {
        self.outbox.take_output()
    }

    /// The user's way to alter the machine, other than by its keys. A change that fails has no
    /// effect.
    pub fn change<T>(&mut self, change: impl FnOnce(&mut dyn Machine) -> Result<T>) -> Result<T> {
        let result = self.debuggee.change(change)?;
        keeping::note_work(self);
        Ok(result)
    }

    pub fn input(&mut self, input: impl Into<Input>) -> Result<()> {
        let input = input.into();
        let is_work = input.is_deliberate();
        self.debuggee.input(input)?;
        if is_work {
            keeping::note_work(self);
        }
        Ok(())
    }

    /// Starts the command of one line; [`Self::finish`] or the emulation thread does the rest.
    pub fn begin(&mut self, line: &str) -> Result<()> {
        commands::begin(self, line)
    }

    /// Carries out one line to its end, flat out. The output stays for [`Self::take_output`].
    pub fn execute(&mut self, line: &str) -> Result<()> {
        self.begin(line)?;
        self.finish(|_| Ok(()))
    }

    /// Works until the command in hand is done, and calls `between` every so often.
    pub fn finish(&mut self, mut between: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        loop {
            let slice =
                if self.control.tasks.is_empty() { 0 } else { self.machine().clock_hz() / 4 };
            let outcome = scheduler::advance(self, slice);
            between(self)?;
            outcome?;
            if self.control.tasks.is_empty() {
                return Ok(());
            }
        }
    }

    /// Gives the line just typed a moment to finish, or to be reported as rejected.
    pub fn settle(&mut self) -> Result<()> {
        if !std::mem::take(&mut self.control.is_unsettled) {
            return Ok(());
        }
        self.then_await(Goal::Settled, SETTLING_SECONDS);
        self.finish(|_| Ok(()))
    }

    /// Whether time should pass.
    pub fn is_running(&self) -> bool {
        self.control.is_running()
    }

    pub fn resume(&mut self) {
        self.remember_state();
        self.control.is_free_running = !self.is_scripted;
    }

    /// Break: stops at once, whatever the machine or a command is doing.
    pub fn pause(&mut self) {
        if self.is_running() {
            self.stop(Stop::default());
        }
    }

    /// Starts one of the stepping commands.
    pub fn step(&mut self, step_command: StepCommand) {
        self.control.is_free_running = false;
        self.remember_state();
        let seconds = if matches!(step_command, StepCommand::Steps { .. }) {
            f64::INFINITY
        } else {
            TIMEOUT_SECONDS
        };
        let goal = Goal::Stop { hurry: step_command.is_traced() };
        self.control.tasks = [Task::awaiting(goal, seconds, self.machine())].into();
        self.debugger.step_command = Some(step_command);
    }

    /// Adds to the command at work: run until `goal`, for `seconds` at most.
    pub(super) fn then_await(&mut self, goal: Goal, seconds: f64) {
        self.remember_state();
        self.control.tasks.push_back(Task::awaiting(goal, seconds, self.debuggee.machine()));
    }

    fn remember_state(&mut self) {
        if !self.is_running() {
            self.debuggee.remember_state();
            self.control.last_stop = Stop::default();
        }
    }

    pub(super) fn abandon_work(&mut self) {
        self.control.abandon();
        self.paste = Paste::default();
        self.debugger.lose_track();
    }

    /// Ends the command at work. The status block goes to the trace, and to whoever asked for it.
    pub(super) fn stop(&mut self, stop: Stop) {
        if let StopKind::MissingRoutine { entry: Some(address) } = stop.kind
            && !self.history().is_in_past()
        {
            self.debuggee.change(|machine| machine.set_field("PC", address.offset.into())).ok();
        }
        self.control.is_free_running = false;
        self.control.abandon();
        self.control.stops += 1;
        self.debugger.step_command = None;

        let block = self.debugger.status_block(self.machine());
        let is_traced = matches!(self.debugger.trace.iter().next_back(), Some(TraceRow::Step(line)) if line.steps == self.machine().steps());
        let reason = (!stop.is_requested()).then(|| stop.reason.clone());
        let end = if self.debugger.traces_blocks { block.len() } else { 2 };
        for row in reason.iter().chain(&block[if is_traced { 2 } else { 0 }..end]) {
            self.debugger.trace.push(TraceRow::Text(row.as_str().into()));
        }
        self.print(reason.into_iter().chain(block));
        self.control.last_stop = stop;
    }
}

/// However a session ends, it leaves by the one path.
impl Drop for Session {
    fn drop(&mut self) {
        if std::thread::panicking() {
            return;
        }
        self.take_output();
        let outcome = keeping::close(self);
        self.outbox.report(outcome);
        for output in self.take_output() {
            if let Output::Warning(warning) = output {
                log_to_stderr(warning);
            }
        }
    }
}
