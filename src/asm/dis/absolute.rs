//! Disassembles the programs and ROMs of the Nibbler and the TRS-80, which have fixed addresses.
//!
//! It goes straight through the bytes, so data comes out as instructions too. The source still
//! assembles back to the same bytes.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use crate::address::{Address, Radix};
use crate::asm::decode::Flow;
use crate::asm::free_form::{Notation, Spelled};
use crate::asm::{Dialect, Platform};
use crate::error::{Result, bail};
use crate::media::object_code::{Block, ObjectCode};
use crate::media::{cas_file, cmd_file, hex_file, text};

pub fn disassemble(file: &[u8], platform: &Platform, notation: &Notation) -> Result<String> {
    let code = recognise(file, platform.dialect)?.without_overlaps();
    let pieces: Vec<Piece> =
        code.blocks.iter().flat_map(|block| cut(block, code.entry, notation)).collect();
    let starts: BTreeSet<u16> = pieces.iter().map(|piece| piece.address).collect();
    let targets = pieces.iter().filter_map(|piece| match piece.spelled(notation, &|_| None).flow {
        Flow::Jump(target) | Flow::Branch(target) | Flow::Call(target) => Some(target),
        _ => None,
    });
    let labels: BTreeMap<u16, String> = (targets.chain(code.entry))
        .filter(|target| starts.contains(target))
        .map(|target| (target, format!("L{target:04X}")))
        .collect();
    let name = |address| match starts.range(..=address).next_back().zip(starts.last()) {
        // Within the file, a system name would belong to some other program.
        Some((_, &last)) if address <= last => labels.get(&address).cloned(),
        _ => platform.symbols.at(Address::new(address)).map(|entry| entry.name.into()),
    };
    let word = |value| name(value).unwrap_or_else(|| (notation.number)(Radix::Hex, value, 16));

    let mut source = String::new();
    let mut line = |label: &str, statement: String| _ = writeln!(source, "{label:8}{statement}");
    for piece in &pieces {
        if code.blocks.binary_search_by_key(&piece.address, |block| block.start).is_ok() {
            let origin = (notation.number)(Radix::Hex, piece.address, 16);
            line("", format!("{:7} {origin}", notation.origin));
        }
        let Spelled { mnemonic, operands, .. } = piece.spelled(notation, &name);
        let label = labels.get(&piece.address).map(|label| format!("{label}:")).unwrap_or_default();
        line(&label, format!("{mnemonic:7} {operands:23} ; {:04X}", piece.address));
    }
    let entry = code.entry.map(word).unwrap_or_default();
    line("", format!("{:7} {entry}", notation.end).trim_end().into());
    Ok(source)
}

/// A file of no known format is bare bytes for address 0.
fn recognise(file: &[u8], dialect: Dialect) -> Result<ObjectCode> {
    let text = text::decode(file);
    if hex_file::is_intel(&text) && text.is_ascii() {
        return hex_file::parse_intel(&text);
    }
    if dialect == Dialect::Zilog && cas_file::has_leader(file) {
        return match cas_file::recordings(file)?.swap_remove(0) {
            cas_file::Recording::System { code, .. } => Ok(code),
            other => bail!("the tape holds no machine code but {other}"),
        };
    }
    if let (Dialect::Zilog, Ok(code)) = (dialect, cmd_file::parse(file)) {
        return Ok(code);
    }
    if file.len() > 0x10000 {
        bail!("larger than the address space");
    }
    Ok(ObjectCode { blocks: vec![Block { start: 0, bytes: file.to_vec() }], entry: None })
}

/// One instruction, or what is left of one before the entry or the end.
struct Piece<'a> {
    address: u16,
    bytes: &'a [u8],
}

impl Piece<'_> {
    fn spelled(&self, notation: &Notation, name: &dyn Fn(u16) -> Option<String>) -> Spelled {
        let instruction = (notation.spell)(self.bytes, self.address, Radix::Hex, name);
        instruction
            .filter(|it| it.is_usual_form)
            .unwrap_or_else(|| notation.data(self.bytes, Radix::Hex))
    }
}

fn cut<'a>(block: &'a Block, entry: Option<u16>, notation: &Notation) -> Vec<Piece<'a>> {
    let (mut address, mut rest, mut pieces) = (block.start, &block.bytes[..], Vec::new());
    while !rest.is_empty() {
        let to_entry =
            entry.filter(|&entry| entry > address).map(|entry| usize::from(entry - address));
        let room = &rest[..rest.len().min(to_entry.unwrap_or(usize::MAX))];
        let length =
            (notation.spell)(room, address, Radix::Hex, &|_| None).map_or(1, |it| it.length);
        pieces.push(Piece { address, bytes: &rest[..length] });
        (address, rest) = (address.wrapping_add(length as u16), &rest[length..]);
    }
    pieces
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::asm::dis;
    use crate::asm::free_form::testing::assembled;
    use crate::machine::MachineKind;

    #[test]
    fn a_program_gets_labels_and_system_names() {
        let file = [1, 9, 0x00, 0x70, 0x21, 0xCD, 0xC9, 0x01, 0x18, 0xFB, 0xED, 2, 2, 0x01, 0x70];
        let source = dis::disassemble(&file, MachineKind::Trs80.platform()).unwrap();
        let words = |line: &str| {
            line.split(';').next().unwrap().split_whitespace().collect::<Vec<_>>().join(" ")
        };
        let expected =
            ["ORG 7000H", "DEFB 21H", "L7001: CALL CLS.", "JR L7001", "DEFB 0EDH", "END L7001"];
        assert_eq!(source.lines().map(words).collect::<Vec<_>>(), expected);
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(48))]
        #[test]
        fn any_bytes_come_back(tail in prop::collection::vec(any::<u8>(), 0..300)) {
            // No file format begins with this byte.
            let file = [&[0xF3], &tail[..]].concat();
            for machine in [MachineKind::Nibbler, MachineKind::Trs80] {
                let source = dis::disassemble(&file, machine.platform()).unwrap();
                prop_assert_eq!(assembled(machine, &source), Ok(file.clone()));
            }
        }
    }
}
