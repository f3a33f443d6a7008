//! Fits a ROM's floating blocks round its pinned ones.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::Range;

use super::{AddressLayout, floats};
use crate::address::Address;
use crate::asm::diagnostic::Problem;
use crate::asm::program::{Home, Program};
use crate::asm::symbols::SystemKind;

/// Places the largest block first, each in the smallest gap that holds it.
pub fn place(program: &Program, layout: &mut AddressLayout) {
    layout.homeless.clear();
    for rom in 0..program.roms.len() {
        let (mut floating, pinned): (Vec<_>, Vec<_>) =
            blocks_of(program, rom).partition(|&block| floats(program, block));
        let mut taken: Vec<_> = pinned.iter().map(|&block| layout.addresses(block)).collect();
        taken.extend(guarded_addresses(program, rom));
        let mut gaps = gaps(&program.roms[rom].addresses, taken);
        floating.sort_by_key(|&block| Reverse(layout.sizes[block]));
        for block in floating {
            let start = take(&mut gaps, layout.sizes[block], program.blocks[block].alignment);
            if start.is_none() && layout.sizes[block] > 0 {
                layout.homeless.push((block, gaps.last().map_or(0, |&(size, _)| size)));
            }
            layout.starts[block] = start.unwrap_or(program.roms[rom].addresses.start);
        }
    }
}

fn blocks_of(program: &Program, rom: usize) -> impl Iterator<Item = usize> {
    let is_in_rom =
        move |&block: &usize| matches!(program.blocks[block].home, Home::Rom(home) if home == rom);
    (0..program.blocks.len()).filter(is_in_rom)
}

fn guarded_addresses(program: &Program, rom: usize) -> impl Iterator<Item = Range<i64>> {
    let names = if program.guarded.contains(&rom) { program.syntax.system.all() } else { &[] };
    let number = program.roms[rom].number;
    names
        .iter()
        .filter(|name| name.kind == SystemKind::Routine)
        .filter(move |name| name.address.matches(Address { rom: number, ..name.address }))
        .map(|name| name.address.offset.into()..i64::from(name.address.offset) + 1)
}

/// The free stretches of `whole`, as size and start.
fn gaps(whole: &Range<i64>, mut taken: Vec<Range<i64>>) -> BTreeSet<(i64, i64)> {
    taken.retain(|range| !range.is_empty() && range.start < whole.end);
    taken.sort_by_key(|range| range.start);
    let mut gaps = BTreeSet::new();
    let mut free = whole.start;
    for range in taken.into_iter().chain(std::iter::once(whole.end..whole.end)) {
        if range.start > free {
            gaps.insert((range.start - free, free));
        }
        free = free.max(range.end);
    }
    gaps
}

fn take(gaps: &mut BTreeSet<(i64, i64)>, size: i64, alignment: i64) -> Option<i64> {
    let padding = |start: i64| (-start).rem_euclid(alignment);
    let holds = |&&(room, start): &&(i64, i64)| padding(start) + size <= room;
    let &(room, start) = gaps.range((size, 0)..).find(holds)?;
    gaps.remove(&(room, start));
    let used = padding(start) + size;
    let rests = [(padding(start), start), (room - used, start + used)];
    gaps.extend(rests.into_iter().filter(|&(room, _)| room > 0));
    Some(start + padding(start))
}

/// The blocks that overlap or do not fit their ROM, each with its line.
pub fn conflicts(program: &Program, layout: &AddressLayout) -> Vec<(usize, Problem)> {
    let mut conflicts = Vec::new();
    let mut add = |block: usize, message: String, hint: String| {
        conflicts.push((program.blocks[block].line, Problem::new("", message, hint)));
    };
    for &(block, largest) in &layout.homeless {
        let message = format!("no gap holds this block of {} bytes", layout.sizes[block]);
        add(block, message, format!("the largest one left has {largest}; split the block"));
    }
    for (rom, whole) in program.roms.iter().map(|rom| &rom.addresses).enumerate() {
        let is_pinned = |&block: &usize| !floats(program, block) && layout.sizes[block] > 0;
        let mut pinned: Vec<_> = blocks_of(program, rom).filter(is_pinned).collect();
        pinned.sort_by_key(|&block| layout.starts[block]);
        for (index, &block) in pinned.iter().enumerate() {
            let Range { start, end } = layout.addresses(block);
            if start < whole.start || end > whole.end {
                add(block, "this block leaves its ROM".into(), "move or shorten it".into());
            } else if let Some(&next) =
                pinned.get(index + 1).filter(|&&next| layout.starts[next] < end)
            {
                let other = program.report.describe(program.lines[program.blocks[next].line].place);
                let hint = format!("shorten it by {} bytes", end - layout.starts[next]);
                add(block, format!("this block overlaps the one at {other}"), hint);
            }
        }
    }
    conflicts
}
