//! The teletype's reader and punch, and the board's free pins.

use super::inspect::{FREE_INPUTS, FREE_OUTPUTS};
use super::memory::{INPUT_PORT, OUTPUT_PORT};
use super::{Nibbler, keys};
use crate::error::Result;
use crate::machine::Field;
use crate::machine::ports::{Pins, PortCard, Tape, TapeDeck};
use crate::media::text;

impl TapeDeck for Nibbler {
    fn tape(&self) -> Tape<'_> {
        let (read, length) = self.sender.tape_progress();
        Tape::Paper { read, length, punched: self.printer.punched.as_deref().map(String::as_str) }
    }

    /// The reader is on at once.
    fn insert(&mut self, file: &[u8]) -> Result<()> {
        self.sender.insert_tape(keys::punch_text(&text::decode(file))?);
        Ok(())
    }

    fn rewind(&mut self) {
        self.sender.rewind();
    }

    /// Switching it on puts in blank tape.
    fn set_punch(&mut self, on: bool) -> Result<()> {
        self.printer.set_punch(on);
        Ok(())
    }
}

impl Pins for Nibbler {
    fn outputs(&self) -> Vec<Field> {
        FREE_OUTPUTS.iter().filter_map(|name| self.pin(name)).collect()
    }

    fn inputs(&self) -> Vec<Field> {
        FREE_INPUTS.iter().filter_map(|name| self.pin(name)).collect()
    }

    fn port_addresses(&self) -> [u16; 2] {
        [INPUT_PORT, OUTPUT_PORT]
    }

    fn port_card(&self) -> Option<PortCard> {
        self.memory.card
    }

    fn set_port_input(&mut self, input: Option<u8>) {
        let output = self.memory.card.unwrap_or_default().output;
        self.memory.card = input.map(|input| PortCard { input, output });
    }
}
