//! The emulated computers, behind one trait.
//!
//! A machine is deterministic: it knows cycles, never the host's clock, files or threads. It is
//! also cheap to copy, because history and the window both work on copies.

pub mod builtin;
mod capricorn;
mod describe;
mod disc;
mod display;
mod firmware;
mod font;
pub mod hp75;
pub mod hp87;
mod input;
mod keyboard;
mod kind;
mod lettering;
pub mod nibbler;
#[cfg(test)]
mod nibbler_and_trs80_tests;
mod notice;
pub mod operator;
pub mod ports;
pub mod profile;
mod roll;
mod saving;
mod series80;
mod speaker;
mod stepping;
pub mod trs80;

pub use describe::{CpuRef, Device, Field, Program, SpaceInfo, Variable};
pub use disc::Disc;
pub use display::{Annunciator, Display, DisplayKind};
pub use firmware::{Firmware, RomId};
pub use input::{Input, KeyInput};
pub use keyboard::{Key, KeyCap, Keyboard, Typing};
pub use kind::MachineKind;
pub use notice::Notice;
use ports::{Basic, ContinuousMemory, Drives, Loader, Pins, TapeDeck};
pub use profile::Profile;
pub use speaker::{Sound, Speaker};

use crate::address::{Address, Space};
use crate::cpu::event::Event;
use crate::error::Result;

/// One flag for each CPU address at which [`Machine::run_to_mark`] returns.
pub type Marks = [bool; 0x10000];

pub trait Machine: Send + Sync + 'static {
    fn kind(&self) -> MachineKind;
    fn firmware(&self) -> &Firmware;
    fn clock_hz(&self) -> u64;
    /// Clock cycles since power-on. A reset does not clear it.
    fn cycles(&self) -> u64;
    /// Steps since power-on: instructions, interrupt entries and spells of idling.
    fn steps(&self) -> u64;

    /// Takes steps until `cycles() >= until`, or until one raises a notice. How a run is cut
    /// into calls of this, `run_to_mark` and `step` never changes its course.
    fn run(&mut self, until: u64) -> Option<Notice>;
    /// Like `run`, but also returns after a step that leaves the PC on a marked address.
    fn run_to_mark(&mut self, until: u64, marks: &Marks) -> Option<Notice>;
    /// Takes one step and appends what it did to `events`.
    fn step(&mut self, events: &mut Vec<Event>) -> Option<Notice>;
    /// Switches the machine off and on again. Media stay in place.
    fn power_cycle(&mut self);

    fn keyboard(&self) -> &'static Keyboard;
    fn key_input(&mut self, input: &KeyInput);
    fn typing(&self) -> Typing;
    fn display(&self) -> Display;
    /// The visible text, a string for each row, without trailing blanks.
    fn screen_text(&self) -> Vec<String>;
    /// The printer's paper, or the lines that have left a one-line display.
    fn paper(&self) -> Vec<String>;
    fn speaker(&mut self) -> &mut Speaker;

    fn cpu(&self) -> CpuRef<'_>;
    /// The address with the ROM that is selected there now, if it lies in a bank window.
    fn locate(&self, offset: u16) -> Address;
    /// The registers and flags by name, without the Capricorn's register bank.
    fn fields(&self) -> Vec<Field>;
    /// Sets one of `fields`; `name` is spelled as there.
    fn set_field(&mut self, name: &str, value: u32) -> Result<()>;
    fn devices(&self) -> Vec<Device>;
    fn spaces(&self) -> Vec<SpaceInfo>;
    /// Reads without side effects. `None` where the space has no such address.
    fn peek(&self, space: Space, address: u32) -> Option<u8>;
    /// Changes RAM or a register byte; fails on ROM and I/O.
    fn poke(&mut self, space: Space, address: u32, value: u8) -> Result<()>;

    fn duplicate(&self) -> Box<dyn Machine>;
    /// The whole state as RON, without the ROMs.
    fn save(&self) -> Result<String>;
    /// A machine with this one's ROMs in a state that `save` wrote. Checks every size and index.
    fn restored(&self, state: &str) -> Result<Box<dyn Machine>>;

    /// In bytes.
    fn ram_size(&self) -> usize;
    fn loader(&self) -> &dyn Loader;
    fn loader_mut(&mut self) -> &mut dyn Loader;

    fn basic(&self) -> Option<&dyn Basic> {
        None
    }

    fn basic_mut(&mut self) -> Option<&mut dyn Basic> {
        None
    }

    fn drives(&self) -> Option<&dyn Drives> {
        None
    }

    fn drives_mut(&mut self) -> Option<&mut dyn Drives> {
        None
    }

    fn tape_deck(&self) -> Option<&dyn TapeDeck> {
        None
    }

    fn tape_deck_mut(&mut self) -> Option<&mut dyn TapeDeck> {
        None
    }

    fn pins(&self) -> Option<&dyn Pins> {
        None
    }

    fn pins_mut(&mut self) -> Option<&mut dyn Pins> {
        None
    }

    fn continuous_memory(&mut self) -> Option<&mut dyn ContinuousMemory> {
        None
    }

    /// Where the last binary program or LEX file that was used begins: the base of `REL()`.
    fn program_base(&self) -> Option<u16> {
        None
    }

    /// The binary programs or LEX files in memory.
    fn programs(&self) -> Vec<Program> {
        Vec::new()
    }

    /// The variables that the firmware keeps at fixed addresses, as values.
    fn variables(&self) -> Vec<Variable> {
        Vec::new()
    }

    /// Whether the run light blinks, on a machine that has one.
    fn run_light(&self) -> Option<bool> {
        None
    }
}

impl dyn Machine {
    pub fn pc(&self) -> Address {
        self.locate(self.cpu().pc())
    }

    pub fn seconds(&self) -> f64 {
        self.cycles() as f64 / self.clock_hz() as f64
    }

    pub fn display_text(&self) -> String {
        self.screen_text().join("\n").trim_end().to_owned()
    }

    /// Whether the CPU is a Capricorn, whose 64 registers are not among the `fields`.
    pub fn has_register_bank(&self) -> bool {
        matches!(self.cpu(), CpuRef::Capricorn(_))
    }

    /// The byte at a CPU address, from the address's own ROM if it names one.
    pub fn byte_at(&self, address: Address) -> Option<u8> {
        self.peek(address.rom.map_or(Space::Cpu, Space::Rom), address.offset.into())
    }

    /// The little-endian word at a CPU address.
    pub fn word_at(&self, address: Address) -> Option<u16> {
        Some(u16::from_le_bytes([self.byte_at(address)?, self.byte_at(address.plus(1))?]))
    }

    /// A binary program or LEX file as it lies in memory.
    pub fn bytes_of(&self, program: &Program) -> Vec<u8> {
        let byte = |offset| self.byte_at(Address::new(program.base.wrapping_add(offset)));
        (0..program.length).map_while(byte).collect()
    }

    /// See [`Drives::writes`].
    pub fn media_writes(&self) -> u64 {
        self.drives().map_or(0, Drives::writes)
    }

    /// The discs that the user has inserted, each with its unit.
    pub fn discs(&self) -> impl Iterator<Item = (usize, &Disc)> {
        let units = self.drives().map_or(0, |drives| drives.names().len());
        (0..units).filter_map(|unit| Some((unit, self.drives()?.disc(unit)?)))
    }
}
