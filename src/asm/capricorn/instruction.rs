//! The CPU's instructions, and the jumps that reach any distance.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::{Capricorn, Variant, registers};
use crate::asm::decode::{Pointer, Pointers};
use crate::asm::diagnostic::Checked;
use crate::asm::expression::Expression;
use crate::asm::fields::{self, Statement};
use crate::asm::program::{Format, Program};
use crate::cpu::capricorn::opcodes::{
    ADM_LITERAL, Condition, DRP, JMP, LDM_LITERAL, Mode, OPCODES, Opcode, Operation, PC_REGISTER,
};

const GTO_LENGTH: u8 = 4;
const FAR_JUMPS: [&str; 15] = [
    "GNO", "GOD", "GEV", "GNG", "GPS", "GNZ", "GZR", "GEN", "GEZ", "GNC", "GCY", "GLZ", "GLN",
    "GRZ", "GRN",
];

static BY_MNEMONIC: LazyLock<HashMap<&str, Vec<&Opcode>>> = LazyLock::new(|| {
    let mut by_mnemonic = HashMap::<_, Vec<_>>::new();
    for opcode in &OPCODES {
        by_mnemonic.entry(opcode.mnemonic).or_default().push(opcode);
    }
    by_mnemonic
});

pub fn is_opcode(word: &str) -> bool {
    BY_MNEMONIC.contains_key(word)
}

pub fn mnemonics() -> impl Iterator<Item = &'static str> {
    OPCODES.iter().map(|opcode| opcode.mnemonic).chain(["GTO"]).chain(FAR_JUMPS)
}

/// The relative jump for the two letters of a condition.
pub fn jump_on(condition: &str) -> Option<u8> {
    let is_it =
        |opcode: &&Opcode| opcode.mode == Mode::Relative && opcode.mnemonic[1..] == *condition;
    OPCODES.iter().rev().find(is_it).map(|opcode| opcode.code)
}

/// The relative jump that `GZR` and its like stand for when the target is near.
pub fn far_jump(word: &str) -> Option<u8> {
    jump_on(word.strip_prefix('G')?).filter(|&code| code != JMP)
}

/// The conditions come in pairs that differ in bit 0, bar "always" and "no overflow".
pub fn opposite_jump(code: u8) -> Option<u8> {
    let Operation::Jump(condition) = Opcode::of(code)?.operation else { return None };
    (!matches!(condition, Condition::Always | Condition::NoOverflow)).then_some(code ^ 1)
}

/// How the operands of a mode are written.
fn form(mode: Mode) -> &'static str {
    match mode {
        Mode::Implied => "",
        Mode::Pointer | Mode::Data => "R20",
        Mode::Register | Mode::RegisterDirect | Mode::RegisterIndirect => "R20,R22",
        Mode::Literal => "R20,=value",
        Mode::LiteralDirect | Mode::LiteralIndirect => "R20,=address",
        Mode::IndexedDirect | Mode::IndexedIndirect => "R20,X22,address",
        Mode::IncreasingDirect | Mode::IncreasingIndirect => "R20,+R12",
        Mode::DecreasingDirect | Mode::DecreasingIndirect => "R20,-R12",
        Mode::CallDirect => "=address",
        Mode::CallIndexed => "X22,address",
        Mode::Relative => "label",
    }
}

impl Capricorn {
    pub(super) fn instruction(&mut self, statement: &Statement, program: &mut Program) -> Checked {
        self.settle_short_literal(program);
        let Some(opcodes) = BY_MNEMONIC.get(statement.word) else {
            return self.go_to(statement, program);
        };
        let operands = fields::operands(statement.operands);
        if opcodes[0].mode == Mode::Pointer && operands.is_empty() {
            return self.assume_pointer(statement);
        }
        let fits = |opcode: &&&Opcode| self.has_form(&operands, opcode.mode);
        let opcode = opcodes.iter().find(fits).ok_or_else(|| {
            let forms: Vec<_> = opcodes.iter().map(|opcode| form(opcode.mode)).collect();
            statement.misuse(&forms.join(" or "))
        })?;
        if opcode.operation == Operation::Return && self.dialect == Variant::Ncas {
            self.structures.mark_return(program);
        }
        let outcome = self.encode(opcode, &operands, program);
        if matches!(opcode.operation, Operation::Call | Operation::RestoreStatus) {
            self.pointers = Pointers::default();
        }
        self.structures.note(opcode.code);
        outcome
    }

    fn has_form(&self, operands: &[&str], mode: Mode) -> bool {
        let is_address = |text: &str| {
            text.starts_with('=')
                || (self.dialect == Variant::Handbook && text.starts_with(['$', '#', '\'']))
        };
        match (mode, operands) {
            (Mode::Implied, []) | (Mode::Pointer | Mode::Data | Mode::Relative, [_]) => true,
            (Mode::Register | Mode::RegisterDirect | Mode::RegisterIndirect, [_, second]) => {
                !is_address(second) && !second.starts_with(['+', '-'])
            }
            (Mode::Literal, [_, second, ..]) => second.starts_with('='),
            (Mode::LiteralDirect | Mode::LiteralIndirect, [_, last])
            | (Mode::CallDirect, [last]) => is_address(last),
            (Mode::IndexedDirect | Mode::IndexedIndirect, [_, index, _])
            | (Mode::CallIndexed, [index, _]) => !is_address(index),
            (Mode::IncreasingDirect | Mode::IncreasingIndirect, [_, stack]) => {
                stack.starts_with('+')
            }
            (Mode::DecreasingDirect | Mode::DecreasingIndirect, [_, stack]) => {
                stack.starts_with('-')
            }
            _ => false,
        }
    }

    fn encode(&mut self, opcode: &Opcode, operands: &[&str], program: &mut Program) -> Checked {
        let mode = opcode.mode;
        if mode == Mode::Pointer {
            let wanted = self.register(operands[0])?;
            let Pointers { drp, arp } = &mut self.pointers;
            registers::load(
                opcode.code,
                wanted,
                if opcode.code == DRP { drp } else { arp },
                program,
            );
            return Ok(());
        }
        let data = if mode.uses_drp() { self.register(operands[0])? } else { Pointer::Unknown };
        let address = match operands.get(usize::from(mode.uses_drp())) {
            Some(index) if mode.uses_arp() && mode.has_address() => self.index_register(index)?,
            Some(other) if mode.uses_arp() => {
                self.register(other.strip_prefix(['+', '-']).unwrap_or(other).trim_start())?
            }
            _ => Pointer::Unknown,
        };
        self.point(data, address, program);
        program.byte(opcode.code);
        match (mode, operands) {
            (Mode::Literal, [_, items @ ..]) => self.literal(opcode, items, program)?,
            (Mode::Relative, [offset])
                if self.dialect == Variant::Handbook && offset.starts_with('=') =>
            {
                program.value(program.expression(&offset[1..])?, 1);
            }
            (Mode::Relative, [target]) => program.relative(self.address(target, program)?),
            (_, [.., last]) if mode.has_address() => {
                let text =
                    if mode.uses_arp() { last } else { last.strip_prefix('=').unwrap_or(last) };
                program.value(self.address(text, program)?, 2);
            }
            _ => {}
        }
        Ok(())
    }

    fn address(&self, text: &str, program: &Program) -> Checked<Expression> {
        match self.dialect {
            Variant::Handbook => program.expression(text.trim_matches('\'')),
            _ if text.starts_with('=') && !program.scope().knows(text) => {
                program.expression(&text[1..])
            }
            _ => program.expression(text),
        }
    }

    /// `GTO` and its conditional forms.
    fn go_to(&mut self, statement: &Statement, program: &mut Program) -> Checked {
        let target = self.address(statement.expect(1..=1, "label")?[0], program)?;
        // Manual 6.4 leaves it out, but HP's assembler adds the distance in a relocatable program.
        let is_relative = matches!(program.format, Format::Binary { absolute: false, .. })
            && target.as_name().is_some_and(|name| program.is_label(name));
        let near = far_jump(statement.word);
        let mut far = match near.map(|near| (near, opposite_jump(near))) {
            None => Vec::new(),
            Some((_, Some(opposite))) => vec![opposite, GTO_LENGTH],
            Some((near, None)) => vec![near, 2, JMP, GTO_LENGTH],
        };
        far.extend([DRP | PC_REGISTER, if is_relative { ADM_LITERAL } else { LDM_LITERAL }]);
        let name = target.as_name().filter(|_| near.is_none());
        program.any_jump(target, near, far, is_relative);
        program.count_gto(name);
        self.structures.note(near.unwrap_or(JMP));
        Ok(())
    }
}
