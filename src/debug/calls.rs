//! The call stack. Calls that were seen are exact; older ones are read off the return stack.

use super::ExecutedStep;
use super::history::History;
use crate::address::Address;
use crate::cpu::scmp::{Caller, within_page};
use crate::machine::{CpuRef, Machine};

/// How much of the return stack is searched for older calls, in bytes.
const SCANNED: u16 = 320;
const DEEPEST: usize = 1024;
const JSB_DIRECT: u8 = 0o316;
const JSB_INDEXED: u8 = 0o306;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Frame {
    /// The call instruction, or the instruction that an interrupt came before.
    pub site: Address,
    /// Where control went, if that is known.
    pub routine: Option<Address>,
    pub is_interrupt: bool,
    /// False if it was only inferred from bytes on the stack, which may be data.
    pub was_seen: bool,
    /// The depth of the return stack before the call.
    depth: Option<i32>,
}

impl Frame {
    fn of_caller(caller: &Caller) -> Self {
        Self {
            site: Address::new(within_page(caller.return_to, -i16::from(!caller.was_interrupted))),
            routine: Some(Address::new(caller.routine)),
            is_interrupt: caller.was_interrupted,
            was_seen: true,
            depth: None,
        }
    }
}

/// Follows calls and returns step by step.
#[derive(Debug, Clone, Default)]
pub struct CallTracker {
    /// The outermost first.
    frames: Vec<Frame>,
}

impl CallTracker {
    /// False if the step was a return through bytes that no call had pushed.
    pub fn follow(&mut self, executed: &ExecutedStep, machine: &dyn Machine) -> bool {
        if executed.entry().is_some() {
            self.drop_from(executed.depth);
            self.frames.truncate(DEEPEST);
            let (site, routine) = (executed.at, Some(machine.pc()));
            self.frames.push(Frame {
                site,
                routine,
                is_interrupt: executed.is_interrupt(),
                was_seen: true,
                depth: executed.depth,
            });
        } else if executed.returns() {
            let now = machine.cpu().stack_depth();
            let is_balanced = self
                .frames
                .iter()
                .rfind(|frame| frame.depth <= now)
                .is_none_or(|frame| frame.depth == now);
            if now.is_none() {
                self.frames.pop();
            }
            self.drop_from(now);
            return is_balanced;
        }
        true
    }

    /// Forgets the calls whose return addresses lay at `depth` or deeper.
    fn drop_from(&mut self, depth: Option<i32>) {
        while self.frames.pop_if(|frame| depth.is_some() && frame.depth >= depth).is_some() {}
    }
}

/// The calls that led to the machine's PC, the innermost first.
pub fn call_stack(machine: &dyn Machine, history: &History) -> Vec<Frame> {
    if let CpuRef::Scmp(cpu) = machine.cpu() {
        return cpu.callers.waiting().iter().rev().map(Frame::of_caller).collect();
    }
    let mut tracker = CallTracker::default();
    history.replay_recent(machine, |executed, after| {
        tracker.follow(executed, after);
    });
    let now = machine.cpu().stack_depth();
    // A routine may have its return address off the stack for a moment, to read its arguments.
    tracker.drop_from(now.map(|depth| depth + 1));
    let floor = tracker.frames.first().map_or(now, |frame| frame.depth);
    let mut frames = tracker.frames;
    frames.reverse();
    frames.extend(floor.map(|depth| inferred_below(depth, machine)).unwrap_or_default());
    frames
}

/// Takes every pair of bytes on the stack that points just past a call for a return address.
fn inferred_below(depth: i32, machine: &dyn Machine) -> Vec<Frame> {
    let mut frames = Vec::new();
    let mut depth = depth - 2;
    let end = depth - i32::from(SCANNED);
    while depth >= end {
        let frame =
            return_address_at(depth, machine).and_then(|return_to| call_before(return_to, machine));
        frames.extend(frame.map(|(site, routine)| Frame {
            site,
            routine,
            is_interrupt: false,
            was_seen: false,
            depth: Some(depth),
        }));
        depth -= if frame.is_some() { 2 } else { 1 };
    }
    frames
}

fn return_address_at(depth: i32, machine: &dyn Machine) -> Option<u16> {
    match machine.cpu() {
        CpuRef::Capricorn(_) => {
            let bottom = machine.kind().profile().stack_floor;
            machine.word_at(Address::new(u16::try_from(depth).ok().filter(|&at| at >= bottom)?))
        }
        CpuRef::Z80(_) => {
            machine.word_at(Address::new(u16::try_from(depth).ok()?.wrapping_add(2).wrapping_neg()))
        }
        CpuRef::Scmp(_) => None,
    }
}

/// The call that ends at `return_to`, and its target. The selected ROM is tried first.
fn call_before(return_to: u16, machine: &dyn Machine) -> Option<(Address, Option<Address>)> {
    let selected = machine.locate(return_to.wrapping_sub(3));
    let banks =
        machine.firmware().roms.iter().filter(|rom| rom.bank.is_some() && selected.rom.is_some());
    let mut sites =
        [selected].into_iter().chain(banks.map(|rom| Address { rom: rom.bank, ..selected }));
    sites.find_map(|site| {
        let target = machine.locate(machine.word_at(site.plus(1))?);
        let target = Address { rom: target.rom.and(site.rom).or(target.rom), ..target };
        match (machine.cpu(), machine.byte_at(site)?) {
            (CpuRef::Capricorn(_), JSB_DIRECT) => Some((site, Some(target))),
            (CpuRef::Capricorn(_), JSB_INDEXED) => Some((site, None)),
            (CpuRef::Z80(_), opcode) if opcode == 0xcd || opcode & 0xc7 == 0xc4 => {
                Some((site, Some(target)))
            }
            _ => None,
        }
    })
}
