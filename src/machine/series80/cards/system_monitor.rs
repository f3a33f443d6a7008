//! The 82928A System Monitor: two address comparators that interrupt the CPU (manual, section 5).
//!
//! The Assembler ROM does everything else. It steps by moving a comparator to the next opcode.

use serde::{Deserialize, Serialize};

use super::Card;
use crate::address::Space;
use crate::cpu::event::Event;
use crate::machine::{Device, Field};

const COMMAND: u16 = 0o177736;
const BREAKPOINT: u16 = 0o177737;
/// A guess between 2 and 6, which both lead to the hook SPAR0.
const INTERRUPT_VECTOR: u8 = 2;

/// Which byte of which comparator a write to `BREAKPOINT` sets.
const SELECTION: u8 = 0o3;
const COMPARATOR_ENABLES: [u8; 2] = [0o20, 0o40];
const MASTER_ENABLE: u8 = 0o200;
const COMMAND_BITS: &[&str] = &["High", "Second", "", "", "BKP1", "BKP2", "", "Enable"];

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct SystemMonitor {
    command: u8,
    breakpoints: [[u8; 2]; 2],
    hit: bool,
}

impl Card for SystemMonitor {
    fn decodes(&self, address: u16) -> bool {
        matches!(address, COMMAND | BREAKPOINT)
    }

    fn write(&mut self, address: u16, value: u8) {
        if address == COMMAND {
            self.command = value;
            self.hit &= value & MASTER_ENABLE != 0;
        } else {
            self.breakpoints.as_flattened_mut()[usize::from(self.command & SELECTION)] = value;
        }
    }

    fn watches_bus(&self) -> bool {
        self.command & MASTER_ENABLE != 0 && self.enabled_breakpoints().next().is_some()
    }

    /// Compares every address that one step of the CPU touched.
    fn watch(&mut self, events: &[Event]) {
        let mut touched = events.iter().filter_map(|event| match event {
            Event::Fetch { address, .. } => Some(u32::from(*address)),
            Event::Read(access) | Event::Write(access) => {
                (access.space == Space::Cpu).then_some(access.address)
            }
            _ => None,
        });
        let matches = |address| self.enabled_breakpoints().any(|set| u32::from(set) == address);
        self.hit |= self.watches_bus() && touched.any(matches);
    }

    fn requests_interrupt(&self) -> bool {
        self.hit
    }

    /// The card stays quiet until it is enabled again, so that the ROM can dump any address.
    fn acknowledge_interrupt(&mut self) -> u8 {
        self.hit = false;
        self.command &= !MASTER_ENABLE;
        INTERRUPT_VECTOR
    }

    fn power_cycle(&mut self) {
        *self = Self::default();
    }

    fn describe(&self) -> Vec<Device> {
        let [first, second] = self.breakpoints.map(u16::from_le_bytes);
        let fields = vec![
            Field::new("Command", self.command, 8, "Written at 177736").with_bits(COMMAND_BITS),
            Field::new("BKP1", first, 16, "The first comparator's address"),
            Field::new("BKP2", second, 16, "The second comparator's address"),
        ];
        vec![Device { name: "82928A System Monitor".into(), fields }]
    }
}

impl SystemMonitor {
    /// The Assembler ROM, with which the card is fitted.
    pub const ROM: u8 = 0o50;

    fn enabled_breakpoints(&self) -> impl Iterator<Item = u16> {
        let comparators = self.breakpoints.into_iter().zip(COMPARATOR_ENABLES);
        comparators
            .filter(|(_, enable)| self.command & enable != 0)
            .map(|(address, _)| u16::from_le_bytes(address))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_access_to_an_enabled_address_interrupts_once() {
        let mut card = SystemMonitor::default();
        for (command, byte) in [(0, 0x11), (1, 0x22), (2, 0x34), (3, 0x12)] {
            card.write(COMMAND, command);
            card.write(BREAKPOINT, byte);
        }
        assert!(!card.watches_bus());
        card.write(COMMAND, 0o240);
        card.watch(&[Event::Fetch { address: 0x2211, value: 0 }]);
        assert!(!card.requests_interrupt(), "the first comparator is off");
        let store = [Event::write(Space::Cpu, 0x1234u16, 0)];
        card.watch(&store);
        assert!(card.requests_interrupt());
        card.acknowledge_interrupt();
        card.watch(&store);
        assert!(!card.requests_interrupt());
    }
}
