//! The result of assembling.

use super::diagnostic::{Diagnostic, Severity};
use super::names::SymbolKind;
use super::program::Format;
use super::sources::{Place, SourceFile};
use super::{Dialect, Platform};
use crate::address::Address;
use crate::error::{Result, bail};

/// An assembled source. If it has errors, only its diagnostics mean anything.
#[derive(Debug, Clone, Default)]
pub struct Assembly {
    pub(crate) platform: &'static Platform,
    pub(crate) format: Format,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) images: Vec<Image>,
    pub(crate) symbols: Vec<Symbol>,
    /// In the order of the source.
    pub(crate) lines: Vec<LineSpan>,
    /// The root file first.
    pub(crate) files: Vec<SourceFile>,
    /// The operand of `END`.
    pub(crate) start: Option<u16>,
}

/// Bytes that belong at an address.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Image {
    pub start: u16,
    pub rom: Option<u8>,
    pub bytes: Vec<u8>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Symbol {
    pub name: String,
    pub value: i64,
    /// The banked ROM that a label lies in.
    pub rom: Option<u8>,
    pub kind: SymbolKind,
    pub place: Place,
}

/// The bytes that one source line made.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct LineSpan {
    pub place: Place,
    pub address: Address,
    pub length: usize,
    /// An index into the assembly's images.
    pub image: usize,
    pub is_code: bool,
}

impl Assembly {
    /// The errors and warnings, in the order of their lines.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Fails with all the errors as one message, if there are any.
    pub fn check(&self) -> Result<()> {
        let errors = self.diagnostics.iter().filter(|fault| fault.severity == Severity::Error);
        let errors: Vec<String> = errors.map(ToString::to_string).collect();
        if !errors.is_empty() {
            bail!("{}", errors.join("\n"));
        }
        Ok(())
    }

    /// The images, one after the other.
    pub(crate) fn code(&self) -> Vec<u8> {
        self.images.iter().flat_map(|image| &image.bytes).copied().collect()
    }

    pub(crate) fn symbol(&self, name: &str) -> Option<&Symbol> {
        self.symbols.iter().find(|symbol| symbol.name == name)
    }

    /// Whether labels count from wherever the program is loaded.
    pub(crate) fn is_relocatable(&self) -> bool {
        matches!(self.format, Format::Relocatable | Format::Binary { absolute: false, .. })
    }

    /// The number of a binary program, or the ID of a LEX file.
    pub(crate) fn program_id(&self) -> Option<u16> {
        // A source may write the headers of its LEX file itself, as an image before the code.
        let Image { start, bytes, .. } = self.images.last()?;
        match (self.platform.dialect, self.format) {
            (Dialect::Series80, Format::Binary { .. }) => bytes.get(7).copied().map(u16::from),
            (Dialect::Lex, _) if *start == 0 => crate::media::extension::word_at(bytes, 0),
            _ => None,
        }
    }

    pub(crate) fn bytes_of(&self, span: &LineSpan) -> &[u8] {
        let image = &self.images[span.image];
        let offset = usize::from(span.address.offset.wrapping_sub(image.start));
        image.bytes.get(offset..offset + span.length).unwrap_or_default()
    }
}

impl Symbol {
    /// The value as an address, if it is one.
    pub fn address(&self) -> Option<Address> {
        let offset = u16::try_from(self.value)
            .ok()
            .filter(|_| matches!(self.kind, SymbolKind::Label | SymbolKind::Address))?;
        Some(Address { offset, rom: self.rom })
    }
}

impl LineSpan {
    pub(super) fn is_continued_by(&self, next: &Self) -> bool {
        (self.place, self.image, self.is_code) == (next.place, next.image, next.is_code)
            && self.address.plus(self.length as i32) == next.address
    }
}
