//! Literal operands, and the check of their length against the data register.

use super::{Capricorn, Variant, ncas};
use crate::asm::diagnostic::{Checked, Problem, Severity};
use crate::asm::program::Program;
use crate::asm::translate::string_or_sized;
use crate::cpu::capricorn::opcodes::{Opcode, Width};

/// A literal that is too short, unless data lines complete it, as they often do in HP's sources.
pub struct ShortLiteral {
    line: usize,
    /// The program's known length once it is complete.
    complete_at: usize,
    problem: Problem,
}

impl Capricorn {
    /// `items` are the operands from the one with the `=` on.
    pub(super) fn literal(
        &mut self,
        opcode: &Opcode,
        items: &[&str],
        program: &mut Program,
    ) -> Checked {
        let is_multi = opcode.width == Width::Multi;
        let register = self.pointers.drp.register();
        let wanted = if is_multi { register.map(|drp| opcode.data_length(drp)) } else { Some(1) };
        let start = program.known_length();
        for (index, item) in items.iter().enumerate() {
            let item = if index == 0 { item[1..].trim_start() } else { item };
            let room = wanted.map(|wanted| wanted.saturating_sub(program.known_length() - start));
            if let Some(value) = item.strip_prefix('[').and_then(|inner| inner.strip_suffix(']')) {
                let hint = "name the data register, and leave room for this value";
                let no_room = || Problem::new(item, "the size of this value is not known", hint);
                let size = room.filter(|&room| room > 0).ok_or_else(no_room)?;
                program.value(program.expression(value)?, size);
            } else if (!item.is_empty() || items.len() > 1) && !string_or_sized(program, item)? {
                let value = program.expression(item)?;
                let size = match self.dialect {
                    _ if wanted == Some(1) => 1,
                    Variant::Ncas => ncas::natural_size(item, &value, program),
                    _ => 1 + usize::from(value.has_name),
                };
                program.value(value, size);
            }
        }
        let length = program.known_length() - start;
        if let Some(wanted) = wanted.filter(|&wanted| wanted != length) {
            let problem = mismatch(opcode, register, items[0], length, wanted);
            if length > wanted {
                program.warn(problem);
            } else {
                let complete_at = start + wanted;
                self.short_literal =
                    Some(ShortLiteral { line: program.line(), complete_at, problem });
            }
        }
        Ok(())
    }

    /// Called before each instruction, where it is too late to complete the literal.
    pub(super) fn settle_short_literal(&mut self, program: &mut Program) {
        if let Some(short) = self.short_literal.take()
            && program.known_length() < short.complete_at
        {
            program.complain(Severity::Warning, short.line, short.problem);
        }
    }
}

fn mismatch(
    opcode: &Opcode,
    register: Option<u8>,
    part: &str,
    length: usize,
    wanted: usize,
) -> Problem {
    let register = register.map_or(String::new(), |register| format!(" R{register:o}"));
    let unit = if length == 1 { "byte" } else { "bytes" };
    let message = format!(
        "the literal has {length} {unit}, but {}{register} takes {wanted}",
        opcode.mnemonic
    );
    let hint = if length < wanted {
        "the CPU will take the rest from the next instruction; add bytes, or write =[value]"
    } else {
        "the CPU will execute the rest as instructions"
    };
    Problem::new(part, message, hint)
}
