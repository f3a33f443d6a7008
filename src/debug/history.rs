//! The past, as a copy of the machine every second or so and the input in between. Any moment is
//! reached by replaying from the copy before it.

use std::collections::VecDeque;
use std::sync::Arc;

use super::ExecutedStep;
use crate::machine::{Input, Machine};

const SECONDS_KEPT: u64 = 610;
/// A program may change all of its RAM between two snapshots, so a machine with more than this
/// gets them less often.
const RAM_PER_SECOND: u32 = 256 << 10;
/// Edits take snapshots too; this bounds their memory.
const MAX_SNAPSHOTS: usize = 1000;

#[derive(Clone)]
enum Entry {
    /// `differs` if replay alone would not arrive at it: after an edit, say.
    Snapshot {
        machine: Arc<dyn Machine>,
        differs: bool,
        /// The cycle at which it takes over. That is before its own cycle if a copy of the machine
        /// was run to make it, as in loading. There are no moments in such a jump.
        due: u64,
    },
    Input {
        cycle: u64,
        input: Input,
    },
}

impl Entry {
    fn cycle(&self) -> u64 {
        match self {
            Self::Snapshot { due, .. } => *due,
            Self::Input { cycle, .. } => *cycle,
        }
    }

    /// The machine after it, if it is a jump.
    fn jump(&self) -> Option<&dyn Machine> {
        self.snapshot().filter(|machine| machine.cycles() != self.cycle())
    }

    fn snapshot(&self) -> Option<&dyn Machine> {
        match self {
            Self::Snapshot { machine, .. } => Some(machine.as_ref()),
            Self::Input { .. } => None,
        }
    }
}

/// Something in the history that helps to find one's way.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Landmark {
    Key,
    /// The machine was altered other than by its keys.
    Change,
    /// The machine wrote to a disc since the snapshot before.
    DiscWrite,
}

/// A point in time, by either of the machine's two counters.
#[derive(Debug, Clone, Copy)]
pub enum Moment {
    Step(u64),
    Cycle(u64),
}

const END: Moment = Moment::Step(u64::MAX);

impl Moment {
    /// The steps or cycles that `machine` has yet to go; `None` if it is past the moment.
    fn distance_from(self, machine: &dyn Machine) -> Option<u64> {
        match self {
            Self::Step(step) => step.checked_sub(machine.steps()),
            Self::Cycle(cycle) => cycle.checked_sub(machine.cycles()),
        }
    }
}

/// Empty while nothing is recorded; otherwise it begins with a snapshot.
#[derive(Default)]
pub struct History {
    entries: VecDeque<Entry>,
    /// The entries from here on are still ahead of the session's machine.
    ahead: usize,
    next_snapshot: u64,
}

impl History {
    pub fn starting_at(machine: &dyn Machine) -> Self {
        let mut history = Self::default();
        history.push_snapshot(machine, true, machine.cycles());
        history
    }

    pub fn is_on(&self) -> bool {
        !self.entries.is_empty()
    }

    /// Whether the machine has gone back, and has not yet caught up again.
    pub fn is_in_past(&self) -> bool {
        self.ahead < self.entries.len()
    }

    pub fn oldest(&self) -> Option<&dyn Machine> {
        self.entries.front()?.snapshot()
    }

    /// The machine as it was before it went back; `None` in the present.
    pub fn present(&self) -> Option<&dyn Machine> {
        self.entries.iter().rev().find_map(Entry::snapshot).filter(|_| self.is_in_past())
    }

    /// Each with its cycle, the oldest first.
    pub fn landmarks(&self) -> Vec<(u64, Landmark)> {
        let mut writes = self.oldest().map_or(0, <dyn Machine>::media_writes);
        let landmark = |entry: &Entry| match entry {
            Entry::Input { input, cycle } if input.is_deliberate() => Some((
                *cycle,
                if matches!(input, Input::Keys(_)) { Landmark::Key } else { Landmark::Change },
            )),
            Entry::Input { .. } => None,
            Entry::Snapshot { machine, differs, .. } => {
                let before = std::mem::replace(&mut writes, machine.media_writes());
                let written = (before != writes).then_some(Landmark::DiscWrite);
                Some((machine.cycles(), differs.then_some(Landmark::Change).or(written)?))
            }
        };
        self.entries.iter().skip(1).filter_map(landmark).collect()
    }

    /// The cycle at which [`Self::keep_up`] must next be called.
    pub fn next_due(&self) -> u64 {
        match self.entries.get(self.ahead) {
            Some(entry) => entry.cycle(),
            None if self.is_on() => self.next_snapshot,
            None => u64::MAX,
        }
    }

    /// After running: repeats what happened at this cycle before, or records the present.
    pub fn keep_up(&mut self, machine: &mut Box<dyn Machine>) {
        if self.is_in_past() {
            self.ahead = self.repeat_due(self.ahead, machine, END);
        } else if machine.cycles() >= self.next_due() {
            self.push_snapshot(machine.as_ref(), false, machine.cycles());
        }
    }

    /// Forgets the future, before a change that would not lead to it.
    pub fn branch(&mut self, machine: &dyn Machine) {
        if self.is_in_past() {
            self.entries.truncate(self.ahead);
            self.push_snapshot(machine, false, machine.cycles());
        }
    }

    /// Records input as given in the present, even while the machine is in the past.
    pub fn record_input(&mut self, machine: &dyn Machine, input: &Input) {
        if self.is_on() {
            let cycle = self.present().unwrap_or(machine).cycles();
            self.ahead += usize::from(!self.is_in_past());
            self.entries.push_back(Entry::Input { cycle, input: input.clone() });
        }
    }

    /// Records that at the cycle `due` the machine became this one.
    pub fn record_change(&mut self, due: u64, machine: &dyn Machine) {
        if self.is_on() {
            self.push_snapshot(machine, true, due);
        }
    }

    /// Whether a key was pressed or a change made after the moment in view.
    pub fn has_input_ahead(&self) -> bool {
        self.entries.range(self.ahead..).any(|entry| match entry {
            Entry::Input { input, .. } => input.is_deliberate(),
            Entry::Snapshot { differs, .. } => *differs,
        })
    }

    /// Whether the machine came to be by a jump, so that no step leads to it.
    pub fn has_jumped_to(&self, machine: &dyn Machine) -> bool {
        self.entries.iter().filter_map(Entry::jump).any(|after| after.cycles() == machine.cycles())
    }

    /// The machine at `moment`, or at the nearer end of the history.
    pub fn travel(&mut self, machine: &mut Box<dyn Machine>, moment: Moment) {
        if !self.is_on() {
            return;
        }
        if !self.is_in_past() {
            self.push_snapshot(machine.as_ref(), false, machine.cycles());
        }
        let newest = self.entries.iter().rev().find_map(Entry::snapshot);
        let moment = match newest {
            Some(newest) if moment.distance_from(newest).is_some() => Moment::Step(newest.steps()),
            _ => moment,
        };
        (*machine, self.ahead) = self.machine_at(moment);
        machine.speaker().take_changes();
    }

    /// Searches back from `machine` for the last step of which `finds` gives something, and
    /// gives that with the step count after it. `finds` sees the machine after each step.
    pub fn search<T>(
        &self,
        machine: &dyn Machine,
        mut finds: impl FnMut(&ExecutedStep, &dyn Machine) -> Option<T>,
    ) -> Option<(u64, T)> {
        let oldest = self.oldest()?.steps();
        // What is sought is mostly near, and replaying step by step is slow.
        let (mut end, mut span) = (machine.steps(), 64);
        while end > oldest {
            let start = end.saturating_sub(span).max(oldest);
            let mut found = None;
            self.replay(Moment::Step(start), end, |executed, after| {
                found = finds(executed, after).map(|hit| (after.steps(), hit)).or(found.take())
            });
            if found.is_some() {
                return found;
            }
            (end, span) = (start, (span * 32).min(1 << 21));
        }
        None
    }

    /// Shows `visit` the steps of the last quarter second before `machine`, where history has them.
    pub fn replay_recent(
        &self,
        machine: &dyn Machine,
        visit: impl FnMut(&ExecutedStep, &dyn Machine),
    ) {
        if self.is_on() {
            let start = Moment::Cycle(machine.cycles().saturating_sub(machine.clock_hz() / 4));
            self.replay(start, machine.steps(), visit);
        }
    }

    fn replay(
        &self,
        start: Moment,
        end_step: u64,
        mut visit: impl FnMut(&ExecutedStep, &dyn Machine),
    ) {
        let (mut machine, mut ahead) = self.machine_at(start);
        ahead = self.repeat_due(ahead, &mut machine, END);
        let mut executed = ExecutedStep::default();
        while machine.steps() < end_step {
            executed.record(machine.as_mut());
            visit(&executed, machine.as_ref());
            ahead = self.repeat_due(ahead, &mut machine, END);
        }
    }

    /// The machine at `moment`, and the index of the first entry that is still ahead of it.
    fn machine_at(&self, moment: Moment) -> (Box<dyn Machine>, usize) {
        let snapshot = self.snapshot_before(moment);
        let mut machine =
            self.entries[snapshot].snapshot().expect("a snapshot's index").duplicate();
        let mut ahead = self.repeat_due(snapshot + 1, &mut machine, moment);
        while let Some(distance @ 1..) = moment.distance_from(machine.as_ref()) {
            let next_entry = self.entries.get(ahead).map_or(u64::MAX, Entry::cycle);
            if next_entry <= machine.cycles() {
                // The moment lies within a jump.
                break;
            }
            // No step takes less than a cycle, so this cannot overshoot.
            machine.run(machine.cycles().saturating_add(distance).min(next_entry));
            ahead = self.repeat_due(ahead, &mut machine, moment);
        }
        (machine, ahead)
    }

    /// The index of the last snapshot at or before `moment`, or else of the first.
    fn snapshot_before(&self, moment: Moment) -> usize {
        let is_before = |entry: &Entry| {
            entry.snapshot().is_some_and(|machine| moment.distance_from(machine).is_some())
        };
        self.entries.iter().rposition(is_before).unwrap_or(0)
    }

    /// Applies the entries from `ahead` on that are due, and gives the index of the next. It stops
    /// before a jump that would pass `limit`.
    fn repeat_due(&self, mut ahead: usize, machine: &mut Box<dyn Machine>, limit: Moment) -> usize {
        while let Some(entry) = self.entries.get(ahead)
            && entry.cycle() <= machine.cycles()
            && entry.jump().is_none_or(|after| limit.distance_from(after).is_some())
        {
            match entry {
                Entry::Snapshot { machine: changed, differs: true, .. } => {
                    *machine = changed.duplicate()
                }
                Entry::Snapshot { .. } => {}
                Entry::Input { input, .. } => input.apply(machine.as_mut()),
            }
            ahead += 1;
        }
        ahead
    }

    fn push_snapshot(&mut self, machine: &dyn Machine, mut differs: bool, due: u64) {
        while let Some(replaced) =
            self.entries.pop_back_if(|entry| entry.cycle() == machine.cycles())
        {
            differs |= !matches!(replaced, Entry::Snapshot { differs: false, .. });
        }
        let mut copy = machine.duplicate();
        copy.speaker().take_changes();
        self.entries.push_back(Entry::Snapshot { machine: copy.into(), differs, due });
        let largest_space = machine.spaces().iter().map(|info| info.range.len() as u32).max();
        let seconds = largest_space.unwrap_or(1).div_ceil(RAM_PER_SECOND);
        self.next_snapshot = machine.cycles() + u64::from(seconds) * machine.clock_hz();

        let horizon = machine.cycles().saturating_sub(SECONDS_KEPT * machine.clock_hz());
        let mut snapshots = self.entries.iter().filter_map(Entry::snapshot).count();
        while let Some(oldest) = self.entries.pop_front_if(|oldest| {
            oldest
                .snapshot()
                .is_none_or(|copy| copy.cycles() < horizon || snapshots > MAX_SNAPSHOTS)
        }) {
            snapshots -= usize::from(oldest.snapshot().is_some());
        }
        self.ahead = self.entries.len();
    }
}
