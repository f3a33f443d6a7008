//! Ties the lines of assembled sources to addresses in the machine.

use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use similar::{Algorithm, DiffTag, capture_diff_slices_deadline};

use super::Debugger;
use super::breakpoints::{Breakpoint, Trigger};
use super::symbols::Layer;
use crate::address::Address;
use crate::asm::{Assembly, LineSpan, Place, Symbol, SymbolKind};
use crate::error::{Result, failure};
use crate::machine::Machine;

/// After this, two texts are matched up only roughly.
const DIFF_TIMEOUT: Duration = Duration::from_millis(200);

/// An assembly, and where it lies in the machine.
#[derive(Debug, Clone)]
pub struct Build {
    pub assembly: Arc<Assembly>,
    /// What loading added to the addresses of a relocatable program.
    pub base: u16,
}

impl Build {
    pub fn of_firmware(machine: &dyn Machine) -> Option<Self> {
        Some(Self { assembly: machine.firmware().source()?.clone(), base: 0 })
    }

    pub fn file(&self, path: &Path) -> Option<usize> {
        self.assembly.files.iter().position(|file| file.path == path)
    }

    /// The first instruction on this line or after it, and its line.
    pub fn code_from(&self, place: Place) -> Option<(Address, u32)> {
        let is_candidate =
            |span: &&LineSpan| span.is_code && span.place.file == place.file && span.place >= place;
        let span = self.assembly.lines.iter().filter(is_candidate).min_by_key(|span| span.place)?;
        Some((self.address_of(span), span.place.line))
    }

    /// The line that made the byte at `address`.
    pub fn place_at(&self, address: Address) -> Option<Place> {
        let holds = |span: &&LineSpan| {
            let start = self.address_of(span);
            let past = address.offset.wrapping_sub(start.offset);
            usize::from(past) < span.length && start.plus(past.into()).matches(address)
        };
        self.assembly.lines.iter().find(holds).map(|span| span.place)
    }

    pub fn address_of(&self, span: &LineSpan) -> Address {
        span.address.plus(self.base.into())
    }

    pub fn address_of_symbol(&self, symbol: &Symbol) -> Option<Address> {
        let shift = if symbol.kind == SymbolKind::Label { self.base } else { 0 };
        Some(symbol.address()?.plus(shift.into()))
    }

    /// Whether the machine still holds the program, going by most of its first instructions.
    pub fn is_in(&self, machine: &dyn Machine) -> bool {
        let spans: Vec<_> =
            self.assembly.lines.iter().filter(|span| span.is_code).take(16).collect();
        let is_there = |span: &&&LineSpan| {
            let byte_at = |offset| machine.byte_at(self.address_of(span).plus(offset));
            (0..)
                .zip(self.assembly.bytes_of(span))
                .all(|(offset, &byte)| byte_at(offset) == Some(byte))
        };
        2 * spans.iter().filter(is_there).count() >= spans.len()
    }
}

type LineBreakpoint = (Place, Breakpoint);

/// The programs that were loaded from source.
#[derive(Clone, Default)]
pub struct Builds {
    loaded: Vec<Build>,
    /// The breakpoints that each had when they were last seen, for a program that has left memory.
    remembered: Vec<(Arc<Assembly>, Vec<LineBreakpoint>)>,
}

impl Builds {
    /// The programs that the machine holds, the latest first.
    pub fn programs(&self, machine: &dyn Machine) -> impl Iterator<Item = &Build> {
        self.loaded.iter().rev().filter(move |build| build.is_in(machine))
    }

    /// The programs, and then the firmware if its source is known.
    pub fn all(&self, machine: &dyn Machine) -> impl Iterator<Item = Build> {
        self.programs(machine).cloned().chain(Build::of_firmware(machine))
    }

    /// The address of `FILE:LINE`. `None` if the text has another form.
    pub fn line_named(&self, text: &str, machine: &dyn Machine) -> Option<Result<Address>> {
        let (name, line) = text.trim().rsplit_once(':')?;
        let line = line.parse().ok()?;
        let found = self.all(machine).find_map(|build| {
            let file = build.assembly.files.iter().position(|file| file.path.ends_with(name))?;
            Some(build.code_from(Place { file, line }))
        });
        match found {
            Some(code) => Some(
                code.map(|(address, _)| address)
                    .ok_or_else(|| failure!("{name} has no instruction from line {line} on")),
            ),
            None if name.to_ascii_lowercase().ends_with(".asm") => {
                Some(Err(failure!("no loaded program was built from {name}")))
            }
            None => None,
        }
    }
}

/// The breakpoints of a source's earlier build, on their lines in its new text.
pub struct Carried {
    /// `None` if there was no earlier build.
    points: Option<Vec<LineBreakpoint>>,
    /// The numbers of the breakpoints that have nothing to do with that build.
    unrelated: Vec<u32>,
}

impl Carried {
    pub fn replaces_a_build(&self) -> bool {
        self.points.is_some()
    }
}

fn is_same_source(one: &Assembly, other: &Assembly) -> bool {
    one.files[0].path == other.files[0].path
}

impl Debugger {
    fn breakpoints_in(&self, build: &Build) -> Vec<LineBreakpoint> {
        let on_line = |point: &Breakpoint| match point.trigger {
            Trigger::Execute(address) => Some((build.place_at(address)?, point.clone())),
            Trigger::Access { .. } => None,
        };
        self.breakpoints.all().iter().filter_map(on_line).collect()
    }

    /// Before breakpoints leave the debugger along with their program.
    pub fn remember_source_breakpoints(&mut self) {
        for build in self.symbols.builds.loaded.clone() {
            let points = self.breakpoints_in(&build);
            let remembered = &mut self.symbols.builds.remembered;
            if !points.is_empty() {
                remembered.retain(|(other, _)| !is_same_source(other, &build.assembly));
                remembered.push((build.assembly, points));
            }
        }
    }

    /// After some have left: forgets the others, which the debugger still has.
    pub fn forget_present_source_breakpoints(&mut self) {
        for build in self.symbols.builds.loaded.clone() {
            if !self.breakpoints_in(&build).is_empty() {
                let remembered = &mut self.symbols.builds.remembered;
                remembered.retain(|(other, _)| !is_same_source(other, &build.assembly));
            }
        }
    }

    /// Before `assembly` is loaded. It changes nothing, so loading may yet fail.
    pub fn carry_breakpoints(&self, assembly: &Assembly) -> Carried {
        let builds = &self.symbols.builds;
        let loaded = builds.loaded.iter().find(|old| is_same_source(&old.assembly, assembly));
        let live = loaded.map(|old| (Arc::clone(&old.assembly), self.breakpoints_in(old)));
        let is_live = |point: &&Breakpoint| {
            live.iter().flat_map(|(_, points)| points).any(|(_, it)| it.id == point.id)
        };
        let unrelated =
            self.breakpoints.all().iter().filter(|it| !is_live(it)).map(|it| it.id).collect();
        let remembered = builds.remembered.iter().find(|(old, _)| is_same_source(old, assembly));
        let earlier =
            live.as_ref().filter(|(_, points)| !points.is_empty()).or(remembered).or(live.as_ref());
        let points = earlier.map(|(old, points)| {
            let follow = |(place, point): &LineBreakpoint| {
                Some((moved(*place, old, assembly)?, point.clone()))
            };
            points.iter().filter_map(follow).collect()
        });
        Carried { points, unrelated }
    }

    /// Gives a build that has just been loaded the breakpoints of the one before, in place of any
    /// others in it, and new ones on `lines`.
    pub fn place_breakpoints(&mut self, build: &Build, carried: Carried, lines: &[Place]) {
        self.symbols.builds.remembered.retain(|(old, _)| !is_same_source(old, &build.assembly));
        if let Some(points) = &carried.points {
            let inside: Vec<u32> = self.breakpoints_in(build).iter().map(|(_, it)| it.id).collect();
            let is_outdated = |id| inside.contains(&id) || points.iter().any(|(_, it)| it.id == id);
            self.breakpoints
                .retain(|point| carried.unrelated.contains(&point.id) || !is_outdated(point.id));
        }
        let plain = Breakpoint::new(Trigger::Execute(Address::default()));
        let new = lines.iter().map(|&place| (place, plain.clone()));
        for (place, point) in carried.points.into_iter().flatten().chain(new) {
            if let Some((address, _)) = build.code_from(place)
                && self.breakpoints.at(address).is_none()
            {
                self.breakpoints.add(Breakpoint {
                    trigger: Trigger::Execute(address),
                    hits: 0,
                    ..point
                });
            }
        }
    }

    /// Takes note of programs that `machine` holds, each in place of any earlier build of its source.
    pub fn add_builds(&mut self, new: impl IntoIterator<Item = Build>, machine: &dyn Machine) {
        let loaded = &mut self.symbols.builds.loaded;
        for build in new {
            loaded.retain(|old| {
                old.is_in(machine) && !is_same_source(&old.assembly, &build.assembly)
            });
            loaded.push(build);
        }
        let labels_of = |build: &Build| -> Vec<_> {
            let label =
                |symbol: &Symbol| Some((symbol.name.clone(), build.address_of_symbol(symbol)?));
            build.assembly.symbols.iter().filter_map(label).collect()
        };
        let labels: Vec<_> = loaded.iter().flat_map(labels_of).collect();
        self.symbols.replace(Layer::Program, labels);
    }
}

/// Where a line of the `old` assembly is in the `new` one.
fn moved(place: Place, old: &Assembly, new: &Assembly) -> Option<Place> {
    let old = &old.files[place.file];
    let file = new.files.iter().position(|file| file.path == old.path)?;
    Some(Place {
        file,
        line: LineMap::between(&old.text, &new.files[file].text).forward(place.line)?,
    })
}

/// Matches up the lines of two versions of a text. A changed line counts as the same line.
#[derive(Debug, Clone, Default)]
pub struct LineMap {
    /// Pairs of an old and a new line number, both rising.
    pairs: Vec<(u32, u32)>,
}

impl LineMap {
    pub fn between(old: &str, new: &str) -> Self {
        let [old, new] = [old, new].map(|text| text.lines().collect::<Vec<_>>());
        let deadline = Some(Instant::now() + DIFF_TIMEOUT);
        let steps = capture_diff_slices_deadline(Algorithm::Myers, &old, &new, deadline);
        let kept = steps.iter().map(|step| step.as_tag_tuple());
        let kept = kept.filter(|(tag, ..)| matches!(tag, DiffTag::Equal | DiffTag::Replace));
        let pairs = kept.flat_map(|(_, old, new)| old.zip(new));
        Self { pairs: pairs.map(|(old, new)| (old as u32 + 1, new as u32 + 1)).collect() }
    }

    /// The new number of an old line, unless it was deleted.
    pub fn forward(&self, old: u32) -> Option<u32> {
        self.pairs.binary_search_by_key(&old, |pair| pair.0).ok().map(|index| self.pairs[index].1)
    }

    /// The old number of a new line, unless it was inserted.
    pub fn back(&self, new: u32) -> Option<u32> {
        self.pairs.binary_search_by_key(&new, |pair| pair.1).ok().map(|index| self.pairs[index].0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_are_followed_through_insertions_changes_and_deletions() {
        let map = LineMap::between("a\nb\nc\nd\ne", "new\na\nB\nc\ne");
        assert_eq!(
            [1, 2, 3, 4, 5].map(|line| map.forward(line)),
            [Some(2), Some(3), Some(4), None, Some(5)]
        );
        assert_eq!([1, 3].map(|line| map.back(line)), [None, Some(2)]);
    }
}
