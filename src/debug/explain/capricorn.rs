//! Sentences for one step of the Capricorn, from the events that it recorded.

use crate::address::{Radix, Space};
use crate::cpu::capricorn::opcodes::{Condition, FROM_R0, Mode, Opcode, Operation, Width};
use crate::cpu::capricorn::{Cpu, STACK_POINTER, bytes_to_boundary, bytes_to_lower_boundary};
use crate::cpu::event::{Access, Event};
use crate::debug::ExecutedStep;
use crate::debug::breakpoints::byte_name;
use crate::debug::expression::Scope;

struct Step<'a> {
    scope: Scope<'a>,
    before: &'a Cpu,
    after: &'a Cpu,
    executed: &'a ExecutedStep,
    opcode: &'static Opcode,
    /// The lowest data register, and how many there are.
    first: u8,
    length: u8,
}

pub fn sentences(
    scope: Scope<'_>,
    before: &Cpu,
    after: &Cpu,
    executed: &ExecutedStep,
) -> Vec<String> {
    let code = executed.code().next().unwrap_or_default();
    let Some(opcode) = Opcode::of(code) else {
        return vec![format!(
            "Opcode {} means nothing to the CPU, which passes over it.",
            scope.radix.byte(code)
        )];
    };
    let (first, length) = data_registers(opcode, before.drp());
    let step = Step { scope, before, after, executed, opcode, first, length };
    [Some(step.action()), step.stack_move(), step.why_this_length()].into_iter().flatten().collect()
}

/// The lowest register that an instruction works on, and how many.
pub fn data_registers(opcode: &Opcode, drp: u8) -> (u8, u8) {
    match (opcode.width, opcode.operation) {
        (Width::Byte, _) => (drp, 1),
        (_, Operation::ExtendedRight | Operation::LogicalRight) => {
            (drp + 1 - bytes_to_lower_boundary(drp), bytes_to_lower_boundary(drp))
        }
        _ => (drp, bytes_to_boundary(drp)),
    }
}

fn span(first: u8, length: u8) -> String {
    if length == 1 {
        format!("R{first:o}")
    } else {
        format!("R{first:o}-R{:o}", (first + length - 1) & 0o77)
    }
}

/// Bytes, lowest first, as BCD digits, as a number, or one by one where a number would be too long.
pub fn value_text(bytes: &[u8], as_digits: bool, radix: Radix) -> String {
    let number = bytes.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte));
    match bytes.len() {
        length if as_digits => format!("BCD {number:0width$X}", width = 2 * length),
        length @ 1..=3 => radix.format(number, 8 * length as u32),
        _ => bytes.iter().map(|&byte| radix.short(byte.into())).collect::<Vec<_>>().join(","),
    }
}

impl Step<'_> {
    fn action(&self) -> String {
        let (data, decimal) = (span(self.first, self.length), self.before.flags.decimal);
        let (old, new) = (self.value(&self.old_data()), self.value(&self.new_data()));
        let (operand, place) = (self.value(&self.operand()), self.place());
        let stack = self.scope.radix.word(self.before.register_pair(STACK_POINTER));
        match self.opcode.operation {
            Operation::SetDrp => format!("Points the DRP at {}: the data register of the instructions that follow.", self.pointed(self.after.drp())),
            Operation::SetArp => format!("Points the ARP at {}: the second operand of the instructions that follow, or its address.", self.pointed(self.after.arp())),
            Operation::Load => format!("Loads {data} with {new} from {place}."),
            Operation::Pop => format!("Pops {new} into {data} from {place}."),
            Operation::Store => format!("Stores {old} from {data} in {place}."),
            Operation::Push => format!("Pushes {old} from {data} to {place}."),
            Operation::Add => format!("Adds {operand} from {place} to {old} in {data}, which gives {new}{}.", self.carry_clause("and a carry", "")),
            Operation::Subtract => format!("From {old} in {data} it subtracts {operand} from {place}, which gives {new}{}.", self.carry_clause("", "and a borrow")),
            Operation::Compare => format!("Compares {old} in {data} with {operand} from {place}: it is {}. Only the flags keep the result.", self.comparison()),
            Operation::And => format!("Keeps those bits of {old} in {data} that are also set in {operand} from {place}, which gives {new}."),
            Operation::Or => format!("Sets in {data}, now {old}, the bits of {operand} from {place}, which gives {new}."),
            Operation::ExclusiveOr => format!("Flips in {data}, now {old}, the bits of {operand} from {place}, which gives {new}."),
            Operation::Increment => format!("Adds 1 to {old} in {data}, which gives {new}{}.", self.carry_clause("and a carry", "")),
            Operation::Decrement => format!("Subtracts 1 from {old} in {data}, which gives {new}{}.", self.carry_clause("", "and a borrow")),
            Operation::Negate => format!("Negates {old} in {data}: its {} complement is {new}.", if decimal { "ten's" } else { "two's" }),
            Operation::Complement if decimal => format!("Takes each digit of {old} in {data} from 9, which gives {new}."),
            Operation::Complement => format!("Flips every bit of {old} in {data}, which gives {new}."),
            Operation::Test => format!("Sets the flags from {old} in {data}, and changes nothing else."),
            Operation::Clear => format!("Clears {data} to {new}."),
            Operation::ExtendedLeft | Operation::LogicalLeft => self.shift("left", &format!("{old} in {data}"), &new),
            Operation::ExtendedRight | Operation::LogicalRight => self.shift("right", &format!("{old} in {data}"), &new),
            Operation::BinaryMode => "Selects binary mode: sums count in binary, and shifts move one bit through CY.".into(),
            Operation::DecimalMode => "Selects decimal mode: each byte holds two digits, and shifts move one digit through E.".into(),
            Operation::SaveStatus => format!("Pushes the ARP, the DRP and the flags, but not E, on the return stack: three bytes at {stack}."),
            Operation::RestoreStatus => format!("Pops the ARP (R{:o}), the DRP (R{:o}) and the flags off the return stack.", self.after.arp(), self.after.drp()),
            Operation::ClearE | Operation::IncrementE | Operation::DecrementE => {
                format!("Changes E from {} to {}. No flag tells of it; JEZ and JEN look at E itself.", self.digit(self.before.e()), self.digit(self.after.e()))
            }
            Operation::Call => {
                let return_to = self.scope.radix.word(self.executed.entry().unwrap_or_default());
                format!("Pushes the return address {return_to} on the return stack, at {stack}, and goes to {}.", self.destination())
            }
            Operation::Return => format!("Pops an address off the return stack and goes on there, at {}.", self.destination()),
            Operation::Jump(condition) => self.jump(condition),
        }
    }

    fn why_this_length(&self) -> Option<String> {
        let (drp, last) = (self.before.drp(), self.first + self.length - 1);
        let group = if drp < 0o40 {
            "Below R40 a boundary comes every two registers"
        } else {
            "From R40 on a boundary comes every eight registers"
        };
        let bytes =
            if self.length == 1 { "1 byte".into() } else { format!("{} bytes", self.length) };
        self.opcode.mode.uses_drp().then(|| match (self.opcode.width, self.opcode.operation) {
            (Width::Byte, _) => "It works on 1 byte, as the B in its name says.".into(),
            (_, Operation::ExtendedRight | Operation::LogicalRight) => {
                format!("It works on {bytes}: a right shift goes from the DRP, R{drp:o}, down to the boundary below R{:o}.", self.first)
            }
            _ => format!("It works on {bytes}: from the DRP, R{drp:o}, up to the boundary after R{last:o}. {group}."),
        })
    }

    fn stack_move(&self) -> Option<String> {
        let (arp, radix) = (self.before.arp(), self.scope.radix);
        let when = match self.opcode.mode {
            Mode::IncreasingDirect | Mode::IncreasingIndirect => "up afterwards",
            Mode::DecreasingDirect | Mode::DecreasingIndirect => "down first",
            _ => return None,
        };
        let [from, to] = [self.before, self.after].map(|cpu| radix.word(cpu.register_pair(arp)));
        Some(format!("The stack pointer {} moves {when}, from {from} to {to}.", span(arp, 2)))
    }

    /// Where the second operand is, or where the data goes.
    fn place(&self) -> String {
        let (accesses, pair) = (self.bus_accesses(), span(self.before.arp(), 2));
        let name = |access: &Access| byte_name(access.space, access.address, self.scope);
        let data = accesses.len().checked_sub(self.length.into()).map(|first| accesses[first]);
        let Some(data) = data.filter(|_| self.opcode.mode != Mode::Literal) else {
            return if self.opcode.mode == Mode::Literal {
                "the instruction itself".into()
            } else {
                span(self.before.arp(), self.length)
            };
        };
        let pointer = match self.opcode.mode {
            Mode::LiteralDirect | Mode::LiteralIndirect => String::new(),
            Mode::IndexedDirect | Mode::IndexedIndirect => format!(
                ", {} past the address in {pair}",
                self.scope.radix.short(self.literal_address().into())
            ),
            _ => format!(", where {pair} point"),
        };
        match (data.space, accesses.len() > self.length.into()) {
            (Space::Extended, _) => format!(
                "{}, where the memory controller's pointer leads",
                name(&data).replace("extended", "extended memory at")
            ),
            (_, true) => format!(
                "memory at {}, whose address is kept at {}{pointer}",
                name(&data),
                name(&accesses[0])
            ),
            (_, false) => format!("memory at {}{pointer}", name(&data)),
        }
    }

    fn jump(&self, condition: Condition) -> String {
        let (flags, e) = (self.before.flags, self.before.e());
        let flag = |name: &str, set: bool, yes: &str, no: &str| {
            format!("{name} is {}: {}", u8::from(set), if set { yes } else { no })
        };
        let reason = match condition {
            Condition::Always => {
                return format!("Jumps to {}, whatever the flags.", self.destination());
            }
            Condition::NoOverflow => flag(
                "OV",
                flags.overflow,
                "the last result overflowed",
                "the last result did not overflow",
            ),
            Condition::Odd | Condition::Even => {
                flag("OD", flags.odd, "the last result was odd", "the last result was even")
            }
            Condition::Zero | Condition::NotZero => {
                flag("ZR", flags.zero, "the last result was zero", "the last result was not zero")
            }
            Condition::Carry | Condition::NoCarry => flag(
                "CY",
                flags.carry,
                "there was a carry, or no borrow",
                "there was no carry, or a borrow",
            ),
            Condition::LeftDigitZero | Condition::LeftDigitNotZero => flag(
                "LZ",
                flags.left_digit_zero,
                "the left digit was zero",
                "the left digit was not zero",
            ),
            Condition::RightDigitZero | Condition::RightDigitNotZero => flag(
                "RZ",
                flags.right_digit_zero,
                "the right digit was zero",
                "the right digit was not zero",
            ),
            Condition::EZero | Condition::ENotZero => format!("E is {}", self.digit(e)),
            Condition::Negative | Condition::Positive => {
                let sign = if flags.negative == flags.overflow { "positive" } else { "negative" };
                format!(
                    "NG is {} and OV is {}: the true result was {sign}",
                    u8::from(flags.negative),
                    u8::from(flags.overflow)
                )
            }
        };
        if flags.allow_jump(self.opcode.code, e) {
            format!("Jumps to {}, because {reason}.", self.destination())
        } else {
            format!("Does not jump, because {reason}.")
        }
    }

    fn shift(&self, direction: &str, subject: &str, new: &str) -> String {
        let decimal = self.before.flags.decimal;
        let (unit, link) = if decimal { ("digit", "E") } else { ("bit", "CY") };
        let [old_link, new_link] = [self.before, self.after]
            .map(|cpu| if decimal { cpu.e() } else { cpu.flags.carry.into() });
        let is_extended =
            matches!(self.opcode.operation, Operation::ExtendedLeft | Operation::ExtendedRight);
        let entering =
            if is_extended { format!("The {old_link:X} in {link}") } else { "A 0".into() };
        format!(
            "Shifts {subject} one {unit} {direction}, which gives {new}. {entering} comes in, and the {new_link:X} that falls out goes to {link}."
        )
    }

    fn comparison(&self) -> &'static str {
        match (self.after.flags.zero, self.after.flags.carry) {
            (true, _) => "equal",
            (_, true) => "greater, taken without a sign",
            (_, false) => "less, taken without a sign",
        }
    }

    fn carry_clause(&self, with: &str, without: &str) -> String {
        format!(" {}", if self.after.flags.carry { with } else { without }).trim_end().to_owned()
    }

    fn pointed(&self, register: u8) -> String {
        let from_r0 = self.executed.code().next().is_some_and(|code| code & 0o77 == FROM_R0);
        format!("R{register:o}{}", if from_r0 { ", whose number is in R0" } else { "" })
    }

    fn destination(&self) -> String {
        self.scope
            .symbols
            .address_with_name(self.scope.machine.locate(self.after.pc), self.scope.radix)
    }

    fn digit(&self, digit: u8) -> String {
        self.scope.radix.short(digit.into())
    }

    fn value(&self, bytes: &[u8]) -> String {
        value_text(
            bytes,
            self.before.flags.decimal && self.opcode.operation.heeds_decimal_mode(),
            self.scope.radix,
        )
    }

    fn data_of(&self, cpu: &Cpu) -> Vec<u8> {
        (self.first..self.first + self.length).map(|register| cpu.register(register)).collect()
    }

    fn old_data(&self) -> Vec<u8> {
        self.data_of(self.before)
    }

    fn new_data(&self) -> Vec<u8> {
        self.data_of(self.after)
    }

    /// The second operand as the ALU got it.
    fn operand(&self) -> Vec<u8> {
        self.executed
            .events
            .iter()
            .filter_map(|event| if let Event::Alu(byte) = event { byte.right } else { None })
            .collect()
    }

    fn literal_address(&self) -> u16 {
        self.executed.code().skip(1).zip([0, 8]).map(|(byte, shift)| u16::from(byte) << shift).sum()
    }

    /// Reads and writes of memory, without the instruction's own bytes.
    fn bus_accesses(&self) -> Vec<Access> {
        let accesses = self.executed.events.iter().filter_map(|event| match event {
            Event::Read(access) | Event::Write(access) => Some(*access),
            _ => None,
        });
        accesses.filter(|access| matches!(access.space, Space::Cpu | Space::Extended)).collect()
    }
}
