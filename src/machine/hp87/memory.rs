//! ROM, the bank window and RAM (manual 3.2).

use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::roms::RomSet;
use crate::address::Address;
use crate::cpu::capricorn::{read_burst, write_burst};
use crate::error::{Error, Result, bail};
use crate::machine::series80::OPEN_BUS;

pub const BANK_WINDOW: Range<u16> = 0o60000..0o100000;
pub const RAM_START: u16 = 0o100000;

const CPU_SPACE: usize = 0x10000;
const BURST: usize = 8;
const PAGE: usize = 4096;
const MODULE: u32 = 32 * 1024;
/// At power-on no banked ROM is selected, and none has this number.
const NO_ROM: u8 = 0o377;

/// The amount of RAM: 32K to 1024K in steps of 32K.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct RamSize(u32);

impl RamSize {
    #[cfg(test)]
    pub const STANDARD: Self = Self(4 * MODULE);

    pub fn bytes(self) -> usize {
        self.0 as usize
    }

    pub fn new(bytes: usize) -> Result<Self> {
        match u32::try_from(bytes) {
            Ok(bytes @ MODULE..=0x10_0000) if bytes % MODULE == 0 => Ok(Self(bytes)),
            _ => bail!(
                "the HP-87 takes 32K to 1M of RAM in steps of 32K, not {}K",
                bytes as f64 / 1024.0
            ),
        }
    }
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(into = "Stored", try_from = "Stored")]
pub struct Memory {
    /// All that the CPU can address, with the selected ROM copied in, so that a fetch is one
    /// load. The RAM under the I/O page is here too, and room for a burst to overrun.
    direct: Box<[u8; CPU_SPACE + BURST]>,
    /// RAM above the CPU's reach. Copies of the machine share each page until one writes to it.
    extended: Vec<Arc<[u8; PAGE]>>,
    selected_rom: u8,
    roms: Arc<RomSet>,
}

impl Memory {
    pub fn new(roms: Arc<RomSet>, ram: RamSize) -> Self {
        let mut memory = Self {
            direct: Box::new([0; CPU_SPACE + BURST]),
            extended: std::iter::repeat_n(Arc::new([0; PAGE]), (ram.0 - MODULE) as usize / PAGE)
                .collect(),
            selected_rom: NO_ROM,
            roms: Arc::default(),
        };
        memory.fit(roms);
        memory
    }

    pub fn fit(&mut self, roms: Arc<RomSet>) {
        self.direct[..roms.system.len()].copy_from_slice(&roms.system);
        self.roms = roms;
        self.fill_window();
    }

    pub fn roms(&self) -> &Arc<RomSet> {
        &self.roms
    }

    pub fn ram_size(&self) -> RamSize {
        RamSize(MODULE + (self.extended.len() * PAGE) as u32)
    }

    pub fn selected_rom(&self) -> u8 {
        self.selected_rom
    }

    pub fn select_rom(&mut self, number: u8) {
        if number != self.selected_rom {
            self.selected_rom = number;
            self.fill_window();
        }
    }

    fn fill_window(&mut self) {
        let window = &mut self.direct[BANK_WINDOW.start.into()..BANK_WINDOW.end.into()];
        match self.roms.banked.get(&self.selected_rom) {
            Some(image) => window.copy_from_slice(image),
            None => window.fill(OPEN_BUS),
        }
    }

    pub fn locate(&self, offset: u16) -> Address {
        Address { offset, rom: BANK_WINDOW.contains(&offset).then_some(self.selected_rom) }
    }

    #[inline(always)]
    pub fn read(&self, address: u16, length: u8) -> u64 {
        read_burst(&self.direct[..], address.into(), length)
    }

    /// The caller has made sure that the burst lies in RAM.
    #[inline(always)]
    pub fn write(&mut self, address: u16, length: u8, bytes: u64) {
        write_burst(&mut self.direct[..], address.into(), length, bytes);
    }

    pub fn byte(&self, address: u16) -> u8 {
        self.direct[usize::from(address)]
    }

    pub fn word(&self, address: u16) -> u16 {
        self.read(address, 2) as u16
    }

    /// The addresses at which the extended memory controller finds RAM.
    pub fn ram_range(&self) -> Range<u32> {
        RAM_START.into()..u32::from(RAM_START) + self.ram_size().0
    }

    pub fn ram_byte(&self, address: u32) -> Option<u8> {
        match (address as usize).checked_sub(CPU_SPACE) {
            Some(above) => Some(self.extended.get(above / PAGE)?[above % PAGE]),
            None => (address >= RAM_START.into()).then(|| self.direct[address as usize]),
        }
    }

    pub fn ram_byte_mut(&mut self, address: u32) -> Option<&mut u8> {
        match (address as usize).checked_sub(CPU_SPACE) {
            Some(above) => {
                Some(&mut Arc::make_mut(self.extended.get_mut(above / PAGE)?)[above % PAGE])
            }
            None => (address >= RAM_START.into()).then(|| &mut self.direct[address as usize]),
        }
    }

    #[inline]
    pub fn read_extended(&self, address: u32, length: u8) -> u64 {
        match self.place_of_burst(address) {
            Some((Some(page), start)) => read_burst(&self.extended[page][..], start, length),
            Some((None, start)) => read_burst(&self.direct[..], start, length),
            None => (0..length.into()).rev().fold(0, |burst, count| {
                burst << 8 | u64::from(self.ram_byte(address + count).unwrap_or(OPEN_BUS))
            }),
        }
    }

    #[inline]
    pub fn write_extended(&mut self, address: u32, length: u8, bytes: u64) {
        match self.place_of_burst(address) {
            Some((Some(page), start)) => {
                write_burst(&mut Arc::make_mut(&mut self.extended[page])[..], start, length, bytes)
            }
            Some((None, start)) => write_burst(&mut self.direct[..], start, length, bytes),
            None => {
                for (count, value) in (0..length.into()).zip(bytes.to_le_bytes()) {
                    if let Some(byte) = self.ram_byte_mut(address + count) {
                        *byte = value;
                    }
                }
            }
        }
    }

    /// The page, if it is an extended one, and the index of a burst that lies in one piece of RAM.
    #[inline(always)]
    fn place_of_burst(&self, address: u32) -> Option<(Option<usize>, usize)> {
        let address = address as usize;
        match address.checked_sub(CPU_SPACE) {
            _ if address % PAGE > PAGE - BURST => None,
            Some(above) => {
                (above / PAGE < self.extended.len()).then_some((Some(above / PAGE), above % PAGE))
            }
            None => (address >= RAM_START.into()).then_some((None, address)),
        }
    }
}

/// Memory in a saved state: the RAM and no ROM.
#[derive(Serialize, Deserialize)]
struct Stored {
    #[serde(with = "serde_bytes")]
    ram: Vec<u8>,
    selected_rom: u8,
}

impl From<Memory> for Stored {
    fn from(memory: Memory) -> Self {
        let mut ram = memory.direct[RAM_START.into()..CPU_SPACE].to_vec();
        memory.extended.iter().for_each(|page| ram.extend_from_slice(&page[..]));
        Self { ram, selected_rom: memory.selected_rom }
    }
}

impl TryFrom<Stored> for Memory {
    type Error = Error;

    fn try_from(stored: Stored) -> Result<Self> {
        let mut memory = Self::new(Arc::default(), RamSize::new(stored.ram.len())?);
        let (direct, extended) = stored.ram.split_at(MODULE as usize);
        memory.direct[RAM_START.into()..CPU_SPACE].copy_from_slice(direct);
        memory.extended = extended.as_chunks().0.iter().copied().map(Arc::new).collect();
        memory.selected_rom = stored.selected_rom;
        Ok(memory)
    }
}
