//! The machine being debugged, with its history. Every change goes through here, so that the
//! history always leads to the machine.

use std::sync::Arc;

use crate::debug::history::{History, Moment};
use crate::debug::{Debugger, Stop};
use crate::error::{Result, bail};
use crate::machine::{Input, KeyInput, Machine, Sound};

pub struct Debuggee {
    machine: Box<dyn Machine>,
    history: History,
    /// The machine before it last ran or was changed, to show what differs.
    previous: Arc<dyn Machine>,
    /// The present that a change in the past has displaced, if the user had a hand in it.
    dropped_present: Option<Box<dyn Machine>>,
}

impl Debuggee {
    pub fn new(machine: Box<dyn Machine>) -> Self {
        let previous = machine.duplicate().into();
        Self { machine, history: History::default(), previous, dropped_present: None }
    }

    /// The moment in view.
    pub fn machine(&self) -> &dyn Machine {
        self.machine.as_ref()
    }

    /// The end of the history, wherever the user is looking. This is what files follow.
    pub fn present(&self) -> &dyn Machine {
        self.history.present().unwrap_or(self.machine())
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    pub fn previous(&self) -> &Arc<dyn Machine> {
        &self.previous
    }

    pub fn remember_state(&mut self) {
        self.previous = self.machine.duplicate().into();
    }

    /// Goes on with a machine that the history does not lead to.
    pub fn replace(&mut self, machine: Box<dyn Machine>) {
        self.machine = machine;
        self.set_history(self.history.is_on());
        self.remember_state();
    }

    /// Either way the history so far is forgotten.
    pub fn set_history(&mut self, on: bool) {
        self.history = if on { History::starting_at(self.machine()) } else { History::default() };
    }

    /// Alters a copy, which replaces the machine if all goes well. The copy may be run.
    pub fn change<T>(&mut self, change: impl FnOnce(&mut dyn Machine) -> Result<T>) -> Result<T> {
        self.check_changeable()?;
        let mut changed = self.machine.duplicate();
        let result = change(changed.as_mut())?;
        self.commit(changed)?;
        Ok(result)
    }

    /// Goes on with an altered copy of the machine.
    pub fn commit(&mut self, mut changed: Box<dyn Machine>) -> Result<()> {
        if self.leave_past()? {
            changed.key_input(&KeyInput::ReleaseAll);
        }
        let (before, after) = (self.machine.cycles(), changed.cycles());
        if after != before {
            changed.speaker().skip_to(after);
        }
        self.machine = changed;
        self.history.record_change(before, self.machine.as_ref());
        Ok(())
    }

    pub fn input(&mut self, input: impl Into<Input>) -> Result<()> {
        let input = input.into();
        if input.is_deliberate() && self.leave_past()? {
            self.input(KeyInput::ReleaseAll)?;
        }
        self.history.record_input(self.machine.as_ref(), &input);
        if !self.history.is_in_past() {
            input.apply(self.machine.as_mut());
        }
        Ok(())
    }

    /// Runs up to the cycle `until` or to a stop, through the history if the machine has gone
    /// back. Gives the cycles that were executed.
    pub fn run(&mut self, debugger: &mut Debugger, until: u64) -> (u64, Option<Stop>) {
        let mut executed = 0;
        while self.machine.cycles() < until {
            let start = self.machine.cycles();
            let stop = debugger.run(self.machine.as_mut(), until.min(self.history.next_due()));
            executed += self.machine.cycles() - start;
            self.history.keep_up(&mut self.machine);
            if stop.is_some() {
                return (executed, stop);
            }
        }
        (executed, None)
    }

    pub fn travel(&mut self, moment: Moment) {
        self.remember_state();
        self.history.travel(&mut self.machine, moment);
    }

    pub fn return_to_present(&mut self) {
        if self.history.is_in_past() {
            self.travel(Moment::Step(u64::MAX));
        }
    }

    pub fn take_sounds(&mut self) -> Vec<Sound> {
        self.machine.speaker().take_changes()
    }

    pub fn take_dropped_present(&mut self) -> Option<Box<dyn Machine>> {
        self.dropped_present.take()
    }

    pub fn check_changeable(&self) -> Result<()> {
        if self.present().media_writes() != self.machine.media_writes() {
            bail!(
                "the machine wrote to a disc after this moment, so it can be looked at but not changed; go forward past the write first"
            );
        }
        Ok(())
    }

    /// Makes this moment the present; true if it lay in the past.
    pub fn leave_past(&mut self) -> Result<bool> {
        self.check_changeable()?;
        let Some(present) = self.history.present() else { return Ok(false) };
        if self.history.has_input_ahead() {
            self.dropped_present = Some(present.duplicate());
        }
        self.history.branch(self.machine.as_ref());
        Ok(true)
    }
}
