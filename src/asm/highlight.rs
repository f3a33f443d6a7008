//! Tells an editor what the parts of a source are.

use std::ops::Range;

use super::Platform;
use super::diagnostic::Span;
use super::expression::number;
use super::fields::Fields;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    LineNumber,
    Label,
    Mnemonic,
    Register,
    Number,
    String,
    Comment,
}

/// The parts of `source` in order, as byte ranges. Names and punctuation are left out.
pub fn parts(source: &str, platform: &'static Platform) -> Vec<(Range<usize>, Part)> {
    let (language, _) = super::language(source, platform);
    let mut parts = Vec::new();
    for line in source.lines() {
        let Fields { label, mnemonic, operands } = language.fields(line, &|_| false);
        let code = [label, mnemonic, operands].into_iter().filter(|field| !field.is_empty());
        let code: Vec<_> = code.filter_map(|field| Span::of(field).within(line)).collect();
        let number = &line[..line.bytes().take_while(u8::is_ascii_digit).count()];
        let rest = &line[code.last().map_or(number.len(), |field| field.end)..];
        let pieces = [(number, Part::LineNumber), (label, Part::Label), (mnemonic, Part::Mnemonic)];
        let pieces = pieces
            .into_iter()
            .chain(operand_parts(operands))
            .chain([(rest.trim_start_matches([':', ' ']), Part::Comment)]);
        for (text, part) in pieces {
            let done = parts.last().map_or(0, |(range, _): &(Range<usize>, _)| range.end);
            let range = Span::of(text)
                .within(source)
                .filter(|range| !range.is_empty() && range.start >= done);
            parts.extend(range.map(|range| (range, part)));
        }
    }
    parts
}

fn operand_parts(mut rest: &str) -> Vec<(&str, Part)> {
    let mut parts = Vec::new();
    while let Some(first) = rest.chars().next() {
        let is_name_part = |next: char| next.is_alphanumeric() || "_.#$?*".contains(next);
        let word = rest.split(|next| !is_name_part(next)).next().unwrap_or_default();
        let (text, part) = match number::quoted(rest) {
            Some(string) => (string, Some(Part::String)),
            None if first.is_ascii_digit() => (word, Some(Part::Number)),
            None if word.is_empty() => (&rest[..first.len_utf8()], None),
            None => (word, is_register(word).then_some(Part::Register)),
        };
        parts.extend(part.map(|part| (text, part)));
        rest = &rest[text.len()..];
    }
    parts
}

fn is_register(word: &str) -> bool {
    let number = word.strip_prefix(['R', 'r', 'X', 'x']).unwrap_or_default();
    matches!(number.as_bytes(), [b'#' | b'*' | b'0'..=b'7'] | [b'0'..=b'7', b'0'..=b'7'])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_field_has_its_part() {
        let source = "10 GO! LDM R20,=\"!\",NAME,12D ! note\n! all\nalone:";
        let found: Vec<_> = parts(source, crate::MachineKind::Hp87.platform())
            .into_iter()
            .map(|(range, part)| format!("{part:?} {}", &source[range]))
            .collect();
        let expected = "LineNumber 10|Label GO!|Mnemonic LDM|Register R20|String \"!\"|Number 12D|Comment ! note|Comment ! all|Label alone";
        assert_eq!(found.join("|"), expected);
    }
}
