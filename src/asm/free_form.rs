//! What Zilog's and National's languages share: a line is `label: mnemonic operands ;comment`.

use super::decode::Flow;
use super::fields::{Fields, first_word, outside_strings};
use super::language::Directive;
use super::{Dialect, scmp, z80};
use crate::address::Radix;

/// Gives the name of an address, if it has one.
pub type Namer<'a> = &'a dyn Fn(u16) -> Option<String>;

/// How to write a processor's code as source.
pub struct Notation {
    /// The first instruction of some bytes at an address; `None` if they end inside it.
    pub spell: fn(&[u8], u16, Radix, Namer) -> Option<Spelled>,
    /// A value of so many bits.
    pub number: fn(Radix, u16, u32) -> String,
    pub origin: &'static str,
    pub bytes: &'static str,
    pub end: &'static str,
}

pub struct Spelled {
    pub length: usize,
    pub mnemonic: &'static str,
    pub operands: String,
    pub flow: Flow,
    /// False if assembling the text would give other bytes.
    pub is_usual_form: bool,
}

impl Notation {
    /// `None` for a machine with a Capricorn.
    pub fn of(dialect: Dialect) -> Option<&'static Self> {
        match dialect {
            Dialect::National => Some(&scmp::NOTATION),
            Dialect::Zilog => Some(&z80::NOTATION),
            Dialect::Series80 | Dialect::Lex => None,
        }
    }

    pub fn data(&self, bytes: &[u8], radix: Radix) -> Spelled {
        let numbers: Vec<_> = bytes.iter().map(|&it| (self.number)(radix, it.into(), 8)).collect();
        let (length, mnemonic, operands) = (bytes.len(), self.bytes, numbers.join(","));
        Spelled { length, mnemonic, operands, flow: Flow::Next, is_usual_form: true }
    }
}

/// The shared directives, without those for HP's ROMs, whose names are common labels here.
pub fn common_directive(word: &str) -> Option<Directive> {
    use Directive::{At, Entry, Float, Guard, Locate};
    Directive::common(word).filter(|it| !matches!(it, At | Entry | Float | Guard | Locate))
}

/// Cuts up a line. It may begin with a line number, as EDTASM's do, and a label needs no colon.
pub fn fields<'a>(line: &'a str, is_keyword: &dyn Fn(&str) -> bool) -> Fields<'a> {
    let comment = outside_strings(line).find(|&(_, character)| character == ';');
    let code = line[..comment.map_or(line.len(), |(index, _)| index)].trim();
    let (number, after_number) = first_word(code);
    let is_numbered = !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit());
    let code = if is_numbered { after_number } else { code };

    let name_end = code.find(|it: char| it.is_whitespace() || it == ':' || it == '=');
    let (name, after_name) = code.split_at(name_end.unwrap_or(code.len()));
    let (second, third) = first_word(after_name.trim_start());
    let is_keyword = |word: &str| is_keyword(&word.to_ascii_uppercase());
    let (label, statement) = if let Some(statement) = after_name.strip_prefix(':') {
        (name, statement.trim_start())
    } else if name == "." {
        (&code[..0], code)
    } else if second.starts_with('=') {
        let (mnemonic, value) = after_name.trim_start().split_at(1);
        return Fields { label: name, mnemonic, operands: value.trim_start() };
    } else {
        let is_label = match (is_keyword(name), is_keyword(second)) {
            // `OUT RST 8` has a label, `JP OUT` has none.
            (true, true) => third.starts_with(|it: char| it.is_alphanumeric() || it == '('),
            (true, false) => false,
            (false, true) => true,
            (false, false) => second.is_empty() && (is_numbered || line.starts_with(name)),
        };
        if is_label { (name, after_name.trim_start()) } else { (&code[..0], code) }
    };
    let (mnemonic, operands) = location_setting(statement).unwrap_or_else(|| first_word(statement));
    Fields { label, mnemonic, operands }
}

/// National's `.=address` and `.=.+count`, which need no blank before their operand.
fn location_setting(statement: &str) -> Option<(&str, &str)> {
    fn after(text: &str, marks: [char; 2]) -> Option<&str> {
        marks.into_iter().try_fold(text, |rest, mark| rest.trim_start().strip_prefix(mark))
    }
    let address = after(statement, ['.', '='])?;
    let operand = after(address, ['.', '+']).unwrap_or(address);
    Some((&statement[..statement.len() - operand.len()], operand.trim_start()))
}

#[cfg(test)]
pub mod testing {
    use crate::{MachineKind, Result};

    pub fn assembled(machine: MachineKind, source: &str) -> Result<Vec<u8>> {
        let sources = |_: &std::path::Path| Ok(source.to_owned());
        crate::assemble("test.asm".as_ref(), &sources, machine).object_file("test.bin".as_ref())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_are_told_from_mnemonics() {
        let cut = |line| {
            let found = fields(line, &|word| ["JP", "OUT", "RST", "RET"].contains(&word));
            [found.label, found.mnemonic, found.operands].join("|")
        };
        assert_eq!(cut("00040 LOOP\tjp  NZ,LOOP ;again"), "LOOP|jp|NZ,LOOP");
        assert_eq!(cut("01370 OUT RST 8"), "OUT|RST|8");
        assert_eq!(cut("JP OUT"), "|JP|OUT");
        assert_eq!(cut("RET:RET"), "RET|RET|");
        assert_eq!(cut("alone"), "alone||");
        assert_eq!(cut("  RTE"), "|RTE|");
        assert_eq!(cut("  size=';'"), "size|=|';'");
        assert_eq!(cut(".=01200"), "|.=|01200");
        assert_eq!(cut("count: . = .+2"), "count|. = .+|2");
        assert_eq!(cut("120 ;"), "||");
    }
}
