//! The interrupt priority chain (manual 3.6 and 4.5).

use serde::{Deserialize, Serialize};

use crate::machine::{Device, Field};

/// In order of priority.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Source {
    Keyboard,
    Timer0,
    Timer1,
    Timer2,
    Timer3,
}

const VECTORS: [u8; 5] = [0o4, 0o10, 0o12, 0o14, 0o16];
const NAMES: &[&str] = &["keyboard", "timer 0", "timer 1", "timer 2", "timer 3"];

impl Source {
    pub const TIMERS: [Self; 4] = [Self::Timer0, Self::Timer1, Self::Timer2, Self::Timer3];

    fn bit(self) -> u8 {
        1 << self as u8
    }
}

/// The three sets hold a bit for each source.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Interrupts {
    pub globally_enabled: bool,
    enabled: u8,
    requested: u8,
    /// A source in service holds off itself and all below it until it is released.
    in_service: u8,
}

impl Interrupts {
    pub fn is_enabled(&self, source: Source) -> bool {
        self.enabled & source.bit() != 0
    }

    pub fn enable(&mut self, source: Source, enabled: bool) {
        self.enabled = self.enabled & !source.bit() | if enabled { source.bit() } else { 0 };
    }

    pub fn request(&mut self, source: Source) {
        self.requested |= source.bit();
    }

    /// Withdraws the request and ends its service.
    pub fn release(&mut self, source: Source) {
        self.requested &= !source.bit();
        self.in_service &= !source.bit();
    }

    /// The place in the chain of the source that may interrupt now.
    pub fn due(&self) -> Option<usize> {
        let first = (self.requested & self.enabled).trailing_zeros() as usize;
        let outranks = first < VECTORS.len().min(self.in_service.trailing_zeros() as usize);
        (self.globally_enabled && outranks).then_some(first)
    }

    /// Grants the interrupt that is due, and gives its vector.
    pub fn grant(&mut self) -> Option<u8> {
        let place = self.due()?;
        self.in_service |= 1 << place;
        Some(VECTORS[place])
    }

    pub fn describe(&self) -> Device {
        let set = |name, bits: u8, help| Field::new(name, bits, 8, help).with_bits(NAMES);
        let fields = vec![
            Field::flag("Global", self.globally_enabled, "Set by GINTEN, cleared by GINTDS"),
            set("Enabled", self.enabled, "The sources that may interrupt"),
            set("Requested", self.requested, "The sources that want service"),
            set("In service", self.in_service, "Each holds off itself and all after it"),
        ];
        Device { name: "Interrupts".into(), fields }
    }
}
