//! The SC/MP's assembly language, as National Semiconductor writes it.

mod decode;
mod encode;
#[cfg(test)]
mod tests;

pub use decode::{Instruction, NOTATION, decode};

use super::diagnostic::Checked;
use super::expression::number::{in_radix, with_suffix, word};
use super::fields::{Fields, Statement};
use super::free_form;
use super::language::{Directive, Language, Syntax};
use super::program::Program;
use super::symbols::SystemNames;
use crate::cpu::scmp::opcodes::{Opcode, TABLE};

/// What [`encode`] takes besides the CPU's instructions.
const PSEUDO_INSTRUCTIONS: [&str; 3] = ["JS", ".DBYTE", ".ADDR"];

pub struct National(pub &'static SystemNames);

/// `X'1F`, `01F`, `0x1F` and `1FH` are hex; other numbers are decimal.
fn read_number(text: &str) -> Option<Checked<(i64, usize)>> {
    if let Some(rest) = text.strip_prefix("X'").or(text.strip_prefix("x'")) {
        let digits = word(rest);
        let length = 2 + digits.len() + usize::from(rest[digits.len()..].starts_with('\''));
        return Some(in_radix(digits, 16).map(|value| (value, length)));
    }
    let digits = word(text);
    if digits.starts_with('0') && digits.bytes().all(|digit| digit.is_ascii_hexdigit()) {
        return Some(in_radix(digits, 16).map(|value| (value, digits.len())));
    }
    with_suffix(text, 10)
}

impl Language for National {
    fn syntax(&self) -> Syntax {
        Syntax {
            number: read_number,
            here: &['.', '$'],
            byte_functions: &["L", "H", "LOW", "HIGH"],
            comment: ';',
            far_jump_hint: "go through a pointer with JS",
            ignores_case: true,
            system: self.0,
            predefined: &[],
        }
    }

    fn fields<'a>(&self, line: &'a str, is_macro: &dyn Fn(&str) -> bool) -> Fields<'a> {
        let is_keyword = |word: &str| {
            let is_mnemonic = Opcode::named(word).is_some() || PSEUDO_INSTRUCTIONS.contains(&word);
            is_mnemonic || self.directive(word).is_some() || is_macro(word)
        };
        free_form::fields(line, &is_keyword)
    }

    fn directive(&self, word: &str) -> Option<Directive> {
        Some(match word.replace([' ', '\t'], "").as_str() {
            ".=" | "ORG" => Directive::Origin,
            ".=.+" | "DS" => Directive::Space,
            ".END" | "END" => Directive::End,
            "=" => Directive::Equate,
            ".BYTE" | ".ASCII" | "DB" => Directive::Bytes,
            "DW" => Directive::Words,
            ".TITLE" | ".PAGE" | ".LIST" | ".SPACE" => Directive::Ignored,
            other => return free_form::common_directive(other.trim_start_matches('.')),
        })
    }

    fn mnemonics(&self) -> Vec<&'static str> {
        TABLE.iter().map(|opcode| opcode.mnemonic).chain(PSEUDO_INSTRUCTIONS).collect()
    }

    fn translate(&mut self, statement: &Statement, program: &mut Program) -> Checked {
        encode::instruction(statement, program)
    }
}
