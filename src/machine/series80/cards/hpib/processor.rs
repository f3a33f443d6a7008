//! What the card's 8049 does with the CPU's commands.
//!
//! Its program is not at hand. The commands are those that HP's I/O, Mass Storage and Extended
//! Mass Storage ROMs send; where they leave a case open, the behaviour is marked as a guess.

use serde::{Deserialize, Serialize};

use super::bus::{self, Bus};

const END_OF_LINE_CONTROL: usize = 16;
const END_OF_LINE_CHARACTERS: usize = 17;
const COUNT: usize = 25;
const DELIMITER: usize = 27;
/// Where control register 0 lies in the 8049's memory, which the CPU may also address directly.
const REGISTERS_IN_MEMORY: u8 = 0o50;

/// Why the processor interrupts the CPU.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Cause {
    WantsOutput = 0,
    BurstEnded = 1,
    SelfTestPassed = 3,
    HasInput = 4,
    OutputEnded = 6,
    /// Error 111.
    InvalidOperation = 0o377,
}

/// The input buffer, with its flags IBF and PED.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Input {
    pub byte: u8,
    pub full: bool,
    pub last: bool,
}

/// What ends an input, besides the CPU.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
struct Ending {
    eoi: bool,
    delimiter: Option<u8>,
    bytes_left: Option<u16>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
enum Task {
    Idle,
    ReadStatus {
        next: u8,
    },
    WriteControl {
        next: u8,
    },
    SetPointer,
    SendCommands,
    Output,
    /// `TRANSFER … INTR`, outwards.
    OutputOnInterrupt,
    Input(Ending),
    /// No device talks.
    Stalled,
    BurstIn(Ending),
    /// The CPU has been given the last byte, and must get to store it before the interrupt.
    BurstInEnding,
    BurstOut {
        bytes_left: u16,
        end_of_line: bool,
    },
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Processor {
    pub bus: Bus,
    pub input: Input,
    pub request: Option<Cause>,
    task: Task,
    /// What the CPU's interrupt broke into.
    suspended: Option<(Task, Input)>,
    registers: [u8; 32],
    pointer: u8,
}

impl Default for Processor {
    fn default() -> Self {
        let mut registers = [0; 32];
        registers[END_OF_LINE_CONTROL..][..3].copy_from_slice(&[2, b'\r', b'\n']);
        Self {
            bus: Bus::default(),
            input: Input::default(),
            request: Some(Cause::SelfTestPassed),
            task: Task::Idle,
            suspended: None,
            registers,
            pointer: 0,
        }
    }
}

impl Processor {
    pub fn reset(&mut self) {
        *self = Self { bus: std::mem::take(&mut self.bus), ..Self::default() };
        self.bus.clear_interface();
    }

    pub fn is_busy(&self) -> bool {
        self.task == Task::Stalled
    }

    pub fn is_interrupted(&self) -> bool {
        self.suspended.is_some()
    }

    /// TFLG: the interrupt routine should stay for another byte.
    pub fn transfers_more(&self) -> bool {
        self.task == Task::OutputOnInterrupt
    }

    /// The CPU's first strobe gets the processor's attention, and its second lets it go on.
    pub fn interrupt(&mut self) {
        match self.suspended.take() {
            Some(earlier) => (self.task, self.input) = earlier,
            None => {
                self.suspended = Some((self.task, self.input));
                self.task = Task::Idle;
            }
        }
    }

    /// The CPU wants no more input.
    pub fn end_input(&mut self) {
        if matches!(self.task, Task::ReadStatus { .. } | Task::Input(_) | Task::Stalled) {
            self.task = Task::Idle;
        }
    }

    /// The CPU has read the input buffer.
    pub fn input_taken(&mut self) {
        let was_full = std::mem::take(&mut self.input.full);
        match self.task {
            Task::BurstIn(ending) => self.burst_in(ending),
            Task::BurstInEnding if !was_full => self.finish(Cause::BurstEnded),
            _ => {}
        }
    }

    /// Takes a byte from the CPU, with the control register's bits COM and CED.
    pub fn accept(&mut self, byte: u8, command: bool, end: bool) {
        match self.task {
            // During input, any byte asks for the next one, even if COM is still set.
            Task::ReadStatus { next } => self.read_status(next),
            Task::Input(ending) => self.receive(ending),
            Task::BurstIn(_) | Task::BurstInEnding | Task::Stalled => {}
            Task::BurstOut { bytes_left, end_of_line } => {
                self.burst_out(byte, bytes_left.wrapping_sub(1), end_of_line);
            }
            _ if command => self.obey(byte),
            Task::Idle => {}
            Task::WriteControl { next } => {
                if let Some(register) = self.registers.get_mut(usize::from(next)) {
                    *register = byte;
                }
                self.task = Task::WriteControl { next: next.saturating_add(1) };
            }
            Task::SetPointer => self.pointer = byte,
            Task::SendCommands => self.bus.command(byte),
            Task::Output | Task::OutputOnInterrupt if !end => self.bus.send(byte, false),
            Task::Output => self.end_line(&[byte]),
            Task::OutputOnInterrupt => {
                self.end_line(&[byte]);
                self.finish(Cause::OutputEnded);
            }
        }
    }

    fn obey(&mut self, command: u8) {
        self.task = Task::Idle;
        self.input = Input { byte: self.input.byte, ..Input::default() };
        let option = |bit: u8| command & bit != 0;
        let count = u16::from_le_bytes([self.registers[COUNT], self.registers[COUNT + 1]]);
        match command {
            0o000..=0o017 => self.read_status(command),
            0o020..=0o037 => {
                let delimiter = option(0o4).then_some(self.registers[DELIMITER]);
                let bytes_left = option(0o10).then_some(count);
                self.receive(Ending { eoi: option(0o1), delimiter, bytes_left });
                if option(0o2) && self.input.full {
                    self.request = Some(Cause::HasInput);
                }
            }
            0o040..=0o057 if option(0o1) => {
                self.burst_in(Ending {
                    eoi: !option(0o4),
                    delimiter: None,
                    bytes_left: Some(count),
                });
            }
            0o040..=0o057 => {
                self.task = Task::BurstOut { bytes_left: count, end_of_line: option(0o2) };
            }
            // Holding interrupts back, dropping ATN and resuming leave no trace on this bus.
            0o060..=0o077 | 0o103 | 0o111 => {}
            0o100 => {
                self.bus.clear_interface();
                self.abandon_suspended();
            }
            0o101 | 0o102 => self.bus.local = command == 0o102,
            0o104 => self.offer(self.bus.parallel_poll(), true),
            0o105 => self.bus.command(bus::TALK + bus::CARD),
            0o106 => self.bus.command(bus::LISTEN + bus::CARD),
            0o107 => self.end_line(&[]),
            0o110 => self.abandon_suspended(),
            0o167 => {
                let register = self.registers.get(usize::from(self.pointed_register()));
                self.offer(register.copied().unwrap_or(0), true);
            }
            0o200..=0o237 => self.task = Task::WriteControl { next: command - 0o200 },
            0o240 | 0o241 => self.task = Task::Output,
            0o242 | 0o243 => {
                self.task = Task::OutputOnInterrupt;
                self.request = Some(Cause::WantsOutput);
            }
            0o260 => self.task = Task::SendCommands,
            0o346 => self.task = Task::SetPointer,
            // A guess, by symmetry with 167.
            0o347 => self.task = Task::WriteControl { next: self.pointed_register() },
            _ => self.finish(Cause::InvalidOperation),
        }
    }

    fn pointed_register(&self) -> u8 {
        self.pointer.wrapping_sub(REGISTERS_IN_MEMORY)
    }

    fn abandon_suspended(&mut self) {
        self.request = None;
        if let Some(earlier) = &mut self.suspended {
            *earlier = (Task::Idle, Input::default());
        }
    }

    fn finish(&mut self, cause: Cause) {
        self.task = Task::Idle;
        self.request = Some(cause);
    }

    fn offer(&mut self, byte: u8, last: bool) {
        self.input = Input { byte, full: true, last };
    }

    /// The status registers of the card's manual, figure 3-7.
    fn read_status(&mut self, register: u8) {
        const HP_IB_CARD: u8 = 1;
        const SYSTEM_CONTROLLER_SWITCH: u8 = 0o40;
        let value = match register {
            0 => HP_IB_CARD,
            // No device here requests service or addresses the card.
            1 | 3 | 6 => 0,
            2 => self.bus.control_lines(),
            4 => SYSTEM_CONTROLLER_SWITCH | bus::CARD,
            5 => self.bus.card_state(),
            _ => {
                // A guess. The byte keeps the CPU from waiting for ever.
                self.offer(0, true);
                return self.finish(Cause::InvalidOperation);
            }
        };
        self.offer(value, false);
        self.task = Task::ReadStatus { next: register + 1 };
    }

    fn receive(&mut self, ending: Ending) {
        self.task = match self.fetch(ending) {
            Some(_) if self.input.last => Task::Idle,
            Some(ending) => Task::Input(ending),
            None => Task::Stalled,
        };
    }

    /// A real card would halt the CPU for good if no device talked; this one ends the burst.
    fn burst_in(&mut self, ending: Ending) {
        self.task = match self.fetch(ending) {
            Some(ending) if !self.input.last => Task::BurstIn(ending),
            _ => Task::BurstInEnding,
        };
    }

    /// Offers the talker's next byte, if there is one, and counts it.
    fn fetch(&mut self, ending: Ending) -> Option<Ending> {
        let (byte, eoi) = self.bus.receive()?;
        let bytes_left = ending.bytes_left.map(|count| count.wrapping_sub(1));
        let last = eoi && ending.eoi || ending.delimiter == Some(byte) || bytes_left == Some(0);
        self.offer(byte, last);
        Some(Ending { bytes_left, ..ending })
    }

    fn burst_out(&mut self, byte: u8, bytes_left: u16, end_of_line: bool) {
        self.task = Task::BurstOut { bytes_left, end_of_line };
        match (bytes_left, end_of_line) {
            (1.., _) => return self.bus.send(byte, false),
            (0, true) => self.end_line(&[byte]),
            (0, false) => self.bus.send(byte, true),
        }
        self.finish(Cause::BurstEnded);
    }

    /// Sends `tail` and the end-of-line sequence, with EOI on the last byte if that is enabled.
    fn end_line(&mut self, tail: &[u8]) {
        let control = self.registers[END_OF_LINE_CONTROL];
        let sequence = &self.registers[END_OF_LINE_CHARACTERS..][..usize::from(control & 7)];
        let mut bytes = tail.iter().chain(sequence).peekable();
        while let Some(&byte) = bytes.next() {
            self.bus.send(byte, control & 0o200 != 0 && bytes.peek().is_none());
        }
    }
}
