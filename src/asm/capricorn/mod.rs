//! The Capricorn's assembly language: HP's (manual 6.3 and 6.4), and two dialects of the HP-75.

mod fields;
mod handbook;
mod instruction;
mod literal;
mod ncas;
mod pseudo;
mod registers;

use std::collections::HashMap;

use self::literal::ShortLiteral;
use self::ncas::Structures;
use super::Platform;
use super::decode::{Pointer, Pointers};
use super::diagnostic::Checked;
use super::expression::number;
use super::fields::{Fields, Statement};
use super::language::{Directive, Language, Syntax};
use super::names::NameId;
use super::program::Program;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Variant {
    /// With capasm's additions and ours.
    Hp,
    /// The second assembler of the capasm suite.
    Ncas,
    /// Chapter 3 of the HP-75 handbook.
    Handbook,
}

pub struct Capricorn {
    pub platform: &'static Platform,
    dialect: Variant,
    /// What ARP and DRP are known to hold here.
    pointers: Pointers,
    register_names: HashMap<String, Pointer>,
    short_literal: Option<ShortLiteral>,
    /// The label that a binary program's length is measured to, until it is placed.
    program_end: Option<NameId>,
    structures: Structures,
}

impl Capricorn {
    /// The language in the dialect that `source` is written in.
    pub fn for_source(source: &str, platform: &'static Platform) -> Self {
        let dialect = if handbook::is_dialect_of(source) {
            Variant::Handbook
        } else if ncas::is_dialect_of(source) {
            Variant::Ncas
        } else {
            Variant::Hp
        };
        Self {
            platform: platform
                .for_handbook
                .filter(|_| dialect == Variant::Handbook)
                .unwrap_or(platform),
            dialect,
            pointers: Pointers::default(),
            register_names: HashMap::new(),
            short_literal: None,
            program_end: None,
            structures: Structures::default(),
        }
    }
}

impl Language for Capricorn {
    fn syntax(&self) -> Syntax {
        let is_ncas = self.dialect == Variant::Ncas;
        Syntax {
            number: match self.dialect {
                Variant::Handbook => handbook::number,
                _ => |text| number::with_suffix(text, 8),
            },
            here: &['$'],
            byte_functions: &["LOW", "HIGH"],
            comment: if is_ncas { ';' } else { '!' },
            far_jump_hint: "GTO reaches anywhere, and so do GZR, GNZ and the like",
            ignores_case: false,
            system: &self.platform.symbols,
            predefined: if is_ncas { &ncas::DATE } else { &[] },
        }
    }

    fn fields<'a>(&self, line: &'a str, is_macro: &dyn Fn(&str) -> bool) -> Fields<'a> {
        if self.dialect == Variant::Handbook {
            return handbook::fields(line);
        }
        fields::split(line, &|word| {
            self.directive(word).is_some()
                || pseudo::ADDED.contains(&word)
                || instruction::far_jump(word).is_some()
                || (self.dialect == Variant::Ncas && ncas::has_word(word))
                || is_macro(word)
        })
    }

    fn directive(&self, word: &str) -> Option<Directive> {
        match self.dialect {
            Variant::Hp => pseudo::directive(word),
            Variant::Ncas => ncas::directive(word).or_else(|| pseudo::directive(word)),
            Variant::Handbook => handbook::directive(word),
        }
    }

    fn mnemonics(&self) -> Vec<&'static str> {
        let own: Vec<_> = match self.dialect {
            Variant::Hp => [&pseudo::HP[..], &pseudo::ADDED].concat(),
            Variant::Ncas => {
                pseudo::HP.into_iter().chain(pseudo::ADDED).chain(ncas::words()).collect()
            }
            Variant::Handbook => handbook::WORDS.into(),
        };
        instruction::mnemonics().chain(own).collect()
    }

    fn translate(&mut self, statement: &Statement, program: &mut Program) -> Checked {
        match self.dialect {
            Variant::Handbook if handbook::WORDS.contains(&statement.word) => {
                handbook::translate(statement, program)
            }
            Variant::Ncas if ncas::has_word(statement.word) => self.ncas(statement, program),
            _ if pseudo::HP.contains(&statement.word)
                || pseudo::ADDED.contains(&statement.word) =>
            {
                self.pseudo(statement, program)
            }
            _ => self.instruction(statement, program),
        }
    }

    fn entry_point(&mut self) {
        self.pointers = Pointers::default();
    }

    fn finish(&mut self, program: &mut Program) {
        self.settle_short_literal(program);
        self.end_program(program);
        self.structures.finish(program);
    }
}
