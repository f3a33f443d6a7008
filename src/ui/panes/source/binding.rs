//! Ties the lines of a document to the machine, although they may have moved since the build.

use std::sync::Arc;

use super::document::{Document, Home};
use crate::address::Address;
use crate::asm::Place;
use crate::debug::breakpoints::{Breakpoint, Trigger};
use crate::debug::sources::{Build, LineMap};
use crate::ui::panes::PaneContext;

pub struct Binding {
    pub build: Build,
    file: usize,
    /// The text that `map` leads to from the one that was built.
    text: String,
    map: LineMap,
}

impl Binding {
    /// The binding to the loaded build that holds `document`. `earlier` is kept if it still fits.
    pub fn of(document: &Document, cx: &PaneContext<'_>, earlier: Option<Self>) -> Option<Self> {
        let holding = |build: Build| Some((build.file(&document.path)?, build));
        let (file, build) = match document.home {
            Home::Firmware => Build::of_firmware(cx.machine()).and_then(holding),
            _ => cx.view.debugger.symbols.builds.programs(cx.machine()).cloned().find_map(holding),
        }?;
        let fits = |earlier: &Self| {
            Arc::ptr_eq(&earlier.build.assembly, &build.assembly)
                && earlier.file == file
                && earlier.text == document.text()
        };
        Some(match earlier.filter(fits) {
            Some(earlier) => Self { build, ..earlier },
            None => {
                let map = LineMap::between(&build.assembly.files[file].text, document.text());
                Self { build, file, text: document.text().to_owned(), map }
            }
        })
    }

    pub fn is_out_of_date(&self) -> bool {
        *self.build.assembly.files[self.file].text != *self.text
    }

    pub fn line_at(&self, address: Address) -> Option<u32> {
        self.map.forward(self.build.place_at(address).filter(|place| place.file == self.file)?.line)
    }

    /// The first instruction from this line on; `None` for a line that is new since the build.
    pub fn code_from(&self, line: u32) -> Option<Address> {
        let place = Place { file: self.file, line: self.map.back(line)? };
        self.build.code_from(place).map(|(address, _)| address)
    }

    pub fn breakpoints<'a>(
        &self,
        cx: &PaneContext<'a>,
    ) -> impl Iterator<Item = (u32, &'a Breakpoint)> {
        cx.view.debugger.breakpoints.all().iter().filter_map(|point| match point.trigger {
            Trigger::Execute(address) => Some((self.line_at(address)?, point)),
            Trigger::Access { .. } => None,
        })
    }
}

/// Sets or clears the breakpoint of a line. Without an address it waits for the next build.
pub fn toggle_breakpoint(
    line: u32,
    document: &mut Document,
    binding: Option<&Binding>,
    cx: &PaneContext<'_>,
) {
    let on_line = binding
        .into_iter()
        .flat_map(|binding| binding.breakpoints(cx))
        .filter(|&(at, _)| at == line);
    let ids: Vec<u32> = on_line.map(|(_, point)| point.id).collect();
    if document.marks.remove(&line) || !ids.is_empty() {
        cx.send(move |session| {
            session.debugger.breakpoints.retain(|point| !ids.contains(&point.id));
            Ok(())
        });
    } else if let Some(address) = binding.and_then(|binding| binding.code_from(line)) {
        cx.send(move |session| {
            let breakpoints = &mut session.debugger.breakpoints;
            if breakpoints.at(address).is_none() {
                breakpoints.add(Breakpoint::new(Trigger::Execute(address)));
            }
            Ok(())
        });
    } else if document.home != Home::Firmware {
        document.marks.insert(line);
    }
}
