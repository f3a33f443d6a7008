//! What a step did to memory, registers and the course of the program, whatever the CPU.

use super::Rehearsal;
use crate::cpu::event::{Access, Event};
use crate::debug::breakpoints::byte_name;
use crate::debug::expression::Scope;

/// A meaning from an opcode table, with its operands put in.
pub fn with_operands(meaning: &str, operands: &[String]) -> String {
    let fill = |text: String, (index, operand): (usize, &String)| {
        text.replace(&format!("{{{index}}}"), operand)
    };
    operands.iter().enumerate().fold(meaning.to_owned(), fill)
}

/// `may_branch` says that going straight on is worth a word too.
pub fn sentences(scope: Scope<'_>, step: &Rehearsal, may_branch: bool) -> Vec<String> {
    [traffic(scope, step), registers(scope, step), course(scope, step, may_branch)]
        .into_iter()
        .flatten()
        .collect()
}

fn listed(opening: &str, parts: impl Iterator<Item = String>) -> Option<String> {
    parts.reduce(|list, next| format!("{list}, {next}")).map(|list| format!("{opening}{list}."))
}

fn traffic(scope: Scope<'_>, step: &Rehearsal) -> Option<String> {
    let accesses = step.executed.events.iter().filter_map(|event| {
        let (verb, preposition, &Access { space, address, value }) = match event {
            Event::Read(access) => ("reads", "from", access),
            Event::Write(access) => ("writes", "to", access),
            _ => return None,
        };
        let (value, place) = (scope.radix.byte(value), byte_name(space, address, scope));
        Some(format!("{verb} {value} {preposition} {place}"))
    });
    listed("Here it ", accesses)
}

/// The flags, and the registers that only hold flags, have a sentence of their own.
fn registers(scope: Scope<'_>, step: &Rehearsal) -> Option<String> {
    let fields = step.before.fields().into_iter().zip(step.after.fields());
    let changes = fields.filter_map(|(old, new)| {
        let is_told = new.bits > 1 && !new.is_minor && new.bit_names.is_empty() && new.name != "PC";
        let [from, to] = [old.value, new.value].map(|it| scope.radix.format(it.into(), new.bits));
        (is_told && from != to).then(|| format!("{} goes from {from} to {to}", new.name))
    });
    listed("", changes)
}

fn course(scope: Scope<'_>, step: &Rehearsal, may_branch: bool) -> Option<String> {
    let (executed, next) = (&step.executed, step.after.pc());
    let place = scope.symbols.address_with_name(next, scope.radix);
    match next {
        _ if executed.returns() => Some(format!("It returns to {place}.")),
        _ if next == executed.at => Some("The same instruction comes again.".into()),
        _ if next != executed.at.plus(executed.code().count() as i32) => {
            Some(format!("It goes on at {place}."))
        }
        _ => may_branch.then(|| "This time it goes straight on.".into()),
    }
}
