//! Numbers, places and conditions, as docs/scripts.md describes them.

mod parser;

use super::resident::Resident;
use super::symbols::Symbols;
use crate::address::{Address, Radix, Space};
use crate::error::{Result, bail, failure};
use crate::machine::Machine;

/// What the words of an expression refer to.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub machine: &'a dyn Machine,
    pub symbols: &'a Symbols,
    pub radix: Radix,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Expression {
    Number(i64),
    Label(Address),
    Field(&'static str),
    /// So many bytes, lowest first, from an address in a space.
    Contents {
        space: Space,
        address: Box<Expression>,
        bytes: u32,
    },
    /// `REL()`: an offset into the binary program.
    Relative(Box<Expression>),
    Not(Box<Expression>),
    Binary(Box<Expression>, Operator, Box<Expression>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Or,
    And,
    Equal,
    Unequal,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    BitOr,
    BitXor,
    BitAnd,
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Scope<'_> {
    /// A condition or a watch. Where a word could be either, it is a register and not a number.
    pub fn parse(self, text: &str) -> Result<Expression> {
        parser::parse(self, text, true)
    }

    /// A value typed in. Where a word could be either, it is a number and not a register.
    pub fn number(self, text: &str) -> Result<i64> {
        parser::parse(self, text, false)?.value(self.machine)
    }

    /// A value that must fit in `bits` bits.
    pub fn unsigned(self, text: &str, bits: u32) -> Result<u32> {
        let most = u32::MAX >> (32 - bits);
        let fitting = u32::try_from(self.number(text)?).ok().filter(|&value| value <= most);
        fitting.ok_or_else(|| {
            failure!("{} is not from 0 to {}", text.trim(), self.radix.short(most.into()))
        })
    }

    /// An address of up to 24 bits, and the ROM that follows its colon or belongs to its label.
    pub fn location(self, text: &str) -> Result<(u32, Option<u8>)> {
        if let Some((address, rom)) =
            text.rsplit_once(':').filter(|(_, rom)| !rom.starts_with('\''))
        {
            return Ok((self.unsigned(address, 24)?, Some(self.unsigned(rom, 8)? as u8)));
        }
        Ok((self.unsigned(text, 24)?, parser::parse(self, text, false)?.rom()))
    }

    /// A place in the CPU's space, `FILE:LINE`, or a keyword of a program in memory. In a bank
    /// window, a bare number means the selected ROM.
    pub fn place(self, text: &str) -> Result<Address> {
        if let Some(line) = self.symbols.builds.line_named(text, self.machine) {
            return line;
        }
        let (address, rom) = match self.location(text) {
            Ok(location) => location,
            Err(error) => return Resident::routine_of(text.trim(), self.machine).ok_or(error),
        };
        let Ok(offset) = u16::try_from(address) else {
            bail!("{} is beyond the CPU's addresses", text.trim())
        };
        let Some(selected) = self.machine.locate(offset).rom else {
            return Ok(Address::new(offset));
        };
        let mut fitted = self.machine.firmware().roms.iter().filter_map(|rom| rom.bank);
        let first = fitted.clone().next();
        let rom = match rom {
            Some(rom) if !fitted.any(|bank| bank == rom) => {
                bail!("ROM {} is not fitted", self.radix.short(rom.into()))
            }
            Some(rom) => Some(rom),
            None if self.symbols.address_of(text.trim()).is_some() => None,
            None => fitted.find(|&bank| bank == selected).or(first),
        };
        Ok(Address { offset, rom })
    }
}

impl Expression {
    pub fn value(&self, machine: &dyn Machine) -> Result<i64> {
        Ok(match self {
            Self::Number(value) => *value,
            Self::Label(address) => address.offset.into(),
            Self::Field(name) => {
                let field = machine.fields().into_iter().find(|field| field.name == *name);
                field.ok_or_else(|| failure!("this machine has no {name}"))?.value.into()
            }
            Self::Contents { space, address, bytes } => {
                contents(machine, *space, address.value(machine)?, *bytes)?
            }
            Self::Relative(offset) => {
                let base = machine
                    .program_base()
                    .ok_or_else(|| failure!("REL needs a binary program, and none is loaded"))?;
                offset.value(machine)?.wrapping_add(base.into())
            }
            Self::Not(operand) => (operand.value(machine)? == 0).into(),
            Self::Binary(left, operator, right) => match (left.value(machine)?, operator) {
                (0, Operator::And) => 0,
                (left, Operator::Or) if left != 0 => 1,
                (left, _) => operator.apply(left, right.value(machine)?)?,
            },
        })
    }

    /// The ROM of the label that an address is reckoned from.
    fn rom(&self) -> Option<u8> {
        match self {
            Self::Label(address) => address.rom,
            Self::Binary(left, Operator::Add | Operator::Subtract, _) => left.rom(),
            _ => None,
        }
    }
}

fn contents(machine: &dyn Machine, space: Space, address: i64, bytes: u32) -> Result<i64> {
    let space = if space == Space::Cpu && address > 0xffff { Space::Extended } else { space };
    (0..bytes).rev().try_fold(0, |value, count| {
        let byte = u32::try_from(address)
            .ok()
            .and_then(|first| machine.peek(space, first.checked_add(count)?));
        let radix = machine.kind().platform().radix;
        let byte =
            byte.ok_or_else(|| failure!("there is no memory at {}", radix.short(address as u64)))?;
        Ok(value << 8 | i64::from(byte))
    })
}

impl Operator {
    fn apply(self, left: i64, right: i64) -> Result<i64> {
        Ok(match self {
            Self::Or | Self::And => (right != 0).into(),
            Self::Equal => (left == right).into(),
            Self::Unequal => (left != right).into(),
            Self::Less => (left < right).into(),
            Self::LessOrEqual => (left <= right).into(),
            Self::Greater => (left > right).into(),
            Self::GreaterOrEqual => (left >= right).into(),
            Self::BitOr => left | right,
            Self::BitXor => left ^ right,
            Self::BitAnd => left & right,
            Self::Add => left.wrapping_add(right),
            Self::Subtract => left.wrapping_sub(right),
            Self::Multiply => left.wrapping_mul(right),
            Self::Divide => left.checked_div(right).ok_or_else(|| failure!("division by zero"))?,
        })
    }
}
