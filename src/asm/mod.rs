//! The assembler and the disassembler.
//!
//! Assembling has three stages: `reader` makes one list of lines from the files and macros,
//! `translate` and a [`language::Language`] turn those into items, and `layout` gives the items
//! their addresses and bytes.

mod assembly;
mod capricorn;
pub mod decode;
mod diagnostic;
pub mod dis;
pub mod examples;
mod expression;
mod fields;
pub mod free_form;
mod gto_fault;
pub mod highlight;
mod language;
mod layout;
mod listing;
mod names;
mod object_file;
mod platform;
mod program;
mod reader;
pub mod scmp;
mod sources;
pub mod symbols;
#[cfg(test)]
mod tests;
mod translate;
pub mod z80;

use std::path::Path;

pub use assembly::{Assembly, Image, LineSpan, Symbol};
pub use diagnostic::{Diagnostic, Severity};
pub use names::SymbolKind;
pub use platform::{Dialect, Platform};
pub use sources::{HostFiles, Place, SourceFile, Sources, is_source};

use self::capricorn::Capricorn;
use self::language::Language;
use self::layout::AddressLayout;
use self::program::Program;
use self::sources::Report;

/// Assembles the file `root`, and those that it includes.
pub fn assemble(root: &Path, sources: &dyn Sources, platform: &'static Platform) -> Assembly {
    let root = match sources.read(root) {
        Ok(text) => SourceFile::new(root.to_owned(), &text),
        Err(error) => {
            let diagnostics = vec![Diagnostic::unreadable(root, &error)];
            return Assembly { platform, diagnostics, ..Assembly::default() };
        }
    };
    let (mut language, platform) = language(&root.text, platform);
    let mut assembly = Assembly { platform, ..Assembly::default() };
    let mut report = Report::default();
    let source = reader::read(root, sources, &*language, &mut report);
    if source.is_whole {
        let mut program = Program::new(&source.lines, source.names, language.syntax(), &mut report);
        translate::translate(&mut program, &mut *language);
        let layout = AddressLayout::settle(&program);
        layout::write(&mut program, &layout, &mut assembly);
        assembly.format = program.format;
    }
    (assembly.files, assembly.diagnostics) = report.finish();
    assembly
}

/// The language of a source, and its machine: some dialects exist for only one.
fn language(source: &str, platform: &'static Platform) -> (Box<dyn Language>, &'static Platform) {
    match platform.dialect {
        Dialect::National => (Box::new(scmp::National(&platform.symbols)), platform),
        Dialect::Zilog => (Box::new(z80::Zilog(&platform.symbols)), platform),
        Dialect::Series80 | Dialect::Lex => {
            let language = Capricorn::for_source(source, platform);
            let platform = language.platform;
            (Box::new(language), platform)
        }
    }
}
