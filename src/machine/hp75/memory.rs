//! The fixed ROMs, the window for the switched ones, and RAM (handbook, 1-8).

use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::guesses::{OPEN_BUS, ROM_AT_START};
use super::roms::{BASIC_ROM, RomSet, SYSTEM_ROM, WINDOW, rom_number};
use crate::address::Address;
use crate::cpu::capricorn::read_burst;
use crate::error::{Error, Result, bail};

pub const RAM_START: u16 = 0x8000;
/// The address space, and room for a burst to overrun it.
const DIRECT_SIZE: usize = 0x10000 + 8;

/// 16K, or 24K with the memory module.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct RamSize(u16);

impl RamSize {
    #[cfg(test)]
    pub const STANDARD: Self = Self(24 * 1024);

    pub fn new(bytes: usize) -> Result<Self> {
        if ![16 * 1024, 24 * 1024].contains(&bytes) {
            bail!("the HP-75 takes 16K or 24K of RAM, not {}K", bytes as f64 / 1024.0);
        }
        Ok(Self(bytes as u16))
    }
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(into = "Stored", try_from = "Stored")]
pub struct Memory {
    /// All that the CPU sees, with the ROMs copied in, so that a fetch is one load.
    direct: Box<[u8; DIRECT_SIZE]>,
    ram: RamSize,
    /// The address that switched on the ROM in the window.
    switch: Option<u16>,
    roms: Arc<RomSet>,
}

fn indices(range: Range<u16>) -> Range<usize> {
    range.start.into()..range.end.into()
}

impl Memory {
    pub fn new(roms: Arc<RomSet>, ram: RamSize) -> Self {
        let direct = Box::new([OPEN_BUS; DIRECT_SIZE]);
        let mut memory = Self { direct, ram, switch: Some(ROM_AT_START), roms: Arc::default() };
        memory.bytes_mut(memory.ram()).fill(0);
        memory.fit(roms);
        memory
    }

    pub fn fit(&mut self, roms: Arc<RomSet>) {
        for (range, image) in [(SYSTEM_ROM, &roms.system), (BASIC_ROM, &roms.basic)] {
            self.bytes_mut(range).iter_mut().zip(image).for_each(|(byte, rom)| *byte = *rom);
        }
        self.roms = roms;
        self.select(self.switch);
    }

    pub fn roms(&self) -> &Arc<RomSet> {
        &self.roms
    }

    #[inline(always)]
    pub fn ram(&self) -> Range<u16> {
        RAM_START..RAM_START + self.ram.0
    }

    /// A write to one of the addresses that switch a ROM on, or to the next, which switches it off.
    pub fn write_switch(&mut self, address: u16) {
        if address.is_multiple_of(2) {
            self.select(Some(address));
        } else if self.switch == Some(address - 1) {
            self.select(None);
        }
    }

    pub fn select(&mut self, switch: Option<u16>) {
        self.switch = switch;
        let window = &mut self.direct[indices(WINDOW)];
        match switch.and_then(|switch| self.roms.switched.get(&rom_number(switch))) {
            Some(image) => window.copy_from_slice(image),
            None => window.fill(OPEN_BUS),
        }
    }

    /// The number of the ROM in the window, or 0 if all are off.
    pub fn selected_rom(&self) -> u8 {
        self.switch.map_or(0, rom_number)
    }

    pub fn locate(&self, offset: u16) -> Address {
        Address { offset, rom: WINDOW.contains(&offset).then(|| self.selected_rom()) }
    }

    #[inline(always)]
    pub fn read(&self, address: u16, length: u8) -> u64 {
        read_burst(&self.direct[..], address.into(), length)
    }

    pub fn byte(&self, address: u16) -> u8 {
        self.direct[usize::from(address)]
    }

    pub fn word(&self, address: u16) -> u16 {
        self.read(address, 2) as u16
    }

    pub fn bytes(&self, range: Range<u16>) -> &[u8] {
        &self.direct[indices(range)]
    }

    /// The caller makes sure that the range lies in RAM.
    #[inline(always)]
    pub fn bytes_mut(&mut self, range: Range<u16>) -> &mut [u8] {
        &mut self.direct[indices(range)]
    }

    pub fn set_word(&mut self, address: u16, value: u16) {
        self.bytes_mut(address..address + 2).copy_from_slice(&value.to_le_bytes());
    }

    /// Returns false, and changes nothing, outside RAM.
    pub fn store(&mut self, address: u16, value: u8) -> bool {
        let is_ram = self.ram().contains(&address);
        if is_ram {
            self.direct[usize::from(address)] = value;
        }
        is_ram
    }
}

/// Memory in a saved state: the RAM and no ROM.
#[derive(Serialize, Deserialize)]
struct Stored {
    #[serde(with = "serde_bytes")]
    ram: Vec<u8>,
    switch: Option<u16>,
}

impl From<Memory> for Stored {
    fn from(memory: Memory) -> Self {
        Self { ram: memory.bytes(memory.ram()).to_vec(), switch: memory.switch }
    }
}

impl TryFrom<Stored> for Memory {
    type Error = Error;

    fn try_from(stored: Stored) -> Result<Self> {
        let mut memory = Self::new(Arc::default(), RamSize::new(stored.ram.len())?);
        memory.bytes_mut(memory.ram()).copy_from_slice(&stored.ram);
        memory.switch = stored.switch;
        Ok(memory)
    }
}
