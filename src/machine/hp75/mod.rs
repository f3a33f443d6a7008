//! The HP-75C and HP-75D: a Capricorn and its board.

mod basic;
mod board;
mod clock;
mod files;
pub mod guesses;
mod inspect;
mod interface_loop;
mod keyboard;
mod keys;
mod lcd;
mod loader;
mod memory;
mod past_lines;
mod power;
mod profile;
mod program_text;
pub mod roms;
mod system;
#[cfg(test)]
mod tests;
mod typist;
mod unknown_io;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use self::board::{Board, Next};
pub use self::memory::RamSize;
pub use self::profile::PROFILE;
pub use self::roms::RomSet;
use super::ports::{Basic, ContinuousMemory, Loader};
use super::{
    CpuRef, Device, Display, Field, Firmware, KeyInput, Keyboard, Machine, Marks, Notice,
    SpaceInfo, Speaker, Typing, saving,
};
use crate::address::{Address, Space};
use crate::cpu::capricorn::Cpu;
use crate::cpu::event::{Event, Log, NoLog};
use crate::error::Result;
use crate::machine::MachineKind;

#[derive(Clone, Serialize, Deserialize)]
pub struct Hp75 {
    cpu: Cpu,
    board: Board,
}

impl Hp75 {
    pub fn new(roms: Arc<RomSet>, ram: RamSize) -> Self {
        let mut machine = Self { cpu: Cpu::default(), board: Board::new(roms, ram) };
        machine.start();
        machine
    }

    fn start(&mut self) {
        self.board.switch_on(self.cpu.cycles);
        self.cpu.start(&mut self.board);
    }

    fn take_step(&mut self, next: Next, log: &mut impl Log) {
        match next {
            Next::Run => self.cpu.step(&mut self.board, log),
            Next::Interrupt(vector) => self.cpu.interrupt(vector, &mut self.board, log),
            Next::Start => {
                self.start();
                self.idle_until(self.cpu.cycles + 1, log);
            }
            Next::SleepUntil(cycle) => self.idle_until(cycle, log),
        }
    }

    fn idle_until(&mut self, cycle: u64, log: &mut impl Log) {
        self.cpu.cycles = cycle;
        self.cpu.steps += 1;
        log.note(Event::Idle);
    }

    fn run_until(&mut self, until: u64, stops_at: impl Fn(u16) -> bool) -> Option<Notice> {
        while self.cpu.cycles < until {
            let stopped = match self.board.attend(&self.cpu, until) {
                Next::Run => self.cpu.run(&mut self.board, &stops_at),
                next => {
                    self.take_step(next, &mut NoLog);
                    !self.board.is_asleep() && stops_at(self.cpu.pc)
                }
            };
            if stopped || self.board.notice.is_some() {
                break;
            }
        }
        self.board.notice.take()
    }
}

impl Machine for Hp75 {
    fn kind(&self) -> MachineKind {
        MachineKind::Hp75
    }

    fn firmware(&self) -> &Firmware {
        &self.board.memory.roms().firmware
    }

    fn clock_hz(&self) -> u64 {
        guesses::CLOCK_HZ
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
        let next = self.board.attend(&self.cpu, u64::MAX);
        self.take_step(next, events);
        self.board.notice.take()
    }

    /// The RAM is continuous, so the files stay.
    fn power_cycle(&mut self) {
        self.board.typist = Default::default();
        self.start();
    }

    fn keyboard(&self) -> &'static Keyboard {
        &keys::KEYBOARD
    }

    fn key_input(&mut self, input: &KeyInput) {
        self.board.typist.accept(input, self.cpu.cycles);
    }

    fn typing(&self) -> Typing {
        self.board.typist.typing()
    }

    fn display(&self) -> Display {
        self.board.lcd.display(self.cpu.cycles)
    }

    fn screen_text(&self) -> Vec<String> {
        vec![lcd::text(self.board.lcd.cells())]
    }

    fn paper(&self) -> Vec<String> {
        self.board.past_lines.to_vec()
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
        self.board.memory.ram().len()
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

    fn continuous_memory(&mut self) -> Option<&mut dyn ContinuousMemory> {
        Some(self)
    }

    fn programs(&self) -> Vec<super::Program> {
        files::lex_files_in(self.board.memory.bytes(self.board.memory.ram()))
    }

    fn program_base(&self) -> Option<u16> {
        Some(self.board.memory.word(system::ROMPTR)).filter(|&base| base != 0)
    }
}
