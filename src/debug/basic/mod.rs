//! The BASIC line that HP's firmware for the HP-87 is running (manual 3.4 and 3.12).
//!
//! A program lies in extended memory from the top down, so addresses fall as it is read.

mod keywords;
mod listing;
#[cfg(test)]
mod tests;
mod tokens;

pub use self::tokens::Token;
use super::number::packed_decimal;
use crate::address::{Address, Space};
use crate::machine::Machine;

/// CSTAT, which says what BASIC is doing (manual 3.6).
const STATUS_REGISTER: u32 = 0o16;
const END_OF_LINE: u8 = 0o16;
const LONGEST_LINE: u32 = 255;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Activity {
    Idle,
    Calculating,
    Running,
    Input,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Line {
    /// One above its first byte, as BASIC's pointers have it.
    pub address: u32,
    /// `None` for a statement that was typed without one.
    pub number: Option<u32>,
    pub tokens: Vec<Token>,
    /// The token that PTR1 last read from, if it is in this line.
    pub current: Option<usize>,
}

/// Reads downwards, as `LDBI R#,=PTR1-` does.
#[derive(Clone, Copy)]
struct Reader<'a> {
    machine: &'a dyn Machine,
    address: u32,
}

impl Reader<'_> {
    fn byte(&mut self) -> Option<u8> {
        self.address = self.address.checked_sub(1)?;
        self.machine.peek(Space::Extended, self.address)
    }

    /// A number of several bytes, the lowest first.
    fn bytes<const COUNT: usize>(&mut self) -> Option<[u8; COUNT]> {
        let mut bytes = [0; COUNT];
        for byte in bytes.iter_mut().rev() {
            *byte = self.byte()?;
        }
        Some(bytes)
    }

    fn long(&mut self) -> Option<u32> {
        self.bytes().map(|[low, middle, high]| u32::from_le_bytes([low, middle, high, 0]))
    }

    fn line_number(&mut self) -> Option<u32> {
        packed_decimal(&self.bytes::<3>()?).map(|number| number as u32)
    }
}

fn system_address(name: &str, machine: &dyn Machine) -> Option<Address> {
    machine.kind().system_names().named(name).map(|entry| entry.address)
}

/// A system variable that holds a three-byte address.
fn pointer(name: &str, machine: &dyn Machine) -> Option<u32> {
    Reader { machine, address: u32::from(system_address(name, machine)?.offset) + 3 }.long()
}

impl Activity {
    pub fn of(machine: &dyn Machine) -> Self {
        match machine.peek(Space::Registers, STATUS_REGISTER) {
            Some(1) => Self::Calculating,
            Some(2 | 7) => Self::Running,
            Some(4 | 5) => Self::Input,
            _ => Self::Idle,
        }
    }
}

impl Line {
    /// The line that runs, or that last ran. `None` where the pointers lead to no whole line.
    pub fn current(machine: &dyn Machine) -> Option<Self> {
        let activity = Activity::of(machine);
        let mut line = match activity {
            Activity::Calculating => Self::typed(machine),
            _ => Self::at(pointer("PCR", machine)?, machine),
        }?;
        let ptr1 = machine.fields().into_iter().find(|field| field.name == "PTR1")?.value;
        let is_current = |token: &Token| {
            (token.address + 1 - token.bytes.len() as u32..=token.address).contains(&ptr1)
        };
        line.current =
            line.tokens.iter().position(is_current).filter(|_| activity != Activity::Idle);
        Some(line)
    }

    /// A typed statement lies just below the program, without a number or a length.
    fn typed(machine: &dyn Machine) -> Option<Self> {
        let address = pointer("NXTMEM", machine)?;
        let tokens = tokens::read(Reader { machine, address }, address.checked_sub(LONGEST_LINE)?);
        Some(Self { address, number: None, tokens, current: None })
    }

    fn at(address: u32, machine: &dyn Machine) -> Option<Self> {
        let mut reader = Reader { machine, address };
        let (number, length) = (Some(reader.line_number()?), reader.byte()?);
        let end = reader.address.checked_sub(length.into())?;
        let is_whole = length > 0 && machine.peek(Space::Extended, end)? == END_OF_LINE;
        is_whole.then(|| Self { address, number, tokens: tokens::read(reader, end), current: None })
    }
}
