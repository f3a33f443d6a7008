//! What can be connected to the HP-IB.

use serde::{Deserialize, Serialize};

use super::drive::Drive;
use super::printer::Printer;
use crate::machine::Device;

/// What a device on the bus may do. One that only listens needs nothing but `accept`.
pub trait BusDevice {
    /// See [`super::Card::advance_to`].
    fn advance_to(&mut self, _cycle: u64) {}
    /// A data byte, and whether EOI came with it.
    fn accept(&mut self, byte: u8, eoi: bool);

    fn supply(&mut self) -> Option<(u8, bool)> {
        None
    }

    /// A secondary address after the device's own listen address.
    fn listen(&mut self, _secondary: u8) {}
    fn unlisten(&mut self) {}
    /// A secondary address after the device's own talk address.
    fn talk(&mut self, _secondary: u8) {}
    fn untalk(&mut self) {}
    fn clear(&mut self) {}

    /// The Amigo protocol's request to say what it is. True if the device now talks.
    fn identify(&mut self) -> bool {
        false
    }

    fn answers_parallel_poll(&self) -> bool {
        false
    }

    fn describe(&self) -> Option<Device> {
        None
    }
}

/// Every kind of device. A machine is copied and saved whole, so this is a closed list.
#[derive(Clone, Serialize, Deserialize)]
pub enum AnyDevice {
    Drive(Box<Drive>),
    Printer(Printer),
}

impl AnyDevice {
    pub fn get(&self) -> &dyn BusDevice {
        match self {
            Self::Drive(drive) => drive.as_ref(),
            Self::Printer(printer) => printer,
        }
    }

    pub fn get_mut(&mut self) -> &mut dyn BusDevice {
        match self {
            Self::Drive(drive) => drive.as_mut(),
            Self::Printer(printer) => printer,
        }
    }
}
