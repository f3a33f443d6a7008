//! The three layouts as they begin.

use serde::{Deserialize, Serialize};

use super::PaneId;
use super::arrangement::Arrangement;
use crate::machine::profile::Feature;
use crate::machine::{Machine, MachineKind};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Layout {
    Use,
    #[default]
    Debug,
    Learn,
}

/// What the panes are about.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ShownMachine {
    pub machine: MachineKind,
    /// Whether the firmware comes with its source, which then goes in front of the disassembly.
    pub has_source: bool,
}

impl ShownMachine {
    pub fn of(machine: &dyn Machine) -> Self {
        Self { machine: machine.kind(), has_source: machine.firmware().source().is_some() }
    }
}

/// The share of a window 1280 wide that holds 640 dots and some glass around them.
pub const MACHINE_WIDTH: f32 = 0.535;

impl Layout {
    pub fn preset(self, shown: ShownMachine) -> Arrangement {
        // One line forgets quickly, so the past lines are in front.
        let (machine_height, below_machine) =
            match shown.machine.profile().has(Feature::OneLineDisplay) {
                true => (0.56, "paper console trace breakpoints timeline discs"),
                false => (0.67, "console trace breakpoints timeline discs tape pins paper"),
            };
        let code = if shown.has_source { "source disassembly" } else { "disassembly source" };
        match self {
            Self::Use => tabs("machine"),
            Self::Debug => row(
                MACHINE_WIDTH,
                column(machine_height, tabs("machine"), tabs(below_machine)),
                column(
                    0.42,
                    tabs(&format!("{code} basic_line profile")),
                    column(
                        0.55,
                        row(0.66, tabs("registers"), tabs("flags")),
                        tabs("memory call_stack value_stack variables watches devices"),
                    ),
                ),
            ),
            Self::Learn => row(
                MACHINE_WIDTH,
                column(0.58, tabs("diagram machine"), tabs("source disassembly")),
                column(0.6, tabs("lessons reference"), tabs("explanation registers memory")),
            ),
        }
    }
}

/// Each pane in a place of its own.
#[cfg(any(test, feature = "bench-window"))]
pub fn tiled(panes: &[PaneId], side_by_side: bool) -> Arrangement {
    if panes.len() < 2 {
        return Arrangement::Tabs(panes.to_vec(), 0);
    }
    let (first, second) = panes.split_at(panes.len() / 2);
    let join = if side_by_side { row } else { column };
    join(0.5, tiled(first, !side_by_side), tiled(second, !side_by_side))
}

fn tabs(kinds: &str) -> Arrangement {
    Arrangement::Tabs(kinds.split(' ').map(PaneId::first).collect(), 0)
}

fn row(share: f32, left: Arrangement, right: Arrangement) -> Arrangement {
    Arrangement::Row(share, left.into(), right.into())
}

fn column(share: f32, upper: Arrangement, lower: Arrangement) -> Arrangement {
    Arrangement::Column(share, upper.into(), lower.into())
}
