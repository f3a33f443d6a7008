//! One instruction of a running machine as text, whatever its CPU.

use super::expression::Scope;
use super::trace::StatusLine;
use crate::address::Address;
use crate::asm::decode::{self, Flow, LONGEST_STATEMENT, Pointers};
use crate::asm::free_form::Notation;
use crate::machine::{CpuRef, Field};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Line {
    pub address: Address,
    pub bytes: Vec<u8>,
    pub text: String,
    pub flow: Flow,
    /// Where it jumps or calls to.
    pub target: Option<Address>,
    /// What the next line can assume of the Capricorn's ARP and DRP.
    pub pointers_after: Pointers,
}

impl Line {
    pub fn next(&self) -> Address {
        self.address.plus(self.bytes.len() as i32)
    }

    /// Whether the next line can be reached from this one.
    pub fn falls_through(&self) -> bool {
        !matches!(self.flow, Flow::Jump(_) | Flow::Return | Flow::Computed)
    }
}

/// The source instruction at `address`: on a Capricorn, an opcode with its ARP and DRP. At the PC
/// the CPU's own pointers replace `pointers`.
pub fn line_at(scope: Scope<'_>, address: Address, pointers: Pointers) -> Line {
    line_cut_to(scope, address, pointers, LONGEST_STATEMENT)
}

/// As [`line_at`], but as if memory ended after `length` bytes, which is at least one.
pub fn line_cut_to(scope: Scope<'_>, address: Address, pointers: Pointers, length: usize) -> Line {
    let machine = scope.machine;
    let bytes: Vec<u8> = (0..length as i32)
        .map(|count| {
            machine.byte_at(within(scope, address, address.plus(count).offset)).unwrap_or(0xff)
        })
        .collect();
    let pointers = match machine.cpu() {
        CpuRef::Capricorn(cpu) if address.matches(machine.pc()) => {
            Pointers::known(cpu.drp(), cpu.arp())
        }
        _ => pointers,
    };
    line_of(scope, address, &bytes, pointers)
}

/// The instruction of a trace line; `template` is the machine's fields.
pub fn traced_text(scope: Scope<'_>, line: &StatusLine, template: &[Field]) -> String {
    if line.code().is_empty() {
        return "(interrupt or idle)".into();
    }
    let fields = line.fields(template);
    let field =
        |name| fields.iter().find(|field| field.name == name).map_or(0, |field| field.value as u8);
    line_of(scope, line.at, line.code(), Pointers::known(field("DRP"), field("ARP"))).text
}

/// Decodes from `bytes`, which is not empty.
pub fn line_of(scope: Scope<'_>, address: Address, bytes: &[u8], pointers: Pointers) -> Line {
    let name = |offset| scope.symbols.name_at(within(scope, address, offset)).map(str::to_owned);
    let (length, text, flow, pointers_after) =
        match Notation::of(scope.machine.kind().platform().dialect) {
            None => {
                let instruction = decode::decode_statement(bytes, address.offset, pointers)
                    .expect("a byte to decode");
                let text = instruction.text(scope.radix, &name);
                (instruction.length, text, instruction.flow(), instruction.pointers_after())
            }
            Some(notation) => {
                let spelled = (notation.spell)(bytes, address.offset, scope.radix, &name)
                    .unwrap_or_else(|| notation.data(bytes, scope.radix));
                let text = format!("{:<4} {}", spelled.mnemonic, spelled.operands);
                (spelled.length, text.trim_end().to_owned(), spelled.flow, pointers)
            }
        };
    let target = match flow {
        Flow::Jump(offset) | Flow::Branch(offset) | Flow::Call(offset) => {
            Some(within(scope, address, offset))
        }
        _ => None,
    };
    Line { address, bytes: bytes[..length].to_vec(), text, flow, target, pointers_after }
}

/// `offset` as the code at `from` means it: in a bank window, that code's own ROM.
pub fn within(scope: Scope<'_>, from: Address, offset: u16) -> Address {
    let located = scope.machine.locate(offset);
    Address { offset, rom: located.rom.and(from.rom).or(located.rom) }
}
