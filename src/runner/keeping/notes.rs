//! The user's labels, comments and breakpoints, kept in a file for each ROM or program.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::address::{Address, Radix, Space};
use crate::debug::Debugger;
use crate::debug::breakpoints::{Breakpoint, Condition, Trigger};
use crate::debug::expression::Scope;
use crate::debug::symbols::Layer;
use crate::error::Result;
use crate::machine::{Machine, Program, builtin};
use crate::media::dumps::sha1_of;
use crate::media::files;
use crate::media::stored::{self, Format, read_or_default};
use crate::runner::MachineOptions;
use crate::runner::outbox::Outbox;

/// In a program's file, addresses count from its base.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Notes {
    version: u32,
    labels: BTreeMap<String, Address>,
    comments: BTreeMap<Address, String>,
    breakpoints: Vec<KeptBreakpoint>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
struct KeptBreakpoint {
    trigger: Trigger,
    condition: String,
    /// The radix that the condition's numbers are in.
    radix: Radix,
    enabled: bool,
    log_only: bool,
    passes: u64,
}

impl Format for Notes {
    const VERSION: u32 = 1;
}

impl Default for Notes {
    fn default() -> Self {
        Self {
            version: Self::VERSION,
            labels: BTreeMap::new(),
            comments: BTreeMap::new(),
            breakpoints: Vec::new(),
        }
    }
}

impl Notes {
    /// These notes, with the changes that lead from `before` to `after`.
    fn with_changes(mut self, before: &Self, after: &Self) -> Self {
        fn apply<K: Ord + Clone, V: PartialEq + Clone>(
            map: &mut BTreeMap<K, V>,
            before: &BTreeMap<K, V>,
            after: &BTreeMap<K, V>,
        ) {
            map.retain(|key, _| after.contains_key(key) || !before.contains_key(key));
            let changed = after.iter().filter(|&(key, value)| before.get(key) != Some(value));
            map.extend(changed.map(|(key, value)| (key.clone(), value.clone())));
        }
        apply(&mut self.labels, &before.labels, &after.labels);
        apply(&mut self.comments, &before.comments, &after.comments);
        self.breakpoints
            .retain(|it| !before.breakpoints.contains(it) && !after.breakpoints.contains(it));
        self.breakpoints.extend(after.breakpoints.iter().cloned());
        self
    }

    fn moved(self, place: impl Fn(Address) -> Address) -> Self {
        let moved = |point: KeptBreakpoint| match point.trigger {
            Trigger::Execute(at) => {
                KeptBreakpoint { trigger: Trigger::Execute(place(at)), ..point }
            }
            Trigger::Access { .. } => point,
        };
        Self {
            labels: self.labels.into_iter().map(|(name, at)| (name, place(at))).collect(),
            comments: self.comments.into_iter().map(|(at, text)| (place(at), text)).collect(),
            breakpoints: self.breakpoints.into_iter().map(moved).collect(),
            ..self
        }
    }
}

/// What a file of notes is about.
#[derive(Debug, Clone, PartialEq, Eq)]
enum Topic {
    Program(Program),
    Rom {
        bank: u8,
        sha1: String,
    },
    /// Everything else: the fixed ROMs, named by their hashes, with their RAM and devices.
    System(String),
}

impl Topic {
    /// The first that holds an address is its owner.
    fn all(machine: &dyn Machine) -> Vec<Self> {
        let roms = &machine.firmware().roms;
        let banked = roms
            .iter()
            .filter_map(|rom| Some(Self::Rom { bank: rom.bank?, sha1: rom.sha1.clone() }));
        let fixed =
            roms.iter().filter(|rom| rom.bank.is_none()).map(|rom| rom.sha1.as_str()).collect();
        machine
            .programs()
            .into_iter()
            .map(Self::Program)
            .chain(banked)
            .chain([Self::System(fixed)])
            .collect()
    }

    fn file_name(&self, machine: &dyn Machine) -> String {
        let topic = match self {
            Self::Program(Program { name, length, .. }) => {
                let plain: String = name.chars().filter(char::is_ascii_alphanumeric).collect();
                format!("program-{plain}-{length}")
            }
            Self::Rom { bank, sha1 } => format!("rom-{bank:03o}-{sha1:.12}"),
            Self::System(hashes) => format!("system-{:.12}", sha1_of(hashes.as_bytes())),
        };
        format!("{}-{topic}.ron", machine.kind().id())
    }

    fn holds(&self, address: Option<Address>) -> bool {
        match self {
            Self::Program(program) => {
                address.is_some_and(|at| at.offset.wrapping_sub(program.base) < program.length)
            }
            Self::Rom { bank, .. } => address.is_some_and(|at| at.rom == Some(*bank)),
            Self::System(_) => true,
        }
    }

    fn base(&self) -> i32 {
        if let Self::Program(program) = self { program.base.into() } else { 0 }
    }
}

/// Where a breakpoint begins, if that is in the CPU's space.
fn address_of(trigger: Trigger) -> Option<Address> {
    match trigger {
        Trigger::Execute(address) => Some(address),
        Trigger::Access { space: Space::Cpu, first, .. } => Some(Address::new(first as u16)),
        Trigger::Access { .. } => None,
    }
}

fn moved(trigger: Trigger, by: i32) -> Trigger {
    match trigger {
        Trigger::Execute(address) => Trigger::Execute(address.plus(by)),
        Trigger::Access { space, first, last, reads, writes } => Trigger::Access {
            space,
            first: first.wrapping_add_signed(by),
            last: last.wrapping_add_signed(by),
            reads,
            writes,
        },
    }
}

struct Page {
    topic: Topic,
    path: PathBuf,
    /// As this window last read or wrote them.
    stored: Notes,
}

pub struct Notebook {
    folder: PathBuf,
    pages: Vec<Page>,
    /// Whether a failure to write has been reported, and still holds.
    is_failing: bool,
}

impl Notebook {
    pub fn new(folder: PathBuf) -> Self {
        Self { folder, pages: Vec::new(), is_failing: false }
    }

    fn owns(&self, page: usize, address: Option<Address>) -> bool {
        self.pages.iter().position(|page| page.topic.holds(address)) == Some(page)
    }

    fn notes_of(&self, page: usize, debugger: &Debugger) -> Notes {
        let back = -self.pages[page].topic.base();
        let is_own = |&(_, address): &(&str, Address)| self.owns(page, Some(address));
        let labels = debugger.symbols.labels(Layer::User).filter(is_own);
        let comments = debugger.symbols.comments().filter(is_own);
        let points = debugger
            .breakpoints
            .all()
            .iter()
            .filter(|point| self.owns(page, address_of(point.trigger)));
        let kept = |point: &Breakpoint| KeptBreakpoint {
            trigger: moved(point.trigger, back),
            condition: point
                .condition
                .as_ref()
                .map(|condition| condition.text.clone())
                .unwrap_or_default(),
            radix: point.condition.as_ref().map_or(Radix::Octal, |condition| condition.radix),
            enabled: point.enabled,
            log_only: point.log_only,
            passes: point.passes,
        };
        Notes {
            labels: labels.map(|(name, address)| (name.to_owned(), address.plus(back))).collect(),
            comments: comments
                .map(|(comment, address)| (address.plus(back), comment.to_owned()))
                .collect(),
            breakpoints: points.map(kept).collect(),
            ..Notes::default()
        }
    }

    fn store(&mut self, debugger: &Debugger) -> Result<()> {
        for index in 0..self.pages.len() {
            let notes = self.notes_of(index, debugger);
            let page = &mut self.pages[index];
            if notes != page.stored {
                std::fs::create_dir_all(&self.folder).ok();
                // Another window may have added notes of its own.
                files::locked(&page.path.clone(), || {
                    let (on_file, fault) = read_or_default::<Notes>(&page.path);
                    let is_lost = fault.is_some() || !page.path.exists();
                    let merged = if is_lost {
                        notes.clone()
                    } else {
                        on_file.with_changes(&page.stored, &notes)
                    };
                    files::write_with_folder(&page.path, stored::to_text(&merged)?.as_bytes())?;
                    page.stored = notes;
                    fault.map_or(Ok(()), Err)
                })?;
            }
        }
        Ok(())
    }

    /// Takes out of the debugger what belongs to a page, whose ROM or program has gone.
    fn withdraw(&self, page: usize, debugger: &mut Debugger) {
        let (notes, base) = (self.notes_of(page, debugger), self.pages[page].topic.base());
        for address in notes.labels.values() {
            debugger.symbols.set_label(address.plus(base), "").ok();
        }
        notes
            .comments
            .keys()
            .for_each(|address| debugger.symbols.set_comment(address.plus(base), ""));
        debugger.breakpoints.retain(|point| !self.owns(page, address_of(point.trigger)));
    }

    /// Follows ROMs and programs as they come and go. With `may_be_edited`, or if one has gone,
    /// it first stores what has changed.
    pub fn follow(
        &mut self,
        machine: &dyn Machine,
        debugger: &mut Debugger,
        may_be_edited: bool,
        outbox: &mut Outbox,
    ) {
        let topics = Topic::all(machine);
        let has_moved = !self.pages.iter().map(|page| &page.topic).eq(&topics);
        if may_be_edited || has_moved {
            let outcome = self.store(debugger);
            if !std::mem::replace(&mut self.is_failing, outcome.is_err()) {
                outbox.report(outcome);
            }
        }
        if !has_moved {
            return;
        }
        debugger.remember_source_breakpoints();
        for index in
            (0..self.pages.len()).filter(|&index| !topics.contains(&self.pages[index].topic))
        {
            self.withdraw(index, debugger);
        }
        let mut old = std::mem::take(&mut self.pages);
        for topic in topics {
            let kept = old.extract_if(.., |page| page.topic == topic).next();
            self.pages.push(
                kept.unwrap_or_else(|| open_page(topic, &self.folder, machine, debugger, outbox)),
            );
        }
        debugger.forget_present_source_breakpoints();
    }
}

fn open_page(
    topic: Topic,
    folder: &Path,
    machine: &dyn Machine,
    debugger: &mut Debugger,
    outbox: &mut Outbox,
) -> Page {
    let path = folder.join(topic.file_name(machine));
    let earlier = (!path.exists()).then(|| of_earlier_firmware(&topic, folder, machine));
    let (stored, fault) =
        earlier.flatten().map_or_else(|| read_or_default(&path), |notes| (notes, None));
    let (base, mut faults) = (topic.base(), Vec::from_iter(fault));
    for (name, address) in &stored.labels {
        faults.extend(debugger.symbols.set_label(address.plus(base), name).err());
    }
    for (address, comment) in &stored.comments {
        debugger.symbols.set_comment(address.plus(base), comment);
    }
    for kept in &stored.breakpoints {
        let scope = Scope { radix: kept.radix, ..debugger.scope(machine) };
        let (enabled, log_only, passes) = (kept.enabled, kept.log_only, kept.passes);
        let condition = Condition::stored(&kept.condition, scope);
        let point = Breakpoint::new(moved(kept.trigger, base));
        debugger.breakpoints.add(Breakpoint { condition, enabled, log_only, passes, ..point });
    }
    faults.into_iter().for_each(|fault| outbox.warn(fault));
    Page { topic, path, stored }
}

/// The notes on the same ROM in a release's built-in firmware. Each keeps its distance from the
/// label before it.
fn of_earlier_firmware(topic: &Topic, folder: &Path, machine: &dyn Machine) -> Option<Notes> {
    if matches!(topic, Topic::Program(_)) || !machine.firmware().builtin || !folder.exists() {
        return None;
    }
    let is_same_rom = |other: &Topic| match (topic, other) {
        (Topic::Rom { bank, .. }, Topic::Rom { bank: other, .. }) => bank == other,
        _ => matches!((topic, other), (Topic::System(_), Topic::System(_))),
    };
    let options = MachineOptions { machine: Some(machine.kind()), ..MachineOptions::default() };
    builtin::released(machine.kind()).find_map(|firmware| {
        let old = options.build_on(firmware).ok()?;
        let file = Topic::all(old.as_ref()).into_iter().find(is_same_rom)?.file_name(machine);
        let notes: Notes = stored::read(&folder.join(file)).ok()?;
        Some(notes.moved(|address| machine.firmware().counterpart(address, old.firmware())))
    })
}
