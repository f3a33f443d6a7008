//! The text of a line. The firmware lists it on a copy of the machine, so the keywords of any ROM
//! or binary program come out right.

use super::{Line, system_address};
use crate::address::{Address, Space};
use crate::machine::{Machine, Marks};

/// The decompiler takes PTR1 at the line and R30 at its output buffer (manual 3.10).
const OUTPUT_POINTER: u32 = 0o30;
const RETURN_STACK_POINTER: u32 = 6;
/// XCOM, whose top bits report an error.
const ERROR_REGISTER: u32 = 0o17;
/// An address that no code has, to return to.
const DONE: u16 = 0;
const LONGEST_LISTING: u16 = 255;
/// Line 1, with a length, from the lowest address up.
const MADE_UP_HEADER: [u8; 4] = [255, 1, 0, 0];

impl Line {
    /// The line as LIST shows it.
    pub fn listed(&self, machine: &dyn Machine) -> Option<Vec<u8>> {
        let mut copy = machine.duplicate();
        if self.number.is_some() {
            return decompile(self.address, copy);
        }
        for (at, byte) in (self.address..).zip(MADE_UP_HEADER) {
            copy.poke(Space::Extended, at, byte).ok()?;
        }
        let text = decompile(self.address + MADE_UP_HEADER.len() as u32, copy)?;
        Some(text.strip_prefix(b"1 ")?.to_vec())
    }
}

fn decompile(address: u32, mut copy: Box<dyn Machine>) -> Option<Vec<u8>> {
    let address_of = |name| system_address(name, copy.as_ref());
    let [stack, buffer, decompiler] = ["STACK", "INPBUF", "DECOM"].map(address_of);
    let (stack, buffer) = (stack?.offset, buffer?);
    let words = [
        (Space::Cpu, stack.into(), DONE),
        (Space::Registers, RETURN_STACK_POINTER, stack + 2),
        (Space::Registers, OUTPUT_POINTER, buffer.offset),
    ];
    for (space, at, word) in words {
        (at..)
            .zip(word.to_le_bytes())
            .try_for_each(|(at, byte)| copy.poke(space, at, byte))
            .ok()?;
    }
    copy.poke(Space::Registers, ERROR_REGISTER, 0).ok()?;
    for (field, value) in
        [("PTR1", address), ("ROM", 0), ("DC", 0), ("PC", decompiler?.offset.into())]
    {
        copy.set_field(field, value).ok()?;
    }
    let mut marks: Box<Marks> = Box::new([false; 0x10000]);
    marks[usize::from(DONE)] = true;
    copy.run_to_mark(copy.cycles() + copy.clock_hz(), &marks);

    let [low, high] = [0, 1].map(|byte| copy.peek(Space::Registers, OUTPUT_POINTER + byte));
    let end = u16::from_le_bytes([low?, high?]);
    let is_done = copy.cpu().pc() == DONE && end.wrapping_sub(buffer.offset) <= LONGEST_LISTING;
    is_done.then(|| (buffer.offset..end).filter_map(|at| copy.byte_at(Address::new(at))).collect())
}
