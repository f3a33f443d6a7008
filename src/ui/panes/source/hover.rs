//! Says what the word under the pointer stands for: a problem, a register, or a name and its value.

use super::document::Document;
use crate::address::{Address, Space};
use crate::asm::symbols::SystemKind;
use crate::asm::{Assembly, Symbol, SymbolKind};
use crate::cpu::capricorn::opcodes::multi_byte_length;
use crate::debug::sources::Build;
use crate::machine::CpuRef;
use crate::ui::panes::PaneContext;

const BYTES_SHOWN: i32 = 8;

/// A line of a document, with what is known about its names.
pub struct SourceLine<'a> {
    pub document: &'a Document,
    pub line: u32,
    pub text: &'a str,
    pub check: Option<&'a Assembly>,
    pub build: Option<&'a Build>,
}

impl SourceLine<'_> {
    /// `column` counts characters from 0.
    pub fn explain(&self, column: usize, cx: &PaneContext<'_>) -> Option<String> {
        self.problem(column).or_else(|| {
            let at = self.text.char_indices().nth(column)?.0;
            // HP's names may hold operators, so the longer reading is tried first.
            let readings =
                [" \t,=[]:", " \t,=[]:()+-*/<>&|"].map(|ends| word_around(self.text, at, ends));
            readings
                .into_iter()
                .flatten()
                .find_map(|word| self.name(word, cx).or_else(|| register(word, cx)))
        })
    }

    fn problem(&self, column: usize) -> Option<String> {
        let problem = self.check?.diagnostics().iter().find(|problem| {
            let columns = problem.column..problem.column + problem.length;
            (&problem.file, problem.line) == (&self.document.path, self.line)
                && columns.contains(&(column + 1))
        })?;
        Some(format!("{}\n{}", problem.message, problem.hint))
    }

    fn name(&self, word: &str, cx: &PaneContext<'_>) -> Option<String> {
        let loaded =
            self.build.and_then(|build| Some((self.symbol(&build.assembly, word)?, Some(build))));
        let Some((symbol, build)) =
            loaded.or_else(|| Some((self.symbol(self.check?, word)?, None)))
        else {
            let entry = cx.machine().kind().system_names().named(word)?;
            return Some(match entry.kind {
                SystemKind::Constant => constant(word, entry.address.offset.into(), cx),
                SystemKind::Routine => {
                    format!("{word}: system routine at {}", cx.radix.address(entry.address))
                }
                SystemKind::Variable | SystemKind::Port => contents(word, entry.address, cx),
            });
        };
        Some(
            match (
                symbol.kind,
                build.map_or(symbol.address(), |build| build.address_of_symbol(symbol)),
            ) {
                (SymbolKind::Register, _) => {
                    format!("{word}: {}", register(&format!("R{:o}", symbol.value), cx)?)
                }
                (SymbolKind::Label, Some(address)) if build.is_none() => {
                    format!("{word}: {}, not loaded", cx.radix.address(address))
                }
                (_, Some(address)) => contents(word, address, cx),
                (_, None) => constant(word, symbol.value, cx),
            },
        )
    }

    /// A local label is the one of that name under the last ordinary label above this line.
    fn symbol<'a>(&self, assembly: &'a Assembly, word: &str) -> Option<&'a Symbol> {
        assembly.symbol(word).or_else(|| {
            let is_above = |symbol: &&Symbol| {
                assembly.files[symbol.place.file].path == self.document.path
                    && symbol.place.line <= self.line
            };
            let labels = assembly
                .symbols
                .iter()
                .filter(|symbol| symbol.kind == SymbolKind::Label)
                .filter(is_above);
            labels
                .rev()
                .find_map(|scope| assembly.symbol(&format!("{}{word}", scope.name)))
                .filter(|_| word.starts_with('.'))
        })
    }
}

fn word_around<'a>(text: &'a str, at: usize, ends: &str) -> Option<&'a str> {
    let is_end = |character| ends.contains(character);
    let start = text[..at].rfind(is_end).map_or(0, |before| before + 1);
    let end = at + text[at..].find(is_end).unwrap_or(text.len() - at);
    (end > at).then(|| &text[start..end])
}

fn constant(name: &str, value: i64, cx: &PaneContext<'_>) -> String {
    let sign = if value < 0 { "-" } else { "" };
    format!("{name} = {sign}{} ({value} decimal)", cx.radix.short(value.unsigned_abs()))
}

fn contents(name: &str, address: Address, cx: &PaneContext<'_>) -> String {
    let bytes = (0..BYTES_SHOWN).map_while(|offset| cx.machine().byte_at(address.plus(offset)));
    let bytes: Vec<_> = bytes.map(|byte| cx.radix.byte(byte)).collect();
    format!("{name} at {}\n{}", cx.radix.address(address), bytes.join(" "))
}

/// A Capricorn register up to its boundary, or a register of another processor by its name.
fn register(word: &str, cx: &PaneContext<'_>) -> Option<String> {
    let machine = cx.machine();
    if !matches!(machine.cpu(), CpuRef::Capricorn(_)) {
        let field =
            machine.fields().into_iter().find(|field| field.name.eq_ignore_ascii_case(word))?;
        return Some(constant(field.name, field.value.into(), cx));
    }
    let first = u8::from_str_radix(word.strip_prefix(['R', 'r', 'X', 'x'])?, 8)
        .ok()
        .filter(|&first| first <= 0o77)?;
    let registers = u32::from(first)..u32::from(first) + multi_byte_length(first) as u32;
    let bytes: Vec<u8> =
        registers.clone().filter_map(|register| machine.peek(Space::Registers, register)).collect();
    let list: Vec<_> = bytes.iter().map(|&byte| cx.radix.byte(byte)).collect();
    let value = bytes.iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte));
    let last = if bytes.len() > 1 { format!("-{:o}", registers.end - 1) } else { String::new() };
    let number = if bytes.len() <= 3 {
        format!("\n= {} ({value} decimal)", cx.radix.short(value))
    } else {
        String::new()
    };
    Some(format!("R{first:o}{last}: {}{number}", list.join(" ")))
}
