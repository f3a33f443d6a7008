//! Why a machine stopped.

use crate::address::Address;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum StopKind {
    /// The user paused the machine, or a step command has finished.
    #[default]
    Requested,
    /// The breakpoint or watchpoint with this number.
    Breakpoint(u32),
    /// BKP1 or BKP2 of the System Monitor.
    Monitor,
    /// One of the [`Traps`](super::Traps).
    Trap,
    /// The program has called a routine that the firmware lacks. The PC must go back to `entry`,
    /// so that going on stops again and never runs into other code.
    MissingRoutine {
        entry: Option<Address>,
    },
    /// A step command has not finished in its time.
    Timeout,
    /// A search of the history has found its instruction.
    Found,
    StartOfHistory,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Stop {
    pub kind: StopKind,
    /// The same in the user's words. A stop that was requested needs none.
    pub reason: String,
}

impl Stop {
    pub fn new(kind: StopKind, reason: impl Into<String>) -> Self {
        Self { kind, reason: reason.into() }
    }

    pub fn is_requested(&self) -> bool {
        self.kind == StopKind::Requested
    }
}
