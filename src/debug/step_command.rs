//! The stepping commands, each as a test of when it is done.

use super::ExecutedStep;
use crate::address::Address;
use crate::cpu::event::Event;
use crate::machine::{CpuRef, Machine};

/// How many bytes after a call its routine may take as arguments.
const INLINE_ARGUMENTS: u16 = 8;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum StepCommand {
    /// So many steps, with a status line printed for each if `print`.
    Steps {
        left: u64,
        print: bool,
    },
    /// One source instruction, with its ARP and DRP.
    Statement,
    /// A statement, and any subroutine or interrupt that it enters.
    Over,
    /// The rest of `Over`, once inside. After an interrupt the statement is still to come.
    Inside {
        return_to: u16,
        depth: Option<i32>,
        interrupted: bool,
    },
    /// Until the current subroutine returns. `inner` holds the depths from which it made calls.
    Out {
        depth: Option<i32>,
        inner: Vec<Option<i32>>,
    },
    To(Address),
}

impl StepCommand {
    pub fn out_of(machine: &dyn Machine) -> Self {
        Self::Out { depth: machine.cpu().stack_depth(), inner: Vec::new() }
    }

    /// Whether its steps are few enough, or wanted, in the trace. Those that are not run at the
    /// chosen speed.
    pub fn is_traced(&self) -> bool {
        matches!(self, Self::Steps { .. } | Self::Statement | Self::Over)
    }

    /// Takes note of a step; true when the command is done.
    pub fn is_done_after(&mut self, executed: &ExecutedStep, machine: &dyn Machine) -> bool {
        let now = machine.cpu().stack_depth();
        match self {
            Self::Steps { left, .. } => {
                *left = left.saturating_sub(1);
                *left == 0
            }
            Self::Statement => !only_sets_a_pointer(executed, machine),
            Self::Over => match executed.entry() {
                Some(return_to) => {
                    *self = Self::Inside {
                        return_to,
                        depth: executed.depth,
                        interrupted: executed.is_interrupt(),
                    };
                    false
                }
                None => !only_sets_a_pointer(executed, machine),
            },
            Self::Inside { return_to, depth, interrupted } => {
                let is_back = machine.cpu().pc().wrapping_sub(*return_to) <= INLINE_ARGUMENTS;
                let has_left = now <= *depth && (is_back || executed.returns() && now.is_some());
                let done = has_left && !*interrupted;
                if has_left {
                    *self = Self::Over;
                }
                done
            }
            Self::Out { depth, inner } => {
                if executed.entry().is_some() {
                    inner.push(executed.depth);
                }
                if !executed.returns() {
                    return false;
                }
                let from_inner = inner.pop().is_some_and(|called_from| called_from <= now);
                inner.retain(|&called_from| called_from < now || now.is_none());
                !from_inner && (now < *depth || now.is_none())
            }
            Self::To(address) => address.matches(machine.pc()),
        }
    }
}

/// Whether the step was an ARP or a DRP.
pub fn only_sets_a_pointer(executed: &ExecutedStep, machine: &dyn Machine) -> bool {
    matches!(
        (machine.cpu(), executed.events.first()),
        (CpuRef::Capricorn(_), Some(Event::Fetch { value: ..0o200, .. }))
    )
}
