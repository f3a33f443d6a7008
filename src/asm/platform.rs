//! What the assembler and the disassembler know about the machine that code is for.

use std::sync::LazyLock;

use super::symbols::SystemNames;
use crate::address::Radix;

/// The language of a source, and with it the forms of the files that it makes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// HP's, for binary programs and banked ROMs.
    Series80,
    /// HP's, for LEX files.
    Lex,
    National,
    Zilog,
}

pub struct Platform {
    /// The word used by `--machine` and in file names.
    pub id: &'static str,
    pub name: &'static str,
    /// The radix of the machine's own manuals.
    pub radix: Radix,
    pub dialect: Dialect,
    pub symbols: LazyLock<SystemNames>,
    /// The machine that a source in the HP-75 handbook's notation is for, if not this one.
    pub for_handbook: Option<&'static Platform>,
}

impl std::fmt::Debug for Platform {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(self.name)
    }
}

/// For an assembly that is empty.
impl Default for &'static Platform {
    fn default() -> Self {
        static NONE: Platform = Platform {
            id: "",
            name: "no machine",
            radix: Radix::Octal,
            dialect: Dialect::Series80,
            symbols: LazyLock::new(SystemNames::default),
            for_handbook: None,
        };
        &NONE
    }
}
