//! Says in plain words what the next instruction will do, by trying it on a copy of the machine.

mod capricorn;
mod capricorn_reference;
mod effects;
mod scmp;
#[cfg(test)]
mod scmp_and_z80_tests;
pub mod storyboard;
#[cfg(test)]
mod tests;
mod z80;

pub use self::capricorn::data_registers;
use super::ExecutedStep;
use super::disassembly::line_of;
use super::expression::Scope;
use super::step_command::only_sets_a_pointer;
use crate::asm::decode::Pointers;
use crate::machine::{CpuRef, Machine};

/// A DRP, an ARP and the opcode that uses them.
pub const STEPS_IN_A_STATEMENT: usize = 3;

/// One step, taken by a copy of the machine.
pub struct Rehearsal {
    pub before: Box<dyn Machine>,
    pub executed: ExecutedStep,
    pub after: Box<dyn Machine>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Explanation {
    /// Such as `LDM R20,R30`.
    pub instruction: String,
    /// What it does; then, as far as they apply, why that many bytes, the flags, and its cost.
    pub sentences: Vec<String>,
}

/// An instruction of the CPU, for the reference.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ReferenceEntry {
    pub syntax: String,
    pub code: Vec<u8>,
    pub cycles: String,
    pub summary: String,
    pub flags: String,
}

impl Rehearsal {
    pub fn of(machine: &dyn Machine) -> Self {
        let (mut executed, mut after) = (ExecutedStep::default(), machine.duplicate());
        executed.record(after.as_mut());
        Self { before: machine.duplicate(), executed, after }
    }

    /// The steps of the next source instruction.
    pub fn of_statement(machine: &dyn Machine) -> Vec<Self> {
        let next = |last: &Self| {
            only_sets_a_pointer(&last.executed, last.after.as_ref())
                .then(|| Self::of(last.after.as_ref()))
        };
        std::iter::successors(Some(Self::of(machine)), next).take(STEPS_IN_A_STATEMENT).collect()
    }

    /// Only the names and the radix of `scope` are used.
    pub fn explain(&self, scope: Scope<'_>) -> Explanation {
        let scope = Scope { machine: self.before.as_ref(), ..scope };
        let code: Vec<u8> = self.executed.code().collect();
        let (instruction, mut sentences) = if self.executed.is_interrupt() {
            let routine = scope.symbols.address_with_name(self.after.pc(), scope.radix);
            let resumption = scope.radix.word(self.executed.entry().unwrap_or_default());
            (
                "Interrupt".into(),
                vec![format!(
                    "A device interrupts. The CPU saves {resumption}, to come back to, and goes to {routine}."
                )],
            )
        } else if code.is_empty() {
            ("Idle".into(), vec!["The CPU is halted. Time passes until a device wakes it.".into()])
        } else {
            self.explain_instruction(scope, &code)
        };
        sentences.extend(self.changed_flags());
        let (cycles, microseconds) = (
            self.executed.cycles,
            self.executed.cycles as f64 * 1e6 / scope.machine.clock_hz() as f64,
        );
        sentences.push(format!("It takes {cycles} cycles, {microseconds:.1} µs."));
        Explanation { instruction, sentences }
    }

    fn explain_instruction(&self, scope: Scope<'_>, code: &[u8]) -> (String, Vec<String>) {
        let text = |code: &[u8], pointers| line_of(scope, self.executed.at, code, pointers).text;
        match (self.before.cpu(), self.after.cpu()) {
            (CpuRef::Capricorn(before), CpuRef::Capricorn(after)) => {
                // `STM DR,=` writes its literal and does not fetch it.
                let code = [code, &[0; 8]].concat();
                let code = if code[0] < 0o200 { &code[..1] } else { &code };
                (
                    text(code, Pointers::known(before.drp(), before.arp())),
                    capricorn::sentences(scope, before, after, &self.executed),
                )
            }
            (CpuRef::Scmp(_), _) => {
                (text(code, Pointers::default()), scmp::sentences(scope, self, code))
            }
            _ => (text(code, Pointers::default()), z80::sentences(scope, self, code)),
        }
    }

    fn changed_flags(&self) -> Option<String> {
        let fields = self.before.fields().into_iter().zip(self.after.fields());
        let changed = fields.filter(|(old, new)| new.bits == 1 && old.value != new.value);
        let changes: Vec<String> =
            changed.map(|(_, new)| format!("{} to {}", new.name, new.value)).collect();
        (!changes.is_empty()).then(|| format!("It changes {}.", changes.join(", ")))
    }
}

/// The next source instruction of the scope's machine, a step at a time.
pub fn explain_next(scope: Scope<'_>) -> Vec<Explanation> {
    Rehearsal::of_statement(scope.machine).iter().map(|step| step.explain(scope)).collect()
}

pub fn reference(cpu: CpuRef<'_>) -> Vec<ReferenceEntry> {
    match cpu {
        CpuRef::Capricorn(_) => capricorn_reference::entries(),
        CpuRef::Scmp(_) => scmp::reference(),
        CpuRef::Z80(_) => z80::reference(),
    }
}
