//! Register operands, and the ARP and DRP instructions that they need.

use super::{Capricorn, Variant};
use crate::asm::decode::Pointer;
use crate::asm::diagnostic::{Checked, Problem};
use crate::asm::expression::number;
use crate::asm::program::Program;
use crate::cpu::capricorn::opcodes::{ARP, DRP, FROM_R0};

impl Capricorn {
    /// Reads `R20`, `R*`, `R#` or a name from `REG`. HP lets the `R` be left out.
    pub(super) fn register(&self, text: &str) -> Checked<Pointer> {
        if let Some(&named) = self.register_names.get(text) {
            return Ok(named);
        }
        let digits = text.strip_prefix(['R', 'r']).unwrap_or(text);
        let value = number::with_suffix(digits, 8).and_then(Result::ok);
        match (digits, value.filter(|&(_, length)| length == digits.len())) {
            ("#", _) => Ok(Pointer::Unknown),
            ("*", _) => Ok(Pointer::FromR0),
            (_, Some((1, _))) if self.dialect != Variant::Handbook => {
                let hint = "its code means R*; reach it by a multi-byte operation on R0";
                Err(Problem::new(text, "R1 cannot be an operand", hint))
            }
            (_, Some((register @ 0..=0o77, _))) => Ok(Pointer::loaded_by(register as u8)),
            _ => {
                let hint = "the registers are R0 to R77 in octal, R* and R#";
                Err(Problem::new(text, format!("'{text}' is no register"), hint))
            }
        }
    }

    /// Reads `X20`, `X(name)`, or the handbook's `XR20`.
    pub(super) fn index_register(&self, text: &str) -> Checked<Pointer> {
        let wrong =
            || Problem::new(text, format!("'{text}' is no index register"), "write X20 for R20");
        let register = text.strip_prefix(['X', 'x']).ok_or_else(wrong)?;
        let named = register.strip_prefix('(').and_then(|inner| inner.strip_suffix(')'));
        self.register(named.unwrap_or(register))
    }

    /// Emits DRP and ARP unless they are known to be right already (manual 6.4).
    pub(super) fn point(&mut self, data: Pointer, address: Pointer, program: &mut Program) {
        let pointers = &mut self.pointers;
        for (opcode, wanted, known) in
            [(DRP, data, &mut pointers.drp), (ARP, address, &mut pointers.arp)]
        {
            // HP leaves out a second `R*` although R0 may have changed. `ROM` images play safe.
            if wanted != *known || (wanted == Pointer::FromR0 && program.is_in_rom()) {
                load(opcode, wanted, known, program);
            }
        }
    }
}

/// Emits an ARP or DRP; nothing for `R#`.
pub fn load(opcode: u8, wanted: Pointer, known: &mut Pointer, program: &mut Program) {
    match wanted {
        Pointer::Unknown => return,
        Pointer::FromR0 => program.byte(opcode | FROM_R0),
        Pointer::At(register) => program.byte(opcode | register),
    }
    *known = wanted;
}
