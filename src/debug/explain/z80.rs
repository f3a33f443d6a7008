//! The Z80's opcode table in words.

use super::{ReferenceEntry, Rehearsal, effects};
use crate::asm::decode::Flow;
use crate::asm::z80::decode;
use crate::cpu::z80::opcodes::{Opcode, Operand};
use crate::cpu::z80::patterns::{PATTERNS, Pattern};
use crate::debug::expression::Scope;

const CONDITIONS: [(&str, &str); 8] = [
    ("NZ", "the zero flag is clear"),
    ("Z", "the zero flag is set"),
    ("NC", "the carry is clear"),
    ("C", "the carry is set"),
    ("PO", "P/V is clear (odd parity, or no overflow)"),
    ("PE", "P/V is set (even parity, or overflow)"),
    ("P", "the sign flag is clear"),
    ("M", "the sign flag is set"),
];

/// What the letters of a pattern stand for.
const LETTERS: [(&str, &str); 9] = [
    ("r", "r is A, B, C, D, E, H, L, (HL), (IX+d) or (IY+d)"),
    ("s", "s is A, B, C, D, E, H, L, (HL), (IX+d) or (IY+d)"),
    ("rr", "rr is BC, DE, HL or SP"),
    ("qq", "qq is AF, BC, DE, HL, IX or IY"),
    ("cc", "cc is NZ, Z, NC, C, PO, PE, P or M"),
    ("c", "c is NZ, Z, NC or C"),
    ("b", "b is 0 to 7"),
    ("p", "p is a multiple of 8 up to 38H"),
    ("e", "e is within 128 bytes"),
];

pub fn sentences(scope: Scope<'_>, step: &Rehearsal, code: &[u8]) -> Vec<String> {
    let Some(instruction) = decode(code, step.executed.at.offset) else {
        return vec!["Another prefix follows this one, and cancels it.".into()];
    };
    let Opcode { pattern, operands, t_states_if_taken, .. } = instruction.opcode;
    let name = |address| scope.symbols.name_at(scope.machine.locate(address)).map(str::to_owned);
    let texts = instruction.operands(scope.radix, &name);
    let described: Vec<String> = (texts.iter().zip(operands))
        .map(|(text, operand)| in_words(pattern, text, *operand == Operand::Port))
        .collect();
    let may_branch = t_states_if_taken.is_some() || matches!(instruction.flow(), Flow::Branch(_));
    let meaning = effects::with_operands(pattern.meaning, &described);
    [vec![meaning], effects::sentences(scope, step, may_branch)].concat()
}

fn in_words(pattern: &Pattern, text: &str, is_port: bool) -> String {
    let is_conditional = matches!(pattern.operands().next(), Some("cc" | "c"));
    let condition = CONDITIONS.iter().find(|(name, _)| is_conditional && *name == text);
    let holds_word = |operand| ["BC", "DE", "HL", "SP", "rr"].contains(&operand);
    match (condition, text.strip_prefix('(').and_then(|inside| inside.strip_suffix(')'))) {
        (Some((_, words)), _) => (*words).to_owned(),
        (_, None) => text.to_owned(),
        (_, Some(inside)) if is_port || inside == "C" => format!("port {inside}"),
        (_, Some(inside)) if pattern.mnemonic() == "JP" => format!("the address in {inside}"),
        (_, Some(inside)) if pattern.operands().any(holds_word) => format!("the word at {inside}"),
        (_, Some(inside)) => format!("the byte at {inside}"),
    }
}

pub fn reference() -> Vec<ReferenceEntry> {
    let entry = |pattern: &Pattern| {
        let operands: Vec<String> =
            pattern.operands().map(|text| in_words(pattern, text, text == "(n)")).collect();
        let letters =
            LETTERS.iter().filter(|(letter, _)| pattern.operands().any(|it| it == *letter));
        let key: String = letters.map(|(_, meaning)| format!(" {meaning}.")).collect();
        let [prefix, code] = pattern.code.to_be_bytes();
        ReferenceEntry {
            syntax: pattern.syntax.into(),
            code: if prefix == 0 { vec![code] } else { vec![prefix, code] },
            cycles: match pattern.t_states {
                (usual, Some(other)) => format!("{usual} or {other}"),
                (usual, None) => usual.to_string(),
            },
            summary: effects::with_operands(pattern.meaning, &operands) + &key,
            flags: pattern.flags.into(),
        }
    };
    PATTERNS.iter().map(entry).collect()
}
