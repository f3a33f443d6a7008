//! The slots at the back, and what a card in one of them must do.
//!
//! Cards are outside the board's priority chain: the Assembler ROM waits for keys inside the
//! 82928A's interrupt routine.

pub mod hpib;
mod system_monitor;

use serde::{Deserialize, Serialize};

use self::hpib::{Drive, HpIb, Printer};
pub use self::system_monitor::SystemMonitor;
use super::OPEN_BUS;
use crate::cpu::event::Event;
use crate::machine::Device;

/// Reading gives the address of the interface that interrupted; writing lets them all interrupt again.
pub const INTRSC: u16 = 0o177500;
/// Each interface has a control and a data register here, by its select code from 3 to 10.
const FIRST_INTERFACE: u16 = 0o177520;
const FIRST_SELECT_CODE: u8 = 3;

fn interface_address(select_code: u8) -> u16 {
    FIRST_INTERFACE + 2 * u16::from(select_code.wrapping_sub(FIRST_SELECT_CODE) % 8)
}

pub trait Card {
    fn decodes(&self, address: u16) -> bool;
    /// Lets the card work up to this cycle. It is called before each access, and every few
    /// milliseconds in between.
    fn advance_to(&mut self, _cycle: u64) {}

    fn peek(&self, _address: u16) -> u8 {
        OPEN_BUS
    }

    fn read(&mut self, address: u16) -> u8 {
        self.peek(address)
    }

    fn write(&mut self, address: u16, value: u8);
    fn requests_interrupt(&self) -> bool;
    /// Gives the vector.
    fn acknowledge_interrupt(&mut self) -> u8;

    /// For an interface: its answer to a read of [`INTRSC`], and whether its interrupt is the one
    /// being served.
    fn interface(&self) -> Option<(u8, bool)> {
        None
    }

    /// A write to [`INTRSC`].
    fn allow_interrupts(&mut self) {}

    /// Whether it must be shown every step of the CPU, which is slow.
    fn watches_bus(&self) -> bool {
        false
    }

    fn watch(&mut self, _events: &[Event]) {}
    fn power_cycle(&mut self);
    fn describe(&self) -> Vec<Device>;
}

/// Every kind of card. A machine is copied and saved whole, so this is a closed list.
#[derive(Clone, Serialize, Deserialize)]
pub enum AnyCard {
    SystemMonitor(SystemMonitor),
    HpIb(Box<HpIb>),
}

impl AnyCard {
    fn get(&self) -> &dyn Card {
        match self {
            Self::SystemMonitor(card) => card,
            Self::HpIb(card) => card.as_ref(),
        }
    }

    fn get_mut(&mut self) -> &mut dyn Card {
        match self {
            Self::SystemMonitor(card) => card,
            Self::HpIb(card) => card.as_mut(),
        }
    }
}

/// The cards, in the order of their priority.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Slots(pub Vec<AnyCard>);

impl Slots {
    fn cards(&self) -> impl Iterator<Item = &dyn Card> {
        self.0.iter().map(AnyCard::get)
    }

    fn cards_mut(&mut self) -> impl Iterator<Item = &mut dyn Card> {
        self.0.iter_mut().map(AnyCard::get_mut)
    }

    pub fn decodes(&self, address: u16) -> bool {
        address == INTRSC || self.cards().any(|card| card.decodes(address))
    }

    pub fn advance_to(&mut self, cycle: u64) {
        self.cards_mut().for_each(|card| card.advance_to(cycle));
    }

    pub fn peek(&self, address: u16) -> u8 {
        if address == INTRSC {
            let interfaces = self.cards().filter_map(Card::interface);
            return interfaces.min_by_key(|&(_, is_served)| !is_served).map_or(OPEN_BUS, |it| it.0);
        }
        self.cards().find(|card| card.decodes(address)).map_or(OPEN_BUS, |card| card.peek(address))
    }

    pub fn read(&mut self, address: u16, cycle: u64) -> u8 {
        let value = self.card_at(address, cycle).map(|card| card.read(address));
        value.unwrap_or_else(|| self.peek(address))
    }

    pub fn write(&mut self, address: u16, value: u8, cycle: u64) {
        if address == INTRSC {
            self.cards_mut().for_each(Card::allow_interrupts);
        } else if let Some(card) = self.card_at(address, cycle) {
            card.write(address, value);
        }
    }

    fn card_at(&mut self, address: u16, cycle: u64) -> Option<&mut dyn Card> {
        let card = self.cards_mut().find(|card| card.decodes(address))?;
        card.advance_to(cycle);
        Some(card)
    }

    pub fn watch_bus(&self) -> bool {
        self.cards().any(Card::watches_bus)
    }

    /// Shows one step of the CPU to the cards that watch the bus.
    pub fn show(&mut self, events: &[Event]) {
        self.cards_mut().filter(|card| card.watches_bus()).for_each(|card| card.watch(events));
    }

    /// Whether the CPU must not run on unattended.
    pub fn need_attention(&self) -> bool {
        self.cards().any(|card| card.requests_interrupt() || card.watches_bus())
    }

    /// Grants a card's interrupt, and gives its vector.
    pub fn grant(&mut self) -> Option<u8> {
        self.cards_mut().find(|card| card.requests_interrupt()).map(Card::acknowledge_interrupt)
    }

    pub fn power_cycle(&mut self) {
        self.cards_mut().for_each(Card::power_cycle);
    }

    /// The lowest priority first.
    pub fn describe(&self) -> impl Iterator<Item = Device> {
        self.0.iter().rev().flat_map(|card| card.get().describe())
    }

    /// The first drive on any HP-IB.
    pub fn drive(&self) -> Option<&Drive> {
        self.buses().find_map(hpib::Bus::drive)
    }

    pub fn drive_mut(&mut self) -> Option<&mut Drive> {
        self.0.iter_mut().find_map(|card| match card {
            AnyCard::HpIb(card) => card.bus_mut().drive_mut(),
            AnyCard::SystemMonitor(_) => None,
        })
    }

    pub fn printer(&self) -> Option<&Printer> {
        self.buses().find_map(hpib::Bus::printer)
    }

    fn buses(&self) -> impl Iterator<Item = &hpib::Bus> {
        self.0.iter().filter_map(|card| match card {
            AnyCard::HpIb(card) => Some(card.bus()),
            AnyCard::SystemMonitor(_) => None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_interfaces_keep_to_their_select_codes_and_take_turns_to_interrupt() {
        let card = |select_code| AnyCard::HpIb(HpIb::new(select_code, hpib::Bus::default()).into());
        let mut slots = Slots(vec![card(7), card(3)]);
        let decoded: Vec<u16> = (0o177501..=0o177777).filter(|&at| slots.decodes(at)).collect();
        assert_eq!(decoded, [0o177520, 0o177521, 0o177530, 0o177531]);
        // Each reports its self-test. The system reads INTRSC, serves the card, and writes INTRSC.
        let served = [(); 2].map(|()| {
            slots.write(INTRSC, 0, 0);
            slots.grant().map(|_| slots.read(INTRSC, 0))
        });
        assert_eq!(served, [Some(0o130), Some(0o120)]);
    }
}
