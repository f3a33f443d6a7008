//! Where the cycles go.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::ExecutedStep;
use super::symbols::Symbols;
use crate::address::Address;

const PAGE: usize = 256;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Cost {
    pub executions: u64,
    pub cycles: u64,
    /// How often a call or an interrupt arrived here.
    pub entries: u64,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Routine {
    pub start: Address,
    /// Empty for one that has no label.
    pub name: String,
    pub calls: u64,
    /// Spent in its own code, not in what it calls.
    pub cycles: u64,
}

#[derive(Clone, Default)]
pub struct Profile {
    pub is_recording: bool,
    /// By ROM and high address byte. Copies share the pages that did not change.
    pages: BTreeMap<(Option<u8>, u8), Arc<[Cost; PAGE]>>,
    just_entered: bool,
}

impl Profile {
    pub fn count(&mut self, executed: &ExecutedStep) {
        if !self.is_recording {
            return;
        }
        let [low, high] = executed.at.offset.to_le_bytes();
        let page = self
            .pages
            .entry((executed.at.rom, high))
            .or_insert_with(|| Arc::new([Cost::default(); PAGE]));
        let cost = &mut Arc::make_mut(page)[usize::from(low)];
        cost.executions += u64::from(!executed.is_interrupt());
        cost.cycles += executed.cycles;
        cost.entries +=
            u64::from(std::mem::replace(&mut self.just_entered, executed.entry().is_some()));
    }

    pub fn clear(&mut self) {
        self.pages.clear();
    }

    pub fn cost_at(&self, address: Address) -> Cost {
        let [low, high] = address.offset.to_le_bytes();
        self.pages
            .get(&(address.rom, high))
            .map_or_else(Cost::default, |page| page[usize::from(low)])
    }

    /// The costliest first. Code belongs to the last address before it that was called, or to
    /// the label before it where that is closer and no local one.
    pub fn routines(&self, symbols: &Symbols) -> Vec<Routine> {
        let mut routines: HashMap<Address, Routine> = HashMap::new();
        let mut called: Option<Address> = None;
        for (address, cost) in self.costs() {
            called = if cost.entries > 0 {
                Some(address)
            } else {
                called.filter(|start| start.rom == address.rom)
            };
            let labelled = symbols
                .routine_around(address)
                .filter(|(name, _)| !name.trim_end_matches('.').contains('.'));
            let labelled = labelled.map(|(_, start)| Address { offset: start.offset, ..address });
            let start = called.max(labelled).unwrap_or_else(|| *called.insert(address));
            let name = || symbols.name_at(start).unwrap_or_default().to_owned();
            let routine = routines.entry(start).or_insert_with(|| Routine {
                start,
                name: name(),
                calls: 0,
                cycles: 0,
            });
            routine.calls += cost.entries;
            routine.cycles += cost.cycles;
        }
        let mut routines: Vec<Routine> = routines.into_values().collect();
        routines.sort_by_key(|routine| (std::cmp::Reverse(routine.cycles), routine.start));
        routines
    }

    fn costs(&self) -> impl Iterator<Item = (Address, Cost)> {
        let all = self.pages.iter().flat_map(|(&(rom, high), page)| {
            (0..=u8::MAX).zip(page.iter()).map(move |(low, &cost)| {
                (Address { offset: u16::from_le_bytes([low, high]), rom }, cost)
            })
        });
        all.filter(|(_, cost)| cost.cycles > 0)
    }
}
