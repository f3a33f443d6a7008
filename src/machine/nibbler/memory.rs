//! The board's address decoding (3.1.3), its RAM, and the ports of the control example.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Rom;
use crate::cpu::scmp::Bus;
use crate::error::{Result, bail};
use crate::machine::ports::PortCard;

const K: usize = 1024;
pub const DEFAULT_RAM: usize = 2 * K;
const MAX_RAM: usize = 28 * K;
const RAM_START: usize = 0x1000;
/// The board decodes 8K, so this much RAM needs no decoder outside it.
const MAX_RAM_ON_BOARD_SELECTS: usize = 4 * K;
const DECODED_LINES: u16 = 0x1FFF;
/// A guess: nothing drives the bus.
const OPEN_BUS: u8 = 0xFF;

/// The two ports that the manual's temperature controller adds to the board (3.5.3).
pub const INPUT_PORT: u16 = 16384;
pub const OUTPUT_PORT: u16 = 24576;

#[derive(Clone, Serialize, Deserialize)]
pub struct Memory {
    #[serde(skip)]
    pub rom: Arc<Rom>,
    #[serde(with = "serde_bytes")]
    ram: Vec<u8>,
    pub card: Option<PortCard>,
}

impl Memory {
    pub fn new(rom: Arc<Rom>, ram_size: usize) -> Result<Self> {
        // Any size beyond the largest is as wrong as another, and need not be allocated.
        let memory = Self { rom, ram: vec![0; ram_size.min(2 * MAX_RAM)], card: None };
        memory.check_size().map(|()| memory)
    }

    pub fn check_size(&self) -> Result<()> {
        if !(DEFAULT_RAM..=MAX_RAM).contains(&self.ram.len()) || !self.ram.len().is_multiple_of(K) {
            bail!("the Nibbler takes 2K to 28K of RAM, in steps of 1K");
        }
        Ok(())
    }

    pub fn ram_size(&self) -> usize {
        self.ram.len()
    }

    pub fn clear(&mut self) {
        self.ram.fill(0);
        self.card = self.card.map(|card| PortCard { output: 0, ..card });
    }

    /// A guess: a decoder for more RAM deselects the board everywhere above its own 8K.
    fn decode(&self, address: u16) -> usize {
        let repeats = self.ram.len() <= MAX_RAM_ON_BOARD_SELECTS;
        usize::from(if repeats { address & DECODED_LINES } else { address })
    }

    pub fn peek(&self, address: u16) -> u8 {
        match (self.card, self.decode(address)) {
            (Some(card), _) if address == INPUT_PORT => card.input,
            (_, offset @ ..RAM_START) => self.rom.image.get(offset).copied().unwrap_or(OPEN_BUS),
            (_, offset) => self.ram.get(offset - RAM_START).copied().unwrap_or(OPEN_BUS),
        }
    }

    fn ram_byte(&mut self, address: u16) -> Option<&mut u8> {
        let index = self.decode(address).checked_sub(RAM_START)?;
        self.ram.get_mut(index)
    }

    pub fn poke(&mut self, address: u16, value: u8) -> Result<()> {
        let end = RAM_START + self.ram.len() - 1;
        let Some(byte) = self.ram_byte(address) else {
            bail!("there is no RAM at {address:04X}: it runs from {RAM_START:X} to {end:X}");
        };
        *byte = value;
        Ok(())
    }
}

impl Bus for Memory {
    fn read(&mut self, address: u16) -> u8 {
        self.peek(address)
    }

    fn write(&mut self, address: u16, value: u8) {
        if let (Some(card), OUTPUT_PORT) = (&mut self.card, address) {
            card.output = value;
        } else if let Some(byte) = self.ram_byte(address) {
            *byte = value;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn memory(kilobytes: usize) -> Memory {
        let rom = Rom { image: vec![0xC4; RAM_START], ..Rom::default() };
        Memory::new(Arc::new(rom), kilobytes * K).unwrap()
    }

    #[test]
    fn the_stock_board_repeats_every_8k_with_a_gap_after_its_ram() {
        let mut stock = memory(2);
        [0x0001, 0x3770, 0x1F70].into_iter().for_each(|address| stock.write(address, 0xAA));
        let seen = [0x0001, 0x2001, 0x1770, 0xF770, 0x1F70].map(|address| stock.peek(address));
        assert_eq!(seen, [0xC4, 0xC4, 0xAA, 0xAA, OPEN_BUS]);
    }

    #[test]
    fn more_ram_ends_the_repeats() {
        let mut full = memory(28);
        full.write(0x7FFF, 1);
        assert_eq!([0x7FFF, 0x1FFF, 0x2001, 0x8001].map(|it| full.peek(it)), [1, 0, 0, OPEN_BUS]);
        assert!(Memory::new(Arc::default(), 29 * K).is_err());
    }
}
