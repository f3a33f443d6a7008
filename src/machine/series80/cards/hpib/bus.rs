//! The HP-IB itself (IEEE 488): who talks, who listens, and the bytes between them.

use serde::{Deserialize, Serialize};

use super::device::{AnyDevice, BusDevice};
use super::drive::Drive;
use super::printer::Printer;
use crate::machine::Device;

/// The factory settings: `:D700` and `PRINTER IS 701`.
const DRIVE: u8 = 0;
const PRINTER: u8 = 1;
pub const CARD: u8 = 21;

const SELECTED_DEVICE_CLEAR: u8 = 0o4;
const DEVICE_CLEAR: u8 = 0o24;
const SERIAL_POLL_ENABLE: u8 = 0o30;
const SERIAL_POLL_DISABLE: u8 = 0o31;
pub const LISTEN: u8 = 0o40;
const UNLISTEN: u8 = 0o77;
pub const TALK: u8 = 0o100;
const UNTALK: u8 = 0o137;
const SECONDARY: u8 = 0o140;
const EVERYONE: u32 = u32::MAX;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(from = "Stored", into = "Stored")]
pub struct Bus {
    /// Each with its address.
    devices: Vec<(u8, AnyDevice)>,
    /// REN is off.
    pub local: bool,
    talker: Option<u8>,
    /// A bit for each address.
    listeners: u32,
    /// The command that a secondary address refers to.
    primary: u8,
    serial_poll: bool,
}

impl Bus {
    /// A drive and a printer at their factory settings.
    pub fn with_usual_devices() -> Self {
        let mut bus = Self::default();
        bus.connect(DRIVE, AnyDevice::Drive(Box::default()));
        bus.connect(PRINTER, AnyDevice::Printer(Printer::default()));
        bus
    }

    /// In place of any device that has this address, which is from 0 to 30.
    pub fn connect(&mut self, address: u8, device: AnyDevice) {
        self.devices.retain(|(other, _)| *other != address % 32);
        self.devices.push((address % 32, device));
    }

    pub fn drive(&self) -> Option<&Drive> {
        self.devices.iter().find_map(|(_, device)| match device {
            AnyDevice::Drive(drive) => Some(drive.as_ref()),
            _ => None,
        })
    }

    pub fn drive_mut(&mut self) -> Option<&mut Drive> {
        self.devices.iter_mut().find_map(|(_, device)| match device {
            AnyDevice::Drive(drive) => Some(drive.as_mut()),
            _ => None,
        })
    }

    pub fn printer(&self) -> Option<&Printer> {
        self.devices.iter().find_map(|(_, device)| match device {
            AnyDevice::Printer(printer) => Some(printer),
            _ => None,
        })
    }

    pub fn describe(&self) -> impl Iterator<Item = Device> {
        self.devices.iter().filter_map(|(_, device)| device.get().describe())
    }

    pub fn advance_to(&mut self, cycle: u64) {
        self.those(EVERYONE).for_each(|device| device.advance_to(cycle));
    }

    /// The devices that have their bit in `addresses`.
    fn those(&mut self, addresses: u32) -> impl Iterator<Item = &mut dyn BusDevice> {
        let chosen = self.devices.iter_mut().filter(move |(at, _)| addresses & 1 << at != 0);
        chosen.map(|(_, device)| device.get_mut())
    }

    fn at(&mut self, address: u8) -> Option<&mut dyn BusDevice> {
        self.those(1 << (address % 32)).next()
    }

    pub fn clear_interface(&mut self) {
        for command in [UNLISTEN, UNTALK, SERIAL_POLL_DISABLE] {
            self.command(command);
        }
        self.local = false;
    }

    /// A byte sent with ATN.
    pub fn command(&mut self, with_parity: u8) {
        let command = with_parity & 0o177;
        let address = command & 0o37;
        match command {
            SELECTED_DEVICE_CLEAR => self.those(self.listeners).for_each(BusDevice::clear),
            DEVICE_CLEAR => self.those(EVERYONE).for_each(BusDevice::clear),
            SERIAL_POLL_ENABLE => self.serial_poll = true,
            SERIAL_POLL_DISABLE => self.serial_poll = false,
            UNLISTEN => {
                self.those(EVERYONE).for_each(BusDevice::unlisten);
                self.listeners = 0;
            }
            LISTEN..UNLISTEN => self.listeners |= 1 << address,
            TALK..=UNTALK => {
                self.those(EVERYONE).for_each(BusDevice::untalk);
                self.talker = (command != UNTALK).then_some(address);
            }
            SECONDARY.. => return self.secondary(address),
            _ => {}
        }
        self.primary = command;
    }

    /// A data byte from the card. One that nobody listens to is lost, where a real bus would wait.
    pub fn send(&mut self, byte: u8, eoi: bool) {
        self.those(self.listeners).for_each(|device| device.accept(byte, eoi));
    }

    /// The talker's next byte, and whether EOI comes with it.
    pub fn receive(&mut self) -> Option<(u8, bool)> {
        let is_polled = self.serial_poll;
        let device = self.at(self.talker?)?;
        // No device requests service.
        if is_polled { Some((0, false)) } else { device.supply() }
    }

    /// Addresses 0 to 7 answer on the data lines, from the highest down.
    pub fn parallel_poll(&self) -> u8 {
        let ready =
            self.devices.iter().filter(|(at, it)| *at < 8 && it.get().answers_parallel_poll());
        ready.map(|(address, _)| 0o200 >> address).sum()
    }

    /// The card's status register 2. Only REN is ever seen set between two transfers.
    pub fn control_lines(&self) -> u8 {
        u8::from(!self.local) << 6
    }

    /// The card's status register 5.
    pub fn card_state(&self) -> u8 {
        const SYSTEM_AND_ACTIVE_CONTROLLER: u8 = 0o240;
        SYSTEM_AND_ACTIVE_CONTROLLER
            | u8::from(self.listens(CARD)) << 6
            | u8::from(self.talker == Some(CARD)) << 4
    }

    fn secondary(&mut self, secondary: u8) {
        let address = self.primary & 0o37;
        match self.primary {
            UNTALK => {
                let answers = self.at(secondary).is_some_and(BusDevice::identify);
                self.talker = if answers { Some(secondary) } else { self.talker };
            }
            UNLISTEN => {}
            LISTEN..UNLISTEN => self.at(address).into_iter().for_each(|it| it.listen(secondary)),
            TALK..UNTALK => self.at(address).into_iter().for_each(|it| it.talk(secondary)),
            _ => {}
        }
    }

    fn listens(&self, address: u8) -> bool {
        self.listeners & 1 << address != 0
    }
}

/// The bus in a saved state, where the usual two devices have places of their own.
#[derive(Serialize, Deserialize)]
struct Stored {
    #[serde(default, with = "present", skip_serializing_if = "Option::is_none")]
    drive: Option<Box<Drive>>,
    #[serde(default, with = "present", skip_serializing_if = "Option::is_none")]
    printer: Option<Printer>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    others: Vec<(u8, AnyDevice)>,
    local: bool,
    talker: Option<u8>,
    listeners: u32,
    primary: u8,
    serial_poll: bool,
}

impl From<Bus> for Stored {
    fn from(Bus { devices, local, talker, listeners, primary, serial_poll }: Bus) -> Self {
        let (mut drive, mut printer, mut others) = (None, None, Vec::new());
        for device in devices {
            match device {
                (DRIVE, AnyDevice::Drive(usual)) => drive = Some(usual),
                (PRINTER, AnyDevice::Printer(usual)) => printer = Some(usual),
                other => others.push(other),
            }
        }
        Self { drive, printer, others, local, talker, listeners, primary, serial_poll }
    }
}

impl From<Stored> for Bus {
    fn from(stored: Stored) -> Self {
        let Stored { drive, printer, others, local, talker, listeners, primary, serial_poll } =
            stored;
        let mut bus = Self { devices: Vec::new(), local, talker, listeners, primary, serial_poll };
        let drive = drive.map(|drive| (DRIVE, AnyDevice::Drive(drive)));
        let printer = printer.map(|printer| (PRINTER, AnyDevice::Printer(printer)));
        for (address, device) in drive.into_iter().chain(printer).chain(others) {
            bus.connect(address, device);
        }
        bus
    }
}

/// An optional field that is written without `Some`.
mod present {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    pub fn serialize<T: Serialize, S: Serializer>(
        value: &Option<T>,
        to: S,
    ) -> Result<S::Ok, S::Error> {
        match value {
            Some(value) => value.serialize(to),
            None => to.serialize_none(),
        }
    }

    pub fn deserialize<'a, T: Deserialize<'a>, D: Deserializer<'a>>(
        from: D,
    ) -> Result<Option<T>, D::Error> {
        T::deserialize(from).map(Some)
    }
}
