//! The trace: the registers after each step, packed small enough to keep a million.

use std::sync::Arc;

use super::disassembly::traced_text;
use super::monitor::StatusColumns;
use super::{Debugger, ExecutedStep};
use crate::address::Address;
use crate::machine::{Field, Machine};

pub const MAX_ROWS: usize = 1 << 20;

const LONGEST_INSTRUCTION: usize = 9;

#[derive(Debug, Clone)]
pub enum TraceRow {
    Step(StatusLine),
    /// A line of a status block, or of a log-only breakpoint.
    Text(Arc<str>),
}

#[derive(Debug, Clone, Default)]
pub struct StatusLine {
    /// The instruction that led here.
    pub at: Address,
    code: [u8; LONGEST_INSTRUCTION],
    code_length: u8,
    /// The machine's step count, by which history finds this moment again.
    pub steps: u64,
    /// BKP1 and BKP2; 0 for one that is not set, as on the 82928A.
    pub monitor_breakpoints: [u16; 2],
    /// The machine's fields in their order, each in its own number of whole bytes.
    values: [[u8; 16]; 3],
}

impl StatusLine {
    pub fn of(machine: &dyn Machine, monitor_breakpoints: [Option<u16>; 2]) -> Self {
        let mut line = Self {
            steps: machine.steps(),
            monitor_breakpoints: monitor_breakpoints.map(Option::unwrap_or_default),
            ..Self::default()
        };
        let fields = machine.fields();
        let bytes = fields
            .iter()
            .flat_map(|field| field.value.to_le_bytes().into_iter().take(width(field)));
        line.values.as_flattened_mut().iter_mut().zip(bytes).for_each(|(slot, byte)| *slot = byte);
        line
    }

    pub fn after(
        executed: &ExecutedStep,
        machine: &dyn Machine,
        monitor_breakpoints: [Option<u16>; 2],
    ) -> Self {
        let mut line = Self { at: executed.at, ..Self::of(machine, monitor_breakpoints) };
        line.code_length =
            line.code.iter_mut().zip(executed.code()).map(|(slot, byte)| *slot = byte).count()
                as u8;
        line
    }

    /// The bytes of the instruction; none for the entry to an interrupt, or for idling.
    pub fn code(&self) -> &[u8] {
        &self.code[..self.code_length.into()]
    }

    /// `template`, which is the same machine's fields at any time, with this line's values.
    pub fn fields(&self, template: &[Field]) -> Vec<Field> {
        let mut bytes = self.values.as_flattened().iter();
        let filled = |field: &Field| {
            let value = bytes
                .by_ref()
                .take(width(field))
                .zip(0..)
                .map(|(&byte, place)| u32::from(byte) << (8 * place))
                .sum();
            Field { value, ..field.clone() }
        };
        template.iter().map(filled).collect()
    }
}

impl Debugger {
    /// One row as text, with or without its instruction beside it.
    pub fn trace_row_text(
        &self,
        row: &TraceRow,
        layout: &StatusColumns,
        machine: &dyn Machine,
        with_code: bool,
    ) -> String {
        match row {
            TraceRow::Text(text) => text.to_string(),
            TraceRow::Step(line) if with_code => format!(
                "{}  {}",
                layout.line(line),
                traced_text(self.scope(machine), line, &layout.template)
            ),
            TraceRow::Step(line) => layout.line(line),
        }
    }
}

fn width(field: &Field) -> usize {
    field.bits.div_ceil(8) as usize
}
