//! The cards in the slots at the back.
//!
//! They are outside the board's priority chain: the Assembler ROM waits for keys inside the
//! 82928A's interrupt routine.

use serde::{Deserialize, Serialize};

use super::hpib::HpIb;
use super::memory::{Memory, OPEN_BUS};
use super::monitor_card::MonitorCard;
use super::system;
use crate::machine::Device;

#[derive(Clone, Serialize, Deserialize)]
pub struct Cards {
    pub hpib: HpIb,
    pub monitor: Option<MonitorCard>,
}

impl Cards {
    pub fn new(memory: &Memory) -> Self {
        let has_monitor = memory.roms().banked.contains_key(&MonitorCard::ROM);
        Self { hpib: HpIb::default(), monitor: has_monitor.then(MonitorCard::default) }
    }

    pub fn power_cycle(&mut self) {
        self.hpib.power_cycle();
        self.monitor = self.monitor.as_ref().map(|_| MonitorCard::default());
    }

    pub fn decodes(address: u16) -> bool {
        HpIb::decodes(address) || MonitorCard::decodes(address)
    }

    pub fn peek(&self, address: u16) -> u8 {
        if HpIb::decodes(address) { self.hpib.peek(address) } else { OPEN_BUS }
    }

    pub fn read(&mut self, address: u16) -> u8 {
        if HpIb::decodes(address) { self.hpib.read(address) } else { OPEN_BUS }
    }

    pub fn write(&mut self, address: u16, byte: u8, memory: &Memory, cycle: u64) {
        if HpIb::decodes(address) {
            self.hpib.drive_mut().expected_unit = memory.byte(system::ACTIVE_UNIT);
            self.hpib.write(address, byte);
            if self.hpib.drive().is_addressed() {
                self.hpib.drive_mut().last_access = Some(cycle);
            }
        } else if let Some(monitor) = &mut self.monitor {
            monitor.write(address, byte);
        }
    }

    /// The 82928A, while it must see every step.
    pub fn armed_monitor(&mut self) -> Option<&mut MonitorCard> {
        self.monitor.as_mut().filter(|monitor| monitor.is_armed())
    }

    /// Whether the CPU must not run on unattended.
    pub fn need_attention(&self) -> bool {
        self.hpib.requests_interrupt()
            || self
                .monitor
                .as_ref()
                .is_some_and(|card| card.is_armed() || card.requests_interrupt())
    }

    /// Grants a card's interrupt, and gives its vector.
    pub fn grant(&mut self) -> Option<u8> {
        if let Some(monitor) = self.monitor.as_mut().filter(|card| card.requests_interrupt()) {
            monitor.acknowledge_interrupt();
            return Some(MonitorCard::INTERRUPT_VECTOR);
        }
        self.hpib.requests_interrupt().then(|| {
            self.hpib.acknowledge_interrupt();
            HpIb::INTERRUPT_VECTOR
        })
    }

    pub fn describe(&self) -> impl Iterator<Item = Device> {
        self.hpib.describe().into_iter().chain(self.monitor.as_ref().map(MonitorCard::describe))
    }
}
