//! The memory map and the one I/O port.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::cassette::Cassette;
use super::matrix::Matrix;
use super::rom::Rom;
use super::video::Video;
use crate::cpu::z80::Bus;
use crate::error::{Result, bail};
use crate::machine::roll::Roll;
use crate::machine::{Sound, Speaker};

const K: usize = 1024;
const RAM_SIZES: [usize; 3] = [16 * K, 32 * K, 48 * K];

const PRINTER_START: u16 = 0x37E8;
const PRINTER_END: u16 = 0x37EB;
const KEYBOARD_START: u16 = 0x3800;
pub const VIDEO_START: u16 = 0x3C00;
const RAM_START: u16 = 0x4000;
const OPEN_BUS: u8 = 0xFF;
/// Selected, with paper, and not busy.
const PRINTER_READY: u8 = 0x3F;

const CASSETTE_PORT: u8 = 0xFF;
const SIGNAL: u8 = 0x03;
const MOTOR: u8 = 0x04;
const WIDE_TEXT: u8 = 0x08;
const READS_NARROW_TEXT: u8 = 0x40;
const READS_PULSE: u8 = 0x80;

#[derive(Clone, Serialize, Deserialize)]
pub struct Board {
    /// Up to the start of the instruction in progress.
    pub cycles: u64,
    #[serde(skip)]
    pub rom: Arc<Rom>,
    #[serde(with = "serde_bytes")]
    ram: Vec<u8>,
    pub video: Video,
    pub matrix: Matrix,
    pub cassette: Cassette,
    pub printer: Roll<132>,
    pub last_output: u8,
    #[serde(skip)]
    pub speaker: Speaker,
}

impl Board {
    pub fn new(rom: Arc<Rom>, ram_size: usize) -> Result<Self> {
        check_size(ram_size)?;
        Ok(Self {
            cycles: 0,
            rom,
            ram: vec![0; ram_size],
            video: Video::default(),
            matrix: Matrix::default(),
            cassette: Cassette::default(),
            printer: Roll::default(),
            last_output: 0,
            speaker: Speaker::default(),
        })
    }

    pub fn ram_size(&self) -> usize {
        self.ram.len()
    }

    pub fn check_size(&self) -> Result<()> {
        check_size(self.ram.len())
    }

    pub fn power_cycle(&mut self) {
        self.output(CASSETTE_PORT.into(), 0);
        self.ram.fill(0);
        self.video = Video::default();
        self.matrix = Matrix::default();
    }

    #[inline(always)]
    fn memory(&self, address: u16) -> Option<u8> {
        let from_rom = self.rom.image.get(usize::from(address));
        from_rom.or_else(|| self.ram.get(ram_index(address))).copied()
    }

    pub fn peek(&self, address: u16) -> u8 {
        match address {
            PRINTER_START..=PRINTER_END => PRINTER_READY,
            KEYBOARD_START..VIDEO_START => self.matrix.peek(address as u8),
            VIDEO_START..RAM_START => self.video.read(address - VIDEO_START),
            _ => self.memory(address).unwrap_or(OPEN_BUS),
        }
    }

    pub fn peek_word(&self, address: u16) -> u16 {
        u16::from_le_bytes([self.peek(address), self.peek(address.wrapping_add(1))])
    }

    pub fn poke(&mut self, address: u16, value: u8) -> Result<()> {
        if !(VIDEO_START..RAM_START).contains(&address) && ram_index(address) >= self.ram.len() {
            let (size, end) = (self.ram.len() / K, usize::from(RAM_START) + self.ram.len() - 1);
            bail!("there is no RAM at {address:04X}: {size}K runs from {RAM_START:X} to {end:X}");
        }
        self.write(address, value);
        Ok(())
    }

    pub fn peek_port(&self, port: u8) -> u8 {
        let mut value = OPEN_BUS;
        if port == CASSETTE_PORT {
            value ^= if self.video.wide { READS_NARROW_TEXT } else { 0 };
            value ^= if self.cassette.has_pulsed(self.cycles) { 0 } else { READS_PULSE };
        }
        value
    }

    #[inline(never)]
    fn read_device(&mut self, address: u16) -> u8 {
        if (KEYBOARD_START..VIDEO_START).contains(&address) {
            self.matrix.note_scan(address as u8, self.cycles);
        }
        self.peek(address)
    }

    #[inline(never)]
    fn write_device(&mut self, address: u16, value: u8) {
        match address {
            // The printers of the day fed a line at each carriage return.
            PRINTER_START..=PRINTER_END if matches!(value, b'\r' | b'\n') => {
                b"\r\n".iter().for_each(|&code| self.printer.print(code));
            }
            PRINTER_START..=PRINTER_END => self.printer.print(value),
            VIDEO_START..RAM_START => self.video.write(address - VIDEO_START, value),
            _ => {}
        }
    }
}

fn check_size(ram_size: usize) -> Result<()> {
    if !RAM_SIZES.contains(&ram_size) {
        bail!("the TRS-80 takes 16K, 32K or 48K of RAM");
    }
    Ok(())
}

/// Beyond the largest RAM for an address below its start.
#[inline(always)]
fn ram_index(address: u16) -> usize {
    address.wrapping_sub(RAM_START).into()
}

impl Bus for Board {
    #[inline(always)]
    fn read(&mut self, address: u16) -> u8 {
        match self.memory(address) {
            Some(value) => value,
            None => self.read_device(address),
        }
    }

    #[inline(always)]
    fn write(&mut self, address: u16, value: u8) {
        match self.ram.get_mut(ram_index(address)) {
            Some(byte) => *byte = value,
            None => self.write_device(address, value),
        }
    }

    fn input(&mut self, port: u16) -> u8 {
        if port as u8 == CASSETTE_PORT {
            self.cassette.listen(self.cycles);
        }
        self.peek_port(port as u8)
    }

    fn output(&mut self, port: u16, value: u8) {
        if port as u8 != CASSETTE_PORT {
            return;
        }
        let level_of = |output: u8| [0.0, 1.0, -1.0, 0.0][usize::from(output & SIGNAL)];
        let (level, was) = (level_of(value), level_of(self.last_output));
        self.last_output = value;
        self.video.wide = value & WIDE_TEXT != 0;
        self.cassette.control(self.cycles, value & MOTOR != 0, level > 0.0 && was <= 0.0);
        self.speaker.set(Sound { cycle: self.cycles, level, tone_hz: None });
    }
}
