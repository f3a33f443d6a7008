//! BASIC's operating stack at R12, as numbers, strings and variables (HP-87 manual 3.11).
//!
//! Nothing on the stack says what it is. So the bytes are cut up in the way that leaves the
//! fewest unexplained, which is a good guess and no more.

use super::number::Number;
use crate::address::{Address, Space};
use crate::machine::profile::Feature;
use crate::machine::{CpuRef, Machine};

const STACK_POINTER: u8 = 0o12;
/// How much of the stack is read, in bytes from the top.
const DEEPEST: u16 = 256;
const CHARACTERS_SHOWN: u32 = 80;
const LONGEST_NAME: u8 = 31;
/// Of a variable's header byte.
const IS_STRING: u8 = 0o200;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Value {
    Number(Number),
    /// `text` is its beginning, and `first` the address of its first character.
    Text {
        length: u16,
        first: u32,
        text: Vec<u8>,
    },
    /// A variable to store into.
    Variable {
        name: String,
        address: u32,
    },
    Unknown,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Item {
    pub address: u16,
    pub bytes: Vec<u8>,
    pub value: Value,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ValueStack {
    /// R12.
    pub pointer: u16,
    /// The system's TOS: where the present statement's values begin.
    pub base: u16,
    /// The top one first.
    pub items: Vec<Item>,
}

impl ValueStack {
    /// `None` for a machine without a Capricorn.
    pub fn of(machine: &dyn Machine) -> Option<Self> {
        let CpuRef::Capricorn(cpu) = machine.cpu() else { return None };
        let pointer = cpu.register_pair(STACK_POINTER);
        let base = machine.word_at(machine.kind().system_names().named("TOS")?.address)?;
        let first = base.max(pointer.saturating_sub(DEEPEST));
        let bytes: Vec<u8> =
            (first..pointer).map_while(|at| machine.byte_at(Address::new(at))).collect();
        Some(Self { pointer, base, items: cut_up(&bytes, first, machine) })
    }
}

fn cut_up(bytes: &[u8], first: u16, machine: &dyn Machine) -> Vec<Item> {
    // For each length of the stack: the least cost of explaining it, and its top item then.
    let mut best = vec![(0, 0, Value::Unknown)];
    for end in 1..=bytes.len() {
        let readings = [14, 8, 7, 5, 4, 1].into_iter().filter_map(|length| {
            let start = end.checked_sub(length)?;
            let value = read(&bytes[start..end], machine)?;
            Some((best[start].0 + if value == Value::Unknown { 2 } else { 1 }, start, value))
        });
        best.extend(readings.min_by_key(|&(cost, ..)| cost));
    }
    let (mut items, mut end): (Vec<Item>, _) = (Vec::new(), bytes.len());
    while end > 0 {
        let (_, start, value) = best[end].clone();
        let joins = |above: &mut Item| {
            value == Value::Unknown && above.value == value && above.bytes.len() < 8
        };
        let above = items.pop_if(joins).map_or(0, |above| above.bytes.len());
        items.push(Item {
            address: first + start as u16,
            bytes: bytes[start..end + above].to_vec(),
            value,
        });
        end = start;
    }
    items
}

fn address_in(bytes: &[u8]) -> u32 {
    bytes.iter().rev().fold(0, |address, &byte| address << 8 | u32::from(byte))
}

/// What exactly these bytes can be.
fn read(bytes: &[u8], machine: &dyn Machine) -> Option<Value> {
    let length = || address_in(&bytes[..2]) as u16;
    let builtin = machine.firmware().builtin;
    match (bytes.len(), machine.kind().profile().has(Feature::ExtendedBasic)) {
        (1, _) => Some(Value::Unknown),
        (8, _) => Number::decode(bytes.try_into().ok()?).map(Value::Number),
        // With three-byte addresses, strings run downwards from just below their address.
        (5, is_extended) if is_extended || builtin => {
            text(length(), address_in(&bytes[2..]).checked_sub(1)?, -1, machine)
        }
        // A guess, not tried on HP's ROMs: a two-byte address, and characters that run upwards.
        (4, false) if !builtin => text(length(), address_in(&bytes[2..]), 1, machine),
        (7, true) if bytes[6] & IS_STRING == 0 => variable(&bytes[3..6], &bytes[..3], "", machine),
        (14, true) if bytes[3] & IS_STRING != 0 => {
            variable(&bytes[..3], &bytes[11..], "$", machine)
        }
        _ => None,
    }
}

fn ram_byte(address: u32, machine: &dyn Machine) -> Option<u8> {
    machine.peek(Space::of_long_address(address), address).filter(|_| address >= 0x6000)
}

fn text(length: u16, first: u32, direction: i32, machine: &dyn Machine) -> Option<Value> {
    let character =
        |index: u32| ram_byte(first.checked_add_signed(index as i32 * direction)?, machine);
    character(u32::from(length.saturating_sub(1)))?;
    let text: Vec<u8> = (0..CHARACTERS_SHOWN.min(length.into())).map_while(character).collect();
    // Any five bytes could be a long string, so it must also look like one.
    let is_likely =
        length <= 0xff || text.iter().all(|byte| (b' '..=b'~').contains(&(byte & 0x7f)));
    is_likely.then_some(Value::Text { length, first, text })
}

fn variable(name: &[u8], value: &[u8], suffix: &str, machine: &dyn Machine) -> Option<Value> {
    let (name, address) = (address_in(name), address_in(value));
    // A variable that was never in a program points just past the end of memory for its name.
    let is_nameless =
        ram_byte(name, machine).is_none() && ram_byte(name.checked_sub(8)?, machine).is_some();
    let name = if is_nameless {
        "(of a typed statement)".into()
    } else {
        name_below(name, machine)? + suffix
    };
    ram_byte(address, machine).map(|_| Value::Variable { name, address })
}

/// A name is its length and then its characters, downwards.
fn name_below(address: u32, machine: &dyn Machine) -> Option<String> {
    let byte = |below: u8| ram_byte(address.checked_sub(below.into())?, machine);
    let length = byte(1).filter(|length| (1..=LONGEST_NAME).contains(length))?;
    let letter = |below| byte(below).filter(|&it| it.is_ascii_alphanumeric() || it == b'_');
    (2..length + 2).map(|below| letter(below).map(char::from)).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::debug::number::encode_real;
    use crate::debug::testing::{Bench, CODE};

    fn values(stack: &[u8]) -> Vec<Item> {
        let mut bench = Bench::with_code(stack);
        bench.store(0x2_0000, b"IHX\x01");
        cut_up(stack, CODE.offset, bench.machine.as_ref())
    }

    #[test]
    fn mixed_values_are_told_apart_the_top_one_first() {
        let variable = [0, 0x10, 2, 4, 0, 2, 0];
        let (string, integer) = ([2, 0, 2, 0, 2], [9, 9, 9, 9, 0o377, 0x93, 0x99, 0x99]);
        let real = encode_real("1.5").unwrap();
        let items = values(&[&variable[..], &real, &string, &integer].concat());
        let expected = [
            Value::Number(Number::Integer(-7)),
            Value::Text { length: 2, first: 0x2_0001, text: b"HI".into() },
            Value::Number(Number::decode(real).unwrap()),
            Value::Variable { name: "X".into(), address: 0x2_1000 },
        ];
        assert!(items.iter().map(|item| &item.value).eq(&expected), "{items:?}");
    }

    #[test]
    fn bytes_that_are_nothing_known_stay_together() {
        let items = values(&[&encode_real("2").unwrap()[..], &[0xfe, 0xfd, 0xfc]].concat());
        assert_eq!(
            (&items[0].value, &items[0].bytes[..]),
            (&Value::Unknown, &[0xfe, 0xfd, 0xfc][..])
        );
        assert_eq!((items.len(), items[0].address), (2, CODE.offset + 8));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(30))]
        #[test]
        fn every_byte_is_in_exactly_one_item(stack in prop::collection::vec(any::<u8>(), 0..64)) {
            let bytes: Vec<u8> = values(&stack).into_iter().rev().flat_map(|item| item.bytes).collect();
            prop_assert_eq!(bytes, stack);
        }
    }
}
