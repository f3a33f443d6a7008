//! Cuts a line of HP's language into fields.

use super::{instruction, pseudo};
use crate::asm::expression::number;
use crate::asm::fields::{Fields, first_word, outside_strings};

/// `is_added` tells whether a word in capitals is a mnemonic that HP's assembler did not have.
/// HP's sources use such words as labels.
pub fn split<'a>(line: &'a str, is_added: &dyn Fn(&str) -> bool) -> Fields<'a> {
    let (margin, text) = after_line_number(line);
    let code = without_comment(text);
    let (first, after_first) = first_word(code);
    let second = mnemonic(after_first).0.to_ascii_uppercase();
    let word = mnemonic(code).0.to_ascii_uppercase();
    let second_is_mnemonic = || is_hp_word(&second) || is_added(&second);
    let is_label = if first.len() > 1 && first.ends_with(':') {
        true
    } else if margin > 1 {
        !is_hp_word(&word) && second_is_mnemonic() && !is_added(&word)
    } else if is_hp_word(&word) {
        is_hp_word(&second) || second == "MACRO"
    } else if second.is_empty() {
        !matches!(word.as_str(), "ENDM" | "ELSE" | "ENDIF") && (margin == 0 || !is_added(&word))
    } else {
        second_is_mnemonic() || (margin == 0 && !is_added(&word))
    };
    let (label, rest) = if is_label { (first, after_first) } else { (&code[..0], code) };
    let (mnemonic, operands) = mnemonic(rest);
    let label = label.strip_suffix(':').filter(|name| !name.is_empty()).unwrap_or(label);
    Fields { label, mnemonic, operands }
}

fn is_hp_word(word: &str) -> bool {
    instruction::is_opcode(word) || pseudo::is_hp_word(word)
}

/// How far the text is indented from the label field, and the text. A tab is a deep indent.
fn after_line_number(line: &str) -> (usize, &str) {
    let (first, rest) = first_word(line.trim_start());
    let is_numbered = !first.is_empty() && first.bytes().all(|byte| byte.is_ascii_digit());
    let text = if is_numbered { rest } else { line.trim_start() };
    let before = &line[..line.len() - text.len()];
    let blanks = before[before.trim_end().len()..].chars().skip(is_numbered.into());
    let margin = blanks.map(|blank| if blank == '\t' { 8 } else { 1 }).sum();
    (margin, if margin <= 1 && text.starts_with('*') { &text[..0] } else { text })
}

/// A name may hold `!`, so a comment starts only where a word could, or after a number or string.
fn without_comment(text: &str) -> &str {
    let mut word_start = 0;
    for (index, character) in outside_strings(text) {
        let word = &text[word_start..index];
        let is_value = || {
            word.strip_prefix('=')
                .unwrap_or(word)
                .starts_with(|c: char| c.is_ascii_digit() || c == '"')
        };
        match character {
            _ if character == ',' || character.is_whitespace() => {
                word_start = index + character.len_utf8()
            }
            '!' | ';' if word.is_empty() || is_value() => return text[..index].trim_end(),
            _ => {}
        }
    }
    text.trim_end()
}

/// The mnemonic and the operands. HP lets `JSB=NAME` and `ASC"TEXT"` go without a blank.
fn mnemonic(text: &str) -> (&str, &str) {
    let (letters, rest) = text.split_at(number::word(text).len());
    if letters.len() == 3 && rest.starts_with(['=', '"']) {
        (letters, rest)
    } else {
        first_word(text)
    }
}
