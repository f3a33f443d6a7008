//! Parses an expression.
//!
//! HP's names may hold operators (`ERROR+`, `X(K-1)`), so text is cut into names by looking them
//! up: the longest known name wins.

use super::{Expression, NoValue, Node, Operator, number};
use crate::asm::diagnostic::{Checked, Problem, Span, nearest};
use crate::asm::language::Syntax;
use crate::asm::names::{NameId, Names};

/// Keeps the recursion of parsing and evaluating shallow.
const MAX_TERMS: usize = 200;
/// How many places to try for the end of a name that has an operator joined to it.
const MAX_CUTS: usize = 16;

/// Symbol, precedence and effect. A symbol comes before any that it starts with.
const OPERATORS: [(&str, u8, Operator); 18] = [
    ("||", 1, |a, b| Some((a != 0 || b != 0).into())),
    ("&&", 2, |a, b| Some((a != 0 && b != 0).into())),
    ("|", 3, |a, b| Some(a | b)),
    ("^", 4, XOR),
    ("&", 5, AND),
    ("==", 6, |a, b| Some((a == b).into())),
    ("<>", 6, |a, b| Some((a != b).into())),
    ("<<", 8, |a, b| a.checked_shl(b.try_into().ok()?)),
    (">>", 8, |a, b| a.checked_shr(b.try_into().ok()?)),
    ("<=", 7, |a, b| Some((a <= b).into())),
    (">=", 7, |a, b| Some((a >= b).into())),
    ("<", 7, |a, b| Some((a < b).into())),
    (">", 7, |a, b| Some((a > b).into())),
    ("+", 9, |a, b| Some(a.wrapping_add(b))),
    ("-", 9, |a, b| Some(a.wrapping_sub(b))),
    ("*", 10, TIMES),
    ("/", 10, i64::checked_div),
    ("%", 10, i64::checked_rem),
];
const XOR: Operator = |a, b| Some(a ^ b);
const AND: Operator = |a, b| Some(a & b);
const TIMES: Operator = |a, b| Some(a.wrapping_mul(b));
const BYTE_AT_BIT: Operator = |a, b| Some(a >> b & 0xFF);

/// What the names in a line can mean.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub names: &'a Names,
    pub syntax: &'a Syntax,
    /// The ordinary label that local labels belong to.
    pub label: Option<NameId>,
    /// Whether to look for the name that an unknown one is a slip for, which is slow.
    pub suggests: bool,
}

impl Scope<'_> {
    pub fn parse(&self, text: &str) -> Checked<Expression> {
        let text = text.trim();
        let mut parser = Parser { scope: self, rest: text, terms: 0, has_name: false };
        let parsed = parser.binary(0).and_then(|node| parser.end().map(|()| node));
        let is_one_word = text.starts_with(char::is_alphabetic) && !text.contains([' ', '(']);
        match parsed {
            Ok(node) => Ok(Expression { node, span: Span::of(text), has_name: parser.has_name }),
            Err(_) if is_one_word && !text.ends_with(char::is_alphanumeric) => {
                Err(self.unknown(text))
            }
            Err(problem) => Err(problem),
        }
    }

    /// The value of an expression that may use only constants from the lines above.
    pub fn constant(&self, text: &str) -> Checked<i64> {
        let expression = self.parse(text)?;
        self.value_so_far(&expression).map_err(|why| match why {
            NoValue::Arithmetic => expression.arithmetic_problem(),
            _ => expression.problem("this is not known yet", "use constants defined above"),
        })
    }

    pub fn value_so_far(&self, expression: &Expression) -> Result<i64, NoValue> {
        expression.evaluate(None, &|id| self.names[id].constant)
    }

    pub fn knows(&self, name: &str) -> bool {
        self.lookup(name).is_some()
    }

    pub fn system(&self, name: &str) -> Checked<i64> {
        let entry = self.syntax.system.named(name).ok_or_else(|| {
            Problem::new(name, format!("'{name}' is no system name"), "see assets/symbols")
        })?;
        Ok(entry.address.offset.into())
    }

    fn lookup(&self, name: &str) -> Option<Node> {
        let system = || self.syntax.system.named(name).map(|entry| entry.address.offset.into());
        let predefined = || self.syntax.predefined.iter().find(|entry| entry.0 == name);
        let given = || system().or_else(|| Some(predefined()?.1)).map(Node::Number);
        self.names.find(name, self.label).map(Node::Name).or_else(given)
    }

    fn unknown(&self, name: &str) -> Problem {
        let own = self.names.all().iter().map(|name| name.text.as_str());
        let system = self.syntax.system.all().iter().map(|entry| entry.name);
        let qualified = self.names.qualified(name, self.label);
        let hint = match self.suggests.then(|| nearest(&qualified, own.chain(system))).flatten() {
            Some(other) => format!("did you mean '{other}'?"),
            None => "define it as a label or with EQU".to_owned(),
        };
        Problem::new(name, format!("'{name}' is not defined"), hint)
    }
}

struct Parser<'a> {
    scope: &'a Scope<'a>,
    rest: &'a str,
    terms: usize,
    has_name: bool,
}

fn with_number(operator: Operator, node: Node, number: i64) -> Node {
    Node::Binary(operator, Box::new([node, Node::Number(number)]))
}

fn ends_name(character: char) -> bool {
    "+-*/%&|^<>=()".contains(character)
}

impl<'a> Parser<'a> {
    fn binary(&mut self, above: u8) -> Checked<Node> {
        let mut left = self.term()?;
        loop {
            self.rest = self.rest.trim_start();
            let next = OPERATORS.iter().find(|(symbol, ..)| self.rest.starts_with(symbol));
            let Some(&(symbol, precedence, operator)) = next.filter(|next| next.1 > above) else {
                return Ok(left);
            };
            self.rest = &self.rest[symbol.len()..];
            left = Node::Binary(operator, Box::new([left, self.binary(precedence)?]));
        }
    }

    fn term(&mut self) -> Checked<Node> {
        self.rest = self.rest.trim_start();
        self.terms += 1;
        if self.terms > MAX_TERMS {
            let hint = "name parts of it with EQU";
            return Err(Problem::new(self.rest, "the expression is too long", hint));
        }
        if let Some(number) = (self.scope.syntax.number)(self.rest) {
            let (value, length) = number?;
            self.rest = &self.rest[length..];
            return Ok(Node::Number(value));
        }
        if let Some(node) = self.function()?.or_else(|| self.name()) {
            return Ok(node);
        }
        if let Some(string) = number::quoted(self.rest) {
            return self.characters(string);
        }
        let whole = self.word();
        let mut characters = self.rest.chars();
        let first = characters.next();
        self.rest = characters.as_str();
        let name_goes_on = self.rest.starts_with(char::is_alphanumeric);
        match first {
            Some('(') => self.binary(0).and_then(|inner| self.close().map(|()| inner)),
            Some('+') => self.term(),
            Some('-') => Ok(with_number(TIMES, self.term()?, -1)),
            Some('~') => Ok(with_number(XOR, self.term()?, -1)),
            Some(mark) if self.scope.syntax.here.contains(&mark) && !name_goes_on => {
                self.has_name = true;
                Ok(Node::Here)
            }
            Some('"' | '\'') => Err(Problem::new(whole, "the string has no end", "add the quote")),
            Some(first) if !ends_name(first) => {
                Err(self.scope.unknown(whole.split(ends_name).next().unwrap_or(whole)))
            }
            _ => Err(Problem::new(whole, "a value is missing", "write a number or a name here")),
        }
    }

    fn word(&self) -> &'a str {
        self.rest.split(char::is_whitespace).next().unwrap_or_default()
    }

    fn name(&mut self) -> Option<Node> {
        let word = self.word();
        let cuts = || word.match_indices(ends_name).take(MAX_CUTS).map(|(index, _)| index);
        let known = |end| Some((end, self.scope.lookup(&word[..end])?));
        let (end, node) = known(word.len()).or_else(|| cuts().filter_map(known).last())?;
        self.rest = &self.rest[end..];
        self.has_name = true;
        Some(node)
    }

    fn function(&mut self) -> Checked<Option<Node>> {
        let name = number::word(self.rest);
        let Some(inside) = self.rest[name.len()..].strip_prefix('(') else { return Ok(None) };
        let byte =
            self.scope.syntax.byte_functions.iter().position(|f| f.eq_ignore_ascii_case(name));
        let node = if let Some(byte) = byte {
            self.rest = inside;
            with_number(BYTE_AT_BIT, self.binary(0)?, 8 * (byte as i64 % 2))
        } else if name.eq_ignore_ascii_case("SYSTEM") {
            let name = inside.split(')').next().unwrap_or_default();
            self.rest = &inside[name.len()..];
            self.has_name = true;
            Node::Number(self.scope.system(name.trim())?)
        } else {
            return Ok(None);
        };
        self.close().map(|()| Some(node))
    }

    /// Up to eight characters make a number, the first in the low byte.
    fn characters(&mut self, string: &str) -> Checked<Node> {
        self.rest = &self.rest[string.len()..];
        let bytes = number::string(string).transpose()?.unwrap_or_default();
        if !(1..=8).contains(&bytes.len()) {
            let hint = "a string that stands for a number has one to eight characters";
            return Err(Problem::new(string, "this string is no number", hint));
        }
        Ok(Node::Number(bytes.iter().rev().fold(0, |value, &byte| value << 8 | i64::from(byte))))
    }

    fn close(&mut self) -> Checked {
        let missing = || Problem::new(self.rest, "a ')' is missing", "close the bracket here");
        self.rest = self.rest.trim_start().strip_prefix(')').ok_or_else(missing)?;
        Ok(())
    }

    fn end(&self) -> Checked {
        if self.rest.is_empty() {
            return Ok(());
        }
        let hint = format!("a comment starts with '{}'", self.scope.syntax.comment);
        Err(Problem::new(self.rest, format!("'{}' is not expected here", self.word()), hint))
    }
}
