//! The third stage: settles every address, then writes the bytes.

mod output;
mod placement;

pub use output::write;

use super::expression::{Expression, NoValue};
use super::names::NameId;
use super::program::{Item, Program};

pub const ADDRESS_SPACE: i64 = 0x10000;
/// Sizes that depend on addresses that depend on those sizes may never settle.
const MAX_PASSES: usize = 100;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Slot {
    Unsettled,
    Value(i64),
    Label { block: usize, offset: i64 },
}

/// Where an item lies in its block.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
struct Spot {
    block: usize,
    offset: i64,
    size: i64,
    /// The offset of the line's first item: `$`.
    line_offset: i64,
}

pub struct AddressLayout {
    /// By name.
    slots: Vec<Slot>,
    /// By item.
    spots: Vec<Spot>,
    is_far: Vec<bool>,
    /// By block.
    starts: Vec<i64>,
    sizes: Vec<i64>,
    /// The floating blocks that no gap holds, each with the size of the largest gap.
    homeless: Vec<(usize, i64)>,
    /// An item that still changed in the last pass.
    restless: Option<usize>,
}

impl AddressLayout {
    pub fn settle(program: &Program) -> Self {
        let mut layout = Self {
            slots: vec![Slot::Unsettled; program.names.all().len()],
            spots: vec![Spot::default(); program.entries.len()],
            is_far: program
                .entries
                .iter()
                .map(|entry| matches!(entry.item, Item::AnyJump { near: None, .. }))
                .collect(),
            starts: vec![0; program.blocks.len()],
            sizes: vec![0; program.blocks.len()],
            homeless: Vec::new(),
            restless: None,
        };
        for _ in 0..MAX_PASSES {
            layout.restless = None;
            let earlier_starts = layout.starts.clone();
            layout.measure(program);
            placement::place(program, &mut layout);
            layout.review(program);
            if layout.restless.is_none() && layout.starts == earlier_starts {
                break;
            }
        }
        layout
    }

    /// Gives each item its offset and size, from the values as they stand.
    fn measure(&mut self, program: &Program) {
        self.sizes.fill(0);
        let (mut block, mut line, mut line_offset) = (0, usize::MAX, 0);
        for (index, entry) in program.entries.iter().enumerate() {
            if let Item::Enter(next) = entry.item {
                // A block that is entered again keeps its start.
                if let Some(origin) = &program.blocks[next].origin
                    && program.blocks[next].line == entry.line
                {
                    let start = self.evaluate_at(origin, self.starts[block] + self.sizes[block]);
                    self.starts[next] = start.unwrap_or(0).clamp(-1, ADDRESS_SPACE);
                }
                (block, line) = (next, usize::MAX);
            }
            let offset = self.sizes[block];
            if line != entry.line {
                (line, line_offset) = (entry.line, offset);
            }
            let mut spot = Spot { block, offset, size: 0, line_offset };
            spot.size = self.size(program, index, spot);
            self.sizes[block] += spot.size;
            if std::mem::replace(&mut self.spots[index], spot).size != spot.size {
                self.restless.get_or_insert(index);
            }
            match entry.item {
                Item::Label(name) => self.set(name, Slot::Label { block, offset }, index),
                Item::Define(..) => self.define(program, index),
                _ => {}
            }
        }
    }

    fn size(&self, program: &Program, index: usize, spot: Spot) -> i64 {
        let address = self.starts[spot.block] + spot.offset;
        let size = match &program.entries[index].item {
            Item::Bytes(range) => range.len() as i64,
            Item::Value { size, .. } | Item::Encoded { size, .. } => *size as i64,
            Item::Relative(_) => 1,
            Item::AnyJump { far, .. } if self.is_far[index] => far.len() as i64 + 2,
            Item::AnyJump { .. } => 2,
            Item::Space { count, .. } => self.evaluate(count, spot).unwrap_or(0),
            Item::Locate(end) => self.evaluate(end, spot).unwrap_or(0).saturating_sub(address),
            // A floating block starts aligned, so its size does not depend on where it goes.
            Item::Align(step) if floats(program, spot.block) => (-spot.offset).rem_euclid(*step),
            Item::Align(step) => (-address).rem_euclid(*step),
            _ => 0,
        };
        size.clamp(0, ADDRESS_SPACE + 1)
    }

    /// Goes through the items backwards, which settles a chain of forward references at once.
    /// Jumps only ever grow, so that they cannot flip to and fro.
    fn review(&mut self, program: &Program) {
        for (index, entry) in program.entries.iter().enumerate().rev() {
            match &entry.item {
                Item::Define(..) => self.define(program, index),
                Item::AnyJump { target, .. } if !self.is_far[index] => {
                    let spot = self.spots[index];
                    let distance = self.distance(target, spot);
                    let too_far = distance.is_ok_and(|distance| i8::try_from(distance).is_err());
                    let drifts = floats(program, spot.block) && target.as_name().is_none();
                    if too_far || drifts || self.leaves_floating_block(program, target, spot) {
                        self.is_far[index] = true;
                        self.restless = Some(index);
                    }
                }
                _ => {}
            }
        }
    }

    fn define(&mut self, program: &Program, index: usize) {
        if let Item::Define(name, value) = &program.entries[index].item
            && let Ok(value) = self.evaluate(value, self.spots[index])
        {
            self.set(*name, Slot::Value(value.wrapping_add(program.names[*name].base)), index);
        }
    }

    fn set(&mut self, name: NameId, slot: Slot, index: usize) {
        if std::mem::replace(&mut self.slots[name], slot) != slot {
            self.restless.get_or_insert(index);
        }
    }

    /// Whether the distance to a label depends on where a floating block happens to land.
    fn leaves_floating_block(&self, program: &Program, target: &Expression, from: Spot) -> bool {
        let slot = target.as_name().map(|name| self.slots[name]);
        matches!(slot, Some(Slot::Label { block, .. })
            if block != from.block && (floats(program, block) || floats(program, from.block)))
    }

    /// From the end of an item.
    fn distance(&self, target: &Expression, from: Spot) -> Result<i64, NoValue> {
        Ok(self.evaluate(target, from)?.saturating_sub(self.address(from) + from.size))
    }

    fn address(&self, spot: Spot) -> i64 {
        self.starts[spot.block] + spot.offset
    }

    fn line_address(&self, spot: Spot) -> i64 {
        self.starts[spot.block] + spot.line_offset
    }

    fn evaluate(&self, expression: &Expression, spot: Spot) -> Result<i64, NoValue> {
        self.evaluate_at(expression, self.line_address(spot))
    }

    fn evaluate_at(&self, expression: &Expression, here: i64) -> Result<i64, NoValue> {
        expression.evaluate(Some(here), &|name| self.value(name))
    }

    fn value(&self, name: NameId) -> Option<i64> {
        match self.slots[name] {
            Slot::Unsettled => None,
            Slot::Value(value) => Some(value),
            Slot::Label { block, offset } => Some(self.starts[block] + offset),
        }
    }

    fn addresses(&self, block: usize) -> std::ops::Range<i64> {
        self.starts[block]..self.starts[block] + self.sizes[block]
    }
}

fn floats(program: &Program, block: usize) -> bool {
    program.blocks[block].origin.is_none()
}
