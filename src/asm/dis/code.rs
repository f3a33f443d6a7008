//! Writes instructions so that the assembler puts back exactly the ARPs and DRPs that were there.

use super::Writer;
use super::flow::Role;
use crate::asm::decode::{
    Flow, Instruction, LONGEST_STATEMENT, Pointer, Pointers, decode, decode_statement,
};
use crate::cpu::capricorn::opcodes::{LDM_LITERAL, Mode, Operation};

impl<'a> Writer<'a> {
    /// Writes the statement at `offset`, and gives its length.
    pub(super) fn statement(&mut self, offset: usize, pointers: Pointers) -> usize {
        let (bytes, address) = (self.code_at(offset), self.input.address(offset));
        let (Some(single), Some(whole)) =
            (decode(bytes, address, pointers), decode_statement(bytes, address, pointers))
        else {
            return 1;
        };
        let prefix = &bytes[..whole.length - 1 - whole.operand.len()];
        let after_prefix = prefix.iter().try_fold(self.known, |known, &code| {
            let after = decode(&[code], 0, known)?.pointers_after();
            // The assembler would leave out a load that changes nothing.
            (after != known).then_some(after)
        });
        let (instruction, known) =
            after_prefix.map_or((single, self.known), |known| (whole, known));
        let opcode_offset = offset + instruction.length - 1 - instruction.operand.len();
        let flow = instruction.flow();
        let written = Instruction { pointers: known, ..instruction };
        let (mnemonic, operands) = self.spell(&written, flow, opcode_offset);
        self.line_at(Some(offset), mnemonic, &operands);
        self.known = written.pointers_after();
        written.length
    }

    /// The whole instructions from `offset` to the next label, as far as one statement can reach.
    fn code_at(&self, offset: usize) -> &'a [u8] {
        let is_code = |at: &usize| match self.map.roles.get(*at) {
            Some(Role::Opcode(_)) => *at == offset || !self.map.labels.contains_key(at),
            role => role == Some(&Role::Operand),
        };
        let length = (offset..offset + LONGEST_STATEMENT + 1).take_while(is_code).count();
        &self.input.bytes[offset..offset + length]
    }

    fn spell(
        &self,
        instruction: &Instruction,
        flow: Flow,
        offset: usize,
    ) -> (&'static str, String) {
        let target = self.map.references.get(&offset);
        let label = target.and_then(|target| self.map.labels.get(target)).cloned();
        let byte = |value: u8| self.number(value);
        let is_literal = instruction.mode() == Some(Mode::Literal);
        if is_literal && flow != Flow::Next && !self.makes_gto(instruction, label.is_some()) {
            let plain = Instruction {
                pointers: Pointers { drp: Pointer::Unknown, ..instruction.pointers },
                ..instruction.clone()
            };
            let operands = plain.operands(&byte, &|_| String::new(), &|_| None);
            return (
                plain.mnemonic(),
                operands.replacen('#', &instruction.pointers.drp.to_string(), 1),
            );
        }
        let address = |value: u16| match &label {
            Some(label) => label.clone(),
            None if instruction.mode() == Some(Mode::Relative) => {
                let distance = value.wrapping_sub(instruction.address) as i16;
                format!(
                    "$ {} {}",
                    if distance < 0 { '-' } else { '+' },
                    self.number(distance.unsigned_abs())
                )
            }
            None => self.system_address(value, None),
        };
        let literal = |value: u16| {
            let is_variable = value >= 0x8000 && instruction.is(Operation::Load);
            label.clone().or_else(|| {
                self.input.system_name(value, None).filter(|_| is_variable).map(Into::into)
            })
        };
        (instruction.mnemonic(), instruction.operands(&byte, &address, &literal))
    }

    /// Whether the assembler makes these bytes of a `GTO`, which depends on the kind of program.
    fn makes_gto(&self, instruction: &Instruction, has_label: bool) -> bool {
        let would_add =
            || has_label && self.input.origin == 0 && self.input.control_block().is_some();
        let wraps = instruction.code == LDM_LITERAL && instruction.word() == Some(0xFFFF);
        instruction.is_gto() && !wraps && (instruction.code != LDM_LITERAL) == would_add()
    }

    /// A small address is more likely an offset than the system routine that lies there.
    fn system_address(&self, address: u16, rom: Option<u8>) -> String {
        let name = self.input.system_name(address, rom).filter(|_| address > 0xFF);
        name.map_or_else(|| self.number(address), Into::into)
    }

    /// The operand of a `DEF`. See [`Role::Address`].
    pub(super) fn pointer(&self, word: u16, bias: Option<u16>, rom: Option<u8>) -> String {
        let Some(bias) = bias else { return self.system_address(word, rom) };
        let label = self.map.labels.get(&word.wrapping_sub(bias).into()).filter(|_| word >= bias);
        match (label, bias.checked_sub(self.input.origin)) {
            (Some(label), Some(0)) => label.clone(),
            (Some(label), Some(shift)) => format!("{label} + {}", self.number(shift)),
            _ => self.number(word),
        }
    }
}
