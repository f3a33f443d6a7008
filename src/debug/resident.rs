//! The binary programs and LEX files that a machine holds, read from its memory.

use crate::address::Address;
use crate::asm::Dialect;
use crate::machine::{Machine, Program};
use crate::media::extension::{CONTROL_BLOCK, Extension};

pub struct Resident {
    pub name: String,
    pub base: Address,
    /// As they lie in memory.
    pub bytes: Vec<u8>,
    pub extension: Option<Extension>,
}

/// A keyword with the addresses of its routines.
pub struct Keyword<'a> {
    pub name: &'a str,
    pub kind: &'static str,
    pub parse: Option<Address>,
    pub run: Option<Address>,
}

impl Resident {
    pub fn all(machine: &dyn Machine) -> Vec<Self> {
        let resident = |program: Program| {
            let base = Address::new(program.base);
            let bytes = (0..program.length)
                .map(|offset| machine.byte_at(base.plus(offset.into())))
                .collect::<Option<_>>()?;
            match machine.kind().platform().dialect {
                Dialect::Lex => Self::lex_file(program.name, base, bytes),
                _ => Self::binary_program(base, bytes),
            }
        };
        machine.programs().into_iter().filter_map(resident).collect()
    }

    /// The run routine of a keyword of any program in memory.
    pub fn routine_of(keyword: &str, machine: &dyn Machine) -> Option<Address> {
        let routine = |program: &Self| {
            program.keywords().find(|own| own.name.eq_ignore_ascii_case(keyword))?.run
        };
        Self::all(machine).iter().find_map(routine)
    }

    pub fn keywords(&self) -> impl Iterator<Item = Keyword<'_>> {
        let address = |offset: Option<usize>| offset.map(|offset| self.base.plus(offset as i32));
        let tokens = self.extension.iter().flat_map(|extension| &extension.tokens);
        tokens.filter_map(move |token| {
            let name = token.keyword.as_deref()?;
            Some(Keyword {
                name,
                kind: token.kind(),
                parse: address(token.parse),
                run: address(token.run),
            })
        })
    }

    fn binary_program(base: Address, bytes: Vec<u8>) -> Option<Self> {
        let block = bytes.get(..CONTROL_BLOCK)?;
        let name = String::from_utf8_lossy(&block[8..18]).trim_end().to_owned();
        Some(Self { name, base, extension: Extension::of_binary_program(&bytes), bytes })
    }

    fn lex_file(name: String, base: Address, bytes: Vec<u8>) -> Option<Self> {
        Some(Self { name, base, extension: Extension::of_lex_file(&bytes), bytes })
    }
}
