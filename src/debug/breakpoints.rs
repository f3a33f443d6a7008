//! Breakpoints and watchpoints.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::expression::{Expression, Scope};
use crate::address::{Address, Radix, Space};
use crate::cpu::event::{Access, Event};
use crate::error::{Result, bail, failure};
use crate::machine::{Machine, Marks};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Trigger {
    /// Before the instruction at this address runs.
    Execute(Address),
    /// After an instruction has touched a byte from `first` to `last`.
    Access { space: Space, first: u32, last: u32, reads: bool, writes: bool },
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Condition {
    pub text: String,
    /// The radix that the text was read in.
    pub radix: Radix,
    expression: Expression,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Breakpoint {
    /// Given by [`Breakpoints::add`].
    pub id: u32,
    pub trigger: Trigger,
    pub condition: Option<Condition>,
    pub enabled: bool,
    /// Prints a line and goes on.
    pub log_only: bool,
    /// This many hits pass before it first acts.
    pub passes: u64,
    /// How often it was reached with its condition true.
    pub hits: u64,
}

#[derive(Clone)]
pub struct Breakpoints {
    list: Vec<Breakpoint>,
    marks: Arc<Marks>,
    watches: bool,
    last_id: u32,
}

impl Condition {
    /// `None` for a blank text.
    pub fn parse(text: &str, scope: Scope<'_>) -> Result<Option<Self>> {
        let text = text.trim();
        (!text.is_empty())
            .then(|| {
                Ok(Self {
                    text: text.to_owned(),
                    radix: scope.radix,
                    expression: scope.parse(text)?,
                })
            })
            .transpose()
    }

    /// A condition from an earlier run. One that names a label that is gone keeps its text and
    /// always holds.
    pub fn stored(text: &str, scope: Scope<'_>) -> Option<Self> {
        let always = || Self {
            text: text.to_owned(),
            radix: scope.radix,
            expression: Expression::Number(1),
        };
        Self::parse(text, scope).unwrap_or_else(|_| Some(always()))
    }
}

impl Trigger {
    /// A watchpoint on `PLACE` or `FIRST..LAST`; a place may also be a register, such as `R20`.
    pub fn watch(text: &str, reads: bool, writes: bool, scope: Scope<'_>) -> Result<Self> {
        let (first, last) = text.split_once("..").unwrap_or((text, text));
        let ((space, first), (last_space, last)) =
            (byte_named(first, scope)?, byte_named(last, scope)?);
        if last < first || (space == Space::Registers) != (last_space == Space::Registers) {
            bail!("{} is not a rising range", text.trim());
        }
        Ok(Self::Access {
            space: if last_space == Space::Extended { last_space } else { space },
            first,
            last,
            reads,
            writes,
        })
    }

    /// The access among `events` that sets off a watchpoint, and whether it was a write.
    pub fn access_in(self, events: &[Event]) -> Option<(Access, bool)> {
        let Self::Access { space, first, last, reads, writes } = self else { return None };
        let mut accesses = events.iter().filter_map(|event| match *event {
            Event::Read(access) if reads => Some((access, false)),
            Event::Write(access) if writes => Some((access, true)),
            _ => None,
        });
        accesses.find(|(access, _)| {
            access.address_in(space).is_some_and(|at| (first..=last).contains(&at))
        })
    }

    pub fn describe(self, scope: Scope<'_>) -> String {
        match self {
            Self::Execute(address) => scope.symbols.address_with_name(address, scope.radix),
            Self::Access { space, first, last, reads, writes } => {
                let kind = [(reads, "read"), (writes, "write")]
                    .into_iter()
                    .filter_map(|(set, word)| set.then_some(word));
                let end = if last == first {
                    String::new()
                } else {
                    format!("..{}", byte_name(space, last, scope))
                };
                format!(
                    "{} of {}{end}",
                    kind.collect::<Vec<_>>().join(" or "),
                    byte_name(space, first, scope)
                )
            }
        }
    }
}

const SPACE_WORDS: [(&str, Space); 3] =
    [("video ", Space::Video), ("port ", Space::Ports), ("extended ", Space::Extended)];

/// The byte that `text` names: a register, an address, or an address after the word for its space.
pub fn byte_named(text: &str, scope: Scope<'_>) -> Result<(Space, u32)> {
    let text = text.trim();
    if let Ok(Expression::Contents { space: Space::Registers, address, .. }) = scope.parse(text) {
        return Ok((Space::Registers, address.value(scope.machine)? as u32));
    }
    let named =
        SPACE_WORDS.into_iter().find(|(word, _)| text.to_ascii_lowercase().starts_with(word));
    let (address, _) = scope.location(&text[named.map_or(0, |(word, _)| word.len())..])?;
    let space = named.map_or(Space::of_long_address(address), |(_, space)| space);
    if space != Space::Ports && scope.machine.peek(space, address).is_none() {
        bail!("there is no memory at {text}");
    }
    Ok((space, address))
}

pub fn byte_name(space: Space, address: u32, scope: Scope<'_>) -> String {
    let number = scope.radix.format(address.into(), 16);
    match space {
        Space::Registers => format!("R{address:o}"),
        Space::Cpu => match scope.symbols.name_at(scope.machine.locate(address as u16)) {
            Some(name) => format!("{number} ({name})"),
            None => number,
        },
        _ => {
            SPACE_WORDS
                .into_iter()
                .find(|&(_, known)| known == space)
                .map_or("", |(word, _)| word)
                .to_owned()
                + &number
        }
    }
}

impl Breakpoint {
    pub fn new(trigger: Trigger) -> Self {
        Self { id: 0, trigger, condition: None, enabled: true, log_only: false, passes: 0, hits: 0 }
    }

    /// Whether the step that made `events` and left `machine` as it is sets it off. A condition
    /// that cannot be worked out counts as true, so that the fault is seen.
    pub fn is_met(&self, machine: &dyn Machine, pc: Address, events: &[Event]) -> bool {
        let reached = match self.trigger {
            Trigger::Execute(address) => address.matches(pc),
            watch => watch.access_in(events).is_some(),
        };
        self.enabled
            && reached
            && self
                .condition
                .as_ref()
                .is_none_or(|condition| condition.expression.value(machine) != Ok(0))
    }
}

impl Default for Breakpoints {
    fn default() -> Self {
        Self { list: Vec::new(), marks: Arc::new([false; 0x10000]), watches: false, last_id: 0 }
    }
}

impl Breakpoints {
    pub fn all(&self) -> &[Breakpoint] {
        &self.list
    }

    pub fn at(&self, address: Address) -> Option<&Breakpoint> {
        self.list
            .iter()
            .find(|point| matches!(point.trigger, Trigger::Execute(at) if at.matches(address)))
    }

    pub fn add(&mut self, breakpoint: Breakpoint) -> u32 {
        self.last_id += 1;
        self.list.push(Breakpoint { id: self.last_id, ..breakpoint });
        self.index();
        self.last_id
    }

    pub fn toggle(&mut self, address: Address) {
        match self.at(address).map(|point| point.id) {
            Some(id) => self.retain(|point| point.id != id),
            None => {
                self.add(Breakpoint::new(Trigger::Execute(address)));
            }
        }
    }

    pub fn edit(&mut self, id: u32, change: impl FnOnce(&mut Breakpoint)) -> Result<()> {
        change(
            self.list
                .iter_mut()
                .find(|point| point.id == id)
                .ok_or_else(|| failure!("there is no breakpoint {id}"))?,
        );
        self.index();
        Ok(())
    }

    pub fn retain(&mut self, keep: impl FnMut(&Breakpoint) -> bool) {
        self.list.retain(keep);
        self.index();
    }

    /// The addresses that have an enabled breakpoint in any ROM; `None` if there is none at all.
    pub fn marks(&self) -> Option<&Marks> {
        self.list.iter().any(|point| point.enabled).then_some(&self.marks)
    }

    /// Whether any needs to see every access.
    pub fn has_watchpoints(&self) -> bool {
        self.watches
    }

    /// Whether any could be set off by a step that ends at `pc`.
    pub fn may_be_met(&self, pc: u16) -> bool {
        self.watches || self.marks[usize::from(pc)]
    }

    /// Counts the hits of one step, and gives the breakpoints that now act.
    pub fn hit(&mut self, machine: &dyn Machine, events: &[Event]) -> Vec<Breakpoint> {
        let pc = machine.pc();
        let met = self.list.iter_mut().filter(|point| point.is_met(machine, pc, events));
        met.filter_map(|point| {
            point.hits += 1;
            (point.hits > point.passes).then(|| point.clone())
        })
        .collect()
    }

    fn index(&mut self) {
        let marks = Arc::make_mut(&mut self.marks);
        marks.fill(false);
        self.watches = false;
        for point in self.list.iter().filter(|point| point.enabled) {
            match point.trigger {
                Trigger::Execute(address) => marks[usize::from(address.offset)] = true,
                Trigger::Access { .. } => self.watches = true,
            }
        }
    }
}
