//! Everything on the CPU's bus, and the decoding of the I/O page.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::crt::Crt;
use super::emc::Emc;
use super::host_port::{self, HostPort};
use super::memory::{Memory, RAM_START, RamSize};
use super::roms::RomSet;
use super::{keys, slots, system};
use crate::cpu::capricorn::{Bus, Cpu, STACK_POINTER};
use crate::machine::series80::cards::Slots;
use crate::machine::series80::cards::hpib::Drive;
use crate::machine::series80::interrupts::{Interrupts, Source};
use crate::machine::series80::scanner::Scanner;
use crate::machine::series80::timers::Timers;
use crate::machine::series80::typist::{Action, GLANCE_CYCLES, Glance, Typist};
use crate::machine::series80::{CLOCK_HZ, OPEN_BUS};
use crate::machine::{Device, Field, Notice, Sound, Speaker};

pub const IO_PAGE: u16 = 0o177400;
const GINTEN: u16 = 0o177400;
const GINTDS: u16 = 0o177401;
const KEYSTS: u16 = 0o177402;
const KEYCOD: u16 = 0o177403;
const CLKSTS: u16 = 0o177412;
const CLKDAT: u16 = 0o177413;
const RSELEC: u16 = 0o177430;
const CRTSAD: u16 = 0o177700;
const CRTBAD: u16 = 0o177701;
const CRTSTS: u16 = 0o177702;
pub const CRTDAT: u16 = 0o177703;
const RULITE: u16 = 0o177704;
const FIRST_POINTER: u16 = 0o177710;
const LAST_POINTER: u16 = 0o177717;

/// A burst that starts at or below this address cannot reach the I/O page.
const LAST_PLAIN_BURST: u16 = IO_PAGE - 8;
/// In bytes of the return stack.
const MAIN_LOOP_DEPTH: u16 = 8;
const RTN: u8 = 0o236;

#[derive(Clone, Serialize, Deserialize)]
pub struct Board {
    pub memory: Memory,
    pub emc: Emc,
    pub crt: Crt,
    pub typist: Typist,
    #[serde(with = "slots")]
    pub cards: Slots,
    pub host_port: HostPort,
    interrupts: Interrupts,
    scanner: Scanner,
    timers: Timers,
    next_glance: u64,
    keyboard_polled: bool,
    #[serde(skip)]
    pub speaker: Speaker,
    #[serde(skip)]
    pub notice: Option<Notice>,
    /// The cycle at which a timer or the typist next needs attention.
    #[serde(skip)]
    next_event: u64,
    #[serde(skip)]
    deadline: u64,
}

impl Board {
    pub fn new(roms: Arc<RomSet>, ram: RamSize) -> Self {
        let memory = Memory::new(roms, ram);
        Self {
            cards: slots::fill(memory.roms()),
            memory,
            emc: Emc::default(),
            crt: Crt::default(),
            typist: Typist::default(),
            host_port: HostPort::default(),
            interrupts: Interrupts::default(),
            scanner: Scanner::default(),
            timers: Timers::default(),
            next_glance: 0,
            keyboard_polled: false,
            speaker: Speaker::default(),
            notice: None,
            next_event: 0,
            deadline: 0,
        }
    }

    pub fn power_cycle(&mut self, cycle: u64) {
        self.speaker.set(Sound { cycle, ..Sound::default() });
        let fresh = Self::new(Arc::clone(self.memory.roms()), self.memory.ram_size());
        self.cards.power_cycle();
        *self =
            Self { speaker: std::mem::take(&mut self.speaker), cards: self.cards.clone(), ..fresh };
    }

    /// Between instructions: does what is due, sets the deadline for the next run of the CPU,
    /// and gives the vector of an interrupt that the CPU must take first.
    pub fn attend(&mut self, cpu: &Cpu, until: u64) -> Option<u8> {
        if cpu.cycles >= self.next_event {
            self.timers.catch_up(cpu.cycles, &mut self.interrupts);
            if cpu.cycles >= self.next_glance {
                self.next_glance = (cpu.cycles / GLANCE_CYCLES + 1) * GLANCE_CYCLES;
                self.let_typist_act(cpu);
                self.cards.advance_to(cpu.cycles);
            }
            self.next_event = self.next_glance.min(self.timers.next_due());
        }
        self.deadline = until.min(self.next_event);
        let from_card = self.interrupts.globally_enabled.then(|| self.cards.grant());
        from_card.flatten().or_else(|| self.interrupts.grant())
    }

    fn let_typist_act(&mut self, cpu: &Cpu) {
        let taken = |hook| self.memory.byte(hook) != RTN;
        let glance = Glance {
            scanning: self.scanner.is_scanning(),
            interrupts_on: self.interrupts.globally_enabled
                && self.interrupts.is_enabled(Source::Keyboard),
            key_waiting: self.memory.byte(system::SVCWRD) & 1 != 0,
            at_prompt: match cpu.register(system::CSTAT) {
                0 => self.host_port.job().is_none(),
                status => status == 4,
            },
            in_main_loop: cpu.register_pair(STACK_POINTER).wrapping_sub(system::STACK)
                <= MAIN_LOOP_DEPTH,
            hooked: taken(system::KYIDLE) || taken(system::CHIDLE),
            polled: std::mem::take(&mut self.keyboard_polled),
            timer_running: self.timers.is_timing(),
            registers: cpu.digest(),
        };
        match self.typist.act(&glance) {
            Some(Action::Press(key)) => self.scanner.press(key, &mut self.interrupts),
            Some(Action::Release) => self.scanner.down = None,
            None => {}
        }
    }

    /// The bytes of a register that keeps its address through a burst, and how many it has.
    fn wide_register(&self, port: u16, cycle: u64) -> Option<(u64, u8)> {
        match port {
            // Word/80 and File/80 read these back to find their place on the screen.
            CRTSAD => Some((self.crt.start_address.into(), 2)),
            CRTBAD => Some((self.crt.byte_address.into(), 2)),
            CLKDAT => Some((self.timers.count(cycle).into(), 4)),
            FIRST_POINTER..=LAST_POINTER => Some((self.emc.pointer(Emc::index(port)).into(), 3)),
            _ => None,
        }
    }

    /// What the CPU would read, without the effects of reading.
    pub fn peek(&self, address: u16, cycle: u64) -> u8 {
        match address {
            ..IO_PAGE => self.memory.byte(address),
            KEYSTS => self.scanner.status(&self.interrupts, keys::needs_shift),
            KEYCOD => self.scanner.code,
            host_port::STATUS if self.has_host_port() => self.host_port.status(),
            host_port::DATA if self.has_host_port() => self.host_port.next_byte(),
            CLKSTS => self.timers.status(cycle, &self.interrupts),
            CRTSTS => self.crt.status(cycle),
            CRTDAT => self.crt.data,
            _ if self.cards.decodes(address) => self.cards.peek(address),
            _ => self.wide_register(address, cycle).map_or(OPEN_BUS, |(bytes, _)| bytes as u8),
        }
    }

    fn read_byte(&mut self, address: u16, cycle: u64) -> u8 {
        if !matches!(address, CRTSTS | KEYSTS) && self.cards.decodes(address) {
            let byte = self.cards.read(address, cycle);
            self.pause_for_cards();
            return byte;
        }
        self.keyboard_polled |= address == KEYSTS;
        let byte = self.peek(address, cycle);
        if address == host_port::DATA {
            self.host_port.advance();
        }
        byte
    }

    /// The built-in firmware keeps its own code between HP's documented entry points, where a
    /// program that knows of an undocumented one would run wild.
    #[inline(never)]
    fn check_system_call(&mut self, target: u16) -> bool {
        let at = self.memory.locate(target);
        let admitted = self.memory.roms().admits_call(at, self.memory.byte(target));
        if !admitted {
            (self.notice, self.deadline) = (Some(Notice::NoEntryPoint { at }), 0);
        }
        admitted
    }

    pub fn drive(&self) -> &Drive {
        self.cards.drive().expect("an HP-87 has a drive")
    }

    pub fn drive_mut(&mut self) -> &mut Drive {
        self.cards.drive_mut().expect("an HP-87 has a drive")
    }

    pub fn has_host_port(&self) -> bool {
        self.memory.roms().firmware.builtin
    }

    #[inline(never)]
    fn read_slowly(&mut self, address: u16, length: u8, cycle: u64) -> u64 {
        if let Some((bytes, width)) = self.wide_register(address, cycle) {
            return overlay(0, overlay(u64::MAX, bytes, width), length);
        }
        let byte = |count: u8| {
            u64::from(self.read_byte(address.wrapping_add(count.into()), cycle)) << (8 * count)
        };
        (0..length).map(byte).sum()
    }

    #[inline(never)]
    fn write_slowly(&mut self, address: u16, length: u8, bytes: u64, cycle: u64) {
        let over = |old: u32| overlay(old.into(), bytes, length) as u32;
        match address {
            FIRST_POINTER..=LAST_POINTER => {
                let index = Emc::index(address);
                return self.emc.set_pointer(index, over(self.emc.pointer(index)));
            }
            CRTSAD => self.crt.start_address = over(self.crt.start_address.into()) as u16,
            CRTBAD => self.crt.byte_address = over(self.crt.byte_address.into()) as u16,
            CLKDAT => {
                self.timers.set_limit(over(self.timers.limit()), cycle, &mut self.interrupts);
                self.reschedule();
            }
            _ => {
                for (count, byte) in (0..length.into()).zip(bytes.to_le_bytes()) {
                    self.write_byte(address.wrapping_add(count), byte, cycle);
                }
            }
        }
        if self.interrupts.due().is_some() {
            self.deadline = 0;
        }
        self.pause_for_cards();
    }

    fn pause_for_cards(&mut self) {
        if self.cards.need_attention() {
            self.deadline = 0;
        }
    }

    fn write_byte(&mut self, address: u16, byte: u8, cycle: u64) {
        match address {
            RAM_START..IO_PAGE => self.memory.write(address, 1, byte.into()),
            GINTEN | GINTDS => self.interrupts.globally_enabled = address == GINTEN,
            KEYSTS => {
                self.scanner.command(byte, &mut self.interrupts);
                let tone_hz = (byte & 1 << 6 != 0).then_some(CLOCK_HZ as f32 / 512.0);
                self.speaker.set(Sound { cycle, level: f32::from(byte >> 5 & 1), tone_hz });
            }
            KEYCOD => self.scanner.restart(byte, &mut self.interrupts),
            CLKSTS => {
                self.timers.command(byte, cycle, &mut self.interrupts);
                self.reschedule();
            }
            host_port::STATUS => self.host_port.finish(byte),
            host_port::DATA => self.host_port.write(byte),
            RSELEC => self.memory.select_rom(byte),
            CRTSTS => self.crt.command(byte, cycle),
            CRTDAT => self.crt.store(byte, cycle),
            RULITE => self.emc.light_blinks = byte & 1 != 0,
            _ if self.cards.decodes(address) => {
                self.drive_mut().expected_unit = self.memory.byte(system::ACTIVE_UNIT);
                self.cards.write(address, byte, cycle);
            }
            _ => {}
        }
    }

    /// Makes the keyboard able to interrupt again, whatever a program has done to it.
    pub fn free_keyboard(&mut self) {
        for hook in [system::KYIDLE, system::CHIDLE] {
            self.memory.write(hook, 1, RTN.into());
        }
        self.typist = Typist::default();
        self.interrupts = Interrupts::default();
        self.interrupts.globally_enabled = true;
        self.scanner.command(1, &mut self.interrupts);
        self.scanner.restart(1, &mut self.interrupts);
    }

    /// Ends the CPU's run after this instruction, so that `attend` plans afresh.
    fn reschedule(&mut self) {
        (self.next_event, self.deadline) = (0, 0);
    }

    pub fn devices(&self, cycle: u64) -> Vec<Device> {
        let memory = vec![
            Field::new("RSELEC", self.memory.selected_rom(), 8, "The ROM at 60000 to 77777"),
            Field::new("PTR1", self.emc.pointer(0), 24, "Extended memory pointer 1"),
            Field::new("PTR2", self.emc.pointer(1), 24, "Extended memory pointer 2"),
            Field::new(
                "Length",
                self.emc.assumed_length(),
                4,
                "The multi-byte length, going by the last DRP opcode",
            ),
            Field::flag("RULITE", self.emc.light_blinks, "The power light blinks"),
        ];
        let mut devices = vec![
            self.crt.describe(cycle),
            self.scanner.describe(&self.interrupts, keys::needs_shift),
            Device { name: "Memory controller".into(), fields: memory },
            self.interrupts.describe(),
        ];
        devices.extend(self.timers.describe(cycle, &self.interrupts));
        devices.extend(self.cards.describe());
        devices
    }
}

/// `old` with its low `length` bytes replaced by those of `new`.
fn overlay(old: u64, new: u64, length: u8) -> u64 {
    let mask = u64::MAX >> (64 - 8 * length);
    old & !mask | new & mask
}

impl Bus for Board {
    #[inline(always)]
    fn fetch(&mut self, address: u16, length: u8) -> u64 {
        self.memory.read(address, length)
    }

    #[inline(always)]
    fn read(&mut self, address: u16, length: u8, cycle: u64) -> u64 {
        if address <= LAST_PLAIN_BURST {
            self.memory.read(address, length)
        } else {
            self.read_slowly(address, length, cycle)
        }
    }

    #[inline(always)]
    fn write(&mut self, address: u16, length: u8, bytes: u64, cycle: u64) {
        if (RAM_START..=LAST_PLAIN_BURST).contains(&address) {
            self.memory.write(address, length, bytes);
        } else {
            self.write_slowly(address, length, bytes, cycle);
        }
    }

    #[inline(always)]
    fn deadline(&self) -> u64 {
        self.deadline
    }

    #[cold]
    fn undefined_opcode(&mut self, address: u16, opcode: u8) {
        self.notice = Some(Notice::UndefinedOpcode { at: self.memory.locate(address), opcode });
        self.deadline = 0;
    }

    fn keeps_address(&self, address: u16) -> bool {
        matches!(address, CRTSAD | CRTBAD | CLKDAT | FIRST_POINTER..=LAST_POINTER)
    }

    #[inline(always)]
    fn admits_call(&mut self, return_to: u16, target: u16) -> bool {
        return_to < RAM_START || target >= RAM_START || self.check_system_call(target)
    }

    #[inline(always)]
    fn drp_fetched(&mut self, opcode: u8) {
        self.emc.last_drp_opcode = opcode;
    }

    #[inline(always)]
    fn extended_address(&mut self, pointer: u16, length: u8, multi_byte: bool) -> Option<u32> {
        (FIRST_POINTER..=LAST_POINTER)
            .contains(&pointer)
            .then(|| self.emc.access(pointer, length, multi_byte))
    }

    #[inline(always)]
    fn read_extended(&mut self, address: u32, length: u8) -> u64 {
        self.memory.read_extended(address, length)
    }

    #[inline(always)]
    fn write_extended(&mut self, address: u32, length: u8, bytes: u64) {
        self.memory.write_extended(address, length, bytes);
    }
}
