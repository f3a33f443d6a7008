//! The 82937A HP-IB card, and the devices for its bus.
//!
//! This file is the card's translator chip: the registers that the CPU sees, as in section 3 of
//! the card's "Installation and Theory of Operation" manual. The processor behind them is
//! infinitely fast here. It reacts within each access, so the card never has to
//! halt the CPU during a burst.

mod bus;
mod device;
mod drive;
mod printer;
mod processor;

use serde::{Deserialize, Serialize};

pub use bus::Bus;
pub use drive::{Drive, UNITS};
pub use printer::Printer;

use super::{Card, interface_address};
use crate::machine::{Device, Field};
use processor::{Cause, Processor};

/// The factory's setting.
pub const USUAL_SELECT_CODE: u8 = 7;
const INTERRUPT_VECTOR: u8 = 0o20;

/// The two registers, by the last bit of their addresses.
const CONTROL_AND_STATUS: u16 = 0;
const DATA: u16 = 1;

const CONTROL_INTERRUPT: u8 = 0o1;
const CONTROL_COMMAND: u8 = 0o2;
const CONTROL_END: u8 = 0o4;
const CONTROL_RESET: u8 = 0o200;
const CONTROL_BITS: &[&str] = &["INT", "COM", "CED", "", "", "", "", "RESET"];
const STATUS_BITS: &[&str] = &["IBF", "BUSY", "PED", "PACK", "", "", "TFLG", "OBF"];

#[derive(Clone, Serialize, Deserialize)]
pub struct HpIb {
    #[serde(default = "usual_select_code")]
    select_code: u8,
    control: u8,
    /// A byte from the CPU that the processor has not taken yet.
    output: Option<u8>,
    /// Off from power-on, and after each interrupt, until the CPU writes to INTRSC.
    may_interrupt: bool,
    greeting: Greeting,
    processor: Processor,
}

/// What the processor says first in an interrupt: any byte, and when that is read, the cause.
#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
enum Greeting {
    #[default]
    Done,
    Hello(Cause),
    Cause(Cause),
}

fn usual_select_code() -> u8 {
    USUAL_SELECT_CODE
}

impl Card for HpIb {
    fn decodes(&self, address: u16) -> bool {
        address & !1 == interface_address(self.select_code)
    }

    fn advance_to(&mut self, cycle: u64) {
        self.processor.bus.advance_to(cycle);
    }

    fn peek(&self, address: u16) -> u8 {
        match (address & 1, self.greeting) {
            (CONTROL_AND_STATUS, _) => self.status(),
            (_, Greeting::Hello(cause) | Greeting::Cause(cause)) => cause as u8,
            (_, Greeting::Done) => self.processor.input.byte,
        }
    }

    fn read(&mut self, address: u16) -> u8 {
        let value = self.peek(address);
        if address & 1 == DATA {
            match self.greeting {
                Greeting::Hello(cause) => self.greeting = Greeting::Cause(cause),
                Greeting::Cause(_) => self.greeting = Greeting::Done,
                Greeting::Done => self.processor.input_taken(),
            }
        }
        value
    }

    fn write(&mut self, address: u16, value: u8) {
        if address & 1 == DATA {
            self.output = Some(value)
        } else {
            self.set_control(value)
        }
        if self.control & (CONTROL_INTERRUPT | CONTROL_RESET) == 0
            && let Some(byte) = self.output.take()
        {
            let [command, end] = [CONTROL_COMMAND, CONTROL_END].map(|bit| self.control & bit != 0);
            self.processor.accept(byte, command, end);
        }
    }

    fn requests_interrupt(&self) -> bool {
        self.may_interrupt && self.processor.request.is_some() && self.control & CONTROL_RESET == 0
    }

    fn acknowledge_interrupt(&mut self) -> u8 {
        self.may_interrupt = false;
        self.greeting = self.processor.request.take().map_or(Greeting::Done, Greeting::Hello);
        INTERRUPT_VECTOR
    }

    fn interface(&self) -> Option<(u8, bool)> {
        Some((interface_address(self.select_code) as u8, !self.may_interrupt))
    }

    fn allow_interrupts(&mut self) {
        self.may_interrupt = true;
    }

    /// The discs and the paper stay.
    fn power_cycle(&mut self) {
        self.processor.reset();
        *self = Self::new(self.select_code, std::mem::take(&mut self.processor.bus));
    }

    fn describe(&self) -> Vec<Device> {
        let fields = vec![
            Field::new("CCR", self.control, 8, "Control register, written at the card's address")
                .with_bits(CONTROL_BITS),
            Field::new("PSR", self.status(), 8, "Status register, read at the card's address")
                .with_bits(STATUS_BITS),
            Field::new("IB", self.peek(DATA), 8, "Input buffer, read at the address after it"),
            Field::flag("Enabled", self.may_interrupt, "May interrupt; set by writing to INTRSC"),
        ];
        let name = format!("82937A HP-IB card at {:o}", interface_address(self.select_code));
        [Device { name, fields }].into_iter().chain(self.bus().describe()).collect()
    }
}

impl HpIb {
    pub fn new(select_code: u8, bus: Bus) -> Self {
        let mut processor = Processor::default();
        processor.bus = bus;
        Self {
            select_code,
            control: 0,
            output: None,
            may_interrupt: false,
            greeting: Greeting::Done,
            processor,
        }
    }

    pub fn bus(&self) -> &Bus {
        &self.processor.bus
    }

    pub fn bus_mut(&mut self) -> &mut Bus {
        &mut self.processor.bus
    }

    fn set_control(&mut self, value: u8) {
        let raised = value & !self.control;
        self.control = value;
        if value & CONTROL_RESET != 0 {
            self.output = None;
            self.greeting = Greeting::Done;
            self.processor.reset();
        } else if raised & CONTROL_INTERRUPT != 0 {
            self.processor.interrupt();
        } else if value & CONTROL_END != 0 {
            self.processor.end_input();
        }
    }

    fn status(&self) -> u8 {
        let processor = &self.processor;
        let greets = self.greeting != Greeting::Done;
        let bits = [
            greets || processor.input.full,
            processor.is_busy(),
            !greets && processor.input.last,
            processor.is_interrupted(),
            false,
            false,
            processor.transfers_more(),
            self.output.is_some(),
        ];
        bits.iter().rev().fold(0, |status, &bit| status << 1 | u8::from(bit))
    }
}

#[cfg(test)]
mod tests;
