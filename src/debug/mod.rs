//! The debugger: it runs a machine, watches it, and says why it stopped.

pub mod basic;
pub mod breakpoints;
pub mod calls;
pub mod disassembly;
pub mod explain;
pub mod expression;
pub mod history;
pub mod journal;
pub mod listing;
pub mod monitor;
pub mod number;
pub mod profile;
pub mod resident;
pub mod sources;
pub mod step_command;
mod stop;
mod supervise;
pub mod symbols;
#[cfg(test)]
pub mod testing;
pub mod trace;
mod trace_export;
pub mod trace_search;
pub mod value_stack;

use std::collections::BTreeSet;

use self::breakpoints::Breakpoints;
use self::calls::CallTracker;
use self::expression::Scope;
use self::journal::Journal;
use self::monitor::Monitor;
use self::profile::Profile;
use self::step_command::StepCommand;
pub use self::stop::{Stop, StopKind};
pub use self::supervise::{ExecutedStep, Traps};
use self::symbols::Symbols;
use self::trace::TraceRow;
use crate::address::Radix;
use crate::machine::Machine;

/// All of it is cheap to copy, so that the window can have its own.
#[derive(Clone)]
pub struct Debugger {
    pub radix: Radix,
    pub symbols: Symbols,
    pub breakpoints: Breakpoints,
    pub traps: Traps,
    pub monitor: Monitor,
    pub trace: Journal<TraceRow>,
    /// Whether free running is traced too. Steps and `TRACE` always are.
    pub traces_everything: bool,
    /// Whether a stop puts the registers and the dump in the trace, or only its status line.
    pub traces_blocks: bool,
    pub profile: Profile,
    /// The stepping command under way.
    pub step_command: Option<StepCommand>,
    /// Lines for the console, from `TRACE` and from log-only breakpoints.
    pub printed: Vec<String>,
    /// An owner's ROM gets a line in the console for its first access to each of these.
    unknown_io_seen: BTreeSet<u16>,
    calls: CallTracker,
}

impl Debugger {
    pub fn new(machine: &dyn Machine) -> Self {
        Self {
            radix: machine.kind().platform().radix,
            symbols: Symbols::of(machine),
            breakpoints: Breakpoints::default(),
            traps: Traps::default(),
            monitor: Monitor::default(),
            trace: Journal::new(trace::MAX_ROWS),
            traces_everything: false,
            traces_blocks: true,
            profile: Profile::default(),
            step_command: None,
            printed: Vec::new(),
            unknown_io_seen: BTreeSet::new(),
            calls: CallTracker::default(),
        }
    }

    /// What numbers, names and expressions mean on `machine`.
    pub fn scope<'a>(&'a self, machine: &'a dyn Machine) -> Scope<'a> {
        Scope { machine, symbols: &self.symbols, radix: self.radix }
    }

    /// Forgets what was learnt by watching, when the machine jumps to another state.
    pub fn lose_track(&mut self) {
        self.step_command = None;
        self.calls = CallTracker::default();
    }
}
