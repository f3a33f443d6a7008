//! Radio Shack's TRS-80 Model I with Level II BASIC, a cassette recorder and a line printer.
//!
//! Of the expansion interface only the RAM and the printer port are there: no discs, no clock.

mod basic;
mod board;
mod cassette;
mod inspect;
mod keys;
mod loader;
mod matrix;
mod numbers;
mod profile;
mod rom;
mod tape_deck;
mod video;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use profile::PROFILE;
pub use rom::Rom;

use super::ports::{Basic, Loader, TapeDeck};
use super::stepping::Stepped;
use super::{
    CpuRef, Device, Display, Field, Firmware, KeyInput, Keyboard, Machine, Marks, Notice,
    SpaceInfo, Speaker, Typing, Variable, saving,
};
use crate::address::{Address, Space};
use crate::cpu::event::{Event, Log};
use crate::cpu::z80::Z80;
use crate::error::{Result, bail};
use crate::machine::MachineKind;
use board::{Board, VIDEO_START};
use video::VIDEO_SIZE;

/// A 10.6445 MHz crystal, divided by six.
const CLOCK_HZ: u64 = 1_774_080;
const MILLISECOND: u64 = CLOCK_HZ / 1000;

/// Where Level II glances at the keyboard for BREAK, between statements and listed lines.
const RUN_CHECK: u16 = 0x1D1E;
const LIST_CHECK: u16 = 0x1D9B;
const INKEY: u16 = 0x019D;
const GAP_ENTRY: u16 = 0x0038;

#[derive(Clone, Serialize, Deserialize)]
pub struct Trs80 {
    cpu: Z80,
    board: Board,
    steps: u64,
}

impl Trs80 {
    pub fn new(rom: Rom, ram_size: usize) -> Result<Self> {
        Ok(Self { cpu: Z80::at_power_on(), board: Board::new(Arc::new(rom), ram_size)?, steps: 0 })
    }

    /// Takes back the `RST 38H` that fills the monitor's gaps, and reports it.
    #[cold]
    fn catch_missing_routine(&mut self) -> Option<Notice> {
        let gap = self.board.peek_word(self.cpu.sp).wrapping_sub(1);
        let &opcode = self.board.rom.image.get(usize::from(gap))?;
        if self.cpu.pc != GAP_ENTRY || opcode != rom::GAP || !self.firmware().builtin {
            return None;
        }
        (self.cpu.pc, self.cpu.sp) = (gap, self.cpu.sp.wrapping_add(2));
        Some(Notice::UndefinedOpcode { at: Address::new(gap), opcode })
    }

    #[cold]
    fn attend_to_keys(&mut self) {
        let (matrix, now) = (&mut self.board.matrix, self.board.cycles);
        if self.cpu.pc == INKEY {
            matrix.note_request(now);
        } else if matches!(self.cpu.pc, RUN_CHECK | LIST_CHECK) {
            matrix.note_glance(now);
        }
        // The HALT pin is wired to the NMI, like the reset button.
        self.cpu.nmi_pending |= self.cpu.halted;
        if now >= matrix.next_change {
            self.cpu.nmi_pending |= matrix.change(now) == Some(keys::RESET);
        }
    }

    fn with_state(&self, state: &str) -> Result<Box<Self>> {
        saving::from_text(state, |machine: &mut Self| {
            machine.board.rom = self.board.rom.clone();
            machine.board.check_size()
        })
    }
}

impl Stepped for Trs80 {
    #[inline(always)]
    fn advance(&mut self, log: &mut impl Log) -> Option<Notice> {
        self.board.cycles += u64::from(self.cpu.step(&mut self.board, log));
        self.steps += 1;
        let is_watched = matches!(self.cpu.pc, GAP_ENTRY | INKEY | RUN_CHECK | LIST_CHECK);
        if is_watched | self.cpu.halted | (self.board.cycles >= self.board.matrix.next_change) {
            self.attend_to_keys();
            return self.catch_missing_routine();
        }
        None
    }
}

impl Machine for Trs80 {
    fn kind(&self) -> MachineKind {
        MachineKind::Trs80
    }

    fn firmware(&self) -> &Firmware {
        &self.board.rom.firmware
    }

    fn clock_hz(&self) -> u64 {
        CLOCK_HZ
    }

    fn cycles(&self) -> u64 {
        self.board.cycles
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
        self.cpu = Z80::at_power_on();
        self.board.power_cycle();
    }

    fn keyboard(&self) -> &'static Keyboard {
        &keys::KEYBOARD
    }

    fn key_input(&mut self, input: &KeyInput) {
        self.board.matrix.input(input);
    }

    fn typing(&self) -> Typing {
        self.board.matrix.typing(self.board.cycles)
    }

    fn display(&self) -> Display {
        self.board.video.picture()
    }

    fn screen_text(&self) -> Vec<String> {
        self.board.video.text()
    }

    fn paper(&self) -> Vec<String> {
        let mut lines = self.board.printer.lines();
        lines.pop_if(|line| line.is_empty());
        lines
    }

    fn speaker(&mut self) -> &mut Speaker {
        &mut self.board.speaker
    }

    fn cpu(&self) -> CpuRef<'_> {
        CpuRef::Z80(&self.cpu)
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
        inspect::devices(&self.board)
    }

    fn variables(&self) -> Vec<Variable> {
        if self.firmware().builtin {
            return Vec::new();
        }
        numbers::accumulators(&|address| self.board.peek(address))
    }

    fn spaces(&self) -> Vec<SpaceInfo> {
        let space =
            |space, name: &str, size| SpaceInfo { space, name: name.into(), range: 0..size };
        vec![
            space(Space::Cpu, "CPU", 0x10000),
            space(Space::Video, "Video", VIDEO_SIZE as u32),
            space(Space::Ports, "Ports", 0x100),
        ]
    }

    fn peek(&self, space: Space, address: u32) -> Option<u8> {
        match space {
            Space::Ports => Some(self.board.peek_port(address.try_into().ok()?)),
            _ => Some(self.board.peek(cpu_address(space, address)?)),
        }
    }

    fn poke(&mut self, space: Space, address: u32, value: u8) -> Result<()> {
        let Some(address) = cpu_address(space, address) else { bail!("that is not memory") };
        self.board.poke(address, value)
    }

    fn ram_size(&self) -> usize {
        self.board.ram_size()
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

fn cpu_address(space: Space, address: u32) -> Option<u16> {
    match (space, u16::try_from(address).ok()?) {
        (Space::Cpu, address) => Some(address),
        (Space::Video, cell) if usize::from(cell) < VIDEO_SIZE => Some(VIDEO_START + cell),
        _ => None,
    }
}
