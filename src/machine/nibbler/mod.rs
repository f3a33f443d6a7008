//! Digi-Key's Nibbler: an SC/MP II with NIBL BASIC, talking to a teletype bit by bit.
//!
//! Section numbers in this module are those of the Nibbler manual.

mod basic;
mod inspect;
mod keys;
mod loader;
mod memory;
mod peripherals;
mod printer;
mod profile;
mod rom;
mod sender;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use profile::PROFILE;
pub use rom::Rom;

use super::ports::{Basic, Loader, Pins, TapeDeck};
use super::stepping::Stepped;
use super::{
    CpuRef, Device, Display, Field, Firmware, Key, KeyInput, Keyboard, Machine, Marks, Notice,
    Sound, SpaceInfo, Speaker, Typing, Variable, saving,
};
use crate::address::{Address, Space};
use crate::cpu::event::{Event, Log};
use crate::cpu::scmp::{Scmp, status};
use crate::error::{Result, bail};
use crate::machine::MachineKind;
use memory::Memory;
use printer::Printer;
use sender::Sender;

/// Microcycles a second, from a 4 MHz crystal.
const CLOCK_HZ: u64 = 1_000_000;
/// One bit at 110 baud.
const BIT_TIME: u64 = CLOCK_HZ / 110;
const COLUMNS: usize = 72;
const VISIBLE_LINES: usize = 24;

/// High sends a space to the printer (3.5.2).
const PRINTER_LINE: u8 = status::FLAG_0;
const READER_RELAY: u8 = status::FLAG_1;
/// High is a mark from the keyboard or reader.
const KEYBOARD_LINE: u8 = status::SENSE_B;

#[derive(Clone, Serialize, Deserialize)]
pub struct Nibbler {
    cpu: Scmp,
    memory: Memory,
    sender: Sender,
    printer: Printer,
    cycles: u64,
    steps: u64,
    #[serde(skip)]
    speaker: Speaker,
}

impl Nibbler {
    pub fn new(rom: Rom, ram_size: usize) -> Result<Self> {
        let mut machine = Self {
            cpu: Scmp::default(),
            memory: Memory::new(Arc::new(rom), ram_size)?,
            sender: Sender::default(),
            printer: Printer::default(),
            cycles: 0,
            steps: 0,
            speaker: Speaker::default(),
        };
        machine.reset();
        Ok(machine)
    }

    fn reset(&mut self) {
        let (sense_a, serial_in) = (self.cpu.status & status::SENSE_A, self.cpu.serial_in);
        self.cpu = Scmp::default();
        self.sender.was_ever_asked = false;
        (self.cpu.status, self.cpu.serial_in) = (sense_a, serial_in);
        self.cpu.set_status(KEYBOARD_LINE, self.sender.is_marking(self.cycles));
    }

    fn press(&mut self, key: Key, held: bool) {
        match key {
            keys::BREAK => self.sender.press_break(self.cycles, held),
            keys::RESET => self.reset(),
            _ => self.sender.type_code(key.0 as u8),
        }
    }

    fn with_state(&self, state: &str) -> Result<Box<Self>> {
        saving::from_text(state, |machine: &mut Self| {
            machine.memory.rom = self.memory.rom.clone();
            machine.memory.check_size()
        })
    }
}

impl Stepped for Nibbler {
    fn advance(&mut self, log: &mut impl Log) -> Option<Notice> {
        let (at, was_spacing) = (self.cpu.next_instruction(), self.cpu.is_set(PRINTER_LINE));
        let step = self.cpu.step(&mut self.memory, log);
        self.cycles += u64::from(step.microcycles);
        self.steps += 1;
        let now = self.cycles;
        // A flag changes as its instruction ends, so the old level held until now.
        self.printer.listen(now, was_spacing, self.sender.is_sending());
        if self.cpu.is_set(PRINTER_LINE) {
            self.printer.begin_frame(now);
        }
        self.speaker.set(Sound { cycle: now, level: 0.0, tone_hz: self.printer.bell_hz(now) });
        self.sender.advance(now, self.cpu.is_set(READER_RELAY), self.printer.is_idle());
        self.cpu.set_status(KEYBOARD_LINE, self.sender.is_marking(now));
        step.undefined.map(|opcode| Notice::UndefinedOpcode { at: Address::new(at), opcode })
    }
}

impl Machine for Nibbler {
    fn kind(&self) -> MachineKind {
        MachineKind::Nibbler
    }

    fn firmware(&self) -> &Firmware {
        &self.memory.rom.firmware
    }

    fn clock_hz(&self) -> u64 {
        CLOCK_HZ
    }

    fn cycles(&self) -> u64 {
        self.cycles
    }

    fn steps(&self) -> u64 {
        self.steps
    }

    fn run(&mut self, until: u64) -> Option<Notice> {
        self.run_while(until, |_| true)
    }

    fn run_to_mark(&mut self, until: u64, marks: &Marks) -> Option<Notice> {
        self.run_while(until, |pc| !marks[usize::from(pc)])
    }

    fn step(&mut self, events: &mut Vec<Event>) -> Option<Notice> {
        self.advance(events)
    }

    fn power_cycle(&mut self) {
        self.memory.clear();
        self.sender.release_keys();
        self.sender.cancel_typing();
        self.reset();
    }

    fn keyboard(&self) -> &'static Keyboard {
        &keys::KEYBOARD
    }

    fn key_input(&mut self, input: &KeyInput) {
        match input {
            &KeyInput::Down(key) => self.press(key, true),
            &KeyInput::Up(key) if key != keys::BREAK => {}
            KeyInput::Up(_) | KeyInput::ReleaseAll => self.sender.release_keys(),
            KeyInput::Type(keys) => keys.iter().for_each(|&key| self.press(key, false)),
            KeyInput::CancelTyping => self.sender.cancel_typing(),
        }
    }

    fn typing(&self) -> Typing {
        if self.sender.has_work() {
            Typing::Pending
        } else if self.cpu.is_set(READER_RELAY) && self.printer.is_idle() {
            Typing::Ready
        } else if !self.sender.was_ever_asked {
            Typing::Starting
        } else {
            Typing::Busy
        }
    }

    fn display(&self) -> Display {
        inspect::picture(&self.screen_text())
    }

    fn screen_text(&self) -> Vec<String> {
        self.printer.roll.last_lines(VISIBLE_LINES)
    }

    fn paper(&self) -> Vec<String> {
        self.printer.roll.lines()
    }

    fn speaker(&mut self) -> &mut Speaker {
        &mut self.speaker
    }

    fn cpu(&self) -> CpuRef<'_> {
        CpuRef::Scmp(&self.cpu)
    }

    fn locate(&self, offset: u16) -> Address {
        Address::new(offset)
    }

    fn fields(&self) -> Vec<Field> {
        inspect::fields(&self.cpu)
    }

    fn set_field(&mut self, name: &str, value: u32) -> Result<()> {
        inspect::set_field(&mut self.cpu, name, value)
    }

    fn devices(&self) -> Vec<Device> {
        self.describe_devices()
    }

    fn variables(&self) -> Vec<Variable> {
        self.nibl_variables()
    }

    fn spaces(&self) -> Vec<SpaceInfo> {
        vec![SpaceInfo { space: Space::Cpu, name: "CPU".into(), range: 0..0x10000 }]
    }

    fn peek(&self, space: Space, address: u32) -> Option<u8> {
        let address = u16::try_from(address).ok().filter(|_| space == Space::Cpu)?;
        Some(self.memory.peek(address))
    }

    fn poke(&mut self, space: Space, address: u32, value: u8) -> Result<()> {
        match (space, u16::try_from(address)) {
            (Space::Cpu, Ok(address)) => self.memory.poke(address, value),
            _ => bail!("the Nibbler has no such address"),
        }
    }

    fn ram_size(&self) -> usize {
        self.memory.ram_size()
    }

    fn loader(&self) -> &dyn Loader {
        self
    }

    fn loader_mut(&mut self) -> &mut dyn Loader {
        self
    }

    fn basic(&self) -> Option<&dyn Basic> {
        (!self.firmware().builtin).then_some(self)
    }

    fn basic_mut(&mut self) -> Option<&mut dyn Basic> {
        (!self.firmware().builtin).then_some(self)
    }

    fn tape_deck(&self) -> Option<&dyn TapeDeck> {
        Some(self)
    }

    fn tape_deck_mut(&mut self) -> Option<&mut dyn TapeDeck> {
        Some(self)
    }

    fn pins(&self) -> Option<&dyn Pins> {
        Some(self)
    }

    fn pins_mut(&mut self) -> Option<&mut dyn Pins> {
        Some(self)
    }

    fn duplicate(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn save(&self) -> Result<String> {
        saving::to_text(self)
    }

    fn restored(&self, state: &str) -> Result<Box<dyn Machine>> {
        Ok(self.with_state(state)?)
    }
}
