//! A stretch of disassembly around any address, for a view that scrolls both ways.
//!
//! Code cannot be read backwards, but reading forwards soon falls into step. So every stretch
//! takes a run-up, and no line may run over an address where one is known to begin.

use std::collections::BTreeMap;

use super::breakpoints::Breakpoints;
use super::disassembly::{Line, line_cut_to, within};
use super::expression::Scope;
use crate::address::Address;
use crate::asm::decode::{Flow, LONGEST_STATEMENT, Pointer, Pointers};
use crate::asm::symbols::InlineArguments;

/// Bytes that are read before the first line that is wanted.
const RUN_UP: usize = 48;

#[derive(Clone, Copy)]
pub struct Listing<'a> {
    pub scope: Scope<'a>,
    pub breakpoints: &'a Breakpoints,
    /// What the user says that the DRP is where the code does not show it.
    pub assumed_drp: &'a BTreeMap<Address, u8>,
}

/// What the lines so far say about the next one.
#[derive(Clone, Copy, Default)]
struct Reader {
    /// Past the end of memory, it is 65536.
    offset: u32,
    pointers: Pointers,
    arguments: InlineArguments,
}

impl Listing<'_> {
    /// Up to `count` lines, the first at `start`.
    pub fn from(self, start: Address, count: usize) -> Vec<Line> {
        let (_, mut reader) = self.run_up(start, RUN_UP);
        std::iter::from_fn(|| self.read(&mut reader, start)).take(count).collect()
    }

    /// The address of the line that is `count` lines above the one at `address`.
    pub fn above(self, address: Address, count: usize) -> Address {
        let (starts, _) = self.run_up(address, RUN_UP + count * LONGEST_STATEMENT / 2);
        starts.get(starts.len().saturating_sub(count)).copied().unwrap_or(address)
    }

    /// The addresses of the lines before `anchor`, and the reader as it arrives there.
    fn run_up(self, anchor: Address, bytes: usize) -> (Vec<Address>, Reader) {
        let end = u32::from(anchor.offset);
        let mut reader = Reader { offset: end.saturating_sub(bytes as u32), ..Reader::default() };
        let mut starts = Vec::new();
        while reader.offset < end {
            starts.extend(self.read(&mut reader, anchor).map(|line| line.address));
        }
        (starts, reader)
    }

    fn read(self, reader: &mut Reader, anchor: Address) -> Option<Line> {
        let address = within(self.scope, anchor, reader.offset.try_into().ok()?);
        if let Some(&register) = self.assumed_drp.get(&address) {
            reader.pointers.drp = Pointer::At(register);
        }
        let pc = self.scope.machine.pc();
        let line = match self.argument(address, &mut reader.arguments) {
            Some(argument) if !address.matches(pc) => argument,
            _ => line_cut_to(self.scope, address, reader.pointers, LONGEST_STATEMENT),
        };
        let begins_line = |at: Address| {
            let is_marked =
                || self.scope.symbols.name_at(at).is_some() || self.breakpoints.at(at).is_some();
            at.offset == 0 || at.matches(anchor) || at.matches(pc) || address != pc && is_marked()
        };
        let line = match (1..line.bytes.len()).find(|&at| begins_line(address.plus(at as i32))) {
            Some(length) => line_cut_to(self.scope, address, reader.pointers, length),
            None => line,
        };
        reader.offset += line.bytes.len() as u32;
        reader.pointers =
            if line.falls_through() { line.pointers_after } else { Default::default() };
        if let (Flow::Call(_), Some(routine)) = (line.flow, line.target) {
            let name = self.scope.symbols.name_at(routine).unwrap_or_default();
            reader.arguments =
                InlineArguments::of(name, self.scope.machine.kind().platform().dialect);
        }
        Some(line)
    }

    /// Takes the next of the arguments that follow a call, as a line of data.
    fn argument(self, address: Address, left: &mut InlineArguments) -> Option<Line> {
        let Scope { machine, symbols, radix } = self.scope;
        let (bytes, text, target) = if std::mem::take(&mut left.has_address) {
            let offset = machine.word_at(address)?;
            let rom = machine.byte_at(address.plus(2)).filter(|_| left.has_byte);
            let target = Address { offset, rom: machine.locate(offset).rom.and(rom) };
            let name = symbols.name_at(target).map_or_else(|| radix.address(target), str::to_owned);
            (offset.to_le_bytes().to_vec(), format!("DEF  {name}"), Some(target))
        } else if std::mem::take(&mut left.has_byte) {
            let byte = machine.byte_at(address)?;
            (vec![byte], format!("BYT  {}", radix.short(byte.into())), None)
        } else {
            return None;
        };
        let (flow, pointers_after) = (Flow::Next, Pointers::default());
        Some(Line { address, bytes, text, flow, target, pointers_after })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::debug::testing::{Bench, CODE};
    use crate::machine::MachineKind;

    fn listing<'a>(bench: &'a Bench, assumed_drp: &'a BTreeMap<Address, u8>) -> Listing<'a> {
        Listing { scope: bench.scope(), breakpoints: &bench.debugger.breakpoints, assumed_drp }
    }

    fn texts(bench: &Bench, start: Address, count: usize) -> Vec<String> {
        let lines = listing(bench, &BTreeMap::new()).from(start, count);
        lines.into_iter().map(|line| line.text).collect()
    }

    /// `LDM R45,=1,2,3`, `ADM R20,R30`, `ICB R20`, `RTN`.
    const PROGRAM: [u8; 10] = [0o145, 0o251, 1, 2, 3, 0o120, 0o30, 0o303, 0o210, 0o236];

    #[test]
    fn walking_back_finds_the_lines_that_walking_forwards_does() {
        let bench = Bench::with_code(&PROGRAM);
        let above = |count| listing(&bench, &BTreeMap::new()).above(CODE.plus(9), count);
        assert_eq!([1, 2, 3].map(above), [8, 5, 0].map(|offset| CODE.plus(offset)));
    }

    #[test]
    fn the_first_line_knows_the_pointers_from_the_lines_above_it() {
        assert_eq!(texts(&Bench::with_code(&PROGRAM), CODE.plus(8), 1), ["ICB  R20"]);
    }

    #[test]
    fn a_statement_is_split_where_the_pc_stands_inside_it() {
        let mut bench = Bench::with_code(&PROGRAM);
        bench.set("PC", CODE.plus(5).offset.into());
        bench.machine.step(&mut Vec::new());
        assert_eq!(texts(&bench, CODE.plus(5), 2), ["DRP  R20", "ADM  R20,R30"]);
    }

    #[test]
    fn the_arguments_behind_a_call_are_data() {
        let mut bench = Bench::new(MachineKind::Hp87);
        let [low, high] = bench.scope().place("ROMJSB").unwrap().offset.to_le_bytes();
        bench.store(CODE.offset.into(), &[0o316, low, high, 0o327, 0o151, 1, 0o236]);
        assert_eq!(texts(&bench, CODE, 4), ["JSB  =ROMJSB", "DEF  DRAW.", "BYT  1", "RTN"]);
    }

    #[test]
    fn an_assumed_drp_sizes_a_literal() {
        let bench = Bench::with_code(&[0o236, 0o251, 1, 2, 3, 4]);
        let assumed = BTreeMap::from([(CODE.plus(1), 0o44)]);
        assert_eq!(listing(&bench, &assumed).from(CODE.plus(1), 1)[0].text, "LDM  R44,=1,2,3,4");
    }

    #[test]
    fn it_ends_at_both_ends_of_memory_on_every_machine() {
        for bench in MachineKind::ALL.map(Bench::new) {
            let nothing = BTreeMap::new();
            let listing = listing(&bench, &nothing);
            assert_eq!(listing.above(Address::new(2), 9), Address::new(0));
            assert_eq!(listing.from(Address::new(0xffff), 9).len(), 1);
        }
    }
}
