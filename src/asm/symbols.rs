//! The names of system routines, variables, ports and constants.

use std::collections::HashMap;

use super::Dialect;
use crate::address::Address;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SystemKind {
    /// An address in ROM: code, or now and then a table.
    Routine,
    Variable,
    Port,
    /// A number that is no address.
    Constant,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct SystemName {
    pub name: &'static str,
    /// The value, with the banked ROM where that is known.
    pub address: Address,
    pub kind: SystemKind,
}

/// What a system routine takes from the bytes behind its call, in this order.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct InlineArguments {
    pub has_address: bool,
    /// An error number, or the ROM of the address.
    pub has_byte: bool,
}

impl InlineArguments {
    pub fn of(routine: &str, dialect: Dialect) -> Self {
        use Dialect::{Lex, Series80};
        let (has_address, has_byte) = match (routine, dialect) {
            ("ERROR" | "ERROR+" | "ERR1+" | "WARN", Series80 | Lex) => (false, true),
            ("ROMJSB", Series80) => (true, true),
            ("SYSJSB" | "MELJSB", Lex) => (true, false),
            _ => (false, false),
        };
        Self { has_address, has_byte }
    }
}

/// One machine's table.
#[derive(Default)]
pub struct SystemNames {
    entries: Vec<SystemName>,
    by_name: HashMap<&'static str, usize>,
    by_offset: HashMap<u16, Vec<usize>>,
}

impl SystemNames {
    /// Every entry, the preferred name of an address first.
    pub fn all(&self) -> &[SystemName] {
        &self.entries
    }

    pub fn named(&self, name: &str) -> Option<&SystemName> {
        self.by_name.get(name).map(|&index| &self.entries[index])
    }

    /// The preferred name of an address; never a constant.
    pub fn at(&self, address: Address) -> Option<&SystemName> {
        let candidates = self.by_offset.get(&address.offset)?;
        let mut entries = candidates.iter().map(|&index| &self.entries[index]);
        entries.find(|entry| entry.address.matches(address))
    }

    /// Reads a table of `assets/symbols`.
    pub fn parse(table: &'static str, radix: u32) -> Self {
        let mut names = Self::default();
        for line in table.lines().filter(|line| !line.is_empty() && !line.starts_with("# ")) {
            let entry = parse_entry(line, radix).expect("the built-in tables are well formed");
            let index = names.entries.len();
            names.by_name.insert(entry.name, index);
            if entry.kind != SystemKind::Constant {
                names.by_offset.entry(entry.address.offset).or_default().push(index);
            }
            names.entries.push(entry);
        }
        names
    }
}

fn parse_entry(line: &'static str, radix: u32) -> Option<SystemName> {
    let mut fields = line.split_ascii_whitespace();
    let name = fields.next()?;
    let offset = u16::from_str_radix(fields.next()?, radix).ok()?;
    let kind = match fields.next()? {
        "routine" => SystemKind::Routine,
        "variable" => SystemKind::Variable,
        "port" => SystemKind::Port,
        "constant" => SystemKind::Constant,
        _ => return None,
    };
    let rom = fields.next().map(|rom| u8::from_str_radix(rom, radix)).transpose().ok()?;
    Some(SystemName { name, address: Address { offset, rom }, kind })
}

#[cfg(test)]
mod tests {
    use crate::address::Address;
    use crate::machine::MachineKind;

    #[test]
    fn names_have_the_manuals_addresses() {
        let offset =
            |machine: MachineKind, name| machine.system_names().named(name).unwrap().address.offset;
        assert_eq!(offset(MachineKind::Hp87, "SCAN"), 0o21110);
        assert_eq!(offset(MachineKind::Hp87, "PTR2-"), 0o177715);
        assert_eq!(offset(MachineKind::Hp75, "ONEB"), 0x3E8B);
    }

    #[test]
    fn a_banked_address_is_named_only_in_its_own_rom() {
        let names = MachineKind::Hp87.system_names();
        let name = |rom| names.at(Address { offset: 0o64727, rom }).map(|entry| entry.name);
        assert_eq!([Some(1), None, Some(0o50)].map(name), [Some("DRAW."), Some("DRAW."), None]);
    }

    #[test]
    fn no_name_is_listed_twice() {
        for machine in MachineKind::ALL {
            let names = machine.system_names();
            assert_eq!(names.by_name.len(), names.all().len());
        }
    }
}
