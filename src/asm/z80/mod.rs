//! The Z80's assembly language, as Zilog and Radio Shack's EDTASM write it.

mod decode;
mod encode;
#[cfg(test)]
mod tests;

pub use decode::{NOTATION, decode};

use super::diagnostic::Checked;
use super::expression::number::with_suffix;
use super::fields::{Fields, Statement};
use super::free_form;
use super::language::{Directive, Language, Syntax};
use super::program::Program;
use super::symbols::SystemNames;
use crate::cpu::z80::patterns::PATTERNS;

pub struct Zilog(pub &'static SystemNames);

impl Language for Zilog {
    fn syntax(&self) -> Syntax {
        Syntax {
            number: |text| with_suffix(text, 10),
            here: &['$'],
            byte_functions: &["LOW", "HIGH"],
            comment: ';',
            far_jump_hint: "use JP",
            ignores_case: true,
            system: self.0,
            predefined: &[],
        }
    }

    fn fields<'a>(&self, line: &'a str, is_macro: &dyn Fn(&str) -> bool) -> Fields<'a> {
        free_form::fields(line, &|word| {
            let is_mnemonic = PATTERNS.iter().any(|pattern| pattern.mnemonic() == word);
            is_mnemonic || self.directive(word).is_some() || is_macro(word)
        })
    }

    fn directive(&self, word: &str) -> Option<Directive> {
        Some(match word {
            "ORG" => Directive::Origin,
            "END" => Directive::End,
            "=" => Directive::Equate,
            "DEFB" | "DB" | "DEFM" | "DM" => Directive::Bytes,
            "DEFW" | "DW" => Directive::Words,
            "DEFS" | "DS" => Directive::Space,
            "*LIST" | "TITLE" => Directive::Ignored,
            _ => return free_form::common_directive(word),
        })
    }

    fn mnemonics(&self) -> Vec<&'static str> {
        PATTERNS.iter().map(|pattern| pattern.mnemonic()).collect()
    }

    fn translate(&mut self, statement: &Statement, program: &mut Program) -> Checked {
        encode::instruction(statement, program)
    }
}
