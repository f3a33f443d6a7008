//! Names for addresses, and the user's comments on them.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::sources::Builds;
use crate::address::{Address, Radix};
use crate::asm::symbols::SystemKind;
use crate::error::{Result, bail};
use crate::machine::Machine;

/// How far past a name an address is still described by it.
const REACH: u16 = 0o2000;

/// Where names come from. An earlier layer hides a later one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layer {
    User,
    /// The source of the programs that were loaded.
    Program,
    /// HP's global file.
    System,
    Firmware,
}

#[derive(Clone, Default)]
struct Table {
    by_name: HashMap<String, Address>,
    by_address: BTreeMap<Address, String>,
}

#[derive(Clone, Default)]
pub struct Symbols {
    pub builds: Builds,
    layers: [Arc<Table>; 4],
    comments: Arc<BTreeMap<Address, String>>,
}

impl Symbols {
    pub fn of(machine: &dyn Machine) -> Self {
        let mut symbols = Self::default();
        symbols.learn_firmware(machine);
        symbols
    }

    pub fn learn_firmware(&mut self, machine: &dyn Machine) {
        let system = machine
            .kind()
            .system_names()
            .all()
            .iter()
            .filter(|entry| entry.kind != SystemKind::Constant);
        self.replace(Layer::System, system.map(|entry| (entry.name.to_owned(), entry.address)));
        self.replace(Layer::Firmware, machine.firmware().labels.iter().cloned());
    }

    /// Of several names for one address, the first is shown.
    pub fn replace(&mut self, layer: Layer, labels: impl IntoIterator<Item = (String, Address)>) {
        let mut table = Table::default();
        for (name, address) in labels {
            table.by_address.entry(address).or_insert_with(|| name.clone());
            table.by_name.insert(name, address);
        }
        self.layers[layer as usize] = Arc::new(table);
    }

    /// Gives an address the user's own name; an empty one takes it away.
    pub fn set_label(&mut self, address: Address, name: &str) -> Result<()> {
        if name.contains(char::is_whitespace)
            || name.starts_with(|first: char| !first.is_alphabetic() && first != '_')
        {
            bail!("'{name}' is no label: one begins with a letter and has no blanks");
        }
        let others = self.labels(Layer::User).filter(|&(other, at)| other != name && at != address);
        let own = (!name.is_empty()).then_some((name, address));
        let labels: Vec<_> = others.chain(own).map(|(name, at)| (name.to_owned(), at)).collect();
        self.replace(Layer::User, labels);
        Ok(())
    }

    /// An empty comment takes the old one away.
    pub fn set_comment(&mut self, address: Address, comment: &str) {
        let comments = Arc::make_mut(&mut self.comments);
        comments.remove(&address);
        comments.extend((!comment.is_empty()).then(|| (address, comment.to_owned())));
    }

    pub fn comment_at(&self, address: Address) -> Option<&str> {
        self.comments.get(&address).map(String::as_str)
    }

    pub fn comments(&self) -> impl Iterator<Item = (&str, Address)> {
        self.comments.iter().map(|(&address, comment)| (comment.as_str(), address))
    }

    pub fn labels(&self, layer: Layer) -> impl Iterator<Item = (&str, Address)> {
        self.layers[layer as usize].by_name.iter().map(|(name, &address)| (name.as_str(), address))
    }

    /// The address of a name, as it is spelled or else in upper or lower case.
    pub fn address_of(&self, name: &str) -> Option<Address> {
        let find =
            |name: &str| self.layers.iter().find_map(|table| table.by_name.get(name).copied());
        find(name).or_else(|| find(&name.to_uppercase())).or_else(|| find(&name.to_lowercase()))
    }

    pub fn name_at(&self, address: Address) -> Option<&str> {
        self.nearest(address, 0).map(|(name, _)| name)
    }

    /// The closest name at or before `address`, and its own address.
    pub fn routine_around(&self, address: Address) -> Option<(&str, Address)> {
        self.nearest(address, REACH)
    }

    /// Such as `SCAN+12`; empty where there is no name near.
    pub fn describe(&self, address: Address, radix: Radix) -> String {
        self.routine_around(address).map_or_else(String::new, |(name, start)| {
            match address.offset - start.offset {
                0 => name.to_owned(),
                past => format!("{name}+{}", radix.short(past.into())),
            }
        })
    }

    /// The address followed by its description in parentheses, if it has one.
    pub fn address_with_name(&self, address: Address, radix: Radix) -> String {
        match self.describe(address, radix).as_str() {
            "" => radix.address(address),
            name => format!("{} ({name})", radix.address(address)),
        }
    }

    fn nearest(&self, address: Address, reach: u16) -> Option<(&str, Address)> {
        let range = Address::new(address.offset.saturating_sub(reach))..=Address {
            rom: Some(u8::MAX),
            ..address
        };
        let in_same_rom =
            |&(at, _): &(&Address, &String)| at.matches(Address { offset: at.offset, ..address });
        let found = self
            .layers
            .iter()
            .filter_map(|table| table.by_address.range(range.clone()).rfind(in_same_rom));
        found
            .min_by_key(|(at, _)| address.offset - at.offset)
            .map(|(&at, name)| (name.as_str(), at))
    }
}
