//! What the Nibbler shows of itself: registers, pins, variables and a picture of the paper.

use super::{COLUMNS, Nibbler, READER_RELAY, VISIBLE_LINES};
use crate::cpu::scmp::{Scmp, status};
use crate::error::{Result, bail};
use crate::machine::ports::PortCard;
use crate::machine::{Device, Display, DisplayKind, Field, Machine, Variable, lettering};

/// The fields that are pins on the edge connector with no job of their own.
pub const FREE_OUTPUTS: [&str; 2] = ["F2", "SOUT"];
pub const FREE_INPUTS: [&str; 2] = ["SA", "SIN"];

const VARIABLES: u16 = 0x101C;
const STATUS_BITS: [&str; 8] = ["F0", "F1", "F2", "IE", "SA", "SB", "OV", "CY"];
const STATUS_HELP: [&str; 8] = [
    "Flag 0, an output: high sends a space to the teletype",
    "Flag 1, an output: works the tape reader's relay",
    "Flag 2, a free output",
    "Interrupt enable: lets Sense A interrupt",
    "Sense A, a free input and the interrupt request",
    "Sense B, an input: high is a mark from the teletype",
    "Overflow of the last binary addition",
    "Carry, also the link bit of shifts",
];

pub fn fields(cpu: &Scmp) -> Vec<Field> {
    let registers = [
        Field::new("PC", cpu.next_instruction(), 16, "The next instruction: one more than P0"),
        Field::new("AC", cpu.ac, 8, "Accumulator"),
        Field::new("E", cpu.e, 8, "Extension: a second operand, an index or the serial byte"),
        Field::new("SR", cpu.status, 8, "Status register").with_bits(&STATUS_BITS),
        Field::new("P1", cpu.pointers[1], 16, "Pointer 1; NIBL's place in the program text"),
        Field::new("P2", cpu.pointers[2], 16, "Pointer 2; the base of NIBL's variables"),
        Field::new("P3", cpu.pointers[3], 16, "Pointer 3: for subroutines and the interrupt"),
    ];
    let flag = |bit: usize| Field::flag(STATUS_BITS[bit], cpu.is_set(1 << bit), STATUS_HELP[bit]);
    let pins = [
        Field::flag("SIN", cpu.serial_in, "Serial input pin, which SIO shifts into E"),
        Field::flag("SOUT", cpu.serial_out, "Serial output pin, which SIO shifts E out to"),
    ];
    registers.into_iter().chain((0..8).rev().map(flag)).chain(pins).collect()
}

pub fn set_field(cpu: &mut Scmp, name: &str, value: u32) -> Result<()> {
    let status_bit = STATUS_BITS.iter().position(|&bit| bit == name);
    match (name, status_bit) {
        ("PC", _) => cpu.continue_at(value as u16),
        ("AC", _) => cpu.ac = value as u8,
        ("E", _) => cpu.e = value as u8,
        ("SR", _) => cpu.status = value as u8 & !status::SENSE_B | cpu.status & status::SENSE_B,
        ("P1", _) => cpu.pointers[1] = value as u16,
        ("P2", _) => cpu.pointers[2] = value as u16,
        ("P3", _) => cpu.pointers[3] = value as u16,
        ("SIN", _) => cpu.serial_in = value != 0,
        ("SOUT", _) => cpu.serial_out = value != 0,
        ("SB", _) => bail!("the teletype drives Sense B; its BREAK key holds it low"),
        (_, Some(bit)) => cpu.set_status(1 << bit, value != 0),
        _ => bail!("the SC/MP has no register {name}"),
    }
    Ok(())
}

pub fn picture(lines: &[String]) -> Display {
    let (width, height) = (COLUMNS * lettering::CELL_WIDTH, VISIBLE_LINES * lettering::CELL_HEIGHT);
    let mut dots = vec![false; width * height];
    for (row, line) in lines.iter().enumerate() {
        for (column, character) in line.chars().take(COLUMNS).enumerate() {
            for (x, y) in lettering::dots(character) {
                dots[(row * lettering::CELL_HEIGHT + y) * width
                    + column * lettering::CELL_WIDTH
                    + x] = true;
            }
        }
    }
    let text_grid = Some((COLUMNS, VISIBLE_LINES));
    let kind = DisplayKind::Teletype;
    Display { kind, width, height, dots, dot_aspect: 1.0, text_grid, annunciators: Vec::new() }
}

impl Nibbler {
    pub fn pin(&self, name: &str) -> Option<Field> {
        fields(&self.cpu).into_iter().find(|field| field.name == name)
    }

    pub(super) fn describe_devices(&self) -> Vec<Device> {
        let device = |name: &str, fields| Device { name: name.into(), fields };
        let (read, length) = self.sender.tape_progress();
        let teletype = vec![
            Field::flag("PRINTING", !self.printer.is_idle(), "A character is coming in on Flag 0"),
            Field::flag("SENDING", self.sender.is_sending(), "A character or Break is on Sense B"),
            Field::flag("RELAY", self.cpu.is_set(READER_RELAY), "The board asks for a character"),
            Field::flag("PUNCH", self.printer.punched.is_some(), "The tape punch is on"),
            Field::new("TAPE", (length - read) as u32, 24, "Characters left in the tape reader"),
        ];
        let ram = Field::new("RAM", self.memory.ram_size() as u32, 16, "Bytes of RAM from 1000");
        let ports = self.memory.card.map(|PortCard { input, output }| {
            let input = Field::new("INPUT", input, 8, "What address 16384 (4000 hex) reads");
            let output = Field::new("OUTPUT", output, 8, "The last byte sent to 24576 (6000 hex)");
            device("Port card", vec![input, output])
        });
        [device("Teletype", teletype), device("Memory", vec![ram])]
            .into_iter()
            .chain(ports)
            .collect()
    }

    pub(super) fn nibl_variables(&self) -> Vec<Variable> {
        let variable = |(name, address): (char, u16)| {
            let bytes = [address, address + 1].map(|address| self.memory.peek(address));
            let value = i16::from_le_bytes(bytes).to_string();
            Variable { name: name.into(), address, value, help: "A NIBL variable: 16 bits, signed" }
        };
        let letters = ('A'..='Z').zip((VARIABLES..).step_by(2));
        letters.filter(|_| !self.firmware().builtin).map(variable).collect()
    }
}
