//! The HP 82928A System Monitor's two breakpoints and its output (HP-87 manual 5.2).

use super::Debugger;
use super::trace::StatusLine;
use crate::address::{Radix, Space};
use crate::cpu::event::{Access, Event};
use crate::machine::{CpuRef, Field, Machine};

const BYTES_PER_ROW: u32 = 8;
const BYTES_IN_STATUS: u32 = 0o100;

#[derive(Debug, Clone)]
pub struct Monitor {
    /// BKP1 and BKP2. They compare the address bus, so they know no ROM and no kind of access.
    pub breakpoints: [Option<u16>; 2],
    /// What `MEM` last dumped. The status block shows the same place.
    pub dump: Dump,
}

#[derive(Debug, Clone, Copy)]
pub struct Dump {
    pub address: u32,
    pub rom: u8,
    pub length: u32,
}

impl Default for Monitor {
    fn default() -> Self {
        Self { breakpoints: [None; 2], dump: Dump { address: 0, rom: 0, length: BYTES_IN_STATUS } }
    }
}

impl Monitor {
    /// `BKP`: sets the first if it is free, and else the second.
    pub fn set_breakpoint(&mut self, address: u16) {
        self.breakpoints[usize::from(self.breakpoints[0].is_some())] = Some(address);
    }

    pub fn is_armed(&self) -> bool {
        self.breakpoints != [None; 2]
    }

    /// The number of the breakpoint whose address was on the bus.
    pub fn touched_by(&self, events: &[Event]) -> Option<usize> {
        events.iter().find_map(|event| {
            let address = match *event {
                Event::Fetch { address, .. } => address,
                Event::Read(Access { space: Space::Cpu, address, .. })
                | Event::Write(Access { space: Space::Cpu, address, .. }) => address as u16,
                _ => return None,
            };
            Some(self.breakpoints.iter().position(|&set| set == Some(address))? + 1)
        })
    }
}

impl Dump {
    /// Where the monitor finds `address`: in the dump's ROM, below the CPU, or above it.
    pub fn space_of(self, address: u32, machine: &dyn Machine) -> Space {
        match u16::try_from(address) {
            Ok(offset) if machine.locate(offset).rom.is_some() => Space::Rom(self.rom),
            Ok(_) => Space::Cpu,
            Err(_) => Space::Extended,
        }
    }

    /// A byte that is not there reads as all ones.
    pub fn byte(self, offset: u32, machine: &dyn Machine) -> u8 {
        let address = self.address + offset;
        machine.peek(self.space_of(address, machine), address).unwrap_or(0xff)
    }

    pub fn heading(self, radix: Radix) -> String {
        format!("MEM {}:{}", radix.short(self.address.into()), radix.short(self.rom.into()))
    }

    /// Whole rows of eight bytes, each followed by its characters.
    pub fn rows(self, machine: &dyn Machine, radix: Radix) -> impl Iterator<Item = String> {
        (0..self.length).step_by(BYTES_PER_ROW as usize).map(move |start| {
            let bytes: Vec<u8> =
                (start..start + BYTES_PER_ROW).map(|offset| self.byte(offset, machine)).collect();
            let characters: String = bytes
                .iter()
                .map(|byte| (machine.kind().profile().character)(byte & 0x7f))
                .collect();
            format!("{}  {characters}", numbers(&bytes, radix)).trim_end().to_owned()
        })
    }
}

fn numbers(bytes: &[u8], radix: Radix) -> String {
    bytes.iter().map(|&byte| radix.byte(byte)).collect::<Vec<_>>().join(" ")
}

/// The columns of the status line: the 82928A's on a Capricorn, and in its style elsewhere.
pub struct StatusColumns {
    pub template: Vec<Field>,
    radix: Radix,
}

impl StatusColumns {
    pub fn header(&self) -> String {
        self.row(&StatusLine::default(), |heading, _| heading)
    }

    pub fn line(&self, line: &StatusLine) -> String {
        self.row(line, |_, value| value)
    }

    /// Each column with its name, heading and value, padded alike and with the gap before it.
    pub fn columns(&self, line: &StatusLine) -> Vec<(&'static str, String, String)> {
        let mut fields = line.fields(&self.template);
        fields.retain(|field| !field.is_minor);
        let after_flags =
            fields.iter().position(|field| field.name == "PTR1").unwrap_or(fields.len());
        let [first, second] = line.monitor_breakpoints;
        fields.splice(
            after_flags..after_flags,
            [Field::new("BKP1", first, 16, ""), Field::new("BKP2", second, 16, "")],
        );
        fields.iter().enumerate().map(|(index, field)| self.column(field, index == 0)).collect()
    }

    fn column(&self, field: &Field, is_first: bool) -> (&'static str, String, String) {
        // Seven octal digits cover the megabyte.
        let bits = if matches!(field.name, "PTR1" | "PTR2") { 21 } else { field.bits };
        let (heading, value) = (field.heading(), Field { bits, ..*field }.text(self.radix));
        let width = value.len().max(heading.len());
        let gap = match field.name {
            _ if is_first => "",
            "E" if self.template.iter().any(|field| field.name == "DRP") => "  ",
            "BKP1" => "  ",
            _ => " ",
        };
        (field.name, format!("{gap}{heading:^width$}"), format!("{gap}{value:>width$}"))
    }

    fn row(&self, line: &StatusLine, choose: fn(String, String) -> String) -> String {
        let cells =
            self.columns(line).into_iter().map(|(_, heading, value)| choose(heading, value));
        cells.collect::<String>().trim_end().to_owned()
    }
}

impl Debugger {
    pub fn layout(&self, machine: &dyn Machine) -> StatusColumns {
        StatusColumns { template: machine.fields(), radix: self.radix }
    }

    /// What the monitor prints at a stop: the header, the status line, then [`Self::bank_and_dump`].
    pub fn status_block(&self, machine: &dyn Machine) -> Vec<String> {
        let layout = self.layout(machine);
        let line = layout.line(&StatusLine::of(machine, self.monitor.breakpoints));
        let minor = layout.template.iter().filter(|field| field.is_minor).map(|field| {
            format!("{}={}", field.name, self.radix.format(field.value.into(), field.bits))
        });
        let minor = minor.reduce(|row, next| format!("{row} {next}"));
        [layout.header(), line]
            .into_iter()
            .chain(minor)
            .chain(self.bank_and_dump(machine))
            .collect()
    }

    /// The register bank beside the last `MEM` dump; nothing for a CPU without a bank.
    pub fn bank_and_dump(&self, machine: &dyn Machine) -> Vec<String> {
        let CpuRef::Capricorn(cpu) = machine.cpu() else { return Vec::new() };
        let dump = Dump { length: BYTES_IN_STATUS, ..self.monitor.dump };
        let mut rows: Vec<String> =
            [dump.heading(self.radix)].into_iter().chain(dump.rows(machine, self.radix)).collect();
        let width = self.radix.byte(0).len();
        let heading: String = (0..8).map(|digit| format!(" {digit:^width$}")).collect();
        rows[0] = format!("    {heading}   {}", rows[0]);
        for (index, (row, registers)) in
            rows[1..].iter_mut().zip(cpu.registers().chunks(8)).enumerate()
        {
            *row = format!("R{index}0  {}   {row}", numbers(registers, self.radix));
        }
        rows
    }
}
