//! The SC/MP's opcode table in words.

use super::{ReferenceEntry, Rehearsal, effects};
use crate::asm::scmp::{Instruction, decode};
use crate::cpu::scmp::opcodes::{JUMP_MICROCYCLES, Mode, Opcode, Operation, TABLE};
use crate::debug::expression::Scope;

pub fn sentences(scope: Scope<'_>, step: &Rehearsal, code: &[u8]) -> Vec<String> {
    let found = decode(code, step.executed.at.offset);
    let Some((instruction, opcode)) = found.and_then(|it| it.opcode.map(|opcode| (it, opcode)))
    else {
        return vec!["The data sheet does not define this opcode. Here it does nothing.".into()];
    };
    let meaning =
        effects::with_operands(opcode.meaning, &[in_words(scope, &instruction, opcode.mode)]);
    let may_branch = opcode.mode == Mode::Transfer && opcode.operation != Operation::Jump;
    let stepping = instruction.is_auto_indexed().then(|| {
        "The @ moves the pointer by the displacement: down before the access, but up after it."
            .into()
    });
    [meaning]
        .into_iter()
        .chain(stepping)
        .chain(effects::sentences(scope, step, may_branch))
        .collect()
}

fn in_words(scope: Scope<'_>, instruction: &Instruction, mode: Mode) -> String {
    let name = |address| scope.symbols.name_at(scope.machine.locate(address)).map(str::to_owned);
    let text = instruction.operand(scope.radix, &name);
    match mode {
        Mode::Extension => "E".into(),
        Mode::Memory | Mode::Indexed => format!("the byte at {text}"),
        Mode::Transfer if instruction.target().is_none() => format!("the byte after {text}"),
        _ => text,
    }
}

pub fn reference() -> Vec<ReferenceEntry> {
    let entry = |opcode: &Opcode| {
        let (operand, words) = match opcode.mode {
            Mode::Implied => ("", ""),
            Mode::Extension => ("", "E"),
            Mode::Pointer => ("ptr", "the pointer"),
            Mode::Immediate => ("n", "n"),
            Mode::Memory => ("[@]disp(ptr)", "a byte of memory"),
            Mode::Indexed => ("disp(ptr)", "a byte of memory"),
            Mode::Transfer => ("disp(ptr)", "the byte after that address"),
        };
        let time = opcode.microcycles;
        ReferenceEntry {
            syntax: format!("{} {operand}", opcode.mnemonic).trim_end().into(),
            code: vec![opcode.code],
            cycles: match (opcode.operation, opcode.mode) {
                (Operation::Delay, _) => format!("{time} or more"),
                (Operation::Jump, _) => (time + JUMP_MICROCYCLES).to_string(),
                (_, Mode::Transfer) => format!("{time} or {}", time + JUMP_MICROCYCLES),
                _ => time.to_string(),
            },
            summary: effects::with_operands(opcode.meaning, &[words.into()]),
            flags: if opcode.flags.is_empty() { "none" } else { opcode.flags }.into(),
        }
    };
    TABLE.iter().map(entry).collect()
}
