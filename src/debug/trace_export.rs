//! The trace as text or CSV.

use std::ops::Range;
use std::path::Path;

use super::Debugger;
use super::disassembly::traced_text;
use super::trace::TraceRow;
use crate::machine::Machine;

impl Debugger {
    /// The whole trace for a file: as CSV if the name ends in `.csv`, and else as text.
    pub fn trace_file(&self, machine: &dyn Machine, path: &Path, with_code: bool) -> String {
        if path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("csv")) {
            self.trace_csv(machine)
        } else {
            self.trace_text(machine, 0..self.trace.len(), with_code)
        }
    }

    /// Some rows, with the header above each run of status lines.
    pub fn trace_text(&self, machine: &dyn Machine, rows: Range<usize>, with_code: bool) -> String {
        let layout = self.layout(machine);
        let (mut text, mut under_header) = (String::new(), false);
        for row in rows.filter_map(|index| self.trace.get(index)) {
            let is_step = matches!(row, TraceRow::Step(_));
            if !std::mem::replace(&mut under_header, is_step) && is_step {
                text += &(layout.header() + "\n");
            }
            text += &(self.trace_row_text(row, &layout, machine, with_code) + "\n");
        }
        text
    }

    /// A record for each step: its number, its instruction, and the registers after it.
    fn trace_csv(&self, machine: &dyn Machine) -> String {
        let template = machine.fields();
        let names: Vec<&str> = template.iter().map(|field| field.name).collect();
        let mut text = format!("step,address,instruction,{}\n", names.join(","));
        for row in self.trace.iter() {
            let TraceRow::Step(line) = row else { continue };
            let code = traced_text(self.scope(machine), line, &template).replace('"', "\"\"");
            text += &format!("{},{},\"{code}\"", line.steps, self.radix.address(line.at));
            for field in line.fields(&template) {
                text.extend([",", &field.text(self.radix)]);
            }
            text.push('\n');
        }
        text
    }
}

#[cfg(test)]
mod tests {
    use crate::debug::testing::{Bench, CODE};

    #[test]
    fn csv_has_a_column_for_each_field_and_quotes_the_instruction() {
        let mut bench = Bench::with_code(&[0o120, 0o250, 0o201]);
        bench.set("PC", CODE.offset.into());
        bench.trace(2);
        let csv = bench.debugger.trace_csv(bench.machine.as_ref());
        let rows: Vec<&str> = csv.lines().collect();
        assert_eq!(rows.len(), 3);
        assert!(rows[0].starts_with("step,address,instruction,PC,DRP,ARP,OV,CY,NG,"));
        assert!(rows[2].starts_with("2,140001,\"LDB  R20,=201\",140003,20,00,0,0,1,"), "{csv}");
    }
}
