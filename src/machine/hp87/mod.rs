//! The HP-86/87: a Capricorn and its board.

mod basic;
mod board;
mod crt;
mod drives;
mod emc;
mod host_port;
mod inspect;
mod keys;
mod loader;
mod memory;
mod profile;
pub mod roms;
mod screen_editor;
mod slots;
#[cfg(test)]
mod survey;
pub mod system;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use self::board::Board;
pub use self::memory::RamSize;
pub use self::profile::PROFILE;
pub use self::roms::RomSet;
use super::ports::{Basic, Drives, Loader};
use super::series80::CLOCK_HZ;
use super::series80::cards::hpib::Printer;
use super::{
    CpuRef, Device, Display, Field, Firmware, KeyInput, Keyboard, Machine, Marks, Notice,
    SpaceInfo, Speaker, Typing, saving,
};
use crate::address::{Address, Space};
use crate::cpu::capricorn::Cpu;
use crate::cpu::event::Event;
use crate::error::Result;
use crate::machine::MachineKind;

#[derive(Clone, Serialize, Deserialize)]
pub struct Hp87 {
    cpu: Cpu,
    board: Board,
}

impl Hp87 {
    pub fn new(roms: Arc<RomSet>, ram: RamSize) -> Self {
        let mut machine = Self { cpu: Cpu::default(), board: Board::new(roms, ram) };
        machine.cpu.start(&mut machine.board);
        machine
    }

    /// One instruction, shown to any card that watches the bus.
    fn execute(&mut self, events: &mut Vec<Event>) {
        let first = events.len();
        self.cpu.step(&mut self.board, events);
        self.board.cards.show(&events[first..]);
    }

    fn run_until(&mut self, until: u64, stops_at: impl Fn(u16) -> bool) -> Option<Notice> {
        let mut events = Vec::new();
        while self.cpu.cycles < until {
            let stopped = match self.board.attend(&self.cpu, until) {
                Some(vector) => {
                    self.cpu.interrupt(vector, &mut self.board, &mut crate::cpu::event::NoLog);
                    stops_at(self.cpu.pc)
                }
                None if self.board.cards.watch_bus() => {
                    events.clear();
                    self.execute(&mut events);
                    stops_at(self.cpu.pc)
                }
                None => self.cpu.run(&mut self.board, &stops_at),
            };
            if stopped || self.board.notice.is_some() {
                break;
            }
        }
        self.board.notice.take()
    }
}

impl Machine for Hp87 {
    fn kind(&self) -> MachineKind {
        MachineKind::Hp87
    }

    fn firmware(&self) -> &Firmware {
        &self.board.memory.roms().firmware
    }

    fn clock_hz(&self) -> u64 {
        CLOCK_HZ
    }

    fn cycles(&self) -> u64 {
        self.cpu.cycles
    }

    fn steps(&self) -> u64 {
        self.cpu.steps
    }

    fn run(&mut self, until: u64) -> Option<Notice> {
        self.run_until(until, |_| false)
    }

    fn run_to_mark(&mut self, until: u64, marks: &Marks) -> Option<Notice> {
        self.run_until(until, |pc| marks[usize::from(pc)])
    }

    fn step(&mut self, events: &mut Vec<Event>) -> Option<Notice> {
        let video_address = self.board.crt.byte_address % crt::MEMORY_SIZE as u16;
        match self.board.attend(&self.cpu, u64::MAX) {
            Some(vector) => self.cpu.interrupt(vector, &mut self.board, events),
            None => self.execute(events),
        }
        if events.last() == Some(&Event::write(Space::Cpu, board::CRTDAT, self.board.crt.data)) {
            events.push(Event::write(Space::Video, video_address, self.board.crt.data));
        }
        self.board.notice.take()
    }

    fn power_cycle(&mut self) {
        self.board.power_cycle(self.cpu.cycles);
        self.cpu.start(&mut self.board);
    }

    fn keyboard(&self) -> &'static Keyboard {
        &keys::KEYBOARD
    }

    fn key_input(&mut self, input: &KeyInput) {
        self.board.typist.accept(input);
    }

    fn typing(&self) -> Typing {
        self.board.typist.typing()
    }

    fn display(&self) -> Display {
        self.board.crt.display()
    }

    fn screen_text(&self) -> Vec<String> {
        self.board.crt.visible_text()
    }

    fn paper(&self) -> Vec<String> {
        self.board.cards.printer().map(Printer::paper).unwrap_or_default()
    }

    fn speaker(&mut self) -> &mut Speaker {
        &mut self.board.speaker
    }

    fn cpu(&self) -> CpuRef<'_> {
        CpuRef::Capricorn(&self.cpu)
    }

    fn locate(&self, offset: u16) -> Address {
        self.board.memory.locate(offset)
    }

    fn fields(&self) -> Vec<Field> {
        inspect::fields(self)
    }

    fn set_field(&mut self, name: &str, value: u32) -> Result<()> {
        inspect::set_field(self, name, value)
    }

    fn devices(&self) -> Vec<Device> {
        self.board.devices(self.cpu.cycles)
    }

    fn spaces(&self) -> Vec<SpaceInfo> {
        inspect::spaces(self)
    }

    fn peek(&self, space: Space, address: u32) -> Option<u8> {
        inspect::peek(self, space, address)
    }

    fn poke(&mut self, space: Space, address: u32, value: u8) -> Result<()> {
        inspect::poke(self, space, address, value)
    }

    fn duplicate(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn save(&self) -> Result<String> {
        saving::to_text(self)
    }

    fn restored(&self, state: &str) -> Result<Box<dyn Machine>> {
        Ok(saving::from_text(state, |machine: &mut Self| {
            machine.board.memory.fit(Arc::clone(self.board.memory.roms()));
            Ok(())
        })?)
    }

    fn ram_size(&self) -> usize {
        self.board.memory.ram_size().bytes()
    }

    fn loader(&self) -> &dyn Loader {
        self
    }

    fn loader_mut(&mut self) -> &mut dyn Loader {
        self
    }

    fn basic(&self) -> Option<&dyn Basic> {
        Some(self)
    }

    fn basic_mut(&mut self) -> Option<&mut dyn Basic> {
        Some(self)
    }

    fn drives(&self) -> Option<&dyn Drives> {
        Some(self)
    }

    fn drives_mut(&mut self) -> Option<&mut dyn Drives> {
        Some(self)
    }

    fn program_base(&self) -> Option<u16> {
        Some(self.board.memory.word(system::BINTAB)).filter(|&base| base != 0)
    }

    fn programs(&self) -> Vec<super::Program> {
        system::programs(&self.board.memory)
    }

    fn run_light(&self) -> Option<bool> {
        Some(self.board.emc.light_blinks)
    }
}
