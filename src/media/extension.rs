//! The tables by which a binary program, plug-in ROM or LEX file adds keywords to BASIC.
//!
//! All three start with five pointers: run table, keywords, parse table, error messages and
//! initialisation (manual 6.1).

use std::ops::Range;

/// The size of a binary program's control block.
pub const CONTROL_BLOCK: usize = 0o32;
const END_OF_LIST: u8 = 0xFF;
const END_OF_POINTERS: u16 = 0xFFFF;
const MAX_TOKENS: usize = 255;

/// Every place is an offset from the start of the file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Extension {
    pub pointers: Range<usize>,
    /// What each pointer has had added to its offset.
    pub bias: u16,
    pub run_table: Option<usize>,
    pub names: Option<Range<usize>>,
    pub parse_table: Option<usize>,
    pub messages: Option<Range<usize>>,
    pub init: Option<usize>,
    /// From token 1 on.
    pub tokens: Vec<Token>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Token {
    /// `None` for a token that only a parse routine makes.
    pub keyword: Option<String>,
    pub run: Option<usize>,
    /// Only a statement has one; the system parses functions.
    pub parse: Option<usize>,
    /// The byte before the run routine (manual 6.2).
    pub attribute: u8,
}

impl Token {
    pub fn is_function(&self) -> bool {
        matches!(self.attribute, 0o55 | 0o56)
    }

    pub fn kind(&self) -> &'static str {
        match (self.attribute >> 6, self.attribute & 0o77) {
            (0, 0o55) => "numeric function",
            (0, 0o56) => "string function",
            (0, _) => "other token",
            (1, _) => "command",
            _ => "statement",
        }
    }
}

pub fn word_at(bytes: &[u8], offset: usize) -> Option<u16> {
    bytes.get(offset..)?.first_chunk().copied().map(u16::from_le_bytes)
}

impl Extension {
    /// A Series 80 binary program, in a file or in memory. Loading makes its pointers absolute
    /// and leaves the base in the last word of the control block.
    pub fn of_binary_program(bytes: &[u8]) -> Option<Self> {
        Self::read(bytes, CONTROL_BLOCK, word_at(bytes, CONTROL_BLOCK - 2)?)
    }

    /// The body of a LEX file in RAM, which starts with its ID.
    pub fn of_lex_file(body: &[u8]) -> Option<Self> {
        Self::read(body, 2, 0)
    }

    /// `None` unless the pointers at `start` lead to a run table or an initialisation routine.
    pub fn read(bytes: &[u8], start: usize, bias: u16) -> Option<Self> {
        let pointers = start..start + 10;
        bytes.get(pointers.clone())?;
        // A table's unused first entry may lie on the last pointer.
        let target = |at: usize| {
            let offset = usize::from(word_at(bytes, at)?.wrapping_sub(bias));
            (pointers.end - 2..bytes.len()).contains(&offset).then_some(offset)
        };
        let [run_table, names, parse_table, messages, init] =
            std::array::from_fn(|index| target(start + 2 * index));
        run_table.or(init)?;
        let list = |start: usize| {
            start..start + bytes[start..].iter().take_while(|&&byte| byte != END_OF_LIST).count()
        };
        let names = names.map(list);
        let mut keywords =
            bytes[names.clone().unwrap_or_default()].split_inclusive(|byte| byte & 0x80 != 0);

        let others =
            [names.as_ref().map(|names| names.start), parse_table.map(|at| at + 2), messages, init];
        let first_entry = run_table.map_or(bytes.len(), |table| table + 2);
        let mut end = others
            .into_iter()
            .flatten()
            .filter(|&at| at > first_entry)
            .min()
            .unwrap_or(bytes.len());
        let mut tokens = Vec::new();
        for number in 1..=MAX_TOKENS {
            let entry = first_entry + 2 * (number - 1);
            if entry + 2 > end || word_at(bytes, entry) == Some(END_OF_POINTERS) {
                break;
            }
            let run = target(entry);
            end = end.min(run.filter(|&run| run > entry).unwrap_or(end));
            let attribute = run.map_or(0, |run| bytes[run - 1]);
            let parse_entry =
                parse_table.filter(|_| attribute >> 6 != 0).map(|table| table + 2 * number);
            let keyword = keywords
                .next()
                .map(|name| name.iter().map(|byte| char::from(byte & 0x7F)).collect());
            let parse = parse_entry.filter(|_| keyword.is_some()).and_then(target);
            tokens.push(Token { keyword, run, parse, attribute });
        }
        while tokens.pop_if(|token| token.run.is_none() && token.keyword.is_none()).is_some() {}
        let messages = messages.map(list);
        Some(Self { pointers, bias, run_table, names, parse_table, messages, init, tokens })
    }
}
