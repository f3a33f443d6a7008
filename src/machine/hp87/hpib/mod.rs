//! The 82937A HP-IB card at select code 7, with a disc drive and a printer on its bus.
//!
//! This file is the card's translator chip: the registers that the CPU sees, as in section 3 of
//! the card's "Installation and Theory of Operation" manual. The processor behind them is
//! infinitely fast here. It reacts within each access, so the card needs no clock, and never has
//! to halt the CPU during a burst.

mod bus;
mod drive;
mod printer;
mod processor;

use serde::{Deserialize, Serialize};

pub use drive::{Drive, UNITS};

use crate::machine::{Device, Field};
use processor::{Cause, Processor};

/// Reading gives the address of the card that interrupted; writing lets cards interrupt again.
const INTRSC: u16 = 0o177500;
/// The control and data registers of select codes 3 to 10.
const SLOTS: std::ops::RangeInclusive<u16> = 0o177520..=0o177537;
const CONTROL_AND_STATUS: u16 = 0o177530;
const DATA: u16 = 0o177531;

const CONTROL_INTERRUPT: u8 = 0o1;
const CONTROL_COMMAND: u8 = 0o2;
const CONTROL_END: u8 = 0o4;
const CONTROL_RESET: u8 = 0o200;
const CONTROL_BITS: &[&str] = &["INT", "COM", "CED", "", "", "", "", "RESET"];
const STATUS_BITS: &[&str] = &["IBF", "BUSY", "PED", "PACK", "", "", "TFLG", "OBF"];

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct HpIb {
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

impl HpIb {
    pub const INTERRUPT_VECTOR: u8 = 0o20;

    /// Whether `address` belongs to the interface slots. The empty ones are no error to address.
    pub fn decodes(address: u16) -> bool {
        address == INTRSC || SLOTS.contains(&address)
    }

    pub fn drive(&self) -> &Drive {
        &self.processor.bus.drive
    }

    pub fn drive_mut(&mut self) -> &mut Drive {
        &mut self.processor.bus.drive
    }

    pub fn paper(&self) -> Vec<String> {
        self.processor.bus.printer.paper()
    }

    /// Starts afresh, with the same discs and paper.
    pub fn power_cycle(&mut self) {
        self.processor.reset();
        *self = Self { processor: std::mem::take(&mut self.processor), ..Self::default() };
    }

    pub fn requests_interrupt(&self) -> bool {
        self.may_interrupt && self.processor.request.is_some() && self.control & CONTROL_RESET == 0
    }

    pub fn acknowledge_interrupt(&mut self) {
        self.may_interrupt = false;
        self.greeting = self.processor.request.take().map_or(Greeting::Done, Greeting::Hello);
    }

    pub fn peek(&self, address: u16) -> u8 {
        match (address, self.greeting) {
            (INTRSC, _) => CONTROL_AND_STATUS as u8,
            (CONTROL_AND_STATUS, _) => self.status(),
            (DATA, Greeting::Hello(cause) | Greeting::Cause(cause)) => cause as u8,
            (DATA, Greeting::Done) => self.processor.input.byte,
            _ => 0xFF,
        }
    }

    pub fn read(&mut self, address: u16) -> u8 {
        let value = self.peek(address);
        if address == DATA {
            match self.greeting {
                Greeting::Hello(cause) => self.greeting = Greeting::Cause(cause),
                Greeting::Cause(_) => self.greeting = Greeting::Done,
                Greeting::Done => self.processor.input_taken(),
            }
        }
        value
    }

    pub fn write(&mut self, address: u16, value: u8) {
        match address {
            INTRSC => self.may_interrupt = true,
            CONTROL_AND_STATUS => self.set_control(value),
            DATA => self.output = Some(value),
            _ => {}
        }
        if self.control & (CONTROL_INTERRUPT | CONTROL_RESET) == 0
            && let Some(byte) = self.output.take()
        {
            let [command, end] = [CONTROL_COMMAND, CONTROL_END].map(|bit| self.control & bit != 0);
            self.processor.accept(byte, command, end);
        }
    }

    pub fn describe(&self) -> [Device; 2] {
        let fields = vec![
            Field::new("CCR", self.control, 8, "Control register, written at 177530")
                .with_bits(CONTROL_BITS),
            Field::new("PSR", self.status(), 8, "Status register, read at 177530")
                .with_bits(STATUS_BITS),
            Field::new("IB", self.peek(DATA), 8, "Input buffer, read at 177531"),
            Field::flag("Enabled", self.may_interrupt, "May interrupt; set by writing to INTRSC"),
        ];
        [Device { name: "82937A HP-IB card".into(), fields }, self.drive().describe()]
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
