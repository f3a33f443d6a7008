//! What a command waits for while the machine runs. A script runs its tasks flat out; the window
//! runs the same ones between frames.

use std::collections::VecDeque;

use super::Session;
use crate::debug::Stop;
use crate::error::Result;
use crate::machine::Machine;

/// How long a typed line gets to finish before the next command looks at the machine.
pub const SETTLING_SECONDS: f64 = 5.0;

pub type Action = Box<dyn FnOnce(&mut Session) -> Result<()> + Send>;

pub enum Task {
    /// Takes no time.
    Do(Action),
    /// `left` is in cycles. Running out of it is success or failure, depending on the goal.
    Await { goal: Goal, left: u64 },
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Goal {
    Time,
    Text(String),
    /// The last key of the text being typed has gone down.
    Typed,
    /// The machine takes keys, or else time is up.
    Settled,
    /// The machine has been waiting for keys for `wanted` cycles; `so_far` counts them.
    Idle {
        wanted: u64,
        so_far: u64,
    },
    /// The debugger stops. A few steps need not keep to the chosen speed.
    Stop {
        hurry: bool,
    },
}

pub fn cycles_in(seconds: f64, machine: &dyn Machine) -> u64 {
    (seconds * machine.clock_hz() as f64).round() as u64
}

impl Task {
    pub fn awaiting(goal: Goal, seconds: f64, machine: &dyn Machine) -> Self {
        Self::Await { goal, left: cycles_in(seconds, machine) }
    }
}

/// Why the machine runs, or why it stopped.
#[derive(Default)]
pub struct RunControl {
    /// Whether it runs on when no command is at work. Never so in a script.
    pub is_free_running: bool,
    /// What the command at work has yet to do.
    pub tasks: VecDeque<Task>,
    /// Whether the last command typed something that the machine may still be at work on.
    pub is_unsettled: bool,
    pub stops: u64,
    pub last_stop: Stop,
}

impl RunControl {
    /// Whether time should pass.
    pub fn is_running(&self) -> bool {
        self.is_free_running || !self.tasks.is_empty()
    }

    /// Adds to the command at work something to do once its earlier tasks are done.
    pub fn then_do(&mut self, action: impl FnOnce(&mut Session) -> Result<()> + Send + 'static) {
        self.tasks.push_back(Task::Do(Box::new(action)));
    }

    pub fn goal(&self) -> Option<&Goal> {
        match self.tasks.front()? {
            Task::Await { goal, .. } => Some(goal),
            Task::Do(_) => None,
        }
    }

    pub fn count_time(&mut self, passed: u64, takes_keys: bool) {
        if let Some(Task::Await { goal, left }) = self.tasks.front_mut() {
            *left = left.saturating_sub(passed);
            if let Goal::Idle { so_far, .. } = goal {
                *so_far = if takes_keys { *so_far + passed } else { 0 };
            }
        }
    }

    pub fn abandon(&mut self) {
        self.tasks.clear();
        self.is_unsettled = false;
    }
}
