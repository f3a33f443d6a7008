//! Turns the recorded events of an instruction into bytes that move, for the CPU diagram.

use std::collections::VecDeque;

use super::Rehearsal;
use crate::address::Space;
use crate::cpu::capricorn::opcodes::{Mode, Opcode, Operation};
use crate::cpu::event::{Access, AluByte, Event};
use crate::debug::breakpoints::byte_name;
use crate::debug::expression::Scope;
use crate::debug::step_command::only_sets_a_pointer;
use crate::machine::{CpuRef, Field, Machine};

/// A place in the diagram that can hold a byte.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Spot {
    /// A byte of the instruction, by its index in [`Storyboard::code`].
    Code(usize),
    Register(u8),
    /// By its index in [`Scene::memory`].
    Memory(usize),
    Field(&'static str),
    /// Where opcodes go, and where bytes come from that the CPU makes up itself.
    Decoder,
    AddressBus,
    Left,
    Right,
    Result,
}

/// What the diagram shows between two moves.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Scene {
    /// The Capricorn's register bank; empty for another CPU.
    pub registers: Vec<u8>,
    pub fields: Vec<Field>,
    /// Each byte of memory that the instruction touches.
    pub memory: Vec<Access>,
    pub left: Option<u8>,
    pub right: Option<u8>,
    pub alu: Option<AluByte>,
    /// The spots that have been written so far.
    pub written: Vec<Spot>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Beat {
    /// From, to and the byte. They travel at the same time.
    pub moves: Vec<(Spot, Spot, u8)>,
    pub caption: String,
    /// The scene once they have arrived.
    pub scene: Scene,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Storyboard {
    pub code: Vec<u8>,
    /// The last opcode, on a Capricorn.
    pub opcode: Option<&'static Opcode>,
    pub opening: Scene,
    pub beats: Vec<Beat>,
}

impl Scene {
    pub fn of(machine: &dyn Machine) -> Self {
        let registers = if let CpuRef::Capricorn(cpu) = machine.cpu() {
            cpu.registers().to_vec()
        } else {
            Vec::new()
        };
        Self { registers, fields: machine.fields(), ..Self::default() }
    }

    pub fn field(&self, name: &str) -> Option<u32> {
        self.fields.iter().find(|field| field.name == name).map(|field| field.value)
    }
}

impl Storyboard {
    /// `steps` follow one another, and there is at least one.
    pub fn of(steps: &[Rehearsal], scope: Scope<'_>) -> Self {
        let mut opening = Scene::of(steps[0].before.as_ref());
        for step in steps {
            for access in step.executed.events.iter().filter_map(memory_access) {
                if slot_of(access, &opening).is_none() {
                    let value =
                        step.before.peek(access.space, access.address).unwrap_or(access.value);
                    opening.memory.push(Access { value, ..access });
                }
            }
        }
        let mut director = Director {
            scope,
            scene: opening.clone(),
            board: Self { opening, ..Self::default() },
            held: VecDeque::new(),
        };
        steps.iter().for_each(|step| director.direct(step));
        director.board
    }

    /// The scene after so many beats.
    pub fn scene(&self, beats: usize) -> &Scene {
        self.beats[..beats.min(self.beats.len())].last().map_or(&self.opening, |beat| &beat.scene)
    }
}

fn memory_access(event: &Event) -> Option<Access> {
    match event {
        Event::Read(access) | Event::Write(access)
            if !matches!(access.space, Space::Registers | Space::Video) =>
        {
            Some(*access)
        }
        _ => None,
    }
}

fn slot_of(access: Access, scene: &Scene) -> Option<usize> {
    scene
        .memory
        .iter()
        .position(|cell| (cell.space, cell.address) == (access.space, access.address))
}

struct Director<'a> {
    scope: Scope<'a>,
    scene: Scene,
    board: Storyboard,
    /// Bytes that were read and have not gone anywhere yet.
    held: VecDeque<(Spot, u8)>,
}

impl Director<'_> {
    fn direct(&mut self, step: &Rehearsal) {
        let mut events = step.executed.events.iter().copied().peekable();
        let is_capricorn = !self.scene.registers.is_empty();
        self.board.opcode = None;
        if let Some(Event::Fetch { value, .. }) =
            events.next_if(|event| matches!(event, Event::Fetch { .. }))
        {
            let spot = self.fetched(value);
            self.board.opcode = Opcode::of(value).filter(|_| is_capricorn);
            let name =
                self.board.opcode.map_or(String::new(), |opcode| format!(": {}", opcode.mnemonic));
            if only_sets_a_pointer(&step.executed, step.before.as_ref()) {
                // Its low six bits go straight to the pointer.
                self.held.push_back((spot, value & 0o77));
            } else {
                self.beat(
                    vec![(spot, Spot::Decoder, value)],
                    format!("The opcode {} is fetched{name}.", self.scope.radix.byte(value)),
                );
            }
        }
        let mut plan = address_plan(self.board.opcode, step);
        let mut is_after_alu = false;
        for event in events {
            match event {
                Event::Fetch { value, .. } => {
                    let spot = self.fetched(value);
                    self.held.push_back((spot, value));
                }
                Event::Read(access) => self.held.push_back((self.spot_of(access), access.value)),
                Event::Alu(byte) => self.through_alu(byte),
                Event::Write(access) if access.space != Space::Video => {
                    self.write(access, is_after_alu)
                }
                _ => continue,
            }
            is_after_alu = matches!(event, Event::Alu(_));
            if let Some((bytes, caption)) =
                plan.pop_front_if(|(bytes, _)| self.held.len() == *bytes)
            {
                let moves = self
                    .held
                    .drain(..bytes)
                    .map(|(from, value)| (from, Spot::AddressBus, value))
                    .collect();
                self.beat(moves, caption.into());
            }
        }
        self.settle(step);
    }

    fn fetched(&mut self, value: u8) -> Spot {
        self.board.code.push(value);
        Spot::Code(self.board.code.len() - 1)
    }

    fn through_alu(&mut self, byte: AluByte) {
        let left = self.held.pop_back().map_or(Spot::Decoder, |(spot, _)| spot);
        let right = byte.right.map(|value| {
            (self.held.pop_front().map_or(Spot::Decoder, |(spot, _)| spot), Spot::Right, value)
        });
        let sources = [Some(left), right.map(|(spot, ..)| spot)]
            .into_iter()
            .flatten()
            .map(|spot| self.name_of(spot));
        let caption = format!("The ALU gets {}.", sources.collect::<Vec<_>>().join(" and "));
        (self.scene.left, self.scene.right, self.scene.alu) = (Some(byte.left), byte.right, None);
        self.beat([(left, Spot::Left, byte.left)].into_iter().chain(right).collect(), caption);

        self.scene.alu = Some(byte);
        let digits = if byte.digit_carry { " The right digit carries into the left." } else { "" };
        let caption = match (byte.carry_in, byte.carry_out) {
            (0, 0) => format!("The result comes out.{digits}"),
            (carry_in, carry_out) => {
                format!("{carry_in:X} is carried in, and {carry_out:X} is carried out.{digits}")
            }
        };
        self.beat(vec![(Spot::Left, Spot::Result, byte.result)], caption);
    }

    fn write(&mut self, access: Access, is_result: bool) {
        let to = self.spot_of(access);
        let held =
            self.held.iter().position(|&(_, value)| value == access.value).filter(|_| !is_result);
        let from = held.and_then(|index| self.held.remove(index)).map(|(spot, _)| spot);
        let caption = match from {
            _ if is_result => format!("The result goes to {}.", self.name_of(to)),
            Some(from) => format!("A copy of {} goes to {}.", self.name_of(from), self.name_of(to)),
            None => format!(
                "The CPU puts {} in {}.",
                self.scope.radix.byte(access.value),
                self.name_of(to)
            ),
        };
        match to {
            Spot::Register(number) => self
                .scene
                .registers
                .get_mut(usize::from(number))
                .into_iter()
                .for_each(|byte| *byte = access.value),
            Spot::Memory(slot) => self.scene.memory[slot].value = access.value,
            _ => {}
        }
        self.scene.written.push(to);
        let from = from.unwrap_or(if is_result { Spot::Result } else { Spot::Decoder });
        self.beat(vec![(from, to, access.value)], caption);
    }

    /// The end of a step: the pointers, the flags, a jump, and the registers of other CPUs.
    fn settle(&mut self, step: &Rehearsal) {
        let after = Scene::of(step.after.as_ref());
        let has_jumped = after.field("PC")
            != Some(u32::from(step.executed.at.offset) + step.executed.code().count() as u32);
        let changed = after
            .fields
            .iter()
            .zip(&self.scene.fields)
            .filter(|(new, old)| new != old && (new.name != "PC" || has_jumped));
        let (mut moves, mut news) = (Vec::new(), Vec::new());
        for (field, _) in changed {
            let held = self
                .held
                .iter()
                .find(|&&(_, value)| field.bits > 1 && u32::from(value) == field.value & 0xff);
            let origin = if field.bits <= 4 && self.scene.alu.is_some() {
                Spot::Result
            } else {
                Spot::Decoder
            };
            moves.push((
                held.map_or(origin, |&(spot, _)| spot),
                Spot::Field(field.name),
                field.value as u8,
            ));
            let value = if matches!(field.name, "DRP" | "ARP") {
                format!("R{:o}", field.value)
            } else {
                self.scope.radix.short(field.value.into())
            };
            news.push(format!("{} becomes {value}", field.name));
        }
        self.held.clear();
        self.scene.written.extend(moves.iter().map(|&(_, to, _)| to));
        (self.scene.registers, self.scene.fields) = (after.registers, after.fields);
        match self.board.beats.last_mut() {
            Some(last) if news.is_empty() => last.scene = self.scene.clone(),
            None if news.is_empty() => {
                self.beat(moves, "The pointer has this value already.".into())
            }
            _ => self.beat(moves, news.join(", ") + "."),
        }
    }

    fn beat(&mut self, moves: Vec<(Spot, Spot, u8)>, caption: String) {
        self.board.beats.push(Beat { moves, caption, scene: self.scene.clone() });
    }

    fn spot_of(&self, access: Access) -> Spot {
        match access.space {
            Space::Registers if !self.scene.registers.is_empty() => {
                Spot::Register(access.address as u8)
            }
            _ => slot_of(access, &self.scene).map_or(Spot::Decoder, Spot::Memory),
        }
    }

    fn name_of(&self, spot: Spot) -> String {
        match spot {
            Spot::Register(number) => format!("R{number:o}"),
            Spot::Memory(slot) => format!(
                "memory {}",
                byte_name(
                    self.scene.memory[slot].space,
                    self.scene.memory[slot].address,
                    self.scope
                )
            ),
            Spot::Code(_) => "a byte of the instruction".into(),
            _ => "a register".into(),
        }
    }
}

/// The groups of bytes, in the order of reading, that a Capricorn step uses as addresses.
fn address_plan(opcode: Option<&Opcode>, step: &Rehearsal) -> VecDeque<(usize, &'static str)> {
    const STACK: (usize, &str) = (2, "R6-R7 give the address of the return stack.");
    let Some(opcode) = opcode else { return VecDeque::new() };
    let mut plan: VecDeque<_> = match opcode.mode {
        Mode::Implied
            if matches!(
                opcode.operation,
                Operation::Return | Operation::SaveStatus | Operation::RestoreStatus
            ) =>
        {
            [STACK].into()
        }
        Mode::Implied
        | Mode::Pointer
        | Mode::Data
        | Mode::Register
        | Mode::Literal
        | Mode::Relative => VecDeque::new(),
        Mode::LiteralDirect | Mode::LiteralIndirect => {
            [(2, "Two bytes of the instruction give the address.")].into()
        }
        Mode::IndexedDirect | Mode::IndexedIndirect => {
            [(4, "The address is the instruction's plus the address register.")].into()
        }
        Mode::CallDirect => [(2, "Two bytes of the instruction say where to go."), STACK].into(),
        Mode::CallIndexed => {
            [(4, "The target is the instruction's address plus the address register."), STACK]
                .into()
        }
        _ => [(2, "The address register and the one after it give the address.")].into(),
    };
    let is_extended = step
        .executed
        .events
        .iter()
        .filter_map(memory_access)
        .any(|access| access.space == Space::Extended);
    if opcode.mode.uses_drp() && opcode.mnemonic.ends_with('I') && !is_extended {
        plan.push_back((2, "Two bytes of memory give the address of the data."));
    }
    plan
}
